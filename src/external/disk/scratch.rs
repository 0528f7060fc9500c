//! The one scratch file of a call: numbered blocks, which are used again once they are released.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use bytemuck::{cast_slice, cast_slice_mut};

use super::failure;
use crate::error::{Error, Result};

pub(super) struct Scratch {
    folder: PathBuf,
    /// Made at the first write, with no name.
    file: Option<File>,
    block_bytes: usize,
    blocks: u64,
    /// At most a block of numbers. More are kept in a free block, which then comes first here.
    free: Vec<u64>,
    lists_on_disk: u64,
    /// Transfers of those lists.
    pub own_reads: u64,
    pub own_writes: u64,
}

impl Scratch {
    pub fn new(folder: &Path, block_bytes: usize) -> Self {
        Scratch {
            folder: folder.to_owned(),
            file: None,
            block_bytes,
            blocks: 0,
            free: Vec::new(),
            lists_on_disk: 0,
            own_reads: 0,
            own_writes: 0,
        }
    }

    pub fn bytes(&self) -> u64 {
        self.blocks * self.block_bytes as u64
    }

    pub fn allocate(&mut self) -> Result<u64> {
        let Some(block) = self.free.pop() else {
            self.blocks += 1;
            return Ok(self.blocks - 1);
        };
        if self.free.is_empty() && self.lists_on_disk > 0 {
            let mut list = std::mem::take(&mut self.free);
            list.resize(self.block_bytes / 8, 0);
            self.read(block, &mut list)?;
            self.free = list;
            self.lists_on_disk -= 1;
            self.own_reads += 1;
        }
        Ok(block)
    }

    pub fn release(&mut self, block: u64) -> Result<()> {
        if self.free.len() == self.block_bytes / 8 {
            let mut list = std::mem::take(&mut self.free);
            self.write(block, &list)?;
            list.clear();
            self.free = list;
            self.lists_on_disk += 1;
            self.own_writes += 1;
        }
        crate::tree::push(&mut self.free, block)
    }

    pub fn read(&mut self, block: u64, words: &mut [u64]) -> Result<()> {
        let read = (self.at(block)).and_then(|file| file.read_exact(cast_slice_mut(words)));
        read.map_err(|error| self.failure(&error, "read"))
    }

    pub fn write(&mut self, block: u64, words: &[u64]) -> Result<()> {
        let written = (self.at(block)).and_then(|file| file.write_all(cast_slice(words)));
        written.map_err(|error| self.failure(&error, "write"))
    }

    fn at(&mut self, block: u64) -> io::Result<&mut File> {
        let file = match self.file.take() {
            Some(file) => file,
            None => tempfile::tempfile_in(&self.folder)?,
        };
        let file = self.file.insert(file);
        file.seek(SeekFrom::Start(block * self.block_bytes as u64))?;
        Ok(file)
    }

    fn failure(&self, error: &io::Error, verb: &str) -> Error {
        let folder = self.folder.display();
        failure(error, format_args!("{verb} a scratch file in {folder}"))
    }
}

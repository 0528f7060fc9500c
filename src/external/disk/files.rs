//! The caller's input and output, a block at a time.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;

use super::{Draft, Space, failure};
use crate::error::{Error, Result};

/// A file of records of `N` words.
pub(in crate::external) struct Input<'a, const N: usize> {
    file: File,
    path: &'a Path,
    record_name: &'static str,
    pub count: u64,
}

impl<'a, const N: usize> Input<'a, N> {
    pub fn open(path: &'a Path, record_name: &'static str) -> Result<Self> {
        let open = || {
            // Asked first, since opening a pipe waits for its writer.
            if !fs::metadata(path)?.is_file() {
                return Err(io::Error::other("it is not a regular file"));
            }
            let file = File::open(path)?;
            Ok((file.metadata()?.len(), file))
        };
        let name = path.display();
        let (bytes, file) = open().map_err(|error| failure(&error, format_args!("read {name}")))?;
        let size = N as u64 * 8;
        let (count, over) = (bytes / size, bytes % size);
        if over > 0 {
            return Err(Error::Truncated(format!(
                "{name} is cut off: {record_name} {count} has {over} of its {size} bytes"
            )));
        }
        Ok(Input {
            file,
            path,
            record_name,
            count,
        })
    }

    pub fn words(&self) -> u64 {
        self.count * N as u64
    }

    pub fn read<'m>(&'m self, block: Space<'m>) -> InputReader<'m, N> {
        InputReader {
            input: self,
            block,
            position: 0,
            len: 0,
            number: 0,
        }
    }

    /// Says which record is at fault.
    #[cold]
    pub fn blame(&self, number: u64, error: Error) -> Error {
        let (name, record) = (self.path.display(), self.record_name);
        error.at(format!("{name}, {record} {number}"))
    }

    /// Says that the records do not fit together.
    #[cold]
    pub fn bad_graph(&self, fault: String) -> Error {
        Error::BadGraph(fault).at(self.path.display().to_string())
    }
}

pub(in crate::external) struct InputReader<'m, const N: usize> {
    pub input: &'m Input<'m, N>,
    block: Space<'m>,
    position: usize,
    len: usize,
    number: u64,
}

impl<const N: usize> InputReader<'_, N> {
    /// The next record, after its number.
    #[inline(always)]
    pub fn next(&mut self) -> Result<Option<(u64, [u64; N])>> {
        if self.position == self.len {
            if self.number == self.input.count {
                return Ok(None);
            }
            self.load()?;
        }
        let record = self.block.words.as_chunks().0[self.position].map(u64::from_le);
        self.position += 1;
        self.number += 1;
        Ok(Some((self.number - 1, record)))
    }

    #[cold]
    fn load(&mut self) -> Result<()> {
        let left = self.input.count - self.number;
        (self.position, self.len) = (0, left.min((self.block.len() / N) as u64) as usize);
        let bytes = bytemuck::cast_slice_mut(&mut self.block.words[..self.len * N]);
        let (mut file, name) = (&self.input.file, self.input.path.display());
        let start = SeekFrom::Start(self.number * N as u64 * 8);
        match file.seek(start).and_then(|_| file.read_exact(bytes)) {
            Ok(()) => self.block.job.count_read(),
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => Err(Error::Truncated(
                format!("{name} was cut off while it was being read"),
            )),
            Err(error) => Err(failure(&error, format_args!("read {name}"))),
        }
    }
}

pub(in crate::external) struct Output<'m> {
    draft: &'m Draft<'m>,
    block: Space<'m>,
    len: usize,
    flushed: u64,
}

impl<'m> Output<'m> {
    pub fn new(draft: &'m Draft<'m>, block: Space<'m>) -> Self {
        Output {
            draft,
            block,
            len: 0,
            flushed: 0,
        }
    }

    pub fn words(&self) -> u64 {
        self.flushed + self.len as u64
    }

    /// Refuses at once an output that is known to be too long for the disk.
    pub fn expect(&self, words: u64) -> Result<()> {
        self.draft.check_room(words.saturating_mul(8))
    }

    #[inline(always)]
    pub fn push(&mut self, word: u64) -> Result<()> {
        if self.len == self.block.len() {
            self.flush()?;
        }
        self.block.words[self.len] = word.to_le();
        self.len += 1;
        Ok(())
    }

    #[cold]
    pub fn flush(&mut self) -> Result<()> {
        let words = &self.block.words[..std::mem::take(&mut self.len)];
        if words.is_empty() {
            return Ok(());
        }
        self.flushed += words.len() as u64;
        self.draft.write(bytemuck::cast_slice(words))?;
        self.block.job.count_write()
    }
}

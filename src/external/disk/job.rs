//! What the parts of one call share: the block size, the scratch file and the counts.

use std::cell::{Cell, RefCell};
use std::path::Path;

use super::progress::Progress;
use super::scratch::Scratch;
use crate::error::Result;
use crate::external::Report;

pub(in crate::external) struct Job<'a> {
    pub block_words: usize,
    pub progress: Progress<'a>,
    pub(super) scratch: RefCell<Scratch>,
    blocks_read: Cell<u64>,
    blocks_written: Cell<u64>,
}

impl<'a> Job<'a> {
    pub fn new(budget: usize, folder: &Path, go_on: Option<&'a dyn Fn(f64) -> bool>) -> Self {
        let block_bytes = 1 << (budget / 256).clamp(128, 64 << 10).ilog2();
        Job {
            block_words: block_bytes / 8,
            progress: Progress::new(go_on, budget.min(16 << 20) as u64 / 32),
            scratch: RefCell::new(Scratch::new(folder, block_bytes)),
            blocks_read: Cell::new(0),
            blocks_written: Cell::new(0),
        }
    }

    pub(super) fn count_read(&self) -> Result<()> {
        self.blocks_read.set(self.blocks_read.get() + 1);
        self.progress.advance(self.block_words)
    }

    pub(super) fn count_write(&self) -> Result<()> {
        self.blocks_written.set(self.blocks_written.get() + 1);
        self.progress.advance(self.block_words)
    }

    pub fn report(&self, count: u64) -> Report {
        let scratch = self.scratch.borrow();
        Report {
            count,
            block_bytes: self.block_words as u64 * 8,
            blocks_read: self.blocks_read.get() + scratch.own_reads,
            blocks_written: self.blocks_written.get() + scratch.own_writes,
            scratch_bytes: scratch.bytes(),
        }
    }
}

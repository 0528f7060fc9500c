//! The budget, as one allocation that is divided and lent. Nothing can outgrow its share, and the
//! allocator has nothing to fragment.

use super::Job;
use crate::error::{Error, Result};

/// The words of a budget, less what is kept back for lists of runs, slabs and free blocks.
/// The system supplies a page only once it is used.
pub(in crate::external) fn allocate(budget: usize) -> Result<Box<[u64]>> {
    bytemuck::try_zeroed_slice_box((budget - budget / 32) / 8).map_err(|()| Error::OutOfMemory)
}

/// A share of the budget. Its words hold whatever their last user left.
pub(in crate::external) struct Space<'m> {
    pub job: &'m Job<'m>,
    pub words: &'m mut [u64],
}

impl<'m> Space<'m> {
    pub fn new(job: &'m Job<'m>, words: &'m mut [u64]) -> Self {
        Space { job, words }
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn blocks(&self) -> usize {
        self.len() / self.job.block_words
    }

    /// All of it, until the result is dropped.
    pub fn lend(&mut self) -> Space<'_> {
        Space::new(self.job, self.words)
    }

    /// Gives up a part for good.
    pub fn take(&mut self, words: usize) -> Self {
        let (taken, rest) = std::mem::take(&mut self.words).split_at_mut(words);
        self.words = rest;
        Space::new(self.job, taken)
    }

    pub fn block(&mut self) -> Self {
        self.take(self.job.block_words)
    }

    pub fn half(&mut self) -> Self {
        self.take(self.len() / 2)
    }

    pub fn records<const N: usize>(&mut self, count: usize) -> &'m mut [[u64; N]] {
        self.take(count * N).words.as_chunks_mut().0
    }

    pub fn indices(&mut self, count: usize) -> &'m mut [u32] {
        &mut bytemuck::cast_slice_mut(self.take(count.div_ceil(2)).words)[..count]
    }
}

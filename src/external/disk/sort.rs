//! Merge sort, by the first `KEY` words of a record: one or two.

use super::merge::Merge;
use super::{Job, Records, Space, Stream, Writer};
use crate::error::Result;
use crate::tree::push;
use crate::work;

/// Bounds the lists that lie outside the shared memory.
const MAX_FAN_IN: usize = 512;

#[inline(always)]
pub(super) fn key<const N: usize, const KEY: usize>(record: &[u64; N]) -> u128 {
    (record[..KEY].iter()).fold(0, |key, &word| key << 64 | u128::from(word))
}

/// Sorts in memory, in pieces between which the call can be cancelled. It counts as two passes.
pub(in crate::external) fn sort<const N: usize, const KEY: usize>(
    job: &Job,
    records: &mut [[u64; N]],
) -> Result<()> {
    const PIECE: usize = 1 << 22;
    if records.len() <= PIECE {
        work::sort_by_key(records, key::<N, KEY>)?;
        return job.progress.advance(2 * N * records.len());
    }
    let middle = records.len() / 2;
    let (low, _, high) = records.select_nth_unstable_by_key(middle, key::<N, KEY>);
    sort::<N, KEY>(job, low)?;
    sort::<N, KEY>(job, high)
}

/// Sorted streams, each with the number of merges behind it. Later ones have no more than earlier.
#[derive(Default)]
pub(in crate::external) struct Runs<const N: usize, const KEY: usize>(Vec<(Stream<N>, u32)>);

impl<const N: usize, const KEY: usize> Runs<N, KEY> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn fan_in(space: &Space) -> usize {
        (space.blocks() - 1).min(MAX_FAN_IN)
    }

    /// Merges as soon as there are enough of one length, so that the list stays short.
    fn add(&mut self, run: Stream<N>, mut space: Space) -> Result<()> {
        push(&mut self.0, (run, 0))?;
        let fan_in = Self::fan_in(&space);
        while let Some(first) = self.0.len().checked_sub(fan_in)
            && self.0[first].1 == self.0[first + fan_in - 1].1
        {
            self.merge_last(fan_in, space.lend())?;
        }
        Ok(())
    }

    fn merge_last(&mut self, count: usize, mut space: Space) -> Result<()> {
        let first = self.0.len() - count;
        let merges = self.0[first].1 + 1;
        let runs = self.0.drain(first..).map(|(run, _)| run);
        let merge = Merge::<N, KEY>::new(runs, &mut space)?;
        self.0
            .push((Writer::new(space.block()).copy(merge)?, merges));
        Ok(())
    }

    /// The records in order. It keeps at most `most` blocks of `space`, and borrows the rest first.
    pub fn merged<'m>(mut self, space: &mut Space<'m>, most: usize) -> Result<Merge<'m, N, KEY>> {
        let most = most.min(MAX_FAN_IN);
        while self.0.len() > most {
            let count = (self.0.len() - most + 1).min(Self::fan_in(space));
            self.merge_last(count, space.lend())?;
        }
        Merge::new(self.0.into_iter().map(|(run, _)| run), space)
    }
}

/// Takes records in any order. It needs three blocks, and the disk only if they outgrow its space.
pub(in crate::external) struct Sorter<'m, const N: usize, const KEY: usize> {
    /// The records that are not yet in a run, and last a block to write them through.
    space: Space<'m>,
    len: usize,
    capacity: usize,
    runs: Runs<N, KEY>,
}

impl<'m, const N: usize, const KEY: usize> Sorter<'m, N, KEY> {
    pub fn new(space: Space<'m>) -> Self {
        Sorter {
            len: 0,
            capacity: (space.len() - space.job.block_words) / N,
            runs: Runs::default(),
            space,
        }
    }

    #[inline(always)]
    pub fn push(&mut self, record: [u64; N]) -> Result<()> {
        if self.len == self.capacity {
            self.spill()?;
        }
        self.space.words.as_chunks_mut().0[self.len] = record;
        self.len += 1;
        Ok(())
    }

    #[inline(never)]
    fn spill(&mut self) -> Result<()> {
        let mut space = self.space.lend();
        let records = space.records(std::mem::take(&mut self.len));
        sort::<N, KEY>(space.job, records)?;
        let run = Writer::new(space.block()).copy(Sorted::<N, KEY>::InMemory(records))?;
        self.runs.add(run, self.space.lend())
    }

    /// Puts everything on the disk, and gives the memory up.
    pub fn into_runs(mut self) -> Result<Runs<N, KEY>> {
        if self.len > 0 {
            self.spill()?;
        }
        Ok(self.runs)
    }

    pub fn sorted(mut self) -> Result<Sorted<'m, N, KEY>> {
        if self.runs.is_empty() {
            let records = self.space.records(self.len);
            sort::<N, KEY>(self.space.job, records)?;
            return Ok(Sorted::InMemory(records));
        }
        self.spill()?;
        let blocks = self.space.blocks();
        Ok(Sorted::OnDisk(self.runs.merged(&mut self.space, blocks)?))
    }
}

pub(in crate::external) enum Sorted<'m, const N: usize, const KEY: usize> {
    InMemory(&'m [[u64; N]]),
    OnDisk(Merge<'m, N, KEY>),
}

impl<const N: usize, const KEY: usize> Records<N> for Sorted<'_, N, KEY> {
    #[inline(always)]
    fn peek(&self) -> Option<[u64; N]> {
        match self {
            Sorted::InMemory(records) => records.first().copied(),
            Sorted::OnDisk(merge) => merge.peek(),
        }
    }

    #[inline(always)]
    fn advance(&mut self) -> Result<()> {
        match self {
            Sorted::InMemory(records) => *records = &records[1..],
            Sorted::OnDisk(merge) => merge.advance()?,
        }
        Ok(())
    }
}

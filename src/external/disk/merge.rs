//! Merging sorted streams with a tree of losers.

use std::hint::select_unpredictable;

use super::sort::key;
use super::{Reader, Records, Space, Stream};
use crate::error::Result;
use crate::tree::{filled, with_capacity};

/// Beyond every key: no record starts with two words of ones.
const SPENT: u128 = u128::MAX;

pub(in crate::external) struct Merge<'m, const N: usize, const KEY: usize> {
    readers: Vec<Reader<'m, N>>,
    /// The key of each reader's next record.
    keys: Vec<u128>,
    /// The reader that lost at each node of a heap, whose leaves are the readers. First, the winner.
    losers: Vec<usize>,
}

impl<'m, const N: usize, const KEY: usize> Merge<'m, N, KEY> {
    /// Takes a block of `space` for each run.
    pub(super) fn new(
        runs: impl ExactSizeIterator<Item = Stream<N>>,
        space: &mut Space<'m>,
    ) -> Result<Self> {
        const VACANT: usize = usize::MAX;
        let count = runs.len();
        let mut merge = Merge {
            readers: with_capacity(count)?,
            keys: with_capacity(count)?,
            losers: filled(count, VACANT)?,
        };
        for (mut winner, run) in runs.enumerate() {
            let reader = run.drain(space.block())?;
            merge.keys.push(Self::next_key(&reader));
            merge.readers.push(reader);
            // The first to reach a node waits there for the winner of its other side.
            let mut node = (count + winner) / 2;
            while node > 0 && merge.losers[node] != VACANT {
                if merge.keys[merge.losers[node]] < merge.keys[winner] {
                    std::mem::swap(&mut merge.losers[node], &mut winner);
                }
                node /= 2;
            }
            merge.losers[node] = winner;
        }
        Ok(merge)
    }

    #[inline(always)]
    fn next_key(reader: &Reader<N>) -> u128 {
        (reader.peek()).map_or(SPENT, |record| key::<N, KEY>(&record))
    }
}

impl<const N: usize, const KEY: usize> Records<N> for Merge<'_, N, KEY> {
    #[inline(always)]
    fn peek(&self) -> Option<[u64; N]> {
        self.readers[*self.losers.first()?].peek()
    }

    #[inline(always)]
    fn advance(&mut self) -> Result<()> {
        let mut winner = self.losers[0];
        self.readers[winner].advance()?;
        self.readers[winner].prefetch();
        let mut least = Self::next_key(&self.readers[winner]);
        self.keys[winner] = least;
        let mut node = (self.losers.len() + winner) / 2;
        while node > 0 {
            let (rival, its_key) = (self.losers[node], self.keys[self.losers[node]]);
            let rival_wins = its_key < least;
            self.losers[node] = select_unpredictable(rival_wins, winner, rival);
            winner = select_unpredictable(rival_wins, rival, winner);
            least = select_unpredictable(rival_wins, its_key, least);
            node /= 2;
        }
        self.losers[0] = winner;
        Ok(())
    }
}

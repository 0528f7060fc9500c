//! A set of small integers that finds a successor in a few steps.

use crate::external::disk::Space;

const MAX_LEVELS: usize = 6;

/// A bit for each integer. Each further level has a bit for each word of the last that is not zero.
pub(super) struct Bits<'m> {
    levels: [&'m mut [u64]; MAX_LEVELS],
    depth: usize,
}

impl<'m> Bits<'m> {
    /// For integers up to and including `most`. It takes under `most / 63 + 6` words.
    pub fn new(space: &mut Space<'m>, mut most: usize) -> Self {
        let mut bits = Bits {
            levels: Default::default(),
            depth: 0,
        };
        while bits.depth == 0 || most > 0 {
            most /= 64;
            bits.levels[bits.depth] = space.take(most + 1).words;
            bits.levels[bits.depth].fill(0);
            bits.depth += 1;
        }
        bits
    }

    #[inline]
    pub fn insert(&mut self, mut item: usize) {
        for level in &mut self.levels[..self.depth] {
            level[item / 64] |= 1 << (item % 64);
            item /= 64;
        }
    }

    #[inline]
    pub fn contains(&self, item: usize) -> bool {
        self.levels[0][item / 64] >> (item % 64) & 1 == 1
    }

    #[inline]
    pub fn remove(&mut self, mut item: usize) {
        for level in &mut self.levels[..self.depth] {
            level[item / 64] &= !(1 << (item % 64));
            if level[item / 64] != 0 {
                break;
            }
            item /= 64;
        }
    }

    /// The least member that is at least `item`.
    #[inline]
    pub fn at_or_after(&self, mut item: usize) -> Option<usize> {
        for (height, level) in self.levels[..self.depth].iter().enumerate() {
            let later = level.get(item / 64)? >> (item % 64);
            if later != 0 {
                let found = item + later.trailing_zeros() as usize;
                let first_below = |item: usize, level: &&mut [u64]| {
                    item * 64 + level[item].trailing_zeros() as usize
                };
                return Some(self.levels[..height].iter().rfold(found, first_below));
            }
            item = item / 64 + 1;
        }
        None
    }
}

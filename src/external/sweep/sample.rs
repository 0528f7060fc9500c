//! Where to cut slabs: at quantiles of a random sample of the vertical segments.

use super::event::{Event, is_vertical};
use super::leaf::Leaf;
use crate::external::disk::{Space, scrambled_below};

/// Bounds the list of slabs, which lies outside the shared memory.
const MAX_SLABS: usize = 256;

pub(super) struct Sample<'m> {
    /// `[x, number]`. The number parts segments on one x.
    kept: &'m mut [[u64; 2]],
    seen: u64,
}

impl<'m> Sample<'m> {
    pub fn new(space: &mut Space<'m>) -> Self {
        Sample {
            kept: space.records((space.len() / 128).clamp(16, 64 * MAX_SLABS)),
            seen: 0,
        }
    }

    #[inline(always)]
    pub fn offer(&mut self, event: &Event) {
        let slot = match self.seen < self.kept.len() as u64 {
            true => self.seen,
            false => scrambled_below(self.seen, self.seen + 1),
        };
        if slot < self.kept.len() as u64 && is_vertical(event) {
            self.kept[slot as usize] = [event[1], event[3]];
        }
        self.seen += u64::from(is_vertical(event));
    }

    /// Enough that each should fit in `space` with room to spare, and if possible in the cache.
    pub fn slabs_wanted(&self, space: &Space) -> usize {
        let each = (Leaf::capacity(space) / 2).min(1 << 14);
        self.seen.div_ceil(each as u64).clamp(1, MAX_SLABS as u64) as usize
    }

    /// Where the second and later of at most `slabs` slabs start. None will be empty.
    pub fn cuts(self, slabs: usize) -> &'m [[u64; 2]] {
        let len = self.seen.min(self.kept.len() as u64) as usize;
        self.kept[..len].sort_unstable();
        let slabs = slabs.min(len).max(1);
        for slab in 1..slabs {
            self.kept[slab - 1] = self.kept[slab * len / slabs];
        }
        &self.kept[..slabs - 1]
    }
}

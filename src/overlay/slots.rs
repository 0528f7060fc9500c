//! The sets that a search of a region collects.

use crate::error::Result;
use crate::tree::{grow, push, reserve};

/// A set of slots that is emptied in time proportional to its size.
#[derive(Default)]
pub(super) struct SlotSet {
    bits: Vec<u64>,
    /// In the order of their insertion.
    pub(super) slots: Vec<u32>,
}

impl SlotSet {
    /// Empties it, with room for slots below `limit`.
    pub(super) fn reset(&mut self, limit: usize) -> Result<()> {
        for slot in self.slots.drain(..) {
            self.bits[slot as usize / 64] = 0;
        }
        grow(&mut self.bits, limit.div_ceil(64), || 0)
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, slot: u32) -> Result<()> {
        let (word, bit) = (&mut self.bits[slot as usize / 64], 1 << (slot % 64));
        if *word & bit == 0 {
            push(&mut self.slots, slot)?;
            *word |= bit;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn contains(&self, slot: u32) -> bool {
        self.bits[slot as usize / 64] >> (slot % 64) & 1 == 1
    }

    /// Inserts up to `most` slots, with no branch on whether each is new.
    #[inline(always)]
    pub(super) fn extend(&mut self, most: usize, slots: impl Iterator<Item = u32>) -> Result<()> {
        let mut len = self.slots.len();
        reserve(&mut self.slots, most)?;
        self.slots.resize(len + most, 0);
        for slot in slots {
            let (word, bit) = (&mut self.bits[slot as usize / 64], 1 << (slot % 64));
            self.slots[len] = slot;
            len += usize::from(*word & bit == 0);
            *word |= bit;
        }
        self.slots.truncate(len);
        Ok(())
    }
}

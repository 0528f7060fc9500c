//! An array that a search fills in part, and that costs no more than that part to clear.

use crate::error::Result;
use crate::tree::push;
use crate::work;

/// An item that stands for "nothing known".
pub(super) trait Blank: Copy + PartialEq {
    const BLANK: Self;
}

impl Blank for u8 {
    const BLANK: u8 = 0;
}

pub(super) struct Sparse<T> {
    items: Vec<T>,
    written: Vec<u32>,
}

impl<T> Default for Sparse<T> {
    fn default() -> Self {
        Sparse {
            items: Vec::new(),
            written: Vec::new(),
        }
    }
}

impl<T: Blank> Sparse<T> {
    /// Makes it blank, and at least `len` long.
    #[inline]
    pub(super) fn reset(&mut self, len: usize) -> Result<()> {
        for index in self.written.drain(..) {
            self.items[index as usize] = T::BLANK;
        }
        work::grow(&mut self.items, len, || T::BLANK)
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> T {
        self.items[index]
    }

    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, item: T) -> Result<()> {
        if self.items[index] == T::BLANK {
            push(&mut self.written, index as u32)?;
        }
        self.items[index] = item;
        Ok(())
    }
}

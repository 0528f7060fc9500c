//! The vertical segments of a slab that the sweep line may still cut.

use super::Contacts;
use crate::error::Result;
use crate::external::disk::{Block, Records, Space, Stream};

/// Records of `[top, number]`. Every block on the disk is at least half full, so reading one is
/// paid for by the contacts that it gives or the segments that leave.
pub(super) struct ActiveList<'m> {
    newest: Block<'m, 2>,
    older: Stream<2>,
}

impl<'m> ActiveList<'m> {
    pub fn new(block: Space<'m>) -> Self {
        ActiveList {
            newest: Block::new(block),
            older: Stream::default(),
        }
    }

    /// Adds a segment while the sweep line is at `y`.
    #[inline(always)]
    pub fn push(&mut self, y: u64, segment: [u64; 2]) -> Result<()> {
        if self.newest.len == self.newest.capacity() {
            self.make_room(y)?;
        }
        self.newest.push(segment);
        Ok(())
    }

    #[cold]
    fn make_room(&mut self, y: u64) -> Result<()> {
        self.drop_ended(y);
        if self.newest.len > self.newest.capacity() / 2 {
            self.older.prepend(&mut self.newest)?;
        }
        Ok(())
    }

    fn drop_ended(&mut self, y: u64) {
        for index in 0..std::mem::take(&mut self.newest.len) {
            let segment = self.newest.get(index);
            self.newest.push(segment);
            self.newest.len -= usize::from(segment[0] < y);
        }
    }

    /// Adds the contacts of a segment at `y` that spans the slab, and says whether there were any.
    pub fn cross<C: Contacts>(
        &mut self,
        [y, horizontal]: [u64; 2],
        spare_block: Space,
        found: &mut C,
    ) -> Result<bool> {
        let mut highest = None;
        let mut meet = |segment: [u64; 2]| {
            highest = highest.max(Some(segment));
            found.add(horizontal, segment[1])
        };
        self.drop_ended(y);
        (0..self.newest.len).try_for_each(|index| meet(self.newest.get(index)))?;
        if !self.older.is_empty() {
            let mut older = std::mem::take(&mut self.older).drain(spare_block)?;
            while let Some(segment) = older.next()? {
                if segment[0] >= y {
                    meet(segment)?;
                    if C::WANTS_ALL {
                        self.push(y, segment)?;
                    }
                }
            }
        }
        // They are one net now, and whatever else spans the slab and meets one meets the highest.
        if !C::WANTS_ALL
            && let Some(highest) = highest
        {
            self.newest.len = 0;
            self.newest.push(highest);
        }
        Ok(highest.is_some())
    }

    pub fn release(self, spare_block: Space) -> Result<()> {
        self.older.release(spare_block)
    }
}

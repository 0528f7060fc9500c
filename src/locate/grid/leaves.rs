//! The lists of items, each in one piece and with no room to spare.

use super::item::{Item, Mark};
use crate::error::Result;
use crate::tree::{NONE, Table, rewind, with_capacity};

/// The most items in a leaf.
pub(super) const LARGEST: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, packed)]
pub(super) struct Leaf {
    start: u32,
    len: u8,
}

impl Leaf {
    pub(super) fn len(self) -> usize {
        self.len.into()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Leaves {
    items: Table<Item>,
    /// The first released run of each length. Each holds the start of the next in its first mark.
    released: [u32; LARGEST + 1],
    listed: usize,
}

rewind!(Leaves, parts: [items], values: [released, listed]);

impl Default for Leaves {
    fn default() -> Self {
        Leaves {
            items: Table::default(),
            released: [NONE; LARGEST + 1],
            listed: 0,
        }
    }
}

impl Leaves {
    pub(super) fn with_capacity(capacity: usize) -> Result<Self> {
        Ok(Leaves {
            items: Table::new(with_capacity(capacity)?)?,
            ..Leaves::default()
        })
    }

    pub(super) fn clear(&mut self) {
        self.items.clear();
        (self.released, self.listed) = ([NONE; LARGEST + 1], 0);
    }

    /// The total length of all leaves.
    pub(super) fn listed(&self) -> usize {
        self.listed
    }

    #[inline(always)]
    pub(super) fn items(&self, leaf: Leaf) -> &[Item] {
        self.items.run(leaf.start, leaf.len())
    }

    /// Stores from 1 to [`LARGEST`] items.
    pub(super) fn store(&mut self, items: &[Item]) -> Result<Leaf> {
        let mut start = self.released[items.len()];
        if start == NONE {
            start = self.items.push_run(items)?;
        } else {
            self.released[items.len()] = self.items[start].mark.bits();
            (start..)
                .zip(items)
                .for_each(|(index, &item)| self.items[index] = item);
        }
        self.listed += items.len();
        Ok(Leaf {
            start,
            len: items.len() as u8,
        })
    }

    /// Releases a leaf, and moves its items to the front of `buffer`. Returns their number.
    pub(super) fn take(&mut self, leaf: Leaf, buffer: &mut [Item]) -> usize {
        let len = leaf.len();
        buffer[..len].copy_from_slice(self.items(leaf));
        self.items[leaf.start].mark = Mark::wall(self.released[len]);
        self.released[len] = leaf.start;
        self.listed -= len;
        len
    }
}

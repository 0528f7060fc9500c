//! What is kept of each shape and adopted edge, by its slot.

use std::ops::{Index, IndexMut};

use super::Shape;
use super::layers::Masks;
use super::sets::Member;
use crate::tree::{PagedMap, Table, rewind};

#[derive(Clone, Debug, Default)]
pub(super) struct Record {
    /// An adopted edge is a polyline whose label is the edge's value.
    pub(super) shape: Shape,
    /// Newer shapes have higher ages.
    pub(super) age: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Records {
    pub(super) table: Table<Record>,
    pub(super) layers: Masks,
    /// The number of runs of each adopted edge that has had a piece cut out.
    pub(super) runs: PagedMap<u32, u32>,
}

rewind!(Records, parts: [table, layers, runs]);

impl Records {
    pub(super) fn member(&self, shape: u32) -> Member {
        let age = self[shape].age;
        Member { age, shape }
    }
}

impl Index<u32> for Records {
    type Output = Record;

    #[inline]
    fn index(&self, slot: u32) -> &Record {
        &self.table[slot]
    }
}

impl IndexMut<u32> for Records {
    fn index_mut(&mut self, slot: u32) -> &mut Record {
        &mut self.table[slot]
    }
}

//! What is kept of each shape and adopted edge, by its slot.

use std::ops::{Index, IndexMut};

use super::Shape;
use super::grid::Grid;
use super::layers::Masks;
use super::sets::Member;
use crate::tree::{PagedMap, Shared, Table, rewind};

#[derive(Clone, Debug, Default)]
pub(super) struct Record {
    /// An adopted edge is a polyline whose label is the edge's value.
    pub(super) shape: Shape,
    /// Newer shapes have higher ages.
    pub(super) age: u64,
    pub(super) placement: Placement,
}

/// What a shape's points come from.
#[derive(Clone, Debug, Default)]
pub(super) enum Placement {
    #[default]
    AsGiven,
    /// This shape, which has been moved.
    Moved(Shape),
    /// The cells of a grid. The record's polygon is then empty.
    Grid(Shared<Grid>),
}

impl Record {
    pub(super) fn new(shape: Shape, age: u64) -> Self {
        let placement = Placement::AsGiven;
        Record {
            shape,
            age,
            placement,
        }
    }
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

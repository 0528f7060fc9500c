//! Disjoint sets of vertices in memory. The root of a set is its least vertex.

use std::hash::{BuildHasher, RandomState};

use crate::error::Result;
use crate::external::disk::{Output, Space, Stream, Writer, scrambled_below, sort};

/// Sets of all the vertices, at four bytes each.
pub(in crate::external) struct DenseSets<'m> {
    parents: &'m mut [u32],
}

impl<'m> DenseSets<'m> {
    /// `None` if they would take more than `most_words`.
    pub(super) fn new(space: &mut Space<'m>, vertices: u64, most_words: usize) -> Option<Self> {
        let count = u32::try_from(vertices).ok()?;
        if count.div_ceil(2) as usize > most_words {
            return None;
        }
        let parents = space.indices(count as usize);
        (parents.iter_mut().zip(0..count)).for_each(|(parent, vertex)| *parent = vertex);
        Some(DenseSets { parents })
    }

    #[inline]
    fn root(&mut self, mut vertex: u32) -> u32 {
        while self.parents[vertex as usize] != vertex {
            let above = self.parents[self.parents[vertex as usize] as usize];
            self.parents[vertex as usize] = above;
            vertex = above;
        }
        vertex
    }

    /// Whether they were apart.
    #[inline]
    pub(super) fn join(&mut self, a: u64, b: u64) -> bool {
        let (a, b) = (self.root(a as u32), self.root(b as u32));
        self.parents[a.max(b) as usize] = a.min(b);
        a != b
    }

    /// Writes the number of each vertex's set, and returns how many there are.
    pub(super) fn label(self, output: &mut Output) -> Result<u64> {
        let mut sets = 0;
        for vertex in 0..self.parents.len() {
            // A parent comes before its children, so its label has replaced its own parent.
            let parent = self.parents[vertex] as usize;
            self.parents[vertex] = if parent == vertex {
                sets
            } else {
                self.parents[parent]
            };
            sets += u32::from(parent == vertex);
            output.push(self.parents[vertex].into())?;
        }
        Ok(sets.into())
    }
}

const VACANT: u64 = u64::MAX;

/// Sets of only those vertices that have been joined, in a hash table.
pub(super) struct SparseSets<'m> {
    /// `[vertex, slot of its parent]`
    slots: &'m mut [[u64; 2]],
    len: usize,
    /// Unknown to whoever numbered the vertices. No result depends on it.
    salt: u64,
}

impl<'m> SparseSets<'m> {
    pub fn new(mut space: Space<'m>, edges: u64) -> Self {
        let slots = (4 * edges + 4).min(space.len() as u64 / 2);
        let slots = space.records(slots as usize);
        slots.fill([VACANT; 2]);
        SparseSets {
            slots,
            len: 0,
            salt: RandomState::new().hash_one(0),
        }
    }

    /// Whether it can take the ends of another edge.
    #[inline]
    pub fn has_room(&self) -> bool {
        self.len + 2 <= self.slots.len() / 4 * 3
    }

    #[inline]
    fn slot(&mut self, vertex: u64) -> usize {
        let mut slot = scrambled_below(vertex ^ self.salt, self.slots.len() as u64) as usize;
        while self.slots[slot][0] != vertex {
            if self.slots[slot][0] == VACANT {
                self.slots[slot] = [vertex, slot as u64];
                self.len += 1;
            } else {
                slot = slot.checked_sub(1).unwrap_or(self.slots.len() - 1);
            }
        }
        slot
    }

    #[inline]
    fn root(&mut self, mut slot: usize) -> usize {
        while self.slots[slot][1] != slot as u64 {
            let above = self.slots[self.slots[slot][1] as usize][1];
            self.slots[slot][1] = above;
            slot = above as usize;
        }
        slot
    }

    /// Whether they were apart.
    #[inline]
    pub fn join(&mut self, a: u64, b: u64) -> bool {
        let (a, b) = (self.slot(a), self.slot(b));
        let (a, b) = (self.root(a), self.root(b));
        let (root, child) = if self.slots[a][0] < self.slots[b][0] {
            (a, b)
        } else {
            (b, a)
        };
        self.slots[child][1] = root as u64;
        a != b
    }

    /// `[vertex, root]` for each vertex that is no root, in order.
    pub fn into_stars(mut self, block: Space) -> Result<Stream<2>> {
        for slot in 0..self.slots.len() {
            if self.slots[slot][0] != VACANT {
                self.slots[slot][1] = self.root(slot) as u64;
            }
        }
        for slot in 0..self.slots.len() {
            if self.slots[slot][0] != VACANT {
                self.slots[slot][1] = self.slots[self.slots[slot][1] as usize][0];
            }
        }
        let mut len = 0;
        for slot in 0..self.slots.len() {
            let [vertex, root] = self.slots[slot];
            self.slots[len] = [vertex, root];
            len += usize::from(vertex != root);
        }
        sort::<2, 1>(block.job, &mut self.slots[..len])?;
        let mut stars = Writer::new(block);
        self.slots[..len]
            .iter()
            .try_for_each(|&pair| stars.push(pair))?;
        stars.finish()
    }
}

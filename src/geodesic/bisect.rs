//! Binary search on the edges of a slice.

use super::chain::{Chains, Slice};
use crate::tree::Sequence;

/// A binary search for the length of a prefix of a slice's edges, with O(1) work a step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SliceSearch {
    pub(super) slice: Slice,
    /// The prefix has from `taken` to `limit` edges.
    taken: u32,
    limit: u32,
    probed: u32,
    /// In a rope, the subtree that holds the open edges and the index in the slice of its first edge.
    subtree: Option<(u32, i64)>,
}

impl SliceSearch {
    #[inline(always)]
    pub(crate) fn new(slice: Slice) -> Self {
        let subtree = slice
            .in_rope()
            .map(|(rope, range)| (rope, -i64::from(range.start)));
        SliceSearch {
            slice,
            taken: 0,
            limit: slice.edges(),
            probed: 0,
            subtree,
        }
    }

    #[inline(always)]
    pub(crate) fn probe(&mut self, chains: &Chains) -> Option<[u32; 2]> {
        if self.taken == self.limit {
            None
        } else if let Some(subtree) = self.subtree {
            Some(self.probe_rope(chains, subtree))
        } else {
            self.probed = (self.taken + self.limit - 1) / 2;
            Some(chains.edge(self.slice, self.probed))
        }
    }

    fn probe_rope(&mut self, chains: &Chains, (mut rope, mut start): (u32, i64)) -> [u32; 2] {
        loop {
            let [before, after] = chains.ropes.children(rope);
            let root = start + i64::from(chains.ropes.edges(before));
            if root < i64::from(self.taken) {
                (rope, start) = (after, root + 1);
            } else if root >= i64::from(self.limit) {
                rope = before;
            } else {
                (self.probed, self.subtree) = (root as u32, Some((rope, start)));
                return chains.ropes.root_edge(rope);
            }
        }
    }

    #[inline(always)]
    pub(crate) fn answer(&mut self, in_prefix: bool) {
        if in_prefix {
            self.taken = self.probed + 1;
        } else {
            self.limit = self.probed;
        }
    }

    /// Whether not even the first edge is in the prefix.
    #[inline(always)]
    pub(super) fn has_failed(&self) -> bool {
        self.limit == 0
    }

    #[inline(always)]
    pub(crate) fn taken(&self) -> u32 {
        self.taken
    }
}

impl Chains {
    /// The number of leading edges of a slice for which `in_prefix` holds.
    #[inline]
    pub(crate) fn prefix(&self, slice: Slice, mut in_prefix: impl FnMut([u32; 2]) -> bool) -> u32 {
        let mut search = SliceSearch::new(slice);
        while let Some(edge) = search.probe(self) {
            search.answer(in_prefix(edge));
        }
        search.taken
    }
}

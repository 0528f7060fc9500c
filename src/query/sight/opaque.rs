//! Which walls a query takes notice of.

use crate::topology::{Topology, edge_of};

/// Every wall, or those whose edge passes a test. A query goes through the others as through bridges.
#[derive(Clone, Copy)]
pub(crate) enum Opaque<'a> {
    All,
    Only(&'a dyn Fn(u32) -> bool),
}

impl Opaque<'_> {
    /// Whether the half-edge of a wall counts.
    #[inline(always)]
    pub(super) fn counts(self, half: u32) -> bool {
        match self {
            Opaque::All => true,
            Opaque::Only(test) => test(edge_of(half)),
        }
    }

    #[inline(always)]
    pub(super) fn is_wall(self, topology: &Topology, half: u32) -> bool {
        topology.is_wall(half) && self.counts(half)
    }

    /// Whether no wall that counts ends at a vertex.
    #[inline]
    pub(super) fn is_isolated(self, topology: &Topology, vertex: u32) -> bool {
        match self {
            Opaque::All => topology.is_isolated(vertex),
            Opaque::Only(_) => !topology.walls(vertex).any(|half| self.counts(half)),
        }
    }
}

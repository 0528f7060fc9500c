//! One geodesic triangle: a deltoid of three concave chains, and a tail at each of its corners.

use super::chain::Chain;
use crate::tree::NONE;

/// The next side or corner counter-clockwise.
#[inline(always)]
pub(crate) fn after(index: usize) -> usize {
    if index == 2 { 0 } else { index + 1 }
}

#[inline(always)]
pub(crate) fn before(index: usize) -> usize {
    if index == 0 { 2 } else { index - 1 }
}

/// Side `i` is the geodesic from corner `i` to the next: tail `i`, chain `i`, then the next tail.
/// A *position* on a side counts edges from its start.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Triangle {
    /// The number of edges in each tail.
    pub(crate) tails: [u32; 3],
    /// The vertices where the chains meet. They are all the same if the deltoid is empty.
    pub(crate) cusps: [u32; 3],
    /// The number of edges in each chain.
    pub(crate) edges: [u32; 3],
    bodies: [u32; 3],
}

impl Triangle {
    /// Each chain must start where the one before it ends.
    #[inline]
    pub(super) fn new(tails: [u32; 3], [a, b, c]: [Chain; 3]) -> Self {
        Triangle {
            tails,
            cusps: [a.first, b.first, c.first],
            edges: [a.edges, b.edges, c.edges],
            bodies: [a.body, b.body, c.body],
        }
    }

    /// An ordinary triangle, or an empty deltoid if the three vertices are the same.
    pub(super) const fn straight(tails: [u32; 3], cusps: [u32; 3]) -> Self {
        let edges = [(cusps[0] != cusps[1]) as u32; 3];
        Triangle {
            tails,
            cusps,
            edges,
            bodies: [NONE; 3],
        }
    }

    #[inline(always)]
    pub(crate) fn chain(&self, side: usize) -> Chain {
        Chain {
            first: self.cusps[side],
            last: self.cusps[after(side)],
            edges: self.edges[side],
            body: self.bodies[side],
        }
    }

    pub(super) fn set_chain(&mut self, side: usize, chain: Chain) {
        (self.edges[side], self.bodies[side]) = (chain.edges, chain.body);
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.edges[0] == 0
    }

    /// Whether the deltoid is an ordinary triangle.
    #[inline(always)]
    pub(crate) fn is_straight(&self) -> bool {
        self.edges[0] + self.edges[1] + self.edges[2] == 3
    }

    /// The number of edges on a side.
    #[inline(always)]
    pub(crate) fn span(&self, side: usize) -> u32 {
        self.tails[side] + self.edges[side] + self.tails[after(side)]
    }

    /// The same triangle with its corners renumbered so that `first` becomes corner 0.
    #[inline(always)]
    pub(super) fn turned(&self, first: usize) -> Self {
        let turn = |items: [u32; 3]| [items[first], items[after(first)], items[before(first)]];
        Triangle {
            tails: turn(self.tails),
            cusps: turn(self.cusps),
            edges: turn(self.edges),
            bodies: turn(self.bodies),
        }
    }
}

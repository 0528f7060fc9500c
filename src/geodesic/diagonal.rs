//! Following an edge across diagonals, and reading a diagonal's vertices.
//!
//! An edge lies on a path of diagonals. Triangles along the way have it in a tail; at either end is
//! a deltoid that has it in a chain, or its leaf. Edge counts alone lead from one end to the other.

use super::chain::{Chain, Slice};
use super::forest::{Anchor, Forest};
use super::node::Link;
use super::triangle::{after, before};
use crate::tree::Pair;

/// One side of a diagonal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Port {
    Side { node: u32, side: usize },
    Leaf(Link),
}

/// An edge of a deltoid, directed with the deltoid on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Spot {
    pub(crate) node: u32,
    pub(crate) side: usize,
    /// Its index in that side's chain.
    pub(crate) index: u32,
}

/// What lies on the other side of a deltoid's edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Across {
    /// It is a chord, with this deltoid beyond.
    Deltoid(Spot),
    /// It is this half-edge.
    Boundary(u32),
}

impl Forest {
    /// The other side of a triangle's side.
    #[inline(always)]
    pub(crate) fn beyond(&self, node: u32, side: usize) -> Port {
        if side < 2 {
            let child = self.children(node)[side];
            return if child.is_leaf() {
                Port::Leaf(child)
            } else {
                Port::Side {
                    node: child.half(),
                    side: 2,
                }
            };
        }
        match self.anchor(node) {
            Anchor::Child { of, side } => Port::Side { node: of, side },
            Anchor::Root { face } => Port::Leaf(self.trees[face].base),
        }
    }

    /// Takes the edge at `position` of a side one triangle further. If that triangle has it in a
    /// tail, returns the tail, the edge's distance from its corner, and the next port and position.
    #[inline(always)]
    pub(super) fn pass(
        &self,
        node: u32,
        side: usize,
        position: u32,
    ) -> Result<(usize, u32, Port, u32), Spot> {
        let triangle = &self.node(node).triangle;
        match position.checked_sub(triangle.tails[side]) {
            None => Ok((side, position, self.beyond(node, before(side)), position)),
            Some(index) if index < triangle.edges[side] => Err(Spot { node, side, index }),
            Some(_) => {
                let (tail, from_corner) = (after(side), triangle.span(side) - 1 - position);
                let onward = triangle.span(tail) - 1 - from_corner;
                Ok((tail, from_corner, self.beyond(node, tail), onward))
            }
        }
    }

    /// Follows the edge at `position` of a port to where it ends. O(log n).
    #[inline]
    pub(super) fn follow(&self, mut port: Port, mut position: u32) -> Across {
        loop {
            match port {
                Port::Leaf(leaf) => return Across::Boundary(leaf.half()),
                Port::Side { node, side } => match self.pass(node, side, position) {
                    Ok(step) => (_, _, port, position) = step,
                    Err(spot) => return Across::Deltoid(spot),
                },
            }
        }
    }

    #[inline]
    pub(crate) fn across(&self, Spot { node, side, index }: Spot) -> Across {
        let triangle = self.triangle(node);
        let from_end = triangle.tails[after(side)] + triangle.edges[side] - 1 - index;
        self.follow(self.beyond(node, side), from_end)
    }

    /// A half-edge as an edge of the deltoid on its left.
    #[inline]
    pub(crate) fn spot(&self, half: u32) -> Spot {
        let (node, side) = self.holder(half);
        match self.follow(Port::Side { node, side }, 0) {
            Across::Deltoid(spot) => spot,
            Across::Boundary(_) => unreachable!("a face has area beside each of its edges"),
        }
    }

    #[inline]
    pub(crate) fn spot_ends(&self, Spot { node, side, index }: Spot) -> [u32; 2] {
        self.chains
            .edge(self.triangle(node).chain(side).forwards(), index)
    }

    /// Yields the part of a side from one position to another, in either direction, as O(log n)
    /// slices of stored chains.
    pub(crate) fn slices(
        &self,
        node: u32,
        side: usize,
        from: u32,
        to: u32,
        yield_slice: &mut impl FnMut(Slice),
    ) {
        let here = self.node(node);
        let triangle = &here.triangle;
        let (start, span) = (triangle.tails[side], triangle.span(side));
        let bounds = [0, start, start + triangle.edges[side], span];
        for part in if from <= to { [0, 1, 2] } else { [2, 1, 0] } {
            let [from, to] =
                [from, to].both(|position| position.clamp(bounds[part], bounds[part + 1]));
            if from == to {
                continue;
            }
            let (tail, from, to) = match part {
                0 => (side, from, to),
                1 => {
                    yield_slice(triangle.chain(side).slice(from - start, to - start));
                    continue;
                }
                _ => (after(side), span - from, span - to),
            };
            // The parent's side runs from corner 0 to corner 2.
            let top = triangle.span(2);
            let (from, to) = if tail == 2 {
                (top - from, top - to)
            } else {
                (from, to)
            };
            match self.beyond(node, 2) {
                _ if tail == 1 => yield_slice(here.tail().slice(from, to)),
                Port::Side { node, side } => self.slices(node, side, from, to, yield_slice),
                Port::Leaf(base) => {
                    let [last, first] = self.topology.ends(base.half());
                    yield_slice(Chain::edge(first, last).slice(from, to));
                }
            }
        }
    }
}

//! A node of a dual tree.

use super::chain::Chain;
use super::triangle::Triangle;
use crate::tree::NONE;

const LEAF: u32 = 1 << 31;
const BRIDGE: u32 = 1 << 30;

/// What lies across a side: the node of a corner, or the leaf of a half-edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link(u32);

impl Link {
    #[inline(always)]
    pub(crate) fn node(corner: u32) -> Self {
        Link(corner)
    }

    #[inline(always)]
    pub(super) fn leaf(half: u32, is_bridge: bool) -> Self {
        Link(half | LEAF | if is_bridge { BRIDGE } else { 0 })
    }

    #[inline(always)]
    pub(crate) fn is_leaf(self) -> bool {
        self.0 & LEAF != 0
    }

    #[inline(always)]
    pub(crate) fn is_bridge(self) -> bool {
        self.0 & BRIDGE != 0
    }

    /// The node's corner or the leaf's half-edge.
    #[inline(always)]
    pub(crate) fn half(self) -> u32 {
        self.0 & !(LEAF | BRIDGE)
    }
}

/// Fills one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Node {
    pub(super) children: [Link; 2],
    pub(super) triangle: Triangle,
    /// The tail at corner 1, from that corner inwards. The other two are parts of the parent's side.
    tail_start: u32,
    tail_body: u32,
}

impl Node {
    pub(super) const UNUSED: Node = Node {
        children: [Link(NONE); 2],
        triangle: Triangle::straight([0; 3], [NONE; 3]),
        tail_start: NONE,
        tail_body: NONE,
    };

    #[inline(always)]
    pub(super) fn new(children: [Link; 2], triangle: Triangle, tail: Chain) -> Self {
        Node {
            children,
            triangle,
            tail_start: tail.first,
            tail_body: tail.body,
        }
    }

    /// A node whose deltoid reaches its own corner.
    pub(super) fn without_tail(children: [Link; 2], triangle: Triangle) -> Self {
        Node::new(children, triangle, Chain::vertex(triangle.cusps[1]))
    }

    #[inline(always)]
    pub(super) fn tail(&self) -> Chain {
        let (last, edges) = (self.triangle.cusps[1], self.triangle.tails[1]);
        Chain {
            first: self.tail_start,
            last,
            edges,
            body: self.tail_body,
        }
    }
}

/// What a subtree sums up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Summary {
    /// Its leaves in the low 32 bits, then those that are bridges, then its height in the top six.
    bits: u64,
}

impl Summary {
    const HEIGHT_SHIFT: u32 = 58;
    const COUNTS: u64 = (1 << Self::HEIGHT_SHIFT) - 1;

    #[inline(always)]
    pub(super) fn of_leaf(leaf: Link) -> Self {
        Summary {
            bits: 1 | u64::from(leaf.is_bridge()) << 32,
        }
    }

    #[inline(always)]
    pub(super) fn height(self) -> u32 {
        (self.bits >> Self::HEIGHT_SHIFT) as u32
    }

    #[inline(always)]
    pub(super) fn leaves(self) -> u32 {
        self.bits as u32
    }

    #[inline(always)]
    pub(super) fn bridges(self) -> u32 {
        ((self.bits & Self::COUNTS) >> 32) as u32
    }

    #[inline(always)]
    pub(super) fn above(first: Summary, second: Summary) -> Self {
        let height = u64::from(first.height().max(second.height()) + 1);
        let counts = (first.bits & Self::COUNTS) + (second.bits & Self::COUNTS);
        Summary {
            bits: height << Self::HEIGHT_SHIFT | counts,
        }
    }
}

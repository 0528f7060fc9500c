//! Long chains: balanced sequences of edges with lengths, which share nodes and reverse in O(1).
//!
//! A rotation copies part of a chain into a tail, so a copy has to be cheap.

use std::ops::Range;

use crate::error::Result;
use crate::tree::{Arena, NONE, Sequence, rewind};
use crate::work;

/// Set in a reference to a rope that is to be read backwards.
const REVERSED: u32 = 1 << 31;

#[derive(Clone, Copy, Debug)]
struct Node {
    ends: [u32; 2],
    children: [u32; 2],
    length: f64,
    total_length: f64,
    edges: u32,
    references: u32,
    height: u8,
}

/// The store of all ropes. A rope is a counted reference, which the methods that take `&mut self` use up.
#[derive(Clone, Debug, Default)]
pub(super) struct Ropes {
    nodes: Arena<Node>,
}

rewind!(Ropes, parts: [nodes]);

pub(super) fn reversed(rope: u32) -> u32 {
    if rope == NONE { rope } else { rope ^ REVERSED }
}

impl Ropes {
    pub(super) fn reserve(&mut self, extra: usize) -> Result<()> {
        self.nodes.reserve(extra)
    }

    #[inline]
    fn node(&self, rope: u32) -> &Node {
        &self.nodes[rope & !REVERSED]
    }

    /// The ends of the edge at the root.
    #[inline]
    pub(super) fn root_edge(&self, rope: u32) -> [u32; 2] {
        work::tick();
        let [from, to] = self.node(rope).ends;
        if rope & REVERSED == 0 {
            [from, to]
        } else {
            [to, from]
        }
    }

    #[inline]
    pub(super) fn edges(&self, rope: u32) -> u32 {
        if rope == NONE {
            0
        } else {
            self.node(rope).edges
        }
    }

    fn total_length(&self, rope: u32) -> f64 {
        if rope == NONE {
            0.0
        } else {
            self.node(rope).total_length
        }
    }

    /// A detached node for `Sequence::build`.
    pub(super) fn new_edge(&mut self, ends: [u32; 2], length: f64) -> u32 {
        self.allocate(Node {
            ends,
            children: [NONE; 2],
            length,
            total_length: length,
            edges: 1,
            references: 1,
            height: 1,
        })
    }

    fn allocate(&mut self, node: Node) -> u32 {
        let (index, previous) = self.nodes.replace_released(node);
        // A released node lets go of its children only now, so dropping a long rope never stalls.
        for child in previous.map_or([NONE; 2], |node| node.children) {
            self.release(child);
        }
        index
    }

    /// Another reference to the same rope.
    pub(super) fn share(&mut self, rope: u32) -> u32 {
        if rope != NONE {
            self.nodes[rope & !REVERSED].references += 1;
        }
        rope
    }

    pub(super) fn release(&mut self, rope: u32) {
        if rope != NONE {
            let index = rope & !REVERSED;
            self.nodes[index].references -= 1;
            if self.nodes[index].references == 0 {
                self.nodes.release(index);
            }
        }
    }

    /// The first `count` edges, and the rest.
    pub(super) fn split_after(&mut self, rope: u32, mut count: u32) -> [u32; 2] {
        self.split(rope, &mut |ropes, node| {
            let through_node = ropes.edges(ropes.children(node)[0]) + 1;
            let goes_before = through_node <= count;
            count -= if goes_before { through_node } else { 0 };
            goes_before
        })
    }

    pub(super) fn edge(&self, mut rope: u32, mut index: u32) -> [u32; 2] {
        loop {
            work::tick();
            let [before, after] = self.children(rope);
            match index.checked_sub(self.edges(before)) {
                None => rope = before,
                Some(0) => return self.root_edge(rope),
                Some(past) => (rope, index) = (after, past - 1),
            }
        }
    }

    /// The parts of `range` that lie before and after the root, and whether it holds the root.
    fn divide(&self, rope: u32, range: &Range<u32>) -> (Range<u32>, bool, Range<u32>) {
        let root = self.edges(self.children(rope)[0]);
        let after = range.start.saturating_sub(root + 1)..range.end.saturating_sub(root + 1);
        (
            range.start..range.end.min(root),
            range.contains(&root),
            after,
        )
    }

    /// The length of a range of edges. It only adds, so a huge edge outside the range costs no precision.
    pub(super) fn length(&self, rope: u32, range: Range<u32>) -> f64 {
        if range.is_empty() {
            return 0.0;
        }
        work::tick();
        let node = self.node(rope);
        if range == (0..node.edges) {
            return node.total_length;
        }
        let (head, has_root, rest) = self.divide(rope, &range);
        let [before, after] = self.children(rope);
        self.length(before, head)
            + if has_root { node.length } else { 0.0 }
            + self.length(after, rest)
    }

    /// Visits the far end of each edge in a range.
    pub(super) fn visit(&self, rope: u32, range: Range<u32>, visit: &mut impl FnMut(u32)) {
        if range.is_empty() {
            return;
        }
        let (head, has_root, rest) = self.divide(rope, &range);
        let [before, after] = self.children(rope);
        self.visit(before, head, visit);
        if has_root {
            visit(self.root_edge(rope)[1]);
        }
        self.visit(after, rest, visit);
    }

    /// Whether the sums at the root follow from its edge, of this length, and its subtrees.
    pub(super) fn root_is_sound(&self, rope: u32, length: f64) -> bool {
        let node = self.node(rope);
        node.references > 0
            && node.length == length
            && (node.edges, node.total_length) == self.sums(length, node.children)
    }

    /// The same in either direction, to the last bit.
    fn sums(&self, length: f64, [before, after]: [u32; 2]) -> (u32, f64) {
        let below = self.total_length(before) + self.total_length(after);
        (self.edges(before) + self.edges(after) + 1, below + length)
    }
}

impl Sequence for Ropes {
    #[inline]
    fn children(&self, rope: u32) -> [u32; 2] {
        let [before, after] = self.node(rope).children;
        if rope & REVERSED == 0 {
            [before, after]
        } else {
            [reversed(after), reversed(before)]
        }
    }

    #[inline]
    fn stored_height(&self, rope: u32) -> u8 {
        self.node(rope).height
    }

    fn store(&mut self, index: u32, children: [u32; 2], height: u8) {
        let (edges, total_length) = self.sums(self.nodes[index].length, children);
        let node = &mut self.nodes[index];
        *node = Node {
            children,
            total_length,
            edges,
            height,
            ..*node
        };
    }

    fn claim(&mut self, rope: u32) -> u32 {
        let index = rope & !REVERSED;
        let node = Node {
            ends: self.root_edge(rope),
            children: self.children(rope),
            references: 1,
            ..self.nodes[index]
        };
        if self.nodes[index].references == 1 {
            self.nodes[index] = node;
            return index;
        }
        self.nodes[index].references -= 1;
        for child in node.children {
            self.share(child);
        }
        self.allocate(node)
    }
}

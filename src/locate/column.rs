//! Edges that cross one vertical line, in order from the bottom (Cheng and Janardan 1992).
//!
//! Each subtree knows which of its edges reach farthest left and right. That finds the first edge
//! beyond a point on either side of the line in O(log n), though few of the edges may pass it.

use std::ops::Deref;

use crate::geom::{Point, vertical_order};
use crate::topology::Topology;
use crate::tree::{NONE, Sequence, Table};
use crate::work;

/// An edge's node in its column.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    children: [u32; 2],
    /// Half-edges of the subtree that start at its leftmost and its rightmost point.
    farthest: [u32; 2],
    height: u8,
}

impl Entry {
    pub(super) const UNUSED: Entry = Entry {
        children: [NONE; 2],
        farthest: [NONE; 2],
        height: 0,
    };
}

/// An edge from its earlier point to its later.
#[inline]
pub(super) fn span(topology: &Topology, edge: u32) -> [Point; 2] {
    let [a, b] = topology.segment(2 * edge);
    if a.precedes(b) { [a, b] } else { [b, a] }
}

/// The store of all columns; `E` holds the entries.
pub(super) struct Columns<'a, E> {
    pub(super) entries: E,
    pub(super) topology: &'a Topology,
}

/// Part of a column that may hold the answer.
#[derive(Clone, Copy)]
struct Part {
    edge: u32,
    /// 0 if it is that edge alone, or else the height of its subtree.
    height: u8,
}

impl<E: Deref<Target = Table<Entry>>> Columns<'_, E> {
    #[inline]
    fn entry(&self, edge: u32) -> &Entry {
        &self.entries[edge]
    }

    fn farthest_with(&self, edge: u32, children: [u32; 2]) -> [u32; 2] {
        let start = |half: u32| self.topology.point(self.topology.origin(half));
        let own = self.topology.ascending_half(edge);
        let [mut left, mut right] = [own, own ^ 1];
        for child in children.into_iter().filter(|&child| child != NONE) {
            let [child_left, child_right] = self.entry(child).farthest;
            if start(child_left).precedes(start(left)) {
                left = child_left;
            }
            if start(right).precedes(start(child_right)) {
                right = child_right;
            }
        }
        [left, right]
    }

    /// The first edge, going up or down, among those that `reach` the query on one side of the
    /// line and lie `beyond` it.
    #[inline]
    pub(super) fn first_beyond(
        &self,
        root: u32,
        side: usize,
        upward: bool,
        reaches: impl Fn(Point) -> bool,
        beyond: impl Fn([Point; 2]) -> bool,
    ) -> Option<u32> {
        // The answer is in the last part whose longest edge falls short of the query, or in the
        // first whose longest edge lies beyond it. Opening the taller of the two keeps both shrinking.
        let (mut short, mut past): (Option<Part>, Option<Part>) = (None, None);
        let whole = |edge: u32| {
            (edge != NONE).then(|| Part {
                edge,
                height: self.entry(edge).height,
            })
        };
        let mut parts = [whole(root), None, None];
        loop {
            for part in parts.into_iter().flatten() {
                work::tick();
                let longest = if part.height == 0 {
                    part.edge
                } else {
                    self.entry(part.edge).farthest[side] / 2
                };
                let span = span(self.topology, longest);
                if reaches(span[side]) {
                    if beyond(span) {
                        past = Some(part);
                        break;
                    }
                    short = Some(part);
                }
            }
            let height = |part: Option<Part>| part.map_or(0, |part| part.height);
            let taller = if height(short) >= height(past) {
                &mut short
            } else {
                &mut past
            };
            let Some(Part { edge, .. }) = taller.take_if(|part| part.height > 0) else {
                return past.map(|part| part.edge);
            };
            let [lower, upper] = self.entry(edge).children;
            let [first, last] = if upward {
                [lower, upper]
            } else {
                [upper, lower]
            };
            parts = [whole(first), Some(Part { edge, height: 0 }), whole(last)];
        }
    }

    /// Visits a column's edges, and returns whether its order, balance and sums are right.
    pub(super) fn is_sound(&self, root: u32, visit: &mut impl FnMut(u32) -> bool) -> bool {
        let mut stack = vec![(root, None, None)];
        let in_order = |lower: Option<u32>, upper: Option<u32>| match (lower, upper) {
            (Some(a), Some(b)) => {
                vertical_order(span(self.topology, a), span(self.topology, b)).is_lt()
            }
            _ => true,
        };
        while let Some((edge, floor, ceiling)) = stack.pop() {
            if edge == NONE {
                continue;
            }
            let Entry {
                children,
                farthest,
                height,
            } = *self.entry(edge);
            let [low, high] = children.map(|child| {
                if child == NONE {
                    0
                } else {
                    self.entry(child).height
                }
            });
            let balanced = height == low.max(high) + 1 && low.abs_diff(high) <= 1;
            let ordered = in_order(floor, Some(edge)) && in_order(Some(edge), ceiling);
            if !(balanced
                && ordered
                && visit(edge)
                && farthest == self.farthest_with(edge, children))
            {
                return false;
            }
            stack.extend([
                (children[0], floor, Some(edge)),
                (children[1], Some(edge), ceiling),
            ]);
        }
        true
    }
}

impl Sequence for Columns<'_, &mut Table<Entry>> {
    #[inline]
    fn children(&self, edge: u32) -> [u32; 2] {
        self.entry(edge).children
    }

    #[inline]
    fn stored_height(&self, edge: u32) -> u8 {
        self.entry(edge).height
    }

    #[inline]
    fn store(&mut self, edge: u32, children: [u32; 2], height: u8) {
        let farthest = self.farthest_with(edge, children);
        self.entries[edge] = Entry {
            children,
            farthest,
            height,
        };
    }
}

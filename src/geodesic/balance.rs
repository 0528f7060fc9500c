//! Splice, split and evert on the dual trees, by rotations alone. Each takes O(log n) rotations.

use super::chain::Chain;
use super::fan::Hand;
use super::flip::flip;
use super::forest::{Anchor, Forest};
use super::node::{Link, Node, Summary};
use crate::tree::Pair;

impl Forest {
    /// Rotates a node above its parent by flipping the diagonal between them. Leaves their summaries stale.
    pub(super) fn rotate_up(&mut self, child: u32) {
        let Anchor::Child { of: parent, side } = self.anchor(child) else {
            unreachable!("a root does not rotate");
        };
        let anchor = self.anchor(parent);
        let (lower, upper) = (*self.node(child), *self.node(parent));
        let (chains, points) = (&mut self.chains, self.topology.points());
        let (risen, sunk, flank);
        if side == 0 {
            let flipped = flip(&lower.triangle, &upper.triangle.turned(1), chains, points);
            (risen, sunk) = (flipped.at_u.turned(1), flipped.at_w);
            flank = sunk.flank(0, Hand::Left);
        } else {
            let flipped = flip(&lower.triangle, &upper.triangle.turned(2), chains, points);
            (risen, sunk) = (flipped.at_w.turned(2), flipped.at_u);
            flank = sunk.flank(2, Hand::Right);
        }

        // The child's tail grows along the new diagonal: first beside the sunk deltoid, and then
        // by the end of the parent's tail, which shrinks.
        let (mut risen_tail, mut sunk_tail) = (lower.tail(), upper.tail());
        let growth = risen.tails[1] - risen_tail.edges;
        if growth > 0 || sunk.tails[1] < sunk_tail.edges {
            let beside = chains.copy(flank.part(0, growth.min(flank.edges())));
            let handed_over = sunk_tail.edges - (growth - beside.edges);
            let beyond;
            [sunk_tail, beyond] = chains.split(sunk_tail, sunk.tails[1], handed_over);
            risen_tail = chains.join(risen_tail, beside, points);
            risen_tail = chains.join(risen_tail, beyond, points);
        }

        let inner = lower.children[1 - side];
        let (mut risen_children, mut sunk_children) = (lower.children, upper.children);
        (risen_children[1 - side], sunk_children[side]) = (Link::node(parent), inner);
        self.nodes[child] = Node::new(risen_children, risen, risen_tail);
        self.nodes[parent] = Node::new(sunk_children, sunk, sunk_tail);
        self.set_parent(inner, parent);
        self.set_parent(Link::node(parent), child);
        self.hang(Link::node(child), anchor);
    }

    #[inline]
    pub(super) fn summarise(&mut self, node: u32) {
        let [first, second] = self.children(node).both(|child| self.summary(child));
        self.summaries[node] = Summary::above(first, second);
    }

    /// Balances the subtree of a node whose two subtrees are balanced, and returns its new root.
    /// Rotates in proportion to their difference in height.
    pub(super) fn splice(&mut self, node: u32) -> u32 {
        let children = self.children(node);
        let [first, second] = children.both(|child| self.summary(child));
        let difference = first.height().abs_diff(second.height());
        if difference <= 1 {
            self.summaries[node] = Summary::above(first, second);
            return node;
        }
        let side = usize::from(second.height() > first.height());
        let tall = children[side].half();
        let below = self.children(tall);
        let (outer, inner) = (below[side], below[1 - side]);
        if difference == 2 && self.summary(inner).height() > self.summary(outer).height() {
            self.rotate_up(inner.half());
            self.rotate_up(inner.half());
            self.summarise(tall);
            self.summarise(node);
            self.summarise(inner.half());
            return inner.half();
        }
        self.rotate_up(tall);
        self.splice(node);
        self.splice(tall)
    }

    /// Splices a node and all its ancestors.
    pub(super) fn settle(&mut self, node: u32) {
        let mut next = Some(node);
        while let Some(node) = next {
            let top = self.splice(node);
            next = self.parent(top);
        }
    }

    /// Splits the tree at a key: rotates it up until it hangs from `ceiling`, or is the root. Its
    /// two subtrees are then balanced, but it is yet to be spliced.
    pub(super) fn lift(&mut self, node: u32, ceiling: Option<u32>) {
        while let Some(parent) = self.parent(node).filter(|&parent| Some(parent) != ceiling) {
            self.rotate_up(node);
            self.splice(parent);
        }
    }

    /// Makes the geodesic between two corners a diagonal, rotating no higher than it takes to hang
    /// a subtree of `height` there. `first` must rank before `last`, and one of them be a key.
    /// Returns the node and side from which all between them hangs; it is yet to be settled.
    pub(super) fn expose(&mut self, first: u32, last: u32, height: u32) -> (u32, usize) {
        if !self.is_key(first) {
            self.lift(last, None);
            return (last, 0);
        }
        if !self.is_key(last) {
            self.lift(first, None);
            return (first, 1);
        }
        let (mut top, mut other) = (first, last);
        while top != other {
            if self.height(top) > self.height(other) {
                std::mem::swap(&mut top, &mut other);
            }
            top = self.parent(top).expect("both corners are in one tree");
        }
        while let Some(parent) = self.parent(top).filter(|_| self.height(top) < height) {
            top = parent;
        }
        self.lift(first, self.parent(top));
        self.lift(last, Some(first));
        (last, 0)
    }

    /// Makes a half-edge the base of its face's tree.
    pub(super) fn evert(&mut self, half: u32) {
        let face = self.face(half);
        let old_base = self.trees[face].base;
        if half == old_base.half() {
            return;
        }
        let next = self.topology.next(half);
        let (old_last, old_first) = (old_base.half(), self.topology.next(old_base.half()));
        let (half_is_key, next_is_key) = (half != old_first, next != old_last);
        self.expose(half, next, u32::MAX);

        // The one or two triangles between the old base and the new stay, under other keys.
        let inner = half_is_key.then(|| self.rekeyed(half, 0));
        let outer = next_is_key.then(|| self.rekeyed(next, 2));
        let mut top = old_base;
        if let Some((old, tail)) = inner {
            self.chains.release(old.tail());
            top = self.store(
                old_first,
                Node::new([top, old.children[0]], old.triangle.turned(2), tail),
            );
        }
        if let Some((old, tail)) = outer {
            self.chains.release(old.tail());
            top = self.store(
                old_last,
                Node::new([old.children[1], top], old.triangle.turned(1), tail),
            );
        }
        self.plant(face, top.half(), half);
        self.settle(if half_is_key { old_first } else { old_last });
    }

    /// A node, and a copy of the tail at the corner that is to become its key.
    fn rekeyed(&mut self, node: u32, corner: usize) -> (Node, Chain) {
        let old = *self.node(node);
        // So near the root, a tail lies in at most three stored chains.
        let (mut slices, mut count) = ([old.tail().forwards(); 3], 0);
        self.slices(node, corner, 0, old.triangle.tails[corner], &mut |slice| {
            slices[count] = slice;
            count += 1;
        });
        let mut tail = Chain::vertex(old.triangle.cusps[corner]);
        for &slice in &slices[..count] {
            let part = self.chains.copy(slice);
            tail = self.chains.join(tail, part, self.topology.points());
        }
        (old, tail)
    }
}

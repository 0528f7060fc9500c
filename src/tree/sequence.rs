//! Height-balanced sequences over nodes that the implementor stores and summarises.

use std::cmp::Ordering;

use super::{NONE, Pair};
use crate::work;

/// A store of AVL trees. A tree is the index of its root, or [`NONE`] when it is empty.
/// Every provided method but `build` takes O(log n) calls of the required ones.
pub(crate) trait Sequence {
    /// The earlier and the later subtree of `node`.
    fn children(&self, node: u32) -> [u32; 2];
    /// The height last given to `node`.
    fn stored_height(&self, node: u32) -> u8;
    /// Stores the subtrees and height of `node`, and recomputes whatever it sums up.
    fn store(&mut self, node: u32, children: [u32; 2], height: u8);

    /// The root of `tree`, fit to be changed. A store whose trees share nodes copies it here;
    /// `join`, `concatenate` and `split` then leave every other tree as it was.
    #[inline]
    fn claim(&mut self, tree: u32) -> u32 {
        tree
    }

    #[inline]
    fn height(&self, tree: u32) -> u8 {
        if tree == NONE {
            0
        } else {
            self.stored_height(tree)
        }
    }

    /// The tree of `before`, the detached `node` and `after`, in that order.
    /// Costs their difference in height.
    fn join(&mut self, before: u32, node: u32, after: u32) -> u32 {
        let (low, high) = (self.height(before), self.height(after));
        if low > high + 1 {
            let before = self.claim(before);
            let [outer, inner] = self.children(before);
            let joined = self.join(inner, node, after);
            rebalance(self, before, [outer, joined])
        } else if high > low + 1 {
            let after = self.claim(after);
            let [inner, outer] = self.children(after);
            let joined = self.join(before, node, inner);
            rebalance(self, after, [joined, outer])
        } else {
            link(self, node, [before, after])
        }
    }

    /// The tree of `before` followed by `after`.
    fn concatenate(&mut self, before: u32, after: u32) -> u32 {
        if before == NONE || after == NONE {
            return before.min(after);
        }
        let (first, rest) = take_first(self, after);
        self.join(before, first, rest)
    }

    /// Cuts a tree in two. `goes_before` is asked about the nodes on one path down from the root.
    fn split(&mut self, tree: u32, goes_before: &mut impl FnMut(&Self, u32) -> bool) -> [u32; 2] {
        if tree == NONE {
            return [NONE; 2];
        }
        let tree = self.claim(tree);
        let [before, after] = self.children(tree);
        if goes_before(self, tree) {
            let [middle, rest] = self.split(after, goes_before);
            [self.join(before, tree, middle), rest]
        } else {
            let [rest, middle] = self.split(before, goes_before);
            [rest, self.join(middle, tree, after)]
        }
    }

    /// Adds the detached `node`. `order` compares it with a node of the tree.
    fn insert(&mut self, tree: u32, node: u32, order: &impl Fn(&Self, u32) -> Ordering) -> u32 {
        if tree == NONE {
            return link(self, node, [NONE; 2]);
        }
        let mut children = self.children(tree);
        let side = usize::from(order(self, tree) == Ordering::Greater);
        children[side] = self.insert(children[side], node, order);
        rebalance(self, tree, children)
    }

    /// Takes out `node`, which is in the tree. `order` compares it with another node.
    fn remove(&mut self, tree: u32, node: u32, order: &impl Fn(&Self, u32) -> Ordering) -> u32 {
        let mut children = self.children(tree);
        if tree == node {
            return self.concatenate(children[0], children[1]);
        }
        let side = usize::from(order(self, tree) == Ordering::Greater);
        children[side] = self.remove(children[side], node, order);
        rebalance(self, tree, children)
    }

    /// The tree of the detached `nodes`, in linear time.
    fn build(&mut self, nodes: &[u32]) -> u32 {
        if nodes.is_empty() {
            return NONE;
        }
        let middle = nodes.len() / 2;
        let children = [
            self.build(&nodes[..middle]),
            self.build(&nodes[middle + 1..]),
        ];
        link(self, nodes[middle], children)
    }

    /// Visits the nodes in order, and returns whether heights and balance are right.
    fn audit(&self, tree: u32, visit: &mut impl FnMut(u32)) -> bool {
        if tree == NONE {
            return true;
        }
        let [before, after] = self.children(tree);
        let (low, high) = (self.height(before), self.height(after));
        let sound = self.height(tree) == low.max(high) + 1
            && low.abs_diff(high) <= 1
            && self.audit(before, visit);
        visit(tree);
        sound && self.audit(after, visit)
    }
}

#[inline]
fn link<S: Sequence + ?Sized>(store: &mut S, node: u32, children: [u32; 2]) -> u32 {
    work::tick();
    let height = store.height(children[0]).max(store.height(children[1])) + 1;
    store.store(node, children, height);
    node
}

/// Links `node` to subtrees whose heights differ by at most two.
fn rebalance<S: Sequence + ?Sized>(store: &mut S, node: u32, children: [u32; 2]) -> u32 {
    let heights = children.both(|child| store.height(child));
    if heights[0].abs_diff(heights[1]) <= 1 {
        return link(store, node, children);
    }
    let tall = usize::from(heights[1] > heights[0]);
    let pair = |on_tall_side: u32, other: u32| {
        if tall == 0 {
            [on_tall_side, other]
        } else {
            [other, on_tall_side]
        }
    };
    let (child, short) = (store.claim(children[tall]), children[1 - tall]);
    let below = store.children(child);
    let (outer, inner) = (below[tall], below[1 - tall]);
    if store.height(outer) >= store.height(inner) {
        link(store, node, pair(inner, short));
        return link(store, child, pair(outer, node));
    }
    let inner = store.claim(inner);
    let middle = store.children(inner);
    link(store, child, pair(outer, middle[tall]));
    link(store, node, pair(middle[1 - tall], short));
    link(store, inner, pair(child, node))
}

/// The first node of a tree, and the tree without it.
fn take_first<S: Sequence + ?Sized>(store: &mut S, tree: u32) -> (u32, u32) {
    let tree = store.claim(tree);
    let [before, after] = store.children(tree);
    if before == NONE {
        return (tree, after);
    }
    let (first, rest) = take_first(store, before);
    (first, rebalance(store, tree, [rest, after]))
}

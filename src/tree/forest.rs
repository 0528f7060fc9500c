//! Balanced sequences that are cut and joined at any node, and summed up when an edit is over.

use std::ops::{Index, IndexMut};

use super::{Arena, NONE, Sequence, rewind};
use crate::error::Result;
use crate::work;

/// Aligns each node to a cache line.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub(crate) struct CacheLine;

#[derive(Clone, Debug)]
struct Node<T, A> {
    _alignment: [A; 0],
    children: [u32; 2],
    parent: u32,
    height: u8,
    /// Its subtree has changed since the last refresh. Then so have those of its ancestors.
    is_stale: bool,
    item: T,
}

/// AVL trees with parent links. A *side* is 0 for earlier and 1 for later.
///
/// [`Forest::refresh`] visits just the nodes whose subtrees have changed. Copying each as it is
/// visited makes the forest persistent. Nodes are aligned as `A` is.
#[derive(Clone, Debug)]
pub(crate) struct Forest<T, A = CacheLine>(Arena<Node<T, A>>);

rewind!(Forest<T, A>, parts: [0]);

/// What [`Forest::find`] asks about: one node, or all of its subtree.
#[derive(Clone, Copy)]
pub(crate) enum Extent {
    Node,
    Subtree,
}

impl<T: Clone, A: Clone> Forest<T, A> {
    pub(crate) fn with_capacity(capacity: usize) -> Result<Self> {
        Ok(Forest(Arena::with_capacity(capacity)?))
    }

    /// After this, planting and releasing `extra` nodes allocates nothing.
    pub(crate) fn reserve(&mut self, extra: usize) -> Result<()> {
        self.0.reserve(extra)
    }

    /// A tree of one node.
    pub(crate) fn plant(&mut self, item: T) -> u32 {
        self.0.insert(Node {
            _alignment: [],
            children: [NONE; 2],
            parent: NONE,
            height: 1,
            is_stale: true,
            item,
        })
    }

    /// Frees a node that no tree needs.
    pub(crate) fn release(&mut self, node: u32) {
        self.0.release(node);
    }

    #[inline]
    pub(crate) fn parent(&self, node: u32) -> u32 {
        self.0[node].parent
    }

    #[inline]
    pub(crate) fn root(&self, mut node: u32) -> u32 {
        while self.parent(node) != NONE {
            work::tick();
            node = self.parent(node);
        }
        node
    }

    /// Whether `node` comes before `other` in their tree.
    pub(crate) fn precedes(&self, node: u32, other: u32) -> bool {
        // Each climbs with where it came from: -1 for the earlier subtree, 1 for the later.
        let mut climbs = [(node, 0), (other, 0)];
        while climbs[0].0 != climbs[1].0 {
            work::tick();
            let lower = usize::from(self.height(climbs[1].0) < self.height(climbs[0].0));
            let (child, parent) = (climbs[lower].0, self.parent(climbs[lower].0));
            let is_earlier = self.children(parent)[0] == child;
            climbs[lower] = (parent, if is_earlier { -1 } else { 1 });
        }
        climbs[0].1 < climbs[1].1
    }

    /// Makes `node` a tree of its own, and returns the trees of what came before and after it.
    pub(crate) fn isolate(&mut self, node: u32) -> [u32; 2] {
        let mut parts = self.children(node);
        let (mut child, mut parent) = (node, self.parent(node));
        while parent != NONE {
            let ([before, after], above) = (self.children(parent), self.parent(parent));
            if before == child {
                parts[1] = self.join(parts[1], parent, after);
            } else {
                parts[0] = self.join(before, parent, parts[0]);
            }
            (child, parent) = (parent, above);
        }
        self.store(node, [NONE; 2], 1);
        for tree in [parts[0], node, parts[1]] {
            self.uproot(tree);
        }
        parts
    }

    /// The tree of `before`, the lone `node` and `after`.
    #[inline]
    pub(crate) fn link(&mut self, before: u32, node: u32, after: u32) -> u32 {
        let tree = self.join(before, node, after);
        self.uproot(tree)
    }

    /// The tree of `before` and then `after`.
    pub(crate) fn unite(&mut self, before: u32, after: u32) -> u32 {
        let tree = self.concatenate(before, after);
        self.uproot(tree)
    }

    #[inline]
    fn uproot(&mut self, tree: u32) -> u32 {
        if tree != NONE {
            self.0[tree].parent = NONE;
        }
        tree
    }

    /// Notes that an item has changed. Returns its root if that was fresh until now.
    pub(crate) fn touch(&mut self, mut node: u32) -> Option<u32> {
        while !std::mem::replace(&mut self.0[node].is_stale, true) {
            work::tick();
            if self.parent(node) == NONE {
                return Some(node);
            }
            node = self.parent(node);
        }
        None
    }

    /// Calls `sum_up` for each node whose subtree has changed, children first.
    pub(crate) fn refresh<E>(
        &mut self,
        tree: u32,
        sum_up: &mut impl FnMut(&mut Self, u32) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        if tree == NONE || !std::mem::replace(&mut self.0[tree].is_stale, false) {
            return Ok(());
        }
        let [before, after] = self.children(tree);
        self.refresh(before, sum_up)?;
        self.refresh(after, sum_up)?;
        sum_up(self, tree)
    }

    /// The first node past `from`, towards `side`, at which `stops` says so, or [`NONE`].
    ///
    /// `stops` meets O(log n) nodes and subtrees in order. Those that it lets pass are all that lies
    /// between; one that it stops at must leave it unchanged, since its parts come next.
    #[inline(always)]
    pub(crate) fn find(
        &self,
        from: u32,
        side: usize,
        mut stops: impl FnMut(&T, Extent) -> bool,
    ) -> u32 {
        let mut node = from;
        loop {
            let beyond = self.children(node)[side];
            if beyond != NONE && stops(&self[beyond], Extent::Subtree) {
                node = beyond;
                break;
            }
            loop {
                work::tick();
                let child = node;
                node = self.parent(child);
                if node == NONE {
                    return NONE;
                }
                if self.children(node)[side] != child {
                    break;
                }
            }
            if stops(&self[node], Extent::Node) {
                return node;
            }
        }
        loop {
            work::tick();
            let children = self.children(node);
            let near = children[1 - side];
            if near != NONE && stops(&self[near], Extent::Subtree) {
                node = near;
            } else if stops(&self[node], Extent::Node) {
                return node;
            } else {
                node = children[side];
            }
        }
    }
}

impl<T: Clone, A: Clone> Sequence for Forest<T, A> {
    #[inline(always)]
    fn children(&self, node: u32) -> [u32; 2] {
        self.0[node].children
    }

    #[inline(always)]
    fn stored_height(&self, node: u32) -> u8 {
        self.0[node].height
    }

    #[inline(always)]
    fn store(&mut self, node: u32, children: [u32; 2], height: u8) {
        let stored = &mut self.0[node];
        (stored.children, stored.height, stored.is_stale) = (children, height, true);
        for child in children {
            if child != NONE {
                self.0[child].parent = node;
            }
        }
    }
}

impl<T: Clone, A: Clone> Index<u32> for Forest<T, A> {
    type Output = T;

    #[inline(always)]
    fn index(&self, node: u32) -> &T {
        &self.0[node].item
    }
}

impl<T: Clone, A: Clone> IndexMut<u32> for Forest<T, A> {
    #[inline(always)]
    fn index_mut(&mut self, node: u32) -> &mut T {
        &mut self.0[node].item
    }
}

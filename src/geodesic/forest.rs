//! The dual trees, one to a face.
//!
//! A face's tree hangs from one of its half-edges, the *base*. Read from the base's far end round to
//! its start, the other corners are the keys of a binary search tree, and the other half-edges its
//! leaves. Corner `c`, whose subtree spans the corners `low` to `high`, holds the triangle
//! `(low, c, high)`: side 0 faces its first child, side 1 its second, and side 2 its parent.

use super::chain::Chains;
use super::node::{Link, Node, Summary};
use super::triangle::Triangle;
use crate::error::{Error, Result};
use crate::topology::{Points, Topology};
use crate::tree::{NONE, Table, rewind};
use crate::work;

/// Marks a parent as being a face: that of a root, and of the base's two corners, which are not keys.
const FACE: u32 = 1 << 31;

#[derive(Clone, Copy, Debug)]
pub(super) struct Tree {
    pub(super) root: u32,
    pub(super) base: Link,
}

/// The blocks and the rope nodes that one edit may take.
fn chain_room(corners: usize) -> [usize; 2] {
    [corners.min(1 << 10), corners.min(1 << 14)]
}

/// Where a subtree hangs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    Child { of: u32, side: usize },
    Root { face: u32 },
}

/// A connected planar graph with a balanced geodesic triangulation of each face inside the frame.
#[derive(Clone, Debug)]
pub(crate) struct Forest {
    pub(crate) topology: Topology,
    pub(crate) chains: Chains,
    pub(super) nodes: Table<Node>,
    /// Apart from the nodes, so that climbing to a face touches little memory.
    parents: Table<u32>,
    pub(super) summaries: Table<Summary>,
    pub(super) trees: Table<Tree>,
}

rewind!(Forest, parts: [topology, chains, nodes, parents, summaries, trees]);

impl Forest {
    /// Refuses more bridges than a subtree can count the sides of, in 26 bits.
    pub(crate) fn admit_bridges(count: usize) -> Result<()> {
        let (limit, what) = (33_000_000, "separate parts");
        if count <= limit {
            Ok(())
        } else {
            Err(Error::TooLarge { limit, what })
        }
    }

    pub(super) fn without_trees(topology: Topology) -> Result<Self> {
        let corners = 2 * topology.edges.slot_count();
        Ok(Forest {
            topology,
            chains: Chains::with_capacity(corners / 8)?,
            nodes: Table::new(work::filled(corners, Node::UNUSED)?)?,
            parents: Table::filled(corners, NONE)?,
            summaries: Table::filled(corners, Summary::default())?,
            trees: Table::default(),
        })
    }

    /// Makes room for `extra` vertices, edges and faces, and for the chains that one edit rearranges.
    pub(crate) fn reserve(&mut self, extra: usize) -> Result<()> {
        self.topology.reserve(extra)?;
        self.nodes.reserve(2 * extra)?;
        self.parents.reserve(2 * extra)?;
        self.summaries.reserve(2 * extra)?;
        self.trees.reserve(extra)?;
        self.reserve_chains()
    }

    /// Makes room for the chains of a run of edits that adds `extra` edges.
    pub(crate) fn reserve_chains_for_run(&mut self, extra: usize) -> Result<()> {
        let [blocks, rope_nodes] = chain_room(self.nodes.len() + 2 * extra);
        self.chains.reserve(blocks + extra, rope_nodes + extra)
    }

    pub(super) fn reserve_chains(&mut self) -> Result<()> {
        let [blocks, rope_nodes] = chain_room(self.nodes.len());
        self.chains.reserve(blocks, rope_nodes)
    }

    /// A new hidden edge, yet to be linked. Returns its half from `from` to `to`.
    pub(super) fn add_edge(&mut self, from: u32, to: u32) -> u32 {
        let half = self.topology.add_edge(from, to);
        for corner in [half, half + 1] {
            self.nodes.put(corner, Node::UNUSED);
            self.parents.put(corner, NONE);
            self.summaries.put(corner, Summary::default());
        }
        half
    }

    #[inline(always)]
    pub(crate) fn points(&self) -> &Points {
        self.topology.points()
    }

    #[inline(always)]
    pub(super) fn node(&self, corner: u32) -> &Node {
        work::tick();
        &self.nodes[corner]
    }

    #[inline(always)]
    pub(crate) fn triangle(&self, node: u32) -> &Triangle {
        &self.nodes[node].triangle
    }

    #[inline]
    pub(crate) fn leaf(&self, half: u32) -> Link {
        Link::leaf(half, self.topology.is_bridge(half))
    }

    #[inline(always)]
    pub(super) fn summary(&self, link: Link) -> Summary {
        if link.is_leaf() {
            Summary::of_leaf(link)
        } else {
            self.summaries[link.half()]
        }
    }

    #[inline(always)]
    pub(crate) fn height(&self, node: u32) -> u32 {
        self.summaries[node].height()
    }

    /// The number of sides of bridges below a link.
    #[inline(always)]
    pub(crate) fn bridges_below(&self, link: Link) -> u32 {
        self.summary(link).bridges()
    }

    /// The number of half-edges round a face, and how many of them are sides of bridges.
    pub(crate) fn ring_size(&self, face: u32) -> (u32, u32) {
        let Tree { root, base } = self.trees[face];
        let all = Summary::above(self.summaries[root], self.summary(base));
        (all.leaves(), all.bridges())
    }

    /// A half-edge of the face.
    pub(crate) fn base(&self, face: u32) -> u32 {
        self.trees[face].base.half()
    }

    #[inline(always)]
    pub(crate) fn children(&self, node: u32) -> [Link; 2] {
        self.nodes[node].children
    }

    #[inline(always)]
    pub(crate) fn parent(&self, corner: u32) -> Option<u32> {
        work::tick();
        Some(self.parents[corner]).filter(|parent| parent & FACE == 0)
    }

    /// The face of a corner, and so that on the left of a half-edge. O(log n).
    #[inline]
    pub(crate) fn face(&self, mut corner: u32) -> u32 {
        while let Some(parent) = self.parent(corner) {
            corner = parent;
        }
        self.parents[corner] & !FACE
    }

    #[inline(always)]
    pub(super) fn anchor(&self, node: u32) -> Anchor {
        match self.parent(node) {
            Some(of) => Anchor::Child {
                of,
                side: usize::from(self.children(of)[0] != Link::node(node)),
            },
            None => Anchor::Root {
                face: self.parents[node] & !FACE,
            },
        }
    }

    /// The node that holds a half-edge's leaf, and on which side.
    #[inline]
    pub(crate) fn holder(&self, half: u32) -> (u32, usize) {
        if self.is_key(half) && self.node(half).children[1].is_leaf() {
            return (half, 1);
        }
        let next = self.topology.next(half);
        if self.is_key(next) {
            (next, 0)
        } else {
            (self.trees[self.face(half)].root, 2)
        }
    }

    #[inline]
    pub(super) fn is_key(&self, corner: u32) -> bool {
        self.parent(corner).is_some() || self.trees[self.face(corner)].root == corner
    }

    #[inline(always)]
    pub(super) fn hang(&mut self, link: Link, anchor: Anchor) {
        match anchor {
            Anchor::Child { of, side } => {
                self.nodes[of].children[side] = link;
                self.set_parent(link, of);
            }
            Anchor::Root { face } => {
                self.trees[face].root = link.half();
                self.set_parent(link, FACE | face);
            }
        }
    }

    #[inline(always)]
    pub(super) fn set_parent(&mut self, link: Link, parent: u32) {
        if !link.is_leaf() {
            self.parents[link.half()] = parent;
        }
    }

    /// Stores the node of a corner and makes it its children's parent.
    pub(super) fn store(&mut self, corner: u32, node: Node) -> Link {
        self.nodes[corner] = node;
        for child in node.children {
            self.set_parent(child, corner);
        }
        Link::node(corner)
    }

    /// Makes a tree that of `face`. The base must be linked into its ring.
    pub(super) fn plant(&mut self, face: u32, root: u32, base: u32) {
        let base_leaf = self.leaf(base);
        self.trees.put(
            face,
            Tree {
                root,
                base: base_leaf,
            },
        );
        for corner in [root, base, self.topology.next(base)] {
            self.parents[corner] = FACE | face;
        }
    }

    /// Hands the place of a corner that is not the base's start to another half-edge.
    pub(super) fn rename(&mut self, old: u32, new: u32) {
        if self.is_key(old) {
            let anchor = self.anchor(old);
            let link = self.store(new, self.nodes[old]);
            self.summaries[new] = self.summaries[old];
            self.hang(link, anchor);
        } else {
            self.parents[new] = self.parents[old];
        }
    }
}

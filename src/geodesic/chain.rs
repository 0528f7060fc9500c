//! Polygonal chains that split, join and copy in O(log n): inline, in a block, or as a rope.

use std::ops::Range;

use super::rope::{Ropes, reversed};
use crate::error::Result;
use crate::topology::Points;
use crate::tree::{Arena, NONE, Sequence, rewind};

/// The most edges of a chain that is not a rope.
const SHORT: u32 = 16;

/// The vertices of a short chain, from its second on.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Block([u32; SHORT as usize]);

type Unpacked = [u32; SHORT as usize + 1];

/// A sequence of vertices. It owns its `body` in [`Chains`], whose editing methods use it up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chain {
    pub(crate) first: u32,
    pub(crate) last: u32,
    pub(crate) edges: u32,
    /// The middle vertex of two edges, the block of a short chain, or a rope.
    pub(super) body: u32,
}

impl Chain {
    #[inline]
    pub(super) fn vertex(vertex: u32) -> Self {
        Chain {
            edges: 0,
            ..Chain::edge(vertex, vertex)
        }
    }

    /// The edge between two vertices, or no edge if they are the same.
    #[inline]
    pub(super) fn edge(first: u32, last: u32) -> Self {
        Chain {
            first,
            last,
            edges: u32::from(first != last),
            body: NONE,
        }
    }

    #[inline]
    fn is_rope(self) -> bool {
        self.edges > SHORT
    }

    #[inline]
    pub(crate) fn slice(self, from: u32, to: u32) -> Slice {
        Slice {
            chain: self,
            from,
            to,
        }
    }

    #[inline]
    pub(crate) fn forwards(self) -> Slice {
        self.slice(0, self.edges)
    }

    #[inline]
    pub(crate) fn backwards(self) -> Slice {
        self.slice(self.edges, 0)
    }
}

/// The part of a chain from one vertex index to another, in either direction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slice {
    pub(super) chain: Chain,
    pub(super) from: u32,
    pub(super) to: u32,
}

impl Slice {
    #[inline]
    pub(crate) fn edges(self) -> u32 {
        self.from.abs_diff(self.to)
    }

    #[inline]
    pub(crate) fn is_long(self) -> bool {
        self.edges() > SHORT
    }

    #[inline]
    pub(crate) fn reversed(self) -> Slice {
        self.chain.slice(self.to, self.from)
    }

    /// The part between two of the slice's own vertex indices.
    #[inline]
    pub(crate) fn part(self, from: u32, to: u32) -> Slice {
        self.chain.slice(self.index(from), self.index(to))
    }

    #[inline]
    fn index(self, steps: u32) -> u32 {
        if self.from <= self.to {
            self.from + steps
        } else {
            self.from - steps
        }
    }

    /// The chain's rope in the slice's direction and the slice's edges in it, if there is a rope.
    #[inline]
    pub(super) fn in_rope(self) -> Option<(u32, Range<u32>)> {
        let Chain { edges, body, .. } = self.chain;
        self.chain.is_rope().then(|| match self.from <= self.to {
            true => (body, self.from..self.to),
            false => (reversed(body), edges - self.from..edges - self.to),
        })
    }
}

/// The store behind every [`Chain`].
#[derive(Clone, Debug)]
pub(crate) struct Chains {
    blocks: Arena<Block>,
    pub(super) ropes: Ropes,
}

rewind!(Chains, parts: [blocks, ropes]);

impl Chains {
    /// A store whose first `blocks` short chains are the quickest to read.
    pub(super) fn with_capacity(blocks: usize) -> Result<Self> {
        Ok(Chains {
            blocks: Arena::with_capacity(blocks)?,
            ropes: Ropes::default(),
        })
    }

    pub(super) fn reserve(&mut self, blocks: usize, rope_nodes: usize) -> Result<()> {
        self.blocks.reserve(blocks)?;
        self.ropes.reserve(rope_nodes)
    }

    /// The vertex that is `steps` edges into a slice.
    #[inline]
    pub(crate) fn vertex(&self, slice: Slice, steps: u32) -> u32 {
        let (chain, index) = (slice.chain, slice.index(steps));
        match chain.edges {
            _ if index == 0 => chain.first,
            edges if index == edges => chain.last,
            2 => chain.body,
            0..=SHORT => self.blocks[chain.body].0[index as usize - 1],
            _ => self.ropes.edge(chain.body, index)[0],
        }
    }

    #[inline]
    pub(crate) fn edge(&self, slice: Slice, index: u32) -> [u32; 2] {
        [self.vertex(slice, index), self.vertex(slice, index + 1)]
    }

    /// Visits the vertices of a slice in order, all but the first.
    #[inline]
    pub(crate) fn visit(&self, slice: Slice, mut visit: impl FnMut(u32)) {
        match slice.in_rope() {
            Some((rope, range)) => self.ropes.visit(rope, range, &mut visit),
            None => (1..=slice.edges()).for_each(|steps| visit(self.vertex(slice, steps))),
        }
    }

    pub(crate) fn length(&self, slice: Slice, points: &Points) -> f64 {
        if let Some((rope, range)) = slice.in_rope() {
            return self.ropes.length(rope, range);
        }
        let lengths = (0..slice.edges()).map(|index| edge_length(self.edge(slice, index), points));
        lengths.sum()
    }

    /// A new chain with the vertices of a slice.
    pub(super) fn copy(&mut self, slice: Slice) -> Chain {
        let Some((rope, range)) = slice.in_rope().filter(|_| slice.is_long()) else {
            let mut vertices = Unpacked::default();
            self.read(slice, &mut vertices, 0);
            return self.pack(&vertices, slice.edges());
        };
        let rope = self.ropes.share(rope);
        let [head, surplus] = self.ropes.split_after(rope, range.end);
        self.ropes.release(surplus);
        let [surplus, body] = self.ropes.split_after(head, range.start);
        self.ropes.release(surplus);
        let edges = slice.edges();
        Chain {
            first: self.vertex(slice, 0),
            last: self.vertex(slice, edges),
            edges,
            body,
        }
    }

    #[inline]
    pub(super) fn release(&mut self, chain: Chain) {
        match chain.edges {
            0..=2 => {}
            3..=SHORT => self.blocks.release(chain.body),
            _ => self.ropes.release(chain.body),
        }
    }

    /// The parts of a chain up to vertex `head_end`, and from vertex `rest_start` on.
    #[inline]
    pub(super) fn split(&mut self, chain: Chain, head_end: u32, rest_start: u32) -> [Chain; 2] {
        let (start, end) = (Chain::vertex(chain.first), Chain::vertex(chain.last));
        if rest_start == 0 {
            [start, chain]
        } else if head_end == chain.edges {
            [chain, end]
        } else if chain.edges == 1 {
            [start, end]
        } else {
            let head = self.copy(chain.slice(0, head_end));
            let rest = self.copy(chain.slice(rest_start, chain.edges));
            self.release(chain);
            [head, rest]
        }
    }

    /// One chain after another. A chain without edges is skipped, wherever it is.
    #[inline]
    pub(super) fn join(&mut self, head: Chain, rest: Chain, points: &Points) -> Chain {
        let (first, last) = (head.first, rest.last);
        match (head.edges, rest.edges) {
            (_, 0) => head,
            (0, _) => rest,
            (1, 1) => Chain {
                first,
                last,
                edges: 2,
                body: head.last,
            },
            _ => self.join_bodies(head, rest, points),
        }
    }

    fn join_bodies(&mut self, head: Chain, rest: Chain, points: &Points) -> Chain {
        debug_assert_eq!(head.last, rest.first);
        let edges = head.edges + rest.edges;
        if edges > SHORT {
            let [before, after] = [head, rest].map(|chain| self.rope_from(chain, points));
            let body = self.ropes.concatenate(before, after);
            return Chain {
                first: head.first,
                last: rest.last,
                edges,
                body,
            };
        }
        let mut vertices = Unpacked::default();
        self.read(head.forwards(), &mut vertices, 0);
        self.read(rest.forwards(), &mut vertices, head.edges as usize);
        self.release(head);
        self.release(rest);
        self.pack(&vertices, edges)
    }

    /// The chain with its part between two vertex indices replaced by a path through `via`, if any.
    pub(super) fn reroute(
        &mut self,
        chain: Chain,
        range: Range<u32>,
        via: Option<u32>,
        points: &Points,
    ) -> Chain {
        let [head, rest] = self.split(chain, range.start, range.end);
        let via = via.unwrap_or(rest.first);
        [
            Chain::edge(head.last, via),
            Chain::edge(via, rest.first),
            rest,
        ]
        .into_iter()
        .fold(head, |joined, part| self.join(joined, part, points))
    }

    fn rope_from(&mut self, chain: Chain, points: &Points) -> u32 {
        if chain.is_rope() {
            return chain.body;
        }
        let mut nodes = [NONE; SHORT as usize];
        let nodes = &mut nodes[..chain.edges as usize];
        for (index, node) in (0..).zip(nodes.iter_mut()) {
            let ends = self.edge(chain.forwards(), index);
            *node = self.ropes.new_edge(ends, edge_length(ends, points));
        }
        self.release(chain);
        self.ropes.build(nodes)
    }

    #[inline]
    fn read(&self, slice: Slice, vertices: &mut Unpacked, mut at: usize) {
        vertices[at] = self.vertex(slice, 0);
        self.visit(slice, |vertex| {
            at += 1;
            vertices[at] = vertex;
        });
    }

    #[inline]
    fn pack(&mut self, vertices: &Unpacked, edges: u32) -> Chain {
        let [first, rest @ ..] = *vertices;
        let body = if edges <= 2 {
            rest[0]
        } else {
            self.blocks.insert(Block(rest))
        };
        Chain {
            first,
            last: vertices[edges as usize],
            edges,
            body,
        }
    }

    /// Whether the chain's body agrees with its ends and has the right lengths.
    pub(super) fn is_sound(&self, chain: Chain, points: &Points) -> bool {
        if !chain.is_rope() {
            return (chain.edges == 0) <= (chain.first == chain.last);
        }
        let (mut at, mut sound) = (chain.first, true);
        let balanced = self.ropes.audit(chain.body, &mut |node| {
            let ends = self.ropes.root_edge(node);
            sound &= ends[0] == at && self.ropes.root_is_sound(node, edge_length(ends, points));
            at = ends[1];
        });
        balanced && sound && at == chain.last && self.ropes.edges(chain.body) == chain.edges
    }

    pub(super) fn blocks_in_use(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn has_block(chain: Chain) -> bool {
        (3..=SHORT).contains(&chain.edges)
    }
}

#[inline]
fn edge_length([from, to]: [u32; 2], points: &Points) -> f64 {
    points[from].distance(points[to])
}

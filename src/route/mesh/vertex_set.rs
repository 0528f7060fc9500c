//! A small summary of a set of vertices.

use super::Vertex;

/// Slots that follow one another are mostly near one another, so so many share a bit.
const RUN: usize = 16;
const WORDS: usize = 4;

/// It has every vertex that was added, and others too.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::route) struct VertexSet([u64; WORDS]);

impl VertexSet {
    #[inline(always)]
    pub(in crate::route) fn of<const N: usize>(vertices: [Vertex; N]) -> VertexSet {
        let mut set = VertexSet::default();
        set.add(vertices);
        set
    }

    #[inline(always)]
    pub(in crate::route) fn add<const N: usize>(&mut self, vertices: [Vertex; N]) {
        for vertex in vertices {
            let bit = vertex.index() / RUN;
            self.0[bit / 64 % WORDS] |= 1 << (bit % 64);
        }
    }

    #[inline(always)]
    pub(in crate::route) fn has(&self, vertex: Vertex) -> bool {
        let bit = vertex.index() / RUN;
        self.0[bit / 64 % WORDS] & 1 << (bit % 64) != 0
    }
}

//! The rings of half-edges round faces and vertices.

use std::iter::successors;

use super::{Kind, Registry};
use crate::error::Result;
use crate::geom::Point;
use crate::tree::{NONE, Table, rewind};
use crate::work;

/// The first vertices and edges are the frame's. Its even half-edges face inwards.
pub(crate) const FRAME_SIZE: u32 = 3;
/// The face just inside the frame, which users know as the unbounded one.
pub(crate) const OUTER_FACE: u32 = 0;

/// The point of each vertex.
pub(crate) type Points = Table<Point>;

#[inline(always)]
pub(crate) fn twin(half: u32) -> u32 {
    half ^ 1
}

#[inline(always)]
pub(crate) fn edge_of(half: u32) -> u32 {
    half >> 1
}

#[derive(Clone, Copy, Debug)]
struct Half {
    origin: u32,
    next: u32,
    previous: u32,
}

const UNUSED: Half = Half {
    origin: NONE,
    next: NONE,
    previous: NONE,
};

/// A connected planar graph with a point at each vertex.
#[derive(Clone, Debug)]
pub(crate) struct Topology {
    pub(crate) vertices: Registry,
    pub(crate) edges: Registry,
    pub(crate) faces: Registry,
    points: Points,
    /// A half-edge that leaves each vertex.
    leaving: Table<u32>,
    /// The number of walls at each vertex.
    degrees: Table<u32>,
    halves: Table<Half>,
    /// Whether users see an edge run along its odd half, as when it takes over a bridge.
    reversed: Table<bool>,
}

rewind!(Topology, parts: [vertices, edges, faces, points, leaving, degrees, halves, reversed]);

impl Topology {
    /// A graph over the taken vertex slots, whose edges are yet to be placed and linked.
    pub(crate) fn unlinked(
        vertices: Registry,
        edges: Registry,
        points: Vec<Point>,
    ) -> Result<Self> {
        Ok(Topology {
            leaving: Table::filled(points.len(), NONE)?,
            degrees: Table::filled(points.len(), 0)?,
            halves: Table::filled(2 * edges.slot_count(), UNUSED)?,
            reversed: Table::filled(edges.slot_count(), false)?,
            faces: Registry::new(Kind::Face, 0, 0)?,
            vertices,
            edges,
            points: Table::new(points)?,
        })
    }

    /// After this, `extra` new vertices, edges and faces allocate nothing.
    pub(crate) fn reserve(&mut self, extra: usize) -> Result<()> {
        self.vertices.reserve(extra)?;
        self.edges.reserve(extra)?;
        self.faces.reserve(extra)?;
        self.points.reserve(extra)?;
        self.leaving.reserve(extra)?;
        self.degrees.reserve(extra)?;
        self.reversed.reserve(extra)?;
        self.halves.reserve(2 * extra)
    }

    #[inline(always)]
    pub(crate) fn points(&self) -> &Points {
        &self.points
    }

    #[inline(always)]
    pub(crate) fn point(&self, vertex: u32) -> Point {
        self.points[vertex]
    }

    #[inline(always)]
    pub(crate) fn origin(&self, half: u32) -> u32 {
        self.halves[half].origin
    }

    #[inline(always)]
    pub(crate) fn target(&self, half: u32) -> u32 {
        self.origin(twin(half))
    }

    #[inline(always)]
    pub(crate) fn ends(&self, half: u32) -> [u32; 2] {
        [self.origin(half), self.target(half)]
    }

    #[inline(always)]
    pub(crate) fn segment(&self, half: u32) -> [Point; 2] {
        [self.point(self.origin(half)), self.point(self.target(half))]
    }

    /// The edge's half that runs towards later points, and so has its face above it.
    #[inline]
    pub(crate) fn ascending_half(&self, edge: u32) -> u32 {
        let [from, to] = self.segment(2 * edge);
        2 * edge + u32::from(to.precedes(from))
    }

    #[inline(always)]
    pub(crate) fn next(&self, half: u32) -> u32 {
        self.halves[half].next
    }

    #[inline(always)]
    pub(crate) fn previous(&self, half: u32) -> u32 {
        self.halves[half].previous
    }

    /// The next half-edge counter-clockwise round the origin: the other side of the corner.
    #[inline]
    pub(crate) fn turned_left(&self, half: u32) -> u32 {
        work::tick();
        twin(self.previous(half))
    }

    #[inline]
    pub(crate) fn turned_right(&self, half: u32) -> u32 {
        work::tick();
        self.next(twin(half))
    }

    /// The half of a wall that runs the way that users see it.
    pub(crate) fn forward_half(&self, edge: u32) -> u32 {
        2 * edge + u32::from(self.reversed[edge])
    }

    pub(crate) fn set_forward(&mut self, half: u32) {
        self.reversed.put(edge_of(half), half % 2 == 1);
    }

    /// Whether users see this half-edge's edge.
    #[inline]
    pub(crate) fn is_wall(&self, half: u32) -> bool {
        self.edges.is_visible(edge_of(half))
    }

    #[inline]
    pub(crate) fn is_bridge(&self, half: u32) -> bool {
        edge_of(half) >= FRAME_SIZE && !self.is_wall(half)
    }

    #[inline]
    pub(crate) fn any_leaving(&self, vertex: u32) -> u32 {
        self.leaving[vertex]
    }

    /// The half-edges that leave a vertex, counter-clockwise.
    pub(crate) fn spokes(&self, vertex: u32) -> impl Iterator<Item = u32> + '_ {
        let first = self.any_leaving(vertex);
        successors(Some(first), move |&half| {
            Some(self.turned_left(half)).filter(|&h| h != first)
        })
    }

    /// The walls that leave a vertex, counter-clockwise.
    pub(crate) fn walls(&self, vertex: u32) -> impl Iterator<Item = u32> + '_ {
        self.spokes(vertex)
            .filter(|&half| self.is_wall(half))
            .take(self.degree(vertex))
    }

    /// The number of walls at a vertex.
    pub(crate) fn degree(&self, vertex: u32) -> usize {
        self.degrees[vertex] as usize
    }

    pub(crate) fn is_isolated(&self, vertex: u32) -> bool {
        self.degree(vertex) == 0
    }

    /// Enough of a vertex's walls to tell whether it has none, one, two or more.
    pub(crate) fn first_walls(&self, vertex: u32) -> [Option<u32>; 3] {
        let mut walls = self.walls(vertex);
        [(); 3].map(|()| walls.next())
    }

    /// The half-edges round a face, from `first` on.
    pub(crate) fn ring(&self, first: u32) -> impl Iterator<Item = u32> + '_ {
        successors(Some(first), move |&half| {
            work::tick();
            Some(self.next(half)).filter(|&h| h != first)
        })
    }

    /// Every edge in use, hidden or not.
    pub(crate) fn all_edges(&self) -> impl Iterator<Item = u32> + '_ {
        work::counted(0..self.edges.slot_count() as u32)
            .filter(|&edge| self.origin(2 * edge) != NONE)
    }

    pub(crate) fn add_vertex(&mut self, point: Point) -> u32 {
        let vertex = self.vertices.take();
        self.vertices.set_visible(vertex, true);
        self.points.put(vertex, point);
        self.leaving.put(vertex, NONE);
        self.degrees.put(vertex, 0);
        vertex
    }

    /// A new hidden edge, yet to be linked. Returns its half from `from` to `to`.
    pub(crate) fn add_edge(&mut self, from: u32, to: u32) -> u32 {
        let edge = self.edges.take();
        self.set_forward(2 * edge);
        self.place_edge(edge, [from, to]);
        2 * edge
    }

    /// Gives a taken edge slot its ends.
    pub(crate) fn place_edge(&mut self, edge: u32, ends: [u32; 2]) {
        for (half, origin) in (2 * edge..).zip(ends) {
            self.halves.put(half, Half { origin, ..UNUSED });
            self.leaving[origin] = half;
            self.degrees[origin] += u32::from(self.edges.is_visible(edge));
        }
    }

    /// Makes each half-edge follow the one before it in its ring.
    pub(crate) fn link(&mut self, run: &[u32]) {
        for pair in run.windows(2) {
            self.halves[pair[0]].next = pair[1];
            self.halves[pair[1]].previous = pair[0];
            self.leaving[self.halves[pair[1]].origin] = pair[1];
        }
    }

    /// Gives an edge an id, or ends its id.
    pub(crate) fn set_wall(&mut self, edge: u32, is_wall: bool) {
        let gain = i32::from(is_wall) - i32::from(self.edges.is_visible(edge));
        for end in self.ends(2 * edge) {
            self.degrees[end] = self.degrees[end].wrapping_add_signed(gain);
        }
        self.edges.set_visible(edge, is_wall);
    }

    /// Frees an edge that the rings have been linked past.
    pub(crate) fn release_edge(&mut self, edge: u32) {
        self.set_wall(edge, false);
        self.edges.release(edge);
        (self.halves[2 * edge], self.halves[2 * edge + 1]) = (UNUSED, UNUSED);
    }
}

//! A constrained Delaunay triangulation of the walls that block, inside the map's frame.
//!
//! Ties between points on one circle are broken by their coordinates. So the triangles depend on
//! the walls alone, and not on the edits or the queries that came before. Only their numbers do.

mod build;
mod dead_ends;
mod flip;
mod locate;
mod update;
mod vertex_set;

pub(super) use locate::Site;
pub(super) use vertex_set::VertexSet;

use std::iter::successors;
use std::ops::{Index, IndexMut};

use crate::error::Result;
use crate::geom::{Point, Sign, orient};
use crate::topology::FRAME_SIZE;
use crate::tree::{NONE, Pair, collected};
use crate::work;

/// A vertex of the mesh. It has the slot that it has in the map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Vertex(pub(super) u32);

impl Vertex {
    pub(super) const NONE: Vertex = Vertex(NONE);

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub(super) fn is_of_frame(self) -> bool {
        self.0 < FRAME_SIZE
    }
}

/// A half-edge of the mesh: one side of the triangle on its left, for which it may also stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Side(u32);

impl Side {
    pub(super) const NONE: Side = Side(NONE);

    #[inline(always)]
    pub(super) fn twin(self) -> Side {
        Side(self.0 ^ 1)
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Nothing crosses this edge.
const WALL: u32 = 1 << 31;
/// The triangle is in a [dead end](dead_ends).
const DEAD: u32 = 1 << 30;
/// This is the way out of that dead end.
const EXIT: u32 = 1 << 29;
/// At the apex, the triangle lies in a corner.
const CORNER: u32 = 1 << 28;
const SLOT: u32 = CORNER - 1;

/// What a walk needs of the triangle that it enters by a side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    /// The vertex opposite the side, and the flags.
    apex: u32,
    pub(super) next: Side,
    pub(super) previous: Side,
}

impl Entry {
    const UNUSED: Entry = Entry {
        apex: WALL,
        next: Side::NONE,
        previous: Side::NONE,
    };

    #[inline(always)]
    pub(super) fn apex(self) -> Vertex {
        Vertex(self.apex & SLOT)
    }

    #[inline(always)]
    pub(super) fn is_wall(self) -> bool {
        self.apex & WALL != 0
    }

    #[inline(always)]
    pub(super) fn is_dead_end(self) -> bool {
        self.apex & DEAD != 0
    }

    #[inline(always)]
    pub(super) fn apex_is_corner(self) -> bool {
        self.apex & CORNER != 0
    }

    fn set(&mut self, flag: u32, is_set: bool) {
        self.apex = self.apex & !flag | if is_set { flag } else { 0 };
    }
}

/// A vertex with its *corner*, if it has one: a free angle of more than a half turn between two
/// of its walls, or round its only one. Shortest paths turn nowhere else.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(super) struct Node {
    pub(super) point: Point,
    /// The far ends of the walls from which and to which the corner runs counter-clockwise.
    pub(super) flanks: [Vertex; 2],
    /// A side that leaves the vertex: the corner's first wall, if there is a corner.
    leaving: Side,
    walls: u32,
}

impl Node {
    const UNUSED: Node = Node {
        point: Point::new(0.0, 0.0),
        flanks: [Vertex::NONE; 2],
        leaving: Side::NONE,
        walls: 0,
    };

    pub(super) fn has_corner(&self) -> bool {
        self.flanks[0] != Vertex::NONE
    }

    /// Where the leg comes from that leaves the corner its widest shadow: along the other wall.
    pub(super) fn widest_approach(&self, turns_left: bool) -> Vertex {
        self.flanks[usize::from(!turns_left)]
    }

    /// Whether the line from a point through the corner has both walls on one side, or on it.
    #[inline(always)]
    pub(super) fn is_tangent(&self, mesh: &Mesh, from: Point) -> bool {
        let [first, last] = self.flank_sides(mesh, from);
        first * last >= 0
    }

    #[inline(always)]
    fn flank_sides(&self, mesh: &Mesh, from: Point) -> [Sign; 2] {
        // A leg along a wall would take the predicate to its exact stage.
        let side = |end: Point| {
            if end == from {
                0
            } else {
                orient(self.point, end, from)
            }
        };
        self.flanks.both(|flank| side(mesh.point(flank)))
    }

    /// Whether a taut path that comes to the corner from a point can turn right there, and left.
    #[inline(always)]
    pub(super) fn turns_after(&self, mesh: &Mesh, from: Point) -> [bool; 2] {
        let [first, last] = self.flank_sides(mesh, from);
        if first == 0 && last == 0 {
            let is_behind =
                mesh.point(self.flanks[0]).precedes(self.point) == from.precedes(self.point);
            return [is_behind; 2];
        }
        [first < 0 && last <= 0, first >= 0 && last > 0]
    }
}

#[derive(Debug)]
pub(super) struct Mesh {
    entries: Vec<Entry>,
    nodes: Vec<Node>,
    /// For each edge slot of the map, the ends of the wall that stands for it, if one does.
    walls: Vec<[Vertex; 2]>,
    /// A side of each edge that is out of use.
    spare: Vec<Side>,
    hints: locate::Hints,
    /// The sides of the triangles that the update under way has made or changed.
    changed: Vec<Side>,
}

impl Index<Side> for Mesh {
    type Output = Entry;

    #[inline(always)]
    fn index(&self, side: Side) -> &Entry {
        &self.entries[side.index()]
    }
}

impl IndexMut<Side> for Mesh {
    #[inline(always)]
    fn index_mut(&mut self, side: Side) -> &mut Entry {
        &mut self.entries[side.index()]
    }
}

impl Index<Vertex> for Mesh {
    type Output = Node;

    #[inline(always)]
    fn index(&self, vertex: Vertex) -> &Node {
        &self.nodes[vertex.index()]
    }
}

impl IndexMut<Vertex> for Mesh {
    #[inline(always)]
    fn index_mut(&mut self, vertex: Vertex) -> &mut Node {
        &mut self.nodes[vertex.index()]
    }
}

impl Mesh {
    pub(super) fn side_count(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn try_clone(&self) -> Result<Mesh> {
        Ok(Mesh {
            entries: work::collected(self.entries.iter().copied())?,
            nodes: work::collected(self.nodes.iter().copied())?,
            walls: collected(self.walls.iter().copied())?,
            spare: collected(self.spare.iter().copied())?,
            hints: self.hints.try_clone()?,
            changed: Vec::new(),
        })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.entries[..])
            + size_of_val(&self.nodes[..])
            + size_of_val(&self.walls[..])
            + size_of_val(&self.spare[..])
            + self.hints.bytes()
    }

    pub(super) fn walls(&self) -> impl Iterator<Item = [Point; 2]> {
        let in_use = self.walls.iter().filter(|ends| ends[0] != Vertex::NONE);
        in_use.map(|ends| ends.both(|end| self.point(end)))
    }

    #[inline(always)]
    pub(super) fn is_frame(&self, side: Side) -> bool {
        self[side].is_wall() && self.origin(side).is_of_frame()
    }

    /// The sides in use, in no useful order.
    pub(super) fn sides(&self) -> impl Iterator<Item = Side> {
        let all = (0..self.entries.len() as u32).map(Side);
        all.filter(|&side| self[side].next != Side::NONE)
    }

    /// The vertices that have a corner.
    pub(super) fn corners(&self) -> impl Iterator<Item = Vertex> {
        let all = (0..self.nodes.len() as u32).map(Vertex);
        all.filter(|&vertex| self[vertex].has_corner())
    }

    #[inline(always)]
    pub(super) fn point(&self, vertex: Vertex) -> Point {
        self[vertex].point
    }

    #[inline(always)]
    pub(super) fn origin(&self, side: Side) -> Vertex {
        self[self[side].next].apex()
    }

    #[inline(always)]
    pub(super) fn target(&self, side: Side) -> Vertex {
        self[self[side].previous].apex()
    }

    #[inline(always)]
    pub(super) fn ends(&self, side: Side) -> [Vertex; 2] {
        [self.origin(side), self.target(side)]
    }

    #[inline(always)]
    pub(super) fn segment(&self, side: Side) -> [Point; 2] {
        [self.point(self.origin(side)), self.point(self.target(side))]
    }

    /// The sides of a triangle, counter-clockwise from one of them.
    #[inline(always)]
    pub(super) fn triangle(&self, side: Side) -> [Side; 3] {
        [side, self[side].next, self[side].previous]
    }

    #[inline(always)]
    pub(super) fn vertices(&self, triangle: Side) -> [Vertex; 3] {
        let [a, b] = self.ends(triangle);
        [a, b, self[triangle].apex()]
    }

    /// One and the same side for each of a triangle's.
    #[inline(always)]
    pub(super) fn name(&self, triangle: Side) -> Side {
        let [a, b, c] = self.triangle(triangle);
        a.min(b).min(c)
    }

    /// The next side counter-clockwise round the origin.
    #[inline(always)]
    pub(super) fn turned_left(&self, side: Side) -> Side {
        self[side].previous.twin()
    }

    /// The sides that leave the origin of `first`, counter-clockwise from it.
    pub(super) fn spokes(&self, first: Side) -> impl Iterator<Item = Side> {
        successors(Some(first), move |&side| {
            work::tick();
            Some(self.turned_left(side)).filter(|&side| side != first)
        })
    }

    /// The same up to the next wall, which is left out.
    #[inline(always)]
    pub(super) fn fan(&self, first: Side) -> impl Iterator<Item = Side> {
        successors(Some(first), move |&side| {
            work::tick();
            Some(self.turned_left(side)).filter(|&side| !self[side].is_wall())
        })
    }

    /// The triangles in a vertex's corner, each as its side that leaves the vertex.
    #[inline(always)]
    pub(super) fn corner_fan(&self, vertex: Vertex) -> impl Iterator<Item = Side> {
        self.fan(self[vertex].leaving)
    }

    /// Finds a vertex's corner, and flags the triangles in it.
    fn find_corner(&mut self, vertex: Vertex) {
        let is_wall = |&side: &Side| self[side].is_wall();
        let first = self.spokes(self[vertex].leaving).find(is_wall);
        let (first, point) = (first.expect("a vertex has a wall"), self.point(vertex));
        let mut wall = first;
        self[vertex].flanks = [Vertex::NONE; 2];
        loop {
            let next_wall = self.turned_left(self.fan(wall).last().unwrap_or(wall));
            let flanks = [self.target(wall), self.target(next_wall)];
            let is_corner = wall == next_wall
                || orient(point, self.point(flanks[0]), self.point(flanks[1])) < 0;
            if is_corner {
                (self[vertex].flanks, self[vertex].leaving) = (flanks, wall);
            }
            loop {
                let opposite = self[wall].next;
                self[opposite].set(CORNER, is_corner);
                wall = self.turned_left(wall);
                if wall == next_wall {
                    break;
                }
            }
            if wall == first {
                return;
            }
        }
    }
}

//! Builds a mesh from all the walls at once: a sweep, and then flips.

use super::locate::Hints;
use super::{Entry, Mesh, Node, Side, Vertex, WALL};
use crate::error::{Error, Result};
use crate::map::FRAME_EDGES;
use crate::sweep::{Sides, triangle_sides};
use crate::topology::{FRAME_SIZE, Topology};
use crate::tree::{NONE, collected, filled, push, with_capacity};
use crate::work;

/// A load may flip so many edges for each vertex, times the logarithm of their number.
const FLIPS_AT_LOAD: usize = 8;

impl Mesh {
    /// The mesh of those edges of a map that `block`. O(n log n), and O(1) for each flip; there are a few
    /// for each vertex on most maps, but up to O(n²) in all.
    pub(in crate::route) fn new(topology: &Topology, blocks: impl Fn(u32) -> bool) -> Result<Mesh> {
        Mesh::build(topology, blocks, None, usize::MAX)
    }

    /// The mesh of all edges in O(n log n), unless it needs too many flips for that. The triangulation
    /// that the map was `loaded` with saves a sweep, and most flips.
    pub(in crate::route) fn after_load(
        topology: &Topology,
        loaded: Option<Sides>,
    ) -> Result<Option<Mesh>> {
        let size = topology.vertices.slot_count();
        let flips = FLIPS_AT_LOAD * size * size.ilog2() as usize;
        match Mesh::build(topology, |_| true, loaded, flips) {
            Err(Error::BeyondLimit(_)) => Ok(None),
            built => built.map(Some),
        }
    }

    /// Is beyond its limit if it needs more `flips`.
    fn build(
        topology: &Topology,
        blocks: impl Fn(u32) -> bool,
        loaded: Option<Sides>,
        mut flips: usize,
    ) -> Result<Mesh> {
        let mut mesh = Mesh {
            entries: Vec::new(),
            nodes: work::filled(topology.vertices.slot_count(), Node::UNUSED)?,
            walls: filled(topology.edges.slot_count(), [Vertex::NONE; 2])?,
            spare: Vec::new(),
            hints: Hints::default(),
            changed: Vec::new(),
        };
        for edge in topology.edges.visible_slots().filter(|&edge| blocks(edge)) {
            work::checkpoint()?;
            let ends = topology.ends(2 * edge).map(Vertex);
            mesh.walls[edge as usize] = ends;
            ends.into_iter().for_each(|end| mesh[end].walls += 1);
        }
        let all = (0..mesh.nodes.len() as u32).map(Vertex);
        let vertices = collected(all.filter(|&it| it.is_of_frame() || mesh[it].walls > 0))?;
        for &vertex in &vertices {
            mesh[vertex].point = topology.point(vertex.0);
        }
        // A load's triangulation has the isolated vertices too.
        let is_whole = vertices.len() == FRAME_SIZE as usize + topology.vertices.visible_count();
        let sides = loaded
            .filter(|_| is_whole)
            .map_or_else(|| mesh.sweep(&vertices), Ok)?;
        mesh.enter(sides, &vertices)?;
        let mut suspects = Vec::new();
        for side in (0..mesh.entries.len() as u32).step_by(2).map(Side) {
            push(&mut suspects, side)?;
            mesh.legalise(&mut suspects, |_, _| {
                flips = (flips.checked_sub(1)).ok_or(Error::BeyondLimit(String::new()))?;
                work::checkpoint()
            })?;
            work::checkpoint()?;
        }
        mesh.renumber()?;
        for &vertex in &vertices[FRAME_SIZE as usize..] {
            mesh.find_corner(vertex);
            work::checkpoint()?;
        }
        for side in (0..mesh.entries.len() as u32).map(Side) {
            mesh.peel(side, |_| Ok(()))?;
            work::checkpoint()?;
        }
        mesh.hints = Hints::new(&mesh)?;
        Ok(mesh)
    }

    /// Triangulates the walls in any way.
    fn sweep(&self, vertices: &[Vertex]) -> Result<Sides> {
        let mut numbers = filled(self.nodes.len(), NONE)?;
        for (number, vertex) in (0..).zip(vertices) {
            numbers[vertex.index()] = number;
        }
        let walls = self.walls.iter().filter(|ends| ends[0] != Vertex::NONE);
        let walls = walls.map(|ends| ends.map(|end| numbers[end.index()]));
        let edges = collected(FRAME_EDGES.into_iter().chain(walls))?;
        let points = collected(vertices.iter().map(|&vertex| self.point(vertex)))?;
        triangle_sides(&points, &edges)
    }

    /// Takes over a triangulation of the walls, whose origins count the `vertices`.
    fn enter(&mut self, Sides { origins, previous }: Sides, vertices: &[Vertex]) -> Result<()> {
        let walls = FRAME_EDGES.len() + self.walls().count();
        // Room for the first edits, which would otherwise copy the whole array.
        self.entries = with_capacity(origins.len() + origins.len() / 64)?;
        for (index, &before) in previous.iter().enumerate() {
            work::checkpoint()?;
            let flag = if index < 2 * walls { WALL } else { 0 };
            self.entries.push(Entry {
                apex: vertices[origins[before as usize] as usize].0 | flag,
                next: Side(previous[before as usize]),
                previous: Side(before),
            });
        }
        Ok(())
    }

    /// Orders the edges as their vertices are, which a bulk load has put along a Z-curve.
    fn renumber(&mut self) -> Result<()> {
        let edges = (0..self.entries.len() as u32).step_by(2).map(Side);
        let later_end = |mesh: &Mesh, side: Side| mesh.origin(side).max(mesh.target(side)).index();
        let mut starts = filled(self.nodes.len() + 1, 0u32)?;
        for side in edges.clone() {
            work::checkpoint()?;
            starts[later_end(self, side) + 1] += 2;
        }
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let places = work::collected(edges.map(|side| {
            let start = &mut starts[later_end(self, side)];
            *start += 2;
            *start - 2
        }))?;
        let renamed = |side: Side| Side(places[side.index() / 2] + side.0 % 2);
        // One field at a time, since a copy of all entries would set the peak of a load's memory.
        let mut moved = work::filled(self.entries.len(), 0)?;
        for (side, entry) in (0..).map(Side).zip(&self.entries) {
            work::checkpoint()?;
            self.nodes[entry.apex().index()].leaving = renamed(entry.previous);
            moved[renamed(side).index()] = entry.apex;
        }
        for (side, entry) in (0..).map(Side).zip(&mut self.entries) {
            entry.apex = moved[side.index()];
        }
        for (side, entry) in (0..).map(Side).zip(&self.entries) {
            work::checkpoint()?;
            moved[renamed(side).index()] = renamed(entry.previous).0;
        }
        for (entry, &previous) in self.entries.iter_mut().zip(&moved) {
            (entry.previous, entry.next) = (Side(previous), Side(moved[previous as usize]));
        }
        Ok(())
    }
}

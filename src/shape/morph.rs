//! Turns the old edges of a plan into its pieces, by the engine's edits.
//!
//! A path that moves is straightened and bent where that is legal, and otherwise built before its
//! old course is removed, so that the faces beside it keep their ids.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Shapes;
use super::heirs::Heirs;
use super::plan::Plan;
use super::witnesses::Witnesses;
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::map::Subdivision;
use crate::topology::{OUTER_FACE, Topology, edge_of, twin};
use crate::tree::{NONE, filled, push, with_capacity};

pub(super) struct Morph {
    /// The vertex at each point that is needed, or [`NONE`] until it is made.
    vertex_at: FxHashMap<u128, u32>,
    /// The half-edge along each piece, or [`NONE`] until it is made.
    halves: Vec<u32>,
    /// The ids of the edges that must go, and of the vertices. Some are gone already.
    stale_edges: FxHashSet<StaleEdge>,
    stale_vertices: Vec<u64>,
    /// The edges, other than pieces, beside which the covers may be wrong.
    suspects: Vec<u32>,
    /// Room for the longest path.
    path: Vec<Point>,
    witnesses: Witnesses,
}

/// An id that hashes by its slot alone. So the order of a set does not depend on generations, which
/// edits that were rolled back have used up.
#[derive(PartialEq, Eq)]
struct StaleEdge(u64);

impl Hash for StaleEdge {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.0 as u32);
    }
}

/// The map, with what must follow its edits.
struct Works<'a> {
    map: &'a mut Subdivision,
    shapes: &'a mut Shapes,
    heirs: &'a mut Heirs,
    plan: &'a Plan,
}

/// Turns the refusal of an edit that something is in the way of into `None`.
pub(super) fn if_clear<T>(outcome: Result<T>) -> Result<Option<T>> {
    use Error::{Crossing, EdgeExists, Occupied, ThroughVertex};
    match outcome {
        Err(Crossing { .. } | ThroughVertex { .. } | EdgeExists { .. } | Occupied { .. }) => {
            Ok(None)
        }
        outcome => outcome.map(Some),
    }
}

impl Morph {
    pub(super) fn new(topology: &Topology, plan: &Plan) -> Result<Self> {
        let mut vertex_at = FxHashMap::default();
        vertex_at.try_reserve(plan.pieces.ends.len())?;
        for point in plan.needed_points() {
            vertex_at.try_reserve(1)?;
            vertex_at.insert(point.key(), NONE);
        }
        let mut stale_vertices = with_capacity(plan.vertices.len())?;
        for &vertex in &plan.vertices {
            match vertex_at.get_mut(&topology.point(vertex).key()) {
                Some(slot) => *slot = vertex,
                None => stale_vertices.push(topology.vertices.id(vertex)),
            }
        }
        let paths = (0..plan.sources.len() as u32).map(|strand| plan.noder.path(strand).count());
        let mut stale_edges = FxHashSet::default();
        // Straightening makes one edge for each vertex, and bending two.
        stale_edges.try_reserve(plan.edges.len() + stale_vertices.len() + 2 * vertex_at.len())?;
        let mut morph = Morph {
            halves: filled(plan.pieces.ends.len(), NONE)?,
            stale_edges,
            suspects: Vec::new(),
            path: with_capacity(paths.max().unwrap_or(0))?,
            witnesses: Witnesses::default(),
            vertex_at,
            stale_vertices,
        };
        for &edge in &plan.edges {
            morph.note_edge(topology, plan, edge);
        }
        for &edge in &plan.spared {
            if let Some(piece) = plan.pieces.find(topology.segment(2 * edge)) {
                morph.halves[piece] = topology.ascending_half(edge);
            }
        }
        Ok(morph)
    }

    pub(super) fn find_witnesses(
        &mut self,
        shapes: &Shapes,
        map: &Subdivision,
        plan: &Plan,
    ) -> Result<()> {
        let stale = plan.edges.iter().filter(|&&edge| self.is_stale(map, edge));
        let is_rebuilt = |edge| !shapes.is_only_owner(plan.leaving, edge);
        self.witnesses = Witnesses::new(map, stale.copied(), is_rebuilt)?;
        Ok(())
    }

    /// A bound on the vertices, the edges and the faces that come or go.
    pub(super) fn slots_needed(&self) -> usize {
        self.halves.len() + self.stale_edges.capacity()
    }

    /// The half-edge that runs along a piece, from its earlier end.
    pub(super) fn half(&self, piece: usize) -> u32 {
        self.halves[piece]
    }

    pub(super) fn vertex(&self, point: Point) -> u32 {
        self.vertex_at[&point.key()]
    }

    /// After the run, the edges other than pieces beside which the covers may be wrong. Some are gone.
    pub(super) fn suspects(&self) -> impl Iterator<Item = u32> {
        self.suspects.iter().copied()
    }

    /// After the run, the vertices of the plan.
    pub(super) fn vertices(&self) -> impl Iterator<Item = u32> {
        self.vertex_at.values().copied()
    }

    fn is_stale(&self, map: &Subdivision, edge: u32) -> bool {
        self.stale_edges
            .contains(&StaleEdge(map.topology().edges.id(edge)))
    }

    fn note_edge(&mut self, topology: &Topology, plan: &Plan, edge: u32) {
        match plan.pieces.find(topology.segment(2 * edge)) {
            Some(piece) => self.halves[piece] = topology.ascending_half(edge),
            None => drop(self.stale_edges.insert(StaleEdge(topology.edges.id(edge)))),
        }
    }

    fn note_vertex(&mut self, works: &mut Works<'_>, vertex: u32) {
        let key = works.map.topology().point(vertex).key();
        *self
            .vertex_at
            .get_mut(&key)
            .expect("only needed vertices are made") = vertex;
        works.shapes.made.insert(vertex, ());
    }

    /// Leaves the plan's edges and vertices without owners, and the spared edges without the leaving ones.
    pub(super) fn run(
        &mut self,
        map: &mut Subdivision,
        shapes: &mut Shapes,
        heirs: &mut Heirs,
        plan: &Plan,
    ) -> Result<()> {
        let works = &mut Works {
            map,
            shapes,
            heirs,
            plan,
        };
        for &vertex in &plan.vertices {
            works.shapes.vertex_owners.remove(vertex);
        }
        for &id in &self.stale_vertices {
            works
                .shapes
                .made
                .remove(works.map.topology().vertices.resolve(id)?);
        }
        for &edge in &plan.edges {
            if works.shapes.is_only_owner(plan.leaving, edge) && self.is_stale(works.map, edge) {
                self.remove_edge(works, edge)?;
            }
        }
        for &edge in &plan.edges {
            works.shapes.edge_owners.remove(edge);
        }
        for &edge in &plan.spared {
            let owners = works.shapes.edge_owners.entry(edge);
            owners.retain(|owner| owner.shape != plan.leaving);
            works.map.note_change(edge);
        }
        self.thin_vertices(works)?;
        let strands = (0..plan.sources.len() as u32).zip(&plan.sources);
        for (strand, _) in strands.clone().filter(|(_, source)| source.edge != NONE) {
            self.bend(works, strand)?;
        }
        for (strand, _) in strands.clone().filter(|(_, source)| source.edge != NONE) {
            self.build(works, strand, true)?;
        }
        for StaleEdge(id) in std::mem::take(&mut self.stale_edges) {
            if let Ok(edge) = works.map.topology().edges.resolve(id) {
                self.remove_edge(works, edge)?;
            }
        }
        self.thin_vertices(works)?;
        if !self.witnesses.is_empty() {
            for (strand, _) in strands.clone().filter(|(_, source)| source.edge != NONE) {
                self.build(works, strand, false)?;
            }
            self.witnesses.restore(works.map);
        }
        for (strand, _) in strands {
            self.build(works, strand, false)?;
        }
        for &point in plan.noder.points() {
            self.ensure_vertex(works, point)?;
        }
        Ok(())
    }

    /// Removes a stale edge, and with it an end that is stale and has no other.
    fn remove_edge(&mut self, works: &mut Works<'_>, edge: u32) -> Result<()> {
        let (map, covers) = (&mut *works.map, &mut works.shapes.covers);
        let topology = map.topology();
        let is_loose_end = |&half: &u32| {
            let vertex = topology.origin(half);
            !self.vertex_at.contains_key(&topology.point(vertex).key())
                && topology.walls(vertex).nth(1).is_none()
        };
        if let Some(inward) = [2 * edge, 2 * edge + 1].into_iter().find(is_loose_end) {
            return map.detach(inward);
        }
        let mut faces = [2 * edge, 2 * edge + 1].map(|half| map.face(half));
        if covers.differ(faces) {
            faces.sort_unstable_by_key(|&face| (face == OUTER_FACE, map.wall_count(face)));
            self.suspect_face(map, faces[0])?;
            covers.copy(faces[1], faces[0])?;
        }
        covers.merge(map.remove_edge(2 * edge)?)
    }

    fn suspect_face(&mut self, map: &Subdivision, face: u32) -> Result<()> {
        let mut ring = map.topology().ring(map.forest().base(face));
        ring.try_for_each(|half| push(&mut self.suspects, edge_of(half)))
    }

    /// Tries an edit that bends or straightens the path along `half`, and so adds `gain` walls to
    /// the faces beside it. Any other change of their number is an island that has changed sides.
    fn reshape<const N: usize>(
        &mut self,
        works: &mut Works<'_>,
        (half, gain): (u32, i32),
        edit: impl FnOnce(&mut Subdivision) -> Result<[u32; N]>,
    ) -> Result<Option<[u32; N]>> {
        let (map, covers) = (&mut *works.map, &mut works.shapes.covers);
        let faces = [half, twin(half)].map(|half| map.face(half));
        let (due, differ) = (
            map.wall_count(faces[0]).wrapping_add_signed(gain),
            covers.differ(faces),
        );
        let Some(halves) = if_clear(edit(map))? else {
            return Ok(None);
        };
        let grown = covers.follow_bend(map, faces, halves[0])?.or_else(|| {
            let count = map.wall_count(faces[0]);
            (count != due).then_some(faces[usize::from(count < due)])
        });
        if let Some(face) = grown.filter(|_| differ) {
            self.suspect_face(map, face)?;
        }
        for half in halves {
            self.note_edge(map.topology(), works.plan, edge_of(half));
        }
        Ok(Some(halves))
    }

    /// Removes the stale vertices that have no edge, or two that a straight one can replace.
    fn thin_vertices(&mut self, works: &mut Works<'_>) -> Result<()> {
        for index in 0..self.stale_vertices.len() {
            let topology = works.map.topology();
            let Ok(vertex) = topology.vertices.resolve(self.stale_vertices[index]) else {
                continue;
            };
            match topology.first_walls(vertex) {
                [None, ..] => works.map.remove_isolated(vertex)?,
                [Some(first), Some(second), None] => {
                    let straighten =
                        |map: &mut Subdivision| Ok([map.straighten(twin(first), second)?]);
                    self.reshape(works, (first, -1), straighten)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn load_path(&mut self, plan: &Plan, strand: u32) {
        self.path.clear();
        self.path.extend(plan.noder.path(strand));
    }

    /// Makes the missing vertices of a path by splitting the stale edges that pass them by.
    fn bend(&mut self, works: &mut Works<'_>, strand: u32) -> Result<()> {
        self.load_path(works.plan, strand);
        let mut start = 0;
        for end in 1..self.path.len() {
            if self.vertex(self.path[end]) == NONE {
                continue;
            }
            let missing = std::mem::replace(&mut start, end) + 1..end;
            for index in missing {
                let ends = [self.path[index - 1], self.path[end]];
                let wall = works.map.wall_between(ends.map(|point| self.vertex(point)));
                let Some(half) = wall.filter(|&half| self.is_stale(works.map, edge_of(half)))
                else {
                    break;
                };
                let at = self.path[index];
                let Some([_, second]) =
                    self.reshape(works, (half, 1), |map| map.split(half, at))?
                else {
                    break;
                };
                self.note_vertex(works, works.map.topology().origin(second));
            }
        }
        Ok(())
    }

    fn ensure_vertex(&mut self, works: &mut Works<'_>, at: Point) -> Result<()> {
        if self.vertex(at) == NONE {
            let vertex = works.map.insert_isolated(at, works.map.place(at))?;
            self.note_vertex(works, vertex);
        }
        Ok(())
    }

    /// Adds the missing pieces of a path. While stale edges remain, it may have to leave some out.
    fn build(&mut self, works: &mut Works<'_>, strand: u32, tentatively: bool) -> Result<()> {
        self.load_path(works.plan, strand);
        // A ring grows from its first point and is removed towards it, so its bridge need not move.
        if works.plan.sources[strand as usize].descends {
            self.path.reverse();
        }
        if self.vertex(self.path[0]) == NONE && self.vertex(self.path[self.path.len() - 1]) != NONE
        {
            self.path.reverse();
        }
        self.ensure_vertex(works, self.path[0])?;
        for index in 1..self.path.len() {
            let ends = [self.path[index - 1], self.path[index]];
            let [from, to] = ends.map(|point| self.vertex(point));
            let piece = works
                .plan
                .pieces
                .find(ends)
                .expect("a path is made of pieces");
            if self.halves[piece] != NONE || from == NONE {
                continue;
            }
            let built = match to {
                NONE => works.map.attach(from, ends[1]).map(|half| (half, None)),
                _ => works.map.insert_edge(from, to),
            };
            let built = if tentatively {
                if_clear(built)?
            } else {
                Some(built?)
            };
            if let Some((half, change)) = built {
                works.shapes.covers.split(change)?;
                works.heirs.split(change);
                if to == NONE {
                    self.note_vertex(works, works.map.topology().target(half));
                }
                self.halves[piece] = works.map.topology().ascending_half(edge_of(half));
            }
        }
        Ok(())
    }
}

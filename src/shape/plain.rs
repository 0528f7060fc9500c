//! The edits of single vertices and edges, on a map that may have shapes.
//!
//! An edit that would change the course of a shape is refused. One that changes a piece of an
//! adopted edge cuts that piece out of it, and leaves the rest as two edges of their own.

use super::{Owner, Owners, Shapes};
use crate::error::{Error, Result};
use crate::geom::{Point, is_within};
use crate::map::Subdivision;
use crate::topology::{Topology, edge_of};

impl Shapes {
    /// Makes a vertex the user's, so that it outlasts the shapes that touch it.
    pub(crate) fn keep(&mut self, vertex: u32) {
        self.made.remove(vertex);
    }

    /// Makes room to [keep](Shapes::keep) so many vertices.
    pub(crate) fn prepare_to_keep(&mut self, vertices: usize) -> Result<()> {
        if self.made.is_empty() {
            return Ok(());
        }
        self.made.reserve(vertices)
    }

    pub(crate) fn insert_edge(&mut self, map: &mut Subdivision, ends: [u32; 2]) -> Result<u32> {
        self.prepare_covers(map, 0)?;
        self.prepare_to_keep(2)?;
        self.join(map, ends)
    }

    /// The same, with room made for it.
    pub(super) fn join(&mut self, map: &mut Subdivision, ends: [u32; 2]) -> Result<u32> {
        let (half, change) = map.insert_edge(ends[0], ends[1])?;
        self.covers.split(change)?;
        ends.into_iter().for_each(|vertex| self.keep(vertex));
        Ok(half)
    }

    pub(crate) fn remove_edge(&mut self, map: &mut Subdivision, edge: u32) -> Result<()> {
        let half = map.topology().forward_half(edge);
        let change = self.cut_out(map, &[edge], |shapes, map| {
            map.remove_edge(half)
                .inspect(|_| shapes.forget_layers(&[edge]))
        })?;
        self.covers.merge(change)
    }

    /// Returns the halves of the two new edges.
    pub(crate) fn split(
        &mut self,
        map: &mut Subdivision,
        edge: u32,
        at: Point,
    ) -> Result<[u32; 2]> {
        let half = map.topology().forward_half(edge);
        if self.owners(edge).is_empty() || !is_within(map.topology().segment(half), at) {
            return self.reshape(map, &[edge], |map| map.split(half, at));
        }
        let mut copy = Owners::with_capacity(self.owners(edge).len())?;
        copy.extend_from_slice(self.owners(edge));
        self.edge_owners.reserve(2)?;
        let halves = map.split(half, at)?;
        let lists = self.edge_owners.remove(edge).into_iter().chain([copy]);
        for (half, owners) in halves.into_iter().zip(lists) {
            self.edge_owners.insert(edge_of(half), owners);
        }
        Ok(halves)
    }

    pub(crate) fn remove_isolated(&self, map: &mut Subdivision, vertex: u32) -> Result<()> {
        self.refuse_dot(map.topology(), vertex)?;
        map.remove_isolated(vertex)
    }

    /// Removes the vertex that `inward` leaves, with that edge.
    pub(crate) fn detach(&mut self, map: &mut Subdivision, inward: u32) -> Result<()> {
        self.refuse_dot(map.topology(), map.topology().origin(inward))?;
        let edges = [edge_of(inward)];
        self.cut_out(map, &edges, |shapes, map| {
            map.detach(inward)
                .inspect(|()| shapes.forget_layers(&edges))
        })
    }

    /// Removes the vertex between two halves. Returns the new half, unless the paths through the
    /// vertex have seen to their own edges.
    pub(crate) fn straighten(
        &mut self,
        map: &mut Subdivision,
        [first, second]: [u32; 2],
    ) -> Result<Option<u32>> {
        let (vertex, mut edges) = (map.topology().origin(second), [first, second].map(edge_of));
        edges.sort_unstable();
        self.refuse_dot(map.topology(), vertex)?;
        if self
            .owners(edges[0])
            .iter()
            .any(|&owner| self.owns(owner, edges[1]))
        {
            return self.give_up(map, vertex).map(|()| None);
        }
        let [merged] = self.reshape(map, &edges, |map| Ok([map.straighten(first, second)?]))?;
        Ok(Some(merged))
    }

    /// All pieces of an adopted edge share its value.
    pub(crate) fn set_edge_value(
        &mut self,
        map: &mut Subdivision,
        edge: u32,
        value: u64,
    ) -> Result<()> {
        let pieces = self.change_adopted(map.topology(), edge, |shapes, slot| {
            shapes.records[slot].shape.label = value;
        })?;
        for edge in pieces.into_iter().chain([edge]) {
            map.set_edge_value(edge, value);
        }
        Ok(())
    }

    /// The refusal to change an edge that a shape runs along.
    pub(super) fn owned(&self, topology: &Topology, edge: u32, owner: Owner) -> Error {
        Error::EdgeOwned {
            edge: topology.segment(2 * edge),
            shape: self.registry.id(owner.shape),
        }
    }

    /// Makes room for one edit, and for `extra` more faces.
    pub(super) fn prepare_covers(&mut self, map: &Subdivision, extra: usize) -> Result<()> {
        if self.covers.is_bare() {
            return Ok(());
        }
        self.covers
            .reserve_faces(map, extra + Subdivision::SLOTS_PER_EDIT)
    }

    /// Runs an edit that bends or straightens `edges`. The new edges get the layers of them all.
    fn reshape<const N: usize>(
        &mut self,
        map: &mut Subdivision,
        edges: &[u32],
        edit: impl FnOnce(&mut Subdivision) -> Result<[u32; N]>,
    ) -> Result<[u32; N]> {
        self.prepare_covers(map, 0)?;
        let faces = [2 * edges[0], 2 * edges[0] + 1].map(|half| map.face(half));
        let layers = (edges.iter()).fold(0, |all, &edge| all | self.edge_layers(edge));
        let halves = self.cut_out(map, edges, |shapes, map| {
            let halves = edit(map)?;
            shapes.forget_layers(edges);
            for half in halves {
                shapes.plain_layers.set(edge_of(half), layers);
            }
            Ok(halves)
        })?;
        self.covers.follow_bend(map, faces, halves[0])?;
        Ok(halves)
    }

    pub(super) fn refuse_dot(&self, topology: &Topology, vertex: u32) -> Result<()> {
        match self.dots(vertex) {
            [] => Ok(()),
            _ => Err(Error::VertexOwned {
                vertex: topology.point(vertex),
            }),
        }
    }
}

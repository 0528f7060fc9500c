//! The edits of single vertices and edges, on a map that may have shapes.
//!
//! An edit that would change the course of a shape is refused. One that changes a piece of an
//! adopted edge cuts that piece out of it, and leaves the rest as two edges of their own.

use super::{Owner, Shape, Shapes, owners_with_capacity};
use crate::error::{Error, Result};
use crate::geom::{Point, is_within, orient};
use crate::map::Subdivision;
use crate::topology::{Topology, edge_of};
use crate::tree::{collected, push};

/// What is left of an adopted edge on one side of a piece.
struct Remainder {
    owner: Owner,
    edges: Vec<u32>,
    shape: Shape,
}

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
        let mut copy = owners_with_capacity(self.owners(edge).len())?;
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
        let (owners, pieces) = self.adopted_along(map.topology(), edge)?;
        for owner in owners {
            self.records[owner.shape].shape.label = value;
        }
        for edge in pieces.into_iter().chain([edge]) {
            map.set_edge_value(edge, value);
        }
        Ok(())
    }

    /// The adopted edges that an edge is a piece of, and all their pieces.
    pub(super) fn adopted_along(
        &self,
        topology: &Topology,
        edge: u32,
    ) -> Result<(Vec<Owner>, Vec<u32>)> {
        let owners = self.owners(edge).iter().copied();
        let owners = collected(owners.filter(|&owner| self.is_adopted(owner)))?;
        let paths = owners
            .iter()
            .flat_map(|&owner| self.whole_path(topology, edge, owner));
        let pieces = collected(paths.map(edge_of))?;
        Ok((owners, pieces))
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

    /// The path of `owner`, outwards from both ends of `edge`, which comes twice.
    fn whole_path(
        &self,
        topology: &Topology,
        edge: u32,
        owner: Owner,
    ) -> impl Iterator<Item = u32> {
        let halves = [2 * edge, 2 * edge + 1].into_iter();
        halves.flat_map(move |half| self.path(topology, half, owner))
    }

    /// Runs an edit that moves or removes the sorted `edges`, and cuts them out of the edges that own them.
    /// The edit sees to their layers, for which there is room.
    pub(super) fn cut_out<T>(
        &mut self,
        map: &mut Subdivision,
        edges: &[u32],
        edit: impl FnOnce(&mut Self, &mut Subdivision) -> Result<T>,
    ) -> Result<T> {
        let (mut cut, mut remainders, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        for &edge in edges {
            for &owner in self.owners(edge) {
                if !self.is_adopted(owner) {
                    return Err(self.owned(map.topology(), edge, owner));
                }
                push(&mut cut, owner.shape)?;
                for half in [2 * edge, 2 * edge + 1] {
                    push(&mut ends, map.topology().origin(half))?;
                    if let Some(remainder) = self.remainder(map.topology(), half, owner, edges)? {
                        push(&mut remainders, remainder)?;
                    }
                }
            }
        }
        self.prepare_layers(edges.len() + 1)?;
        if cut.is_empty() {
            return edit(self, map);
        }
        cut.sort_unstable();
        cut.dedup();
        self.reserve_records(cut.len() + 2 * remainders.len() + edges.len())?;
        self.prepare_to_keep(ends.len())?;
        self.edge_owners.reserve(edges.len())?;
        let outcome = edit(self, map)?;
        ends.into_iter().for_each(|vertex| self.keep(vertex));
        for edge in edges {
            self.edge_owners.remove(*edge);
        }
        for Remainder {
            owner,
            edges,
            shape,
        } in &mut remainders
        {
            let shape = self.add_record(std::mem::take(shape));
            self.records
                .layers
                .set(shape, self.shape_layers(owner.shape));
            for edge in edges {
                let owners = self.edge_owners.entry(*edge);
                owners.retain(|other| other != owner);
                owners.push(Owner { shape, index: 0 });
                owners.sort_unstable();
            }
        }
        cut.into_iter().for_each(|slot| self.drop_record(slot));
        for remainder in remainders {
            self.release_if_whole(map.topology(), remainder.edges[0]);
        }
        Ok(outcome)
    }

    /// The part of an adopted edge that lies beyond `half`, up to the next of the `cut` edges. A part
    /// between two of them is found from the earlier along the adopted edge only.
    fn remainder(
        &self,
        topology: &Topology,
        half: u32,
        owner: Owner,
        cut: &[u32],
    ) -> Result<Option<Remainder>> {
        let stays = |&half: &u32| cut.binary_search(&edge_of(half)).is_err();
        let halves = collected(self.path(topology, half, owner).skip(1).take_while(stays))?;
        let Some(&last) = halves.last() else {
            return Ok(None);
        };
        let mut ends = [half, last].map(|half| topology.point(topology.target(half)));
        let [from, to] = self.segment(owner);
        // A path is monotone in x and y, so the two products have no opposite signs.
        if ends[1].minus(ends[0]).dot(to.minus(from)) < 0.0 {
            if ends[1] != from {
                return Ok(None);
            }
            ends.reverse();
        }
        Ok(Some(Remainder {
            owner,
            edges: collected(halves.into_iter().map(edge_of))?,
            shape: Shape::polyline([ends], self.shape(owner.shape).label)?,
        }))
    }

    /// Makes the adopted edge that `edge` is a piece of plain again, if nothing shares it and only
    /// the user's vertices split it. Without the memory for that it stays adopted, which is as valid.
    pub(super) fn release_if_whole(&mut self, topology: &Topology, edge: u32) {
        let &[owner] = self.owners(edge) else { return };
        let [from, to] = self.segment(owner);
        let is_plain = |half: u32| {
            let vertex = topology.target(half);
            self.owners(edge_of(half)).len() == 1
                && !self.made.contains(vertex)
                && orient(from, to, topology.point(vertex)) == 0
        };
        if !self.is_adopted(owner) || !self.whole_path(topology, edge, owner).all(is_plain) {
            return;
        }
        let pieces = self.whole_path(topology, edge, owner).count();
        if self.edge_owners.reserve(pieces).is_err() || self.prepare_layers(pieces).is_err() {
            return;
        }
        let layers = self.shape_layers(owner.shape);
        for first in [2 * edge, 2 * edge + 1] {
            let mut next = Some(first);
            while let Some(half) = next {
                next = self.onward(topology, half, owner);
                self.edge_owners.remove(edge_of(half));
                self.plain_layers.set(edge_of(half), layers);
            }
        }
        self.drop_record(owner.shape);
    }
}

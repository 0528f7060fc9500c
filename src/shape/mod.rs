//! Labelled shapes on a map: which edges and vertices they own, and which faces they cover.
//!
//! Each segment of a shape is a path of edges, which list it among their owners. A plain edge that
//! a shape splits or shares is *adopted*: it gets a hidden record, and is kept like a segment until
//! it is whole and alone again.
//!
//! The state is the records, the owners of edges and of vertices, the layers, the cells of grids, and the set of vertices
//! that no user made. Covers and bends follow from it.

mod adopted;
mod bends;
mod check;
mod commit;
mod covers;
mod geometry;
mod grid;
mod healing;
mod heirs;
mod label;
mod layers;
mod load;
mod morph;
mod owners;
mod place;
mod plain;
mod plan;
mod records;
mod reshape;
mod saved;
mod sets;
mod stretches;
mod witnesses;

pub use geometry::{Shape, ShapeKind};
pub(crate) use grid::{Bitmap, Cell, Frame};
pub use grid::{GridOptions, OccupancyGrid};
pub(crate) use layers::Filter;
pub use load::Crossings;
pub(crate) use load::load_segments;
pub(crate) use place::Base;
pub(crate) use saved::SavedShape;

use std::iter::successors;

use crate::error::Result;
use crate::geom::Point;
use crate::heal::Repair;
use crate::locate::Whereabouts;
use crate::map::Subdivision;
use crate::topology::{Kind, Registry, Topology, edge_of};
use crate::tree::{PagedMap, Shared, collected, push, rewind};
use crate::work;
use bends::Bends;
use covers::Covers;
use grid::Grids;
use layers::Masks;
use owners::{Owner, Owners, segments_of};
use records::{Record, Records};
use sets::Member;

/// All that a map knows of its shapes.
#[derive(Clone, Debug)]
pub(crate) struct Shapes {
    /// Shapes are visible, and adopted edges hidden.
    pub(crate) registry: Registry,
    records: Records,
    next_age: u64,
    edge_owners: PagedMap<u32, Owners>,
    vertex_owners: PagedMap<u32, Owners>,
    /// The vertices that go when nothing needs them. Any other is the user's.
    made: PagedMap<u32, ()>,
    /// The layers of the edges that have no owners.
    plain_layers: Masks,
    grids: Grids,
    covers: Covers,
    bends: Bends,
    /// What healing last changed.
    pub(crate) repairs: Option<Shared<Vec<Repair>>>,
}

rewind!(
    Shapes,
    parts: [registry, records, edge_owners, vertex_owners, made, plain_layers, grids, covers],
    values: [next_age, bends, repairs]
);

impl Shapes {
    pub(crate) fn new() -> Result<Self> {
        Ok(Shapes {
            registry: Registry::new(Kind::Shape, 0, 0)?,
            records: Records::default(),
            next_age: 0,
            edge_owners: PagedMap::default(),
            vertex_owners: PagedMap::default(),
            made: PagedMap::default(),
            plain_layers: Masks::default(),
            grids: Grids::default(),
            covers: Covers::default(),
            bends: Bends::default(),
            repairs: None,
        })
    }

    /// For a grid, it has no points: see [`Shapes::outline`].
    pub(crate) fn shape(&self, slot: u32) -> &Shape {
        &self.records[slot].shape
    }

    #[inline]
    pub(crate) fn face_label(&self, face: u32) -> u64 {
        self.covers.label(face)
    }

    /// The shapes that cover a face, the newest first.
    pub(crate) fn covering(&self, face: u32) -> Result<Vec<u32>> {
        let mut slots = Vec::new();
        self.covers
            .each(face, |member| push(&mut slots, member.shape))?;
        Ok(slots)
    }

    /// The shapes that run along an edge, the newest first.
    pub(crate) fn along(&self, edge: u32) -> Result<Vec<u32>> {
        self.newest_first(self.owners(edge).iter())
    }

    /// The shapes whose outlines or points touch a vertex, the newest first.
    pub(crate) fn through(&self, topology: &Topology, vertex: u32) -> Result<Vec<u32>> {
        self.newest_first(self.owners_round(topology, vertex))
    }

    fn newest_first<'a>(&self, owners: impl Iterator<Item = &'a Owner>) -> Result<Vec<u32>> {
        let mut members = collected(self.members(owners))?;
        members.sort_unstable();
        members.dedup();
        collected(members.iter().rev().map(|member| member.shape))
    }

    fn members<'a>(&self, owners: impl Iterator<Item = &'a Owner>) -> impl Iterator<Item = Member> {
        let shapes = owners.filter(|&&owner| !self.is_adopted(owner));
        shapes.map(|owner| self.records.member(owner.shape))
    }

    fn is_adopted(&self, owner: Owner) -> bool {
        !self.registry.is_visible(owner.shape)
    }

    /// Whether a slot holds a shape or an adopted edge.
    fn is_in_use(&self, slot: u32) -> bool {
        self.registry.is_visible(slot) || self.shape(slot).parts().len() > 0
    }

    fn segment(&self, owner: Owner) -> [Point; 2] {
        match self.grid(owner.shape) {
            Some(grid) => self.grids.segment(grid, owner),
            None => self.shape(owner.shape).segment(owner.index),
        }
    }

    /// Every segment of a record with its index, in the order of its outline.
    fn segments(&self, slot: u32) -> Result<impl Iterator<Item = (u32, [Point; 2])>> {
        let (segments, grid) = (self.outline(slot)?.segments(), self.grid(slot));
        Ok(segments.map(move |segment| grid.map_or(segment, |it| grid::as_run(it, segment.1))))
    }

    fn owners(&self, edge: u32) -> &[Owner] {
        self.edge_owners.get(edge).map_or(&[], |owners| owners)
    }

    fn owns(&self, owner: Owner, edge: u32) -> bool {
        self.owners(edge).binary_search(&owner).is_ok()
    }

    /// Whether an edge has owners, and all are segments of one shape.
    fn is_only_owner(&self, shape: u32, edge: u32) -> bool {
        let owners = self.owners(edge);
        !owners.is_empty() && segments_of(shape, owners) == owners.len()
    }

    /// The owners of a vertex itself, which are single points.
    fn dots(&self, vertex: u32) -> &[Owner] {
        self.vertex_owners.get(vertex).map_or(&[], |owners| owners)
    }

    fn owners_round(&self, topology: &Topology, vertex: u32) -> impl Iterator<Item = &Owner> {
        let walls = topology.walls(vertex);
        let along = walls.flat_map(|half| self.owners(edge_of(half)));
        along.chain(self.dots(vertex))
    }

    /// The half-edge that follows `half` on the path of `owner`.
    fn onward(&self, topology: &Topology, half: u32, owner: Owner) -> Option<u32> {
        let vertex = topology.target(half);
        if self.segment(owner).contains(&topology.point(vertex)) {
            return None;
        }
        let mut walls = topology.walls(vertex).inspect(|_| work::tick());
        walls.find(|&next| edge_of(next) != edge_of(half) && self.owns(owner, edge_of(next)))
    }

    /// The path of `owner` from `first` on.
    fn path(&self, topology: &Topology, first: u32, owner: Owner) -> impl Iterator<Item = u32> {
        successors(Some(first), move |&half| self.onward(topology, half, owner))
    }

    /// Visits the vertex where each segment of a shape starts, and then the half-edges of its path.
    fn walk(
        &self,
        map: &Subdivision,
        shape: u32,
        visit: impl FnMut(Owner, u32, Option<u32>) -> Result<()>,
    ) -> Result<()> {
        self.walk_segments(map, shape, self.segments(shape)?, visit)
    }

    fn walk_segments(
        &self,
        map: &Subdivision,
        shape: u32,
        segments: impl Iterator<Item = (u32, [Point; 2])>,
        mut visit: impl FnMut(Owner, u32, Option<u32>) -> Result<()>,
    ) -> Result<()> {
        let (topology, mut vertex) = (map.topology(), 0);
        for (index, [from, to]) in segments {
            let owner = Owner { shape, index };
            if topology.point(vertex) != from
                && let Whereabouts::Vertex(start) = map.whereabouts(from)
            {
                vertex = start;
            }
            visit(owner, vertex, None)?;
            if from != to {
                let first = topology
                    .walls(vertex)
                    .find(|&half| self.owns(owner, edge_of(half)));
                for half in first
                    .into_iter()
                    .flat_map(|half| self.path(topology, half, owner))
                {
                    vertex = topology.target(half);
                    visit(owner, vertex, Some(half))?;
                }
            }
        }
        Ok(())
    }

    fn reserve_records(&mut self, extra: usize) -> Result<()> {
        self.registry.reserve(extra)?;
        self.prepare_layers(extra)?;
        self.records.table.reserve(extra)
    }

    /// Gives a shape a hidden slot.
    fn add_record(&mut self, shape: Shape) -> u32 {
        let (slot, age) = (self.registry.take(), self.next_age);
        self.records.table.put(slot, Record::new(shape, age));
        self.next_age += 1;
        slot
    }

    /// Gives a shape a slot with an id.
    fn add_shape(&mut self, shape: Shape) -> u32 {
        let slot = self.add_record(shape);
        self.registry.set_visible(slot, true);
        slot
    }

    fn drop_record(&mut self, slot: u32) {
        self.records[slot] = Record::default();
        self.records.layers.clear(slot);
        self.registry.release(slot);
    }
}

//! The layers of shapes and plain edges, and what they block.
//!
//! An edge with owners is on their layers: an adopted edge keeps its own in its record. Whenever the
//! layers of an edge, or of a face beside it, may have changed, the edge goes into the map's journal.

use super::{ShapeKind, Shapes};
use crate::error::{Result, ensure};
use crate::map::Subdivision;
use crate::topology::{Topology, edge_of};
use crate::tree::{PagedMap, collected, push, rewind};

/// The layers of whatever has not been given any.
pub(crate) const FIRST_LAYER: u32 = 1;

/// What stops a traveller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Filter {
    /// The layers whose edges block.
    pub(crate) walls: u32,
    /// The layers whose polygons may not be entered.
    pub(crate) solid: u32,
    /// The layers whose polygons may not be left, or 0.
    pub(crate) within: u32,
}

/// The layers of some kind of slot. Only those other than [`FIRST_LAYER`] take memory.
#[derive(Clone, Debug, Default)]
pub(super) struct Masks {
    others: PagedMap<u32, u32>,
    /// How many of them are 0.
    blank: usize,
}

rewind!(Masks, parts: [others], values: [blank]);

impl Masks {
    pub(super) fn is_unused(&self) -> bool {
        self.others.is_empty()
    }

    #[inline]
    pub(super) fn get(&self, slot: u32) -> u32 {
        self.others.get(slot).map_or(FIRST_LAYER, |&layers| layers)
    }

    /// Makes room to set so many slots, and to clear as many.
    pub(super) fn reserve(&mut self, slots: usize) -> Result<()> {
        self.others.reserve(slots)
    }

    pub(super) fn set(&mut self, slot: u32, layers: u32) {
        self.blank -= usize::from(self.get(slot) == 0);
        self.blank += usize::from(layers == 0);
        if layers == FIRST_LAYER {
            self.others.remove(slot);
        } else {
            self.others.insert(slot, layers);
        }
    }

    pub(super) fn clear(&mut self, slot: u32) {
        self.set(slot, FIRST_LAYER);
    }

    /// Each slot that is not on the first layer alone, rising, with its layers.
    pub(super) fn listed(&self) -> Result<Vec<[u32; 2]>> {
        let mut list = collected(self.others.iter().map(|(slot, &layers)| [slot, layers]))?;
        list.sort_unstable();
        Ok(list)
    }

    fn check(&self, may_have_layers: impl Fn(u32) -> bool) -> Result<()> {
        for (slot, _) in self.others.iter() {
            ensure!(may_have_layers(slot), "slot {slot} has stray layers");
        }
        let blank = self.others.iter().filter(|&(_, &layers)| layers == 0);
        ensure!(blank.count() == self.blank, "empty layers are miscounted");
        Ok(())
    }
}

impl Shapes {
    /// Whether a visible edge is on a layer of walls, or beside a barred face.
    #[inline]
    pub(crate) fn blocks(&self, map: &Subdivision, filter: Filter, edge: u32) -> bool {
        let is_barred = |half| self.is_barred(filter, map.face(half));
        self.edge_layers(edge) & filter.walls != 0
            || (filter.solid | filter.within != 0
                && (is_barred(2 * edge) || is_barred(2 * edge + 1)))
    }

    /// Whether a solid polygon covers a face, or none of those that may not be left. O(1).
    #[inline]
    pub(crate) fn is_barred(&self, filter: Filter, face: u32) -> bool {
        if filter.solid | filter.within == 0 {
            return false;
        }
        let layers = self.covers.layers(face);
        layers & filter.solid != 0 || (filter.within != 0 && layers & filter.within == 0)
    }

    /// Whether no shape or plain edge has the layers 0. O(1).
    pub(crate) fn is_every_edge_on_a_layer(&self) -> bool {
        self.plain_layers.blank + self.records.layers.blank == 0
    }

    /// Whether anything has other layers than it had at first.
    #[inline]
    pub(crate) fn has_layers(&self) -> bool {
        !(self.plain_layers.is_unused() && self.records.layers.is_unused())
    }

    pub(crate) fn shape_layers(&self, shape: u32) -> u32 {
        self.records.layers.get(shape)
    }

    /// The layers of all that runs along a visible edge.
    #[inline]
    pub(crate) fn edge_layers(&self, edge: u32) -> u32 {
        if !self.has_layers() {
            return FIRST_LAYER;
        }
        match self.owners(edge) {
            [] => self.plain_layers.get(edge),
            owners => (owners.iter()).fold(0, |all, owner| all | self.shape_layers(owner.shape)),
        }
    }

    /// The layers of a vertex's edges and of the points of shapes there, or the first if it has neither.
    pub(crate) fn vertex_layers(&self, topology: &Topology, vertex: u32) -> u32 {
        if !self.has_layers() {
            return FIRST_LAYER;
        }
        let walls = topology
            .walls(vertex)
            .map(|half| self.edge_layers(edge_of(half)));
        let dots = self
            .dots(vertex)
            .iter()
            .map(|dot| self.shape_layers(dot.shape));
        walls
            .chain(dots)
            .reduce(|a, b| a | b)
            .unwrap_or(FIRST_LAYER)
    }

    pub(crate) fn set_shape_layers(
        &mut self,
        map: &mut Subdivision,
        shape: u32,
        layers: u32,
    ) -> Result<()> {
        if self.shape_layers(shape) == layers {
            return Ok(());
        }
        let mut edges = Vec::new();
        self.walk(map, shape, |_, _, half| {
            half.map_or(Ok(()), |half| push(&mut edges, edge_of(half)))
        })?;
        let inward = match self.shape(shape).kind() {
            ShapeKind::Polygon => self.inward_halves(map, edges.iter(), shape)?,
            _ => Vec::new(),
        };
        self.records.layers.reserve(1)?;
        self.records.layers.set(shape, layers);
        edges.into_iter().for_each(|edge| map.note_change(edge));
        self.spread_layers(map, shape, inward.into_iter())
    }

    /// All pieces of an adopted edge share its layers. Refuses an edge that only shapes run along.
    pub(crate) fn set_edge_layers(
        &mut self,
        map: &mut Subdivision,
        edge: u32,
        layers: u32,
    ) -> Result<()> {
        let Some(&first) = self.owners(edge).first() else {
            self.plain_layers.reserve(1)?;
            self.plain_layers.set(edge, layers);
            map.note_change(edge);
            return Ok(());
        };
        let owners = self.owners(edge).iter();
        let adopted = owners.filter(|&&owner| self.is_adopted(owner)).count();
        if adopted == 0 {
            return Err(self.owned(map.topology(), edge, first));
        }
        self.records.layers.reserve(2 * adopted)?;
        let pieces = self.change_adopted(map.topology(), edge, |shapes, slot| {
            shapes.records.layers.set(slot, layers);
        })?;
        pieces.into_iter().for_each(|edge| map.note_change(edge));
        Ok(())
    }

    /// Makes room for an edit that hands on layers to so many edges and records.
    pub(super) fn prepare_layers(&mut self, slots: usize) -> Result<()> {
        if self.has_layers() {
            self.plain_layers.reserve(slots)?;
            self.records.layers.reserve(slots)?;
        }
        Ok(())
    }

    pub(super) fn forget_layers(&mut self, edges: &[u32]) {
        edges.iter().for_each(|&edge| self.plain_layers.clear(edge));
    }

    /// The ids and layers of those of `edges` that have any to hand on.
    pub(super) fn layers_by_id(
        &self,
        topology: &Topology,
        edges: &[u32],
    ) -> Result<Vec<(u64, u32)>> {
        let all = edges
            .iter()
            .map(|&edge| (topology.edges.id(edge), self.edge_layers(edge)));
        collected(all.filter(|&(_, layers)| layers != FIRST_LAYER))
    }

    pub(super) fn check_layers(&self, topology: &Topology) -> Result<()> {
        let is_plain = |edge| topology.edges.has(edge) && self.owners(edge).is_empty();
        let is_record = |slot| (slot as usize) < self.records.table.len() && self.is_in_use(slot);
        self.plain_layers.check(is_plain)?;
        self.records.layers.check(is_record)
    }
}

#[cfg(test)]
mod tests;

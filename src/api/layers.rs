//! The layers of shapes and plain edges. docs/layers.md has their rules.

use super::{EdgeId, Map, ShapeId};
use crate::error::Result;

impl Map {
    /// Puts a shape on the layers whose bits are set. At first they are 1, and they outlast moves
    /// and replacements.
    ///
    /// O(log² n) for each of its parts, and the degree of each vertex on it. A polygon adds
    /// O(log n) for each edge on or inside it.
    pub fn set_shape_layers(&mut self, shape: ShapeId, layers: u32) -> Result<()> {
        self.edit(|map| {
            let slot = map.shape_slot(shape)?;
            map.shapes.set_shape_layers(&mut map.engine, slot, layers)
        })
    }

    /// Puts a plain edge on the layers whose bits are set. At first they are 1. An edge that only
    /// shapes run along is refused.
    ///
    /// O(1). If shapes have split the edge, all its pieces change, at the degree of each vertex on it.
    pub fn set_edge_layers(&mut self, edge: EdgeId, layers: u32) -> Result<()> {
        self.edit(|map| {
            let slot = map.edge_slot(edge)?;
            map.shapes.set_edge_layers(&mut map.engine, slot, layers)
        })
    }

    /// The layers of a shape. O(1).
    pub fn shape_layers(&self, shape: ShapeId) -> Result<u32> {
        Ok(self.shapes.shape_layers(self.shape_slot(shape)?))
    }

    /// The layers of all the shapes and plain edges along an edge, together. O(1) for each of them.
    pub fn edge_layers(&self, edge: EdgeId) -> Result<u32> {
        Ok(self.shapes.edge_layers(self.edge_slot(edge)?))
    }
}

//! Shapes and their labels.

use super::{EdgeId, FaceId, Map, VertexId};
use crate::error::Result;
use crate::geom::{Point, Pose};
use crate::shape::{Base, Crossings, Shape, Shapes};
use crate::tree::collected;

/// Names a shape. It survives moves and other edits, is never 0, and once removed is an error for good.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct ShapeId(pub u64);

impl Map {
    /// Loads shapes, each newer than those before it, in O(log n) for each segment and each
    /// pair that cross or touch away from their ends. [`Map::shapes`] then lists their ids in the same order.
    pub fn from_shapes(
        shapes: impl IntoIterator<Item = Shape>,
        crossings: Crossings,
    ) -> Result<Map> {
        let (engine, shapes) = Shapes::load(shapes.into_iter(), crossings)?;
        Map::loaded(engine, shapes)
    }

    /// Adds a shape as the newest. It may touch, overlap and cross anything.
    ///
    /// O(log² n) for each of its segments, each edge and hole that they meet, and each edge inside it;
    /// and O(log n) for each other segment at each edge and vertex that they meet.
    pub fn insert_shape(&mut self, shape: Shape) -> Result<ShapeId> {
        self.edit(|map| {
            let slot = map.shapes.insert(&mut map.engine, shape)?;
            Ok(map.shape_id(slot))
        })
    }

    /// Removes a shape with the splits that it made in other edges. The user's vertices stay.
    /// Costs as much as inserting it.
    pub fn remove_shape(&mut self, id: ShapeId) -> Result<()> {
        self.edit_shape(id, |map, slot| {
            map.shapes.replace(&mut map.engine, slot, None)
        })
    }

    /// Gives a shape another geometry and label. It keeps its id, and is no newer than before.
    /// The faces beside it keep their ids, as far as they are still there.
    pub fn replace_shape(&mut self, id: ShapeId, shape: Shape) -> Result<()> {
        self.edit_shape(id, |map, slot| {
            map.shapes.replace(&mut map.engine, slot, Some(shape))
        })
    }

    /// Adds `offset` to each point of a shape, and rounds the sums. Otherwise like [`Map::replace_shape`].
    pub fn move_shape(&mut self, id: ShapeId, offset: Point) -> Result<()> {
        let pose = Pose {
            offset,
            ..Pose::default()
        };
        self.edit_shape(id, |map, slot| {
            map.shapes
                .place(&mut map.engine, slot, &pose, Base::Present)
        })
    }

    /// Puts a shape at a pose from the geometry that it was inserted or last replaced with. So no rounding
    /// adds up, and the default pose restores it exactly. Otherwise like [`Map::replace_shape`].
    pub fn place_shape(&mut self, id: ShapeId, pose: &Pose) -> Result<()> {
        self.edit_shape(id, |map, slot| {
            map.shapes.place(&mut map.engine, slot, pose, Base::Home)
        })
    }

    fn edit_shape(
        &mut self,
        id: ShapeId,
        change: impl FnOnce(&mut Map, u32) -> Result<()>,
    ) -> Result<()> {
        let slot = self.shape_slot(id)?;
        match self.shapes.grid(slot) {
            Some(_) => self.compound_edit(|map| change(map, slot)),
            None => self.edit(|map| change(map, slot)),
        }
    }

    /// A shape as it was given, without the points where it is split. For a grid it is the outline
    /// of the blocked cells, which takes O(cells) to trace once after each update.
    pub fn shape(&self, id: ShapeId) -> Result<&Shape> {
        self.shapes.outline(self.shape_slot(id)?)
    }

    /// The same for its kind and label alone, which leaves a grid untraced.
    pub(crate) fn bare_shape(&self, id: ShapeId) -> Result<&Shape> {
        Ok(self.shapes.shape(self.shape_slot(id)?))
    }

    /// The number of shapes.
    pub fn shape_count(&self) -> usize {
        self.shapes.registry.visible_count()
    }

    /// The ids of all shapes.
    pub fn shapes(&self) -> impl Iterator<Item = ShapeId> {
        let slots = self.shapes.registry.visible_slots();
        slots.map(|slot| self.shape_id(slot))
    }

    /// The label of the newest polygon that covers a face, or 0. O(1).
    pub fn face_label(&self, face: FaceId) -> Result<u64> {
        Ok(self.shapes.face_label(self.face_slot(face)?))
    }

    /// The label of the newest shape that covers a point or passes through it, or 0. It goes by the
    /// segments as they were given, however rounding has bent their edges.
    ///
    /// O(log² n), and O(log n) for each segment that passes within rounding of the point.
    pub fn label_at(&self, at: Point) -> Result<u64> {
        let at = at.validated("the point")?;
        (self.shapes).label_at(&self.engine, at, self.engine.whereabouts(at))
    }

    /// The polygons that cover a face, the newest first.
    pub fn face_shapes(&self, face: FaceId) -> Result<Vec<ShapeId>> {
        self.shape_ids(self.shapes.covering(self.face_slot(face)?)?)
    }

    /// The shapes that run along an edge, the newest first.
    pub fn edge_shapes(&self, edge: EdgeId) -> Result<Vec<ShapeId>> {
        self.shape_ids(self.shapes.along(self.edge_slot(edge)?)?)
    }

    /// The shapes that pass through a vertex or have a point there, the newest first.
    pub fn vertex_shapes(&self, vertex: VertexId) -> Result<Vec<ShapeId>> {
        let vertex = self.vertex_slot(vertex)?;
        self.shape_ids(self.shapes.through(self.engine.topology(), vertex)?)
    }

    pub(super) fn shape_slot(&self, id: ShapeId) -> Result<u32> {
        self.shapes.registry.resolve(id.0)
    }

    pub(super) fn shape_id(&self, slot: u32) -> ShapeId {
        ShapeId(self.shapes.registry.id(slot))
    }

    fn shape_ids(&self, slots: Vec<u32>) -> Result<Vec<ShapeId>> {
        collected(slots.into_iter().map(|slot| self.shape_id(slot)))
    }
}

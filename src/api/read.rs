//! Reading the map back.

use super::{EdgeId, FaceId, Map, VertexId};
use crate::error::Result;
use crate::geom::Point;
use crate::topology::{OUTER_FACE, edge_of, twin};
use crate::tree::{collected, with_capacity};

impl Map {
    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.engine.topology().vertices.visible_count()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.engine.topology().edges.visible_count()
    }

    /// The number of faces, the unbounded one included.
    pub fn face_count(&self) -> usize {
        self.engine.topology().faces.visible_count()
    }

    /// Every vertex.
    pub fn vertices(&self) -> impl Iterator<Item = VertexId> {
        self.engine
            .topology()
            .vertices
            .visible_slots()
            .map(|slot| self.vertex_id(slot))
    }

    /// Every edge.
    pub fn edges(&self) -> impl Iterator<Item = EdgeId> {
        self.engine
            .topology()
            .edges
            .visible_slots()
            .map(|slot| self.edge_id(slot))
    }

    /// Every face.
    pub fn faces(&self) -> impl Iterator<Item = FaceId> {
        self.engine
            .topology()
            .faces
            .visible_slots()
            .map(|slot| self.face_id(slot))
    }

    /// The unbounded face. Its id never changes.
    pub fn outer_face(&self) -> FaceId {
        self.face_id(OUTER_FACE)
    }

    /// Where a vertex is.
    pub fn vertex_point(&self, vertex: VertexId) -> Result<Point> {
        Ok(self.engine.topology().point(self.vertex_slot(vertex)?))
    }

    /// The edges of a vertex, counter-clockwise.
    pub fn vertex_edges(&self, vertex: VertexId) -> Result<impl Iterator<Item = EdgeId>> {
        let walls = self.engine.topology().walls(self.vertex_slot(vertex)?);
        Ok(walls.map(|half| self.edge_id(edge_of(half))))
    }

    /// The value that the user keeps on a vertex.
    pub fn vertex_value(&self, vertex: VertexId) -> Result<u64> {
        Ok(self
            .engine
            .topology()
            .vertices
            .value(self.vertex_slot(vertex)?))
    }

    /// The vertices that an edge runs from and to. A bulk load may reverse a segment.
    pub fn edge_ends(&self, edge: EdgeId) -> Result<[VertexId; 2]> {
        let ends = self.engine.topology().ends(self.forward_half(edge)?);
        Ok(ends.map(|vertex| self.vertex_id(vertex)))
    }

    /// The faces left and right of an edge, which may be the same. O(log n).
    pub fn edge_faces(&self, edge: EdgeId) -> Result<[FaceId; 2]> {
        let half = self.forward_half(edge)?;
        Ok([half, twin(half)].map(|half| self.face_id(self.engine.face(half))))
    }

    /// The value that the user keeps on an edge.
    pub fn edge_value(&self, edge: EdgeId) -> Result<u64> {
        Ok(self.engine.topology().edges.value(self.edge_slot(edge)?))
    }

    /// The rings round a face, each with the face on its left and its first vertex not repeated. A
    /// bounded face's outer ring comes first. A dangling edge is walked both ways, and an isolated
    /// vertex is a ring of one. Linear in their size.
    pub fn face_rings(&self, face: FaceId) -> Result<Vec<Vec<VertexId>>> {
        let rings = self.engine.face_rings(self.face_slot(face)?)?;
        let mut named = with_capacity(rings.len())?;
        for ring in rings {
            named.push(collected(
                ring.into_iter().map(|vertex| self.vertex_id(vertex)),
            )?);
        }
        Ok(named)
    }

    /// The area of a face without its holes; infinity for the unbounded face. Linear in its rings.
    pub fn face_area(&self, face: FaceId) -> Result<f64> {
        Ok(self.engine.face_area(self.face_slot(face)?))
    }
}

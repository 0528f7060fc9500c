//! Reading the subdivision back.

use super::Monotone;
use crate::error::Result;
use crate::geom::Point;
use crate::topology::Kind;
use crate::tree::{collected, push};
use crate::{EdgeId, FaceId, VertexId};

impl Monotone {
    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.elements(Kind::Vertex).ids.visible_count()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.elements(Kind::Edge).ids.visible_count()
    }

    /// The number of faces, with the unbounded one.
    pub fn face_count(&self) -> usize {
        self.elements(Kind::Face).ids.visible_count()
    }

    fn ids(&self, kind: Kind) -> impl Iterator<Item = u64> {
        let ids = &self.elements(kind).ids;
        ids.visible_slots().map(|slot| ids.id(slot))
    }

    /// Every vertex.
    pub fn vertices(&self) -> impl Iterator<Item = VertexId> {
        self.ids(Kind::Vertex).map(VertexId)
    }

    /// Every edge.
    pub fn edges(&self) -> impl Iterator<Item = EdgeId> {
        self.ids(Kind::Edge).map(EdgeId)
    }

    /// Every face.
    pub fn faces(&self) -> impl Iterator<Item = FaceId> {
        self.ids(Kind::Face).map(FaceId)
    }

    /// The unbounded face, whose id never changes.
    pub fn outer_face(&self) -> FaceId {
        FaceId(self.id(self.outer[0]))
    }

    /// Where a vertex is. O(1).
    pub fn vertex_point(&self, vertex: VertexId) -> Result<Point> {
        Ok(self.point(self.resolve(Kind::Vertex, vertex.0)?))
    }

    /// The edges of a vertex, counter-clockwise from the leftmost one down. O(log n) for each.
    pub fn vertex_edges(&self, vertex: VertexId) -> Result<Vec<EdgeId>> {
        let vertex = self.resolve(Kind::Vertex, vertex.0)?;
        let clockwise = self.fan(vertex, 1).chain(self.fan(vertex, 0));
        let mut edges = collected(clockwise.map(|(edge, _)| EdgeId(self.id(edge))))?;
        edges.reverse();
        Ok(edges)
    }

    /// The lower and the upper end of an edge. O(log n).
    pub fn edge_ends(&self, edge: EdgeId) -> Result<[VertexId; 2]> {
        let edge = self.resolve(Kind::Edge, edge.0)?;
        Ok([0, 1].map(|side| VertexId(self.id(self.end(edge, side)))))
    }

    /// The faces to the left and right of an edge, looking up. O(log n).
    pub fn edge_faces(&self, edge: EdgeId) -> Result<[FaceId; 2]> {
        let edge = self.resolve(Kind::Edge, edge.0)?;
        Ok([0, 1].map(|side| FaceId(self.id(self.tour.face(edge, side).0))))
    }

    /// The start of each edge round a face, which is on their left, from its lowest vertex.
    /// O(log n) for each.
    pub fn face_ring(&self, face: FaceId) -> Result<Vec<VertexId>> {
        let (face, mut ring) = (self.resolve(Kind::Face, face.0)?, Vec::new());
        for side in [1, 0] {
            let is_outer = self.outer.contains(&face);
            let mut stop = if is_outer { self.outer[1 - side] } else { face };
            for _ in 0..self.stop(stop).steps[side] {
                stop = self.tour.along(stop, side, 1);
                if self.stop(stop).kind == Kind::Edge {
                    push(&mut ring, VertexId(self.id(self.end(stop, 1 - side))))?;
                }
            }
        }
        Ok(ring)
    }
}

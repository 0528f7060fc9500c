//! Ids and the answers of queries, as C sees them.

use crate::{FaceId, Hit, Location, Point};

/// Names a vertex of one map.
pub type taut_vertex = u64;
/// Names an edge of one map.
pub type taut_edge = u64;
/// Names a face of one map.
pub type taut_face = u64;
/// Names a shape of one map.
pub type taut_shape = u64;

/// The values of `kind` in a location or a hit.
#[repr(C)]
pub enum taut_kind {
    TAUT_NONE = 0,
    TAUT_VERTEX = 1,
    TAUT_EDGE = 2,
    TAUT_FACE = 3,
}

/// What lies at a point.
#[repr(C)]
pub struct taut_location {
    /// TAUT_VERTEX, TAUT_EDGE or TAUT_FACE.
    pub kind: u32,
    /// An id of that kind.
    pub id: u64,
}

/// Where a ray ends, or another point that a query finds.
#[repr(C)]
pub struct taut_hit {
    /// TAUT_VERTEX or TAUT_EDGE, or TAUT_NONE for a miss.
    pub kind: u32,
    /// An id of that kind, or 0 for a miss.
    pub id: u64,
    /// Exact on a vertex, rounded on an edge, and NaN for a miss.
    pub point: Point,
    /// From the origin, whatever the length of the direction. Infinity for a miss.
    pub distance: f64,
}

impl From<Location> for taut_location {
    #[inline]
    fn from(location: Location) -> Self {
        let (kind, id) = match location {
            Location::Vertex(vertex) => (taut_kind::TAUT_VERTEX, vertex.0),
            Location::Edge(edge) => (taut_kind::TAUT_EDGE, edge.0),
            Location::Face(face) => (taut_kind::TAUT_FACE, face.0),
        };
        let kind = kind as u32;
        taut_location { kind, id }
    }
}

impl From<Option<Hit>> for taut_hit {
    #[inline]
    fn from(hit: Option<Hit>) -> Self {
        let Some(hit) = hit else {
            return taut_hit {
                kind: taut_kind::TAUT_NONE as u32,
                id: 0,
                point: Point::new(f64::NAN, f64::NAN),
                distance: f64::INFINITY,
            };
        };
        let taut_location { kind, id } = hit.location.into();
        taut_hit {
            kind,
            id,
            point: hit.point,
            distance: hit.distance,
        }
    }
}

#[inline]
pub(super) fn face_or_any(face: taut_face) -> Option<FaceId> {
    (face != 0).then_some(FaceId(face))
}

//! Faces, edges and paths as GeoJSON, WKT and WKB.

mod encode;

use super::polygon::simple_rings;
use crate::error::{Error, Result};
use crate::{EdgeId, FaceId, Map, Point};
use encode::{Encoder, Geometry};

/// A format to write. In each, a double reads back as the same double.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// RFC 7946, in UTF-8.
    GeoJson,
    /// Well-known text.
    Wkt,
    /// Well-known binary, little-endian.
    Wkb,
}

fn wkb_count(items: usize) -> Result<u32> {
    u32::try_from(items).map_err(|_| Error::BeyondLimit(format!("WKB cannot list {items} items")))
}

impl Map {
    /// Writes a collection with one valid polygon for each face, in the order given. Dangling edges
    /// and isolated vertices are left out, and the unbounded face is an empty polygon. GeoJSON has
    /// the properties `id` and `label`.
    pub fn write_faces(&self, faces: &[FaceId], format: Format) -> Result<Vec<u8>> {
        Encoder::collection(format, faces, |encoder, &face| {
            let properties = [("id", face.0), ("label", self.face_label(face)?)];
            encoder.member(&Geometry::Polygon(&simple_rings(self, face)?), &properties)
        })
    }

    /// Writes a collection with one line for each edge, in the order given. GeoJSON has the
    /// properties `id` and `value`.
    pub fn write_edges(&self, edges: &[EdgeId], format: Format) -> Result<Vec<u8>> {
        Encoder::collection(format, edges, |encoder, &edge| {
            let [from, to] = self.edge_ends(edge)?;
            let ends = [self.vertex_point(from)?, self.vertex_point(to)?];
            let properties = [("id", edge.0), ("value", self.edge_value(edge)?)];
            encoder.member(&Geometry::Line(&ends), &properties)
        })
    }
}

/// Writes a path as a line. A path of one point is a point, and no path is an empty line.
pub fn write_path(path: &[Point], format: Format) -> Result<Vec<u8>> {
    for point in path {
        point.validated("the path's point")?;
    }
    match path {
        [point] => Encoder::single(format, &Geometry::Point(*point)),
        _ => Encoder::single(format, &Geometry::Line(path)),
    }
}

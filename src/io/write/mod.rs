//! Faces, edges and paths as GeoJSON, WKT and WKB.

mod encode;
mod properties;

use super::polygon::simple_rings;
use crate::error::{Error, Result};
use crate::{EdgeId, FaceId, Map, Point, ShapeId};
use encode::{Encoder, Geometry};
use properties::Properties;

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
    /// the CRS, the properties `id` and `label`, and those of the newest polygon over the face.
    pub fn write_faces(&self, faces: &[FaceId], format: Format) -> Result<Vec<u8>> {
        Encoder::collection(format, self.crs(), faces, |encoder, &face| {
            let properties = Properties {
                id: face.0,
                number: ("label", self.face_label(face)?),
                feature: self.newest_properties(|| self.face_shapes(face))?,
            };
            encoder.member(&Geometry::Polygon(&simple_rings(self, face)?), &properties)
        })
    }

    /// Writes a collection with one line for each edge, in the order given. GeoJSON has the CRS,
    /// the properties `id` and `value`, and those of the newest shape along the edge.
    pub fn write_edges(&self, edges: &[EdgeId], format: Format) -> Result<Vec<u8>> {
        Encoder::collection(format, self.crs(), edges, |encoder, &edge| {
            let [from, to] = self.edge_ends(edge)?;
            let ends = [self.vertex_point(from)?, self.vertex_point(to)?];
            let properties = Properties {
                id: edge.0,
                number: ("value", self.edge_value(edge)?),
                feature: self.newest_properties(|| self.edge_shapes(edge))?,
            };
            encoder.member(&Geometry::Line(&ends), &properties)
        })
    }

    /// Like [`write_path`], but GeoJSON has the map's CRS.
    pub fn write_path(&self, path: &[Point], format: Format) -> Result<Vec<u8>> {
        write_path_in(self.crs(), path, format)
    }

    fn newest_properties(
        &self,
        shapes: impl FnOnce() -> Result<Vec<ShapeId>>,
    ) -> Result<Option<&str>> {
        if !self.features.has_properties() {
            return Ok(None);
        }
        (shapes()?.first()).map_or(Ok(None), |&shape| self.shape_properties(shape))
    }
}

/// Writes a path as a line. A path of one point is a point, and no path is an empty line.
pub fn write_path(path: &[Point], format: Format) -> Result<Vec<u8>> {
    write_path_in(None, path, format)
}

fn write_path_in(crs: Option<&str>, path: &[Point], format: Format) -> Result<Vec<u8>> {
    for point in path {
        point.validated("the path's point")?;
    }
    match path {
        [point] => Encoder::single(format, crs, &Geometry::Point(*point)),
        _ => Encoder::single(format, crs, &Geometry::Line(path)),
    }
}

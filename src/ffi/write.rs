//! Writing faces, edges and paths.

use std::mem::MaybeUninit;

use super::args::{Buffer, array, unknown};
use super::guard::{Outcome, guard};
use super::handle::readable;
use super::map::taut_map;
use super::status::taut_status;
use super::types::{taut_edge, taut_face};
use crate::{EdgeId, FaceId, Format, Point};

/// The values of a `format` argument.
#[repr(C)]
pub enum taut_format {
    TAUT_GEOJSON = 1,
    TAUT_WKT = 2,
    /// Little-endian.
    TAUT_WKB = 3,
}

fn checked(format: u32) -> Outcome<Format> {
    match format {
        _ if format == taut_format::TAUT_GEOJSON as u32 => Ok(Format::GeoJson),
        _ if format == taut_format::TAUT_WKT as u32 => Ok(Format::Wkt),
        _ if format == taut_format::TAUT_WKB as u32 => Ok(Format::Wkb),
        _ => Err(unknown("format", format)),
    }
}

/// ---- Writing geometry ----
///
/// In every format a double reads back as the same double. No zero ends the text.
///
/// Writes a collection with one valid polygon for each face, in the order given. Dangling edges and
/// isolated vertices are left out, and the unbounded face is an empty polygon. GeoJSON has the CRS,
/// the properties `id` and `label`, and those of the newest polygon over the face.
/// Cost: linear in the boundaries of the faces, with what is left out. In a map with properties,
/// also that of taut_map_face_shapes for each. Errors: UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_write_faces(
    map: Option<&taut_map>,
    faces: *const taut_face,
    size: usize,
    format: u32,
    buffer: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let faces = unsafe { array(faces.cast::<FaceId>(), size, "faces") }?;
        buffer.copy(&readable(map)?.write_faces(faces, checked(format)?)?)
    })
}

/// Writes a collection with one line for each edge, in the order given. GeoJSON has the CRS, the
/// properties `id` and `value`, and those of the newest shape along the edge.
/// Cost: O(k). In a map with properties, also that of taut_map_edge_shapes for each edge.
/// Errors: UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_write_edges(
    map: Option<&taut_map>,
    edges: *const taut_edge,
    size: usize,
    format: u32,
    buffer: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let edges = unsafe { array(edges.cast::<EdgeId>(), size, "edges") }?;
        buffer.copy(&readable(map)?.write_edges(edges, checked(format)?)?)
    })
}

/// Writes a path as a line. A path of one point is a point, and no path is an empty line.
/// Cost: O(k). Errors: UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_write_path(
    points: *const Point,
    size: usize,
    format: u32,
    buffer: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let points = unsafe { array(points, size, "points") }?;
        buffer.copy(&crate::write_path(points, checked(format)?)?)
    })
}

/// Like taut_write_path, but GeoJSON has the map's CRS.
/// Cost: O(k). Errors: UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_write_path(
    map: Option<&taut_map>,
    points: *const Point,
    size: usize,
    format: u32,
    buffer: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let points = unsafe { array(points, size, "points") }?;
        buffer.copy(&readable(map)?.write_path(points, checked(format)?)?)
    })
}

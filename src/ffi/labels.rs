//! Reading labels and shapes back.

use std::mem::MaybeUninit;

use super::args::Buffer;
use super::guard::guard;
use super::handle::{answer, readable};
use super::map::taut_map;
use super::shapes::taut_shape_kind;
use super::status::taut_status;
use super::types::{taut_edge, taut_face, taut_shape, taut_vertex};
use crate::{EdgeId, FaceId, Map, Point, ShapeId, VertexId};

/// The whole of an export that lists some shapes.
///
/// # Safety
/// As for [`Buffer::new`].
unsafe fn list(
    map: Option<&taut_map>,
    (buffer, capacity, count): (*mut taut_shape, usize, Option<&mut MaybeUninit<usize>>),
    query: impl FnOnce(&Map) -> crate::Result<Vec<ShapeId>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let shapes = query(readable(map)?)?;
        buffer.fill(shapes.len(), shapes.iter().map(|shape| shape.0))
    })
}

/// ---- Labels ----
///
/// Gives the label of the newest polygon that covers a face, or 0.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_face_label(
    map: Option<&taut_map>,
    face: taut_face,
    label: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    answer(map, (label, "label"), |map| map.face_label(FaceId(face)))
}

/// Gives the label of the newest shape that covers a point or passes through it, or 0. It goes by
/// the segments as they were given, however rounding has bent their edges.
/// Cost: O(log^2 n). Each edge within rounding of the point adds as much again, and each segment
/// along it O(log n).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_label_at(
    map: Option<&taut_map>,
    at: Point,
    label: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    answer(map, (label, "label"), |map| map.label_at(at))
}

/// Lists the polygons that cover a face, the newest first.
/// Cost: O(k).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_face_shapes(
    map: Option<&taut_map>,
    face: taut_face,
    buffer: *mut taut_shape,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    unsafe {
        list(map, (buffer, capacity, count), |map| {
            map.face_shapes(FaceId(face))
        })
    }
}

/// Lists the shapes that run along an edge, the newest first.
/// Cost: O(s log s), for the s segments along it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_edge_shapes(
    map: Option<&taut_map>,
    edge: taut_edge,
    buffer: *mut taut_shape,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    unsafe {
        list(map, (buffer, capacity, count), |map| {
            map.edge_shapes(EdgeId(edge))
        })
    }
}

/// Lists the shapes that pass through a vertex or have a point there, the newest first.
/// Cost: O(degree + s log s), for the s segments and points there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_vertex_shapes(
    map: Option<&taut_map>,
    vertex: taut_vertex,
    buffer: *mut taut_shape,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    unsafe {
        list(map, (buffer, capacity, count), |map| {
            map.vertex_shapes(VertexId(vertex))
        })
    }
}

/// Counts the shapes.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_shape_count(
    map: Option<&taut_map>,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    answer(map, (count, "count"), |map| Ok(map.shape_count()))
}

/// Lists the shapes: after a load in the order given, and after edits in no particular order.
/// Cost: O(n), for the largest n that the map has had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_shapes(
    map: Option<&taut_map>,
    buffer: *mut taut_shape,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        buffer.fill(map.shape_count(), map.shapes().map(|shape| shape.0))
    })
}

/// Gives a shape's label.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_shape_label(
    map: Option<&taut_map>,
    shape: taut_shape,
    label: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    answer(map, (label, "label"), |map| {
        Ok(map.bare_shape(ShapeId(shape))?.label())
    })
}

/// Gives a shape's `taut_shape_kind`.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_shape_kind(
    map: Option<&taut_map>,
    shape: taut_shape,
    kind: Option<&mut MaybeUninit<u32>>,
) -> taut_status {
    answer(map, (kind, "kind"), |map| {
        Ok(taut_shape_kind::from(map.bare_shape(ShapeId(shape))?.kind()) as u32)
    })
}

/// Lists a shape's own points, part after part, and the size of each part. Repeated points and empty
/// parts are left out, a ring does not repeat its first point, and each single point is a part.
/// Cost: O(k).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_shape_points(
    map: Option<&taut_map>,
    shape: taut_shape,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
    part_sizes: *mut usize,
    part_capacity: usize,
    part_count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let points = unsafe { Buffer::new(buffer, capacity, count) };
        let names = ["part_sizes", "part_count"];
        let sizes = unsafe { Buffer::named(part_sizes, part_capacity, part_count, names) };
        let (points, sizes) = (points?, sizes?);

        let parts = readable(map)?.shape(ShapeId(shape))?.parts();
        points.fill_runs(sizes, parts.map(|part| part.iter().copied()))
    })
}

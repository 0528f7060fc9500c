//! Healing, loose ends and values on faces.

use std::mem::MaybeUninit;

use super::args::{Buffer, array, required};
use super::guard::guard;
use super::handle::{answer, create, edit, readable};
use super::map::{crossings, taut_map};
use super::shapes::taut_geometry;
use super::status::taut_status;
use super::types::{taut_face, taut_hit, taut_shape, taut_vertex};
use crate::tree::{collected, with_capacity};
use crate::{FaceId, Map, Point, Repair, RepairKind};

/// The values of `kind` in a repair.
#[repr(C)]
pub enum taut_repair_kind {
    /// A point moved, to become one vertex with others.
    TAUT_REPAIR_MERGED = 1,
    /// A point moved onto a segment that it fell short of.
    TAUT_REPAIR_JOINED = 2,
    /// An end moved back along its segment, to the segment that it overshot.
    TAUT_REPAIR_TRIMMED = 3,
    /// A segment was bent to pass through a vertex. `given` is its nearest point to that vertex.
    TAUT_REPAIR_BENT = 4,
}

/// One change that healing made. Its two points are at most the tolerance apart.
#[repr(C)]
pub struct taut_repair {
    /// A `taut_repair_kind`.
    pub kind: u32,
    /// The place in the drawing as it was given.
    pub given: Point,
    /// The vertex of the map that stands for it.
    pub healed: Point,
}

impl From<&Repair> for taut_repair {
    fn from(repair: &Repair) -> Self {
        let kind = match repair.kind {
            RepairKind::Merged => taut_repair_kind::TAUT_REPAIR_MERGED,
            RepairKind::Joined => taut_repair_kind::TAUT_REPAIR_JOINED,
            RepairKind::Trimmed => taut_repair_kind::TAUT_REPAIR_TRIMMED,
            RepairKind::Bent => taut_repair_kind::TAUT_REPAIR_BENT,
        };
        taut_repair {
            kind: kind as u32,
            given: repair.given,
            healed: repair.healed,
        }
    }
}

/// ---- Healing drawings ----
///
/// Points within `tolerance` of each other merge, a point that near a segment joins it, and an
/// overshoot that short goes. Nothing moves by more than the tolerance, and the order of the input
/// does not matter. With 0, nothing is healed. A tolerance that is negative or not finite gives
/// TAUT_ERR_INVALID_ARGUMENT. In a cost, `meetings` also counts each vertex of the map that is
/// within twice the tolerance of a segment.
///
/// Like taut_map_from_segments, but heals them first. `flags` applies to what still crosses then.
/// Cost: O((n + meetings) log n).
/// Errors: INVALID_ARGUMENT, CROSSING, THROUGH_VERTEX, UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_from_segments_healed(
    ends: *const Point,
    segments: usize,
    flags: u32,
    tolerance: f64,
    out: Option<&mut MaybeUninit<*mut taut_map>>,
) -> taut_status {
    create(out, || {
        let crossings = crossings(flags)?;
        let segments = unsafe { array(ends.cast::<[Point; 2]>(), segments, "ends") }?;
        Ok(Map::from_segments_healed(segments, crossings, tolerance)?)
    })
}

/// Like taut_map_from_shapes, but heals them first, which also closes slivers between neighbours.
/// The map keeps the healed shapes. One that collapses stays, as a line or a point.
/// Cost: O((n + meetings) log n).
/// Errors: INVALID_ARGUMENT, CROSSING, THROUGH_VERTEX, UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_from_shapes_healed(
    geometries: *const taut_geometry,
    count: usize,
    flags: u32,
    tolerance: f64,
    out: Option<&mut MaybeUninit<*mut taut_map>>,
) -> taut_status {
    create(out, || {
        let crossings = crossings(flags)?;
        let geometries = unsafe { array(geometries, count, "geometries") }?;
        let mut shapes = with_capacity(count)?;
        for geometry in geometries {
            shapes.push(unsafe { geometry.shape() }?);
        }
        Ok(Map::from_shapes_healed(shapes, crossings, tolerance)?)
    })
}

/// Inserts a shape as the newest, and closes the gaps within it and between it and the map, which
/// stays where it is. A point on a slanted wall must be rounded, so that wall is bent through it by
/// as much: a plain edge is split there, and a shape gains the point.
/// Cost: one edit of it and of each shape that gains a point, taut_map_nearest_wall for each of its
/// points, and O(log^2 n) for each edge within a few tolerances of a segment.
/// Errors: INVALID_ARGUMENT, UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_insert_shape_healed(
    map: Option<&mut taut_map>,
    geometry: Option<&taut_geometry>,
    tolerance: f64,
    out: Option<&mut MaybeUninit<taut_shape>>,
) -> taut_status {
    edit(map, |map| {
        let out = required(out, "out")?;
        let shape = unsafe { required(geometry, "geometry")?.shape() }?;
        out.write(map.insert_shape_healed(shape, tolerance)?.0);
        Ok(())
    })
}

/// Lists what the last load or insertion with a tolerance above 0 changed, ordered by x and then y.
/// Snapshots do not keep the list.
/// Cost: O(k).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_repairs(
    map: Option<&taut_map>,
    buffer: *mut taut_repair,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let repairs = readable(map)?.repairs();
        buffer.fill(repairs.len(), repairs.iter().map(Into::into))
    })
}

/// A vertex with just one edge.
#[repr(C)]
pub struct taut_loose_end {
    pub vertex: taut_vertex,
    pub point: Point,
    /// The nearest point on a wall other than its own, or TAUT_NONE if there is no such wall.
    pub nearest: taut_hit,
}

/// Lists the vertices with just one edge, each with the nearest wall that is not its own, the
/// narrowest gap first. An end's own wall runs on through vertices with two edges, for as long as
/// it leads away from the end.
/// Cost: O(n), and taut_map_nearest_wall for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_loose_ends(
    map: Option<&taut_map>,
    buffer: *mut taut_loose_end,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        buffer.copy_if_room(map.loose_halves().count(), || {
            collected(map.loose_ends()?.into_iter().map(|end| taut_loose_end {
                vertex: end.vertex.0,
                point: end.point,
                nearest: end.nearest.into(),
            }))
        })
    })
}

/// ---- Values on faces ----
///
/// Stores a value of the caller's own on a face. It stays for as long as the face keeps its id.
/// When a face splits, both parts have its value. When two merge, the one that keeps its id keeps
/// its value.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_set_face_value(
    map: Option<&mut taut_map>,
    face: taut_face,
    value: u64,
) -> taut_status {
    edit(map, |map| Ok(map.set_face_value(FaceId(face), value)?))
}

/// Gives the value stored on a face, at first 0.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_face_value(
    map: Option<&taut_map>,
    face: taut_face,
    value: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    answer(map, (value, "value"), |map| map.face_value(FaceId(face)))
}

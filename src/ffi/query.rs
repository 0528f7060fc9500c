//! Point location, rays and paths.

use std::cell::Cell;
use std::mem::MaybeUninit;

use super::args::Buffer;
use super::guard::guard;
use super::handle::{answer, readable};
use super::map::taut_map;
use super::status::taut_status;
use super::types::{face_or_any, taut_face, taut_hit, taut_location};
use crate::Point;
use crate::tree::with_scratch;

thread_local! {
    static PATH: Cell<Vec<Point>> = const { Cell::new(Vec::new()) };
}

/// Lends this thread's vector, so that a warm query allocates nothing.
pub(super) fn with_path<T>(query: impl FnOnce(&mut Vec<Point>) -> T) -> T {
    with_scratch(&PATH, query)
}

/// ---- Queries ----
///
/// Finds the vertex, edge or face at a point.
/// Cost: O(log^2 n).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_locate(
    map: Option<&taut_map>,
    at: Point,
    out: Option<&mut MaybeUninit<taut_location>>,
) -> taut_status {
    answer(map, (out, "out"), |map| Ok(map.locate(at)?.into()))
}

/// Finds the first vertex or edge that `origin + t * direction` touches for t > 0. Grazing a vertex
/// hits it. What lies under the origin is ignored, so a ray along an edge hits the vertex ahead.
/// A miss is a hit of kind TAUT_NONE. A direction has the range of a point.
/// Cost: O(log^2 n). Errors: ZERO_DIRECTION.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_shoot(
    map: Option<&taut_map>,
    origin: Point,
    direction: Point,
    out: Option<&mut MaybeUninit<taut_hit>>,
) -> taut_status {
    answer(map, (out, "out"), |map| {
        Ok(map.shoot(origin, direction)?.into())
    })
}

/// Finds the length of the shortest path, or infinity if there is none. A path may touch an edge
/// and run along it, but never crosses one or slips between two that meet. It stays in `face`, or
/// with 0 in whichever face holds both ends and gives the best path. A point on an edge belongs to
/// every face that it touches.
/// Cost: O(log^2 n) in a face without holes, however often the path turns. An end on a vertex costs
/// that for each of its edges. Among holes it is a search of those near the path, and costs what
/// taut_map_route does.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_distance(
    map: Option<&taut_map>,
    face: taut_face,
    from: Point,
    to: Point,
    length: Option<&mut MaybeUninit<f64>>,
) -> taut_status {
    answer(map, (length, "length"), |map| {
        map.distance(face_or_any(face), from, to)
    })
}

/// Lists that path: its start, each point where it turns, and its end. Equal ends give one point,
/// and no path gives a count of 0.
/// Cost: as above, and O(1) for each vertex that the path touches.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_shortest_path(
    map: Option<&taut_map>,
    face: taut_face,
    from: Point,
    to: Point,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        with_path(|path| {
            map.shortest_path(face_or_any(face), from, to, path)?;
            buffer.copy(path)
        })
    })
}

//! Minimum-link paths, and the queries between convex polygons.

use std::mem::MaybeUninit;

use super::args::{Buffer, array};
use super::guard::guard;
use super::handle::readable;
use super::map::taut_map;
use super::query::with_path;
use super::status::taut_status;
use super::types::{face_or_any, taut_face};
use crate::{Map, Point, Result};

/// Answers a query on two polygons with a list of points.
///
/// # Safety
/// The arrays are as for [`array`] and [`Buffer::new`].
unsafe fn between(
    map: Option<&taut_map>,
    [(a, a_size), (b, b_size)]: [(*const Point, usize); 2],
    (buffer, capacity): (*mut Point, usize),
    count: Option<&mut MaybeUninit<usize>>,
    query: impl FnOnce(&Map, &[Point], &[Point], &mut Vec<Point>) -> Result<()>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        let (a, b) = unsafe { (array(a, a_size, "a")?, array(b, b_size, "b")?) };
        with_path(|path| {
            query(map, a, b, path)?;
            buffer.copy(path)
        })
    })
}

/// ---- Links and separation ----
///
/// Lists the start, turns and end of a path with the fewest straight links, in `face`, or with 0 in
/// whichever face without holes holds both ends. Equal ends give one point, and no path a count of
/// 0. The path never crosses an edge; it may have extra links where the best one must turn at a
/// point that no double can hold.
/// Cost: O(k log^2 n) for k links and vertices grazed. Ends on vertices cost that for each of their
/// edges, and a logarithm; or for each pair, if at both the edges go on round bends that hide the
/// other. Errors: FACE_HAS_HOLES.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_min_link_path(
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
            map.min_link_path(face_or_any(face), from, to, path)?;
            buffer.copy(path)
        })
    })
}

/// Lists the shortest path from `a` to `b`, which may end inside a side. Each is a point, a segment
/// or a convex ring that runs either way, and may touch edges. Polygons that meet give one point,
/// and polygons in different faces a count of 0.
/// Cost: O(h log^2 n) to check their h points, and then O(log^2 h log^2 n + k). A point on a vertex
/// costs that for each of its edges, as in taut_map_min_link_path.
/// Errors: FACE_HAS_HOLES, NOT_CONVEX, NOT_IN_ONE_FACE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_separation(
    map: Option<&taut_map>,
    a: *const Point,
    a_size: usize,
    b: *const Point,
    b_size: usize,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    let query = |map: &Map, a: &_, b: &_, path: &mut _| map.separation(a, b, path).map(drop);
    unsafe {
        between(
            map,
            [(a, a_size), (b, b_size)],
            (buffer, capacity),
            count,
            query,
        )
    }
}

/// Lists a path with the fewest links from any point of `a` to any point of `b`. The polygons and
/// the errors are as for `taut_map_separation`.
/// Cost: that of the check, and then O((k + log h) log^2 n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_min_link_path_between(
    map: Option<&taut_map>,
    a: *const Point,
    a_size: usize,
    b: *const Point,
    b_size: usize,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    let query = Map::min_link_path_between;
    unsafe {
        between(
            map,
            [(a, a_size), (b, b_size)],
            (buffer, capacity),
            count,
            query,
        )
    }
}

/// Lists the two ends of a segment from `a` to `b` that crosses no edge, or gives a count of 0 if
/// they do not see each other. The polygons and the errors are as for `taut_map_separation`.
/// Cost: that of the check, and then O(log h log^2 n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_mutual_visibility(
    map: Option<&taut_map>,
    a: *const Point,
    a_size: usize,
    b: *const Point,
    b_size: usize,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    let query = |map: &Map, a: &_, b: &_, path: &mut Vec<Point>| {
        path.clear();
        path.try_reserve(2)?;
        path.extend(map.mutual_visibility(a, b)?.into_iter().flatten());
        Ok(())
    };
    unsafe {
        between(
            map,
            [(a, a_size), (b, b_size)],
            (buffer, capacity),
            count,
            query,
        )
    }
}

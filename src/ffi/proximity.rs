//! Halfplane proximity and Voronoi diagrams.

use std::mem::MaybeUninit;

use super::args::{Buffer, array, required, unknown};
use super::guard::guard;
use super::handle::{Slot, answer, create, edit, free, handle, readable};
use super::status::taut_status;
use crate::proximity::{EdgeShape, Extreme, Proximity, Voronoi, VoronoiEdge};
use crate::{Point, Result};

/// Fixed points in convex position, for the nearest or farthest within a halfplane or a range.
pub struct taut_proximity(Slot<Proximity>);
handle!(taut_proximity(Proximity), "set");

/// The Voronoi diagram of points that arrive in order round a convex polygon, with its earlier states.
pub struct taut_voronoi(Slot<Voronoi>);
handle!(taut_voronoi(Voronoi), "diagram");

/// The kinds of Voronoi diagram.
#[repr(C)]
pub enum taut_extreme {
    TAUT_NEAREST = 0,
    TAUT_FARTHEST = 1,
}

/// The boundary between the cells of two points of a Voronoi diagram. Its coordinates are rounded.
#[repr(C)]
pub struct taut_voronoi_edge {
    /// The indices of the points whose cells lie on each side, looking along `direction`.
    pub left: usize,
    pub right: usize,
    /// 2 for a segment, 1 for a ray, and 0 for a whole line.
    pub ends: u32,
    /// For a line, half way between the two points.
    pub start: Point,
    /// NaN for a ray or a line.
    pub end: Point,
    /// Of length 1.
    pub direction: Point,
}

impl From<VoronoiEdge> for taut_voronoi_edge {
    fn from(edge: VoronoiEdge) -> Self {
        let nowhere = Point::new(f64::NAN, f64::NAN);
        let (ends, end) = match edge.shape {
            EdgeShape::Segment(end) => (2, end),
            EdgeShape::Ray => (1, nowhere),
            EdgeShape::Line => (0, nowhere),
        };
        taut_voronoi_edge {
            left: edge.left,
            right: edge.right,
            ends,
            start: edge.start,
            end,
            direction: edge.direction,
        }
    }
}

fn signed(index: Result<Option<usize>>) -> Result<i64> {
    Ok(index?.map_or(-1, |index| index as i64))
}

/// ---- Halfplane proximity ----
///
/// Here n is the number of points. A query gives the index of a point, or -1 if it has none to
/// choose from, and of equally distant points the lowest.
///
/// Makes a set of points that are in order round a convex polygon, either way, or along a line.
/// They may lie within its sides, a point may repeat the one before it, and the last may repeat the
/// first. Otherwise the message names the first point at which the ring is not convex.
/// Cost: O(n^1.25 log n), and O(n^1.25) space. Errors: NOT_CONVEX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_proximity_new(
    points: *const Point,
    size: usize,
    out: Option<&mut MaybeUninit<*mut taut_proximity>>,
) -> taut_status {
    create(out, || {
        Ok(Proximity::new(unsafe { array(points, size, "points") }?)?)
    })
}

/// Makes a set of those of any points that are on the boundary of their convex hull, under their
/// indices in `points`. taut_proximity_farthest_from_segment is then right for all the points. The
/// halfplane queries choose among those kept, and the range queries give INVALID_ARGUMENT.
/// Cost: O(n log n), and that of taut_proximity_new for the points kept.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_proximity_from_hull(
    points: *const Point,
    size: usize,
    out: Option<&mut MaybeUninit<*mut taut_proximity>>,
) -> taut_status {
    create(out, || {
        Ok(Proximity::from_hull(unsafe {
            array(points, size, "points")
        }?)?)
    })
}

/// Frees a set. NULL is ignored.
/// Cost: linear in its memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_proximity_free(set: *mut taut_proximity) {
    unsafe { free(set) }
}

/// Finds the point nearest to `at` among those strictly left of the line from `a` to `b`.
/// Cost: O(log n). Errors: ZERO_DIRECTION.
#[unsafe(no_mangle)]
pub extern "C" fn taut_proximity_nearest(
    set: Option<&taut_proximity>,
    at: Point,
    a: Point,
    b: Point,
    index: Option<&mut MaybeUninit<i64>>,
) -> taut_status {
    answer(set, (index, "index"), |set| signed(set.nearest(at, a, b)))
}

/// Finds the point farthest from `at` among those strictly left of the line from `a` to `b`.
/// Cost: O(log n). Errors: ZERO_DIRECTION.
#[unsafe(no_mangle)]
pub extern "C" fn taut_proximity_farthest(
    set: Option<&taut_proximity>,
    at: Point,
    a: Point,
    b: Point,
    index: Option<&mut MaybeUninit<i64>>,
) -> taut_status {
    answer(set, (index, "index"), |set| signed(set.farthest(at, a, b)))
}

/// Finds the point nearest to `at` among the `count` from index `first` on; after the last comes index 0.
/// Neither number may exceed n.
/// Cost: O(log n). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn taut_proximity_nearest_in_range(
    set: Option<&taut_proximity>,
    at: Point,
    first: usize,
    count: usize,
    index: Option<&mut MaybeUninit<i64>>,
) -> taut_status {
    answer(set, (index, "index"), |set| {
        signed(set.nearest_in_range(at, first, count))
    })
}

/// Finds the point farthest from `at` in a range, as for taut_proximity_nearest_in_range.
/// Cost: O(log n). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn taut_proximity_farthest_in_range(
    set: Option<&taut_proximity>,
    at: Point,
    first: usize,
    count: usize,
    index: Option<&mut MaybeUninit<i64>>,
) -> taut_status {
    answer(set, (index, "index"), |set| {
        signed(set.farthest_in_range(at, first, count))
    })
}

/// Finds the point farthest from the segment between `a` and `b`, which may be equal, and its distance.
/// An empty set gives a distance of 0.
/// Cost: O(log n).
#[unsafe(no_mangle)]
pub extern "C" fn taut_proximity_farthest_from_segment(
    set: Option<&taut_proximity>,
    a: Point,
    b: Point,
    index: Option<&mut MaybeUninit<i64>>,
    distance: Option<&mut MaybeUninit<f64>>,
) -> taut_status {
    guard(|| {
        let set = readable(set)?;
        let (index, distance) = (required(index, "index")?, required(distance, "distance")?);
        let found = set.farthest_from_segment(a, b)?;
        index.write(found.map_or(-1, |(index, _)| index as i64));
        distance.write(found.map_or(0.0, |(_, distance)| distance));
        Ok(())
    })
}

/// ---- Voronoi diagrams ----
///
/// Indices and ties are as for halfplane proximity.
///
/// Makes a diagram of no points. `extreme` is TAUT_NEAREST or TAUT_FARTHEST.
/// Cost: O(1). Errors: UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub extern "C" fn taut_voronoi_new(
    extreme: u32,
    out: Option<&mut MaybeUninit<*mut taut_voronoi>>,
) -> taut_status {
    const NEAREST: u32 = taut_extreme::TAUT_NEAREST as u32;
    const FARTHEST: u32 = taut_extreme::TAUT_FARTHEST as u32;
    create(out, || match extreme {
        NEAREST => Ok(Voronoi::new(Extreme::Nearest)),
        FARTHEST => Ok(Voronoi::new(Extreme::Farthest)),
        _ => Err(unknown("extreme", extreme)),
    })
}

/// Frees a diagram. NULL is ignored.
/// Cost: linear in its memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_voronoi_free(diagram: *mut taut_voronoi) {
    unsafe { free(diagram) }
}

/// Adds the point with the next index. It is refused unless taut_proximity_new would take it after
/// those so far, so a repeat of the first closes the ring.
/// Cost: O(log n) changes to the diagram's tree, amortised, at O(log^2 n) each; and to find them, at
/// worst O(log n) for each vertex of the new cell. Errors: NOT_CONVEX.
#[unsafe(no_mangle)]
pub extern "C" fn taut_voronoi_append(
    diagram: Option<&mut taut_voronoi>,
    at: Point,
) -> taut_status {
    edit(diagram, |diagram| Ok(diagram.append(at)?))
}

/// Counts the points appended.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_voronoi_point_count(
    diagram: Option<&taut_voronoi>,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    answer(diagram, (count, "count"), |diagram| Ok(diagram.len()))
}

/// Finds the point whose cell holds `at`: the nearest or the farthest.
/// Cost: O(log n).
#[unsafe(no_mangle)]
pub extern "C" fn taut_voronoi_locate(
    diagram: Option<&taut_voronoi>,
    at: Point,
    index: Option<&mut MaybeUninit<i64>>,
) -> taut_status {
    answer(diagram, (index, "index"), |diagram| {
        signed(diagram.locate(at))
    })
}

/// taut_voronoi_locate in the diagram as it was with its first `prefix` points.
/// Cost: O(log n). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn taut_voronoi_locate_in_prefix(
    diagram: Option<&taut_voronoi>,
    at: Point,
    prefix: usize,
    index: Option<&mut MaybeUninit<i64>>,
) -> taut_status {
    answer(diagram, (index, "index"), |diagram| {
        signed(diagram.locate_in_prefix(at, prefix))
    })
}

/// Lists the edges of the diagram of the first `prefix` points; there are at most twice as many.
/// Points on one circle make one vertex, and edges that meet have equal coordinates there.
/// Cost: O(prefix + log n). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_voronoi_edges(
    diagram: Option<&taut_voronoi>,
    prefix: usize,
    buffer: *mut taut_voronoi_edge,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let edges = readable(diagram)?.edges(prefix)?;
        buffer.fill(edges.len(), edges.into_iter().map(Into::into))
    })
}

//! Sight that takes notice of some layers only.

use std::mem::MaybeUninit;

use super::args::{Buffer, array, room};
use super::batch::{taut_batch_options, threads, written};
use super::guard::guard;
use super::handle::{answer, readable};
use super::map::taut_map;
use super::options::given;
use super::query::with_path;
use super::sight::taut_view_options;
use super::status::taut_status;
use super::types::taut_hit;
use crate::Point;

/// ---- Sight on layers ----
///
/// These calls take notice only of the edges on one of `layers`. Each other edge that they pass
/// adds O(log^2 n), and each vertex that a ray or a line meets adds its degree.
///
/// taut_map_shoot_within on some layers; `range` may be infinity. A vertex is hit if it is an end of
/// such an edge, or a point of a shape on those layers. Other isolated vertices are on the layers 1.
/// Cost: O(log^2 n). Errors: ZERO_DIRECTION, INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_shoot_on(
    map: Option<&taut_map>,
    layers: u32,
    origin: Point,
    direction: Point,
    range: f64,
    out: Option<&mut MaybeUninit<taut_hit>>,
) -> taut_status {
    answer(map, (out, "out"), |map| {
        Ok(map.shoot_on(layers, origin, direction, range)?.into())
    })
}

/// The batch of taut_map_shoot_on, without a range, for each origin and direction.
/// Cost: that of `count` single calls, or less. Errors: ZERO_DIRECTION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_shoot_batch_on(
    map: Option<&taut_map>,
    layers: u32,
    origins: *const Point,
    directions: *const Point,
    count: usize,
    options: *const taut_batch_options,
    out: *mut taut_hit,
) -> taut_status {
    guard(|| unsafe {
        let origins = array(origins, count, "origins")?;
        let rays = [origins, array(directions, count, "directions")?];
        let (out, threads) = (room(out, count, "out")?, threads(options)?);
        Ok(readable(map)?.shoot_into(Some(layers), rays, threads, out, written)?)
    })
}

/// A laser scan: the batch of taut_map_shoot_on from one origin in each direction.
/// Cost: that of `count` single calls, or less. Errors: ZERO_DIRECTION, INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_scan_on(
    map: Option<&taut_map>,
    layers: u32,
    origin: Point,
    range: f64,
    directions: *const Point,
    count: usize,
    options: *const taut_batch_options,
    out: *mut taut_hit,
) -> taut_status {
    guard(|| unsafe {
        let beams = (origin, array(directions, count, "directions")?, range);
        let (out, threads) = (room(out, count, "out")?, threads(options)?);
        Ok(readable(map)?.scan_into(Some(layers), beams, threads, out, written)?)
    })
}

/// taut_map_line_of_sight on some layers, in any face.
/// Cost: O(log^2 n), and as much again for each vertex on the way.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_line_of_sight_on(
    map: Option<&taut_map>,
    layers: u32,
    from: Point,
    to: Point,
    visible: Option<&mut MaybeUninit<u32>>,
) -> taut_status {
    answer(map, (visible, "visible"), |map| {
        Ok(map.line_of_sight_on(layers, from, to)?.into())
    })
}

/// taut_map_visibility_with on some layers, into every face that the point touches.
/// Cost: O(log^2 n) for each vertex in view, on any layer, and as much again for each edge that the
/// line to it passes; O(1) a chord.
/// Errors: UNBOUNDED_VIEW, ZERO_DIRECTION, INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_visibility_on(
    map: Option<&taut_map>,
    layers: u32,
    from: Point,
    options: *const taut_view_options,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let (map, options) = (readable(map)?, unsafe { given(options) }?.into());
        with_path(|ring| {
            map.visibility_on(layers, from, &options, ring)?;
            buffer.copy(ring)
        })
    })
}

/// taut_map_nearest_wall on some layers. It gives TAUT_NONE if no edge is on them.
/// Cost: follows the edges, on any layer, that are nearer or about as near; O(n log n) at worst.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_nearest_wall_on(
    map: Option<&taut_map>,
    layers: u32,
    at: Point,
    out: Option<&mut MaybeUninit<taut_hit>>,
) -> taut_status {
    answer(map, (out, "out"), |map| {
        Ok(map.nearest_wall_on(layers, at)?.into())
    })
}

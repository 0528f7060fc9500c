//! Lines of sight, stabbing, scans, visibility and nearest points.

use std::cell::Cell;
use std::mem::MaybeUninit;

use super::args::{Buffer, array, room};
use super::batch::{taut_batch_options, threads, written};
use super::guard::guard;
use super::handle::{answer, readable};
use super::map::taut_map;
use super::options::{Options, given, initialise};
use super::query::with_path;
use super::status::taut_status;
use super::types::{face_or_any, taut_face, taut_hit};
use crate::tree::with_scratch;
use crate::{FaceId, Hit, Point, ViewOptions};

thread_local! {
    static HITS: Cell<Vec<Hit>> = const { Cell::new(Vec::new()) };
}

/// The limits of a view. Fill it with taut_view_options_init first.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct taut_view_options {
    pub size: usize,
    /// How far the eye sees. Infinity by default.
    pub range: f64,
    /// The eye looks counter-clockwise from the direction `first` to the direction `last`. If they
    /// point the same way, as they do by default, it looks all round.
    pub first: Point,
    pub last: Point,
    /// How many chords would stand for the range's whole circle: from 8 to 2^20, and 64 by default.
    pub chords: usize,
}

impl Options for taut_view_options {
    fn defaults() -> Self {
        let ViewOptions { range, chords, .. } = ViewOptions::default();
        taut_view_options {
            size: size_of::<Self>(),
            range,
            first: Point::new(1.0, 0.0),
            last: Point::new(1.0, 0.0),
            chords,
        }
    }
}

impl From<taut_view_options> for ViewOptions {
    fn from(given: taut_view_options) -> Self {
        ViewOptions {
            range: given.range,
            angle: Some([given.first, given.last]),
            chords: given.chords,
        }
    }
}

/// ---- Sight ----
///
/// Sets `*visible` to 1 if the straight way between two points is a path, and otherwise to 0. The
/// rules and `face` are those of taut_map_distance, so it may touch an edge and run along it.
/// Cost: O(log^2 n), and as much again for each vertex on the way. Equal points on a vertex cost
/// its degree, if there is a `face`.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_line_of_sight(
    map: Option<&taut_map>,
    face: taut_face,
    from: Point,
    to: Point,
    visible: Option<&mut MaybeUninit<u32>>,
) -> taut_status {
    answer(map, (visible, "visible"), |map| {
        Ok(map.line_of_sight(face_or_any(face), from, to)?.into())
    })
}

/// Lists the vertices on a segment and the edges whose insides it meets, in order, each where the
/// segment first touches it. Its ends count, and may be equal.
/// Cost: O((k + 1) log^2 n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_stab(
    map: Option<&taut_map>,
    from: Point,
    to: Point,
    buffer: *mut taut_hit,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        with_scratch(&HITS, |hits| {
            map.stab(from, to, hits)?;
            buffer.fill(hits.len(), hits.iter().map(|&hit| Some(hit).into()))
        })
    })
}

/// taut_map_shoot for a ray that ends after `range`. A hit at exactly that distance counts. A range
/// is a positive coordinate, or infinity.
/// Cost: O(log^2 n). Errors: ZERO_DIRECTION, INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_shoot_within(
    map: Option<&taut_map>,
    origin: Point,
    direction: Point,
    range: f64,
    out: Option<&mut MaybeUninit<taut_hit>>,
) -> taut_status {
    answer(map, (out, "out"), |map| {
        Ok(map.shoot_within(origin, direction, range)?.into())
    })
}

/// A laser scan: the batch of taut_map_shoot_within from one origin in each direction.
/// Cost: that of `count` single calls, or less. Errors: ZERO_DIRECTION, INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_scan(
    map: Option<&taut_map>,
    origin: Point,
    range: f64,
    directions: *const Point,
    count: usize,
    options: *const taut_batch_options,
    out: *mut taut_hit,
) -> taut_status {
    guard(|| unsafe {
        let directions = array(directions, count, "directions")?;
        let (out, threads) = (room(out, count, "out")?, threads(options)?);
        Ok(readable(map)?.scan_into(None, (origin, directions, range), threads, out, written)?)
    })
}

/// Lists the outline of the area that a point sees, counter-clockwise, the first point not repeated.
/// From an edge or a vertex it looks into `face`, or with 0 into every face that it touches. The
/// count is 0 if it does not touch `face`. Lines of sight without width are left out.
/// Cost: O(log^2 n) for each vertex in view, and each edge at `from`. Errors: UNBOUNDED_VIEW.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_visibility(
    map: Option<&taut_map>,
    face: taut_face,
    from: Point,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    unsafe { taut_map_visibility_with(map, face, from, std::ptr::null(), buffer, capacity, count) }
}

/// Sets the defaults. `size` is `sizeof *options`.
/// Cost: O(1). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_view_options_init(
    options: *mut taut_view_options,
    size: usize,
) -> taut_status {
    unsafe { initialise(options, size) }
}

/// taut_map_visibility within a range, an angle or both. Chords stand for the range's arcs.
/// Cost: that of taut_map_visibility, and O(1) a chord.
/// Errors: UNBOUNDED_VIEW, ZERO_DIRECTION, INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_visibility_with(
    map: Option<&taut_map>,
    face: taut_face,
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
            map.visibility_with(face_or_any(face), from, &options, ring)?;
            buffer.copy(ring)
        })
    })
}

/// Finds the nearest point on any edge, and the vertex or edge that has it. Isolated vertices do not
/// count, and a map without edges gives TAUT_NONE. The choice is exact.
/// Cost: follows the edges and vertices that are about as near; O(n log n) at worst.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_nearest_wall(
    map: Option<&taut_map>,
    at: Point,
    out: Option<&mut MaybeUninit<taut_hit>>,
) -> taut_status {
    answer(map, (out, "out"), |map| Ok(map.nearest_wall(at)?.into()))
}

/// Finds the nearest point in a face or on its boundary. It is rounded into the face, so a path in
/// that face can start from it. `kind` and `id` are what taut_map_locate finds there, which may be
/// TAUT_FACE.
/// Cost: follows the edges and vertices that are about as near, and at worst the size of the face.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_nearest_in_face(
    map: Option<&taut_map>,
    face: taut_face,
    at: Point,
    out: Option<&mut MaybeUninit<taut_hit>>,
) -> taut_status {
    answer(map, (out, "out"), |map| {
        Ok(Some(map.nearest_in_face(FaceId(face), at)?).into())
    })
}

//! Many queries in one call.

use std::mem::MaybeUninit;

use super::args::{array, room};
use super::guard::{Outcome, guard};
use super::handle::readable;
use super::map::taut_map;
use super::options::{Options, given, initialise};
use super::status::taut_status;
use super::types::{face_or_any, taut_face, taut_hit, taut_location};
use crate::Point;

/// How to run a batch. Fill it with taut_batch_options_init first.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct taut_batch_options {
    pub size: usize,
    /// The most threads to use, the caller's included; 1 by default. They end with the call.
    pub threads: usize,
}

impl Options for taut_batch_options {
    fn defaults() -> Self {
        taut_batch_options {
            size: size_of::<Self>(),
            threads: 1,
        }
    }
}

pub(super) unsafe fn threads(options: *const taut_batch_options) -> Outcome<usize> {
    Ok(unsafe { given(options) }?.threads)
}

pub(super) fn written<T: Into<U>, U>(answer: T) -> MaybeUninit<U> {
    MaybeUninit::new(answer.into())
}

/// ---- Batches ----
///
/// A batch writes `count` answers in the order asked, each the same as that of the single call. It
/// checks every query first: one that is refused fails the batch, and the message gives its index.
///
/// Sets the defaults. `size` is `sizeof *options`.
/// Cost: O(1). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_batch_options_init(
    options: *mut taut_batch_options,
    size: usize,
) -> taut_status {
    unsafe { initialise(options, size) }
}

/// taut_map_locate for each point.
/// Cost: that of `count` single calls, or less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_locate_batch(
    map: Option<&taut_map>,
    points: *const Point,
    count: usize,
    options: *const taut_batch_options,
    out: *mut taut_location,
) -> taut_status {
    guard(|| unsafe {
        let (points, out) = (array(points, count, "points")?, room(out, count, "out")?);
        Ok(readable(map)?.locate_into(points, threads(options)?, out, written)?)
    })
}

/// taut_map_label_at for each point.
/// Cost: that of `count` single calls, or less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_label_batch(
    map: Option<&taut_map>,
    points: *const Point,
    count: usize,
    options: *const taut_batch_options,
    labels: *mut u64,
) -> taut_status {
    guard(|| unsafe {
        let (points, labels) = (
            array(points, count, "points")?,
            room(labels, count, "labels")?,
        );
        Ok(readable(map)?.label_into(points, threads(options)?, labels, written)?)
    })
}

/// taut_map_shoot for each origin and direction.
/// Cost: that of `count` single calls, or less. Errors: ZERO_DIRECTION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_shoot_batch(
    map: Option<&taut_map>,
    origins: *const Point,
    directions: *const Point,
    count: usize,
    options: *const taut_batch_options,
    out: *mut taut_hit,
) -> taut_status {
    guard(|| unsafe {
        let rays = [
            array(origins, count, "origins")?,
            array(directions, count, "directions")?,
        ];
        Ok(readable(map)?.shoot_into(
            None,
            rays,
            threads(options)?,
            room(out, count, "out")?,
            written,
        )?)
    })
}

/// taut_map_distance for each start and end.
/// Cost: that of `count` single calls, or less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_distance_batch(
    map: Option<&taut_map>,
    face: taut_face,
    from: *const Point,
    to: *const Point,
    count: usize,
    options: *const taut_batch_options,
    lengths: *mut f64,
) -> taut_status {
    guard(|| unsafe {
        let ends = [array(from, count, "from")?, array(to, count, "to")?];
        let lengths = room(lengths, count, "lengths")?;
        Ok(readable(map)?.distance_into(
            face_or_any(face),
            ends,
            threads(options)?,
            lengths,
            written,
        )?)
    })
}

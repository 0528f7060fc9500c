//! The map handle: making, checking and freeing it.

use std::mem::MaybeUninit;

use super::args::{array, known_flags};
use super::guard::{Outcome, guard};
use super::handle::{Slot, create, free, handle, readable};
use super::status::taut_status;
use crate::{Crossings, Map, Point};

/// Points and segments that meet only at their ends, and the faces between them.
pub struct taut_map(Slot<Map>);
handle!(taut_map(Map), "map");

/// The bits of `flags` in the calls that make a map.
#[repr(C)]
pub enum taut_flag {
    /// Split segments wherever they meet. Their ends stay where they are, and crossings are rounded.
    TAUT_SPLIT_CROSSINGS = 1,
}

pub(super) fn crossings(flags: u32) -> Outcome<Crossings> {
    known_flags(flags, taut_flag::TAUT_SPLIT_CROSSINGS as u32)?;
    Ok(if flags == 0 {
        Crossings::Refuse
    } else {
        Crossings::Split
    })
}

/// ---- Making a map ----
///
/// Makes an empty map: one unbounded face. Like every call that makes a map, sets `*out` to NULL
/// when it fails.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_new(out: Option<&mut MaybeUninit<*mut taut_map>>) -> taut_status {
    create(out, || Ok(Map::new()?))
}

/// Makes a map of segments; `ends` holds two points for each. Equal points and repeated segments
/// merge, and a segment of no length becomes a vertex. With `flags` 0, segments that meet anywhere
/// but at their ends are refused; with TAUT_SPLIT_CROSSINGS they are split there.
/// Cost: O((n + crossings) log n). Errors: CROSSING, THROUGH_VERTEX (overlaps too), UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_from_segments(
    ends: *const Point,
    segments: usize,
    flags: u32,
    out: Option<&mut MaybeUninit<*mut taut_map>>,
) -> taut_status {
    create(out, || {
        let crossings = crossings(flags)?;
        let segments = unsafe { array(ends.cast::<[Point; 2]>(), segments, "ends") }?;
        Ok(Map::of_segments(segments, crossings)?)
    })
}

/// Frees a map. NULL is ignored.
/// Cost: O(n), for the largest n that the map has had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_free(map: *mut taut_map) {
    unsafe { free(map) }
}

/// Verifies every invariant of the map. For tests and bug reports.
/// Cost: O(n log n), for the largest n that the map has had, and that of inserting its sites.
/// Errors: CORRUPT.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_check(map: Option<&taut_map>) -> taut_status {
    guard(|| Ok(readable(map)?.check()?))
}

//! The map handle: making, lending, checking and freeing it.

use std::alloc::{Layout, alloc};
use std::mem::MaybeUninit;

use super::args::{array, known_flags, required};
use super::guard::{Failure, Outcome, guard};
use super::status::{taut_code, taut_status};
use crate::{Crossings, Error, Map, Point};

/// Points and segments that meet only at their ends, and the faces between them.
pub struct taut_map {
    map: Map,
    /// Set while an edit runs, so a panic leaves it set.
    poisoned: bool,
}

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

#[cold]
fn poisoned() -> Failure {
    Failure::new(
        taut_code::TAUT_ERR_POISONED,
        "an internal error cut an edit of this map short, so it can only be freed",
    )
}

/// The map behind a handle, for reading.
#[inline(always)]
pub(super) fn readable(handle: Option<&taut_map>) -> Outcome<&Map> {
    let handle = required(handle, "map")?;
    if handle.poisoned {
        return Err(poisoned());
    }
    Ok(&handle.map)
}

/// The whole of an export that reads the map and has one output.
#[inline(always)]
pub(super) fn answer<T>(
    handle: Option<&taut_map>,
    (out, name): (Option<&mut MaybeUninit<T>>, &str),
    query: impl FnOnce(&Map) -> crate::Result<T>,
) -> taut_status {
    guard(|| {
        let map = readable(handle)?;
        required(out, name)?.write(query(map)?);
        Ok(())
    })
}

/// The whole of an export that changes the map.
#[inline(always)]
pub(super) fn edit(
    handle: Option<&mut taut_map>,
    change: impl FnOnce(&mut Map) -> Outcome,
) -> taut_status {
    guard(|| {
        let handle = required(handle, "map")?;
        if std::mem::replace(&mut handle.poisoned, true) {
            return Err(poisoned());
        }
        let outcome = change(&mut handle.map);
        handle.poisoned = false;
        outcome
    })
}

/// The whole of an export that makes a map. `*out` is NULL after a failure.
pub(super) fn create(
    out: Option<&mut MaybeUninit<*mut taut_map>>,
    build: impl FnOnce() -> Outcome<Map>,
) -> taut_status {
    guard(|| {
        let out = required(out, "out")?.write(std::ptr::null_mut());
        let map = build()?;
        // `Box::new` would abort without memory, and a large load may just have used it up.
        let handle = unsafe { alloc(Layout::new::<taut_map>()) }.cast::<taut_map>();
        if handle.is_null() {
            return Err(Error::OutOfMemory.into());
        }
        let poisoned = false;
        unsafe { handle.write(taut_map { map, poisoned }) };
        *out = handle;
        Ok(())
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
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_free(map: *mut taut_map) {
    guard(|| {
        if !map.is_null() {
            drop(unsafe { Box::from_raw(map) });
        }
        Ok(())
    });
}

/// Verifies every invariant of the map. For tests and bug reports.
/// Cost: O(n log n). Errors: CORRUPT.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_check(map: Option<&taut_map>) -> taut_status {
    guard(|| Ok(readable(map)?.check()?))
}

#[cfg(test)]
mod tests {
    use super::super::guard::tests::message;
    use super::taut_code::*;
    use super::*;

    #[test]
    fn only_a_panic_in_an_edit_poisons_the_handle() {
        let mut out = MaybeUninit::uninit();
        assert_eq!(taut_map_new(Some(&mut out)), TAUT_OK as i32);
        let map = unsafe { &mut *out.assume_init() };

        let mut unused = MaybeUninit::<u8>::uninit();
        let status = answer(Some(map), (Some(&mut unused), "out"), |_| panic!("query"));
        assert_eq!(status, TAUT_ERR_INTERNAL as i32);
        let status = edit(Some(map), |_| Err(Error::OutOfMemory.into()));
        assert_eq!(status, TAUT_ERR_OUT_OF_MEMORY as i32);
        assert_eq!(taut_map_check(Some(map)), TAUT_OK as i32);

        let status = edit(Some(map), |_| panic!("half done"));
        assert_eq!(status, TAUT_ERR_INTERNAL as i32);
        assert!(message().contains("half done"));
        assert_eq!(edit(Some(map), |_| Ok(())), TAUT_ERR_POISONED as i32);
        assert_eq!(taut_map_check(Some(map)), TAUT_ERR_POISONED as i32);
        unsafe { taut_map_free(map) };
    }
}

//! Version 0.1, loaded beside the library that is being timed.

use std::ffi::{CStr, c_char};
use std::path::Path;
use std::ptr::null;
use std::sync::OnceLock;

use libloading::Library;

use super::{BatchOptions, Handle, Point, load};
use crate::scenes::Xy;
use crate::session::Skipped;

static BASELINE: OnceLock<Library> = OnceLock::new();

functions! {
    [BASELINE]
    taut_error_message() -> *const c_char;
    taut_map_from_segments(*const [Xy; 2], usize, u32, *mut Handle) -> i32;
    taut_map_free(Handle) -> ();
    taut_map_shortest_path(Handle, u64, Point, Point, *mut Xy, usize, *mut usize) -> i32;
    taut_map_distance_batch(Handle, u64, *const Xy, *const Xy, usize, *const BatchOptions, *mut f64) -> i32;
}

fn message() -> String {
    // SAFETY: the message is a C string that lasts until this thread's next call.
    format!("0.1: {:?}", unsafe {
        CStr::from_ptr((functions().taut_error_message)())
    })
}

/// A map of that version.
pub struct OldMap(Handle);

impl Drop for OldMap {
    fn drop(&mut self) {
        // SAFETY: the handle is live and owned.
        unsafe { (functions().taut_map_free)(self.0) }
    }
}

impl OldMap {
    pub fn new(library: &Path, segments: &[[Xy; 2]]) -> Result<Self, Skipped> {
        load(&BASELINE, library).map_err(|_| format!("cannot load {}", library.display()))?;
        get!(taut_map_from_segments(segments.as_ptr(), segments.len(), 0)).map(OldMap)
    }

    /// The part of `buffer` that holds the path.
    pub fn shortest_path<'a>(&self, ends: [Xy; 2], buffer: &'a mut [Xy]) -> &'a [Xy] {
        let ([from, to], room) = (ends.map(Point::from), buffer.len());
        let count = get!(taut_map_shortest_path(
            self.0,
            0,
            from,
            to,
            buffer.as_mut_ptr(),
            room
        ));
        &buffer[..count.unwrap()]
    }

    /// One batch, on one thread.
    pub fn distance_batch(&self, from: &[Xy], to: &[Xy], out: &mut [f64]) {
        let count = out.len();
        let [from, to] = [from, to].map(|list| list[..count].as_ptr());
        call!(taut_map_distance_batch(
            self.0,
            0,
            from,
            to,
            count,
            null(),
            out.as_mut_ptr()
        ))
        .unwrap();
    }
}

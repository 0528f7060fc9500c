//! Reading GeoJSON, WKT, WKB and CSV.

use std::mem::{MaybeUninit, offset_of};
use std::ptr::{null, null_mut};

use libc::{c_char, c_void};

use super::args::{array, known_flags, required};
use super::guard::Outcome;
use super::handle::{create, edit};
use super::map::taut_map;
use super::options::{Options, given, go_on, initialise, taut_progress, text};
use super::status::taut_status;
use super::types::taut_shape;
use crate::{Crossings, Map, ReadOptions};
use taut_read_flag::*;

/// The bits of `flags` in `taut_read_options`.
#[repr(C)]
pub enum taut_read_flag {
    /// Refuse segments that meet anywhere but at their ends, instead of splitting them.
    TAUT_READ_STRICT = 1,
    /// Keep each feature's properties, for taut_map_properties.
    TAUT_READ_PROPERTIES = 2,
    /// Make a shape of each member of a multi-polygon, so that members that overlap cover their union.
    TAUT_READ_UNION = 4,
}

/// How to read a file. Fill it with taut_read_options_init first.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct taut_read_options {
    pub size: usize,
    pub flags: u32,
    /// The property or column that holds each feature's label, a whole number. "id" also finds the
    /// feature's own id. NULL, the default, labels features 1, 2, 3... in file order.
    pub label_property: *const c_char,
    /// May be NULL, the default.
    pub progress: taut_progress,
    /// Passed to `progress`.
    pub context: *mut c_void,
    /// The column of a table that holds the geometry. NULL, the default, finds it by its name or
    /// content.
    pub geometry_column: *const c_char,
    /// How far the chords that replace an arc may lie from it. With 0, the default, curves are
    /// refused.
    pub curve_tolerance: f64,
    /// Closes gaps up to this size, after arcs are flattened; taut_map_repairs lists the changes.
    /// With 0, the default, nothing moves.
    pub tolerance: f64,
}

impl Options for taut_read_options {
    const FIRST_SIZE: usize = offset_of!(Self, geometry_column);

    fn defaults() -> Self {
        taut_read_options {
            size: size_of::<Self>(),
            flags: 0,
            label_property: null(),
            progress: None,
            context: null_mut(),
            geometry_column: null(),
            curve_tolerance: 0.0,
            tolerance: 0.0,
        }
    }
}

/// Runs `read` with the caller's options.
///
/// # Safety
/// As for [`given`], and the strings and the callback in the options are valid.
unsafe fn with_options<T>(
    options: *const taut_read_options,
    read: impl FnOnce(&ReadOptions) -> crate::Result<T>,
) -> Outcome<T> {
    let options = unsafe { given(options) }?;
    let flags = TAUT_READ_STRICT as u32 | TAUT_READ_PROPERTIES as u32 | TAUT_READ_UNION as u32;
    known_flags(options.flags, flags)?;
    let has = |flag: taut_read_flag| options.flags & flag as u32 != 0;
    let go_on = unsafe { go_on(options.progress, options.context) };
    Ok(read(&ReadOptions {
        label_property: unsafe { text(options.label_property, "label_property") }?,
        crossings: match has(TAUT_READ_STRICT) {
            false => Crossings::Split,
            true => Crossings::Refuse,
        },
        progress: Some(&go_on),
        properties: has(TAUT_READ_PROPERTIES),
        union: has(TAUT_READ_UNION),
        geometry_column: unsafe { text(options.geometry_column, "geometry_column") }?,
        curve_tolerance: options.curve_tolerance,
        tolerance: options.tolerance,
    })?)
}

/// ---- Reading files ----
///
/// These calls are missing from a build without the Cargo feature `readers`.
///
/// Sets the defaults. `size` is `sizeof *options`.
/// Cost: O(1). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_read_options_init(
    options: *mut taut_read_options,
    size: usize,
) -> taut_status {
    unsafe { initialise(options, size) }
}

/// Makes a map of labelled shapes from GeoJSON, WKT, WKB or CSV, which it tells apart.
/// Cost: O(size), and that of taut_map_from_shapes. Errors: SYNTAX, UNSUPPORTED, BAD_LABEL,
/// CANCELLED, INVALID_ARGUMENT, UNKNOWN_VALUE, and if strict CROSSING and THROUGH_VERTEX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_read(
    bytes: *const u8,
    size: usize,
    options: *const taut_read_options,
    out: Option<&mut MaybeUninit<*mut taut_map>>,
) -> taut_status {
    create(out, || {
        let bytes = unsafe { array(bytes, size, "bytes") }?;
        unsafe { with_options(options, |options| Map::read(bytes, options)) }
    })
}

/// Inserts one geometry, in any form that taut_map_read takes, as the newest shape.
/// Cost: O(size), and that of inserting the shape.
/// Errors: SYNTAX, UNSUPPORTED, INVALID_ARGUMENT (several).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_read_shape(
    map: Option<&mut taut_map>,
    bytes: *const u8,
    size: usize,
    label: u64,
    out: Option<&mut MaybeUninit<taut_shape>>,
) -> taut_status {
    unsafe { taut_map_read_shape_with(map, bytes, size, label, null(), out) }
}

/// Like taut_map_read_shape. Of the options, only the tolerances and `geometry_column` count.
/// Cost: O(size), and that of inserting the shape.
/// Errors: SYNTAX, UNSUPPORTED, INVALID_ARGUMENT, UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_read_shape_with(
    map: Option<&mut taut_map>,
    bytes: *const u8,
    size: usize,
    label: u64,
    options: *const taut_read_options,
    out: Option<&mut MaybeUninit<taut_shape>>,
) -> taut_status {
    edit(map, |map| {
        let out = required(out, "out")?;
        let bytes = unsafe { array(bytes, size, "bytes") }?;
        out.write(
            unsafe { with_options(options, |options| map.read_shape(bytes, label, options)) }?.0,
        );
        Ok(())
    })
}

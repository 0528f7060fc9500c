//! The properties of features, and the CRS.

use std::mem::MaybeUninit;

use libc::c_char;

use super::args::{Buffer, array, required};
use super::guard::{Outcome, guard};
use super::handle::{edit, readable};
use super::map::taut_map;
use super::options::text;
use super::status::taut_status;
use super::types::taut_shape;
use crate::{Error, ShapeId};

/// # Safety
/// As for [`array`].
unsafe fn utf8<'a>(bytes: *const u8, size: usize) -> Outcome<&'a str> {
    let text = str::from_utf8(unsafe { array(bytes, size, "bytes") }?);
    Ok(text.map_err(|_| Error::InvalidArgument("`bytes` is not UTF-8".into()))?)
}

/// ---- Properties and the CRS ----
///
/// A label may have properties, which are one JSON object. They come from a file that is read with
/// TAUT_READ_PROPERTIES, or from taut_map_set_properties. All text is UTF-8, and no zero ends it.
///
/// The properties of a label, or `null`. It is BAD_LABEL if a file gave the label to several
/// features with different properties.
/// Cost: O(log n + k). Errors: BAD_LABEL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_properties(
    map: Option<&taut_map>,
    label: u64,
    buffer: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let object = readable(map)?.properties(label)?;
        buffer.copy(object.unwrap_or("null").as_bytes())
    })
}

/// The properties of a shape's label, or those of its own feature if several share the label, or
/// `null`.
/// Cost: O(log n + k).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_shape_properties(
    map: Option<&taut_map>,
    shape: taut_shape,
    buffer: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let object = readable(map)?.shape_properties(ShapeId(shape))?;
        buffer.copy(object.unwrap_or("null").as_bytes())
    })
}

/// One property of a label: a string without its quotes and escapes, any other value as JSON, and
/// nothing if it is missing or null.
/// Cost: O(log n), and the size of the label's properties. Errors: BAD_LABEL, INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_property(
    map: Option<&taut_map>,
    label: u64,
    name: *const c_char,
    buffer: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let name = required(unsafe { text(name, "name") }?, "name")?;
        let value = readable(map)?.property(label, name)?;
        buffer.copy(value.unwrap_or_default().as_bytes())
    })
}

/// The properties of many labels as a JSON array, with null for each that has none.
/// Cost: O(size log n + k). Errors: BAD_LABEL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_properties_batch(
    map: Option<&taut_map>,
    labels: *const u64,
    size: usize,
    buffer: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let labels = unsafe { array(labels, size, "labels") }?;
        buffer.copy(&readable(map)?.properties_batch(labels)?)
    })
}

/// The labels that have properties, rising.
/// Cost: linear in the features that have properties.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_property_labels(
    map: Option<&taut_map>,
    buffer: *mut u64,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        buffer.fill(map.property_labels().count(), map.property_labels())
    })
}

/// Gives each label the properties at its place in `bytes`, a JSON array of objects. Null removes
/// them, and other labels keep theirs.
/// Cost: O(m log m) for all the m bytes of properties that the map then has, so set many at once.
/// Errors: SYNTAX, INVALID_ARGUMENT (a label twice, or an array of another length).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_set_properties(
    map: Option<&mut taut_map>,
    labels: *const u64,
    count: usize,
    bytes: *const u8,
    size: usize,
) -> taut_status {
    edit(map, |map| {
        let labels = unsafe { array(labels, count, "labels") }?;
        Ok(map.set_properties(labels, unsafe { utf8(bytes, size) }?)?)
    })
}

/// The coordinate reference system that was read or set, such as `EPSG:27700`, or nothing.
/// Cost: O(k).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_crs(
    map: Option<&taut_map>,
    buffer: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        buffer.copy(readable(map)?.crs().unwrap_or_default().as_bytes())
    })
}

/// Names the coordinate reference system, by an authority and a code or by any other text that GDAL
/// takes, such as WKT. No coordinate changes. A size of 0 removes the name.
/// Cost: O(size). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_set_crs(
    map: Option<&mut taut_map>,
    bytes: *const u8,
    size: usize,
) -> taut_status {
    edit(map, |map| {
        Ok(map.set_crs(Some(unsafe { utf8(bytes, size) }?))?)
    })
}

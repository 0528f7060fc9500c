//! Saving and loading a whole map.

use std::mem::MaybeUninit;

use super::args::{Buffer, array};
use super::guard::guard;
use super::handle::{create, readable};
use super::map::taut_map;
use super::status::taut_status;
use crate::Map;

/// ---- Snapshots ----
///
/// Saves a map with its ids, values, shapes, labels, layers, sites, properties and CRS, for any
/// machine and any later version.
/// Cost: linear in the largest size that the map has had, and O(log n) for each segment of a shape
/// along each edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_save(
    map: Option<&taut_map>,
    buffer: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        buffer.copy(&readable(map)?.save()?)
    })
}

/// Makes a map from a snapshot. Ids name what they named when it was saved, and those that were
/// stale stay stale.
/// Cost: O(n log n), where n is the size of the snapshot, and O(log^2 n) for each single point of a
/// shape. Its sites cost what inserting them does. Errors: BAD_SNAPSHOT, UNSUPPORTED (from a later version).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_load(
    bytes: *const u8,
    size: usize,
    out: Option<&mut MaybeUninit<*mut taut_map>>,
) -> taut_status {
    create(out, || {
        Ok(Map::load(unsafe { array(bytes, size, "bytes") }?)?)
    })
}

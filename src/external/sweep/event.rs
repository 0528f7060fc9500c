//! Segments as records of integers that sort in the order of the sweep.
//!
//! A vertical one is `[bottom, x, top, number]`, and a horizontal one `[y, left, right, number]`.
//! A bottom is even and every other coordinate odd. So the first word tells the two kinds apart,
//! and at one height the vertical segments start before the horizontal ones look for them.

use crate::error::{Error, Result};
use crate::external::disk::InputReader;
use crate::geom::{MAX_COORDINATE, MIN_COORDINATE, Point};

pub(super) type Event = [u64; 4];

/// The ends of a horizontal segment that runs out of its slab. No coordinate has these keys.
pub(super) const OPEN_LEFT: u64 = 0;
pub(super) const OPEN_RIGHT: u64 = u64::MAX;

#[inline(always)]
pub(super) fn is_vertical(event: &Event) -> bool {
    event[0] & 1 == 0
}

/// An odd integer that sorts as the coordinate does. The range leaves room for the extra bit.
#[inline(always)]
fn key(coordinate: f64) -> u64 {
    const BELOW_RANGE: u64 = MIN_COORDINATE.to_bits() - 1;
    const { assert!(MAX_COORDINATE.to_bits() - BELOW_RANGE < 1 << 61) };
    let magnitude = coordinate.abs().to_bits().saturating_sub(BELOW_RANGE) as i64;
    let sign = coordinate.to_bits() as i64 >> 63;
    (((1 << 62) + ((magnitude ^ sign) - sign)) as u64) << 1 | 1
}

/// Reads and checks the next segment. One of no length is horizontal.
#[inline(always)]
pub(super) fn next_event(reader: &mut InputReader<4>) -> Result<Option<Event>> {
    let Some((number, words)) = reader.next()? else {
        return Ok(None);
    };
    let [x1, y1, x2, y2] = words.map(f64::from_bits);
    let segment = [Point::new(x1, y1), Point::new(x2, y2)];
    if !(segment[0].is_in_range() & segment[1].is_in_range() & ((x1 == x2) | (y1 == y2))) {
        return Err(reader.input.blame(number, fault(segment)));
    }
    let [x1, y1, x2, y2] = [key(x1), key(y1), key(x2), key(y2)];
    let is_vertical = y1 != y2;
    let far = std::hint::select_unpredictable(is_vertical, y1.max(y2), x1.max(x2));
    let first = y1.min(y2) - u64::from(is_vertical);
    Ok(Some([first, x1.min(x2), far, number]))
}

#[cold]
fn fault(segment: [Point; 2]) -> Error {
    let bad_end = segment
        .iter()
        .find_map(|end| end.validated("the end").err());
    bad_end.unwrap_or(Error::Slanted { segment })
}

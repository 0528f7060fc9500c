//! The convex hull of sorted points.

use crate::error::Result;

/// Andrew's scan: the hull of distinct items in the order of their points, counter-clockwise from
/// the first. The middle one of three is dropped if `is_dent` says so.
#[inline]
pub(crate) fn convex_ring<T: Copy>(
    sorted: &[T],
    is_dent: impl Fn([T; 3]) -> bool,
) -> Result<Vec<T>> {
    let (mut ring, mut fixed) = (Vec::new(), 1);
    ring.try_reserve_exact(2 * sorted.len())?;
    for (index, &item) in sorted.iter().chain(sorted.iter().rev().skip(1)).enumerate() {
        while let [.., before, last] = ring[..]
            && ring.len() > fixed
            && is_dent([before, last, item])
        {
            ring.pop();
        }
        ring.push(item);
        if index + 1 == sorted.len() {
            fixed = ring.len();
        }
    }
    // The way back has ended on the first again.
    if sorted.len() > 1 {
        ring.pop();
    }
    Ok(ring)
}

//! The convex hull of loose points in the plane.

use super::band::Band;
use super::ring::Ring;
use super::space::Space;
use crate::error::Result;
use crate::geom::{Point, convex_ring, orient};

/// Fewer points than this are not worth thinning.
const FEW: usize = 16;
const ROUNDS: u32 = 6;

/// The points are distinct.
pub(super) fn hull_of(points: &mut [Point]) -> Result<Option<Ring>> {
    let points = thinned(points);
    points.sort_unstable_by(|a, b| a.order(*b));
    match &convex_ring(points, |[a, b, c]| orient(a, b, c) <= 0)?[..] {
        [] => Ok(None),
        ring => Ring::closed(Space::PLANE, Band::straight(ring)).map(Some),
    }
}

/// A part of the points that has all corners of their hull, by a few rounds of Quickhull.
fn thinned(points: &mut [Point]) -> &mut [Point] {
    if points.len() < FEW {
        return points;
    }
    let order = |a: &Point, b: &Point| a.order(*b);
    let first = points.iter().copied().min_by(order).unwrap_or_default();
    let last = points.iter().copied().max_by(order).unwrap_or_default();
    let mut kept = to_front(points, |point| point == first || point == last);
    for line in [[first, last], [last, first]] {
        kept += keep_beyond(&mut points[kept..], line, ROUNDS);
    }
    &mut points[..kept]
}

/// Moves to the front the points right of a line that may be corners, and counts them.
fn keep_beyond(points: &mut [Point], [a, b]: [Point; 2], rounds: u32) -> usize {
    let count = to_front(points, |point| orient(a, b, point) < 0);
    if rounds == 0 || count < FEW {
        return count;
    }
    // Any of them would do, so rounding here costs only time.
    let distance = |point: &Point| point.minus(a).dot(Point::new(b.y - a.y, a.x - b.x));
    let farthest =
        (0..count).max_by(|&i, &j| distance(&points[i]).total_cmp(&distance(&points[j])));
    points.swap(0, farthest.unwrap_or(0));
    let (apex, mut kept) = (points[0], 1);
    for line in [[a, apex], [apex, b]] {
        kept += keep_beyond(&mut points[kept..count], line, rounds - 1);
    }
    kept
}

/// Moves the items that pass a test to the front, and counts them.
pub(super) fn to_front<T: Copy>(items: &mut [T], test: impl Fn(T) -> bool) -> usize {
    let mut count = 0;
    for index in 0..items.len() {
        let passes = test(items[index]);
        items.swap(count, index);
        count += usize::from(passes);
    }
    count
}

//! Segments that run side by side within rounding, as the footprints of a straight drive do.
//!
//! m of them cross about m² times, at places that only their rounding decides. Each path would have
//! to pass through a share of all those vertices, which makes m³ pieces. So in a bundle a crossing
//! gets a vertex only if the two paths do not meet at one anyway.

use crate::geom::{Point, cell_size};

/// A segment that grazes more others than this is in a bundle.
pub(crate) const BUNDLE: usize = 16;

/// A thousand times the angle by which rounding its ends can turn a segment, up to a thousandth.
fn wobble([from, to]: [Point; 2]) -> f64 {
    let cell = cell_size(from).max(cell_size(to));
    (1024.0 * cell / from.distance(to)).min(1.0 / 1024.0)
}

fn sine([a, b]: [Point; 2], [c, d]: [Point; 2]) -> f64 {
    let (u, v) = (b.minus(a), d.minus(c));
    (u.x * v.y - u.y * v.x).abs() / (u.dot(u) * v.dot(v)).sqrt()
}

/// Whether two segments are parallel to within the wobble of either. Both have a length.
pub(crate) fn grazes(first: [Point; 2], second: [Point; 2]) -> bool {
    let sine = sine(first, second);
    sine <= 1.0 / 1024.0 && sine <= wobble(first).max(wobble(second))
}

/// All segments that follow one guide [graze](grazes) each other.
pub(crate) fn follows(segment: [Point; 2], guide: [Point; 2]) -> bool {
    4.0 * sine(segment, guide) <= wobble(segment)
}

//! A point's path as users get it, whichever search has found it.

use crate::geom::{Point, is_within};

/// Leaves the start, each point where the path really turns, and the end.
pub(super) fn finish_path(path: &mut Vec<Point>) {
    let mut kept = 0;
    for index in 0..path.len() {
        let point = path[index];
        match path[..kept] {
            [.., last] if last == point => continue,
            [.., before, last] if is_within([before, point], last) => kept -= 1,
            _ => {}
        }
        path[kept] = point;
        kept += 1;
    }
    path.truncate(kept);
}

/// Infinity for a path without points.
pub(super) fn polyline_length(path: &[Point]) -> f64 {
    let legs = path.windows(2).map(|leg| leg[0].distance(leg[1]));
    legs.fold(
        if path.is_empty() { f64::INFINITY } else { 0.0 },
        |sum, leg| sum + leg,
    )
}

//! Where the next point of a growing convex polygon may lie.

use crate::geom::{Point, Sign, is_within, orient};

/// How the polygon of `points` turns with `next` after them: 1 left, -1 right, 0 not yet. It turns
/// left unless it `is_flat`, and `next` is neither its first point nor its last.
pub(super) fn turn_with(
    points: &[Point],
    is_flat: bool,
    next: Point,
) -> Result<Sign, &'static str> {
    let (&[first, second, ..], &[.., before, last]) = (points, points) else {
        return Ok(0);
    };
    if is_flat {
        return match orient(first, last, next) {
            0 if !is_within([first, next], last) => Err("it doubles back"),
            turn => Ok(turn),
        };
    }
    let corners = [
        (
            [before, last, next],
            "the ring would turn the other way before it",
        ),
        (
            [last, next, first],
            "the ring would turn the other way at it",
        ),
        ([next, first, second], "the ring would pass its first point"),
    ];
    for ([a, b, c], fault) in corners {
        match orient(a, b, c) {
            0 if !is_within([a, c], b) => return Err("the ring would double back"),
            -1 => return Err(fault),
            _ => {}
        }
    }
    Ok(1)
}

//! Lines of sight, stabbing, ranges, visibility, nearest points, overlay queries, and interrupts.

#[path = "../support/mod.rs"]
mod support;

mod examples;
mod interrupts;
mod labelled;
mod layers;
mod lines;
mod nearest;
mod overlay;
mod random;
mod validity;
mod views;
mod work;

use std::fmt::Debug;

use taut::Point;

use support::frame::Frame;
use support::guaranteed;

/// The answer of a query, which the grid must not change.
#[track_caller]
fn either_way<T: Debug + PartialEq>(query: impl Fn() -> T) -> T {
    let answer = query();
    assert_eq!(answer, guaranteed(&query), "the grid changes the answer");
    answer
}

/// A point in the oracle's units.
fn unframed(frame: Frame, point: Point) -> [f64; 2] {
    [point.x, point.y].map(|c| (c - frame.shift()) / frame.unit())
}

/// How far rounding may move a constructed point, in the oracle's units, within 10,000 of them.
fn rounding(frame: Frame) -> f64 {
    4.0 * f64::EPSILON * frame.shift() / frame.unit() + 1e-9
}

fn is_near(frame: Frame, point: Point, [x, y]: [f64; 2]) -> bool {
    let found = unframed(frame, point);
    (found[0] - x).hypot(found[1] - y) <= rounding(frame)
}

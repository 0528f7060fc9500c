//! Points in convex position, and questions about them.

use std::f64::consts::TAU;

use fastrand::Rng;

use super::Question;
use crate::scenes::Xy;

pub type Family = (&'static str, fn(usize) -> Vec<Xy>);

pub const FAMILIES: [Family; 4] = [
    ("circle", |size| ellipse(size, 1.0)),
    ("ellipse", |size| ellipse(size, 0.5)),
    ("parabola", parabola),
    ("random", random),
];

fn ellipse(size: usize, height: f64) -> Vec<Xy> {
    let turns = (0..size).map(|i| (i as f64 / size as f64 * TAU).sin_cos());
    turns.map(|(sin, cos)| [cos, height * sin]).collect()
}

/// Towards its vertex, so that each new nearest-point cell borders all the others.
fn parabola(size: usize) -> Vec<Xy> {
    let xs = (0..size)
        .rev()
        .map(|i| i as f64 / size.next_power_of_two() as f64);
    xs.map(|x| [x, x * x]).collect()
}

/// Random integer steps in order of direction. Each has its opposite, so they close.
pub fn random(size: usize) -> Vec<Xy> {
    let rng = &mut Rng::with_seed(1);
    let mut steps: Vec<_> = (0..size / 2)
        .map(|_| [rng.i64(-1 << 20..1 << 20), rng.i64(1..1 << 20)])
        .collect();
    steps.sort_by(|a, b| (a[1] * b[0]).cmp(&(a[0] * b[1])));
    let round = steps
        .iter()
        .copied()
        .chain(steps.iter().map(|step| step.map(|c| -c)));
    let walk = round.scan([0, 0], |here, step| {
        *here = [here[0] + step[0], here[1] + step[1]];
        Some(here.map(|c| c as f64))
    });
    walk.collect()
}

/// Points of the bounding box, doubled in size, and lines through two points of the box itself.
pub fn questions(points: &[Xy], count: usize) -> Vec<Question> {
    let rng = &mut Rng::with_seed(2);
    let spans = [0, 1].map(|axis| {
        let all = || points.iter().map(|point| point[axis]);
        (
            all().fold(f64::MAX, f64::min),
            all().fold(f64::MIN, f64::max),
        )
    });
    let mut within = |scale: f64| {
        spans.map(|(low, high)| low.midpoint(high) + scale * (rng.f64() - 0.5) * (high - low))
    };
    (0..count)
        .map(|_| [2.0, 1.0, 1.0].map(&mut within))
        .collect()
}

//! A lower bound on the length of the paths through a funnel, for A*.

use super::funnel::Funnel;
use super::trail::{Step, Trails};
use crate::geom::{Point, cross_value};
use crate::tree::Pair;

/// Bounds the relative error of the goal's mirror image, and of a cross product with it.
const IMAGE_ERROR: f64 = 4096.0 * f64::EPSILON;

fn size(vector: Point) -> f64 {
    vector.x.abs() + vector.y.abs()
}

/// The shortest way through the segment between the funnel's tips to `goal`, were nothing else in
/// the way. Vectors are taken relative to the goal, so that precision holds far from the origin.
#[inline]
pub(super) fn estimate(trails: &Trails, funnel: &Funnel, goal: Point) -> f64 {
    let apex = &trails[funnel.apex];
    let direct = apex.distance + apex.point.distance(goal);
    if funnel.is_pinched() || funnel.is_flat {
        return direct;
    }
    let [left, right] = funnel.tips.both(|tip| trails[tip].point);
    let ahead = cross_value(left, right, left, goal);
    let mut image = Point::default();
    if ahead < 0.0 {
        let beside = |tip: Point| cross_value(apex.point, tip, apex.point, goal);
        if beside(left) <= 0.0 && beside(right) >= 0.0 {
            // The stretch bulges towards the apex, so the goal may lie before the segment.
            return direct;
        }
        // A path that has to come back is as long as one to the goal's mirror image.
        let base = right.minus(left);
        let scale = 2.0 * ahead / (base.x * base.x + base.y * base.y);
        image = Point::new(scale * base.y, -scale * base.x);
    }
    let to_image = |step: &Step| image.minus(step.point.minus(goal));
    for (tip, outward) in funnel.tips.into_iter().zip([1.0, -1.0]) {
        let mut step = tip;
        while step != funnel.apex {
            let (here, parent) = (&trails[step], &trails[trails[step].parent]);
            let run = trails.run(step);
            let (edge, onward) = (
                run.map_or(here.point, |run| run.second).minus(parent.point),
                to_image(parent),
            );
            // In a flat funnel, a turn that only rounding saw could lead far past the goal. One that
            // is missed just lowers the bound.
            let error = IMAGE_ERROR * size(edge) * (size(onward) + size(image));
            if outward * (edge.x * onward.y - edge.y * onward.x) > error {
                // The way may leave a run anywhere; leaving at its start can only be shorter.
                let last = if run.is_some() { parent } else { here };
                return last.distance + to_image(last).norm();
            }
            step = here.parent;
        }
    }
    apex.distance + to_image(apex).norm()
}

//! Judges whether a window is worth carrying on, and how urgently. Only here is anything rounded,
//! and always towards keeping the window.

use super::{Guide, Root, Search, TIE};
use crate::geom::{Point, rounded_cross};
use crate::route::beam::{Beam, Ray};
use crate::route::mesh::Side;

#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
fn clamped(value: f64, low: f64, high: f64) -> f64 {
    let value = larger(value, low);
    if value < high { value } else { high }
}

/// Where a ray crosses the line through `near` and `far`, which are relative to its origin and at
/// the positions `ends` along that line. Rounding moves the answer towards `near`.
#[inline(always)]
fn crossing(ray: Ray, [near, far]: [Point; 2], ends: [f64; 2]) -> f64 {
    let (near_area, near_error) = rounded_cross(ray.direction, near);
    let (far_area, far_error) = rounded_cross(ray.direction, far);
    let far_weight = larger(near_area.abs() - near_error, 0.0);
    let near_weight = far_area.abs() + far_error + f64::MIN_POSITIVE;
    let share = 1.0 / (near_weight + far_weight);
    ends[0] * (near_weight * share) + ends[1] * (far_weight * share)
}

impl<G: Guide> Search<'_, G> {
    /// A lower bound on the keys of the paths through a window, or infinity if none of them is a
    /// shortest one.
    ///
    /// That is so if the known way to one end of the side, and on along it, is the shorter way to the
    /// far end of the window; it is then the shorter to all of it (Xin and Wang 2009). This keeps each
    /// root's windows to about the region for which it is the last turn.
    ///
    /// Positions are along the side from the root's foot, which is at `height` from the root.
    #[inline(always)]
    pub(super) fn judge(&self, root: &Root, beam: &Beam) -> f64 {
        let (mesh, eye) = (self.mesh, root.eye.point);
        // The sides whose apexes are the left and the right end of this one.
        let [_, left, right] = mesh.triangle(beam.side);
        let [a, b] = mesh.segment(beam.side);
        let along = b.minus(a);
        let scale = 1.0 / along.norm();
        let along = Point::new(along.x * scale, along.y * scale);
        let [a, b] = [a.minus(eye), b.minus(eye)];
        let ends = [a.dot(along), b.dot(along)];
        let nearer = if ends[0].abs() < ends[1].abs() { a } else { b };
        let height = (along.x * nearer.y - along.y * nearer.x).abs();
        let first = crossing(beam.left, [a, b], ends);
        let last = crossing(beam.right, [b, a], [ends[1], ends[0]]);
        let reach = |at: f64| root.distance + (at * at + height * height).sqrt();

        let (to_first, to_last) = (reach(first), reach(last));
        let (from_a, from_b) = (last - ends[0], ends[1] - first);
        let known = |opposite: Side| match mesh[opposite] {
            entry if entry.apex_is_corner() => self.wave.distance(entry.apex()),
            _ => f64::INFINITY,
        };
        if (to_last > (known(left) + from_a) * TIE) | (to_first > (known(right) + from_b) * TIE) {
            return f64::INFINITY;
        }
        let Some(aim) = self.aim else {
            return reach(clamped(0.0, first, last));
        };
        // With the aim folded to the far side, the best way is as straight as the window allows.
        let aim = aim.minus(eye);
        let (aim_at, aim_height) = (
            aim.dot(along),
            (along.x * aim.y - along.y * aim.x - height).abs(),
        );
        let straight = aim_at * (height / (height + aim_height + f64::MIN_POSITIVE));
        let at = clamped(straight, first, last);
        let bound = reach(at) + ((aim_at - at) * (aim_at - at) + aim_height * aim_height).sqrt();
        if !G::KNOWS_MORE {
            return bound;
        }
        // No point of the side is nearer to the aim than an end is, less the way to that end.
        let guide = |opposite: Side| match mesh[opposite] {
            entry if entry.apex_is_corner() => self.guide.bound(mesh, entry.apex()),
            _ => f64::NEG_INFINITY,
        };
        let by_ends = larger(
            to_last - from_a + guide(left),
            to_first - from_b + guide(right),
        );
        larger(bound, by_ends)
    }
}

//! Bounds on the paths through a window. They are rounded, always towards keeping the window.

use super::beam::{Beam, Ray};
use super::mesh::{Mesh, Vertex};
use crate::geom::{Point, rounded_cross};

/// A window is measured after so many triangles. That costs as much as passing several, and most
/// windows end on a wall before it.
pub(super) const MEASURED_AFTER: u32 = 5;

#[inline(always)]
pub(super) fn larger(a: f64, b: f64) -> f64 {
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

/// A window in the frame of its side: positions run from left to right, and 0 is the foot of the eye.
pub(super) struct Opening {
    eye: Point,
    /// The side's direction, with length 1.
    along: Point,
    height: f64,
    /// Where the window starts and stops.
    span: [f64; 2],
    /// The side's left and right end, if the window is in its corner.
    corners: [Option<Vertex>; 2],
    /// For each end, the way from it to the far side of the window, and that from the eye.
    from_ends: [f64; 2],
    from_eye: [f64; 2],
}

impl Opening {
    #[inline(always)]
    pub(super) fn of(mesh: &Mesh, eye: Point, beam: &Beam) -> Opening {
        let [_, next, previous] = mesh.triangle(beam.side);
        let [left, right] = [mesh[next], mesh[previous]];
        let [a, b] = [mesh.point(left.apex()), mesh.point(right.apex())];
        let along = b.minus(a);
        let scale = 1.0 / along.norm();
        let along = Point::new(along.x * scale, along.y * scale);
        let [a, b] = [a.minus(eye), b.minus(eye)];
        let ends = [a.dot(along), b.dot(along)];
        // The other end may be the distant frame's.
        let nearer = if ends[0].abs() < ends[1].abs() { a } else { b };
        let height = (along.x * nearer.y - along.y * nearer.x).abs();
        let first = crossing(beam.left, [a, b], ends);
        let last = crossing(beam.right, [b, a], [ends[1], ends[0]]);
        let reach = |at: f64| Point::new(at, height).norm();
        Opening {
            eye,
            along,
            height,
            span: [first, last],
            corners: [
                left.apex_is_corner().then_some(left.apex()),
                right.apex_is_corner().then_some(right.apex()),
            ],
            from_ends: [last - ends[0], ends[1] - first],
            from_eye: [reach(last), reach(first)],
        }
    }

    /// The distance from the eye to the window.
    #[inline(always)]
    pub(super) fn nearest(&self) -> f64 {
        Point::new(clamped(0.0, self.span[0], self.span[1]), self.height).norm()
    }

    /// The shortest way from the eye through the window to a point, were nothing else in the way.
    #[inline(always)]
    pub(super) fn way_to(&self, aim: Point) -> f64 {
        // With the aim folded to the far side, it is as straight as the window allows.
        let (aim, along, height) = (aim.minus(self.eye), self.along, self.height);
        let (aim_at, aim_height) = (
            aim.dot(along),
            (along.x * aim.y - along.y * aim.x - height).abs(),
        );
        let straight = aim_at * (height / (height + aim_height + f64::MIN_POSITIVE));
        let at = clamped(straight, self.span[0], self.span[1]);
        Point::new(at, height).norm() + Point::new(aim_at - at, aim_height).norm()
    }

    /// A lower bound on the way from the eye through the window to a goal, given one on the way from
    /// each corner: no point of the side is nearer to the goal than an end is, less the way to that end.
    #[inline(always)]
    pub(super) fn way_by_ends(&self, bound: impl Fn(Vertex) -> f64) -> f64 {
        let by = |end: usize| {
            self.from_eye[end] - self.from_ends[end]
                + self.corners[end].map_or(f64::NEG_INFINITY, &bound)
        };
        larger(by(0), by(1))
    }

    /// Whether the `known` way to an end of the side, and on along it, is shorter by more than a factor
    /// than that by the eye, which is at `distance`. That is tested for the far side of the window, and
    /// then holds for all of it.
    #[inline(always)]
    pub(super) fn is_beaten(
        &self,
        distance: f64,
        factor: f64,
        known: impl Fn(Vertex) -> f64,
    ) -> bool {
        let by = |end: usize| {
            distance + self.from_eye[end]
                > (self.corners[end].map_or(f64::INFINITY, &known) + self.from_ends[end]) * factor
        };
        by(0) | by(1)
    }
}

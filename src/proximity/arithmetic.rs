//! Polynomials in coordinates: rounded with a bound on the error, and exact where that is too coarse.

use std::cmp::Ordering;

use crate::geom::{Expansion, Gap, Point, Sign, cross, cross_value, exact_cross, sign, two_sum};
use crate::work;

const EPSILON: f64 = f64::EPSILON;

/// Has a term for each bit that a polynomial of degree four can span.
type Quartic = Expansion<1536>;

/// A rounded value, and a bound on its error.
#[derive(Clone, Copy)]
pub(super) struct Estimate {
    pub(super) value: f64,
    error: f64,
}

impl Estimate {
    /// `a + b`, for products of two rounded differences each.
    #[inline(always)]
    fn of_products(a: f64, b: f64) -> Self {
        Estimate {
            value: a + b,
            error: 3.0 * EPSILON * (a.abs() + b.abs()),
        }
    }

    #[inline(always)]
    fn cross(u: Point, v: Point) -> Self {
        Estimate::of_products(u.x * v.y, -(u.y * v.x))
    }

    /// The sum of the products of pairs.
    #[inline(always)]
    fn dot<const N: usize>(pairs: [(Estimate, Estimate); N]) -> Self {
        let (mut value, mut error) = (0.0, 0.0);
        for (a, b) in pairs {
            value += a.value * b.value;
            error += a.error * (b.value.abs() + b.error) + b.error * a.value.abs();
        }
        // Doubled, to cover the rounding of the products, their sum and this bound.
        let error = 2.0 * error;
        Estimate { value, error }
    }

    /// Without error, a value of zero is certain too.
    #[inline(always)]
    fn sign(self) -> Option<Sign> {
        (self.value.abs() > self.error || self.error == 0.0).then(|| sign(self.value))
    }
}

fn add_square<const N: usize>(sum: &mut Expansion<N>, sign: f64, from: Point, to: Point) {
    for step in [two_sum(to.x, -from.x), two_sum(to.y, -from.y)] {
        sum.add_product(sign, &step, &step);
    }
}

fn exact_square(from: Point, to: Point) -> Expansion<17> {
    let mut sum = Expansion::zero();
    add_square(&mut sum, 1.0, from, to);
    sum
}

fn exact_rise(at: Point, a: Point, b: Point) -> Expansion<33> {
    let mut sum = Expansion::zero();
    add_square(&mut sum, 1.0, at, b);
    add_square(&mut sum, -1.0, at, a);
    sum
}

/// How much the squared distance from `at` grows from `a` to `b`. Its sign is exact.
#[inline]
pub(super) fn rise(at: Point, a: Point, b: Point) -> Estimate {
    work::tick();
    // As a difference of squares, it stays precise for close points seen from afar.
    let (step, to_a, to_b) = (b.minus(a), a.minus(at), b.minus(at));
    let value = step.x * (to_a.x + to_b.x) + step.y * (to_a.y + to_b.y);
    let size =
        step.x.abs() * (to_a.x.abs() + to_b.x.abs()) + step.y.abs() * (to_a.y.abs() + to_b.y.abs());
    let error = 3.0 * EPSILON * size;
    if value.abs() >= 64.0 * error {
        return Estimate { value, error };
    }
    rise_closely(at, a, b)
}

#[cold]
fn rise_closely(at: Point, a: Point, b: Point) -> Estimate {
    let value = exact_rise(at, a, b).value();
    let error = 64.0 * EPSILON * value.abs();
    Estimate { value, error }
}

/// Whether it is certain that the distance from `at` only grows, or only falls, along a convex chain
/// with these first and last sides, which turns left by less than a whole turn.
///
/// It grows if the chain turns by under a right angle, and both sides lead away from `at` when they are
/// moved to its start: so then do all sides between.
#[inline]
pub(super) fn is_monotone(
    at: Point,
    [start, second]: [Point; 2],
    [before, end]: [Point; 2],
) -> bool {
    work::tick();
    let (first, last) = (second.minus(start), end.minus(before));
    let is_acute = |u: Point, v: Point| {
        let dot = Estimate::of_products(u.x * v.x, u.y * v.y);
        dot.value > dot.error
    };
    let both_follow = |way: Point| is_acute(first, way) & is_acute(last, way);
    let turns_little = is_acute(first, last) & (cross(start, second, before, end) >= 0);
    turns_little & (both_follow(start.minus(at)) | both_follow(at.minus(end)))
}

/// The linear function that agrees with the squared distance from a point at the corners of a
/// counter-clockwise triangle.
pub(super) struct Interpolant {
    at: Point,
    corners: [Point; 3],
    rises: [Estimate; 2],
}

impl Interpolant {
    #[inline]
    pub(super) fn new(at: Point, corners @ [a, b, c]: [Point; 3]) -> Self {
        let rises = [rise(at, a, b), rise(at, a, c)];
        Interpolant { at, corners, rises }
    }

    /// 1 if it grows in the direction from `from` to `to`, -1 if it falls.
    #[inline]
    pub(super) fn slope(&self, from: Point, to: Point) -> Sign {
        work::tick();
        let ([a, b, c], step) = (self.corners, to.minus(from));
        let estimate = Estimate::dot([
            (Estimate::cross(step, c.minus(a)), self.rises[0]),
            (Estimate::cross(b.minus(a), step), self.rises[1]),
        ]);
        (estimate.sign()).unwrap_or_else(|| self.slope_exactly(from, to))
    }

    #[cold]
    fn slope_exactly(&self, from: Point, to: Point) -> Sign {
        let ([a, b, c], mut sum) = (self.corners, Quartic::zero());
        let weights = [exact_cross(from, to, a, c), exact_cross(a, b, from, to)];
        for (weight, corner) in weights.iter().zip([b, c]) {
            sum.add_product(1.0, weight.terms(), exact_rise(self.at, a, corner).terms());
        }
        sign(sum.value())
    }
}

/// 1 if `point` is inside the circle through a counter-clockwise triangle, -1 if outside, 0 if on it.
/// The inside of a flat triangle's circle is the side to its left.
#[inline]
pub(super) fn in_circle(corners: [Point; 3], point: Point) -> Sign {
    work::tick();
    let coord = |p: Point| robust::Coord { x: p.x, y: p.y };
    let [a, b, c] = corners.map(coord);
    // `robust` measures from its last argument. From afar, rounding would swamp a small triangle.
    -sign(robust::incircle(a, coord(point), c, b))
}

/// At most the distance from `point` to the circle through a triangle.
pub(super) fn clearance([a, b, c]: [Point; 3], point: Point) -> f64 {
    let [u, v, w] = [a, c, point].map(|end| end.minus(b));
    let term = |u: Point, v, w| {
        let square = Estimate::of_products(u.x * u.x, u.y * u.y);
        (square, Estimate::cross(v, w))
    };
    // The power of the point, times twice the area. The power is the distance to the circle times
    // the distance to its far side, which is at most a diameter more than that to a corner.
    let power = Estimate::dot([term(u, v, w), term(v, w, u), term(w, u, v)]);
    let area = Estimate::cross(u, v);
    let diameter_by_area = u.norm() * v.norm() * c.distance(a);
    let far_side = diameter_by_area + (area.value.abs() + area.error) * w.norm();
    (power.value.abs() - power.error).max(0.0) / far_side * (1.0 - 32.0 * EPSILON)
}

/// The centre of the circle through a triangle that is not flat, and a bound on the error of each
/// of its coordinates.
pub(super) fn circumcentre([a, b, c]: [Point; 3]) -> (Point, f64) {
    let (u, v) = (b.minus(a), c.minus(a));
    let (uu, vv) = (u.dot(u), v.dot(v));
    let mut scaled = Point::new(v.y * uu - u.y * vv, u.x * vv - v.x * uu);
    let size = (v.x.abs() + v.y.abs()) * uu + (u.x.abs() + u.y.abs()) * vv;
    if scaled.x.abs().max(scaled.y.abs()) * 64.0 < size {
        let (uu, vv) = (exact_square(a, b), exact_square(a, c));
        let exactly = |part: fn(Point) -> f64| {
            let mut sum = Expansion::<129>::zero();
            sum.add_product(1.0, &two_sum(part(c), -part(a)), uu.terms());
            sum.add_product(-1.0, &two_sum(part(b), -part(a)), vv.terms());
            sum.value()
        };
        scaled = Point::new(exactly(|p| p.y), -exactly(|p| p.x));
    }
    let divisor = 2.0 * cross_value(a, b, a, c);
    let offset = Point::new(scaled.x / divisor, scaled.y / divisor);
    let centre = Point::new(a.x + offset.x, a.y + offset.y);
    let largest = |p: Point| p.x.abs().max(p.y.abs());
    (
        centre,
        EPSILON * (1024.0 * largest(offset) + largest(centre)),
    )
}

/// Compares the distances of two points from a segment.
pub(super) fn gap_order([a, b]: [Point; 2], points: [Point; 2]) -> Ordering {
    let [first, second] = points.map(|point| Gap::between(point, [a, b]));
    if first.is_clearly_under(second.length) || second.is_clearly_under(first.length) {
        return first.length.total_cmp(&second.length);
    }
    if a == b {
        return 0.cmp(&sign(rise(a, points[0], points[1]).value));
    }
    // Each squared distance, times the squared length of the segment.
    let mut sum = Quartic::zero();
    for (sign, gap, point) in [(1.0, first, points[0]), (-1.0, second, points[1])] {
        if gap.ends[0] == gap.ends[1] {
            let to_end = exact_square(gap.ends[0], point);
            sum.add_product(sign, to_end.terms(), exact_square(a, b).terms());
        } else {
            let area = exact_cross(a, b, a, point);
            sum.add_product(sign, area.terms(), area.terms());
        }
    }
    sign(sum.value()).cmp(&0)
}

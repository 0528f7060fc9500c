//! Exact signs of determinants: a floating-point filter first, exact arithmetic when it gives up.

use std::cmp::Ordering;

use super::Point;
use super::expansion::{Expansion, exact_cross};
use crate::work;

/// -1, 0 or 1.
pub(crate) type Sign = i32;

/// Bounds the error of a 2×2 determinant of rounded differences, relative to its two products.
const DETERMINANT_ERROR: f64 = 2.0 * f64::EPSILON;

#[inline(always)]
pub(crate) fn sign(value: f64) -> Sign {
    Sign::from(value > 0.0) - Sign::from(value < 0.0)
}

/// The rounded cross product of `b - a` and `d - c`, and a bound on its error.
#[inline(always)]
fn estimate(a: Point, b: Point, c: Point, d: Point) -> (f64, f64) {
    rounded_cross(b.minus(a), d.minus(c))
}

/// The same for two rounded differences of points. The sign is right if the value is no smaller in
/// magnitude than the bound.
#[inline(always)]
pub(crate) fn rounded_cross(first: Point, second: Point) -> (f64, f64) {
    work::tick();
    let (left, right) = (first.x * second.y, first.y * second.x);
    (left - right, DETERMINANT_ERROR * (left.abs() + right.abs()))
}

/// 1 if `c` is left of the line from `a` to `b`, -1 if it is right of it, 0 if it is on it.
#[inline]
pub(crate) fn orient(a: Point, b: Point, c: Point) -> Sign {
    let (value, error) = estimate(a, b, a, c);
    if value.abs() >= error {
        sign(value)
    } else {
        orient_closely(a, b, c)
    }
}

#[cold]
fn orient_closely(a: Point, b: Point, c: Point) -> Sign {
    if b == c {
        return 0;
    }
    // `robust` measures from its last argument, which settles at once the case of a distant `a`.
    let [a, b, c] = [a, b, c].map(|p| robust::Coord { x: p.x, y: p.y });
    sign(robust::orient2d(a, b, c))
}

/// 1 if the direction from `c` to `d` points left of that from `a` to `b`, -1 if right, 0 if parallel.
#[inline]
pub(crate) fn cross(a: Point, b: Point, c: Point, d: Point) -> Sign {
    let (value, error) = estimate(a, b, c, d);
    sign(if value.abs() >= error {
        value
    } else {
        cross_closely(a, b, c, d)
    })
}

/// The cross product of `b - a` and `d - c`, with at least 45 correct bits.
#[inline]
pub(crate) fn cross_value(a: Point, b: Point, c: Point, d: Point) -> f64 {
    let (value, error) = estimate(a, b, c, d);
    if value.abs() >= error * (1u64 << 45) as f64 {
        value
    } else {
        cross_closely(a, b, c, d)
    }
}

#[cold]
fn cross_closely(a: Point, b: Point, c: Point, d: Point) -> f64 {
    exact_cross(a, b, c, d).value()
}

/// The sign of `F(p)·G(q) - G(p)·F(q)`, where `F` and `G` are the signed areas that a point spans
/// with the lines `f` and `g`.
///
/// If both lines meet the segment `pq`, `f` with `p` on its left and `g` with `p` on its right,
/// this is 1 when `f` does so farther from `p`, and 0 when they meet it in one point.
pub(crate) fn crossing_order(f: [Point; 2], g: [Point; 2], p: Point, q: Point) -> Sign {
    let area = |[a, b]: [Point; 2], point: Point| estimate(a, b, b, point);
    let (fp, gq, gp, fq) = (area(f, p), area(g, q), area(g, p), area(f, q));
    let product_error = |(a, a_error): (f64, f64), (b, b_error): (f64, f64)| {
        // Doubled, to cover the rounding of the products, their difference and this bound.
        2.0 * (a_error * (b.abs() + b_error) + b_error * a.abs())
    };
    let value = fp.0 * gq.0 - gp.0 * fq.0;
    if value.abs() >= product_error(fp, gq) + product_error(gp, fq) {
        return sign(value);
    }
    crossing_order_exactly(f, g, p, q)
}

#[cold]
fn crossing_order_exactly(f: [Point; 2], g: [Point; 2], p: Point, q: Point) -> Sign {
    let [fp, gq, gp, fq] =
        [(f, p), (g, q), (g, p), (f, q)].map(|([a, b], point)| exact_cross(a, b, a, point));
    let mut sum = Expansion::<1024>::zero();
    sum.add_product(1.0, fp.terms(), gq.terms());
    sum.add_product(-1.0, gp.terms(), fq.terms());
    sign(sum.value())
}

/// Whether two segments cross at one point inside both.
#[inline]
pub(crate) fn segments_cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    orient(a, b, c) * orient(a, b, d) < 0 && orient(c, d, a) * orient(c, d, b) < 0
}

/// Whether `point` is on the segment and is not one of its ends.
pub(crate) fn is_within([a, b]: [Point; 2], point: Point) -> bool {
    point != a && point != b && a.precedes(point) == point.precedes(b) && orient(a, b, point) == 0
}

/// Which of two segments is the lower. Each starts at the end that [precedes](Point::precedes) the
/// other; they do not cross, and their ranges in that order overlap in more than a point.
#[inline]
pub(crate) fn vertical_order([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Ordering {
    let first_is_higher = match a.order(c) {
        Ordering::Equal => orient(c, d, b),
        Ordering::Greater => orient(c, d, a),
        Ordering::Less => -orient(a, b, c),
    };
    first_is_higher.cmp(&0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Points on a nearly straight line of integers too large for the filter.
    fn near_ties() -> Vec<(Point, [i128; 2])> {
        let mut points = Vec::new();
        for step in [-3i128, 0, 1, 4] {
            for nudge in [-1, 0, 1] {
                let [x, y] = [step * 123_456_791 + nudge, step * 123_456_790 + nudge];
                points.push((Point::new(x as f64, y as f64), [x, y]));
            }
        }
        points
    }

    fn integer_cross(a: [i128; 2], b: [i128; 2], c: [i128; 2], d: [i128; 2]) -> i128 {
        (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0])
    }

    #[test]
    fn signs_and_values_match_integer_arithmetic() {
        let points = near_ties();
        let pairs: Vec<_> = points
            .iter()
            .flat_map(|a| points.iter().map(move |b| (*a, *b)))
            .collect();
        for (n, &(a, b)) in pairs.iter().enumerate() {
            for (m, &(c, d)) in pairs.iter().enumerate() {
                let exact = integer_cross(a.1, b.1, c.1, d.1);
                assert_eq!(cross(a.0, b.0, c.0, d.0), exact.signum() as Sign);
                let error = (cross_value(a.0, b.0, c.0, d.0) as i128 - exact).abs();
                assert!(error <= exact.abs() >> 45);
                let area = |u: [i128; 2], v, w| integer_cross(u, v, u, w);
                assert_eq!(orient(a.0, b.0, c.0), area(a.1, b.1, c.1).signum() as Sign);
                let (p, q) = pairs[(n * 7 + m * 13) % pairs.len()];
                let order = area(a.1, b.1, p.1) * area(c.1, d.1, q.1)
                    - area(c.1, d.1, p.1) * area(a.1, b.1, q.1);
                let found = crossing_order([a.0, b.0], [c.0, d.0], p.0, q.0);
                assert_eq!(found, order.signum() as Sign);
            }
        }
    }
}

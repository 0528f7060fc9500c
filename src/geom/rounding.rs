//! The grid of valid coordinates: rounding a crossing to it, and the cell round one of its points.

use super::expansion::{Expansion, exact_cross, two_product, two_sum};
use super::{MIN_COORDINATE, Point, Sign, cross_value};

/// The nearest valid coordinate above `value` if `way` is positive, else the nearest below.
fn neighbour(value: f64, way: f64) -> f64 {
    let next = if way > 0.0 {
        value.next_up()
    } else {
        value.next_down()
    };
    match next.abs() < MIN_COORDINATE {
        true if value == 0.0 => MIN_COORDINATE.copysign(way),
        true => 0.0,
        false => next,
    }
}

/// `value`, or zero if it is too small to be a coordinate.
pub(crate) fn flushed(value: f64) -> f64 {
    if value.abs() < MIN_COORDINATE {
        0.0
    } else {
        value
    }
}

/// The point with each coordinate [`flushed`].
#[inline]
pub(crate) fn storable(point: Point) -> Point {
    Point::new(flushed(point.x), flushed(point.y))
}

/// Where two segments cross.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossing {
    /// The nearest valid point; a tie goes to the even coordinate.
    pub(crate) point: Point,
    /// The sign of the exact crossing less `point`, in x and in y.
    residue: [Sign; 2],
}

impl Crossing {
    /// Their lines must meet in one point, near the range. Their order and directions do not matter.
    pub(crate) fn of([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Self {
        let (slant, reach) = (exact_cross(a, b, c, d), exact_cross(a, c, c, d));
        let share = quotient(reach.in_two(), slant.in_two());
        let coordinate = |from: f64, to: f64| {
            mixed_if_sure(from, to, share)
                .unwrap_or_else(|| mixed_exactly(from, to, &reach, &slant))
        };
        let ((x, x_residue), (y, y_residue)) = (coordinate(a.x, b.x), coordinate(a.y, b.y));
        Crossing {
            point: Point::new(x, y),
            residue: [x_residue, y_residue],
        }
    }

    /// A point that is its own rounding.
    pub(crate) fn exactly(point: Point) -> Self {
        let residue = [0; 2];
        Crossing { point, residue }
    }

    /// Sorts a crossing among valid points as [`Point::precedes`] sorts its exact place.
    pub(crate) fn key(self) -> (u64, Sign, u64, Sign) {
        let key = self.point.key();
        let [x_residue, y_residue] = self.residue;
        ((key >> 64) as u64, x_residue, key as u64, y_residue)
    }
}

/// The quotient of two sums of a small and a large double, in the same form.
fn quotient([a_low, a]: [f64; 2], [b_low, b]: [f64; 2]) -> [f64; 2] {
    let high = a / b;
    let [error, product] = two_product(high, b);
    [(a - product - error + a_low - high * b_low) / b, high]
}

/// The [`nearest_quotient`] that lies the share `reach / slant` of the way between two coordinates.
fn mixed_exactly(from: f64, to: f64, reach: &Expansion<16>, slant: &Expansion<16>) -> (f64, Sign) {
    let mut scaled = Expansion::zero();
    scaled.add_product(1.0, &[from], slant.terms());
    scaled.add_product(1.0, &two_sum(to, -from), reach.terms());
    nearest_quotient(&scaled, slant)
}

/// The same, unless twice the precision of a double leaves it in doubt.
fn mixed_if_sure(from: f64, to: f64, [share_low, share]: [f64; 2]) -> Option<(f64, Sign)> {
    let [step_low, step] = two_sum(to, -from);
    let [product_low, product] = two_product(step, share);
    let [sum_low, sum] = two_sum(from, product);
    let [rest, value] = two_sum(
        sum,
        sum_low + product_low + step * share_low + step_low * share,
    );
    // The share is good to 2^-94, and each step above to 2^-100.
    let error = (from.abs() + product.abs()) / (1u128 << 88) as f64;
    let half_step = (neighbour(value, rest) - value).abs() / 2.0;
    let is_sure = error < rest.abs() && rest.abs() + error < half_step;
    (is_sure && value.abs() > MIN_COORDINATE).then_some((value, rest.signum() as Sign))
}

/// Room for a numerator of 96 terms, less 32 for a multiple of the divisor and 32 for half a step.
type Remainder = Expansion<160>;

/// The valid coordinate nearest to a quotient, and the sign of the quotient less that coordinate.
fn nearest_quotient(numerator: &Remainder, divisor: &Expansion<16>) -> (f64, Sign) {
    let scale = divisor.value();
    let mut guess = flushed(numerator.value() / scale);
    // The guess is a few steps off at most.
    loop {
        let mut rest = numerator.clone();
        rest.add_product(-1.0, &[guess], divisor.terms());
        let error = rest.value() / scale;
        if error == 0.0 {
            return (guess, 0);
        }
        let next = neighbour(guess, error);
        let half_step = (next - guess) / 2.0;
        let mut past_half = error / half_step - 1.0;
        if past_half.abs() < 1e-9 {
            rest.add_product(-1.0, &[half_step], divisor.terms());
            past_half = rest.value() / scale / half_step;
        }
        let wins_tie = guess == 0.0 || (next != 0.0 && guess.to_bits() & 1 == 0);
        if past_half < 0.0 || (past_half == 0.0 && wins_tie) {
            return (guess, error.signum() as Sign);
        }
        guess = next;
    }
}

/// A bound on the distance, along either axis, from `point` to whatever rounds to it.
pub(crate) fn cell_size(point: Point) -> f64 {
    let largest = point.x.abs().max(point.y.abs());
    (largest * f64::EPSILON).max(MIN_COORDINATE)
}

/// 0 if the line from `a` to `b` passes through the inside of the cell of places that round to
/// `point`. Otherwise 1 if the cell is on its left, and -1 if it is on its right.
pub(crate) fn cell_side([a, b]: [Point; 2], point: Point) -> Sign {
    let area = cross_value(a, b, a, point);
    if area == 0.0 {
        return 0;
    }
    // The corner of the cell that reaches farthest towards the line.
    let (side, along) = (area.signum(), b.minus(a));
    let half_step = |value: f64, way: f64| (neighbour(value, way) - value) / 2.0;
    let corner = Point::new(
        half_step(point.x, side * along.y),
        half_step(point.y, -side * along.x),
    );
    let mut rest = area + (along.x * corner.y - along.y * corner.x);
    if rest.abs() < area.abs() * 1e-9 {
        let mut exact = Expansion::<24>::zero();
        exact.add_product(1.0, &two_sum(b.x, -a.x), &[corner.y]);
        exact.add_product(-1.0, &two_sum(b.y, -a.y), &[corner.x]);
        for &term in exact_cross(a, b, a, point).terms() {
            exact.add(term);
        }
        rest = exact.value();
    }
    if rest * side < 0.0 { 0 } else { side as Sign }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geom::segments_cross;

    fn integer_cross([a, b]: [[i64; 2]; 2], [c, d]: [[i64; 2]; 2]) -> i64 {
        (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0])
    }

    /// Near this, the doubles are the integers.
    const COARSE: f64 = (3u64 << 51) as f64;

    #[test]
    fn crossings_are_correctly_rounded() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..50_000 {
            let size = 1 << random.u32(1..15);
            let mut corner = || [(); 2].map(|()| random.i64(-size..size));
            let (s, t) = ([corner(), corner()], [corner(), corner()]);
            let place = |shift: f64| {
                [s, t].map(|ends| ends.map(|[x, y]| Point::new(x as f64 + shift, y as f64 + shift)))
            };
            let ([first, second], [far_first, far_second]) = (place(0.0), place(COARSE));
            if !segments_cross(first, second) {
                continue;
            }
            let (slant, reach) = (integer_cross(s, t), integer_cross([s[0], t[0]], t));
            // Both integers are doubles, so their quotient is correctly rounded.
            let [x, y] = [0, 1]
                .map(|i| (s[0][i] * slant + (s[1][i] - s[0][i]) * reach) as f64 / slant as f64);
            assert_eq!(Crossing::of(first, second).point, Point::new(x, y));
            let far = Crossing::of(far_second, far_first);
            assert_eq!(far.point, Point::new(x + COARSE, y + COARSE));
            let residue = [x, y].map(|c| c.partial_cmp(&c.round_ties_even()).unwrap() as Sign);
            assert_eq!(far.residue, residue);
        }
    }

    #[test]
    fn the_filter_agrees_with_exact_arithmetic() {
        let (mut random, mut sure) = (fastrand::Rng::with_seed(4), 0);
        for _ in 0..50_000 {
            let mut coordinate = || (random.f64() - 0.5) * 2f64.powi(random.i32(-9..9).pow(2));
            let [a, b, c, d] = [(); 4].map(|()| Point::new(coordinate(), coordinate()));
            let nudged = [
                Point::new(a.x.next_up(), a.y),
                Point::new(b.x, b.y.next_up()),
            ];
            let [c, d] = if random.bool() { [c, d] } else { nudged };
            if !segments_cross([a, b], [c, d]) {
                continue;
            }
            let (slant, reach) = (exact_cross(a, b, c, d), exact_cross(a, c, c, d));
            let share = quotient(reach.in_two(), slant.in_two());
            if let Some(rounded) = mixed_if_sure(a.x, b.x, share) {
                assert_eq!(rounded, mixed_exactly(a.x, b.x, &reach, &slant));
                sure += 1;
            }
        }
        assert!(sure > 5000, "only {sure} were sure");
    }

    #[test]
    fn a_crossing_too_near_zero_is_brought_into_range() {
        for (height, expected) in [(1.0, 0.0), (2.0, 0.0), (3.0, MIN_COORDINATE)] {
            for sign in [1.0, -1.0] {
                let slope = [Point::new(0.0, 0.0), Point::new(sign * MIN_COORDINATE, 4.0)];
                let level = [Point::new(-1.0, height), Point::new(1.0, height)];
                let found = Crossing::of(slope, level).point;
                assert_eq!(found.key(), Point::new(sign * expected + 0.0, height).key());
            }
        }
    }

    #[test]
    fn cell_sides_match_their_corners() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..20_000 {
            let [a, b, p] = [(); 3].map(|()| [(); 2].map(|()| 2 * random.i64(0..8)));
            if a == b {
                continue;
            }
            let areas = [[1, 1], [1, -1], [-1, 1], [-1, -1]]
                .map(|[x, y]| integer_cross([a, b], [a, [p[0] + x, p[1] + y]]));
            let reaches = |side: i64| Sign::from(areas.iter().any(|area| area * side > 0));
            let [a, b, p] = [a, b, p]
                .map(|[x, y]| Point::new((x / 2) as f64 + COARSE, (y / 2) as f64 + COARSE));
            assert_eq!(cell_side([a, b], p), reaches(1) - reaches(-1));
        }
    }
}

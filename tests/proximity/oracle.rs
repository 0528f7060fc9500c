//! Every query by brute force, in integers of any size.

use std::cmp::Ordering;

use dashu_int::IBig;
use taut::Point;
use taut::proximity::Extreme;

pub const EXTREMES: [Extreme; 2] = [Extreme::Nearest, Extreme::Farthest];

/// Every valid coordinate is a multiple of 2 to minus this power.
const SCALE: i32 = 210;

type Vector = [IBig; 2];

fn exact(point: Point) -> Vector {
    [point.x, point.y].map(|c| IBig::try_from(c * 2f64.powi(SCALE)).unwrap())
}

fn minus(a: &Vector, b: &Vector) -> Vector {
    [&a[0] - &b[0], &a[1] - &b[1]]
}

fn dot(a: &Vector, b: &Vector) -> IBig {
    &a[0] * &b[0] + &a[1] * &b[1]
}

fn cross(a: &Vector, b: &Vector) -> IBig {
    &a[0] * &b[1] - &a[1] * &b[0]
}

fn square(a: &Vector) -> IBig {
    dot(a, a)
}

fn sign(extreme: Extreme) -> i32 {
    if extreme == Extreme::Nearest { 1 } else { -1 }
}

/// A numerator and a positive divisor.
type Ratio = (IBig, IBig);

fn order(a: &Ratio, b: &Ratio) -> Ordering {
    (&a.0 * &b.1).cmp(&(&b.0 * &a.1))
}

fn rounded((numerator, divisor): Ratio) -> f64 {
    const GUARD: usize = 200;
    ((numerator << GUARD) / divisor).to_f64().value() / 2f64.powi(SCALE + GUARD as i32)
}

/// The squared distance of each point from one.
pub struct Distances(Vec<IBig>);

impl Distances {
    pub fn winner(&self, extreme: Extreme, among: impl Iterator<Item = usize>) -> Option<usize> {
        among.min_by(|&i, &j| match extreme {
            Extreme::Nearest => (&self.0[i], i).cmp(&(&self.0[j], j)),
            Extreme::Farthest => (&self.0[j], i).cmp(&(&self.0[i], j)),
        })
    }
}

pub struct Oracle(Vec<Vector>);

impl Oracle {
    pub fn new(points: &[Point]) -> Self {
        Oracle(points.iter().copied().map(exact).collect())
    }

    pub fn distances(&self, at: Point) -> Distances {
        let at = exact(at);
        Distances(self.0.iter().map(|p| square(&minus(p, &at))).collect())
    }

    pub fn left_of(&self, a: Point, b: Point) -> Vec<usize> {
        let (a, step) = (exact(a), minus(&exact(b), &exact(a)));
        let is_left = |&i: &usize| cross(&step, &minus(&self.0[i], &a)) > IBig::ZERO;
        (0..self.0.len()).filter(is_left).collect()
    }

    /// With its squared distance.
    pub fn farthest_from_segment(&self, a: Point, b: Point) -> Option<(usize, f64)> {
        let (a, b) = (exact(a), exact(b));
        let step = minus(&b, &a);
        let gap = |p: &Vector| match [minus(p, &a), minus(p, &b)] {
            [from_a, _] if dot(&from_a, &step) <= IBig::ZERO => (square(&from_a), IBig::ONE),
            [_, from_b] if dot(&from_b, &step) >= IBig::ZERO => (square(&from_b), IBig::ONE),
            [from_a, _] => (cross(&step, &from_a).pow(2), square(&step)),
        };
        let gaps = self.0.iter().map(gap).enumerate();
        let (index, (numerator, divisor)) = gaps.min_by(|a, b| order(&b.1, &a.1))?;
        Some((index, rounded((numerator, divisor)) / 2f64.powi(SCALE)))
    }

    /// Whether each point is on a line through another that has the rest on one side.
    pub fn on_hull(&self) -> Vec<bool> {
        let supports = |a: &Vector, b: &Vector| {
            let step = minus(b, a);
            let sides = || self.0.iter().map(|p| cross(&step, &minus(p, a)));
            a != b && (sides().all(|s| s >= IBig::ZERO) || sides().all(|s| s <= IBig::ZERO))
        };
        let is_on = |a| self.0.iter().all(|b| a == b) || self.0.iter().any(|b| supports(a, b));
        self.0.iter().map(is_on).collect()
    }

    /// The edge that has the cell of `left` on its left and that of `right` on its right among the
    /// first `count` points, if it has a length. An end at infinity is `None`.
    pub fn edge(
        &self,
        extreme: Extreme,
        count: usize,
        [left, right]: [usize; 2],
    ) -> Option<[Option<Point>; 2]> {
        let (a, b) = (&self.0[left], &self.0[right]);
        let [x, y] = minus(b, a);
        let heading = [-y * sign(extreme), x * sign(extreme)];
        // The edge is the points (a + b + t * heading) / 2 at which no other point wins.
        let (mut lows, mut highs) = (Vec::new(), Vec::new());
        for p in &self.0[..count] {
            let slack = dot(&minus(p, a), &minus(p, b)) * sign(extreme);
            let rate = dot(&heading, &minus(p, a)) * sign(extreme);
            match rate.cmp(&IBig::ZERO) {
                Ordering::Equal if slack < IBig::ZERO => return None,
                Ordering::Equal => {}
                Ordering::Greater => highs.push((slack, rate)),
                Ordering::Less => lows.push((-slack, -rate)),
            }
        }
        let ends = [
            lows.into_iter().max_by(order),
            highs.into_iter().min_by(order),
        ];
        if matches!(&ends, [Some(low), Some(high)] if order(low, high).is_ge()) {
            return None;
        }
        Some(ends.map(|end| {
            let (t, divisor) = end?;
            let part =
                |i: usize| rounded(((&a[i] + &b[i]) * &divisor + &t * &heading[i], &divisor * 2));
            Some(Point::new(part(0), part(1)))
        }))
    }
}

//! Rational points and lines, in homogeneous integers.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use taut::Point;

use crate::support::oracle::Spot;

type Triple = [IBig; 3];

fn cross(a: &Triple, b: &Triple) -> Triple {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i])
}

/// x, y and a positive divisor, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exact(Triple);

impl Exact {
    fn reduced([x, y, w]: Triple) -> Self {
        let common = IBig::from((&y).gcd(IBig::from((&x).gcd(&w)))) * w.signum();
        Exact([x, y, w].map(|value| value / &common))
    }

    pub fn of_spot((x, y): Spot) -> Self {
        Exact([x, y, 1].map(IBig::from))
    }

    pub fn of_point(point: Point) -> Self {
        // Every valid coordinate is a multiple of 2^-210.
        let scaled = |c: f64| IBig::try_from(c * 2f64.powi(210)).unwrap();
        Exact::reduced([point.x, point.y, 1.0].map(scaled))
    }

    /// This point if doubles can hold it, and otherwise one a billionth of the way to `other`.
    pub fn shy(&self, other: &Exact) -> Exact {
        let (ours, theirs) = (&self.0, &other.0);
        if (IBig::ONE << 40) % &ours[2] == IBig::ZERO {
            return self.clone();
        }
        Exact::reduced([0, 1, 2].map(|i| ((&ours[i] * &theirs[2]) << 30) + &theirs[i] * &ours[2]))
    }

    pub fn distance(&self, other: &Exact) -> f64 {
        let ([x, y, w], [u, v, z]) = (&self.0, &other.0);
        let [dx, dy, divisor] = [x * z - u * w, y * z - v * w, w * z].map(|c| c.to_f64().value());
        dx.hypot(dy) / divisor
    }
}

/// A directed line.
#[derive(Clone)]
pub struct Line(Triple);

impl Line {
    /// Through equal points, a level line.
    pub fn through(from: &Exact, to: &Exact) -> Self {
        if from == to {
            return Line([IBig::ZERO, from.0[2].clone(), -&from.0[1]]);
        }
        Line(cross(&from.0, &to.0))
    }

    pub fn reversed(&self) -> Self {
        Line(self.0.clone().map(|value| -value))
    }

    pub fn perpendicular(&self, Exact([x, y, w]): &Exact) -> Self {
        let [a, b, _] = &self.0;
        Line([-b * w, a * w, b * x - a * y])
    }

    pub fn side(&self, Exact([x, y, w]): &Exact) -> Ordering {
        let [a, b, c] = &self.0;
        (a * x + b * y + c * w).cmp(&IBig::ZERO)
    }

    /// Which of two points it passes first.
    pub fn order(&self, p: &Exact, q: &Exact) -> Ordering {
        let along = |Exact([x, y, _]): &Exact| &self.0[1] * x - &self.0[0] * y;
        (along(p) * &q.0[2]).cmp(&(along(q) * &p.0[2]))
    }

    pub fn later(&self, p: Exact, q: Exact) -> Exact {
        if self.order(&p, &q).is_lt() { q } else { p }
    }

    pub fn misses(&self, ring: &[Exact]) -> bool {
        let first = self.side(&ring[0]);
        first.is_ne() && ring[1..].iter().all(|point| self.side(point) == first)
    }

    /// Its first and last points in a convex ring, a segment or a point.
    pub fn clip(&self, ring: &[Exact]) -> Option<[Exact; 2]> {
        let sides: Vec<_> = ring.iter().map(|point| self.side(point)).collect();
        let mut points = Vec::new();
        for i in 0..ring.len() {
            let next = (i + 1) % ring.len();
            if sides[i].is_eq() {
                points.push(ring[i].clone());
            } else if sides[i] == sides[next].reverse() && (ring.len() > 2 || i == 0) {
                let side = Line::through(&ring[i], &ring[next]);
                points.push(Exact::reduced(cross(&self.0, &side.0)));
            }
        }
        points.sort_by(|p, q| self.order(p, q));
        Some([points.first()?.clone(), points.last()?.clone()])
    }
}

/// Whether a point is in a convex ring or on its boundary.
pub fn contains(ring: &[Exact], point: &Exact) -> bool {
    let line = Line::through(point, point);
    line.clip(ring).is_some_and(|[first, last]| {
        line.order(&first, point).is_le() && line.order(point, &last).is_le()
    })
}

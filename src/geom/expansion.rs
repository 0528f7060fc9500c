//! Exact sums and products of doubles, as floating-point expansions (Shewchuk 1997).

use super::Point;

/// An exact sum, held as non-zero terms that do not overlap and grow in magnitude.
/// `N` must exceed the number of doubles ever added, or else the number of bits that the sum can span.
#[derive(Clone)]
pub(crate) struct Expansion<const N: usize> {
    terms: [f64; N],
    len: usize,
}

impl<const N: usize> Expansion<N> {
    pub(crate) fn zero() -> Self {
        Expansion {
            terms: [0.0; N],
            len: 0,
        }
    }

    pub(crate) fn terms(&self) -> &[f64] {
        &self.terms[..self.len]
    }

    pub(crate) fn add(&mut self, value: f64) {
        if value == 0.0 {
            return;
        }
        let (mut carry, mut kept) = (value, 0);
        for i in 0..self.len {
            let [error, sum] = two_sum(carry, self.terms[i]);
            if error != 0.0 {
                self.terms[kept] = error;
                kept += 1;
            }
            carry = sum;
        }
        self.terms[kept] = carry;
        self.len = kept + usize::from(carry != 0.0);
    }

    /// Adds `sign` (1 or -1) times the product of two sums, as two doubles for each pair of terms.
    pub(crate) fn add_product(&mut self, sign: f64, first: &[f64], second: &[f64]) {
        for &a in first.iter().filter(|&&a| a != 0.0) {
            for &b in second.iter().filter(|&&b| b != 0.0) {
                for part in two_product(sign * a, b) {
                    self.add(part);
                }
            }
        }
    }

    /// The sum to within a few units in the last place, and with its exact sign.
    pub(crate) fn value(&self) -> f64 {
        // Largest first: leading terms may cancel, and then they do so exactly.
        self.terms().iter().rev().fold(0.0, |sum, term| sum + term)
    }
}

impl Expansion<16> {
    /// The sum as a small and a large double, to within 2^-96 of its size.
    pub(super) fn in_two(&self) -> [f64; 2] {
        let high = self.value();
        let mut rest = Expansion::<17>::zero();
        rest.terms[..self.len].copy_from_slice(self.terms());
        rest.len = self.len;
        rest.add(-high);
        [rest.value(), high]
    }
}

/// The cross product of `b - a` and `d - c`.
pub(crate) fn exact_cross(a: Point, b: Point, c: Point, d: Point) -> Expansion<16> {
    let mut sum = Expansion::zero();
    sum.add_product(1.0, &two_sum(b.x, -a.x), &two_sum(d.y, -c.y));
    sum.add_product(-1.0, &two_sum(b.y, -a.y), &two_sum(d.x, -c.x));
    sum
}

/// Twice the signed area that closed rings of segments enclose, rounded only once.
pub(crate) fn twice_area(segments: impl Iterator<Item = [Point; 2]>) -> f64 {
    let mut sum = Expansion::<1024>::zero();
    for [a, b] in segments {
        sum.add_product(1.0, &two_sum(a.x, -b.x), &two_sum(a.y, b.y));
    }
    sum.value()
}

/// The rounding error of `a + b`, and the rounded sum.
#[inline]
pub(crate) fn two_sum(a: f64, b: f64) -> [f64; 2] {
    let sum = a + b;
    let b_part = sum - a;
    [(a - (sum - b_part)) + (b - b_part), sum]
}

/// The rounding error of `a * b`, and the rounded product. A portable build has no fused multiply.
#[inline]
pub(super) fn two_product(a: f64, b: f64) -> [f64; 2] {
    let halves = |value: f64| {
        let scaled = value * f64::from((1 << 27) + 1);
        let high = scaled - (scaled - value);
        (high, value - high)
    };
    let ((a_high, a_low), (b_high, b_low)) = (halves(a), halves(b));
    let product = a * b;
    let missing = product - a_high * b_high - a_low * b_high - a_high * b_low;
    [a_low * b_low - missing, product]
}

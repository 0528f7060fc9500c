//! Integers wide enough for a polynomial of degree six in coordinates, which is more than the
//! exponent of a double can span.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

use super::Point;

/// Every bit of a valid coordinate is worth at least 2^-202, and it is under 2^150.
const LOWEST_BIT: i32 = -202;
const LIMBS: usize = 34;

/// An integer in two's complement, lowest limb first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Wide([u64; LIMBS]);

impl Wide {
    const ZERO: Wide = Wide([0; LIMBS]);

    /// A valid coordinate, in units of the lowest bit.
    pub(super) fn of(value: f64) -> Wide {
        let mut wide = Wide::ZERO;
        if value == 0.0 {
            return wide;
        }
        let bits = value.abs().to_bits();
        let shift = ((bits >> 52) as i32 - 1075 - LOWEST_BIT) as usize;
        let digits = u128::from(bits & ((1 << 52) - 1) | 1 << 52) << (shift % 64);
        wide.0[shift / 64] = digits as u64;
        wide.0[shift / 64 + 1] = (digits >> 64) as u64;
        if value < 0.0 { Wide::ZERO - wide } else { wide }
    }

    /// The cross product of `b - a` and `d - c`.
    pub(super) fn cross(a: Point, b: Point, c: Point, d: Point) -> Wide {
        let ([ux, uy], [vx, vy]) = (Wide::step(a, b), Wide::step(c, d));
        ux * vy - uy * vx
    }

    pub(super) fn squared_distance(a: Point, b: Point) -> Wide {
        let [x, y] = Wide::step(a, b);
        x.squared() + y.squared()
    }

    fn step(from: Point, to: Point) -> [Wide; 2] {
        [(from.x, to.x), (from.y, to.y)].map(|(from, to)| Wide::of(to) - Wide::of(from))
    }

    pub(super) fn squared(self) -> Wide {
        self * self
    }

    /// The order of two values that are not negative.
    pub(super) fn order(self, other: Wide) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }

    fn plus(mut self, other: [u64; LIMBS], mut carry: u128) -> Wide {
        for (limb, other) in self.0.iter_mut().zip(other) {
            carry += u128::from(*limb) + u128::from(other);
            (*limb, carry) = (carry as u64, carry >> 64);
        }
        self
    }
}

impl Add for Wide {
    type Output = Wide;

    fn add(self, other: Wide) -> Wide {
        self.plus(other.0, 0)
    }
}

impl Sub for Wide {
    type Output = Wide;

    fn sub(self, other: Wide) -> Wide {
        self.plus(other.0.map(|limb| !limb), 1)
    }
}

impl Mul for Wide {
    type Output = Wide;

    fn mul(self, other: Wide) -> Wide {
        let mut product = Wide::ZERO;
        for (place, &factor) in self.0.iter().enumerate().filter(|(_, limb)| **limb != 0) {
            let mut carry = 0;
            for (limb, &other) in product.0[place..].iter_mut().zip(&other.0) {
                carry += u128::from(factor) * u128::from(other) + u128::from(*limb);
                (*limb, carry) = (carry as u64, carry >> 64);
            }
        }
        product
    }
}

//! The point type and the range of its coordinates.

use std::cmp::Ordering;
use std::fmt;

use crate::error::{Error, Result};

/// The smallest magnitude of a coordinate other than zero.
///
/// Within the range, a product of five coordinate differences neither overflows nor loses bits to
/// underflow, which is what keeps the predicates exact.
pub const MIN_COORDINATE: f64 = 1e-45;
/// The largest magnitude of a coordinate.
pub const MAX_COORDINATE: f64 = 1e45;

/// A counter-clockwise triangle that holds the whole range strictly inside.
pub(crate) const FRAME: [Point; 3] = [
    Point::new(-8e45, -3e45),
    Point::new(8e45, -4e45),
    Point::new(2e45, 9e45),
];

/// A point of the plane, or a direction.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Point {
    /// Grows to the right.
    pub x: f64,
    /// Grows upwards.
    pub y: f64,
}

impl Point {
    /// The point at `x` and `y`.
    pub const fn new(x: f64, y: f64) -> Self {
        Point { x, y }
    }

    /// It has no branches, so that a loop over many points is vectorised.
    #[inline(always)]
    pub(crate) fn is_in_range(self) -> bool {
        let in_range =
            |c: f64| (c == 0.0) | ((MIN_COORDINATE <= c.abs()) & (c.abs() <= MAX_COORDINATE));
        in_range(self.x) & in_range(self.y)
    }

    /// Refuses a point out of range, and normalises any other.
    #[inline]
    pub(crate) fn validated(self, argument: &'static str) -> Result<Self> {
        let point = self;
        if self.is_in_range() {
            Ok(self.normalised())
        } else if self.x.is_finite() && self.y.is_finite() {
            Err(Error::OutOfRange { argument, point })
        } else {
            Err(Error::NotFinite { argument, point })
        }
    }

    /// With `0.0` for `-0.0`, so that equal points have equal bits.
    #[inline(always)]
    pub(crate) fn normalised(self) -> Self {
        Point::new(self.x + 0.0, self.y + 0.0)
    }

    /// Whether `self` comes first by x, then y. In this order no edge is vertical.
    #[inline]
    pub(crate) fn precedes(self, other: Self) -> bool {
        self.x < other.x || (self.x == other.x && self.y < other.y)
    }

    /// The order of [`Point::precedes`].
    #[inline]
    pub(crate) fn order(self, other: Self) -> Ordering {
        if self == other {
            Ordering::Equal
        } else if self.precedes(other) {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    }

    /// An integer that sorts validated points as [`Point::precedes`] does.
    #[inline]
    pub(crate) fn key(self) -> u128 {
        let sortable = |c: f64| c.to_bits() ^ (((c.to_bits() as i64 >> 63) as u64) | 1 << 63);
        u128::from(sortable(self.x)) << 64 | u128::from(sortable(self.y))
    }

    #[inline]
    pub(crate) fn minus(self, other: Self) -> Self {
        Point::new(self.x - other.x, self.y - other.y)
    }

    /// Counter-clockwise about the origin, which is exact.
    #[inline]
    pub(crate) fn quarter_turned(self) -> Self {
        Point::new(-self.y, self.x)
    }

    /// The point `t` times `direction` further on.
    #[inline]
    pub(crate) fn advanced(self, t: f64, direction: Self) -> Self {
        Point::new(self.x + t * direction.x, self.y + t * direction.y)
    }

    #[inline]
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The same direction, with length 1.
    pub(crate) fn unit(self) -> Self {
        let norm = self.norm();
        Point::new(self.x / norm, self.y / norm)
    }

    #[inline]
    pub(crate) fn norm(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    #[inline]
    pub(crate) fn distance(self, other: Self) -> f64 {
        self.minus(other).norm()
    }
}

impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "({:?}, {:?})", self.x, self.y)
    }
}

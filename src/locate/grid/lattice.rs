//! The grid's own coordinates, and the squares that an item touches.
//!
//! They run from 0 to 2^40, and the smallest square has side 1. So one rounding moves a point by at
//! most 2^-10, the caller's own doubles are no coarser, and no query adds up errors to half of
//! [`MARGIN`]. An item is listed in every square within that margin of it, which makes the rounded
//! search for cells a filter that misses nothing.

use super::item::Item;
use crate::geom::{Bounds, Point, orient};
use crate::tree::Pair;

pub(super) const MARGIN: f64 = 0.25;
/// Adding this rounds a coordinate to 2^-10.
const SNAP: f64 = (1u64 << 42) as f64;
/// The first root lies round this coordinate. Its digits in base 4 alternate between 1 and 2, so
/// there is room to grow on every side.
const HEART: i64 = 0x66_6666_6666;
/// An edge is not listed in squares more than this many times shorter than itself.
const MOST_SQUARES_ALONG: f64 = 64.0;

/// Maps the caller's points into the lattice.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lattice {
    origin: Point,
    /// Where the origin is in the lattice, along either axis.
    corner: f64,
    scale: f64,
    unit: f64,
}

impl Lattice {
    /// A lattice whose square `root` holds the box, off its lines where the data is on round numbers.
    pub(super) fn fitted(bounds: Bounds, root: Square) -> Self {
        let magnitude = bounds.low.x.abs().max(bounds.low.y.abs());
        let side = (1.0513 * bounds.extent()).max(magnitude / SNAP * root.side());
        let origin = Point::new(bounds.low.x - 0.0173 * side, bounds.low.y - 0.0191 * side);
        let unit = side / root.side();
        Lattice {
            origin,
            corner: root.x as f64,
            scale: 1.0 / unit,
            unit,
        }
    }

    #[inline(always)]
    pub(super) fn local(&self, point: Point) -> Point {
        let convert = |offset: f64| offset * self.scale + self.corner;
        Point::new(
            convert(point.x - self.origin.x),
            convert(point.y - self.origin.y),
        )
    }

    #[inline(always)]
    pub(super) fn world(&self, local: Point) -> Point {
        let convert = |local: f64| (local - self.corner) * self.unit;
        Point::new(
            self.origin.x + convert(local.x),
            self.origin.y + convert(local.y),
        )
    }

    /// The side of the whole lattice, in the caller's units.
    #[inline(always)]
    pub(super) fn reach(&self) -> f64 {
        self.unit * Square::WHOLE.side()
    }

    /// A length of the caller's in the lattice's units.
    #[inline(always)]
    pub(super) fn scaled(&self, length: f64) -> f64 {
        length * self.scale
    }

    /// The parts of a square that its items may touch: all, if they are too small to test an item against.
    pub(super) fn occupied(&self, items: &[Item], square: Square) -> u16 {
        let parts = |item: &Item| match self.trace(item) {
            trace if square.bits > 0 && trace.fits_parts_of(square) => trace.parts(square),
            _ => u16::MAX,
        };
        items.iter().fold(0, |mask, item| mask | parts(item))
    }

    #[inline(always)]
    pub(super) fn trace(&self, item: &Item) -> Trace {
        Trace([item.low, item.high].both(|end| {
            let local = self.local(end);
            // Snapped to 2^-10, so that adding the margin is exact.
            let snap = |at: f64| at + SNAP - SNAP;
            Point::new(snap(local.x), snap(local.y))
        }))
    }
}

/// A square of side `1 << bits` whose corner is a multiple of that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Square {
    pub(super) x: i64,
    pub(super) y: i64,
    pub(super) bits: u32,
}

impl Square {
    pub(super) const WHOLE: Square = Square {
        x: 0,
        y: 0,
        bits: 40,
    };

    pub(super) fn first_root(bits: u32) -> Square {
        Square::around(HEART, HEART, bits)
    }

    #[inline(always)]
    pub(super) fn around(x: i64, y: i64, bits: u32) -> Square {
        Square {
            x: x >> bits << bits,
            y: y >> bits << bits,
            bits,
        }
    }

    #[inline(always)]
    pub(super) fn side(self) -> f64 {
        (1i64 << self.bits) as f64
    }

    #[inline(always)]
    pub(super) fn bounds(self) -> Bounds {
        let low = Point::new(self.x as f64, self.y as f64);
        Bounds {
            low,
            high: Point::new(low.x + self.side(), low.y + self.side()),
        }
    }

    #[inline(always)]
    pub(super) fn part(self, index: usize) -> Square {
        let bits = self.bits - 2;
        Square {
            x: self.x + ((index as i64 % 4) << bits),
            y: self.y + ((index as i64 / 4) << bits),
            bits,
        }
    }

    /// Which part of its parent this is.
    #[inline(always)]
    pub(super) fn index(self) -> usize {
        ((self.y >> self.bits & 3) * 4 + (self.x >> self.bits & 3)) as usize
    }

    /// The lattice point of the square that is nearest to a point.
    #[inline(always)]
    pub(super) fn nearest(self, point: Point) -> [i64; 2] {
        let last = (1 << self.bits) - 1;
        [
            (point.x as i64).max(self.x).min(self.x + last),
            (point.y as i64).max(self.y).min(self.y + last),
        ]
    }
}

/// An item in the lattice's coordinates, with its left end first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Trace(pub(super) [Point; 2]);

impl Trace {
    /// Whether it lies in the square, margin and all.
    pub(super) fn is_inside(self, square: Square) -> bool {
        self.0
            .iter()
            .all(|&end| square.bounds().widened(-2.0 * MARGIN).contains(end))
    }

    /// Whether it may be listed in the parts of this square.
    #[inline]
    pub(super) fn fits_parts_of(self, square: Square) -> bool {
        let Point { x, y } = self.0[1].minus(self.0[0]);
        x.max(y.abs()) <= square.side() * (MOST_SQUARES_ALONG / 4.0)
    }

    /// Whether it touches only a few parts of a square.
    pub(super) fn is_short_in(self, square: Square) -> bool {
        let Point { x, y } = self.0[1].minus(self.0[0]);
        x.max(y.abs()) <= square.side() / 2.0
    }

    /// A bit for each part that it touches, margin included, given that it touches the square. The
    /// test is exact, so there is always one, and an item is found again wherever it was put.
    #[inline]
    pub(super) fn parts(self, square: Square) -> u16 {
        let [a, b] = self.0;
        let bits = square.bits - 2;
        let span = |low: f64, high: f64, corner: i64| {
            [low - MARGIN, high + MARGIN]
                .both(|at| ((at as i64 - corner) >> bits).clamp(0, 3) as usize)
        };
        let ([left, right], [bottom, top]) = (
            span(a.x, b.x, square.x),
            span(a.y.min(b.y), a.y.max(b.y), square.y),
        );
        let in_box =
            ((2 << right) - (1 << left)) * (0x1111 >> (4 * (3 - top + bottom)) << (4 * bottom));
        if left == right && bottom == top {
            return in_box;
        }
        let touches = |&index: &usize| {
            let Bounds { low, high } = square.part(index).bounds().widened(MARGIN);
            let (above, below) = match b.y >= a.y {
                true => (Point::new(low.x, high.y), Point::new(high.x, low.y)),
                false => (high, low),
            };
            orient(a, b, above) >= 0 && orient(a, b, below) <= 0
        };
        each_bit(in_box)
            .filter(touches)
            .fold(0, |mask, index| mask | 1 << index)
    }
}

/// The indices of the bits that are set.
#[inline(always)]
pub(super) fn each_bit(mut mask: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        index
    })
}

//! Axis-parallel boxes, and an order that keeps near points near.

use super::Point;

/// A closed box, or none if `low` is beyond `high`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) low: Point,
    pub(crate) high: Point,
}

impl Bounds {
    pub(crate) fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let none = Bounds {
            low: Point::new(f64::INFINITY, f64::INFINITY),
            high: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
        };
        points
            .into_iter()
            .fold(none, |Bounds { low, high }, Point { x, y }| Bounds {
                low: Point::new(low.x.min(x), low.y.min(y)),
                high: Point::new(high.x.max(x), high.y.max(y)),
            })
    }

    #[inline(always)]
    pub(crate) fn widened(self, by: f64) -> Self {
        Bounds {
            low: Point::new(self.low.x - by, self.low.y - by),
            high: Point::new(self.high.x + by, self.high.y + by),
        }
    }

    #[inline(always)]
    pub(crate) fn contains(&self, Point { x, y }: Point) -> bool {
        self.low.x <= x && x <= self.high.x && self.low.y <= y && y <= self.high.y
    }

    #[inline(always)]
    pub(crate) fn meets(&self, other: &Bounds) -> bool {
        (self.low.x <= other.high.x)
            & (other.low.x <= self.high.x)
            & (self.low.y <= other.high.y)
            & (other.low.y <= self.high.y)
    }

    /// The rounded range of `t` for which `origin + t * direction` is in the box; it may be empty.
    #[inline]
    pub(crate) fn clip(&self, origin: Point, direction: Point) -> [f64; 2] {
        let slab = |low: f64, high: f64, at: f64, speed: f64| {
            let [a, b] = [low, high].map(|side| (side - at) / speed);
            match speed == 0.0 {
                true if low <= at && at <= high => [f64::NEG_INFINITY, f64::INFINITY],
                true => [f64::INFINITY, f64::NEG_INFINITY],
                false => [a.min(b), a.max(b)],
            }
        };
        let x = slab(self.low.x, self.high.x, origin.x, direction.x);
        let y = slab(self.low.y, self.high.y, origin.y, direction.y);
        [x[0].max(y[0]), x[1].min(y[1])]
    }

    pub(crate) fn centre(&self) -> Point {
        self.low.advanced(0.5, self.high.minus(self.low))
    }

    /// The longer side.
    pub(crate) fn extent(&self) -> f64 {
        (self.high.x - self.low.x).max(self.high.y - self.low.y)
    }
}

/// Morton order over a box.
pub(crate) struct ZCurve {
    low: Point,
    scale: f64,
}

impl ZCurve {
    pub(crate) fn over(bounds: Bounds) -> Self {
        ZCurve {
            low: bounds.low,
            scale: f64::from(u32::MAX) / bounds.extent(),
        }
    }

    #[inline]
    pub(crate) fn key(&self, point: Point) -> u64 {
        let spread = |offset: f64| {
            let steps = [
                (16, 0x0000_ffff_0000_ffff),
                (8, 0x00ff_00ff_00ff_00ff),
                (4, 0x0f0f_0f0f_0f0f_0f0f),
                (2, 0x3333_3333_3333_3333),
                (1, 0x5555_5555_5555_5555),
            ];
            let cell = u64::from((offset * self.scale) as u32);
            steps
                .into_iter()
                .fold(cell, |bits, (shift, mask)| (bits | bits << shift) & mask)
        };
        spread(point.x - self.low.x) << 1 | spread(point.y - self.low.y)
    }
}

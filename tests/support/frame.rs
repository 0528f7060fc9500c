//! Exact placements of the oracle's integers among the doubles.

use taut::Point;

use super::oracle::Spot;

/// Where the integer grid lies in the map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Frame {
    Plain,
    /// Moved by 4e9 along both axes, where a careless length loses half its digits.
    Shifted,
    /// Scaled by 2^-60, where any epsilon swallows the whole map.
    Tiny,
}

impl Frame {
    pub const ALL: [Frame; 3] = [Frame::Plain, Frame::Shifted, Frame::Tiny];

    /// The length of one integer step.
    pub fn unit(self) -> f64 {
        match self {
            Frame::Plain => 1.0,
            Frame::Shifted => 0.5,
            Frame::Tiny => 1.0 / (1u64 << 60) as f64,
        }
    }

    pub fn shift(self) -> f64 {
        if self == Frame::Shifted { 4e9 } else { 0.0 }
    }

    pub fn direction(self, (x, y): Spot) -> Point {
        Point::new(x as f64 * self.unit(), y as f64 * self.unit())
    }

    pub fn point(self, spot: Spot) -> Point {
        let offset = self.direction(spot);
        Point::new(offset.x + self.shift(), offset.y + self.shift())
    }

    /// The inverse of [`Frame::point`]. Panics on a point between the integers.
    pub fn spot(self, point: Point) -> Spot {
        let steps = |c: f64| ((c - self.shift()) / self.unit()) as i64;
        let spot = (steps(point.x), steps(point.y));
        assert_eq!(self.point(spot), point, "a point is off the grid");
        spot
    }
}

/// Compares lengths or areas, which both sides round, to twelve digits.
#[track_caller]
pub fn assert_close(actual: f64, expected: f64, what: &str) {
    let error = ((actual - expected) / expected).abs();
    assert!(
        actual == expected || error <= 1e-12,
        "{what} is {actual:?}, not {expected:?}"
    );
}

//! Distances that compare exactly: rounded values first, and wide integers where they are too close.

use std::cmp::Ordering;

use super::wide::Wide;
use super::{Point, cross, cross_value, flushed};

/// The order of two lengths with 43 good bits, if their rounding cannot change it.
#[inline]
pub(super) fn clear_order(a: f64, b: f64) -> Option<Ordering> {
    let is_clear = (a - b).abs() * (1u64 << 40) as f64 > a.min(b);
    is_clear.then(|| a.total_cmp(&b))
}

/// The way from a point to the nearest point of a segment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap {
    from: Point,
    /// The segment if that point is inside it, and otherwise the point twice.
    pub(crate) ends: [Point; 2],
    /// Rounded.
    pub(crate) length: f64,
}

impl Gap {
    #[inline]
    pub(crate) fn between(from: Point, [a, b]: [Point; 2]) -> Gap {
        let [a, b] = if a.precedes(b) { [a, b] } else { [b, a] };
        let along = |end: Point| cross(a, b, end.quarter_turned(), from.quarter_turned());
        let (ends, length) = if along(a) <= 0 {
            ([a; 2], from.distance(a))
        } else if along(b) >= 0 {
            ([b; 2], from.distance(b))
        } else {
            ([a, b], cross_value(a, b, a, from).abs() / a.distance(b))
        };
        Gap { from, ends, length }
    }

    /// Compares two gaps from one point by their exact lengths, and then by their ends.
    #[inline]
    pub(crate) fn order(&self, other: &Gap) -> Ordering {
        if self.ends == other.ends {
            return Ordering::Equal;
        }
        clear_order(self.length, other.length).unwrap_or_else(|| self.order_exactly(other))
    }

    /// Whether it is certain, without exact arithmetic, that it is shorter than a gap of this length.
    #[inline]
    pub(crate) fn is_clearly_under(&self, length: f64) -> bool {
        clear_order(self.length, length) == Some(Ordering::Less)
    }

    #[cold]
    fn order_exactly(&self, other: &Gap) -> Ordering {
        let scaled = |gap: &Gap, by: &Gap| {
            let ([a, b], [c, d]) = (gap.ends, by.ends);
            let numerator = match a == b {
                true => Wide::squared_distance(gap.from, a),
                false => Wide::cross(a, b, a, gap.from).squared(),
            };
            match c == d {
                true => numerator,
                false => numerator * Wide::squared_distance(c, d),
            }
        };
        let key = |gap: &Gap| gap.ends.map(Point::key);
        let by_length = scaled(self, other).order(scaled(other, self));
        by_length.then(key(self).cmp(&key(other)))
    }

    /// The unit vector at a right angle to the segment that points away from the start. The nearest
    /// point must be inside the segment.
    pub(crate) fn onward(&self) -> Point {
        let [a, b] = self.ends;
        let scale = -f64::from(cross(a, b, a, self.from)) / a.distance(b);
        Point::default().advanced(scale, b.minus(a).quarter_turned())
    }

    /// The nearest point: exact at an end, and otherwise rounded, within the segment's box.
    pub(crate) fn foot(&self) -> Point {
        let [a, b] = self.ends;
        if a == b {
            return a;
        }
        let span = a.distance(b);
        let [after_a, after_b] = [a, b]
            .map(|end| cross_value(a, b, end.quarter_turned(), self.from.quarter_turned()) / span);
        let (end, offset) = if after_a <= -after_b {
            (a, after_a)
        } else {
            (b, after_b)
        };
        // A shorter step loses less.
        let foot = match self.length < offset.abs() {
            true => self.from.advanced(self.length, self.onward()),
            false => end.advanced(offset / span, b.minus(a)),
        };
        Point::new(
            flushed(foot.x.clamp(a.x, b.x)),
            flushed(foot.y.clamp(a.y.min(b.y), a.y.max(b.y))),
        )
    }
}

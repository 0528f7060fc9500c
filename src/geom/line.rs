//! Directed lines to walk along. Each is given by input points, never by a rounded one.

use super::distance::clear_order;
use super::wide::Wide;
use super::{Point, Sign, cross, cross_value, orient};
use crate::work;

/// A directed line.
pub(crate) trait Line {
    /// 1 if the direction from `a` to `b` points left of the line's, -1 if right, 0 if parallel.
    fn drift(&self, a: Point, b: Point) -> Sign;
    /// 1 if `point` is left of the line, -1 if it is right of it, 0 if it is on it.
    fn side(&self, point: Point) -> Sign;
    /// Whether the line passes `a` strictly before `b`; both are on it.
    fn passes_first(&self, a: Point, b: Point) -> bool;
}

/// The half-line from `origin` in the direction from `heading[0]` to `heading[1]`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ray {
    pub(crate) origin: Point,
    heading: [Point; 2],
}

impl Ray {
    pub(crate) fn along(origin: Point, direction: Point) -> Self {
        let heading = [Point::default(), direction];
        Ray { origin, heading }
    }

    pub(crate) fn through(origin: Point, target: Point) -> Self {
        let heading = [origin, target];
        Ray { origin, heading }
    }

    /// The same direction from another point.
    pub(crate) fn restarted(self, origin: Point) -> Self {
        Ray { origin, ..self }
    }

    /// The opposite direction from the same point.
    pub(crate) fn reversed(self) -> Self {
        let heading = [self.heading[1], self.heading[0]];
        Ray { heading, ..self }
    }

    /// Whether the ray runs towards the later points in the order of [`Point::precedes`].
    pub(crate) fn ascends(&self) -> bool {
        self.heading[0].precedes(self.heading[1])
    }

    /// 1 if another ray points left of this one, -1 if right, 0 if they are parallel.
    #[inline]
    pub(crate) fn turn_to(&self, other: &Ray) -> Sign {
        if self.heading == other.heading {
            return 0;
        }
        self.drift(other.heading[0], other.heading[1])
    }

    /// Whether another ray has the same direction.
    #[inline]
    pub(crate) fn runs_with(&self, other: &Ray) -> bool {
        self.turn_to(other) == 0 && self.ascends() == other.ascends()
    }

    /// Whether this is the ray [`Ray::through`] `point`.
    #[inline(always)]
    pub(crate) fn was_drawn_through(&self, point: Point) -> bool {
        self.heading[1] == point && self.heading[0] == self.origin
    }

    /// Whether a contact ahead, at the rounded `distance`, is exactly within `range`: a positive
    /// coordinate, or infinity.
    #[inline]
    pub(crate) fn reaches(&self, contact: Contact, distance: f64, range: f64) -> bool {
        let exactly = || {
            let ([from, to], limit) = (self.heading, Wide::of(range).squared());
            match contact {
                Contact::Point(point) => Wide::squared_distance(self.origin, point).order(limit),
                Contact::Segment { right, left } => {
                    let gap = Wide::cross(self.origin, right, right, left).squared();
                    let rate = Wide::cross(from, to, right, left).squared();
                    (gap * Wide::squared_distance(from, to)).order(limit * rate)
                }
            }
        };
        clear_order(distance, range).unwrap_or_else(exactly).is_le()
    }

    /// Whether `point` is on the ray, past its origin.
    pub(crate) fn aims_at(&self, point: Point) -> bool {
        self.side(point) == 0 && self.passes_first(self.origin, point)
    }

    /// Whether the ray lies strictly inside the angle at its origin that opens counter-clockwise
    /// from `first` to `last`. Equal directions make a full turn.
    pub(crate) fn is_between(&self, first: Point, last: Point) -> bool {
        let (after_first, before_last) = (self.side(first) < 0, self.side(last) > 0);
        match orient(self.origin, first, last) {
            1 => after_first && before_last,
            -1 => after_first || before_last,
            _ if first.precedes(self.origin) != last.precedes(self.origin) => after_first,
            _ => !self.aims_at(first),
        }
    }

    /// The direction, rounded.
    #[inline]
    pub(crate) fn direction(&self) -> Point {
        self.heading[1].minus(self.heading[0])
    }

    /// How many times its direction the ray travels to a contact ahead, to 44 bits.
    #[inline]
    pub(crate) fn time_to(&self, contact: Contact) -> f64 {
        match contact {
            Contact::Point(point) => point.distance(self.origin) / self.direction().norm(),
            Contact::Segment { right, left } => {
                cross_value(self.origin, right, right, left)
                    / cross_value(self.heading[0], self.heading[1], right, left)
            }
        }
    }

    /// The rounded point where the ray crosses the segment `ab`, and its distance from the origin.
    #[inline]
    pub(crate) fn meet(&self, a: Point, b: Point) -> (Point, f64) {
        let ([from, to], direction) = (self.heading, self.direction());
        let time = self.time_to(Contact::Segment { right: a, left: b });
        let distance = time * direction.norm();
        // A shorter step loses less: from the origin, or along the edge from its nearer end.
        let near = self.origin.advanced(time, direction);
        let end = if near.distance(a) <= near.distance(b) {
            a
        } else {
            b
        };
        let point = if distance <= near.distance(end) {
            near
        } else {
            end.advanced(
                cross_value(from, to, end, self.origin) / cross_value(from, to, a, b),
                b.minus(a),
            )
        };
        let x = point.x.clamp(a.x.min(b.x), a.x.max(b.x));
        let y = point.y.clamp(a.y.min(b.y), a.y.max(b.y));
        (Point::new(x, y), distance)
    }
}

impl Line for Ray {
    #[inline]
    fn drift(&self, a: Point, b: Point) -> Sign {
        cross(self.heading[0], self.heading[1], a, b)
    }

    #[inline]
    fn side(&self, point: Point) -> Sign {
        self.drift(self.origin, point)
    }

    #[inline]
    fn passes_first(&self, a: Point, b: Point) -> bool {
        if self.ascends() {
            a.precedes(b)
        } else {
            b.precedes(a)
        }
    }
}

/// The line down through a point, tilted infinitesimally so that it touches no other point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plumb(pub(crate) Point);

impl Line for Plumb {
    #[inline]
    fn drift(&self, a: Point, b: Point) -> Sign {
        work::tick();
        b.order(a) as Sign
    }

    #[inline]
    fn side(&self, point: Point) -> Sign {
        self.drift(self.0, point)
    }

    fn passes_first(&self, _: Point, _: Point) -> bool {
        false
    }
}

/// A place on a line.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Contact {
    /// A point of the line.
    Point(Point),
    /// Where it crosses a segment with one end strictly on either side.
    Segment { right: Point, left: Point },
}

impl Contact {
    /// Whether `line` reaches this contact strictly before `other`. Two segments must not cross.
    #[inline]
    pub(crate) fn is_before(self, other: Contact, line: &impl Line) -> bool {
        match (self, other) {
            (Contact::Point(a), Contact::Point(b)) => line.passes_first(a, b),
            (Contact::Point(point), Contact::Segment { right, left }) => {
                orient(right, left, point) > 0
            }
            (Contact::Segment { right, left }, Contact::Point(point)) => {
                orient(right, left, point) < 0
            }
            (Contact::Segment { right: a, left: b }, Contact::Segment { right, left }) => {
                match orient(right, left, a) + orient(right, left, b) {
                    0 => orient(a, b, right) + orient(a, b, left) < 0,
                    sides => sides > 0,
                }
            }
        }
    }
}

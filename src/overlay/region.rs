//! Boxes and discs, and whether a point or a segment meets one.

use crate::error::{Error, Result};
use crate::geom::{Bounds, Contact, Gap, MAX_COORDINATE, MIN_COORDINATE, Point, Ray, orient};

/// Bounds the relative error of a rounded squared distance, and of a squared radius with it.
const SQUARE_ERROR: f64 = 8.0 * f64::EPSILON;

/// A closed part of the plane: what only touches its outline meets it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Region {
    /// A box with sides along the axes. It may have no width or height.
    Box {
        /// The lower left corner.
        low: Point,
        /// The upper right corner.
        high: Point,
    },
    /// The points within a distance of one.
    Disc {
        /// That point.
        centre: Point,
        /// The distance: 0, or positive and in the range of a coordinate.
        radius: f64,
    },
}

impl Region {
    pub(crate) fn validated(self) -> Result<Region> {
        match self {
            Region::Box { low, high } => {
                let (low, high) = (low.validated("a corner")?, high.validated("a corner")?);
                match low.x <= high.x && low.y <= high.y {
                    true => Ok(Region::Box { low, high }),
                    false => Err(Error::InvalidArgument(format!(
                        "the box from {low} to {high} must start at its lower left corner"
                    ))),
                }
            }
            Region::Disc { centre, radius } => {
                let centre = centre.validated("the centre")?;
                match radius == 0.0 || (MIN_COORDINATE..=MAX_COORDINATE).contains(&radius) {
                    true => Ok(Region::Disc { centre, radius }),
                    false => Err(Error::InvalidArgument(format!(
                        "the distance must be 0, or from {MIN_COORDINATE:e} to \
                         {MAX_COORDINATE:e}, and is {radius:?}"
                    ))),
                }
            }
        }
    }

    /// One of its points.
    pub(super) fn anchor(&self) -> Point {
        match *self {
            Region::Box { low, .. } => low,
            Region::Disc { centre, .. } => centre,
        }
    }

    pub(super) fn disc(&self) -> Option<(Point, f64)> {
        match *self {
            Region::Box { .. } => None,
            Region::Disc { centre, radius } => Some((centre, radius)),
        }
    }

    /// A box with valid corners, round all of it that a map can reach.
    pub(super) fn bounds(&self) -> Bounds {
        match *self {
            Region::Box { low, high } => Bounds { low, high },
            Region::Disc { centre, radius } => {
                let above = |at: f64| match (at + radius).next_up() {
                    side if side.abs() < MIN_COORDINATE => MIN_COORDINATE,
                    side => side.min(MAX_COORDINATE),
                };
                Bounds {
                    low: Point::new(-above(-centre.x), -above(-centre.y)),
                    high: Point::new(above(centre.x), above(centre.y)),
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn contains(&self, point: Point) -> bool {
        match *self {
            Region::Box { low, high } => Bounds { low, high }.contains(point),
            Region::Disc { centre, radius } => {
                let (offset, limit) = (point.minus(centre), radius * radius);
                let excess = offset.dot(offset) - limit;
                if excess.abs() > SQUARE_ERROR * limit {
                    return excess < 0.0;
                }
                Ray::through(centre, point).reaches(Contact::Point(point), offset.norm(), radius)
            }
        }
    }

    /// Whether all of a box is in it.
    #[inline(always)]
    pub(super) fn holds(&self, &Bounds { low, high }: &Bounds) -> bool {
        let holds_others =
            || self.contains(Point::new(low.x, high.y)) && self.contains(Point::new(high.x, low.y));
        (self.contains(low) & self.contains(high)) && (self.disc().is_none() || holds_others())
    }

    /// Whether it meets a box that its own box meets.
    #[inline(always)]
    pub(super) fn touches(&self, Bounds { low, high }: &Bounds) -> bool {
        self.disc().is_none_or(|(Point { x, y }, _)| {
            self.contains(Point::new(x.clamp(low.x, high.x), y.clamp(low.y, high.y)))
        })
    }

    /// Whether it meets a segment, whose ends may be equal. `bounds` are its own.
    #[inline(always)]
    pub(super) fn meets(&self, bounds: &Bounds, ends @ [a, b]: [Point; 2]) -> bool {
        let apart = |a: f64, b: f64, low, high| (a < low) & (b < low) | (a > high) & (b > high);
        let Bounds { low, high } = *bounds;
        !(apart(a.x, b.x, low.x, high.x) | apart(a.y, b.y, low.y, high.y))
            && (self.contains(a) || self.contains(b) || self.meets_closely(ends))
    }

    /// The same, given that their boxes meet.
    fn meets_closely(&self, ends @ [a, b]: [Point; 2]) -> bool {
        match *self {
            Region::Box { low, high } => {
                let across = match (a.x < b.x) == (a.y < b.y) {
                    true => [Point::new(low.x, high.y), Point::new(high.x, low.y)],
                    false => [low, high],
                };
                a != b && orient(a, b, across[0]) * orient(a, b, across[1]) <= 0
            }
            Region::Disc { centre, radius } => {
                let gap = Gap::between(centre, ends);
                let [right, left] = gap.ends;
                let square_on = Ray::through(a.quarter_turned(), b.quarter_turned());
                let contact = match right == left {
                    true => Contact::Point(right),
                    false => Contact::Segment { right, left },
                };
                (square_on.restarted(centre)).reaches(contact, gap.length, radius)
            }
        }
    }
}

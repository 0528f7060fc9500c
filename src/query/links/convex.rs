//! Convex polygons in the open plane.

use crate::error::{Error, Result};
use crate::geom::{Bounds, Crossing, Point, is_within, orient, segments_cross};
use crate::query::path::first_failing;
use crate::tree::with_capacity;

/// The most corners of a polygon, so that indices round it twice fit a `u32`.
const MOST_CORNERS: usize = 1 << 30;

/// A point, a segment, or a polygon that turns left at every corner.
pub(crate) struct Convex {
    corners: Vec<Point>,
    bounds: Bounds,
    /// What errors call it.
    pub(super) argument: &'static str,
}

impl Convex {
    /// Takes a ring that runs either way, and drops points that repeat or lie within a side. O(h).
    pub(crate) fn new(ring: &[Point], argument: &'static str) -> Result<Self> {
        if ring.is_empty() {
            return Err(Error::InvalidArgument(format!("{argument} has no points")));
        }
        if ring.len() > MOST_CORNERS {
            let message = format!("{argument} has more than {MOST_CORNERS} points");
            return Err(Error::BeyondLimit(message));
        }
        let mut points = with_capacity(ring.len())?;
        for point in ring {
            points.push(point.validated(argument)?);
        }
        points.dedup();
        if points.len() > 1 && points.first() == points.last() {
            points.pop();
        }
        let ends = points.iter().fold([points[0]; 2], |[low, high], &point| {
            let low = if point.precedes(low) { point } else { low };
            [low, if high.precedes(point) { point } else { high }]
        });
        let bounds = Bounds::of(points.iter().copied());
        let mut corners = with_capacity(points.len())?;
        if points
            .iter()
            .all(|&point| orient(ends[0], ends[1], point) == 0)
        {
            corners.extend(&ends[..points.len().min(2)]);
            return Ok(Convex {
                corners,
                bounds,
                argument,
            });
        }

        // The earliest point is a corner of the hull, so its turn is the one that all must make.
        let count = points.len();
        let around = |index: usize| [count - 1, 0, 1].map(|step| points[(index + step) % count]);
        let first = points
            .iter()
            .position(|&point| point == ends[0])
            .unwrap_or(0);
        let [before, at, after] = around(first);
        let way = orient(before, at, after);
        let mut reversals = 0;
        for [before, point, after] in (first..first + count).map(around) {
            if is_within([before, after], point) {
                continue;
            }
            // A ring that winds once changes between ascending and descending twice.
            reversals += usize::from(before.precedes(point) != point.precedes(after));
            if way == 0 || orient(before, point, after) != way || reversals > 2 {
                return Err(Error::NotConvex { argument, point });
            }
            corners.push(point);
        }
        if way < 0 {
            corners[1..].reverse();
        }
        Ok(Convex {
            corners,
            bounds,
            argument,
        })
    }

    /// Counter-clockwise from the earliest, however the ring was given.
    pub(super) fn corners(&self) -> &[Point] {
        &self.corners
    }

    fn corner(&self, index: u32) -> Point {
        self.corners[index as usize % self.corners.len()]
    }

    fn side(&self, index: u32) -> [Point; 2] {
        [self.corner(index), self.corner(index + 1)]
    }

    pub(super) fn sides(&self) -> impl Iterator<Item = [Point; 2]> + '_ {
        (0..self.corners.len() as u32).map(|index| self.side(index))
    }

    pub(super) fn is_clear_of_box(&self, other: &Convex) -> bool {
        let is_short = |a: &Convex, b: &Convex| {
            a.bounds.high.x < b.bounds.low.x || a.bounds.high.y < b.bounds.low.y
        };
        is_short(self, other) || is_short(other, self)
    }

    /// Whether a point is inside or on the boundary. O(log h).
    pub(super) fn contains(&self, point: Point) -> bool {
        match self.corners[..] {
            [only] => point == only,
            [from, to] => point == from || point == to || is_within([from, to], point),
            _ => {
                let (hub, last) = (self.corner(0), self.corners.len() as u32 - 1);
                let turn = |index: u32| orient(hub, self.corner(index), point);
                let [from, to] = self.side(first_failing(2, last, |index| turn(index) >= 0) - 1);
                turn(1) >= 0 && turn(last) <= 0 && orient(from, to, point) >= 0
            }
        }
    }

    /// A rounded point where the two boundaries cross inside a side of each. O(h).
    pub(super) fn crossing(&self, other: &Convex) -> Option<Point> {
        // Sides can cross only if their spans in the order of points overlap.
        let span = |[from, to]: [Point; 2]| {
            if from.precedes(to) {
                [from, to]
            } else {
                [to, from]
            }
        };
        for (ours, theirs) in [(false, false), (false, true), (true, false), (true, true)] {
            let (mut ours, mut theirs) =
                (self.chain(ours).map(span), other.chain(theirs).map(span));
            let mut pair = ours.next().zip(theirs.next());
            while let Some((a, b)) = pair {
                if segments_cross(a, b) {
                    return Some(Crossing::of(a, b).point);
                }
                pair = if a[1].precedes(b[1]) {
                    ours.next().zip(Some(b))
                } else {
                    Some(a).zip(theirs.next())
                };
            }
        }
        None
    }

    /// The upper or the lower sides, from the earliest corner to the latest.
    fn chain(&self, is_upper: bool) -> impl Iterator<Item = [Point; 2]> + '_ {
        let count = self.corners.len() as u32;
        (0..count)
            .map(move |index| self.side(if is_upper { count - 1 - index } else { index }))
            .take_while(move |&[from, to]| from != to && from.precedes(to) != is_upper)
    }
}

//! The shortest path between two bodies. Geodesic distance is convex, so binary searches find it.

use super::body::Body;
use super::flank::{Heading, departure, heading_to, lean, nearest_side};
use super::landing::around;
use super::room::{Room, sees};
use crate::error::Result;
use crate::geom::{Point, Ray, cross_value, orient};
use crate::query::path::{Geodesic, Station, first_failing};

/// The shortest way from a station to a side.
struct Approach<'a> {
    /// The geodesic to `side[0]`.
    way: Geodesic<'a>,
    /// The index at which it leaves `way` to meet the side at a right angle, or else the last.
    pivot: u32,
    side: [Station; 2],
}

impl<'a> Approach<'a> {
    fn new(room: Room<'a>, from: Station, [x, y]: [Station; 2]) -> Result<Self> {
        let (to_x, to_y) = (room.geodesic(from, x)?, room.geodesic(from, y)?);
        let apex = to_x.apex(&to_y);
        // Each side of the funnel curves outwards, and is followed for as long as it leans inwards.
        let along = |way: Geodesic<'a>, side: [Station; 2]| {
            let pivot = first_failing(apex, way.hops(), |index| {
                let hop = Ray::through(way.point(index), way.point(index + 1));
                lean(&hop, side.map(|end| end.point)) >= 0
            });
            Approach { way, pivot, side }
        };
        let first = along(to_x, [x, y]);
        if first.pivot > apex || first.ends_at_corner() {
            return Ok(first);
        }
        Ok(along(to_y, [y, x]))
    }

    /// O(log h) geodesics.
    fn to_body(room: Room<'a>, from: Station, body: &Body) -> Result<Self> {
        let side = nearest_side(body, |corner| heading_to(room, corner, from))?;
        Approach::new(room, from, side)
    }

    fn ends_at_corner(&self) -> bool {
        self.pivot == self.way.hops()
    }

    /// Exact, even where the end is not a point that can be stored.
    fn heading(&self) -> Heading {
        if self.pivot > 0 {
            return Heading::along(&self.way, self.pivot);
        }
        let (until, [x, y]) = (self.way.point(0), self.side.map(|end| end.point));
        let [from, to] = if orient(x, y, until) > 0 {
            [y, x]
        } else {
            [x, y]
        };
        let ray = Ray::through(from.quarter_turned(), to.quarter_turned()).restarted(until);
        Heading {
            ray,
            until,
            doubles_back: false,
        }
    }

    /// Where it ends. A foot is rounded towards the pivot, since a wall may run along the side.
    fn end(&self, room: Room, from: Station) -> Result<Station> {
        if self.ends_at_corner() {
            return Ok(self.side[0]);
        }
        let (pivot, [x, y]) = (self.way.point(self.pivot), self.side.map(|end| end.point));
        let (hand, foot) = (orient(x, y, pivot), foot(pivot, [x, y]));
        let (near, scale) = if hand == 0 {
            (pivot, 0.0)
        } else {
            (foot, foot.distance(x).min(foot.distance(y)))
        };
        let mut best = (room.geodesic(from, self.side[0])?.length, self.side[0]);
        for point in
            around(near, y.minus(x), scale).filter(|&point| orient(x, y, point) * hand >= 0)
        {
            for station in room.stations(point) {
                // Behind a wall, a point is reached by some other way than through the funnel.
                let way = room.geodesic(from, station)?;
                let is_beside = self.side.iter().any(|&end| sees(room.map, end, station));
                if way.last_turn() <= self.pivot.min(way.apex(&self.way))
                    && (is_beside || orient(x, y, point) != 0)
                {
                    return Ok(station);
                }
                if is_beside && way.length < best.0 {
                    best = (way.length, station);
                }
            }
        }
        Ok(best.1)
    }
}

/// The point of a segment's line nearest to `point`, measured from the nearer end.
fn foot(point: Point, [x, y]: [Point; 2]) -> Point {
    let [x, y] = if point.distance(x) <= point.distance(y) {
        [x, y]
    } else {
        [y, x]
    };
    let along = |to: Point| cross_value(x, to, x.quarter_turned(), y.quarter_turned());
    x.advanced(along(point) / along(y), y.minus(x))
}

/// Takes O(log² h) geodesics, once the bodies are known to be apart.
pub(super) fn shortest<'a>(room: Room<'a>, [a, b]: [&Body; 2]) -> Result<Geodesic<'a>> {
    let ours = nearest_side(
        a,
        |corner| Ok(Approach::to_body(room, corner, b)?.heading()),
    )?;
    let theirs = nearest_side(b, |corner| Ok(Approach::new(room, corner, ours)?.heading()))?;

    // The best way either ends at a corner, or shares its other end with the way from a corner.
    let mut best: Option<Geodesic> = None;
    for (is_ours, [x, y], other) in [(true, ours, theirs), (false, theirs, ours)] {
        for side in [[x, y], [y, x]] {
            let mut near = side[0];
            let far = Approach::new(room, near, other)?.end(room, near)?;
            let mut heading = |corner| Ok(Approach::new(room, corner, other)?.heading());
            if x != y && lean(&departure(side, &mut heading)?, side.map(|end| end.point)) > 0 {
                near = Approach::new(room, far, side)?.end(room, far)?;
            }
            let [from, to] = if is_ours { [near, far] } else { [far, near] };
            let way = room.geodesic(from, to)?;
            if best.as_ref().is_none_or(|best| way.length < best.length) {
                best = Some(way);
            }
        }
    }
    Ok(best.expect("four ways were tried"))
}

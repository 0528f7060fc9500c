//! Binary search on the sides of a body that face a target.
//!
//! A side is in *front* if the geodesic from its first corner to the target does not set out to its
//! left, where the body is. The front sides are consecutive, and along them the distance to a convex
//! target falls and then rises. The line of one geodesic tells the two ends of the back apart.

use super::body::Body;
use super::room::Room;
use crate::error::Result;
use crate::geom::{Line, Point, Ray, is_within};
use crate::query::path::{Footing, Geodesic, Station};

/// How a geodesic sets out.
#[derive(Clone, Copy)]
pub(super) struct Heading {
    pub(super) ray: Ray,
    /// A point up to which it is straight, with no vertex beyond before it turns.
    pub(super) until: Point,
    /// Whether it turns right round there, to run along the other side of a wall.
    pub(super) doubles_back: bool,
}

impl Heading {
    /// Along a geodesic that is taken no farther than its point `last`.
    pub(super) fn along(way: &Geodesic, last: u32) -> Self {
        let turn = way.first_turn().min(last);
        let until = way.point(turn);
        let ray = Ray::through(way.point(0), until);
        let doubles_back = turn < last && ray.side(way.point(turn + 1)) == 0;
        Heading {
            ray,
            until,
            doubles_back,
        }
    }
}

/// Whether a ray leans towards the end of a segment (1), towards its start (-1) or neither.
pub(super) fn lean(ray: &Ray, [from, to]: [Point; 2]) -> i32 {
    ray.drift(from.quarter_turned(), to.quarter_turned())
}

/// The ray by which the geodesic leaves a side's first corner, as seen from that side.
pub(super) fn departure(
    [from, to]: [Station; 2],
    heading: &mut impl FnMut(Station) -> Result<Heading>,
) -> Result<Ray> {
    let own = heading(from)?;
    let rounds_tip =
        own.doubles_back && (own.until == to.point || is_within([from.point, to.point], own.until));
    if matches!(from.footing, Footing::Corner(_)) && !rounds_tip {
        // If the way from the whole side bends round this vertex, a wall may lie between the side
        // and the way on, and the angle between them says nothing. A way that comes back to the
        // vertex round the tip of a wall passes another corner of it.
        let Heading { ray, until, .. } = heading(to)?;
        if until == from.point || is_within([to.point, until], from.point) {
            return Ok(ray.restarted(from.point));
        }
    }
    Ok(own.ray)
}

/// The last side before the first front one that fails `goes_on`. The body has three corners or
/// more, and is apart from the target. Takes O(log h) headings.
fn last_side(
    body: &Body,
    mut heading: impl FnMut(Station) -> Result<Heading>,
    goes_on: impl Fn(&Ray, [Point; 2]) -> bool,
) -> Result<u32> {
    // The ray, and for a front side whether the search goes on.
    let mut probe = |index: u32| -> Result<(Ray, Option<bool>)> {
        let ray = departure(body.side(index), &mut heading)?;
        let side = body.side(index).map(|corner| corner.point);
        Ok((
            ray,
            (ray.drift(side[0], side[1]) >= 0).then(|| goes_on(&ray, side)),
        ))
    };
    let (cut, first) = probe(0)?;
    let (mut low, mut high) = (0, body.len());
    while high - low > 1 {
        let middle = low + (high - low) / 2;
        let (corner, verdict) = (body.corner(middle).point, probe(middle)?.1);
        let is_left = cut.side(corner) > 0 || cut.aims_at(corner);
        let is_passed = match first {
            Some(true) => is_left && verdict == Some(true),
            Some(false) => is_left || verdict != Some(false),
            None => verdict.unwrap_or(!is_left),
        };
        *(if is_passed { &mut low } else { &mut high }) = middle;
    }
    Ok(low)
}

/// A side that holds a point of the body nearest to a convex target.
pub(super) fn nearest_side(
    body: &Body,
    heading: impl FnMut(Station) -> Result<Heading>,
) -> Result<[Station; 2]> {
    if body.len() < 3 {
        return Ok(body.side(0));
    }
    last_side(body, heading, |ray, side| lean(ray, side) > 0).map(|index| body.side(index))
}

/// The heading of the geodesic from a station to another.
pub(super) fn heading_to(room: Room, from: Station, to: Station) -> Result<Heading> {
    let way = room.geodesic(from, to)?;
    Ok(Heading::along(&way, way.hops()))
}

/// The corners at which the geodesics from a target outside the body are tangent to it. Whatever
/// line reaches the body from the target's side goes on to the chord between them.
pub(super) fn tangent_corners(room: Room, body: &Body, target: Station) -> Result<[Station; 2]> {
    if body.len() < 3 {
        return Ok(body.side(0));
    }
    let tangent = |is_last: bool| {
        let heading = |corner| heading_to(room, corner, target);
        last_side(body, heading, |_, _| is_last).map(|index| body.corner(index + 1))
    };
    Ok([tangent(false)?, tangent(true)?])
}

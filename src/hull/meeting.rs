//! Where a segment first meets a hull.

use std::cmp::Ordering;

use super::deltoid::Triangle;
use super::ring::{Ring, search};
use super::space::{Heading, Room};
use crate::error::{Error, Result};
use crate::geodesic::{Place, Stop};
use crate::geom::{Contact, Line, Point, Ray, is_within, orient};
use crate::query::path::{Footing, Station, first_failing};
use crate::topology::twin;

/// The first point of a segment that a hull holds. The segment may touch walls, but not cross one.
pub(super) fn first_meeting(
    room: Room,
    ring: Option<&Ring>,
    segment @ [from, to]: [Point; 2],
) -> Result<Option<Point>> {
    let (map, ray) = (room.map, Ray::through(from, to));
    let (mut start, mut met) = (from, None);
    let mut go_to = |end: Point| -> Result<()> {
        if let Some(ring) = ring.filter(|_| met.is_none()) {
            met = on_hop(room, ring, start, end)?;
        }
        start = end;
        Ok(())
    };
    for stop in (from != to)
        .then(|| map.stops(ray, Some(to)))
        .into_iter()
        .flatten()
    {
        match (stop, map.contact(stop)) {
            (Stop::Edge(half), contact) if contact.is_before(Contact::Point(to), &ray) => {
                let edge = map.topology().segment(half);
                return Err(Error::Crossing { segment, edge });
            }
            (_, Contact::Point(vertex)) => go_to(vertex)?,
            _ => {}
        }
    }
    go_to(to)?;
    go_to(to)?;
    Ok(met)
}

/// Whether the hull holds a point, on any side of the walls there.
pub(super) fn holds(room: Room, ring: &Ring, point: Point) -> Result<bool> {
    for station in Station::all_in(room.map, room.face, point) {
        if ring.holds(&room.eye(station))? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The first point that a hull holds of a segment that touches no vertex between its ends, unless
/// that is only its end.
fn on_hop(room: Room, ring: &Ring, from: Point, to: Point) -> Result<Option<Point>> {
    if holds(room, ring, from)? {
        return Ok(Some(from));
    }
    // A hull that touches the inside of a wall holds both its ends.
    let Some(station) = departure(room, from, to) else {
        return Ok(None);
    };
    entry(
        room,
        ring,
        station,
        ring.extremes(&room.eye(station), None)?,
        to,
    )
}

/// The station from which a hop leads into the room, off its walls.
fn departure(Room { map, face }: Room, point: Point, to: Point) -> Option<Station> {
    let (topology, ray) = (map.topology(), Ray::through(point, to));
    let footing = match map.place(point) {
        _ if point == to => return None,
        Place::Vertex(vertex) => Some(map.corner_holding(vertex, &ray))
            .filter(|&half| !ray.aims_at(topology.segment(half)[1]))
            .map(Footing::Corner)?,
        Place::Edge(half) => {
            let [a, b] = topology.segment(half);
            Footing::Edge(match orient(a, b, to) {
                0 => return None,
                1 => half,
                _ => twin(half),
            })
        }
        Place::Chord(spot) => Footing::Chord(spot),
        Place::Deltoid(node) => Footing::Deltoid(node),
    };
    Some(Station { point, footing }).filter(|station| station.face(map) == face)
}

/// Where such a hop enters a hull from a station outside, whose tangents are given.
pub(super) fn entry(
    room: Room,
    ring: &Ring,
    from: Station,
    [right, left]: [u32; 2],
    to: Point,
) -> Result<Option<Point>> {
    let (eye, ray) = (room.eye(from), Ray::through(from.point, to));
    // The sites that face the eye run from left to right.
    let count = ring.span(ring.step(left, 1), right) + 2;
    let site = |steps: u32| ring.site(ring.step(left, steps.into()));
    let side = |steps: u32| {
        eye.way(site(steps))
            .map(|way| eye.compare(way.heading, Heading::towards(to)))
    };
    if side(0)? == Ordering::Less || side(count - 1)? == Ordering::Greater {
        return Ok(None);
    }
    let ahead = search(count, false, |steps| Ok(side(steps)?.is_gt()))?;
    let past = ahead
        + search(
            count - ahead,
            true,
            |steps| Ok(side(ahead + steps)?.is_eq()),
        )?;
    if ahead < past {
        // Between two others, it is the end of a tail that points at the eye.
        let on_hop = [ahead, (ahead + 1).min(past - 1), past - 1]
            .map(site)
            .into_iter()
            .filter(|&it| is_within([from.point, to], it));
        return Ok(on_hop.reduce(|a, b| if ray.passes_first(a, b) { a } else { b }));
    }
    let [a, b] = [ahead - 1, ahead].map(|steps| room.station(site(steps)));
    let triangle = Triangle::new(room, [a, b, from])?;
    let (link, [start, end]) = (&triangle.sides[0], triangle.chain(0));
    let crossed = first_failing(start + 1, end, |index| ray.side(link.point(index)) > 0);
    let (left, right) = (link.point(crossed - 1), link.point(crossed));
    let is_reached =
        ray.side(right) < 0 && Contact::Segment { right, left }.is_before(Contact::Point(to), &ray);
    Ok(is_reached.then(|| ray.meet(left, right).0))
}

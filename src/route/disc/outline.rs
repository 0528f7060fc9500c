//! Writes a disc's route out: its arcs, and a polyline round the outside of them.

use super::clearance::{Flood, Track};
use super::expand::Departure;
use super::tangent::{Circle, Tangent};
use super::{Contact, Memory};
use crate::error::Result;
use crate::geom::{Point, flushed};
use crate::route::ends::rounding;
use crate::route::mesh::{Mesh, Vertex};
use crate::route::{Route, RouteArc};
use crate::tree::push;

/// A piece of an arc turns by at most this: its tangents then meet near it, whatever the tolerance.
const MOST_TURN: f64 = 1.6;

fn absolute(base: Point, offset: Point) -> Point {
    Point::new(flushed(base.x + offset.x), flushed(base.y + offset.y))
}

impl Memory {
    /// The last tangent of the way to a goal, with the contact that it leaves.
    fn last_leg(&self, goal: usize) -> Option<(Contact, Tangent)> {
        let arrival = self.goals.arrivals[goal];
        let contact = *self.contacts.get(arrival.last_turn as usize)?;
        Some((
            contact,
            contact.circle.tangent_to(Circle::end(arrival.point))?,
        ))
    }

    /// Where a traveller at a goal heads for, to go back along the way there.
    pub(in crate::route) fn way_back(&self, goal: usize) -> Option<Point> {
        let (contact, Tangent { track, .. }) = self.last_leg(goal)?;
        // From a goal on the circle, a step along the tangent shows the direction.
        let step = if track.length > 0.0 {
            0.0
        } else {
            contact.circle.offset.abs() / 16.0
        };
        Some(absolute(
            track.base,
            track.start.advanced(-step, track.direction),
        ))
    }

    /// Fills the empty lists of a route with the way to a goal, but for its two ends.
    pub(in crate::route) fn outline(
        &mut self,
        mesh: &Mesh,
        goal: usize,
        tolerance: f64,
        route: &mut Route,
    ) -> Result<()> {
        let Some((mut contact, mut onward)) = self.last_leg(goal) else {
            return Ok(());
        };
        let mut turn = Departure::from(mesh, contact)
            .turn_to(mesh, &onward)
            .unwrap_or(0.0);
        while contact.corner != Vertex::NONE {
            let Contact {
                corner,
                circle,
                tangent,
                ..
            } = contact;
            // A turn that only rounding has made is none.
            if turn > 4.0 * f64::EPSILON {
                let ends = [onward, tangent].map(|it| it.track.direction);
                let [to, from] =
                    ends.map(|direction| absolute(circle.centre, circle.touch(direction)));
                let angle = turn * circle.offset.signum();
                push(
                    &mut route.arcs,
                    RouteArc {
                        centre: circle.centre,
                        from,
                        to,
                        angle,
                    },
                )?;
                let flood = &mut self.flood;
                let mut bend = Bend {
                    mesh,
                    flood,
                    corner,
                    circle,
                    tolerance,
                    points: &mut route.points,
                };
                bend.write(ends, turn)?;
            }
            (onward, turn) = (tangent, contact.turn_before);
            contact = self.contacts[contact.parent.0 as usize];
        }
        route.points.reverse();
        route.arcs.reverse();
        Ok(())
    }
}

/// Writes the polyline round one arc, backwards.
struct Bend<'a> {
    mesh: &'a Mesh,
    flood: &'a mut Flood,
    corner: Vertex,
    circle: Circle,
    tolerance: f64,
    points: &'a mut Vec<Point>,
}

impl Bend<'_> {
    /// Writes the point where the tangents in two directions meet or, if that is too far out or too near
    /// another wall, halves the arc. So the polyline touches the circle where a gap leaves no room.
    fn write(&mut self, [last, first]: [Point; 2], turn: f64) -> Result<()> {
        let (circle, radius) = (self.circle, self.circle.offset.abs());
        // Of the two terms along the middle direction, at least one is large.
        let across =
            Point::default().advanced(circle.offset.signum(), first.minus(last).quarter_turned());
        let middle = first.advanced(1.0, last).advanced(1.0, across).unit();
        if turn <= MOST_TURN {
            let length = radius * first.distance(last) / first.advanced(1.0, last).norm();
            let bulge = length * length / (radius + (radius * radius + length * length).sqrt());
            let track = |direction: Point, sign: f64| Track {
                base: circle.centre,
                start: circle.touch(direction),
                direction: Point::default().advanced(sign, direction),
                length,
            };
            let tracks = [track(first, 1.0), track(last, -1.0)];
            let is_rounding = bulge <= rounding([circle.centre, Point::new(radius, 0.0)]) / 16.0;
            if is_rounding || (bulge <= self.tolerance && self.are_clear(&tracks)?) {
                return push(self.points, absolute(circle.centre, tracks[0].end()));
            }
        }
        self.write([last, middle], turn / 2.0)?;
        self.write([middle, first], turn / 2.0)
    }

    fn are_clear(&mut self, tracks: &[Track; 2]) -> Result<bool> {
        // Most of the rounding distance is kept for a route that starts again from the polyline.
        let (share, radius) = (1.0 / 16.0, self.circle.offset.abs());
        for track in tracks {
            let seeds = (self.mesh, self.mesh.corner_fan(self.corner));
            if !self.flood.is_clear_but_for(share, seeds, track, radius)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

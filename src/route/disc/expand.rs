//! The tangents that lead on from a contact.

use super::clearance::nearest_to_origin;
use super::tangent::{Bisector, Circle, Tangent, fits};
use super::{Contact, ContactId, Memory, Search};
use crate::error::Result;
use crate::geom::Point;
use crate::route::beam::{Beam, Eye, Sight, Viewer};
use crate::route::mesh::{Entry, Mesh, Side, Vertex};
use crate::route::wave::Guide;
use crate::tree::{Pair, push};

/// Where a route leaves a contact.
#[derive(Clone, Copy)]
pub(super) struct Departure {
    contact: Contact,
    /// None at the start.
    bisector: Option<Bisector>,
}

impl Departure {
    pub(super) fn from(mesh: &Mesh, contact: Contact) -> Departure {
        let bisector = (contact.corner != Vertex::NONE).then(|| Bisector::of(mesh, contact.corner));
        Departure { contact, bisector }
    }

    /// The angle that the disc rolls by to get to a tangent, if it can.
    #[inline(always)]
    pub(super) fn turn_to(&self, mesh: &Mesh, tangent: &Tangent) -> Option<f64> {
        let Contact {
            corner,
            circle,
            angle,
            arc,
            ..
        } = self.contact;
        let Some(bisector) = self.bisector else {
            return Some(0.0);
        };
        let (normal, play) = (
            tangent.normal(circle),
            tangent.play + self.contact.tangent.play,
        );
        if !fits(mesh, corner, normal, tangent.play) {
            return None;
        }
        let exit = bisector.angle_to(normal);
        let turn = (exit - angle) * circle.offset.signum();
        (turn >= -play && (arc[0]..=arc[1]).contains(&exit)).then_some(turn.max(0.0))
    }

    fn distance_after(&self, turn: f64, tangent: &Tangent) -> f64 {
        self.contact.distance + turn * self.contact.circle.offset.abs() + tangent.track.length
    }

    /// Whether a point is so far to the outside of the last tangent that no later one comes near it.
    #[inline(always)]
    fn turns_away_from(&self, point: Point) -> bool {
        let Contact {
            circle, tangent, ..
        } = &self.contact;
        let offset = point.minus(circle.centre);
        self.bisector.is_some()
            && offset.dot(tangent.normal(*circle))
                > 2.0 * circle.offset.abs() + 2.0 * tangent.play * (offset.x.abs() + offset.y.abs())
    }
}

/// A search, while it looks round from one contact.
struct Expansion<'s, 'a, G> {
    search: &'s mut Search<'a, G>,
    id: ContactId,
    key: f64,
    departure: Departure,
}

impl<G: Guide> Search<'_, G> {
    pub(super) fn expand(&mut self, id: ContactId, key: f64) -> Result<()> {
        let (mesh, contact) = (self.mesh, *self.contact(id));
        let start = self.starts.get(id.0 as usize).copied();
        let mut waiting = std::mem::take(&mut self.memory.waiting);
        let departure = Departure::from(mesh, contact);
        let mut sight = Sight {
            mesh,
            eye: Eye::at(contact.circle.centre),
            waiting: &mut waiting,
            viewer: Expansion {
                search: self,
                id,
                key,
                departure,
            },
        };
        let outcome = match start {
            Some(start) => sight.look_from(start),
            None => sight.look_round(contact.corner),
        };
        self.memory.waiting = waiting;
        outcome
    }

    /// Whether a route may touch a corner that is seen in the triangle of a side, and if so whether
    /// the point's wave gets there.
    ///
    /// The centre never goes more than a radius into a dead end that holds no end: at its deepest it
    /// is turning round a corner outside. So it touches no corner that is more than two radii inside.
    #[inline(always)]
    fn may_touch(&self, side: Side, corner: Vertex) -> Option<bool> {
        let (mesh, goals) = (self.mesh, &self.memory.goals);
        let is_open = |side: Side| goals.admits(side, mesh[side]);
        if is_open(side) || mesh.corner_fan(corner).any(is_open) {
            return Some(true);
        }
        let (point, reach) = (mesh.point(corner), 2.0 * self.radius);
        // Each exit on the way out is the mouth of such a dead end.
        let mut mouths = mesh.way_out(side).skip(1).scan(false, |is_out, mouth| {
            (!std::mem::replace(is_out, is_open(mouth))).then_some(mouth)
        });
        let is_near = |mouth: Side| {
            let gap = nearest_to_origin(mesh.segment(mouth).both(|end| end.minus(point)));
            gap.dot(gap) <= reach * reach
        };
        mouths.all(is_near).then_some(false)
    }
}

impl<G: Guide> Viewer for Expansion<'_, '_, G> {
    #[inline(always)]
    fn admits(&self, _: Side, _: Entry) -> bool {
        true
    }

    #[inline(always)]
    fn enters(&mut self, triangle: Side, sees: impl Fn(Point) -> bool) -> Result<()> {
        let Search {
            mesh,
            memory,
            radius,
            ..
        } = &mut *self.search;
        let (Memory { goals, flood, .. }, departure) = (&mut **memory, &self.departure);
        if !goals.are_in(triangle) {
            return Ok(());
        }
        goals.offer((mesh, triangle), self.id.0, |goal, best| {
            let tangent = departure.contact.circle.tangent_to(Circle::end(goal));
            let is_hopeful = |it: &Tangent| departure.distance_after(0.0, it) < best && sees(goal);
            let way = tangent.filter(is_hopeful).and_then(|tangent| {
                let length = departure.distance_after(departure.turn_to(mesh, &tangent)?, &tangent);
                (length < best).then_some((tangent, length))
            });
            let Some((tangent, length)) = way else {
                return Ok(None);
            };
            let is_clear =
                flood.is_clear((mesh, [triangle].into_iter()), &tangent.track, *radius)?;
            Ok(is_clear.then_some(length))
        })
    }

    #[inline(always)]
    fn sees_corner(&mut self, side: Side, corner: Vertex) -> Result<()> {
        let (search, departure) = (&mut *self.search, &self.departure);
        let (mesh, centre) = (search.mesh, search.mesh.point(corner));
        if departure.turns_away_from(centre) || centre == departure.contact.circle.centre {
            return Ok(());
        }
        for offset in [search.radius, -search.radius] {
            let circle = Circle { centre, offset };
            let Some(tangent) = departure.contact.circle.tangent_to(circle) else {
                continue;
            };
            if fits(mesh, corner, tangent.normal(circle), tangent.play) {
                search.offer(
                    (self.id, self.key, departure),
                    (side, corner, circle),
                    tangent,
                )?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn follows(&mut self, beam: &mut Beam) -> Result<bool> {
        let [a, b] = self.search.mesh.segment(beam.side);
        Ok(!(self.departure.turns_away_from(a) && self.departure.turns_away_from(b)))
    }
}

impl<G: Guide> Search<'_, G> {
    /// Queues the contact at the end of a tangent, unless something rules it out.
    #[inline(never)]
    fn offer(
        &mut self,
        (parent, parents_key, departure): (ContactId, f64, &Departure),
        (side, corner, circle): (Side, Vertex, Circle),
        tangent: Tangent,
    ) -> Result<()> {
        let is_twin = |it: &Contact| {
            (it.parent, it.corner, it.circle.offset) == (parent, corner, circle.offset)
        };
        if self.memory.contacts.iter().rev().take(4).any(is_twin) {
            return Ok(());
        }
        let Some(is_estimated) = self.may_touch(side, corner) else {
            return Ok(());
        };
        let Some(turn_before) = departure.turn_to(self.mesh, &tangent) else {
            return Ok(());
        };
        let contact = Contact {
            corner,
            circle,
            tangent,
            turn_before,
            angle: Bisector::of(self.mesh, corner).angle_to(tangent.normal(circle)),
            distance: departure.distance_after(turn_before, &tangent),
            parent,
            is_estimated,
            sibling: ContactId::NONE,
            arc: [0.0; 2],
        };
        if self.is_beaten(&contact) {
            return Ok(());
        }
        let to_aim = |aim: Point| {
            aim.minus(circle.centre)
                .distance(circle.touch(tangent.track.direction))
        };
        let straight = contact.distance + self.aim.map_or(0.0, to_aim);
        let key = straight.max(self.scouted(&contact).0).max(parents_key);
        push(&mut self.memory.contacts, contact)?;
        self.memory
            .queue
            .push(key, ContactId(self.memory.contacts.len() as u32 - 1))
    }
}

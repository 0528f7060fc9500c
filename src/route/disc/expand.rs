//! The tangents that lead on from a contact.

use super::clearance::nearest_to_origin;
use super::tangent::{Bisector, Circle, Tangent, fits};
use super::{Contact, ContactId, Memory, Search};
use crate::error::Result;
use crate::geom::Point;
use crate::route::beam::{Beam, Eye, Sight, Viewer, Window};
use crate::route::ends::rounding;
use crate::route::mesh::{Entry, Mesh, Side, Vertex};
use crate::route::opening::{MEASURED_AFTER, Opening, larger};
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
}

/// Where the corners and goals that a contact can lead to lie, seen from its corner: between the
/// directions of its first and its last way out, or up to two radii outside the first.
#[derive(Clone, Copy)]
struct Outlook {
    /// The normals of those two ways out. With no limit they are 0.
    first: Point,
    last: Point,
    width: f64,
    /// Added to every angle, for rounding.
    play: f64,
}

impl Outlook {
    fn of(contact: &Contact) -> Outlook {
        let Contact {
            corner,
            circle,
            tangent,
            ..
        } = contact;
        Outlook {
            first: if *corner == Vertex::NONE {
                Point::default()
            } else {
                tangent.normal(*circle)
            },
            last: contact.last_exit,
            width: 2.0 * circle.offset.abs(),
            play: 2.0 * tangent.play,
        }
    }

    /// How far a point is outside the first way out, less the play.
    #[inline(always)]
    fn outside(&self, offset: Point) -> f64 {
        offset.dot(self.first) - self.play * (offset.x.abs() + offset.y.abs())
    }

    /// Whether a direction is past the last way out.
    #[inline(always)]
    fn is_past(&self, offset: Point) -> bool {
        let play = self.play * (offset.x.abs() + offset.y.abs());
        (offset.dot(self.first) < -play) & (offset.dot(self.last) < -play)
    }

    #[inline(always)]
    fn leaves_out_point(&self, offset: Point) -> bool {
        (self.outside(offset) > self.width) | self.is_past(offset)
    }

    /// The same for all that a beam shows beyond its side, which has these ends.
    #[inline(always)]
    fn leaves_out_beam(&self, beam: &Beam, [a, b]: [Point; 2]) -> bool {
        let (across, rays) = (
            b.minus(a).quarter_turned(),
            [beam.left.direction, beam.right.direction],
        );
        // The other end may be the distant frame's.
        let height = across.dot(if a.dot(a) <= b.dot(b) { a } else { b });
        let is_outside =
            |ray: Point| self.outside(ray) * height > self.width * across.dot(ray).abs();
        (is_outside(rays[0]) & is_outside(rays[1]) & (height > 0.0))
            | (self.is_past(rays[0]) & self.is_past(rays[1]))
    }
}

/// A search, while it looks round from one contact.
struct Expansion<'s, 'a, G> {
    search: &'s mut Search<'a, G>,
    id: ContactId,
    key: f64,
    departure: Departure,
    outlook: Outlook,
    /// The side by which the beams under way have entered a closed dead end.
    mouth: Side,
}

impl<G: Guide> Search<'_, G> {
    /// Looks on through a window of a settled contact, or for [`Window::NONE`] all round it.
    pub(super) fn expand(&mut self, id: ContactId, key: f64, window: Window) -> Result<()> {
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
                outlook: Outlook::of(&contact),
                mouth: Side::NONE,
            },
        };
        let outcome = match start {
            _ if window.side != Side::NONE => sight.look_through(window),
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

impl<G: Guide> Expansion<'_, '_, G> {
    /// Whether the routes through a beam are as promising as any. If not, it goes into the queue.
    #[inline(always)]
    fn is_urgent(&mut self, beam: &mut Beam) -> Result<bool> {
        let (search, contact) = (&mut *self.search, &self.departure.contact);
        let opening = Opening::of(search.mesh, contact.circle.centre, beam);
        let (nearest, radius) = (opening.nearest(), search.radius);
        let mut way = search.aim.map_or(nearest, |aim| opening.way_to(aim));
        if let Some(scout) = &search.scout {
            way = larger(way, opening.way_by_ends(|corner| scout.bound(corner).0));
        }
        // That is a point's way by the next corner. The tangent is shorter than the line between the
        // corners by at most the first term, and it ends a radius from that corner.
        let saving = 4.0 * radius * radius / larger(nearest, 2.0 * radius) + radius;
        let key = larger(contact.distance + way - saving, self.key);
        beam.age = 0;
        if key <= self.key {
            return Ok(true);
        } else if key < f64::INFINITY {
            search.memory.queue.push(key, (self.id, beam.window()))?;
        }
        Ok(false)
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
        let offset = centre.minus(departure.contact.circle.centre);
        if self.outlook.leaves_out_point(offset) || offset == Point::default() {
            return Ok(());
        }
        // For each wall of the corner: how far it is left of the line of sight, and its length or more.
        let walls = mesh[corner].flanks.both(|flank| {
            let wall = mesh.point(flank).minus(centre);
            (
                offset.quarter_turned().dot(wall),
                wall.x.abs() + wall.y.abs(),
            )
        });
        let (from, play) = (departure.contact.circle, 8.0 * rounding([centre, offset]));
        for offset in [search.radius, -search.radius] {
            // The sine of the angle from that line to the tangent is the change of offset over the distance.
            let most = (offset - from.offset).abs() + play;
            if walls
                .iter()
                .any(|&(left, length)| offset.signum() * left < -most * length)
            {
                continue;
            }
            let circle = Circle { centre, offset };
            let Some(tangent) = from.tangent_to(circle) else {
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
        let Search {
            mesh,
            memory,
            radius,
            ..
        } = &*self.search;
        let (side, eye) = (beam.side, self.departure.contact.circle.centre);
        let ends = mesh.segment(side);
        if self
            .outlook
            .leaves_out_beam(beam, ends.both(|end| end.minus(eye)))
        {
            return Ok(false);
        }
        let is_open = |side: Side| memory.goals.admits(side, mesh[side]);
        if is_open(side) {
            return Ok(beam.age < MEASURED_AFTER || self.is_urgent(beam)?);
        } else if beam.age == 0 || is_open(side.twin()) {
            // Beams are followed depth first, so this holds until the last of them has ended.
            self.mouth = if mesh.is_exit(side) { side } else { Side::NONE };
            return Ok(true);
        } else if self.mouth == Side::NONE {
            return Ok(true);
        }
        // No corner more than two radii inside can be touched: see `may_touch`.
        let [a, b] = mesh.segment(self.mouth);
        let inward = b.minus(a).quarter_turned();
        let depth = inward
            .dot(ends[0].minus(a))
            .min(inward.dot(ends[1].minus(a)));
        Ok(depth <= 0.0 || depth * depth <= 4.0 * radius * radius * inward.dot(inward))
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
            last_exit: Point::default(),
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
        self.memory.queue.push(
            key,
            (
                ContactId(self.memory.contacts.len() as u32 - 1),
                Window::NONE,
            ),
        )
    }
}

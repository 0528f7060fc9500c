//! Keeps the hulls in step with the edges, one step of an edit at a time.
//!
//! A new edge parts a hull into the arcs on its two sides, each of which is refilled up to the edge.
//! They become the hulls of two faces, or are merged again round the edge's free end. An edge that
//! goes needs a merge, and a refill only where the hull had stretched out to go round it.

use std::cmp::Ordering;

use super::band::Band;
use super::faces::{Hulls, is_surrounded};
use super::meeting::entry;
use super::partition::Partition;
use super::refill::Refill;
use super::ring::Ring;
use super::space::{Heading, Room, open_station};
use crate::error::Result;
use crate::geom::{Point, is_within};
use crate::map::{Event, Subdivision};
use crate::query::path::Station;
use crate::topology::twin;

/// What was found out before a step, for use after it. The face has no hull meanwhile.
#[derive(Clone, Debug)]
pub(super) enum Pending {
    /// The hull, with the sites farthest to either side of the edge.
    Cut(Ring, [u32; 2]),
    /// The arcs left and right of the edge.
    Sprout([Option<Band>; 2], Tip),
    Prune([Option<Band>; 2]),
}

/// Where the free end of a new edge is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tip {
    /// Beyond the hull.
    Outside,
    /// In the hull, whose link across the edge will go round it.
    Wrapped,
    /// In the hull, but the edge covers a corner, and the rest may no longer reach it.
    Held,
}

/// The hull of sites that were all within the hull of a ring and an edge's free end.
fn refilled_towards(
    room: Room,
    sites: &mut Partition,
    ring: Option<Ring>,
    tip: Station,
) -> Result<Option<Ring>> {
    if let Some(ring) = &ring
        && let Some([right, left]) = ring.tangents(&room.eye(tip), None)?
    {
        return Refill::new(room, sites, ring.arc(right, left))?.towards(tip);
    }
    Ok(ring)
}

impl Hulls {
    pub(super) fn follow(
        &mut self,
        map: &Subdivision,
        sites: &mut Partition,
        event: Event,
    ) -> Result<()> {
        let room = |half: u32| Room {
            map,
            face: map.face(half),
        };
        match (event, self.pending.take()) {
            (Event::WillCut { corner }, _) => self.before_cut(room(corner), corner),
            (Event::Cut { half }, Some(Pending::Cut(ring, extremes))) => {
                self.after_cut([half, twin(half)].map(room), sites, half, ring, extremes)
            }
            (Event::WillSprout { corner, tip }, _) => {
                self.before_sprout(room(corner), sites, corner, tip)
            }
            (Event::Sprouted { outward }, Some(Pending::Sprout(arcs, tip))) => {
                self.after_sprout(room(outward), sites, outward, arcs, tip)
            }
            (Event::WillPrune { outward }, _) => self.before_prune(room(outward), twin(outward)),
            (Event::Pruned { face, stem, tip }, pending) => {
                let room = Room { map, face };
                if let Some(Pending::Prune(arcs)) = pending {
                    self.after_prune(room, sites, arcs, room.station(tip))?;
                }
                let at_tip = sites.entry(tip).map(|entry| entry.point);
                let freed = sites.ends_within([stem, tip]).into_iter().flatten();
                freed
                    .chain(at_tip)
                    .try_for_each(|site| self.add(room, site, false))
            }
            (Event::Glued { kept, gone, edge }, _) => {
                let room = Room { map, face: kept };
                let rings = [kept, gone].map(|face| self.take(face));
                self.set(kept, Ring::merged(room.space(), rings, false)?)?;
                let mut freed = sites.ends_within(edge).into_iter().flatten();
                freed.try_for_each(|site| self.add(room, site, false))
            }
            (Event::Swapped { faces: [a, b] }, _) => {
                let [of_a, of_b] = [a, b].map(|face| self.take(face));
                self.set(a, of_b)?;
                self.set(b, of_a)
            }
            (Event::WillEdit | Event::Cut { .. } | Event::Sprouted { .. }, _) => Ok(()),
        }
    }

    fn before_cut(&mut self, room: Room, corner: u32) -> Result<()> {
        if let Some(ring) = self.take(room.face) {
            let extremes = ring.extremes(&room.eye(room.corner(corner)), None)?;
            self.pending = Some(Pending::Cut(ring, extremes));
        }
        Ok(())
    }

    fn after_cut(
        &mut self,
        rooms: [Room; 2],
        sites: &mut Partition,
        half: u32,
        ring: Ring,
        extremes: [u32; 2],
    ) -> Result<()> {
        let map = rooms[0].map;
        let side =
            |site| Ok(open_station(map, site).map(|it| usize::from(it.face(map) == rooms[1].face)));
        for ((arc, room), half) in ring
            .parted(extremes, side)?
            .into_iter()
            .zip(rooms)
            .zip([half, twin(half)])
        {
            match arc {
                Some(arc) if arc.len() == ring.len() => return self.set(room.face, Some(ring)),
                Some(arc) => self.set(room.face, Refill::new(room, sites, arc)?.up_to(half)?)?,
                None => {}
            }
        }
        Ok(())
    }

    fn before_sprout(
        &mut self,
        room: Room,
        sites: &Partition,
        corner: u32,
        tip: Point,
    ) -> Result<()> {
        let Some(ring) = self.kept(room.face) else {
            return Ok(());
        };
        let (stem, end) = (room.corner(corner), room.eye(room.station(tip)));
        let eye = room.eye(stem);
        let extremes = ring.extremes(&eye, None)?;
        let is_held = is_surrounded(&end, sites) || ring.holds(&end)?;
        if !is_held
            && !ring.surrounds(&eye, extremes[0])?
            && entry(room, ring, stem, extremes, tip)?.is_none()
        {
            return Ok(());
        }
        // A site straight beyond the tip counts as left.
        let arcs = ring.parted(extremes, |site| {
            let order = eye.compare(eye.way(site)?.heading, Heading::towards(tip));
            let is_covered = order.is_eq() && (site == tip || is_within([eye.point, tip], site));
            Ok((!is_covered).then_some(usize::from(order == Ordering::Less)))
        })?;
        let [left, right] = arcs.each_ref().map(|arc| arc.as_ref().map_or(0, Band::len));
        if left.max(right) < ring.len() {
            let tip = match is_held {
                false => Tip::Outside,
                true if left + right == ring.len() => Tip::Wrapped,
                true => Tip::Held,
            };
            self.pending = Some(Pending::Sprout(arcs, tip));
            self.take(room.face);
        }
        Ok(())
    }

    fn after_sprout(
        &mut self,
        room: Room,
        sites: &mut Partition,
        outward: u32,
        arcs: [Option<Band>; 2],
        tip: Tip,
    ) -> Result<()> {
        let mut rings = [None, None];
        for (side, (arc, half)) in arcs.into_iter().zip([outward, twin(outward)]).enumerate() {
            if let Some(arc) = arc {
                let refill = Refill::new(room, sites, arc)?;
                rings[side] = match tip {
                    Tip::Outside => refill.up_to(half)?,
                    Tip::Wrapped | Tip::Held => refill.beside(half, side)?,
                };
            }
        }
        let mut ring = Ring::merged(room.space(), rings, true)?;
        if tip == Tip::Held {
            ring = refilled_towards(room, sites, ring, room.corner(twin(outward)))?;
        }
        self.set(room.face, ring)
    }

    fn before_prune(&mut self, room: Room, inward: u32) -> Result<()> {
        let Some(ring) = self.kept(room.face) else {
            return Ok(());
        };
        let eye = room.eye(room.corner(inward));
        let extremes = ring.extremes(&eye, None)?;
        if ring.surrounds(&eye, extremes[0])? {
            let side = |site| {
                Ok(Some(usize::from(
                    eye.quarter_turns(eye.way(site)?.heading) < 2,
                )))
            };
            if let arcs @ [Some(_), Some(_)] = ring.parted(extremes, side)? {
                self.pending = Some(Pending::Prune(arcs));
                self.take(room.face);
            }
        }
        Ok(())
    }

    fn after_prune(
        &mut self,
        room: Room,
        sites: &mut Partition,
        arcs: [Option<Band>; 2],
        tip: Station,
    ) -> Result<()> {
        let [first, second] =
            arcs.map(|arc| arc.map(|arc| Ring::closed(room.space(), arc)).transpose());
        let mut ring = Ring::merged(room.space(), [first?, second?], true)?;
        if !is_surrounded(&room.eye(tip), sites) {
            ring = refilled_towards(room, sites, ring, tip)?;
        }
        self.set(room.face, ring)
    }
}

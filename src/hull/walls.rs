//! Keeps the hulls in step with the edges, one step of an edit at a time.
//!
//! A new edge parts a hull into the arcs on its two sides, each of which is refilled up to the edge.
//! They become the hulls of two faces, or are merged again round the edge's free end. An edge that
//! goes needs a merge, and a refill only where the hull had stretched out to go round it.

use std::cmp::Ordering;

use super::Hulls;
use super::band::Band;
use super::meeting::entry;
use super::partition::Partition;
use super::refill::Refill;
use super::ring::{Ring, search};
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
    /// The arcs left and right of the edge, and whether the hull held its free end.
    Sprout([Option<Band>; 2], bool),
    Prune([Option<Band>; 2]),
}

/// The part of a ring on one side of a geodesic.
enum Part {
    Whole,
    Arc(Option<Band>),
}

/// The sites that pass a test, which must be those on one side of a geodesic from an eye whose
/// `extremes` are given.
fn part(ring: &Ring, extremes: [u32; 2], test: impl Fn(Point) -> Result<bool>) -> Result<Part> {
    // Of two sites in line with the eye, the search finds only the more distant.
    let seeds = [0, -1, 1]
        .into_iter()
        .flat_map(|steps| extremes.map(|it| ring.step(it, steps)));
    let mut found = [None; 2];
    for seed in seeds {
        found[usize::from(test(ring.site(seed))?)].get_or_insert(seed);
        if let [Some(outside), Some(inside)] = found {
            let end = |sense: i64, span: u32| -> Result<u32> {
                let at = |steps: u32| ring.step(inside, sense * i64::from(steps));
                Ok(at(search(span - 1, false, |steps| {
                    test(ring.site(at(steps + 1)))
                })?))
            };
            let (first, last) = (
                end(-1, ring.span(outside, inside))?,
                end(1, ring.span(inside, outside))?,
            );
            return Ok(Part::Arc(Some(ring.arc(first, last))));
        }
    }
    Ok(if found[1].is_some() {
        Part::Whole
    } else {
        Part::Arc(None)
    })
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
                for half in [half, twin(half)] {
                    self.after_cut(room(half), sites, half, &ring, extremes)?;
                }
                Ok(())
            }
            (Event::WillSprout { corner, tip }, _) => self.before_sprout(room(corner), corner, tip),
            (Event::Sprouted { outward }, Some(Pending::Sprout(arcs, held_tip))) => {
                self.after_sprout(room(outward), sites, outward, arcs, held_tip)
            }
            (Event::WillPrune { outward }, _) => self.before_prune(room(outward), twin(outward)),
            (Event::Pruned { face, stem, tip }, pending) => {
                let room = Room { map, face };
                if let Some(Pending::Prune(arcs)) = pending {
                    let close = |arc| Ring::closed(room.space(), arc);
                    let [first, second] = arcs.map(|arc| arc.map(close).transpose());
                    let ring = Ring::merged(room.space(), [first?, second?], true)?;
                    self.set(
                        face,
                        refilled_towards(room, sites, ring, room.station(tip))?,
                    )?;
                }
                let at_tip = sites.entry(tip).map(|entry| entry.point);
                let freed = sites.ends_within([stem, tip]).into_iter().flatten();
                freed
                    .chain(at_tip)
                    .try_for_each(|site| self.add(room, site, false))
            }
            (Event::Glued { kept, gone, edge }, _) => {
                let room = Room { map, face: kept };
                let rings = [kept, gone].map(|face| self.rings.remove(&face));
                self.set(kept, Ring::merged(room.space(), rings, false)?)?;
                sites
                    .ends_within(edge)
                    .into_iter()
                    .flatten()
                    .try_for_each(|site| self.add(room, site, false))
            }
            (Event::Swapped { faces: [a, b] }, _) => {
                let [of_a, of_b] = [a, b].map(|face| self.rings.remove(&face));
                self.set(a, of_b)?;
                self.set(b, of_a)
            }
            (Event::Cut { .. } | Event::Sprouted { .. }, _) => Ok(()),
        }
    }

    fn before_cut(&mut self, room: Room, corner: u32) -> Result<()> {
        if let Some(ring) = self.rings.remove(&room.face) {
            let extremes = ring.extremes(&room.eye(room.corner(corner)), None)?;
            self.pending = Some(Pending::Cut(ring, extremes));
        }
        Ok(())
    }

    fn after_cut(
        &mut self,
        room: Room,
        sites: &mut Partition,
        half: u32,
        ring: &Ring,
        extremes: [u32; 2],
    ) -> Result<()> {
        let is_here = |site| {
            Ok(open_station(room.map, site).is_some_and(|it| it.face(room.map) == room.face))
        };
        let ring = match part(ring, extremes, is_here)? {
            Part::Whole => Some(ring.clone()),
            Part::Arc(None) => None,
            Part::Arc(Some(arc)) => Refill::new(room, sites, arc)?.up_to(half)?,
        };
        self.set(room.face, ring)
    }

    fn before_sprout(&mut self, room: Room, corner: u32, tip: Point) -> Result<()> {
        let Some(ring) = self.rings.get(&room.face) else {
            return Ok(());
        };
        let eye = room.eye(room.corner(corner));
        let extremes = ring.extremes(&eye, None)?;
        // A site straight beyond the tip counts as left, and one on the edge as neither.
        let side = |site: Point| -> Result<Ordering> {
            let way = eye.way(site)?;
            let is_on_edge = site == tip || is_within([eye.point, tip], site);
            let tie = if is_on_edge {
                Ordering::Equal
            } else {
                Ordering::Greater
            };
            Ok(eye.compare(way.heading, Heading::towards(tip)).then(tie))
        };
        let [left, right] = [Ordering::Greater, Ordering::Less]
            .map(|wanted| part(ring, extremes, |site| Ok(side(site)? == wanted)));
        let (Part::Arc(left), Part::Arc(right)) = (left?, right?) else {
            return Ok(());
        };
        let held_tip = ring.holds(&room.space().eye(tip))?;
        if held_tip
            || ring.surrounds(&eye, extremes[0])?
            || entry(room, ring, room.corner(corner), extremes, tip)?.is_some()
        {
            self.pending = Some(Pending::Sprout([left, right], held_tip));
            self.rings.remove(&room.face);
        }
        Ok(())
    }

    fn after_sprout(
        &mut self,
        room: Room,
        sites: &mut Partition,
        outward: u32,
        arcs: [Option<Band>; 2],
        held_tip: bool,
    ) -> Result<()> {
        let mut ring = None;
        for (side, (arc, half)) in arcs.into_iter().zip([outward, twin(outward)]).enumerate() {
            if let Some(arc) = arc {
                let refill = Refill::new(room, sites, arc)?;
                let refilled = if held_tip {
                    refill.beside(half, side)
                } else {
                    refill.up_to(half)
                };
                ring = Ring::merged(room.space(), [ring, refilled?], true)?;
            }
        }
        // Where the edge has covered a corner of the hull, the rest may no longer reach its tip.
        if held_tip {
            ring = refilled_towards(room, sites, ring, room.corner(twin(outward)))?;
        }
        self.set(room.face, ring)
    }

    fn before_prune(&mut self, room: Room, inward: u32) -> Result<()> {
        let Some(ring) = self.rings.get(&room.face) else {
            return Ok(());
        };
        let eye = room.eye(room.corner(inward));
        let Some(extremes) = Some(ring.extremes(&eye, None)?).filter(|_| ring.len() > 1) else {
            return Ok(());
        };
        if ring.surrounds(&eye, extremes[0])? {
            let is_first_half = |site| Ok(eye.quarter_turns(eye.way(site)?.heading) < 2);
            let [first, second] = [true, false].map(|wanted| {
                part(ring, extremes, |site| {
                    is_first_half(site).map(|it: bool| it == wanted)
                })
            });
            if let (Part::Arc(first), Part::Arc(second)) = (first?, second?) {
                self.pending = Some(Pending::Prune([first, second]));
                self.rings.remove(&room.face);
            }
        }
        Ok(())
    }
}

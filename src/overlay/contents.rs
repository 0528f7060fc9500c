//! The vertices, walls and faces that meet a region.
//!
//! The grid lists what is near, unless it declines. Then a walk round the region's box finds every
//! wall and bridge that meets its outline. The graph is connected and its frame lies outside, so
//! all that is inside can be reached from those.

use std::cell::Cell;

use super::Region;
use crate::error::Result;
use crate::geodesic::{Place, Stop};
use crate::geom::{Bounds, Contact, Point, Ray};
use crate::locate::Whereabouts;
use crate::map::Subdivision;
use crate::topology::{edge_of, twin};
use crate::tree::{grow, push, with_scratch};
use crate::work;

/// A set of slots that is emptied in time proportional to its size.
#[derive(Default)]
struct SlotSet {
    bits: Vec<u64>,
    slots: Vec<u32>,
}

impl SlotSet {
    /// Empties it, with room for slots below `limit`.
    fn reset(&mut self, limit: usize) -> Result<()> {
        for slot in self.slots.drain(..) {
            self.bits[slot as usize / 64] = 0;
        }
        grow(&mut self.bits, limit.div_ceil(64), || 0)
    }

    /// Returns whether the slot is new.
    #[inline(always)]
    fn insert(&mut self, slot: u32) -> Result<bool> {
        let (word, bit) = (&mut self.bits[slot as usize / 64], 1 << (slot % 64));
        let is_new = *word & bit == 0;
        if is_new {
            push(&mut self.slots, slot)?;
            *word |= bit;
        }
        Ok(is_new)
    }
}

#[derive(Default)]
struct Scratch {
    walls: SlotSet,
    /// The isolated ones, until the others are asked for.
    vertices: SlotSet,
    faces: SlotSet,
    /// The vertices in the box that the walk has reached.
    reached: SlotSet,
}

thread_local! {
    static SCRATCH: Cell<Scratch> = Cell::default();
}

/// What meets a region. The lists are in no useful order.
pub(crate) struct Contents<'a> {
    map: &'a Subdivision,
    region: Region,
    bounds: Bounds,
    found: &'a mut Scratch,
}

/// Lends the contents of a valid region. O(log² n) for each wall and bridge that meets the outline
/// of its box, and O(1) for each inside.
pub(crate) fn with_contents<T>(
    map: &Subdivision,
    region: Region,
    read: impl FnOnce(&mut Contents) -> Result<T>,
) -> Result<T> {
    with_scratch(&SCRATCH, |found| {
        let (topology, bounds) = (map.topology(), region.bounds());
        found.walls.reset(topology.edges.slot_count())?;
        found.vertices.reset(topology.vertices.slot_count())?;
        let mut contents = Contents {
            map,
            region,
            bounds,
            found,
        };
        work::checkpoint()?;
        let offer = |half, ends| contents.offer(half, ends);
        if !map.grid().offer_within(topology, bounds, offer)? {
            contents.search()?;
        }
        read(&mut contents)
    })
}

impl Contents<'_> {
    pub(crate) fn walls(&self) -> &[u32] {
        &self.found.walls.slots
    }

    pub(crate) fn vertices(&mut self) -> Result<&[u32]> {
        let topology = self.map.topology();
        for &edge in &self.found.walls.slots {
            work::checkpoint()?;
            for end in topology.ends(2 * edge) {
                if self.region.contains(topology.point(end)) {
                    self.found.vertices.insert(end)?;
                }
            }
        }
        Ok(&self.found.vertices.slots)
    }

    /// A region that meets no wall lies in one face. Otherwise it meets a wall of each of its faces.
    pub(crate) fn faces(&mut self) -> Result<&[u32]> {
        let (map, Scratch { walls, faces, .. }) = (self.map, &mut *self.found);
        faces.reset(map.topology().faces.slot_count())?;
        for &edge in &walls.slots {
            work::checkpoint()?;
            faces.insert(map.face(2 * edge))?;
            faces.insert(map.face(2 * edge + 1))?;
        }
        if walls.slots.is_empty() {
            faces.insert(map.face(match map.whereabouts(self.region.anchor()) {
                Whereabouts::Vertex(vertex) => map.topology().any_leaving(vertex),
                Whereabouts::Wall(half) | Whereabouts::FaceOf(half) => half,
            }))?;
        }
        Ok(&faces.slots)
    }

    /// Takes a wall, or with equal `ends` the isolated vertex that `half` leaves, if it meets the
    /// region. Returns whether it does and is new.
    #[inline(always)]
    fn offer(&mut self, half: u32, ends: [Point; 2]) -> Result<bool> {
        match self.region.meets(&self.bounds, ends) {
            true if ends[0] != ends[1] => self.found.walls.insert(edge_of(half)),
            true => (self.found.vertices).insert(self.map.topology().origin(half)),
            false => Ok(false),
        }
    }

    #[inline(never)]
    fn search(&mut self) -> Result<()> {
        let (topology, Bounds { low, high }) = (self.map.topology(), self.bounds);
        self.found.reached.reset(topology.vertices.slot_count())?;
        let corners = [
            low,
            Point::new(high.x, low.y),
            high,
            Point::new(low.x, high.y),
        ];
        for side in 0..4 {
            self.walk([corners[side], corners[(side + 1) % 4]])?;
        }
        let mut next = 0;
        while let Some(&vertex) = self.found.reached.slots.get(next) {
            next += 1;
            if topology.is_isolated(vertex) {
                self.offer(topology.any_leaving(vertex), [topology.point(vertex); 2])?;
            }
            (topology.spokes(vertex)).try_for_each(|half| self.reach(Stop::Edge(half)))?;
        }
        Ok(())
    }

    /// Reaches every vertex, wall and bridge on a segment, but perhaps not at its end.
    fn walk(&mut self, [from, to]: [Point; 2]) -> Result<()> {
        let (map, ray, place) = (self.map, Ray::through(from, to), self.map.place(from));
        match place {
            Place::Vertex(vertex) => self.reach(Stop::Vertex(vertex))?,
            Place::Edge(half) => self.reach(Stop::Edge(half))?,
            Place::Chord(_) | Place::Deltoid(_) => {}
        }
        if from == to {
            return Ok(());
        }
        let (forest, mut stop) = (map.forest(), map.first_stop(place, &ray));
        while map.contact(stop).is_before(Contact::Point(to), &ray) {
            self.reach(stop)?;
            stop = match stop {
                Stop::Edge(half) => forest.walk_from_edge(forest.spot(twin(half)), &ray),
                Stop::Vertex(vertex) => {
                    let onward = ray.restarted(map.topology().point(vertex));
                    map.first_stop(Place::Vertex(vertex), &onward)
                }
            };
        }
        Ok(())
    }

    fn reach(&mut self, stop: Stop) -> Result<()> {
        let topology = self.map.topology();
        match stop {
            Stop::Vertex(vertex) if self.bounds.contains(topology.point(vertex)) => {
                self.found.reached.insert(vertex)?;
            }
            Stop::Vertex(_) => {}
            Stop::Edge(half) => {
                if topology.is_wall(half) {
                    self.offer(half, topology.segment(half))?;
                }
                for end in topology.ends(half) {
                    self.reach(Stop::Vertex(end))?;
                }
            }
        }
        work::checkpoint()
    }
}

//! The vertices, walls and faces that meet a region.
//!
//! The grid lists what is near, unless it declines. Then a walk round the region's box finds every
//! wall and bridge that meets its outline. The graph is connected and its frame lies outside, so
//! all that is inside can be reached from those.

use std::cell::Cell;

use super::Region;
use super::boundaries::Boundaries;
use super::slots::SlotSet;
use crate::error::Result;
use crate::geodesic::{Place, Stop};
use crate::geom::{Bounds, Contact, Point, Ray};
use crate::locate::{Listed, Whereabouts};
use crate::map::Subdivision;
use crate::topology::{edge_of, twin};
use crate::tree::with_scratch;
use crate::work;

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

/// What meets a region. Each list is searched for when it is asked for, and is in no useful order.
///
/// That takes O(log² n), as much again for each wall and bridge that meets the outline of the
/// region's box, and O(1) for each inside.
pub(crate) struct Contents<'a> {
    map: &'a Subdivision,
    region: Region,
    bounds: Bounds,
    found: &'a mut Scratch,
    batch: &'a mut Batch,
}

/// What the regions of one call share.
#[derive(Default)]
pub(crate) struct Batch {
    /// The walls that searches for faces have read well inside their regions.
    read: usize,
    /// Built once that has cost as much as building it does.
    boundaries: Option<Boundaries>,
}

/// Lends the contents of a valid region.
pub(crate) fn with_contents<T>(
    map: &Subdivision,
    region: Region,
    batch: &mut Batch,
    read: impl FnOnce(&mut Contents) -> Result<T>,
) -> Result<T> {
    work::checkpoint()?;
    with_scratch(&SCRATCH, |found| {
        read(&mut Contents {
            map,
            region,
            bounds: region.bounds(),
            found,
            batch,
        })
    })
}

impl Contents<'_> {
    pub(crate) fn walls(&mut self) -> Result<&[u32]> {
        let (map, bounds, disc) = (self.map, self.bounds, self.region.disc());
        self.reset_walls()?;
        let offer = |listed: Listed| {
            let mut items = listed.items(map.topology());
            items.try_fold(0, |sum, (half, ends)| {
                Ok(sum + usize::from(self.offer(half, ends)?))
            })
        };
        if !map.grid().offer_within(bounds, disc, offer)? {
            self.search()?;
        }
        Ok(&self.found.walls.slots)
    }

    pub(crate) fn vertices(&mut self) -> Result<&[u32]> {
        let topology = self.map.topology();
        self.walls()?;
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
        let (map, topology) = (self.map, self.map.topology());
        self.found.faces.reset(topology.faces.slot_count())?;
        if !(self.faces_by_tree()? || self.faces_by_grid()?) {
            self.reset_walls()?;
            self.search()?;
            for half in (self.found.walls.slots.iter()).flat_map(|edge| [2 * edge, 2 * edge + 1]) {
                work::checkpoint()?;
                self.found.faces.insert(map.face(half))?;
            }
        }
        let faces = &mut self.found.faces;
        if faces.slots.is_empty() {
            faces.insert(map.face(match map.whereabouts(self.region.anchor()) {
                Whereabouts::Vertex(vertex) => topology.any_leaving(vertex),
                Whereabouts::Wall(half) | Whereabouts::FaceOf(half) => half,
            }))?;
        }
        Ok(&faces.slots)
    }

    fn faces_by_tree(&mut self) -> Result<bool> {
        let Batch { read, boundaries } = &mut *self.batch;
        if boundaries.is_none() && *read > 2 * self.map.topology().edges.visible_count() {
            *boundaries = Some(Boundaries::new(self.map)?);
        }
        let find = |tree: &Boundaries| tree.find(self.region, self.bounds, &mut self.found.faces);
        boundaries.as_ref().map_or(Ok(false), find)
    }

    /// A face that is above no wall in the region reaches down to the region's outline, and has a
    /// wall that meets that. So one side of any other wall is enough.
    fn faces_by_grid(&mut self) -> Result<bool> {
        let (map, region, bounds) = (self.map, self.region, self.bounds);
        let (topology, faces) = (map.topology(), &mut self.found.faces);
        let offer = |listed: Listed| {
            let items = listed.items(topology);
            if listed.is_inside {
                faces.extend(listed.len(), items.map(|(half, _)| map.face(half)))?;
                self.batch.read += listed.len();
                return Ok(listed.len());
            }
            let mut wanted = 0;
            for (half, _) in items.filter(|&(_, ends)| region.meets(&bounds, ends)) {
                faces.insert(map.face(half))?;
                faces.insert(map.face(twin(half)))?;
                wanted += 1;
            }
            Ok(wanted)
        };
        map.grid().offer_within(bounds, region.disc(), offer)
    }

    fn reset_walls(&mut self) -> Result<()> {
        let topology = self.map.topology();
        self.found.walls.reset(topology.edges.slot_count())?;
        self.found.vertices.reset(topology.vertices.slot_count())
    }

    /// Takes a wall, or with equal `ends` the isolated vertex that `half` leaves, if it meets the
    /// region. Returns whether it does.
    #[inline(always)]
    fn offer(&mut self, half: u32, ends: [Point; 2]) -> Result<bool> {
        if !self.region.meets(&self.bounds, ends) {
            return Ok(false);
        }
        match ends[0] != ends[1] {
            true => self.found.walls.insert(edge_of(half))?,
            false => (self.found.vertices).insert(self.map.topology().origin(half))?,
        }
        Ok(true)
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

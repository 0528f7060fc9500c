//! The hull of each face, as sites come and go.

use super::idle::Idle;
use super::partition::Partition;
use super::refill::Refill;
use super::ring::Ring;
use super::space::{Eye, Room, open_station};
use super::walls::Pending;
use crate::error::Result;
use crate::geom::Point;
use crate::map::Subdivision;
use crate::query::path::Station;
use crate::tree::PagedMap;

/// By face. A removed entry leaves `None` behind.
pub(super) type Rings = PagedMap<u32, Option<Ring>>;

/// A face with holes has one too, round its bridges, until it goes [idle](super::idle).
#[derive(Clone, Debug, Default)]
pub(super) struct Hulls {
    pub(super) rings: Rings,
    pub(super) pending: Option<Pending>,
    pub(super) idle: Idle,
}

/// Whether an eye sees near sites all round it, and so is plainly within their hull. That holds for
/// most points among many sites, and spares them the search.
pub(super) fn is_surrounded(eye: &Eye, sites: &Partition) -> bool {
    let near = sites.neighbours(eye.point);
    near.is_some_and(|near| near.into_iter().all(|site| eye.sees(site)))
}

impl Hulls {
    /// The station of a site that may be a corner of a hull that is kept.
    fn candidate(
        &mut self,
        map: &Subdivision,
        sites: &Partition,
        site: Point,
    ) -> Result<Option<Station>> {
        self.adopt_woken(map)?;
        let station = open_station(map, site).filter(|&it| {
            !self.is_idle(it.face(map)) && !is_surrounded(&Room::of(map, it).eye(it), sites)
        });
        match station {
            Some(it) if self.charge(map, sites, it.face(map))? => Ok(station),
            _ => Ok(None),
        }
    }

    /// Adds the sites one by one, in the order of the partition.
    pub(super) fn new(map: &Subdivision, sites: &Partition) -> Result<Self> {
        let mut hulls = Hulls::default();
        sites.visit(&mut |entry| hulls.insert(map, sites, entry.point, true))?;
        Ok(hulls)
    }

    /// Gives a hull to a face that has none.
    pub(super) fn set(&mut self, face: u32, ring: Option<Ring>) -> Result<()> {
        if ring.is_some() {
            *self.rings.try_entry(face)? = ring;
        }
        Ok(())
    }

    pub(super) fn kept(&self, face: u32) -> Option<&Ring> {
        self.rings.get(face)?.as_ref()
    }

    pub(super) fn take(&mut self, face: u32) -> Option<Ring> {
        self.rings.remove(face)?
    }

    pub(super) fn add(&mut self, room: Room, site: Point, follows: bool) -> Result<()> {
        let ring = Ring::with_site(self.take(room.face), room.space(), site, follows)?;
        self.set(room.face, Some(ring))
    }

    /// Follows a point that `sites` has gained.
    pub(super) fn insert(
        &mut self,
        map: &Subdivision,
        sites: &Partition,
        site: Point,
        follows: bool,
    ) -> Result<()> {
        match self.candidate(map, sites, site)? {
            Some(station) => self.add(Room::of(map, station), site, follows),
            None => Ok(()),
        }
    }

    /// Follows a point that `sites` has lost.
    pub(super) fn remove(
        &mut self,
        map: &Subdivision,
        sites: &mut Partition,
        site: Point,
    ) -> Result<()> {
        let Some(station) = self.candidate(map, sites, site)? else {
            return Ok(());
        };
        let room = Room::of(map, station);
        let ring = self.kept(room.face).expect("a face with a site has a hull");
        if let Some(index) = ring.position(&room.eye(station))?
            && let Some(ring) = self.take(room.face).filter(|ring| ring.len() > 1)
        {
            let rest = ring.arc(ring.step(index, 1), ring.step(index, -1));
            self.set(room.face, Refill::new(room, sites, rest)?.towards(station)?)?;
        }
        Ok(())
    }
}

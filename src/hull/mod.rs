//! Sites, and the geodesic convex hull of those in each face (after Oh and Ahn 2017).
//!
//! A hull is a balanced sequence of its corner sites. An update cuts out the stretch that it spoils,
//! and mends the gap from a partition tree whose nodes keep the plain hulls of their sites.

mod band;
mod deltoid;
mod faces;
mod idle;
mod meeting;
mod partition;
mod plain;
mod query;
mod refill;
mod ring;
mod space;
mod walls;

pub(crate) use query::{Hull, count_in_triangle, sites_in_triangle};

use std::iter::successors;

use crate::error::{Result, ensure};
use crate::geom::Point;
use crate::map::{Event, Follower, Subdivision};
use crate::topology::{Kind, Registry};
use crate::tree::{NONE, Table, collected, rewind, with_capacity};
use faces::Hulls;
use partition::Partition;

/// The sites at one point form a circular list.
#[derive(Clone, Copy, Debug, Default)]
struct Record {
    point: Point,
    previous: u32,
    next: u32,
}

/// A map gets this with its first site.
#[derive(Clone, Debug)]
pub(crate) struct Sites {
    pub(crate) registry: Registry,
    records: Table<Record>,
    partition: Partition,
    /// `None` from when a repair runs out of memory until a change of the sites has made them anew.
    hulls: Option<Hulls>,
}

rewind!(Sites, parts: [registry, records], values: [partition, hulls]);

impl Follower for Sites {
    fn notice(&mut self, map: &Subdivision, event: Event) {
        if !self.partition.is_empty() {
            self.repair(
                |hulls, sites| match hulls.is_worth_following(map, sites, event)? {
                    true => hulls.follow(map, sites, event),
                    false => Ok(()),
                },
            );
        }
    }
}

impl Sites {
    pub(crate) fn new() -> Result<Self> {
        Ok(Sites {
            registry: Registry::new(Kind::Site, 0, 0)?,
            records: Table::default(),
            partition: Partition::default(),
            hulls: Some(Hulls::default()),
        })
    }

    /// `points` are those of the registry's visible slots, in their order.
    pub(crate) fn restored(
        map: &Subdivision,
        registry: Registry,
        points: &[Point],
    ) -> Result<Self> {
        let mut sites = Sites {
            records: Table::filled(registry.slot_count(), Record::default())?,
            registry,
            ..Sites::new()?
        };
        for (slot, &point) in collected(sites.registry.visible_slots())?
            .into_iter()
            .zip(points)
        {
            sites.partition.add(point)?;
            sites.link(slot, point);
        }
        sites.hulls = Some(Hulls::new(map, &sites.partition)?);
        Ok(sites)
    }

    pub(crate) fn point(&self, slot: u32) -> Point {
        self.records[slot].point
    }

    /// The slots of all sites at the point of one.
    fn equal_to(&self, first: u32) -> impl Iterator<Item = u32> {
        successors(Some(first), move |&slot| {
            Some(self.records[slot].next).filter(|&it| it != first)
        })
    }

    /// An edit cannot be taken back once its hull is being mended, so a failure there costs the hulls.
    fn repair(&mut self, change: impl FnOnce(&mut Hulls, &mut Partition) -> Result<()>) {
        if let Some(hulls) = &mut self.hulls
            && change(hulls, &mut self.partition).is_err()
        {
            self.hulls = None;
        }
    }

    fn recover(&mut self, map: &Subdivision) {
        // Without sites, edits are not followed.
        if self.hulls.is_none() || self.partition.is_empty() {
            self.hulls = Hulls::new(map, &self.partition).ok();
        }
    }

    /// Adds all sites or none, and reports their slots in order.
    pub(crate) fn insert(
        &mut self,
        map: &Subdivision,
        points: &[Point],
        mut report: impl FnMut(u64),
    ) -> Result<()> {
        self.registry.reserve(points.len())?;
        self.records.reserve(points.len())?;
        let mut fresh = with_capacity(points.len())?;
        for (index, &point) in points.iter().enumerate() {
            match self.partition.add(point) {
                Ok(is_first) => fresh.extend(is_first.then_some(point)),
                Err(error) => {
                    points[..index]
                        .iter()
                        .for_each(|&added| _ = self.partition.subtract(added));
                    return Err(error);
                }
            }
        }
        if fresh.len() > self.registry.visible_count().max(1) {
            self.hulls = None;
        }
        for &point in points {
            let slot = self.registry.take();
            self.registry.set_visible(slot, true);
            self.link(slot, point);
            report(self.registry.id(slot));
        }
        self.repair(|hulls, sites| {
            fresh
                .iter()
                .try_for_each(|&it| hulls.insert(map, sites, it, false))
        });
        self.recover(map);
        Ok(())
    }

    pub(crate) fn remove(&mut self, map: &Subdivision, slot: u32) -> Result<()> {
        self.registry.reserve(1)?;
        self.vacate(map, slot);
        self.registry.release(slot);
        Ok(())
    }

    pub(crate) fn relocate(&mut self, map: &Subdivision, slot: u32, to: Point) -> Result<()> {
        if to != self.point(slot) {
            if self.partition.add(to)? {
                self.repair(|hulls, sites| hulls.insert(map, sites, to, false));
            }
            self.vacate(map, slot);
            self.link(slot, to);
        }
        Ok(())
    }

    /// Lists a site at a point that the partition has counted it at.
    fn link(&mut self, slot: u32, point: Point) {
        let first = &mut self
            .partition
            .entry(point)
            .expect("the point is counted")
            .site;
        let (previous, next) = match std::mem::replace(first, slot) {
            NONE => (slot, slot),
            next => (self.records[next].previous, next),
        };
        self.records.put(
            slot,
            Record {
                point,
                previous,
                next,
            },
        );
        self.records[previous].next = slot;
        self.records[next].previous = slot;
    }

    fn vacate(&mut self, map: &Subdivision, slot: u32) {
        let Record {
            point,
            previous,
            next,
        } = self.records[slot];
        self.records[previous].next = next;
        self.records[next].previous = previous;
        if self.partition.subtract(point) {
            self.repair(|hulls, sites| hulls.remove(map, sites, point));
        } else if let Some(entry) = self.partition.entry(point) {
            entry.site = next;
        }
        self.recover(map);
    }

    pub(crate) fn check(&self, map: &Subdivision) -> Result<()> {
        self.partition.check()?;
        let mut listed = 0;
        self.partition.visit(&mut |entry| {
            let is_here = |&slot: &u32| self.registry.has(slot) && self.point(slot) == entry.point;
            let count = self.equal_to(entry.site).take_while(is_here).count();
            ensure!(
                count == entry.weight as usize,
                "the sites at {} are miscounted",
                entry.point
            );
            listed += count;
            Ok(())
        })?;
        ensure!(
            listed == self.registry.visible_count(),
            "a site is not in the partition"
        );
        let Some(hulls) = &self.hulls else {
            return Ok(());
        };
        let fresh = Hulls::new(map, &self.partition)?;
        for (face, _) in fresh.rings.iter().chain(hulls.rings.iter()) {
            if hulls.is_idle(face) || fresh.is_idle(face) {
                let is_kept = hulls.is_idle(face) && hulls.rings.contains(face);
                ensure!(!is_kept, "the idle face {face} has a hull");
                continue;
            }
            let outline = |hulls: &Hulls| Hull::of(map, face, hulls.kept(face).cloned()).outline();
            let (kept, right) = (outline(hulls)?, outline(&fresh)?);
            ensure!(kept == right, "a hull is {kept:?} instead of {right:?}");
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Error, Map};

    #[test]
    fn hulls_that_a_failed_repair_has_cost_are_answered_and_made_anew() {
        let corners = [(0.0, 0.0), (4.0, 0.0), (0.0, 3.0)].map(|(x, y)| Point::new(x, y));
        let mut map = Map::new().unwrap();
        let (ids, face) = (map.insert_sites(&corners).unwrap(), map.outer_face());
        let has_hulls = |map: &Map| map.engine.follower::<Sites>().unwrap().hulls.is_some();
        let fail =
            |sites: &mut Sites, _: &Subdivision| sites.repair(|_, _| Err(Error::OutOfMemory));
        map.engine.with_follower(fail);

        let pillar = map.insert_vertex(Point::new(1.0, 1.0)).unwrap();
        map.remove_vertex(pillar).unwrap();
        assert!(!has_hulls(&map));
        assert_eq!(map.hull(face).unwrap(), corners);
        map.remove_site(ids[0]).unwrap();
        assert!(has_hulls(&map));
        assert_eq!(map.hull_perimeter(face), Ok(10.0));
    }
}

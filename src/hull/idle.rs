//! Lets go of the hulls that nobody can ask for.
//!
//! The hull of a face with holes is mended for a while, since holes often go again at once, as the
//! ends of a new wall do. When that has cost about as much as making it anew, the face goes *idle*:
//! it has no hull, and edits there cost nothing more. So do the faces that it is joined with or
//! parted into. The first query of an idle face without holes makes the hulls of all such faces.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::faces::{Hulls, Rings};
use super::partition::Partition;
use super::ring::Ring;
use super::space::open_station;
use crate::error::Result;
use crate::map::{Event, Subdivision};
use crate::topology::twin;
use crate::tree::{PagedMap, collected};

/// What a step of mending costs, beside one for each side of a bridge, where a site made anew costs one.
const STEP: usize = 32;
/// What mending may cost however few the sites are: enough for the steps of a few edits.
const ALLOWANCE: usize = 1024;

/// The cost of mending a face with holes since its hull was last asked for.
#[derive(Debug, Default)]
struct Debt(AtomicUsize);

impl Clone for Debt {
    fn clone(&self) -> Self {
        Debt(self.0.load(Ordering::Relaxed).into())
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Idle {
    faces: PagedMap<u32, ()>,
    debts: PagedMap<u32, Debt>,
    /// What a query has made since the last change: the hulls of the idle faces without holes.
    woken: OnceLock<Rings>,
}

impl Hulls {
    pub(super) fn is_idle(&self, face: u32) -> bool {
        self.idle.faces.contains(face)
    }

    /// The hull of a face without holes.
    pub(super) fn ring(
        &self,
        map: &Subdivision,
        sites: &Partition,
        face: u32,
    ) -> Result<Option<Ring>> {
        let Idle { debts, woken, .. } = &self.idle;
        if !self.is_idle(face) {
            if let Some(debt) = debts.get(face) {
                debt.0.store(0, Ordering::Relaxed);
            }
            return Ok(self.kept(face).cloned());
        }
        if woken.get().is_none() {
            let mut fresh = Hulls::default();
            sites.visit(&mut |entry| match open_station(map, entry.point) {
                Some(at) if self.is_idle(at.face(map)) && !map.has_holes(at.face(map)) => {
                    fresh.insert(map, sites, entry.point, true)
                }
                _ => Ok(()),
            })?;
            // Another thread may have made the same meanwhile.
            _ = woken.set(fresh.rings);
        }
        Ok(woken.get().and_then(|rings| rings.get(face)?.clone()))
    }

    /// Takes over the hulls that a query has made. The map must be as it was then.
    pub(super) fn adopt_woken(&mut self, map: &Subdivision) -> Result<()> {
        if let Some(rings) = self.idle.woken.take() {
            let faces = self.idle.faces.iter().map(|(face, ())| face);
            for face in collected(faces.filter(|&face| !map.has_holes(face)))? {
                self.idle.faces.remove(face);
            }
            for (face, ring) in rings.iter() {
                self.set(face, ring.clone())?;
            }
        }
        Ok(())
    }

    /// Charges a face for a step of mending. Returns whether the step is to be taken.
    pub(super) fn charge(
        &mut self,
        map: &Subdivision,
        sites: &Partition,
        face: u32,
    ) -> Result<bool> {
        let bridges = map.forest().ring_size(face).1 as usize;
        if bridges > 0 && !self.is_idle(face) {
            let debt = self.idle.debts.try_entry(face)?.0.get_mut();
            *debt += STEP + bridges;
            if *debt > ALLOWANCE + sites.weight() {
                self.let_go(face)?;
            }
        }
        Ok(!self.is_idle(face))
    }

    fn let_go(&mut self, face: u32) -> Result<()> {
        self.take(face);
        self.idle.debts.remove(face);
        self.idle.faces.try_entry(face)?;
        Ok(())
    }

    /// Follows a step of an edit with the idle faces. Returns whether it concerns any other.
    pub(super) fn is_worth_following(
        &mut self,
        map: &Subdivision,
        sites: &Partition,
        event: Event,
    ) -> Result<bool> {
        match event {
            Event::WillEdit => self.adopt_woken(map).map(|()| false),
            Event::WillCut { corner: half }
            | Event::WillSprout { corner: half, .. }
            | Event::WillPrune { outward: half } => self.charge(map, sites, map.face(half)),
            Event::Sprouted { .. } => Ok(true),
            Event::Pruned { face, .. } => Ok(!self.is_idle(face)),
            Event::Cut { half } => {
                let faces = [half, twin(half)].map(|half| map.face(half));
                if faces.iter().any(|&face| self.is_idle(face)) {
                    faces.into_iter().try_for_each(|face| self.let_go(face))?;
                }
                Ok(true)
            }
            Event::Glued { kept, gone, .. } => {
                let debt = self.idle.debts.remove(gone);
                if self.idle.faces.remove(gone).is_some() || self.is_idle(kept) {
                    self.take(gone);
                    self.let_go(kept)?;
                } else if let Some(Debt(debt)) = debt {
                    *self.idle.debts.try_entry(kept)?.0.get_mut() += debt.into_inner();
                }
                Ok(!self.is_idle(kept))
            }
            Event::Swapped { faces } => {
                let were_idle = faces.map(|face| self.idle.faces.remove(face).is_some());
                let debts = faces.map(|face| self.idle.debts.remove(face));
                for (face, (was_idle, debt)) in faces
                    .into_iter()
                    .rev()
                    .zip(were_idle.into_iter().zip(debts))
                {
                    if was_idle {
                        self.idle.faces.try_entry(face)?;
                    }
                    if let Some(debt) = debt {
                        *self.idle.debts.try_entry(face)? = debt;
                    }
                }
                Ok(true)
            }
        }
    }
}

//! Hands out slots, and the ids by which users name them.

use crate::error::{Error, Result, ensure};
use crate::tree::{Action, Audience, Rewind, Table, collected, filled, or_unwind};
use crate::work;

/// The most slots of one kind: twice as many half-edges still leave two bits of a `u32` for flags.
const MAX_SLOTS: usize = 1 << 28;
const KIND_SHIFT: u32 = 60;
/// A slot released at this generation is never used again, so that an id never names another element.
const LAST_GENERATION: u32 = (1 << (KIND_SHIFT - 32)) - 1;
/// Marks a stamp as past the last generation for the length of an edit.
const HELD: u32 = 1 << 31;

/// What an id names. It is part of the id, so that ids of different kinds never match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Vertex = 1,
    Edge,
    Face,
    Shape,
    Site,
}

impl Kind {
    fn name(self) -> &'static str {
        match self {
            Kind::Vertex => "vertex",
            Kind::Edge => "edge",
            Kind::Face => "face",
            Kind::Shape => "shape",
            Kind::Site => "site",
        }
    }
}

/// What users know a slot by, kept to [restore](Registry::restore) it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Identity {
    pub(crate) slot: u32,
    stamp: u32,
    value: u64,
}

/// Slots of one kind. A slot is free, taken but hidden from users, or visible under an id.
#[derive(Clone, Debug)]
pub(crate) struct Registry {
    kind: Kind,
    /// Twice the generation, plus one while the slot is visible.
    stamps: Table<u32>,
    /// The user's value on each visible slot.
    values: Table<u64>,
    free: Table<u32>,
    visible: usize,
    /// The last stamp with an id that each slot has had while that could be taken back. No rollback
    /// changes it, so that no later element gets such an id. Slots past its end have had none.
    spent: Table<u32>,
    is_tentative: bool,
}

impl Rewind for Registry {
    fn mark(&mut self, audience: Audience) -> Self {
        Registry {
            stamps: self.stamps.mark(audience),
            values: self.values.mark(audience),
            free: self.free.mark(audience),
            spent: Table::default(),
            is_tentative: std::mem::replace(&mut self.is_tentative, audience == Audience::User),
            ..*self
        }
    }

    fn act(&mut self, mark: &mut Self, action: Action) {
        self.stamps.act(&mut mark.stamps, action);
        self.values.act(&mut mark.values, action);
        self.free.act(&mut mark.free, action);
        action.on_value(&mut self.visible, &mut mark.visible);
        self.is_tentative = mark.is_tentative;
    }
}

impl Registry {
    /// Refuses more slots than there can be.
    pub(crate) fn admit(slots: usize) -> Result<()> {
        let (limit, what) = (MAX_SLOTS, "vertices, and as many edges and sites");
        if slots <= limit {
            Ok(())
        } else {
            Err(Error::TooLarge { limit, what })
        }
    }

    /// A registry whose first `hidden` slots are taken and whose next `visible` ones have ids.
    pub(crate) fn new(kind: Kind, hidden: usize, visible: usize) -> Result<Self> {
        Registry::admit(hidden + visible)?;
        let mut stamps = filled(hidden + visible, 1)?;
        stamps[..hidden].fill(0);
        let (values, free) = (Table::filled(stamps.len(), 0)?, Table::default());
        Ok(Registry {
            kind,
            stamps: Table::new(stamps)?,
            spent: Table::default(),
            is_tentative: false,
            values,
            free,
            visible,
        })
    }

    /// A registry with the [`Registry::stamps`] of another. Slots without an id are free unless taken.
    pub(crate) fn restored(
        kind: Kind,
        stamps: Vec<u32>,
        is_taken: impl Fn(u32) -> bool,
    ) -> Result<Self> {
        Registry::admit(stamps.len())?;
        let is_free = |&slot: &u32| {
            let stamp = stamps[slot as usize];
            stamp & 1 == 0 && stamp >> 1 < LAST_GENERATION && !is_taken(slot)
        };
        Ok(Registry {
            kind,
            values: Table::filled(stamps.len(), 0)?,
            free: Table::new(collected((0..stamps.len() as u32).rev().filter(is_free))?)?,
            visible: stamps.iter().filter(|&stamp| stamp & 1 == 1).count(),
            stamps: Table::new(stamps)?,
            spent: Table::default(),
            is_tentative: false,
        })
    }

    /// For each slot, twice its generation, plus one if it has an id.
    pub(crate) fn stamps(&self) -> impl ExactSizeIterator<Item = u32> {
        (0..self.stamps.len() as u32).map(|slot| self.stamps[slot])
    }

    /// After this, taking and releasing `extra` slots allocates nothing.
    pub(crate) fn reserve(&mut self, extra: usize) -> Result<()> {
        Registry::admit(self.stamps.len() - self.free.len() + extra)?;
        self.stamps.reserve(extra)?;
        self.values.reserve(extra)?;
        self.free.reserve(extra)
    }

    /// A hidden slot: a released one, or else the next after all that were ever taken.
    pub(crate) fn take(&mut self) -> u32 {
        self.free.pop().unwrap_or_else(|| {
            self.stamps.push(0);
            self.values.push(0);
            (self.stamps.len() - 1) as u32
        })
    }

    /// Gives the slot an id and the value 0, or ends its id for good.
    pub(crate) fn set_visible(&mut self, slot: u32, visible: bool) {
        if self.is_visible(slot) != visible {
            let next = self.stamps[slot].wrapping_add(1);
            self.stamps[slot] = match visible && next & HELD == 0 {
                true => self.unspent(slot, next),
                false => next,
            };
            self.values[slot] = 0;
            self.visible = if visible {
                self.visible + 1
            } else {
                self.visible - 1
            };
        }
    }

    /// The first stamp from `least` on that gives a slot a new id.
    #[inline]
    fn unspent(&mut self, slot: u32, least: u32) -> u32 {
        let stamp = match self.spent.get(slot) {
            // A slot whose generations have all been rolled back starts them again.
            Some(&spent) if spent >= least && spent >> 1 < LAST_GENERATION => spent + 2,
            _ => least,
        };
        if self.is_tentative {
            or_unwind(self.spend(slot, stamp));
        }
        stamp
    }

    #[cold]
    fn spend(&mut self, slot: u32, stamp: u32) -> Result<()> {
        if self.spent.len() == 0 {
            // Memory that is asked for as zeros costs nothing until it is touched.
            let zeros = bytemuck::try_zeroed_vec(self.stamps.len());
            self.spent = Table::new(zeros.map_err(|()| Error::OutOfMemory)?)?;
        }
        self.spent.grow(slot as usize + 1, 0)?;
        self.spent[slot] = stamp;
        Ok(())
    }

    /// For each slot up to the last that has one, the stamp of its last id that was taken back, or 0.
    pub(crate) fn spent(&self) -> impl ExactSizeIterator<Item = u32> {
        let is_ahead = |&slot: &u32| self.spent[slot] > self.stamps.get(slot).map_or(0, |&it| it);
        let last = (0..self.spent.len() as u32).rfind(is_ahead);
        (0..last.map_or(0, |last| last + 1))
            .map(move |slot| if is_ahead(&slot) { self.spent[slot] } else { 0 })
    }

    pub(crate) fn restore_spent(&mut self, spent: Vec<u32>) -> Result<()> {
        let is_sound = |&stamp: &u32| stamp == 0 || stamp & 1 == 1;
        ensure!(spent.iter().all(is_sound), "a spent id is none");
        self.spent = Table::new(spent)?;
        Ok(())
    }

    pub(crate) fn release(&mut self, slot: u32) {
        self.set_visible(slot, false);
        if self.stamps[slot] >> 1 < LAST_GENERATION {
            self.free.push(slot);
        }
    }

    pub(crate) fn identity(&self, slot: u32) -> Identity {
        let (stamp, value) = (self.stamps[slot], self.values[slot]);
        Identity { slot, stamp, value }
    }

    /// Until it is restored, the slot is not taken again unless it is [offered](Registry::offer).
    pub(crate) fn hold(&mut self, slot: u32) {
        self.stamps[slot] |= HELD;
    }

    /// Makes a held slot that has been released the next to be taken.
    pub(crate) fn offer(&mut self, slot: u32) {
        self.free.push(slot);
    }

    /// Gives a visible slot the id and the value that it had earlier in the same edit.
    pub(crate) fn restore(&mut self, Identity { slot, stamp, value }: Identity) {
        (self.stamps[slot], self.values[slot]) = (stamp, value);
    }

    #[inline]
    pub(crate) fn is_visible(&self, slot: u32) -> bool {
        self.stamps[slot] & 1 == 1
    }

    /// Like [`Registry::is_visible`], for any number.
    #[inline]
    pub(crate) fn has(&self, slot: u32) -> bool {
        (slot as usize) < self.stamps.len() && self.is_visible(slot)
    }

    pub(crate) fn value(&self, slot: u32) -> u64 {
        self.values[slot]
    }

    pub(crate) fn set_value(&mut self, slot: u32, value: u64) {
        self.values[slot] = value;
    }

    pub(crate) fn visible_count(&self) -> usize {
        self.visible
    }

    pub(crate) fn visible_slots(&self) -> impl Iterator<Item = u32> + '_ {
        work::counted(0..self.stamps.len() as u32).filter(|&slot| self.is_visible(slot))
    }

    /// One more than the highest slot ever taken.
    pub(crate) fn slot_count(&self) -> usize {
        self.stamps.len()
    }

    #[inline]
    pub(crate) fn id(&self, slot: u32) -> u64 {
        let generation = u64::from(self.stamps[slot] >> 1 & LAST_GENERATION);
        (self.kind as u64) << KIND_SHIFT | generation << 32 | u64::from(slot)
    }

    #[inline(always)]
    pub(crate) fn prefetch_id(&self, slot: u32) {
        self.stamps.prefetch(slot);
    }

    /// The slot that a user's id names.
    #[inline]
    pub(crate) fn resolve(&self, id: u64) -> Result<u32> {
        let (kind, slot) = (self.kind.name(), id as u32);
        if id >> KIND_SHIFT != self.kind as u64 {
            Err(Error::WrongKindOfId { kind, id })
        } else if self.has(slot) && self.id(slot) == id {
            Ok(slot)
        } else {
            Err(Error::StaleId { kind, id })
        }
    }
}

//! Finds a half-edge's face in a few loads, where climbing its dual tree takes a cache miss a level.
//!
//! Each ring is a skip list. Of every [`FAN_OUT`] consecutive slots, one drawn at random is promoted to
//! the next level, where its index is the number of that block. An item points to the last promoted one
//! at or before it in its ring, and the items of a ring with none point to the face.
//!
//! A lookup takes at most [`LEVELS`] loads. An update walks the runs between promoted items. Each map
//! draws with a secret key of its own, and no answer, id or snapshot depends on the draws. So whatever
//! the input, a run is longer than `32 k` with a chance of at most `exp(-k)`.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::Topology;
use crate::error::Result;
use crate::tree::{NONE, Table, collected, rewind};
use crate::work;

const FAN_OUT: u32 = 32;
/// Enough for the last level to have one item, which is never promoted.
const LEVELS: usize = 7;
const FACE: u32 = 1 << 31;
/// The most half-edges that one step of an edit gives a new predecessor.
const MOST_CHANGES: usize = 6;

#[derive(Clone, Debug, Default)]
pub(crate) struct FaceShortcuts {
    up: [Table<u32>; LEVELS],
    /// The previous and next item in the ring, above the level of half-edges.
    links: [Table<[u32; 2]>; LEVELS],
    /// Which item of each block is promoted.
    draws: [Table<u8>; LEVELS],
    key: u64,
}

rewind!(FaceShortcuts, parts: [up, links, draws], values: [key]);

impl FaceShortcuts {
    /// `bases` are a half-edge of each face, with its slot.
    pub(crate) fn new(
        topology: &Topology,
        bases: impl Iterator<Item = (u32, u32)>,
    ) -> Result<Self> {
        let mut shortcuts = FaceShortcuts {
            key: work::secret(),
            ..FaceShortcuts::default()
        };
        let mut items = 2 * topology.edges.slot_count();
        for level in 0..LEVELS {
            shortcuts.up[level] = Table::filled(items, NONE)?;
            shortcuts.links[level] = Table::filled(if level == 0 { 0 } else { items }, [NONE; 2])?;
            items = items.div_ceil(FAN_OUT as usize);
            let draws = (0..items).map(|block| shortcuts.draw(level, block));
            shortcuts.draws[level] = Table::new(collected(draws)?)?;
        }
        for (base, face) in bases {
            work::checkpoint()?;
            let (mut level, mut item) = (0, base);
            while let Some(first) = shortcuts.mend(topology, level, item, face) {
                let mut promoted = first;
                loop {
                    work::checkpoint()?;
                    let follower = shortcuts.step(topology, level, promoted, 1);
                    promoted = shortcuts.extend_run(topology, level, promoted, follower);
                    if promoted == first {
                        break;
                    }
                }
                (level, item) = (level + 1, first / FAN_OUT);
            }
        }
        Ok(shortcuts)
    }

    fn draw(&self, level: usize, block: usize) -> u8 {
        let mut hasher = DefaultHasher::new();
        (self.key, level, block).hash(&mut hasher);
        match level + 1 {
            LEVELS => u8::MAX,
            _ => (hasher.finish() % u64::from(FAN_OUT)) as u8,
        }
    }

    #[inline(always)]
    fn is_promoted(&self, level: usize, item: u32) -> bool {
        item % FAN_OUT == u32::from(self.draws[level][item / FAN_OUT])
    }

    pub(crate) fn reserve(&mut self, edges: usize) -> Result<()> {
        for draws in &mut self.draws {
            draws.reserve(1 + 2 * edges / FAN_OUT as usize)?;
        }
        self.up
            .iter_mut()
            .try_for_each(|table| table.reserve(2 * edges))?;
        self.links[1..]
            .iter_mut()
            .try_for_each(|table| table.reserve(2 * edges))
    }

    /// The face on the left of a half-edge.
    #[inline]
    pub(crate) fn face(&self, half: u32) -> u32 {
        let mut item = half;
        for level in &self.up {
            work::tick();
            item = level[item];
            if item & FACE != 0 {
                break;
            }
        }
        item & !FACE
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, half: u32) {
        self.up[0].prefetch(half);
    }

    /// Catches up with a change. `changed` are the half-edges that are new or have a new
    /// predecessor, and one of each face that has a new slot; each comes with its face.
    pub(crate) fn update(&mut self, topology: &Topology, changed: &[(u32, u32)]) {
        let mut items = 2 * topology.edges.slot_count();
        for level in 0..LEVELS {
            while self.up[level].len() < items {
                self.up[level].push(NONE);
                if level > 0 {
                    self.links[level].push([NONE; 2]);
                }
            }
            items = items.div_ceil(FAN_OUT as usize);
            for block in self.draws[level].len()..items {
                let draw = self.draw(level, block);
                self.draws[level].push(draw);
            }
        }
        let mut pending = [None; MOST_CHANGES];
        for (slot, &(half, face)) in pending.iter_mut().zip(changed) {
            // Mending the one before it covers it too.
            let previous = topology.previous(half);
            let is_covered =
                !self.is_promoted(0, previous) && changed.iter().any(|change| change.0 == previous);
            *slot = (!is_covered).then_some((half, face));
        }
        for level in 0..LEVELS {
            for index in 0..changed.len() {
                let mended = pending[index].and_then(|(item, face)| {
                    Some((self.mend(topology, level, item, face)? / FAN_OUT, face))
                });
                pending[index] = mended.filter(|_| !pending[..index].contains(&mended));
            }
        }
    }

    #[inline(always)]
    fn step(&self, topology: &Topology, level: usize, item: u32, direction: usize) -> u32 {
        work::tick();
        match (level, direction) {
            (0, 0) => topology.previous(item),
            (0, _) => topology.next(item),
            _ => self.links[level][item][direction],
        }
    }

    /// Mends the run that an item ends or is part of. Returns the promoted item after that run, if
    /// the ring has any.
    fn mend(&mut self, topology: &Topology, level: usize, item: u32, face: u32) -> Option<u32> {
        let mut owner = self.step(topology, level, item, 0);
        while !self.is_promoted(level, owner) {
            if owner == item {
                loop {
                    self.up[level][owner] = FACE | face;
                    owner = self.step(topology, level, owner, 1);
                    if owner == item {
                        return None;
                    }
                }
            }
            owner = self.step(topology, level, owner, 0);
        }
        Some(self.extend_run(topology, level, owner, item))
    }

    /// Gives `owner` the items from `item` up to the next promoted one, which it links to and returns.
    fn extend_run(&mut self, topology: &Topology, level: usize, owner: u32, mut item: u32) -> u32 {
        let above = owner / FAN_OUT;
        self.up[level][owner] = above;
        while !self.is_promoted(level, item) {
            self.up[level][item] = above;
            item = self.step(topology, level, item, 1);
        }
        self.links[level + 1][above][1] = item / FAN_OUT;
        self.links[level + 1][item / FAN_OUT][0] = above;
        item
    }
}

//! Gives the faces beside dragged walls the ids that they had.
//!
//! Taking the walls down merges faces into *groups*, and putting them up parts the groups again. The
//! face on a side of a wall claims the id that was on that side. The claim is false if the wall has
//! gone to another group, unless the whole face has; or if a cycle has turned inside out, which shows
//! as a face within the box of the edit that has changed places with one that reaches out of it.
//! A room that an island has left or entered has no true claim, and goes by its group.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::{Drag, FaceEvent};
use crate::error::Result;
use crate::geom::Bounds;
use crate::map::{FaceChange, Subdivision};
use crate::topology::{Identity, OUTER_FACE, twin};
use crate::tree::{NONE, collected, with_capacity};

struct Old {
    identity: Identity,
    /// The index of an earlier face of its group, or its own.
    group: u32,
    /// How many of its sides stay where they are.
    fixed: u32,
    is_boxed: bool,
    heir: u32,
}

struct Claim {
    edge: u32,
    is_left: bool,
    old: u32,
    new: u32,
    /// How many ids the face claims, or how many faces claim the id, if that is fewer.
    rivals: usize,
    votes: usize,
}

/// All its memory is set aside before the edit.
pub(super) struct Heirs {
    bounds: Bounds,
    old: Vec<Old>,
    claims: Vec<Claim>,
    /// The group of each face that has come from one, by its slot.
    groups: FxHashMap<u32, u32>,
    /// The old face that each heir stands for, by its slot.
    claimed: FxHashMap<u32, u32>,
    /// Room for the group, the size and the number of each old and each new face.
    ranking: Vec<(u32, Reverse<u32>, u32)>,
}

fn is_boxed(map: &Subdivision, face: u32, bounds: &Bounds) -> bool {
    let topology = map.topology();
    let mut ring = topology.ring(map.forest.base(face));
    ring.all(|half| bounds.contains(topology.point(topology.origin(half))))
}

impl Heirs {
    pub(super) fn new(map: &Subdivision, drag: &Drag) -> Result<Heirs> {
        let (topology, edges) = (map.topology(), drag.edges());
        let ends = edges.iter().flat_map(|&edge| topology.segment(2 * edge));
        let bounds = Bounds::of(ends.chain(drag.moves.iter().map(|&(_, at)| at)));
        let halves = edges.iter().map(|&edge| topology.forward_half(edge));
        let sides = collected(halves.map(|half| [half, twin(half)].map(|it| map.face(it))))?;
        let mut slots = collected(sides.as_flattened().iter().copied())?;
        slots.sort_unstable();
        slots.dedup();
        // Each wall that is put up may split a face that is not among these, and makes one.
        let most = slots.len() + 2 * edges.len();
        let mut heirs = Heirs {
            bounds,
            old: with_capacity(most)?,
            claims: with_capacity(2 * edges.len())?,
            groups: FxHashMap::default(),
            claimed: FxHashMap::default(),
            ranking: with_capacity(2 * most)?,
        };
        heirs.groups.try_reserve(most)?;
        heirs.claimed.try_reserve(most)?;
        for &slot in &slots {
            heirs.add(map, slot, is_boxed(map, slot, &bounds));
        }
        for (&edge, faces) in edges.iter().zip(sides) {
            let faces = faces.map(|face| slots.partition_point(|&slot| slot < face) as u32);
            let [a, b] = faces.map(|face| heirs.root(face));
            heirs.old[a.max(b) as usize].group = a.min(b);
            for (old, is_left) in faces.into_iter().zip([true, false]) {
                heirs.old[old as usize].fixed -= 1;
                if faces[0] != faces[1] {
                    heirs.claims.push(Claim {
                        edge,
                        is_left,
                        old,
                        new: NONE,
                        rivals: 0,
                        votes: 1,
                    });
                }
            }
        }
        for (index, slot) in (0..).zip(slots) {
            let group = heirs.root(index);
            heirs.old[index as usize].group = group;
            heirs.groups.insert(slot, group);
        }
        Ok(heirs)
    }

    /// Adds a face as a group of its own, and returns that.
    fn add(&mut self, map: &Subdivision, face: u32, is_boxed: bool) -> u32 {
        let group = self.old.len() as u32;
        self.old.push(Old {
            identity: map.topology().faces.identity(face),
            group,
            fixed: map.wall_count(face),
            is_boxed,
            heir: NONE,
        });
        group
    }

    fn root(&mut self, mut face: u32) -> u32 {
        while self.old[face as usize].group != face {
            let above = self.old[self.old[face as usize].group as usize].group;
            self.old[face as usize].group = above;
            face = above;
        }
        face
    }

    /// Keeps the slots of the old faces from being taken by others, until [`Heirs::settle`].
    pub(super) fn hold(&self, map: &mut Subdivision) {
        let slots = self.old.iter().map(|old| old.identity.slot);
        (slots.filter(|&slot| slot != OUTER_FACE)).for_each(|slot| map.face_ids().hold(slot));
    }

    /// Follows the split of a face, if there was one.
    pub(super) fn split(&mut self, map: &mut Subdivision, change: Option<FaceChange>) {
        let Some(FaceChange { kept, other }) = change else {
            return;
        };
        let group = self.groups.get(&kept).copied().unwrap_or_else(|| {
            let group = self.add(map, kept, false);
            if kept != OUTER_FACE {
                map.face_ids().hold(kept);
            }
            group
        });
        self.groups.insert(kept, group);
        self.groups.insert(other, group);
    }

    pub(super) fn settle(
        mut self,
        map: &mut Subdivision,
        follow: &mut impl FnMut(FaceEvent) -> Result<()>,
    ) -> Result<()> {
        self.judge_claims(map);
        for index in 0..self.claims.len() {
            self.pair(self.claims[index].old, self.claims[index].new);
        }
        self.pair_the_rest(map);
        let mut outcome = Ok(());
        map.bequeath(
            &mut self.old,
            |old| (old.identity, &mut old.heir),
            &mut self.claimed,
            |faces| outcome = outcome.clone().and(follow(FaceEvent::Swapped(faces))),
        );
        outcome
    }

    fn pair(&mut self, old: u32, new: u32) {
        let Old { identity, heir, .. } = &mut self.old[old as usize];
        let is_bounded = identity.slot != OUTER_FACE && new != OUTER_FACE;
        if is_bounded && *heir == NONE && !self.claimed.contains_key(&new) {
            self.claimed.insert(new, old);
            *heir = new;
        }
    }

    /// Leaves the true claims, the best first. An island that has changed faces within its group
    /// makes a false one, which has rivals on both sides.
    fn judge_claims(&mut self, map: &Subdivision) {
        let claims = &mut self.claims;
        for claim in claims.iter_mut() {
            let half = map.topology().forward_half(claim.edge);
            claim.new = map.face(if claim.is_left { half } else { twin(half) });
        }
        claims.sort_unstable_by_key(|claim| (claim.new, claim.old));
        claims.dedup_by(|claim, first| {
            let is_same = (claim.new, claim.old) == (first.new, first.old);
            first.votes += usize::from(is_same);
            is_same
        });
        let mut last = (NONE, false);
        claims.retain(|claim| {
            if last.0 != claim.new {
                last = (claim.new, is_boxed(map, claim.new, &self.bounds));
            }
            let old = &self.old[claim.old as usize];
            let group = self.groups.get(&claim.new);
            let may_go = |&group: &u32| group == old.group || old.fixed == 0;
            old.is_boxed == last.1 && group.is_some_and(may_go)
        });
        for rivals in claims.chunk_by_mut(|a, b| a.new == b.new) {
            let count = rivals.len();
            rivals.iter_mut().for_each(|claim| claim.rivals = count);
        }
        claims.sort_unstable_by_key(|claim| claim.old);
        for rivals in claims.chunk_by_mut(|a, b| a.old == b.old) {
            let count = rivals.len();
            (rivals.iter_mut()).for_each(|claim| claim.rivals = claim.rivals.min(count));
        }
        claims.sort_unstable_by_key(|it| (it.rivals, Reverse(it.votes), it.old, it.new));
    }

    /// In each bounded group, the largest face without an id gets the one with most fixed sides.
    fn pair_the_rest(&mut self, map: &Subdivision) {
        let outer = self.groups.get(&OUTER_FACE);
        let mut ranking = std::mem::take(&mut self.ranking);
        for (&face, group) in &self.groups {
            let is_free =
                map.topology().faces.is_visible(face) && !self.claimed.contains_key(&face);
            if is_free && Some(group) != outer {
                ranking.push((*group, Reverse(map.wall_count(face)), face));
            }
        }
        ranking.sort_unstable();
        ranking.dedup_by_key(|&mut (group, ..)| group);
        let faces = ranking.len();
        let heirless = (0..).zip(&self.old).filter(|(_, old)| old.heir == NONE);
        ranking.extend(heirless.map(|(index, old)| (old.group, Reverse(old.fixed), index)));
        let (new, old) = ranking.split_at_mut(faces);
        old.sort_unstable();
        for &(group, _, old) in &*old {
            if let Ok(found) = new.binary_search_by_key(&group, |&(group, ..)| group) {
                self.pair(old, new[found].2);
            }
        }
    }
}

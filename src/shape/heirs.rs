//! Gives the faces beside a shape that moves the ids that they had.
//!
//! Taking the old outline away merges faces into *groups*, and the new outline parts them again. An
//! id stays in its group, so it never goes to another room. Within it, a face is known again by its
//! corners: in a room that a wall divides, only the left part has the corner where the bottom wall,
//! running right, meets that divider. Each corner that is found again is a vote, and those that
//! move with the shape outrank the fixed ones, which the outline may have swept over.
//!
//! An old and a new face are *kin* if either has most of its votes with the other. Among kin the
//! larger faces pair off first, as when a single edge splits a face or merges two.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::plan::Plan;
use super::witnesses::{face_at, witness};
use super::{Shape, Shapes};
use crate::error::Result;
use crate::geom::Point;
use crate::map::{FaceChange, Subdivision};
use crate::topology::{Identity, OUTER_FACE, edge_of, twin};
use crate::tree::{NONE, collected, push, with_capacity};

/// The segment that a half-edge stands for, in the half-edge's direction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Fixed([u128; 2]),
    /// A segment of the shape, and whether the half-edge runs its way.
    Moving(u32, bool),
}

/// What stays the same about a corner when the shape is nudged.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    /// A vertex, and the side that leaves it.
    Fixed(u128, Side),
    /// The side that arrives, and the one that leaves.
    Moving([Side; 2]),
}

struct Corner {
    mark: Mark,
    is_new: bool,
    /// An index of `old` before the edit, and a slot after it.
    face: u32,
}

/// A face beside the old outline.
struct Old {
    identity: Identity,
    /// An earlier face of its group, or itself.
    group: u32,
    /// Its walls that are not at the edit's vertices, and all of them.
    size: [u32; 2],
    /// The slot of its heir, or [`NONE`].
    heir: u32,
}

struct Pair {
    old: u32,
    new: u32,
    /// By moving corners, and by fixed ones.
    votes: [u32; 2],
    is_kin: bool,
}

/// All its memory is set aside before the edit.
#[derive(Default)]
pub(super) struct Heirs {
    shape: u32,
    /// Whether the segments of the old and the new shape correspond.
    is_alike: bool,
    /// Points inside the old faces, which vote instead of corners if the shape moves by no more than rounding.
    witnesses: Vec<(u32, Point)>,
    /// By rising slot.
    old: Vec<Old>,
    corners: Vec<Corner>,
    pairs: Vec<Pair>,
    /// The group of each face that has come from one, by its slot.
    groups: FxHashMap<u32, u32>,
    /// The old face that each heir stands for, by its slot.
    claimed: FxHashMap<u32, u32>,
}

/// Whether each segment has a counterpart that is turned by less than a right angle.
fn are_alike(old: &Shape, new: &Shape) -> bool {
    let way = |(_, [a, b]): (u32, [Point; 2])| b.minus(a);
    let mut pairs = old.segments().map(way).zip(new.segments().map(way));
    old.parts().map(<[_]>::len).eq(new.parts().map(<[_]>::len))
        && pairs.all(|(old, new)| old == new || old.dot(new) > 0.0)
}

impl Heirs {
    /// Takes note of the faces, if the plan replaces a shape.
    pub(super) fn new(
        shapes: &Shapes,
        map: &Subdivision,
        plan: &Plan,
        coming: Option<&Shape>,
    ) -> Result<Self> {
        let Some(coming) = coming.filter(|_| plan.leaving != NONE) else {
            return Ok(Heirs::default());
        };
        let going = (plan.edges.iter()).filter(|&&edge| shapes.is_only_owner(plan.leaving, edge));
        let sides = collected(
            going
                .clone()
                .map(|edge| [2 * edge, 2 * edge + 1].map(|it| map.face(it))),
        )?;
        let mut slots = collected(sides.as_flattened().iter().copied())?;
        slots.sort_unstable();
        slots.dedup();
        let old = slots.iter().zip(0..).map(|(&slot, group)| Old {
            identity: map.topology().faces.identity(slot),
            group,
            size: [map.wall_count(slot); 2],
            heir: NONE,
        });
        let mut heirs = Heirs {
            shape: plan.leaving,
            is_alike: are_alike(shapes.shape(plan.leaving), coming),
            old: collected(old)?,
            ..Heirs::default()
        };
        let index = |slot: u32| slots.binary_search(&slot).ok().map(|index| index as u32);
        for pair in sides {
            let [a, b] = pair.map(|slot| heirs.root(index(slot).expect("it has been listed")));
            heirs.old[a.max(b) as usize].group = a.min(b);
        }
        let halves = going.flat_map(|edge| [2 * edge, 2 * edge + 1]);
        let witnessed = |half| Some((index(map.face(half))?, witness(map, half)?));
        if plan.is_refinement {
            heirs.witnesses = collected(halves.filter_map(witnessed))?;
        }
        let pieces = plan.pieces.ends.len();
        heirs.groups.try_reserve(slots.len() + pieces + 1)?;
        heirs.claimed.try_reserve(slots.len() + 1)?;
        for (&slot, index) in slots.iter().zip(0..) {
            let group = heirs.root(index);
            heirs.old[index as usize].group = group;
            heirs.groups.insert(slot, group);
        }
        let mut degrees = 0;
        for &vertex in &plan.vertices {
            for half in map.topology().walls(vertex) {
                degrees += 1;
                if let Some(face) = index(map.face(half)) {
                    heirs.old[face as usize].size[0] -= 1;
                    if let Some(mark) = heirs.mark(shapes, map, half) {
                        let is_new = false;
                        push(&mut heirs.corners, Corner { mark, is_new, face })?;
                    }
                }
            }
        }
        heirs.pairs = with_capacity(heirs.corners.len() + heirs.witnesses.len() + slots.len())?;
        heirs.corners.try_reserve(degrees + 2 * pieces)?;
        Ok(heirs)
    }

    fn root(&mut self, mut face: u32) -> u32 {
        while self.old[face as usize].group != face {
            let above = self.old[self.old[face as usize].group as usize].group;
            self.old[face as usize].group = above;
            face = above;
        }
        face
    }

    fn side(&self, shapes: &Shapes, map: &Subdivision, half: u32) -> Side {
        let ([a, b], owners) = (map.topology().segment(half), shapes.owners(edge_of(half)));
        let fixed = owners.iter().find(|owner| owner.shape != self.shape);
        let [from, to] = (fixed.or(owners.first())).map_or([a, b], |&owner| shapes.segment(owner));
        let agrees = b.minus(a).dot(to.minus(from)) > 0.0;
        match (fixed, owners.first()) {
            (None, Some(owner)) if self.is_alike => Side::Moving(owner.index, agrees),
            (None, Some(_)) => Side::Moving(0, true),
            _ => Side::Fixed(if agrees { [from, to] } else { [to, from] }.map(Point::key)),
        }
    }

    /// The mark of the corner between a wall and the next one counter-clockwise.
    fn mark(&self, shapes: &Shapes, map: &Subdivision, half: u32) -> Option<Mark> {
        let topology = map.topology();
        let mut next = topology.turned_left(half);
        while !topology.is_wall(next) {
            next = topology.turned_left(next);
        }
        match [twin(next), half].map(|half| self.side(shapes, map, half)) {
            [Side::Fixed(_), leaving @ Side::Fixed(_)] => {
                Some(Mark::Fixed(topology.segment(half)[0].key(), leaving))
            }
            [Side::Moving(..), Side::Moving(..)] if !self.is_alike => None,
            sides => Some(Mark::Moving(sides)),
        }
    }

    fn bounded(&self) -> impl Iterator<Item = &Old> {
        (self.old.iter()).filter(|old| old.identity.slot != OUTER_FACE)
    }

    /// Keeps the slots of the old faces from being taken by others, until [`Heirs::settle`].
    pub(super) fn hold(&self, map: &mut Subdivision) {
        (self.bounded()).for_each(|old| map.face_ids().hold(old.identity.slot));
    }

    /// Follows the split of a face, if there was one.
    pub(super) fn split(&mut self, change: Option<FaceChange>) {
        if let Some(FaceChange { kept, other }) = change.filter(|_| !self.old.is_empty()) {
            self.groups.insert(other, self.group(kept));
        }
    }

    fn group(&self, face: u32) -> u32 {
        self.groups.get(&face).map_or(NONE, |&group| group)
    }

    /// After the edit, whose `vertices` these are, moves each heir to the slot of its id.
    pub(super) fn settle(
        mut self,
        shapes: &mut Shapes,
        map: &mut Subdivision,
        vertices: impl Iterator<Item = u32>,
    ) {
        if self.bounded().next().is_none() {
            return;
        }
        for half in vertices.flat_map(|vertex| map.topology().walls(vertex)) {
            let (face, is_new) = (map.face(half), true);
            if self.group(face) != NONE
                && let Some(mark) = self.mark(shapes, map, half)
            {
                self.corners.push(Corner { mark, is_new, face });
            }
        }
        if !self.witnesses.is_empty() {
            self.corners.clear();
        }
        for &(old, point) in &self.witnesses {
            self.pairs.extend(face_at(map, point).map(|new| Pair {
                old,
                new,
                votes: [1, 0],
                is_kin: false,
            }));
        }
        self.count_votes();
        self.find_kin(map);
        self.pair_off(map);
        map.bequeath(
            &mut self.old,
            |old| (old.identity, &mut old.heir),
            &mut self.claimed,
            |faces| shapes.covers.swap(faces),
        );
    }

    /// A mark counts if one old corner and one new corner have it, in one group.
    fn count_votes(&mut self) {
        self.corners.sort_unstable_by_key(|it| (it.mark, it.is_new));
        for same in self.corners.chunk_by(|a, b| a.mark == b.mark) {
            if let [old, new] = same
                && (old.is_new, new.is_new) == (false, true)
                && self.group(new.face) == self.old[old.face as usize].group
            {
                let moves = matches!(old.mark, Mark::Moving(_));
                self.pairs.push(Pair {
                    old: old.face,
                    new: new.face,
                    votes: [moves, !moves].map(u32::from),
                    is_kin: false,
                });
            }
        }
        self.pairs.sort_unstable_by_key(|pair| (pair.old, pair.new));
        self.pairs.dedup_by(|pair, first| {
            let is_same = (pair.old, pair.new) == (first.old, first.new);
            if is_same {
                first.votes = [0, 1].map(|kind| first.votes[kind] + pair.votes[kind]);
            }
            is_same
        });
    }

    fn find_kin(&mut self, map: &Subdivision) {
        let faces: [fn(&Pair) -> u32; 2] = [|pair| pair.new, |pair| pair.old];
        for face in faces {
            (self.pairs).sort_unstable_by_key(|pair| (face(pair), Reverse(pair.votes)));
            for pairs in self.pairs.chunk_by_mut(|a, b| face(a) == face(b)) {
                let most = pairs[0].votes;
                (pairs.iter_mut()).for_each(|pair| pair.is_kin |= pair.votes == most);
            }
        }
        // A face without votes, such as a room that the shape has left, is kin to what the merger left.
        let is_in_use = |old: &Old| map.topology().faces.is_visible(old.identity.slot);
        for old in self.old.iter().filter(|old| is_in_use(old)) {
            self.claimed.entry(old.group).or_insert(old.identity.slot);
        }
        let voted = self.pairs.len();
        for (old, index) in self.old.iter().zip(0..) {
            let merged = (self.claimed.get(&old.group)).filter(|_| old.size[0] > 0);
            if let Some(&new) = is_in_use(old).then_some(&old.identity.slot).or(merged)
                && (self.pairs[..voted].binary_search_by_key(&index, |pair| pair.old)).is_err()
            {
                self.pairs.push(Pair {
                    old: index,
                    new,
                    votes: [0; 2],
                    is_kin: true,
                });
            }
        }
        self.claimed.clear();
    }

    fn pair_off(&mut self, map: &Subdivision) {
        let slot = |pair: &Pair| self.old[pair.old as usize].identity.slot;
        (self.pairs)
            .retain(|pair| pair.is_kin && slot(pair) != OUTER_FACE && pair.new != OUTER_FACE);
        self.pairs.sort_unstable_by_key(|pair| {
            let sizes = (self.old[pair.old as usize].size, map.wall_count(pair.new));
            (
                Reverse((sizes, pair.votes)),
                slot(pair) != pair.new,
                pair.old,
                pair.new,
            )
        });
        for &Pair { old, new, .. } in &self.pairs {
            let heir = &mut self.old[old as usize].heir;
            if *heir == NONE && !self.claimed.contains_key(&new) {
                self.claimed.insert(new, old);
                *heir = new;
            }
        }
    }
}

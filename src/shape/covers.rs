//! The polygons that cover each face. Across an edge, they differ by those that it bounds.

use super::sets::{EMPTY, Member, Sets};
use super::{Owner, Owners, Records, ShapeKind, Shapes, segments_of};
use crate::error::{Result, ensure};
use crate::geom::Point;
use crate::map::{FaceChange, Subdivision};
use crate::sweep::inside_is_left;
use crate::topology::{OUTER_FACE, edge_of, twin};
use crate::tree::{NONE, PagedMap, Table, collected, push, rewind};
use crate::work;

#[derive(Clone, Copy, Debug)]
struct Cover {
    /// That of the newest shape in the set.
    label: u64,
    set: u32,
    /// During a flood, the face reached after this one; the last names itself. Otherwise [`NONE`].
    link: u32,
}

const BARE: Cover = Cover {
    label: 0,
    set: EMPTY,
    link: NONE,
};

/// Faces past the end of the list are bare, and so are slots out of use.
#[derive(Clone, Debug, Default)]
pub(super) struct Covers {
    faces: Table<Cover>,
    sets: Sets,
}

rewind!(Covers, parts: [faces, sets]);

/// The faces that a flood has reached, linked through their covers so that it needs no memory.
struct Flood {
    first: u32,
    last: u32,
}

impl Covers {
    /// Makes room for the faces of `map` and `extra` more.
    pub(super) fn reserve_faces(&mut self, map: &Subdivision, extra: usize) -> Result<()> {
        let wanted = map.topology().faces.slot_count() + extra;
        self.faces.grow(wanted, BARE)
    }

    /// Makes room to toggle one shape twice.
    pub(super) fn reserve_sets(&mut self) -> Result<()> {
        self.sets.reserve()
    }

    pub(super) fn is_bare(&self) -> bool {
        self.sets.node_count() == 0
    }

    #[inline]
    fn get(&self, face: u32) -> &Cover {
        self.faces.get(face).unwrap_or(&BARE)
    }

    #[inline]
    pub(super) fn label(&self, face: u32) -> u64 {
        self.get(face).label
    }

    /// The layers of the polygons that cover a face.
    #[inline]
    pub(super) fn layers(&self, face: u32) -> u32 {
        self.sets.layers(self.get(face).set)
    }

    pub(super) fn newest(&self, face: u32) -> Option<Member> {
        self.sets.newest(self.get(face).set)
    }

    pub(super) fn newest_that(&self, face: u32, test: impl Fn(Member) -> bool) -> Option<Member> {
        self.sets.newest_that(self.get(face).set, &test)
    }

    pub(super) fn contains(&self, face: u32, member: Member) -> bool {
        self.sets.contains(self.get(face).set, member)
    }

    pub(super) fn each(
        &self,
        face: u32,
        mut visit: impl FnMut(Member) -> Result<()>,
    ) -> Result<()> {
        self.sets.each(self.get(face).set, &mut visit)
    }

    pub(super) fn differ(&self, [first, second]: [u32; 2]) -> bool {
        self.get(first).set != self.get(second).set
    }

    /// Gives the face `to` the cover of `from`.
    pub(super) fn copy(&mut self, from: u32, to: u32) -> Result<()> {
        if self.differ([from, to]) {
            let cover = *self.get(from);
            self.sets.share(cover.set);
            let old = std::mem::replace(&mut self.faces[to], cover);
            self.sets.release(old.set)?;
        }
        Ok(())
    }

    /// Follows two faces that have changed slots.
    pub(super) fn swap(&mut self, faces: [u32; 2]) {
        if self.differ(faces) {
            let [first, second] = faces;
            (self.faces[first], self.faces[second]) = (self.faces[second], self.faces[first]);
        }
    }

    /// Follows the split of a face, if there was one.
    pub(super) fn split(&mut self, change: Option<FaceChange>) -> Result<()> {
        change.map_or(Ok(()), |change| self.copy(change.kept, change.other))
    }

    /// Follows the merger of two faces with one cover, if there was one.
    pub(super) fn merge(&mut self, change: Option<FaceChange>) -> Result<()> {
        change.map_or(Ok(()), |change| self.copy(OUTER_FACE, change.other))
    }

    /// Follows the bending or straightening of a path, which now runs along `half`. If it has jumped
    /// over another path between its ends, then the face between the two, one of those that it had
    /// `before`, has merged, and a bare one has split off beyond. Returns the other face in that case.
    pub(super) fn follow_bend(
        &mut self,
        map: &Subdivision,
        before: [u32; 2],
        half: u32,
    ) -> Result<Option<u32>> {
        let is_gone = |&face: &u32| !map.topology().faces.is_visible(face);
        let Some(gone) = before.iter().position(is_gone) else {
            return Ok(None);
        };
        let mut after = [half, twin(half)].map(|half| map.face(half));
        after.sort_unstable_by_key(|&face| self.get(face).set == EMPTY);
        self.copy(after[0], after[1])?;
        self.copy(OUTER_FACE, before[gone])?;
        Ok(Some(before[1 - gone]))
    }

    /// Hands a counted set to a face.
    fn assign(&mut self, records: &Records, face: u32, set: u32) -> Result<()> {
        let (newest, cover) = (self.sets.newest(set), &mut self.faces[face]);
        cover.label = newest.map_or(0, |member| records[member.shape].shape.label);
        self.sets.release(std::mem::replace(&mut cover.set, set))
    }

    fn toggled(&mut self, records: &Records, set: u32, shape: u32) -> Result<u32> {
        let layers = records.layers.get(shape);
        self.sets.toggled(set, records.member(shape), layers)
    }

    /// The counted set that belongs across an edge with these owners from `face`.
    fn across(&mut self, records: &Records, face: u32, owners: &[Owner]) -> Result<u32> {
        let mut set = self.sets.share(self.get(face).set);
        for owner in owners {
            if records[owner.shape].shape.kind() == ShapeKind::Polygon {
                let toggled = self.toggled(records, set, owner.shape)?;
                self.sets.release(std::mem::replace(&mut set, toggled))?;
            }
        }
        Ok(set)
    }

    /// Returns whether the face is new to the flood.
    fn reach(&mut self, flood: &mut Flood, face: u32) -> bool {
        let is_new = self.faces[face].link == NONE;
        if is_new {
            match flood.last {
                NONE => flood.first = face,
                last => self.faces[last].link = face,
            }
            self.faces[face].link = face;
            flood.last = face;
        }
        is_new
    }

    /// Spreads from the `seeds` over the walls that are not `closed`. `enter` gets each face once,
    /// with the half-edge that it was reached over unless it is a seed. The flood must be [ended](Covers::ebb).
    fn flood(
        &mut self,
        map: &Subdivision,
        seeds: impl Iterator<Item = u32>,
        closed: impl Fn(u32) -> bool,
        mut enter: impl FnMut(&mut Self, u32, Option<u32>) -> Result<()>,
    ) -> Result<Flood> {
        let (topology, (first, last)) = (map.topology(), (NONE, NONE));
        let mut flood = Flood { first, last };
        for face in seeds {
            if self.reach(&mut flood, face) {
                enter(self, face, None)?;
            }
        }
        let mut face = flood.first;
        while face != NONE {
            for half in topology.ring(map.forest().base(face)) {
                work::tick();
                if topology.is_wall(half) && !closed(edge_of(half)) {
                    let beyond = map.face(twin(half));
                    if self.reach(&mut flood, beyond) {
                        enter(self, beyond, Some(half))?;
                    }
                }
            }
            let next = self.faces[face].link;
            face = if next == face { NONE } else { next };
        }
        Ok(flood)
    }

    /// Ends a flood, and visits its faces.
    fn ebb(&mut self, flood: Flood, mut visit: impl FnMut(u32)) {
        let mut face = flood.first;
        while face != NONE {
            visit(face);
            let next = std::mem::replace(&mut self.faces[face].link, NONE);
            face = if next == face { NONE } else { next };
        }
    }

    /// Changes the covers of the faces inside closed outlines, given as half-edges that face inwards
    /// and as a test of an edge. Notes the walls round those faces in the journal.
    fn change_inside(
        &mut self,
        map: &mut Subdivision,
        inward: impl Iterator<Item = u32>,
        is_outline: impl Fn(u32) -> bool,
        mut change: impl FnMut(&mut Self, u32) -> Result<()>,
    ) -> Result<()> {
        let seeds = inward.map(|half| map.face(half));
        let flood = self.flood(map, seeds, is_outline, |covers, face, _| {
            change(covers, face)
        })?;
        self.ebb(flood, |face| note_walls(map, face));
        Ok(())
    }

    fn toggle(&mut self, records: &Records, face: u32, shape: u32) -> Result<()> {
        let toggled = self.toggled(records, self.get(face).set, shape)?;
        self.assign(records, face, toggled)
    }

    /// The covers that the owners of the edges call for, in O(n log n).
    pub(super) fn derive(map: &Subdivision, shapes: &Shapes) -> Result<Self> {
        let mut covers = Covers::default();
        covers.reserve_faces(map, 0)?;
        let enter = |covers: &mut Self, face, over: Option<u32>| {
            let Some(half) = over else { return Ok(()) };
            let owners = shapes.owners(edge_of(half));
            work::checkpoint()?;
            let set = covers.across(&shapes.records, map.face(half), owners)?;
            covers.assign(&shapes.records, face, set)
        };
        let flood = covers.flood(map, [OUTER_FACE].into_iter(), |_| false, enter)?;
        covers.ebb(flood, drop);
        Ok(covers)
    }

    /// Lists the shapes in which the covers beside an edge disagree with its owners.
    fn faults(
        &mut self,
        map: &Subdivision,
        (records, owners): (&Records, &[Owner]),
        edge: u32,
        found: &mut Vec<(u32, u32)>,
    ) -> Result<()> {
        let due = self.across(records, map.face(2 * edge), owners)?;
        let actual = self.get(map.face(2 * edge + 1)).set;
        if due != actual {
            for [set, other] in [[due, actual], [actual, due]] {
                self.sets
                    .each(set, &mut |member| match self.sets.contains(other, member) {
                        true => Ok(()),
                        false => push(found, (member.shape, edge)),
                    })?;
            }
        }
        self.sets.release(due)
    }

    pub(super) fn check(&self, map: &Subdivision, shapes: &Shapes) -> Result<()> {
        let (mut due, mut faults) = (Covers::derive(map, shapes)?, Vec::new());
        for edge in map.topology().edges.visible_slots() {
            work::checkpoint()?;
            let owners = (&shapes.records, shapes.owners(edge));
            due.faults(map, owners, edge, &mut faults)?;
        }
        ensure!(faults.is_empty(), "the outline of a polygon is not closed");
        let mut matched = Default::default();
        for face in 0..self.faces.len().max(due.faces.len()) as u32 {
            let (cover, due_cover) = (self.get(face), due.get(face));
            let sets = [(&self.sets, cover.set), (&due.sets, due_cover.set)];
            ensure!(
                Sets::are_equal(sets, &mut matched)?
                    && (cover.label, cover.link) == (due_cover.label, NONE),
                "face {face} has the wrong cover"
            );
        }
        let nodes = [self, &due].map(|covers| covers.sets.node_count());
        ensure!(nodes[0] == nodes[1], "a cover was not released");
        Ok(())
    }
}

impl Shapes {
    /// Puts the covers right, given that they are so beside every edge but the `suspects`.
    /// For each shape the edges at fault form closed outlines, and what they enclose is wrong.
    pub(super) fn repair_covers(
        &mut self,
        map: &mut Subdivision,
        suspects: impl Iterator<Item = u32>,
    ) -> Result<()> {
        let mut faults = Vec::new();
        for edge in suspects {
            if !map.topology().edges.is_visible(edge) {
                continue;
            }
            map.note_change(edge);
            let owners = self.edge_owners.get(edge).map_or(&[][..], |owners| owners);
            self.covers
                .faults(map, (&self.records, owners), edge, &mut faults)?;
        }
        faults.sort_unstable();
        faults.dedup();
        for outline in faults.chunk_by(|a, b| a.0 == b.0) {
            let (topology, shape) = (map.topology(), outline[0].0);
            let mut halves = collected(outline.iter().map(|f| topology.ascending_half(f.1)))?;
            halves.sort_unstable_by_key(|&half| topology.segment(half).map(Point::key));
            let sides = collected(halves.iter().map(|&half| topology.segment(half)))?;
            let inward = halves.iter().zip(inside_is_left(&sides)?);
            let inward = inward.map(|(&half, left)| if left { half } else { twin(half) });
            let is_outline = |edge| outline.binary_search(&(shape, edge)).is_ok();
            self.covers
                .change_inside(map, inward, is_outline, |covers, face| {
                    covers.toggle(&self.records, face, shape)
                })?;
        }
        Ok(())
    }

    /// Toggles a polygon on the faces inside it. `inward` are its half-edges that face them.
    pub(super) fn toggle_polygon(
        &mut self,
        map: &mut Subdivision,
        shape: u32,
        inward: impl Iterator<Item = u32>,
    ) -> Result<()> {
        let is_outline = |edge| bounds(&self.edge_owners, shape, edge);
        self.covers
            .change_inside(map, inward, is_outline, |covers, face| {
                covers.toggle(&self.records, face, shape)
            })
    }

    /// Tells the faces inside a polygon of its new layers, likewise. It allocates nothing.
    pub(super) fn spread_layers(
        &mut self,
        map: &mut Subdivision,
        shape: u32,
        inward: impl Iterator<Item = u32>,
    ) -> Result<()> {
        let (member, layers) = (self.records.member(shape), self.shape_layers(shape));
        let is_outline = |edge| bounds(&self.edge_owners, shape, edge);
        self.covers
            .change_inside(map, inward, is_outline, |covers, face| {
                covers.sets.relayer(covers.get(face).set, member, layers);
                Ok(())
            })
    }
}

/// Whether a polygon runs along an edge an odd number of times.
fn bounds(edge_owners: &PagedMap<u32, Owners>, shape: u32, edge: u32) -> bool {
    (edge_owners.get(edge)).is_some_and(|owners| segments_of(shape, owners) % 2 == 1)
}

fn note_walls(map: &mut Subdivision, face: u32) {
    let first = map.forest().base(face);
    let mut next = map.is_watched().then_some(first);
    while let Some(half) = next {
        if map.topology().is_wall(half) {
            map.note_change(edge_of(half));
        }
        next = Some(map.topology().next(half)).filter(|&half| half != first);
    }
}

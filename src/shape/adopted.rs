//! Plain edges that shapes split or share: cutting pieces out of them, and letting them go.
//!
//! To cut a piece out leaves a gap in the path of the record. Users see each *run* between gaps as
//! an edge of its own, but the runs go on sharing the record, so a cut touches no other piece. A run
//! gets a copy of the record only when its value or its layers are set.
//!
//! A run ends at a user's vertex whose cell the record's segment meets, as a stretch must.

use super::{Owner, Shape, Shapes};
use crate::error::Result;
use crate::geom::{Point, cell_side, orient};
use crate::map::Subdivision;
use crate::topology::{Topology, edge_of};
use crate::tree::{collected, push};

/// A run that is to have a record of its own.
struct Leaver {
    owner: Owner,
    /// Sorted.
    edges: Vec<u32>,
    shape: Shape,
    /// Whether it reaches both ends of its new segment.
    is_whole: bool,
}

/// What cutting out some edges does to the adopted edges along them.
#[derive(Default)]
struct Cut {
    /// For each piece of a record that goes, the record and the runs that it gains: -1, 0 or 1.
    gains: Vec<(u32, i32)>,
    ends: Vec<u32>,
    /// The pieces that stay next to those that go.
    neighbours: Vec<u32>,
    leavers: Vec<Leaver>,
}

impl Shapes {
    /// Whether a record's path has gaps, or stops short.
    pub(super) fn is_cut(&self, owner: Owner) -> bool {
        self.records.runs.contains(owner.shape)
    }

    fn run_count(&self, slot: u32) -> u32 {
        self.records.runs.get(slot).map_or(1, |&runs| runs)
    }

    /// Drops a record with its last run.
    fn add_runs(&mut self, slot: u32, gain: i32) {
        match self.run_count(slot).wrapping_add_signed(gain) {
            0 => {
                self.records.runs.remove(slot);
                self.drop_record(slot);
            }
            runs => self.records.runs.insert(slot, runs),
        }
    }

    /// The run of `owner`, outwards from both ends of `edge`, which comes twice.
    fn run(&self, topology: &Topology, edge: u32, owner: Owner) -> impl Iterator<Item = u32> {
        let halves = [2 * edge, 2 * edge + 1].into_iter();
        halves.flat_map(move |half| self.path(topology, half, owner))
    }

    fn leaver(&self, owner: Owner, halves: &[u32], ends: [Point; 2]) -> Result<Leaver> {
        let mut edges = collected(halves.iter().copied().map(edge_of))?;
        edges.sort_unstable();
        edges.dedup();
        Ok(Leaver {
            owner,
            edges,
            shape: Shape::polyline([ends], self.shape(owner.shape).label)?,
            is_whole: ends != self.segment(owner),
        })
    }

    fn reserve_runs(&mut self, records: usize) -> Result<()> {
        self.reserve_records(records)?;
        self.records.runs.reserve(records)
    }

    fn leave(&mut self, leaver: Leaver) {
        let (old, shape) = (leaver.owner, self.add_record(leaver.shape));
        self.records.layers.set(shape, self.shape_layers(old.shape));
        if !leaver.is_whole {
            self.records.runs.insert(shape, 1);
        }
        for edge in leaver.edges {
            let owners = self.edge_owners.entry(edge);
            owners.retain(|owner| *owner != old);
            owners.push(Owner { shape, index: 0 });
            owners.sort_unstable();
        }
        self.add_runs(old.shape, -1);
    }

    /// Changes the records of the adopted edges that `edge` is a piece of, and no other runs.
    /// Returns all their pieces.
    pub(super) fn change_adopted(
        &mut self,
        topology: &Topology,
        edge: u32,
        change: impl Fn(&mut Self, u32),
    ) -> Result<Vec<u32>> {
        let (mut pieces, mut leavers) = (Vec::new(), Vec::new());
        for &owner in self.owners(edge).iter().filter(|&&it| self.is_adopted(it)) {
            let halves = collected(self.run(topology, edge, owner))?;
            pieces.try_reserve(halves.len())?;
            pieces.extend(halves.iter().copied().map(edge_of));
            if self.run_count(owner.shape) > 1 {
                push(
                    &mut leavers,
                    self.leaver(owner, &halves, self.segment(owner))?,
                )?;
            }
        }
        if !leavers.is_empty() {
            self.reserve_runs(2 * leavers.len())?;
        }
        leavers.into_iter().for_each(|leaver| self.leave(leaver));
        for index in 0..self.owners(edge).len() {
            let owner = self.owners(edge)[index];
            if self.is_adopted(owner) {
                change(self, owner.shape);
            }
        }
        Ok(pieces)
    }

    /// Runs an edit that moves or removes the sorted `edges`, and cuts them out of the edges that own
    /// them. The edit sees to their layers, for which there is room.
    pub(super) fn cut_out<T>(
        &mut self,
        map: &mut Subdivision,
        edges: &[u32],
        edit: impl FnOnce(&mut Self, &mut Subdivision) -> Result<T>,
    ) -> Result<T> {
        let mut cut = self.plan_cut(map.topology(), edges)?;
        self.prepare_layers(edges.len() + 1)?;
        if cut.gains.is_empty() {
            return edit(self, map);
        }
        self.reserve_runs(cut.gains.len() + 2 * cut.leavers.len() + edges.len() + 1)?;
        self.prepare_to_keep(cut.ends.len())?;
        self.edge_owners.reserve(edges.len())?;
        let outcome = edit(self, map)?;
        cut.ends.into_iter().for_each(|vertex| self.keep(vertex));
        for edge in edges {
            self.edge_owners.remove(*edge);
        }
        cut.gains.sort_unstable();
        for gains in cut.gains.chunk_by(|a, b| a.0 == b.0) {
            self.add_runs(gains[0].0, gains.iter().map(|gain| gain.1).sum());
        }
        cut.leavers
            .into_iter()
            .for_each(|leaver| self.leave(leaver));
        for edge in cut.neighbours {
            self.release_if_whole(map.topology(), edge);
        }
        Ok(outcome)
    }

    fn plan_cut(&self, topology: &Topology, edges: &[u32]) -> Result<Cut> {
        let (mut cut, stays) = (Cut::default(), |&half: &u32| {
            edges.binary_search(&edge_of(half)).is_err()
        });
        for (edge, owner) in edges
            .iter()
            .flat_map(|&edge| self.owners(edge).iter().map(move |&owner| (edge, owner)))
        {
            if !self.is_adopted(owner) {
                return Err(self.owned(topology, edge, owner));
            }
            let (segment @ [from, to], mut gain) = (self.segment(owner), -1);
            for half in [2 * edge, 2 * edge + 1] {
                push(&mut cut.ends, topology.target(half))?;
                let Some(next) = self.onward(topology, half, owner) else {
                    continue;
                };
                // As if the edges went one by one, in their order.
                gain += i32::from(stays(&next) || edge_of(next) > edge);
                if !stays(&next) {
                    continue;
                }
                push(&mut cut.neighbours, edge_of(next))?;
                let start = topology.segment(next)[0];
                if cell_side(segment, start) != 0 {
                    let halves = collected(self.path(topology, next, owner).take_while(stays))?;
                    let mut ends = [start, topology.segment(halves[halves.len() - 1])[1]];
                    // A path is monotone in x and y, so the two products have no opposite signs.
                    if ends[1].minus(ends[0]).dot(to.minus(from)) < 0.0 {
                        ends.reverse();
                    }
                    push(&mut cut.leavers, self.leaver(owner, &halves, ends)?)?;
                }
            }
            push(&mut cut.gains, (owner.shape, gain))?;
        }
        // A run between two cuts may have been found from both.
        let name = |leaver: &Leaver| (leaver.owner, leaver.edges[0]);
        cut.leavers.sort_unstable_by_key(name);
        cut.leavers.dedup_by_key(|leaver| name(leaver));
        Ok(cut)
    }

    /// Makes the run that `edge` is a piece of plain again, if nothing shares it and only the user's
    /// vertices split it. Without the memory for that it stays adopted, which is as valid.
    pub(super) fn release_if_whole(&mut self, topology: &Topology, edge: u32) {
        let &[owner] = self.owners(edge) else { return };
        if !self.is_adopted(owner) {
            return;
        }
        let [from, to] = self.segment(owner);
        let is_plain = |half: u32| {
            let vertex = topology.target(half);
            self.owners(edge_of(half)).len() == 1
                && !self.made.contains(vertex)
                && (orient(from, to, topology.point(vertex)) == 0
                    || self.onward(topology, half, owner).is_none())
        };
        if !self.run(topology, edge, owner).all(is_plain) {
            return;
        }
        let pieces = self.run(topology, edge, owner).count();
        let is_cut = usize::from(self.is_cut(owner));
        let room = (self.edge_owners.reserve(pieces))
            .and(self.prepare_layers(pieces))
            .and(self.records.runs.reserve(is_cut))
            .and(self.registry.reserve(1));
        if room.is_err() {
            return;
        }
        let layers = self.shape_layers(owner.shape);
        for first in [2 * edge, 2 * edge + 1] {
            let mut next = Some(first);
            while let Some(half) = next {
                next = self.onward(topology, half, owner);
                self.edge_owners.remove(edge_of(half));
                self.plain_layers.set(edge_of(half), layers);
            }
        }
        self.add_runs(owner.shape, -1);
    }
}

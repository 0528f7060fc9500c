//! Removing edges and chains, which merges two faces.

use super::Monotone;
use crate::EdgeId;
use crate::error::{Error, Result};
use crate::topology::Kind;
use crate::tree::{NONE, filled, with_capacity};

/// What it takes to part two merged faces again.
pub(super) struct Merger {
    pair: [u32; 2],
    /// Which of them stayed, and its chains until then.
    heir: usize,
    steps: [i32; 2],
    limits: [u32; 2],
}

impl Merger {
    pub(super) fn gone(&self) -> u32 {
        self.pair[1 - self.heir]
    }
}

impl Monotone {
    /// Removes an edge whose lower end has another edge up, and whose upper end another down, in
    /// O(log n). The merged face gets its id as in [`Monotone::insert_edge`].
    pub fn remove_edge(&mut self, edge: EdgeId) -> Result<()> {
        self.remove(&[self.resolve(Kind::Edge, edge.0)?])
    }

    /// Like [`Monotone::remove_edge`], for edges in order from either end, in O(log n + k). The
    /// vertices between them go too, and must have no other edges.
    pub fn remove_chain(&mut self, edges: &[EdgeId]) -> Result<()> {
        if edges.is_empty() {
            return Err(Error::InvalidArgument("a chain needs an edge".into()));
        }
        let mut chain = filled(edges.len(), NONE)?;
        for (stop, edge) in chain.iter_mut().zip(edges) {
            *stop = self.resolve(Kind::Edge, edge.0)?;
        }
        if self.tour.stops.precedes(chain[edges.len() - 1], chain[0]) {
            chain.reverse();
        }
        // Such a chain is one stretch of the tour, with the same faces beside all of it.
        let mut stops = with_capacity(2 * chain.len() - 1)?;
        stops.push(chain[0]);
        for pair in chain.windows(2) {
            let between = self.tour.next(pair[0], 1);
            if self.stop(between).kind != Kind::Vertex || self.tour.next(between, 1) != pair[1] {
                return Err(self.fault_of(&chain));
            }
            stops.extend([between, pair[1]]);
        }
        let faces = |edge: u32| [0, 1].map(|side| self.tour.face(edge, side).0);
        if faces(chain[0]) != faces(chain[chain.len() - 1]) {
            return Err(self.fault_of(&chain));
        }
        self.remove(&stops)
    }

    /// Why edges are not a chain that can go.
    #[cold]
    fn fault_of(&self, chain: &[u32]) -> Error {
        for pair in chain.windows(2) {
            let vertex = self.end(pair[0], 1);
            if vertex != self.end(pair[1], 0) {
                break;
            }
            let degree = self.fan(vertex, 0).count() + self.fan(vertex, 1).count();
            if degree != 2 {
                return Error::WrongDegree {
                    vertex: self.point(vertex),
                    degree,
                    needed: "2",
                };
            }
        }
        Error::InvalidArgument("the edges are not in order along a monotone chain".into())
    }

    /// Removes the edges and inner vertices of a rising chain.
    fn remove(&mut self, stops: &[u32]) -> Result<()> {
        self.reserve([stops.len() / 2, stops.len() / 2 + 1, 1])?;
        let merger = self.merge_faces(stops, None)?;
        self.release(merger.gone());
        stops.iter().for_each(|&stop| self.release(stop));
        Ok(())
    }

    /// Takes a rising chain out of the tour, with the face `doomed` or else the smaller one.
    pub(super) fn merge_faces(&mut self, stops: &[u32], doomed: Option<u32>) -> Result<Merger> {
        let (first, last, length) = (stops[0], stops[stops.len() - 1], stops.len() as i32);
        let ((left, from_top), (right, from_bottom)) =
            (self.tour.face(last, 0), self.tour.face(first, 1));
        let (pair, chains) = ([left, right], [left, right].map(|it| self.stop(it).steps));
        // An end has another edge that way if it is the tip of one of the faces.
        let has_another = [
            from_bottom == 1 || from_top + length - 1 == chains[0][1],
            from_top == 1 || from_bottom + length - 1 == chains[1][0],
        ];
        if let Some(side) = has_another.iter().position(|has| !has) {
            let vertex = self.point(self.end([first, last][side], side));
            let way = ["up", "down"][side];
            let fault = format!("the vertex {vertex} would be left with no edge {way}");
            return Err(Error::NotMonotone(fault));
        }
        let heir = doomed.map_or_else(|| self.heir(pair, chains), |it| usize::from(it == left));
        let limits = [(last, 1), (first, 0)].map(|(edge, side)| match self.tour.next(edge, side) {
            face if face == pair[side] => NONE,
            vertex => vertex,
        });
        let steps = [0, 1].map(|side| chains[0][side] + chains[1][side] - length);
        self.tour.stops[pair[heir]].steps = steps;
        self.tour.merge(pair, [first, last], pair[heir]);
        Ok(Merger {
            pair,
            heir,
            steps: chains[heir],
            limits,
        })
    }

    /// Undoes [`Monotone::merge_faces`].
    pub(super) fn part_faces(&mut self, stops: &[u32], merger: &Merger) {
        let heir = merger.pair[merger.heir];
        self.tour.stops[heir].steps = merger.steps;
        self.tour.split(heir, merger.limits, merger.pair, stops);
    }
}

//! The edges and faces round a vertex, and the checks that look no farther.

use super::{Monotone, is_below, lies_to};
use crate::error::{Error, Result};
use crate::geom::{Point, orient};
use crate::topology::Kind;

/// How many of the edges down from a vertex an edit looks at, and as many up.
const IN_VIEW: usize = 8;

/// Where a new edge leaves a vertex.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub(super) face: u32,
    /// How many places of its left and right chain lie at the vertex or behind it. One is 0.
    pub(super) behind: [i32; 2],
}

impl Monotone {
    /// The edges down from a vertex, or up, clockwise, each with the face that follows it.
    pub(super) fn fan(&self, vertex: u32, side: usize) -> impl Iterator<Item = (u32, u32)> {
        let first = self.tour.next(vertex, side);
        let mut edge = (self.stop(first).kind == Kind::Edge).then_some(first);
        std::iter::from_fn(move || {
            let (face, place) = self.tour.face(edge?, side);
            let next = (place == 1).then(|| self.tour.next(face, side));
            Some((std::mem::replace(&mut edge, next)?, face))
        })
    }

    /// The last edge of a fan that is not empty.
    fn last_of_fan(&self, vertex: u32, side: usize) -> u32 {
        let (face, place) = self.tour.face(vertex, side);
        let length = self.stop(face).steps[1 - side];
        self.tour.along(face, 1 - side, length - place)
    }

    /// The two edges from a bounded face's lowest vertex, for the side 1, or its highest. Clockwise.
    fn edges_at_tip(&self, face: u32, side: usize) -> [u32; 2] {
        let length = self.stop(face).steps[1 - side];
        [
            self.tour.along(face, 1 - side, length),
            self.tour.next(face, side),
        ]
    }

    /// The corner in which a way to `towards` leaves a vertex, downwards or upwards. It is `None` if
    /// the vertex has too many edges to try, and that corner is not one of the face `guess`.
    pub(super) fn corner(
        &self,
        vertex: u32,
        side: usize,
        towards: Point,
        guess: Option<u32>,
    ) -> Result<Option<Corner>> {
        let from = self.point(vertex);
        let is_past = |edge: u32| {
            let end = self.point(self.end(edge, side));
            match orient(from, end, towards) {
                0 => Err(along_an_edge([from, towards], end, side)),
                turn => Ok(turn < 0),
            }
        };
        let beside = |way: usize| {
            let (face, place) = self.tour.face(vertex, way);
            let (length, mut behind) = (self.stop(face).steps[1 - way], [0; 2]);
            behind[1 - way] = if way == side {
                place
            } else {
                length + 1 - place
            };
            Ok(Some(Corner { face, behind }))
        };
        let at_tip = |face: u32| {
            let behind = [0; 2];
            Ok(Some(Corner { face, behind }))
        };
        let (mut fan, mut before) = (self.fan(vertex, side), None);
        for (edge, face) in fan.by_ref().take(IN_VIEW) {
            if !is_past(edge)? {
                return before.map_or_else(|| beside(1 - side), at_tip);
            }
            before = Some(face);
        }
        if fan.next().is_none() || is_past(self.last_of_fan(vertex, side))? {
            return beside(side);
        }
        if let Some(face) = guess.filter(|face| !self.outer.contains(face)) {
            let [first, second] = self.edges_at_tip(face, side);
            if self.end(first, 1 - side) == vertex && is_past(first)? && !is_past(second)? {
                return at_tip(face);
            }
        }
        Ok(None)
    }

    /// Refuses a vertex whose edges in view run the wrong way or lie in the wrong order.
    pub(super) fn check_round(&self, vertex: u32) -> Result<()> {
        let at = self.point(vertex);
        for side in 0..2 {
            let mut fan = self.fan(vertex, side).map(|(edge, _)| edge);
            let mut before = None;
            for seen in 0..=IN_VIEW {
                let Some(edge) = fan.next() else { break };
                let is_in_view = seen < IN_VIEW;
                let edge = if is_in_view {
                    edge
                } else {
                    self.last_of_fan(vertex, side)
                };
                let end = self.point(self.end(edge, side));
                let [lower, upper] = if side == 0 { [end, at] } else { [at, end] };
                refuse_descent(lower, upper)?;
                if let Some(before) = before.replace(end) {
                    refuse_fold(at, before, end)?;
                }
            }
        }
        // The vertex can also cross a face on its left or right, which shows at that face's tips.
        for way in 0..2 {
            let (face, place) = self.tour.face(vertex, way);
            let length = self.stop(face).steps[1 - way];
            for (side, is_next_to_it) in [(way, place == 2), (1 - way, place == length - 1)] {
                if is_next_to_it && !self.outer.contains(&face) {
                    let edges = self.edges_at_tip(face, side);
                    let [first, second] = edges.map(|edge| self.point(self.end(edge, side)));
                    refuse_fold(self.point(self.end(edges[0], 1 - side)), first, second)?;
                }
            }
        }
        Ok(())
    }
}

pub(super) fn refuse_descent(lower: Point, upper: Point) -> Result<()> {
    match is_below(lower, upper) {
        true => Ok(()),
        false => Err(Error::NotMonotone(format!(
            "an edge has to rise from {lower} to {upper}, and does not"
        ))),
    }
}

fn refuse_fold(tip: Point, first: Point, second: Point) -> Result<()> {
    match orient(tip, first, second) < 0 {
        true => Ok(()),
        false => Err(Error::NotMonotone(format!(
            "the face between the edges from {tip} to {first} and to {second} would be flat or \
             inside out"
        ))),
    }
}

/// The refusal of a segment that starts along the edge to `end`.
#[cold]
fn along_an_edge(segment: [Point; 2], end: Point, side: usize) -> Error {
    let [from, to] = segment;
    if to == end {
        Error::EdgeExists { edge: segment }
    } else if lies_to(side, end, to) {
        let vertex = end;
        Error::ThroughVertex { segment, vertex }
    } else {
        let (segment, vertex) = ([from, end], to);
        Error::ThroughVertex { segment, vertex }
    }
}

//! A geodesic between two footings, whose vertices can be read without listing them.

use super::ends::Footing;
use super::trail::{Trails, extend};
use super::{search, with_search};
use crate::error::Result;
use crate::geodesic::{Forest, Slice};
use crate::geom::{Point, is_within};
use crate::map::Subdivision;
use crate::tree::{NONE, collected, push};

/// A point, with the side of the wall or the corner of the vertex that it is on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Station {
    pub(crate) point: Point,
    pub(crate) footing: Footing,
}

impl Station {
    /// Every way into a face at a point.
    pub(crate) fn all(map: &Subdivision, point: Point) -> impl Iterator<Item = Station> {
        Footing::all(map.forest(), map.place(point)).map(move |footing| Station { point, footing })
    }

    pub(crate) fn all_in(
        map: &Subdivision,
        face: u32,
        point: Point,
    ) -> impl Iterator<Item = Station> {
        Station::all(map, point).filter(move |station| station.face(map) == face)
    }

    pub(crate) fn face(self, map: &Subdivision) -> u32 {
        map.face(self.footing.node(map.forest()))
    }
}

/// A hop to a point, or a slice that starts where the piece before it ends.
#[derive(Clone, Copy)]
struct Piece {
    /// The index of its last point.
    end: u32,
    point: Point,
    slice: Option<Slice>,
}

/// Its points are its ends and the vertices that it touches, held as O(log n) pieces.
pub(crate) struct Geodesic<'a> {
    forest: &'a Forest,
    pieces: Vec<Piece>,
    pub(crate) length: f64,
}

impl<'a> Geodesic<'a> {
    /// Both stations are in `face`, whose bridges count as walls. O(log² n).
    pub(crate) fn new(map: &'a Subdivision, face: u32, from: Station, to: Station) -> Result<Self> {
        let mut geodesic = Geodesic {
            forest: map.forest(),
            pieces: Vec::new(),
            length: 0.0,
        };
        geodesic.append(from.point, None)?;
        if from != to {
            with_search(|scratch| {
                let (trails, best) = search::between(map, scratch, face, [from, to])?;
                geodesic.length = best.length;
                geodesic.gather(trails, best.steps)
            })?;
        }
        Ok(geodesic)
    }

    fn gather(&mut self, trails: &Trails, [ours, theirs]: [u32; 2]) -> Result<()> {
        let back_from = |step: u32| {
            std::iter::successors(Some(step), |&step| {
                Some(trails[step].parent).filter(|&parent| parent != NONE)
            })
        };
        let slice_to = |step: u32| trails.run(step).map(|run| run.slice);
        for &step in collected(back_from(ours))?.iter().rev() {
            self.append(trails[step].point, slice_to(step))?;
        }
        let mut slice = None;
        for step in back_from(theirs) {
            self.append(trails[step].point, slice)?;
            slice = slice_to(step).map(Slice::reversed);
        }
        Ok(())
    }

    fn append(&mut self, point: Point, slice: Option<Slice>) -> Result<()> {
        let end = match self.pieces.last() {
            None => 0,
            Some(last) if last.point == point && slice.is_none() => return Ok(()),
            Some(last) => last.end + slice.map_or(1, Slice::edges),
        };
        push(&mut self.pieces, Piece { end, point, slice })
    }

    /// The index of the last point.
    pub(crate) fn hops(&self) -> u32 {
        self.pieces[self.pieces.len() - 1].end
    }

    /// O(log n).
    pub(crate) fn point(&self, index: u32) -> Point {
        let piece = self.pieces[self.pieces.partition_point(|piece| piece.end < index)];
        match piece.slice {
            Some(slice) if index < piece.end => {
                let steps = slice.edges() - (piece.end - index);
                self.forest.points()[self.forest.chains.vertex(slice, steps)]
            }
            _ => piece.point,
        }
    }

    /// The index at which it parts from a geodesic with the same start. O(log² n).
    pub(crate) fn apex(&self, other: &Geodesic) -> u32 {
        let hops = self.hops().min(other.hops());
        shared_hops(hops, |index| self.point(index), |index| other.point(index))
    }

    /// Whether it goes straight on at a point between its ends.
    fn is_straight_at(&self, index: u32) -> bool {
        let around = [self.point(index - 1), self.point(index + 1)];
        is_within(around, self.point(index))
    }

    /// The index of its first turn, or of its end. O(log n) for each vertex up to there.
    pub(crate) fn first_turn(&self) -> u32 {
        let turn = (1..self.hops()).find(|&index| !self.is_straight_at(index));
        turn.unwrap_or(self.hops())
    }

    /// The index of its last turn, or 0.
    pub(crate) fn last_turn(&self) -> u32 {
        let turn = (1..self.hops()).rfind(|&index| !self.is_straight_at(index));
        turn.unwrap_or(0)
    }

    /// Lists its ends and turns in an empty `path`.
    pub(crate) fn trace(&self, path: &mut Vec<Point>) -> Result<()> {
        path.try_reserve(self.hops() as usize + 1)?;
        for piece in &self.pieces {
            match piece.slice {
                Some(slice) => self
                    .forest
                    .chains
                    .visit(slice, |vertex| extend(path, self.forest.points()[vertex])),
                None => extend(path, piece.point),
            }
        }
        Ok(())
    }
}

/// How many of their first `hops` two geodesics from one station share, given their points.
pub(crate) fn shared_hops(hops: u32, a: impl Fn(u32) -> Point, b: impl Fn(u32) -> Point) -> u32 {
    // After parting they may meet at a vertex again, in two of its corners, but not along a hop.
    first_failing(1, hops + 1, |end| {
        a(end) == b(end) && (end == 1 || a(end - 1) == b(end - 1))
    }) - 1
}

/// The first index from `low` that fails a test which all earlier ones pass, or `high`.
pub(crate) fn first_failing(mut low: u32, mut high: u32, mut test: impl FnMut(u32) -> bool) -> u32 {
    while low < high {
        let middle = low + (high - low) / 2;
        if test(middle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

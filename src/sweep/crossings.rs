//! Finds where segments meet (Bentley and Ottmann 1979).
//!
//! Between two vertices the crossings may be passed in any order (Boissonnat and Preparata 2000),
//! so a crossing is compared exactly with vertices, and never with another crossing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::status::Status;
use crate::error::Result;
use crate::geom::{Crossing, Point, Sign, cross, orient, segments_cross};
use crate::tree::{NONE, collected, filled, push};
use crate::work;

/// What the sweep finds. Segments are named by their index.
pub(crate) enum Meeting {
    /// Two segments cross, away from every vertex, at a place that rounds to the point.
    Crossing([u32; 2], Point),
    /// A vertex lies inside a segment.
    Through(u32, Point),
    /// A segment starts just above another, or above [`NONE`].
    Start { segment: u32, below: u32 },
}

/// Two neighbours, the lower first, that are going to cross.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Swap {
    place: (u64, Sign, u64, Sign),
    pair: [u32; 2],
    /// The bits of the rounded crossing.
    rounded: [u64; 2],
}

struct Sweep<'a> {
    segments: &'a [[Point; 2]],
    status: Status<u32>,
    slot_of: Vec<u32>,
    swaps: BinaryHeap<Reverse<Swap>>,
}

/// Takes O((n + meetings) log n). The vertices are the ends of `segments`, and `points`.
/// Each segment starts at its earlier end, and they are sorted by that end.
pub(crate) fn find_meetings(
    segments: &[[Point; 2]],
    points: &[Point],
    mut report: impl FnMut(Meeting) -> Result<()>,
) -> Result<()> {
    let mut vertices = collected(segments.as_flattened().iter().chain(points).copied())?;
    work::sort_by_key(&mut vertices, |point| point.key())?;
    vertices.dedup();
    let mut sweep = Sweep {
        segments,
        status: Status::new(),
        slot_of: filled(segments.len(), NONE)?,
        swaps: BinaryHeap::new(),
    };
    let (mut started, mut fan) = (0, Vec::new());
    for vertex in vertices {
        work::checkpoint()?;
        sweep.pass_crossings(vertex, &mut report)?;
        fan.clear();
        while segments.get(started).is_some_and(|ends| ends[0] == vertex) {
            push(&mut fan, started as u32)?;
            started += 1;
        }
        sweep.pass_vertex(vertex, &mut fan, &mut report)?;
    }
    Ok(())
}

/// For each side of closed outlines that do not cross, whether the inside is on its left by the
/// even-odd rule. The sides are arranged as [`find_meetings`] needs them.
pub(crate) fn inside_is_left(sides: &[[Point; 2]]) -> Result<Vec<bool>> {
    let mut left = filled(sides.len(), false)?;
    let note = |meeting| {
        if let Meeting::Start { segment, below } = meeting {
            left[segment as usize] = below == NONE || !left[below as usize];
        }
        Ok(())
    };
    // An edit of a shape asks this when it has changed the map already.
    work::uninterrupted(|| find_meetings(sides, &[], note))?;
    Ok(left)
}

impl Sweep<'_> {
    fn pass_crossings(
        &mut self,
        until: Point,
        report: &mut impl FnMut(Meeting) -> Result<()>,
    ) -> Result<()> {
        let until = Crossing::exactly(until).key();
        while let Some(&Reverse(Swap {
            place,
            pair,
            rounded,
        })) = self.swaps.peek()
        {
            if place >= until {
                break;
            }
            self.swaps.pop();
            work::checkpoint()?;
            let [lower, upper] = pair.map(|segment| self.slot_of[segment as usize]);
            if self.status.above(lower) != upper {
                continue;
            }
            let [x, y] = rounded.map(f64::from_bits);
            report(Meeting::Crossing(pair, Point::new(x, y)))?;
            self.place(pair[1], lower);
            self.place(pair[0], upper);
            self.watch(self.status.below(lower))?;
            self.watch(upper)?;
        }
        Ok(())
    }

    /// `fan` holds the segments that start at `vertex`.
    fn pass_vertex(
        &mut self,
        vertex: Point,
        fan: &mut Vec<u32>,
        report: &mut impl FnMut(Meeting) -> Result<()>,
    ) -> Result<()> {
        let segments = self.segments;
        let side = |&segment: &u32| {
            let [from, to] = segments[segment as usize];
            orient(from, to, vertex)
        };
        let floor = self.status.highest(|segment| side(segment) > 0);
        let mut ceiling = self.status.above(floor);
        while ceiling != NONE && side(&self.status[ceiling]) == 0 {
            let segment = self.status[ceiling];
            if segments[segment as usize][1] != vertex {
                report(Meeting::Through(segment, vertex))?;
                push(fan, segment)?;
            }
            ceiling = self.status.above(ceiling);
        }
        let end = |segment: u32| segments[segment as usize][1];
        fan.sort_unstable_by(|&a, &b| orient(vertex, end(b), end(a)).cmp(&0));
        let (mut top, mut below) = (floor, NONE);
        if floor != NONE {
            below = self.status[floor];
        }
        for &segment in fan.iter() {
            top = match self.status.above(top) {
                slot if slot == ceiling => self.status.insert_above(top, segment)?,
                slot => slot,
            };
            self.place(segment, top);
            if segments[segment as usize][0] == vertex {
                report(Meeting::Start { segment, below })?;
            }
            below = segment;
        }
        while self.status.above(top) != ceiling {
            self.status.remove(self.status.above(top))?;
        }
        if top != floor {
            self.watch(top)?;
        }
        self.watch(floor)
    }

    fn place(&mut self, segment: u32, slot: u32) {
        self.status[slot] = segment;
        self.slot_of[segment as usize] = slot;
    }

    /// Plans the swap of the slot `lower` with the one above, if their segments have yet to cross.
    fn watch(&mut self, lower: u32) -> Result<()> {
        let upper = self.status.above(lower);
        if lower == NONE || upper == NONE {
            return Ok(());
        }
        let pair = [self.status[lower], self.status[upper]];
        let [s, t] = pair.map(|segment| self.segments[segment as usize]);
        if segments_cross(s, t) && cross(s[0], s[1], t[0], t[1]) < 0 {
            let crossing = Crossing::of(s, t);
            self.swaps.try_reserve(1)?;
            self.swaps.push(Reverse(Swap {
                place: crossing.key(),
                pair,
                rounded: [crossing.point.x, crossing.point.y].map(f64::to_bits),
            }));
        }
        Ok(())
    }
}

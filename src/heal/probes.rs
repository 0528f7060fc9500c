//! Finds the segments that pass through squares, by a sweep.
//!
//! A segment that passes through a square, and ends outside it, meets one of its diagonals. Hubs are
//! a tolerance apart and their squares a few tolerances wide, so each diagonal meets few others.

use std::ops::Range;

use super::drawing::Drawing;
use super::near::Near;
use crate::error::Result;
use crate::geom::{Bounds, MIN_COORDINATE, Point};
use crate::noding::ordered;
use crate::sweep::{Meeting, find_meetings};
use crate::tree::{collected, push};
use crate::work;

#[derive(Clone, Copy)]
enum Line {
    Segment(u32),
    Diagonal { hub: u32 },
}

/// `value`, or if that is too small for exact predicates, the next coordinate in the direction of `way`.
fn outward(value: f64, way: f64) -> f64 {
    match value.abs() < MIN_COORDINATE {
        true if value * way > 0.0 => MIN_COORDINATE.copysign(way),
        true => 0.0,
        false => value,
    }
}

/// Reports, perhaps twice, each segment that meets a diagonal of a hub's square between its own ends.
/// O(log n) for each segment, square, crossing and report.
pub(super) fn sweep(
    drawing: &Drawing,
    segments: Range<u32>,
    squares: impl Iterator<Item = (u32, Bounds)>,
    mut report: impl FnMut(Near) -> Result<()>,
) -> Result<()> {
    let segments = segments.map(|it| (drawing.ordered_segment(it), Line::Segment(it)));
    let diagonals = squares.flat_map(|(hub, Bounds { low, high })| {
        let [left, bottom] = [low.x, low.y].map(|side| outward(side, -1.0));
        let [right, top] = [high.x, high.y].map(|side| outward(side, 1.0));
        [[bottom, top], [top, bottom]].map(|[start, end]| {
            let ends = [Point::new(left, start), Point::new(right, end)];
            (ordered(ends), Line::Diagonal { hub })
        })
    });
    let mut lines = collected(segments.chain(diagonals))?;
    work::sort_by_key(&mut lines, |(ends, _)| ends[0].key())?;
    let ends = collected(lines.iter().map(|line| line.0))?;
    let mut meet = |pair: [u32; 2]| match pair.map(|line| lines[line as usize].1) {
        [Line::Segment(segment), Line::Diagonal { hub }]
        | [Line::Diagonal { hub }, Line::Segment(segment)] => report(Near { hub, segment }),
        _ => Ok(()),
    };
    // Lines that cross at an end of another are each reported as passing through it.
    let (mut vertex, mut passing) = (Point::default(), Vec::new());
    find_meetings(&ends, &[], |meeting| match meeting {
        Meeting::Crossing(pair, _) => meet(pair),
        Meeting::Through(line, point) => {
            if std::mem::replace(&mut vertex, point) != point {
                passing.clear();
            }
            passing.iter().try_for_each(|&other| meet([line, other]))?;
            push(&mut passing, line)
        }
        Meeting::Start { .. } => Ok(()),
    })
}

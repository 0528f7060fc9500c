//! The distinct points and segments of a drawing, in an order that depends only on their set.

use super::kd_tree::KdTree;
use crate::error::Result;
use crate::geom::Point;
use crate::noding::ordered;
use crate::topology::Registry;
use crate::tree::{NONE, collected, filled, with_capacity};
use crate::work;

pub(super) struct Drawing {
    /// In the order of their tree.
    pub(super) points: Vec<Point>,
    /// The number of segments at each point.
    pub(super) degrees: Vec<u32>,
    /// The points of each, the lower number first. None has length 0.
    pub(super) segments: Vec<[u32; 2]>,
    /// The points of each segment as it was given, and its number, or [`NONE`] if they are one.
    pub(super) given: Vec<([u32; 2], u32)>,
}

impl Drawing {
    pub(super) fn new(given: &[[Point; 2]]) -> Result<(Drawing, KdTree)> {
        Registry::admit(given.len())?;
        let (points, tree, numbers) = distinct(given.as_flattened())?;
        let ends = numbers.chunks_exact(2);
        let mut given = collected(ends.map(|ends| ([ends[0], ends[1]], NONE)))?;
        drop(numbers);

        let mut order = with_capacity(given.len())?;
        let lines = given.iter().zip(0u32..).filter(|(([a, b], _), _)| a != b);
        order.extend(lines.map(|(&([a, b], _), index)| ([a.min(b), a.max(b)], index)));
        work::sort_by_key(&mut order, |&([a, b], _)| u64::from(a) << 32 | u64::from(b))?;
        let (mut segments, mut degrees) = (with_capacity(order.len())?, filled(points.len(), 0)?);
        for (ends, index) in order {
            if segments.last() != Some(&ends) {
                segments.push(ends);
                ends.iter().for_each(|&end| degrees[end as usize] += 1);
            }
            given[index as usize].1 = segments.len() as u32 - 1;
        }
        let drawing = Drawing {
            points,
            degrees,
            segments,
            given,
        };
        Ok((drawing, tree))
    }

    #[inline]
    pub(super) fn point(&self, point: u32) -> Point {
        self.points[point as usize]
    }

    #[inline]
    pub(super) fn segment(&self, segment: u32) -> [Point; 2] {
        self.segments[segment as usize].map(|end| self.point(end))
    }

    pub(super) fn ordered_segment(&self, segment: u32) -> [Point; 2] {
        ordered(self.segment(segment))
    }

    /// For each point, one of its segments, or [`NONE`].
    pub(super) fn segment_at(&self) -> Result<Vec<u32>> {
        let mut segment_at = filled(self.points.len(), NONE)?;
        for (segment, ends) in (0..).zip(&self.segments) {
            (ends.iter()).for_each(|&end| segment_at[end as usize] = segment);
        }
        Ok(segment_at)
    }

    /// Whether a point is the end of just one segment, or of none.
    pub(super) fn is_loose(&self, point: u32) -> bool {
        self.degrees[point as usize] < 2
    }
}

/// The distinct points in the order of their tree, the tree, and the number of each given point.
pub(super) fn distinct(given: &[Point]) -> Result<(Vec<Point>, KdTree, Vec<u32>)> {
    // Most segments start where the one before them ends.
    let repeats = |index: usize| index > 0 && given[index] == given[index - 1];
    let fresh = (0..given.len()).filter(|&index| !repeats(index));
    let mut items = collected(fresh.map(|index| (given[index], index as u32)))?;
    work::sort_by_key(&mut items, |(point, _)| point.key())?;
    // For now, each point's number is the index of the one among its equals that stays.
    let mut firsts = filled(given.len(), 0)?;
    for equals in items.chunk_by(|a, b| a.0 == b.0) {
        (equals.iter()).for_each(|&(_, index)| firsts[index as usize] = equals[0].1);
    }
    items.dedup_by_key(|(point, _)| *point);
    let tree = KdTree::arrange(&mut items)?;
    let mut numbers = filled(given.len(), 0)?;
    for (number, &(_, index)) in (0..).zip(&items) {
        numbers[index as usize] = number;
    }
    for index in 0..given.len() {
        let same = match repeats(index) {
            true => index - 1,
            false => firsts[index] as usize,
        };
        numbers[index] = numbers[same];
    }
    Ok((collected(items.iter().map(|it| it.0))?, tree, numbers))
}

//! The convex polygon of a fixed set: making it, and finding its part beyond a line.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::ranges::BLOCK_BITS;
use super::sites::{Extreme, Sites};
use crate::error::{Error, Result};
use crate::geom::{Line, Point, Ray, Sign, convex_ring, is_within, orient, twice_area};
use crate::tree::{collected, filled, prefetch};
use crate::work;

const BLOCK: u32 = 1 << BLOCK_BITS;

/// Sites counter-clockwise from the first in the order of [`Point::precedes`].
#[derive(Clone, Debug)]
pub(super) struct Ring {
    pub(super) points: Vec<Point>,
    pub(super) indices: Vec<u32>,
    /// The first point of each block, close together so that they stay in the cache.
    block_starts: Vec<Point>,
    /// The last site in that order.
    far_end: u32,
    /// For the step from each site to the next, the site of lowest index on that side of the polygon.
    lowest_on_side: Vec<u32>,
}

impl Ring {
    /// The ring that the points make in the order given, where neighbours may be equal.
    pub(super) fn in_order(points: &[Point]) -> Result<Self> {
        let is_new = |&index: &usize| index == 0 || points[index] != points[index - 1];
        let mut indices = collected((0..points.len()).filter(is_new).map(|index| index as u32))?;
        if indices.len() > 1 && points.last() == points.first() {
            indices.pop();
        }
        let turn = checked_turn(points, &indices)?;
        let point = |index: u32| points[index as usize];
        let runs_back = |last: &u32| point(*last).precedes(points[0]);
        if turn < 0 || (turn == 0 && indices.last().is_some_and(runs_back)) {
            indices.reverse();
        }
        let first = (0..indices.len()).min_by_key(|&site| point(indices[site]).key());
        indices.rotate_left(first.unwrap_or(0));
        Ring::new(points, indices)
    }

    /// The ring of the points on the boundary of their convex hull.
    pub(super) fn of_hull(points: &[Point]) -> Result<Self> {
        let point = |index: u32| points[index as usize];
        let mut sorted = collected(0..points.len() as u32)?;
        work::sort_by_key(&mut sorted, |&index| (point(index).key(), index))?;
        sorted.dedup_by_key(|index| point(*index));
        let is_flat =
            |three: &[u32]| orient(point(three[0]), point(three[1]), point(three[2])) == 0;
        if sorted.windows(3).all(is_flat) {
            return Ring::new(points, sorted);
        }
        let hull = convex_ring(&sorted, |[a, b, c]| {
            orient(point(a), point(b), point(c)) < 0
        })?;
        Ring::new(points, collected(hull.into_iter())?)
    }

    fn new(all: &[Point], indices: Vec<u32>) -> Result<Self> {
        let points = collected(indices.iter().map(|&index| all[index as usize]))?;
        let size = points.len();
        let far_end = (0..size).max_by_key(|&site| points[site].key());
        let (mut lowest_on_side, mut corner) = (filled(size, 0)?, 0);
        for site in 1..=size {
            let next = points[(site + 1) % size];
            if site == size || orient(points[site - 1], points[site], next) != 0 {
                let side = (corner..=site).map(|site| site % size);
                let lowest = side.min_by_key(|&site| indices[site]).unwrap_or(0);
                lowest_on_side[corner..site].fill(lowest as u32);
                corner = site;
            }
        }
        Ok(Ring {
            block_starts: collected(points.iter().copied().step_by(BLOCK as usize))?,
            points,
            indices,
            far_end: far_end.unwrap_or(0) as u32,
            lowest_on_side,
        })
    }

    #[inline]
    pub(super) fn sites(&self, extreme: Extreme) -> Sites<'_> {
        Sites {
            points: &self.points,
            indices: &self.indices,
            extreme,
        }
    }

    /// The sites strictly left of a line. The ring is not empty.
    #[inline]
    pub(super) fn left_of(&self, line: &Ray) -> [Range<u32>; 2] {
        let size = self.points.len() as u32;
        let starts_left = line.side(self.points[0]) > 0;
        let differs = |point: Point| (line.side(point) > 0) != starts_left;
        let away = if starts_left { line.reversed() } else { *line };
        let other = self.climb(&away, differs);
        let (mut start, mut end) = (size, size);
        if differs(self.points[other as usize]) {
            let blocks = [
                [0, other.div_ceil(BLOCK)],
                [other / BLOCK, size.div_ceil(BLOCK)],
            ];
            let [[a, b], [c, d]] = narrowed(&self.block_starts, blocks, differs);
            let spans = [
                [a * BLOCK, other.min(b * BLOCK)],
                [other.max(c * BLOCK), size.min(d * BLOCK)],
            ];
            for [low, high] in spans {
                prefetch(&self.points[low as usize..high as usize]);
            }
            [[_, start], [_, end]] = narrowed(&self.points, spans, differs);
        }
        match starts_left {
            true => [0..start, end..size],
            false => [start..end, 0..0],
        }
    }

    /// The site of lowest index among those farthest to the left of a line. The ring is not empty.
    pub(super) fn outermost(&self, line: &Ray) -> u32 {
        let site = self.climb(line, |_| false);
        match self.drift(line, site) {
            0 => self.lowest_on_side[site as usize],
            _ => site,
        }
    }

    #[inline(always)]
    fn drift(&self, line: &Ray, site: u32) -> Sign {
        let [from, to] = self.sites(Extreme::Nearest).side(site);
        line.drift(from, to)
    }

    /// The first of the sites farthest to the left of a line, or one on the way that `suffices`.
    #[inline]
    fn climb(&self, line: &Ray, suffices: impl Fn(Point) -> bool) -> u32 {
        // There the ring runs against the line, and so ascends if the line does not.
        let size = self.points.len() as u32;
        let (mut low, mut high) = match line.ascends() {
            true => (self.far_end, size),
            false => (0, self.far_end),
        };
        while low < high {
            let middle = low + (high - low) / 2;
            if suffices(self.points[middle as usize]) {
                return middle;
            }
            let rises = self.drift(line, middle) > 0;
            (low, high) = select_unpredictable(rises, (middle + 1, high), (low, middle));
        }
        if low == size { 0 } else { low }
    }
}

/// Narrows two spans of `points` to one step each. The first goes from a point that fails the test
/// to one that `holds`, and the second the other way. The two searches take
/// turns, so that each fills the other's waits.
#[inline(always)]
fn narrowed(
    points: &[Point],
    mut spans: [[u32; 2]; 2],
    holds: impl Fn(Point) -> bool,
) -> [[u32; 2]; 2] {
    let halved = |[low, high]: [u32; 2], at_high: bool| {
        let middle = low + (high - low) / 2;
        let is_past = (middle != low) & (holds(points[middle as usize]) == at_high);
        select_unpredictable(is_past, [low, middle], [middle, high])
    };
    let longest = (spans[0][1] - spans[0][0]).max(spans[1][1] - spans[1][0]);
    for _ in 0..longest.next_power_of_two().ilog2() {
        spans = [halved(spans[0], true), halved(spans[1], false)];
    }
    spans
}

/// 1 for a counter-clockwise ring, -1 for a clockwise one, and 0 for points in order along a line.
fn checked_turn(points: &[Point], indices: &[u32]) -> Result<Sign> {
    let size = indices.len();
    let point = |site: usize| points[indices[site % size] as usize];
    let bend = |site: usize| orient(point(site + size - 1), point(site), point(site + 1));
    let turn = match [1, -1].map(|turn| (0..size).any(|site| bend(site) == turn)) {
        [false, false] => 0,
        [true, false] => 1,
        [false, true] => -1,
        [true, true] if twice_area((0..size).map(|i| [point(i), point(i + 1)])) < 0.0 => -1,
        [true, true] => 1,
    };
    let judged = if turn == 0 {
        1..size.saturating_sub(1)
    } else {
        0..size
    };
    let refusal = |site: usize, fault| Error::NotInConvexPosition {
        index: indices[site] as usize,
        point: point(site),
        fault,
    };
    for site in judged.clone() {
        let neighbours = [point(site + size - 1), point(site + 1)];
        match bend(site) {
            0 if is_within(neighbours, point(site)) => {}
            0 => return Err(refusal(site, "the ring doubles back there")),
            bend if bend != turn => {
                return Err(refusal(site, "the ring turns the other way there"));
            }
            _ => {}
        }
    }
    // A dent may reverse the ring too, so this is judged last.
    let ascends = |site: usize| point(site).precedes(point(site + 1));
    let mut reversals = judged.filter(|&site| ascends(site + size - 1) != ascends(site));
    match reversals.nth(2) {
        Some(site) => Err(refusal(site, "the ring winds round a second time")),
        None => Ok(turn),
    }
}

//! The queries on a fixed set.

use std::cmp::Reverse;
use std::ops::Range;

use super::arithmetic::{gap_order, rise};
use super::ranges::Ranges;
use super::ring::Ring;
use super::scan::Contest;
use super::sites::Extreme;
use super::{check_size, validated};
use crate::error::{Error, Result};
use crate::geom::{Gap, Point, Ray, sign};
use crate::tree::{NONE, filled, with_capacity};

/// Fixed points in convex position, with the nearest and the farthest of any halfplane or range of
/// them in O(log n). It takes O(n^(5/4)) space, and O(n^(5/4) log n) time to build.
///
/// ```
/// use taut::{Point, proximity::Proximity};
///
/// let [a, b, c, d] = [(0.0, 0.0), (4.0, 0.0), (4.0, 3.0), (0.0, 3.0)].map(|(x, y)| Point::new(x, y));
/// let set = Proximity::new(&[a, b, c, d])?;
/// assert_eq!(set.nearest(b, a, c)?, Some(3));
/// assert_eq!(set.farthest_in_range(a, 3, 3)?, Some(1));
/// # Ok::<(), taut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Proximity {
    ring: Ring,
    nearest: Ranges,
    farthest: Ranges,
    /// A hull has none.
    order: Option<Order>,
}

/// How the caller's indices run round the ring.
#[derive(Clone, Debug)]
struct Order {
    sites: Vec<u32>,
    is_reversed: bool,
    /// The points from here on repeat the first.
    closing: usize,
}

impl Order {
    fn new(points: &[Point], ring: &Ring) -> Result<Self> {
        let mut sites = filled(points.len(), NONE)?;
        for (site, &index) in (0..).zip(&ring.indices) {
            sites[index as usize] = site;
        }
        let closing = points.iter().rposition(|&point| point != points[0]);
        let closing = closing.map_or(points.len(), |last| last + 1);
        for index in 1..closing {
            if sites[index] == NONE {
                sites[index] = sites[index - 1];
            }
        }
        let second = sites[..closing].iter().find(|&&site| site != sites[0]);
        let size = ring.points.len() as u32;
        Ok(Order {
            is_reversed: second.is_some_and(|&second| second != (sites[0] + 1) % size),
            sites,
            closing,
        })
    }
}

impl Proximity {
    /// Takes points in order round a convex polygon, either way, or along a line. They may lie within
    /// its sides, a point may repeat the one before it, and the last may repeat the first.
    pub fn new(points: &[Point]) -> Result<Self> {
        let points = all_validated(points)?;
        let ring = Ring::in_order(&points)?;
        Proximity::of_ring(Some(Order::new(&points, &ring)?), ring)
    }

    /// Takes any points, and keeps those on the boundary of their convex hull, under their indices in
    /// `points`. [`Proximity::farthest_from_segment`] is then right for them all; the halfplane queries
    /// choose among those kept, and there are no ranges.
    pub fn from_hull(points: &[Point]) -> Result<Self> {
        Proximity::of_ring(None, Ring::of_hull(&all_validated(points)?)?)
    }

    fn of_ring(order: Option<Order>, ring: Ring) -> Result<Self> {
        Ok(Proximity {
            nearest: Ranges::new(ring.sites(Extreme::Nearest))?,
            farthest: Ranges::new(ring.sites(Extreme::Farthest))?,
            ring,
            order,
        })
    }

    /// The point nearest to `at` among those strictly left of the line from `a` to `b`.
    pub fn nearest(&self, at: Point, a: Point, b: Point) -> Result<Option<usize>> {
        self.in_halfplane(Extreme::Nearest, at, a, b)
    }

    /// The point farthest from `at` among those strictly left of the line from `a` to `b`.
    pub fn farthest(&self, at: Point, a: Point, b: Point) -> Result<Option<usize>> {
        self.in_halfplane(Extreme::Farthest, at, a, b)
    }

    /// The point nearest to `at` among the `count` from index `first` on. After the last comes index 0.
    pub fn nearest_in_range(&self, at: Point, first: usize, count: usize) -> Result<Option<usize>> {
        self.in_range(Extreme::Nearest, at, first, count)
    }

    /// The point farthest from `at` in a range, as for [`Proximity::nearest_in_range`].
    pub fn farthest_in_range(
        &self,
        at: Point,
        first: usize,
        count: usize,
    ) -> Result<Option<usize>> {
        self.in_range(Extreme::Farthest, at, first, count)
    }

    /// The point farthest from the segment between `a` and `b`, which may be equal, and its distance.
    pub fn farthest_from_segment(&self, a: Point, b: Point) -> Result<Option<(usize, f64)>> {
        let segment @ [a, b] = [a.validated("the start")?, b.validated("the end")?];
        let ring = &self.ring;
        if ring.points.is_empty() {
            return Ok(None);
        }
        let mut candidates = [None; 4];
        if a == b {
            candidates[0] = self.among(Extreme::Farthest, a, [0..ring.points.len() as u32, 0..0]);
        } else {
            // No point beside the segment is farther than the outermost on its side.
            for (found, (from, to)) in candidates.chunks_mut(2).zip([(a, b), (b, a)]) {
                let across =
                    Ray::through(from.quarter_turned(), to.quarter_turned()).restarted(from);
                found[0] = self.among(Extreme::Farthest, from, ring.left_of(&across));
                found[1] = Some(ring.outermost(&Ray::through(from, to)));
            }
        }
        let found = candidates.into_iter().flatten();
        let found = found.map(|site| (ring.points[site as usize], ring.indices[site as usize]));
        let farthest = found.max_by(|&(p, i), &(q, j)| match i == j {
            true => std::cmp::Ordering::Equal,
            false => gap_order(segment, [p, q]).then(Reverse(i).cmp(&Reverse(j))),
        });
        Ok(farthest.map(|(point, index)| (index as usize, Gap::between(point, segment).length)))
    }

    fn in_halfplane(
        &self,
        extreme: Extreme,
        at: Point,
        a: Point,
        b: Point,
    ) -> Result<Option<usize>> {
        let at = at.validated("the point")?;
        let (a, b) = (
            a.validated("the line's start")?,
            b.validated("the line's end")?,
        );
        if a == b {
            return Err(Error::ZeroDirection { origin: a });
        }
        if self.ring.points.is_empty() {
            return Ok(None);
        }
        let winner = self.among(extreme, at, self.ring.left_of(&Ray::through(a, b)));
        Ok(winner.map(|site| self.ring.indices[site as usize] as usize))
    }

    fn in_range(
        &self,
        extreme: Extreme,
        at: Point,
        first: usize,
        count: usize,
    ) -> Result<Option<usize>> {
        let at = at.validated("the point")?;
        let Some(order) = &self.order else {
            return Err(Error::InvalidArgument(
                "a set made from a hull has no ranges: its indices are in no order".into(),
            ));
        };
        let size = order.sites.len();
        if first > size || count > size {
            return Err(Error::InvalidArgument(format!(
                "a set of {size} points has no range of {count} from index {first}"
            )));
        }
        let (end, closing) = (first + count, order.closing);
        // In order of index, so that the first of equals wins.
        let parts = [0..end.saturating_sub(size), first..end.min(size)].into_iter();
        let found = parts.flat_map(|part| {
            let open = self.in_open_range(extreme, at, order, part.start..part.end.min(closing));
            let repeat = part.start.max(closing);
            [open, (repeat < part.end).then(|| (order.sites[0], repeat))]
        });
        let point = |site: u32| self.ring.points[site as usize];
        let winner = found.flatten().reduce(|best, next| {
            let rise = sign(rise(at, point(next.0), point(best.0)).value);
            if rise == extreme.sign() { next } else { best }
        });
        Ok(winner.map(|(_, index)| index))
    }

    /// The site and index of the winner of a range that has no closing repeat.
    fn in_open_range(
        &self,
        extreme: Extreme,
        at: Point,
        order: &Order,
        range: Range<usize>,
    ) -> Option<(u32, usize)> {
        let mut ends = [
            order.sites[range.clone().next()?],
            order.sites[range.end - 1],
        ];
        if order.is_reversed {
            ends.reverse();
        }
        let runs = match ends {
            [first, last] if first <= last => [first..last + 1, 0..0],
            [first, last] => [0..last + 1, first..self.ring.points.len() as u32],
        };
        let site = self.among(extreme, at, runs)?;
        // The range may start among the repeats of a point.
        Some((
            site,
            range.start.max(self.ring.indices[site as usize] as usize),
        ))
    }

    #[inline]
    fn among(&self, extreme: Extreme, at: Point, runs: [Range<u32>; 2]) -> Option<u32> {
        let ranges = match extreme {
            Extreme::Nearest => &self.nearest,
            Extreme::Farthest => &self.farthest,
        };
        let mut contest = Contest::new(self.ring.sites(extreme), at);
        for run in runs.into_iter().filter(|run| !run.is_empty()) {
            ranges.search(run, &mut contest);
        }
        contest.winner()
    }
}

fn all_validated(points: &[Point]) -> Result<Vec<Point>> {
    check_size(points.len())?;
    let mut valid = with_capacity(points.len())?;
    for (index, &point) in points.iter().enumerate() {
        valid.push(validated(index, point)?);
    }
    Ok(valid)
}

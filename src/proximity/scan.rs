//! The winner among short runs of sites.

use std::ops::Range;

use super::arithmetic::is_monotone;
use super::sites::Sites;
use crate::geom::Point;
use crate::tree::NONE;
use crate::work;

/// The best of the sites offered so far.
pub(super) struct Contest<'a> {
    pub(super) sites: Sites<'a>,
    pub(super) at: Point,
    sign: f64,
    leader: u32,
    /// A site with a rounded score under the first surely beats the leader, and one over the second
    /// surely does not.
    doubt: [f64; 2],
}

impl<'a> Contest<'a> {
    #[inline]
    pub(super) fn new(sites: Sites<'a>, at: Point) -> Self {
        Contest {
            sites,
            at,
            sign: f64::from(sites.extreme.sign()),
            leader: NONE,
            doubt: [f64::INFINITY; 2],
        }
    }

    #[inline]
    pub(super) fn winner(&self) -> Option<u32> {
        (self.leader != NONE).then_some(self.leader)
    }

    #[inline(always)]
    fn score(&self, point: Point) -> f64 {
        let step = point.minus(self.at);
        self.sign * step.dot(step)
    }

    #[inline(always)]
    pub(super) fn offer(&mut self, site: u32) {
        work::tick();
        let score = self.score(self.sites.point(site));
        if score < self.doubt[0]
            || (score <= self.doubt[1] && self.sites.beats(self.at, site, self.leader))
        {
            (self.leader, self.doubt) = (site, doubt_round(score));
        }
    }

    /// Offers the ends of a run if the distance is monotone along it, and says whether it did.
    #[inline]
    pub(super) fn offer_if_monotone(&mut self, run: Range<u32>) -> bool {
        let points = &self.sites.points[run.start as usize..run.end as usize];
        let sides = points.first_chunk().zip(points.last_chunk());
        let is_settled = sides.is_some_and(|(&first, &last)| is_monotone(self.at, first, last));
        if is_settled {
            self.offer(run.start);
            self.offer(run.end - 1);
        }
        is_settled
    }

    /// Finds the lowest rounded score first, without branches, and offers only the sites near it.
    pub(super) fn offer_all(&mut self, run: Range<u32>) {
        let points = &self.sites.points[run.start as usize..run.end as usize];
        let lower = |a: f64, b: f64| if a < b { a } else { b };
        let (fours, rest) = points.as_chunks::<4>();
        let mut lowest = [f64::INFINITY; 4];
        for four in fours {
            for (lowest, &point) in lowest.iter_mut().zip(four) {
                work::tick();
                *lowest = lower(self.score(point), *lowest);
            }
        }
        let lowest = lower(lower(lowest[0], lowest[1]), lower(lowest[2], lowest[3]));
        let lowest = (rest.iter()).fold(lowest, |lowest, &point| lower(self.score(point), lowest));
        if lowest > self.doubt[1] {
            return;
        }
        let [_, limit] = doubt_round(lowest);
        for (site, &point) in run.zip(points) {
            if self.score(point) <= limit {
                self.offer(site);
            }
        }
    }
}

/// Covers the rounding of two scores.
#[inline(always)]
fn doubt_round(score: f64) -> [f64; 2] {
    let margin = 8.0 * f64::EPSILON * score.abs();
    [score - margin, score + margin]
}

//! Geodesics from a cusp into its deltoid.

use super::bisect::SliceSearch;
use super::chain::{Chains, Slice};
use super::fan::{Fan, Hand, Probe, finish_through, meet};
use super::triangle::{Triangle, after, before};
use crate::geom::{Point, cross, orient};
use crate::topology::Points;

/// Where a geodesic from a cusp leaves the deltoid's boundary.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sight {
    pub(crate) hand: Hand,
    /// The edges that it follows on that side.
    pub(crate) steps: u32,
    pub(crate) vertex: u32,
}

impl Sight {
    #[inline(always)]
    pub(crate) fn steps_on(&self, hand: Hand) -> u32 {
        if self.hand == hand { self.steps } else { 0 }
    }
}

/// The fan of the two chains at a cusp.
pub(crate) struct CuspFan<'a> {
    chains: &'a Chains,
    points: &'a Points,
    hand: Hand,
    search: SliceSearch,
    right: Slice,
    is_flush: bool,
}

impl Triangle {
    /// The chain on one side of a cusp, directed away from it.
    #[inline(always)]
    pub(crate) fn flank(&self, cusp: usize, hand: Hand) -> Slice {
        match hand {
            Hand::Left => self.chain(before(cusp)).backwards(),
            Hand::Right => self.chain(cusp).forwards(),
        }
    }

    #[inline(always)]
    pub(crate) fn fan<'a>(
        &self,
        cusp: usize,
        chains: &'a Chains,
        points: &'a Points,
    ) -> CuspFan<'a> {
        CuspFan {
            chains,
            points,
            hand: Hand::Left,
            search: SliceSearch::new(self.flank(cusp, Hand::Left)),
            right: self.flank(cusp, Hand::Right),
            is_flush: self.edges[after(cusp)] == 1,
        }
    }

    /// As [`meet`], with the fan at a cusp as the far one.
    #[inline(always)]
    pub(crate) fn meet(
        &self,
        cusp: usize,
        near: &mut impl Fan,
        portal: [Point; 2],
        chains: &Chains,
        points: &Points,
    ) -> Sight {
        if !self.is_straight() {
            let mut far = self.fan(cusp, chains, points);
            meet(near, &mut far, portal);
            return far.sight();
        }
        let apex = points[self.cusps[cusp]];
        finish_through(near, portal, apex);
        let from = near.point();
        let (hand, steps, end) = if orient(portal[0], from, apex) <= 0 {
            (Hand::Right, 1, after(cusp))
        } else if orient(portal[1], from, apex) >= 0 {
            (Hand::Left, 1, before(cusp))
        } else {
            (Hand::Left, 0, cusp)
        };
        Sight {
            hand,
            steps,
            vertex: self.cusps[end],
        }
    }

    /// The geodesic from a cusp to a point of the chain opposite.
    #[inline]
    pub(crate) fn sight_of_base(
        &self,
        cusp: usize,
        point: Point,
        chains: &Chains,
        points: &Points,
    ) -> Sight {
        let mut fan = self.fan(cusp, chains, points);
        fan.finish(|probe| probe.leads_to(point));
        fan.sight()
    }

    /// The geodesic from a cusp to a point strictly inside the deltoid.
    pub(crate) fn sight(
        &self,
        cusp: usize,
        point: Point,
        chains: &Chains,
        points: &Points,
    ) -> Sight {
        let [right, left] = [after(cusp), before(cusp)].map(|c| points[self.cusps[c]]);
        let mut fan = self.fan(cusp, chains, points);
        // An edge's line also cuts off points behind the edge; those are farther from the base.
        fan.finish(|probe| probe.leads_to(point) && cross(left, right, probe.edge[1], point) > 0);
        fan.sight()
    }
}

impl CuspFan<'_> {
    #[inline(always)]
    pub(crate) fn sight(&self) -> Sight {
        let steps = self.search.taken();
        Sight {
            hand: self.hand,
            steps,
            vertex: self.chains.vertex(self.search.slice, steps),
        }
    }
}

impl Fan for CuspFan<'_> {
    #[inline(always)]
    fn probe(&mut self) -> Option<Probe> {
        if self.hand == Hand::Left && self.search.has_failed() {
            (self.hand, self.search) = (Hand::Right, SliceSearch::new(self.right));
        }
        let [from, to] = self.search.probe(self.chains)?;
        let edge = [self.points[from], self.points[to]];
        Some(Probe {
            edge,
            hand: self.hand,
        })
    }

    #[inline(always)]
    fn answer(&mut self, taken: bool) {
        self.search.answer(taken);
    }

    #[inline(always)]
    fn is_flush(&self) -> bool {
        self.is_flush
    }

    #[inline(always)]
    fn point(&self) -> Point {
        self.points[self.sight().vertex]
    }
}

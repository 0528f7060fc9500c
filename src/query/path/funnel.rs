//! The deltoid between an end of the query and a diagonal.

use super::trail::Trails;
use crate::geodesic::{Fan, Forest, Hand, Probe, SliceSearch};
use crate::geom::Point;
use crate::tree::Pair;

/// Two concave sides from an apex to the ends of a stretch of a diagonal. All geodesics that cross
/// the diagonal go through that stretch. If it is one vertex, so is the whole funnel; if the apex
/// lies inside one of its edges, the funnel is flat.
#[derive(Clone, Copy, Debug)]
pub(super) struct Funnel {
    pub(super) apex: u32,
    /// The steps at the left and the right end of the stretch.
    pub(super) tips: [u32; 2],
    /// Their positions on the diagonal, from the left.
    pub(super) stretch: [u32; 2],
    pub(super) is_flat: bool,
}

/// The last step of a funnel that a geodesic takes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parting {
    pub(super) step: u32,
    /// The side that it is on; the apex is on both.
    pub(super) hand: Hand,
}

impl Funnel {
    #[inline(always)]
    pub(super) fn pinched(step: u32, position: u32) -> Self {
        Funnel {
            apex: step,
            tips: [step; 2],
            stretch: [position; 2],
            is_flat: false,
        }
    }

    #[inline(always)]
    pub(super) fn is_pinched(&self) -> bool {
        self.stretch[0] == self.stretch[1]
    }

    #[inline(always)]
    pub(super) fn tip(&self, hand: Hand) -> u32 {
        self.tips[hand as usize]
    }

    #[inline(always)]
    pub(super) fn fan<'a>(&self, forest: &'a Forest, trails: &'a Trails) -> FunnelFan<'a> {
        let [step, right_tip] = if self.is_flat {
            [self.apex; 2]
        } else {
            self.tips
        };
        FunnelFan {
            forest,
            trails,
            apex: self.apex,
            right_tip,
            is_flush: self.stretch[1] - self.stretch[0] == 1,
            step,
            hand: Hand::Left,
            found: false,
            within: None,
        }
    }

    /// Makes a step of the vertex that a search has ended at.
    #[inline(always)]
    pub(super) fn part_at(
        &mut self,
        found: Found,
        forest: &Forest,
        trails: &mut Trails,
    ) -> Parting {
        let Found {
            mut step,
            hand,
            inside_run,
        } = found;
        if let Some(taken) = inside_run {
            (step, self.tips[hand as usize]) = trails.divide(forest, step, taken, self.tip(hand));
        }
        Parting { step, hand }
    }

    /// Where the geodesic to a point of the stretch, or seen through all of it, leaves the funnel.
    #[inline(always)]
    pub(super) fn part_towards(
        &mut self,
        point: Point,
        forest: &Forest,
        trails: &mut Trails,
    ) -> Parting {
        let mut fan = self.fan(forest, trails);
        fan.finish(|probe| probe.leads_to(point));
        self.part_at(fan.found(), forest, trails)
    }
}

/// The outcome of a search: a step, or a vertex so many edges into the run that leads to it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Found {
    step: u32,
    hand: Hand,
    inside_run: Option<u32>,
}

/// Tries a funnel's O(log n) steps from each tip inwards, and bisects the one run where it ends.
pub(super) struct FunnelFan<'a> {
    forest: &'a Forest,
    trails: &'a Trails,
    apex: u32,
    right_tip: u32,
    is_flush: bool,
    step: u32,
    hand: Hand,
    /// Whether the geodesic takes the first edge towards `step`.
    found: bool,
    within: Option<SliceSearch>,
}

impl FunnelFan<'_> {
    #[inline(always)]
    pub(super) fn found(&self) -> Found {
        let inside_run = self
            .within
            .zip(self.trails.run(self.step))
            .and_then(|(search, run)| {
                Some(search.taken() + 1).filter(|&taken| taken < run.slice.edges())
            });
        Found {
            step: self.step,
            hand: self.hand,
            inside_run,
        }
    }
}

impl Fan for FunnelFan<'_> {
    #[inline(always)]
    fn probe(&mut self) -> Option<Probe> {
        if self.found {
            let edge = self.within.as_mut()?.probe(&self.forest.chains)?;
            return Some(Probe {
                edge: edge.both(|vertex| self.forest.topology.point(vertex)),
                hand: self.hand,
            });
        }
        if self.step == self.apex && self.hand == Hand::Left {
            (self.step, self.hand) = (self.right_tip, Hand::Right);
        }
        if self.step == self.apex {
            return None;
        }
        let step = &self.trails[self.step];
        let to = self
            .trails
            .run(self.step)
            .map_or(step.point, |run| run.second);
        Some(Probe {
            edge: [self.trails[step.parent].point, to],
            hand: self.hand,
        })
    }

    #[inline(always)]
    fn answer(&mut self, taken: bool) {
        if let Some(search) = &mut self.within {
            search.answer(taken);
        } else if taken {
            self.found = true;
            self.within = self
                .trails
                .run(self.step)
                .map(|run| SliceSearch::new(run.slice.part(1, run.slice.edges())));
        } else {
            self.step = self.trails[self.step].parent;
        }
    }

    #[inline(always)]
    fn is_flush(&self) -> bool {
        self.is_flush
    }

    #[inline(always)]
    fn point(&self) -> Point {
        match (self.found().inside_run, self.trails.run(self.step)) {
            (Some(taken), Some(run)) => self
                .forest
                .topology
                .point(self.forest.chains.vertex(run.slice, taken)),
            _ => self.trails[self.step].point,
        }
    }
}

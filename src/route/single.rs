//! The route to one goal, or to the nearest of several.

use std::ops::Range;

use super::drive::{Frontier, Progress, Stop};
use super::ends::{Ends, Foothold};
use super::funnels::give_ends;
use super::goals::Goals;
use super::index::Prepared;
use super::many::aim_at;
use super::planner::{Planner, Scratch};
use super::trace::polyline_length;
use super::wave::{self, Guide, Unguided};
use super::{Route, RouteOutcome, disc};
use crate::error::Result;
use crate::geom::Point;
use crate::tree::push;

/// The free start of a route, and its goals: some of a list of ends.
#[derive(Clone)]
pub(super) struct Journey<'a> {
    pub(super) from: Point,
    pub(super) starts: &'a [Foothold],
    pub(super) ends: &'a Ends,
    pub(super) goals: Range<usize>,
}

impl<'a> Journey<'a> {
    fn footholds(&self) -> impl ExactSizeIterator<Item = &'a [Foothold]> + use<'a> {
        let ends = self.ends;
        self.goals.clone().map(|goal| ends.of(goal))
    }

    fn only_goal(&self) -> Option<&'a [Foothold]> {
        (self.goals.len() == 1).then(|| self.ends.of(self.goals.start))
    }
}

/// Which of a journey's goals a search has reached, or why it has reached none.
type Reached = std::result::Result<usize, RouteOutcome>;

/// The first of the goals that are nearest.
fn nearest(goals: &Goals, is_cut_short: bool) -> Reached {
    let found = goals
        .arrivals
        .iter()
        .position(|it| it.length == goals.nearest && it.length.is_finite());
    match is_cut_short {
        true if found.is_none() => Err(RouteOutcome::TooLong),
        _ => found.ok_or(RouteOutcome::NotConnected),
    }
}

impl Planner<'_> {
    /// Leaves the arcs of a point's route out, and all of a disc's outline unless it `is_wanted`.
    pub(super) fn route(
        &mut self,
        journey: &Journey,
        is_wanted: bool,
        progress: Progress,
        route: &mut Route,
    ) -> Result<()> {
        route.fail(RouteOutcome::GoalBlocked);
        if journey.footholds().all(<[_]>::is_empty) {
            return Ok(());
        }
        let found = match self.traveller.radius > 0.0 {
            true => self.route_disc(journey, is_wanted, progress, route)?,
            false => self.route_point(journey, progress, route)?,
        };
        match found {
            Ok(goal) if route.length <= self.traveller.max_length => {
                (route.outcome, route.goal) = (RouteOutcome::Found, journey.goals.start + goal);
            }
            Ok(_) => route.fail(RouteOutcome::TooLong),
            Err(outcome) => route.fail(outcome),
        }
        Ok(())
    }

    fn route_point(
        &mut self,
        journey: &Journey,
        progress: Progress,
        route: &mut Route,
    ) -> Result<Reached> {
        let (mesh, stop, path) = (self.mesh, self.stop(progress), &mut route.points);
        let Scratch {
            wave,
            lookout,
            merge,
            regions,
            ..
        } = &mut *self.scratch;
        let only = self.prepared.zip(journey.only_goal());
        let by_labels = |(prepared, goal): (&Prepared, _)| {
            prepared.path_by_labels([journey.starts, goal], (lookout, merge), path)
        };
        let goal = if only.map_or(Ok(false), by_labels)? {
            if path.is_empty() {
                Err(RouteOutcome::NotConnected)
            } else {
                Ok(0)
            }
        } else if !regions.admit(
            (&self.traveller, mesh),
            (journey.starts, journey.footholds()),
            &mut wave.goals,
        )? {
            Err(RouteOutcome::NotConnected)
        } else {
            let (aim, spread) = aim_at(
                journey.starts,
                journey.goals.clone().map(|it| journey.ends.point(it)),
            );
            let stop = Stop {
                aim,
                spread,
                ..stop
            };
            let bearings = only.map(|(prepared, goal)| {
                prepared.bearings(mesh, (&journey.starts[0], goal), lookout)
            });
            let is_cut_short = match bearings.transpose()?.flatten() {
                Some(guide) => stop.run(&mut wave::Search::new(
                    (mesh, self.shadows, wave),
                    journey.starts,
                    (aim, guide),
                )?)?,
                None => stop.run(&mut wave::Search::new(
                    (mesh, self.shadows, wave),
                    journey.starts,
                    (aim, Unguided),
                )?)?,
            };
            let goal = nearest(&wave.goals, is_cut_short);
            if let Ok(goal) = goal {
                push(path, wave.goals.arrivals[goal].point)?;
                wave.way_back(goal)
                    .try_for_each(|point| push(path, point))?;
                path.reverse();
            }
            goal
        };
        if let Ok(goal) = goal {
            give_ends(
                path,
                [journey.from, journey.ends.point(journey.goals.start + goal)],
            )?;
            route.length = polyline_length(path);
        }
        Ok(goal)
    }

    fn route_disc(
        &mut self,
        journey: &Journey,
        is_wanted: bool,
        progress: Progress,
        route: &mut Route,
    ) -> Result<Reached> {
        let Scratch {
            disc,
            lookout,
            regions,
            ..
        } = &mut *self.scratch;
        if !regions.admit(
            (&self.traveller, self.mesh),
            (journey.starts, journey.footholds()),
            &mut disc.goals,
        )? {
            return Ok(Err(RouteOutcome::NotConnected));
        }
        // The point's wave runs backwards.
        let ends = (
            &journey.ends.of_all(journey.goals.clone())[0],
            journey.starts,
        );
        let bearings = self
            .prepared
            .map(|prepared| prepared.bearings(self.mesh, ends, lookout));
        let is_cut_short = match bearings
            .transpose()?
            .flatten()
            .filter(|it| it.is_consistent())
        {
            Some(guide) => self.search_for_disc(journey, guide, progress)?,
            None => self.search_for_disc(journey, Unguided, progress)?,
        };
        let memory = &mut self.scratch.disc;
        let goal = nearest(&memory.goals, is_cut_short);
        if let Ok(goal) = goal {
            route.length = memory.goals.nearest;
            if is_wanted {
                memory.outline(self.mesh, goal, self.traveller.arc_tolerance, route)?;
                route.points.try_reserve(2)?;
                route.points.insert(0, journey.from);
                route
                    .points
                    .push(journey.ends.point(journey.goals.start + goal));
                route.points.dedup();
            }
        }
        Ok(goal)
    }

    /// Returns whether the greatest length has cut it short.
    fn search_for_disc(
        &mut self,
        journey: &Journey,
        guide: impl Guide,
        progress: Progress,
    ) -> Result<bool> {
        let (mesh, stop) = (self.mesh, self.stop(progress));
        let Scratch { wave, disc, .. } = &mut *self.scratch;
        wave.goals.reset(mesh)?;
        wave.goals.add(mesh, journey.starts)?;
        let sources = journey.ends.of_all(journey.goals.clone());
        let mut scout = wave::Search::new(
            (mesh, self.shadows, wave),
            sources,
            (Some(journey.from), guide),
        )?;
        let is_cut_short = Stop {
            progress: progress.stage(0.0, 0.5),
            ..stop
        }
        .run(&mut scout)?;
        if is_cut_short || scout.goals().nearest == f64::INFINITY {
            return Ok(is_cut_short);
        }
        let aim = journey.only_goal().map(|goal| goal[0].point);
        let traveller = (journey.starts, self.traveller.radius);
        let mut search = disc::Search::new((mesh, disc), traveller, (aim, Some(scout)))?;
        search.watch_for_parting(sources)?;
        Stop {
            progress: progress.stage(0.5, 1.0),
            ..stop
        }
        .run(&mut search)
    }
}

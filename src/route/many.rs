//! The lengths of the routes to many goals, from one search.

use super::drive::{Progress, Stop};
use super::ends::{Ends, Foothold};
use super::planner::{Planner, Scratch};
use super::single::Journey;
use super::wave::{self, Unguided};
use super::{Route, RouteOutcome, disc};
use crate::error::Result;
use crate::geom::{Bounds, Point};

/// So few goals are each given a search of their own, which heads straight for them.
const FEW_GOALS: usize = 4;
/// With hub labels, a goal costs about as much as a shared search spends on so many vertices.
const VERTICES_PER_GOAL: usize = 64;

/// A point for a search to head for, if the goals lie together and away from the start, and how far
/// they spread from it.
pub(super) fn aim_at(
    starts: &[Foothold],
    goals: impl Iterator<Item = Point>,
) -> (Option<Point>, f64) {
    let bounds = Bounds::of(goals);
    let (centre, spread) = (bounds.centre(), bounds.low.distance(bounds.high) / 2.0);
    match starts
        .iter()
        .all(|start| 2.0 * spread <= start.point.distance(centre))
    {
        true => (Some(centre), spread),
        false => (None, 0.0),
    }
}

/// Where the answers for some goals go.
pub(super) struct Answers<'a> {
    /// Infinity where there is no route.
    pub(super) lengths: &'a mut [f64],
    /// The point that a traveller at each goal heads for, to go back. It is left where there is no route.
    pub(super) flow: Option<&'a mut [Point]>,
}

impl Planner<'_> {
    /// Finds the way to each goal from the nearest start. Returns whether the greatest length may have
    /// kept some goal from being reached.
    pub(super) fn lengths(
        &mut self,
        [starts, goals]: [&Ends; 2],
        mut answers: Answers,
        progress: Progress,
    ) -> Result<bool> {
        let (mesh, traveller) = (self.mesh, self.traveller);
        let has_labels =
            traveller.radius == 0.0 && self.prepared.is_some_and(|it| it.answers_at_once());
        let few = FEW_GOALS.max(if has_labels {
            mesh.vertex_count() / VERTICES_PER_GOAL
        } else {
            0
        });
        if starts.len() == 1 && goals.len() <= few && answers.flow.is_none() {
            return self.lengths_one_by_one([starts, goals], answers.lengths, progress);
        }
        let (aim, spread) = aim_at(
            &starts.footholds,
            (0..goals.len()).map(|goal| goals.point(goal)),
        );
        let stop = Stop {
            wants_all: true,
            aim,
            spread,
            ..self.stop(progress)
        };
        let ends = (
            &starts.footholds[..],
            (0..goals.len()).map(|goal| goals.of(goal)),
        );
        let Scratch {
            wave,
            disc,
            regions,
            ..
        } = &mut *self.scratch;
        let is_disc = traveller.radius > 0.0;
        let is_cut_short = if is_disc {
            regions.admit((&traveller, mesh), ends, &mut disc.goals)?;
            let from = (&starts.footholds[..], traveller.radius);
            stop.run(&mut disc::Search::<Unguided>::new(
                (mesh, disc),
                from,
                (aim, None),
            )?)?
        } else {
            regions.admit((&traveller, mesh), ends, &mut wave.goals)?;
            stop.run(&mut wave::Search::new(
                (mesh, self.shadows, wave),
                &starts.footholds,
                (aim, Unguided),
            )?)?
        };
        let arrivals = if is_disc {
            &disc.goals.arrivals
        } else {
            &wave.goals.arrivals
        };
        for (goal, arrival) in arrivals.iter().enumerate() {
            let is_reached = arrival.length <= traveller.max_length && arrival.length.is_finite();
            answers.lengths[goal] = if is_reached {
                arrival.length
            } else {
                f64::INFINITY
            };
            if let Some(flow) = answers.flow.as_mut().filter(|_| is_reached) {
                let next = match is_disc {
                    true => disc.way_back(goal),
                    false => wave.way_back(goal).find(|&turn| turn != arrival.point),
                };
                flow[goal] = next.unwrap_or(arrival.point);
            }
        }
        Ok(is_cut_short
            || arrivals
                .iter()
                .any(|it| it.length.is_finite() && it.length > traveller.max_length))
    }

    fn lengths_one_by_one(
        &mut self,
        [starts, ends]: [&Ends; 2],
        lengths: &mut [f64],
        progress: Progress,
    ) -> Result<bool> {
        let mut route = Route {
            points: std::mem::take(&mut self.scratch.path),
            ..Route::default()
        };
        let mut is_cut_short = false;
        for (goal, length) in lengths.iter_mut().enumerate() {
            let (goals, progress) = (goal..goal + 1, progress.part(goal, ends.len()));
            let journey = Journey {
                from: starts.point(0),
                starts: starts.of(0),
                ends,
                goals,
            };
            self.route(&journey, false, progress, &mut route)?;
            *length = route.length;
            is_cut_short |= route.outcome == RouteOutcome::TooLong;
            progress.report(1.0)?;
        }
        self.scratch.path = route.points;
        Ok(is_cut_short)
    }
}

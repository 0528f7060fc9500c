//! The queries, for validated arguments.

use std::cell::Cell;

use super::drive::Progress;
use super::ends::Ends;
use super::funnels::has_many_holes;
use super::index::Index;
use super::many::Answers;
use super::mesh::Mesh;
use super::planner::Planner;
use super::single::Journey;
use super::{Meshes, Route, RouteArc, RouteOutcome, Terrain, Traveller, disc};
use crate::batch::share_with_leader;
use crate::error::{Error, Result};
use crate::geom::{Gap, Point, Ray, cross_value};
use crate::map::Subdivision;
use crate::tree::{filled, push};

/// Ends are located so many at a time between two reports.
const LOCATED_AT_ONCE: usize = 4096;

/// What stops a moving disc.
pub(crate) enum Stopped {
    /// Its start is not free.
    AtOnce,
    /// The half of a wall, the length of the move, and the way from the centre there to the wall.
    Wall(u32, f64, Gap),
}

impl Traveller<'_> {
    /// The length of a point's shortest path. Fills an empty `path`, if given.
    pub(crate) fn shortest_path(
        &self,
        ends: [Point; 2],
        mut path: Option<&mut Vec<Point>>,
    ) -> Result<f64> {
        if let Some(length) = self.by_funnels(ends, path.as_deref_mut())? {
            return Ok(length);
        }
        self.plan(|planner, lists| {
            let points = std::mem::take(path.as_deref_mut().unwrap_or(&mut planner.scratch.path));
            let (mut route, reported) = (
                Route {
                    points,
                    ..Route::default()
                },
                Cell::new(0.0),
            );
            planner.route_between(
                lists,
                (ends[0], &ends[1..]),
                Progress::new(None, &reported),
                &mut route,
            )?;
            *path.unwrap_or(&mut planner.scratch.path) = route.points;
            Ok(route.length)
        })
    }

    /// The route to the nearest of some goals.
    pub(crate) fn route(
        &self,
        from: Point,
        to: &[Point],
        progress: Progress,
        route: &mut Route,
    ) -> Result<()> {
        route.fail(RouteOutcome::NotConnected);
        let length = match *to {
            [only] => self.by_funnels([from, only], Some(&mut route.points))?,
            _ => None,
        };
        match length.filter(|length| length.is_finite() || self.snap == 0.0) {
            Some(f64::INFINITY) => {}
            Some(length) if length > self.max_length => route.fail(RouteOutcome::TooLong),
            Some(length) => (route.outcome, route.length) = (RouteOutcome::Found, length),
            None => self
                .plan(|planner, lists| planner.route_between(lists, (from, to), progress, route))?,
        }
        if self.radius == 0.0 {
            for turn in route.points.windows(3) {
                let (before, centre, after) = (turn[0], turn[1], turn[2]);
                let ahead = centre.minus(before).dot(after.minus(centre));
                let angle = cross_value(before, centre, centre, after).atan2(ahead);
                push(
                    &mut route.arcs,
                    RouteArc {
                        centre,
                        from: centre,
                        to: centre,
                        angle,
                    },
                )?;
            }
        }
        Ok(())
    }

    /// The way to each goal from the nearest start.
    pub(crate) fn field(
        &self,
        (from, to): (&[Point], impl ExactSizeIterator<Item = Point>),
        (lengths, flow): (&mut [f64], Option<&mut [Point]>),
        progress: Progress,
    ) -> Result<()> {
        self.plan(|planner, [starts, _]| {
            from.iter()
                .try_for_each(|&start| planner.add_start(starts, start).map(drop))?;
            // The thread keeps no list that is as long as a raster.
            let mut goals = Ends::default();
            planner.add_goals(&mut goals, to, progress.stage(0.0, 0.2))?;
            let answers = Answers { lengths, flow };
            planner
                .lengths_moving([starts, &goals], answers, progress.stage(0.2, 1.0))
                .map(drop)
        })
    }

    /// A row of lengths for each start. Each row is one search, and threads share the rows.
    pub(crate) fn matrix(
        &self,
        [from, to]: [&[Point]; 2],
        lengths: &mut [f64],
        threads: usize,
        progress: Progress,
    ) -> Result<()> {
        if lengths.is_empty() {
            return Ok(());
        }
        let (ground, mut goals) = (self.meshes.ground(self.terrain)?, Ends::default());
        self.plan_on(&ground, |planner, _| {
            planner.add_goals(&mut goals, to.iter().copied(), progress.stage(0.0, 0.05))
        })?;
        let fill = |first: usize, lengths: &mut [f64], progress: Progress| {
            self.plan_on(&ground, |planner, [starts, _]| {
                planner.add_start(starts, from[first / to.len()])?;
                planner.lengths_moving(
                    [starts, &goals],
                    Answers {
                        lengths,
                        flow: None,
                    },
                    progress,
                )?;
                progress.report(1.0)
            })
        };
        // Only the caller's thread reports.
        let lead = |first: usize, lengths: &mut [f64]| {
            let progress = progress.stage(0.05, 1.0).part(first / to.len(), from.len());
            fill(first, lengths, progress)
        };
        let help = |first: usize, lengths: &mut [f64]| {
            fill(first, lengths, Progress::new(None, &Cell::new(0.0)))
        };
        share_with_leader(lengths, to.len(), threads, lead, help)
    }

    /// What stops the disc within the greatest length.
    pub(crate) fn cast(&self, ray: Ray) -> Result<Option<Stopped>> {
        self.plan(|planner, [starts, _]| {
            if !planner.add_end(starts, ray.origin)? {
                return Ok(Some(Stopped::AtOnce));
            }
            let (mesh, (queue, marks)) = (planner.mesh, &mut planner.scratch.casting);
            let stop = disc::cast(
                (mesh, &starts.footholds),
                (ray, self.max_length),
                self.radius,
                (queue, marks),
            )?;
            Ok(stop.map(|(wall, length)| {
                let centre = ray.origin.advanced(length, ray.direction().unit());
                Stopped::Wall(
                    self.terrain.half_of(mesh, wall),
                    length,
                    Gap::between(centre, mesh.segment(wall)),
                )
            }))
        })
    }

    /// The greatest radius that has a route, if a point has one.
    pub(crate) fn widest(&self, ends: [Point; 2], progress: Progress) -> Result<Option<f64>> {
        let point = Traveller {
            radius: 0.0,
            snap: 0.0,
            max_length: f64::INFINITY,
            ..*self
        };
        let mut route = Route::default();
        point.route(ends[0], &ends[1..], progress.stage(0.0, 0.5), &mut route)?;
        let widest = || self.plan(|planner, _| disc::widest(planner.mesh, ends));
        (route.outcome == RouteOutcome::Found)
            .then(widest)
            .transpose()
    }

    /// Builds an index of at most `memory` bytes, and has the map keep it.
    pub(crate) fn prepare(&self, memory: usize, progress: Progress) -> Result<()> {
        let index = self.plan(|planner, _| {
            Index::new(
                (planner.mesh, &mut planner.scratch.wave),
                (memory, self.radius == 0.0),
                progress,
            )
        })?;
        progress.report(1.0)?;
        self.meshes.set_index(self.terrain, index)
    }
}

impl Meshes {
    /// Builds the mesh at once if paths will need it, so that no query waits for that.
    pub(crate) fn for_loaded(map: &mut Subdivision) -> Result<Meshes> {
        let (meshes, sides) = (Meshes::default(), map.sides.take());
        if has_many_holes(map)
            && let Some(mesh) = Mesh::after_load(map.topology(), sides)?
        {
            meshes.adopt(mesh, map.bookmark())?;
        }
        Ok(meshes)
    }

    /// If a terrain has an index: whether that has labels, and the walls that have come and gone since.
    pub(crate) fn preparation(&self, terrain: Terrain) -> Result<Option<(bool, [usize; 2])>> {
        if !self.has_index(terrain) {
            return Ok(None);
        }
        Ok(self
            .ground(terrain)?
            .prepared
            .as_ref()
            .map(|it| (it.has_labels(), it.drift.counts())))
    }
}

impl Planner<'_> {
    fn add_goals(
        &mut self,
        goals: &mut Ends,
        points: impl ExactSizeIterator<Item = Point>,
        progress: Progress,
    ) -> Result<()> {
        let (count, limit) = (points.len(), 1 << 28);
        if count > limit {
            return Err(Error::InvalidArgument(format!(
                "a call takes at most {limit} goals, not {count}"
            )));
        }
        for (index, point) in points.enumerate() {
            if index % LOCATED_AT_ONCE == LOCATED_AT_ONCE - 1 {
                progress.report(index as f64 / count as f64)?;
            }
            self.add_end(goals, point)?;
        }
        Ok(())
    }

    fn route_between(
        &mut self,
        [starts, goals]: &mut [Ends; 2],
        (from, to): (Point, &[Point]),
        progress: Progress,
        route: &mut Route,
    ) -> Result<()> {
        if !self.add_start(starts, from)? {
            route.fail(RouteOutcome::StartBlocked);
            return Ok(());
        }
        self.add_goals(goals, to.iter().copied(), progress.stage(0.0, 0.0))?;
        let journey = Journey {
            from: starts.point(0),
            starts: starts.of(0),
            ends: goals,
            goals: 0..to.len(),
        };
        let share = if self.traveller.snap > 0.0 { 0.5 } else { 1.0 };
        self.route(&journey, true, progress.stage(0.0, share), route)?;
        if self.traveller.snap == 0.0 || (to.len() == 1 && route.outcome == RouteOutcome::Found) {
            return Ok(());
        }
        let progress = progress.stage(share, 1.0);
        let moved = if to.len() == 1 {
            let is_cut_short = route.outcome == RouteOutcome::TooLong;
            self.move_goals([starts, goals], (0..1, is_cut_short), progress)?
        } else {
            let lengths = &mut filled(to.len(), 0.0)?;
            self.lengths_moving(
                [starts, goals],
                Answers {
                    lengths,
                    flow: None,
                },
                progress,
            )?
        };
        let best = moved
            .iter()
            .min_by(|a, b| a.length.total_cmp(&b.length).then(a.goal.cmp(&b.goal)));
        if let Some(best) = best.filter(|best| best.length < route.length) {
            let mut ends = Ends::default();
            self.add_end(&mut ends, best.point)?;
            self.route(
                &Journey {
                    ends: &ends,
                    goals: 0..1,
                    ..journey
                },
                true,
                progress,
                route,
            )?;
            route.goal = if route.outcome == RouteOutcome::Found {
                best.goal
            } else {
                0
            };
        }
        Ok(())
    }
}

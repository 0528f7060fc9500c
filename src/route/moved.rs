//! Moves ends, within `snap`: a start to the nearest free point, and a goal to the nearest that can
//! be reached.

use super::drive::Progress;
use super::ends::{Ends, rounding};
use super::many::Answers;
use super::planner::{Planner, Scratch};
use crate::error::Result;
use crate::geom::{MAX_COORDINATE, Point};
use crate::tree::{collected, filled, push};

/// The reach grows by this factor from one round to the next.
const GROWTH: f64 = 4.0;
const NOWHERE: Point = Point::new(f64::NAN, f64::NAN);

/// A goal that no route has reached yet.
struct Pending {
    goal: usize,
    /// No point nearer than this can be reached.
    tried: f64,
    /// The farthest that it may move.
    limit: f64,
    /// Where its candidates of this round stop.
    candidates: usize,
}

/// Where a goal has moved, and the way there.
pub(super) struct Moved {
    pub(super) goal: usize,
    pub(super) point: Point,
    pub(super) length: f64,
    pub(super) flow: Point,
}

impl Planner<'_> {
    /// Adds a start, moved if it must be. Returns whether it is free.
    pub(super) fn add_start(&mut self, ends: &mut Ends, point: Point) -> Result<bool> {
        let is_free = self.add_end(ends, point)?;
        if is_free || self.traveller.snap == 0.0 {
            return Ok(is_free);
        }
        ends.remove_last();
        let limit = self.traveller.snap.min(4.0 * MAX_COORDINATE);
        let is_moved = self.add_free_near(ends, (point, [-1.0, limit]), 1)? < f64::INFINITY;
        Ok(is_moved || self.add_end(ends, point)?)
    }

    /// Adds as ends up to `most` of the free candidates whose distances are in a range, the nearest first.
    /// It looks no farther than it must to find one, and returns how far that was, or infinity.
    fn add_free_near(
        &mut self,
        ends: &mut Ends,
        (point, [tried, limit]): (Point, [f64; 2]),
        most: usize,
    ) -> Result<f64> {
        let (mesh, radius, first) = (self.mesh, self.traveller.radius, ends.len());
        let nearest_vertex = mesh
            .triangle(mesh.locate(point).side())
            .map(|it| mesh.point(mesh[it].apex()));
        let scale = nearest_vertex
            .map(|it| it.distance(point))
            .into_iter()
            .filter(|&it| it > 0.0);
        let mut reach = (scale.fold(limit, f64::min) / GROWTH)
            .max(radius / GROWTH)
            .max(tried);
        loop {
            reach = (reach * GROWTH).max(rounding([point])).min(limit);
            let Scratch {
                candidates, disc, ..
            } = &mut *self.scratch;
            candidates.gather((mesh, &mut disc.flood), (point, reach), radius)?;
            for index in 0..self.scratch.candidates.points.len() {
                let (distance, candidate) = self.scratch.candidates.points[index];
                if distance >= tried && !self.add_end(ends, candidate)? {
                    ends.remove_last();
                }
                if ends.len() - first == most {
                    return Ok(distance);
                }
            }
            if ends.len() > first {
                return Ok(reach);
            } else if reach >= limit {
                return Ok(f64::INFINITY);
            }
        }
    }

    /// Moves the goals that a search has not reached, and that can be moved to a point that a route of any
    /// length does reach. If that search was `cut_short`, the point may be the goal itself.
    ///
    /// Each round tries the next candidates of all goals in one search.
    pub(super) fn move_goals(
        &mut self,
        [starts, goals]: [&Ends; 2],
        (unreached, is_cut_short): (impl Iterator<Item = usize>, bool),
        progress: Progress,
    ) -> Result<Vec<Moved>> {
        let (snap, max_length) = (self.traveller.snap, self.traveller.max_length);
        let mut pending = collected(unreached.filter_map(|goal| {
            // A start can always be reached.
            let to_starts = starts
                .footholds
                .iter()
                .map(|it| it.point.distance(goals.point(goal)));
            let nearest = to_starts.fold(f64::INFINITY, f64::min);
            (nearest - snap <= max_length).then_some(Pending {
                goal,
                tried: -1.0,
                limit: snap.min(nearest),
                candidates: 0,
            })
        }))?;
        let (mut moved, mut candidates) = (Vec::new(), Ends::default());
        self.traveller.max_length = f64::INFINITY;
        for round in 0.. {
            if pending.is_empty() {
                break;
            }
            candidates.clear();
            for it in &mut pending {
                let (point, is_free) = (goals.point(it.goal), !goals.of(it.goal).is_empty());
                if round == 0 && is_free && is_cut_short {
                    self.add_end(&mut candidates, point)?;
                } else {
                    // The nearest free point is most often the one.
                    let most = if round == 0 && !is_free {
                        1
                    } else {
                        usize::MAX
                    };
                    let reach =
                        self.add_free_near(&mut candidates, (point, [it.tried, it.limit]), most)?;
                    it.tried = if most > 1 && reach >= it.limit {
                        f64::INFINITY
                    } else {
                        reach
                    };
                }
                it.candidates = candidates.len();
            }
            let (mut lengths, mut flow) = (
                filled(candidates.len(), 0.0)?,
                filled(candidates.len(), NOWHERE)?,
            );
            let answers = Answers {
                lengths: &mut lengths,
                flow: (goals.len() > 1).then_some(&mut flow),
            };
            self.lengths([starts, &candidates], answers, progress)?;
            let mut first = 0;
            for it in &mut pending {
                let mut own = std::mem::replace(&mut first, it.candidates)..it.candidates;
                if let Some(index) = own.find(|&index| lengths[index].is_finite()) {
                    let point = candidates.point(index);
                    push(
                        &mut moved,
                        Moved {
                            goal: it.goal,
                            point,
                            length: lengths[index],
                            flow: flow[index],
                        },
                    )?;
                    it.tried = f64::INFINITY;
                }
            }
            pending.retain(|it| it.tried < f64::INFINITY);
        }
        self.traveller.max_length = max_length;
        Ok(moved)
    }

    /// [`Planner::lengths`], with the goals moved as they must be. Returns those that have been.
    pub(super) fn lengths_moving(
        &mut self,
        ends: [&Ends; 2],
        answers: Answers,
        progress: Progress,
    ) -> Result<Vec<Moved>> {
        let Answers { lengths, mut flow } = answers;
        lengths.fill(f64::INFINITY);
        if ends[0].footholds.is_empty() {
            return Ok(Vec::new());
        }
        let share = if self.traveller.snap > 0.0 { 0.5 } else { 1.0 };
        let answers = Answers {
            lengths,
            flow: flow.as_deref_mut(),
        };
        let is_cut_short = self.lengths(ends, answers, progress.stage(0.0, share))?;
        if self.traveller.snap == 0.0 {
            return Ok(Vec::new());
        }
        let unreached = (0..lengths.len()).filter(|&goal| lengths[goal] == f64::INFINITY);
        let moved = self.move_goals(ends, (unreached, is_cut_short), progress.stage(share, 1.0))?;
        for it in moved
            .iter()
            .filter(|it| it.length <= self.traveller.max_length)
        {
            lengths[it.goal] = it.length;
            if let Some(flow) = &mut flow {
                flow[it.goal] = if it.flow.x.is_nan() {
                    it.point
                } else {
                    it.flow
                };
            }
        }
        Ok(moved)
    }
}

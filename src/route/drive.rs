//! Runs a search until it has settled the goals that are wanted, and reports its progress.

use std::cell::Cell;

use super::goals::Goals;
use super::mesh::Mesh;
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::work;

/// The tasks between two reports.
const REPORTED_AFTER: usize = 1024;

/// A best-first search.
pub(super) trait Frontier {
    /// No path that is still to be found has a lower key.
    fn front(&self) -> f64;
    /// Does the most urgent task.
    fn advance(&mut self) -> Result<()>;
    fn goals(&self) -> &Goals;
    /// The tasks done so far.
    fn steps(&self) -> usize;
}

/// Reports to a progress callback, for a stage that takes a `span` of the whole call.
#[derive(Clone, Copy)]
pub(crate) struct Progress<'a> {
    callback: Option<&'a dyn Fn(f64) -> bool>,
    /// The most that has been reported, so that the figure never falls.
    reported: &'a Cell<f64>,
    span: [f64; 2],
}

impl<'a> Progress<'a> {
    pub(crate) fn new(callback: Option<&'a dyn Fn(f64) -> bool>, reported: &'a Cell<f64>) -> Self {
        Progress {
            callback,
            reported,
            span: [0.0, 1.0],
        }
    }

    /// The stage from one share of this one to another.
    pub(crate) fn stage(self, from: f64, to: f64) -> Self {
        Progress {
            span: [self.share(from), self.share(to)],
            ..self
        }
    }

    /// Stage number `index` of `count` equal ones.
    pub(crate) fn part(self, index: usize, count: usize) -> Self {
        self.stage(
            index as f64 / count as f64,
            (index + 1) as f64 / count as f64,
        )
    }

    fn share(self, done: f64) -> f64 {
        self.span[0] + done * (self.span[1] - self.span[0])
    }

    pub(crate) fn report(self, done: f64) -> Result<()> {
        work::checkpoint_after(REPORTED_AFTER / 4)?;
        let Some(go_on) = self.callback else {
            return Ok(());
        };
        self.reported
            .set(self.reported.get().max(self.share(done).min(1.0)));
        go_on(self.reported.get())
            .then_some(())
            .ok_or(Error::Cancelled)
    }
}

/// When a search is over.
#[derive(Clone, Copy)]
pub(super) struct Stop<'a> {
    /// Whether every goal must be settled, or only the nearest.
    pub(super) wants_all: bool,
    /// The key of a path to a goal is its length, plus the goal's distance from this point.
    pub(super) aim: Option<Point>,
    /// The most that this adds.
    pub(super) spread: f64,
    pub(super) max_length: f64,
    /// A guess at the tasks that the search takes, for the reports.
    pub(super) size: usize,
    pub(super) progress: Progress<'a>,
}

impl<'a> Stop<'a> {
    /// For the nearest goal, which without goals is never found.
    pub(super) fn exhaustive(mesh: &Mesh, progress: Progress<'a>) -> Self {
        Stop {
            wants_all: false,
            aim: None,
            spread: 0.0,
            max_length: f64::INFINITY,
            size: mesh.vertex_count(),
            progress,
        }
    }

    /// Returns whether the search was cut short by the greatest length. No goal then has a path within
    /// that length other than the one found.
    #[inline(always)]
    pub(super) fn run(self, search: &mut impl Frontier) -> Result<bool> {
        // Keys are rounded, and a route of exactly the greatest length counts.
        let limit = (self.max_length + self.spread) * super::wave::TIE;
        let (mut settled, mut next_report) = (0, search.steps() + REPORTED_AFTER);
        loop {
            let (front, goals) = (search.front(), search.goals());
            if self.wants_all {
                while goals.arrivals.get(settled).is_some_and(|it| {
                    !it.has_foothold
                        || it.length + self.aim.map_or(0.0, |aim| aim.distance(it.point)) <= front
                }) {
                    settled += 1;
                }
                if settled == goals.arrivals.len() {
                    return Ok(false);
                }
            } else if goals.nearest + self.spread <= front {
                return Ok(false);
            }
            if front > limit {
                return Ok(true);
            }
            search.advance()?;
            work::checkpoint_after(4)?;
            let steps = search.steps();
            if steps >= next_report {
                next_report = steps + REPORTED_AFTER;
                self.progress
                    .report(steps as f64 / (steps + self.size) as f64)?;
            }
        }
    }
}

//! Many queries in one call.

use std::sync::Mutex;
use std::thread::{self, Builder};

use super::Monotone;
use crate::Location;
use crate::api::HELPER_THREAD;
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::tree::filled;

/// The queries that a thread takes at a time.
const SHARE: usize = 2048;

impl Monotone {
    /// [`Monotone::locate`] for each point, as in [`Map::locate_batch`](crate::Map::locate_batch).
    pub fn locate_batch(&self, points: &[Point], threads: usize) -> Result<Vec<Location>> {
        let mut answers = filled(points.len(), Location::Face(self.outer_face()))?;
        self.locate_into(points, threads, &mut answers, |location| location)?;
        Ok(answers)
    }

    pub(crate) fn locate_into<T: Send>(
        &self,
        points: &[Point],
        threads: usize,
        answers: &mut [T],
        convert: impl Fn(Location) -> T + Sync,
    ) -> Result<()> {
        let check = |point: Point| point.validated("the point");
        answer_all(points, check, threads, answers, |points, answers| {
            for (&point, answer) in points.iter().zip(answers) {
                *answer = convert(self.location(point));
            }
        })
    }
}

/// Checks every query, and then has `fill` answer them a share at a time.
pub(crate) fn answer_all<Q: Copy + Sync, T: Send>(
    queries: &[Q],
    check: impl Fn(Q) -> Result<Q>,
    threads: usize,
    answers: &mut [T],
    fill: impl Fn(&[Q], &mut [T]) + Sync,
) -> Result<()> {
    for (index, &query) in queries.iter().enumerate() {
        if let Err(cause) = check(query).map_err(Box::new) {
            return Err(Error::InBatch { index, cause });
        }
    }
    let shares = Mutex::new(queries.chunks(SHARE).zip(answers.chunks_mut(SHARE)));
    let work = || {
        let mine = std::iter::from_fn(|| shares.lock().ok()?.next());
        mine.for_each(|(queries, answers)| fill(queries, answers));
    };
    match threads.min(queries.len().div_ceil(SHARE)) {
        0 | 1 => work(),
        threads => thread::scope(|scope| {
            // The others do the work of a thread that cannot be started.
            let helper = |_| Builder::new().name(HELPER_THREAD.into());
            let mut helpers = (1..threads).map(helper);
            _ = helpers.try_for_each(|helper| helper.spawn_scoped(scope, work).map(drop));
            work();
        }),
    }
    Ok(())
}

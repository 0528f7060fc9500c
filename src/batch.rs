//! What every batch of queries shares: checking them first, and spreading them over threads.

use std::sync::Mutex;
use std::thread;

use crate::error::{Error, Result};

/// The name of the threads that a batch starts.
pub(crate) const HELPER_THREAD: &str = "taut-batch";

/// How many quick queries a thread takes at a time.
pub(crate) const QUICK_SHARE: usize = 2048;

/// Checks every query before any is answered.
#[inline(always)]
pub(crate) fn validate<T>(count: usize, check: impl Fn(usize) -> Result<T>) -> Result<()> {
    for index in 0..count {
        if let Err(cause) = check(index) {
            return Err(Error::InBatch {
                index,
                cause: Box::new(cause),
            });
        }
    }
    Ok(())
}

/// Has `fill` write each share of the answers, given the index of its first.
pub(crate) fn share<T: Send>(
    answers: &mut [T],
    size: usize,
    threads: usize,
    fill: impl Fn(usize, &mut [T]) -> Result<()> + Sync,
) -> Result<()> {
    share_with_leader(answers, size, threads, &fill, &fill)
}

/// The same, where the caller's thread fills its shares with `lead`, and the others theirs with `help`.
pub(crate) fn share_with_leader<T: Send>(
    answers: &mut [T],
    size: usize,
    threads: usize,
    lead: impl Fn(usize, &mut [T]) -> Result<()>,
    help: impl Fn(usize, &mut [T]) -> Result<()> + Sync,
) -> Result<()> {
    let helpers = threads.min(answers.len().div_ceil(size)).saturating_sub(1);
    let shares = Mutex::new(answers.chunks_mut(size).enumerate());
    let next = || shares.lock().ok()?.next();
    let work =
        || std::iter::from_fn(next).try_for_each(|(number, answers)| lead(number * size, answers));
    let helping =
        || std::iter::from_fn(next).try_for_each(|(number, answers)| help(number * size, answers));
    if helpers == 0 {
        return work();
    }
    thread::scope(|scope| {
        // The others do the work of a thread that cannot be started.
        let started: Vec<_> = (0..helpers)
            .map_while(|_| {
                thread::Builder::new()
                    .name(HELPER_THREAD.into())
                    .spawn_scoped(scope, helping)
                    .ok()
            })
            .collect();
        started.into_iter().fold(work(), |outcome, helper| {
            outcome.and(
                helper
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            )
        })
    })
}

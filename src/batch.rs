//! What every batch of queries shares: checking them first, and spreading them over threads.

use std::cell::OnceCell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex};
use std::thread;
use std::time::Duration;

use crate::error::{Error, Result};
use crate::work;

/// The name of the threads that a batch starts.
pub(crate) const HELPER_THREAD: &str = "taut-batch";

/// How many quick queries a thread takes at a time.
pub(crate) const QUICK_SHARE: usize = 2048;

/// The time between two checkpoints of a thread that waits for its helpers.
const WAIT: Duration = Duration::from_millis(5);

thread_local! {
    /// On a helper thread: whether the caller's thread has failed or been cancelled.
    static IS_ABANDONED: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

/// Names the query of a batch that was refused.
pub(crate) fn in_batch(index: usize) -> impl Fn(Error) -> Error {
    move |cause| match cause {
        Error::OutOfMemory | Error::Cancelled => cause,
        _ => Error::InBatch {
            index,
            cause: Box::new(cause),
        },
    }
}

/// Checks every query before any is answered.
#[inline(always)]
pub(crate) fn validate<T>(count: usize, check: impl Fn(usize) -> Result<T>) -> Result<()> {
    for first in (0..count).step_by(QUICK_SHARE) {
        let indices = first..count.min(first + QUICK_SHARE);
        work::checkpoint_after(indices.len())?;
        for index in indices {
            check(index).map_err(in_batch(index))?;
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
    let fill_shares = |fill: &dyn Fn(usize, &mut [T]) -> Result<()>| {
        std::iter::from_fn(next).try_for_each(|(number, answers)| {
            if number > 0 {
                work::checkpoint_now()?;
            }
            fill(number * size, answers)
        })
    };
    if helpers == 0 {
        return fill_shares(&lead);
    }
    let is_abandoned = Arc::new(AtomicBool::new(false));
    let (finished, one_finished) = (Mutex::new(0), Condvar::new());
    let helping = || {
        IS_ABANDONED.with(|flag| drop(flag.set(is_abandoned.clone())));
        let should_stop = || IS_ABANDONED.with(|it| it.get().is_some_and(|it| it.load(Relaxed)));
        work::set_interrupt(Some(should_stop), Duration::ZERO);
        let outcome = fill_shares(&help);
        *finished.lock().expect("counting cannot panic") += 1;
        one_finished.notify_one();
        outcome
    };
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
        let mut outcome = fill_shares(&lead);
        let is_busy = || {
            let count = finished.lock().expect("counting cannot panic");
            let wait = one_finished.wait_timeout_while(count, WAIT, |it| *it < started.len());
            // A helper that has panicked is not counted.
            wait.is_ok_and(|it| it.1.timed_out()) && !started.iter().all(|it| it.is_finished())
        };
        while outcome.is_ok() && is_busy() {
            outcome = work::checkpoint_now();
        }
        is_abandoned.store(outcome.is_err(), Relaxed);
        started.into_iter().fold(outcome, |outcome, helper| {
            outcome.and(
                helper
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            )
        })
    })
}

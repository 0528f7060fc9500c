//! Clocks and scales.

use std::hint::black_box;
use std::ops::Range;
use std::time::{Duration, Instant};

/// What one side did with a list of operations.
pub struct Timing {
    /// For one operation, in the fastest pass.
    pub seconds: f64,
    /// For those that were timed, as numbers that two sides can compare.
    pub answers: Vec<f64>,
}

/// Returns the result of `work` and the seconds that it took.
pub fn clock<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// Times the first `timed` of `count` operations. The rest run after each pass, so that a short
/// list does not stay in the cache.
pub fn time(
    passes: u32,
    timed: usize,
    count: usize,
    mut operation: impl FnMut(usize) -> f64,
) -> Timing {
    let mut answers = Vec::with_capacity(count);
    let mut fastest = f64::INFINITY;
    for _ in 0..passes {
        answers.clear();
        let mut run = |range: Range<usize>| clock(|| answers.extend(range.map(&mut operation))).1;
        fastest = fastest.min(run(0..timed));
        run(timed..count);
    }
    answers.truncate(timed);
    Timing {
        seconds: fastest / timed as f64,
        answers,
    }
}

/// Times as many of the operations as fit into `budget` for a pass, and at least two.
pub fn time_within(
    passes: u32,
    budget: Duration,
    count: usize,
    mut operation: impl FnMut(usize) -> f64,
) -> Timing {
    let mut answers = Vec::with_capacity(count);
    let start = Instant::now();
    while answers.len() < count && start.elapsed() < budget {
        // An even number, because some lists alternate between two kinds of operation.
        let end = count.min(answers.len() + 2 + answers.len() / 16 * 2);
        answers.extend((answers.len()..end).map(&mut operation));
    }
    let first = start.elapsed().as_secs_f64() / answers.len() as f64;
    let later = time(passes - 1, answers.len(), answers.len(), operation);
    Timing {
        seconds: first.min(later.seconds),
        answers,
    }
}

/// Returns the result of `build` and the heap bytes that it keeps, spare capacity included.
pub fn weigh<T>(build: impl FnOnce() -> T) -> (T, f64) {
    let in_use = || {
        // SAFETY: the call has no preconditions.
        let heap = unsafe { libc::mallinfo2() };
        (heap.uordblks + heap.hblkhd) as f64
    };
    let before = in_use();
    let built = build();
    (built, in_use() - before)
}

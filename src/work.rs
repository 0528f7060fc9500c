//! Counts predicates and visited nodes, so that tests can check bounds without a clock.

#[cfg(feature = "count-work")]
thread_local! {
    static DONE: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
}

/// Records one predicate or one visited node.
#[inline(always)]
pub(crate) fn tick() {
    #[cfg(feature = "count-work")]
    DONE.set(DONE.get() + 1);
}

/// Runs `operation` and returns its result with the work that it did on this thread.
#[cfg(feature = "count-work")]
pub fn measure<T>(operation: impl FnOnce() -> T) -> (T, u64) {
    let before = DONE.get();
    let result = operation();
    (result, DONE.get() - before)
}

//! Counts predicates and visited nodes, so that tests can check bounds without a clock.

#[cfg(feature = "count-work")]
thread_local! {
    static DONE: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
    static FUNNELS_ARE_OFF: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
    static SECRETS: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
    static GRID_IS_OFF: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Records one predicate or one visited node.
#[inline(always)]
pub(crate) fn tick() {
    #[cfg(feature = "count-work")]
    DONE.set(DONE.get() + 1);
}

/// Records each item that is taken.
#[inline(always)]
pub(crate) fn counted<I: Iterator>(items: I) -> impl Iterator<Item = I::Item> {
    items.inspect(|_| tick())
}

/// A number that no input can depend on. Where work is counted it follows a fixed sequence instead, so
/// that the counts repeat.
pub(crate) fn secret() -> u64 {
    #[cfg(feature = "count-work")]
    return SECRETS.replace(SECRETS.get() + 1);
    #[cfg(not(feature = "count-work"))]
    std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), ())
}

/// Runs `operation` and returns its result with the work that it did on this thread.
#[cfg(feature = "count-work")]
pub fn measure<T>(operation: impl FnOnce() -> T) -> (T, u64) {
    let before = DONE.get();
    let result = operation();
    (result, DONE.get() - before)
}

/// Runs `operation` as if the grid declined every query, so that the guaranteed searches answer.
#[cfg(feature = "count-work")]
pub fn without_grid<T>(operation: impl FnOnce() -> T) -> T {
    let before = GRID_IS_OFF.replace(true);
    let result = operation();
    GRID_IS_OFF.set(before);
    result
}

#[inline(always)]
pub(crate) fn grid_is_off() -> bool {
    #[cfg(feature = "count-work")]
    return GRID_IS_OFF.get();
    #[cfg(not(feature = "count-work"))]
    false
}

/// Runs `operation` as if every face had many holes, so that the mesh answers each path.
#[cfg(feature = "count-work")]
pub fn without_funnels<T>(operation: impl FnOnce() -> T) -> T {
    let before = FUNNELS_ARE_OFF.replace(true);
    let result = operation();
    FUNNELS_ARE_OFF.set(before);
    result
}

#[inline(always)]
pub(crate) fn funnels_are_off() -> bool {
    #[cfg(feature = "count-work")]
    return FUNNELS_ARE_OFF.get();
    #[cfg(not(feature = "count-work"))]
    false
}

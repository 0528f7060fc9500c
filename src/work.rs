//! The work of a call. It is counted, so that tests can check bounds without a clock, and it can be
//! interrupted at checkpoints.

use std::cell::Cell;
use std::cmp::Ordering;
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::tree;

/// The checkpoints between two looks at the clock. One comes after some microseconds of work at most.
const STEPS_PER_LOOK: usize = 1024;
/// So many items are sorted in about a hundredth of a second.
const AT_ONCE: usize = 1 << 17;

#[derive(Clone, Copy)]
struct Interrupt {
    should_stop: fn() -> bool,
    interval: Duration,
    last_asked: Instant,
}

thread_local! {
    static INTERRUPT: Cell<Option<Interrupt>> = const { Cell::new(None) };
    static STEPS_LEFT: Cell<usize> = const { Cell::new(STEPS_PER_LOOK) };
}

/// Has every long call on this thread ask `should_stop` now and then, and at most once in each
/// `interval`. If it says so, the call ends with [`Error::Cancelled`] and has changed nothing. An
/// edit that has begun to change the map asks no more, and finishes. `None` ends the asking.
///
/// ```
/// use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
/// use std::time::Duration;
/// use taut::{Error, Map, Point};
///
/// static STOP: AtomicBool = AtomicBool::new(false);
/// let (map, points) = (Map::new()?, vec![Point::default(); 10_000]);
/// taut::set_interrupt(Some(|| STOP.load(Relaxed)), Duration::ZERO);
/// STOP.store(true, Relaxed);
/// assert_eq!(map.label_batch(&points, 1), Err(Error::Cancelled));
/// # Ok::<(), Error>(())
/// ```
pub fn set_interrupt(should_stop: Option<fn() -> bool>, interval: Duration) {
    STEPS_LEFT.set(STEPS_PER_LOOK);
    INTERRUPT.set(should_stop.map(|should_stop| Interrupt {
        should_stop,
        interval,
        last_asked: Instant::now(),
    }));
}

/// A place where a call may be cancelled: any where running out of memory would be safe too.
#[inline(always)]
pub(crate) fn checkpoint() -> Result<()> {
    checkpoint_after(1)
}

/// The same after as much work as so many steps of a loop.
#[inline(always)]
pub(crate) fn checkpoint_after(steps: usize) -> Result<()> {
    let left = STEPS_LEFT.get().saturating_sub(steps);
    STEPS_LEFT.set(left);
    match left == 0 && is_interrupted() {
        true => Err(Error::Cancelled),
        false => Ok(()),
    }
}

/// The same after work of any length.
pub(crate) fn checkpoint_now() -> Result<()> {
    checkpoint_after(usize::MAX)
}

/// Runs a part of an edit that comes after its first change, but passes checkpoints.
pub(crate) fn uninterrupted<T>(operation: impl FnOnce() -> T) -> T {
    struct Resume(Option<Interrupt>);
    impl Drop for Resume {
        fn drop(&mut self) {
            INTERRUPT.set(self.0);
        }
    }
    let _resume = Resume(INTERRUPT.take());
    operation()
}

#[cold]
#[inline(never)]
fn is_interrupted() -> bool {
    STEPS_LEFT.set(STEPS_PER_LOOK);
    let is_due = |it: &Interrupt| it.last_asked.elapsed() >= it.interval;
    let Some(interrupt) = INTERRUPT.get().filter(is_due) else {
        return false;
    };
    let last_asked = Instant::now();
    INTERRUPT.set(Some(Interrupt {
        last_asked,
        ..interrupt
    }));
    (interrupt.should_stop)()
}

/// [`tree::collected`], with checkpoints.
pub(crate) fn collected<T>(source: impl Iterator<Item = T>) -> Result<Vec<T>> {
    let mut items = tree::with_capacity(source.size_hint().0)?;
    for item in source {
        checkpoint()?;
        tree::push(&mut items, item)?;
    }
    Ok(items)
}

/// [`tree::filled`], with checkpoints, since the first write to a large array is slow.
pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    let mut items = tree::with_capacity(len)?;
    grow(&mut items, len, || value.clone())?;
    Ok(items)
}

/// [`tree::grow`], with checkpoints.
#[inline]
pub(crate) fn grow<T>(items: &mut Vec<T>, len: usize, mut filler: impl FnMut() -> T) -> Result<()> {
    while items.len() < len {
        let missing = len - items.len();
        checkpoint_after(missing / 64)?;
        tree::reserve(items, missing)?;
        items.resize_with(items.len() + missing.min(AT_ONCE), &mut filler);
    }
    Ok(())
}

/// `sort_unstable_by_key`, with checkpoints.
#[inline]
pub(crate) fn sort_by_key<T: Copy, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) -> Result<()> {
    sort_by(items, |a, b| key(a).cmp(&key(b)))
}

/// `sort_unstable_by`, with checkpoints.
pub(crate) fn sort_by<T: Copy>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) -> Result<()> {
    match items.len() > AT_ONCE && items.is_sorted_by(|a, b| order(a, b).is_le()) {
        true => checkpoint_now(),
        false => quicksort(items, &order, 2 * items.len().max(1).ilog2()),
    }
}

/// Partitions until the parts are short. Only an input built against the pivots runs out of `depth`.
fn quicksort<T: Copy>(
    items: &mut [T],
    order: &impl Fn(&T, &T) -> Ordering,
    depth: u32,
) -> Result<()> {
    const SAMPLES: usize = 31;
    if items.len() <= AT_ONCE || depth == 0 {
        items.sort_unstable_by(order);
        return checkpoint_after(items.len());
    }
    let mut sample: [T; SAMPLES] = std::array::from_fn(|i| items[items.len() / SAMPLES * i]);
    sample.sort_unstable_by(order);
    let pivot = sample[SAMPLES / 2];
    let lower = partition(items, |item| order(item, &pivot).is_lt())?;
    let (lower, mut rest) = items.split_at_mut(lower);
    if lower.is_empty() {
        let equal = partition(rest, |item| order(item, &pivot).is_le())?;
        rest = &mut rest[equal..];
    }
    quicksort(lower, order, depth - 1)?;
    quicksort(rest, order, depth - 1)
}

/// Moves the items that go first to the front, without a branch on them, and counts them.
fn partition<T>(items: &mut [T], goes_first: impl Fn(&T) -> bool) -> Result<usize> {
    let mut count = 0;
    for start in (0..items.len()).step_by(AT_ONCE) {
        checkpoint_now()?;
        for index in start..items.len().min(start + AT_ONCE) {
            let is_first = goes_first(&items[index]);
            items.swap(count, index);
            count += usize::from(is_first);
        }
    }
    Ok(count)
}

#[cfg(feature = "count-work")]
thread_local! {
    static DONE: Cell<u64> = const { Cell::new(0) };
    static FUNNELS_ARE_OFF: Cell<bool> = const { Cell::new(false) };
    static SECRETS: Cell<u64> = const { Cell::new(0) };
    static GRID_IS_OFF: Cell<bool> = const { Cell::new(false) };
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_sort_sorts_and_can_be_cancelled() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for values in [2, 50, u32::MAX] {
            let mut items: Vec<_> = (0..3 * AT_ONCE).map(|_| rng.u32(..values)).collect();
            set_interrupt(Some(|| true), Duration::ZERO);
            assert_eq!(sort_by(&mut items, Ord::cmp), Err(Error::Cancelled));
            set_interrupt(None, Duration::ZERO);
            let mut expected = items.clone();
            expected.sort_unstable();
            sort_by(&mut items, Ord::cmp).unwrap();
            assert!(items == expected);
        }
    }
}

//! Per-thread working memory, so that a warm query allocates nothing.

use std::cell::Cell;
use std::thread::LocalKey;

/// Lends this thread's value. A call from a destructor at thread exit finds it gone, and gets a
/// new one.
#[inline]
pub(crate) fn with_scratch<S: Default, T>(
    kept: &'static LocalKey<Cell<S>>,
    work: impl FnOnce(&mut S) -> T,
) -> T {
    let mut scratch = kept.try_with(Cell::take).unwrap_or_default();
    let result = work(&mut scratch);
    let _ = kept.try_with(|kept| kept.set(scratch));
    result
}

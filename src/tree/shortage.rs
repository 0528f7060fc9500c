//! Running out of memory in the middle of an edit.
//!
//! An edit reserves room for what it adds. It cannot know which shared pages it will copy, or how many
//! old items it will log, so those writes unwind to [`catch_shortage`] if memory runs out. Its caller
//! then rolls the edit back.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::error::{Error, Result};

/// Unwinding allocates a little too, so this much is freed just before.
const BALLAST: usize = 2048;

thread_local! {
    static CATCHERS: Cell<usize> = const { Cell::new(0) };
    static SPARE: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
}

struct Shortage;

/// Runs `work`, and turns a shortage that [`or_unwind`] meets in it into an error.
pub(crate) fn catch_shortage<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let mut spare = SPARE.try_with(Cell::take).unwrap_or_default();
    spare.try_reserve(BALLAST)?;
    let _ = SPARE.try_with(|kept| kept.set(spare));
    CATCHERS.set(CATCHERS.get() + 1);
    let outcome = catch_unwind(AssertUnwindSafe(work));
    CATCHERS.set(CATCHERS.get() - 1);
    outcome.unwrap_or_else(|payload| match payload.is::<Shortage>() {
        true => Err(Error::OutOfMemory),
        false => resume_unwind(payload),
    })
}

/// The outcome of an allocation in a place that cannot return an error.
#[inline(always)]
pub(crate) fn or_unwind<T, E>(outcome: std::result::Result<T, E>) -> T {
    outcome.unwrap_or_else(|_| unwind())
}

#[cold]
fn unwind() -> ! {
    assert!(
        CATCHERS.get() > 0,
        "an edit outgrew the room reserved for it"
    );
    drop(SPARE.try_with(Cell::take));
    resume_unwind(Box::new(Shortage))
}

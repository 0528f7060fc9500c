//! Stopping any long call from outside.

use std::cell::Cell;
use std::ptr::null_mut;
use std::time::Duration;

use libc::c_void;

use super::guard::guard;
use super::status::taut_status;
use crate::work::set_interrupt;

/// Asked during a long call, on the calling thread. A result other than 0 cancels the call. It must
/// return, and must not use the handle that the call is working on.
pub type taut_interrupt = Option<unsafe extern "C" fn(context: *mut c_void) -> i32>;

thread_local! {
    static CALLBACK: Cell<(taut_interrupt, *mut c_void)> = const { Cell::new((None, null_mut())) };
}

fn should_stop() -> bool {
    let (callback, context) = CALLBACK.get();
    // SAFETY: the caller of `taut_set_interrupt` keeps both valid until it replaces them.
    callback.is_some_and(|callback| unsafe { callback(context) != 0 })
}

/// ---- Interrupting ----
///
/// Has every long call on this thread ask `callback` now and then, with at least `milliseconds`
/// between two questions. NULL ends that. A call that is told to stop gives TAUT_ERR_CANCELLED and
/// has changed no handle, but a batch may have written some of its answers. An edit that has begun
/// to change the map asks no more, and finishes. The threads of a batch stop with their caller.
/// To stop a call from another thread or a signal handler, set a flag that `callback` reads.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_set_interrupt(
    callback: taut_interrupt,
    context: *mut c_void,
    milliseconds: u32,
) -> taut_status {
    guard(|| {
        CALLBACK.set((callback, context));
        let interval = Duration::from_millis(milliseconds.into());
        set_interrupt(callback.map(|_| should_stop as _), interval);
        Ok(())
    })
}

//! The guard round every export, and the per-thread message.

use std::any::Any;
use std::cell::Cell;
use std::fmt::Display;
use std::io::Write;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;

use libc::c_char;

use super::status::{taut_code, taut_status};
use crate::Error;
use crate::batch::HELPER_THREAD;

const MESSAGE_BYTES: usize = 1024;

// None needs the heap or a destructor, so they work without memory and while a thread exits.
thread_local! {
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
    static GUARDED: Cell<bool> = const { Cell::new(false) };
    static PANIC_RECORDED: Cell<bool> = const { Cell::new(false) };
}

/// A refusal whose message is already recorded, so that results stay small on the way out.
#[derive(Debug)]
pub(super) struct Failure(taut_code);

pub(super) type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    #[cold]
    #[inline(never)]
    pub(super) fn new(code: taut_code, message: impl Display) -> Self {
        record(&message);
        Failure(code)
    }
}

impl From<Error> for Failure {
    #[cold]
    #[inline(never)]
    fn from(error: Error) -> Self {
        Failure::new((&error).into(), error)
    }
}

fn record(message: &dyn Display) {
    let mut bytes = [0; MESSAGE_BYTES];
    if write!(&mut bytes[..MESSAGE_BYTES - 1], "{message}").is_err() {
        // Too long. End it with the last whole character.
        let whole = str::from_utf8(&bytes).map_or_else(|cut| cut.valid_up_to(), str::len);
        bytes[whole..].fill(0);
    }
    MESSAGE.set(bytes);
}

pub(super) fn last_message() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

/// Runs the body of an export. A panic stops here and prints nothing.
#[inline(always)]
pub(super) fn guard(body: impl FnOnce() -> Outcome) -> taut_status {
    if HOST_HOOK.get().is_none() {
        install_hook();
    }
    // A callback may call the library again, so the flag is restored rather than cleared.
    let nested = GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    GUARDED.set(nested);
    let code = match outcome {
        Ok(Ok(())) => taut_code::TAUT_OK,
        Ok(Err(Failure(code))) => code,
        Err(payload) => caught(&*payload).0,
    };
    code as taut_status
}

/// The hook has recorded a panic of this thread with its place. One that a helper thread handed on
/// has only its payload.
#[cold]
fn caught(payload: &(dyn Any + Send)) -> Failure {
    if !PANIC_RECORDED.take() {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let cause = formatted.or(payload.downcast_ref().copied());
        record(&format_args!(
            "a bug in taut: {}",
            cause.unwrap_or("a panic")
        ));
    }
    Failure(taut_code::TAUT_ERR_INTERNAL)
}

type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync>;

/// A Rust program that links the crate shares its panic hook with it, and keeps that hook's
/// behaviour outside the guard.
static HOST_HOOK: OnceLock<Hook> = OnceLock::new();

#[cold]
fn install_hook() {
    // A thread that is unwinding may not touch the hook. A later call installs it.
    if !std::thread::panicking() {
        HOST_HOOK.get_or_init(|| {
            let host_hook = panic::take_hook();
            panic::set_hook(Box::new(on_panic));
            host_hook
        });
    }
}

fn on_panic(panic: &PanicHookInfo<'_>) {
    if GUARDED.get() {
        record(&format_args!("a bug in taut: {panic}"));
        PANIC_RECORDED.set(true);
    } else if std::thread::current().name() != Some(HELPER_THREAD) {
        HOST_HOOK.wait()(panic);
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    pub(in crate::ffi) fn message() -> String {
        let message = unsafe { std::ffi::CStr::from_ptr(last_message()) };
        message.to_str().unwrap().to_owned()
    }

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        let status = guard(|| {
            assert_eq!(guard(|| Ok(())), 0);
            panic!("after a nested call")
        });
        assert_eq!(status, taut_code::TAUT_ERR_INTERNAL as taut_status);
        assert!(message().contains("after a nested call"), "{}", message());
        assert!(message().contains("guard.rs"), "{}", message());
        assert!(!GUARDED.get());
    }

    #[test]
    fn a_panic_that_a_helper_thread_hands_on_has_a_message() {
        let status = guard(|| {
            let helper = std::thread::Builder::new().name(HELPER_THREAD.into());
            let ended = helper.spawn(|| panic!("in a helper")).unwrap().join();
            panic::resume_unwind(ended.unwrap_err())
        });
        assert_eq!(status, taut_code::TAUT_ERR_INTERNAL as taut_status);
        assert_eq!(message(), "a bug in taut: in a helper");
    }

    #[test]
    fn a_long_message_ends_with_a_whole_character() {
        record(&"é".repeat(MESSAGE_BYTES));
        assert_eq!(message(), "é".repeat(MESSAGE_BYTES / 2 - 1));
    }

    #[test]
    fn each_thread_has_its_own_message() {
        record(&"here");
        let elsewhere = std::thread::spawn(|| {
            let before = message();
            record(&"there");
            before
        });
        assert_eq!(elsewhere.join().unwrap(), "");
        assert_eq!(message(), "here");
    }
}

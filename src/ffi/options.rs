//! Options structs, which start with their own size so that later versions can add fields.

use std::ffi::CStr;
use std::ptr::NonNull;
use std::slice;

use libc::{c_char, c_void};

use super::args::required;
use super::guard::{Failure, Outcome, guard};
use super::status::taut_code::*;
use super::status::taut_status;

/// Told on the calling thread how much of a long call is done, from 0 to 1. A result other than 0
/// cancels the call. It must return: no longjmp and no exception.
pub type taut_progress = Option<unsafe extern "C" fn(context: *mut c_void, done: f64) -> i32>;

/// The callback of an options struct, as a function that says whether to go on.
///
/// # Safety
/// `progress` may be called with `context` for as long as the result lives.
pub(super) unsafe fn go_on(progress: taut_progress, context: *mut c_void) -> impl Fn(f64) -> bool {
    move |done| progress.is_none_or(|progress| unsafe { progress(context, done) == 0 })
}

/// A `repr(C)` struct whose first field is `size: usize`.
pub(super) trait Options: Copy {
    /// The size that it had when first released. A caller that passes an earlier size gets the
    /// defaults of the fields added since.
    const FIRST_SIZE: usize = size_of::<Self>();

    fn defaults() -> Self;
}

fn check_size<T: Options>(size: usize) -> Outcome {
    const MOST_BYTES: usize = 1024;
    let is_whole = size >= size_of::<T>() || size.is_multiple_of(align_of::<T>());
    if is_whole && (T::FIRST_SIZE..=MOST_BYTES).contains(&size) {
        return Ok(());
    }
    Err(Failure::new(
        TAUT_ERR_INVALID_ARGUMENT,
        format_args!(
            "the options cannot have the size {size}: pass their sizeof to the initialiser"
        ),
    ))
}

/// The whole of an initialiser. The fields of a later version's struct become zero.
///
/// # Safety
/// `options` is NULL or has room for `size` bytes.
pub(super) unsafe fn initialise<T: Options>(options: *mut T, size: usize) -> taut_status {
    guard(|| {
        let options = required(NonNull::new(options), "options")?;
        check_size::<T>(size)?;
        unsafe {
            options.cast::<u8>().write_bytes(0, size);
            let (defaults, known) = (T::defaults(), size.min(size_of::<T>()));
            options
                .cast::<u8>()
                .copy_from_nonoverlapping(NonNull::from(&defaults).cast(), known);
            options.cast::<usize>().write(size);
        }
        Ok(())
    })
}

/// The caller's options, or the defaults for NULL. Refuses a field that this version would ignore.
///
/// # Safety
/// `options` is NULL or has as many bytes as its first field says.
pub(super) unsafe fn given<T: Options>(options: *const T) -> Outcome<T> {
    if options.is_null() {
        return Ok(T::defaults());
    }
    let size = unsafe { options.cast::<usize>().read() };
    check_size::<T>(size)?;
    let (bytes, known) = (options.cast::<u8>(), size.min(size_of::<T>()));
    let later = unsafe { slice::from_raw_parts(bytes.add(known), size - known) };
    if later.iter().any(|&byte| byte != 0) {
        return Err(Failure::new(
            TAUT_ERR_UNKNOWN_VALUE,
            "`options` sets a field of a later version of taut",
        ));
    }
    let mut whole = T::defaults();
    unsafe { bytes.copy_to_nonoverlapping((&raw mut whole).cast(), known) };
    Ok(whole)
}

/// A string in the options, or `None` for NULL.
///
/// # Safety
/// `string` is NULL or ends with a zero, and stays unchanged for `'a`.
pub(super) unsafe fn text<'a>(string: *const c_char, name: &str) -> Outcome<Option<&'a str>> {
    if string.is_null() {
        return Ok(None);
    }
    let text = unsafe { CStr::from_ptr(string) }.to_str();
    text.map(Some).map_err(|_| {
        Failure::new(
            TAUT_ERR_INVALID_ARGUMENT,
            format_args!("`{name}` is not UTF-8"),
        )
    })
}

//! Checks on what a caller passes: pointers, arrays, flags and output buffers.

use std::mem::MaybeUninit;
use std::path::Path;
use std::slice;

use libc::c_char;

use super::guard::{Failure, Outcome};
use super::status::taut_code::*;

#[cold]
fn null(name: &str) -> Failure {
    Failure::new(TAUT_ERR_NULL_POINTER, format_args!("`{name}` is NULL"))
}

/// Refuses NULL. An edit takes its outputs first, so that this cannot fail after the change.
#[inline(always)]
pub(super) fn required<T>(pointer: Option<T>, name: &str) -> Outcome<T> {
    pointer.ok_or_else(|| null(name))
}

/// An input array. NULL is fine when it is empty.
///
/// # Safety
/// `items` is NULL or points to `len` values that stay unchanged for `'a`.
pub(super) unsafe fn array<'a, T>(items: *const T, len: usize, name: &str) -> Outcome<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_array(items, len, name)?;
    Ok(unsafe { slice::from_raw_parts(items, len) })
}

/// An output array of a known length. NULL is fine when it is empty.
///
/// # Safety
/// `items` is NULL or has room for `len` values, which nothing else uses for `'a`.
pub(super) unsafe fn room<'a, T>(
    items: *mut T,
    len: usize,
    name: &str,
) -> Outcome<&'a mut [MaybeUninit<T>]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check_array(items, len, name)?;
    Ok(unsafe { slice::from_raw_parts_mut(items.cast(), len) })
}

fn check_array<T>(items: *const T, len: usize, name: &str) -> Outcome {
    if items.is_null() {
        return Err(null(name));
    }
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(Failure::new(
            TAUT_ERR_TOO_LARGE,
            format_args!("`{name}` cannot have {len} items: no array is that long"),
        ));
    }
    Ok(())
}

/// Refuses any bit of `flags` that is not in `known`.
pub(super) fn known_flags(flags: u32, known: u32) -> Outcome {
    match flags & !known {
        0 => Ok(()),
        unknown => Err(Failure::new(
            TAUT_ERR_UNKNOWN_VALUE,
            format_args!("`flags` has the unknown bits {unknown:#x}"),
        )),
    }
}

/// The caller's `(buffer, capacity, count)`.
pub(super) struct Buffer<'a, T> {
    items: *mut T,
    capacity: usize,
    count: &'a mut usize,
}

impl<'a, T> Buffer<'a, T> {
    /// Sets `*count` to 0. Make this first, so that it is set whatever fails afterwards.
    ///
    /// # Safety
    /// `items` is NULL or has room for `capacity` values for `'a`.
    #[inline]
    pub(super) unsafe fn new(
        items: *mut T,
        capacity: usize,
        count: Option<&'a mut MaybeUninit<usize>>,
    ) -> Outcome<Self> {
        unsafe { Self::named(items, capacity, count, ["buffer", "count"]) }
    }

    /// [`Buffer::new`] for arguments with other names.
    #[inline]
    pub(super) unsafe fn named(
        items: *mut T,
        capacity: usize,
        count: Option<&'a mut MaybeUninit<usize>>,
        [items_name, count_name]: [&str; 2],
    ) -> Outcome<Self> {
        let count = required(count, count_name)?.write(0);
        if items.is_null() && capacity > 0 {
            return Err(null(items_name));
        }
        Ok(Buffer {
            items,
            capacity,
            count,
        })
    }

    /// Reports that the answer has `len` items, and refuses if they do not fit.
    #[inline]
    fn need(&mut self, len: usize) -> Outcome {
        *self.count = len;
        let capacity = self.capacity;
        if len > capacity {
            return Err(Failure::new(
                TAUT_ERR_BUFFER_TOO_SMALL,
                format_args!("the answer has {len} items, but the buffer holds {capacity}"),
            ));
        }
        Ok(())
    }

    /// Writes all `len` items of the answer, or none.
    #[inline]
    pub(super) fn fill(mut self, len: usize, answer: impl Iterator<Item = T>) -> Outcome {
        self.need(len)?;
        for (index, item) in answer.take(len).enumerate() {
            // SAFETY: index < len <= capacity.
            unsafe { self.items.add(index).write(item) };
        }
        Ok(())
    }

    /// Writes runs of items one after another and their sizes to `sizes`, or only both counts.
    pub(super) fn fill_runs<Run: ExactSizeIterator<Item = T>>(
        mut self,
        mut sizes: Buffer<usize>,
        runs: impl ExactSizeIterator<Item = Run> + Clone,
    ) -> Outcome {
        let total = runs.clone().map(|run| run.len()).sum();
        sizes.need(runs.len()).and(self.need(total))?;
        self.fill(total, runs.clone().flatten())?;
        sizes.fill(runs.len(), runs.map(|run| run.len()))
    }

    /// Writes an answer of two lists, or only both counts.
    pub(super) fn copy_beside<U>(
        mut self,
        answer: &[T],
        mut other: Buffer<U>,
        others: impl ExactSizeIterator<Item = U>,
    ) -> Outcome
    where
        T: Copy,
    {
        other.need(others.len()).and(self.need(answer.len()))?;
        self.copy(answer)?;
        other.fill(others.len(), others)
    }

    /// Works out an answer of `len` items only if it fits.
    pub(super) fn copy_if_room(
        mut self,
        len: usize,
        answer: impl FnOnce() -> crate::Result<Vec<T>>,
    ) -> Outcome {
        self.need(len)?;
        let answer = answer().inspect_err(|_| *self.count = 0)?;
        self.fill(answer.len(), answer.into_iter())
    }

    /// Copies the whole answer, or nothing.
    #[inline]
    pub(super) fn copy(self, answer: &[T]) -> Outcome
    where
        T: Copy,
    {
        self.fill(answer.len(), answer.iter().copied())
    }
}

/// The refusal of a number that is no value of its enum.
pub(super) fn unknown(name: &str, value: u32) -> Failure {
    Failure::new(
        TAUT_ERR_UNKNOWN_VALUE,
        format_args!("`{name}` has the unknown value {value}"),
    )
}

/// A path, or `None` for NULL.
///
/// # Safety
/// `string` is NULL or ends with a zero, and stays unchanged for `'a`.
#[cfg(unix)]
pub(super) unsafe fn path<'a>(string: *const c_char, _name: &str) -> Outcome<Option<&'a Path>> {
    use std::ffi::{CStr, OsStr};
    use std::os::unix::ffi::OsStrExt;
    let bytes = (!string.is_null()).then(|| unsafe { CStr::from_ptr(string) }.to_bytes());
    Ok(bytes.map(|bytes| Path::new(OsStr::from_bytes(bytes))))
}

#[cfg(not(unix))]
pub(super) unsafe fn path<'a>(string: *const c_char, name: &str) -> Outcome<Option<&'a Path>> {
    Ok(unsafe { super::options::text(string, name) }?.map(Path::new))
}

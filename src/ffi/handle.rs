//! What all opaque handles share: making, lending and freeing them, and poison after a panic.

use std::alloc::{Layout, alloc};
use std::mem::MaybeUninit;

use super::args::required;
use super::guard::{Failure, Outcome, guard};
use super::status::{taut_code, taut_status};
use crate::Error;

pub(super) struct Slot<T> {
    value: T,
    /// Set while an edit runs, so a panic leaves it set.
    poisoned: bool,
}

/// A struct whose only field is a [`Slot`]. [`handle!`] implements it.
pub(super) trait Handle {
    type Value;
    /// The name of the argument, for messages.
    const NAME: &'static str;
    fn new(slot: Slot<Self::Value>) -> Self;
    fn slot(&self) -> &Slot<Self::Value>;
    fn slot_mut(&mut self) -> &mut Slot<Self::Value>;
}

macro_rules! handle {
    ($handle:ident($value:ty), $name:literal) => {
        impl super::handle::Handle for $handle {
            type Value = $value;
            const NAME: &'static str = $name;
            fn new(slot: super::handle::Slot<$value>) -> Self {
                $handle(slot)
            }
            fn slot(&self) -> &super::handle::Slot<$value> {
                &self.0
            }
            fn slot_mut(&mut self) -> &mut super::handle::Slot<$value> {
                &mut self.0
            }
        }
    };
}
pub(super) use handle;

#[cold]
fn poisoned(name: &str) -> Failure {
    Failure::new(
        taut_code::TAUT_ERR_POISONED,
        format_args!("an internal error cut an edit of `{name}` short, so it can only be freed"),
    )
}

/// The value behind a handle, for reading.
#[inline(always)]
pub(super) fn readable<H: Handle>(handle: Option<&H>) -> Outcome<&H::Value> {
    let slot = required(handle, H::NAME)?.slot();
    if slot.poisoned {
        return Err(poisoned(H::NAME));
    }
    Ok(&slot.value)
}

/// The whole of an export that reads a handle and has one output.
#[inline(always)]
pub(super) fn answer<H: Handle, T>(
    handle: Option<&H>,
    (out, name): (Option<&mut MaybeUninit<T>>, &str),
    query: impl FnOnce(&H::Value) -> crate::Result<T>,
) -> taut_status {
    guard(|| {
        let value = readable(handle)?;
        required(out, name)?.write(query(value)?);
        Ok(())
    })
}

/// The whole of an export that changes a handle.
#[inline(always)]
pub(super) fn edit<H: Handle>(
    handle: Option<&mut H>,
    change: impl FnOnce(&mut H::Value) -> Outcome,
) -> taut_status {
    guard(|| {
        let slot = required(handle, H::NAME)?.slot_mut();
        if std::mem::replace(&mut slot.poisoned, true) {
            return Err(poisoned(H::NAME));
        }
        let outcome = change(&mut slot.value);
        slot.poisoned = false;
        outcome
    })
}

/// The whole of an export that makes a handle. `*out` is NULL after a failure.
pub(super) fn create<H: Handle>(
    out: Option<&mut MaybeUninit<*mut H>>,
    build: impl FnOnce() -> Outcome<H::Value>,
) -> taut_status {
    guard(|| {
        let out = required(out, "out")?.write(std::ptr::null_mut());
        let value = build()?;
        // `Box::new` would abort without memory, and a large load may just have used it up.
        let handle = unsafe { alloc(Layout::new::<H>()) }.cast::<H>();
        if handle.is_null() {
            return Err(Error::OutOfMemory.into());
        }
        let poisoned = false;
        unsafe { handle.write(H::new(Slot { value, poisoned })) };
        *out = handle;
        Ok(())
    })
}

/// The whole of an export that frees a handle.
///
/// # Safety
/// `handle` is NULL, or came from [`create`] and is not used again.
pub(super) unsafe fn free<H: Handle>(handle: *mut H) {
    guard(|| {
        if !handle.is_null() {
            drop(unsafe { Box::from_raw(handle) });
        }
        Ok(())
    });
}

#[cfg(test)]
mod tests {
    use super::super::guard::tests::message;
    use super::super::map::*;
    use super::taut_code::*;
    use super::*;

    #[test]
    fn only_a_panic_in_an_edit_poisons_the_handle() {
        let mut out = MaybeUninit::uninit();
        assert_eq!(taut_map_new(Some(&mut out)), TAUT_OK as i32);
        let map = unsafe { &mut *out.assume_init() };

        let mut unused = MaybeUninit::<u8>::uninit();
        let status = answer(Some(map), (Some(&mut unused), "out"), |_| panic!("query"));
        assert_eq!(status, TAUT_ERR_INTERNAL as i32);
        let status = edit(Some(map), |_| Err(Error::OutOfMemory.into()));
        assert_eq!(status, TAUT_ERR_OUT_OF_MEMORY as i32);
        assert_eq!(taut_map_check(Some(map)), TAUT_OK as i32);

        let status = edit(Some(map), |_| panic!("half done"));
        assert_eq!(status, TAUT_ERR_INTERNAL as i32);
        assert!(message().contains("half done"));
        assert_eq!(edit(Some(map), |_| Ok(())), TAUT_ERR_POISONED as i32);
        assert_eq!(taut_map_check(Some(map)), TAUT_ERR_POISONED as i32);
        unsafe { taut_map_free(map) };
    }
}

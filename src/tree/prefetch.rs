//! Asking for memory ahead of its use.

/// Starts loading the cache line that an item begins in.
#[inline(always)]
#[allow(
    unsafe_code,
    reason = "measured: it is how a batch of rays in Eurasia runs 1.5 to 1.8 times as fast as single calls"
)]
pub(crate) fn prefetch_line<T: ?Sized>(item: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, and it reads nothing that a program can see.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(item).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = item;
}

/// Starts loading items that are no larger than a cache line.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T]) {
    items
        .iter()
        .step_by(64 / size_of::<T>())
        .for_each(prefetch_line);
}

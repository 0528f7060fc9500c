//! Vectors whose allocation may fail.

use crate::error::Result;

pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    #[cfg(target_os = "linux")]
    prefer_huge_pages(items.spare_capacity_mut());
    Ok(items)
}

/// Asks for huge pages under a large array that is about to be filled.
#[cfg(target_os = "linux")]
#[allow(
    unsafe_code,
    reason = "measured: on Eurasia it takes a quarter off locate and shoot, and two fifths off paths and edits"
)]
fn prefer_huge_pages<T>(memory: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = memory.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(HUGE_PAGE);
    let whole_pages = size_of_val(memory).saturating_sub(skipped) / HUGE_PAGE;
    if whole_pages > 0 {
        // SAFETY: the range lies inside `memory`, and the advice changes no contents. It may be refused.
        unsafe {
            libc::madvise(
                start.add(skipped).cast(),
                whole_pages * HUGE_PAGE,
                libc::MADV_HUGEPAGE,
            )
        };
    }
}

pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    let mut items = with_capacity(len)?;
    items.resize(len, value);
    Ok(items)
}

#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    items.try_reserve(1)?;
    items.push(item);
    Ok(())
}

pub(crate) fn collected<T>(source: impl Iterator<Item = T>) -> Result<Vec<T>> {
    let mut items = with_capacity(source.size_hint().0)?;
    for item in source {
        items.try_reserve(1)?;
        items.push(item);
    }
    Ok(items)
}

/// Makes room for `extra` more items. Grows by a quarter, since doubling wastes too much of a large input.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, extra: usize) -> Result<()> {
    if items.capacity() - items.len() < extra {
        items.try_reserve_exact(extra + items.len() / 4)?;
    }
    Ok(())
}

/// Lengthens a vector to at least `len` items.
#[inline]
pub(crate) fn grow<T>(items: &mut Vec<T>, len: usize, filler: impl FnMut() -> T) -> Result<()> {
    if len > items.len() {
        reserve(items, len - items.len())?;
        items.resize_with(len, filler);
    }
    Ok(())
}

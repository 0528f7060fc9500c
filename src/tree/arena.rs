//! Slots addressed by `u32`, and vectors whose allocation may fail.

use std::ops::{Index, IndexMut};

use crate::error::Result;

pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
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

/// Makes room for `extra` more items. Grows by a quarter, since doubling wastes too much of a large map.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, extra: usize) -> Result<()> {
    if items.capacity() - items.len() < extra {
        items.try_reserve_exact(extra + items.len() / 4)?;
    }
    Ok(())
}

/// Overwrites the item at `index`, or appends it if that is the first index past the end.
#[inline]
pub(crate) fn put<T>(items: &mut Vec<T>, index: u32, item: T) {
    if index as usize == items.len() {
        items.push(item);
    } else {
        items[index as usize] = item;
    }
}

/// Items with stable indices. A released slot keeps its content until it is reused.
#[derive(Clone, Debug)]
pub(crate) struct Arena<T> {
    slots: Vec<T>,
    released: Vec<u32>,
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Arena {
            slots: Vec::new(),
            released: Vec::new(),
        }
    }
}

impl<T> Arena<T> {
    /// After this, `extra` insertions and as many releases allocate nothing.
    pub(crate) fn reserve(&mut self, extra: usize) -> Result<()> {
        reserve(&mut self.slots, extra.saturating_sub(self.released.len()))?;
        reserve(&mut self.released, extra)
    }

    #[inline]
    pub(crate) fn insert(&mut self, item: T) -> u32 {
        self.replace_released(item).0
    }

    /// Inserts an item, and also returns what its slot last held if it is a reused one.
    #[inline]
    pub(crate) fn replace_released(&mut self, item: T) -> (u32, Option<T>) {
        if let Some(index) = self.released.pop() {
            (index, Some(std::mem::replace(&mut self[index], item)))
        } else {
            self.slots.push(item);
            ((self.slots.len() - 1) as u32, None)
        }
    }

    #[inline]
    pub(crate) fn release(&mut self, index: u32) {
        self.released.push(index);
    }

    /// The number of slots in use.
    pub(crate) fn len(&self) -> usize {
        self.slots.len() - self.released.len()
    }
}

impl<T> Index<u32> for Arena<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: u32) -> &T {
        &self.slots[index as usize]
    }
}

impl<T> IndexMut<u32> for Arena<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: u32) -> &mut T {
        &mut self.slots[index as usize]
    }
}

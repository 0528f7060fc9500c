//! Slots that are released and reused.

use std::ops::{Index, IndexMut};

use super::{Table, rewind, with_capacity};
use crate::error::Result;

/// Items with stable indices. A released slot keeps its content until it is reused.
#[derive(Clone, Debug)]
pub(crate) struct Arena<T> {
    slots: Table<T>,
    released: Table<u32>,
}

rewind!(Arena<T>, parts: [slots, released]);

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Arena {
            slots: Table::default(),
            released: Table::default(),
        }
    }
}

impl<T: Clone> Arena<T> {
    /// An arena whose first `capacity` slots are as fast as a plain array.
    pub(crate) fn with_capacity(capacity: usize) -> Result<Self> {
        Ok(Arena {
            slots: Table::new(with_capacity(capacity)?)?,
            released: Table::default(),
        })
    }

    /// After this, `extra` insertions and as many releases allocate nothing.
    pub(crate) fn reserve(&mut self, extra: usize) -> Result<()> {
        self.slots
            .reserve(extra.saturating_sub(self.released.len()))?;
        self.released.reserve(extra)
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

    pub(crate) fn clear(&mut self) {
        self.slots.clear();
        self.released.clear();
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
        &self.slots[index]
    }
}

impl<T: Clone> IndexMut<u32> for Arena<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: u32) -> &mut T {
        &mut self.slots[index]
    }
}

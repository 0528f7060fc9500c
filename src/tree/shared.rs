//! Values that copies of a map share.

use std::ops::{Deref, DerefMut};

/// Unlike the standard one, it can be allocated fallibly, and tells whether it is shared by one load.
pub(crate) use triomphe::Arc as Shared;
use triomphe::HeaderSlice;

use super::or_unwind;
use crate::error::{Error, Result};

pub(crate) fn shared<T>(value: T) -> Result<Shared<T>> {
    Shared::try_new(value).map_err(|_| Error::OutOfMemory)
}

/// A short list that its clones share until one of them writes to it.
#[derive(Clone, Debug)]
pub(crate) struct SharedList<T> {
    /// Those from `len` on are room to grow.
    items: Option<Shared<HeaderSlice<(), [T]>>>,
    len: usize,
}

impl<T> Default for SharedList<T> {
    fn default() -> Self {
        SharedList {
            items: None,
            len: 0,
        }
    }
}

impl<T: Clone> SharedList<T> {
    pub(crate) fn new(items: impl ExactSizeIterator<Item = T>) -> Result<Self> {
        let len = items.len();
        let items = Shared::try_from_header_and_iter((), items).map_err(|_| Error::OutOfMemory)?;
        Ok(SharedList {
            items: Some(items),
            len,
        })
    }

    pub(crate) fn push(&mut self, item: T) -> Result<()> {
        let len = self.len;
        if self
            .items
            .as_ref()
            .is_none_or(|items| items.slice.len() == len)
        {
            let padded =
                (0..len + 1 + len / 2).map(|index| self.get(index).unwrap_or(&item).clone());
            *self = SharedList::new(padded)?;
        }
        self.len = len + 1;
        self[len] = item;
        Ok(())
    }

    pub(crate) fn swap_remove(&mut self, index: usize) {
        let last = self.len - 1;
        self.swap(index, last);
        self.len = last;
    }
}

impl<T> Deref for SharedList<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.items
            .as_ref()
            .map_or(&[], |items| &items.slice[..self.len])
    }
}

impl<T: Clone> DerefMut for SharedList<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        if self.items.as_ref().is_some_and(|items| !items.is_unique()) {
            *self = or_unwind(SharedList::new(self.iter().cloned()));
        }
        match self.items.as_mut().and_then(Shared::get_mut) {
            Some(items) => &mut items.slice[..self.len],
            None => &mut [],
        }
    }
}

//! A growable array that never moves more than a page of items, so that no edit stalls on a copy.

use std::ops::{Index, IndexMut};

use super::prefetch::prefetch_line;
use super::vectors::{filled, with_capacity};
use crate::error::Result;

/// Items in a page.
const PAGE: usize = 4096;

/// Items addressed by `u32`. Those of a bulk load, or the first page's worth, lie in one flat
/// `head`, whose bounds check is all that they cost. Later ones go into pages.
#[derive(Debug)]
pub(crate) struct Table<T> {
    head: Vec<T>,
    pages: Vec<Vec<T>>,
    /// The number of items in pages; 0 unless the head is full.
    paged: usize,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<T> From<Vec<T>> for Table<T> {
    fn from(head: Vec<T>) -> Self {
        Table {
            head,
            pages: Vec::new(),
            paged: 0,
        }
    }
}

impl<T: Clone> Clone for Table<T> {
    fn clone(&self) -> Self {
        // Nothing relies on spare room between edits, and a full head stays full.
        let head = self.head.iter().chain(self.pages.iter().flatten()).cloned();
        Table::from(head.collect::<Vec<T>>())
    }
}

impl<T: Clone> Table<T> {
    pub(crate) fn filled(len: usize, value: T) -> Result<Self> {
        Ok(filled(len, value)?.into())
    }

    /// Appends a run of at most a page, which [`Table::run`] returns in one piece. Returns its start.
    pub(crate) fn push_run(&mut self, run: &[T]) -> Result<u32> {
        self.reserve(2 * run.len())?;
        let room = match self.head.capacity() - self.head.len() {
            0 => PAGE - self.paged % PAGE,
            room => room,
        };
        if room < run.len() {
            run[..room]
                .iter()
                .for_each(|filler| self.push(filler.clone()));
        }
        let start = self.len() as u32;
        run.iter().for_each(|item| self.push(item.clone()));
        Ok(start)
    }
}

impl<T> Table<T> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.head.len() + self.paged
    }

    /// After this, `extra` pushes allocate nothing.
    #[inline]
    pub(crate) fn reserve(&mut self, extra: usize) -> Result<()> {
        while self.head.capacity() + self.pages.len() * PAGE < self.len() + extra {
            self.grow(extra)?;
        }
        Ok(())
    }

    #[cold]
    fn grow(&mut self, extra: usize) -> Result<()> {
        if self.head.len() < PAGE && self.pages.is_empty() {
            self.head.try_reserve(extra)?;
        } else {
            self.pages.try_reserve(1)?;
            self.pages.push(with_capacity(PAGE)?);
        }
        Ok(())
    }

    /// Appends an item. Without room reserved, running out of memory here panics.
    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        self.reserve(1)
            .expect("an edit outgrew the room reserved for it");
        if self.head.len() < self.head.capacity() {
            self.head.push(item);
        } else {
            self.pages[self.paged / PAGE].push(item);
            self.paged += 1;
        }
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        if self.paged == 0 {
            return self.head.pop();
        }
        self.paged -= 1;
        self.pages[self.paged / PAGE].pop()
    }

    /// Overwrites the item at `index`, or appends it if that is the first index past the end.
    #[inline]
    pub(crate) fn put(&mut self, index: u32, item: T) {
        if index as usize == self.len() {
            self.push(item);
        } else {
            self[index] = item;
        }
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, index: u32) {
        prefetch_line(&self[index]);
    }

    /// The items that [`Table::push_run`] put at `start`.
    #[inline(always)]
    pub(crate) fn run(&self, start: u32, len: usize) -> &[T] {
        match (start as usize).checked_sub(self.head.len()) {
            None => &self.head[start as usize..][..len],
            Some(past) => &self.pages[past / PAGE][past % PAGE..][..len],
        }
    }
}

impl<T> Index<u32> for Table<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: u32) -> &T {
        match (index as usize).checked_sub(self.head.len()) {
            None => &self.head[index as usize],
            Some(past) => in_pages(&self.pages, past),
        }
    }
}

impl<T> IndexMut<u32> for Table<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: u32) -> &mut T {
        match (index as usize).checked_sub(self.head.len()) {
            None => &mut self.head[index as usize],
            Some(past) => in_pages_mut(&mut self.pages, past),
        }
    }
}

// Out of line, to keep the many places that index a table short.
#[cold]
#[inline(never)]
fn in_pages<T>(pages: &[Vec<T>], index: usize) -> &T {
    &pages[index / PAGE][index % PAGE]
}

#[cold]
#[inline(never)]
fn in_pages_mut<T>(pages: &mut [Vec<T>], index: usize) -> &mut T {
    &mut pages[index / PAGE][index % PAGE]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_and_runs_keep_their_places_across_pages() {
        for bulk in [0, 5, PAGE + 3] {
            let mut table = Table::filled(bulk, 0).unwrap();
            let runs: Vec<Vec<usize>> = (1..200).map(|len| (len..2 * len).collect()).collect();
            let starts: Vec<u32> = runs
                .iter()
                .map(|run| table.push_run(run).unwrap())
                .collect();
            for table in [&table, &table.clone()] {
                for (run, &start) in runs.iter().zip(&starts) {
                    assert_eq!(table.run(start, run.len()), run);
                    assert_eq!(table[start], run[0]);
                }
            }
            let all: Vec<usize> = (0..table.len() as u32)
                .rev()
                .map(|index| table[index])
                .collect();
            assert_eq!(std::iter::from_fn(|| table.pop()).collect::<Vec<_>>(), all);
        }
    }
}

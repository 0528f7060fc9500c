//! The edges that recent edits have touched, for structures that catch up when they are next read.
//!
//! It only runs forwards: to take an edit back notes its edges again.

use std::sync::atomic::{AtomicBool, Ordering};

use super::Subdivision;
use crate::tree::Table;

/// A journal may always remember so many entries, however small the map.
const LEAST_LIMIT: usize = 1024;

/// A moment in a map's history: the number of entries written before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bookmark(u64);

impl Bookmark {
    pub(crate) const FIRST: Bookmark = Bookmark(0);
}

#[derive(Debug, Default)]
pub(super) struct Journal {
    /// When `newer` is full it takes the place of `older`, so a reader that keeps up misses nothing.
    older: Table<u32>,
    newer: Table<u32>,
    /// The entries that have been dropped.
    forgotten: u64,
    /// Nothing is written until somebody has taken a bookmark.
    has_reader: AtomicBool,
}

impl Clone for Journal {
    fn clone(&self) -> Self {
        Journal {
            older: self.older.clone(),
            newer: self.newer.clone(),
            forgotten: self.forgotten,
            has_reader: self.has_reader.load(Ordering::Relaxed).into(),
        }
    }
}

impl Journal {
    fn end(&self) -> u64 {
        self.forgotten + (self.older.len() + self.newer.len()) as u64
    }

    fn entry(&self, number: u64) -> Option<u32> {
        let index = number.checked_sub(self.forgotten)? as u32;
        let newer = || self.newer.get(index - self.older.len() as u32);
        self.older.get(index).or_else(newer).copied()
    }

    /// Leaves no bookmark that can be caught up from.
    fn forget_all(&mut self) {
        self.forgotten = self.end() + 1;
        (self.older, self.newer) = Default::default();
    }
}

impl Subdivision {
    /// Notes that the edge in a slot has come, gone or moved, or that what it blocks may have changed.
    /// O(1), and never fails: a journal that is out of memory starts afresh.
    pub(crate) fn note_change(&mut self, edge: u32) {
        let limit = LEAST_LIMIT + self.topology().edges.slot_count();
        let journal = &mut self.journal;
        if !*journal.has_reader.get_mut() {
            return;
        }
        if journal.newer.len() >= limit {
            journal.forgotten += journal.older.len() as u64;
            journal.older = std::mem::take(&mut journal.newer);
        }
        if journal.newer.try_push(edge).is_err() {
            journal.forget_all();
        }
    }

    /// Notes once more what was noted between two bookmarks. Returns those round the new entries.
    pub(crate) fn note_again(&mut self, [from, to]: [Bookmark; 2]) -> [Bookmark; 2] {
        let start = self.bookmark();
        for number in from.0..to.0 {
            let Some(edge) = self.journal.entry(number) else {
                self.journal.forget_all();
                break;
            };
            self.note_change(edge);
        }
        [start, self.bookmark()]
    }

    /// Whether changes are being noted.
    pub(crate) fn is_watched(&self) -> bool {
        self.journal.has_reader.load(Ordering::Relaxed)
    }

    pub(crate) fn bookmark(&self) -> Bookmark {
        if !self.is_watched() {
            self.journal.has_reader.store(true, Ordering::Relaxed);
        }
        Bookmark(self.journal.end())
    }

    /// The slots noted since a bookmark, with repeats, unless the journal has forgotten some. A rollback
    /// may have taken some of the slots away.
    pub(crate) fn changes_since(&self, mark: Bookmark) -> Option<impl Iterator<Item = u32>> {
        let entries = (mark.0..self.journal.end()).filter_map(|number| self.journal.entry(number));
        (mark.0 >= self.journal.forgotten).then_some(entries)
    }
}

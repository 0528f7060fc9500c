//! The edges that recent edits have touched, for structures that catch up when they are next read.

use std::sync::atomic::{AtomicBool, Ordering};

use super::Subdivision;
use crate::tree::Table;

/// A journal may always grow this long, however small the map.
const LEAST_LIMIT: usize = 1024;

/// A moment in a map's history: the number of entries written before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bookmark(u64);

#[derive(Debug, Default)]
pub(super) struct Journal {
    edges: Table<u32>,
    /// The entries that have been dropped.
    forgotten: u64,
    /// Nothing is written until somebody has taken a bookmark.
    has_reader: AtomicBool,
}

impl Clone for Journal {
    fn clone(&self) -> Self {
        Journal {
            edges: self.edges.clone(),
            forgotten: self.forgotten,
            has_reader: self.has_reader.load(Ordering::Relaxed).into(),
        }
    }
}

impl Subdivision {
    /// Notes that the edge in a slot has come, gone or moved, or that what it blocks may have changed.
    /// O(1), and never fails: a journal that is longer than the map, or out of memory, starts afresh.
    pub(crate) fn note_change(&mut self, edge: u32) {
        let limit = LEAST_LIMIT + self.topology().edges.slot_count();
        let journal = &mut self.journal;
        if !*journal.has_reader.get_mut() {
            return;
        }
        if journal.edges.len() < limit && journal.edges.reserve(1).is_ok() {
            journal.edges.push(edge);
        } else {
            journal.forgotten += journal.edges.len() as u64 + 1;
            journal.edges = Table::default();
        }
    }

    /// Whether changes are being noted.
    pub(crate) fn is_watched(&self) -> bool {
        self.journal.has_reader.load(Ordering::Relaxed)
    }

    pub(crate) fn bookmark(&self) -> Bookmark {
        let journal = &self.journal;
        if !journal.has_reader.load(Ordering::Relaxed) {
            journal.has_reader.store(true, Ordering::Relaxed);
        }
        Bookmark(journal.forgotten + journal.edges.len() as u64)
    }

    /// The slots noted since a bookmark, with repeats, unless the journal has forgotten some.
    pub(crate) fn changes_since(&self, mark: Bookmark) -> Option<impl Iterator<Item = u32>> {
        let Journal { edges, .. } = &self.journal;
        let first = mark.0.checked_sub(self.journal.forgotten)?;
        Some((first as u32..edges.len() as u32).map(|entry| edges[entry]))
    }
}

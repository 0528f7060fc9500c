//! The long edges that touch a divided cell and are not listed in its parts.
//!
//! They are remembered so that the cell can recover when the crowd thins, as if it had never come.

use std::cmp::Ordering;

use super::item::Mark;
use crate::error::Result;
use crate::tree::{NONE, Sequence, Table, rewind};

/// Sorts an edge that is too long for the parts after those that could be listed there.
const TOO_LONG: u32 = 1 << 31;

#[derive(Clone, Copy, Debug)]
struct Entry {
    key: u32,
    children: [u32; 2],
    height: u8,
}

/// An ordered set of walls for each node of the grid.
#[derive(Clone, Debug)]
pub(super) struct Backlogs {
    roots: Table<u32>,
    entries: Table<Entry>,
    /// The first released entry. Each has the next as its key.
    released: u32,
    len: usize,
}

rewind!(Backlogs, parts: [roots, entries], values: [released, len]);

impl Default for Backlogs {
    fn default() -> Self {
        Backlogs {
            roots: Table::default(),
            entries: Table::default(),
            released: NONE,
            len: 0,
        }
    }
}

fn key_of(wall: Mark, fits: bool) -> u32 {
    wall.bits() | if fits { 0 } else { TOO_LONG }
}

fn order(key: u32) -> impl Fn(&Backlogs, u32) -> Ordering {
    move |backlogs, other| key.cmp(&backlogs.entries[other].key)
}

impl Backlogs {
    pub(super) fn reserve(&mut self, nodes: usize) -> Result<()> {
        self.roots.reserve(nodes)
    }

    pub(super) fn clear_all(&mut self) {
        self.roots.clear();
        self.entries.clear();
        (self.released, self.len) = (NONE, 0);
    }

    /// Gives a new node an empty backlog.
    pub(super) fn open(&mut self, node: u32) {
        self.roots.put(node, NONE);
    }

    /// The total length of all backlogs.
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn is_empty(&self, node: u32) -> bool {
        self.roots[node] == NONE
    }

    /// Whether a backlog has no more than a few dozen walls.
    pub(super) fn is_short(&self, node: u32) -> bool {
        self.height(self.roots[node]) <= 6
    }

    /// Returns whether there was the memory.
    pub(super) fn add(&mut self, node: u32, wall: Mark, fits: bool) -> bool {
        let key = key_of(wall, fits);
        let (mut slot, children, height) = (self.released, [NONE; 2], 0);
        if slot != NONE {
            self.released = self.entries[slot].key;
        } else if self.entries.reserve(1).is_ok() {
            slot = self.entries.len() as u32;
        } else {
            return false;
        }
        let entry = Entry {
            key,
            children,
            height,
        };
        self.entries.put(slot, entry);
        self.roots[node] = self.insert(self.roots[node], slot, &order(key));
        self.len += 1;
        true
    }

    /// Returns whether the wall was there.
    pub(super) fn take(&mut self, node: u32, wall: Mark, fits: bool) -> bool {
        let (key, mut at) = (key_of(wall, fits), self.roots[node]);
        while at != NONE && self.entries[at].key != key {
            at = self.children(at)[usize::from(key > self.entries[at].key)];
        }
        if at != NONE {
            self.roots[node] = self.remove(self.roots[node], at, &order(key));
            self.release(at);
        }
        at != NONE
    }

    /// Takes a wall that could be listed in the parts, if there is one.
    pub(super) fn take_fitting(&mut self, node: u32) -> Option<Mark> {
        let mut first = Some(self.roots[node]).filter(|&root| root != NONE)?;
        while self.children(first)[0] != NONE {
            first = self.children(first)[0];
        }
        let wall = Mark::wall(self.entries[first].key & !TOO_LONG);
        self.take(node, wall, true).then_some(wall)
    }

    pub(super) fn clear(&mut self, node: u32) {
        let root = std::mem::replace(&mut self.roots[node], NONE);
        self.release_below(root);
    }

    fn release_below(&mut self, at: u32) {
        if at != NONE {
            for child in self.children(at) {
                self.release_below(child);
            }
            self.release(at);
        }
    }

    fn release(&mut self, at: u32) {
        self.entries[at].key = std::mem::replace(&mut self.released, at);
        self.len -= 1;
    }

    /// Visits the walls until one is refused. Returns whether none was.
    pub(super) fn all(&self, node: u32, accepts: &mut impl FnMut(Mark) -> bool) -> bool {
        self.all_below(self.roots[node], accepts)
    }

    fn all_below(&self, at: u32, accepts: &mut impl FnMut(Mark) -> bool) -> bool {
        at == NONE
            || (accepts(Mark::wall(self.entries[at].key & !TOO_LONG))
                && (self.children(at).iter()).all(|&child| self.all_below(child, accepts)))
    }
}

impl Sequence for Backlogs {
    fn children(&self, at: u32) -> [u32; 2] {
        self.entries[at].children
    }

    fn stored_height(&self, at: u32) -> u8 {
        self.entries[at].height
    }

    fn store(&mut self, at: u32, children: [u32; 2], height: u8) {
        let entry = &mut self.entries[at];
        (entry.children, entry.height) = (children, height);
    }
}

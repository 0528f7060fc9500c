//! What a sweep line meets, from the bottom up.

use std::ops::{Index, IndexMut};

use crate::error::Result;
use crate::tree::{Arena, NONE, Sequence};
use crate::work;

#[derive(Clone)]
struct Slot<T> {
    item: T,
    /// The slots below and above.
    neighbours: [u32; 2],
    children: [u32; 2],
    parent: u32,
    height: u8,
}

/// A list with a search tree over it. It is edited by position, so an edit compares nothing.
pub(crate) struct Status<T> {
    slots: Arena<Slot<T>>,
    root: u32,
    lowest: u32,
}

impl<T: Clone> Status<T> {
    pub(crate) fn new() -> Self {
        Status {
            slots: Arena::default(),
            root: NONE,
            lowest: NONE,
        }
    }

    #[inline]
    pub(crate) fn below(&self, slot: u32) -> u32 {
        self.slots[slot].neighbours[0]
    }

    /// The slot above `slot`. The lowest one is above [`NONE`].
    #[inline]
    pub(crate) fn above(&self, slot: u32) -> u32 {
        if slot == NONE {
            self.lowest
        } else {
            self.slots[slot].neighbours[1]
        }
    }

    /// The highest slot whose item is low, or [`NONE`]. All low items lie below all others.
    #[inline]
    pub(crate) fn highest(&self, is_low: impl Fn(&T) -> bool) -> u32 {
        let (mut found, mut node) = (NONE, self.root);
        while node != NONE {
            work::tick();
            let low = is_low(&self.slots[node].item);
            if low {
                found = node;
            }
            node = self.slots[node].children[usize::from(low)];
        }
        found
    }

    /// Adds `item` just above the slot `below`, or at the bottom for [`NONE`].
    pub(crate) fn insert_above(&mut self, below: u32, item: T) -> Result<u32> {
        self.slots.reserve(1)?;
        let above = self.above(below);
        let slot = self.slots.insert(Slot {
            item,
            neighbours: [NONE; 2],
            children: [NONE; 2],
            parent: NONE,
            height: 1,
        });
        self.make_neighbours(below, slot);
        self.make_neighbours(slot, above);
        // Of two neighbours, one has no subtree on the side of the other.
        if below != NONE && self.slots[below].children[1] == NONE {
            self.graft((below, 1), slot);
        } else {
            self.graft((above, 0), slot);
        }
        Ok(slot)
    }

    pub(crate) fn remove(&mut self, slot: u32) -> Result<()> {
        self.slots.reserve(1)?;
        let ([below, above], [before, after]) =
            (self.slots[slot].neighbours, self.slots[slot].children);
        self.make_neighbours(below, above);
        let place = self.place(slot);
        let rest = self.concatenate(before, after);
        self.graft(place, rest);
        self.slots.release(slot);
        Ok(())
    }

    fn make_neighbours(&mut self, below: u32, above: u32) {
        if below == NONE {
            self.lowest = above;
        } else {
            self.slots[below].neighbours[1] = above;
        }
        if above != NONE {
            self.slots[above].neighbours[0] = below;
        }
    }

    /// The parent of `node`, and which of its children `node` is.
    fn place(&self, node: u32) -> (u32, usize) {
        let parent = self.slots[node].parent;
        let later = parent != NONE && self.slots[parent].children[1] == node;
        (parent, usize::from(later))
    }

    /// Hangs `tree` at a place, and restores the balance as far up as heights change.
    fn graft(&mut self, (mut parent, mut side): (u32, usize), mut tree: u32) {
        while parent != NONE {
            let (place, height) = (self.place(parent), self.slots[parent].height);
            let mut children = self.slots[parent].children;
            children[side] = tree;
            tree = self.join(children[0], parent, children[1]);
            if tree == parent && self.slots[tree].height == height {
                return;
            }
            (parent, side) = place;
        }
        self.root = tree;
        if tree != NONE {
            self.slots[tree].parent = NONE;
        }
    }
}

impl<T: Clone> Sequence for Status<T> {
    #[inline]
    fn children(&self, node: u32) -> [u32; 2] {
        self.slots[node].children
    }

    #[inline]
    fn stored_height(&self, node: u32) -> u8 {
        self.slots[node].height
    }

    #[inline]
    fn store(&mut self, node: u32, children: [u32; 2], height: u8) {
        self.slots[node].children = children;
        self.slots[node].height = height;
        for child in children {
            if child != NONE {
                self.slots[child].parent = node;
            }
        }
    }
}

impl<T: Clone> Index<u32> for Status<T> {
    type Output = T;

    #[inline]
    fn index(&self, slot: u32) -> &T {
        &self.slots[slot].item
    }
}

impl<T: Clone> IndexMut<u32> for Status<T> {
    #[inline]
    fn index_mut(&mut self, slot: u32) -> &mut T {
        &mut self.slots[slot].item
    }
}

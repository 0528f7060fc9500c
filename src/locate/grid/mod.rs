//! An adaptive grid over the walls and isolated vertices: the fast front for locating and shooting.
//!
//! Cells are found in floating point and every decision inside them is exact. The grid may decline
//! any query, as where long edges crowd or its budget runs out; the guaranteed search then answers.
//! An edit visits a bounded number of cells.

mod backlog;
mod cast;
mod check;
mod contact;
mod edit;
mod fill;
mod find;
mod item;
mod lattice;
mod leaves;
mod near;
mod recover;
mod stencil;
mod window;
mod witness;

pub(crate) use cast::Impact;
pub(crate) use find::{GROUP, Whereabouts};
pub(crate) use item::Mark;
pub(crate) use window::Listed;

use smallvec::SmallVec;

use crate::tree::{Arena, rewind};
use crate::work;
use backlog::Backlogs;
use item::Item;
use lattice::{Lattice, Square};
use leaves::{Leaf, Leaves};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cell {
    /// Nothing touches it. It is in the face of `witness`, if any, which was found in the sibling `source`.
    Empty { witness: Mark, source: u8 },
    /// `occupied` has a bit for each of its 16 parts that something may touch, so that a ray can
    /// pass it by unread.
    Leaf { leaf: Leaf, occupied: u16 },
    /// It is divided four by four.
    Node { node: u32, occupied: u16 },
    /// It is divided, but some long edges wait in its backlog instead of being listed in its parts.
    /// So many more are `lost`, for want of memory.
    Blocked { node: u32, lost: u16 },
    /// So many items touch it, and it is too small to divide or memory has run out.
    Crowded(u32),
}

impl Cell {
    const VOID: Cell = Cell::Empty {
        witness: Mark::NONE,
        source: 0,
    };

    #[inline]
    fn is_empty(self) -> bool {
        matches!(self, Cell::Empty { .. })
    }
}

/// The parts of a cell, row by row from the bottom left.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Node([Cell; 16]);

impl Node {
    /// A bit for each part that is not empty.
    fn occupied(&self) -> u16 {
        (0..16).fold(0, |mask, index| {
            mask | u16::from(!self.0[index].is_empty()) << index
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Grid {
    /// Fitted to the map once it has a few items. Until then they wait in `unplaced`.
    lattice: Option<Lattice>,
    unplaced: SmallVec<[Item; edit::FEWEST]>,
    root: Cell,
    root_square: Square,
    nodes: Arena<Node>,
    leaves: Leaves,
    backlogs: Backlogs,
    items: usize,
    /// Items beyond the lattice's range. While there are any, the grid declines every query.
    strays: usize,
}

rewind!(
    Grid,
    parts: [nodes, leaves, backlogs],
    values: [lattice, unplaced, root, root_square, items, strays]
);

impl Grid {
    /// Whether it is likely to be out of the cache.
    fn is_large(&self) -> bool {
        self.leaves.listed() > 30_000
    }

    #[inline(always)]
    fn usable_lattice(&self) -> Option<&Lattice> {
        self.lattice
            .as_ref()
            .filter(|_| self.strays == 0 && !work::grid_is_off())
    }
}

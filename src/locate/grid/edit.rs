//! Building the grid and keeping it up. Where memory runs out, a cell is merely left crowded.

use super::backlog::Backlogs;
use super::fill::ROOMY;
use super::item::{Item, Mark};
use super::lattice::{Lattice, Square, Trace, each_bit};
use super::leaves::{LARGEST, Leaves};
use super::{Cell, Grid, Node};
use crate::error::Result;
use crate::geom::Bounds;
use crate::topology::Topology;
use crate::tree::Arena;
use crate::work;

/// A map with fewer items has no lattice yet.
pub(super) const FEWEST: usize = 8;
/// The edges of a backlog that move into the parts when a long edge leaves its cell, if there is room.
const CAUGHT_UP: usize = 2;

impl Grid {
    pub(crate) fn new(topology: &Topology, marks: impl Iterator<Item = Mark>) -> Result<Self> {
        let items = work::collected(marks.map(|mark| Item::new(topology, mark)))?;
        if items.len() < FEWEST {
            return Ok(Grid::unfitted(&items));
        }
        let mut grid = Grid {
            nodes: Arena::with_capacity(items.len() / 12)?,
            leaves: Leaves::with_capacity(items.len() + items.len() / 4)?,
            items: items.len(),
            ..Grid::unfitted(&[])
        };
        let mut outcome = Ok(());
        grid.fit(&items, &mut |count| {
            outcome = outcome.clone().and_then(|()| work::checkpoint_after(count));
            outcome.is_ok()
        });
        outcome.map(|()| grid)
    }

    fn unfitted(unplaced: &[Item]) -> Self {
        Grid {
            lattice: None,
            items: unplaced.len(),
            unplaced: unplaced.into(),
            root: Cell::VOID,
            root_square: Square::WHOLE,
            nodes: Arena::default(),
            leaves: Leaves::default(),
            backlogs: Backlogs::default(),
            strays: 0,
        }
    }

    fn fit(&mut self, items: &[Item], go_on: &mut impl FnMut(usize) -> bool) {
        // A small map is the likelier to outgrow its first extent, and a large one to have fine detail.
        self.root_square = Square::first_root(if items.len() < 1024 { 20 } else { 24 });
        let bounds = Bounds::of(items.iter().flat_map(|item| [item.low, item.high]));
        let lattice = *self
            .lattice
            .insert(Lattice::fitted(bounds, self.root_square));
        self.root = self.cell_of(&lattice, self.root_square, items, go_on);
    }

    /// Makes room for what an edit cannot do without.
    pub(crate) fn reserve_nodes(&mut self, nodes: usize) -> Result<()> {
        self.backlogs.reserve(nodes)?;
        self.nodes.reserve(nodes)
    }

    pub(super) fn new_node(&mut self) -> u32 {
        let node = self.nodes.insert(Node([Cell::VOID; 16]));
        self.backlogs.open(node);
        node
    }

    /// Adds a wall or an isolated vertex.
    pub(crate) fn insert(&mut self, topology: &Topology, mark: Mark) {
        let item = Item::new(topology, mark);
        self.items += 1;
        let Some(lattice) = self.lattice else {
            self.unplaced.push(item);
            if self.items == FEWEST {
                let items = std::mem::take(&mut self.unplaced);
                self.fit(&items, &mut |_| true);
            }
            return;
        };
        let trace = lattice.trace(&item);
        if !trace.is_inside(Square::WHOLE) {
            self.strays += 1;
            return;
        }
        while !trace.is_inside(self.root_square) {
            self.widen(&lattice);
        }
        self.root = self.change(
            &Change {
                topology,
                lattice,
                item,
                trace,
                adds: true,
            },
            self.root,
            self.root_square,
        );
    }

    /// Takes out a wall or an isolated vertex that is still in the topology.
    pub(crate) fn remove(&mut self, topology: &Topology, mark: Mark) {
        let item = Item::new(topology, mark);
        self.items -= 1;
        let Some(lattice) = self.lattice else {
            return self.unplaced.retain(|other| *other != item);
        };
        let trace = lattice.trace(&item);
        if self.items == 0 {
            // What comes next may be somewhere else, or at another scale.
            (self.lattice, self.strays) = (None, 0);
            (self.root, self.root_square) = (Cell::VOID, Square::WHOLE);
            self.nodes.clear();
            self.leaves.clear();
            self.backlogs.clear_all();
        } else if trace.is_inside(Square::WHOLE) {
            self.root = self.change(
                &Change {
                    topology,
                    lattice,
                    item,
                    trace,
                    adds: false,
                },
                self.root,
                self.root_square,
            );
        } else {
            self.strays -= 1;
        }
    }

    /// Makes the root a part of a new one.
    fn widen(&mut self, lattice: &Lattice) {
        let old = self.root_square;
        self.root_square = Square::around(old.x, old.y, old.bits + 2);
        if !self.root.is_empty() {
            let node = self.new_node();
            self.nodes[node].0[old.index()] = self.root;
            self.find_witnesses(lattice, node, self.root_square, u16::MAX);
            self.root = self.divided(node, 0);
        }
    }

    /// Applies a change to a cell that its item touches.
    fn change(&mut self, change: &Change, cell: Cell, square: Square) -> Cell {
        let counted = |count: u32| if change.adds { count + 1 } else { count - 1 };
        let (node, lost) = match cell {
            Cell::Node { node, .. } if change.trace.fits_parts_of(square) => {
                self.change_parts(change, node, square);
                return self.settled(change, node, 0, square);
            }
            Cell::Node { node, .. } => (node, 0),
            Cell::Blocked { node, lost } => (node, lost),
            Cell::Crowded(count) if counted(count) == 0 => return Cell::VOID,
            Cell::Crowded(count) => return Cell::Crowded(counted(count)),
            Cell::Empty { .. } | Cell::Leaf { .. } => {
                return self.change_leaf(change, cell, square);
            }
        };
        let (mark, fits) = (change.item.mark, change.trace.fits_parts_of(square));
        let is_long = !change.trace.is_short_in(square);
        let is_in_backlog = is_long
            && match change.adds {
                true => !(fits && self.can_afford(0)) && self.backlogs.add(node, mark, fits),
                false => self.backlogs.take(node, mark, fits),
            };
        if !is_in_backlog && fits {
            self.change_parts(change, node, square);
        } else if !is_in_backlog && lost < u16::MAX {
            // A count that has run over stays so, and the cell blocked.
            return self.divided(node, counted(lost.into()) as u16);
        }
        if is_long && !change.adds {
            self.catch_up(change, node, square);
        }
        self.settled(change, node, lost, square)
    }

    /// The cell of a node that has changed, which is a leaf again if little is left in it.
    fn settled(&mut self, change: &Change, node: u32, lost: u16, square: Square) -> Cell {
        let cell = self.divided(node, lost);
        match self.most_merged(cell).filter(|_| !change.adds) {
            Some(most) => self.merged(change.topology, &change.lattice, cell, square, most),
            None => cell,
        }
    }

    /// Lists some edges of a node's backlog in its parts.
    fn catch_up(&mut self, change: &Change, node: u32, square: Square) {
        for _ in 0..CAUGHT_UP {
            if (self.can_afford(0) || self.backlogs.is_short(node))
                && let Some(wall) = self.backlogs.take_fitting(node)
            {
                let item = Item::new(change.topology, wall);
                let arrival = Change {
                    item,
                    trace: change.lattice.trace(&item),
                    adds: true,
                    ..*change
                };
                self.change_parts(&arrival, node, square);
            }
        }
    }

    fn change_parts(&mut self, change: &Change, node: u32, square: Square) {
        let mut stale = change.trace.parts(square);
        for index in each_bit(stale) {
            let before = self.nodes[node].0[index];
            let after = self.change(change, before, square.part(index));
            self.nodes[node].0[index] = after;
            if before.is_empty() != after.is_empty() {
                stale = u16::MAX;
            }
        }
        self.find_witnesses(&change.lattice, node, square, stale);
    }

    pub(super) fn divided(&mut self, node: u32, lost: u16) -> Cell {
        match self.nodes[node].occupied() {
            _ if lost > 0 || !self.backlogs.is_empty(node) => Cell::Blocked { node, lost },
            0 => {
                self.nodes.release(node);
                Cell::VOID
            }
            occupied => Cell::Node { node, occupied },
        }
    }

    #[inline(never)]
    fn change_leaf(&mut self, change: &Change, cell: Cell, square: Square) -> Cell {
        let mut buffer = [Item::UNUSED; LARGEST + 1];
        let mut len = if let Cell::Leaf { leaf, .. } = cell {
            self.leaves.take(leaf, &mut buffer)
        } else {
            0
        };
        if change.adds {
            (buffer[len], len) = (change.item, len + 1);
        } else {
            let at = buffer[..len].iter().position(|item| *item == change.item);
            buffer[at.expect("an item is listed wherever it touches")] = buffer[len - 1];
            len -= 1;
        }
        // A division that was not worth it is tried again only after some more items. And an edge
        // divides only the cells at its ends, unless it must, so that a long one stays cheap.
        let ends_here = change
            .trace
            .0
            .iter()
            .any(|&end| square.bounds().contains(end));
        if len > LARGEST || (change.adds && ends_here && len > ROOMY && len % ROOMY == 1) {
            self.cell_of(&change.lattice, square, &buffer[..len], &mut |_| true)
        } else {
            // Clearing the parts that an item leaves would take a test of every other.
            let before = if let Cell::Leaf { occupied, .. } = cell {
                occupied
            } else {
                0
            };
            let added = &buffer[len - usize::from(change.adds)..len];
            self.undivided(&buffer[..len], || {
                before | change.lattice.occupied(added, square)
            })
        }
    }
}

/// An item that comes or goes.
struct Change<'a> {
    topology: &'a Topology,
    lattice: Lattice,
    item: Item,
    trace: Trace,
    adds: bool,
}

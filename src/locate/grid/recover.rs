//! Making a leaf again of a divided cell that few items touch.

use super::fill::ROOMY;
use super::item::{Item, Mark};
use super::lattice::{Lattice, Square};
use super::leaves::LARGEST;
use super::{Cell, Grid};
use crate::topology::Topology;
use crate::work;

/// What is in a cell, each item once.
struct Census {
    marks: [Mark; LARGEST],
    len: usize,
    most: usize,
    nodes: usize,
}

impl Census {
    /// Returns whether there is room.
    fn admit(&mut self, mark: Mark) -> bool {
        work::tick();
        if !self.marks[..self.len].contains(&mark) {
            let Some(free) = self.marks[..self.most].get_mut(self.len) else {
                return false;
            };
            *free = mark;
            self.len += 1;
        }
        true
    }
}

impl Grid {
    /// The most items with which a cell is better off as a leaf, unless it plainly has more. That is so
    /// far below the number that divides it that no edge which comes and goes does both.
    pub(super) fn most_merged(&self, cell: Cell) -> Option<usize> {
        let is_small = |part: &Cell| match part {
            Cell::Leaf { leaf, .. } => leaf.len() <= ROOMY / 4,
            _ => part.is_empty(),
        };
        match cell {
            Cell::Node { node, .. } => self.nodes[node].0.iter().all(is_small).then_some(ROOMY / 2),
            Cell::Blocked { node, .. } => self.backlogs.is_short(node).then_some(LARGEST - 8),
            _ => None,
        }
    }

    /// The leaf for a cell if it has at `most` so many items, and otherwise the cell.
    #[inline(never)]
    pub(super) fn merged(
        &mut self,
        topology: &Topology,
        lattice: &Lattice,
        cell: Cell,
        square: Square,
        most: usize,
    ) -> Cell {
        let mut census = Census {
            marks: [Mark::NONE; LARGEST],
            most,
            len: 0,
            nodes: 0,
        };
        if !self.count(cell, &mut census) || self.nodes.reserve(census.nodes).is_err() {
            return cell;
        }
        let mut items = [Item::UNUSED; LARGEST];
        self.dismantle(cell, &mut items);
        for (item, &mark) in items.iter_mut().zip(&census.marks[..census.len]) {
            *item = Item::new(topology, mark);
        }
        let items = &items[..census.len];
        self.undivided(items, || lattice.occupied(items, square))
    }

    /// Returns whether all the items of a cell are known, and few.
    fn count(&self, cell: Cell, census: &mut Census) -> bool {
        match cell {
            Cell::Empty { .. } => true,
            Cell::Leaf { leaf, .. } => {
                (self.leaves.items(leaf).iter()).all(|item| census.admit(item.mark))
            }
            Cell::Node { node, .. } | Cell::Blocked { node, lost: 0 } => {
                census.nodes += 1;
                self.backlogs.all(node, &mut |wall| census.admit(wall))
                    && (self.nodes[node].0.iter()).all(|&part| self.count(part, census))
            }
            Cell::Blocked { .. } | Cell::Crowded(_) => false,
        }
    }

    fn dismantle(&mut self, cell: Cell, buffer: &mut [Item]) {
        match cell {
            Cell::Leaf { leaf, .. } => _ = self.leaves.take(leaf, buffer),
            Cell::Node { node, .. } | Cell::Blocked { node, .. } => {
                for part in self.nodes[node].0 {
                    self.dismantle(part, buffer);
                }
                self.backlogs.clear(node);
                self.nodes.release(node);
            }
            Cell::Empty { .. } | Cell::Crowded(_) => {}
        }
    }
}

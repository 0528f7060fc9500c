//! Building the grid and keeping it up. Where memory runs out, a cell is merely left crowded.

use super::item::{Item, Mark};
use super::lattice::{Lattice, Square, Trace, each_bit};
use super::leaves::{LARGEST, Leaves};
use super::{Cell, Grid, Node};
use crate::error::Result;
use crate::geom::{Bounds, Point};
use crate::topology::Topology;
use crate::tree::{Arena, collected, reserve};

/// A leaf with more items than this is divided, if that thins them out.
const ROOMY: usize = 20;
/// A map with fewer items has no lattice yet.
const FEWEST: usize = 8;
/// Divisions that mostly copy long edges stop once the leaves list each item this often.
const MOST_COPIES: usize = 4;

impl Grid {
    pub(crate) fn new(topology: &Topology, marks: impl Iterator<Item = Mark>) -> Result<Self> {
        let items = collected(marks.map(|mark| Item::new(topology, mark)))?;
        if items.len() < FEWEST {
            return Ok(Grid::unfitted(items));
        }
        let mut grid = Grid {
            nodes: Arena::with_capacity(items.len() / 12)?,
            leaves: Leaves::with_capacity(items.len() + items.len() / 4)?,
            items: items.len(),
            ..Grid::unfitted(Vec::new())
        };
        grid.fit(&items);
        Ok(grid)
    }

    fn unfitted(unplaced: Vec<Item>) -> Self {
        Grid {
            lattice: None,
            items: unplaced.len(),
            unplaced,
            root: Cell::VOID,
            root_square: Square::FIRST_ROOT,
            nodes: Arena::default(),
            leaves: Leaves::default(),
            strays: 0,
        }
    }

    fn fit(&mut self, items: &[Item]) {
        let lattice = Lattice::fitted(Bounds::of(
            items.iter().flat_map(|item| [item.low, item.high]),
        ));
        self.lattice = Some(lattice);
        let mut members = Vec::new();
        self.root = Cell::Crowded(items.len() as u32);
        if reserve(&mut members, 3 * items.len()).is_ok() {
            members.extend((0..items.len() as u32).map(|item| Member { item, parts: 0 }));
            self.root = self.fill(&lattice, Square::FIRST_ROOT, items, &mut members, 0);
        }
    }

    /// Makes room for what an edit cannot do without.
    pub(crate) fn reserve(&mut self, nodes: usize) -> Result<()> {
        reserve(
            &mut self.unplaced,
            if self.lattice.is_none() { FEWEST } else { 0 },
        )?;
        self.nodes.reserve(nodes)
    }

    /// Adds a wall or an isolated vertex.
    pub(crate) fn insert(&mut self, topology: &Topology, mark: Mark) {
        let item = Item::new(topology, mark);
        self.items += 1;
        let Some(lattice) = self.lattice else {
            self.unplaced.push(item);
            if self.items == FEWEST {
                let items = std::mem::take(&mut self.unplaced);
                self.fit(&items);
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
            *self = Grid::unfitted(Vec::new());
        } else if trace.is_inside(Square::WHOLE) {
            self.root = self.change(
                &Change {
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
            let mut parts = Node([Cell::VOID; 16]);
            parts.0[old.index()] = self.root;
            let node = self.nodes.insert(parts);
            self.find_witnesses(lattice, node, self.root_square, u16::MAX);
            self.root = Cell::Node(node);
        }
    }

    /// Applies a change to a cell that its item touches.
    fn change(&mut self, change: &Change, cell: Cell, square: Square) -> Cell {
        let counted = |count: u32| if change.adds { count + 1 } else { count - 1 };
        let (node, blockers) = match cell {
            Cell::Node(node) => (node, 0),
            Cell::Blocked { node, edges } => (node, edges),
            Cell::Crowded(count) if counted(count) == 0 => return Cell::VOID,
            Cell::Crowded(count) => return Cell::Crowded(counted(count)),
            Cell::Empty { .. } | Cell::Leaf(_) => return self.change_leaf(change, cell, square),
        };
        if !change.trace.fits_parts_of(square) {
            // A count that has run over stays so, and the cell blocked.
            let blockers = if blockers == u16::MAX {
                blockers
            } else {
                counted(blockers.into()) as u16
            };
            return self.divided(node, blockers);
        }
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
        self.divided(node, blockers)
    }

    fn divided(&mut self, node: u32, blockers: u16) -> Cell {
        if blockers > 0 {
            Cell::Blocked {
                node,
                edges: blockers,
            }
        } else if self.nodes[node].0.iter().all(|part| part.is_empty()) {
            self.nodes.release(node);
            Cell::VOID
        } else {
            Cell::Node(node)
        }
    }

    #[inline(never)]
    fn change_leaf(&mut self, change: &Change, cell: Cell, square: Square) -> Cell {
        let mut buffer = [Item::UNUSED; LARGEST + 1];
        let mut len = if let Cell::Leaf(leaf) = cell {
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
        let (items, mut members) = (&buffer[..len], Vec::new());
        // A division that was not worth it is tried again only after some more items.
        let may_divide = change.adds && len > ROOMY && (len % ROOMY == 1 || len > LARGEST);
        if may_divide && reserve(&mut members, 8 * len).is_ok() {
            members.extend((0..len as u32).map(|item| Member { item, parts: 0 }));
            return self.fill(&change.lattice, square, items, &mut members, 0);
        }
        self.undivided(items)
    }

    fn undivided(&mut self, items: &[Item]) -> Cell {
        match items.len() {
            0 => Cell::VOID,
            len @ 1..=LARGEST => self
                .leaves
                .store(items)
                .map_or(Cell::Crowded(len as u32), Cell::Leaf),
            len => Cell::Crowded(len as u32),
        }
    }

    /// The cell of the items that `members[first..]` name. `members` is a stack, left as it was.
    fn fill(
        &mut self,
        lattice: &Lattice,
        square: Square,
        items: &[Item],
        members: &mut Vec<Member>,
        first: usize,
    ) -> Cell {
        let (end, count) = (members.len(), members.len() - first);
        if count > ROOMY && square.bits > 0 {
            let (mut copies, mut blockers, mut occupied) = (0, 0, 0);
            for member in &mut members[first..] {
                let trace = lattice.trace(&items[member.item as usize]);
                member.parts = if trace.fits_parts_of(square) {
                    trace.parts(square)
                } else {
                    0
                };
                copies += member.parts.count_ones() as usize;
                blockers += usize::from(member.parts == 0);
                occupied |= member.parts;
            }
            let thins_out = blockers == 0 && copies <= 2 * count;
            let affordable = self.leaves.listed() + copies <= MOST_COPIES * self.items + 4096
                && blockers < count / 2;
            let is_wanted = thins_out || (affordable && (count > LARGEST || blockers == 0));
            if is_wanted && reserve(members, count).is_ok() && self.nodes.reserve(16).is_ok() {
                let node = self.nodes.insert(Node([Cell::VOID; 16]));
                for index in each_bit(occupied) {
                    for at in first..end {
                        if members[at].parts & 1 << index != 0 {
                            members.push(members[at]);
                        }
                    }
                    self.nodes[node].0[index] =
                        self.fill(lattice, square.part(index), items, members, end);
                    members.truncate(end);
                }
                self.find_witnesses(lattice, node, square, u16::MAX);
                return self.divided(node, blockers.try_into().unwrap_or(u16::MAX));
            }
        }
        if count > LARGEST {
            return Cell::Crowded(count as u32);
        }
        let mut buffer = [Item::UNUSED; LARGEST];
        for (slot, member) in buffer.iter_mut().zip(&members[first..]) {
            *slot = items[member.item as usize];
        }
        self.undivided(&buffer[..count])
    }

    /// Finds anew the witnesses that came from the `stale` parts of a node. Empty parts that share a
    /// side are in one face, which is looked up just inside a part next to them. So a witness
    /// depends on nothing outside its node.
    fn find_witnesses(&mut self, lattice: &Lattice, node: u32, square: Square, stale: u16) {
        let parts = &self.nodes[node].0;
        let empty = (0..16).fold(0u16, |mask, index| {
            mask | u16::from(parts[index].is_empty()) << index
        });
        let neighbours =
            |mask: u16| (mask & 0x7777) << 1 | (mask & 0xeeee) >> 1 | mask << 4 | mask >> 4;
        let is_stale = |&index: &usize| matches!(parts[index], Cell::Empty { witness, source } if witness == Mark::NONE || stale & 1 << source != 0);
        let mut open = each_bit(empty)
            .filter(is_stale)
            .fold(0u16, |mask, index| mask | 1 << index);
        while open != 0 {
            let mut region = 1 << open.trailing_zeros();
            while neighbours(region) & empty & !region != 0 {
                region |= neighbours(region) & empty;
            }
            open &= !region;
            // A leaf is the quickest to ask, and the least likely to change.
            let border = neighbours(region) & !empty;
            let leaves = each_bit(border)
                .filter(|&index| matches!(self.nodes[node].0[index], Cell::Leaf(_)));
            let found = leaves.chain(each_bit(border)).find_map(|source| {
                let (inside, beside) = (
                    square.part(source),
                    (neighbours(1 << source) & region).trailing_zeros(),
                );
                let (Bounds { low, high }, centre) = (
                    inside.bounds(),
                    square.part(beside as usize).bounds().centre(),
                );
                let on_border =
                    Point::new(centre.x.clamp(low.x, high.x), centre.y.clamp(low.y, high.y));
                let witness =
                    self.witness(lattice, self.nodes[node].0[source], inside, on_border)?;
                Some(Cell::Empty {
                    witness,
                    source: source as u8,
                })
            });
            each_bit(region)
                .for_each(|index| self.nodes[node].0[index] = found.unwrap_or(Cell::VOID));
        }
    }
}

/// An item that comes or goes.
struct Change {
    lattice: Lattice,
    item: Item,
    trace: Trace,
    adds: bool,
}

/// An item of a cell that is being filled, and the parts of it that the item touches.
#[derive(Clone, Copy)]
struct Member {
    item: u32,
    parts: u16,
}

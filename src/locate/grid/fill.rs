//! Making the cell for some items: a leaf, or a node if dividing thins them out.

use super::item::Item;
use super::lattice::{Lattice, Square, each_bit};
use super::leaves::LARGEST;
use super::{Cell, Grid, Node};
use crate::tree::{reserve, with_capacity};

/// A leaf with more items than this is divided, if that thins them out.
pub(super) const ROOMY: usize = 20;
/// Divisions that mostly copy long edges stop once the leaves list each item this often.
const MOST_COPIES: usize = 4;

/// An item of a cell that is being filled, and the parts of it that the item touches.
#[derive(Clone, Copy)]
struct Member {
    item: u32,
    parts: u16,
}

impl Grid {
    /// The cell of the items that touch a square.
    pub(super) fn cell_of(&mut self, lattice: &Lattice, square: Square, items: &[Item]) -> Cell {
        let Ok(mut members) = with_capacity(3 * items.len()) else {
            return self.undivided(items, || lattice.occupied(items, square));
        };
        members.extend((0..items.len() as u32).map(|item| Member { item, parts: 0 }));
        self.fill(lattice, square, items, &mut members, 0)
    }

    pub(super) fn undivided(&mut self, items: &[Item], occupied: impl FnOnce() -> u16) -> Cell {
        if items.is_empty() {
            return Cell::VOID;
        }
        match (items.len() <= LARGEST).then(|| self.leaves.store(items)) {
            Some(Ok(leaf)) => Cell::Leaf {
                leaf,
                occupied: occupied(),
            },
            _ => Cell::Crowded(items.len() as u32),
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
        self.undivided(&buffer[..count], || {
            lattice.occupied(&buffer[..count], square)
        })
    }
}

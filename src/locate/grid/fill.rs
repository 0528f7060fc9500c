//! Making the cell for some items: a leaf, or a node if dividing thins them out.

use super::item::Item;
use super::lattice::{Lattice, Square, each_bit};
use super::leaves::LARGEST;
use super::{Cell, Grid};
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
    /// Whether there is room for so many more copies of long edges.
    pub(super) fn can_afford(&self, copies: usize) -> bool {
        let room = MOST_COPIES * self.items + 4096;
        self.leaves.listed() + copies <= room && self.backlogs.len() + copies <= 2 * room
    }

    /// The cell of the items that touch a square. Before a cell is divided, `go_on` is told how many
    /// items it has, and may leave it crowded.
    pub(super) fn cell_of(
        &mut self,
        lattice: &Lattice,
        square: Square,
        items: &[Item],
        go_on: &mut impl FnMut(usize) -> bool,
    ) -> Cell {
        let Ok(mut members) = with_capacity(3 * items.len()) else {
            return self.undivided(items, || lattice.occupied(items, square));
        };
        members.extend((0..items.len() as u32).map(|item| Member { item, parts: 0 }));
        self.fill(lattice, square, items, &mut members, 0, go_on)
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
        go_on: &mut impl FnMut(usize) -> bool,
    ) -> Cell {
        let (end, count) = (members.len(), members.len() - first);
        if count > ROOMY && square.bits > 0 && go_on(count) {
            let (mut copies, mut blockers) = (0, 0);
            for member in &mut members[first..] {
                let trace = lattice.trace(&items[member.item as usize]);
                member.parts = if trace.fits_parts_of(square) {
                    trace.parts(square)
                } else {
                    0
                };
                copies += member.parts.count_ones() as usize;
                blockers += usize::from(member.parts == 0);
            }
            let thins_out = blockers == 0 && copies <= 2 * count;
            let affordable = self.can_afford(copies) && blockers < count / 2;
            let is_wanted = thins_out || (affordable && (count > LARGEST || blockers == 0));
            if (is_wanted || count > LARGEST)
                && reserve(members, count).is_ok()
                && self.reserve_nodes(16).is_ok()
            {
                let (node, mut lost, mut occupied) = (self.new_node(), 0u16, 0);
                for member in &mut members[first..] {
                    let (item, fits) = (&items[member.item as usize], member.parts != 0);
                    let waits = !fits || !(is_wanted || lattice.trace(item).is_short_in(square));
                    if waits && self.backlogs.add(node, item.mark, fits) {
                        member.parts = 0;
                    } else if !fits {
                        lost = lost.saturating_add(1);
                    }
                    occupied |= member.parts;
                }
                for index in each_bit(occupied) {
                    for at in first..end {
                        if members[at].parts & 1 << index != 0 {
                            members.push(members[at]);
                        }
                    }
                    self.nodes[node].0[index] =
                        self.fill(lattice, square.part(index), items, members, end, go_on);
                    members.truncate(end);
                }
                self.find_witnesses(lattice, node, square, u16::MAX);
                return self.divided(node, lost);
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

//! The wall or vertex by which an empty cell knows its face.

use super::find::Finding;
use super::item::Mark;
use super::lattice::{Lattice, Square, each_bit};
use super::{Cell, Grid};
use crate::geom::{Bounds, Point};

impl Grid {
    /// Finds anew the witnesses that came from the `stale` parts of a node. Empty parts that share a
    /// side are in one face, which is looked up just inside a part next to them. So a witness
    /// depends on nothing outside its node.
    pub(super) fn find_witnesses(
        &mut self,
        lattice: &Lattice,
        node: u32,
        square: Square,
        stale: u16,
    ) {
        let parts = &self.nodes[node].0;
        let empty = !self.nodes[node].occupied();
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
                .filter(|&index| matches!(self.nodes[node].0[index], Cell::Leaf { .. }));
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

    /// Something on the boundary of the face at a lattice point that is on nothing.
    fn witness(&self, lattice: &Lattice, cell: Cell, square: Square, local: Point) -> Option<Mark> {
        let [x, y] = square.nearest(local);
        let (cell, bits) = self.descend(cell, square.bits, [x, y]);
        match self.find_in(
            lattice,
            cell,
            Square::around(x, y, bits),
            lattice.world(local),
        )? {
            Finding::Beside(witness) => Some(witness),
            Finding::On(_) => None,
        }
    }
}

//! Verifies the grid against the items that it should hold.

use super::item::{Item, Mark};
use super::lattice::{Lattice, Square, each_bit};
use super::{Cell, Grid};
use crate::error::{Result, ensure};
use crate::geom::{MAX_COORDINATE, Point};
use crate::topology::Topology;
use crate::tree::{collected, push};
use crate::work;

impl Grid {
    /// `is_beside` tells whether a point is in the face on the left of a half-edge.
    pub(crate) fn check(
        &self,
        topology: &Topology,
        marks: impl Iterator<Item = Mark>,
        is_beside: &impl Fn(Point, u32) -> bool,
    ) -> Result<()> {
        let mut items = collected(marks.map(|mark| Item::new(topology, mark)))?;
        ensure!(
            items.len() == self.items,
            "the grid counts {} items of {}",
            self.items,
            items.len()
        );
        let Some(lattice) = &self.lattice else {
            ensure!(
                same_items(&items, &self.unplaced),
                "the grid has lost an item before it was fitted"
            );
            return Ok(());
        };
        items.retain(|item| lattice.trace(item).is_inside(Square::WHOLE));
        ensure!(
            items.len() + self.strays == self.items,
            "the grid has miscounted its strays"
        );
        ensure!(
            items
                .iter()
                .all(|item| lattice.trace(item).is_inside(self.root_square)),
            "an item is outside the grid"
        );
        let is_witness = |square: Square, witness: Mark| {
            // A cell may reach past the range of coordinates, and even past the frame.
            let centre = lattice.world(square.bounds().centre());
            centre.x.abs().max(centre.y.abs()) > MAX_COORDINATE
                || is_beside(centre, witness.half(topology))
        };
        self.check_cell(
            lattice,
            self.root,
            self.root_square,
            &items,
            (self.strays == 0).then_some(&is_witness),
        )
    }

    /// Witnesses are only checked where queries can reach them.
    fn check_cell(
        &self,
        lattice: &Lattice,
        cell: Cell,
        square: Square,
        items: &[Item],
        is_witness: Option<&impl Fn(Square, Mark) -> bool>,
    ) -> Result<()> {
        work::checkpoint()?;
        let sound = match cell {
            Cell::Empty { witness, .. } => {
                items.is_empty()
                    && (witness == Mark::NONE
                        || is_witness.is_none_or(|is_witness| is_witness(square, witness)))
            }
            Cell::Leaf { leaf, occupied } => {
                same_items(items, self.leaves.items(leaf))
                    && lattice.occupied(items, square) & !occupied == 0
            }
            Cell::Node { node, occupied } if occupied != self.nodes[node].occupied() => false,
            Cell::Crowded(count) => count as usize == items.len(),
            Cell::Node { node, .. } | Cell::Blocked { node, .. } => {
                let lost = match cell {
                    Cell::Blocked { lost, .. } => lost,
                    _ => 0,
                };
                let mut backlog = Vec::new();
                self.backlogs.all(node, &mut |wall| {
                    backlog.push(wall.bits());
                    true
                });
                backlog.sort_unstable();
                let (mut parts, mut waiting, mut unlisted) = (<[Vec<Item>; 16]>::default(), 0, 0);
                for item in items {
                    let trace = lattice.trace(item);
                    if backlog.binary_search(&{ item.mark }.bits()).is_ok() {
                        waiting += 1;
                    } else if trace.fits_parts_of(square) {
                        each_bit(trace.parts(square))
                            .try_for_each(|index| push(&mut parts[index], *item))?;
                    } else {
                        unlisted += 1;
                    }
                }
                let is_blocked = waiting > 0 || lost > 0;
                // Neighbours with one witness are in one face, so each witness is checked once.
                let cells = &self.nodes[node].0;
                for (index, part) in parts.iter().enumerate() {
                    let is_repeat = index % 4 > 0
                        && cells[index].is_empty()
                        && cells[index] == cells[index - 1];
                    let is_witness = is_witness.filter(|_| !is_blocked && !is_repeat);
                    self.check_cell(lattice, cells[index], square.part(index), part, is_witness)?;
                }
                waiting == backlog.len()
                    && is_blocked == matches!(cell, Cell::Blocked { .. })
                    && (lost == u16::MAX || usize::from(lost) == unlisted)
            }
        };
        ensure!(
            sound,
            "the grid's cell at {} is wrong",
            lattice.world(square.bounds().centre())
        );
        Ok(())
    }
}

fn same_items(expected: &[Item], listed: &[Item]) -> bool {
    expected.len() == listed.len() && expected.iter().all(|item| listed.contains(item))
}

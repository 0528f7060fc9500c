//! The walls and isolated vertices near a box.

use super::item::Item;
use super::lattice::{MARGIN, Square, each_bit};
use super::{Cell, Grid};
use crate::error::Result;
use crate::geom::{Bounds, Point};
use crate::topology::Topology;
use crate::work;

/// The cells and items that a search may read before it has found anything.
const BUDGET: usize = 2048;
/// What each item that is wanted adds to that.
const REWARD: usize = 32;

struct Search<'a, F> {
    grid: &'a Grid,
    topology: &'a Topology,
    /// In the lattice's coordinates, margin included.
    window: Bounds,
    budget: usize,
    offer: F,
}

impl Grid {
    /// Offers what may touch a box, some of it more than once: a wall as a half-edge with its
    /// points, and an isolated vertex as a half-edge that leaves it, with its point twice. `offer`
    /// says whether that is wanted and new. False if the grid declines, as it does once it has read
    /// much more than is wanted.
    pub(crate) fn offer_within(
        &self,
        topology: &Topology,
        bounds: Bounds,
        offer: impl FnMut(u32, [Point; 2]) -> Result<bool>,
    ) -> Result<bool> {
        let Some(lattice) = self.usable_lattice() else {
            return Ok(false);
        };
        let [low, high] = [bounds.low, bounds.high].map(|corner| lattice.local(corner));
        let mut search = Search {
            grid: self,
            topology,
            window: Bounds { low, high }.widened(MARGIN),
            budget: BUDGET,
            offer,
        };
        search.visit(self.root, self.root_square)
    }
}

impl<F: FnMut(u32, [Point; 2]) -> Result<bool>> Search<'_, F> {
    fn visit(&mut self, cell: Cell, square: Square) -> Result<bool> {
        work::tick();
        let (Cell::Node { occupied, .. } | Cell::Leaf { occupied, .. }) = cell else {
            return Ok(cell.is_empty());
        };
        let Some(left) = self.budget.checked_sub(1) else {
            return Ok(false);
        };
        self.budget = left;
        let parts = occupied & self.parts(square);
        match cell {
            Cell::Node { node, .. } => {
                for part in each_bit(parts) {
                    if !self.visit(self.grid.nodes[node].0[part], square.part(part))? {
                        return Ok(false);
                    }
                }
            }
            Cell::Leaf { leaf, .. } if parts != 0 => {
                let items = self.grid.leaves.items(leaf);
                work::checkpoint_after(items.len())?;
                for &Item { low, high, mark } in items {
                    work::tick();
                    let is_wanted = (self.offer)(mark.half(self.topology), [low, high])?;
                    self.budget += REWARD * usize::from(is_wanted);
                }
                self.budget = self.budget.saturating_sub(items.len());
            }
            _ => {}
        }
        Ok(true)
    }

    /// A bit for each part of a square that the window touches.
    fn parts(&self, square: Square) -> u16 {
        let (side, Bounds { low, high }) = (square.side() / 4.0, self.window);
        let touched = |corner: i64, low: f64, high: f64, shift: u32| {
            (0..4).fold(0, |mask, index| {
                let start = corner as f64 + f64::from(index) * side;
                mask | u16::from((start <= high) & (low <= start + side)) << (shift * index)
            })
        };
        touched(square.x, low.x, high.x, 1) * touched(square.y, low.y, high.y, 4)
    }
}

//! The walls near a point, nearest cell first.

use super::item::Item;
use super::lattice::{MARGIN, Square, each_bit};
use super::leaves::LARGEST;
use super::{Cell, Grid};
use crate::geom::Point;
use crate::work;

/// Distances are squared, and in the lattice's units.
struct Search<'a, F> {
    grid: &'a Grid,
    point: Point,
    local: Point,
    scale: f64,
    /// Nothing beyond this matters, whatever the rounding.
    bound: f64,
    /// To the nearest cell that does not list its walls.
    unlisted: f64,
    budget: usize,
    offer: F,
}

impl Grid {
    /// Offers walls, each as a half-edge with its points. `offer` returns the distance that is still
    /// of interest. True if every wall within that was offered; the grid may decline, and does after
    /// looking at `budget` items.
    #[inline]
    pub(crate) fn offer_near(
        &self,
        point: Point,
        budget: usize,
        offer: impl FnMut(u32, [Point; 2]) -> f64,
    ) -> bool {
        let Some(lattice) = self.usable_lattice() else {
            return false;
        };
        let mut search = Search {
            grid: self,
            point,
            local: lattice.local(point),
            scale: lattice.scaled(1.0),
            bound: f64::MAX,
            unlisted: f64::INFINITY,
            budget,
            offer,
        };
        Square::WHOLE.bounds().contains(search.local)
            && search.visit(self.root, self.root_square, 0.0).is_some()
            && search.unlisted > search.bound
    }
}

impl<F: FnMut(u32, [Point; 2]) -> f64> Search<'_, F> {
    /// `None` once the budget is spent. It recurses no deeper than the lattice's 20 levels.
    fn visit(&mut self, cell: Cell, square: Square, distance: f64) -> Option<()> {
        work::tick();
        match cell {
            Cell::Empty { .. } => {}
            Cell::Leaf { leaf, occupied } => {
                let distances = self.distances_to_parts(square);
                if each_bit(occupied).any(|index| distances[index] <= self.bound) {
                    self.read(self.grid.leaves.items(leaf))?;
                }
            }
            Cell::Node { node, occupied } => {
                self.divide(&self.grid.nodes[node].0, occupied, square)?;
            }
            Cell::Blocked { .. } | Cell::Crowded(_) => self.unlisted = self.unlisted.min(distance),
        }
        Some(())
    }

    #[inline(always)]
    fn distances_to_parts(&self, square: Square) -> [f64; 16] {
        let half = square.side() / 8.0;
        let gaps = |offset: f64| {
            [1.0, 3.0, 5.0, 7.0].map(|centre| ((offset - centre * half).abs() - half).max(0.0))
        };
        let columns = gaps(self.local.x - square.x as f64);
        let rows = gaps(self.local.y - square.y as f64);
        std::array::from_fn(|index| columns[index % 4].powi(2) + rows[index / 4].powi(2))
    }

    #[inline(always)]
    fn divide(&mut self, cells: &[Cell; 16], mut open: u16, square: Square) -> Option<()> {
        let distances = self.distances_to_parts(square);
        loop {
            let (mut nearest, mut least) = (0, f64::INFINITY);
            for index in each_bit(open) {
                let distance = distances[index];
                open ^= u16::from(distance > self.bound) << index;
                nearest = std::hint::select_unpredictable(distance < least, index, nearest);
                least = if distance < least { distance } else { least };
            }
            if open == 0 {
                return Some(());
            }
            open ^= 1 << nearest;
            self.visit(cells[nearest], square.part(nearest), least)?;
        }
    }

    #[inline(always)]
    fn read(&mut self, items: &[Item]) -> Option<()> {
        self.budget = self.budget.checked_sub(items.len())?;
        let mut distances = [0.0; LARGEST];
        let (mut nearest, mut least) = (0, f64::INFINITY);
        for (index, (item, distance)) in items.iter().zip(&mut distances).enumerate() {
            *distance = self.distance_to(item);
            nearest = std::hint::select_unpredictable(*distance < least, index, nearest);
            least = if *distance < least { *distance } else { least };
        }
        if least > self.bound {
            return Some(());
        }
        // The likely winner goes first, and rules out most of the others.
        let others = (0..items.len()).filter(|&index| index != nearest);
        for index in std::iter::once(nearest).chain(others) {
            if distances[index] <= self.bound {
                let Item { low, high, mark } = items[index];
                let wanted = (self.offer)(mark.bits(), [low, high]);
                self.bound = (wanted * self.scale + MARGIN).powi(2).min(f64::MAX);
            }
        }
        Some(())
    }

    #[inline(always)]
    fn distance_to(&self, &Item { low, high, mark }: &Item) -> f64 {
        work::tick();
        if mark.is_vertex() {
            return f64::INFINITY;
        }
        let (along, offset) = (high.minus(low), self.point.minus(low));
        let share = (offset.dot(along) / along.dot(along)).clamp(0.0, 1.0);
        let rest = offset.advanced(-share, along);
        rest.dot(rest) * (self.scale * self.scale)
    }
}

//! The walls near a point, nearest cell first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::item::Item;
use super::lattice::{MARGIN, Square, each_bit};
use super::leaves::LARGEST;
use super::{Cell, Grid};
use crate::geom::Point;
use crate::tree::{prefetch, push, with_scratch};
use crate::work;

/// The cells that are under way, by the distance to their nearest part not yet visited.
#[derive(Default)]
struct Agenda {
    /// A cell's `occupied` has only those parts.
    cells: Vec<(Cell, Square)>,
    /// The distance, rounded down to its leading bits, then the index in `cells`, then the part.
    queue: BinaryHeap<Reverse<u64>>,
}

thread_local! {
    static AGENDA: std::cell::Cell<Agenda> = std::cell::Cell::default();
}

/// The low bits of an entry of the queue, which are not its distance's.
const TAG: u64 = (1 << 24) - 1;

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
            && with_scratch(&AGENDA, |agenda| search.run(agenda)).is_some()
            && search.unlisted > search.bound
    }
}

impl<F: FnMut(u32, [Point; 2]) -> f64> Search<'_, F> {
    /// `None` if the budget or the memory runs out.
    #[inline(always)]
    fn run(&mut self, agenda: &mut Agenda) -> Option<()> {
        agenda.cells.clear();
        agenda.queue.clear();
        let mut newest = self.enter(agenda, self.grid.root, self.grid.root_square, 0.0)?;
        loop {
            // The newest entry is mostly the nearest, and then skips the queue.
            let entry = match agenda.queue.peek_mut().filter(|waiting| waiting.0 < newest) {
                Some(waiting) if newest == u64::MAX => PeekMut::pop(waiting).0,
                Some(mut waiting) => std::mem::replace(&mut waiting.0, newest),
                None => newest,
            };
            let distance = f64::from_bits(entry & !TAG);
            if entry == u64::MAX || distance > self.bound {
                return Some(());
            }
            work::tick();
            let (index, part) = ((entry & TAG) as usize / 16, entry as usize % 16);
            newest = match &mut agenda.cells[index] {
                (Cell::Node { node, occupied }, square) => {
                    *occupied ^= 1 << part;
                    let (child, inner) = (self.grid.nodes[*node].0[part], square.part(part));
                    if let Some(rest) = self.entry(index, *occupied, *square) {
                        agenda.queue.try_reserve(1).ok()?;
                        agenda.queue.push(Reverse(rest));
                    }
                    self.enter(agenda, child, inner, distance)?
                }
                (Cell::Leaf { leaf, .. }, _) => self
                    .read(self.grid.leaves.items(*leaf))
                    .map(|()| u64::MAX)?,
                _ => unreachable!("other cells have no parts"),
            };
        }
    }

    /// Puts a cell on the agenda. Returns its entry for the queue, or `u64::MAX` if it needs none.
    #[inline(always)]
    fn enter(
        &mut self,
        agenda: &mut Agenda,
        cell: Cell,
        square: Square,
        distance: f64,
    ) -> Option<u64> {
        let (Cell::Node { occupied, .. } | Cell::Leaf { occupied, .. }) = cell else {
            if !cell.is_empty() {
                self.unlisted = self.unlisted.min(distance);
            }
            return Some(u64::MAX);
        };
        let index = Some(agenda.cells.len()).filter(|&index| index < TAG as usize / 16)?;
        if let Cell::Node { node, .. } = cell {
            prefetch(&self.grid.nodes[node].0);
        }
        push(&mut agenda.cells, (cell, square)).ok()?;
        Some(self.entry(index, occupied, square).unwrap_or(u64::MAX))
    }

    /// The entry for the nearest of some parts of a cell, if it is near enough.
    #[inline(always)]
    fn entry(&self, index: usize, parts: u16, square: Square) -> Option<u64> {
        let distances = self.distances_to_parts(square);
        let entries = each_bit(parts)
            .map(|part| distances[part].to_bits() & !TAG | (16 * index + part) as u64);
        entries
            .min()
            .filter(|&entry| f64::from_bits(entry & !TAG) <= self.bound)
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

//! The walls and isolated vertices in a box or a disc.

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
const REWARD: usize = 16;

/// The items of one cell.
#[derive(Clone, Copy)]
pub(crate) struct Listed<'a> {
    items: &'a [Item],
    /// Whether each is sure to reach inside the window. What meets the window's outline is also
    /// listed in a cell of which this is false.
    pub(crate) is_inside: bool,
}

impl Listed<'_> {
    /// A wall is its ascending half-edge with its points. An isolated vertex is a half-edge that
    /// leaves it, with its point twice.
    #[inline(always)]
    pub(crate) fn items(self, topology: &Topology) -> impl Iterator<Item = (u32, [Point; 2])> {
        work::counted(self.items.iter()).map(|it| (it.mark.half(topology), [it.low, it.high]))
    }

    pub(crate) fn len(self) -> usize {
        self.items.len()
    }
}

/// Places and lengths are the lattice's.
struct Search<'a, F> {
    grid: &'a Grid,
    bounds: Bounds,
    /// The centre and the radius.
    disc: Option<(Point, f64)>,
    budget: usize,
    offer: F,
}

impl Grid {
    /// Offers the cells that may touch a window: a box, or the `disc` that the box is round. An item
    /// may be in several. `offer` counts those that it wants. False if the grid declines, as it
    /// does once it has read much more than is wanted.
    pub(crate) fn offer_within(
        &self,
        bounds: Bounds,
        disc: Option<(Point, f64)>,
        offer: impl FnMut(Listed) -> Result<usize>,
    ) -> Result<bool> {
        let Some(lattice) = self.usable_lattice() else {
            return Ok(false);
        };
        let [low, high] = [bounds.low, bounds.high].map(|corner| lattice.local(corner));
        let disc = disc.map(|(centre, radius)| (lattice.local(centre), lattice.scaled(radius)));
        // Farther out, the margin does not cover the rounding of distances.
        if disc.is_some_and(|(centre, _)| !Square::WHOLE.bounds().contains(centre)) {
            return Ok(false);
        }
        let mut search = Search {
            grid: self,
            bounds: Bounds { low, high },
            disc,
            budget: BUDGET,
            offer,
        };
        search.visit(self.root, self.root_square, false)
    }
}

impl<F: FnMut(Listed) -> Result<usize>> Search<'_, F> {
    fn visit(&mut self, cell: Cell, square: Square, is_inside: bool) -> Result<bool> {
        work::tick();
        let Some(left) = self.budget.checked_sub(1) else {
            return Ok(false);
        };
        self.budget = left;
        let [touched, inside] = match is_inside {
            true => [u16::MAX; 2],
            false => self.parts(square),
        };
        match cell {
            Cell::Node { node, occupied } => {
                for part in each_bit(occupied & touched) {
                    let cell = self.grid.nodes[node].0[part];
                    if !self.visit(cell, square.part(part), inside >> part & 1 == 1)? {
                        return Ok(false);
                    }
                }
            }
            Cell::Leaf { leaf, occupied } if occupied & touched != 0 => {
                let (items, is_inside) = (self.grid.leaves.items(leaf), occupied & !inside == 0);
                work::checkpoint_after(items.len())?;
                let wanted = (self.offer)(Listed { items, is_inside })?;
                self.budget = (self.budget + REWARD * wanted).saturating_sub(items.len());
            }
            Cell::Leaf { .. } | Cell::Empty { .. } => {}
            Cell::Blocked { .. } | Cell::Crowded(_) => return Ok(false),
        }
        Ok(true)
    }

    /// A bit for each part of a square that may touch the window, and one for each that is inside
    /// it with the margin in which its items lie.
    #[inline(always)]
    fn parts(&self, square: Square) -> [u16; 2] {
        let side = square.side() / 4.0;
        let spans = |corner: i64| {
            [0.0, 1.0, 2.0, 3.0].map(|index| {
                let start = corner as f64 + index * side;
                (start - 2.0 * MARGIN, start + side + 2.0 * MARGIN)
            })
        };
        let (columns, rows) = (spans(square.x), spans(square.y));
        let Some((centre, radius)) = self.disc else {
            let masks = |spans: [(f64, f64); 4], low: f64, high: f64, shift: usize| {
                (0..4).fold([0, 0], |[touched, inside], index| {
                    let (start, end) = spans[index];
                    [
                        touched | u16::from((start <= high) & (low <= end)) << (shift * index),
                        inside | u16::from((low < start) & (end < high)) << (shift * index),
                    ]
                })
            };
            let Bounds { low, high } = self.bounds;
            let (across, up) = (
                masks(columns, low.x, high.x, 1),
                masks(rows, low.y, high.y, 4),
            );
            return [across[0] * up[0], across[1] * up[1]];
        };
        // The squares of the least and the greatest distance along one axis.
        let reaches = |spans: [(f64, f64); 4], at: f64| {
            spans.map(|(start, end)| {
                let (before, after) = (start - at, at - end);
                let (more, less) = if before > after {
                    (before, after)
                } else {
                    (after, before)
                };
                [if more > 0.0 { more * more } else { 0.0 }, less * less]
            })
        };
        let (across, up, limit) = (
            reaches(columns, centre.x),
            reaches(rows, centre.y),
            radius * radius,
        );
        [0, 1].map(|which| {
            (0..16).fold(0, |mask, part| {
                mask | u16::from(across[part % 4][which] + up[part / 4][which] <= limit) << part
            })
        })
    }
}

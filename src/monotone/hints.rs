//! A grid that names a vertex near each place, from which most points are a few faces away.

use crate::error::Result;
use crate::geom::{Bounds, Point};
use crate::tree::{NONE, filled};

/// A subdivision that has grown to this many vertices for each cell does without the grid.
const CROWDED: usize = 64;

/// It keeps the size and extent of the load, so that no edit stalls. A hint may be stale.
#[derive(Clone, Debug)]
pub(super) struct Hints {
    low: Point,
    /// Cells for each unit of x and y.
    scale: Point,
    side: usize,
    slots: Vec<u32>,
}

impl Hints {
    pub(super) fn new(points: &[Point]) -> Result<Self> {
        let (Bounds { low, high }, side) =
            (Bounds::of(points.iter().copied()), points.len().isqrt());
        let mut hints = Hints {
            low,
            scale: Point::new(
                side as f64 / (high.x - low.x),
                side as f64 / (high.y - low.y),
            ),
            side,
            slots: filled(side * side, NONE)?,
        };
        for (&point, slot) in points.iter().zip(0..) {
            hints.note(point, slot);
        }
        // Any vertex is a start for the search along its frontier, so an empty cell borrows one.
        let mut last = 0;
        for slot in &mut hints.slots {
            last = if *slot == NONE { last } else { *slot };
            *slot = last;
        }
        Ok(hints)
    }

    #[inline]
    fn cell(&self, at: Point) -> usize {
        let place = |offset: f64, scale: f64| ((offset * scale) as usize).min(self.side - 1);
        place(at.y - self.low.y, self.scale.y) * self.side + place(at.x - self.low.x, self.scale.x)
    }

    #[inline]
    pub(super) fn note(&mut self, at: Point, slot: u32) {
        let cell = self.cell(at);
        self.slots[cell] = slot;
    }

    /// The slot of a vertex that is or was near a point, given how many vertices there are now.
    #[inline]
    pub(super) fn near(&self, at: Point, vertices: usize) -> Option<u32> {
        (vertices / CROWDED < self.slots.len()).then(|| self.slots[self.cell(at)])
    }
}

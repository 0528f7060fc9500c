//! How far rounding has bent paths away from their segments, and roughly where.

use crate::geom::{Point, cell_size, orient};

const SIDE: i64 = u128::BITS as i64;

/// It forgets nothing until the last path is gone, so it may overstate.
#[derive(Clone, Debug)]
pub(super) struct Bends {
    /// No path is farther than this from its segment along the better axis.
    pub(super) slack: f64,
    /// A raster that wraps round in x and y, with the cells set that the box of a bent segment
    /// meets. Most labels are asked elsewhere, and need no closer look.
    rows: [u128; SIDE as usize],
    /// Cells in a unit of length. A cell is as large as the first segment that was bent.
    scale: f64,
}

impl Default for Bends {
    fn default() -> Self {
        Bends {
            slack: 0.0,
            rows: [0; SIDE as usize],
            scale: 0.0,
        }
    }
}

impl Bends {
    /// Takes note of some vertices of a segment's path.
    pub(super) fn note(&mut self, [from, to]: [Point; 2], path: impl IntoIterator<Item = Point>) {
        let bends = path.into_iter().filter(|&at| orient(from, to, at) != 0);
        let Some(slack) = bends.map(cell_size).reduce(f64::max) else {
            return;
        };
        if self.slack == 0.0 {
            self.scale = 1.0 / from.distance(to);
        }
        self.slack = self.slack.max(slack);
        let [columns, rows] = [[from.x, to.x], [from.y, to.y]].map(|ends| {
            let [a, b] = ends.map(|end| self.cell(end));
            let count = a.abs_diff(b).min(SIDE as u64 - 1) as u32 + 1;
            (a.min(b).rem_euclid(SIDE) as u32, count)
        });
        let mask = (u128::MAX >> (u128::BITS - columns.1)).rotate_left(columns.0);
        for row in rows.0..rows.0 + rows.1 {
            self.rows[(row % u128::BITS) as usize] |= mask;
        }
    }

    /// It never falls as the coordinate grows.
    #[inline]
    fn cell(&self, coordinate: f64) -> i64 {
        (coordinate * self.scale) as i64
    }

    /// False only if the point is in the box of no bent segment. A path stays in that box.
    #[inline]
    pub(super) fn may_concern(&self, at: Point) -> bool {
        let [column, row] = [at.x, at.y].map(|c| self.cell(c).rem_euclid(SIDE));
        self.rows[row as usize] >> column & 1 == 1
    }
}

//! The nearest corners of two vertices that each have many in one face without holes.
//!
//! The corners of two vertices do not alternate round a face. So if the rows of a table are those of
//! one vertex, going backwards round the face, and its columns those of the other, going forwards,
//! the nearest column never falls as the row rises: two shortest paths that crossed could swap ends.
//! The nearest column of a middle row then parts the columns between the rows before and after it.
//!
//! SMAWK would save the logarithm that this costs. But it compares long ways round in order to
//! drop short ones, and so the rounding of a huge edge would spoil the length of a small path.

use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};

use super::ends::Footing;
use super::rivals::REGROUPING;
use crate::error::Result;
use crate::geodesic::Forest;

/// Whether trying each pair of so many footings would cost more than about their sum.
pub(crate) fn are_hubs(counts: [usize; 2]) -> bool {
    counts.iter().all(|&count| count > 2)
}

/// Puts the rows and the columns in their order. Each has a footing at a corner of `face`.
pub(crate) fn arrange<T>(
    forest: &Forest,
    face: u32,
    [rows, columns]: [&mut [T]; 2],
    footing: impl Fn(&T) -> Footing,
) {
    let rank = |item: &T| forest.rank(footing(item).corner());
    let size = forest.ring_size(face).0;
    let (a_row, a_column) = (rank(&rows[0]), rank(&columns[0]));
    rows.sort_unstable_by_key(|row| Reverse((rank(row) + size - a_column) % size));
    columns.sort_unstable_by_key(|column| (rank(column) + size - a_row) % size);
}

/// A row with its nearest column.
#[derive(Clone, Copy)]
pub(crate) struct Nearest {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) length: f64,
}

/// Reports the nearest column of each row, in no useful order. Asks for O(r + c log r) lengths, and
/// for O(r + c) if few columns are the nearest of any row. Columns that tie are tried again.
pub(crate) fn nearest_columns(
    [rows, columns]: [usize; 2],
    length: impl FnMut(usize, usize) -> Result<f64>,
    report: impl FnMut(Nearest) -> Result<()>,
) -> Result<()> {
    let mut table = Lengths {
        rows,
        length,
        report,
    };
    table.search(0..rows, 0..=columns - 1)
}

struct Lengths<L, R> {
    rows: usize,
    length: L,
    report: R,
}

impl<L: FnMut(usize, usize) -> Result<f64>, R: FnMut(Nearest) -> Result<()>> Lengths<L, R> {
    fn search(&mut self, rows: Range<usize>, columns: RangeInclusive<usize>) -> Result<()> {
        // The outermost rows come first, as they often leave few columns between them.
        let row = match rows {
            _ if rows.is_empty() => return Ok(()),
            Range { start: 0, .. } => 0,
            Range { end, .. } if end == self.rows => end - 1,
            Range { start, end } => start.midpoint(end),
        };
        let (low, high) = (*columns.start(), *columns.end());
        let (column, length) = (low, f64::INFINITY);
        let mut nearest = Nearest {
            row,
            column,
            length,
        };
        // The columns that may be the nearest, but for rounding.
        let (mut first, mut last) = (low, low);
        for column in columns {
            let length = (self.length)(row, column)?;
            if length * REGROUPING < nearest.length {
                first = column;
            }
            if length <= nearest.length * REGROUPING {
                last = column;
            }
            if length < nearest.length {
                (nearest.column, nearest.length) = (column, length);
            }
        }
        (self.report)(nearest)?;
        self.search(rows.start..row, low..=last)?;
        self.search(row + 1..rows.end, first..=high)
    }
}

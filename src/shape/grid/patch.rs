//! Changing some cells of a grid, at a cost that follows those cells.
//!
//! A side between two cells is on the outline if just one of them blocks. So the new outline is the old
//! one, toggled along the border of the cells that flip. That takes three steps:
//!
//! 1. The border goes in as an ordinary polyline, which meets whatever else is there.
//! 2. The border and the runs that it touches are cut into *spans* at the corners that are vertices.
//!    The spans of the new outline are joined into runs. No edge changes, only owners and covers.
//! 3. The other spans become that polyline, which is then removed.
//!
//! When a cell is added on top of a long wall, step 1 builds three sides and splits the wall twice, and
//! step 3 takes out the piece under the cell. Each face that splits or merges lies in a cell that flips
//! or has the cover of its neighbour, so nothing walks round the wall or the room.

use std::ops::Range;

use super::frame::check_value;
use super::{Cell, Frame, Grid, Run};
use crate::error::{Error, Result};
use crate::map::Subdivision;
use crate::shape::records::Placement;
use crate::shape::{Owner, Shape, Shapes};
use crate::topology::edge_of;
use crate::tree::{collected, push};

/// A part of a run or of the border, between two corners with no other on its path.
struct Span {
    run: Run,
    owner: Owner,
    /// Its part of a list of half-edges.
    halves: Range<usize>,
    /// Whether it is on the new outline, and whether that turns where it starts.
    stays: bool,
    starts_at_turn: bool,
}

impl Frame {
    /// Reads a rectangle of cells that lies in the grid. Visits each word that it meets, with the bits
    /// that it covers there and those of them that block.
    pub(super) fn each_word(
        &self,
        [left, bottom]: Cell,
        width: usize,
        cells: &[i8],
        mut visit: impl FnMut(u32, u64, u64) -> Result<()>,
    ) -> Result<()> {
        for (row, mut rest) in (bottom..).zip(cells.chunks(width.max(1))) {
            let mut column = left;
            while !rest.is_empty() {
                let (word, shift) = (
                    row * self.words_in_row() + column / u64::BITS,
                    column % u64::BITS,
                );
                let values;
                (values, rest) = rest.split_at(rest.len().min((u64::BITS - shift) as usize));
                if values
                    .iter()
                    .fold(false, |any, value| any | !(-1..=100).contains(value))
                {
                    (column..)
                        .zip(values)
                        .try_for_each(|(column, &value)| check_value(value, [column, row]))?;
                }
                let bits = (values.iter().rev()).fold(0, |bits, &it| {
                    bits << 1 | u64::from(self.options.blocks(it))
                });
                let covered = u64::MAX >> (u64::BITS as usize - values.len());
                visit(word, covered << shift, bits << shift)?;
                column += values.len() as u32;
            }
        }
        Ok(())
    }

    fn check_inside(
        &self,
        [column, row]: [usize; 2],
        size @ [width, height]: [usize; 2],
    ) -> Result<()> {
        let [columns, rows] = self.size.map(|it| it as usize);
        if column.saturating_add(width) <= columns && row.saturating_add(height) <= rows {
            return Ok(());
        }
        let what = match size {
            [1, 1] => "the cell".into(),
            _ => format!("a patch {width} wide and {height} high"),
        };
        Err(Error::InvalidArgument(format!(
            "{what} at column {column} and row {row} is not inside the grid, which is {columns} wide and {rows} high"
        )))
    }
}

/// The sides that have one of these cells beside them and not two, joined into runs.
fn border(cells: &[Cell]) -> Result<Vec<Run>> {
    let sides_of = |&[x, y]: &Cell| {
        let side = |axis, line, from| Run {
            axis,
            line,
            from,
            to: from + 1,
        };
        [
            side(0, y, x),
            side(0, y + 1, x),
            side(1, x, y),
            side(1, x + 1, y),
        ]
    };
    let (mut sides, mut runs) = (
        collected(cells.iter().flat_map(sides_of))?,
        Vec::<Run>::new(),
    );
    sides.sort_unstable();
    for same in sides.chunk_by(Run::eq).filter(|same| same.len() == 1) {
        match runs.last_mut() {
            Some(last) if continues(last, &same[0]) => last.to = same[0].to,
            _ => push(&mut runs, same[0])?,
        }
    }
    Ok(runs)
}

fn continues(first: &Run, second: &Run) -> bool {
    (first.axis, first.line, first.to) == (second.axis, second.line, second.from)
}

impl Shapes {
    /// The cells that a rectangle of values would flip.
    pub(crate) fn flips_of_patch(
        &self,
        slot: u32,
        corner: [usize; 2],
        size: [usize; 2],
        cells: &[i8],
    ) -> Result<Vec<Cell>> {
        let (frame, mut flips) = (&self.needed_grid(slot)?.frame, Vec::new());
        super::outline::check_count(cells.len(), size)?;
        frame.check_inside(corner, size)?;
        frame.each_word(
            corner.map(|it| it as u32),
            size[0],
            cells,
            |word, covered, bits| {
                let mut changed = (self.grids.word(slot, word) & covered) ^ bits;
                while changed != 0 {
                    let (first, row) = (
                        word % frame.words_in_row() * u64::BITS,
                        word / frame.words_in_row(),
                    );
                    push(&mut flips, [first + changed.trailing_zeros(), row])?;
                    changed &= changed - 1;
                }
                Ok(())
            },
        )?;
        Ok(flips)
    }

    /// The cells that a list of values would flip. Of several for one cell, the last counts.
    pub(crate) fn flips_of_list(
        &self,
        slot: u32,
        cells: impl Iterator<Item = (Cell, i8)>,
    ) -> Result<Vec<Cell>> {
        let (frame, mut listed) = (&self.needed_grid(slot)?.frame, Vec::new());
        for (order, (cell, value)) in cells.enumerate() {
            frame.check_inside(cell.map(|it| it as usize), [1, 1])?;
            check_value(value, cell)?;
            push(&mut listed, (cell, order, frame.options.blocks(value)))?;
        }
        listed.sort_unstable();
        let last = listed
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| same[same.len() - 1]);
        collected(
            last.filter(|it| it.2 != self.is_blocked(slot, frame, it.0))
                .map(|it| it.0),
        )
    }

    fn is_blocked(&self, slot: u32, frame: &Frame, cell: Cell) -> bool {
        (frame.bit(cell)).is_some_and(|(word, bit)| self.grids.word(slot, word) & bit != 0)
    }

    /// Flips distinct cells of a grid. It may fail half way.
    pub(crate) fn flip_cells(
        &mut self,
        map: &mut Subdivision,
        slot: u32,
        cells: &[Cell],
    ) -> Result<()> {
        if cells.is_empty() {
            return Ok(());
        }
        let Grid { frame, home, .. } = *self.needed_grid(slot)?;
        let polyline = |runs: &mut dyn Iterator<Item = Run>| {
            Shape::polyline(runs.map(|run| run.ends(&frame)), 0)
        };
        let scaffold = self.insert(map, polyline(&mut border(cells)?.into_iter())?)?;

        for (word, bit) in cells.iter().filter_map(|&cell| frame.bit(cell)) {
            self.grids
                .set_word(slot, word, self.grids.word(slot, word) ^ bit)?;
        }
        let (mut spans, halves) = self.spans(map, &frame, [slot, scaffold])?;
        spans.sort_unstable_by_key(|span| (!span.stays, span.run));
        let (stay, go) = spans.split_at(spans.partition_point(|span| span.stays));
        let edges = |span: &Span| halves[span.halves.clone()].iter().copied().map(edge_of);
        for span in spans.iter().filter(|span| span.owner.shape == slot) {
            self.grids.remove_run(span.owner)?;
        }
        let is_straight = |a: &Span, b: &Span| continues(&a.run, &b.run) && !b.starts_at_turn;
        for parts in stay.chunk_by(is_straight) {
            let run = Run {
                to: parts[parts.len() - 1].run.to,
                ..parts[0].run
            };
            let owner = self.grids.add_run(&frame, slot, run)?;
            for (span, edge) in parts
                .iter()
                .flat_map(|span| edges(span).map(move |edge| (span, edge)))
            {
                self.edge_owners.entry(edge).rename(span.owner, owner);
                self.bends
                    .note(run.ends(&frame), map.topology().segment(2 * edge));
            }
        }
        self.records[scaffold].shape = polyline(&mut go.iter().map(|span| span.run))?;
        for (span, part) in go.iter().zip(0..) {
            let owner = Owner {
                shape: scaffold,
                index: 2 * part,
            };
            edges(span).for_each(|edge| self.edge_owners.entry(edge).rename(span.owner, owner));
        }
        self.records[slot].placement = Placement::Grid(Grid::new(frame, home)?);
        let toggled = spans
            .iter()
            .filter(|span| span.stays == (span.owner.shape == scaffold));
        self.repair_covers(map, toggled.flat_map(edges))?;

        self.replace(map, scaffold, None)
    }

    /// The spans of the scaffold and of the runs that it touches, once the cells have flipped.
    fn spans(
        &self,
        map: &Subdivision,
        frame: &Frame,
        [slot, scaffold]: [u32; 2],
    ) -> Result<(Vec<Span>, Vec<u32>)> {
        let (topology, mut spans, mut halves) = (map.topology(), Vec::new(), Vec::new());
        let (mut touched, mut start) = (Vec::new(), ([0; 2], 0));
        let mut cut = |owner: Owner, vertex: u32, half: Option<u32>| {
            half.map_or(Ok(()), |half| push(&mut halves, half))?;
            let Some(corner) = frame.corner(topology.point(vertex)) else {
                return Ok(());
            };
            let (from, first) = std::mem::replace(&mut start, (corner, halves.len()));
            if half.is_none() {
                return Ok(());
            }
            let run = Run::between(from, corner);
            // The cells round its start: behind and ahead, each before and after its line.
            let [behind, ahead] = [run.from.wrapping_sub(1), run.from].map(|along| {
                [run.line.wrapping_sub(1), run.line]
                    .map(|line| self.is_blocked(slot, frame, Run { line, ..run }.corner(along)))
            });
            push(
                &mut spans,
                Span {
                    run,
                    owner,
                    halves: first..halves.len(),
                    stays: ahead[0] != ahead[1],
                    starts_at_turn: behind != ahead,
                },
            )
        };
        self.walk(map, scaffold, |owner, vertex, half| {
            let mut runs = self
                .owners_round(topology, vertex)
                .filter(|it| it.shape == slot);
            runs.try_for_each(|&run| push(&mut touched, run))?;
            cut(owner, vertex, half)
        })?;
        touched.sort_unstable();
        touched.dedup();
        let runs = touched
            .into_iter()
            .map(|owner| (owner.index, self.segment(owner)));
        self.walk_segments(map, slot, runs, cut)?;
        Ok((spans, halves))
    }
}

//! Occupancy grids as shapes whose cells can change.
//!
//! A grid is one polygon: the outline of its blocked cells, with a segment for each straight *run*. But
//! its record holds no points. Each run is numbered by where it starts, so one can come or go without
//! any other changing its number.

mod frame;
mod outline;
mod patch;

pub use frame::GridOptions;
pub(crate) use frame::{Cell, Frame};
pub use outline::OccupancyGrid;

use std::sync::OnceLock;

use super::records::Placement;
use super::{Owner, Shape, ShapeKind, Shapes};
use crate::error::{Error, Result, ensure};
use crate::geom::Point;
use crate::map::Subdivision;
use crate::topology::{edge_of, twin};
use crate::tree::{PagedMap, Shared, collected, filled, push, rewind, shared};

/// A straight piece of a line between cells, directed towards higher columns or rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    /// 0 along a row, and 1 along a column.
    axis: usize,
    line: u32,
    from: u32,
    to: u32,
}

impl Run {
    fn between(a: Cell, b: Cell) -> Run {
        let axis = usize::from(a[0] == b[0]);
        let (from, to) = (a[axis].min(b[axis]), a[axis].max(b[axis]));
        Run {
            axis,
            line: a[1 - axis],
            from,
            to,
        }
    }

    fn corner(&self, along: u32) -> Cell {
        [[along, self.line], [self.line, along]][self.axis]
    }

    fn ends(&self, frame: &Frame) -> [Point; 2] {
        [self.from, self.to].map(|along| frame.point(self.corner(along)))
    }

    /// Its number as a segment of its grid.
    fn index(&self, frame: &Frame) -> u32 {
        let [column, row] = self.corner(self.from);
        2 * (row * (frame.size[0] + 1) + column) + self.axis as u32
    }
}

/// What the record of a grid holds. An update makes a new one.
#[derive(Debug)]
pub(crate) struct Grid {
    pub(crate) frame: Frame,
    /// The origin and the yaw that it was inserted with.
    pub(crate) home: (Point, f64),
    /// Traced when it is first asked for.
    outline: OnceLock<Shape>,
}

impl Grid {
    pub(crate) fn new(frame: Frame, home: (Point, f64)) -> Result<Shared<Grid>> {
        let outline = OnceLock::new();
        shared(Grid {
            frame,
            home,
            outline,
        })
    }
}

/// The cells of a grid that is on no map: a bit for each, row by row, set where it blocks.
pub(crate) struct Bitmap {
    pub(crate) frame: Frame,
    pub(crate) words: Vec<u64>,
}

impl Bitmap {
    pub(crate) fn new(cells: &[i8], size: [usize; 2], options: &GridOptions) -> Result<Self> {
        outline::check_count(cells.len(), size)?;
        let frame = Frame::new(size, options)?;
        let mut words = filled(frame.word_count() as usize, 0)?;
        frame.each_word([0, 0], size[0], cells, |word, _, bits| {
            words[word as usize] = bits;
            Ok(())
        })?;
        Ok(Bitmap { frame, words })
    }

    #[inline]
    pub(crate) fn is_blocked(&self, cell: Cell) -> bool {
        (self.frame.bit(cell)).is_some_and(|(word, bit)| self.words[word as usize] & bit != 0)
    }

    pub(crate) fn outline(&self) -> Result<Shape> {
        let narrow = |cell: [usize; 2]| cell.map(|it| it as u32);
        outline::trace(
            self.frame.size.map(|it| it as usize),
            |cell| self.is_blocked(narrow(cell)),
            |corner| self.frame.point(narrow(corner)),
            self.frame.options.label,
        )
    }
}

/// The cells and the runs of all grids of a map.
#[derive(Clone, Debug, Default)]
pub(super) struct Grids {
    /// The words of each bitmap that are not 0, by the grid's slot and the word's number.
    words: PagedMap<[u32; 2], u64>,
    /// Where each run ends.
    run_ends: PagedMap<Owner, u32>,
}

rewind!(Grids, parts: [words, run_ends]);

impl Grids {
    fn word(&self, slot: u32, word: u32) -> u64 {
        self.words.get([slot, word]).map_or(0, |&bits| bits)
    }

    fn set_word(&mut self, slot: u32, word: u32, bits: u64) -> Result<()> {
        self.words.reserve(1)?;
        match bits {
            0 => drop(self.words.remove([slot, word])),
            _ => self.words.insert([slot, word], bits),
        }
        Ok(())
    }

    fn run(&self, frame: &Frame, owner: Owner) -> Run {
        let (axis, corner, columns) =
            (owner.index as usize % 2, owner.index / 2, frame.size[0] + 1);
        let start = [corner % columns, corner / columns];
        let to = *self.run_ends.get(owner).expect("the run is there");
        Run {
            axis,
            line: start[1 - axis],
            from: start[axis],
            to,
        }
    }

    pub(super) fn segment(&self, grid: &Grid, owner: Owner) -> [Point; 2] {
        self.run(&grid.frame, owner).ends(&grid.frame)
    }

    fn add_run(&mut self, frame: &Frame, shape: u32, run: Run) -> Result<Owner> {
        let index = run.index(frame);
        self.run_ends.reserve(1)?;
        self.run_ends.insert(Owner { shape, index }, run.to);
        Ok(Owner { shape, index })
    }

    fn remove_run(&mut self, owner: Owner) -> Result<()> {
        self.run_ends.reserve(1)?;
        self.run_ends.remove(owner);
        Ok(())
    }
}

/// The run that a segment of a grid's outline is.
fn run_of(frame: &Frame, ends: [Point; 2]) -> Run {
    let [a, b] = ends.map(|end| frame.corner(end).expect("an outline turns at corners"));
    Run::between(a, b)
}

/// A segment of a grid's outline as its record numbers and directs it.
pub(super) fn as_run(grid: &Grid, ends: [Point; 2]) -> (u32, [Point; 2]) {
    let run = run_of(&grid.frame, ends);
    (run.index(&grid.frame), run.ends(&grid.frame))
}

impl Shapes {
    #[inline]
    pub(crate) fn grid(&self, slot: u32) -> Option<&Grid> {
        match &self.records[slot].placement {
            Placement::Grid(grid) => Some(grid),
            _ => None,
        }
    }

    pub(crate) fn needed_grid(&self, slot: u32) -> Result<&Grid> {
        let refusal = || format!("the shape {} is not a grid", self.registry.id(slot));
        self.grid(slot)
            .ok_or_else(|| Error::InvalidArgument(refusal()))
    }

    /// O(cells / 64).
    pub(crate) fn bitmap(&self, slot: u32) -> Result<Bitmap> {
        let frame = self.needed_grid(slot)?.frame;
        let words = collected((0..frame.word_count()).map(|word| self.grids.word(slot, word)))?;
        Ok(Bitmap { frame, words })
    }

    /// A shape with its points. For a grid that is O(cells), once after each update.
    pub(crate) fn outline(&self, slot: u32) -> Result<&Shape> {
        let Some(grid) = self.grid(slot) else {
            return Ok(self.shape(slot));
        };
        match grid.outline.get() {
            Some(outline) => Ok(outline),
            None => {
                (self.bitmap(slot)?.outline()).map(|traced| grid.outline.get_or_init(|| traced))
            }
        }
    }

    /// Turns the polygon in a slot, which is the outline of a bitmap, into a grid. It may fail half way.
    /// Returns the half-edges along its runs.
    pub(crate) fn make_grid(
        &mut self,
        map: &Subdivision,
        slot: u32,
        bitmap: &Bitmap,
        home: (Point, f64),
    ) -> Result<Vec<u32>> {
        let (frame, mut steps) = (&bitmap.frame, Vec::new());
        self.walk(map, slot, |owner, _, half| {
            half.map_or(Ok(()), |half| push(&mut steps, (owner, half)))
        })?;
        for path in steps.chunk_by_mut(|a, b| a.0 == b.0) {
            let ends = self.segment(path[0].0);
            let run = run_of(frame, ends);
            let new = self.grids.add_run(frame, slot, run)?;
            for (old, half) in path {
                self.edge_owners.entry(edge_of(*half)).rename(*old, new);
                if run.ends(frame) != ends {
                    *half = twin(*half);
                }
            }
        }
        for (word, &bits) in (0..).zip(&bitmap.words).filter(|it| *it.1 != 0) {
            self.grids.set_word(slot, word, bits)?;
        }
        let record = &mut self.records[slot];
        record.shape = Shape::empty(ShapeKind::Polygon, frame.options.label);
        record.placement = Placement::Grid(Grid::new(*frame, home)?);
        collected(steps.into_iter().map(|step| step.1))
    }

    /// The same, and turns the edges that it has to itself the way of their runs, as an update would.
    pub(crate) fn make_new_grid(
        &mut self,
        map: &mut Subdivision,
        slot: u32,
        bitmap: &Bitmap,
        home: (Point, f64),
    ) -> Result<()> {
        let halves = self.make_grid(map, slot, bitmap, home)?.into_iter();
        (halves.filter(|&half| self.is_only_owner(slot, edge_of(half))))
            .for_each(|half| map.set_forward(half));
        Ok(())
    }

    /// Runs an edit that takes a grid out of its slot, and then forgets its cells. It may fail half way.
    pub(super) fn without_grid(
        &mut self,
        slot: u32,
        edit: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let indices = collected(self.segments(slot)?.map(|(index, _)| index))?;
        let words = self.needed_grid(slot)?.frame.word_count();
        edit(self)?;
        for index in indices {
            self.grids.remove_run(Owner { shape: slot, index })?;
        }
        (0..words).try_for_each(|word| self.grids.set_word(slot, word, 0))
    }

    /// Verifies that the runs are those of the cells. The owners are checked against the same outlines.
    pub(super) fn check_grids(&self) -> Result<()> {
        let (mut runs, mut words) = (0, 0);
        for shape in self.registry.visible_slots() {
            let Some(grid) = self.grid(shape) else {
                continue;
            };
            for (index, ends) in self.segments(shape)? {
                let end = self.grids.run_ends.get(Owner { shape, index });
                ensure!(
                    end == Some(&run_of(&grid.frame, ends).to),
                    "a grid lacks the run from {}",
                    ends[0]
                );
                runs += 1;
            }
            words += self
                .bitmap(shape)?
                .words
                .iter()
                .filter(|&&bits| bits != 0)
                .count();
        }
        let Grids {
            run_ends,
            words: kept,
        } = &self.grids;
        ensure!(
            (runs, words) == (run_ends.iter().count(), kept.iter().count()),
            "runs or cells belong to no grid"
        );
        Ok(())
    }
}

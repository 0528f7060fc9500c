//! The outline of the occupied cells of a grid.

use crate::error::{Error, Result};
use crate::geom::{Point, flushed};
use crate::shape::{Shape, ShapeKind};
use crate::tree::{filled, push, with_capacity};

/// A raster of square cells, as a robot's mapper makes it.
#[derive(Clone, Copy, Debug)]
pub struct OccupancyGrid<'a> {
    /// `width * height` bytes, row by row. Columns run along x and rows along y, both upwards.
    pub cells: &'a [u8],
    /// The number of cells in a row.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// The lowest corner of the first cell.
    pub origin: Point,
    /// The side of a cell.
    pub cell_size: f64,
    /// A cell is occupied if its byte is at least this.
    pub threshold: u8,
}

/// East, north, west and south.
const STEPS: [[isize; 2]; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
/// For each heading from a corner, the cell ahead on the left. That on the right is the one before.
const LEFT_CELLS: [[isize; 2]; 4] = [[0, 0], [-1, 0], [-1, -1], [0, -1]];

fn shifted([x, y]: [usize; 2], [dx, dy]: [isize; 2]) -> [usize; 2] {
    [x.wrapping_add_signed(dx), y.wrapping_add_signed(dy)]
}

impl OccupancyGrid<'_> {
    fn is_occupied(&self, [x, y]: [usize; 2]) -> bool {
        x < self.width && y < self.height && self.cells[y * self.width + x] >= self.threshold
    }

    /// The coordinates of the lines between `count` cells.
    fn lines(&self, first: f64, count: usize) -> Result<Vec<f64>> {
        let mut lines = with_capacity(count + 1)?;
        lines.extend((0..=count).map(|line| flushed(first + line as f64 * self.cell_size)));
        if !lines.is_sorted_by(|a, b| a < b) {
            return Err(Error::InvalidArgument(format!(
                "the cell size {:?} is not positive and finite, or too small to tell cells apart from {} on",
                self.cell_size, self.origin
            )));
        }
        Ok(lines)
    }
}

impl Shape {
    /// The occupied cells of a grid as one polygon, with a point only where its outline turns.
    /// What lies outside the grid is free. O(cells).
    pub fn from_grid(grid: &OccupancyGrid<'_>, label: u64) -> Result<Self> {
        let size @ [width, height] = [grid.width, grid.height];
        check_count(grid.cells.len(), size)?;
        let origin = grid.origin.validated("the origin")?;
        if grid.cells.is_empty() {
            return Ok(Shape::empty(ShapeKind::Polygon, label));
        }
        let (xs, ys) = (grid.lines(origin.x, width)?, grid.lines(origin.y, height)?);
        Point::new(xs[width], ys[height]).validated("the grid's far corner")?;
        trace(
            size,
            |cell| grid.is_occupied(cell),
            |[x, y]| Point::new(xs[x], ys[y]),
            label,
        )
    }
}

pub(super) fn check_count(cells: usize, [width, height]: [usize; 2]) -> Result<()> {
    match width.checked_mul(height) == Some(cells) {
        true => Ok(()),
        false => Err(Error::InvalidArgument(format!(
            "a grid {width} wide and {height} high cannot have {cells} cells"
        ))),
    }
}

/// `is_occupied` is also asked about the cells round the grid, whose numbers wrap.
pub(super) fn trace(
    [width, height]: [usize; 2],
    is_occupied: impl Fn([usize; 2]) -> bool,
    point: impl Fn([usize; 2]) -> Point,
    label: u64,
) -> Result<Shape> {
    // Whether the outline leaves a corner with this heading, the occupied cell on its left.
    let leaves = |corner: [usize; 2], heading: usize| {
        let occupied = |heading: usize| is_occupied(shifted(corner, LEFT_CELLS[heading % 4]));
        occupied(heading) && !occupied(heading + 3)
    };
    let (mut shape, mut ring) = (Shape::empty(ShapeKind::Polygon, label), Vec::new());
    let mut passed = filled(width * height, false)?;
    // Every ring runs east under some cell, and starts at the first of them, where it turns.
    for start in (0..height.min(passed.len())).flat_map(|y| (0..width).map(move |x| [x, y])) {
        if passed[start[1] * width + start[0]] || !leaves(start, 0) {
            continue;
        }
        let (mut corner, mut heading) = (start, 0);
        while ring.is_empty() || (corner, heading) != (start, 0) {
            if heading == 0 {
                passed[corner[1] * width + corner[0]] = true;
            }
            corner = shifted(corner, STEPS[heading]);
            if !leaves(corner, heading) {
                push(&mut ring, point(corner))?;
                heading = (heading + if leaves(corner, heading + 1) { 1 } else { 3 }) % 4;
            }
        }
        shape.add_part(ring.drain(..))?;
    }
    Ok(shape)
}

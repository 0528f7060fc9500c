//! Where the cells of a grid lie, and which of them block.

use crate::error::{Error, Result};
use crate::geom::{Point, heading, storable};

/// A cell, or its lowest corner: the column and the row.
pub(crate) type Cell = [u32; 2];

/// Each corner has two numbers in 32 bits.
const MOST_CORNERS: usize = 1 << 31;
/// A cell is at least this share of the largest coordinate, so rounding never joins two lines of a grid.
const FINEST_SHARE: f64 = 1.0 / (1_u64 << 36) as f64;
const SMALLEST_CELL: f64 = 1e-20;

/// How [`Map::insert_grid`](crate::Map::insert_grid) reads a grid. Start from `GridOptions::default()`.
///
/// Cells are as in ROS: from 0 for free to 100 for occupied, and -1 for unknown.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GridOptions {
    /// The outer corner of the first cell. By default (0, 0).
    pub origin: Point,
    /// The side of a cell. By default 1.
    pub cell_size: f64,
    /// The direction of the rows, in radians counter-clockwise from the x axis. By default 0.
    pub yaw: f64,
    /// A cell blocks from this value on, which is from 1 to 100. By default 50.
    pub threshold: u8,
    /// Whether an unknown cell blocks. By default it does.
    pub unknown_blocks: bool,
    /// The label of the cells that block. By default 1.
    pub label: u64,
}

impl Default for GridOptions {
    fn default() -> Self {
        GridOptions {
            origin: Point::new(0.0, 0.0),
            cell_size: 1.0,
            yaw: 0.0,
            threshold: 50,
            unknown_blocks: true,
            label: 1,
        }
    }
}

impl GridOptions {
    #[inline]
    pub(super) fn blocks(&self, value: i8) -> bool {
        value >= self.threshold as i8 || (value == -1 && self.unknown_blocks)
    }
}

/// Refuses a value that is not one of ROS's.
#[inline]
pub(super) fn check_value(value: i8, [column, row]: Cell) -> Result<()> {
    match value {
        -1..=100 => Ok(()),
        _ => Err(Error::InvalidArgument(format!(
            "the cell in column {column} and row {row} is {value}, and a cell is from 0 to 100, or -1 for unknown"
        ))),
    }
}

/// The corners of each row and column are exactly collinear, so a run of cells has the same outline
/// whether it is made at once or cell by cell. Along the axes that needs nothing. On a slant, the
/// first corner and the step are rounded to multiples of one power of two, which makes every sum exact.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub(crate) size: [u32; 2],
    pub(crate) options: GridOptions,
    /// The cosine and the sine of the yaw.
    pub(crate) way: Point,
    first: Point,
    /// From one corner to the next in a row.
    step: Point,
}

impl Frame {
    pub(crate) fn new(size: [usize; 2], options: &GridOptions) -> Result<Self> {
        Frame::with_heading(size, options, heading(options.yaw)?)
    }

    /// A snapshot has its own `way`, so that it does not depend on the last bit of a sine.
    pub(crate) fn with_heading(
        [width, height]: [usize; 2],
        options: &GridOptions,
        way: Point,
    ) -> Result<Self> {
        let invalid = |message: String| Err(Error::InvalidArgument(message));
        if width
            .saturating_add(1)
            .saturating_mul(height.saturating_add(1))
            > MOST_CORNERS
        {
            let (limit, what) = (MOST_CORNERS, "corners of cells in one grid");
            return Err(Error::TooLarge { limit, what });
        }
        let GridOptions {
            cell_size,
            threshold,
            ..
        } = *options;
        if !(1..=100).contains(&threshold) {
            return invalid(format!("the threshold {threshold} is not from 1 to 100"));
        }
        let origin = options.origin.validated("the origin")?;
        let reach = origin.x.abs().max(origin.y.abs()) + (width + height + 1) as f64 * cell_size;
        if !(cell_size >= SMALLEST_CELL.max(reach * FINEST_SHARE) && reach.is_finite()) {
            return invalid(format!(
                "the cell size {cell_size:?} is not positive and finite, or too small to tell cells apart from {origin} on"
            ));
        }
        let (mut first, mut step) = (origin, Point::new(way.x * cell_size, way.y * cell_size));
        if way.x != 0.0 && way.y != 0.0 {
            let power_of_two = f64::from_bits(reach.to_bits() >> 52 << 52);
            let unit = 2.0 * power_of_two * f64::EPSILON;
            let snap = |c: f64| (c / unit).round() * unit;
            [first, step] = [first, step].map(|it| Point::new(snap(it.x), snap(it.y)));
        }
        let size @ [right, top] = [width as u32, height as u32];
        let frame = Frame {
            size,
            options: *options,
            way,
            first,
            step,
        };
        for corner in [[right, 0], [0, top], size] {
            frame.point(corner).validated("the grid's corner")?;
        }
        Ok(frame)
    }

    /// The same cells in another place.
    pub(crate) fn at(&self, origin: Point, yaw: f64) -> Result<Self> {
        let options = GridOptions {
            origin,
            yaw,
            ..self.options
        };
        Frame::new(self.size.map(|it| it as usize), &options)
    }

    #[inline]
    pub(super) fn point(&self, corner: Cell) -> Point {
        let ([x, y], Frame { first, step, .. }) = (corner.map(f64::from), self);
        let point = Point::new(
            first.x + x * step.x - y * step.y,
            first.y + x * step.y + y * step.x,
        );
        storable(point)
    }

    /// The corner that is exactly at a point.
    pub(super) fn corner(&self, point: Point) -> Option<Cell> {
        let (arm, square) = (point.minus(self.first), self.step.dot(self.step));
        let corner = [self.step, self.step.quarter_turned()]
            .map(|axis| (arm.dot(axis) / square).round() as u32);
        (self.point(corner) == point).then_some(corner)
    }

    pub(super) fn words_in_row(&self) -> u32 {
        self.size[0].div_ceil(u64::BITS)
    }

    pub(crate) fn word_count(&self) -> u32 {
        self.words_in_row() * self.size[1]
    }

    /// The number of the word that holds a cell, and its bit there. `None` outside the grid.
    #[inline]
    pub(super) fn bit(&self, [column, row]: Cell) -> Option<(u32, u64)> {
        (column < self.size[0] && row < self.size[1]).then(|| {
            (
                row * self.words_in_row() + column / u64::BITS,
                1 << (column % u64::BITS),
            )
        })
    }
}

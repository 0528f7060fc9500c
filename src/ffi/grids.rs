//! Occupancy grids whose cells change, and the maps of ROS.

use std::mem::MaybeUninit;

use super::args::{Buffer, array, known_flags, required};
use super::guard::{Outcome, guard};
use super::handle::{answer, edit, readable};
use super::map::taut_map;
use super::options::{Options, given, initialise};
use super::status::taut_status;
use super::types::taut_shape;
use crate::{Error, GridCell, GridOptions, Point, ShapeId};

/// The bits of `flags` in `taut_grid_options`.
#[repr(C)]
pub enum taut_grid_flag {
    /// An unknown cell is free. Without this it blocks.
    TAUT_GRID_UNKNOWN_IS_FREE = 1,
}

/// Where a grid lies, and which cells block. Fill it with taut_grid_options_init first.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct taut_grid_options {
    pub size: usize,
    pub flags: u32,
    /// A cell blocks from this value on, which is from 1 to 100. The default is 50.
    pub threshold: u32,
    /// The outer corner of the first cell. The default is (0, 0).
    pub origin: Point,
    /// The side of a cell. The default is 1.
    pub cell_size: f64,
    /// The direction of the rows, in radians counter-clockwise from the x axis. The default is 0.
    pub yaw: f64,
    /// The label of the cells that block. The default is 1.
    pub label: u64,
}

impl Options for taut_grid_options {
    fn defaults() -> Self {
        let GridOptions {
            origin,
            cell_size,
            yaw,
            threshold,
            label,
            ..
        } = GridOptions::default();
        taut_grid_options {
            size: size_of::<Self>(),
            flags: 0,
            threshold: threshold.into(),
            origin,
            cell_size,
            yaw,
            label,
        }
    }
}

/// # Safety
/// As for [`given`].
unsafe fn grid_options(options: *const taut_grid_options) -> Outcome<GridOptions> {
    let taut_grid_options {
        flags,
        threshold,
        origin,
        cell_size,
        yaw,
        label,
        ..
    } = unsafe { given(options) }?;
    known_flags(flags, taut_grid_flag::TAUT_GRID_UNKNOWN_IS_FREE as u32)?;
    let refusal =
        |_| Error::InvalidArgument(format!("the threshold {threshold} is not from 1 to 100"));
    let (threshold, unknown_blocks) = (threshold.try_into().map_err(refusal)?, flags == 0);
    Ok(GridOptions {
        origin,
        cell_size,
        yaw,
        threshold,
        unknown_blocks,
        label,
    })
}

/// A new value for one cell.
#[repr(C)]
pub struct taut_grid_cell {
    pub column: u32,
    pub row: u32,
    pub value: i8,
}

/// The size of a grid, and where it lies now.
#[repr(C)]
pub struct taut_grid_layout {
    pub width: usize,
    pub height: usize,
    pub origin: Point,
    pub cell_size: f64,
    pub yaw: f64,
}

/// ---- Grids that change ----
///
/// Cells are as in ROS's nav_msgs/OccupancyGrid: from 0 for free to 100 for occupied, and -1 for
/// unknown, row by row from the origin. Any other value is refused.
///
/// Sets the defaults. `size` is `sizeof *options`.
/// Cost: O(1). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_grid_options_init(
    options: *mut taut_grid_options,
    size: usize,
) -> taut_status {
    unsafe { initialise(options, size) }
}

/// Inserts the blocked cells of a grid as the newest polygon, with a vertex only where its outline
/// turns. What lies outside the grid is free. It can be moved, placed, put on layers and removed like
/// any shape.
/// Cost: O(cells), and one edit of a shape; on a new map, one load instead.
/// Errors: INVALID_ARGUMENT, UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_insert_grid(
    map: Option<&mut taut_map>,
    cells: *const i8,
    width: usize,
    height: usize,
    options: *const taut_grid_options,
    out: Option<&mut MaybeUninit<taut_shape>>,
) -> taut_status {
    edit(map, |map| {
        let out = required(out, "out")?;
        let cells = unsafe { array(cells, width.saturating_mul(height), "cells") }?;
        out.write(
            map.insert_grid(cells, [width, height], &unsafe { grid_options(options) }?)?
                .0,
        );
        Ok(())
    })
}

/// Gives new values to a rectangle of cells whose first is at `column` and `row`. The map then has
/// the vertices and edges of a grid that was inserted with those values.
/// Cost: O(cells given), and an edit of a small shape for each cell that starts or stops blocking.
/// Errors: INVALID_ARGUMENT (no grid, a cell outside it, or a bad value).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_update_grid(
    map: Option<&mut taut_map>,
    grid: taut_shape,
    column: usize,
    row: usize,
    cells: *const i8,
    width: usize,
    height: usize,
) -> taut_status {
    edit(map, |map| {
        let cells = unsafe { array(cells, width.saturating_mul(height), "cells") }?;
        Ok(map.update_grid(ShapeId(grid), [column, row], cells, [width, height])?)
    })
}

/// The same for cells anywhere in the grid. Of several values for one cell, the last counts.
/// Cost: as above, and sorting the cells. Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_update_grid_cells(
    map: Option<&mut taut_map>,
    grid: taut_shape,
    cells: *const taut_grid_cell,
    size: usize,
) -> taut_status {
    edit(map, |map| {
        // The two structs have one layout.
        let cells = unsafe { array(cells.cast::<GridCell>(), size, "cells") }?;
        Ok(map.update_grid_cells(ShapeId(grid), cells)?)
    })
}

/// The size of a grid, and where it lies now.
/// Cost: O(1). Errors: INVALID_ARGUMENT (no grid).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_grid_layout(
    map: Option<&taut_map>,
    grid: taut_shape,
    out: Option<&mut MaybeUninit<taut_grid_layout>>,
) -> taut_status {
    answer(map, (out, "out"), |map| {
        let (
            [width, height],
            GridOptions {
                origin,
                cell_size,
                yaw,
                ..
            },
        ) = map.grid_layout(ShapeId(grid))?;
        Ok(taut_grid_layout {
            width,
            height,
            origin,
            cell_size,
            yaw,
        })
    })
}

/// The cells of a grid, row by row: 100 for each that blocks, and 0 for any other.
/// Cost: O(cells). Errors: INVALID_ARGUMENT (no grid).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_grid_cells(
    map: Option<&taut_map>,
    grid: taut_shape,
    buffer: *mut i8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let (buffer, map) = (
            unsafe { Buffer::new(buffer, capacity, count) }?,
            readable(map)?,
        );
        let ([width, height], _) = map.grid_layout(ShapeId(grid))?;
        buffer.copy_if_room(width * height, || map.grid_cells(ShapeId(grid)))
    })
}

/// Makes a map from the YAML file of ROS's map_server and the PGM or PNG image that it names. Its only
/// shape is a grid. The file gives the origin, the cell size and the yaw, and `options` the rest.
/// It is missing from a build without the Cargo feature `readers`.
/// Cost: O(pixels + n log n). Errors: IO, SYNTAX, TRUNCATED, UNSUPPORTED, INVALID_ARGUMENT, UNKNOWN_VALUE.
#[cfg(feature = "readers")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_read_ros(
    yaml_path: *const libc::c_char,
    options: *const taut_grid_options,
    out: Option<&mut MaybeUninit<*mut taut_map>>,
) -> taut_status {
    super::handle::create(out, || {
        let path = required(
            unsafe { super::args::path(yaml_path, "yaml_path") }?,
            "yaml_path",
        )?;
        Ok(crate::Map::read_ros(path, &unsafe {
            grid_options(options)
        }?)?)
    })
}

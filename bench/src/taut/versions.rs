//! The calls for grids that change, copies and undo.

use std::ptr::null_mut;

use super::{Handle, Map, Point, Result, message};

/// A `taut_grid_options`.
#[repr(C)]
struct GridOptions {
    size: usize,
    flags: u32,
    threshold: u32,
    origin: Point,
    cell_size: f64,
    yaw: f64,
    label: u64,
}

functions! {
    taut_map_new(*mut Handle) -> i32;
    taut_map_insert_grid(Handle, *const i8, usize, usize, *const GridOptions, *mut u64) -> i32;
    taut_map_update_grid(Handle, u64, usize, usize, *const i8, usize, usize) -> i32;
    taut_map_copy(Handle, *mut Handle) -> i32;
    taut_map_save(Handle, *mut u8, usize, *mut usize) -> i32;
    taut_map_load(*const u8, usize, *mut Handle) -> i32;
    taut_map_set_undo_limit(Handle, usize) -> i32;
    taut_map_undo(Handle) -> i32;
}

impl Map {
    /// A map with one grid, and the grid's id.
    pub fn of_live_grid(cells: &[i8], width: usize, cell_size: f64) -> (Map, u64) {
        let options = GridOptions {
            size: size_of::<GridOptions>(),
            flags: 0,
            threshold: 50,
            origin: Point(0.0, 0.0),
            cell_size,
            yaw: 0.0,
            label: 1,
        };
        let handle = get!(taut_map_new()).unwrap();
        let grid = get!(taut_map_insert_grid(
            handle,
            cells.as_ptr(),
            width,
            cells.len() / width,
            &options
        ));
        (Map(handle), grid.unwrap())
    }

    pub fn update_grid(&self, grid: u64, [column, row]: [usize; 2], cells: &[i8], width: usize) {
        let (cells, height) = (cells.as_ptr(), cells.len() / width);
        call!(taut_map_update_grid(
            self.0, grid, column, row, cells, width, height
        ))
        .unwrap();
    }

    pub fn copy(&self) -> Map {
        Map(get!(taut_map_copy(self.0)).unwrap())
    }

    pub fn save(&self) -> Vec<u8> {
        list!(taut_map_save(self.0))
    }

    pub fn load(snapshot: &[u8]) -> Map {
        Map(get!(taut_map_load(snapshot.as_ptr(), snapshot.len())).unwrap())
    }

    pub fn set_undo_limit(&self, steps: usize) {
        call!(taut_map_set_undo_limit(self.0, steps)).unwrap();
    }

    pub fn undo(&self) {
        call!(taut_map_undo(self.0)).unwrap();
    }
}

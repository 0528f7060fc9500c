//! Occupancy grids whose cells change. docs/robots.md has their rules.

use super::{Map, ShapeId};
use crate::error::Result;
use crate::shape::{Bitmap, Cell, Crossings, GridOptions};
use crate::topology::FRAME_SIZE;
use crate::tree::collected;

/// A new value for one cell of a grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct GridCell {
    /// Counted from the origin along a row.
    pub column: u32,
    /// Counted from the origin.
    pub row: u32,
    /// From 0 to 100, or -1 for unknown.
    pub value: i8,
}

impl Map {
    /// Adds the blocked cells of a grid as the newest polygon, with a vertex only where its outline turns.
    /// `size` is its width and height, and `cells` has it row by row from the origin. Outside it is free.
    ///
    /// O(cells), and the cost of inserting that polygon. On a new map that is one bulk load.
    pub fn insert_grid(
        &mut self,
        cells: &[i8],
        size: [usize; 2],
        options: &GridOptions,
    ) -> Result<ShapeId> {
        let bitmap = Bitmap::new(cells, size, options)?;
        let (outline, home) = (bitmap.outline()?, (options.origin, options.yaw));
        if self.is_unrecorded() && self.is_new()? {
            let mut map = Map::from_shapes([outline], Crossings::Refuse)?;
            map.shapes
                .make_new_grid(&mut map.engine, 0, &bitmap, home)?;
            *self = map;
            return Ok(self.shape_id(0));
        }
        self.compound_edit(|map| {
            let slot = map.shapes.insert(&mut map.engine, outline)?;
            map.shapes
                .make_new_grid(&mut map.engine, slot, &bitmap, home)?;
            Ok(map.shape_id(slot))
        })
    }

    /// Whether the map holds nothing, and has handed out no id that a load could repeat.
    fn is_new(&self) -> Result<bool> {
        let is_bare = self.engine.topology().vertices.slot_count() == FRAME_SIZE as usize;
        Ok(is_bare && self.save()? == Map::new()?.save()?)
    }

    /// Gives new values to a rectangle of a grid's cells, which has this `size` and its first cell at the
    /// column and row `corner`. The map then has the vertices and edges of a grid inserted with those values.
    ///
    /// O(1) for each cell given, and the cost of inserting a small polygon for each that starts or stops blocking.
    pub fn update_grid(
        &mut self,
        grid: ShapeId,
        corner: [usize; 2],
        cells: &[i8],
        size: [usize; 2],
    ) -> Result<()> {
        let slot = self.shape_slot(grid)?;
        self.flip_cells(
            slot,
            &self.shapes.flips_of_patch(slot, corner, size, cells)?,
        )
    }

    /// Like [`Map::update_grid`], for cells anywhere in the grid. Of several values for one cell, the last counts.
    pub fn update_grid_cells(&mut self, grid: ShapeId, cells: &[GridCell]) -> Result<()> {
        let slot = self.shape_slot(grid)?;
        let cells = cells
            .iter()
            .map(|cell| ([cell.column, cell.row], cell.value));
        self.flip_cells(slot, &self.shapes.flips_of_list(slot, cells)?)
    }

    fn flip_cells(&mut self, slot: u32, cells: &[Cell]) -> Result<()> {
        self.compound_edit(|map| map.shapes.flip_cells(&mut map.engine, slot, cells))
    }

    /// The width and the height of a grid, and its options with the origin and the yaw that it has now.
    pub fn grid_layout(&self, grid: ShapeId) -> Result<([usize; 2], GridOptions)> {
        let frame = &self.shapes.needed_grid(self.shape_slot(grid)?)?.frame;
        Ok((frame.size.map(|it| it as usize), frame.options))
    }

    /// The cells of a grid, row by row: 100 for each that blocks, and 0 for any other.
    pub fn grid_cells(&self, grid: ShapeId) -> Result<Vec<i8>> {
        let bitmap = self.shapes.bitmap(self.shape_slot(grid)?)?;
        let [width, height] = bitmap.frame.size;
        collected(
            (0..width * height)
                .map(|it| 100 * i8::from(bitmap.is_blocked([it % width, it / width]))),
        )
    }
}

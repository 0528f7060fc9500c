//! Putting shapes on a map, and taking them off.

use std::mem::MaybeUninit;

use super::args::{array, required};
use super::guard::{Failure, Outcome};
use super::handle::{create, edit};
use super::map::{crossings, taut_map};
use super::status::{taut_code, taut_status};
use super::types::taut_shape;
use crate::tree::with_capacity;
use crate::{Crossings, Map, OccupancyGrid, Point, Pose, Shape, ShapeId, ShapeKind};
use taut_shape_kind::*;

/// What the parts of a shape are.
#[repr(C)]
pub enum taut_shape_kind {
    /// Rings, closed or not and in either orientation. They cover what an odd number of them enclose.
    TAUT_POLYGON = 1,
    /// Open chains, which cover no face.
    TAUT_POLYLINE = 2,
    /// Single points.
    TAUT_POINTS = 3,
}

/// A shape as the caller describes it.
#[repr(C)]
pub struct taut_geometry {
    /// A `taut_shape_kind`.
    pub kind: u32,
    pub label: u64,
    /// The parts, one after another.
    pub points: *const Point,
    /// The number of points in each part.
    pub part_sizes: *const usize,
    pub parts: usize,
}

impl From<ShapeKind> for taut_shape_kind {
    fn from(kind: ShapeKind) -> Self {
        match kind {
            ShapeKind::Polygon => TAUT_POLYGON,
            ShapeKind::Polyline => TAUT_POLYLINE,
            ShapeKind::Points => TAUT_POINTS,
        }
    }
}

/// # Safety
/// `points` is NULL or holds as many points as `sizes` add up to.
unsafe fn shape_of(
    kind: ShapeKind,
    points: *const Point,
    sizes: &[usize],
    label: u64,
) -> Outcome<Shape> {
    let total = sizes
        .iter()
        .fold(0usize, |sum, &size| sum.saturating_add(size));
    let mut rest = unsafe { array(points, total, "points") }?;
    let parts = sizes.iter().filter_map(|&size| rest.split_off(..size));
    Ok(Shape::new(kind, parts, label)?)
}

impl taut_geometry {
    /// # Safety
    /// The arrays are as long as the fields say.
    pub(super) unsafe fn shape(&self) -> Outcome<Shape> {
        let kinds = [ShapeKind::Polygon, ShapeKind::Polyline, ShapeKind::Points];
        let is_meant = |&kind: &ShapeKind| taut_shape_kind::from(kind) as u32 == self.kind;
        let kind = kinds.into_iter().find(is_meant).ok_or_else(|| {
            let message = format_args!("`kind` is {}, which is no taut_shape_kind", self.kind);
            Failure::new(taut_code::TAUT_ERR_UNKNOWN_VALUE, message)
        })?;
        let sizes = unsafe { array(self.part_sizes, self.parts, "part_sizes") }?;
        unsafe { shape_of(kind, self.points, sizes, self.label) }
    }
}

fn insert(
    map: Option<&mut taut_map>,
    out: Option<&mut MaybeUninit<taut_shape>>,
    shape: impl FnOnce() -> Outcome<Shape>,
) -> taut_status {
    edit(map, |map| {
        required(out, "out")?.write(map.insert_shape(shape()?)?.0);
        Ok(())
    })
}

/// ---- Shapes ----
///
/// Shapes may share edges, touch, overlap and cross each other, themselves and plain edges. Their
/// points never move; where they cross, both get a vertex at the nearest doubles. Among more than 16
/// segments that are collinear to within rounding, two may cross at another vertex that both pass.
/// An edit of a vertex or an edge that would change a shape gives TAUT_ERR_OWNED.
///
/// An edit of a shape costs O(log^2 n) for each of its segments, each edge and hole that they meet,
/// and each edge inside it. Each time that a segment meets an edge or a vertex, it adds O(log n)
/// for each other segment there. In the cost of a load, `meetings` counts the pairs of segments that
/// cross or touch away from their ends.
///
/// Inserts a polygon as the newest shape. Its rings follow one another in `points`, closed or not
/// and in either orientation, and cover what an odd number of them enclose.
/// Cost: one edit of a shape.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_insert_polygon(
    map: Option<&mut taut_map>,
    points: *const Point,
    ring_sizes: *const usize,
    rings: usize,
    label: u64,
    out: Option<&mut MaybeUninit<taut_shape>>,
) -> taut_status {
    insert(map, out, || unsafe {
        shape_of(
            ShapeKind::Polygon,
            points,
            array(ring_sizes, rings, "ring_sizes")?,
            label,
        )
    })
}

/// Inserts open chains, which follow one another in `points`, as the newest shape.
/// Cost: one edit of a shape.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_insert_polyline(
    map: Option<&mut taut_map>,
    points: *const Point,
    chain_sizes: *const usize,
    chains: usize,
    label: u64,
    out: Option<&mut MaybeUninit<taut_shape>>,
) -> taut_status {
    insert(map, out, || unsafe {
        shape_of(
            ShapeKind::Polyline,
            points,
            array(chain_sizes, chains, "chain_sizes")?,
            label,
        )
    })
}

/// Inserts a shape of any kind as the newest.
/// Cost: one edit of a shape. Errors: UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_insert_shape(
    map: Option<&mut taut_map>,
    geometry: Option<&taut_geometry>,
    out: Option<&mut MaybeUninit<taut_shape>>,
) -> taut_status {
    insert(map, out, || unsafe {
        required(geometry, "geometry")?.shape()
    })
}

/// Gives a shape another geometry and label. It keeps its id, and is no newer than before.
/// Cost: that of removing it and inserting the other. Errors: UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_replace_shape(
    map: Option<&mut taut_map>,
    shape: taut_shape,
    geometry: Option<&taut_geometry>,
) -> taut_status {
    edit(map, |map| {
        let replacement = unsafe { required(geometry, "geometry")?.shape() }?;
        Ok(map.replace_shape(ShapeId(shape), replacement)?)
    })
}

/// Adds `offset` to each point of a shape, and rounds the sums. The shape keeps its id, and is no
/// newer than before. The faces beside it keep their ids, as far as they are still there.
/// Cost: that of removing and inserting it.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_move_shape(
    map: Option<&mut taut_map>,
    shape: taut_shape,
    offset: Point,
) -> taut_status {
    edit(map, |map| Ok(map.move_shape(ShapeId(shape), offset)?))
}

/// Takes a shape as it was inserted or last replaced, turns it counter-clockwise by `yaw` radians about
/// `pivot`, and adds `offset`. So no rounding adds up, and with no yaw and no offset it is exactly as
/// it was. Otherwise like taut_map_move_shape.
/// Cost: that of removing and inserting it. Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_place_shape(
    map: Option<&mut taut_map>,
    shape: taut_shape,
    offset: Point,
    yaw: f64,
    pivot: Point,
) -> taut_status {
    edit(map, |map| {
        Ok(map.place_shape(ShapeId(shape), &Pose { offset, yaw, pivot })?)
    })
}

/// Removes a shape with the splits that it made in other edges. Vertices that the caller has
/// inserted, or has joined an edge to, stay.
/// Cost: one edit of a shape.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_remove_shape(
    map: Option<&mut taut_map>,
    shape: taut_shape,
) -> taut_status {
    edit(map, |map| Ok(map.remove_shape(ShapeId(shape))?))
}

/// Makes a map of shapes, each newer than those before it; taut_map_shapes then lists their ids in
/// the same order. Pass TAUT_SPLIT_CROSSINGS unless their segments must meet only at their ends.
/// Cost: O((n + meetings) log n). Errors: CROSSING, THROUGH_VERTEX, UNKNOWN_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_from_shapes(
    geometries: *const taut_geometry,
    count: usize,
    flags: u32,
    out: Option<&mut MaybeUninit<*mut taut_map>>,
) -> taut_status {
    create(out, || {
        let crossings = crossings(flags)?;
        let geometries = unsafe { array(geometries, count, "geometries") }?;
        let mut shapes = with_capacity(count)?;
        for geometry in geometries {
            shapes.push(unsafe { geometry.shape() }?);
        }
        Ok(Map::from_shapes(shapes, crossings)?)
    })
}

/// Makes a map of an occupancy grid: `width * height` bytes, row by row, with columns along x and
/// rows along y from the lowest corner `origin`. The cells whose byte is at least `threshold`
/// become one polygon with the label 1, and with a vertex only where its outline turns. What lies
/// outside the grid is free.
/// Cost: O(cells + n log n). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_from_grid(
    cells: *const u8,
    width: usize,
    height: usize,
    origin: Point,
    cell_size: f64,
    threshold: u8,
    out: Option<&mut MaybeUninit<*mut taut_map>>,
) -> taut_status {
    create(out, || {
        let cells = unsafe { array(cells, width.saturating_mul(height), "cells") }?;
        let grid = OccupancyGrid {
            cells,
            width,
            height,
            origin,
            cell_size,
            threshold,
        };
        Ok(Map::from_shapes(
            [Shape::from_grid(&grid, 1)?],
            Crossings::Refuse,
        )?)
    })
}

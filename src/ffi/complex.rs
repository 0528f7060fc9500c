//! Cell complexes in space.

use std::mem::MaybeUninit;
use std::ptr::null_mut;

use libc::c_void;

use super::args::{array, required, room};
use super::batch::{taut_batch_options, threads};
use super::guard::{Outcome, guard};
use super::handle::{Slot, create, free, handle, readable};
use super::options::{Options, given, go_on, initialise, taut_progress};
use super::status::taut_status;
use crate::complex::{Complex, ComplexOptions};

/// Cells in space that meet in whole facets, edges or vertices. It cannot be changed.
pub struct taut_complex(Slot<Complex>);
handle!(taut_complex(Complex), "mesh");

/// How to build a complex. Fill it with taut_complex_options_init first.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct taut_complex_options {
    pub size: usize,
    /// May be NULL, the default.
    pub progress: taut_progress,
    /// Passed to `progress`.
    pub context: *mut c_void,
}

impl Options for taut_complex_options {
    fn defaults() -> Self {
        taut_complex_options {
            size: size_of::<Self>(),
            progress: None,
            context: null_mut(),
        }
    }
}

unsafe fn build(
    options: *const taut_complex_options,
    with: impl FnOnce(&ComplexOptions) -> crate::Result<Complex>,
) -> Outcome<Complex> {
    let options = unsafe { given(options) }?;
    let progress = unsafe { go_on(options.progress, options.context) };
    let progress = Some(&progress as _);
    Ok(with(&ComplexOptions { progress })?)
}

/// The sizes of runs that follow one another, and how many items those have in all.
unsafe fn runs<'a>(sizes: *const usize, count: usize, name: &str) -> Outcome<(&'a [usize], usize)> {
    let sizes = unsafe { array(sizes, count, name) }?;
    let total = sizes.iter().fold(0, |sum, &size| size.saturating_add(sum));
    Ok((sizes, total))
}

fn index(cell: Option<usize>) -> i64 {
    cell.map_or(-1, |cell| cell as i64)
}

/// ---- Cell complexes in space ----
///
/// A complex tells which cell of a mesh holds a point. The mesh may have cavities and parts, and its
/// cells may touch along an edge or at a vertex alone. Costs are for N facets and a convex mesh; each
/// notch, hole or part of a horizontal slice near the point may add as much again to a query.
///
/// Sets the defaults. `size` is `sizeof *options`.
/// Cost: O(1). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_complex_options_init(
    options: *mut taut_complex_options,
    size: usize,
) -> taut_status {
    unsafe { initialise(options, size) }
}

/// Makes a complex. `xyz` holds three doubles for each of the `points`, and `corners` the indices of
/// four of them, in any order, for each of the `cells`. Equal points merge.
/// Cost: O(N log N) time and space. Errors: BAD_CELL, which names a cell that is flat, overlaps
/// another or has an index out of range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_complex_from_tetrahedra(
    xyz: *const f64,
    points: usize,
    corners: *const u32,
    cells: usize,
    out: Option<&mut MaybeUninit<*mut taut_complex>>,
) -> taut_status {
    unsafe { taut_complex_from_tetrahedra_with(xyz, points, corners, cells, std::ptr::null(), out) }
}

/// taut_complex_from_tetrahedra with options.
/// Cost: O(N log N) time and space. Errors: BAD_CELL, CANCELLED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_complex_from_tetrahedra_with(
    xyz: *const f64,
    points: usize,
    corners: *const u32,
    cells: usize,
    options: *const taut_complex_options,
    out: Option<&mut MaybeUninit<*mut taut_complex>>,
) -> taut_status {
    create(out, || unsafe {
        let points = array(xyz.cast(), points, "xyz")?;
        let cells = array(corners.cast(), cells, "corners")?;
        build(options, |it| Complex::from_tetrahedra(points, cells, it))
    })
}

/// Makes a complex of convex polyhedra. `cell_sizes` holds the number of facets of each cell,
/// `facet_sizes` the number of corners of each of those in turn, and `corners` their indices, running
/// either way round. A facet between two cells is listed by both. It may be bent, as by rounding.
/// Cost: O(N log N) time and space, where N counts `corners`. Errors: CANCELLED, and BAD_CELL, also
/// for a cell that is not closed or whose facets are not all in view from the mean of its corners.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_complex_from_polyhedra(
    xyz: *const f64,
    points: usize,
    corners: *const u32,
    facet_sizes: *const usize,
    cell_sizes: *const usize,
    cells: usize,
    options: *const taut_complex_options,
    out: Option<&mut MaybeUninit<*mut taut_complex>>,
) -> taut_status {
    create(out, || unsafe {
        let points = array(xyz.cast(), points, "xyz")?;
        let (cell_sizes, facets) = runs(cell_sizes, cells, "cell_sizes")?;
        let (facet_sizes, count) = runs(facet_sizes, facets, "facet_sizes")?;
        let corners = array(corners, count, "corners")?;
        build(options, |options| {
            Complex::from_polyhedra(points, corners, facet_sizes, cell_sizes, options)
        })
    })
}

/// Frees a complex. NULL is ignored.
/// Cost: linear in its memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_complex_free(mesh: *mut taut_complex) {
    unsafe { free(mesh) }
}

/// Gives the index of the cell that holds the point with the three coordinates `xyz`, or -1. Cells
/// are closed: a point on a facet, an edge or a vertex gets the first of the cells that share it.
/// Cost: O(log^2 N).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_complex_locate(
    mesh: Option<&taut_complex>,
    xyz: *const f64,
    cell: Option<&mut MaybeUninit<i64>>,
) -> taut_status {
    guard(|| {
        let (mesh, point) = (readable(mesh)?, unsafe { array(xyz.cast(), 1, "xyz") }?);
        required(cell, "cell")?.write(index(mesh.locate(point[0])?));
        Ok(())
    })
}

/// taut_complex_locate for `count` points of three doubles each, by the rules of batches.
/// Cost: that of `count` single calls, or less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_complex_locate_batch(
    mesh: Option<&taut_complex>,
    xyz: *const f64,
    count: usize,
    options: *const taut_batch_options,
    cells: *mut i64,
) -> taut_status {
    guard(|| unsafe {
        let (points, cells) = (
            array(xyz.cast(), count, "xyz")?,
            room(cells, count, "cells")?,
        );
        let written = |cell| MaybeUninit::new(index(cell));
        Ok(readable(mesh)?.locate_into(points, threads(options)?, cells, written)?)
    })
}

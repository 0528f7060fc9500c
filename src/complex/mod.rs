//! Point location in a mesh of tetrahedra or convex polyhedra.

mod boxes;
mod frame;
mod front;
mod history;
mod mesh;
mod overlap;
mod polyhedra;
mod slice;
mod starts;
mod sweep;

use std::fmt;

use crate::batch::{QUICK_SHARE, share, validate};
use crate::error::{Error, Result};
use crate::geom::{Xyz, validated_xyz};
use crate::tree::{NONE, filled};
use crate::work;
use front::Front;
use history::History;
use mesh::{Mesh, Tetrahedra};

/// Cells in space that meet in whole facets, edges or vertices. It cannot be changed.
///
/// The cells need not fill a convex region, or be connected. Costs are for N facets, and for a mesh
/// whose horizontal slices are convex; each notch, hole or part of a slice may add as much again.
pub struct Complex {
    mesh: Mesh,
    front: Front,
    history: History,
}

/// How to build a [`Complex`].
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct ComplexOptions<'a> {
    /// Told how much is done, from 0 to 1. It cancels the call by returning `false`.
    pub progress: Option<&'a dyn Fn(f64) -> bool>,
}

impl ComplexOptions<'_> {
    fn report(&self, done: f64) -> Result<()> {
        work::checkpoint_now()?;
        match self.progress {
            Some(go_on) if !go_on(done) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }
}

impl Complex {
    /// Builds from the indices of each cell's corners, in any order, in O(N log N) time and space.
    /// Equal points merge. A cell that is flat or overlaps another is an [`Error::BadCell`].
    pub fn from_tetrahedra(
        points: &[[f64; 3]],
        cells: &[[u32; 4]],
        options: &ComplexOptions,
    ) -> Result<Complex> {
        options.report(0.0)?;
        Complex::build(Tetrahedra::numbered(points, cells)?, options)
    }

    /// Like [`Complex::from_tetrahedra`], for convex polyhedra. `cell_sizes` gives the number of
    /// facets of each cell, `facet_sizes` the number of corners of each of those in turn, and
    /// `corners` their indices, running either way round.
    ///
    /// Rounding bends a facet, so both of its cells cut it into the same triangles. A cell need
    /// only have all of these in view from the mean of its corners.
    pub fn from_polyhedra(
        points: &[[f64; 3]],
        corners: &[u32],
        facet_sizes: &[usize],
        cell_sizes: &[usize],
        options: &ComplexOptions,
    ) -> Result<Complex> {
        options.report(0.0)?;
        let tetrahedra = polyhedra::cut(points, corners, facet_sizes, cell_sizes, options)?;
        Complex::build(tetrahedra, options)
    }

    fn build(mut tetrahedra: Tetrahedra, options: &ComplexOptions) -> Result<Complex> {
        tetrahedra.normalise()?;
        options.report(0.05)?;
        let front = Front::arranging(&mut tetrahedra)?;
        options.report(0.1)?;
        let (mesh, incidence) = Mesh::new(tetrahedra)?;
        let history = sweep::sweep(&mesh, &incidence, &front.frame, |done| {
            options.report(0.2 + 0.7 * done)
        })?;
        drop(incidence);
        // The cells of one run lie side by side.
        if history.has_several_runs {
            overlap::refuse(&mesh, &front.frame, |done| options.report(0.9 + 0.1 * done))?;
        }
        options.report(1.0)?;
        Ok(Complex {
            mesh,
            front,
            history,
        })
    }

    /// The index of the cell that holds a point, in O(log² N). Cells are closed: a point on a facet,
    /// an edge or a vertex gets the first of the cells that share it.
    pub fn locate(&self, point: [f64; 3]) -> Result<Option<usize>> {
        let point = validated_xyz(point)?;
        let walk = || self.front.walk(&self.mesh, point);
        Ok(found(self.cell_at(point, walk)))
    }

    /// [`Complex::locate`] for each point, as in [`Map::locate_batch`](crate::Map::locate_batch).
    pub fn locate_batch(&self, points: &[[f64; 3]], threads: usize) -> Result<Vec<Option<usize>>> {
        let mut answers = filled(points.len(), None)?;
        self.locate_into(points, threads, &mut answers, |cell| cell)?;
        Ok(answers)
    }

    pub(crate) fn locate_into<T: Send>(
        &self,
        points: &[Xyz],
        threads: usize,
        answers: &mut [T],
        convert: impl Fn(Option<usize>) -> T + Sync,
    ) -> Result<()> {
        validate(points.len(), |index| validated_xyz(points[index]))?;
        share(answers, QUICK_SHARE, threads, |first, answers| {
            let points = &points[first..][..answers.len()];
            self.front.walk_all(&self.mesh, points, |index, walked| {
                let point = points[index].map(|coordinate| coordinate + 0.0);
                answers[index] = convert(found(self.cell_at(point, || walked)));
            });
            Ok(())
        })
    }

    /// The number of the cell at a valid point, or [`NONE`].
    #[inline]
    fn cell_at(&self, point: Xyz, walk: impl FnOnce() -> Option<u32>) -> u32 {
        let Complex { mesh, front, .. } = self;
        let by_front = || walk().or_else(|| front.search(mesh, point));
        (if work::grid_is_off() {
            None
        } else {
            by_front()
        })
        .unwrap_or_else(|| self.history.cell_at(mesh, &front.frame, point))
    }
}

fn found(cell: u32) -> Option<usize> {
    (cell != NONE).then_some(cell as usize)
}

impl fmt::Debug for Complex {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Complex of {} tetrahedra", self.mesh.cells.len())
    }
}

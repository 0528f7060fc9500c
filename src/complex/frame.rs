//! Rounded coordinates in which the mesh fills the unit cube, and a typical cell is not a sliver.
//!
//! They only rule cells out, with a margin that covers the rounding. They decide nothing.

use std::array::from_fn;

use super::boxes::Block;
use super::mesh::Tetrahedra;
use crate::geom::Xyz;

type Matrix = [Xyz; 3];

const IDENTITY: Matrix = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
/// How many cells choose the frame.
const SAMPLE: usize = 1024;

pub(super) struct Frame {
    /// The corners of the mesh's own box.
    bounds: [Xyz; 2],
    matrix: Matrix,
    shift: Xyz,
    /// More than twice the error of a place.
    pub(super) margin: f32,
}

#[inline(always)]
fn times([x, y, z]: &Matrix, point: Xyz) -> Xyz {
    [dot(*x, point), dot(*y, point), dot(*z, point)]
}

#[inline(always)]
pub(super) fn minus(a: Xyz, b: Xyz) -> Xyz {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

#[inline(always)]
pub(super) fn dot(a: Xyz, b: Xyz) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The rounded normal of a triangle.
pub(super) fn normal([a, b, c]: [Xyz; 3]) -> Xyz {
    let ([ux, uy, uz], [vx, vy, vz]) = (minus(b, a), minus(c, a));
    [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx]
}

pub(super) fn bounds(points: impl IntoIterator<Item = Xyz>) -> [Xyz; 2] {
    let none = [[f64::INFINITY; 3], [f64::NEG_INFINITY; 3]];
    points.into_iter().fold(none, |[low, high], point| {
        [
            from_fn(|axis| low[axis].min(point[axis])),
            from_fn(|axis| high[axis].max(point[axis])),
        ]
    })
}

/// A triangular matrix that makes the cells round on average, if it shrinks their boxes by much.
fn rounding(cells: impl Iterator<Item = [Xyz; 4]> + Clone) -> Option<Matrix> {
    let mut moments = [[0.0; 3]; 3];
    for corners in cells.clone() {
        let edges = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
        let edges = edges.map(|(from, to)| minus(corners[to], corners[from]));
        let size: f64 = edges.as_flattened().iter().map(|step| step * step).sum();
        for edge in edges {
            moments = from_fn(|i| from_fn(|j| moments[i][j] + edge[i] * edge[j] / size));
        }
    }
    // Gram-Schmidt, with the moments as the inner product.
    let product = |a: Xyz, b: Xyz| dot(a, times(&moments, b));
    let mut matrix = IDENTITY;
    for row in 0..3 {
        for earlier in 0..row {
            let along = product(matrix[row], matrix[earlier]);
            matrix[row] = minus(matrix[row], matrix[earlier].map(|entry| along * entry));
        }
        let length = product(matrix[row], matrix[row]).sqrt();
        matrix[row] = matrix[row].map(|entry| entry / length);
    }
    let box_volume = |matrix: &Matrix, corners: [Xyz; 4]| {
        let [low, high] = bounds(corners.map(|corner| times(matrix, minus(corner, corners[0]))));
        let sides = (0..3).map(|axis| (high[axis] - low[axis]) / matrix[axis][axis]);
        sides.product::<f64>()
    };
    // It must take a typical box to under a half. NaN, from moments too flat to invert, does not.
    let loss =
        cells.map(|cell| (2.0 * box_volume(&matrix, cell) / box_volume(&IDENTITY, cell)).ln());
    let loss: f64 = loss.sum();
    (loss.is_finite() && loss < 0.0).then_some(matrix)
}

impl Frame {
    pub(super) fn new(Tetrahedra { points, cells }: &Tetrahedra) -> Self {
        let sample = cells.iter().step_by(cells.len() / SAMPLE + 1);
        let sample = sample.map(|cell| cell.0.map(|corner| points[corner as usize]));
        let (matrix, own) = (
            rounding(sample).unwrap_or(IDENTITY),
            bounds(points.iter().copied()),
        );
        let [low, high] = bounds(points.iter().map(|&at| times(&matrix, minus(at, own[0]))));
        let extent = minus(high, low).into_iter().fold(0.0, f64::max);
        let matrix = matrix.map(|row| row.map(|entry| entry / extent));
        let largest = times(&matrix.map(|row| row.map(f64::abs)), minus(own[1], own[0]));
        // Each of two places is off by a few roundings of its largest term, and one to an `f32`.
        let error = 32.0 * f64::EPSILON * largest.into_iter().fold(1.0, f64::max);
        Frame {
            bounds: own,
            matrix,
            shift: low.map(|coordinate| coordinate / extent),
            margin: error as f32 + 4.0 * f32::EPSILON,
        }
    }

    #[inline(always)]
    pub(super) fn holds(&self, point: Xyz) -> bool {
        let [low, high] = &self.bounds;
        (0..3).fold(true, |all, axis| {
            all & (low[axis] <= point[axis]) & (point[axis] <= high[axis])
        })
    }

    #[inline(always)]
    pub(super) fn coordinates(&self, point: Xyz) -> Xyz {
        minus(
            times(&self.matrix, minus(point, self.bounds[0])),
            self.shift,
        )
    }

    /// A vertex, as a block of no size.
    #[inline]
    pub(super) fn place(&self, point: Xyz) -> Block {
        let at = self.coordinates(point).map(|coordinate| coordinate as f32);
        Block { low: at, high: at }
    }

    /// A block that meets the block of every cell that holds the point, unless none can.
    #[inline]
    pub(super) fn surroundings(&self, point: Xyz) -> Option<Block> {
        let at = self.holds(point).then(|| self.place(point).low)?;
        Some(Block {
            low: at.map(|coordinate| coordinate - self.margin),
            high: at.map(|coordinate| coordinate + self.margin),
        })
    }
}

//! Meshes with integer corners, and brute force.

use taut::complex::{Complex, ComplexOptions};

use crate::support::frame::Frame;
use crate::support::guaranteed;

pub type Spot = [i64; 3];
pub type Tetrahedron = [Spot; 4];

pub fn volume([a, b, c, d]: Tetrahedron) -> i128 {
    let [u, v, w] = [b, c, d].map(|to| [0, 1, 2].map(|axis| i128::from(to[axis] - a[axis])));
    u[0] * (v[1] * w[2] - v[2] * w[1]) - u[1] * (v[0] * w[2] - v[2] * w[0])
        + u[2] * (v[0] * w[1] - v[1] * w[0])
}

pub fn holds(cell: &Tetrahedron, spot: Spot) -> bool {
    let sign = volume(*cell).signum();
    (0..4).all(|corner| {
        let mut with = *cell;
        with[corner] = spot;
        volume(with).signum() != -sign
    })
}

/// Whether the insides of two cells meet: no facet, and no pair of edges, gives an axis between them.
pub fn overlap(one: &Tetrahedron, other: &Tetrahedron) -> bool {
    let pairs = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
    let edges = |cell: &Tetrahedron| pairs.map(|(a, b)| [0, 1, 2].map(|k| cell[b][k] - cell[a][k]));
    let edges = [edges(one), edges(other)].concat();
    let parts = |u: Spot, v: Spot| {
        let [own, theirs] = [one, other].map(|cell| cell.map(|at| volume([[0; 3], u, v, at])));
        own.iter().any(|&along| along != own[0]) && own.iter().max() <= theirs.iter().min()
    };
    !edges.iter().any(|&u| edges.iter().any(|&v| parts(u, v)))
}

pub fn place(frame: Frame, spot: Spot) -> [f64; 3] {
    spot.map(|coordinate| coordinate as f64 * frame.unit() + frame.shift())
}

/// Gives every cell corners of its own, which the complex must merge.
pub fn build(cells: &[Tetrahedron], frame: Frame) -> taut::Result<Complex> {
    let points: Vec<_> = (cells.iter().flatten())
        .map(|&spot| place(frame, spot))
        .collect();
    let corners: Vec<_> = (0..cells.len() as u32)
        .map(|cell| [0, 1, 2, 3].map(|corner| 4 * cell + corner))
        .collect();
    Complex::from_tetrahedra(&points, &corners, &ComplexOptions::default())
}

/// The answers of single calls, of a batch and of the guaranteed search.
pub fn answers(complex: &Complex, frame: Frame, spots: &[Spot]) -> [Vec<Option<usize>>; 3] {
    let points: Vec<_> = spots.iter().map(|&spot| place(frame, spot)).collect();
    let singly = || (points.iter().map(|&point| complex.locate(point).unwrap())).collect();
    let batch = complex.locate_batch(&points, 2).unwrap();
    [singly(), batch, guaranteed(singly)]
}

//! An R*-tree of tetrahedra, with a rounded test of each candidate.

use std::array::from_fn;
use std::ops::ControlFlow;

use rstar::{AABB, RTree, RTreeObject};

use super::Peer;
use crate::taut::spatial::Xyz;

pub const RSTAR: Peer = Peer::exact("rstar");

/// All that a test needs lies in the leaf.
struct Cell {
    bounds: AABB<Xyz>,
    origin: Xyz,
    /// Takes an offset from the origin to the weights of the other three corners.
    inverse: [Xyz; 3],
    index: u32,
}

impl RTreeObject for Cell {
    type Envelope = AABB<Xyz>;

    fn envelope(&self) -> AABB<Xyz> {
        self.bounds
    }
}

fn dot(a: Xyz, b: Xyz) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn minus(a: Xyz, b: Xyz) -> Xyz {
    from_fn(|axis| a[axis] - b[axis])
}

pub struct Cells(RTree<Cell>);

impl Cells {
    pub fn new(points: &[Xyz], cells: &[[u32; 4]]) -> Self {
        let cell = |(corners, index): (&[u32; 4], u32)| {
            let corners = corners.map(|corner| points[corner as usize]);
            let edge = |it: usize| minus(corners[1 + it % 3], corners[0]);
            let normal = |it: usize| -> Xyz {
                let (a, b) = (edge(it + 1), edge(it + 2));
                from_fn(|k| a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3])
            };
            Cell {
                bounds: AABB::from_points(&corners),
                origin: corners[0],
                inverse: from_fn(|it| normal(it).map(|entry| entry / dot(normal(0), edge(0)))),
                index,
            }
        };
        Cells(RTree::bulk_load(cells.iter().zip(0..).map(cell).collect()))
    }

    /// The first cell found that holds the point, or -1.
    pub fn locate(&self, point: Xyz) -> f64 {
        let test = |cell: &Cell| {
            let [a, b, c] = cell.inverse.map(|row| dot(row, minus(point, cell.origin)));
            match (a >= 0.0) & (b >= 0.0) & (c >= 0.0) & (a + b + c <= 1.0) {
                true => ControlFlow::Break(f64::from(cell.index)),
                false => ControlFlow::Continue(()),
            }
        };
        let found = (self.0).locate_in_envelope_intersecting_int(AABB::from_point(point), test);
        found.break_value().unwrap_or(-1.0)
    }
}

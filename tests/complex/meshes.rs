//! Meshes full of ties.

use fastrand::Rng;

use crate::oracle::{Spot, Tetrahedron, volume};

/// Corners lie at multiples of this, so that there are spots inside edges, facets and cells.
pub const STEP: i64 = 12;

pub fn lattice([width, depth, height]: Spot) -> impl Iterator<Item = Spot> {
    (0..height).flat_map(move |z| (0..depth).flat_map(move |y| (0..width).map(move |x| [x, y, z])))
}

/// Six cells round the diagonal of each cube.
pub fn voxels(cubes: impl Iterator<Item = Spot>) -> Vec<Tetrahedron> {
    let orders = [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];
    let cell = |cube: Spot, order: [usize; 3]| {
        let mut corners = [cube.map(|coordinate| coordinate * STEP); 4];
        for (step, axis) in order.into_iter().enumerate() {
            corners[step + 1] = corners[step];
            corners[step + 1][axis] += STEP;
        }
        corners
    };
    (cubes.flat_map(|cube| orders.map(|order| cell(cube, order)))).collect()
}

/// The point with the given weights on the corners, if it is a spot.
pub fn blend(cell: &Tetrahedron, weights: [i64; 4]) -> Option<Spot> {
    let total: i64 = weights.iter().sum();
    let sums = [0, 1, 2].map(|axis| (0..4).map(|it| weights[it] * cell[it][axis]).sum::<i64>());
    (total > 0 && sums.iter().all(|sum| sum % total == 0)).then(|| sums.map(|sum| sum / total))
}

/// Adds a vertex inside an edge, a facet or a cell, and cuts up every cell that it is in.
pub fn refine(cells: &mut Vec<Tetrahedron>, rng: &mut Rng) {
    let chosen = cells[rng.usize(..cells.len())];
    let weights = [(); 4].map(|()| rng.i64(0..2));
    let Some(spot) = blend(&chosen, weights) else {
        return;
    };
    let spanning: Vec<_> = (0..4).filter(|&it| weights[it] > 0).collect();
    let pieces = |cell: &Tetrahedron| -> Vec<Tetrahedron> {
        if !spanning.iter().all(|&it| cell.contains(&chosen[it])) {
            return vec![*cell];
        }
        let without = |gone: Spot| cell.map(|corner| if corner == gone { spot } else { corner });
        spanning.iter().map(|&it| without(chosen[it])).collect()
    };
    *cells = cells.iter().flat_map(pieces).collect();
}

/// A linear map with small whole entries that flattens nothing.
pub fn distortion(rng: &mut Rng) -> impl Fn(Spot) -> Spot + use<> {
    let reach = [1, 1, 2, 40][rng.usize(..4)];
    let rows = loop {
        let rows = match rng.bool() {
            true => [(); 3].map(|()| [(); 3].map(|()| rng.i64(-reach..=reach))),
            false => [(); 3].map(|()| {
                let mut row = [0; 3];
                row[rng.usize(..3)] = if rng.bool() { 1 } else { -reach };
                row
            }),
        };
        if volume([[0; 3], rows[0], rows[1], rows[2]]) != 0 {
            break rows;
        }
    };
    move |spot| rows.map(|row| (0..3).map(|axis| row[axis] * spot[axis]).sum())
}

/// The n² slivers between two skew chains of n edges each. Every slice cuts all of them.
pub fn skew_join(n: i64) -> Vec<Tetrahedron> {
    let cell = |[i, j, _]: Spot| {
        let corners = [[i, 0, 0], [i + 1, 0, 0], [0, j, n], [0, j + 1, n]];
        corners.map(|corner| corner.map(|coordinate| coordinate * STEP))
    };
    lattice([n, n, 1]).map(cell).collect()
}

/// Spots on the vertices, edges and facets of cells, inside them, and just beside all of those.
pub fn spots_near(cells: &[Tetrahedron], count: usize, rng: &mut Rng) -> Vec<Spot> {
    let one = |_| {
        let weights = [(); 4].map(|()| rng.i64(0..3));
        let spot = blend(&cells[rng.usize(..cells.len())], weights)?;
        let reach = [0, 0, 1, STEP][rng.usize(..4)];
        Some(spot.map(|coordinate| coordinate + rng.i64(-reach..=reach)))
    };
    (0..).filter_map(one).take(count).collect()
}

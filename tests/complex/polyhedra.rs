//! Cells with more than four corners.

use fastrand::Rng;
use taut::complex::{Complex, ComplexOptions};

use crate::meshes::{STEP, distortion, lattice, spots_near, voxels};
use crate::oracle::{Spot, answers, place};
use crate::support::frame::Frame;
use crate::support::workload::seeds;

pub type Polyhedron = Vec<Vec<[f64; 3]>>;

pub fn build(cells: &[Polyhedron]) -> taut::Result<Complex> {
    let points: Vec<_> = cells.iter().flatten().flatten().copied().collect();
    let corners: Vec<_> = (0..points.len() as u32).collect();
    let facet_sizes: Vec<_> = cells.iter().flatten().map(Vec::len).collect();
    let cell_sizes: Vec<_> = cells.iter().map(Vec::len).collect();
    let options = ComplexOptions::default();
    Complex::from_polyhedra(&points, &corners, &facet_sizes, &cell_sizes, &options)
}

/// The six rings of a cube, with those spots along its edges that `is_corner` accepts.
pub fn cube(at: Spot, is_corner: impl Fn(Spot) -> bool) -> Vec<Vec<Spot>> {
    let ring = |(axis, level): (usize, i64)| {
        let square = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]];
        let spot = |side: usize, along: i64| {
            let ([from, to], mut spot) = ([square[side], square[side + 1]], at.map(|c| c * STEP));
            spot[axis] += level * STEP;
            for way in 0..2 {
                spot[(axis + 1 + way) % 3] += from[way] * STEP + (to[way] - from[way]) * along;
            }
            (along == 0 || is_corner(spot)).then_some(spot)
        };
        let spots = (0..4).flat_map(|side| (0..STEP).map(move |along| (side, along)));
        spots
            .filter_map(|(side, along)| spot(side, along))
            .collect()
    };
    let sides = (0..3).flat_map(|axis| [(axis, 0), (axis, 1)]);
    sides.map(ring).collect()
}

#[test]
fn cubes_with_corners_along_their_edges_hold_their_points() {
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let mut cubes: Vec<_> = lattice([3, 3, 3]).collect();
        let spots = spots_near(&voxels(cubes.iter().copied()), 300, rng);
        rng.shuffle(&mut cubes);
        cubes.truncate(rng.usize(1..=27));
        let (distort, frame) = (distortion(rng), Frame::ALL[seed as usize % 3]);
        let is_corner = |[x, y, z]: Spot| {
            Rng::with_seed((x + 100 * y + 10_000 * z) as u64).u64(..12) < seed % 5
        };
        let mut cells = Vec::new();
        for &at in &cubes {
            let mut rings = cube(at, is_corner);
            for ring in &mut rings {
                let turn = rng.usize(..ring.len());
                ring.rotate_left(turn);
                match rng.usize(..3) {
                    0 => ring.reverse(),
                    1 => ring.push(ring[0]),
                    _ => {}
                }
            }
            let placed =
                |ring: Vec<Spot>| ring.iter().map(|&it| place(frame, distort(it))).collect();
            cells.push(rings.into_iter().map(placed).collect());
        }
        let complex = build(&cells).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let first = |spot: &Spot| {
            let holds = |at: &Spot| (0..3).all(|k| (0..=STEP).contains(&(spot[k] - STEP * at[k])));
            cubes.iter().position(holds)
        };
        let expected: Vec<_> = spots.iter().map(first).collect();
        let distorted: Vec<_> = spots.iter().map(|&spot| distort(spot)).collect();
        for found in answers(&complex, frame, &distorted) {
            assert_eq!(found, expected, "seed {seed}");
        }
    }
}

#[test]
fn cells_with_bent_facets_leave_no_gap() {
    let bend = |[x, y, z]: Spot| {
        let mut rng = Rng::with_seed((x + 100 * y + 10_000 * z) as u64);
        [x, y, z].map(|coordinate| coordinate as f64 + 4.0 * rng.f64() - 2.0)
    };
    let bent = |ring: Vec<Spot>| ring.into_iter().map(bend).collect();
    let cell = |at| cube(at, |_| false).into_iter().map(bent).collect();
    let complex = build(&lattice([5, 5, 5]).map(cell).collect::<Vec<_>>()).unwrap();
    for spot in lattice([3 * STEP; 3]).step_by(7) {
        let spot = spot.map(|coordinate| coordinate + STEP);
        let cell = complex.locate(place(Frame::Plain, spot)).unwrap().unwrap() as i64;
        let at = [cell % 5, cell / 5 % 5, cell / 25];
        let is_near = |axis: usize| (-2..=STEP + 2).contains(&(spot[axis] - STEP * at[axis]));
        assert!((0..3).all(is_near), "{spot:?} is not in {at:?}");
    }
}

//! Random meshes: whole, porous, in pieces, and hanging together by edges and vertices.

use fastrand::Rng;
use taut::Error;

use crate::meshes::{STEP, distortion, lattice, refine, skew_join, spots_near, voxels};
use crate::oracle::{Spot, Tetrahedron, answers, build, holds, overlap, volume};
use crate::support::frame::Frame;
use crate::support::workload::seeds;

fn mesh(rng: &mut Rng) -> (Vec<Tetrahedron>, Vec<Spot>) {
    let mut cells = match rng.usize(..5) {
        0 => skew_join(rng.i64(1..9)),
        _ => {
            let (size, share) = ([(); 3].map(|()| rng.i64(1..6)), rng.f64() + 0.3);
            voxels(lattice(size).filter(|&cube| cube == [0; 3] || rng.f64() < share))
        }
    };
    for _ in 0..[0, 5, 40][rng.usize(..3)] {
        refine(&mut cells, rng);
    }
    let mut spots = spots_near(&cells, 400, rng);
    rng.shuffle(&mut cells);
    let share = [1.0, 1.0, 0.95, 0.7, 0.3][rng.usize(..5)];
    cells.truncate((cells.len() as f64 * share) as usize);
    let distort = distortion(rng);
    for spot in cells.iter_mut().flatten().chain(&mut spots) {
        *spot = distort(*spot);
    }
    cells.iter_mut().for_each(|cell| rng.shuffle(cell));
    (cells, spots)
}

#[test]
fn a_point_gets_the_first_cell_that_holds_it() {
    for seed in seeds(400) {
        let (cells, spots) = mesh(&mut Rng::with_seed(seed));
        let frame = Frame::ALL[seed as usize % 3];
        let complex = build(&cells, frame).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let found = answers(&complex, frame, &spots);
        for (index, &spot) in spots.iter().enumerate() {
            let expected = cells.iter().position(|cell| holds(cell, spot));
            let found = found.each_ref().map(|answers| answers[index]);
            assert_eq!(found, [expected; 3], "seed {seed}, at {spot:?}");
        }
    }
}

/// Builds cells that need not meet in whole facets, and returns whether they were accepted.
fn judge(cells: &[Tetrahedron], seed: u64, rng: &mut Rng) -> bool {
    let frame = Frame::ALL[seed as usize % 3];
    match build(cells, frame) {
        Err(Error::BadCell { cell, fault }) => {
            let named = fault.strip_prefix("overlaps cell ");
            let mut suspects = match named.map(|other| other.parse().unwrap()) {
                Some(other) => vec![(cell, other)],
                None => (0..cells.len())
                    .flat_map(|a| (0..a).map(move |b| (a, b)))
                    .collect(),
            };
            suspects.retain(|&(a, b)| overlap(&cells[a], &cells[b]));
            assert!(!suspects.is_empty(), "seed {seed}: cell {cell} {fault}");
            false
        }
        built => {
            for (index, cell) in cells.iter().enumerate() {
                let other = cells[..index].iter().find(|other| overlap(cell, other));
                assert_eq!(other, None, "seed {seed}: {cell:?} overlaps");
            }
            let spots = spots_near(cells, 100, rng);
            for found in answers(&built.unwrap(), frame, &spots) {
                for (&spot, found) in spots.iter().zip(found) {
                    let is_right = match found {
                        Some(cell) => holds(&cells[cell], spot),
                        None => !cells.iter().any(|cell| holds(cell, spot)),
                    };
                    assert!(is_right, "seed {seed}: {found:?} at {spot:?}");
                }
            }
            true
        }
    }
}

#[test]
fn loose_cells_are_refused_just_if_they_overlap() {
    let mut verdicts = [0; 2];
    for seed in seeds(1500) {
        let rng = &mut Rng::with_seed(seed);
        let (mut cells, size): (Vec<Tetrahedron>, _) = (Vec::new(), rng.i64(2..5));
        for _ in 0..rng.usize(2..40) {
            // Half of them grow from a facet, so that chains of cells wind round edges and vertices.
            let mut cell = [(); 4].map(|()| [(); 3].map(|()| STEP * rng.i64(0..size)));
            if let Some(&(mut old)) = cells.last().filter(|_| rng.bool()) {
                rng.shuffle(&mut old);
                cell[..3].copy_from_slice(&old[..3]);
            }
            let fits = || rng.usize(..25) == 0 || !cells.iter().any(|old| overlap(old, &cell));
            if volume(cell) != 0 && { fits }() {
                cells.push(cell);
            }
        }
        if !cells.is_empty() {
            verdicts[usize::from(judge(&cells, seed, rng))] += 1;
        }
    }
    assert!(verdicts[0].min(verdicts[1]) * 5 >= verdicts[0].max(verdicts[1]) - 1);
}

#[test]
fn a_mesh_with_a_displaced_vertex_is_refused_just_if_cells_overlap() {
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed);
        let mut cells = voxels(lattice([2, 2, 2]));
        rng.shuffle(&mut cells);
        cells.truncate(rng.usize(8..=48));
        let from = cells[0][0];
        let to = from.map(|coordinate| coordinate + STEP / 2 * rng.i64(-3..=3));
        let corners = cells.iter_mut().flatten();
        corners.filter(|at| **at == from).for_each(|at| *at = to);
        cells.retain(|&cell| volume(cell) != 0);
        judge(&cells, seed, rng);
    }
}

#[test]
fn cells_that_wind_twice_round_an_edge_are_refused() {
    let compass = [
        [1, 0],
        [1, 1],
        [0, 1],
        [-1, 1],
        [-1, 0],
        [-1, -1],
        [0, -1],
        [1, -1],
    ];
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed);
        // The second time round is farther out, so that no two cells share more than they should.
        let rim = |step: i64| {
            let ([x, y], radius) = (compass[step as usize % 8], 1 + step % 16 / 8);
            [x * radius, y * radius, 0]
        };
        let (distort, count) = (distortion(rng), rng.i64(7..=16));
        let cell = |step| [[0, 0, -1], [0, 0, 1], rim(step), rim(step + 1)];
        let scaled = |corner: Spot| distort(corner.map(|coordinate| coordinate * STEP));
        let cells: Vec<_> = (0..count).map(|step| cell(step).map(scaled)).collect();
        assert_eq!(judge(&cells, seed, rng), count <= 8, "seed {seed}");
    }
}

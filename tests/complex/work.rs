//! The bounds, in predicates and visited nodes. Building copies no node that it has not visited, so
//! its work bounds the space too.

use fastrand::Rng;
use taut::work::{measure, without_grid};

use crate::meshes::{STEP, lattice, skew_join, spots_near, voxels};
use crate::oracle::{Tetrahedron, build, holds, place};
use crate::support::frame::Frame;

/// The work of building over N log N, and the most of a query over log² N, without and with the front.
fn ratios(cells: &[Tetrahedron]) -> [f64; 3] {
    let (complex, building) = measure(|| build(cells, Frame::Plain).unwrap());
    let mut most = [0; 2];
    for (index, spot) in spots_near(cells, 2000, &mut Rng::with_seed(1))
        .into_iter()
        .enumerate()
    {
        let locate = || measure(|| complex.locate(place(Frame::Plain, spot)).unwrap());
        let [(slow, slow_work), (fast, fast_work)] = [without_grid(locate), locate()];
        assert_eq!(slow, fast);
        if index % 100 == 0 {
            assert_eq!(slow, cells.iter().position(|cell| holds(cell, spot)));
        }
        most = [most[0].max(slow_work), most[1].max(fast_work)];
    }
    let log = (cells.len() as f64).log2();
    [
        building as f64 / (cells.len() as f64 * log),
        most[0] as f64 / (log * log),
        most[1] as f64 / (log * log),
    ]
}

#[track_caller]
fn assert_bounded(sizes: [i64; 2], limits: [f64; 3], family: impl Fn(i64) -> Vec<Tetrahedron>) {
    let found = sizes.map(|size| ratios(&family(size)));
    for (ratios, limit) in (0..3).map(|it| (found.map(|all| all[it]), limits[it])) {
        assert!(ratios.iter().all(|&ratio| ratio < limit), "{found:.2?}");
    }
}

#[test]
fn a_block_of_voxels() {
    assert_bounded([6, 22], [8.0, 1.5, 0.2], |n| voxels(lattice([n; 3])));
}

#[test]
fn slivers_that_every_slice_cuts() {
    assert_bounded([32, 200], [10.0, 2.7, 8.0], skew_join);
}

#[test]
fn a_block_with_cavities_and_a_tunnel() {
    assert_bounded([8, 24], [12.0, 2.7, 0.6], |n| {
        let is_void = |cube: [i64; 3]| {
            let [x, y, z] = cube.map(|coordinate| coordinate * 8 / n);
            (x % 3 == 1 && y % 3 == 1 && z % 3 == 1) || (x == 2 && y == 5)
        };
        voxels(lattice([n; 3]).filter(|&cube| !is_void(cube)))
    });
}

#[test]
fn voxels_that_touch_only_along_edges() {
    assert_bounded([8, 24], [25.0, 0.7, 0.8], |n| {
        voxels(lattice([n; 3]).filter(|[x, y, z]| (x + y + z) % 2 == 0))
    });
}

#[test]
fn a_fan_of_slivers_round_one_edge() {
    assert_bounded([256, 8192], [18.0, 2.3, 8.0], |n| {
        let rim = |step: i64| {
            let (along, mut spot) = (step % n * 2 - n, [0; 3]);
            [spot[0], spot[1]] =
                [[along, -n], [n, along], [-along, n], [-n, -along]][(step / n % 4) as usize];
            [spot[0], spot[1], spot[0] + 2 * spot[1]].map(|coordinate| coordinate * STEP)
        };
        let hub = |z: i64| [0, 0, 4 * n * z * STEP];
        (0..4 * n)
            .map(|step| [hub(-1), hub(1), rim(step), rim(step + 1)])
            .collect()
    });
}

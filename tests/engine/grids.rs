//! Random maps on small grids, where collinear points and touching obstacles abound.

use crate::sequence;
use crate::support::script::Step;
use crate::support::workload::Workload;

/// Half the sequences start from a bulk load, the others from the empty map.
fn drift(count: u64, length: usize, workload: Workload) {
    sequence::run(count, length, |rng| {
        let load = rng.bool().then(|| Step::Load(workload.segments(rng)));
        (workload.clone(), load.into_iter().collect())
    });
}

#[test]
fn a_handful_of_points() {
    drift(120, 100, Workload::grid(3, 3, 5, 5));
}

#[test]
fn one_row() {
    drift(12, 100, Workload::grid(12, 1, 7, 4));
}

#[test]
fn one_column() {
    drift(12, 100, Workload::grid(1, 12, 7, 4));
}

#[test]
fn a_narrow_strip() {
    drift(18, 200, Workload::grid(16, 3, 22, 22));
}

#[test]
fn small_and_sparse() {
    drift(45, 200, Workload::grid(5, 5, 12, 8));
}

#[test]
fn small_and_dense() {
    drift(30, 200, Workload::grid(5, 5, 18, 34));
}

#[test]
fn many_holes() {
    drift(18, 300, Workload::grid(10, 10, 45, 28));
}

#[test]
fn a_maze() {
    drift(15, 300, Workload::grid(9, 9, 45, 50));
}

#[test]
fn nearly_triangulated() {
    drift(9, 400, Workload::grid(8, 8, 40, 90));
}

#[test]
fn large_with_few_ties() {
    drift(6, 500, Workload::grid(40, 40, 100, 100));
}

#[test]
fn bulk_loads() {
    sequence::run(600, 4, |rng| {
        let vertices = rng.usize(1..60);
        let edges = rng.usize(..2 * vertices);
        let workload = Workload::grid(rng.i64(1..12), rng.i64(1..12), vertices, edges);
        let load = Step::Load(workload.segments(rng));
        (workload, vec![load])
    });
}

//! The bounds, in predicates and visited nodes, where faces are long and vertices have many edges.

use fastrand::Rng;
use taut::monotone::Monotone;
use taut::work::{measure, without_grid};
use taut::{EdgeId, FaceId, VertexId};

use crate::refusals::{at, id_at, load};

const SIZES: [i64; 2] = [1 << 8, 1 << 16];

/// The most work of any of the calls that it has made.
#[derive(Default)]
struct Most(u64);

impl Most {
    fn of<T>(&mut self, call: impl FnOnce() -> taut::Result<T>) -> T {
        let (result, work) = measure(call);
        self.0 = self.0.max(work);
        result.unwrap()
    }
}

/// Runs each trial on both sizes. The most work must stay under `limit` times log n to the `power`.
#[track_caller]
fn assert_bounded(
    (limit, power): (f64, i32),
    family: fn(i64) -> Monotone,
    trial: impl Fn(&mut Monotone, i64, &mut Rng, &mut Most),
) {
    let ratios = SIZES.map(|n| {
        let (mut subdivision, mut most, mut rng) = (family(n), Most::default(), Rng::with_seed(1));
        (0..500).for_each(|_| trial(&mut subdivision, n, &mut rng, &mut most));
        subdivision.check().unwrap();
        most.0 as f64 / (subdivision.edge_count() as f64).log2().powi(power)
    });
    assert!(ratios.iter().all(|&ratio| ratio < limit), "{ratios:.2?}");
}

/// n chains of two edges between two hubs.
fn spindle(n: i64) -> Monotone {
    load((0..n).flat_map(|x| [[0, -8, 4 * x, 0], [4 * x, 0, 0, 8]])).unwrap()
}

/// One face between two chains of n edges.
fn shaft(n: i64) -> Monotone {
    let walls = (0..n).flat_map(|y| [0, 8].map(|x| [x, 4 * y, x, 4 * y + 4]));
    load(walls.chain([[0, 0, 8, 0], [0, 4 * n, 8, 4 * n]])).unwrap()
}

/// About n squares.
fn grid(n: i64) -> Monotone {
    let side = n.isqrt();
    let lines = (0..=side).flat_map(|a| (0..side).map(move |b| (4 * a, 4 * b)));
    load(lines.flat_map(|(a, b)| [[a, b, a, b + 4], [b, a, b + 4, a]])).unwrap()
}

fn assert_locates_within(limit: f64) {
    assert_bounded((limit, 2), spindle, |it, n, rng, most| {
        most.of(|| it.locate(at(rng.i64(0..4 * n), rng.i64(-8..8))));
    });
    assert_bounded((limit, 2), shaft, |it, n, rng, most| {
        most.of(|| it.locate(at(rng.i64(-1..10), rng.i64(0..4 * n))));
    });
    assert_bounded((limit, 2), grid, |it, n, rng, most| {
        most.of(|| it.locate(at(rng.i64(0..4 * n.isqrt()), rng.i64(0..4 * n.isqrt()))));
    });
}

#[test]
fn the_search_takes_the_square_of_a_logarithm() {
    without_grid(|| assert_locates_within(5.0));
}

#[test]
fn a_walk_that_fails_adds_little_to_the_search() {
    assert_locates_within(7.0);
}

#[test]
fn an_edge_across_a_long_face_takes_a_logarithm() {
    assert_bounded((18.0, 1), shaft, |it, n, rng, most| {
        let [from, to] = [0, 8].map(|x| VertexId(id_at(it, x, 4 * rng.i64(1..n))));
        let edge = most.of(|| it.insert_edge(None, from, to));
        most.of(|| it.edge_faces(edge));
        most.of(|| it.remove_edge(edge));
    });
}

#[test]
fn a_chain_between_hubs_takes_a_logarithm_if_its_face_is_named() {
    for (bound, is_named) in [((45.0, 1), true), ((12.0, 2), false)] {
        assert_bounded(bound, spindle, |it, n, rng, most| {
            let [from, to] = [-8, 8].map(|y| VertexId(id_at(it, 0, y)));
            let x = 4 * rng.i64(0..n - 1) + 2;
            let face = is_named.then(|| FaceId(id_at(it, x, 0)));
            let edges = most.of(|| it.insert_chain(face, from, to, &[at(x, 0)]));
            most.of(|| it.remove_chain(&edges));
        });
    }
}

#[test]
fn a_hub_expands_contracts_and_moves_in_a_logarithm() {
    assert_bounded((65.0, 1), spindle, |it, n, rng, most| {
        let (hub, cut) = (VertexId(id_at(it, 0, 8)), rng.i64(1..n));
        let moved = [cut, n - 1].map(|x| EdgeId(id_at(it, 2 * x, 4)));
        let (_, edge) = most.of(|| it.expand_vertex(hub, at(2 * cut, 4), Some(moved)));
        most.of(|| it.contract_edge(edge, hub, at(0, 8)));
        most.of(|| it.move_vertex(hub, at(1, 9)));
        most.of(|| it.move_vertex(hub, at(0, 8)));
    });
}

#[test]
fn a_long_chain_takes_constant_work_for_each_edge() {
    for n in SIZES {
        let (mut subdivision, mut most) = (shaft(n), Most::default());
        let [from, to] = [0, 4 * n].map(|y| VertexId(id_at(&subdivision, 0, y)));
        let through: Vec<_> = (1..4 * n).map(|y| at(3 + y % 2, y)).collect();
        let edges = most.of(|| subdivision.insert_chain(None, from, to, &through));
        most.of(|| subdivision.remove_chain(&edges));
        assert!(most.0 < 6 * edges.len() as u64, "{}", most.0);
    }
}

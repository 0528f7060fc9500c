//! Random fixed sets against the oracle.

use fastrand::Rng;
use taut::Point;
use taut::proximity::{Extreme, Proximity};

use crate::oracle::{EXTREMES, Oracle};
use crate::rings;
use crate::support::workload::seeds;

fn in_halfplane(set: &Proximity, extreme: Extreme, at: Point, [a, b]: [Point; 2]) -> Option<usize> {
    match extreme {
        Extreme::Nearest => set.nearest(at, a, b).unwrap(),
        Extreme::Farthest => set.farthest(at, a, b).unwrap(),
    }
}

fn check_segment(set: &Proximity, oracle: &Oracle, [a, b]: [Point; 2], seed: u64) {
    let (index, distance) = set.farthest_from_segment(a, b).unwrap().unwrap();
    let (expected, square) = oracle.farthest_from_segment(a, b).unwrap();
    assert_eq!(index, expected, "seed {seed}: the segment {a} {b}");
    assert!(
        (distance * distance - square).abs() <= 1e-12 * square,
        "seed {seed}"
    );
}

fn check_ring(seed: u64, sizes: std::ops::Range<usize>, probes: usize) {
    let rng = &mut Rng::with_seed(seed);
    let points = rings::any(rng.usize(sizes), rng);
    let (set, oracle, size) = (
        Proximity::new(&points).unwrap(),
        Oracle::new(&points),
        points.len(),
    );
    for _ in 0..probes {
        let (at, line @ [a, b]) = (rings::probe(&points, rng), rings::pair(&points, rng));
        let (distances, left) = (oracle.distances(at), oracle.left_of(a, b));
        check_segment(&set, &oracle, line, seed);
        for extreme in EXTREMES.into_iter().filter(|_| a != b) {
            let expected = distances.winner(extreme, left.iter().copied());
            let found = in_halfplane(&set, extreme, at, line);
            assert_eq!(
                found, expected,
                "seed {seed}: {extreme:?} from {at}, left of {a} {b}"
            );
        }
        for _ in 0..8 {
            let (first, count) = (rng.usize(..=size), rng.usize(..=size) >> rng.usize(..3));
            let found = [Proximity::nearest_in_range, Proximity::farthest_in_range]
                .map(|query| query(&set, at, first, count).unwrap());
            let range = (first..first + count).map(|index| index % size);
            let expected = EXTREMES.map(|extreme| distances.winner(extreme, range.clone()));
            assert_eq!(
                found, expected,
                "seed {seed}: from {at}, {count} from {first}"
            );
        }
    }
}

#[test]
fn small_rings_agree_with_brute_force() {
    seeds(1000).for_each(|seed| check_ring(seed, 1..14, 10));
}

#[test]
fn rings_of_a_few_diagrams_agree_with_brute_force() {
    seeds(120).for_each(|seed| check_ring(seed, 30..400, 20));
}

#[test]
fn rings_of_every_level_agree_with_brute_force() {
    seeds(16).for_each(|seed| check_ring(seed, 1000..2500, 12));
    seeds(2).for_each(|seed| check_ring(seed + 100, 17_000..20_000, 4));
}

#[test]
fn the_centre_of_a_circle_ties_every_point() {
    let rng = &mut Rng::with_seed(1);
    let (regular, exact) = (rings::ellipse(1500, 1.0), rings::cocircular(2048, rng));
    for points in [regular, exact] {
        let (set, size) = (Proximity::new(&points).unwrap(), points.len());
        let distances = Oracle::new(&points).distances(Point::default());
        for _ in 0..200 {
            let (first, count) = (rng.usize(..size), rng.usize(..=size));
            let range = (first..first + count).map(|index| index % size);
            let found = [Proximity::nearest_in_range, Proximity::farthest_in_range]
                .map(|query| query(&set, Point::default(), first, count).unwrap());
            assert_eq!(
                found,
                EXTREMES.map(|extreme| distances.winner(extreme, range.clone()))
            );
        }
    }
}

#[test]
fn hulls_of_any_points_agree_with_brute_force() {
    for seed in seeds(400) {
        let rng = &mut Rng::with_seed(seed);
        let (width, height) = (rng.i8(0..7), rng.i8(0..7));
        let mut points: Vec<_> = (0..rng.usize(1..30))
            .map(|_| Point::new(rng.i8(0..=width).into(), rng.i8(0..=height).into()))
            .collect();
        let is_ring = seed % 16 == 0;
        if is_ring {
            points = rings::any(300, rng);
            rng.shuffle(&mut points);
        }
        let (set, oracle) = (Proximity::from_hull(&points).unwrap(), Oracle::new(&points));
        let is_kept = if is_ring {
            vec![true; points.len()]
        } else {
            oracle.on_hull()
        };
        for _ in 0..20 {
            let (at, line @ [a, b]) = (rings::probe(&points, rng), rings::pair(&points, rng));
            check_segment(&set, &oracle, line, seed);
            let (distances, left) = (oracle.distances(at), oracle.left_of(a, b));
            for extreme in EXTREMES.into_iter().filter(|_| a != b) {
                let expected =
                    distances.winner(extreme, left.iter().copied().filter(|&i| is_kept[i]));
                assert_eq!(
                    in_halfplane(&set, extreme, at, line),
                    expected,
                    "seed {seed}"
                );
            }
        }
    }
}

use fastrand::Rng;

use super::{Noder, ordered, rank};
use crate::geom::{Crossing, Point, cell_size, cross_value, is_within, segments_cross};

fn nudged(random: &mut Rng, point: Point, ulps: i64) -> Point {
    let mut nudge = |c: f64| f64::from_bits((c.to_bits() as i64 + random.i64(-ulps..=ulps)) as u64);
    Point::new(nudge(point.x), nudge(point.y))
}

fn anywhere(random: &mut Rng) -> Point {
    Point::new(random.f64() * 4.0 - 1.0, random.f64() * 4.0 - 1.0)
}

/// Checks by brute force that the paths form a map, hold every meeting, and stay near their segments.
fn assert_noded(segments: &[[Point; 2]]) {
    let mut noder = Noder::default();
    for &ends in segments {
        noder.add_segment(ends).unwrap();
    }
    let pieces = noder.node().unwrap().ends;
    let vertices = [pieces.as_flattened(), noder.points()].concat();
    for &piece in &pieces {
        assert!(!pieces.iter().any(|&other| segments_cross(piece, other)));
        assert!(!vertices.iter().any(|&vertex| is_within(piece, vertex)));
    }
    let mut allowed = segments.concat();
    for (&ends, strand) in segments.iter().filter(|[a, b]| a != b).zip(0..) {
        let segment @ [a, b] = ordered(ends);
        let path: Vec<_> = noder.path(strand).collect();
        assert_eq!([path[0], path[path.len() - 1]], segment);
        assert!(path.is_sorted_by(|&p, &q| rank(segment, p) < rank(segment, q)));
        assert!(path.is_sorted_by(|p, q| (q.y - p.y) * (b.y - a.y) >= 0.0));
        for &point in &path {
            let distance = cross_value(a, b, a, point).abs() / a.distance(b);
            assert!(distance <= cell_size(a).max(cell_size(b)) * 0.71);
        }
        for &other in segments {
            if segments_cross(segment, other) {
                allowed.push(Crossing::of(segment, other).point);
                assert!(path.contains(&allowed[allowed.len() - 1]));
            }
            let mut touching = other.iter().filter(|&&end| is_within(segment, end));
            assert!(touching.all(|end| path.contains(end)));
        }
    }
    assert!(vertices.iter().all(|vertex| allowed.contains(vertex)));
}

fn for_many_seeds(seeds: u64, scene: impl Fn(&mut Rng) -> Vec<[Point; 2]>) {
    for seed in 0..seeds {
        assert_noded(&scene(&mut Rng::with_seed(seed)));
    }
}

/// Segments between points of a small grid. `coordinate` places its lines.
fn on_grid(random: &mut Rng, coordinate: impl Fn(f64) -> f64) -> Vec<[Point; 2]> {
    let (size, count) = (random.i32(1..12), random.usize(2..16));
    let mut line = || coordinate(random.i32(-size..=size).into());
    let segment = |_| [(); 2].map(|()| Point::new(line(), line()));
    (0..count).map(segment).collect()
}

#[test]
fn small_integers() {
    for_many_seeds(1000, |random| on_grid(random, |c| c));
}

#[test]
fn neighbouring_doubles() {
    for_many_seeds(3000, |random| on_grid(random, |c| 1.5 + c * f64::EPSILON));
}

#[test]
fn doubles_whose_spacing_changes() {
    for_many_seeds(3000, |random| on_grid(random, |c| 2.0 + c * f64::EPSILON));
    for_many_seeds(1000, |random| on_grid(random, |c| c * 1e-45));
    for_many_seeds(1000, |random| {
        on_grid(random, |c| c.signum() * 1e4f64.powf(c.abs()))
    });
}

#[test]
fn near_parallel_bundles() {
    for_many_seeds(200, |random| {
        let (ends, ulps) = ([anywhere(random), anywhere(random)], random.i64(1..9));
        let segment = |_| ends.map(|end| nudged(random, end, ulps));
        (0..16).map(segment).collect()
    });
}

#[test]
fn many_segments_through_almost_one_point() {
    for_many_seeds(100, |random| {
        let hub = anywhere(random);
        let through = |end: Point| [end, Point::new(2.0 * hub.x - end.x, 2.0 * hub.y - end.y)];
        (0..30).map(|_| through(anywhere(random))).collect()
    });
}

#[test]
fn rings_beside_their_copies() {
    for_many_seeds(200, |random| {
        let ring = [(); 7].map(|()| anywhere(random));
        let mut sides = Vec::new();
        for _ in 0..3 {
            let copy = ring.map(|point| nudged(random, point, 2));
            sides.extend((0..7).map(|i| [copy[i], copy[(i + 1) % 7]]));
        }
        sides
    });
}

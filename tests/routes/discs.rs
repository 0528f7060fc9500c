//! Routes of discs, between the paths of a point round polygons inside and outside the grown walls.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use taut::{Map, Point, RouteOutcome};

use crate::scene::*;
use crate::support::workload::seeds;

const SIDES: u32 = 24;

/// The walls, each grown by a regular polygon whose corners are at `reach`.
fn grown(walls: &[[Point; 2]], reach: f64) -> Map {
    load(walls.iter().map(|&[a, b]| {
        // Each side of the polygon goes to the end of the wall that it faces.
        let side = |side: u32| {
            let turn = |share: f64| (TAU * (f64::from(side) + share) / f64::from(SIDES)).sin_cos();
            let (sin, cos) = turn(0.75);
            let end = if cos * (b.x - a.x) + sin * (b.y - a.y) > 0.0 {
                b
            } else {
                a
            };
            [turn(0.25), turn(1.25)].map(|(sin, cos)| at(end.x + reach * cos, end.y + reach * sin))
        };
        let ring: Vec<_> = (0..SIDES).flat_map(side).collect();
        let last = ring.len() - usize::from(gap(ring[0], ring[ring.len() - 1]) < reach / 1e6);
        polygon(ring[..last].to_vec())
    }))
}

#[test]
fn each_length_is_between_the_polygonal_bounds() {
    let (mut found, mut squeezed) = (0, 0);
    for seed in seeds(60) {
        let rng = &mut Rng::with_seed(seed);
        let (map, radius) = (
            scatter(rng, 16, 11),
            [0.5, 1.0, 0.25, 0.37][seed as usize % 4],
        );
        let walls = walls(&map);
        let bounds = [radius, radius / (PI / f64::from(SIDES)).cos() + 1e-6]
            .map(|reach| grown(&walls, reach));
        for _ in 0..25 {
            let [from, to] = [(); 2].map(|()| probe(rng, 16));
            let (route, what) = (
                map.route(from, to, &disc(radius)).unwrap(),
                format!("seed {seed}: {from} to {to}"),
            );
            assert_sound(&walls, &route, radius, &what);
            let solid = options(|it| it.solid = 1);
            let [least, most] = bounds
                .each_ref()
                .map(|it| it.route(from, to, &solid).unwrap().length);
            assert!(
                least - 1e-9 <= route.length && route.length <= most + 1e-9,
                "{what}: {least}, {}, {most}",
                route.length
            );
            let is_free = [from, to].map(|end| clearance(&walls, [end; 2]) >= radius - 1e-13);
            match route.outcome {
                RouteOutcome::StartBlocked => assert!(!is_free[0], "{what}"),
                RouteOutcome::GoalBlocked => assert_eq!(is_free, [true, false], "{what}"),
                _ => assert_eq!(is_free, [true; 2], "{what}"),
            }
            found += usize::from(route.arcs.len() > 1);
            squeezed += usize::from(route.length + 1.0 < most && most.is_finite());
        }
    }
    assert!(found > 100 && squeezed > 3, "{found}, {squeezed}");
}

/// The bounds say little where a gap is exactly twice the radius. There a slightly smaller disc has
/// the same route, and every way of searching must find it.
#[test]
fn every_search_gives_the_length_that_smaller_discs_tend_to() {
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let (mut map, radius) = (
            scatter(rng, 26, 26),
            [0.5, 1.0, 0.5f64.sqrt(), 0.1, 1e-9][seed as usize % 5],
        );
        let (walls, from) = (walls(&map), probe(rng, 26));
        let goals: Vec<_> = (0..14).map(|_| probe(rng, 26)).collect();
        let lengths = map.route_lengths(from, &goals, &disc(radius)).unwrap();
        if seed % 2 == 0 {
            map.prepare(&disc(radius)).unwrap();
        }
        for (&to, &length) in goals.iter().zip(&lengths) {
            let (route, what) = (
                map.route(from, to, &disc(radius)).unwrap(),
                format!("seed {seed}: {from} to {to}"),
            );
            assert_sound(&walls, &route, radius, &what);
            assert_same(route.length, length, &what);
            assert_same(
                map.route(to, from, &disc(radius)).unwrap().length,
                length,
                &what,
            );
            let smaller = map.route(from, to, &disc(radius - 1e-10)).unwrap().length;
            assert!(
                smaller == length || (-1e-10..1e-7).contains(&(length - smaller)),
                "{what}: {smaller}, {length}"
            );
        }
        let nearest = map.route_to_nearest(from, &goals, &disc(radius)).unwrap();
        assert_same(
            nearest.length,
            lengths.into_iter().fold(f64::INFINITY, f64::min),
            &format!("seed {seed}"),
        );
    }
}

#[test]
fn a_route_keeps_its_length_far_from_the_origin_and_at_any_scale() {
    for seed in seeds(40) {
        let rng = &mut Rng::with_seed(seed);
        // Boxes cross only at integers, which the moves keep exact.
        let boxes = (0..20)
            .map(|_| [rng.u8(..20), rng.u8(..20), rng.u8(1..4), rng.u8(1..4)].map(f64::from));
        let boxes: Vec<_> = boxes
            .map(|[x, y, width, height]| ring(x, y, x + width, y + height))
            .collect();
        let ends: Vec<_> = (0..10).map(|_| [probe(rng, 20), probe(rng, 20)]).collect();
        let lengths = |scale: f64, shift: f64| {
            let place = |it: &Point| at(it.x * scale + shift, it.y * scale - shift);
            let map = load(
                boxes
                    .iter()
                    .map(|ring| polygon(ring.iter().map(place).collect())),
            );
            let length = |[from, to]: &[Point; 2]| {
                map.route(place(from), place(to), &disc(0.5 * scale))
                    .unwrap()
                    .length
            };
            ends.iter()
                .map(|ends| length(ends) / scale)
                .collect::<Vec<_>>()
        };
        let plain = lengths(1.0, 0.0);
        for (scale, shift) in [(1.0, 4e6), (2f64.powi(-100), 0.0), (2f64.powi(100), 0.0)] {
            for (&length, &expected) in lengths(scale, shift).iter().zip(&plain) {
                assert_same(
                    length,
                    expected,
                    &format!("seed {seed}, times {scale} plus {shift}"),
                );
            }
        }
    }
}

#[test]
fn the_polyline_keeps_to_its_tolerance() {
    let map = load([line(&[at(0, -9), at(0, 0)])]);
    let mut sizes = Vec::new();
    for tolerance in [10.0, 0.1, 1e-4] {
        let options = options(|it| (it.radius, it.arc_tolerance) = (1.0, tolerance));
        let points = map.route(at(-1, -3), at(1, -3), &options).unwrap().points;
        let turns = &points[1..points.len() - 1];
        assert!(
            turns
                .iter()
                .all(|&turn| gap(turn, at(0, 0)) <= 1.0 + tolerance)
        );
        sizes.push(turns.len());
    }
    assert_eq!(sizes, [2, 4, 128]);
}

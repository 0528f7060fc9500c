//! Ends within rounding of being free, and ends that are moved.

use fastrand::Rng;
use taut::{Map, Point, RouteOptions, RouteOutcome};

use crate::scene::*;
use crate::support::on_mesh;
use crate::support::workload::seeds;

#[test]
fn a_route_starts_again_from_a_leg_along_a_slanted_wall() {
    let map = load([polygon(vec![at(2, 1), at(9, 4), at(9, -9), at(2, -9)])]);
    for step in 1..100 {
        let (from, to) = (
            between(at(2, 1), at(9, 4), f64::from(step) / 100.0),
            at(12, 2),
        );
        for solid in [0, 1] {
            let route = |from, to| {
                map.route(from, to, &options(|it| it.solid = solid))
                    .unwrap()
                    .points
            };
            assert_eq!(route(from, to), [from, at(9, 4), to]);
            assert_eq!(on_mesh(|| route(to, from)), [to, at(9, 4), from]);
        }
    }
}

#[test]
fn a_route_starts_again_from_any_point_on_it() {
    let mut restarts = 0;
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed);
        let map = scatter(rng, 18, 14);
        let radius = [0.0, 0.0, 0.5, 0.3, 1e-9][seed as usize % 5];
        let options = options(|it| (it.radius, it.solid) = (radius, seed as u32 % 2));
        let (to, walls) = (probe(rng, 18), walls(&map));
        let route = map.route(probe(rng, 18), to, &options).unwrap();
        for (index, leg) in route.points.windows(2).enumerate() {
            let from = between(leg[0], leg[1], [rng.f64(), 0.0, 1.0 / 3.0][index % 3]);
            let (again, what) = (
                map.route(from, to, &options).unwrap(),
                format!("seed {seed}, from {from}"),
            );
            let rest = gap(from, leg[1]) + polyline_length(&route.points[index + 1..]);
            assert!(
                again.length <= rest + 1e-10,
                "{what}: {} is over {rest}",
                again.length
            );
            assert_same(
                map.route_lengths(to, &[from; 5], &options).unwrap()[4],
                again.length,
                &what,
            );
            assert_sound(&walls, &again, radius, &what);
            restarts += 1;
        }
        for arc in route.arcs.iter().filter(|_| radius > 0.0) {
            for from in [arc.from, arc.to] {
                assert!(
                    map.route(from, to, &options).unwrap().length <= route.length,
                    "seed {seed}, from {from}"
                );
            }
        }
    }
    assert!(restarts > 400, "{restarts}");
}

/// How near to `end` the nearest of a fine lattice of points is that passes a test.
fn nearest_on_lattice(end: Point, snap: f64, test: impl FnOnce(&[Point]) -> Vec<bool>) -> f64 {
    let lattice = (-12..=12)
        .flat_map(|x| (-12..=12).map(move |y| [x, y].map(|it| snap * f64::from(it) / 12.0)));
    let points: Vec<_> = lattice
        .map(|[x, y]| at(end.x + x, end.y + y))
        .filter(|&it| gap(it, end) <= snap)
        .collect();
    let passing = points.iter().zip(test(&points)).filter(|it| it.1);
    passing
        .map(|it| gap(*it.0, end))
        .fold(f64::INFINITY, f64::min)
}

fn is_free(map: &Map, point: Point, options: &RouteOptions) -> bool {
    map.route(point, point, options).unwrap().outcome == RouteOutcome::Found
}

#[test]
fn a_moved_end_is_the_nearest_point_that_will_do() {
    let mut moves = [0; 2];
    for seed in seeds(250) {
        let rng = &mut Rng::with_seed(seed);
        let (map, snap) = (scatter(rng, 10, 10), [0.7, 3.0][rng.usize(..2)]);
        let strict = options(|it| {
            (it.radius, it.solid) = ([0.0, 0.5, 0.3][seed as usize % 3], seed as u32 % 2)
        });
        let forgiving = options(|it| {
            *it = strict;
            it.snap = snap;
        });
        let [from, to] = [(); 2].map(|()| at(10.0 * rng.f64(), f64::from(rng.u8(..20)) / 2.0));
        let (route, what) = (
            map.route(from, to, &forgiving).unwrap(),
            format!("seed {seed}: {from} to {to}"),
        );
        assert_same(
            map.route_lengths(from, &[to; 5], &forgiving).unwrap()[0],
            route.length,
            &what,
        );
        assert_same(
            map.route_to_nearest(from, &[to; 2], &forgiving)
                .unwrap()
                .length,
            route.length,
            &what,
        );
        let to_free = nearest_on_lattice(from, snap, |all| {
            all.iter().map(|&it| is_free(&map, it, &strict)).collect()
        });
        let Some(&start) = map.route(from, from, &forgiving).unwrap().points.first() else {
            assert_eq!(
                (route.outcome, to_free),
                (RouteOutcome::StartBlocked, f64::INFINITY),
                "{what}"
            );
            continue;
        };
        assert!(gap(start, from) <= to_free.min(snap) + 1e-12, "{what}");
        let reached = |all: &[Point]| {
            map.route_lengths(start, all, &strict)
                .unwrap()
                .iter()
                .map(|it| it.is_finite())
                .collect()
        };
        let to_reached = nearest_on_lattice(to, snap, reached);
        let Some(&goal) = route.points.last() else {
            assert_eq!(to_reached, f64::INFINITY, "{what}");
            continue;
        };
        assert!(
            route.points[0] == start && gap(goal, to) <= to_reached.min(snap) + 1e-12,
            "{what}"
        );
        assert_same(
            map.route(start, goal, &strict).unwrap().length,
            route.length,
            &what,
        );
        moves[0] += usize::from(start != from);
        moves[1] += usize::from(goal != to && is_free(&map, to, &strict));
    }
    assert!(moves[0] > 40 && moves[1] > 5, "{moves:?}");
}

#[test]
fn a_goal_moves_as_far_as_it_must_but_not_for_being_too_far() {
    let map = load([
        polygon(ring(0.0, 0.0, 100.0, 100.0)),
        polygon(ring(40.0, 40.0, 60.0, 60.0)),
    ]);
    let anywhere = |max_length| {
        options(|it| (it.radius, it.snap, it.max_length) = (1.0, f64::INFINITY, max_length))
    };
    assert_eq!(
        map.route(at(-9, 50), at(45, 50), &anywhere(8.0))
            .unwrap()
            .points,
        [at(-9, 50), at(-1, 50)]
    );
    assert_eq!(
        map.route(at(-9, 50), at(-90, 50), &anywhere(8.0))
            .unwrap()
            .outcome,
        RouteOutcome::TooLong
    );
    let nowhere = options(|it| (it.within, it.snap) = (2, f64::INFINITY));
    assert_eq!(
        map.route(at(1, 1), at(2, 2), &nowhere).unwrap().outcome,
        RouteOutcome::StartBlocked
    );
}

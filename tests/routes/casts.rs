//! How far a disc can move, and the widest disc that has a route.

use fastrand::Rng;
use taut::RouteOutcome;

use crate::scene::*;
use crate::support::workload::seeds;

#[test]
fn a_cast_is_clear_up_to_its_end_and_no_farther() {
    let mut hits = 0;
    for seed in seeds(100) {
        let rng = &mut Rng::with_seed(seed);
        let map = scatter(rng, 16, 12);
        let walls = walls(&map);
        for _ in 0..40 {
            let (origin, radius) = (probe(rng, 16), [0.5, 1.0, 0.2][rng.usize(..3)]);
            let direction = at(rng.i32(-2..=2), rng.i32(1..=2) * [-1, 0, 1][rng.usize(..3)]);
            if direction == at(0, 0) {
                continue;
            }
            let what = format!("seed {seed}: {radius} from {origin} along {direction}");
            let after = |length: f64| {
                between(
                    origin,
                    at(origin.x + direction.x, origin.y + direction.y),
                    length / gap(direction, at(0, 0)),
                )
            };
            let hit = map.cast_disc(origin, direction, &disc(radius)).unwrap();
            let ray = map.cast_disc(origin, direction, &disc(0.0)).unwrap();
            let shot = map.shoot(origin, direction).unwrap().filter(|_| {
                map.vertices()
                    .all(|it| map.vertex_edges(it).unwrap().count() > 0)
            });
            if let Some(shot) = shot {
                assert_same(ray.unwrap().distance, shot.distance, &what);
            }
            if clearance(&walls, [origin; 2]) < radius - 1e-12 {
                assert_eq!(
                    hit.map(|it| (it.point, it.distance)),
                    Some((origin, 0.0)),
                    "{what}"
                );
                continue;
            }
            let length = hit.map_or(100.0, |hit| hit.distance);
            assert!(
                clearance(&walls, [origin, after(length)]) >= radius - 1e-11,
                "{what}"
            );
            let Some(hit) = hit else { continue };
            assert!(
                clearance(&walls, [after(length + 1e-3); 2]) < radius - 1e-9,
                "{what}"
            );
            assert_same(gap(hit.point, after(length)), radius, &what);
            assert_same(clearance(&walls, [hit.point; 2]), 0.0, &what);
            let limited = |limit| {
                map.cast_disc(
                    origin,
                    direction,
                    &options(|it| (it.radius, it.max_length) = (radius, limit)),
                )
            };
            assert_eq!(limited(length), Ok(Some(hit)), "{what}");
            assert!(
                length == 0.0 || limited(0.99 * length) == Ok(None),
                "{what}"
            );
            hits += 1;
        }
    }
    assert!(hits > 500, "{hits}");
}

#[test]
fn the_widest_disc_has_a_route_and_a_wider_one_has_none() {
    let mut by_gaps = 0;
    for seed in seeds(250) {
        let rng = &mut Rng::with_seed(seed);
        let map = scatter(rng, 20, 24);
        for _ in 0..12 {
            let [from, to] = [(); 2].map(|()| probe(rng, 20));
            let outcome = |radius| map.route(from, to, &disc(radius)).unwrap().outcome;
            let what = format!("seed {seed}: {from} to {to}");
            let Some(widest) = map.widest_disc(from, to, &disc(0.0)).unwrap() else {
                assert_eq!(outcome(0.0), RouteOutcome::NotConnected, "{what}");
                continue;
            };
            assert_eq!(outcome(widest), RouteOutcome::Found, "{what}: {widest}");
            assert_ne!(
                outcome(widest + 1e-9),
                RouteOutcome::Found,
                "{what}: {widest}"
            );
            by_gaps += usize::from(outcome(widest + 1e-9) == RouteOutcome::NotConnected);
        }
    }
    assert!(by_gaps > 50, "{by_gaps}");
}

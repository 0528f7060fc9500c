//! A point's routes against the visibility-graph oracle, under edits and with each search.

use fastrand::Rng;
use taut::{Map, Point, Raster, RouteOutcome};

use crate::scene::*;
use crate::support::frame::{Frame, assert_close};
use crate::support::on_mesh;
use crate::support::script::{Recorder, Step};
use crate::support::workload::{Workload, seeds};

/// The twin asks each path of the funnels and of the mesh, which here has an index for much of the time.
#[test]
fn an_index_never_makes_a_path_wrong_under_edits() {
    let (mut with_labels, mut drifted) = (0, 0);
    for seed in seeds(120) {
        let rng = &mut Rng::with_seed(seed);
        let mut recorder = Recorder::new(
            Frame::ALL[seed as usize % 3],
            format!("TAUT_TEST_SEED={seed}"),
        );
        let workload = Workload::grid(9, 9, 34, 26);
        for step in 0..130 {
            let plane = &recorder.twin.plane;
            let edit = if rng.u8(..6) == 0 {
                workload.reshape(rng, plane)
            } else {
                workload.edit(rng, plane)
            };
            recorder.run(edit);
            if step < 70 {
                continue;
            } else if step % 12 == 10 {
                // With a radius there are only landmarks.
                recorder
                    .twin
                    .map
                    .prepare(&disc(f64::from(rng.u8(..3) / 2)))
                    .unwrap();
            }
            for _ in 0..3 {
                let queries = workload.queries(rng, &recorder.twin).into_iter();
                for path in queries.filter(|query| matches!(query, Step::Path(..))) {
                    recorder.run(path);
                }
            }
            if let Some(state) = recorder.twin.map.preparation(&disc(0.0)).unwrap() {
                with_labels += usize::from(state.has_labels);
                drifted += usize::from(state.added_walls > 0 && state.removed_walls > 0);
            }
        }
    }
    assert!(with_labels > 20 && drifted > 20, "{with_labels}, {drifted}");
}

#[test]
fn one_search_gives_each_goal_the_oracles_length() {
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let frame = Frame::ALL[seed as usize % 3];
        let (mut recorder, workload) = (
            Recorder::new(frame, format!("TAUT_TEST_SEED={seed}")),
            Workload::grid(10, 10, 40, 30),
        );
        for _ in 0..100 {
            recorder.run(workload.edit(rng, &recorder.twin.plane));
        }
        let twin = &recorder.twin;
        let spots: Vec<_> = (0..15).map(|_| workload.probe(rng, &twin.plane)).collect();
        let points: Vec<_> = spots.iter().map(|&spot| frame.point(spot)).collect();
        let (rows, limit) = (
            rng.usize(1..5),
            if seed % 2 == 0 { f64::INFINITY } else { 12.01 },
        );
        let options = options(|it| (it.max_length, it.threads) = (limit * frame.unit(), 2));
        let lengths = twin
            .map
            .route_matrix(&points[..rows], &points[5..], &options)
            .unwrap();
        let turned = twin
            .map
            .route_matrix(&points[5..], &points[..rows], &options)
            .unwrap();
        for (row, lengths) in lengths.chunks(10).enumerate() {
            let oracle = |&goal| {
                Some(twin.plane.distance(&twin.faces, None, spots[row], goal))
                    .filter(|&it| it <= limit)
            };
            let expected: Vec<_> = spots[5..]
                .iter()
                .map(|goal| oracle(goal).unwrap_or(f64::INFINITY))
                .collect();
            let what = format!("with the seed {seed}, a length from {:?}", spots[row]);
            for (goal, &expected) in expected.iter().enumerate() {
                assert_close(lengths[goal] / frame.unit(), expected, &what);
                assert_close(turned[goal * rows + row] / frame.unit(), expected, &what);
            }
            let nearest = twin
                .map
                .route_to_nearest(points[row], &points[5..], &options)
                .unwrap();
            assert_close(
                nearest.length / frame.unit(),
                expected.iter().copied().fold(f64::INFINITY, f64::min),
                &what,
            );
            if nearest.outcome == RouteOutcome::Found {
                assert_close(nearest.length / frame.unit(), expected[nearest.goal], &what);
                let path: Vec<_> = nearest
                    .points
                    .iter()
                    .map(|&point| frame.spot(point))
                    .collect();
                assert_eq!(
                    (path[0], path[path.len() - 1]),
                    (spots[row], spots[5 + nearest.goal])
                );
                assert!(twin.plane.is_walkable(&twin.faces, None, &path));
            }
        }
    }
}

/// Too large for the oracle, so the funnels, which it vouches for, stand in.
#[test]
fn the_searches_agree_on_crowded_scenes() {
    for seed in seeds(40) {
        let rng = &mut Rng::with_seed(seed);
        let map = scatter(rng, 45, 60);
        let prepared = [0.0, 1.0].map(|radius| {
            let mut copy = map.clone();
            copy.prepare(&disc(radius)).map(|()| copy).unwrap()
        });
        assert_eq!(map.route_memory().mesh_bytes, 0);
        for _ in 0..60 {
            let [from, to] = [(); 2].map(|()| probe(rng, 45));
            let distance = |map: &Map| map.distance(None, from, to).unwrap();
            for other in [&map, &prepared[0], &prepared[1]] {
                assert_close(
                    on_mesh(|| distance(other)),
                    distance(&map),
                    &format!("seed {seed}: {from} to {to}"),
                );
            }
        }
    }
}

#[test]
fn a_field_has_each_cells_length_and_a_flow_that_leads_home() {
    for seed in seeds(30) {
        let rng = &mut Rng::with_seed(seed);
        let map = scatter(rng, 14, 12);
        let sources = [probe(rng, 14), probe(rng, 14)];
        let raster = Raster {
            origin: at(-1.5, -1),
            cell_size: 1.0,
            width: 17,
            height: 15,
        };
        let (radius, snap) = (
            [0.0, 0.3][seed as usize % 2],
            [0.0, 0.0, 0.6][seed as usize % 3],
        );
        let options =
            options(|it| (it.radius, it.solid, it.snap, it.max_length) = (radius, 1, snap, 15.1));
        let mut flow = Vec::new();
        let field = map
            .distance_field(&sources, &raster, &options, Some(&mut flow))
            .unwrap();
        let from_sources = |to: Point| sources.map(|from| map.route(from, to, &options).unwrap());
        for (cell, (&length, &next)) in field.iter().zip(&flow).enumerate() {
            let centre = at((cell % 17) as f64 - 1.0, (cell / 17) as f64 - 0.5);
            let (routes, what) = (from_sources(centre), format!("seed {seed}, at {centre}"));
            assert_eq!(next.x.is_nan(), length.is_infinite(), "{what}");
            // A goal moves to the nearest point that any source reaches.
            if snap > 0.0 && routes[0].points.last() != routes[1].points.last() {
                continue;
            }
            assert_same(length, routes[0].length.min(routes[1].length), &what);
            if length.is_finite() && snap == 0.0 {
                let rest = from_sources(next).map(|it| it.length);
                assert_same(gap(centre, next) + rest[0].min(rest[1]), length, &what);
            }
        }
    }
}

//! Small cases with known answers, and refusals.

use std::cell::RefCell;

use taut::{Error, Map, Raster, RouteOptions, RouteOutcome};

use crate::scene::*;

fn length(map: &Map, [x, y]: [f64; 2], [to_x, to_y]: [f64; 2], options: &RouteOptions) -> f64 {
    map.route(at(x, y), at(to_x, to_y), options).unwrap().length
}

fn room_with_gap() -> Map {
    load([
        polygon(ring(0.0, 0.0, 10.0, 10.0)),
        line(&[at(0, 5), at(4, 5)]),
        line(&[at(6, 5), at(10, 5)]),
    ])
}

#[test]
fn a_solid_box_is_walked_round_and_snapped_out_of() {
    let map = load([polygon(ring(0.0, 0.0, 4.0, 6.0))]);
    let solid = |snap| options(|it| (it.solid, it.snap) = (1, snap));
    assert_eq!(length(&map, [0.0, 1.0], [4.0, 1.0], &solid(0.0)), 6.0);
    assert_eq!(
        length(&map, [0.0, 1.0], [4.0, 1.0], &RouteOptions::default()),
        4.0
    );
    let [inside, outside] = [at(3.9, 3), at(9, 3)];
    assert_eq!(
        map.route(inside, outside, &solid(0.0)).unwrap().outcome,
        RouteOutcome::StartBlocked
    );
    assert_eq!(
        map.route(outside, inside, &solid(0.05)).unwrap().outcome,
        RouteOutcome::GoalBlocked
    );
    assert_eq!(
        map.route(inside, outside, &solid(0.5)).unwrap().points,
        [at(4, 3), outside]
    );
    assert_eq!(
        map.route(outside, inside, &solid(0.5)).unwrap().points,
        [outside, at(4, 3)]
    );
}

#[test]
fn a_disc_rolls_round_the_tip_of_a_wall() {
    let map = load([line(&[at(0, -1), at(0, 1)])]);
    let expected = 6.0 + 4.0 * (1.0f64 / 3.0).atan();
    assert_same(
        length(&map, [-3.0, 0.0], [3.0, 0.0], &disc(1.0)),
        expected,
        "the route",
    );
}

#[test]
fn a_gap_of_twice_the_radius_is_open() {
    let map = room_with_gap();
    assert_eq!(length(&map, [5.0, 2.0], [5.0, 8.0], &disc(1.0)), 6.0);
    assert_eq!(
        map.route(at(5, 2), at(5, 8), &disc(1.01)).unwrap().outcome,
        RouteOutcome::NotConnected
    );
    assert_eq!(
        map.widest_disc(at(5, 2), at(5, 8), &disc(0.0)),
        Ok(Some(1.0))
    );
}

#[test]
fn a_door_blocks_those_whose_walls_it_is_among() {
    let mut map = room_with_gap();
    let door = map.insert_shape(line(&[at(4, 5), at(6, 5)])).unwrap();
    map.set_shape_layers(door, 2).unwrap();
    let through =
        |map: &Map, walls| length(map, [5.0, 2.0], [5.0, 8.0], &options(|it| it.walls = walls));
    assert_eq!(
        [through(&map, u32::MAX), through(&map, 1)],
        [f64::INFINITY, 6.0]
    );
    // On no layer it stops no route, though it still stops a path.
    map.set_shape_layers(door, 0).unwrap();
    assert_eq!(through(&map, u32::MAX), 6.0);
    assert_eq!(map.distance(None, at(5, 2), at(5, 8)), Ok(f64::INFINITY));
}

#[test]
fn a_route_stays_within_its_polygons() {
    let map = load(
        [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]].map(|[x, y]| polygon(ring(x, y, x + 1.0, y + 1.0))),
    );
    let within = options(|it| (it.walls, it.within) = (0, 1));
    assert_same(
        length(&map, [0.25, 0.75], [1.25, 1.75], &within),
        2.5f64.sqrt(),
        "the route",
    );
}

#[test]
fn the_least_radius_closes_a_hairline_crack() {
    let tiles =
        (0..10).map(|i| polygon(ring(0.1 * f64::from(i), 0.4, 0.1 * f64::from(i) + 0.1, 0.5)));
    let map = load(tiles.chain([polygon(ring(0.0, 0.0, 1.0, 1.0))]));
    assert!(length(&map, [0.5, 0.1], [0.5, 0.9], &disc(0.0)).is_finite());
    assert_eq!(
        length(&map, [0.5, 0.1], [0.5, 0.9], &disc(1e-9)),
        f64::INFINITY
    );
}

#[test]
fn a_route_of_exactly_the_greatest_length_counts() {
    let map = room_with_gap();
    for radius in [0.0, 0.5] {
        let whole = length(&map, [2.0, 2.0], [2.0, 8.0], &disc(radius));
        let limited = |limit| options(|it| (it.radius, it.max_length) = (radius, limit));
        assert_eq!(length(&map, [2.0, 2.0], [2.0, 8.0], &limited(whole)), whole);
        for limit in [whole.next_down(), 1.0, 0.0] {
            assert_eq!(
                map.route(at(2, 2), at(2, 8), &limited(limit))
                    .unwrap()
                    .outcome,
                RouteOutcome::TooLong
            );
        }
    }
}

#[test]
fn an_empty_map_and_empty_lists_have_answers() {
    let mut map = Map::new().unwrap();
    map.prepare(&disc(0.0)).unwrap();
    assert_eq!(length(&map, [0.0, 0.0], [3.0, 4.0], &disc(7.0)), 5.0);
    assert_eq!(
        map.route(at(1, 1), at(1, 1), &disc(7.0)).unwrap().points,
        [at(1, 1)]
    );
    assert_eq!(
        map.widest_disc(at(0, 0), at(1, 1), &disc(0.0)),
        Ok(Some(f64::INFINITY))
    );
    assert_eq!(map.cast_disc(at(0, 0), at(1, 1), &disc(1.0)), Ok(None));
    assert_eq!(map.route_lengths(at(0, 0), &[], &disc(0.0)), Ok(vec![]));
    assert_eq!(map.route_matrix(&[], &[at(0, 0)], &disc(0.0)), Ok(vec![]));
    assert_eq!(
        map.route_to_nearest(at(0, 0), &[], &disc(0.0))
            .unwrap()
            .length,
        f64::INFINITY
    );
    let raster = Raster {
        origin: at(0, 0),
        cell_size: 1.0,
        width: 2,
        height: 1,
    };
    assert_eq!(
        map.distance_field(&[], &raster, &disc(0.0), None),
        Ok(vec![f64::INFINITY; 2])
    );
}

#[test]
fn a_bad_option_is_refused_by_its_name() {
    let map = room_with_gap();
    type Setter = fn(&mut RouteOptions, f64);
    let setters: [(&str, Setter); 4] = [
        ("radius", |it, value| it.radius = value),
        ("snap", |it, value| it.snap = value),
        ("max_length", |it, value| it.max_length = value),
        ("arc_tolerance", |it, value| it.arc_tolerance = value),
    ];
    for (name, set) in setters {
        for value in [-1.0, f64::NAN, f64::NEG_INFINITY] {
            let refusal = map
                .route(at(1, 1), at(2, 2), &options(|it| set(it, value)))
                .unwrap_err();
            assert!(
                matches!(&refusal, Error::InvalidArgument(text) if text.contains(name)),
                "{refusal}"
            );
        }
    }
    assert!(map.route(at(1, 1), at(2, 2), &disc(f64::INFINITY)).is_err());
    let refusal = map
        .route_lengths(at(1, 1), &[at(1, 1), at(f64::NAN, 0)], &disc(0.0))
        .unwrap_err();
    assert!(matches!(refusal, Error::InBatch { index: 1, .. }));
    let raster = Raster {
        origin: at(0, 0),
        cell_size: 0.0,
        width: 1,
        height: 1,
    };
    assert!(
        map.distance_field(&[], &raster, &disc(0.0), None)
            .unwrap_err()
            .to_string()
            .contains("cell_size")
    );
}

#[test]
fn long_calls_report_and_stop_at_any_report() {
    let mut map = crate::work::speckled_hall(300, 6000);
    let (from, to) = (at(150.5, 120.5), at(150.5, 180.5));
    let goals: Vec<_> = (0..40).map(|i| at(7 * i, 290.5)).collect();
    type Call<'a> = &'a mut dyn FnMut(&RouteOptions) -> taut::Result<()>;
    let check = |call: Call, radius: f64| {
        let reports = RefCell::new(Vec::new());
        let mut run = |stop_at: usize| {
            reports.borrow_mut().clear();
            let go_on = |done| {
                reports.borrow_mut().push(done);
                reports.borrow().len() <= stop_at
            };
            (
                call(&options(|it| {
                    (it.radius, it.threads, it.progress) =
                        (radius, 2, Some(&go_on as &dyn Fn(f64) -> bool))
                })),
                reports.take(),
            )
        };
        for stop_at in [0, 2] {
            let (outcome, reports) = run(stop_at);
            assert_eq!(
                (outcome, reports.len()),
                (Err(Error::Cancelled), stop_at + 1)
            );
        }
        let (outcome, reports) = run(usize::MAX);
        assert!(
            outcome.is_ok() && reports.is_sorted() && reports.len() > 4,
            "{reports:?}"
        );
        assert_eq!([reports[0], reports[reports.len() - 1]], [0.0, 1.0]);
    };
    for radius in [0.0, 0.4] {
        check(
            &mut |options| map.route(from, to, options).map(drop),
            radius,
        );
        check(
            &mut |options| map.route_matrix(&[from, to], &goals, options).map(drop),
            radius,
        );
    }
    check(
        &mut |options| {
            let outcome = map.prepare(options);
            assert_eq!(map.route_memory().index_bytes > 0, outcome.is_ok());
            outcome
        },
        0.4,
    );
}

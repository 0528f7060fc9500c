//! Counts work on the maps that a search among holes finds hardest.

use fastrand::Rng;
use taut::work::measure;
use taut::{Map, OccupancyGrid, Point, RouteOptions, Shape};

use crate::scene::*;

/// A grid with random cells, and a long wall across its middle.
pub fn speckled_hall(size: usize, specks: usize) -> Map {
    let (rng, mut cells) = (&mut Rng::with_seed(1), vec![0; size * size]);
    (0..specks).for_each(|_| cells[rng.usize(..size * size)] = 1);
    cells[size / 2 * size..][size / 20..size - size / 20].fill(1);
    let grid = OccupancyGrid {
        cells: &cells,
        width: size,
        height: size,
        origin: at(0, 0),
        cell_size: 1.0,
        threshold: 1,
    };
    load([Shape::from_grid(&grid, 1).unwrap()])
}

/// Rows and columns of blocks, each side of which is moved by up to `jitter`.
pub fn blocks(count: u32, jitter: f64) -> Map {
    let rng = &mut Rng::with_seed(1);
    let block = |index: u32| {
        let mut side = |place: u32, offset: f64| {
            30.0 * f64::from(place) + offset + jitter * (2.0 * rng.f64() - 1.0)
        };
        let (x, y) = (index % count, index / count);
        polygon(ring(
            side(x, 5.0),
            side(y, 5.0),
            side(x, 25.0),
            side(y, 25.0),
        ))
    };
    load((0..count * count).map(block).collect::<Vec<_>>())
}

fn work(map: &Map, [from, to]: [Point; 2], options: &RouteOptions) -> u64 {
    let (route, work) = measure(|| map.route(from, to, options).unwrap());
    assert!(route.length.is_finite());
    work
}

/// Checks a ceiling for each hole, and the growth for four times as many.
#[track_caller]
fn assert_nearly_linear(holes: u64, most_each: u64, work: impl Fn(u32) -> u64) {
    let [small, large] = [1, 2].map(work);
    assert!(
        large <= 4 * holes * most_each && large <= 10 * small,
        "{small}, then {large}"
    );
}

#[test]
fn a_speckled_hall_costs_little_for_each_speck() {
    for (radius, most_each) in [(0.0, 1000), (0.4, 1500)] {
        assert_nearly_linear(500, most_each, |scale| {
            let size = 700 * scale;
            let ends = [0.4, 0.6]
                .map(|share| at(f64::from(size / 2) + 0.5, share * f64::from(size) + 0.5));
            work(
                &speckled_hall(size as usize, (500 * scale * scale) as usize),
                ends,
                &disc(radius),
            )
        });
    }
}

#[test]
fn aligned_blocks_cost_little_for_each_block() {
    for (radius, most_each) in [(0.0, 200), (1.0, 1000)] {
        assert_nearly_linear(900, most_each, |scale| {
            work(
                &blocks(30 * scale, 0.0),
                [at(0, 0), at(900 * scale, 630 * scale)],
                &disc(radius),
            )
        });
    }
}

#[test]
fn isolated_vertices_cost_nothing() {
    let rng = &mut Rng::with_seed(1);
    let works = [100, 10_000].map(|count| {
        let markers = (0..count).map(|_| [at(100.0 * rng.f64(), 100.0 * rng.f64()); 2]);
        let map = Map::from_segments(&markers.chain([[at(50, 5), at(50, 95)]]).collect::<Vec<_>>())
            .unwrap();
        let (length, work) = measure(|| map.distance(None, at(40, 50), at(60, 50)).unwrap());
        assert_same(length, 2.0 * 10f64.hypot(45.0), "the way round");
        work
    });
    assert!(works.iter().all(|&work| work < 400), "{works:?}");
}

#[test]
fn a_short_route_and_an_edit_cost_the_same_in_any_size_of_town() {
    let works = [20, 80].map(|count| {
        let mut map = blocks(count, 3.0);
        let shape = map
            .insert_shape(polygon(ring(269.0, 269.0, 271.0, 271.0)))
            .unwrap();
        let ends = [at(240, 240), at(300, 330)];
        work(&map, ends, &disc(0.0));
        map.move_shape(shape, at(30, 0)).unwrap();
        [0.0, 0.0, 1.0].map(|radius| work(&map, ends, &disc(radius)))
    });
    assert!(
        (0..3).all(|it| works[1][it] <= 2 * works[0][it] && works[1][it] < 20_000),
        "{works:?}"
    );
}

#[test]
fn many_goals_cost_little_more_than_the_farthest() {
    let map = blocks(30, 3.0);
    let goals: Vec<_> = (0..900)
        .map(|index| at(30 * (index % 30), 30 * (index / 30)))
        .collect();
    let all = measure(|| map.route_lengths(at(0, 0), &goals, &disc(0.0)).unwrap()).1;
    assert!(all < 400 * 900, "{all}");
    let near = measure(|| {
        map.route_lengths(at(0, 0), &goals, &options(|it| it.max_length = 100.0))
            .unwrap()
    })
    .1;
    assert!(4 * near < all, "{near} of {all}");
}

#[test]
fn an_index_saves_most_of_the_work_and_outlasts_a_new_obstacle() {
    // Walls from either side in turn make every route wind.
    let mut map = blocks(16, 3.0);
    map.insert_shape(polygon(ring(-5.0, -5.0, 485.0, 485.0)))
        .unwrap();
    for (row, [from, to]) in [(120, [-5, 420]), (240, [60, 485]), (360, [-5, 420])] {
        map.insert_shape(line(&[at(from, row), at(to, row)]))
            .unwrap();
    }
    let rng = &mut Rng::with_seed(2);
    let mut end = |first_row: u32| at(30 * rng.u32(..16), 30 * first_row + 30 * rng.u32(..4));
    let ends: Vec<_> = (0..40).map(|_| [end(0), end(13)]).collect();
    let total = |map: &Map| {
        measure(|| {
            ends.iter()
                .for_each(|&[from, to]| drop(map.distance(None, from, to)))
        })
        .1
    };
    // The first round fills the lists of the corners.
    let plain = [(); 2].map(|()| total(&map))[1];
    for (radius, gain) in [(1.0, 2), (0.0, 5)] {
        map.prepare(&disc(radius)).unwrap();
        assert!(gain * total(&map) < plain, "{} of {plain}", total(&map));
    }
    map.insert_shape(polygon(ring(178.0, 178.0, 182.0, 182.0)))
        .unwrap();
    total(&map);
    assert!(3 * total(&map) < 2 * plain, "{} of {plain}", total(&map));
}

#[test]
fn a_goal_in_a_closed_room_is_refused_at_once() {
    let map = blocks(40, 3.0);
    for walls in [u32::MAX, 1] {
        let route = || {
            map.route(at(0, 0), at(615, 615), &options(|it| it.walls = walls))
                .unwrap()
        };
        assert_eq!(route().length, f64::INFINITY);
        assert!(measure(route).1 < 500);
    }
}

//! The bounds, by counting predicates and nodes.

use fastrand::Rng;
use taut::work::measure;
use taut::{Crossings, Location, Map, Point, Shape};

use crate::examples::rectangle;
use crate::memory::{wander, yard};

/// The work for a size of 2^14 must be under `factor` times that for 2^8.
fn assert_grows_less(factor: u64, work: impl Fn(u32) -> u64) {
    let (small, large) = (work(1 << 8), work(1 << 14));
    assert!(large < factor * small, "{small} grows to {large}");
}

/// 64 times the size, with room for the logarithm.
const N_LOG_N: u64 = 128;
/// The square of the logarithm grows about threefold.
const LOG_SQUARED: u64 = 4;

fn load_work(shapes: impl Iterator<Item = Shape>) -> u64 {
    measure(|| Map::from_shapes(shapes, Crossings::Split).unwrap()).1
}

#[test]
fn a_comb_of_long_slanted_teeth_loads_in_n_log_n() {
    assert_grows_less(N_LOG_N, |teeth| {
        let length = f64::from(teeth) * 10.0;
        let tooth = |x: f64| {
            [(x, 0.0), (x + length, length), (x + 0.7, 0.0)].map(|(x, y)| Point::new(x, y))
        };
        let teeth = (0..teeth).map(|i| Shape::polygon([tooth(f64::from(i))], 1).unwrap());
        let cut = Shape::polyline(
            [[Point::new(0.0, 1.0), Point::new(3.0 * length, length)]],
            2,
        );
        load_work(teeth.chain(cut))
    });
}

#[test]
fn nested_rings_load_in_n_log_n() {
    assert_grows_less(N_LOG_N, |count| {
        load_work(
            (1..=count)
                .map(f64::from)
                .map(|r| rectangle([-r, -r, r, r], 1)),
        )
    });
}

#[test]
fn a_move_does_not_pay_for_the_other_holes() {
    assert_grows_less(LOG_SQUARED, |boxes| {
        let ((mut map, obstacle), rng) = (yard(boxes.isqrt()), &mut Rng::with_seed(1));
        measure(|| (0..200).for_each(|_| wander(&mut map, obstacle, rng))).1
    });
}

/// The work of moving a box from `x = -2` to `x = 2`, just above the x axis.
fn crossing_work(mut map: Map) -> u64 {
    let id = map
        .insert_shape(rectangle([-2.0, 0.1, -1.7, 0.4], 2))
        .unwrap();
    measure(|| (0..40).for_each(|_| map.move_shape(id, Point::new(0.1, 0.0)).unwrap())).1
}

#[test]
fn a_move_does_not_pay_for_the_polygon_that_it_enters() {
    assert_grows_less(LOG_SQUARED, |corners| {
        let ends = [(-1e5, 0.0), (0.3, -1.0), (-0.4, 1.0)].map(|(x, y)| Point::new(x, y));
        let teeth = (0..corners).map(|i| Point::new(-1.0 - f64::from(i), 2.0 + f64::from(i % 2)));
        let ring: Vec<_> = ends.into_iter().chain(teeth).collect();
        crossing_work(Map::from_shapes(Shape::polygon([ring], 1), Crossings::Refuse).unwrap())
    });
}

#[test]
fn a_move_does_not_pay_for_the_other_crossings_of_a_wall() {
    assert_grows_less(LOG_SQUARED, |rungs| {
        let line = |ends: [Point; 2]| Shape::polyline([ends], 1).unwrap();
        let wall = line([Point::new(0.1, -1.0), Point::new(-0.2, 1e5)]);
        let rungs = (1..rungs).map(|y| line([-1.0, 1.0].map(|x| Point::new(x, f64::from(y)))));
        crossing_work(Map::from_shapes(rungs.chain([wall]), Crossings::Split).unwrap())
    });
}

/// A plain edge along the x axis, which so many squares cross.
fn crossed_wall(squares: u32) -> Map {
    let wall = [
        Point::new(-1.0, 0.0),
        Point::new(3.0 * f64::from(squares), 0.1),
    ];
    let mut map = Map::from_segments(&[wall]).unwrap();
    for x in (0..squares).map(|i| 3.0 * f64::from(i)) {
        map.insert_shape(rectangle([x, -1.0, x + 1.0, 1.0], 1))
            .unwrap();
    }
    map
}

#[test]
fn an_edit_of_one_piece_does_not_pay_for_the_other_pieces() {
    let [small, large] = [1 << 6, 1 << 12].map(|squares| {
        let mut map = crossed_wall(squares);
        let piece = |map: &Map, offset: f64| {
            let below = Point::new(1.5 * f64::from(squares) + offset, -0.5);
            match map
                .shoot(below, Point::new(0.0, 1.0))
                .unwrap()
                .unwrap()
                .location
            {
                Location::Edge(edge) => edge,
                other => panic!("{other:?}"),
            }
        };
        let [removed, bent, chained] = [2.0, 8.0, -7.0].map(|offset| piece(&map, offset));
        let bend = Point::new(1.5 * f64::from(squares) + 8.0, 0.5);
        let newcomer = rectangle([bend.x + 5.7, -0.3, bend.x + 6.3, 0.3], 2);
        [
            measure(|| map.remove_edge(removed).unwrap()).1,
            measure(|| map.split_edge(bent, bend).unwrap()).1,
            measure(|| map.remove_chain(&[chained]).unwrap()).1,
            measure(|| map.insert_shape(newcomer).unwrap()).1,
        ]
    });
    let is_flat = large
        .iter()
        .zip(small)
        .all(|(&large, small)| large < LOG_SQUARED * small);
    assert!(is_flat, "{small:?} grows to {large:?}");
}

#[test]
fn shapes_that_share_a_hub_are_saved_and_loaded_in_n_log_n() {
    assert_grows_less(N_LOG_N, |spokes| {
        let spoke = |i| [Point::new(0.0, 0.0), Point::new(f64::from(i), 1.0)];
        let shapes = (0..spokes).map(|i| Shape::polyline([spoke(i)], 1).unwrap());
        let map = Map::from_shapes(shapes, Crossings::Split).unwrap();
        measure(|| Map::load(&map.save().unwrap()).unwrap()).1
    });
}

#[test]
fn a_change_of_layers_is_far_cheaper_than_a_move() {
    let (mut map, door) = yard(32);
    wander(&mut map, door, &mut Rng::with_seed(1));
    let moving = measure(|| map.move_shape(door, Point::new(0.1, 0.0)).unwrap()).1;
    let opening = measure(|| map.set_shape_layers(door, 2).unwrap()).1;
    assert!(10 * opening < moving, "{opening} against {moving}");
}

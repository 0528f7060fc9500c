//! Faces keep their ids while shapes move.

use std::collections::BTreeMap;

use fastrand::Rng;
use taut::{FaceId, Location, Map, Point, Shape, ShapeKind};

use crate::examples::rectangle;
use crate::figure::for_seeds;

fn face_at(map: &Map, x: f64, y: f64) -> FaceId {
    match map.locate(Point::new(x, y)).unwrap() {
        Location::Face(face) => face,
        other => panic!("{other:?} is at ({x}, {y})"),
    }
}

fn line(points: &[(f64, f64)]) -> Shape {
    let points: Vec<_> = points.iter().map(|&(x, y)| Point::new(x, y)).collect();
    Shape::polyline([points], 1).unwrap()
}

fn room() -> Map {
    let mut map = Map::new().unwrap();
    let walls = line(&[(0.0, 0.0), (8.0, 0.0), (8.0, 5.0), (0.0, 5.0), (0.0, 0.0)]);
    map.insert_shape(walls).unwrap();
    map
}

#[test]
fn rooms_keep_their_ids_when_the_wall_between_them_moves() {
    for [from, to] in [[-1.0, 6.0], [6.0, -1.0], [0.0, 5.0], [5.0, 0.0]] {
        let mut map = room();
        let wall = map.insert_shape(line(&[(4.0, from), (4.0, to)])).unwrap();
        let rooms = |map: &Map| [0.5, 7.5].map(|x| face_at(map, x, 2.0));
        let before = rooms(&map);
        for step in [0.05, -0.1, 3.0, -6.0] {
            map.move_shape(wall, Point::new(step, 0.0)).unwrap();
            assert_eq!(rooms(&map), before);
        }
        map.replace_shape(wall, line(&[(5.0, to), (4.0, 2.0), (5.0, from)]))
            .unwrap();
        assert_eq!(rooms(&map), before);
        map.check().unwrap();
    }
}

#[test]
fn a_room_keeps_its_id_when_an_obstacle_leaves_it_or_walls_off_a_pocket() {
    let mut map = room();
    let hall = face_at(&map, 7.0, 4.0);
    let square = [(1.0, 1.0), (3.0, 1.0), (3.0, 3.0), (1.0, 3.0)].map(|(x, y)| Point::new(x, y));
    let round = (0..40).map(|i| (f64::from(i) * 0.157).sin_cos());
    let hole: Vec<_> = round
        .map(|(x, y)| Point::new(2.0 + x / 2.0, 2.0 + y / 2.0))
        .collect();
    let washer = Shape::polygon([&square[..], &hole], 2).unwrap();
    let washer = map.insert_shape(washer).unwrap();
    map.move_shape(washer, Point::new(20.0, 0.0)).unwrap();
    assert_eq!(face_at(&map, 7.0, 4.0), hall);

    let cup = map.insert_shape(line(&[(1.0, 1.0), (1.0, 3.0), (2.0, 3.0), (2.0, 1.0)]));
    map.move_shape(cup.unwrap(), Point::new(0.0, -2.0)).unwrap();
    assert_eq!(face_at(&map, 7.0, 4.0), hall);
}

#[test]
fn an_obstacle_keeps_the_id_of_its_inside_as_it_sweeps_over_islands() {
    let mut map = room();
    for x in [2.5, 3.0, 3.5] {
        map.insert_shape(rectangle([x, 2.0, x + 0.2, 2.2], 3))
            .unwrap();
    }
    let cart = map
        .insert_shape(rectangle([0.25, 1.0, 2.25, 3.0], 2))
        .unwrap();
    let before = [face_at(&map, 7.9, 4.0), face_at(&map, 1.25, 1.5)];
    for step in 1..12 {
        map.move_shape(cart, Point::new(0.35, 0.0)).unwrap();
        let inside = face_at(&map, 1.25 + 0.35 * f64::from(step), 1.5);
        assert_eq!([face_at(&map, 7.9, 4.0), inside], before);
    }
}

fn anywhere(rng: &mut Rng) -> Point {
    Point::new(rng.f64() * 12.0, rng.f64() * 12.0)
}

/// Nine rooms of side 4, with some shapes over them.
fn house(rng: &mut Rng) -> Map {
    let lines = [0.0, 4.0, 8.0, 12.0].map(|c| {
        let across = [Point::new(-9.0, c), Point::new(21.0, c)];
        [across, across.map(|end| Point::new(end.y, end.x))]
    });
    let mut map = Map::from_crossing_segments(lines.as_flattened()).unwrap();
    for _ in 0..rng.u32(1..4) {
        let kind = [ShapeKind::Polygon, ShapeKind::Polyline][rng.usize(..2)];
        let points: Vec<_> = (0..rng.u32(3..7)).map(|_| anywhere(rng)).collect();
        map.insert_shape(Shape::new(kind, [points], 1).unwrap())
            .unwrap();
    }
    map
}

/// The nudge is too small to change how random shapes cross, or to reach a random point.
#[test]
fn a_nudge_changes_no_id() {
    for_seeds(60, |rng| {
        let mut map = house(rng);
        let samples = [(); 100].map(|()| anywhere(rng));
        let ids = |map: &Map| {
            let all: Vec<_> = map.faces().collect();
            (all, samples.map(|at| face_at(map, at.x, at.y)))
        };
        let before = ids(&map);
        for shape in map.shapes().collect::<Vec<_>>() {
            map.move_shape(shape, Point::new(1e-9, -2e-9)).unwrap();
            map.check().unwrap();
            assert_eq!(ids(&map), before);
        }
    });
}

#[test]
fn no_id_passes_to_another_room_or_comes_back() {
    for_seeds(40, |rng| {
        let (mut map, mut seen) = (house(rng), BTreeMap::new());
        map.insert_sites(&[(); 9].map(|()| anywhere(rng))).unwrap();
        for step in 0..12 {
            for at in [(); 200].map(|()| anywhere(rng)) {
                let room = [at.x, at.y].map(|c| (c / 4.0) as u32);
                assert_eq!(*seen.entry(face_at(&map, at.x, at.y)).or_insert(room), room);
            }
            let gone: Vec<_> = seen
                .keys()
                .filter(|&&id| map.face_area(id).is_err())
                .collect();
            let shape = rng.choice(map.shapes().collect::<Vec<_>>()).unwrap();
            let offset = [(); 2].map(|()| (rng.f64() - 0.5) * [0.5, 5.0][step % 2]);
            map.move_shape(shape, Point::new(offset[0], offset[1]))
                .unwrap();
            map.check().unwrap();
            assert!(gone.into_iter().all(|&id| map.face_area(id).is_err()));
        }
    });
}

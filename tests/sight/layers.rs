//! Sight on some layers agrees with plain sight on a map of just what is on them.

use fastrand::Rng;
use taut::{Hit, Map, Point, Shape, ViewOptions};

use crate::support::frame::Frame;
use crate::support::workload::seeds;
use crate::{either_way, is_near};

fn spot(rng: &mut Rng, side: i32) -> Point {
    let [x, y] = [(); 2].map(|()| f64::from(rng.i32(0..=side)));
    Point::new(x, y)
}

/// Plain edges, shapes along some of them and points, each with its ends and its layers.
fn scene(rng: &mut Rng, side: i32) -> (Map, Vec<([Point; 2], u32)>) {
    let (mut map, mut things) = (Map::new().unwrap(), Vec::new());
    for _ in 0..side * side {
        let (ends, layers) = ([(); 2].map(|()| spot(rng, side)), rng.u32(..8));
        let Ok(edges) = map.insert_chain(&ends) else {
            continue;
        };
        map.set_edge_layers(edges[0], layers).unwrap();
        things.push((ends, layers));
        if rng.u8(..4) == 0 {
            let shape = map.insert_shape(Shape::polyline([ends], 1).unwrap());
            let layers = rng.u32(..8);
            map.set_shape_layers(shape.unwrap(), layers).unwrap();
            things.push((ends, layers));
        }
    }
    for _ in 0..side {
        let (at, layers) = (spot(rng, side), rng.u32(..8));
        if let taut::Location::Face(_) = map.locate(at).unwrap() {
            let shape = map.insert_shape(Shape::points(&[at], 1).unwrap());
            map.set_shape_layers(shape.unwrap(), layers).unwrap();
            things.push(([at; 2], layers));
        }
    }
    (map, things)
}

/// A hit without the id, which differs between maps.
fn place(hit: Option<Hit>) -> Option<(bool, Point, f64)> {
    let is_vertex = |hit: Hit| matches!(hit.location, taut::Location::Vertex(_));
    hit.map(|hit| (is_vertex(hit), hit.point, hit.distance))
}

#[test]
fn each_query_agrees_with_a_map_of_what_blocks() {
    let mut passed = 0;
    for seed in seeds(120) {
        println!("TAUT_TEST_SEED={seed}");
        let rng = &mut Rng::with_seed(seed);
        let side = rng.i32(3..12);
        let (mut map, mut things) = scene(rng, side);
        let (low, high) = (-1.0, f64::from(side + 1));
        let room = [
            (low, low),
            (high, low),
            (high, high),
            (low, high),
            (low, low),
        ];
        let room = room.map(|(x, y)| Point::new(x, y));
        for (edge, ends) in map.insert_chain(&room).unwrap().iter().zip(room.windows(2)) {
            map.set_edge_layers(*edge, 7).unwrap();
            things.push(([ends[0], ends[1]], 7));
        }
        let layers = rng.u32(1..8);
        let blocking = things.iter().filter(|thing| thing.1 & layers != 0);
        let bare = Map::from_segments(&blocking.map(|thing| thing.0).collect::<Vec<_>>()).unwrap();
        for _ in 0..60 {
            let [from, to] = [(); 2].map(|()| spot(rng, 2 * side));
            let [from, to] = [from, to].map(|at| Point::new(at.x / 2.0, at.y / 2.0));
            assert_eq!(
                either_way(|| map.line_of_sight_on(layers, from, to)),
                bare.line_of_sight(None, from, to)
            );
            assert_eq!(
                place(either_way(|| map.nearest_wall_on(layers, from)).unwrap()),
                place(bare.nearest_wall(from).unwrap())
            );
            let (mut ring, mut due, all_round) = (Vec::new(), Vec::new(), ViewOptions::default());
            map.visibility_on(layers, from, &all_round, &mut ring)
                .unwrap();
            bare.visibility(None, from, &mut due).unwrap();
            // A shadow's rounding depends on which of the vertices in line with it gave its ray.
            let is_same = |(&a, b): (&Point, &Point)| is_near(Frame::ALL[0], a, [b.x, b.y]);
            let agrees = ring.len() == due.len() && ring.iter().zip(&due).all(is_same);
            assert!(agrees, "{ring:?} is not {due:?}");

            let (way, range) = (
                Point::new(to.x - from.x, to.y - from.y),
                f64::from(rng.i32(1..side)),
            );
            if from == to {
                continue;
            }
            let hit = either_way(|| map.shoot_on(layers, from, way, f64::INFINITY)).unwrap();
            assert_eq!(place(hit), place(bare.shoot(from, way).unwrap()));
            assert_eq!(
                map.shoot_batch_on(layers, &[from], &[way], 1),
                Ok(vec![hit])
            );
            let near = map.scan_on(layers, from, &[way], range, 1).unwrap()[0];
            assert_eq!(
                place(near),
                place(bare.shoot_within(from, way, range).unwrap())
            );
            passed += u32::from(hit != map.shoot(from, way).unwrap());
        }
    }
    assert!(passed > 0);
}

#[test]
fn a_plain_isolated_vertex_is_on_the_first_layer() {
    let (origin, post) = (Point::new(0.0, 0.0), Point::new(1.0, 0.0));
    let map = Map::from_segments(&[[post; 2]]).unwrap();
    let hits = [1, 2].map(|layers| map.shoot_on(layers, origin, post, 9.0).unwrap().is_some());
    assert_eq!(hits, [true, false]);
}

//! Layers, against a map that is built from just what blocks.

use fastrand::Rng;
use taut::{FaceId, Location, Map, Point, RouteOptions, ShapeId};

use crate::scene::*;
use crate::support::workload::seeds;

fn is_barred(map: &Map, face: FaceId, options: &RouteOptions) -> bool {
    let layers = (map.face_shapes(face).unwrap().iter())
        .fold(0, |all, &shape| all | map.shape_layers(shape).unwrap());
    layers & options.solid != 0 || (options.within != 0 && layers & options.within == 0)
}

fn blocking(map: &Map, options: &RouteOptions) -> Map {
    let blocks = |edge| {
        let on_a_wall_layer =
            |shape: &ShapeId| map.shape_layers(*shape).unwrap() & options.walls != 0;
        map.edge_shapes(edge).unwrap().iter().any(on_a_wall_layer)
            || map
                .edge_faces(edge)
                .unwrap()
                .iter()
                .any(|&face| is_barred(map, face, options))
    };
    let kept = map.edges().zip(walls(map)).filter(|it| blocks(it.0));
    Map::from_segments(&kept.map(|it| it.1).collect::<Vec<_>>()).unwrap()
}

#[test]
fn routes_follow_the_layers_as_shapes_and_layers_change() {
    let mut found = 0;
    for seed in seeds(50) {
        let rng = &mut Rng::with_seed(seed);
        let mut map = scatter(rng, 14, 14);
        let floor = map
            .insert_shape(polygon(ring(-1.0, -1.0, 12.0, 16.0)))
            .unwrap();
        map.set_shape_layers(floor, 8).unwrap();
        let travellers = [
            (u32::MAX, 0, 0),
            (1, 0, 0),
            (2, 4, 0),
            (0, 1, 8),
            (4, 0, 10),
        ];
        let travellers =
            travellers.map(|masks| options(|it| (it.walls, it.solid, it.within) = masks));
        for step in 0..25 {
            let shape = *rng.choice(&map.shapes().collect::<Vec<_>>()).unwrap();
            match rng.u8(..6) {
                0 => map
                    .move_shape(shape, at(rng.i32(-2..3), rng.i32(-2..3)))
                    .unwrap(),
                1 => map.replace_shape(shape, obstacle(rng, 14)).unwrap(),
                2 => map.prepare(&travellers[rng.usize(..5)]).unwrap(),
                _ => map.set_shape_layers(shape, rng.u32(..8)).unwrap(),
            }
            let mut options = travellers[rng.usize(..5)];
            options.radius = [0.0, 0.0, 0.4][step % 3];
            let plain = blocking(&map, &options);
            for _ in 0..6 {
                let [from, to] = [(); 2].map(|()| at(15.0 * rng.f64(), 15.0 * rng.f64()));
                let is_open = |end: Point| matches!(map.locate(end), Ok(Location::Face(face)) if !is_barred(&map, face, &options));
                let expected = match is_open(from) && is_open(to) {
                    true => plain.route(from, to, &disc(options.radius)).unwrap().length,
                    false => f64::INFINITY,
                };
                let what = format!("seed {seed}, step {step}: {from} to {to}");
                assert_same(
                    map.route(from, to, &options).unwrap().length,
                    expected,
                    &what,
                );
                assert_same(
                    map.route_lengths(from, &[to; 5], &options).unwrap()[0],
                    expected,
                    &what,
                );
                found += usize::from(expected.is_finite());
            }
        }
    }
    assert!(found > 2000, "{found}");
}

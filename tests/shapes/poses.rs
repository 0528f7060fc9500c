//! Placing a shape at a pose from where it was inserted.

use std::f64::consts::FRAC_PI_2;

use taut::{Map, Point, Pose, Shape};

use crate::figure::for_seeds;
use crate::support::frame::assert_close;

fn rectangle([left, bottom, right, top]: [f64; 4]) -> Shape {
    let ring = [(left, bottom), (right, bottom), (right, top), (left, top)];
    Shape::polygon([ring.map(|(x, y)| Point::new(x, y))], 1).unwrap()
}

#[test]
fn a_door_that_is_placed_back_shuts_exactly() {
    let (mut map, shut) = (Map::new().unwrap(), rectangle([1.0, 4.0, 2.0, 5.0]));
    for wall in [
        [0.0, 0.0, 3.0, 9.0],
        [0.0, 4.0, 1.0, 5.0],
        [2.0, 4.0, 3.0, 5.0],
    ] {
        map.insert_shape(rectangle(wall)).unwrap();
    }
    let door = map.insert_shape(shut.clone()).unwrap();
    let leaks = |map: &Map| {
        map.distance(None, Point::new(1.5, 1.0), Point::new(1.5, 8.0))
            .unwrap()
            .is_finite()
    };
    for step in [0.3, -0.3] {
        map.move_shape(door, Point::new(step, 0.0)).unwrap();
    }
    assert!(leaks(&map));
    map = Map::load(&map.save().unwrap()).unwrap();
    map.place_shape(door, &Pose::default()).unwrap();
    assert!(!leaks(&map));

    let mut pose = Pose {
        yaw: -FRAC_PI_2,
        pivot: Point::new(1.0, 4.0),
        ..Pose::default()
    };
    map.place_shape(door, &pose).unwrap();
    let swung = [(1.0, 4.0), (1.0, 3.0), (2.0, 3.0), (2.0, 4.0)].map(|(x, y)| Point::new(x, y));
    assert!(map.shape(door).unwrap().parts().eq([&swung[..]]));
    pose.yaw = f64::NAN;
    assert!(
        map.place_shape(door, &pose)
            .unwrap_err()
            .to_string()
            .contains("yaw NaN")
    );

    map.replace_shape(door, rectangle([5.0, 5.0, 6.0, 6.0]))
        .unwrap();
    map.place_shape(door, &Pose::default()).unwrap();
    assert_eq!(map.shape(door), Ok(&rectangle([5.0, 5.0, 6.0, 6.0])));
}

#[test]
fn a_pose_does_not_depend_on_those_before_it() {
    for_seeds(20, |rng| {
        let [mut map, mut fresh] = [(); 2].map(|()| Map::new().unwrap());
        let [cart, twin] = [&mut map, &mut fresh]
            .map(|it| it.insert_shape(rectangle([1.0, 0.0, 3.0, 1.0])).unwrap());
        let mut pose = Pose::default();
        for _ in 0..10 {
            let [offset, pivot] = [(); 2].map(|()| Point::new(rng.f64(), rng.f64()));
            pose = Pose {
                offset,
                yaw: 7.0 * rng.f64(),
                pivot,
            };
            map.place_shape(cart, &pose).unwrap();
        }
        fresh.place_shape(twin, &pose).unwrap();
        assert_eq!(map.shape(cart), fresh.shape(twin));
        // The middle, by the angle and the distance from the pivot.
        let (x, y) = (2.0 - pose.pivot.x, 0.5 - pose.pivot.y);
        let (sin, cos) = (y.atan2(x) + pose.yaw).sin_cos();
        let base = [pose.pivot.x + pose.offset.x, pose.pivot.y + pose.offset.y];
        let middle = Point::new(base[0] + x.hypot(y) * cos, base[1] + x.hypot(y) * sin);
        for &corner in map.shape(cart).unwrap().parts().flatten() {
            assert_close(
                (corner.x - middle.x).hypot(corner.y - middle.y),
                1.25_f64.sqrt(),
                "a corner",
            );
        }
    });
}

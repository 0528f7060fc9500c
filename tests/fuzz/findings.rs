//! What fuzzing has found, each as the least case that shows it.

use taut::{Map, Point, ReadOptions};

use crate::support::frame::assert_close;

fn read(wkt: &str) -> Map {
    Map::read(wkt.as_bytes(), &ReadOptions::default()).unwrap()
}

#[test]
fn a_path_along_a_flat_funnel_does_not_go_round_its_far_end() {
    let map = read(
        "LINESTRING (1.2702702702702702 4.72972972972973, 0 0, 6.78125 5.3125)
         POINT (-0.8733108108108105 -3.2516891891891895)",
    );
    let from = Point::new(0.14555180180180177, 0.5419481981981982);
    let length = map.distance(None, from, Point::new(0.0, 0.0)).unwrap();
    assert_close(length, from.x.hypot(from.y), "the distance");
}

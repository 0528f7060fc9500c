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

#[test]
fn a_snapshot_does_not_grow_by_the_bridges_that_its_spent_slots_cannot_hold() {
    let mut map = Map::from_segments(&[[Point::new(0.0, 0.0), Point::new(1.0, 0.0)]]).unwrap();
    let edge = map.edges().next().unwrap();
    map.remove_edge(edge).unwrap();
    let mut bytes = map.save().unwrap();
    // After the envelope, five stamps and two vertices come the count and stamps of the edges.
    let stamp = 20 + (4 + 5 * 4 + 2 * 24) + 4 + 4 * (edge.0 as u32 as usize);
    assert_eq!(bytes[stamp..][..4], 2u32.to_le_bytes());
    bytes[stamp..][..4].copy_from_slice(&(u32::MAX - 1).to_le_bytes());
    let (content, checksum) = bytes.split_last_chunk_mut().unwrap();
    *checksum = crc32fast::hash(content).to_le_bytes();
    assert_eq!(Map::load(&bytes).unwrap().save().unwrap(), bytes);
}

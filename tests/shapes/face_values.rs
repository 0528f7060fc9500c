//! The values that users keep on faces.

use std::cell::Cell;
use std::collections::BTreeMap;

use taut::{Crossings, FaceId, Location, Map, Point, Shape, VertexId};

use crate::examples::rectangle;
use crate::figure::for_seeds;
use crate::support::any_call::any_edit;
use crate::support::tape::Tape;

pub fn face_at(map: &Map, x: f64, y: f64) -> FaceId {
    match map.locate(Point::new(x, y)) {
        Ok(Location::Face(face)) => face,
        other => panic!("{other:?} is no face"),
    }
}

fn values(map: &Map) -> BTreeMap<FaceId, u64> {
    (map.faces().map(|it| (it, map.face_value(it).unwrap()))).collect()
}

#[test]
fn both_parts_of_a_split_face_have_its_value() {
    let mut map = Map::from_shapes([rectangle([0.0, 0.0, 9.0, 4.0], 1)], Crossings::Split).unwrap();
    let value_at = |map: &Map, x| map.face_value(face_at(map, x, 1.0)).unwrap();
    let bare = map.save().unwrap();
    map.set_face_value(face_at(&map, 1.0, 1.0), 7).unwrap();
    assert_eq!(map.save().unwrap().len(), bare.len() + 24);

    let divider = Shape::polyline([[Point::new(3.0, -1.0), Point::new(3.0, 5.0)]], 2).unwrap();
    let divider = map.insert_shape(divider).unwrap();
    assert_eq!([-1.0, 1.0, 8.0].map(|x| value_at(&map, x)), [0, 7, 7]);
    map.set_face_value(face_at(&map, 8.0, 1.0), 8).unwrap();
    map.move_shape(divider, Point::new(4.0, 0.0)).unwrap();
    map.insert_shape(rectangle([1.5, 0.5, 2.5, 2.0], 3))
        .unwrap();
    assert_eq!(
        [-1.0, 2.0, 6.0, 8.0].map(|x| value_at(&map, x)),
        [0, 7, 7, 8]
    );

    let before = values(&map);
    map.remove_shape(divider).unwrap();
    assert_eq!(value_at(&map, 8.0), before[&face_at(&map, 8.0, 1.0)]);
    let gone = before.keys().find(|&&face| map.face_area(face).is_err());
    assert!(map.face_value(*gone.unwrap()).is_err());
    assert!(map.set_face_value(*gone.unwrap(), 1).is_err());
}

#[test]
fn a_value_lasts_as_long_as_its_id_through_every_edit_and_a_snapshot() {
    for_seeds(100, |rng| {
        let bytes: Vec<u8> = (0..1200).map(|_| rng.u8(..)).collect();
        let (mut tape, mut map) = (Tape::new(&bytes), Map::new().unwrap());
        while !tape.is_empty() {
            for face in map.faces().collect::<Vec<_>>() {
                map.set_face_value(face, face.0).unwrap();
            }
            let (old, before) = (map.clone(), values(&map));
            let _ = any_edit(&mut tape, &mut map, Tape::grid_point);
            // `any_edit` sets only values whose bytes are all alike.
            let is_set = |value: u64| value == u64::from_le_bytes([value as u8; 8]);
            for (face, value) in values(&map) {
                match before.get(&face) {
                    Some(&kept) => {
                        assert!(value == kept || (is_set(value) && same_walls(&map, &old)))
                    }
                    None => assert!(before.contains_key(&FaceId(value)), "{face:?} has {value}"),
                }
            }
        }
        assert_eq!(
            values(&Map::load(&map.save().unwrap()).unwrap()),
            values(&map)
        );
    });
}

fn same_walls(map: &Map, old: &Map) -> bool {
    crate::healing::lines_of(map) == crate::healing::lines_of(old)
}

#[test]
fn a_new_face_has_the_value_of_the_one_that_held_its_points() {
    thread_local!(static RENAMED: Cell<u32> = const { Cell::new(0) });
    for_seeds(150, |rng| {
        let mut map = Map::new().unwrap();
        for _ in 0..8 {
            for face in map.faces().collect::<Vec<_>>() {
                map.set_face_value(face, face.0).unwrap();
            }
            // Thirds leave slivers, over which rounding then bends walls.
            let mut third = || f64::from(rng.u8(..7)) / 3.0;
            let (old, ring) = (map.clone(), [(); 4].map(|()| Point::new(third(), third())));
            map.insert_shape(Shape::polygon([ring], 1).unwrap())
                .unwrap();
            for _ in 0..100 {
                let (x, y) = (rng.f64() * 2.0, rng.f64() * 2.0);
                let was = face_at(&old, x, y);
                let value = FaceId(map.face_value(face_at(&map, x, y)).unwrap());
                // Or rounding has opened a pinch between two faces, and merged them.
                let touch = |a, b| {
                    corners(&old, a)
                        .iter()
                        .any(|it| corners(&old, b).contains(it))
                };
                let is_gone = |face| map.face_area(face).is_err();
                assert!(value == was || (touch(was, value) && (is_gone(was) || is_gone(value))));
                RENAMED.set(RENAMED.get() + u32::from(value == was && is_gone(was)));
            }
        }
    });
    assert!(
        RENAMED.get() > 10,
        "{} points were in faces with new ids",
        RENAMED.get()
    );
}

fn corners(map: &Map, face: FaceId) -> Vec<VertexId> {
    map.face_rings(face).unwrap().concat()
}

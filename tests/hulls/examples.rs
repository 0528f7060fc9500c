//! Cases with known answers.

use taut::{Error, FaceId, Location, Map, Point, SiteId};

use crate::support::frame::assert_close;

fn xy(x: i32, y: i32) -> Point {
    Point::new(x.into(), y.into())
}

fn points<const N: usize>(pairs: [(i32, i32); N]) -> [Point; N] {
    pairs.map(|(x, y)| xy(x, y))
}

/// A square of side 12, with more walls.
fn room(walls: &[[(i32, i32); 2]]) -> Map {
    let ring = points([(0, 0), (12, 0), (12, 12), (0, 12), (0, 0)]);
    let sides = ring.windows(2).map(|side| [side[0], side[1]]);
    let segments: Vec<_> = sides
        .chain(walls.iter().map(|&wall| points(wall)))
        .collect();
    Map::from_crossing_segments(&segments).unwrap()
}

fn face_at(map: &Map, x: i32, y: i32) -> FaceId {
    match map.locate(xy(x, y)).unwrap() {
        Location::Face(face) => face,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_hull_goes_round_a_wall() {
    let mut map = room(&[[(6, 0), (6, 8)]]);
    let face = face_at(&map, 1, 1);
    assert_eq!(map.hull(face).unwrap(), []);
    let ids = map
        .insert_sites(&points([(3, 4), (9, 4), (6, 11), (6, 9)]))
        .unwrap();
    assert_eq!(
        map.hull(face).unwrap(),
        points([(3, 4), (6, 8), (9, 4), (6, 11)])
    );
    assert_close(
        map.hull_perimeter(face).unwrap(),
        10.0 + 2.0 * 58f64.sqrt(),
        "the perimeter",
    );
    assert_eq!(map.hull_contains(face, xy(6, 8)), Ok(true));
    assert_eq!(map.hull_contains(face, xy(5, 5)), Ok(false));
    assert_eq!(
        map.hull_stab(face, xy(6, 12), xy(6, 1)),
        Ok(Some(points([(6, 11), (6, 8)])))
    );
    assert_eq!(
        map.hull_tangents(face, xy(1, 11)),
        Ok(Some(points([(3, 4), (6, 11)])))
    );
    assert_eq!(
        map.sites_in_triangle(points([(3, 4), (9, 4), (6, 11)])),
        Ok(vec![ids[3]])
    );

    // To a path, and to a point.
    map.remove_site(ids[2]).unwrap();
    map.remove_site(ids[3]).unwrap();
    assert_eq!(
        map.hull(face).unwrap(),
        points([(3, 4), (6, 8), (9, 4), (6, 8)])
    );
    assert_eq!(map.hull_perimeter(face), Ok(20.0));
    map.move_site(ids[1], xy(3, 4)).unwrap();
    assert_eq!(map.hull(face).unwrap(), [xy(3, 4)]);
    assert_eq!(map.hull_perimeter(face), Ok(0.0));
}

#[test]
fn a_site_on_a_wall_is_in_no_face_until_the_wall_goes() {
    let mut map = room(&[]);
    map.insert_sites(&points([(2, 6), (6, 2), (6, 10)]))
        .unwrap();
    let [low, high] = [0, 12].map(|y| map.insert_vertex(xy(6, y)).unwrap());
    let wall = map.insert_edge(low, high).unwrap();
    assert_eq!(map.hull(face_at(&map, 1, 1)).unwrap(), [xy(2, 6)]);
    assert_eq!(map.hull(face_at(&map, 11, 1)).unwrap(), []);
    map.remove_edge(wall).unwrap();
    assert_eq!(
        map.hull(face_at(&map, 1, 1)).unwrap(),
        points([(2, 6), (6, 2), (6, 10)])
    );
}

#[test]
fn equal_sites_count_each_and_go_one_by_one() {
    let mut map = Map::new().unwrap();
    let (face, triangle) = (map.outer_face(), points([(0, 0), (9, 0), (0, 9)]));
    let mut ids = map.insert_sites(&[xy(1, 1); 100]).unwrap();
    while let Some(id) = ids.pop() {
        assert_eq!(map.count_in_triangle(triangle), Ok(ids.len() + 1));
        assert_eq!(map.hull(face).unwrap(), [xy(1, 1)]);
        map.remove_site(id).unwrap();
    }
    assert_eq!((map.hull(face).unwrap(), map.site_count()), (vec![], 0));
}

/// The paths from one site reach (3, 7) on either side of a wall, after equally many hops.
#[test]
fn geodesics_that_have_parted_may_meet_at_a_vertex() {
    let mut map = room(&[[(12, 12), (5, 7)], [(5, 7), (3, 7)], [(3, 7), (1, 3)]]);
    map.insert_sites(&points([(2, 4), (8, 1)])).unwrap();
    assert_eq!(
        map.count_in_triangle(points([(11, 11), (4, 9), (3, 7)])),
        Ok(0)
    );
    let corners = [xy(11, 11), xy(4, 9), Point::new(2.5, 5.75)];
    assert_eq!(map.count_in_triangle(corners), Ok(1));
}

#[test]
fn a_hull_waits_while_its_face_has_holes() {
    let mut map = room(&[]);
    let (face, corners) = (face_at(&map, 1, 1), points([(1, 1), (11, 1), (6, 11)]));
    map.insert_sites(&corners).unwrap();
    let pillar = map.insert_vertex(xy(6, 4)).unwrap();
    assert!(matches!(map.hull(face), Err(Error::FaceHasHoles { .. })));
    assert!(matches!(
        map.count_in_triangle(corners),
        Err(Error::FaceHasHoles { .. })
    ));
    let foot = map.insert_vertex(xy(6, 0)).unwrap();
    map.insert_edge(foot, pillar).unwrap();
    assert_eq!(
        map.hull(face).unwrap(),
        points([(1, 1), (6, 4), (11, 1), (6, 11)])
    );
}

#[test]
fn bad_input_changes_nothing() {
    let mut map = room(&[[(6, 0), (6, 12)]]);
    let empty = map.save().unwrap();
    assert!(matches!(
        map.remove_site(SiteId(0)),
        Err(Error::WrongKindOfId { .. })
    ));
    assert_eq!(map.save().unwrap(), empty);
    let [kept, gone] = [xy(1, 1), xy(2, 2)].map(|at| map.insert_site(at).unwrap());
    map.remove_site(gone).unwrap();
    let (before, face, nan) = (
        map.save().unwrap(),
        face_at(&map, 1, 1),
        Point::new(f64::NAN, 0.0),
    );

    assert!(matches!(map.remove_site(gone), Err(Error::StaleId { .. })));
    assert!(matches!(
        map.site_point(SiteId(face.0)),
        Err(Error::WrongKindOfId { .. })
    ));
    assert!(matches!(
        map.move_site(kept, nan),
        Err(Error::NotFinite { .. })
    ));
    assert!(matches!(
        map.insert_sites(&[xy(3, 3), nan]),
        Err(Error::InBatch { index: 1, .. })
    ));
    assert!(matches!(
        map.hull_stab(face, xy(1, 1), xy(9, 1)),
        Err(Error::Crossing { .. })
    ));
    let apart = points([(1, 1), (1, 9), (9, 1)]);
    assert_eq!(
        map.count_in_triangle(apart),
        Err(Error::NoCommonFace { corners: apart })
    );
    assert_eq!(map.save().unwrap(), before);
}

#[test]
fn snapshots_and_copies_keep_sites() {
    let mut map = room(&[[(6, 0), (6, 8)]]);
    let ids = map
        .insert_sites(&points([(3, 4), (9, 4), (6, 11), (6, 2), (3, 4)]))
        .unwrap();
    map.remove_site(ids[0]).unwrap();
    let face = face_at(&map, 1, 1);
    for mut copy in [Map::load(&map.save().unwrap()).unwrap(), map.clone()] {
        copy.check().unwrap();
        assert_eq!(copy.sites().collect::<Vec<_>>(), ids[1..]);
        assert_eq!(copy.site_point(ids[3]), Ok(xy(6, 2)));
        assert_eq!(copy.hull(face), map.hull(face));
        assert!(!ids.contains(&copy.insert_site(xy(1, 1)).unwrap()));
        assert_ne!(copy.hull(face), map.hull(face));
    }
}

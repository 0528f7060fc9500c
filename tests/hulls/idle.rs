//! Sites in a face with holes, whose hull nobody can ask for.

use fastrand::Rng;
use taut::work::measure;
use taut::{Crossings, FaceId, Location, Map, Point, Shape, ShapeId};

use crate::support::rooms::corners;

/// A hall with rows of pillars, and sites on the lines between them.
fn hall(rows: u32, sites: usize) -> (Map, Vec<ShapeId>) {
    let side = 4.0 * f64::from(rows);
    let polygon = |ring: [Point; 4]| Shape::polygon([ring], 1).unwrap();
    let mut shapes = vec![polygon(corners(-1.0, -1.0, side + 1.0, side + 1.0))];
    for index in 0..rows * rows {
        let [x, y] = [index % rows, index / rows].map(|at| 4.0 * f64::from(at));
        shapes.push(polygon(corners(x + 1.0, y + 1.0, x + 3.0, y + 3.0)));
    }
    let mut map = Map::from_shapes(shapes, Crossings::Refuse).unwrap();
    let rng = &mut Rng::with_seed(1);
    let site = |_| Point::new(4.0 * f64::from(rng.u32(..=rows)), side * rng.f64());
    map.insert_sites(&(0..sites).map(site).collect::<Vec<_>>())
        .unwrap();
    let pillars = map.shapes().skip(1).collect();
    (map, pillars)
}

fn floor(map: &Map) -> FaceId {
    let Ok(Location::Face(face)) = map.locate(Point::new(-0.5, -0.5)) else {
        panic!("the corner of the hall is free");
    };
    face
}

/// Moves pillars there and back, and returns the work.
fn shuffle(map: &mut Map, pillars: &[ShapeId], moves: usize) -> u64 {
    let rng = &mut Rng::with_seed(2);
    let there_and_back = |_| {
        let pillar = *rng.choice(pillars).unwrap();
        for step in [0.5, -0.5] {
            map.move_shape(pillar, Point::new(step, step)).unwrap();
        }
    };
    measure(|| (0..moves).for_each(there_and_back)).1
}

#[test]
fn a_move_does_not_pay_for_idle_sites() {
    for (rows, sites) in [(40, 20), (40, 5000), (1, 20), (2, 500)] {
        let [without, with] = [0, sites].map(|sites| {
            let (mut map, pillars) = hall(rows, sites);
            shuffle(&mut map, &pillars, 10);
            shuffle(&mut map, &pillars, 20)
        });
        println!("{rows} rows, {sites} sites: {with} against {without}");
        assert!(10 * with <= 11 * without, "{with} against {without}");
    }
}

#[test]
fn the_hull_is_made_once_when_the_holes_have_gone() {
    let (mut map, pillars) = hall(6, 2000);
    shuffle(&mut map, &pillars, 10);
    let outlier = map.insert_site(Point::new(-0.5, 7.0)).unwrap();
    (pillars.iter()).for_each(|&pillar| map.remove_shape(pillar).unwrap());
    for round in 0..3 {
        let mut plain = Map::new().unwrap();
        let sites = map.sites().map(|site| map.site_point(site).unwrap());
        plain.insert_sites(&sites.collect::<Vec<_>>()).unwrap();
        let (hull, work) = measure(|| map.hull(floor(&map)).unwrap());
        assert_eq!(hull, plain.hull(plain.outer_face()).unwrap());
        assert_eq!(work > 2000, round == 0, "{work}");
        assert!(measure(|| map.hull(floor(&map))).1 < 100);
        map.move_site(outlier, Point::new(f64::from(round), -0.75))
            .unwrap();
        map.check().unwrap();
    }
}

/// A hole that comes and goes between queries must not cost the hull.
#[test]
fn a_hull_that_is_asked_for_is_kept_through_passing_holes() {
    let (mut map, pillars) = hall(1, 0);
    let pillar = map.shape(pillars[0]).unwrap().clone();
    map.remove_shape(pillars[0]).unwrap();
    let sites =
        (0..2000).map(|index| Point::new(f64::from(index % 2 * 4), f64::from(index) / 500.0));
    map.insert_sites(&sites.collect::<Vec<_>>()).unwrap();
    for _ in 0..40 {
        let id = map.insert_shape(pillar.clone()).unwrap();
        map.remove_shape(id).unwrap();
        assert!(measure(|| map.hull_perimeter(floor(&map)).unwrap()).1 < 100);
    }
}

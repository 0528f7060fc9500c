//! Many shapes along one line.

use taut::work::measure;
use taut::{Crossings, Map, Point, Shape};

use crate::examples::rectangle;
use crate::figure::{COARSE, Drawing, Figure, for_seeds, point};

/// The footprints of a vehicle that drives on, and turns by so much at each step.
fn footprints(count: u32, turn: f64, start: f64) -> impl Iterator<Item = Shape> {
    (0..count).map(move |step| {
        let (way, (sin, cos)) = (
            0.01 * f64::from(step),
            (0.8 + turn * f64::from(step)).sin_cos(),
        );
        let (x, y) = (start + way * 0.8f64.cos(), start + way * 0.8f64.sin());
        let corners = [(-2.0, -1.0), (2.0, -1.0), (2.0, 1.0), (-2.0, 1.0)];
        let ring = corners.map(|(u, v)| Point::new(x + cos * u - sin * v, y + sin * u + cos * v));
        Shape::polygon([ring], u64::from(step) + 1).unwrap()
    })
}

/// The work to load shapes, to insert them one by one, and to remove them again.
fn work(shapes: impl Iterator<Item = Shape>) -> [u64; 3] {
    let shapes: Vec<_> = shapes.collect();
    let (loaded, loading) = measure(|| Map::from_shapes(shapes.clone(), Crossings::Split));
    loaded.unwrap().check().unwrap();
    let mut map = Map::new().unwrap();
    let insert = |shape| map.insert_shape(shape).unwrap();
    let (ids, inserting) = measure(|| shapes.into_iter().map(insert).collect::<Vec<_>>());
    map.check().unwrap();
    let ((), removing) = measure(|| ids.into_iter().for_each(|id| map.remove_shape(id).unwrap()));
    assert_eq!(map.vertex_count(), 0);
    [loading, inserting, removing]
}

#[test]
fn a_straight_drive_costs_at_most_twice_a_turning_one() {
    for count in [30, 60] {
        let [straight, turning] = [0.0, 0.001].map(|turn| work(footprints(count, turn, 0.0)));
        let is_cheap = straight
            .iter()
            .zip(turning)
            .all(|(&it, other)| it <= 2 * other);
        assert!(is_cheap, "{straight:?} against {turning:?}");
    }
}

/// Away from the axes, that is. Near one the doubles are so dense that each crossing has its own.
#[test]
fn the_vertices_of_a_straight_drive_grow_with_its_length() {
    let [short, long] = [60, 180].map(|count| {
        let map = Map::from_shapes(footprints(count, 0.0, 100.0), Crossings::Split);
        map.unwrap().vertex_count()
    });
    assert!(long < 4 * short, "{short} grows to {long}");
}

#[test]
fn a_shape_that_moves_in_a_bundle_leaves_nothing_behind() {
    let mut map = Map::from_shapes(footprints(40, 0.0, 0.0), Crossings::Split).unwrap();
    let (id, before) = (map.shapes().nth(20).unwrap(), map.vertex_count());
    for shape in footprints(100, 0.0, 0.0).skip(40) {
        map.replace_shape(id, shape).unwrap();
    }
    map.check().unwrap();
    assert!(
        map.vertex_count() < before + 60,
        "{before} grows to {}",
        map.vertex_count()
    );
}

#[test]
fn one_more_copy_of_a_shape_does_not_node_the_others() {
    let [few, many] = [16, 1024].map(|copies| {
        let shape = rectangle([0.0, 0.0, 4.0, 2.0], 1);
        let mut map = Map::from_shapes(vec![shape.clone(); copies], Crossings::Split).unwrap();
        measure(|| map.insert_shape(shape).unwrap()).1
    });
    // Each copy is still listed, and compared with the new segments.
    assert!(many < few + 100 * 1024, "{few} grows to {many}");
}

/// Long triangles on neighbouring doubles, whose bases are a bundle along a plain edge.
#[test]
fn labels_are_exact_in_a_bundle_and_a_plain_edge_comes_through_whole() {
    for_seeds(12, |rng| {
        let (length, slope) = (1 << rng.u32(14..22), rng.i64(-70..70));
        let spot = |rng: &mut fastrand::Rng, along: std::ops::Range<i64>| {
            let x = rng.i64(along);
            (x, x * slope / 37 + rng.i64(-1..=1))
        };
        let plain = [spot(rng, -9..0), spot(rng, length..length + 9)];
        let mut map = Map::from_segments(&[plain.map(|end| point(end, COARSE))]).unwrap();
        let (before, mut figures) = (Drawing::of(&map), Vec::new());
        for step in 0.. {
            if step < 60 && (step < 30 || rng.bool()) {
                let [a, b] = [spot(rng, 0..length / 3), spot(rng, length / 2..length)];
                let parts = vec![vec![a, b, (a.0, a.1 + rng.i64(-length..length))]];
                let (kind, label) = (taut::ShapeKind::Polygon, step + 1);
                let figure = Figure { kind, parts, label };
                figures.push((map.insert_shape(figure.shape(COARSE)).unwrap(), figure));
            } else if figures.is_empty() {
                break;
            } else {
                map.remove_shape(figures.remove(rng.usize(..figures.len())).0)
                    .unwrap();
            }
            map.check().unwrap();
            for at in [(); 10].map(|()| spot(rng, 0..length)) {
                let newest = figures
                    .iter()
                    .rfind(|(_, it)| it.passes(at) || it.covers(at));
                let label = newest.map_or(0, |(_, figure)| figure.label);
                assert_eq!(map.label_at(point(at, COARSE)), Ok(label));
            }
        }
        assert_eq!(Drawing::of(&map), before);
    });
}

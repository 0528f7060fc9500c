//! Files in and out.
#![cfg(feature = "readers")]

mod dialects;
mod refusals;
mod snapshots;
mod svg;
mod writing;

use taut::{Map, Point, ReadOptions, Shape};

fn read(bytes: impl AsRef<[u8]>) -> Map {
    let bytes = bytes.as_ref();
    Map::read(bytes, &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error}\n{}", bytes.escape_ascii()))
}

fn shapes(map: &Map) -> Vec<Shape> {
    let shapes = map.shapes().map(|id| map.shape(id).unwrap().clone());
    shapes.collect()
}

fn points<const N: usize>(coordinates: [(i32, i32); N]) -> Vec<Point> {
    let points = coordinates.map(|(x, y)| Point::new(x.into(), y.into()));
    points.to_vec()
}

/// A few points of a small grid, so that ties and crossings abound.
fn random_points(rng: &mut fastrand::Rng, count: usize) -> Vec<Point> {
    let mut coordinate = || f64::from(rng.i32(0..7));
    let points = (0..count).map(|_| Point::new(coordinate(), coordinate()));
    points.collect()
}

/// Tries one edit of any kind. Many are refused, which changes nothing.
fn random_edit(rng: &mut fastrand::Rng, map: &mut Map) {
    let size = rng.usize(1..5);
    let (spots, label) = (random_points(rng, size), rng.u64(..));
    let vertices: Vec<_> = map.vertices().collect();
    let [vertex, other] = [(); 2].map(|()| rng.choice(&vertices).copied());
    let edge = rng.choice(map.edges().collect::<Vec<_>>());
    let shape = rng.choice(map.shapes().collect::<Vec<_>>());
    let kinds = [
        Shape::polygon([&spots], label),
        Shape::polyline([&spots], label),
        Shape::points(&spots, label),
    ];
    let new_shape = rng.choice(kinds).unwrap().unwrap();
    let _ = match (rng.u8(0..14), vertex.zip(other), edge, shape) {
        (0 | 1, ..) => map.insert_shape(new_shape).map(drop),
        (2 | 3, .., Some(shape)) => map.remove_shape(shape),
        (4, .., Some(shape)) => map.replace_shape(shape, new_shape),
        (5 | 6, Some((from, to)), ..) => map.insert_edge(from, to).map(drop),
        (7, Some((vertex, _)), ..) => map.remove_vertex(vertex),
        (8, Some((vertex, _)), ..) => map.attach_vertex(vertex, spots[0]).map(drop),
        (9, Some((vertex, _)), ..) => map.set_vertex_value(vertex, label),
        (10, _, Some(edge), _) => map.remove_edge(edge),
        (11, _, Some(edge), _) => map.split_edge(edge, spots[0]).map(drop),
        (12, _, Some(edge), _) => map.set_edge_value(edge, label),
        _ => map.insert_vertex(spots[0]).map(drop),
    };
}

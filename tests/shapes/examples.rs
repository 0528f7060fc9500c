//! Small cases with known answers.

use taut::{Crossings, EdgeId, Error, FaceId, Location, Map, Point, Shape, VertexId};

use crate::figure::{Drawing, valued_edges};

fn xy(x: impl Into<f64>, y: impl Into<f64>) -> Point {
    Point::new(x.into(), y.into())
}

pub fn rectangle([left, bottom, right, top]: [f64; 4], label: u64) -> Shape {
    let ring = [
        xy(left, bottom),
        xy(right, bottom),
        xy(right, top),
        xy(left, top),
    ];
    Shape::polygon([ring], label).unwrap()
}

fn line(from: Point, to: Point, label: u64) -> Shape {
    Shape::polyline([[from, to]], label).unwrap()
}

fn face_at(map: &Map, at: Point) -> FaceId {
    let Ok(Location::Face(face)) = map.locate(at) else {
        panic!("no face at {at}")
    };
    face
}

fn edge_at(map: &Map, at: Point) -> EdgeId {
    let Ok(Location::Edge(edge)) = map.locate(at) else {
        panic!("no edge at {at}")
    };
    edge
}

fn vertex_at(map: &Map, at: Point) -> VertexId {
    let Ok(Location::Vertex(vertex)) = map.locate(at) else {
        panic!("no vertex at {at}")
    };
    vertex
}

fn counts(map: &Map) -> [usize; 3] {
    map.check().unwrap();
    [map.vertex_count(), map.edge_count(), map.face_count()]
}

#[test]
fn rooms_keep_their_ids_while_an_obstacle_crosses_their_walls() {
    let [a, b, c, d] = [xy(0, 0), xy(10, 1), xy(11, 10), xy(1, 9)];
    let mut map = Map::from_segments(&[[a, b], [b, c], [c, d], [d, a], [b, d]]).unwrap();
    let rooms = |map: &Map| [xy(3, 1), xy(8, 9)].map(|at| face_at(map, at));
    let before = (rooms(&map), valued_edges(&map));
    let corner = |i: u8| {
        xy(
            f64::from(i).cos() / 2.0 - 1.0,
            f64::from(i).sin() / 2.0 + 5.0,
        )
    };
    let obstacle = Shape::polygon([[0, 1, 2, 3, 4, 5].map(corner)], 1).unwrap();
    let id = map.insert_shape(obstacle).unwrap();
    for _ in 0..130 {
        map.move_shape(id, xy(0.1, 0.001)).unwrap();
        map.check().unwrap();
        assert_eq!(rooms(&map), before.0);
    }
    map.remove_shape(id).unwrap();
    assert_eq!(valued_edges(&map), before.1);
}

#[test]
fn what_lies_exactly_on_a_bent_segment_joins_it() {
    let mut map = Map::new().unwrap();
    let bent = map.insert_shape(line(xy(0, 0), xy(9, 3), 1)).unwrap();
    map.insert_shape(line(xy(1, -1), xy(1, 1), 2)).unwrap();
    assert!(matches!(map.locate(xy(3, 1)), Ok(Location::Face(_))));
    let along = map.insert_shape(line(xy(3, 1), xy(6, 2), 3)).unwrap();
    assert_eq!(
        map.edge_shapes(edge_at(&map, xy(4.5, 1.5))).unwrap(),
        [along, bent]
    );
    assert_eq!(counts(&map), [7, 6, 1]);
}

#[test]
fn an_island_inside_a_bend_changes_its_cover() {
    let mut map = Map::new().unwrap();
    let below = [xy(-3e9, -1e9), xy(3e9, 1e9), xy(0, -9e9)];
    let land = map
        .insert_shape(Shape::polygon([below], 1).unwrap())
        .unwrap();
    let islands = [1e-10, -2e-10].map(|y| {
        map.insert_shape(rectangle([0.0, y, 1e-10, y + 1e-10], 2))
            .unwrap()
    });
    let covers = |map: &Map| {
        [1.5e-10, -1.5e-10].map(|y| map.face_shapes(face_at(map, xy(5e-11, y))).unwrap())
    };
    let before = covers(&map);
    assert_eq!(before, [vec![islands[0]], vec![islands[1], land]]);
    let wall = map.insert_shape(line(xy(1e9, 0), xy(1e9, 1e9), 3)).unwrap();
    map.check().unwrap();
    assert_ne!(covers(&map), before);
    map.remove_shape(wall).unwrap();
    map.check().unwrap();
    assert_eq!(covers(&map), before);
}

#[test]
fn a_moved_shape_is_no_newer_and_keeps_the_edges_that_stay() {
    let shapes = [
        rectangle([0.0, 0.0, 1.0, 4.0], 1),
        rectangle([2.0, 1.0, 4.0, 3.0], 2),
    ];
    let mut map = Map::from_shapes(shapes, Crossings::Refuse).unwrap();
    let (older, side) = (map.shapes().next().unwrap(), edge_at(&map, xy(0, 2)));
    map.replace_shape(older, rectangle([0.0, 0.0, 5.0, 4.0], 7))
        .unwrap();
    assert_eq!([1, 3].map(|x| map.label_at(xy(x, 2)).unwrap()), [7, 2]);
    assert_eq!(edge_at(&map, xy(0, 2)), side);
}

#[test]
fn the_users_vertices_outlast_a_shape() {
    let mut map = Map::new().unwrap();
    let square = map
        .insert_shape(rectangle([0.0, 0.0, 4.0, 4.0], 1))
        .unwrap();
    let plain = Drawing::of(&map);
    let middle = map.insert_vertex(xy(2, 0)).unwrap();
    assert_eq!(map.edge_shapes(edge_at(&map, xy(1, 0))).unwrap(), [square]);
    map.remove_vertex(middle).unwrap();
    assert_eq!(Drawing::of(&map), plain);

    let (middle, corner) = (
        map.insert_vertex(xy(2, 0)).unwrap(),
        vertex_at(&map, xy(4, 4)),
    );
    map.insert_edge(middle, corner).unwrap();
    assert_eq!([1.0, 3.9].map(|x| map.label_at(xy(x, 1)).unwrap()), [1, 1]);
    let bend = map.split_edge(edge_at(&map, xy(0, 2)), xy(-1, 2));
    assert!(matches!(bend, Err(Error::EdgeOwned { shape, .. }) if shape == square.0));
    map.remove_shape(square).unwrap();
    assert_eq!(counts(&map), [2, 1, 1]);
}

#[test]
fn a_plain_edge_can_lose_a_piece_while_shapes_cross_it() {
    let mut map = Map::from_segments(&[[xy(0, 0), xy(9, 0)]]).unwrap();
    let ids = [1.0, 5.0].map(|x| {
        map.insert_shape(rectangle([x, -1.0, x + 2.0, 1.0], 1))
            .unwrap()
    });
    map.set_edge_value(edge_at(&map, xy(8, 0)), 42).unwrap();
    map.remove_edge(edge_at(&map, xy(4, 0))).unwrap();
    for id in ids {
        map.remove_shape(id).unwrap();
    }
    let mut expected = Map::from_segments(&[[xy(0, 0), xy(3, 0)], [xy(5, 0), xy(9, 0)]]).unwrap();
    for x in [1, 6] {
        expected
            .set_edge_value(edge_at(&expected, xy(x, 0)), 42)
            .unwrap();
    }
    assert_eq!(valued_edges(&map), valued_edges(&expected));
    assert_eq!(counts(&map), [4, 2, 1]);
}

#[test]
fn a_plain_edge_that_jumps_over_a_chain_leaves_the_labels_right() {
    let mut map = Map::new().unwrap();
    map.insert_shape(rectangle([-9.0, -9.0, 9.0, 9.0], 1))
        .unwrap();
    let [a, b, c] = [xy(0, 0), xy(4, 0), xy(2, 1)].map(|at| map.insert_vertex(at).unwrap());
    let [base, ..] = [[a, b], [b, c], [c, a]].map(|[from, to]| map.insert_edge(from, to).unwrap());
    let apex = map.split_edge(base, xy(2, 3)).unwrap();
    assert_eq!(
        (counts(&map), map.label_at(xy(2, 2)).unwrap()),
        ([8, 8, 3], 1)
    );
    map.remove_vertex(apex).unwrap();
    assert_eq!(
        (counts(&map), map.label_at(xy(2, 0.5)).unwrap()),
        ([7, 7, 3], 1)
    );
}

#[test]
fn a_label_follows_a_side_that_rounding_has_bent() {
    let triangle = [(0.0, 0.0), (9.0, 3.0), (0.0, 3.0)].map(|(x, y)| Point::new(x, y));
    let points = [1.0f64.next_down(), 1.0, 1.0f64.next_up()].map(|y| Point::new(3.0, y));
    for x in (4..=8).map(f64::from) {
        let mut map = Map::new().unwrap();
        map.insert_shape(Shape::polygon([triangle], 1).unwrap())
            .unwrap();
        map.insert_shape(rectangle([x, 0.0, x + 1.0, 4.0], 2))
            .unwrap();
        assert_eq!(points.map(|at| map.label_at(at).unwrap()), [0, 1, 1]);
        assert_eq!(map.label_batch(&points, 1), Ok(vec![0, 1, 1]));
    }
}

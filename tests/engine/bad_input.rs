//! Numbers and ids that are refused, and the extremes that are not. The random sequences cover
//! edits that are refused for their geometry.

use taut::{EdgeId, Error, FaceId, Location, MAX_COORDINATE, MIN_COORDINATE, Map, Point, VertexId};

use crate::support::frame::assert_close;

const GOOD: Point = Point::new(1.0, 3.0);

fn one_wall() -> (Map, VertexId, EdgeId) {
    let mut map = Map::new().unwrap();
    let vertex = map.insert_vertex(Point::new(0.0, 0.0)).unwrap();
    let (_, edge) = map.attach_vertex(vertex, Point::new(2.0, 0.0)).unwrap();
    (map, vertex, edge)
}

/// The error of every call that takes a point, given `bad` in each position.
fn errors_with_point(bad: Point) -> Vec<Error> {
    let (mut map, vertex, edge) = one_wall();
    let errors = [
        Map::from_segments(&[[GOOD, bad]]).err(),
        Map::from_segments(&[[bad, GOOD]]).err(),
        map.insert_vertex(bad).err(),
        map.split_edge(edge, bad).err(),
        map.attach_vertex(vertex, bad).err(),
        map.locate(bad).err(),
        map.shoot(bad, GOOD).err(),
        map.shoot(GOOD, bad).err(),
        map.distance(None, bad, GOOD).err(),
        map.distance(None, GOOD, bad).err(),
        map.shortest_path(None, bad, GOOD, &mut Vec::new()).err(),
        map.shortest_path(None, GOOD, bad, &mut Vec::new()).err(),
    ];
    map.check().unwrap();
    assert_eq!((map.vertex_count(), map.edges().collect()), (2, vec![edge]));
    errors
        .map(|error| error.expect("a bad point was accepted"))
        .into()
}

fn errors_with_coordinates(values: &[f64]) -> impl Iterator<Item = Error> {
    let points = values
        .iter()
        .flat_map(|&c| [Point::new(c, 1.0), Point::new(1.0, c)]);
    points.flat_map(errors_with_point)
}

#[test]
fn nan_and_infinity_are_refused() {
    for error in errors_with_coordinates(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY]) {
        assert!(matches!(error, Error::NotFinite { .. }), "{error}");
    }
}

#[test]
fn coordinates_out_of_range_are_refused() {
    let (above, below) = (MAX_COORDINATE.next_up(), MIN_COORDINATE.next_down());
    for error in errors_with_coordinates(&[above, -above, below, -below, f64::MAX, 5e-324]) {
        assert!(matches!(error, Error::OutOfRange { .. }), "{error}");
    }
}

#[test]
fn a_ray_needs_a_direction() {
    let hit = one_wall().0.shoot(GOOD, Point::new(0.0, -0.0));
    assert!(matches!(hit, Err(Error::ZeroDirection { origin: GOOD })));
}

#[test]
fn negative_zero_is_zero() {
    let (mut map, vertex, _) = one_wall();
    let zero = Point::new(-0.0, -0.0);
    assert_eq!(map.locate(zero), Ok(Location::Vertex(vertex)));
    assert_eq!(map.insert_vertex(zero), Ok(vertex));
    let twice = Map::from_segments(&[[zero, GOOD], [GOOD, Point::new(0.0, 0.0)]]).unwrap();
    assert_eq!((twice.vertex_count(), twice.edge_count()), (2, 1));
}

#[test]
fn the_ends_of_the_range_work_together() {
    let (big, small) = (MAX_COORDINATE, MIN_COORDINATE);
    let corners =
        [(-big, -big), (big, -big), (big, big), (-big, big)].map(|(x, y)| Point::new(x, y));
    let sides = [0, 1, 2, 3].map(|i| [corners[i], corners[(i + 1) % 4]]);
    let mut map = Map::from_segments(&sides).unwrap();
    let foot = map.insert_vertex(Point::new(0.0, -small)).unwrap();
    let (_, wall) = map.attach_vertex(foot, Point::new(0.0, small)).unwrap();
    map.check().unwrap();

    let (west, east) = (Point::new(-small, 0.0), Point::new(small, 0.0));
    assert_close(
        map.distance(None, west, east).unwrap(),
        small * 8f64.sqrt(),
        "the detour",
    );
    for (origin, direction) in [
        (west, Point::new(big, small)),
        (Point::new(-big, 0.0), east),
    ] {
        let hit = map.shoot(origin, direction).unwrap().unwrap();
        assert_eq!(hit.location, Location::Edge(wall));
        assert_close(hit.distance, -origin.x, "the ray's length");
    }
}

/// The error of every call that takes an id, by kind: vertex, edge, face.
fn errors_with_id(map: &mut Map, live: VertexId, id: u64) -> [Vec<Option<Error>>; 3] {
    let (vertex, edge, face) = (VertexId(id), EdgeId(id), FaceId(id));
    let by_vertex = vec![
        map.vertex_point(vertex).err(),
        map.vertex_edges(vertex).err(),
        map.vertex_value(vertex).err(),
        map.set_vertex_value(vertex, 1).err(),
        map.insert_edge(live, vertex).err(),
        map.insert_edge(vertex, live).err(),
        map.attach_vertex(vertex, GOOD).err(),
        map.detach_vertex(vertex).err(),
        map.remove_vertex(vertex).err(),
    ];
    let by_edge = vec![
        map.edge_ends(edge).err(),
        map.edge_faces(edge).err(),
        map.edge_value(edge).err(),
        map.set_edge_value(edge, 1).err(),
        map.split_edge(edge, GOOD).err(),
        map.remove_edge(edge).err(),
    ];
    let by_face = vec![
        map.face_rings(face).err(),
        map.face_area(face).err(),
        map.distance(Some(face), GOOD, GOOD).err(),
        map.shortest_path(Some(face), GOOD, GOOD, &mut Vec::new())
            .err(),
    ];
    [by_vertex, by_edge, by_face]
}

/// Closes a triangle over the wall, and returns the ids of its apex, a side and its inside.
fn add_roof(map: &mut Map, wall: EdgeId) -> [u64; 3] {
    let [left, right] = map.edge_ends(wall).unwrap();
    let (apex, _) = map.attach_vertex(right, Point::new(1.0, 1.0)).unwrap();
    let side = map.insert_edge(apex, left).unwrap();
    [apex.0, side.0, map.edge_faces(wall).unwrap()[0].0]
}

#[test]
fn a_removed_id_stays_an_error_when_its_place_is_taken() {
    let (mut map, live, wall) = one_wall();
    let ids = add_roof(&mut map, wall);
    map.remove_edge(EdgeId(ids[1])).unwrap();
    map.detach_vertex(VertexId(ids[0])).unwrap();
    add_roof(&mut map, wall);
    for (own_kind, id) in ids.into_iter().enumerate() {
        for (kind, errors) in errors_with_id(&mut map, live, id).into_iter().enumerate() {
            for error in errors {
                let is_right = match error {
                    Some(Error::StaleId { id: named, .. }) => named == id && kind == own_kind,
                    Some(Error::WrongKindOfId { id: named, .. }) => named == id && kind != own_kind,
                    _ => false,
                };
                assert!(
                    is_right,
                    "an id of kind {own_kind} as kind {kind}: {error:?}"
                );
            }
        }
    }
    map.check().unwrap();
    assert_eq!((map.vertex_count(), map.edge_count()), (3, 3));
}

#[test]
fn a_live_id_of_another_kind_is_an_error() {
    let (map, vertex, edge) = one_wall();
    let face = map.outer_face();
    let errors = [
        map.vertex_point(VertexId(edge.0)).err(),
        map.vertex_point(VertexId(face.0)).err(),
        map.edge_ends(EdgeId(vertex.0)).err(),
        map.edge_ends(EdgeId(face.0)).err(),
        map.face_area(FaceId(vertex.0)).err(),
        map.face_area(FaceId(edge.0)).err(),
    ];
    for error in errors {
        assert!(
            matches!(error, Some(Error::WrongKindOfId { .. })),
            "{error:?}"
        );
    }
}

#[test]
fn made_up_ids_name_nothing() {
    let (mut map, live, wall) = one_wall();
    let vertices = map.vertices().map(|vertex| vertex.0);
    let real: Vec<u64> = vertices.chain([wall.0, map.outer_face().0]).collect();
    // Near misses would find elements that the map keeps for itself.
    let flipped = real
        .iter()
        .flat_map(|id| (0..64).map(move |bit| id ^ 1 << bit));
    let nearby = real
        .iter()
        .flat_map(|id| (-20..20).map(|step| id.wrapping_add_signed(step)));
    for id in flipped
        .chain(nearby)
        .chain([0, u64::MAX])
        .filter(|id| !real.contains(id))
    {
        for error in errors_with_id(&mut map, live, id).concat() {
            let is_right = matches!(
                error,
                Some(Error::StaleId { .. } | Error::WrongKindOfId { .. })
            );
            assert!(is_right, "the id {id:#x} gives {error:?}");
        }
    }
}

#[test]
fn a_message_names_the_coordinates_at_fault() {
    let (mut map, ..) = one_wall();
    let below = map.insert_vertex(Point::new(1.0, -7.5)).unwrap();
    let message = map.attach_vertex(below, GOOD).unwrap_err().to_string();
    for point in ["(1.0, -7.5)", "(1.0, 3.0)", "(0.0, 0.0)", "(2.0, 0.0)"] {
        assert!(message.contains(point), "{message}");
    }
}

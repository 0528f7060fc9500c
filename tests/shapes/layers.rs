//! Layers outlast every edit.

use taut::{EdgeId, Error, Location, Map, Point, VertexId};

use crate::examples::rectangle;

fn edge_at(map: &Map, x: f64, y: f64) -> EdgeId {
    match map.locate(Point::new(x, y)).unwrap() {
        Location::Edge(edge) => edge,
        other => panic!("{other:?} is at ({x}, {y})"),
    }
}

fn layers_at(map: &Map, x: f64, y: f64) -> u32 {
    map.edge_layers(edge_at(map, x, y)).unwrap()
}

/// A plain edge from (0, 0) to (8, 0) on the layers 4, and its second end.
fn glass() -> (Map, VertexId) {
    let mut map = Map::from_segments(&[[Point::new(0.0, 0.0), Point::new(8.0, 0.0)]]).unwrap();
    assert_eq!(layers_at(&map, 1.0, 0.0), 1);
    map.set_edge_layers(edge_at(&map, 1.0, 0.0), 4).unwrap();
    let end = map.insert_vertex(Point::new(8.0, 0.0)).unwrap();
    (map, end)
}

#[test]
fn halves_inherit_layers_and_a_merged_edge_has_those_of_both() {
    let (mut map, _) = glass();
    let bend = map.split_edge(edge_at(&map, 1.0, 0.0), Point::new(4.0, 4.0));
    assert_eq!(
        [layers_at(&map, 2.0, 2.0), layers_at(&map, 6.0, 2.0)],
        [4; 2]
    );
    map.set_edge_layers(edge_at(&map, 6.0, 2.0), 2).unwrap();
    map.remove_vertex(bend.unwrap()).unwrap();
    assert_eq!(layers_at(&map, 1.0, 0.0), 6);

    let ends = map.edge_ends(edge_at(&map, 1.0, 0.0)).unwrap();
    map.remove_edge(edge_at(&map, 1.0, 0.0)).unwrap();
    let again = map.insert_edge(ends[0], ends[1]).unwrap();
    assert_eq!(map.edge_layers(again), Ok(1));
}

#[test]
fn rewired_edges_keep_their_layers() {
    let (mut map, end) = glass();
    let edge = edge_at(&map, 1.0, 0.0);
    map.insert_shape(rectangle([7.0, 3.0, 9.0, 5.0], 1))
        .unwrap();
    map.move_vertex(end, Point::new(8.0, 1.0)).unwrap();
    let (_, link) = map
        .expand_vertex(end, Point::new(4.0, 2.0), &[edge])
        .unwrap();
    assert_eq!([edge, link].map(|it| map.edge_layers(it).unwrap()), [4, 1]);
    map.contract_edge(link, end, Point::new(8.0, 0.0)).unwrap();
    assert_eq!(map.edge_layers(edge), Ok(4));
    map.check().unwrap();
}

#[test]
fn the_pieces_of_a_crossed_edge_share_its_layers() {
    let (mut map, end) = glass();
    let cart = map
        .insert_shape(rectangle([2.0, -1.0, 4.0, 1.0], 1))
        .unwrap();
    let pieces = |map: &Map| [1.0, 3.0, 5.0].map(|x| layers_at(map, x, 0.0));
    assert_eq!(pieces(&map), [4; 3]);
    map.set_edge_layers(edge_at(&map, 3.0, 0.0), 8).unwrap();
    assert_eq!(pieces(&map), [8; 3]);

    let mut cut = map.clone();
    cut.remove_edge(edge_at(&cut, 3.0, 0.0)).unwrap();
    cut.set_edge_layers(edge_at(&cut, 1.0, 0.0), 0).unwrap();
    cut.move_vertex(end, Point::new(8.0, 4.0)).unwrap();
    cut.remove_shape(cart).unwrap();
    assert_eq!(
        [layers_at(&cut, 1.0, 0.0), layers_at(&cut, 6.0, 2.0)],
        [0, 8]
    );

    map.remove_shape(cart).unwrap();
    assert_eq!((pieces(&map), map.edge_count()), ([8; 3], 1));
}

#[test]
fn a_shape_keeps_its_layers_and_adds_them_to_an_edge_that_it_shares() {
    let (mut map, _) = glass();
    let door = map
        .insert_shape(rectangle([2.0, 1.0, 4.0, 2.0], 1))
        .unwrap();
    map.set_shape_layers(door, 2).unwrap();
    let refusal = map.set_edge_layers(edge_at(&map, 3.0, 1.0), 8);
    assert!(matches!(refusal, Err(Error::EdgeOwned { shape, .. }) if shape == door.0));
    map.move_shape(door, Point::new(0.0, -1.0)).unwrap();
    assert_eq!(
        [layers_at(&map, 3.0, 0.0), layers_at(&map, 3.0, 1.0)],
        [6, 2]
    );
    map.replace_shape(door, rectangle([2.0, 5.0, 4.0, 6.0], 7))
        .unwrap();
    assert_eq!(
        [layers_at(&map, 3.0, 0.0), layers_at(&map, 3.0, 5.0)],
        [4, 2]
    );

    map.remove_shape(door).unwrap();
    assert!(matches!(map.shape_layers(door), Err(Error::StaleId { .. })));
    let next = map
        .insert_shape(rectangle([2.0, 5.0, 4.0, 6.0], 1))
        .unwrap();
    assert_eq!(map.shape_layers(next), Ok(1));
}

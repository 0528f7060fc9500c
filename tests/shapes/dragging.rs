//! Moving several vertices at once.

use std::cell::Cell;
use std::collections::BTreeSet;

use fastrand::Rng;
use taut::work::measure;
use taut::{Error, FaceId, Location, Map, Point, VertexId};

use crate::examples::rectangle;
use crate::face_values::face_at;
use crate::figure::for_seeds;
use crate::healing::heal;
use crate::support::rooms::{corners, sides, wall};

fn shifted(map: &Map, points: &[Point], dx: f64, dy: f64) -> Vec<(VertexId, Point)> {
    let shift = |&at: &Point| match map.locate(at) {
        Ok(Location::Vertex(vertex)) => (vertex, Point::new(at.x + dx, at.y + dy)),
        other => panic!("{other:?} is no vertex"),
    };
    points.iter().map(shift).collect()
}

#[test]
fn a_wall_is_dragged_past_a_pillar_that_either_end_alone_would_hit() {
    let (divider, pillar) = (wall(3.0, 0.0, 3.0, 6.0), corners(4.0, 2.0, 6.0, 4.0));
    let lines = [
        &sides(corners(0.0, 0.0, 10.0, 6.0))[..],
        &sides(pillar),
        &[divider],
    ];
    let mut map = heal(&lines.concat(), 0.0);
    let faces = [1.0, 9.0, 5.0].map(|x| face_at(&map, x, 3.0));
    let moves = shifted(&map, &divider, 4.0, 0.0);
    for &(vertex, to) in &moves {
        assert!(matches!(
            map.move_vertex(vertex, to),
            Err(Error::Crossing { .. })
        ));
    }
    map.move_vertices(&moves).unwrap();
    assert_eq!(
        faces.map(|face| map.face_area(face).unwrap()),
        [38.0, 18.0, 4.0]
    );

    let moves = shifted(&map, &pillar, 3.5, 0.0);
    map.move_vertices(&moves).unwrap();
    assert_eq!(
        faces.map(|face| map.face_area(face).unwrap()),
        [42.0, 14.0, 4.0]
    );
    map.check().unwrap();

    let twice = map.move_vertices(&[moves[0], moves[1], moves[0]]);
    assert!(matches!(twice, Err(Error::InvalidArgument(_))));
    map.insert_shape(rectangle([1.0, 1.0, 2.0, 2.0], 1))
        .unwrap();
    let owned = map.move_vertices(&shifted(&map, &corners(1.0, 1.0, 2.0, 2.0), 0.5, 0.0));
    assert!(matches!(owned, Err(Error::EdgeOwned { .. })));
}

/// Each face with the sides of the edges between it and another.
fn borders(map: &Map) -> Vec<(FaceId, BTreeSet<(u64, usize)>)> {
    let border = |face| {
        let parting = map
            .edges()
            .map(|edge| (edge.0, map.edge_faces(edge).unwrap()));
        let sides = parting.filter(|(_, [left, right])| left != right);
        (sides.filter_map(|(edge, faces)| Some((edge, faces.iter().position(|&it| it == face)?))))
            .collect()
    };
    map.faces().map(|face| (face, border(face))).collect()
}

fn random_plan(rng: &mut Rng, size: i32) -> Map {
    let mut map = Map::new().unwrap();
    let spot = |rng: &mut Rng| Point::new(rng.i32(0..=size).into(), rng.i32(0..=size).into());
    if rng.bool() {
        let half = f64::from(size) / 2.0 + 0.25;
        map.insert_shape(rectangle([-3.5, -3.5, half, 30.5], 5))
            .unwrap();
    }
    for _ in 0..rng.usize(3..40) {
        let mut chain: Vec<_> = (0..rng.usize(1..5)).map(|_| spot(rng)).collect();
        chain.extend(rng.bool().then_some(chain[0]));
        let _ = map
            .insert_chain(&chain)
            .or(map.insert_vertex(chain[0]).map(|_| Vec::new()));
    }
    for edge in map.edges().collect::<Vec<_>>() {
        map.set_edge_value(edge, edge.0).unwrap();
        let _ = map.set_edge_layers(edge, 1 + rng.u32(..3));
    }
    for vertex in map.vertices().collect::<Vec<_>>() {
        map.set_vertex_value(vertex, vertex.0).unwrap();
    }
    map
}

/// Everything about vertices and edges but their places.
fn elements(map: &Map) -> String {
    let vertices: Vec<_> = map
        .vertices()
        .map(|it| (it, map.vertex_value(it)))
        .collect();
    let edge = |it| {
        (
            it,
            map.edge_ends(it),
            map.edge_value(it),
            map.edge_layers(it),
        )
    };
    format!(
        "{vertices:?} {:?}",
        map.edges().map(edge).collect::<Vec<_>>()
    )
}

#[test]
fn a_move_is_made_exactly_if_its_result_can_be_loaded() {
    thread_local!(static MADE: Cell<[u32; 2]> = const { Cell::new([0; 2]) });
    for_seeds(250, |rng| {
        let size = rng.i32(3..14);
        let mut map = random_plan(rng, size);
        for _ in 0..30 {
            let offset = |rng: &mut Rng| [(); 2].map(|()| f64::from(rng.i32(-4..=4)) / 2.0);
            let (common, is_rigid, share) =
                (offset(rng), rng.bool(), [0.1, 0.3, 1.0][rng.usize(..3)]);
            let mut moves = Vec::new();
            for vertex in map
                .vertices()
                .filter(|&it| map.vertex_shapes(it).unwrap().is_empty())
            {
                let (at, [dx, dy]) = (
                    map.vertex_point(vertex).unwrap(),
                    if is_rigid { common } else { offset(rng) },
                );
                moves.extend(
                    (rng.f64() < share).then_some((vertex, Point::new(at.x + dx, at.y + dy))),
                );
            }
            rng.shuffle(&mut moves);
            let place = |vertex| match moves.iter().find(|it| it.0 == vertex) {
                Some(&(_, to)) => to,
                None => map.vertex_point(vertex).unwrap(),
            };
            let edges = map.edges().map(|it| map.edge_ends(it).unwrap().map(place));
            let lines: Vec<_> = edges
                .chain(map.vertices().map(|it| [place(it); 2]))
                .collect();
            let twin = Map::from_segments(&lines).ok();
            let twin = twin.filter(|twin| twin.vertex_count() == map.vertex_count());

            let (bytes, old, faces) = (map.save().unwrap(), elements(&map), borders(&map));
            let outcome = map.move_vertices(&moves);
            assert_eq!(outcome.is_ok(), twin.is_some(), "{outcome:?}");
            if outcome.is_err() {
                assert!(map.save().unwrap() == bytes);
                continue;
            }
            map.check().unwrap();
            assert_eq!(elements(&map), old);
            assert!(moves.iter().all(|&(it, to)| map.vertex_point(it) == Ok(to)));
            assert_eq!(map.face_count(), twin.unwrap().face_count());
            let new = borders(&map);
            let outer = |all: &[(FaceId, BTreeSet<_>)]| {
                all.iter().find(|it| it.0 == map.outer_face()).cloned()
            };
            let is_alike = outer(&new) == outer(&faces)
                && (faces.iter()).all(|old| new.iter().any(|it| it.1 == old.1));
            assert!(!is_alike || new == faces, "{faces:?} became {new:?}");
            let [made, alike] = MADE.get();
            let counts = u32::from(moves.len() > 1 && faces.len() > 2);
            MADE.set([made + counts, alike + counts * u32::from(is_alike)]);
        }
    });
    let [made, alike] = MADE.get();
    assert!(
        alike > 200 && made > alike + 10,
        "{made} moves, {alike} with the same faces"
    );
}

#[test]
fn dragging_a_wall_costs_no_more_in_a_long_building() {
    let [small, large] = [1 << 6, 1 << 12].map(|rooms| {
        let dividers = (0..=rooms).map(f64::from).map(|x| wall(x, 0.0, x, 1.0));
        let fronts = [0.0, 1.0].map(|y| wall(0.0, y, f64::from(rooms), y));
        let mut map = heal(&dividers.chain(fronts).collect::<Vec<_>>(), 0.0);
        let moves = shifted(&map, &wall(30.0, 0.0, 30.0, 1.0), 0.5, 0.0);
        measure(|| map.move_vertices(&moves).unwrap()).1
    });
    assert!(large < 4 * small, "{small} grows to {large}");
}

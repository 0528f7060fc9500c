//! The published shortest paths of a game level whose open face has 263 holes.

use fastrand::Rng;
use taut::{EdgeId, Map, Point, VertexId};

use crate::support::data;

/// The level and its queries, each as two ends and a length.
fn level() -> (Map, Vec<[f64; 5]>) {
    let walls = data::need("iron-harvest-walls.wkt");
    let segment = |[a, b, c, d]: [f64; 4]| [Point::new(a, b), Point::new(c, d)];
    let walls: Vec<_> = data::rows(&walls).into_iter().map(segment).collect();
    let queries = data::rows(&data::need("iron-harvest-paths.csv"));
    assert_eq!((walls.len(), queries.len()), (3452, 2000));
    (Map::from_segments(&walls).unwrap(), queries)
}

fn assert_lengths(map: &Map, queries: &[[f64; 5]]) {
    map.check().unwrap();
    let mut path = Vec::new();
    for &[from_x, from_y, to_x, to_y, expected] in queries {
        let (from, to) = (Point::new(from_x, from_y), Point::new(to_x, to_y));
        let distance = map.distance(None, from, to).unwrap();
        let length = map.shortest_path(None, from, to, &mut path).unwrap();
        let legs = path
            .windows(2)
            .map(|leg| (leg[1].x - leg[0].x).hypot(leg[1].y - leg[0].y));
        for actual in [distance, length, legs.sum()] {
            let error = (actual - expected).abs();
            assert!(error <= 1e-9, "{from} to {to} is {actual}, not {expected}");
        }
    }
}

/// The holes of the face that has most.
fn open_face_holes(map: &Map) -> Vec<Vec<VertexId>> {
    let rings = map.faces().map(|face| map.face_rings(face).unwrap());
    rings.max_by_key(Vec::len).unwrap().split_off(1)
}

fn edge_between(map: &Map, a: VertexId, b: VertexId) -> Option<EdgeId> {
    let mut edges = map.vertex_edges(a).unwrap();
    edges.find(|&edge| map.edge_ends(edge).unwrap().contains(&b))
}

/// Removes a ring's edges and the vertices that this leaves bare. Returns the edges' ends.
fn remove_ring(map: &mut Map, ring: &[VertexId], rng: &mut Rng) -> Vec<[Point; 2]> {
    let mut sides: Vec<_> = (0..ring.len())
        .map(|i| [ring[i], ring[(i + 1) % ring.len()]])
        .collect();
    rng.shuffle(&mut sides);
    sides.retain(|&[a, b]| {
        edge_between(map, a, b).is_some_and(|edge| {
            map.remove_edge(edge).unwrap();
            true
        })
    });
    let points = |side: &[VertexId; 2]| side.map(|end| map.vertex_point(end).unwrap());
    let walls = sides.iter().map(points).collect();
    for &vertex in ring {
        // A vertex that the ring passes twice is gone the second time.
        if map
            .vertex_edges(vertex)
            .is_ok_and(|mut edges| edges.next().is_none())
        {
            map.remove_vertex(vertex).unwrap();
        }
    }
    walls
}

fn insert_walls(map: &mut Map, walls: &mut [[Point; 2]], rng: &mut Rng) {
    rng.shuffle(walls);
    for wall in walls {
        let [from, to] = wall.map(|end| map.insert_vertex(end).unwrap());
        map.insert_edge(from, to).unwrap();
    }
}

#[test]
#[ignore = "needs TAUT_TEST_DATA"]
fn every_length_matches() {
    let (map, queries) = level();
    assert_lengths(&map, &queries);
}

#[test]
#[ignore = "needs TAUT_TEST_DATA"]
fn every_length_matches_after_each_hole_is_removed_and_put_back() {
    let (mut map, queries) = level();
    let rng = &mut Rng::with_seed(1);
    let counts = |map: &Map| (map.vertex_count(), map.edge_count(), map.face_count());
    let before = counts(&map);
    let mut holes = open_face_holes(&map);
    assert!(holes.len() > 200, "the open face has {} holes", holes.len());
    rng.shuffle(&mut holes);
    // Up to twenty holes are away at a time, and they come back in another order.
    let mut away = Vec::new();
    for hole in &holes {
        away.push(remove_ring(&mut map, hole, rng));
        if away.len() > 20 {
            let mut walls = away.swap_remove(rng.usize(..away.len()));
            insert_walls(&mut map, &mut walls, rng);
        }
    }
    insert_walls(&mut map, &mut away.concat(), rng);
    assert_eq!(counts(&map), before);
    assert_lengths(&map, &queries);
}

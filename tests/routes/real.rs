//! The published lengths of game levels and grids: unprepared, prepared, and while holes come and go.

use fastrand::Rng;
use taut::{Location, Map, OccupancyGrid, Point, Shape};

use crate::scene::*;
use crate::support::data;

/// A map with its queries, each as two ends and a length, and whether those name a cell by its corner.
fn level(name: &str) -> (Map, Vec<[f64; 5]>) {
    let segment = |[a, b, c, d]: [f64; 4]| [at(a, b), at(c, d)];
    let walls: Vec<_> = data::rows(&data::need(&format!("{name}-walls.wkt")))
        .into_iter()
        .map(segment)
        .collect();
    (
        Map::from_segments(&walls).unwrap(),
        data::rows(&data::need(&format!("{name}-paths.csv"))),
    )
}

fn grid(name: &str) -> (Map, Vec<[f64; 5]>) {
    let text = data::need(&format!("grids/{name}.map"));
    let rows: Vec<_> = text.lines().skip(4).map(str::as_bytes).collect();
    let (width, height) = (rows[0].len() + 2, rows.len() + 2);
    let is_free = |x: usize, y: usize| {
        Some(b".GS".contains(rows.get(y.checked_sub(1)?)?.get(x.checked_sub(1)?)?))
    };
    let cells: Vec<_> = (0..width * height)
        .map(|it| u8::from(is_free(it % width, it / width) != Some(true)))
        .collect();
    let grid = OccupancyGrid {
        cells: &cells,
        width,
        height,
        origin: at(-1, -1),
        cell_size: 1.0,
        threshold: 1,
    };
    (
        load([Shape::from_grid(&grid, 1).unwrap()]),
        data::rows(&data::need(&format!("grids/{name}.csv"))),
    )
}

/// A path keeps to the face that is `inward` of its start.
fn assert_lengths(map: &Map, queries: &[[f64; 5]], inward: f64) {
    let mut path: Vec<Point> = Vec::new();
    for &[x, y, to_x, to_y, expected] in queries {
        let Ok(Location::Face(face)) = map.locate(at(x + inward, y + inward)) else {
            panic!("({x}, {y}) is on a wall");
        };
        let length = map
            .shortest_path(Some(face), at(x, y), at(to_x, to_y), &mut path)
            .unwrap();
        for actual in [length, polyline_length(&path)] {
            assert!(
                (actual - expected).abs() <= 1e-9,
                "({x}, {y}) to ({to_x}, {to_y}) is {actual}, not {expected}"
            );
        }
    }
}

fn check((mut map, queries): (Map, Vec<[f64; 5]>), inward: f64) {
    assert_lengths(&map, &queries, inward);
    map.prepare(&disc(0.0)).unwrap();
    assert_lengths(&map, &queries, inward);
}

#[test]
#[ignore = "needs TAUT_TEST_DATA"]
fn the_game_levels_match() {
    check(level("iron-harvest"), 0.0);
    check(level("iron-harvest-large"), 0.0);
}

#[test]
#[ignore = "needs TAUT_TEST_DATA"]
fn the_grids_match() {
    for name in ["16room_000", "Berlin_0_1024", "random512-10-0"] {
        check(grid(name), 0.5);
    }
}

#[test]
#[ignore = "needs TAUT_TEST_DATA"]
fn an_index_stays_right_while_holes_are_removed_and_put_back() {
    let ((mut map, mut queries), rng) = (level("iron-harvest"), &mut Rng::with_seed(1));
    map.prepare(&disc(0.0)).unwrap();
    let rings = map.faces().map(|face| map.face_rings(face).unwrap());
    let mut holes = rings.max_by_key(Vec::len).unwrap().split_off(1);
    rng.shuffle(&mut holes);
    for away in holes.chunks(3).take(12) {
        let edges = away
            .iter()
            .flatten()
            .flat_map(|&vertex| map.vertex_edges(vertex).unwrap());
        let edges: std::collections::BTreeSet<_> = edges.collect();
        let ends: Vec<_> = edges
            .iter()
            .map(|&edge| map.edge_ends(edge).unwrap())
            .collect();
        edges
            .into_iter()
            .for_each(|edge| map.remove_edge(edge).unwrap());
        let mut plain = map.clone();
        plain.release_routes();
        rng.shuffle(&mut queries);
        let anew = |&[x, y, to_x, to_y, _]: &[f64; 5]| {
            [
                x,
                y,
                to_x,
                to_y,
                plain.distance(None, at(x, y), at(to_x, to_y)).unwrap(),
            ]
        };
        assert_lengths(
            &map,
            &queries[..100].iter().map(anew).collect::<Vec<_>>(),
            0.0,
        );
        for [from, to] in ends {
            map.insert_edge(from, to).unwrap();
        }
        assert_lengths(&map, &queries[..100], 0.0);
    }
}

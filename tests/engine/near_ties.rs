//! Paths among points that are in line but for rounding, which a grid of integers never has.

use fastrand::Rng;
use taut::{Map, Point};

use crate::support::frame::assert_close;
use crate::support::on_mesh;
use crate::support::workload::{nearly_in_line, seeds};

fn side(a: Point, b: Point, c: Point) -> i32 {
    let [a, b, c] = [a, b, c].map(|Point { x, y }| robust::Coord { x, y });
    let area = robust::orient2d(a, b, c);
    i32::from(area > 0.0) - i32::from(area < 0.0)
}

/// No two walls touch, so a leg is blocked only by one that it crosses.
fn shortest(walls: &[[Point; 2]], from: Point, to: Point) -> f64 {
    let is_clear = |a, b| {
        let crosses = |&[c, d]: &[Point; 2]| {
            side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0
        };
        !walls.iter().any(crosses)
    };
    let mut open: Vec<_> = walls
        .concat()
        .into_iter()
        .map(|at| (f64::INFINITY, at))
        .collect();
    open.extend([(f64::INFINITY, to), (0.0, from)]);
    loop {
        open.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (reach, at) = open.pop().unwrap();
        if at == to {
            return reach;
        }
        for (best, next) in open.iter_mut().filter(|it| is_clear(at, it.1)) {
            *best = best.min(reach + (next.x - at.x).hypot(next.y - at.y));
        }
    }
}

#[test]
fn paths_are_shortest_where_rounding_alone_parts_the_lines() {
    for seed in seeds(1500) {
        let rng = &mut Rng::with_seed(seed);
        let (points, mut walls) = (nearly_in_line(rng), Vec::new());
        for &[a, b] in points[..rng.usize(4..24)].as_chunks().0 {
            walls.push(if rng.u8(..3) == 0 { [a, a] } else { [a, b] });
            let loaded = Map::from_segments(&walls);
            if !loaded.is_ok_and(|map| map.edge_count() + walls.len() == map.vertex_count()) {
                walls.pop();
            }
        }
        let map = Map::from_segments(&walls).unwrap();
        let mut prepared = map.clone();
        prepared.prepare(&Default::default()).unwrap();
        for _ in 0..30 {
            let [from, to] = [(); 2].map(|()| *rng.choice(&points).unwrap());
            let distance = |map: &Map| map.distance(None, from, to).unwrap();
            let what = format!("with the seed {seed}, the way from {from} to {to}");
            let expected = shortest(&walls, from, to);
            assert_close(distance(&map), expected, &what);
            for map in [&map, &prepared] {
                assert_close(on_mesh(|| distance(map)), expected, &what);
            }
        }
    }
}

//! Inserting a shape with a tolerance.

use std::f64::consts::TAU;

use fastrand::Rng;
use taut::work::measure;
use taut::{Crossings, Error, Location, Map, Point, RepairKind, Shape};

use crate::examples::rectangle;
use crate::figure::{for_seeds, state};
use crate::healing::{
    Line, ROUNDING, areas, assert_rooms, changes, distance, disturbed, heal, lines_of, scribble,
    stray,
};
use crate::support::rooms::{corners, sides, wall};

fn polyline(line: Line) -> Shape {
    Shape::polyline([line], 1).unwrap()
}

#[test]
fn a_wall_fits_between_others_and_leaves_no_trace() {
    let mut map = heal(&sides(corners(0.0, 0.0, 8.0, 4.0)), 0.0);
    let (before, line) = (lines_of(&map), wall(2.0, 0.125, 2.0, 4.125));
    let refused = map.insert_shape_healed(polyline(line), -1.0);
    assert!(matches!(refused, Err(Error::InvalidArgument(_))));
    let shape = map.insert_shape_healed(polyline(line), 0.25).unwrap();
    assert_eq!(areas(&map), [8.0, 24.0]);
    let expected = [
        (RepairKind::Joined, wall(2.0, 0.125, 2.0, 0.0)),
        (RepairKind::Trimmed, wall(2.0, 4.125, 2.0, 4.0)),
    ];
    assert_eq!(changes(&map), expected);
    map.remove_shape(shape).unwrap();
    assert_eq!(
        (map.edge_count(), stray(&before, &lines_of(&map))),
        (4, 0.0)
    );
}

#[test]
fn bricks_that_are_laid_one_by_one_leave_no_slivers() {
    for_seeds(100, |rng| {
        let (angle, tolerance) = (rng.f64() * TAU, [1e-9, 1e-3][rng.usize(..2)]);
        // Each row is shifted, so that corners land inside walls. One brick is there as plain edges.
        let mut bricks: Vec<_> = (0..12)
            .map(|i| (f64::from(i % 4) + 0.25 * f64::from(i / 4), f64::from(i / 4)))
            .collect();
        rng.shuffle(&mut bricks);
        let mut rings = bricks.iter().map(|&(x, y)| {
            corners(x, y, x + 1.0, y + 1.0).map(|it| disturbed(rng, it, angle, 0.5 * tolerance))
        });
        let first = rings.next().unwrap();
        let mut map = heal(&sides(first), 0.0);
        for ring in [first]
            .into_iter()
            .take(usize::from(angle < 3.0))
            .chain(rings)
        {
            let before: Vec<_> = map
                .faces()
                .map(|it| (it, map.face_area(it).unwrap()))
                .collect();
            map.insert_shape_healed(Shape::polygon([ring], 1).unwrap(), tolerance)
                .unwrap();
            // A hole among the bricks is a face too, until the last of them fills it.
            for (face, area) in before.into_iter().filter(|it| it.1 < 1.1) {
                assert!((map.face_area(face).unwrap() - area).abs() <= ROUNDING);
            }
            map.check().unwrap();
        }
        assert_rooms(&map, 12, 1.0, tolerance);
    });
}

#[test]
fn the_map_stays_and_the_shape_joins_what_is_near() {
    for_seeds(500, |rng| {
        let (lines, tolerance) = (scribble(rng), [0.25, 0.5, 1.0, 1e300][rng.usize(..4)]);
        let mut map = match rng.bool() {
            true => heal(&lines, 0.0),
            false => {
                Map::from_shapes(lines.iter().copied().map(polyline), Crossings::Split).unwrap()
            }
        };
        let (old, line) = (lines_of(&map), scribble(rng)[0]);
        let points: Vec<_> = (map.vertices().map(|it| map.vertex_point(it).unwrap())).collect();
        let id = map.insert_shape_healed(polyline(line), tolerance).unwrap();
        map.check().unwrap();
        assert!(stray(&old, &lines_of(&map)) <= ROUNDING);

        let path = map.shape(id).unwrap().parts().next().unwrap();
        let steps: Vec<Line> = (0..path.len())
            .map(|i| [path[i.saturating_sub(1)], path[i]])
            .collect();
        assert!(stray(&[line], &steps).max(stray(&steps, &[line])) <= tolerance + ROUNDING);
        let ends = [path[0], path[path.len() - 1]];
        for (given, end) in line.into_iter().zip(ends).filter(|_| path.len() > 1) {
            let Ok(Location::Vertex(vertex)) = map.locate(end) else {
                panic!("{end} is no vertex");
            };
            if stray(&[[given; 2]], &old) < tolerance - ROUNDING && !points.contains(&end) {
                assert!(
                    map.vertex_edges(vertex).unwrap().count() > 1,
                    "{given} is loose"
                );
            }
        }
        let is_wall = old.contains(&ends) || old.contains(&[ends[1], ends[0]]);
        for &point in points.iter().filter(|_| !is_wall) {
            let [a, b] = ends.map(|end| (end.x - point.x, end.y - point.y));
            if a.0 * b.0 + a.1 * b.1 < -ROUNDING && distance(point, line) < tolerance - ROUNDING {
                assert!(path.contains(&point), "{path:?} passes {point} by");
            }
        }
    });
}

#[test]
fn a_shape_that_repeats_a_fine_one_adds_no_edge() {
    let mut rng = Rng::with_seed(1);
    let ring: Vec<_> = (0..200)
        .map(|i| {
            disturbed(
                &mut rng,
                Point::new(1.0, 0.0),
                f64::from(i) * TAU / 200.0,
                0.05,
            )
        })
        .collect();
    let shape = Shape::polygon([ring], 1).unwrap();
    let mut map = Map::from_shapes([shape.clone()], Crossings::Split).unwrap();
    let edges = map.edge_count();
    let id = map.insert_shape_healed(shape, 0.2).unwrap();
    assert_eq!(map.edge_count(), edges, "{:?}", map.repairs());
    assert!(
        map.edges()
            .all(|it| map.edge_shapes(it).unwrap().contains(&id))
    );
}

#[test]
fn the_cost_follows_what_is_near() {
    let [small, large] = [8, 64].map(|side| {
        let cells = (0..side * side).map(|cell| [cell % side, cell / side].map(f64::from));
        let pillars = cells.map(|[x, y]| rectangle([x, y, x + 0.5, y + 0.5], 1));
        let mut map = Map::from_shapes(pillars, Crossings::Split).unwrap();
        let door = rectangle([3.501, 3.1, 3.999, 3.2], 2);
        let work = measure(|| map.insert_shape_healed(door, 0.01).unwrap()).1;
        assert_eq!(map.repairs().len(), 4);
        work
    });
    assert!(large < 4 * small, "{small} grows to {large}");
}

#[test]
fn an_insertion_that_bends_walls_is_one_step() {
    let ring = [(0.0, 0.0), (9.0, 1.0), (8.0, 7.0), (-1.0, 6.0)].map(|(x, y)| Point::new(x, y));
    let mut map = Map::from_shapes([Shape::polygon([ring], 1).unwrap()], Crossings::Split).unwrap();
    map.set_undo_limit(5).unwrap();
    let before = state(&map);
    map.insert_shape_healed(polyline(wall(3.1, 0.3, 3.1, 6.4)), 0.1)
        .unwrap();
    assert_eq!(
        (map.undo_count(), map.face_count(), map.edge_count()),
        (1, 3, 7)
    );
    map.undo().unwrap();
    assert_eq!((state(&map), map.repairs()), (before, &[][..]));
}

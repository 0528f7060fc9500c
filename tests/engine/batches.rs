//! Batches, and the grid on maps too large for the oracle, against the single guaranteed searches.

use fastrand::Rng;
use taut::{Error, Map, Point, Shape};

use crate::support::guaranteed;

/// Random sides and diagonals of the cells of a square grid, with some lone points.
fn maze(side: i32, rng: &mut Rng) -> Map {
    let mut segments = Vec::new();
    for (x, y) in (0..side).flat_map(|x| (0..side).map(move |y| (x, y))) {
        // Rooms of several sizes are left empty, so that cells of every size are.
        if (x / 7 + y / 5) % 3 == 0 || (x / 60 + y / 45) % 4 == 1 {
            continue;
        }
        let at = |dx: i32, dy: i32| Point::new(f64::from(x + dx), f64::from(y + dy));
        let ends = [at(1, 0), at(0, 1), at(1, 1), at(0, 0)];
        segments.extend(
            ends.into_iter()
                .filter(|_| rng.u8(..5) < 2)
                .map(|end| [at(0, 0), end]),
        );
    }
    Map::from_segments(&segments).unwrap()
}

fn half_grid(count: usize, range: std::ops::Range<i32>, rng: &mut Rng) -> Vec<Point> {
    let mut coordinate = || f64::from(rng.i32(2 * range.start..2 * range.end)) / 2.0;
    (0..count)
        .map(|_| Point::new(coordinate(), coordinate()))
        .collect()
}

fn assert_agreement(map: &Map, side: i32, rng: &mut Rng) {
    let points = half_grid(9000, -side / 8..side + side / 8, rng);
    let mut directions = half_grid(points.len(), -2..3, rng);
    directions
        .iter_mut()
        .filter(|d| **d == Point::default())
        .for_each(|d| d.x = -1.0);
    let locate = || points.iter().map(|&at| map.locate(at)).collect();
    let shoot = || {
        points
            .iter()
            .zip(&directions)
            .map(|(&at, &way)| map.shoot(at, way))
            .collect()
    };
    let (locations, hits): (Result<Vec<_>, _>, Result<Vec<_>, _>) =
        (guaranteed(locate), guaranteed(shoot));
    assert!(locate() == locations && shoot() == hits);
    for threads in [0, 1, 3] {
        assert!(map.locate_batch(&points, threads) == locations);
        assert!(map.shoot_batch(&points, &directions, threads) == hits);
    }
}

#[test]
fn batches_and_the_grid_agree_with_the_guaranteed_searches() {
    for side in [2, 20, 260] {
        let rng = &mut Rng::with_seed(side as u64);
        let mut map = maze(side, rng);
        assert_agreement(&map, side, rng);

        // Walls go, long ones come, and the map outgrows its first grid and then every grid.
        let mut edges: Vec<_> = map.edges().collect();
        rng.shuffle(&mut edges);
        for &edge in &edges[..edges.len().min(3000) / 2] {
            map.remove_edge(edge).unwrap();
        }
        for reach in [1.0, 30.0, 1e4, 1e12] {
            let far = map
                .insert_vertex(Point::new(-reach * f64::from(side), -3.0))
                .unwrap();
            for at in half_grid(40, -1..side, rng) {
                let near = map.insert_vertex(Point::new(-1.0, at.y)).unwrap();
                let outcome = map.insert_edge(far, near);
                assert!(!matches!(
                    outcome,
                    Err(Error::StaleId { .. } | Error::Loop { .. })
                ));
            }
            map.check().unwrap();
            assert_agreement(&map, side, rng);
        }
    }
}

#[test]
fn distances_and_labels_come_in_the_order_asked() {
    let rng = &mut Rng::with_seed(1);
    let mut map = maze(20, rng);
    let triangle = [
        Point::new(1.0, 1.0),
        Point::new(19.0, 3.0),
        Point::new(5.0, 17.0),
    ];
    map.insert_shape(Shape::polygon([triangle], 7).unwrap())
        .unwrap();
    let (from, to) = (half_grid(300, 0..20, rng), half_grid(300, 0..20, rng));
    let labels: Result<Vec<_>, _> = from.iter().map(|&at| map.label_at(at)).collect();
    let lengths: Result<Vec<_>, _> = from
        .iter()
        .zip(&to)
        .map(|(&from, &to)| map.distance(None, from, to))
        .collect();
    assert_eq!(map.label_batch(&from, 2), labels);
    assert_eq!(map.distance_batch(None, &from, &to, 2), lengths);
    assert!(
        labels.unwrap().contains(&7) && lengths.unwrap().iter().any(|length| length.is_finite())
    );
}

#[test]
fn a_bad_query_refuses_the_batch_and_is_named() {
    let map = Map::new().unwrap();
    let points = [
        Point::new(1.0, 2.0),
        Point::default(),
        Point::new(f64::NAN, 0.0),
    ];
    let refusal = |error: Error| match error {
        Error::InBatch { index, cause } => (index, *cause),
        other => panic!("{other}"),
    };
    assert!(matches!(
        refusal(map.locate_batch(&points, 1).unwrap_err()),
        (2, Error::NotFinite { .. })
    ));
    assert!(matches!(
        refusal(map.shoot_batch(&points, &points, 1).unwrap_err()),
        (1, Error::ZeroDirection { .. })
    ));
    let uneven = map.distance_batch(None, &points[..1], &points[..2], 1);
    assert!(matches!(uneven, Err(Error::InvalidArgument(_))));
    assert_eq!(map.locate_batch(&[], 8), Ok(Vec::new()));
}

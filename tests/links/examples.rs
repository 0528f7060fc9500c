//! The rules, by their worked examples.

use taut::{Error, Map, Point};

fn points(coordinates: &[(f64, f64)]) -> Vec<Point> {
    coordinates.iter().map(|&(x, y)| Point::new(x, y)).collect()
}

/// The square from 0 to 12, with more walls.
fn room(walls: &[[(f64, f64); 2]]) -> Map {
    let square = [(0., 0.), (12., 0.), (12., 12.), (0., 12.)];
    let sides = (0..4).map(|i| [square[i], square[(i + 1) % 4]]);
    let ends = |wall: [(f64, f64); 2]| wall.map(|(x, y)| Point::new(x, y));
    let segments: Vec<_> = sides.chain(walls.iter().copied()).map(ends).collect();
    Map::from_crossing_segments(&segments).unwrap()
}

fn links(map: &Map, from: (f64, f64), to: (f64, f64)) -> taut::Result<Vec<Point>> {
    let (ends, mut path) = (points(&[from, to]), vec![Point::default()]);
    map.min_link_path(None, ends[0], ends[1], &mut path)
        .map(|()| path)
}

fn separation(map: &Map, a: &[(f64, f64)], b: &[(f64, f64)]) -> taut::Result<(f64, Vec<Point>)> {
    let mut path = vec![Point::default()];
    map.separation(&points(a), &points(b), &mut path)
        .map(|length| (length, path))
}

const PARTITION: [(f64, f64); 2] = [(6., 0.), (6., 8.)];

#[test]
fn paths_of_no_link_one_link_and_two() {
    let map = room(&[PARTITION]);
    assert_eq!(links(&map, (1., 1.), (1., 1.)), Ok(points(&[(1., 1.)])));
    assert_eq!(
        links(&map, (4., 6.), (8., 10.)),
        Ok(points(&[(4., 6.), (8., 10.)]))
    );
    assert_eq!(
        links(&map, (1., 1.), (11., 1.)),
        Ok(points(&[(1., 1.), (6., 8.), (11., 1.)]))
    );
    assert_eq!(links(&map, (1., 1.), (20., 1.)), Ok(Vec::new()));
    assert_eq!(
        links(&Map::new().unwrap(), (1., 1.), (20., 1.))
            .unwrap()
            .len(),
        2
    );
}

#[test]
fn a_separation_ends_inside_sides() {
    let (left, right) = (
        [(1., 7.), (5., 4.), (1., 1.)],
        [(7., 1.), (11., 9.), (11., 1.)],
    );
    let (length, path) = separation(
        &room(&[PARTITION]),
        &[(0., 9.), (0., 1.)],
        &[(12., 2.), (12., 11.)],
    )
    .unwrap();
    assert_eq!((length, path.len(), path[0].y), (12.0, 2, path[1].y));
    let (length, path) = separation(&room(&[PARTITION]), &left, &right).unwrap();
    assert_eq!((path.len(), path[1]), (3, Point::new(6., 8.)));
    assert!(
        (length - (3.8 + 18.0 / 20f64.sqrt())).abs() < 1e-14,
        "{length}"
    );
}

#[test]
fn polygons_that_touch_across_a_wall_do_not_meet() {
    let (left, right) = (
        [(6., 2.), (6., 4.), (3., 3.)],
        [(6., 2.), (9., 3.), (6., 5.)],
    );
    assert_eq!(separation(&room(&[]), &left, &right).unwrap().0, 0.0);
    let map = room(&[PARTITION]);
    assert_eq!(
        separation(&map, &left, &right),
        Ok((7.0, points(&[(6., 4.), (6., 8.), (6., 5.)])))
    );
    assert_eq!(
        map.mutual_visibility(&points(&left), &points(&right)),
        Ok(None)
    );
    let parted = room(&[[(6., 0.), (6., 12.)]]);
    assert_eq!(
        separation(&parted, &left, &right),
        Ok((f64::INFINITY, Vec::new()))
    );
}

#[test]
fn polygons_see_each_other_through_a_gap_of_no_width() {
    let map = room(&[
        [(4., 0.), (4., 5.)],
        [(6., 12.), (6., 6.)],
        [(8., 0.), (8., 7.)],
    ]);
    let a = points(&[(1., 1.), (3., 1.), (2., 7.)]);
    let b = points(&[(9., 11.), (10., 2.), (11., 11.)]);
    let witness = map.mutual_visibility(&a, &b).unwrap().unwrap();
    assert!(
        witness.iter().all(|end| end.x == 2.0 * (end.y - 3.0)),
        "{witness:?}"
    );
}

#[test]
fn a_face_with_holes_is_refused() {
    let has_holes = |result| matches!(result, Err(Error::FaceHasHoles { .. }));
    for hole in [[(5., 5.), (7., 7.)], [(5., 5.); 2]] {
        assert!(has_holes(links(&room(&[hole]), (1., 1.), (2., 1.))));
        assert!(has_holes(
            separation(&room(&[hole]), &[(1., 1.)], &[(2., 1.)]).map(|found| found.1)
        ));
    }
    let map = room(&[]);
    assert!(has_holes(links(&map, (-1., 1.), (-2., 1.))));
    // Ends on the boundary are in the unbounded face too, which counts only if it is named.
    let ends = points(&[(0., 1.), (12., 1.)]);
    assert_eq!(links(&map, (0., 1.), (12., 1.)).as_ref(), Ok(&ends));
    let outside = map.min_link_path(Some(map.outer_face()), ends[0], ends[1], &mut Vec::new());
    assert!(has_holes(outside.map(|()| Vec::new())));
}

#[test]
fn bad_polygons_are_refused_and_untidy_ones_are_not() {
    let map = room(&[PARTITION]);
    let ask = |ring: &[(f64, f64)]| separation(&map, &[(1., 11.)], ring).map(|found| found.0);
    let dart = [(1., 1.), (5., 1.), (2., 2.), (1., 5.)];
    let (argument, point) = ("the second polygon", Point::new(2., 2.));
    assert_eq!(ask(&dart), Err(Error::NotConvex { argument, point }));
    let star = [(3., 5.), (2., 1.), (5., 4.), (1., 4.), (4., 1.)];
    let spike = [(1., 1.), (5., 1.), (3., 1.), (1., 5.)];
    let twice = [(1., 1.), (5., 1.), (1., 5.)].repeat(2);
    for ring in [&star[..], &spike, &twice] {
        assert!(
            matches!(ask(ring), Err(Error::NotConvex { .. })),
            "{ring:?}"
        );
    }
    for ring in [&[(5., 1.), (7., 1.)][..], &[(6., 0.), (8., 10.), (4., 10.)]] {
        assert!(
            matches!(ask(ring), Err(Error::NotInOneFace { .. })),
            "{ring:?}"
        );
    }
    assert!(matches!(ask(&[]), Err(Error::InvalidArgument(_))));
    assert!(matches!(
        ask(&[(f64::NAN, 1.)]),
        Err(Error::NotFinite { .. })
    ));
    assert_eq!(
        ask(&[(1., 3.), (1., 5.), (1., 5.), (5., 1.), (1., 1.), (1., 3.)]),
        Ok(6.0)
    );
    assert_eq!(ask(&[(1., 3.), (1., 5.), (1., 1.)]), Ok(6.0));
}

#[test]
fn a_path_along_the_back_of_a_side_ends_at_the_tip_of_its_wall() {
    let map = room(&[[(5., 0.), (6., 5.)], [(6., 5.), (4., 3.)]]);
    let found = separation(&map, &[(10., 8.)], &[(4., 3.), (5., 0.), (6., 5.)]).unwrap();
    assert_eq!(found.1, points(&[(10., 8.), (6., 5.), (4., 3.)]));
}

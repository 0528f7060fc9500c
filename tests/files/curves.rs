//! Arcs become chords that stay within the tolerance.

use std::f64::consts::{PI, TAU};

use taut::{Error, Location, Map, Point, ReadOptions, Shape, ShapeKind};

use crate::support::data;
use crate::{points, read_with, shapes};

fn flat(bytes: impl AsRef<[u8]>, tolerance: f64) -> taut::Result<Map> {
    read_with(bytes, |options| options.curve_tolerance = tolerance)
}

fn chords(through: &[Point], tolerance: f64) -> Vec<Point> {
    let numbers = Vec::from_iter(through.iter().map(|p| format!("{:?} {:?}", p.x, p.y)));
    let text = format!("CIRCULARSTRING ({})", numbers.join(", "));
    let mut options = ReadOptions::default();
    options.curve_tolerance = tolerance;
    let shape = Shape::read_with(text.as_bytes(), 1, &options).unwrap();
    shape.parts().next().unwrap().to_vec()
}

fn distance(a: Point, b: Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

/// The whole points of a circle give arcs whose centre and radius are known exactly.
#[test]
fn chords_follow_the_arc_the_same_in_both_directions() {
    let on_circle = |x: i32| {
        (-325..=325)
            .filter(move |y| x * x + y * y == 325 * 325)
            .map(move |y| (x, y))
    };
    let lattice: Vec<_> = (-325..=325).flat_map(on_circle).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let scale = 2f64.powi(rng.i32(-60..60));
        let far = [0, 1000, 1 << 30][rng.usize(..3)];
        let centre = Point::new(
            f64::from(rng.i32(-far..=far)) * scale,
            f64::from(rng.i32(-far..=far)) * scale,
        );
        let mut three = rng.choose_multiple(lattice.iter(), 3);
        rng.shuffle(&mut three);
        let [a, m, b] = [0, 1, 2].map(|it| {
            Point::new(
                centre.x + f64::from(three[it].0) * scale,
                centre.y + f64::from(three[it].1) * scale,
            )
        });
        let (radius, tolerance) = (325.0 * scale, 10f64.powf(6.0 * rng.f64() - 3.0) * scale);
        let line = chords(&[a, m, b], tolerance);
        assert_eq!([line[0], line[line.len() - 1]], [a, b]);
        assert!(line.iter().rev().eq(&chords(&[b, m, a], tolerance)));

        let angle = |p: Point| (p.y - centre.y).atan2(p.x - centre.x);
        let left = |from, to| (angle(to) - angle(from)).rem_euclid(TAU);
        let turn = |from, to| {
            if left(a, m) < left(a, b) {
                left(from, to)
            } else {
                left(to, from)
            }
        };
        let mut turned = 0.0;
        for pair in line.windows(2) {
            let middle = Point::new(pair[0].x.midpoint(pair[1].x), pair[0].y.midpoint(pair[1].y));
            for point in [pair[0], middle] {
                assert!((distance(point, centre) - radius).abs() <= tolerance);
            }
            turned += turn(pair[0], pair[1]);
        }
        assert_eq!(
            ((turned - turn(a, b)) / PI).round(),
            0.0,
            "it went the other way"
        );
        let widest = 2.0 * (1.0 - (tolerance / radius).min(1.0)).acos();
        assert!((line.len() - 1) as f64 <= (turned / widest.min(PI / 2.0)).ceil() + 1.0);
    }
}

#[test]
fn circles_lines_and_arcs_that_are_nearly_either() {
    let circle = chords(&points([(0, 0), (2, 0), (0, 0)]), 1e-4);
    assert!(circle.len() > 200 && circle[1].y < 0.0);
    assert!((circle.iter()).all(|&p| (distance(p, Point::new(1.0, 0.0)) - 1.0).abs() < 1e-14));
    assert_eq!(chords(&points([(0, 0), (2, 0), (0, 0)]), 1e9).len(), 5);
    for straight in [[(0, 0), (1, 1), (3, 3)], [(0, 0), (5, 0), (3, 0)]] {
        assert_eq!(chords(&points(straight), 1e-9), points(straight));
    }
    assert_eq!(chords(&points([(1, 1); 3]), 1e-9), points([(1, 1)]));

    // The centre is 5e11 away, and the arc is as good as a parabola.
    let shallow = chords(
        &[(-1.0, 0.0), (0.0, 1e-12), (1.0, 0.0)].map(|(x, y)| Point::new(x, y)),
        1e-13,
    );
    assert!((4..8).contains(&shallow.len()));
    assert!((shallow.iter()).all(|p| (p.y - 1e-12 * (1.0 - p.x * p.x)).abs() < 1e-20));
    let nearly_closed = chords(
        &[(0.0, -1e-13), (2.0, 0.0), (0.0, 1e-13)].map(|(x, y)| Point::new(x, y)),
        1e-3,
    );
    assert!(nearly_closed.len() > 60);
    assert!(
        (nearly_closed.iter()).all(|&p| (distance(p, Point::new(1.0, 0.0)) - 1.0).abs() < 1e-14)
    );
}

/// A type code, and then points or members.
fn wkb(code: u32, coordinates: &[(i32, i32)], members: &[Vec<u8>]) -> Vec<u8> {
    let count = (coordinates.len() + members.len()) as u32;
    let numbers = coordinates.iter().flat_map(|&(x, y)| [x, y, 7]);
    let mut bytes = [&[0][..], &(code + 1000).to_be_bytes(), &count.to_be_bytes()].concat();
    bytes.extend(numbers.flat_map(|number| f64::from(number).to_be_bytes()));
    [bytes, members.concat()].concat()
}

#[test]
fn every_curved_type_in_wkt_and_wkb() {
    let text = "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 4 4, 8 0), (8 0, 0 0)),
                                            CIRCULARSTRING (3 2, 5 2, 3 2)), EMPTY)
        GEOMETRYCOLLECTION (MULTICURVE Z ((0 9 1, 2 9 1), CIRCULARSTRING Z (2 9 1, 3 8 1, 4 9 1, 5 10 1, 6 9 1)))
        CIRCULARSTRING EMPTY";
    let dome = [
        wkb(8, &[(0, 0), (4, 4), (8, 0)], &[]),
        wkb(2, &[(8, 0), (0, 0)], &[]),
    ];
    let rings = [wkb(9, &[], &dome), wkb(8, &[(3, 2), (5, 2), (3, 2)], &[])];
    let wave = [
        wkb(2, &[(0, 9), (2, 9)], &[]),
        wkb(8, &[(2, 9), (3, 8), (4, 9), (5, 10), (6, 9)], &[]),
    ];
    let binary = [
        wkb(12, &[], &[wkb(10, &[], &rings), wkb(3, &[], &[])]),
        wkb(7, &[], &[wkb(11, &[], &wave)]),
        wkb(8, &[], &[]),
    ];
    let map = flat(text, 1e-4).unwrap();
    let found = shapes(&map);
    assert_eq!(found, shapes(&flat(binary.concat(), 1e-4).unwrap()));
    let outline = found
        .iter()
        .map(|it| (it.kind(), it.parts().len(), it.label()));
    assert!(outline.eq([(ShapeKind::Polygon, 2, 1), (ShapeKind::Polyline, 2, 2)]));
    let dome = map.faces().find(|&face| map.face_label(face) == Ok(1));
    assert!((map.face_area(dome.unwrap()).unwrap() - 7.0 * PI).abs() < 1e-4 * 6.0 * PI);
    assert_eq!(map.label_at(Point::new(4.0, 9.0)), Ok(2));
    for bytes in binary {
        let error = read_with(bytes, |_| {}).unwrap_err();
        assert!(
            matches!(error.cause(), Error::Unsupported(it) if it.contains("`curve_tolerance`"))
        );
    }
}

#[test]
fn bad_curves_and_tolerances_are_refused() {
    let arc = "CIRCULARSTRING (0 0, 1 1, 2 0)\n";
    for (text, tolerance, says) in [
        (arc, -1.0, "`curve_tolerance` is -1"),
        (arc, f64::NAN, "`curve_tolerance` is NaN"),
        (arc, f64::INFINITY, "`curve_tolerance` is inf"),
        (arc, 5e-324, "too small: rounding"),
        (arc, 1e-13, "too small: the arcs would need"),
        (&arc.repeat(1000), 1e-9, "too small: the arcs would need"),
        ("CIRCULARSTRING (0 0, 9 1e-30, 1 0)", 1.0, "too small"),
        ("CIRCULARSTRING (0 0, 1 1)", 1.0, "this one has 2"),
        ("CIRCULARSTRING (0 0, 1 nan, 2 0)", 1.0, "NaN"),
        ("COMPOUNDCURVE (COMPOUNDCURVE EMPTY)", 1.0, "cannot hold"),
        ("MULTICURVE (POINT (1 1))", 1.0, "cannot hold"),
        (r#"{"type":"CircularString"}"#, 1.0, "not a type of GeoJSON"),
    ] {
        let error = flat(text, tolerance).expect_err(says);
        assert!(error.to_string().contains(says), "{error}");
    }
}

#[test]
#[ignore = "needs TAUT_TEST_DATA"]
fn the_floor_plan_has_its_eleven_rooms() {
    let text = data::need("floor-plan-walls.wkt") + &data::need("floor-plan-openings.wkt");
    let rooms: Vec<[f64; 3]> = data::rows(&data::need("floor-plan-rooms.csv"));
    let rooms_found = |tolerance| {
        let map = read_with(&text, |it| {
            (it.curve_tolerance, it.tolerance) = (0.01, tolerance)
        })
        .unwrap();
        let is_right = |&&[x, y, area]: &&[f64; 3]| match map.locate(Point::new(x, y)) {
            Ok(Location::Face(face)) => (map.face_area(face).unwrap() / area - 1.0).abs() < 0.01,
            _ => false,
        };
        rooms.iter().filter(is_right).count()
    };
    assert!(rooms_found(0.0) < 11);
    assert_eq!(rooms_found(0.001), 11);
}

#[test]
fn healing_closes_the_gap_at_an_arc_and_keeps_properties() {
    let text = "WKT;name\nCIRCULARSTRING (0 0, 1 1, 2 0);door\nLINESTRING (0 0, 1.9999 0);sill";
    let read = |tolerance| {
        read_with(text, |it| {
            (it.curve_tolerance, it.tolerance, it.properties) = (0.01, tolerance, true)
        })
    };
    assert_eq!(read(0.0).unwrap().face_count(), 1);
    let map = read(0.001).unwrap();
    assert_eq!((map.face_count(), map.repairs().len()), (2, 1));
    let sill = map.shapes().last().unwrap();
    assert_eq!(map.shape_properties(sill), Ok(Some(r#"{"name":"sill"}"#)));

    let (mut live, mut options) = (Map::new().unwrap(), ReadOptions::default());
    (options.curve_tolerance, options.tolerance) = (0.01, 0.001);
    for text in [
        "CIRCULARSTRING (0 0, 1 1, 2 0)",
        "LINESTRING (0 0, 1.9999 0)",
    ] {
        live.read_shape(text.as_bytes(), 1, &options).unwrap();
    }
    assert_eq!(live.face_count(), 2);
    assert!(matches!(read(-1.0), Err(Error::InvalidArgument(_))));
}

//! The rules, case by case, and inputs that only exact arithmetic gets right.

use taut::{Error, FaceId, Location, MAX_COORDINATE, MIN_COORDINATE, Map, Point, ViewOptions};

use crate::either_way;

pub fn at(x: f64, y: f64) -> Point {
    Point::new(x, y)
}

fn map_of(segments: &[[f64; 4]]) -> Map {
    let ends = |&[a, b, c, d]: &[f64; 4]| [at(a, b), at(c, d)];
    Map::from_crossing_segments(&segments.iter().map(ends).collect::<Vec<_>>()).unwrap()
}

fn face_at(map: &Map, point: Point) -> FaceId {
    match map.locate(point).unwrap() {
        Location::Face(face) => face,
        other => panic!("{point} is {other:?}"),
    }
}

const ROOM: [[f64; 4]; 4] = [
    [0., 0., 8., 0.],
    [8., 0., 8., 8.],
    [8., 8., 0., 8.],
    [0., 8., 0., 0.],
];

fn seen(map: &Map, face: Option<FaceId>, eye: Point) -> Vec<[f64; 2]> {
    let mut ring = Vec::new();
    map.visibility(face, eye, &mut ring).unwrap();
    ring.iter().map(|point| [point.x, point.y]).collect()
}

#[test]
fn a_line_keeps_to_one_side_of_a_wall() {
    let sees = |walls: &[[f64; 4]]| {
        map_of(walls)
            .line_of_sight(None, at(0., 0.), at(3., 0.))
            .unwrap()
    };
    let (left, along, right) = ([1., 0., 1., 1.], [1., 0., 2., 0.], [2., 0., 2., -1.]);
    assert!(sees(&[left, along]) && sees(&[along, right]) && sees(&[left, right]));
    assert!(!sees(&[left, along, right]));
}

#[test]
fn a_view_has_no_spikes() {
    let slit = [[4., 0., 4., 4.], [6., 4., 6., 8.]];
    let map = map_of(&[&ROOM[..], &slit].concat());
    let expected = [[6., 4.], [6., 8.], [0., 8.], [0., 0.], [4., 0.], [4., 4.]];
    assert_eq!(seen(&map, None, at(2., 4.)), expected);
    assert_eq!(map.line_of_sight(None, at(2., 4.), at(8., 4.)), Ok(true));
}

#[test]
fn a_view_from_a_wall_takes_a_side() {
    let map = map_of(&ROOM);
    let (inside, eye, ring) = (face_at(&map, at(1., 1.)), at(0., 2.), &mut Vec::new());
    let expected = [[8., 8.], [0., 8.], [0., 2.], [0., 0.], [8., 0.]];
    assert_eq!(seen(&map, Some(inside), eye), expected);
    assert_eq!(seen(&map, Some(inside), at(9., 9.)).len(), 0);
    assert_eq!(
        map.visibility(None, eye, ring),
        Err(Error::UnboundedView { eye })
    );
    assert_eq!(ring, &[]);
}

#[test]
fn an_empty_map_shows_a_circle_and_has_no_nearest_wall() {
    let (map, mut options, mut ring) = (Map::new().unwrap(), ViewOptions::default(), Vec::new());
    for range in [1e-30, 2.0, MAX_COORDINATE] {
        options.range = range;
        map.visibility_with(None, at(0., 0.), &options, &mut ring)
            .unwrap();
        assert_eq!(ring.len(), options.chords);
        assert!(
            ring.iter()
                .all(|p| (p.x.hypot(p.y) / range - 1.0).abs() < 1e-15)
        );
    }
    assert_eq!(map.nearest_wall(at(1., 1.)), Ok(None));
}

#[test]
fn bad_limits_are_refused() {
    let (map, eye, ring) = (map_of(&ROOM), at(1., 1.), &mut Vec::new());
    let mut refusal = |change: &dyn Fn(&mut ViewOptions)| {
        let mut options = ViewOptions::default();
        change(&mut options);
        map.visibility_with(None, eye, &options, ring).unwrap_err()
    };
    for range in [0.0, -1.0, f64::NAN, 1e300, 1e-300] {
        let error = refusal(&|options| options.range = range);
        assert!(matches!(error, Error::InvalidArgument(_)));
        assert_eq!(map.shoot_within(eye, eye, range), Err(error.clone()));
        assert_eq!(map.scan(eye, &[], range, 1), Err(error));
    }
    assert!(matches!(
        refusal(&|options| options.chords = 7),
        Error::InvalidArgument(_)
    ));
    let (directions, zero) = ([eye, at(0., 0.)], Error::ZeroDirection { origin: eye });
    assert_eq!(refusal(&|options| options.angle = Some(directions)), zero);
    let cause = Box::new(zero);
    assert_eq!(
        map.scan(eye, &directions, 1.0, 1),
        Err(Error::InBatch { index: 1, cause })
    );
}

#[test]
fn a_scan_on_threads_keeps_its_order() {
    let (map, eye) = (map_of(&ROOM), at(2., 3.));
    let directions: Vec<_> = (0..5000)
        .map(|i| f64::from(i).sin_cos())
        .map(|(y, x)| at(x, y))
        .collect();
    let single = directions
        .iter()
        .map(|&way| map.shoot_within(eye, way, 5.0).unwrap());
    assert!(single.eq(map.scan(eye, &directions, 5.0, 3).unwrap()));
}

/// The two distances differ by one part in 10^90, and their squares need the whole range.
#[test]
fn the_nearest_wall_is_exact_across_the_whole_range() {
    let far = MAX_COORDINATE;
    let map = map_of(&[[-far, far, far, far], [-far, -far, far, -far]]);
    for side in [1.0, -1.0] {
        let point = at(MIN_COORDINATE.next_up(), side * MIN_COORDINATE.next_up());
        let hit = either_way(|| map.nearest_wall(point).unwrap()).unwrap();
        assert_eq!(hit.point.y, side * far);
        let reaches = |way: f64| {
            map.shoot_within(point, at(0., way * far), far)
                .unwrap()
                .is_some()
        };
        assert!(reaches(side) && !reaches(-side));
    }
}

#[test]
fn a_face_thinner_than_rounding_gives_a_point_that_is_in_it() {
    let (big, point) = (
        2f64.powi(52),
        at(2f64.powi(52) + 3.0, 2f64.powi(52) + 900.0),
    );
    let corners = [[0., 0.], [1000., 1.], [1001., 1.]].map(|[x, y]| at(big + x, big + y));
    let map = Map::from_segments(&[0, 1, 2].map(|i| [corners[i], corners[(i + 1) % 3]])).unwrap();
    let sliver = map.faces().find(|&face| face != map.outer_face()).unwrap();
    assert_eq!(
        map.nearest_in_face(sliver, point).unwrap().point,
        corners[0]
    );
}

#[test]
fn warm_queries_allocate_nothing() {
    let map = map_of(
        &[
            &ROOM[..],
            &[[2., 2., 3., 5.], [6., 6., 6., 6.], [5., 1., 7., 2.]],
        ]
        .concat(),
    );
    let (inside, mut options) = (face_at(&map, at(1., 1.)), ViewOptions::default());
    options.range = 5.0;
    let (mut ring, mut hits) = (Vec::new(), Vec::new());
    let mut ask = || {
        for point in (0..121).map(|i| at(f64::from(i % 11 - 1), f64::from(i / 11 - 1))) {
            map.visibility_with(None, point, &options, &mut ring)
                .unwrap();
            map.stab(point, at(9., 4.), &mut hits).unwrap();
            map.line_of_sight(None, point, at(4., 4.)).unwrap();
            map.nearest_wall(point).unwrap();
            map.nearest_in_face(inside, point).unwrap();
        }
    };
    ask();
    assert_eq!(allocation_counter::measure(ask).count_total, 0);
}

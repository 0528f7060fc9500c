//! Answers that must agree with one another, on doubles that no oracle of integers can hold.

use taut::{Format, Location, Map, Point};

use crate::support::any_call::{IS_TRACING, every_answer, trace};
use crate::support::frame::assert_close;
use crate::support::guaranteed;

/// The queries whose answers no rounding or tie leaves open.
const EXACT: [&str; 8] = [
    "locate",
    "label_at",
    "shoot",
    "shoot_within",
    "line_of_sight",
    "nearest_wall",
    "hull",
    "hull_contains",
];

/// A loaded copy has other triangles and bridges, and must give the same answers.
pub fn ask(map: &Map, points @ [a, b, c, d]: [Point; 4]) {
    let copy = Map::load(&map.save().unwrap()).unwrap();
    if *IS_TRACING {
        let edges: Vec<_> = map.edges().collect();
        trace(&map.write_edges(&edges, Format::Wkt).map(String::from_utf8));
    }
    let answers = every_answer(map, points);
    let theirs = guaranteed(|| every_answer(&copy, points));
    for (ours, theirs) in answers.iter().zip(&theirs) {
        let is_exact = EXACT.contains(&ours.split(' ').next().unwrap());
        if is_exact && (ours.contains("(Ok(") || theirs.contains("(Ok(")) {
            assert_eq!(ours, theirs);
        }
    }
    let stabbed = |map: &Map, from, to| {
        let mut hits = Vec::new();
        map.stab(from, to, &mut hits).unwrap();
        hits.into_iter().map(|hit| hit.location)
    };
    assert!(stabbed(map, a, c).eq(stabbed(&copy, a, c)));
    let counts = [map, &copy].map(|map| map.count_in_triangle([a, b, c]).ok());
    assert_eq!(counts[0], counts[1]);
    compare_paths([map, &copy], [a, b]);
    compare_paths([map, &copy], [c, d]);
    compare_separations([map, &copy], points);
    for face in map.faces().take(4) {
        let at = map.nearest_in_face(face, a).unwrap().point;
        assert_eq!(map.distance(Some(face), at, at), Ok(0.0), "{at} is outside");
    }
}

fn compare_paths([map, copy]: [&Map; 2], [from, to]: [Point; 2]) {
    trace(&("path", from, to));
    let mut path = Vec::new();
    let length = map.shortest_path(None, from, to, &mut path).unwrap();
    assert_close(
        map.distance(None, to, from).unwrap(),
        length,
        "the way back",
    );
    assert_close(
        copy.distance(None, from, to).unwrap(),
        length,
        "the copy's way",
    );
    let sees = |leg: &[Point]| map.line_of_sight(None, leg[0], leg[1]).unwrap();
    assert!(path.windows(2).all(sees), "{path:?} crosses a wall");
    if sees(&[from, to]) {
        assert_close(length, (to.x - from.x).hypot(to.y - from.y), "a clear way");
    }
    if map.min_link_path(None, from, to, &mut path).is_ok() {
        assert!(path.windows(2).all(sees), "{path:?} crosses a wall");
    }
}

fn compare_separations([map, copy]: [&Map; 2], points @ [a, b, c, d]: [Point; 4]) {
    let path = &mut Vec::new();
    let Ok(length) = map.separation(&[a, b], &[c, d], path) else {
        return;
    };
    // The documented rounding of an end on a segment.
    let extent = points
        .iter()
        .fold(0.0, |most, it| it.x.abs().max(it.y.abs()).max(most));
    let rounding = 4096.0 * f64::EPSILON * (extent + length);
    let back = copy.separation(&[d, c], &[a, b], path).unwrap();
    assert!(
        back == length || (back - length).abs() <= rounding,
        "{back} is not {length}"
    );
    let is_open = |at| matches!(map.locate(at), Ok(Location::Face(_)));
    for [from, to] in [[a, c], [a, d], [b, c], [b, d]] {
        let between = map.distance(None, from, to).unwrap();
        assert!(!is_open(from) || !is_open(to) || length <= between + rounding);
    }
}

#[test]
fn answers_agree_among_points_that_are_nearly_in_line() {
    crate::figure::for_seeds(150, |rng| {
        let points = crate::support::workload::nearly_in_line(rng);
        let (corners, kind) = (rng.usize(3..12), rng.u8(..3));
        let mut map = Map::new().unwrap();
        if kind > 0 {
            let shape = taut::Shape::polygon([&points[..corners]], 1).unwrap();
            map.insert_shape(shape).unwrap();
        }
        for _ in 0..[12, 4, 0][usize::from(kind)] {
            _ = map.insert_chain(&[(); 2].map(|()| *rng.choice(&points).unwrap()));
        }
        map.insert_sites(&points[corners..]).unwrap();
        for _ in 0..8 {
            ask(&map, [(); 4].map(|()| *rng.choice(&points).unwrap()));
        }
        map.check().unwrap();
    });
}

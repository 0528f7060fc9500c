//! A ring is a valid polygon, though tenths put corners within rounding of one line with the eye.

use fastrand::Rng;
use taut::{Map, Point, ViewOptions};

use crate::support::rooms::{corners, sides};
use crate::support::workload::seeds;

fn orient(a: Point, b: Point, c: Point) -> f64 {
    let [a, b, c] = [a, b, c].map(|Point { x, y }| robust::Coord { x, y });
    robust::orient2d(a, b, c)
}

fn is_on([a, b]: [Point; 2], point: Point) -> bool {
    let is_between = |a: f64, b: f64, c: f64| a.min(b) <= c && c <= a.max(b);
    orient(a, b, point) == 0.0 && is_between(a.x, b.x, point.x) && is_between(a.y, b.y, point.y)
}

/// No two sides meet, but for neighbours at their common end.
fn is_simple(ring: &[Point]) -> bool {
    let side = |index: usize| [ring[index], ring[(index + 1) % ring.len()]];
    let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| orient(a, b, c) * orient(a, b, d) < 0.0;
    let are_apart = |i: usize, j: usize| {
        let (ours, theirs) = (side(i), side(j));
        let holds_start = j != (i + 1) % ring.len() && is_on(ours, theirs[0]);
        i == j || !(holds_start || (parts(ours, theirs) && parts(theirs, ours)))
    };
    ring.len() > 2 && (0..ring.len()).all(|i| (0..ring.len()).all(|j| are_apart(i, j)))
}

fn area(ring: &[Point]) -> f64 {
    let fan = ring
        .windows(2)
        .map(|side| orient(ring[0], side[0], side[1]));
    fan.sum::<f64>() / 2.0
}

fn view(boxes: &[[Point; 4]], eye: Point, options: &ViewOptions) -> Vec<Point> {
    let walls: Vec<_> = boxes.iter().flat_map(|&ring| sides(ring)).collect();
    let (map, mut ring) = (Map::from_crossing_segments(&walls).unwrap(), Vec::new());
    map.visibility_with(None, eye, options, &mut ring).unwrap();
    ring
}

#[test]
fn a_gap_thinner_than_rounding_leaves_no_spike() {
    let boxes = [
        corners(0.0, 0.0, 1.0, 1.0),
        corners(0.5, 0.4, 0.7, 0.5),
        corners(0.6, 0.6, 0.7, 0.8),
    ];
    let ring = view(&boxes, Point::new(0.3, 0.4), &ViewOptions::default());
    assert!(is_simple(&ring), "{ring:?}");
}

/// The same scene in whole numbers has no thin gaps, and gives the area.
#[test]
fn rings_among_boxes_are_simple_and_keep_their_area() {
    for seed in seeds(1200) {
        let rng = &mut Rng::with_seed(seed);
        let eye = [(); 2].map(|()| rng.i32(1..20));
        let mut boxes = vec![[0, 0, 20, 20]];
        for _ in 0..rng.usize(2..30) {
            let [x, y] = [(); 2].map(|()| rng.i32(1..18));
            let [right, top] = [x, y].map(|low| low + rng.i32(1..3));
            if !((x..=right).contains(&eye[0]) && (y..=top).contains(&eye[1])) {
                boxes.push([x, y, right, top]);
            }
        }
        let range = [f64::INFINITY, f64::from(rng.i32(1..14))][rng.usize(..2)];
        let mut direction = || {
            Point::new(
                rng.i32(-3..4).into(),
                [-2.0, -1.0, 1.0, 3.0][rng.usize(..4)],
            )
        };
        let angle = Some([direction(), direction()]).filter(|_| seed % 3 == 0);
        let shift = [0.0, -0.7, 1000.0][rng.usize(..3)];
        let [whole, tenths] = [(1.0, 0.0), (10.0, shift)].map(|(divisor, shift)| {
            let place = |c: i32| f64::from(c) / divisor + shift;
            let boxes = boxes.iter().map(|ends| ends.map(place));
            let boxes: Vec<_> = boxes.map(|[a, b, c, d]| corners(a, b, c, d)).collect();
            let mut options = ViewOptions::default();
            (options.range, options.angle) = (range / divisor, angle);
            let ring = view(&boxes, Point::new(place(eye[0]), place(eye[1])), &options);
            assert!(is_simple(&ring), "seed {seed}: {ring:?}");
            area(&ring) * divisor * divisor
        });
        // Chords may fall differently.
        let error = if range.is_finite() { 4e-3 } else { 1e-9 };
        assert!(
            (tenths / whole - 1.0).abs() < error,
            "seed {seed}: {tenths}, {whole}"
        );
    }
}

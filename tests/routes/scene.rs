//! Scenes full of ties, and plain geometry to judge routes by.

use fastrand::Rng;
use taut::{Crossings, Map, Point, Route, RouteOptions, RouteOutcome, Shape};

pub fn at(x: impl Into<f64>, y: impl Into<f64>) -> Point {
    Point::new(x.into(), y.into())
}

pub fn ring(left: f64, bottom: f64, right: f64, top: f64) -> Vec<Point> {
    vec![
        at(left, bottom),
        at(right, bottom),
        at(right, top),
        at(left, top),
    ]
}

pub fn polygon(ring: Vec<Point>) -> Shape {
    Shape::polygon([ring], 1).unwrap()
}

pub fn line(points: &[Point]) -> Shape {
    Shape::polyline([points], 1).unwrap()
}

pub fn load(shapes: impl IntoIterator<Item = Shape>) -> Map {
    Map::from_shapes(shapes, Crossings::Split).unwrap()
}

pub fn options<'a>(set: impl FnOnce(&mut RouteOptions<'a>)) -> RouteOptions<'a> {
    let mut options = RouteOptions::default();
    set(&mut options);
    options
}

pub fn disc<'a>(radius: f64) -> RouteOptions<'a> {
    options(|it| it.radius = radius)
}

/// A box, a wall, a bent wall, a triangle or a room with an island in it, on the integers up to `size`.
pub fn obstacle(rng: &mut Rng, size: i32) -> Shape {
    let (x, y) = (f64::from(rng.i32(0..size)), f64::from(rng.i32(0..size)));
    let mut near = |most: i32| {
        at(
            x + f64::from(rng.i32(-most..=most)),
            y + f64::from(rng.i32(-most..=most)),
        )
    };
    let (a, b, far) = (near(3), near(3), near(6));
    match rng.u8(..9) {
        0..=2 => polygon(ring(
            x,
            y,
            x + f64::from(rng.u8(1..4)),
            y + f64::from(rng.u8(1..4)),
        )),
        3 => line(&[at(x, y), at(far.x, y)]),
        4 => line(&[at(x, y), at(x, far.y)]),
        5 => line(&[a, at(x, y), b]),
        6 | 7 => polygon(vec![at(x, y), a, b]),
        _ => {
            let room = [
                at(x + 2.0, y),
                at(x, y),
                at(x, y + 7.0),
                at(x + 7.0, y + 7.0),
                at(x + 7.0, y),
                at(x + 4.0, y),
            ];
            Shape::polyline(
                [&room[..], &[at(x + 3.0, y + 3.0), at(x + 4.0, y + 4.0)]],
                1,
            )
            .unwrap()
        }
    }
}

pub fn scatter(rng: &mut Rng, size: i32, count: usize) -> Map {
    load((0..count).map(|_| obstacle(rng, size)).collect::<Vec<_>>())
}

/// A point on the half integers.
pub fn probe(rng: &mut Rng, size: i32) -> Point {
    at(
        f64::from(rng.i32(-4..2 * size + 8)) / 2.0,
        f64::from(rng.i32(-4..2 * size + 8)) / 2.0,
    )
}

pub fn walls(map: &Map) -> Vec<[Point; 2]> {
    let ends = |edge| {
        map.edge_ends(edge)
            .unwrap()
            .map(|end| map.vertex_point(end).unwrap())
    };
    map.edges().map(ends).collect()
}

pub fn gap(a: Point, b: Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

pub fn between(a: Point, b: Point, share: f64) -> Point {
    at(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y))
}

fn to_segment(point: Point, [a, b]: [Point; 2]) -> f64 {
    let along = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / gap(a, b).powi(2);
    gap(
        point,
        between(a, b, if a == b { 0.0 } else { along.clamp(0.0, 1.0) }),
    )
}

/// The distance from a segment to the nearest wall.
pub fn clearance(walls: &[[Point; 2]], leg @ [p, q]: [Point; 2]) -> f64 {
    let area = |a: Point, b: Point, c: Point| (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    let to_wall = |&wall @ [a, b]: &[Point; 2]| {
        let ends = [
            to_segment(p, wall),
            to_segment(q, wall),
            to_segment(a, leg),
            to_segment(b, leg),
        ];
        let least = ends.into_iter().fold(f64::INFINITY, f64::min);
        // Segments in line have areas that are all rounding.
        let [first, second] = [area(a, b, p) * area(a, b, q), area(p, q, a) * area(p, q, b)];
        if first < -1e-20 && second < -1e-20 {
            0.0
        } else {
            least
        }
    };
    walls.iter().map(to_wall).fold(f64::INFINITY, f64::min)
}

pub fn polyline_length(points: &[Point]) -> f64 {
    points.windows(2).map(|leg| gap(leg[0], leg[1])).sum()
}

/// Compares lengths that two computations have rounded, on coordinates under a thousand.
#[track_caller]
pub fn assert_same(actual: f64, expected: f64, what: &str) {
    assert!(
        actual == expected || (actual - expected).abs() <= 1e-10,
        "{what}: {actual:?} is not {expected:?}"
    );
}

/// Checks that a disc's route is what it says: its arcs and tangents add up to its length, and both
/// they and its polyline keep the clearance.
#[track_caller]
pub fn assert_sound(walls: &[[Point; 2]], route: &Route, radius: f64, what: &str) {
    if route.outcome != RouteOutcome::Found {
        assert!(route.points.is_empty() && route.arcs.is_empty() && route.length.is_infinite());
        return;
    }
    let assert_clear = |leg: [Point; 2]| {
        let room = clearance(walls, leg);
        assert!(
            room >= radius - 1e-11,
            "{what}: {leg:?} has {room} of room in {route:?}"
        );
    };
    route
        .points
        .windows(2)
        .for_each(|leg| assert_clear([leg[0], leg[1]]));
    let (mut here, mut length, mut turned) = (route.points[0], 0.0, 0.0);
    for arc in &route.arcs {
        assert_clear([here, arc.from]);
        length += gap(here, arc.from) + radius * arc.angle.abs();
        let (x, y) = (arc.from.x - arc.centre.x, arc.from.y - arc.centre.y);
        for step in 0..=8 {
            let (sin, cos) = (arc.angle * f64::from(step) / 8.0).sin_cos();
            here = at(
                arc.centre.x + x * cos - y * sin,
                arc.centre.y + x * sin + y * cos,
            );
            assert_clear([here; 2]);
        }
        assert_same(gap(here, arc.to), 0.0, what);
        turned += arc.angle.abs();
    }
    let last = route.points[route.points.len() - 1];
    assert_clear([here, last]);
    assert_same(length + gap(here, last), route.length, what);
    // A polyline that stands off by a hundredth of the radius is longer by less than that share of its arcs.
    let extra = polyline_length(&route.points) - route.length;
    assert!(
        (-1e-10..=0.01 * radius * turned + 1e-10).contains(&extra),
        "{what}: the polyline adds {extra}"
    );
}

//! The bounds, in predicates and nodes.

use std::f64::consts::TAU;

use taut::work::measure;
use taut::{Map, Point};

fn polar(centre: Point, radius: f64, turns: f64) -> Point {
    let (sin, cos) = (turns * TAU).sin_cos();
    Point::new(centre.x + radius * cos, centre.y + radius * sin)
}

/// A corridor between two walls of `length` vertices, and a point well inside each end.
fn corridor(length: usize, wall: impl Fn(f64, f64) -> Point) -> (Map, [Point; 2]) {
    let along = (0..length).map(|i| i as f64 / length as f64);
    let ring: Vec<_> = (along.clone().map(|t| wall(t, 0.0)))
        .chain(along.rev().map(|t| wall(t, 1.0)))
        .collect();
    let sides: Vec<_> = (0..ring.len())
        .map(|i| [ring[i], ring[(i + 1) % ring.len()]])
        .collect();
    (
        Map::from_segments(&sides).unwrap(),
        [wall(0.05, 0.5), wall(0.95, 0.5)],
    )
}

/// The shortest path touches nearly half of the vertices, and the links are few.
fn spiral(vertices: usize) -> (Map, [Point; 2]) {
    corridor(vertices / 2, |t, across| {
        polar(Point::default(), 10.0 + 30.0 * t + 6.0 * across, 3.0 * t)
    })
}

/// Each bend needs a link.
fn zigzag(vertices: usize) -> (Map, [Point; 2]) {
    corridor(vertices / 2, |t, across| {
        let x = t * (vertices / 2) as f64;
        Point::new(10.0 * x, 20.0 * (x % 2.0 - 1.0).abs() + 7.0 * across)
    })
}

#[test]
fn a_link_costs_log_squared() {
    for (name, scene) in [("spiral", spiral as fn(_) -> _), ("zigzag", zigzag)] {
        for log in [8, 11, 14] {
            let ((map, [from, to]), mut path) = (scene(1 << log), Vec::new());
            let work = measure(|| map.min_link_path(None, from, to, &mut path).unwrap()).1;
            let links = path.len() as u64 - 1;
            println!(
                "{name}, 2^{log} vertices: {links} links, {} log² n each",
                work / (links * log * log)
            );
            assert!(if name == "spiral" {
                links < 20
            } else {
                links > 1 << (log - 2)
            });
            assert!(
                (links * log..=60 * links * log * log).contains(&work),
                "{work}"
            );
        }
    }
}

#[test]
fn the_search_between_polygons_is_polylogarithmic() {
    for (log_n, log_h) in [(8, 4), (8, 14), (14, 4), (14, 9), (14, 14)] {
        let (map, centres) = spiral(1 << log_n);
        let [a, b] = centres.map(|centre| -> Vec<_> {
            let corners = 1 << log_h;
            (0..corners)
                .map(|i| polar(centre, 1.0, f64::from(i) / f64::from(corners)))
                .collect()
        });
        let path = &mut Vec::new();
        // Polygons in different faces are checked, and no more.
        let outside = [Point::new(1e3, 1e3)];
        let check =
            |ring: &[Point]| measure(|| map.separation(ring, &outside, &mut Vec::new()).unwrap()).1;
        let checks = check(&a) + check(&b);
        assert!(checks <= (20 * log_n * log_n) << log_h, "{checks}");

        let separation = measure(|| map.separation(&a, &b, path).unwrap()).1 - checks;
        let sight = measure(|| map.mutual_visibility(&a, &b).unwrap()).1 - checks;
        let links = measure(|| map.min_link_path_between(&a, &b, path).unwrap()).1 - checks;
        println!(
            "2^{log_n} vertices, 2^{log_h} corners: {checks} + {separation}, {sight}, {links}"
        );
        let geodesic = log_n * log_n;
        assert!(
            separation <= 10 * u64::pow(log_h + 4, 2) * geodesic,
            "{separation}"
        );
        assert!(sight <= 100 * log_h * geodesic, "{sight}");
        assert!(
            links <= 100 * (path.len() as u64 + log_h) * geodesic,
            "{links}"
        );
    }
}

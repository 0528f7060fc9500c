//! Paths of fewest links between two vertices of high degree.

use fastrand::Rng;
use taut::work::measure;
use taut::{Map, Point};

use crate::maze::point;
use crate::support::oracle::{Plane, Spot};
use crate::support::rooms::{load_plane, random_hubs, two_hubs};
use crate::support::workload::seeds;

fn links(map: &Map, from: Point, to: Point) -> usize {
    let mut path = Vec::new();
    map.min_link_path(None, from, to, &mut path).unwrap();
    path.len() - 1
}

/// A point just inside each corner of a vertex.
fn just_inside(plane: &Plane, hub: Spot) -> Vec<Point> {
    let angle = |&(x, y): &Spot| ((y - hub.1) as f64).atan2((x - hub.0) as f64);
    let mut angles: Vec<_> = plane.neighbours(hub).iter().map(angle).collect();
    angles.sort_by(f64::total_cmp);
    angles.push(angles[0] + std::f64::consts::TAU);
    let inside = |pair: &[f64]| {
        let (sin, cos) = pair[0].midpoint(pair[1]).sin_cos();
        Point::new(hub.0 as f64 + 1e-4 * cos, hub.1 as f64 + 1e-4 * sin)
    };
    angles.windows(2).map(inside).collect()
}

/// The grid is so fine that no three vertices are in line, and moving an end a little costs no link.
#[test]
fn no_pair_of_corners_needs_fewer_links() {
    let mut longest = 0;
    for seed in seeds(80) {
        let (plane, [a, b]) = random_hubs(1 << 20, false, &mut Rng::with_seed(seed));
        let (map, goals) = (load_plane(&plane, point), just_inside(&plane, b));
        let starts = just_inside(&plane, a);
        let pairs = (starts.iter()).flat_map(|&from| goals.iter().map(move |&to| (from, to)));
        let fewest = pairs.map(|(from, to)| links(&map, from, to)).min().unwrap();
        assert_eq!(links(&map, point(a), point(b)), fewest, "seed {seed}");
        assert_eq!(links(&map, point(a), point(a)), 0);
        let [a, b] = [a, b].map(point);
        let apart = map.separation(&[a], &[b], &mut Vec::new()).unwrap();
        assert!((apart / map.distance(None, a, b).unwrap() - 1.0).abs() < 1e-12);
        longest = longest.max(fewest);
    }
    assert!(longest > 2, "the hubs are too easy to join");
}

#[test]
fn two_hubs_cost_the_sum_of_their_degrees() {
    for (has_screen, hook) in [(false, 0.0), (true, 0.0), (false, 0.999), (true, 0.999)] {
        let [few, many] = [32, 512].map(|degree| {
            let (map, [from, to]) = two_hubs(degree, has_screen, hook);
            let (count, work) = measure(|| links(&map, from, to).max(links(&map, to, from)));
            assert!(hook > 0.0 || count == 1 + usize::from(has_screen));
            work / degree as u64
        });
        println!("screen {has_screen}, hook {hook}: {few} and {many} for each edge");
        assert!(many <= 4 * few, "{few}, {many}");
    }
}

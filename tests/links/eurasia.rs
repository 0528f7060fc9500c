//! The coast of Eurasia, from the GSHHG files that the benchmark fetches.

use std::path::Path;

use fastrand::Rng;
use taut::{Location, Map, Point};

fn coast() -> Vec<Point> {
    let cache = Path::new(env!("CARGO_MANIFEST_DIR")).join("bench/cache");
    let index = std::fs::read_to_string(cache.join("gshhsmeta_f.dat")).unwrap();
    let line = index
        .lines()
        .find(|line| line.trim_end().ends_with(" 0-E"))
        .unwrap();
    let fields: Vec<_> = line.split_whitespace().rev().collect();
    let [length, offset] = [1, 2].map(|field| fields[field].parse::<usize>().unwrap());
    let bytes = std::fs::read(cache.join("gshhs_f.dat")).unwrap();
    let pairs = bytes[offset..offset + length - 8]
        .as_chunks::<4>()
        .0
        .as_chunks::<2>()
        .0;
    let pairs = pairs
        .iter()
        .map(|pair| pair.map(|c| f64::from(f32::from_le_bytes(c))));
    pairs.map(|[x, y]| Point::new(x, y)).collect()
}

fn side(a: Point, b: Point, c: Point) -> i32 {
    let [a, b, c] = [a, b, c].map(|Point { x, y }| robust::Coord { x, y });
    robust::orient2d(a, b, c).partial_cmp(&0.0).unwrap() as i32
}

fn extent(points: &[Point]) -> [Point; 2] {
    [f64::min, f64::max].map(|pick| {
        points.iter().fold(points[0], |far, p| {
            Point::new(pick(far.x, p.x), pick(far.y, p.y))
        })
    })
}

/// Whether a link crosses the wall `ab`, or passes through `b` from one side of `abc` to the other.
fn crosses([from, to]: [Point; 2], [a, b, c]: [Point; 3]) -> bool {
    let [first, second, third] = [a, b, c].map(|point| side(from, to, point));
    first * (if second == 0 { third } else { second }) < 0 && side(a, b, from) * side(a, b, to) < 0
}

#[test]
#[ignore = "needs the files that bench/run.py fetches"]
fn paths_never_cross_the_coast_and_have_one_count_both_ways() {
    let mut ring = coast();
    let count = ring.len();
    ring.extend_from_within(..2);
    let walls: Vec<_> = ring[..=count]
        .windows(2)
        .map(|wall| [wall[0], wall[1]])
        .collect();
    let map = Map::from_segments(&walls).unwrap();
    let stretches = (0..count)
        .step_by(512)
        .map(|first| &ring[first..ring.len().min(first + 514)]);
    let stretches: Vec<_> = stretches
        .map(|stretch| (stretch, extent(stretch)))
        .collect();
    let is_at_sea = |point| map.locate(point) == Ok(Location::Face(map.outer_face()));

    // Ends on the coast and just inside it lie deep in its bends.
    let rng = &mut Rng::with_seed(1);
    let mut ends = std::iter::repeat_with(|| {
        let (Point { x, y }, reach) = (ring[rng.usize(..count)], [0.0, 0.005, 2.0][rng.usize(..3)]);
        Point::new(x + reach * (rng.f64() - 0.5), y + reach * (rng.f64() - 0.5))
    })
    .filter(|&point| !is_at_sea(point));
    let (pairs, mut links) = (1000, 0);
    for _ in 0..pairs {
        let [a, b] = [(); 2].map(|()| ends.next().unwrap());
        let [there, back] = [[a, b], [b, a]].map(|[from, to]| {
            let mut path = Vec::new();
            map.min_link_path(None, from, to, &mut path).unwrap();
            assert_eq!([path[0], path[path.len() - 1]], [from, to]);
            for link in path.windows(2) {
                let [low, high] = extent(link);
                let is_near = |[a, b]: [Point; 2]| {
                    a.x <= high.x && low.x <= b.x && a.y <= high.y && low.y <= b.y
                };
                let is_across = |[a, b]: [Point; 2]| {
                    let corners = [a, b, Point::new(a.x, b.y), Point::new(b.x, a.y)];
                    corners
                        .iter()
                        .map(|&corner| side(link[0], link[1], corner))
                        .sum::<i32>()
                        .abs()
                        < 4
                };
                let near = stretches
                    .iter()
                    .filter(|(_, extent)| is_near(*extent) && is_across(*extent));
                let mut bends = near.flat_map(|(stretch, _)| stretch.windows(3));
                assert!(
                    !bends.any(|w| crosses([link[0], link[1]], [w[0], w[1], w[2]])),
                    "{link:?}"
                );
                assert!(!is_at_sea(link[1]), "{link:?}");
            }
            path.len() - 1
        });
        assert_eq!(there, back, "{a} to {b}");
        links += there;
    }
    println!("{pairs} pairs, {links} links");
    assert!(links > 3 * pairs);
}

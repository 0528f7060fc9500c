//! Random growing diagrams against the oracle.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use taut::proximity::{EdgeShape, Extreme, Proximity, Voronoi, VoronoiEdge};
use taut::{Error, Point};

use crate::oracle::{EXTREMES, Oracle};
use crate::rings;
use crate::support::workload::seeds;

pub fn grown(extreme: Extreme, points: &[Point]) -> Voronoi {
    let mut diagram = Voronoi::new(extreme);
    points
        .iter()
        .for_each(|&point| diagram.append(point).unwrap());
    diagram
}

fn check_prefixes(seed: u64, sizes: std::ops::Range<usize>, probes: usize) {
    let rng = &mut Rng::with_seed(seed);
    let points = rings::any(rng.usize(sizes), rng);
    let oracle = Oracle::new(&points);
    let diagrams = EXTREMES.map(|extreme| (extreme, grown(extreme, &points)));
    for _ in 0..probes {
        let at = rings::probe(&points, rng);
        let distances = oracle.distances(at);
        for (extreme, diagram) in &diagrams {
            let mut expected = None;
            for count in 0..=points.len() {
                let entrants = expected.into_iter().chain(count.checked_sub(1));
                expected = distances.winner(*extreme, entrants);
                let found = diagram.locate_in_prefix(at, count).unwrap();
                assert_eq!(
                    found, expected,
                    "seed {seed}: {extreme:?} of {count} from {at}"
                );
            }
            assert_eq!(diagram.locate(at).unwrap(), expected);
        }
    }
}

#[test]
fn every_prefix_agrees_with_brute_force() {
    seeds(600).for_each(|seed| check_prefixes(seed, 1..20, 10));
    seeds(100).for_each(|seed| check_prefixes(seed, 20..200, 8));
    seeds(12).for_each(|seed| check_prefixes(seed, 1000..2000, 3));
}

/// Checks the shape and the rounded numbers of an edge against its true ends.
fn check_edge(edge: &VoronoiEdge, ends: [Option<Point>; 2], points: &[Point], extreme: Extreme) {
    let (a, b) = (points[edge.left], points[edge.right]);
    let size = |p: Point| p.x.hypot(p.y);
    let scale = points.iter().copied().map(size).fold(0.0, f64::max);
    let is_near = |p: Point, q: Point| (p.x - q.x).hypot(p.y - q.y) <= 1e-12 * (size(q) + scale);
    let fits = match (edge.shape, ends) {
        (EdgeShape::Segment(end), [Some(p), Some(q)]) => is_near(edge.start, p) && is_near(end, q),
        (EdgeShape::Ray, [Some(p), None]) => is_near(edge.start, p),
        (EdgeShape::Line, [None, None]) => {
            is_near(edge.start, Point::new((a.x + b.x) / 2.0, (a.y + b.y) / 2.0))
        }
        _ => false,
    };
    assert!(fits, "{edge:?} {ends:?}");
    let (x, y) = (b.x - a.x, b.y - a.y);
    let length = x.hypot(y)
        * if extreme == Extreme::Nearest {
            1.0
        } else {
            -1.0
        };
    assert!((edge.direction.x + y / length).hypot(edge.direction.y - x / length) < 1e-15);
}

#[test]
fn edges_agree_with_brute_force() {
    for seed in seeds(250) {
        let rng = &mut Rng::with_seed(seed);
        let points = rings::any(rng.usize(1..22), rng);
        let (oracle, extreme) = (Oracle::new(&points), EXTREMES[rng.usize(..2)]);
        let diagram = grown(extreme, &points);
        for count in [rng.usize(..points.len()), points.len()] {
            let edges = diagram.edges(count).unwrap();
            let is_first = |&i: &usize| !points[..i].contains(&points[i]);
            let sites: Vec<_> = (0..count).filter(is_first).collect();
            let pairs = sites
                .iter()
                .flat_map(|&i| sites.iter().map(move |&j| [i, j]));
            let is_edge =
                |&[i, j]: &[usize; 2]| i < j && oracle.edge(extreme, count, [i, j]).is_some();
            let mut found: Vec<_> = (edges.iter())
                .map(|edge| [edge.left.min(edge.right), edge.left.max(edge.right)])
                .collect();
            found.sort_unstable();
            assert_eq!(
                found,
                pairs.filter(is_edge).collect::<Vec<_>>(),
                "seed {seed}"
            );
            for edge in &edges {
                let ends = oracle.edge(extreme, count, [edge.left, edge.right]);
                check_edge(edge, ends.unwrap(), &points, extreme);
            }
        }
    }
}

#[test]
fn each_edge_of_a_large_diagram_is_right_and_meets_others_exactly() {
    for seed in seeds(10) {
        let rng = &mut Rng::with_seed(seed);
        let points = rings::any(200, rng);
        let (oracle, extreme) = (Oracle::new(&points), EXTREMES[rng.usize(..2)]);
        let mut meetings = BTreeMap::<_, BTreeSet<usize>>::new();
        for (number, edge) in grown(extreme, &points)
            .edges(points.len())
            .unwrap()
            .iter()
            .enumerate()
        {
            let ends = oracle.edge(extreme, points.len(), [edge.left, edge.right]);
            check_edge(edge, ends.unwrap(), &points, extreme);
            let ends = match edge.shape {
                EdgeShape::Segment(end) => vec![edge.start, end],
                EdgeShape::Ray => vec![edge.start],
                EdgeShape::Line => vec![],
            };
            for end in ends {
                let bits = [end.x, end.y].map(f64::to_bits);
                meetings.entry(bits).or_default().insert(number);
            }
        }
        assert!(
            meetings.values().all(|edges| edges.len() >= 3),
            "seed {seed}"
        );
    }
}

/// Whether points are in order round the boundary of their hull, or along a line: the definition.
fn is_in_convex_position(points: &[[i32; 2]]) -> bool {
    let mut ring = points.to_vec();
    ring.dedup();
    if ring.len() > 1 && ring.first() == ring.last() {
        ring.pop();
    }
    let area = |a: [i32; 2], b: [i32; 2], c: [i32; 2]| {
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    let size = ring.len();
    let triples = (0..size).flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k])));
    let areas: Vec<_> = triples
        .map(|[i, j, k]| area(ring[i], ring[j], ring[k]))
        .collect();
    if areas.iter().all(|&area| area == 0) {
        return ring.is_sorted() || ring.iter().rev().is_sorted();
    }
    let is_distinct = (0..size).all(|i| !ring[..i].contains(&ring[i]));
    is_distinct && (areas.iter().all(|&area| area >= 0) || areas.iter().all(|&area| area <= 0))
}

#[test]
fn exactly_the_points_in_convex_position_are_taken() {
    let point = |[x, y]: [i32; 2]| Point::new(x.into(), y.into());
    for seed in seeds(1500) {
        let rng = &mut Rng::with_seed(seed);
        let extreme = EXTREMES[rng.usize(..2)];
        let (mut diagram, mut taken) = (Voronoi::new(extreme), Vec::new());
        for _ in 0..30 {
            let next = [rng.i32(0..4), rng.i32(0..4)];
            taken.push(next);
            let is_convex = is_in_convex_position(&taken);
            let points: Vec<_> = taken.iter().copied().map(point).collect();
            assert_eq!(Proximity::new(&points).is_ok(), is_convex, "{taken:?}");
            match diagram.append(point(next)) {
                Ok(()) => assert!(is_convex, "{taken:?}"),
                Err(Error::NotInConvexPosition { index, .. }) => {
                    assert!(!is_convex && index == diagram.len(), "{taken:?}");
                    taken.pop();
                }
                Err(other) => panic!("{other}"),
            }
        }
        let points: Vec<_> = taken.into_iter().map(point).collect();
        let size = points.len();
        assert_eq!(diagram.edges(size), grown(extreme, &points).edges(size));
    }
}

//! The bounds, in counts of predicates, nodes and links.

use fastrand::Rng;
use taut::Point;
use taut::proximity::{Extreme, Proximity};
use taut::work::measure;

use crate::diagrams::grown;
use crate::oracle::EXTREMES;
use crate::rings;

fn families(size: usize) -> Vec<(&'static str, Vec<Point>)> {
    let rng = &mut Rng::with_seed(1);
    let reversed = |points: Vec<Point>| points.into_iter().rev().collect();
    vec![
        ("regular", rings::ellipse(size, 1.0)),
        ("ellipse", rings::ellipse(size, 0.5)),
        ("parabola", rings::parabola(size)),
        ("reversed", reversed(rings::parabola(size))),
        ("eared", rings::eared_parabola(size)),
        ("eared, reversed", reversed(rings::eared_parabola(size))),
        ("noisy", rings::noisy_circle(size, rng)),
        ("lattice", rings::lattice(size, 1000, rng)),
        ("octagon", rings::lattice(size, 1, rng)),
    ]
}

/// The most work that one of many queries does.
fn most_work(points: &[Point], mut query: impl FnMut(Point, [Point; 2], usize)) -> u64 {
    let rng = &mut Rng::with_seed(1);
    let work = |_| {
        let (at, line) = (rings::probe(points, rng), rings::pair(points, rng));
        measure(|| query(at, line, rng.usize(..points.len()))).1
    };
    (0..500).map(work).max().unwrap()
}

#[test]
fn queries_on_a_set_take_logarithmic_work() {
    for bits in [11, 15] {
        for (name, points) in families(1 << bits) {
            let (set, build) = measure(|| Proximity::new(&points).unwrap());
            assert!(build <= (6 * bits) << bits, "{name}: {build}");
            let works = [
                most_work(&points, |at, [a, b], _| drop(set.nearest(at, a, b))),
                most_work(&points, |at, [a, b], _| drop(set.farthest(at, a, b))),
                most_work(&points, |at, _, i| drop(set.nearest_in_range(at, i, i))),
                most_work(&points, |_, [a, b], _| {
                    drop(set.farthest_from_segment(a, b))
                }),
            ];
            // Most of it is scans. At the centre of a regular polygon, no rounded distance helps.
            let limit = if name == "regular" {
                1000 + 50 * bits
            } else {
                500 + 20 * bits
            };
            assert!(works.iter().all(|&work| work <= limit), "{name}: {works:?}");
        }
    }
}

#[test]
fn appends_change_few_links_and_every_prefix_has_logarithmic_depth() {
    for bits in [8, 12] {
        for (name, points) in families(1 << bits) {
            for diagram in EXTREMES.map(|extreme| grown(extreme, &points)) {
                let changes = diagram.changes();
                assert!(changes.links <= (bits << bits) / 3, "{name}: {changes:?}");
                assert!(changes.records <= (2 * bits) << bits, "{name}: {changes:?}");
                let work = most_work(&points, |at, _, i| drop(diagram.locate_in_prefix(at, i)));
                // Two levels for each bit, and at most eight predicates a level.
                assert!(work <= 16 * bits as u64, "{name}: {work}");
            }
        }
    }
}

#[test]
fn an_append_that_changes_every_edge_costs_little() {
    const BITS: u64 = 14;
    let mut points = rings::parabola(1 << BITS);
    for extreme in EXTREMES {
        let (diagram, work) = measure(|| grown(extreme, &points));
        for count in [100, 1000, points.len()] {
            let edges = diagram.edges(count).unwrap();
            let new = (edges.iter()).filter(|edge| edge.left.max(edge.right) == count - 1);
            assert_eq!(new.count(), count - 1);
        }
        assert!(diagram.changes().links < points.len());
        assert!(work <= (BITS * BITS) << BITS, "{work}");
        points.reverse();
    }
}

#[test]
fn ears_that_are_out_of_reach_are_not_tested() {
    // So many that an ear is lost in rounding if it is measured from the new point.
    let points = rings::lattice(1 << 18, 1 << 20, &mut Rng::with_seed(1));
    let work = measure(|| grown(Extreme::Nearest, &points)).1;
    assert!(work <= 200 << 18, "{}", work >> 18);
}

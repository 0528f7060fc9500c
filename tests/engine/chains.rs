//! Maps whose geodesics have tens of links, because long chains are stored apart from short ones.

use fastrand::Rng;

use crate::sequence;
use crate::support::oracle::{Plane, Segment, Spot, by_angle};
use crate::support::script::Step;
use crate::support::workload::Workload;

fn polyline(points: &[Spot]) -> Vec<Segment> {
    points.windows(2).map(|pair| (pair[0], pair[1])).collect()
}

fn ring(points: &[Spot]) -> Vec<Segment> {
    polyline(&[points, &points[..1]].concat())
}

/// A convex polygon round the origin with a side in every direction up to `reach`. Multiples of
/// one direction make collinear runs.
fn circle(reach: i64) -> Vec<Spot> {
    let span = || -reach..=reach;
    let mut sides: Vec<Spot> = span().flat_map(|x| span().map(move |y| (x, y))).collect();
    sides.retain(|&side| side != (0, 0));
    sides.sort_by(|&u, &v| by_angle(u, v));
    let half = &sides[..sides.len() / 2];
    let mut at = half
        .iter()
        .fold((0, 0), |sum, side| (sum.0 - side.0, sum.1 - side.1));
    let advance = |side: &Spot| {
        at = (at.0 + 2 * side.0, at.1 + 2 * side.1);
        at
    };
    sides.iter().map(advance).collect()
}

fn parabola(reach: i64) -> Vec<Spot> {
    (-reach..=reach).map(|x| (x * reach, x * x)).collect()
}

fn moved(points: &[Spot], by: impl Fn(i64, i64) -> Spot) -> Vec<Spot> {
    points.iter().map(|&(x, y)| by(x, y)).collect()
}

/// Builds the scene by a load or edge by edge, then edits it on its own vertices and a coarse
/// grid over it. The counts stay near the scene's, so that its chains last.
fn wear_down(count: u64, scene: impl Fn(&mut Rng) -> Vec<Segment>) {
    sequence::run(count, 120, |rng| {
        let transposed = rng.bool();
        let place = |(x, y): Spot| {
            if transposed {
                (2 * y, 2 * x)
            } else {
                (2 * x, 2 * y)
            }
        };
        let mut segments = scene(rng);
        segments
            .iter_mut()
            .for_each(|s| *s = (place(s.0), place(s.1)));
        let plane = Plane::from_segments(&segments);
        assert!(segments.iter().all(|&segment| plane.is_clear(segment)));

        let mut sites: Vec<Spot> = plane.vertices().collect();
        let extent = |of: fn(&Spot) -> i64| sites.iter().map(|p| of(p).abs()).max().unwrap();
        let step = (extent(|p| p.0) / 12 + 1, extent(|p| p.1) / 12 + 1);
        let coarse = Workload::grid(15, 15, 0, 0).sites;
        sites.extend(moved(&coarse, |x, y| (x * step.0, y * step.1)));
        let workload = Workload {
            sites,
            vertices: plane.vertices().len() + rng.usize(..8),
            edges: plane.edges().len() + rng.usize(..8),
        };
        (workload, construction(rng, segments))
    });
}

fn construction(rng: &mut Rng, mut segments: Vec<Segment>) -> Vec<Step> {
    match rng.u8(..4) {
        0 => rng.shuffle(&mut segments),
        1 => {}
        _ => return vec![Step::Load(segments)],
    }
    let mut plane = Plane::default();
    let mut steps = Vec::new();
    for (a, b) in segments {
        if !plane.has_vertex(a) {
            steps.push(Step::InsertVertex(a));
        }
        if a != b {
            let is_there = plane.has_vertex(b);
            steps.push(if is_there {
                Step::InsertEdge(a, b)
            } else {
                Step::AttachVertex(a, b)
            });
        }
        plane.add((a, b));
    }
    steps
}

#[test]
fn an_open_parabola() {
    wear_down(9, |rng| polyline(&parabola(rng.i64(10..45))));
}

#[test]
fn an_hourglass() {
    wear_down(9, |rng| {
        let (upper, gap) = (parabola(rng.i64(10..30)), rng.i64(1..40));
        let mut lower = moved(&upper, |x, y| (x, -y - gap));
        lower.reverse();
        ring(&[upper, lower].concat())
    });
}

#[test]
fn a_triangle_with_concave_sides() {
    wear_down(9, |rng| {
        let n = rng.i64(17..45);
        let side: Vec<_> = (0..n).map(|i| ((n - i) * (n - i), i * i)).collect();
        let second = moved(&side, |x, y| (-y, x - y));
        let third = moved(&side, |x, y| (y - x, -x));
        ring(&[side, second, third].concat())
    });
}

#[test]
fn a_round_island_in_a_round_lake() {
    wear_down(9, |rng| {
        let shore = moved(&circle(rng.i64(1..4)), |x, y| (200 * x, 200 * y));
        let size = rng.i64(1..4);
        let island = moved(&circle(rng.i64(2..5)), |x, y| (size * x, size * y));
        [ring(&shore), ring(&island)].concat()
    });
}

#[test]
fn two_round_islands() {
    wear_down(6, |rng| {
        let island = circle(rng.i64(3..5));
        let apart = island.iter().map(|p| p.0).max().unwrap() + rng.i64(1..20);
        let rise = rng.i64(0..3) * apart / 2;
        let at = |sign: i64| ring(&moved(&island, |x, y| (x + sign * apart, y + sign * rise)));
        [at(-1), at(1)].concat()
    });
}

#[test]
fn isolated_points_in_convex_position() {
    wear_down(6, |rng| {
        let points = parabola(rng.i64(10..35));
        points.into_iter().map(|point| (point, point)).collect()
    });
}

#[test]
fn long_collinear_runs() {
    wear_down(9, |rng| {
        let (reach, slope) = (rng.i64(10..22), rng.i64(0..2));
        let row = |y: i64| {
            let points: Vec<_> = (-reach..=reach).map(|x| (x, y + slope * x)).collect();
            polyline(&points)
        };
        [row(-rng.i64(1..9)), row(0), row(rng.i64(1..9))].concat()
    });
}

#[test]
fn a_star_of_many_spokes() {
    wear_down(6, |rng| {
        let tips = circle(rng.i64(2..5));
        tips.into_iter().map(|tip| ((0, 0), tip)).collect()
    });
}

/// No cell of a grid holds few of these edges, so queries fall back on the guaranteed searches.
#[test]
fn a_bundle_of_long_slanted_edges() {
    wear_down(3, |rng| {
        let (reach, length) = (rng.i64(20..45), rng.i64(100..3000));
        let strand = |x: i64| ((x - length, -length), (x + length, length));
        (-reach..reach).map(|i| strand(2 * i)).collect()
    });
}

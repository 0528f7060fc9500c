//! Seeded random steps, full of ties.
//!
//! Vertices have even coordinates, so a query at any integer point is on the grid or half way.

use fastrand::Rng;
use taut::Point;

use super::oracle::{Plane, Segment, Spot, minus, undirected};
use super::script::Step;
use super::twin::Twin;

/// How many times the default number of random steps to run: `TAUT_TEST_SCALE`, or 1.
pub fn scale() -> f64 {
    std::env::var("TAUT_TEST_SCALE").map_or(1.0, |text| text.parse().expect("a number"))
}

/// The seeds of `count` sequences, scaled; or only `TAUT_TEST_SEED`.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    match std::env::var("TAUT_TEST_SEED").map(|text| text.parse().expect("a seed")) {
        Ok(seed) => seed..seed + 1,
        Err(_) => 0..(count as f64 * scale()).ceil() as u64,
    }
}

/// The kind of map that a sequence drifts towards.
#[derive(Clone, Debug)]
pub struct Workload {
    /// Where vertices go.
    pub sites: Vec<Spot>,
    /// The number of vertices above which they are mostly removed.
    pub vertices: usize,
    /// Likewise the number of edges.
    pub edges: usize,
}

impl Workload {
    /// A grid of `columns` by `rows` sites round the origin.
    pub fn grid(columns: i64, rows: i64, vertices: usize, edges: usize) -> Self {
        let site = |i: i64| {
            (
                2 * (i % columns - columns / 2),
                2 * (i / columns - rows / 2),
            )
        };
        let sites = (0..columns * rows).map(site).collect();
        Workload {
            sites,
            vertices,
            edges,
        }
    }

    fn site(&self, rng: &mut Rng) -> Spot {
        *rng.choice(&self.sites).unwrap()
    }

    /// Segments for a bulk load, some repeated or of no length. A few sets are invalid.
    pub fn segments(&self, rng: &mut Rng) -> Vec<Segment> {
        let points: Vec<_> = (0..self.vertices).map(|_| self.site(rng)).collect();
        let mut segments: Vec<_> = points.iter().map(|&p| (p, p)).collect();
        let mut plane = Plane::from_segments(&segments);
        let mut faults = usize::from(rng.u8(..4) == 0);
        for _ in 0..4 * self.edges {
            let from = *rng.choice(&points).unwrap();
            let segment = (from, near(rng, from, |rng| *rng.choice(&points).unwrap()));
            let is_clear = plane.is_clear(segment);
            if plane.edges().len() < self.edges && (is_clear || faults > 0) {
                faults -= usize::from(!is_clear);
                plane.add(segment);
                segments.push(segment);
            }
        }
        segments.retain(|(a, b)| a != b || rng.bool());
        rng.shuffle(&mut segments);
        segments
    }

    /// Any edit but a load, legal or not.
    pub fn edit(&self, rng: &mut Rng, plane: &Plane) -> Step {
        let vertices: Vec<_> = plane.vertices().collect();
        let Some(&vertex) = rng.choice(&vertices) else {
            return Step::InsertVertex(self.site(rng));
        };
        let edge = rng.choice(plane.edges()).copied();
        let mut grows = |now: usize, goal: usize| (now < goal) == (rng.u8(..6) > 0);
        let add_vertex = grows(vertices.len(), self.vertices);
        let add_edge = grows(plane.edges().len(), self.edges);
        let of_degree = |rng: &mut Rng, degrees: &[usize]| {
            let fits = |v: &Spot| degrees.contains(&plane.neighbours(*v).len());
            let fitting: Vec<_> = plane.vertices().filter(fits).collect();
            rng.choice(fitting)
                .filter(|_| rng.u8(..8) > 0)
                .unwrap_or(vertex)
        };
        match (rng.u8(..20), edge) {
            (0, _) => Step::SetVertexValue(vertex, rng.u64(..)),
            (1, Some(edge)) => Step::SetEdgeValue(edge, rng.u64(..)),
            (2..=4, Some(edge)) if add_vertex => {
                Step::SplitEdge(edge, near(rng, edge.0, |rng| self.site(rng)))
            }
            (5..=7, _) if add_vertex => {
                Step::AttachVertex(vertex, near(rng, vertex, |rng| self.site(rng)))
            }
            (..=10, _) if add_vertex => Step::InsertVertex(self.site(rng)),
            (..=4, _) => Step::DetachVertex(of_degree(rng, &[1])),
            (..=10, _) => Step::RemoveVertex(of_degree(rng, &[0, 2])),
            (_, Some((a, b))) if !add_edge => Step::RemoveEdge(a, b),
            _ => {
                // Most pairs of a large map are blocked, so look a few times for one that is not.
                let mut other = vertex;
                for _ in 0..rng.u8(1..12) {
                    other = near(rng, vertex, |rng| *rng.choice(&vertices).unwrap());
                    if plane.is_clear((vertex, other)) && !plane.has_edge((vertex, other)) {
                        break;
                    }
                }
                Step::InsertEdge(vertex, other)
            }
        }
    }

    /// An edit of several edges at once, legal or not.
    pub fn reshape(&self, rng: &mut Rng, plane: &Plane) -> Step {
        let vertex = rng.choice(plane.vertices());
        let Some(vertex) = vertex.filter(|_| plane.vertices().len() > 2) else {
            return self.chain(rng, plane);
        };
        let (around, at) = (
            plane.neighbours(vertex),
            near(rng, vertex, |rng| self.site(rng)),
        );
        let grows = (plane.vertices().len() < self.vertices) == (rng.u8(..6) > 0);
        match (rng.u8(..8), rng.choice(around)) {
            (0, _) if plane.edges().len() < self.edges => self.chain(rng, plane),
            (0, Some(_)) => Step::RemoveChain(trail(rng, plane, vertex)),
            (1..=3, _) if grows => {
                let (skipped, taken) = (rng.usize(..=around.len()), rng.usize(..=around.len()));
                let run = around.iter().cycle().skip(skipped).take(taken);
                Step::ExpandVertex(
                    vertex,
                    at,
                    run.copied().filter(|_| rng.u8(..8) > 0).collect(),
                )
            }
            (1..=3, Some(&other)) => {
                Step::ContractEdge((vertex, other), [vertex, other, at, at][rng.usize(..4)])
            }
            _ => Step::MoveVertex(vertex, at),
        }
    }

    /// A chain that mostly avoids the map, and often comes back to its own points.
    fn chain(&self, rng: &mut Rng, plane: &Plane) -> Step {
        let mut spots = vec![self.site(rng)];
        for _ in 0..rng.u8(1..7) {
            let (last, mut next) = (spots[spots.len() - 1], spots[0]);
            for _ in 0..4 {
                next = match rng.u8(..4) {
                    0 if spots.len() > 2 => *rng.choice(&spots).unwrap(),
                    _ => near(rng, last, |rng| self.site(rng)),
                };
                if plane.is_clear((last, next)) && !spots.iter().rev().take(2).any(|&s| s == next) {
                    break;
                }
            }
            spots.push(next);
        }
        Step::InsertChain(spots)
    }

    /// A vertex, the middle of an edge, a point in line with two vertices, or one near a site.
    pub fn probe(&self, rng: &mut Rng, plane: &Plane) -> Spot {
        let (a, b) = (self.site(rng), self.site(rng));
        match (rng.u8(..8), rng.choice(plane.edges())) {
            (0, Some(&(a, b))) => {
                if rng.bool() {
                    a
                } else {
                    b
                }
            }
            (1, Some(&(a, b))) => ((a.0 + b.0) / 2, (a.1 + b.1) / 2),
            (2, Some(&(a, b))) => (2 * a.0 - b.0, 2 * a.1 - b.1),
            (3, _) => ((a.0 + b.0) / 2, (a.1 + b.1) / 2),
            _ => (a.0 + rng.i64(-2..=2), a.1 + rng.i64(-2..=2)),
        }
    }

    /// Two locations, two rays and a path.
    pub fn queries(&self, rng: &mut Rng, twin: &Twin) -> [Step; 5] {
        let [a, b, c, d, e, from, to] = [(); 7].map(|()| self.probe(rng, &twin.plane));
        let nonzero = |direction: Spot| {
            if direction == (0, 0) {
                (0, 1)
            } else {
                direction
            }
        };
        let face = match (rng.u8(..6), rng.choice(twin.plane.spokes(from))) {
            (0, _) => Some(rng.usize(..twin.faces.count())),
            (1 | 2, Some(spoke)) => twin.faces.left_of(spoke),
            (1, None) => Some(twin.faces.around(from)),
            _ => None,
        };
        [
            Step::Locate(a),
            Step::Locate(b),
            Step::Shoot(c, nonzero((rng.i64(-2..=2), rng.i64(-2..=2)))),
            Step::Shoot(d, nonzero(minus(e, d))),
            Step::Path(face, from, to),
        ]
    }
}

/// A walk over distinct edges from a vertex that has some.
fn trail(rng: &mut Rng, plane: &Plane, start: Spot) -> Vec<Spot> {
    let (mut spots, mut walked) = (vec![start], Vec::new());
    for _ in 0..rng.u8(1..8) {
        let last = spots[spots.len() - 1];
        let is_new = |&&next: &&Spot| !walked.contains(&undirected((last, next)));
        let onward: Vec<_> = plane.neighbours(last).iter().filter(is_new).collect();
        if let Some(&next) = rng.choice(onward) {
            walked.push(undirected((last, next)));
            spots.push(next);
        }
    }
    spots
}

/// The nearest to `from` of a few draws, so that both short and long edges are common.
fn near(rng: &mut Rng, from: Spot, draw: impl Fn(&mut Rng) -> Spot) -> Spot {
    let draws = 1 << rng.u8(..5);
    let gap = |p: &Spot| (*p == from, (p.0 - from.0).abs() + (p.1 - from.1).abs());
    (0..draws).map(|_| draw(rng)).min_by_key(gap).unwrap()
}

/// Thirty points. Most lie, but for rounding, on the line through two earlier ones, and a few very far along it.
pub fn nearly_in_line(rng: &mut Rng) -> Vec<Point> {
    let mut points = vec![Point::new(rng.f64(), rng.f64()), Point::new(0.0, 0.0)];
    while points.len() < 30 {
        let [a, b] = [(); 2].map(|()| *rng.choice(&points).unwrap());
        let share = (3.0 * rng.f64() - 1.0) * if rng.u8(..30) == 0 { 1e4 } else { 1.0 };
        let point = match rng.u8(..8) {
            0 => Point::new(rng.f64(), rng.f64()),
            _ => Point::new(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)),
        };
        points.extend((!points.contains(&point)).then_some(point));
    }
    rng.shuffle(&mut points);
    points
}

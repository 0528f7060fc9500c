//! Families of maps that defeat grids, box trees and walks through triangulations.
//!
//! The work-count tests and the benchmark share this file, so it does not use the library.

use std::f64::consts::TAU;

use fastrand::Rng;

pub type Xy = [f64; 2];

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Locate(Xy),
    /// From an origin in a direction.
    Shoot(Xy, Xy),
    Distance(Xy, Xy),
    /// Inserts an edge between two vertices, and removes it again.
    Chord(Xy, Xy),
    /// Attaches a vertex to the tip of a chain that starts at the scene's first point.
    Attach(Xy),
    /// Detaches the tip of that chain.
    Detach,
}

/// A connected map, and legal operations that together leave it as it was.
pub struct Scene {
    pub points: Vec<Xy>,
    /// Indices into `points`.
    pub edges: Vec<[usize; 2]>,
    pub operations: Vec<Operation>,
}

/// Makes a scene of about the given numbers of vertices and of operations.
pub type Generator = fn(usize, usize, &mut Rng) -> Scene;

pub const FAMILIES: [(&str, Generator); 9] = [
    ("corridor-ray", corridor_rays),
    ("corridor-edge", corridor_edges),
    ("zigzag-distance", zigzag),
    ("spiral-distance", spiral),
    ("comb-locate", comb),
    ("convex-chord", convex),
    ("star-edge", star_edges),
    ("star-query", star_queries),
    ("chain-growth", chain),
];

impl Scene {
    pub fn ring(points: Vec<Xy>, operations: Vec<Operation>) -> Self {
        let edges = (0..points.len())
            .map(|i| [i, (i + 1) % points.len()])
            .collect();
        Scene {
            points,
            edges,
            operations,
        }
    }

    pub fn segments(&self) -> Vec<[Xy; 2]> {
        self.edges
            .iter()
            .map(|ends| ends.map(|end| self.points[end]))
            .collect()
    }
}

fn polar(radius: f64, turns: f64) -> Xy {
    let (sin, cos) = (turns * TAU).sin_cos();
    [radius * cos, radius * sin]
}

/// The ring between two walls that run the same way.
fn between(length: usize, right: impl Fn(f64) -> Xy, left: impl Fn(f64) -> Xy) -> Vec<Xy> {
    let steps = || (0..length).map(|i| i as f64);
    steps().map(right).chain(steps().rev().map(left)).collect()
}

/// The number of vertices across each end of the corridor.
const DOORS: usize = 8;

/// The walls are rough, and so near the diagonal that it meets the box of every edge. The ring
/// is the lower wall, the far end, the upper wall and the near end.
fn corridor(vertices: usize, rng: &mut Rng) -> Vec<Xy> {
    let length = vertices / 2 - DOORS;
    let mut wall = |sign: f64| -> Vec<Xy> {
        let point = |i: usize| [i as f64, i as f64 + sign * (0.1 + 0.2 * rng.f64())];
        (0..length).map(point).collect()
    };
    let end = |x: f64| (0..DOORS).map(move |i| [x, x - 0.07 + 0.02 * i as f64]);
    let (lower, upper) = (wall(-1.0).into_iter(), wall(1.0).into_iter());
    (lower.chain(end(length as f64)))
        .chain(end(-1.0).chain(upper).rev())
        .collect()
}

/// Rays from the first tenth of the corridor to its far end.
fn corridor_rays(vertices: usize, count: usize, rng: &mut Rng) -> Scene {
    let points = corridor(vertices, rng);
    let length = (vertices / 2 - DOORS) as f64;
    let ray = |_| {
        let x = 0.1 * length * rng.f64();
        let [near, far] = [(); 2].map(|()| 0.1 * rng.f64() - 0.05);
        Operation::Shoot([x, x + near], [length - x, length - x + far - near])
    };
    Scene::ring(points, (0..count).map(ray).collect())
}

/// Edges from end to end. An edge across follows each, so that none finds its way prepared.
fn corridor_edges(vertices: usize, count: usize, rng: &mut Rng) -> Scene {
    let points = corridor(vertices, rng);
    let (size, length) = (points.len(), vertices / 2 - DOORS);
    let chord = |i: usize| {
        let (from, to) = if i.is_multiple_of(2) {
            (size - 1 - rng.usize(..DOORS), length + rng.usize(..DOORS))
        } else {
            let step = rng.usize(..length);
            (step, size - DOORS - 1 - step)
        };
        Operation::Chord(points[from], points[to])
    };
    let operations = (0..count).map(chord).collect();
    Scene::ring(points, operations)
}

fn distances(count: usize, mut place: impl FnMut() -> Xy) -> Vec<Operation> {
    (0..count)
        .map(|_| Operation::Distance(place(), place()))
        .collect()
}

/// A path turns left and right in turn, at every other vertex.
fn zigzag(vertices: usize, count: usize, rng: &mut Rng) -> Scene {
    let floor = |x: f64| x % 2.0 * 4.0;
    let points = between(vertices / 2, |x| [x, floor(x)], |x| [x, floor(x) + 1.0]);
    let place = || {
        [
            rng.usize(..vertices / 2 - 1) as f64 + 0.5,
            2.1 + 0.8 * rng.f64(),
        ]
    };
    Scene::ring(points, distances(count, place))
}

/// A path always turns the same way, through thousands of revolutions.
fn spiral(vertices: usize, count: usize, rng: &mut Rng) -> Scene {
    let at = |step: f64, out: f64| polar(2.0 + step / 32.0 + out, step % 32.0 / 32.0);
    let points = between(vertices / 2, |step| at(step, 0.5), |step| at(step, 0.0));
    let place = || at(rng.usize(1..vertices / 2 - 1) as f64, 0.1 + 0.3 * rng.f64());
    Scene::ring(points, distances(count, place))
}

/// Slanted teeth as long as the comb is wide, so that no cell or box holds few of them.
fn comb(vertices: usize, count: usize, rng: &mut Rng) -> Scene {
    let teeth = vertices / 4;
    let width = 2.0 * teeth as f64;
    let tooth = |i: usize| {
        let x = 2.0 * i as f64;
        [
            [x, 0.0],
            [x + width, width],
            [x + width + 1.0, width],
            [x + 1.0, 0.0],
        ]
    };
    let back = [[width, -1.0], [-1.0, -1.0]];
    let points = (0..teeth).flat_map(tooth).chain(back).collect();
    let locate = |_| {
        let height = width * rng.f64();
        Operation::Locate([width * rng.f64() + height, height])
    };
    Scene::ring(points, (0..count).map(locate).collect())
}

/// Any triangulation of a convex polygon has many diagonals across some chord.
fn convex(vertices: usize, count: usize, rng: &mut Rng) -> Scene {
    let corner = |i: usize| polar(1000.0, (i % vertices) as f64 / vertices as f64);
    let chord = |_| {
        let from = rng.usize(..vertices);
        Operation::Chord(corner(from), corner(from + rng.usize(2..vertices - 1)))
    };
    Scene::ring(
        (0..vertices).map(corner).collect(),
        (0..count).map(chord).collect(),
    )
}

/// Spokes from one hub, each with a hook whose tip sees the hub. Hooks have the even indices.
pub fn star(vertices: usize) -> Scene {
    let rim = (1..=vertices).map(|i| polar(1000.0, i as f64 / vertices as f64));
    Scene {
        points: [[0.0, 0.0]].into_iter().chain(rim).collect(),
        edges: (1..vertices)
            .step_by(2)
            .flat_map(|i| [[0, i], [i, i + 1]])
            .collect(),
        operations: Vec::new(),
    }
}

fn star_edges(vertices: usize, count: usize, rng: &mut Rng) -> Scene {
    let mut scene = star(vertices);
    let chord = |_| Operation::Chord([0.0, 0.0], scene.points[2 * rng.usize(1..=vertices / 2)]);
    scene.operations = (0..count).map(chord).collect();
    scene
}

/// Locations, rays and distances among the spokes. Some locations and rays are at the hub; a
/// path from there has a bound of its own.
fn star_queries(vertices: usize, count: usize, rng: &mut Rng) -> Scene {
    let query = |i: usize| {
        let [from, to] = [(); 2].map(|()| polar(1.0 + 1100.0 * rng.f64(), rng.f64()));
        let from = if i.is_multiple_of(4) && i % 3 < 2 {
            [0.0, 0.0]
        } else {
            from
        };
        match i % 3 {
            0 => Operation::Locate(from),
            1 => Operation::Shoot(from, to),
            _ => Operation::Distance(from, to),
        }
    };
    let operations = (0..count).map(query).collect();
    Scene {
        operations,
        ..star(vertices)
    }
}

/// A parabola grown from its end and taken back, the worst order for a tree that is not
/// rebalanced. There are two operations a vertex, whatever the count.
fn chain(vertices: usize, _count: usize, _rng: &mut Rng) -> Scene {
    let point = |i: usize| [i as f64, (i as f64).powi(2) / vertices as f64];
    let growth = (2..vertices).map(|i| Operation::Attach(point(i)));
    Scene {
        points: vec![point(1), point(0)],
        edges: vec![[0, 1]],
        operations: growth
            .chain((2..vertices).map(|_| Operation::Detach))
            .collect(),
    }
}

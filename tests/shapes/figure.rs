//! Shapes in integers, and what a map of them must look like, by brute force.

use std::collections::BTreeSet;

use fastrand::Rng;
use taut::{Map, Point, Shape, ShapeKind};

use crate::support::oracle::{Segment, Spot, cross, crosses, dot, is_within, minus, norm, side};
use crate::support::workload::seeds;

/// Near this, the doubles are the integers, so crossings are rounded as coarsely as can be.
pub const COARSE: f64 = (3u64 << 51) as f64;

pub fn point((x, y): Spot, shift: f64) -> Point {
    Point::new(x as f64 + shift, y as f64 + shift)
}

#[derive(Clone, Debug)]
pub struct Figure {
    pub kind: ShapeKind,
    pub parts: Vec<Vec<Spot>>,
    pub label: u64,
}

impl Figure {
    /// Mostly polygons, with repeated points and collapsed rings among them.
    pub fn random(rng: &mut Rng, mut spot: impl FnMut(&mut Rng) -> Spot) -> Self {
        let kind = match rng.u32(..8) {
            0 => ShapeKind::Points,
            1 | 2 => ShapeKind::Polyline,
            _ => ShapeKind::Polygon,
        };
        let count = if rng.u32(..4) == 0 { 2 } else { 1 };
        let part = |_| (0..rng.u32(1..6)).map(|_| spot(rng)).collect();
        let parts = (0..count).map(part).collect();
        let label = rng.u64(1..);
        Figure { kind, parts, label }
    }

    pub fn shape(&self, shift: f64) -> Shape {
        let place = |part: &Vec<Spot>| {
            part.iter()
                .map(|&spot| point(spot, shift))
                .collect::<Vec<_>>()
        };
        Shape::new(self.kind, self.parts.iter().map(place), self.label).unwrap()
    }

    /// Each point is also listed as a segment of no length.
    pub fn segments(&self) -> Vec<Segment> {
        let mut segments = Vec::new();
        for part in &self.parts {
            segments.extend(part.iter().map(|&spot| (spot, spot)));
            if self.kind != ShapeKind::Points {
                segments.extend(part.windows(2).map(|pair| (pair[0], pair[1])));
            }
            if self.kind == ShapeKind::Polygon {
                segments.push((part[part.len() - 1], part[0]));
            }
        }
        segments
    }

    /// The even-odd test, for a point that is not on the outline.
    pub fn covers(&self, at: Spot) -> bool {
        let passes_below =
            |&&(a, b): &&Segment| (a < at) != (b < at) && side(a.min(b), a.max(b), at) > 0;
        self.kind == ShapeKind::Polygon
            && self.segments().iter().filter(passes_below).count() % 2 == 1
    }

    pub fn passes(&self, at: Spot) -> bool {
        let holds = |&segment: &Segment| segment.0 == at || is_within(segment, at);
        self.segments().iter().any(holds)
    }

    pub fn distance(&self, at: Spot) -> f64 {
        let from = |&(a, b): &Segment| {
            if dot(minus(at, a), minus(b, a)) > 0 && dot(minus(at, b), minus(a, b)) > 0 {
                cross(minus(b, a), minus(at, a)).abs() as f64 / norm(minus(b, a))
            } else {
                norm(minus(at, a))
            }
        };
        self.segments()
            .iter()
            .map(from)
            .fold(f64::INFINITY, f64::min)
    }
}

type Bits = [u64; 2];

fn bits(point: Point) -> Bits {
    [point.x + 0.0, point.y + 0.0].map(f64::to_bits)
}

/// The vertices and the undirected edges of a map.
#[derive(Debug, Default, PartialEq)]
pub struct Drawing {
    vertices: BTreeSet<Bits>,
    pub edges: BTreeSet<[Bits; 2]>,
}

impl Drawing {
    pub fn of(map: &Map) -> Self {
        let place = |vertex| map.vertex_point(vertex).unwrap();
        let mut drawing = Drawing::default();
        drawing.vertices.extend(map.vertices().map(place).map(bits));
        for edge in map.edges() {
            drawing.add_edge(map.edge_ends(edge).unwrap().map(place));
        }
        drawing
    }

    /// The exact arrangement with its crossings rounded. They must be far more than an ulp apart.
    pub fn noded(segments: &[Segment]) -> Self {
        let mut drawing = Drawing::default();
        for &(a, b) in segments {
            let mut path = vec![point(a, 0.0), point(b, 0.0)];
            for &(c, d) in segments {
                let touching = [c, d].into_iter().filter(|&end| is_within((a, b), end));
                path.extend(touching.map(|end| point(end, 0.0)));
                if crosses((a, b), (c, d)) {
                    let (slant, reach) = (
                        cross(minus(b, a), minus(d, c)),
                        cross(minus(c, a), minus(d, c)),
                    );
                    // Both integers are doubles, so their quotient is correctly rounded.
                    let mix = |from: i64, to: i64| {
                        (from * slant + (to - from) * reach) as f64 / slant as f64
                    };
                    path.push(Point::new(mix(a.0, b.0), mix(a.1, b.1)));
                }
            }
            path.sort_by(|p, q| (p.x, p.y).partial_cmp(&(q.x, q.y)).unwrap());
            path.dedup();
            drawing.vertices.extend(path.iter().copied().map(bits));
            path.windows(2)
                .for_each(|pair| drawing.add_edge([pair[0], pair[1]]));
        }
        drawing
    }

    fn add_edge(&mut self, ends: [Point; 2]) {
        let [a, b] = ends.map(bits);
        self.edges.insert([a.min(b), a.max(b)]);
    }
}

/// Each edge as users see it: its ends in order, and its value.
pub fn valued_edges(map: &Map) -> BTreeSet<([Bits; 2], u64)> {
    let describe = |edge| {
        let ends = map.edge_ends(edge).unwrap();
        let ends = ends.map(|vertex| bits(map.vertex_point(vertex).unwrap()));
        (ends, map.edge_value(edge).unwrap())
    };
    map.edges().map(describe).collect()
}

/// All that a refused call must leave alone, ids included.
pub fn state(map: &Map) -> String {
    let vertices: Vec<_> = map
        .vertices()
        .map(|v| (v, map.vertex_point(v), map.vertex_shapes(v)))
        .collect();
    let edges: Vec<_> = map.edges().map(|e| (e, map.edge_shapes(e))).collect();
    let faces: Vec<_> = map.faces().map(|f| (f, map.face_shapes(f))).collect();
    let shapes: Vec<_> = map.shapes().map(|s| (s, map.shape(s))).collect();
    format!(
        "{vertices:?} {edges:?} {faces:?} {shapes:?} {:?}",
        valued_edges(map)
    )
}

/// Runs a test with each seed, and names the one that fails.
pub fn for_seeds(count: u64, test: impl Fn(&mut Rng) + std::panic::RefUnwindSafe) {
    for seed in seeds(count) {
        let outcome = std::panic::catch_unwind(|| test(&mut Rng::with_seed(seed)));
        assert!(outcome.is_ok(), "failed with the seed {seed}");
    }
}

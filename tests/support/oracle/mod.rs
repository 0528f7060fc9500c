//! The geometric rules by brute force in integers. Nothing here comes from the library.

mod faces;
mod path;
mod ray;

use std::cmp::Ordering;
use std::collections::BTreeMap;

pub use faces::{Faces, UNBOUNDED};
pub use path::polyline_length;

/// A point or a direction. Every test below is exact for coordinates under 2^30.
pub type Spot = (i64, i64);
/// A segment; where the order matters, its left side.
pub type Segment = (Spot, Spot);

pub fn minus(a: Spot, b: Spot) -> Spot {
    (a.0 - b.0, a.1 - b.1)
}

pub fn cross(u: Spot, v: Spot) -> i64 {
    u.0 * v.1 - u.1 * v.0
}

pub fn dot(u: Spot, v: Spot) -> i64 {
    u.0 * v.0 + u.1 * v.1
}

pub fn norm(u: Spot) -> f64 {
    (dot(u, u) as f64).sqrt()
}

/// 1 if `c` is left of the line from `a` to `b`, -1 if right, 0 if on it.
pub fn side(a: Spot, b: Spot, c: Spot) -> i64 {
    cross(minus(b, a), minus(c, a)).signum()
}

/// Whether `p` is on the segment and is not one of its ends.
pub fn is_within((a, b): Segment, p: Spot) -> bool {
    side(a, b, p) == 0 && dot(minus(a, p), minus(b, p)) < 0
}

/// Whether the segments meet in one point that is an end of neither.
pub fn crosses((a, b): Segment, (c, d): Segment) -> bool {
    side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0
}

/// The one spelling of a segment whose direction does not matter.
pub fn undirected((a, b): Segment) -> Segment {
    (a.min(b), a.max(b))
}

/// Orders directions counter-clockwise from the positive x axis.
pub fn by_angle(u: Spot, v: Spot) -> Ordering {
    let is_lower = |(x, y): Spot| (y, x) < (0, 0);
    is_lower(u).cmp(&is_lower(v)).then(0.cmp(&cross(u, v)))
}

/// A vertex or an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Element {
    Vertex(Spot),
    Edge(Segment),
}

/// A planar map. Its edits check nothing: ask [`Plane::obstacles`] first.
#[derive(Clone, Debug, Default)]
pub struct Plane {
    /// Each vertex's neighbours, in the order of [`by_angle`].
    neighbours: BTreeMap<Spot, Vec<Spot>>,
    /// Undirected and sorted.
    edges: Vec<Segment>,
}

impl Plane {
    pub fn from_segments(segments: &[Segment]) -> Self {
        let mut plane = Plane::default();
        segments.iter().for_each(|&segment| plane.add(segment));
        plane
    }

    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Spot> {
        self.neighbours.keys().copied()
    }

    pub fn edges(&self) -> &[Segment] {
        &self.edges
    }

    pub fn has_vertex(&self, at: Spot) -> bool {
        self.neighbours.contains_key(&at)
    }

    pub fn has_edge(&self, edge: Segment) -> bool {
        self.edges.binary_search(&undirected(edge)).is_ok()
    }

    /// Counter-clockwise.
    pub fn neighbours(&self, vertex: Spot) -> &[Spot] {
        &self.neighbours[&vertex]
    }

    /// Adds whichever of the segment and its ends are missing. One of no length is a vertex.
    pub fn add(&mut self, (a, b): Segment) {
        for (from, to) in [(a, b), (b, a)] {
            let around = self.neighbours.entry(from).or_default();
            if from != to && !around.contains(&to) {
                around.push(to);
                around.sort_by(|&p, &q| by_angle(minus(p, from), minus(q, from)));
            }
        }
        let edge = undirected((a, b));
        if let (true, Err(slot)) = (a != b, self.edges.binary_search(&edge)) {
            self.edges.insert(slot, edge);
        }
    }

    pub fn remove_edge(&mut self, (a, b): Segment) {
        for (from, to) in [(a, b), (b, a)] {
            self.neighbours.get_mut(&from).unwrap().retain(|&p| p != to);
        }
        self.edges.retain(|&edge| edge != undirected((a, b)));
    }

    /// Removes the vertex with its edges.
    pub fn remove_vertex(&mut self, vertex: Spot) {
        for other in self.neighbours(vertex).to_vec() {
            self.remove_edge((vertex, other));
        }
        self.neighbours.remove(&vertex);
    }

    pub fn element_at(&self, at: Spot) -> Option<Element> {
        if self.has_vertex(at) {
            return Some(Element::Vertex(at));
        }
        let edge = self.edges.iter().find(|&&edge| is_within(edge, at));
        edge.copied().map(Element::Edge)
    }

    /// The edges that the segment crosses and the vertices that it passes through.
    pub fn obstacles(&self, segment: Segment) -> impl Iterator<Item = Element> {
        let edges = self.edges.iter().filter(move |&&e| crosses(segment, e));
        let vertices = self.vertices().filter(move |&v| is_within(segment, v));
        (edges.copied().map(Element::Edge)).chain(vertices.map(Element::Vertex))
    }

    pub fn is_clear(&self, segment: Segment) -> bool {
        self.obstacles(segment).next().is_none()
    }

    /// The edge sides that bound the angles around `at`, counter-clockwise: each runs away from
    /// `at` and has its angle on the left. There are none in the open or at an isolated vertex.
    pub fn spokes(&self, at: Spot) -> Vec<Segment> {
        match self.element_at(at) {
            None => Vec::new(),
            Some(Element::Vertex(_)) => self.neighbours(at).iter().map(|&p| (at, p)).collect(),
            Some(Element::Edge((a, b))) => {
                let mut both = vec![(a, b), (b, a)];
                both.sort_by(|s, t| by_angle(minus(s.1, at), minus(t.1, at)));
                both
            }
        }
    }
}

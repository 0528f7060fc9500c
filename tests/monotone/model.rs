//! A drawing as plain lists, with everything worked out by brute force.

use std::collections::{BTreeMap, BTreeSet};

use taut::monotone::Monotone;
use taut::{EdgeId, Location, VertexId};

use crate::support::frame::Frame;
use crate::support::guaranteed;

pub type Spot = (i64, i64);

#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    pub vertices: BTreeMap<VertexId, Spot>,
    /// The lower end first.
    pub edges: BTreeMap<EdgeId, [VertexId; 2]>,
}

pub fn height((x, y): Spot) -> Spot {
    (y, x)
}

pub fn turn(a: Spot, b: Spot, c: Spot) -> i64 {
    ((b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)).signum()
}

fn is_within([a, b]: [Spot; 2], spot: Spot) -> bool {
    turn(a, b, spot) == 0 && height(a) < height(spot) && height(spot) < height(b)
}

impl Model {
    pub fn of(subdivision: &Monotone, frame: Frame) -> Model {
        let spot = |vertex| frame.spot(subdivision.vertex_point(vertex).unwrap());
        let ends = |edge| subdivision.edge_ends(edge).unwrap();
        Model {
            vertices: subdivision.vertices().map(|it| (it, spot(it))).collect(),
            edges: subdivision.edges().map(|it| (it, ends(it))).collect(),
        }
    }

    pub fn segment(&self, edge: EdgeId) -> [Spot; 2] {
        self.edges[&edge].map(|end| self.vertices[&end])
    }

    /// Whether this is a monotone subdivision whose edges all rise.
    pub fn is_valid(&self) -> bool {
        let segments: Vec<_> = self.edges.keys().map(|&it| self.segment(it)).collect();
        let spots: BTreeSet<_> = self.vertices.values().copied().collect();
        let without = |side: usize| {
            let has_edge = |spot: &&Spot| segments.iter().any(|ends| ends[side] == **spot);
            spots.iter().filter(|spot| !has_edge(spot)).count()
        };
        let straddles = |[a, b]: [Spot; 2], [c, d]: [Spot; 2]| turn(a, b, c) * turn(a, b, d) < 0;
        let is_clear = |(index, &ends): (usize, &[Spot; 2])| {
            let clashes =
                |&it: &[Spot; 2]| it == ends || (straddles(it, ends) && straddles(ends, it));
            height(ends[0]) < height(ends[1])
                && !spots.iter().any(|&spot| is_within(ends, spot))
                && !segments[..index].iter().any(clashes)
        };
        spots.len() == self.vertices.len()
            && (without(0), without(1)) == (1, 1)
            && segments.iter().enumerate().all(is_clear)
    }

    /// Counter-clockwise from the leftmost one down.
    pub fn edges_at(&self, vertex: VertexId) -> Vec<EdgeId> {
        let at = self.vertices[&vertex];
        let mut all = Vec::new();
        for side in 0..2 {
            let ending = self.edges.iter().filter(|it| it.1[1 - side] == vertex);
            let mut fan: Vec<_> = ending.map(|it| *it.0).collect();
            fan.sort_by(|&a, &b| 0.cmp(&turn(at, self.segment(a)[side], self.segment(b)[side])));
            all.extend(fan);
        }
        all
    }

    /// The corners of the face on the left of an edge, or on its right, with the face on their left.
    fn ring(&self, first: EdgeId, side: usize) -> Vec<VertexId> {
        let start = (first, self.edges[&first][side]);
        let (mut ring, (mut edge, mut from)) = (Vec::new(), start);
        while ring.is_empty() || (edge, from) != start {
            ring.push(from);
            from = self.edges[&edge][usize::from(self.edges[&edge][0] == from)];
            let round = self.edges_at(from);
            let place = round.iter().position(|&it| it == edge).unwrap();
            edge = round[(place + round.len() - 1) % round.len()];
        }
        let lowest = (0..ring.len()).min_by_key(|&it| height(self.vertices[&ring[it]]));
        ring.rotate_left(lowest.unwrap());
        ring
    }

    /// Compares all that can be read back, and the answer at each of the spots.
    pub fn compare(&self, subdivision: &Monotone, frame: Frame, spots: &[Spot]) {
        assert_eq!(
            subdivision.face_count() + self.vertices.len(),
            self.edges.len() + 2
        );
        for &vertex in self.vertices.keys() {
            assert_eq!(
                subdivision.vertex_edges(vertex).unwrap(),
                self.edges_at(vertex)
            );
        }
        let mut rings = BTreeMap::new();
        for &edge in self.edges.keys() {
            for (side, face) in subdivision
                .edge_faces(edge)
                .unwrap()
                .into_iter()
                .enumerate()
            {
                let traced = || {
                    let ring = self.ring(edge, side);
                    assert_eq!(subdivision.face_ring(face).unwrap(), ring);
                    ring
                };
                let (ring, ends) = (rings.entry(face).or_insert_with(traced), self.edges[&edge]);
                let follows = |it| [ring[it], ring[(it + 1) % ring.len()]];
                assert!((0..ring.len()).any(|it| follows(it) == [ends[side], ends[1 - side]]));
            }
        }
        let outer = subdivision.outer_face();
        rings.remove(&outer);
        assert_eq!(rings.len() + 1, subdivision.faces().count());
        for &spot in spots {
            let encloses = |ring: &[VertexId]| {
                let corner = |it: usize| self.vertices[&ring[it % ring.len()]];
                let is_crossed = |&it: &usize| {
                    let (a, b) = (corner(it), corner(it + 1));
                    (a.1 > spot.1) != (b.1 > spot.1) && (turn(a, b, spot) > 0) == (b.1 > a.1)
                };
                (0..ring.len()).filter(is_crossed).count() % 2 == 1
            };
            let vertex = self.vertices.iter().find(|it| *it.1 == spot);
            let edge = self
                .edges
                .keys()
                .find(|&&it| is_within(self.segment(it), spot));
            let face = rings.iter().find(|it| encloses(it.1));
            let expected = match (vertex, edge) {
                (Some((&vertex, _)), _) => Location::Vertex(vertex),
                (_, Some(&edge)) => Location::Edge(edge),
                _ => Location::Face(face.map_or(outer, |it| *it.0)),
            };
            let locate = || subdivision.locate(frame.point(spot)).unwrap();
            assert_eq!([locate(), guaranteed(locate)], [expected; 2], "at {spot:?}");
        }
    }
}

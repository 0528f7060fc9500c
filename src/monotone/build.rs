//! Loading segments, and checking a subdivision against a fresh load of its edges.

use std::cmp::Ordering;

use super::corners::refuse_descent;
use super::hints::Hints;
use super::tour::{Stop, Tour};
use super::{Elements, Monotone, is_below};
use crate::error::{Error, Result, ensure};
use crate::geom::{Point, orient};
use crate::sweep::{Meeting, find_meetings};
use crate::topology::{Kind, Registry};
use crate::tree::{Forest, NONE, Table, collected, filled, push, with_capacity};
use crate::work;

/// Vertices from the lowest up, and edges by their lower ends and then from left to right.
struct Graph {
    points: Vec<Point>,
    edges: Vec<[u32; 2]>,
    /// For each vertex, its leftmost edge up.
    leftmost_up: Vec<u32>,
    /// For each vertex, its leftmost and rightmost edge down.
    outermost_down: Vec<[u32; 2]>,
}

fn upward_order(a: &Point, b: &Point) -> Ordering {
    Point::new(a.y, a.x).order(Point::new(b.y, b.x))
}

fn refuse_meetings(segments: &[[Point; 2]], points: &[Point]) -> Result<()> {
    let rightwards = |&[a, b]: &[Point; 2]| if a.precedes(b) { [a, b] } else { [b, a] };
    let mut sorted = collected(segments.iter().filter(|[a, b]| a != b).map(rightwards))?;
    work::sort_by_key(&mut sorted, |[from, to]| (from.key(), to.key()))?;
    sorted.dedup();
    find_meetings(&sorted, points, |meeting| match meeting {
        Meeting::Start { .. } => Ok(()),
        Meeting::Crossing([a, b], _) => Err(Error::Crossing {
            segment: sorted[a as usize],
            edge: sorted[b as usize],
        }),
        Meeting::Through(segment, vertex) => Err(Error::ThroughVertex {
            segment: sorted[segment as usize],
            vertex,
        }),
    })
}

impl Graph {
    fn new(segments: &[[Point; 2]]) -> Result<Graph> {
        let mut points = collected(segments.as_flattened().iter().copied())?;
        work::sort_by(&mut points, upward_order)?;
        points.dedup();
        refuse_meetings(segments, &points)?;
        let index = |end: &Point| points.partition_point(|point| is_below(*point, *end)) as u32;
        let mut edges = with_capacity(segments.len())?;
        for (a, b) in segments.iter().map(|[a, b]| (index(a), index(b))) {
            work::checkpoint()?;
            edges.push([a.min(b), a.max(b)]);
        }
        edges.retain(|[lower, upper]| lower != upper);
        let turn = |[a, b, c]: [u32; 3]| {
            orient(points[a as usize], points[b as usize], points[c as usize])
        };
        let by_angle = |a: &[u32; 2], b: &[u32; 2]| turn([a[0], a[1], b[1]]).cmp(&0);
        work::sort_by(&mut edges, |a, b| {
            a[0].cmp(&b[0]).then_with(|| by_angle(a, b))
        })?;
        edges.dedup();

        let mut leftmost_up = filled(points.len(), NONE)?;
        let mut outermost_down = filled(points.len(), [NONE; 2])?;
        for (edge, &[lower, upper]) in edges.iter().enumerate().rev() {
            leftmost_up[lower as usize] = edge as u32;
            for (known, sign) in outermost_down[upper as usize].iter_mut().zip([-1, 1]) {
                if *known == NONE || turn([upper, edges[*known as usize][0], lower]) == sign {
                    *known = edge as u32;
                }
            }
        }
        for (vertex, point) in points.iter().enumerate() {
            let (way, extreme) = if vertex > 0 && outermost_down[vertex][0] == NONE {
                ("down", "lowest")
            } else if vertex + 1 < points.len() && leftmost_up[vertex] == NONE {
                ("up", "highest")
            } else {
                continue;
            };
            return Err(Error::NotMonotone(format!(
                "the vertex {point} has no edge {way}, but is not the {extreme}"
            )));
        }
        Ok(Graph {
            points,
            edges,
            leftmost_up,
            outermost_down,
        })
    }

    /// The number of edges and inner vertices in the right chain that starts with `edge`.
    fn right_chain(&self, mut edge: u32) -> i32 {
        let mut length = -1;
        while edge != NONE {
            length += 2;
            let top = self.edges[edge as usize][1] as usize;
            let goes_on = self.outermost_down[top][0] == edge;
            edge = if goes_on { self.leftmost_up[top] } else { NONE };
        }
        length
    }

    /// Visits the stops of the tour in order.
    fn travel(&self, mut visit: impl FnMut(Kind, u32, [i32; 2])) -> Result<()> {
        let (mut edge, mut faces) = (self.leftmost_up[0], 0);
        visit(Kind::Face, 0, [0, self.right_chain(edge) + 2]);
        visit(Kind::Vertex, 0, [-1; 2]);
        let mut below = Vec::new();
        while edge != NONE {
            work::checkpoint()?;
            visit(Kind::Edge, edge, [-1; 2]);
            push(&mut below, edge as usize)?;
            let top = self.edges[edge as usize][1];
            if self.outermost_down[top as usize][1] == edge {
                visit(Kind::Vertex, top, [-1; 2]);
                edge = self.leftmost_up[top as usize];
                continue;
            }
            // The left chain goes down to an edge that has a neighbour on its right.
            let has_neighbour = |&edge: &usize| {
                (self.edges.get(edge + 1)).is_some_and(|next| next[0] == self.edges[edge][0])
            };
            let lowest = below.iter().rposition(has_neighbour);
            let lowest = lowest.expect("a bounded face has a lowest vertex");
            let left_chain = 2 * (below.len() - lowest) as i32 - 1;
            (edge, faces) = (below[lowest] as u32 + 1, faces + 1);
            below.truncate(lowest);
            visit(Kind::Face, faces, [left_chain, self.right_chain(edge)]);
        }
        visit(Kind::Face, 0, [2 * below.len() as i32 + 1, 0]);
        Ok(())
    }
}

impl Monotone {
    /// Loads at least one segment, in O(n log n). Equal points and repeated segments merge.
    /// Segments that meet anywhere but at their ends are refused.
    pub fn from_segments(segments: &[[Point; 2]]) -> Result<Monotone> {
        if segments.is_empty() {
            let fault = "a monotone subdivision needs a lowest vertex, and there are no segments";
            return Err(Error::NotMonotone(fault.into()));
        }
        Registry::admit(segments.len())?;
        let mut valid = with_capacity(segments.len())?;
        for ends in segments {
            let [from, to] = ends.map(|end| end.validated("a segment's end"));
            valid.push([from?, to?]);
        }
        let graph = Graph::new(&valid)?;
        drop(valid);
        let (vertices, edges) = (graph.points.len(), graph.edges.len());
        let elements = |kind, count| -> Result<Elements> {
            let (ids, stops) = (Registry::new(kind, 0, count)?, Table::filled(count, NONE)?);
            Ok(Elements { ids, stops })
        };
        let mut elements = [
            elements(Kind::Vertex, vertices)?,
            elements(Kind::Edge, edges)?,
            elements(Kind::Face, edges + 2 - vertices)?,
        ];
        let count = 2 * edges as u32 + 3;
        let mut stops = Forest::with_capacity(count as usize)?;
        graph.travel(|kind, slot, steps| {
            let stop = stops.plant(Stop::new(kind, slot, steps));
            elements[kind as usize - Kind::Vertex as usize].stops[slot] = stop;
        })?;
        Ok(Monotone {
            tour: Tour::new(stops, count)?,
            elements,
            hints: Hints::new(&graph.points)?,
            points: Table::new(graph.points)?,
            outer: [0, count - 1],
        })
    }

    /// The full check that edits cannot afford, in O(n log n). It names two edges that meet, or
    /// else a place where the subdivision is not monotone or has been turned inside out.
    pub fn check(&self) -> Result<()> {
        let size = self.vertex_count() + self.edge_count() + self.face_count() + 1;
        let mut order = with_capacity(size)?;
        self.tour.check(|stop| order.push(stop))?;
        ensure!(order.len() == size, "the tour misses an element");
        let mut segments = with_capacity(self.edge_count() + 1)?;
        segments.push([self.point(order[1]); 2]);
        for &stop in &order[1..] {
            let (kind, id) = (self.stop(stop).kind, self.id(stop));
            ensure!(
                self.resolve(kind, id) == Ok(stop),
                "{id} is not in its place"
            );
            if kind == Kind::Edge {
                let [lower, upper] = self.ends(stop);
                refuse_descent(lower, upper)?;
                segments.push([lower, upper]);
            }
        }
        // A drawing has only one tour.
        let graph = Graph::new(&segments)?;
        let (mut stops, mut near, mut is_same) = (order.iter(), graph.points[0], true);
        graph.travel(|kind, slot, steps| {
            let own = stops.next().map(|&stop| self.stop(stop));
            is_same &= own.is_some_and(|own| own.kind == kind && own.steps == steps);
            if let Some(own) = own.filter(|_| is_same && kind == Kind::Vertex) {
                near = self.points[own.slot];
                is_same = near == graph.points[slot as usize];
            }
        })?;
        match is_same && stops.next().is_none() {
            true => Ok(()),
            false => Err(Error::NotMonotone(format!(
                "a face is flat or inside out, beyond the vertex {near}"
            ))),
        }
    }
}

//! The edits of several edges at once. docs/reshape.md has their rules.

use super::{EdgeId, Map, VertexId};
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::map::reshape::{Drag, Rewiring};
use crate::topology::{Registry, edge_of, twin};
use crate::tree::{collected, with_capacity};

impl Map {
    /// Joins each of two points or more to the next, and returns the edges in that order.
    ///
    /// A point where there is no vertex gets one. The chain may come back to a point of its own, and
    /// so close a loop, but must touch nothing between its points, itself included, and has no point
    /// inside an edge. Faces split as in [`Map::insert_edge`]. O(log² n) for each edge.
    pub fn insert_chain(&mut self, points: &[Point]) -> Result<Vec<EdgeId>> {
        self.edit(|map| {
            if points.len() < 2 {
                let size = points.len();
                return invalid(format!("a chain needs 2 points or more, and has {size}"));
            }
            Registry::admit(points.len())?;
            let mut valid = with_capacity(points.len())?;
            for point in points {
                valid.push(point.validated("the chain's point")?);
            }
            map.shapes
                .insert_chain(&mut map.engine, &valid, |engine, edge| {
                    EdgeId(engine.topology().edges.id(edge))
                })
        })
    }

    /// Removes edges that follow one another, and the vertices between them that nothing else
    /// touches. The chain's ends stay. Faces merge as in [`Map::remove_edge`]. O(log² n) an edge.
    pub fn remove_chain(&mut self, edges: &[EdgeId]) -> Result<()> {
        self.edit(|map| {
            let (mut path, sorted) = map.distinct_edges(edges)?;
            let topology = map.engine.topology();
            let Some(&first) = path.first() else {
                return invalid("a chain needs 1 edge or more, and has 0".into());
            };
            let [mut vertex, other] = topology.ends(first);
            if (path.get(1)).is_some_and(|&second| topology.ends(second).contains(&vertex)) {
                vertex = other;
            }
            for half in &mut path {
                *half = map.leaving(vertex, *half)?;
                vertex = topology.target(*half);
            }
            map.shapes.remove_chain(&mut map.engine, &path, &sorted)
        })
    }

    /// Moves a vertex, with the ends of its edges. Only the place where they come to lie must be clear.
    ///
    /// The vertex and its edges keep their ids, values and directions. What lies wholly inside the area
    /// that they sweep changes sides. The faces keep their ids, unless the vertex jumps over a chain
    /// between two of its neighbours. O(log² n) for each of its
    /// edges, and for each old one that a new one crosses.
    pub fn move_vertex(&mut self, vertex: VertexId, to: Point) -> Result<()> {
        self.edit(|map| {
            let (vertex, to) = (map.vertex_slot(vertex)?, to.validated("the vertex")?);
            let plan = Rewiring::moving(map.engine.topology(), vertex, to)?;
            map.shapes.rewire(&mut map.engine, &plan).map(drop)
        })
    }

    /// Moves distinct vertices at once, each to its point, which is how a wall or a room is dragged.
    /// Only the places where they and their edges come to lie must be clear, and they may take each
    /// other's. Ids and values stay, as in [`Map::move_vertex`].
    ///
    /// O(log² n) for each of their edges, and for each old one that a new one crosses; and O(1) for
    /// each side of the faces beside them that lies within their box.
    pub fn move_vertices(&mut self, moves: &[(VertexId, Point)]) -> Result<()> {
        Registry::admit(moves.len())?;
        let (topology, mut valid) = (self.engine.topology(), with_capacity(moves.len())?);
        for &(vertex, to) in moves {
            valid.push((self.vertex_slot(vertex)?, to.validated("the vertex")?));
        }
        valid.sort_unstable_by_key(|&(vertex, _)| vertex);
        if let Some(pair) = valid.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let at = topology.point(pair[0].0);
            return invalid(format!("the vertex {at} is listed twice"));
        }
        valid.retain(|&(vertex, to)| topology.point(vertex) != to);
        match valid[..] {
            [] => Ok(()),
            [(vertex, to)] => self.move_vertex(self.vertex_id(vertex), to),
            _ => {
                let drag = Drag::new(topology, valid)?;
                self.edit(|map| map.shapes.drag(&mut map.engine, &drag))
            }
        }
    }

    /// Adds a vertex and an edge to it from `vertex`, and returns both. The given `edges` of `vertex`
    /// end at the new one instead, and fare as in [`Map::move_vertex`].
    pub fn expand_vertex(
        &mut self,
        vertex: VertexId,
        at: Point,
        edges: &[EdgeId],
    ) -> Result<(VertexId, EdgeId)> {
        self.edit(|map| {
            let (vertex, at) = (map.vertex_slot(vertex)?, at.validated("the vertex")?);
            let (mut halves, _) = map.distinct_edges(edges)?;
            for half in &mut halves {
                *half = map.leaving(vertex, *half)?;
            }
            let plan = Rewiring::expanding(map.engine.topology(), vertex, at, &halves)?;
            let link = map.shapes.rewire(&mut map.engine, &plan)?;
            let half = link.expect("an expansion makes an edge");
            Ok((
                map.vertex_id(map.engine.topology().target(half)),
                map.edge_id(edge_of(half)),
            ))
        })
    }

    /// Removes an edge, and merges its ends into the end `kept`, which comes to lie `at` a point.
    /// That may be where it is.
    ///
    /// If both ends have an edge to one neighbour, that of `kept` remains and the triangle goes.
    /// The other edges fare as in [`Map::move_vertex`].
    pub fn contract_edge(&mut self, edge: EdgeId, kept: VertexId, at: Point) -> Result<()> {
        self.edit(|map| {
            let half = map.leaving(map.vertex_slot(kept)?, map.forward_half(edge)?)?;
            let plan = Rewiring::contracting(&map.engine, half, at.validated("the vertex")?)?;
            map.shapes.rewire(&mut map.engine, &plan).map(drop)
        })
    }

    /// A half of each edge, and the edges' slots in order.
    fn distinct_edges(&self, edges: &[EdgeId]) -> Result<(Vec<u32>, Vec<u32>)> {
        Registry::admit(edges.len())?;
        let mut halves = with_capacity(edges.len())?;
        for &edge in edges {
            halves.push(self.forward_half(edge)?);
        }
        let mut sorted = collected(halves.iter().map(|&half| edge_of(half)))?;
        sorted.sort_unstable();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            let [a, b] = self.engine.topology().segment(2 * pair[0]);
            return invalid(format!("the edge {a}-{b} is listed twice"));
        }
        Ok((halves, sorted))
    }

    /// The half of an edge that leaves a vertex.
    fn leaving(&self, vertex: u32, half: u32) -> Result<u32> {
        let topology = self.engine.topology();
        match topology.ends(half) {
            [from, _] if from == vertex => Ok(half),
            [_, to] if to == vertex => Ok(twin(half)),
            _ => {
                let ([a, b], at) = (topology.segment(half), topology.point(vertex));
                invalid(format!("the edge {a}-{b} has no end at the vertex {at}"))
            }
        }
    }
}

fn invalid<T>(message: String) -> Result<T> {
    Err(Error::InvalidArgument(message))
}

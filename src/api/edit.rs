//! The edits of single vertices and edges.

use super::{EdgeId, Map, VertexId};
use crate::error::{Error, Result};
use crate::geodesic::Place;
use crate::geom::Point;
use crate::topology::{edge_of, twin};

impl Map {
    /// Adds a vertex: an isolated one in a face, or one that splits the edge that it is exactly on,
    /// as [`Map::split_edge`] does. Where there is a vertex already, returns that. O(log² n).
    pub fn insert_vertex(&mut self, at: Point) -> Result<VertexId> {
        self.edit(|map| {
            let at = at.validated("the vertex")?;
            map.shapes.prepare_to_keep(1)?;
            let vertex = match map.engine.place(at) {
                Place::Vertex(vertex) => vertex,
                Place::Edge(half) if map.engine.topology().is_wall(half) => {
                    map.split(edge_of(half), at)?
                }
                place => map.engine.insert_isolated(at, place)?,
            };
            map.shapes.keep(vertex);
            Ok(map.vertex_id(vertex))
        })
    }

    /// Removes an isolated vertex, or one of degree 2 whose neighbours a straight edge can join.
    /// That edge gets the greater of the two old edges' values. Faces change as in
    /// [`Map::split_edge`]. O(log² n).
    pub fn remove_vertex(&mut self, vertex: VertexId) -> Result<()> {
        self.edit(|map| {
            let vertex = map.vertex_slot(vertex)?;
            match map.engine.topology().first_walls(vertex) {
                [None, ..] => map.shapes.remove_isolated(&mut map.engine, vertex),
                [Some(first), Some(second), None] => {
                    let edges = &map.engine.topology().edges;
                    let value = edges
                        .value(edge_of(first))
                        .max(edges.value(edge_of(second)));
                    if let Some(merged) = map
                        .shapes
                        .straighten(&mut map.engine, [twin(first), second])?
                    {
                        map.engine.set_edge_value(edge_of(merged), value);
                    }
                    Ok(())
                }
                _ => Err(map.wrong_degree(vertex, "0 or 2")),
            }
        })
    }

    /// Joins two vertices. Refused if the edge exists, is a loop, or touches anything between its ends.
    ///
    /// If that splits a face, the unbounded part keeps the id; otherwise the part with more sides
    /// of edges does, and on a tie the one on the left. O(log² n).
    pub fn insert_edge(&mut self, from: VertexId, to: VertexId) -> Result<EdgeId> {
        self.edit(|map| {
            let ends = [map.vertex_slot(from)?, map.vertex_slot(to)?];
            let half = map.shapes.insert_edge(&mut map.engine, ends)?;
            Ok(map.edge_id(edge_of(half)))
        })
    }

    /// Removes an edge; its ends stay. Of two faces that merge, the one that keeps its id is chosen
    /// as in [`Map::insert_edge`]. O(log² n).
    pub fn remove_edge(&mut self, edge: EdgeId) -> Result<()> {
        self.edit(|map| {
            let edge = map.edge_slot(edge)?;
            map.shapes.remove_edge(&mut map.engine, edge)
        })
    }

    /// Replaces an edge by two through a new vertex, on the edge or off it. Both get its value.
    /// Whatever lies wholly inside the bend changes sides. The faces on both sides keep their ids,
    /// unless that is a chain between the edge's ends: then one face goes and another comes.
    /// Refused if a new edge would touch anything. O(log² n).
    pub fn split_edge(&mut self, edge: EdgeId, at: Point) -> Result<VertexId> {
        self.edit(|map| {
            let vertex = map.split(map.edge_slot(edge)?, at.validated("the vertex")?)?;
            Ok(map.vertex_id(vertex))
        })
    }

    fn split(&mut self, edge: u32, at: Point) -> Result<u32> {
        let value = self.engine.topology().edges.value(edge);
        let parts = self.shapes.split(&mut self.engine, edge, at)?;
        for part in parts {
            self.engine.set_edge_value(edge_of(part), value);
        }
        Ok(self.engine.topology().origin(parts[1]))
    }

    /// Adds a vertex and an edge to it, which must touch nothing else. O(log² n).
    pub fn attach_vertex(&mut self, from: VertexId, at: Point) -> Result<(VertexId, EdgeId)> {
        self.edit(|map| {
            let from = map.vertex_slot(from)?;
            map.shapes.prepare_to_keep(1)?;
            let half = map.engine.attach(from, at.validated("the vertex")?)?;
            map.shapes.keep(from);
            Ok((
                map.vertex_id(map.engine.topology().target(half)),
                map.edge_id(edge_of(half)),
            ))
        })
    }

    /// Removes a vertex of degree 1 together with its edge. O(log² n).
    pub fn detach_vertex(&mut self, vertex: VertexId) -> Result<()> {
        self.edit(|map| {
            let vertex = map.vertex_slot(vertex)?;
            match map.engine.topology().first_walls(vertex) {
                [Some(only), None, _] => map.shapes.detach(&mut map.engine, only),
                _ => Err(map.wrong_degree(vertex, "1")),
            }
        })
    }

    /// Sets the value that the user keeps on a vertex. It starts as 0.
    pub fn set_vertex_value(&mut self, vertex: VertexId, value: u64) -> Result<()> {
        self.edit(|map| {
            map.engine.set_vertex_value(map.vertex_slot(vertex)?, value);
            Ok(())
        })
    }

    /// Sets the value that the user keeps on an edge, and on the other pieces of a plain edge that
    /// shapes have split. It starts as 0.
    pub fn set_edge_value(&mut self, edge: EdgeId, value: u64) -> Result<()> {
        self.edit(|map| {
            let edge = map.edge_slot(edge)?;
            map.shapes.set_edge_value(&mut map.engine, edge, value)
        })
    }

    fn wrong_degree(&self, vertex: u32, needed: &'static str) -> Error {
        let topology = self.engine.topology();
        Error::WrongDegree {
            vertex: topology.point(vertex),
            degree: topology.degree(vertex),
            needed,
        }
    }
}

//! A map and the oracle, edited together. Every method panics where they disagree.

mod edits;
mod face_ids;
mod queries;
mod read_back;
mod reshape;

use std::collections::{BTreeMap, BTreeSet};

use taut::{EdgeId, FaceId, Location, Map, VertexId};

use super::frame::Frame;
use super::oracle::{Element, Faces, Plane, Segment, Spot, undirected};

/// What must stay true of a vertex for as long as it lives.
#[derive(Clone, Copy, Debug, PartialEq)]
struct VertexRecord {
    id: VertexId,
    value: u64,
}

/// What must stay true of an edge for as long as it lives.
#[derive(Clone, Copy, Debug, PartialEq)]
struct EdgeRecord {
    id: EdgeId,
    value: u64,
    directed: Segment,
}

/// The ids of a map's elements, by where they are.
#[derive(Clone, Debug, Default, PartialEq)]
struct Records {
    vertices: BTreeMap<Spot, VertexRecord>,
    edges: BTreeMap<Segment, EdgeRecord>,
    /// By the oracle's face number.
    faces: Vec<FaceId>,
}

impl Records {
    fn ids(&self) -> BTreeSet<u64> {
        let vertices = self.vertices.values().map(|vertex| vertex.id.0);
        let edges = self.edges.values().map(|edge| edge.id.0);
        let faces = self.faces.iter().map(|face| face.0);
        vertices.chain(edges).chain(faces).collect()
    }
}

pub struct Twin {
    pub frame: Frame,
    pub map: Map,
    pub plane: Plane,
    pub faces: Faces,
    records: Records,
    /// The ids that have ended.
    retired: BTreeSet<u64>,
}

impl Twin {
    pub fn new(frame: Frame) -> Self {
        Twin::adopt(frame, Map::new().unwrap(), Plane::default())
    }

    /// Pairs a map with the plane that it must equal.
    pub fn adopt(frame: Frame, map: Map, plane: Plane) -> Self {
        let mut twin = Twin {
            frame,
            map,
            faces: plane.faces(),
            plane,
            records: Records::default(),
            retired: BTreeSet::new(),
        };
        twin.records = twin.read_back();
        twin
    }

    pub fn vertex_id(&self, at: Spot) -> VertexId {
        self.records.vertices[&at].id
    }

    pub fn edge_id(&self, edge: Segment) -> EdgeId {
        self.records.edges[&undirected(edge)].id
    }

    pub fn face_id(&self, face: usize) -> FaceId {
        self.records.faces[face]
    }

    pub fn location(&self, element: Element) -> Location {
        match element {
            Element::Vertex(at) => Location::Vertex(self.vertex_id(at)),
            Element::Edge(edge) => Location::Edge(self.edge_id(edge)),
        }
    }
}

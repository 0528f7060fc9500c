//! The engine: edits that keep the topology, the triangulation and the index in step.

mod bridges;
mod build;
mod check;
mod corners;
mod edit;
mod follower;
mod journal;
mod moorings;
mod position;
pub(crate) mod reshape;
mod rings;
mod steps;
mod tidy;
mod touching;
mod trace;
mod vicinity;

pub(crate) use build::{FRAME_EDGES, Layout};
pub(crate) use edit::FaceChange;
pub(crate) use follower::{Event, Follower};
pub(crate) use journal::Bookmark;
pub(crate) use touching::Touch;

use crate::geodesic::Forest;
use crate::locate::{EdgeIndex, Grid};
use crate::sweep::Sides;
use crate::topology::{FaceShortcuts, Registry, Topology};
use crate::tree::{Table, rewind};

/// A planar map, addressed by slot. Callers pass validated points and slots that are in use.
///
/// Its bridges form a tree over the components and the frame. So each has one face on both sides,
/// and each face of the map is one ring.
#[derive(Clone, Debug)]
pub(crate) struct Subdivision {
    forest: Forest,
    index: EdgeIndex,
    /// Whether room has been made for a whole run of edits.
    is_prepared: bool,
    grid: Grid,
    shortcuts: FaceShortcuts,
    moorings: moorings::Moorings,
    suspects: tidy::Suspects,
    /// Whether each vertex is listed in the grid, as it is between edits if it has no wall.
    isolated: Table<bool>,
    follower: Option<Box<dyn follower::Held>>,
    journal: journal::Journal,
    /// What a bulk load leaves for the mesh of routes, which takes it at once.
    pub(crate) sides: Option<Sides>,
}

rewind!(
    Subdivision,
    parts: [forest, index, grid, shortcuts, moorings, isolated],
    values: [is_prepared, suspects],
    kept: [follower, journal, sides]
);

impl Subdivision {
    #[inline(always)]
    pub(crate) fn forest(&self) -> &Forest {
        &self.forest
    }

    #[inline(always)]
    pub(crate) fn grid(&self) -> &Grid {
        &self.grid
    }

    #[inline(always)]
    pub(crate) fn topology(&self) -> &Topology {
        &self.forest.topology
    }

    /// Those of the vertices, the edges and the faces.
    pub(crate) fn registries(&mut self) -> [&mut Registry; 3] {
        let topology = &mut self.forest.topology;
        [
            &mut topology.vertices,
            &mut topology.edges,
            &mut topology.faces,
        ]
    }

    pub(crate) fn set_vertex_value(&mut self, vertex: u32, value: u64) {
        self.forest.topology.vertices.set_value(vertex, value);
    }

    pub(crate) fn set_edge_value(&mut self, edge: u32, value: u64) {
        self.forest.topology.edges.set_value(edge, value);
    }

    pub(crate) fn set_face_value(&mut self, face: u32, value: u64) {
        self.forest.topology.faces.set_value(face, value);
    }

    /// Turns a wall so that users see it run the way of `half`.
    pub(crate) fn set_forward(&mut self, half: u32) {
        self.forest.topology.set_forward(half);
    }

    /// The sides of walls round a face.
    pub(crate) fn wall_count(&self, face: u32) -> u32 {
        let (sides, bridges) = self.forest.ring_size(face);
        sides - bridges
    }

    /// A face has holes exactly when it has bridges.
    pub(crate) fn has_holes(&self, face: u32) -> bool {
        self.forest.ring_size(face).1 > 0
    }

    /// The face on the left of a half-edge. O(log n).
    #[inline]
    pub(crate) fn face(&self, half: u32) -> u32 {
        self.shortcuts.face(half)
    }
}

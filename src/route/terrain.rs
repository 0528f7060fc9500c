//! A map as one kind of traveller finds it: which edges block, and which faces are barred.

use super::mesh::{Mesh, Side};
use crate::geom::Point;
use crate::locate::Whereabouts;
use crate::map::Subdivision;
use crate::shape::{Filter, Shapes};

#[derive(Clone, Copy)]
pub(crate) struct Terrain<'a> {
    pub(crate) map: &'a Subdivision,
    pub(crate) shapes: &'a Shapes,
    /// Without one, every edge blocks.
    pub(crate) filter: Option<Filter>,
    /// The only face that may be used, if one is named.
    pub(crate) face: Option<u32>,
}

impl Terrain<'_> {
    /// What sets its mesh apart from others; `None` if every edge blocks.
    pub(super) fn key(self) -> Option<Filter> {
        let lets_pass =
            |filter: &Filter| filter.walls != u32::MAX || !self.shapes.is_every_edge_on_a_layer();
        self.filter.filter(lets_pass)
    }

    pub(super) fn blocks(self, edge: u32) -> bool {
        self.key()
            .is_none_or(|filter| self.shapes.blocks(self.map, filter, edge))
    }

    /// Whether any face may be ruled out.
    pub(super) fn is_choosy(self) -> bool {
        let bars = |filter: Filter| filter.solid | filter.within != 0;
        self.face.is_some() || self.filter.is_some_and(bars)
    }

    pub(super) fn admits(self, face: u32) -> bool {
        let is_barred = |filter| self.shapes.is_barred(filter, face);
        self.face.is_none_or(|only| only == face) && !self.filter.is_some_and(is_barred)
    }

    /// The face on the left of a wall of the mesh.
    pub(super) fn face_beside(self, mesh: &Mesh, wall: Side) -> u32 {
        self.map.face(self.half_of(mesh, wall))
    }

    pub(super) fn half_of(self, mesh: &Mesh, wall: Side) -> u32 {
        let half = self.map.wall_between(mesh.ends(wall).map(|end| end.0));
        half.expect("a wall of the mesh is one of the map")
    }

    /// A face that a point is in or on.
    pub(super) fn face_at(self, point: Point) -> u32 {
        self.map.face(match self.map.whereabouts(point) {
            Whereabouts::Vertex(vertex) => self.map.topology().any_leaving(vertex),
            Whereabouts::Wall(half) | Whereabouts::FaceOf(half) => half,
        })
    }

    /// The face that a point is in, unless it is on a wall.
    pub(super) fn face_round(self, point: Point) -> Option<u32> {
        let topology = self.map.topology();
        match self.map.whereabouts(point) {
            Whereabouts::FaceOf(half) => Some(self.map.face(half)),
            Whereabouts::Vertex(vertex) if topology.is_isolated(vertex) => {
                Some(self.map.face(topology.any_leaving(vertex)))
            }
            _ => None,
        }
    }
}

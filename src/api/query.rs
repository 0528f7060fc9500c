//! The queries. They write nothing shared, so any number of threads may ask at once.

use super::{EdgeId, FaceId, Map, VertexId};
use crate::error::{Error, Result};
use crate::geom::{Point, Ray};
use crate::locate::{Impact, Whereabouts};
use crate::topology::edge_of;

/// What is at a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// The point is this vertex.
    Vertex(VertexId),
    /// The point is on this edge, between its ends.
    Edge(EdgeId),
    /// The point is inside this face.
    Face(FaceId),
}

/// The first thing that a ray touches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    /// A vertex or an edge.
    pub location: Location,
    /// Where the ray touches it; rounded if that is inside an edge.
    pub point: Point,
    /// How far that is from the ray's origin.
    pub distance: f64,
}

#[inline(always)]
pub(super) fn validated_ray(origin: Point, direction: Point) -> Result<Ray> {
    let (origin, direction) = (
        origin.validated("the origin")?,
        direction.validated("the direction")?,
    );
    if direction == Point::default() {
        return Err(Error::ZeroDirection { origin });
    }
    Ok(Ray::along(origin, direction))
}

impl Map {
    /// The vertex, edge or face at a point. O(log² n), holes or not.
    #[inline]
    pub fn locate(&self, at: Point) -> Result<Location> {
        Ok(self.location(self.engine.whereabouts(at.validated("the point")?)))
    }

    #[inline(always)]
    pub(super) fn location(&self, found: Whereabouts) -> Location {
        match found {
            Whereabouts::Vertex(vertex) => Location::Vertex(self.vertex_id(vertex)),
            Whereabouts::Wall(half) => Location::Edge(self.edge_id(edge_of(half))),
            Whereabouts::FaceOf(half) => Location::Face(self.face_id(self.engine.face(half))),
        }
    }

    /// The first vertex or edge that `origin + t * direction` touches for `t > 0`. What lies under
    /// the origin is ignored, so a ray along an edge hits the vertex ahead. O(log² n).
    pub fn shoot(&self, origin: Point, direction: Point) -> Result<Option<Hit>> {
        let ray = validated_ray(origin, direction)?;
        Ok(self.hit(&ray, self.engine.impact(&ray)))
    }

    #[inline(always)]
    pub(super) fn hit(&self, ray: &Ray, impact: Impact) -> Option<Hit> {
        let (location, (point, distance)) = match impact {
            Impact::Nothing => return None,
            Impact::Vertex(vertex) => {
                let point = self.engine.topology().point(vertex);
                (
                    Location::Vertex(self.vertex_id(vertex)),
                    (point, point.distance(ray.origin)),
                )
            }
            Impact::Wall(half, [a, b]) => {
                (Location::Edge(self.edge_id(edge_of(half))), ray.meet(a, b))
            }
        };
        Some(Hit {
            location,
            point,
            distance,
        })
    }

    /// The length of the shortest path that crosses no edge, or infinity if there is none. The
    /// path stays in `face`, or in whichever face holds both ends and gives the best path.
    ///
    /// O(log² n) in a face without holes, however often the path bends; an end on a vertex costs
    /// that for each of its edges. Among holes it is a search of those near the path, and costs what
    /// [`Map::route`] does.
    pub fn distance(&self, face: Option<FaceId>, from: Point, to: Point) -> Result<f64> {
        self.find_path(face, from, to, None)
    }

    /// As [`Map::distance`], and replaces the contents of `path` with the start, each point where
    /// the path turns, and the end. It is empty if there is no path, and one point if the ends are
    /// equal. Takes O(1) more for each vertex that the path touches.
    pub fn shortest_path(
        &self,
        face: Option<FaceId>,
        from: Point,
        to: Point,
        path: &mut Vec<Point>,
    ) -> Result<f64> {
        path.clear();
        self.find_path(face, from, to, Some(path))
    }

    fn find_path(
        &self,
        face: Option<FaceId>,
        from: Point,
        to: Point,
        path: Option<&mut Vec<Point>>,
    ) -> Result<f64> {
        let face = face.map(|face| self.face_slot(face)).transpose()?;
        let ends = [from.validated("the start")?, to.validated("the end")?];
        self.point_in(face).shortest_path(ends, path)
    }
}

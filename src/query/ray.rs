//! Locating points and shooting rays, in terms of what users see.

use crate::geodesic::Stop;
use crate::geom::{Point, Ray};
use crate::map::{Position, Subdivision};
use crate::topology::{FRAME_SIZE, edge_of};

/// The slot of something that users see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Feature {
    Vertex(u32),
    Edge(u32),
    Face(u32),
}

pub(crate) fn locate(map: &Subdivision, point: Point) -> Feature {
    match map.position(point) {
        Position::Vertex(vertex) => Feature::Vertex(vertex),
        Position::Edge(half) if map.topology().is_wall(half) => Feature::Edge(edge_of(half)),
        Position::Edge(half) | Position::Below(half) => Feature::Face(map.face(half)),
    }
}

/// The first vertex or edge that a ray touches, with the point and its distance.
pub(crate) fn shoot(map: &Subdivision, ray: &Ray) -> Option<(Feature, Point, f64)> {
    let topology = map.topology();
    let first = map.first_stop(map.place(ray.origin), ray);
    match map.through_bridges(first, ray).last()? {
        Stop::Vertex(vertex) if vertex >= FRAME_SIZE => {
            let point = topology.point(vertex);
            Some((Feature::Vertex(vertex), point, point.distance(ray.origin)))
        }
        Stop::Edge(half) if topology.is_wall(half) => {
            let [a, b] = topology.segment(half);
            let (point, distance) = ray.meet(a, b);
            Some((Feature::Edge(edge_of(half)), point, distance))
        }
        _ => None,
    }
}

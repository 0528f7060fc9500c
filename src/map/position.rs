//! Where a point is: by the grid if it answers, and otherwise by the index.

use super::Subdivision;
use crate::geodesic::Place;
use crate::geom::{Point, Ray, orient};
use crate::locate::{GROUP, Impact, Reach, Whereabouts};
use crate::topology::twin;

/// A walk down from the wall above a point passes this many bridges before the index is asked.
const BRIDGES_PASSED: usize = 3;

/// Where a point is among the vertices and edges.
#[derive(Clone, Copy, Debug)]
pub(super) enum Position {
    Vertex(u32),
    /// Inside this half-edge, which may be a bridge's.
    Edge(u32),
    /// Directly below this half-edge, in its face.
    Below(u32),
}

impl Subdivision {
    /// Asks the index. O(log² n).
    pub(super) fn position(&self, point: Point) -> Position {
        let topology = self.topology();
        let not_below = |[low, high]: [Point; 2]| orient(low, high, point) <= 0;
        let edge = self
            .index
            .first_beyond(topology, point, Reach::At, true, not_below);
        let half = twin(topology.ascending_half(edge.expect("the frame is above every point")));
        match topology.segment(half) {
            [from, _] if point == from => Position::Vertex(topology.origin(half)),
            [_, to] if point == to => Position::Vertex(topology.target(half)),
            [from, to] if orient(from, to, point) == 0 => Position::Edge(half),
            _ => Position::Below(half),
        }
    }

    /// The vertex, wall or face at a point. O(log² n).
    #[inline]
    pub(crate) fn whereabouts(&self, point: Point) -> Whereabouts {
        self.grid
            .find(self.topology(), point)
            .unwrap_or_else(|| self.search_whereabouts(point))
    }

    /// Tells `report` the whereabouts of each point, with its index, in any order.
    #[inline]
    pub(crate) fn whereabouts_of_all(
        &self,
        points: &[Point],
        mut report: impl FnMut(usize, Whereabouts),
    ) {
        for (first, points) in (0..).step_by(GROUP).zip(points.chunks(GROUP)) {
            let found = self.grid.find_group(self.topology(), points);
            for found in found {
                if let Some(Whereabouts::FaceOf(half)) = found {
                    self.shortcuts.prefetch(half);
                }
            }
            for (index, (found, point)) in (first..).zip(found.into_iter().zip(points)) {
                report(
                    index,
                    found.unwrap_or_else(|| self.search_whereabouts(point.normalised())),
                );
            }
        }
    }

    #[inline(never)]
    fn search_whereabouts(&self, point: Point) -> Whereabouts {
        match self.position(point) {
            Position::Vertex(vertex) => Whereabouts::Vertex(vertex),
            Position::Edge(half) if self.topology().is_wall(half) => Whereabouts::Wall(half),
            Position::Edge(half) | Position::Below(half) => Whereabouts::FaceOf(half),
        }
    }

    /// Where a point is in the triangulation. O(log² n).
    pub(crate) fn place(&self, point: Point) -> Place {
        let ceiling = match self.grid.find(self.topology(), point) {
            Some(Whereabouts::Vertex(vertex)) => return Place::Vertex(vertex),
            Some(Whereabouts::Wall(half)) => return Place::Edge(half),
            Some(Whereabouts::FaceOf(_)) => self
                .grid
                .cast(self.topology(), &Ray::along(point, Point::new(0.0, 1.0))),
            None => None,
        };
        if let Some(Impact::Wall(mut half, _)) = ceiling {
            for _ in 0..BRIDGES_PASSED {
                match self.forest.descend(half, point) {
                    Ok(place) => return place,
                    Err(bridge) => half = twin(bridge),
                }
            }
        }
        match self.position(point) {
            Position::Vertex(vertex) => Place::Vertex(vertex),
            Position::Edge(half) => Place::Edge(half),
            Position::Below(ceiling) => self
                .forest
                .descend(ceiling, point)
                .expect("no edge is below the ceiling"),
        }
    }
}

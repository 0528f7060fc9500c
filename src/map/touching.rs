//! Everything that a segment touches.

use super::Subdivision;
use crate::error::Result;
use crate::geodesic::{Place, Stop};
use crate::geom::{Contact, Point, Ray};
use crate::topology::{edge_of, twin};

/// A vertex or a wall on a segment.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Touch {
    Vertex(u32),
    Edge(u32),
}

impl Subdivision {
    /// Visits the vertices on a segment, and the walls whose insides it meets. Its ends may be equal.
    /// O(log² n) for each of them, and for each bridge.
    pub(crate) fn touching(
        &self,
        [from, to]: [Point; 2],
        mut visit: impl FnMut(Touch) -> Result<()>,
    ) -> Result<()> {
        let (topology, ray) = (self.topology(), Ray::through(from, to));
        let place = self.place(from);
        if let Place::Edge(half) = place
            && topology.is_wall(half)
        {
            visit(Touch::Edge(edge_of(half)))?;
        }
        let mut stop = match place {
            Place::Vertex(vertex) => Stop::Vertex(vertex),
            _ if from == to => return Ok(()),
            _ => self.first_stop(place, &ray),
        };
        while !Contact::Point(to).is_before(self.contact(stop), &ray) {
            stop = match stop {
                Stop::Edge(half) => {
                    if topology.is_wall(half) {
                        visit(Touch::Edge(edge_of(half)))?;
                    }
                    self.forest
                        .walk_from_edge(self.forest.spot(twin(half)), &ray)
                }
                Stop::Vertex(vertex) => {
                    visit(Touch::Vertex(vertex))?;
                    if topology.point(vertex) == to {
                        break;
                    }
                    let leg = self.leg(vertex, &ray.restarted(topology.point(vertex)));
                    let runs_along = leg.stop == Stop::Vertex(topology.target(leg.corner));
                    if runs_along && topology.is_wall(leg.corner) {
                        visit(Touch::Edge(edge_of(leg.corner)))?;
                    }
                    leg.stop
                }
            };
        }
        Ok(())
    }

    /// The half of the wall from one vertex to another, if there is one. O(log² n).
    pub(crate) fn wall_between(&self, ends: [u32; 2]) -> Option<u32> {
        let (topology, half) = (self.topology(), self.corner_facing(ends));
        (topology.target(half) == ends[1] && topology.is_wall(half)).then_some(half)
    }
}

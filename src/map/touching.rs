//! Everything that a ray or a segment touches, in order.

use super::Subdivision;
use crate::error::Result;
use crate::geodesic::{Place, Stop};
use crate::geom::{Contact, Point, Ray};
use crate::locate::{Impact, Whereabouts};
use crate::topology::{FRAME_SIZE, edge_of, twin};

/// Stretches a time by far more than its rounding, so that an exact test can make the cut.
const AMPLY: f64 = 1.0 + 1.0 / (1u64 << 36) as f64;

/// A vertex or a wall on a segment.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Touch {
    Vertex(u32),
    Edge(u32),
}

impl Subdivision {
    /// The vertices on a ray and the walls that it crosses, past its origin: all up to `time`, and
    /// perhaps some within rounding of it. O(log² n) for each of them, and for each bridge.
    pub(crate) fn stops_until(&self, ray: Ray, time: f64) -> impl Iterator<Item = Stop> + '_ {
        let (topology, time) = (self.topology(), time * AMPLY);
        let mut last = None;
        let step = move || loop {
            let stop = match last {
                None => self.stop_ahead(&ray, time, || self.place(ray.origin))?,
                Some(Stop::Vertex(vertex)) => {
                    let at = topology.point(vertex);
                    let left = time - ray.time_to(Contact::Point(at));
                    self.stop_ahead(&ray.restarted(at), left, || Place::Vertex(vertex))?
                }
                // The grid would have to start from a rounded point.
                Some(Stop::Edge(half)) => self
                    .forest
                    .walk_from_edge(self.forest.spot(twin(half)), &ray),
            };
            last = Some(stop);
            match stop {
                Stop::Vertex(vertex) if vertex < FRAME_SIZE => return None,
                Stop::Edge(half) if edge_of(half) < FRAME_SIZE => return None,
                _ if time.is_finite() && ray.time_to(self.contact(stop)) > time => return None,
                Stop::Edge(half) if topology.is_bridge(half) => {}
                _ => return Some(stop),
            }
        };
        std::iter::from_fn(step).fuse()
    }

    /// The same up to a point of the ray, and at it; or without end.
    pub(crate) fn stops(&self, ray: Ray, goal: Option<Point>) -> impl Iterator<Item = Stop> + '_ {
        let goal = goal.map(Contact::Point);
        let time = goal.map_or(f64::INFINITY, |goal| ray.time_to(goal));
        self.stops_until(ray, time).take_while(move |&stop| {
            goal.is_none_or(|goal| !goal.is_before(self.contact(stop), &ray))
        })
    }

    /// The first stop of a ray, which may be a bridge, unless it is known to be later than `time`.
    #[inline]
    fn stop_ahead(&self, ray: &Ray, time: f64, place: impl FnOnce() -> Place) -> Option<Stop> {
        match self.grid.cast_until(self.topology(), ray, time) {
            Some(Impact::Nothing) => None,
            Some(Impact::Vertex(vertex)) => Some(Stop::Vertex(vertex)),
            Some(Impact::Wall(half, _)) => Some(Stop::Edge(half)),
            None => Some(self.first_stop(place(), ray)),
        }
    }

    /// Visits in order the vertices on a segment, and the walls whose insides it meets. Its ends
    /// may be equal. O(log² n) for each of them, and for each bridge.
    pub(crate) fn touching(
        &self,
        [from, to]: [Point; 2],
        mut visit: impl FnMut(Touch) -> Result<()>,
    ) -> Result<()> {
        let (topology, ray) = (self.topology(), Ray::through(from, to));
        let first = match self.whereabouts(from) {
            Whereabouts::Vertex(vertex) => Some(Stop::Vertex(vertex)),
            Whereabouts::Wall(half) => Some(Stop::Edge(half)),
            _ => None,
        };
        let rest = (from != to).then(|| self.stops(ray, Some(to)));
        for stop in first.into_iter().chain(rest.into_iter().flatten()) {
            match stop {
                Stop::Edge(half) => visit(Touch::Edge(edge_of(half)))?,
                Stop::Vertex(vertex) => {
                    visit(Touch::Vertex(vertex))?;
                    if topology.point(vertex) == to {
                        break;
                    }
                    let onward = ray.restarted(topology.point(vertex));
                    let half = self.corner_holding(vertex, &onward);
                    if topology.is_wall(half) && onward.aims_at(topology.segment(half)[1]) {
                        visit(Touch::Edge(edge_of(half)))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The half of the wall from one vertex to another, if there is one. O(log² n).
    pub(crate) fn wall_between(&self, ends: [u32; 2]) -> Option<u32> {
        let (topology, half) = (self.topology(), self.corner_facing(ends));
        (topology.target(half) == ends[1] && topology.is_wall(half)).then_some(half)
    }
}

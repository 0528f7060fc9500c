//! What a ray meets.

use super::Subdivision;
use super::corners::corner_holding;
use crate::error::{Error, Result};
use crate::geodesic::{Across, Place, Spot, Stop};
use crate::geom::{Contact, Line, Point, Ray};
use crate::locate::Impact;
use crate::topology::{FRAME_SIZE, edge_of, twin};

/// The first leg of a straight way from a vertex.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leg {
    pub(super) corner: u32,
    pub(super) stop: Stop,
}

impl Subdivision {
    /// The first wall or vertex that a ray touches. O(log² n), and as much again for each bridge crossed.
    #[inline]
    pub(crate) fn impact(&self, ray: &Ray) -> Impact {
        self.grid
            .cast(self.topology(), ray)
            .unwrap_or_else(|| self.walk_to_impact(ray))
    }

    /// Tells `report` the impact of each of `count` rays, with its index, in any order.
    #[inline]
    pub(crate) fn impacts_of_all(
        &self,
        count: usize,
        ray: impl Fn(usize) -> Ray,
        mut report: impl FnMut(usize, Impact),
    ) {
        // Each is reported one turn late, when the id of what it hit has arrived from memory.
        let mut held = None;
        self.grid
            .cast_all(self.topology(), count, &ray, |index, impact| {
                let impact = impact.unwrap_or_else(|| self.walk_to_impact(&ray(index)));
                if let Impact::Wall(half, _) = impact {
                    self.topology().edges.prefetch_id(edge_of(half));
                }
                held.replace((index, impact))
                    .into_iter()
                    .for_each(|(index, impact)| report(index, impact));
            });
        held.into_iter()
            .for_each(|(index, impact)| report(index, impact));
    }

    #[inline(never)]
    fn walk_to_impact(&self, ray: &Ray) -> Impact {
        let topology = self.topology();
        match self
            .through_bridges(self.first_stop(self.place(ray.origin), ray), ray)
            .last()
        {
            Some(Stop::Vertex(vertex)) if vertex >= FRAME_SIZE => Impact::Vertex(vertex),
            Some(Stop::Edge(half)) if topology.is_wall(half) => {
                Impact::Wall(half, topology.segment(half))
            }
            _ => Impact::Nothing,
        }
    }

    /// The corner at `vertex`, the ray's origin, whose angle holds the ray; its first side counts.
    pub(crate) fn corner_holding(&self, vertex: u32, ray: &Ray) -> u32 {
        corner_holding(self.topology(), &self.index, vertex, ray)
    }

    pub(super) fn leg(&self, vertex: u32, ray: &Ray) -> Leg {
        let corner = self.corner_holding(vertex, ray);
        Leg {
            corner,
            stop: self.forest.walk_from_corner(corner, ray),
        }
    }

    /// The first vertex or edge, bridges included, that a ray from `place` meets. O(log² n).
    pub(crate) fn first_stop(&self, place: Place, ray: &Ray) -> Stop {
        let spot = match place {
            Place::Vertex(vertex) => return self.leg(vertex, ray).stop,
            Place::Deltoid(node) => return self.forest.walk_from_inside(node, ray),
            Place::Edge(half) => self.forest.spot(half),
            Place::Chord(spot) => spot,
        };
        let [from, to] = self.forest.spot_ends(spot);
        let [a, b] = [from, to].map(|vertex| self.topology().point(vertex));
        match ray.drift(a, b) {
            0 => Stop::Vertex(if ray.passes_first(a, b) { to } else { from }),
            1 => self.forest.walk_from_edge(self.other_side(spot), ray),
            _ => self.forest.walk_from_edge(spot, ray),
        }
    }

    fn other_side(&self, spot: Spot) -> Spot {
        match self.forest.across(spot) {
            Across::Deltoid(other) => other,
            Across::Boundary(half) => self.forest.spot(twin(half)),
        }
    }

    /// A stop and those that follow it for as long as they are bridges.
    pub(crate) fn through_bridges<'a>(
        &'a self,
        first: Stop,
        ray: &'a Ray,
    ) -> impl Iterator<Item = Stop> + 'a {
        // `successors` would walk one leg more than its caller wants.
        let mut last = None;
        std::iter::from_fn(move || {
            last = match last {
                None => Some(first),
                Some(Stop::Edge(half)) if self.topology().is_bridge(half) => Some(
                    self.forest
                        .walk_from_edge(self.forest.spot(twin(half)), ray),
                ),
                Some(_) => return None,
            };
            last
        })
    }

    pub(crate) fn contact(&self, stop: Stop) -> Contact {
        match stop {
            Stop::Vertex(vertex) => Contact::Point(self.topology().point(vertex)),
            Stop::Edge(half) => {
                let [right, left] = self.topology().segment(half);
                Contact::Segment { right, left }
            }
        }
    }

    /// Refuses unless the segment from a vertex to a point, which is no wall's inside, is clear
    /// between its ends. Returns its first leg.
    pub(super) fn survey(&self, from: u32, to: Point) -> Result<Leg> {
        let topology = self.topology();
        let segment = [topology.point(from), to];
        let ray = Ray::through(segment[0], to);
        let leg = self.leg(from, &ray);
        let in_the_way = |&stop: &Stop| self.contact(stop).is_before(Contact::Point(to), &ray);
        match self
            .through_bridges(leg.stop, &ray)
            .take_while(in_the_way)
            .last()
        {
            Some(Stop::Vertex(vertex)) => Err(Error::ThroughVertex {
                segment,
                vertex: topology.point(vertex),
            }),
            Some(Stop::Edge(half)) if topology.is_wall(half) => Err(Error::Crossing {
                segment,
                edge: topology.segment(half),
            }),
            _ => Ok(leg),
        }
    }
}

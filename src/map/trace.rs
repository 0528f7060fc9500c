//! Where a point is, and what a ray meets.

use super::Subdivision;
use crate::error::{Error, Result};
use crate::geodesic::{Across, Forest, Place, Spot, Stop};
use crate::geom::{Contact, Line, Point, Ray, orient};
use crate::locate::{EdgeIndex, GROUP, Impact, Reach, Whereabouts};
use crate::topology::{FRAME_SIZE, edge_of, twin};

/// Up to this many edges round a vertex are tried in turn before the index is asked.
const SCANNED_SPOKES: usize = 24;
/// A walk down from the wall above a point passes this many bridges before the index is asked.
const BRIDGES_PASSED: usize = 3;

/// The corner at `vertex`, the ray's origin, whose angle holds the ray; its first side counts.
pub(super) fn corner_holding(forest: &Forest, index: &EdgeIndex, vertex: u32, ray: &Ray) -> u32 {
    let topology = &forest.topology;
    let tip = |half: u32| topology.point(topology.target(half));
    let holds = |&half: &u32| {
        ray.aims_at(tip(half)) || ray.is_between(tip(half), tip(topology.turned_left(half)))
    };
    topology
        .spokes(vertex)
        .take(SCANNED_SPOKES)
        .find(holds)
        .unwrap_or_else(|| {
            // Counter-clockwise is upwards on the vertex's later side, and downwards on its earlier.
            let first_spoke = |later: bool, past_ray: bool| {
                let reach = if later {
                    Reach::JustAfter
                } else {
                    Reach::JustBefore
                };
                let edge =
                    index.first_beyond(topology, ray.origin, reach, later, |[low, high]| {
                        let [near, far] = if later { [low, high] } else { [high, low] };
                        if near == ray.origin {
                            !past_ray || ray.side(far) > 0
                        } else {
                            orient(near, far, ray.origin) < 0
                        }
                    })?;
                [2 * edge, 2 * edge + 1]
                    .into_iter()
                    .find(|&half| topology.origin(half) == vertex)
            };
            let later = ray.ascends();
            let next = first_spoke(later, true)
                .or_else(|| first_spoke(!later, false))
                .or_else(|| first_spoke(later, false));
            topology.turned_right(next.expect("every vertex has an edge"))
        })
}

/// The corner at the first vertex that faces the second.
pub(super) fn corner_facing(forest: &Forest, index: &EdgeIndex, [from, to]: [u32; 2]) -> u32 {
    let ray = Ray::through(forest.topology.point(from), forest.topology.point(to));
    corner_holding(forest, index, from, &ray)
}

/// The first leg of a straight way from a vertex.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leg {
    pub(super) corner: u32,
    pub(super) stop: Stop,
}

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

    pub(super) fn leg(&self, vertex: u32, ray: &Ray) -> Leg {
        let corner = corner_holding(&self.forest, &self.index, vertex, ray);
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

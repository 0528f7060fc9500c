//! Keeps the bridges a tree, and out of the way of edits. Each bridge met costs O(log² n).

use super::Subdivision;
use super::corners::corner_facing;
use super::trace::Leg;
use crate::geodesic::{Place, Stop};
use crate::geom::{Contact, Point, Ray, orient};
use crate::topology::twin;

impl Subdivision {
    /// Replaces a bridge by a chord of the geodesic from `corner` to one of its ends.
    fn reroute(&mut self, bridge: u32, corner: u32) {
        let index = &self.index;
        let chord = self.forest.chord_round(bridge, corner, |forest, ends| {
            corner_facing(forest, index, ends)
        });
        self.swap_bridge(bridge, chord);
    }

    /// Replaces a bridge by a chord between two vertices, which joins the same components.
    pub(super) fn swap_bridge(&mut self, bridge: u32, [from, to]: [u32; 2]) {
        let face = self.face(bridge);
        let chord = self.cut(
            self.corner_facing([from, to]),
            self.corner_facing([to, from]),
        );
        self.glue(bridge, face);
        self.suspect(chord);
    }

    /// Moves the bridges that cross a surveyed segment, and returns the corner that it leaves.
    pub(super) fn clear_way(&mut self, mut leg: Leg, to: Point) -> u32 {
        let from = self.topology().origin(leg.corner);
        let ray = Ray::through(self.topology().point(from), to);
        while let Stop::Edge(bridge) = leg.stop
            && !Contact::Point(to).is_before(self.contact(leg.stop), &ray)
        {
            self.reroute(bridge, leg.corner);
            leg = self.leg(from, &ray);
        }
        leg.corner
    }

    /// Moves bridges off a vertex, until it has none beside another edge at less than a straight angle.
    pub(super) fn shed_bridges(&mut self, vertex: u32) {
        loop {
            let topology = self.topology();
            let (here, tip) = (topology.point(vertex), |half: u32| {
                topology.point(topology.target(half))
            });
            let movable = topology.spokes(vertex).find_map(|first| {
                let last = topology.turned_left(first);
                match orient(here, tip(first), tip(last)) > 0 {
                    true if topology.is_bridge(first) => Some((first, twin(last))),
                    true if topology.is_bridge(last) => Some((twin(last), topology.next(first))),
                    _ => None,
                }
            });
            let Some((bridge, corner)) = movable else {
                return;
            };
            self.reroute(bridge, corner);
        }
    }

    /// Bridges the new vertex `tip`, which is at a place inside a face, to a near corner that it sees.
    pub(super) fn anchor(&mut self, tip: u32, place: Place) {
        let (forest, at) = (&self.forest, self.topology().point(tip));
        let visible = match place {
            Place::Deltoid(node) => [0, 1, 2].map(|cusp| {
                forest
                    .triangle(node)
                    .sight(cusp, at, &forest.chains, forest.points())
                    .vertex
            }),
            Place::Chord(spot) => [0, 1, 1].map(|end| forest.spot_ends(spot)[end]),
            Place::Edge(half) => [self.topology().origin(half); 3],
            Place::Vertex(_) => unreachable!("a new vertex is at a free place"),
        };
        let distance = |vertex: u32| self.topology().point(vertex).distance(at);
        let nearest =
            visible.into_iter().fold(
                visible[0],
                |a, b| if distance(b) < distance(a) { b } else { a },
            );
        let bridge = self.sprout(self.corner_facing([nearest, tip]), tip);
        self.suspect(bridge);
    }
}

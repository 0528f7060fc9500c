//! Keeps bridges short, so that what a query crosses does not depend on the map's history.
//!
//! A bridge that an edit has left behind is a *suspect*: it may be a removed wall, and as long. It is
//! looked at from its middle, to either side. If something is near, the geodesic from there to the
//! bridge's end in the other component has a chord that could take the bridge's place, and does so
//! if it is shorter. That makes suspects of the chord and of the bridges nearby.
//!
//! Each edit looks at a fixed number of suspects, the longest first, and leaves the rest to those after it.

use std::collections::BinaryHeap;

use super::Subdivision;
use super::corners::corner_facing;
use crate::geodesic::Stop;
use crate::geom::{Line, Point, Ray, storable};
use crate::topology::{edge_of, twin};
use crate::tree::{NONE, collected};

/// The suspects looked at for each edit, and for each suspect that it has made.
const LOOKS: usize = 10;
/// What is farther from a bridge's middle than this share of its length leaves it alone.
const NEAR: f64 = 0.5;
/// A bridge with something nearer than this share is also looked at from this far along either end.
const THIN: f64 = 1.0 / 128.0;
/// A bridge gives way to one that has at most this share of its length.
const SHORTER: f64 = 0.875;

#[derive(Debug, Default)]
pub(super) struct Suspects {
    /// The leading bits of a length, and the slot of an edge. Some are no bridges any more.
    edges: BinaryHeap<(u32, u32)>,
    /// How many the current edit has added.
    fresh: usize,
}

impl Clone for Suspects {
    /// Few are left between edits. Without memory the clone has none.
    fn clone(&self) -> Self {
        let edges = collected(self.edges.iter().copied())
            .unwrap_or_default()
            .into();
        Suspects { edges, ..*self }
    }
}

impl Subdivision {
    /// Without memory, or with more suspects than edges, the bridge just stays as it is.
    pub(super) fn suspect(&mut self, bridge: u32) {
        let limit = self.topology().edges.slot_count();
        let length = (self.length(bridge).to_bits() >> 32) as u32;
        let Suspects { edges, fresh } = &mut self.suspects;
        if edges.len() < limit && edges.try_reserve(1).is_ok() {
            edges.push((length, edge_of(bridge)));
            *fresh += 1;
        }
    }

    /// Suspects the bridges that a wall has kept from what is behind it.
    pub(super) fn suspect_beside(&mut self, wall: u32) {
        for half in [wall, twin(wall)] {
            if self.has_holes(self.face(half))
                && let Some((corner, _)) = self.corner_near(half, 0.5)
                && self.topology().is_bridge(corner)
            {
                self.suspect(corner);
            }
        }
    }

    /// Ends an edit, unless it is one of a run.
    pub(super) fn tidy(&mut self) {
        if self.is_prepared {
            return;
        }
        for _ in 0..LOOKS * (self.suspects.fresh + 1) {
            let Some(longest @ (_, edge)) = self.suspects.edges.pop() else {
                break;
            };
            let is_repeated = self.suspects.edges.peek() == Some(&longest);
            let is_in_use = self.topology().origin(2 * edge) != NONE;
            if !is_repeated && is_in_use && self.topology().is_bridge(2 * edge) {
                self.shorten(2 * edge);
            }
        }
        self.suspects.fresh = 0;
    }

    pub(super) fn length(&self, half: u32) -> f64 {
        let [from, to] = self.topology().segment(half);
        from.distance(to)
    }

    /// The half-edge or the corner that is straight to the left of a point this share along a half-edge,
    /// if it is near. Also its distance, as a share of the length.
    fn corner_near(&self, half: u32, share: f64) -> Option<(u32, f64)> {
        let [from, to] = self.topology().segment(half);
        let along = to.minus(from);
        let origin = storable(from.advanced(share, along));
        let ray = Ray::along(origin, storable(Point::new(-along.y, along.x)));
        // On a very short edge it may be rounded past an end.
        if ray.side(from) <= 0 || ray.side(to) >= 0 {
            return None;
        }
        let stop = self.forest.walk_from_edge(self.forest.spot(half), &ray);
        let distance = Some(ray.time_to(self.contact(stop))).filter(|&time| time < NEAR)?;
        Some(match stop {
            Stop::Edge(half) => (half, distance),
            Stop::Vertex(vertex) => {
                let back = ray.restarted(self.topology().point(vertex)).reversed();
                (self.corner_holding(vertex, &back), distance)
            }
        })
    }

    /// The corners near a bridge, to either side.
    fn neighbours(&self, bridge: u32) -> [[Option<u32>; 3]; 2] {
        [bridge, twin(bridge)].map(|half| {
            let middle = self.corner_near(half, 0.5);
            let is_thin = middle.is_some_and(|(_, distance)| distance < THIN);
            let at = |share: f64| is_thin.then(|| self.corner_near(half, share)).flatten();
            [middle, at(THIN), at(1.0 - THIN)].map(|near| near.map(|(corner, _)| corner))
        })
    }

    fn shorten(&mut self, bridge: u32) {
        let (topology, length) = (self.topology(), self.length(bridge));
        let point = |corner: u32| topology.point(topology.origin(corner));
        let neighbours = self.neighbours(bridge);
        let sides = [bridge, twin(bridge)].into_iter().zip(neighbours);
        let seen =
            sides.flat_map(|(half, nears)| nears.into_iter().flatten().map(move |it| (half, it)));
        let ways = seen.flat_map(|(half, near)| {
            let own = match self.forest.is_beyond(half, near) {
                true => half,
                false => topology.next(half),
            };
            [near, topology.next(near)].map(|end| (point(own).distance(point(end)), [own, end]))
        });
        let best = ways.min_by(|a, b| a.0.total_cmp(&b.0));
        let limit = SHORTER * length;
        let is_replaced =
            best.is_some_and(|(gap, corners)| gap < limit && self.replace(bridge, corners, limit));
        for near in neighbours.into_iter().filter_map(|side| side[0]) {
            // Of two bridges side by side, it is mostly the longer that can be shortened.
            if self.topology().is_bridge(near) && (is_replaced || self.length(near) > length) {
                self.suspect(near);
            }
        }
    }

    /// Replaces a bridge by a chord shorter than `limit`, if the geodesic between corners on its two
    /// sides has one in the right place.
    fn replace(&mut self, bridge: u32, corners: [u32; 2], limit: f64) -> bool {
        if self.prepare().is_err() {
            return false;
        }
        let index = &self.index;
        let chord = self.forest.chord_across(bridge, corners, |forest, ends| {
            corner_facing(forest, index, ends)
        });
        let point = |vertex: u32| self.topology().point(vertex);
        let shorter = chord.filter(|&[from, to]| point(from).distance(point(to)) < limit);
        if let Some(chord) = shorter {
            self.swap_bridge(bridge, chord);
        }
        shorter.is_some()
    }
}

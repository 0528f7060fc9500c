//! Builds a vertex or a wall in a given slot, which is part of its id.

use crate::geom::{Point, Ray};
use crate::map::{FaceChange, Subdivision};
use crate::topology::{edge_of, twin};

impl Subdivision {
    /// Adds a vertex in a held slot, on a bridge. If a wall is to join it to a pivot, the bridge runs
    /// there, and most often in the slot of that wall.
    pub(super) fn seat_vertex(&mut self, vertex: u32, at: Point, wall: Option<(u32, u32)>) {
        self.forest.topology.vertices.offer(vertex);
        let Some((pivot, edge)) = wall else {
            let place = self.place(at);
            self.add_vertex(at);
            return self.anchor(vertex, place);
        };
        let corner = self.open_way(pivot, at);
        self.add_vertex(at);
        self.forest.topology.edges.offer(edge);
        self.sprout(corner, vertex);
    }

    /// Adds a wall in a held slot, with its even half from the first end to the second.
    pub(super) fn seat_wall(&mut self, edge: u32, [from, to]: [u32; 2]) -> Option<FaceChange> {
        let mut corner = self.open_way(from, self.topology().point(to));
        if corner != 2 * edge {
            if self.topology().target(corner) == to {
                self.evict(corner);
                corner = self.corner_facing([from, to]);
            }
            self.forest.topology.edges.offer(edge);
        }
        let (half, change) = self.join(corner, to, Self::dominant_side);
        debug_assert_eq!(edge_of(half), edge);
        change
    }

    /// Clears the bridges from a segment that no wall is in the way of. Returns the corner that it leaves.
    pub(super) fn open_way(&mut self, from: u32, to: Point) -> u32 {
        let ray = Ray::through(self.topology().point(from), to);
        self.clear_way(self.leg(from, &ray), to)
    }

    /// Replaces a bridge by a chord of the deltoid on its left, and so frees its slot and its place.
    pub(super) fn evict(&mut self, bridge: u32) {
        self.swap_bridge(bridge, self.chord_beside(bridge));
    }

    /// The way round the deltoid goes over the bridge, so one of its chords must lead back.
    fn chord_beside(&self, bridge: u32) -> [u32; 2] {
        let (forest, spot) = (&self.forest, self.forest.spot(bridge));
        let start = forest.rank(bridge);
        let lap = |corner: u32| {
            let rank = forest.rank(corner);
            (rank <= start, rank)
        };
        let back = lap(twin(bridge));
        let [own, second, third] =
            [0, 1, 2].map(|turn| forest.triangle(spot.node).chain((spot.side + turn) % 3));
        let parts = [
            own.slice(0, spot.index),
            third.forwards(),
            second.forwards(),
            own.slice(spot.index + 1, own.edges),
        ];
        let last_from_beyond = |part| {
            let starts_beyond = |ends| lap(self.corner_facing(ends)) <= back;
            let index = forest.chains.prefix(part, starts_beyond).checked_sub(1)?;
            Some(forest.chains.edge(part, index))
        };
        let chord = parts.into_iter().find_map(last_from_beyond);
        chord.expect("the edge after a bridge starts beyond it")
    }
}

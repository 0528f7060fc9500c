//! Choosing the corners for a piece of surgery.

use super::chain::Chain;
use super::diagonal::Across;
use super::forest::{Anchor, Forest};
use super::triangle::{after, before};
use super::walk::Exit;
use crate::geom::{Contact, Point, Ray};
use crate::topology::twin;

impl Forest {
    /// A backstop for an edge from `corner` to a point that it sees, among the corners of the triangle
    /// that holds the point. They are near in the tree, so few rotations bring them together.
    /// There is none if the point is on a chord, or the edge in line with a geodesic from it.
    pub(crate) fn backstop_to_sprout(&self, corner: u32, tip: Point) -> Option<[u32; 2]> {
        let ray = Ray::through(self.topology.point(self.topology.origin(corner)), tip);
        let mut node = self.wedge(corner, &ray).ok()?.node;
        let mut exit = self.exit(node, Contact::Point(ray.origin), &ray);
        while !Contact::Point(tip).is_before(self.contact(exit), &ray) {
            let Exit::Edge(spot) = exit else { return None };
            let Across::Deltoid(entry) = self.across(spot) else {
                return None;
            };
            self.contact(exit)
                .is_before(Contact::Point(tip), &ray)
                .then_some(())?;
            (node, exit) = (entry.node, self.exit_after(entry, &ray));
        }
        let sight = |cusp: usize| {
            self.triangle(node)
                .sight(cusp, tip, &self.chains, self.points())
                .vertex
        };
        self.flanking(node, &ray.restarted(tip), [sight(0), sight(1), sight(2)], 3)
    }

    /// The same for the edge whose only half-edge at its tip is `inward`. `onward` continues it.
    pub(crate) fn backstop_to_prune(&self, inward: u32, onward: &Ray) -> Option<[u32; 2]> {
        let leaving = self.wedge(inward, onward).ok()?;
        let (triangle, side) = (self.triangle(leaving.node), leaving.side);
        let mut towards = [0; 3];
        towards[after(side)] = self.spot_ends(leaving)[1];
        let previous = self.spot_ends(self.preceding(leaving))[0];
        towards[side] = previous;
        towards[before(side)] = match leaving.index {
            0 => previous,
            _ => {
                triangle
                    .sight_of_base(before(side), onward.origin, &self.chains, self.points())
                    .vertex
            }
        };
        self.flanking(leaving.node, onward, towards, side)
    }

    /// The two corners of a triangle between whose geodesics a ray leaves its origin. `towards` are
    /// the first vertices on those geodesics, and the origin is on the side `touched`, if that is one.
    fn flanking(
        &self,
        node: u32,
        ray: &Ray,
        towards: [u32; 3],
        touched: usize,
    ) -> Option<[u32; 2]> {
        let side = (0..3).find(|&side| {
            let [first, last] = [towards[side], towards[after(side)]];
            side != touched
                && first != last
                && ray.is_between(self.topology.point(first), self.topology.point(last))
        })?;
        Some([side, after(side)].map(|corner| self.corner(node, corner)))
    }

    /// One of the three corners of a node's triangle.
    fn corner(&self, mut node: u32, index: usize) -> u32 {
        if index == 1 {
            return node;
        }
        loop {
            match self.anchor(node) {
                Anchor::Child { of, side } if side + index / 2 == 1 => return of,
                Anchor::Child { of, .. } => node = of,
                Anchor::Root { face } if index == 0 => return self.topology.next(self.base(face)),
                Anchor::Root { face } => return self.base(face),
            }
        }
    }

    /// A chord, as its two vertices, that parts the two sides of the bridge `half`. It lies on the
    /// geodesic from `corner` to an end of `half`, and the three must span a deltoid without tails.
    /// `corner_at` finds the corner at one vertex that faces another.
    pub(crate) fn chord_round(
        &mut self,
        half: u32,
        corner: u32,
        corner_at: impl Fn(&Forest, [u32; 2]) -> u32,
    ) -> [u32; 2] {
        self.evert(half);
        let far_side = self.rank(twin(half));
        let side = usize::from(far_side >= self.rank(corner));
        self.lift(corner, None);
        let geodesic = self
            .chains
            .copy(self.triangle(corner).chain(side).forwards());
        self.settle(corner);
        let passed = self.chains.prefix(geodesic.forwards(), |edge| {
            self.rank(corner_at(self, edge)) <= far_side
        });
        let chord = self.chains.edge(geodesic.forwards(), passed - 1);
        self.chains.release(geodesic);
        chord
    }

    /// A hop of the geodesic between two corners that goes from one side of a bridge to the other, as
    /// they do. It is a chord, or the bridge itself. `corner_at` is as for [`Forest::chord_round`].
    pub(crate) fn chord_across(
        &mut self,
        bridge: u32,
        mut corners: [u32; 2],
        corner_at: impl Fn(&Forest, [u32; 2]) -> u32,
    ) -> Option<[u32; 2]> {
        corners.sort_unstable_by_key(|&corner| self.rank(corner));
        if !corners.iter().any(|&corner| self.is_key(corner)) {
            return None;
        }
        let (holder, side) = self.expose(corners[0], corners[1], 0);
        let mut geodesic = Chain::vertex(self.topology.origin(corners[0]));
        loop {
            // Copying changes the store that the slices are read from, so each is looked up anew.
            let (span, mut first) = (self.triangle(holder).span(side), None);
            self.slices(holder, side, geodesic.edges, span, &mut |slice| {
                first.get_or_insert(slice);
            });
            let Some(slice) = first else { break };
            let part = self.chains.copy(slice);
            geodesic = self.chains.join(geodesic, part, self.topology.points());
        }
        self.settle(holder);

        let (face, start) = (self.face(bridge), self.is_beyond(bridge, corners[0]));
        let hop = |index: u32| self.chains.edge(geodesic.forwards(), index);
        // The hop `low` starts on the first corner's side, and `high` does not.
        let (mut low, mut high) = (0, geodesic.edges);
        while high - low > 1 {
            let middle = low.midpoint(high);
            let mut corner = corner_at(self, hop(middle));
            if self.face(corner) != face {
                // The hop runs along a wall that has the face on its right.
                corner = self.topology.turned_right(corner);
            }
            match self.is_beyond(bridge, corner) == start {
                true => low = middle,
                false => high = middle,
            }
        }
        let chord = hop(low);
        self.chains.release(geodesic);
        Some(chord)
    }
}

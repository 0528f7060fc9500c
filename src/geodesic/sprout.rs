//! Growing and pruning an edge with a free end, in O(log² n).
//!
//! The paper shoots a ray and cuts along it, through a constructed point. Here the edge that the
//! ray hits becomes the base and the ray's corner the root. The root's deltoid then holds the whole
//! ray, so no other triangle notices the new edge.

use super::chain::Chain;
use super::forest::{Anchor, Forest};
use super::node::{Link, Node};
use super::triangle::Triangle;
use crate::geom::orient;
use crate::topology::{edge_of, twin};

impl Forest {
    /// Adds a hidden edge from `corner` to the new vertex `tip`. Continued, the edge would first
    /// meet the inside of the half-edge `backstop`. Returns the half towards the tip.
    pub(crate) fn sprout(&mut self, corner: u32, tip: u32, backstop: u32) -> u32 {
        let stem = self.topology.origin(corner);
        let outward = self.add_edge(stem, tip);
        self.evert(backstop);
        self.lift(corner, None);
        let (root, face) = (*self.node(corner), self.face(corner));

        // The geodesics from the tip to the backstop's ends part from the two chains here.
        let (chains, points) = (&mut self.chains, self.topology.points());
        let sees = |[from, to]: [u32; 2]| orient(points[from], points[to], points[tip]) > 0;
        let (arriving, leaving) = (root.triangle.chain(0), root.triangle.chain(1));
        let hidden = chains.prefix(arriving.forwards(), |edge| !sees(edge));
        let seen = chains.prefix(leaving.forwards(), sees);
        let [arriving_hidden, arriving_seen] = chains.split(arriving, hidden, hidden);
        let [leaving_seen, leaving_hidden] = chains.split(leaving, seen, seen);
        let (early, late) = (arriving_seen.first, leaving_seen.last);
        let edge = Chain::edge;
        let before = Triangle::new(
            [hidden, 0, 0],
            [arriving_seen, edge(stem, tip), edge(tip, early)],
        );
        let after = Triangle::new(
            [0, 0, leaving_hidden.edges],
            [edge(tip, stem), leaving_seen, edge(late, tip)],
        );
        let to_tip = chains.join(arriving_hidden, edge(early, tip), points);
        let from_tip = chains.join(edge(tip, late), leaving_hidden, points);
        let middle = Triangle::new([0; 3], [to_tip, from_tip, root.triangle.chain(2)]);

        let inward = twin(outward);
        let children = [
            self.store(
                outward,
                Node::without_tail([root.children[0], self.leaf(outward)], before),
            ),
            self.store(
                corner,
                Node::without_tail([self.leaf(inward), root.children[1]], after),
            ),
        ];
        let top = self.store(inward, Node::without_tail(children, middle));
        self.hang(top, Anchor::Root { face });
        self.topology
            .link(&[self.topology.previous(corner), outward, inward, corner]);
        self.splice(outward);
        self.settle(corner);
        outward
    }

    /// Undoes [`Forest::sprout`]: removes the edge of `outward`, the only one at its far end.
    pub(crate) fn prune(&mut self, outward: u32, backstop: u32) {
        let inward = twin(outward);
        let corner = self.topology.next(inward);
        self.evert(backstop);
        self.lift(inward, None);
        self.lift(outward, Some(inward));
        self.lift(corner, Some(inward));
        let face = self.face(inward);
        let [before, middle, after] = [outward, inward, corner].map(|node| *self.node(node));

        let (chains, points) = (&mut self.chains, self.topology.points());
        let (to_tip, from_tip) = (middle.triangle.chain(0), middle.triangle.chain(1));
        let [arriving_hidden, _] = chains.split(to_tip, to_tip.edges - 1, to_tip.edges);
        let [_, leaving_hidden] = chains.split(from_tip, 0, 1);
        let arriving = chains.join(arriving_hidden, before.triangle.chain(0), points);
        let leaving = chains.join(after.triangle.chain(1), leaving_hidden, points);
        let whole = Triangle::new([0; 3], [arriving, leaving, middle.triangle.chain(2)]);

        self.store(
            corner,
            Node::without_tail([before.children[0], after.children[1]], whole),
        );
        self.hang(Link::node(corner), Anchor::Root { face });
        self.topology
            .link(&[self.topology.previous(outward), corner]);
        self.topology.release_edge(edge_of(outward));
        self.settle(corner);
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
}

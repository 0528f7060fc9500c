//! Verifies the dual trees and their triangles, in O(n log n).

use super::chain::{Chain, Chains};
use super::diagonal::{Across, Port, Spot};
use super::forest::{Anchor, Forest};
use super::node::{Link, Summary};
use super::triangle::{after, before};
use crate::error::{Result, ensure};
use crate::geom::{Point, orient};
use crate::tree::{collected, with_capacity};
use crate::work;

/// What a traversal has met so far.
struct Tally {
    /// The next corner in ring order.
    corner: u32,
    leaves: usize,
    blocks: usize,
}

impl Forest {
    /// Proper deltoids that meet edge to edge tile their face, so local checks suffice.
    pub(crate) fn check(&self) -> Result<()> {
        let mut tally = Tally {
            corner: 0,
            leaves: 0,
            blocks: 0,
        };
        for face in self.topology.faces.visible_slots() {
            let (root, base) = (self.trees[face].root, self.base(face));
            tally.corner = self.topology.next(base);
            ensure!(
                self.anchor(root) == Anchor::Root { face }
                    && self.trees[face].base == self.leaf(base)
                    && [base, tally.corner]
                        .iter()
                        .all(|&end| !self.is_key(end) && self.face(end) == face)
                    && self.triangle(root).span(2) == 1,
                "the tree of face {face} does not hang from its base"
            );
            self.check_subtree(Link::node(root), &mut tally)?;
            ensure!(
                tally.corner == base,
                "the tree of face {face} misses part of its ring"
            );
            self.check_leaf(base, &mut tally)?;
        }
        let inside_frame = 2 * self.topology.all_edges().count() - 3;
        ensure!(
            tally.leaves == inside_frame,
            "{} of {inside_frame} half-edges are in a tree",
            tally.leaves
        );
        ensure!(
            tally.blocks == self.chains.blocks_in_use(),
            "a chain was lost or released twice"
        );
        Ok(())
    }

    fn check_subtree(&self, link: Link, tally: &mut Tally) -> Result<()> {
        work::checkpoint()?;
        if link.is_leaf() {
            ensure!(
                link == self.leaf(tally.corner),
                "the leaf of half-edge {} is wrong",
                tally.corner
            );
            return self.check_leaf(link.half(), tally);
        }
        let node = link.half();
        let [first, second] = self.children(node).map(|child| self.summary(child));
        ensure!(
            self.summary(link) == Summary::above(first, second)
                && first.height().abs_diff(second.height()) <= 1,
            "node {node} is out of balance or has wrong sums"
        );
        for (side, child) in self.children(node).into_iter().enumerate() {
            let span = if child.is_leaf() {
                1
            } else {
                self.triangle(child.half()).span(2)
            };
            ensure!(
                (side == 0 || tally.corner == node)
                    && (child.is_leaf()
                        || self.anchor(child.half()) == Anchor::Child { of: node, side })
                    && self.triangle(node).span(side) == span,
                "node {node} does not fit its child {side}"
            );
            self.check_subtree(child, tally)?;
        }
        self.check_tail(node, tally)?;
        self.check_deltoid(node, tally)
    }

    fn check_leaf(&self, half: u32, tally: &mut Tally) -> Result<()> {
        let (node, side) = self.holder(half);
        let beside = self.follow(Port::Side { node, side }, 0);
        ensure!(
            matches!(beside, Across::Deltoid(_)),
            "half-edge {half} has no deltoid beside it"
        );
        tally.corner = self.topology.next(half);
        tally.leaves += 1;
        Ok(())
    }

    /// The vertices of a sound chain.
    fn vertices(&self, node: u32, chain: Chain, tally: &mut Tally) -> Result<Vec<u32>> {
        ensure!(
            self.chains.is_sound(chain, self.points()),
            "node {node} has a damaged chain"
        );
        tally.blocks += usize::from(Chains::has_block(chain));
        let mut vertices = with_capacity(chain.edges as usize + 1)?;
        vertices.push(chain.first);
        self.chains
            .visit(chain.forwards(), |vertex| vertices.push(vertex));
        Ok(vertices)
    }

    /// The ends of an edge as a deltoid on this side of it has them.
    fn ends_seen_from_across(&self, across: Across) -> [u32; 2] {
        match across {
            Across::Boundary(half) => self.topology.ends(half),
            Across::Deltoid(spot) => {
                let [to, from] = self.spot_ends(spot);
                [from, to]
            }
        }
    }

    fn check_tail(&self, node: u32, tally: &mut Tally) -> Result<()> {
        let tail = self.vertices(node, self.node(node).tail(), tally)?;
        ensure!(
            tail[0] == self.topology.origin(node),
            "the tail of node {node} misses its corner"
        );
        let span = self.triangle(node).span(1);
        for (index, edge) in (0..).zip(tail.windows(2)) {
            let across = self.follow(self.beyond(node, 1), span - 1 - index);
            ensure!(
                edge == self.ends_seen_from_across(across),
                "the tail of node {node} is off its diagonal"
            );
        }
        Ok(())
    }

    fn check_deltoid(&self, node: u32, tally: &mut Tally) -> Result<()> {
        let triangle = self.triangle(node);
        let mut chains: [Vec<Point>; 3] = Default::default();
        for (side, points) in chains.iter_mut().enumerate() {
            let vertices = self.vertices(node, triangle.chain(side), tally)?;
            ensure!(
                (vertices.len() == 1) == triangle.is_empty(),
                "the deltoid of node {node} is partly empty"
            );
            for (index, edge) in (0..).zip(vertices.windows(2)) {
                let across = self.across(Spot { node, side, index });
                ensure!(
                    edge == self.ends_seen_from_across(across),
                    "an edge of node {node} differs from its twin"
                );
            }
            *points = collected(vertices.iter().map(|&vertex| self.topology.point(vertex)))?;
        }
        if triangle.is_empty() {
            return Ok(());
        }
        for (side, chain) in chains.iter().enumerate() {
            let (start, end) = (chain[0], chains[after(side)][0]);
            let arriving = &chains[before(side)];
            let (previous, opposite) = (arriving[arriving.len() - 2], arriving[0]);
            let concave = chain
                .windows(3)
                .all(|run| match orient(run[0], run[1], run[2]) {
                    0 => run[0].precedes(run[1]) == run[1].precedes(run[2]),
                    turn => turn < 0,
                });
            let inside = |&point: &Point| {
                orient(start, end, point) >= 0
                    && orient(end, opposite, point) > 0
                    && orient(opposite, start, point) > 0
            };
            ensure!(
                concave
                    && orient(previous, start, chain[1]) > 0
                    && chain[1..chain.len() - 1].iter().all(inside),
                "the deltoid with a cusp at {start} is no pseudo-triangle"
            );
        }
        Ok(())
    }
}

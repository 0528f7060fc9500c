//! The order of a face's corners.

use super::forest::{Anchor, Forest, Tree};
use super::node::Link;
use crate::topology::twin;

impl Forest {
    /// How many half-edges lie between the base's far end and a corner. O(log n).
    pub(crate) fn rank(&self, corner: u32) -> u32 {
        if !self.is_key(corner) {
            let face = self.face(corner);
            return if corner == self.base(face) {
                self.ring_size(face).0 - 1
            } else {
                0
            };
        }
        let before = |node: u32| self.summary(self.children(node)[0]).leaves();
        let (mut node, mut rank) = (corner, before(corner));
        while let Anchor::Child { of, side } = self.anchor(node) {
            rank += side as u32 * before(of);
            node = of;
        }
        rank
    }

    /// Whether a corner of its face is in what a side of a bridge leads to. O(log n).
    pub(crate) fn is_beyond(&self, bridge: u32, corner: u32) -> bool {
        let [start, end, rank] = [bridge, twin(bridge), corner].map(|half| self.rank(half));
        (rank <= start, rank) <= (end <= start, end)
    }

    /// The first side of a bridge in a face's ring whose corner has at least this rank. O(log n).
    pub(crate) fn bridge_from(&self, face: u32, rank: u32) -> Option<u32> {
        let Tree { root, base } = self.trees[face];
        self.bridge_among([Link::node(root), base], rank)
    }

    fn bridge_among(&self, links: [Link; 2], mut skipped: u32) -> Option<u32> {
        links.into_iter().find_map(|link| {
            let (summary, skip) = (self.summary(link), skipped);
            skipped = skipped.saturating_sub(summary.leaves());
            match summary.bridges() > 0 && skip < summary.leaves() {
                true if link.is_leaf() => Some(link.half()),
                true => self.bridge_among(self.node(link.half()).children, skip),
                false => None,
            }
        })
    }
}

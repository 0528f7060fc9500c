//! The two interlaced spanning trees of a monotone subdivision, held as the one tour between them.
//!
//! The rightmost edge down from each vertex makes a spanning tree. The other edges, each the top of
//! a face's left chain, make a spanning tree of the faces. The tour climbs the first and steps
//! across the second: after a vertex comes its leftmost edge up; after an edge its top if it is in
//! the first tree, or else the face on its right; after a face the lowest edge of its right chain.
//!
//! Every gap of the tour lies on a monotone path, the *frontier*, that has all earlier faces on its
//! left and all later ones on its right. An edge or vertex moves from the part above the gap to the
//! part below, and a face swaps its left chain, just below, for its right chain, just above. The
//! lengths of these two parts are all that is summed. They tell what is next to what, so no edge
//! stores its ends or faces, and a vertex can change all of its edges at once.
//!
//! A half turn of the plane reverses the tour, so a *side* is 0 for earlier, down and left at
//! once, and 1 for later, up and right.

use std::convert::Infallible;

use super::Profile;
use crate::error::{Result, ensure};
use crate::topology::Kind;
use crate::tree::{Extent, Forest, NONE, Pair, Sequence, collected};
use crate::work;

/// A vertex, an edge, or a face.
#[derive(Clone, Debug)]
pub(super) struct Stop {
    pub(super) kind: Kind,
    pub(super) slot: u32,
    /// For a face, how many edges and inner vertices its left and right chains have. Otherwise -1.
    pub(super) steps: [i32; 2],
    profiles: [Profile; 2],
}

impl Stop {
    pub(super) fn new(kind: Kind, slot: u32, steps: [i32; 2]) -> Self {
        Stop {
            kind,
            slot,
            steps,
            profiles: [Profile::EMPTY; 2],
        }
    }

    /// Of the frontier's part on one side, read that way. Vertices are marked with their slots.
    #[inline(always)]
    pub(super) fn profile(&self, side: usize, extent: Extent) -> Profile {
        match extent {
            Extent::Subtree => self.profiles[side],
            Extent::Node if self.kind == Kind::Vertex => Profile::of(-1, self.slot),
            Extent::Node => Profile::of(self.steps[side], NONE),
        }
    }
}

/// Every method takes O(log n), unless it says otherwise.
#[derive(Clone, Debug)]
pub(super) struct Tour {
    pub(super) stops: Forest<Stop>,
    pub(super) root: u32,
}

#[inline(always)]
fn profiles(stops: &Forest<Stop>, node: u32) -> [Profile; 2] {
    let children = stops.children(node).both(|child| match child {
        NONE => [Profile::EMPTY; 2],
        _ => stops[child].profiles,
    });
    let own = [0, 1].both(|side| stops[node].profile(side, Extent::Node));
    Profile::of_subtree(own, children)
}

impl Tour {
    /// The tour of the first `count` nodes, in O(n).
    pub(super) fn new(mut stops: Forest<Stop>, count: u32) -> Result<Self> {
        let root = stops.build(&collected(0..count)?);
        stops.refresh(root, &mut |stops, node| {
            stops[node].profiles = profiles(stops, node);
            work::checkpoint()
        })?;
        Ok(Tour { stops, root })
    }

    fn refresh(&mut self) {
        let Ok(()) = self.stops.refresh(self.root, &mut |stops, node| {
            stops[node].profiles = profiles(stops, node);
            Ok::<(), Infallible>(())
        });
    }

    /// The next stop to one side, or [`NONE`]. A walk of k stops takes O(log n + k).
    #[inline]
    pub(super) fn next(&self, stop: u32, side: usize) -> u32 {
        self.stops.find(stop, side, |_, _| true)
    }

    /// The edge or vertex that is `count` places along the frontier from a stop. From a face, the
    /// first places are those of its chain on that side.
    #[inline]
    pub(super) fn along(&self, from: u32, side: usize, count: i32) -> u32 {
        let mut left = count;
        self.stops.find(from, side, |stop, extent| {
            let Profile { total, least, .. } = stop.profile(side, extent);
            let has_it = left + least <= 0;
            left += if has_it { 0 } else { total };
            has_it
        })
    }

    /// The face to one side of an edge or vertex, and how many places of that face's chain lie from
    /// there to its lower end, for a face on the right, or to its upper end, for one on the left.
    #[inline]
    pub(super) fn face(&self, from: u32, side: usize) -> (u32, i32) {
        // The length of the part of the frontier behind, less that up to `from`.
        let mut grown = 0;
        let face = self.stops.find(from, side, |stop, extent| {
            let Profile { total, least, .. } = stop.profile(1 - side, extent);
            let has_it = grown + least - total < 0;
            grown -= if has_it { 0 } else { total };
            has_it
        });
        (face, self.stops[face].steps[1 - side] - grown)
    }

    /// Changes the length of a face's chain. [`Tour::split`] or [`Tour::merge`] must follow.
    pub(super) fn lengthen(&mut self, face: u32, side: usize, by: i32) {
        self.stops[face].steps[side] += by;
        self.stops.touch(face);
    }

    /// Turns `P A old B S` into `P first B between A second S`: a face is cut in two, or a vertex
    /// expands. `limits` holds the first stop of `A` and the last of `B`, or [`NONE`] for none.
    /// The new stops are lone, and `old` is one of the pair. Takes O(log n + k).
    pub(super) fn split(&mut self, old: u32, limits: [u32; 2], pair: [u32; 2], between: &[u32]) {
        let stops = &mut self.stops;
        let [mut p, mut s] = stops.isolate(old);
        let [mut a, mut b] = [NONE; 2];
        if limits[0] != NONE {
            [p, a] = stops.isolate(limits[0]);
            a = stops.link(NONE, limits[0], a);
        }
        if limits[1] != NONE {
            [b, s] = stops.isolate(limits[1]);
            b = stops.link(b, limits[1], NONE);
        }
        let rest = stops.build(&between[1..]);
        let rest = stops.concatenate(rest, a);
        let middle = stops.link(b, between[0], rest);
        let after = stops.link(middle, pair[1], s);
        self.root = stops.link(p, pair[0], after);
        self.refresh();
    }

    /// The inverse of [`Tour::split`], given the first and last stop between. `kept` is of the pair.
    pub(super) fn merge(&mut self, pair: [u32; 2], between: [u32; 2], kept: u32) {
        let stops = &mut self.stops;
        let [p, _] = stops.isolate(pair[0]);
        let [_, s] = stops.isolate(pair[1]);
        let [b, mut a] = stops.isolate(between[0]);
        if between[1] != between[0] {
            [_, a] = stops.isolate(between[1]);
        }
        let (before, after) = (stops.concatenate(p, a), stops.concatenate(b, s));
        self.root = stops.link(before, kept, after);
        self.refresh();
    }

    /// Verifies the balance, links and sums in O(n), and visits the stops in order.
    pub(super) fn check(&self, mut visit: impl FnMut(u32)) -> Result<()> {
        let (stops, mut is_sound) = (&self.stops, self.stops.parent(self.root) == NONE);
        let is_balanced = stops.audit(self.root, &mut |node| {
            let mut children = stops.children(node).into_iter();
            is_sound &= children.all(|child| child == NONE || stops.parent(child) == node);
            is_sound &= stops[node].profiles == profiles(stops, node);
            visit(node);
        });
        ensure!(is_balanced, "the tree of the tour is out of balance");
        ensure!(is_sound, "a link or a sum of the tour is wrong");
        Ok(())
    }
}

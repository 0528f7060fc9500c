//! The growing Delaunay triangulation as a grappa tree, and the flarb that appends a site to it.
//!
//! The dual tree is a binary search tree of apexes, cut into paths. A path is a treap of its
//! triangles from top to bottom, and each triangle holds the path that starts at its other, *light*,
//! child. Together they make one ternary search tree.
//!
//! The *rank* of a side is the highest bit in which the numbers of its ends differ. A path follows
//! the side of higher rank, and a triangle's priority is the rank of its light side. Of two light
//! sides that lie the same way from a path and have one rank, some side between has a higher one.
//! So a search meets each rank at most twice, and the height is at most 2 log2 n in the worst case.
//!
//! A triangle stores its first corner, and takes its last from the nearest above that it is left of.
//! That stands in for the paper's marks: a run of triangles joins the new site's fan untouched.

use super::arithmetic::clearance;
use super::history::{History, Record};
use super::sites::{Sites, Triangle};
use crate::error::Result;
use crate::tree::{NONE, reserve};
use crate::work;

pub(super) fn rank(a: u32, b: u32) -> u8 {
    (a ^ b).ilog2() as u8
}

/// A triangle, stored at its apex.
#[derive(Clone, Copy, Debug)]
struct Node {
    first: u32,
    /// Its children in the treap: the parts of its path above and below it.
    upper: u32,
    lower: u32,
    light: u32,
    goes_left: bool,
    priority: u8,
    /// The lowest triangle of its treap at which the path goes left.
    last_left: u32,
    /// Until the odometer reads this, no site conflicts with the top triangle of `light`.
    wakes: f64,
    /// The least `wakes` in its treap.
    soonest: f64,
    /// Its newest record, and whether that may be out of date.
    record: u32,
    is_dirty: bool,
}

const UNLINKED: Node = Node {
    first: 0,
    upper: NONE,
    lower: NONE,
    light: NONE,
    goes_left: false,
    priority: 0,
    last_left: NONE,
    wakes: 0.0,
    soonest: 0.0,
    record: NONE,
    is_dirty: true,
};

/// A triangle that is to join the new fan after those left of it: its apex, its right subtree and
/// its last corner.
type Waiting = [u32; 3];

#[derive(Clone, Debug)]
pub(super) struct Grappa {
    nodes: Vec<Node>,
    root: u32,
    /// At least the length of the chain of sites.
    odometer: f64,
    waiting: Vec<Waiting>,
    /// How often a triangle has got a new left child.
    #[cfg(feature = "count-work")]
    pub(super) links: usize,
}

impl Grappa {
    pub(super) fn new() -> Self {
        Grappa {
            nodes: Vec::new(),
            root: NONE,
            odometer: 0.0,
            waiting: Vec::new(),
            #[cfg(feature = "count-work")]
            links: 0,
        }
    }

    /// After this, the next flarb allocates nothing.
    pub(super) fn reserve(&mut self) -> Result<()> {
        reserve(&mut self.nodes, 1)?;
        reserve(&mut self.waiting, self.nodes.capacity())
    }

    /// Takes in the last of `sites`. The triangles that conflict with it, which are a top part of the
    /// tree, become the right spine in their order.
    pub(super) fn flarb(&mut self, sites: Sites) {
        let site = self.nodes.len() as u32;
        self.nodes.push(UNLINKED);
        if site < 2 {
            return;
        }
        let step = sites.point(site - 1).distance(sites.point(site));
        self.odometer = (self.odometer + step * (1.0 + 8.0 * f64::EPSILON)).next_up();
        self.waiting.push([site - 1, NONE, site]);
        let (mut spine, mut first) = (NONE, 0);
        // The subtree to look at next, and the last corner of its top triangle.
        let (mut tree, mut last) = (self.root, site - 1);
        loop {
            if tree != NONE && sites.conflicts(self.top(tree, last), site) {
                let (run, rest) = self.split_run(sites, tree, last, false);
                if run != NONE {
                    first = self.bottom(run);
                    (spine, tree) = (self.join(spine, run), rest);
                } else {
                    let (apex, rest) = self.pop_top(rest);
                    let Node {
                        light, goes_left, ..
                    } = *self.node(apex);
                    let [left, right] = if goes_left {
                        [rest, light]
                    } else {
                        [light, rest]
                    };
                    self.waiting.push([apex, right, last]);
                    (tree, last) = (left, apex);
                }
            } else if let Some([apex, right, its_last]) = self.waiting.pop() {
                #[cfg(feature = "count-work")]
                if apex == site - 1 || self.node(apex).first != first {
                    self.links += 1;
                }
                self.nodes[apex as usize].first = first;
                self.hang(apex, tree, None);
                (spine, first) = (self.join(spine, apex), apex);
                (tree, last) = (right, its_last);
            } else {
                self.root = self.repathed(spine, site);
                return;
            }
        }
    }

    /// Splits off the triangles at the top of a path that pass to the new fan as they are: they
    /// conflict, their left children do not, and the path goes right.
    fn split_run(&mut self, sites: Sites, tree: u32, last: u32, all_conflict: bool) -> (u32, u32) {
        if tree == NONE {
            return (NONE, NONE);
        }
        let (node, site) = (*self.node(tree), self.nodes.len() as u32 - 1);
        if all_conflict && node.last_left == NONE && node.soonest > self.odometer {
            return (tree, NONE);
        }
        let conflicts = self.last_left(node.upper) == NONE
            && (all_conflict || sites.conflicts([node.first, tree, last], site));
        let (run, rest) = self.split_run(sites, node.upper, last, conflicts);
        if rest != NONE || !conflicts || node.goes_left || self.light_conflicts(sites, tree) {
            if run != NONE {
                self.link(rest, tree, node.lower);
            }
            return (run, tree);
        }
        let (run, rest) = self.split_run(sites, node.lower, last, all_conflict);
        (self.link(node.upper, tree, run), rest)
    }

    /// Whether the left child of a triangle conflicts with the new site. If not, it sleeps until the
    /// sites have come far enough to reach its circle.
    fn light_conflicts(&mut self, sites: Sites, apex: u32) -> bool {
        let (node, site) = (self.node(apex), self.nodes.len() as u32 - 1);
        if node.wakes > self.odometer {
            return false;
        }
        let child = self.top(node.light, apex);
        let conflicts = sites.conflicts(child, site);
        if !conflicts {
            let wakes = self.odometer + clearance(sites.corners(child), sites.point(site));
            self.nodes[apex as usize].wakes = wakes.next_down();
        }
        conflicts
    }

    /// Turns the path of the new fan left wherever that side has the higher rank. Such a triangle
    /// outranks all below it, so it is on the treap's lower spine.
    fn repathed(&mut self, spine: u32, last: u32) -> u32 {
        if spine == NONE || rank(self.node(spine).first, spine) < rank(spine, last) {
            return spine;
        }
        let node = *self.node(spine);
        let right = self.repathed(node.lower, last);
        self.hang(spine, right, Some(last));
        let below = self.join(spine, node.light);
        self.join(node.upper, below)
    }

    /// Makes a triangle a treap of its own, with `light` as its right child if its last corner is
    /// given, and otherwise as its left.
    fn hang(&mut self, apex: u32, light: u32, last: Option<u32>) {
        let node = &mut self.nodes[apex as usize];
        (node.light, node.goes_left) = (light, last.is_some());
        node.priority = 2 * rank(apex, last.unwrap_or(node.first)) + u8::from(node.goes_left);
        node.wakes = if light == NONE { f64::INFINITY } else { 0.0 };
        self.link(NONE, apex, NONE);
    }

    fn join(&mut self, above: u32, below: u32) -> u32 {
        if above == NONE || below == NONE {
            return above.min(below);
        }
        let (a, b) = (*self.node(above), *self.node(below));
        if a.priority > b.priority {
            let lower = self.join(a.lower, below);
            self.link(a.upper, above, lower)
        } else {
            let upper = self.join(above, b.upper);
            self.link(upper, below, b.lower)
        }
    }

    /// The top triangle of a path, and the rest.
    fn pop_top(&mut self, tree: u32) -> (u32, u32) {
        let Node { upper, lower, .. } = *self.node(tree);
        if upper == NONE {
            return (tree, lower);
        }
        let (top, upper) = self.pop_top(upper);
        (top, self.link(upper, tree, lower))
    }

    fn link(&mut self, upper: u32, apex: u32, lower: u32) -> u32 {
        work::tick();
        let summary = |tree: u32| {
            let node = self.nodes.get(tree as usize);
            node.map_or((NONE, f64::INFINITY), |node| (node.last_left, node.soonest))
        };
        let (above, below) = (summary(upper), summary(lower));
        let node = &mut self.nodes[apex as usize];
        (node.upper, node.lower, node.is_dirty) = (upper, lower, true);
        // Each left turn leads to lower apexes, and `NONE` is above them all.
        node.last_left = (above.0.min(below.0)).min(if node.goes_left { apex } else { NONE });
        node.soonest = node.wakes.min(above.1).min(below.1);
        apex
    }

    #[inline]
    fn node(&self, apex: u32) -> &Node {
        &self.nodes[apex as usize]
    }

    fn last_left(&self, tree: u32) -> u32 {
        (self.nodes.get(tree as usize)).map_or(NONE, |node| node.last_left)
    }

    fn top(&self, mut tree: u32, last: u32) -> Triangle {
        while self.node(tree).upper != NONE {
            tree = self.node(tree).upper;
        }
        [self.node(tree).first, tree, last]
    }

    fn bottom(&self, mut tree: u32) -> u32 {
        while self.node(tree).lower != NONE {
            tree = self.node(tree).lower;
        }
        tree
    }

    /// Adds the tree as it is now to the history, which has room for it.
    pub(super) fn record(&mut self, history: &mut History) {
        let root = self.recorded(self.root, history);
        history.add_version(root);
    }

    fn recorded(&mut self, tree: u32, history: &mut History) -> u32 {
        let Some(&node) = self.nodes.get(tree as usize) else {
            return NONE;
        };
        if !node.is_dirty {
            return node.record;
        }
        let record = Record {
            triangle: [node.first, tree, self.last_left(node.upper)],
            upper: self.recorded(node.upper, history),
            lower: self.recorded(node.lower, history),
            light: self.recorded(node.light, history),
        };
        let node = &mut self.nodes[tree as usize];
        (node.record, node.is_dirty) = (history.keep(record, node.record), false);
        node.record
    }
}

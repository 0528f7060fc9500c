//! Fixed Voronoi diagrams of runs of sites, each as a search tree over its Delaunay triangles.
//!
//! A node stands for a piece of the triangulation, and one triangle cuts that in three. Pieces of few
//! sites have no node and are scanned, so a diagram takes about four bytes a site.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::arithmetic::circumcentre;
use super::delaunay::{Children, Triangulator};
use super::scan::Contest;
use super::sites::{Arc, Sites, Triangle};
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::tree::{NONE, prefetch, push, reserve};
use crate::work;

/// The most sites in a piece that is scanned.
const SCANNED: u32 = 32;

/// The polygon of the sites from `outer[0]` to `outer[1]`, less those strictly between the ends of
/// `hole` if that is among them.
#[derive(Clone, Copy)]
struct Piece {
    outer: [u32; 2],
    hole: [u32; 2],
}

impl Piece {
    fn whole(run: &Range<u32>) -> Self {
        Piece {
            outer: [run.start, run.end - 1],
            hole: [NONE; 2],
        }
    }

    #[inline(always)]
    fn has_hole(self) -> bool {
        self.outer[0] <= self.hole[0] && self.hole[1] <= self.outer[1]
    }

    fn size(self) -> u32 {
        let hidden = match self.has_hole() {
            true => self.hole[1] - self.hole[0] - 1,
            false => 0,
        };
        self.outer[1] - self.outer[0] + 1 - hidden
    }

    /// The part on one side of a triangle, whose base must span the hole.
    #[inline(always)]
    fn part(self, [first, apex, last]: Triangle, arc: Arc) -> Self {
        Piece {
            outer: [[first, apex], [apex, last], self.outer][arc as usize],
            hole: select_unpredictable(arc == Arc::BeyondBase, [first, last], self.hole),
        }
    }

    /// Walks from the top triangle towards the hole, or else the larger part, until what is ahead is
    /// at most half. What is behind is no more, and what is aside has no hole, so is halved next.
    fn middle(self, top: u32, children: &Children) -> Triangle {
        let (half, mut triangle) = (self.size() / 2, [self.outer[0], top, self.outer[1]]);
        loop {
            let [first, apex, last] = triangle;
            let goes_right = match self.has_hole() {
                true => apex <= self.hole[0],
                false => apex - first < last - apex,
            };
            let ahead = self.part(triangle, Arc::ALL[usize::from(goes_right)]);
            if ahead.size() <= half {
                return triangle;
            }
            let child = children[apex as usize][usize::from(goes_right)];
            triangle = [ahead.outer[0], child, ahead.outer[1]];
        }
    }
}

/// A triangle, with what [`Sites::arc_of_winner`] needs of it rounded into one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Node {
    /// Its Voronoi vertex.
    centre: Point,
    /// Twice the error of `centre`; infinite for a flat triangle.
    margin: f32,
    /// The direction of the ring at each corner, no longer than 1, and reversed for farthest points.
    headings: [[f32; 2]; 3],
    triangle: Triangle,
    widest: Arc,
    /// For each arc, how far its node is after `first_child`, or `u8::MAX` if it has none.
    children: [u8; 3],
    first_child: u32,
}

const _: () = assert!(size_of::<Node>() == 64);

impl Node {
    fn new(sites: Sites, triangle: Triangle) -> Self {
        let (centre, error) = match sites.is_flat(triangle) {
            true => (Point::default(), f64::INFINITY),
            false => circumcentre(sites.corners(triangle)),
        };
        let heading = |corner| {
            let [from, to] = sites.side(corner);
            let step = to.minus(from);
            let scale = f64::from(sites.extreme.sign()) / step.x.abs().max(step.y.abs());
            [(step.x * scale) as f32, (step.y * scale) as f32]
        };
        Node {
            centre,
            margin: ((2.0 * error) as f32).next_up(),
            headings: triangle.map(heading),
            triangle,
            widest: sites.widest_arc(triangle),
            children: [u8::MAX; 3],
            first_child: NONE,
        }
    }

    #[inline(always)]
    fn arc_of_winner(&self, sites: &Sites, at: Point) -> Arc {
        const ROUNDING: f64 = f32::EPSILON as f64;
        const UNDERFLOW: f64 = f32::MIN_POSITIVE as f64;
        work::tick();
        let gradient = self.centre.minus(at);
        let margin = f64::from(self.margin) + UNDERFLOW * (gradient.x.abs() + gradient.y.abs());
        let mut is_sure = true;
        let falls = self.headings.map(|[x, y]| {
            let (x, y) = (f64::from(x) * gradient.x, f64::from(y) * gradient.y);
            is_sure &= (x + y).abs() > margin + ROUNDING * (x.abs() + y.abs());
            x + y < 0.0
        });
        match is_sure {
            true => Arc::of_least(falls, || self.widest),
            false => sites.arc_of_winner(self.triangle, at),
        }
    }
}

/// The nodes of any number of diagrams on one ring.
#[derive(Clone, Debug, Default)]
pub(super) struct Diagrams(Vec<Node>);

impl Diagrams {
    /// Returns the root of the diagram of a run, or `NONE` if the run is to be scanned.
    pub(super) fn add(
        &mut self,
        sites: Sites,
        run: Range<u32>,
        triangulator: &mut Triangulator,
    ) -> Result<u32> {
        let whole = Piece::whole(&run);
        let ([first, last], size) = (whole.outer, whole.size());
        if size <= SCANNED {
            return Ok(NONE);
        }
        if self.0.len() >= (NONE - size) as usize {
            return Err(Error::OutOfMemory);
        }
        let (top, children) = triangulator.triangulate(run);
        // The root is the top triangle, which at once settles most queries that an end wins.
        let (root, mut pending) = (self.0.len(), Vec::new());
        push(&mut pending, (whole, top, [first, top, last]))?;
        while let Some(&(piece, top, triangle)) = pending.get(self.0.len() - root) {
            work::checkpoint_after(16)?;
            let mut node = Node::new(sites, triangle);
            let ([left, right], first_child) = (children[triangle[1] as usize], pending.len());
            node.first_child = (root + first_child) as u32;
            for (arc, top) in Arc::ALL.into_iter().zip([left, right, top]) {
                let part = piece.part(triangle, arc);
                if part.size() > SCANNED {
                    node.children[arc as usize] = (pending.len() - first_child) as u8;
                    push(&mut pending, (part, top, part.middle(top, children)))?;
                }
            }
            reserve(&mut self.0, 1)?;
            self.0.push(node);
        }
        Ok(root as u32)
    }

    /// Gives up spare room, and moves to huge pages.
    pub(super) fn settle(&mut self) -> Result<()> {
        self.0 = work::collected(self.0.iter().copied())?;
        Ok(())
    }

    /// Starts loading all that a search needs if an end of the run wins.
    #[inline]
    pub(super) fn prefetch(&self, root: u32, run: &Range<u32>, sites: &Sites) {
        for end in [run.start, run.end - 1] {
            prefetch(&sites.points[end as usize..][..1]);
        }
        if let Some(node) = self.0.get(root as usize) {
            prefetch(std::slice::from_ref(node));
        }
    }

    /// Offers the contest the winner of a run, among a few others.
    #[inline]
    pub(super) fn search(&self, root: u32, run: Range<u32>, contest: &mut Contest) {
        let (mut piece, mut next) = (Piece::whole(&run), root);
        while next != NONE {
            let node = &self.0[next as usize];
            if next != root {
                let later = &self.0[node.first_child as usize..];
                prefetch(&later[..later.len().min(3)]);
            }
            let arc = node.arc_of_winner(&contest.sites, contest.at);
            if next == root && arc == Arc::BeyondBase {
                contest.offer(run.start);
                return contest.offer(run.end - 1);
            }
            piece = piece.part(node.triangle, arc);
            next = match node.children[arc as usize] {
                u8::MAX => NONE,
                offset => node.first_child + u32::from(offset),
            };
        }
        let Piece { outer, hole } = piece;
        if piece.has_hole() {
            contest.offer_all(outer[0]..hole[0] + 1);
            contest.offer_all(hole[1]..outer[1] + 1);
        } else {
            contest.offer_all(outer[0]..outer[1] + 1);
        }
    }
}

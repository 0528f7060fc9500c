//! The decisions on points in convex position, with their ties broken.
//!
//! A site's *score* is its squared distance from the query, negated for farthest points, less an
//! infinitesimal that is vastly larger for a lower index. The lowest score wins. Every decision here
//! is the sign of a weighted sum of scores, so they all describe one diagram with no ties.

use super::arithmetic::{Interpolant, in_circle, rise};
use crate::geom::{Point, Sign, cross, is_within, orient, sign};

/// Which point a query looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extreme {
    /// The one at the least distance.
    Nearest,
    /// The one at the greatest distance.
    Farthest,
}

impl Extreme {
    /// The sign of a score.
    #[inline]
    pub(super) fn sign(self) -> Sign {
        match self {
            Extreme::Nearest => 1,
            Extreme::Farthest => -1,
        }
    }
}

/// A triangle's sites in ascending order. The middle one is its *apex*, which no other triangle of
/// a triangulation has in the middle, and the side between the other two is its *base*.
pub(super) type Triangle = [u32; 3];

/// The sites beyond one side of a triangle, with that side's ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arc {
    Left,
    Right,
    BeyondBase,
}

impl Arc {
    /// Arc `i` runs from corner `i` to the next.
    pub(super) const ALL: [Arc; 3] = [Arc::Left, Arc::Right, Arc::BeyondBase];

    /// The arc on which a linear function is least, given whether it falls along the ring at each
    /// corner. If it does the same at all three, that is the arc that turns by over half a turn.
    #[inline(always)]
    pub(super) fn of_least(falls: [bool; 3], widest: impl FnOnce() -> Arc) -> Arc {
        let [a, b, c] = falls;
        let turning = Arc::ALL[usize::from(b & !c) + 2 * usize::from(c & !a)];
        if (a == b) & (b == c) {
            widest()
        } else {
            turning
        }
    }
}

/// Distinct points counter-clockwise round a convex polygon, or in order along a line. A *site* is
/// a position in this ring.
#[derive(Clone, Copy)]
pub(super) struct Sites<'a> {
    pub(super) points: &'a [Point],
    /// The caller's index of each.
    pub(super) indices: &'a [u32],
    pub(super) extreme: Extreme,
}

impl Sites<'_> {
    #[inline(always)]
    pub(super) fn point(&self, site: u32) -> Point {
        self.points[site as usize]
    }

    #[inline(always)]
    pub(super) fn corners(&self, [a, b, c]: [u32; 3]) -> [Point; 3] {
        [self.point(a), self.point(b), self.point(c)]
    }

    /// The side of the ring that starts at a site.
    #[inline]
    pub(super) fn side(&self, site: u32) -> [Point; 2] {
        let next = self.points.get(site as usize + 1);
        [self.point(site), *next.unwrap_or(&self.points[0])]
    }

    #[inline]
    pub(super) fn is_flat(&self, triangle: Triangle) -> bool {
        let [a, b, c] = self.corners(triangle);
        orient(a, b, c) == 0
    }

    /// Whether `site` has a lower score than `other`.
    #[inline]
    pub(super) fn beats(&self, at: Point, site: u32, other: u32) -> bool {
        match sign(rise(at, self.point(site), self.point(other)).value) {
            0 => self.indices[site as usize] < self.indices[other as usize],
            rise => rise == self.extreme.sign(),
        }
    }

    /// Whether a weighted sum of scores is negative, if only its infinitesimals are left.
    #[cold]
    fn tips_below_zero(&self, weights: &[(u32, Sign)]) -> bool {
        let counted = weights.iter().filter(|(_, weight)| *weight != 0);
        let lowest = counted.min_by_key(|(site, _)| self.indices[*site as usize]);
        lowest.is_some_and(|(_, weight)| *weight > 0)
    }

    /// Whether `site` wins at the Voronoi vertex of three others, which are in ring order.
    #[inline]
    pub(super) fn conflicts(&self, triangle: [u32; 3], site: u32) -> bool {
        let (corners @ [a, b, c], p) = (self.corners(triangle), self.point(site));
        match in_circle(corners, p) {
            0 => self.tips_below_zero(&[
                (site, orient(a, b, c)),
                (triangle[0], -orient(p, b, c)),
                (triangle[1], -orient(a, p, c)),
                (triangle[2], -orient(a, b, p)),
            ]),
            inside => inside == self.extreme.sign(),
        }
    }

    /// An arc that holds the winner at `at` among the sites of a diagram with this triangle.
    ///
    /// No score of that diagram is below the linear function that agrees with the triangle's three,
    /// so no site off the arc where that function is least can beat both ends of the arc.
    pub(super) fn arc_of_winner(&self, triangle: Triangle, at: Point) -> Arc {
        if self.is_flat(triangle) {
            return self.arc_on_a_line(triangle, at);
        }
        let corners @ [a, b, c] = self.corners(triangle);
        let interpolant = Interpolant::new(at, corners);
        let falls = triangle.map(|corner| {
            let [from, to] = self.side(corner);
            match interpolant.slope(from, to) {
                0 => self.tips_below_zero(&[
                    (triangle[0], cross(from, to, c, b)),
                    (triangle[1], cross(from, to, a, c)),
                    (triangle[2], cross(from, to, b, a)),
                ]),
                slope => slope != self.extreme.sign(),
            }
        });
        Arc::of_least(falls, || self.widest_arc(triangle))
    }

    /// The arc along which the ring turns by over half a turn, if one does.
    pub(super) fn widest_arc(&self, triangle: Triangle) -> Arc {
        let [[a, b], [c, d], [e, f]] = triangle.map(|corner| self.side(corner));
        if cross(a, b, c, d) < 0 {
            Arc::Left
        } else if cross(c, d, e, f) < 0 {
            Arc::Right
        } else {
            Arc::BeyondBase
        }
    }

    /// A farthest-point diagram hangs the sites within a side of the ring on flat triangles, and
    /// they never win. A nearest-point diagram has flat triangles only if it has no others.
    fn arc_on_a_line(&self, triangle @ [first, apex, last]: Triangle, at: Point) -> Arc {
        let [a, b, c] = self.corners(triangle);
        let falls = |site: u32| self.beats(at, site + 1, site);
        match self.extreme {
            Extreme::Farthest if is_within([a, b], c) => Arc::Left,
            Extreme::Farthest if is_within([b, c], a) => Arc::Right,
            Extreme::Farthest => Arc::BeyondBase,
            Extreme::Nearest => {
                let falls = [falls(first), falls(apex), falls(last - 1)];
                Arc::of_least(falls, || Arc::BeyondBase)
            }
        }
    }
}

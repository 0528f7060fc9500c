//! Swaps the diagonal between two geodesic triangles, in O(log n).

use super::chain::{Chain, Chains};
use super::cusp::Sight;
use super::fan::Hand;
use super::triangle::Triangle;
use crate::geom::orient;
use crate::topology::Points;

/// The two triangles after a flip, in which `(u, v, w)` and `(w, z, u)` become `(z, u, v)` and `(v, w, z)`.
pub(super) struct Flipped {
    pub(super) at_u: Triangle,
    pub(super) at_w: Triangle,
}

/// A deltoid `(u, v, w)` cut open where the new diagonal leaves its boundary.
struct Opened {
    /// The side from `u` to `v`: up to that point, and from there on.
    outer_in: Chain,
    inner_in: Chain,
    /// The side from `v` to `w`, likewise.
    inner_out: Chain,
    outer_out: Chain,
    /// What is left of the old diagonal's chain, towards `w` and towards `u`.
    base: [Chain; 2],
    vertex: u32,
    tails: [u32; 3],
}

/// Flips `(u, v, w)` and `(w, z, u)`, whose sides 2 are the same geodesic.
#[inline]
pub(super) fn flip(a: &Triangle, b: &Triangle, chains: &mut Chains, points: &Points) -> Flipped {
    // Positions from `u`.
    let (a_start, a_end) = (a.tails[0], a.tails[0] + a.edges[2]);
    let (b_start, b_end) = (b.tails[2], b.tails[2] + b.edges[2]);
    // Deltoids that lie apart stay as they are, and only a tail of each changes.
    if a_end <= b_start {
        let (mut at_u, mut at_w, gap) = (a.turned(2), b.turned(2), b_start - a_end);
        at_u.tails[0] = gap + b.edges[1] + b.tails[1];
        at_w.tails[0] = gap + a.edges[1] + a.tails[1];
        return Flipped { at_u, at_w };
    }
    if b_end <= a_start {
        let (mut at_u, mut at_w, gap) = (b.turned(1), a.turned(1), a_start - b_end);
        at_u.tails[2] = gap + a.edges[0] + a.tails[1];
        at_w.tails[2] = gap + b.edges[0] + b.tails[1];
        return Flipped { at_u, at_w };
    }
    if a.is_straight()
        && b.is_straight()
        && let Some(flipped) = flip_convex(a, b, points)
    {
        return flipped;
    }
    // The deltoids share one edge, or one is empty and lies on the other's chain.
    let (start, end) = (a_start.max(b_start), a_end.min(b_end));
    let b_cut = [start - b_start, end - b_start];
    let a_cut = [a_end - end, a_end - start];
    let point = |triangle: &Triangle, index: u32| {
        points[chains.vertex(triangle.chain(2).forwards(), index)]
    };
    let at_cusp = |empty: &Triangle| Sight {
        hand: Hand::Left,
        steps: 0,
        vertex: empty.cusps[0],
    };
    let (a_sight, b_sight) = if a.is_empty() {
        (at_cusp(a), b.sight_of_base(1, point(a, 0), chains, points))
    } else if b.is_empty() {
        (a.sight_of_base(1, point(b, 0), chains, points), at_cusp(b))
    } else {
        let mut near = a.fan(1, chains, points);
        let b_sight = b.meet(
            1,
            &mut near,
            [point(b, b_cut[0]), point(b, b_cut[1])],
            chains,
            points,
        );
        (near.sight(), b_sight)
    };
    let (a, b) = (
        open(a, a_sight, a_cut, chains),
        open(b, b_sight, b_cut, chains),
    );
    Flipped {
        at_u: close(&a, &b, chains, points),
        at_w: close(&b, &a, chains, points),
    }
}

/// The commonest flip: that of two ordinary triangles, if they make a convex quadrilateral.
#[inline(always)]
fn flip_convex(a: &Triangle, b: &Triangle, points: &Points) -> Option<Flipped> {
    let ([u, v, w], z) = (a.cusps, b.cusps[1]);
    let is_convex = |cusp: u32, next: u32, previous: u32| {
        orient(points[cusp], points[next], points[previous]) > 0
    };
    (is_convex(u, v, z) && is_convex(w, z, v)).then(|| Flipped {
        at_u: Triangle::straight([b.tails[1], a.tails[0], a.tails[1]], [z, u, v]),
        at_w: Triangle::straight([a.tails[1], a.tails[2], b.tails[1]], [v, w, z]),
    })
}

#[inline(always)]
fn open(triangle: &Triangle, sight: Sight, cut: [u32; 2], chains: &mut Chains) -> Opened {
    let incoming = triangle.edges[0] - sight.steps_on(Hand::Left);
    let outgoing = sight.steps_on(Hand::Right);
    let [outer_in, inner_in] = chains.split(triangle.chain(0), incoming, incoming);
    let [inner_out, outer_out] = chains.split(triangle.chain(1), outgoing, outgoing);
    Opened {
        outer_in,
        inner_in,
        inner_out,
        outer_out,
        base: chains.split(triangle.chain(2), cut[0], cut[1]),
        vertex: sight.vertex,
        tails: triangle.tails,
    }
}

/// The triangle `(z, u, v)`.
#[inline(always)]
fn close(a: &Opened, b: &Opened, chains: &mut Chains, points: &Points) -> Triangle {
    let tails = [
        b.tails[1] + b.inner_out.edges,
        a.tails[0].min(b.tails[2]),
        a.tails[1] + a.inner_in.edges,
    ];
    let from_z = chains.join(b.outer_out, a.base[1], points);
    let from_u = chains.join(b.base[0], a.outer_in, points);
    // If nothing is left of the deltoid, its three cusps must still coincide.
    let leaving = Chain {
        first: a.outer_in.last,
        ..a.inner_out
    };
    let across = chains.join(leaving, Chain::edge(a.vertex, b.vertex), points);
    Triangle::new(
        tails,
        [from_z, from_u, chains.join(across, b.inner_in, points)],
    )
}

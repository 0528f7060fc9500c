//! Tangent searches on *fans*: two concave chains that spread from an apex towards a base.
//!
//! A geodesic from the apex follows a prefix of one chain. Each search asks of O(log n) edges
//! whether they are in that prefix.

use super::chain::{Chains, Slice};
use super::triangle::{Triangle, after, before};
use crate::geom::{Point, Sign, cross, crossing_order, orient};
use crate::topology::Points;
use crate::tree::Sequence;

/// A side, looking from the apex towards the base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hand {
    Left,
    Right,
}

impl Hand {
    #[inline(always)]
    pub(crate) fn other(self) -> Hand {
        if self == Hand::Left {
            Hand::Right
        } else {
            Hand::Left
        }
    }

    /// Whether a sign from [`orient`] points this way or straight on.
    #[inline(always)]
    pub(crate) fn admits(self, sign: Sign) -> bool {
        if self == Hand::Left {
            sign >= 0
        } else {
            sign <= 0
        }
    }
}

/// An edge of a fan, directed away from the apex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    pub(crate) edge: [Point; 2],
    pub(crate) hand: Hand,
}

impl Probe {
    /// The side of the edge that a point is on. Measuring from the end nearer to the base keeps the
    /// filter sharp, and exact for that end itself.
    #[inline(always)]
    fn side(&self, point: Point) -> Sign {
        orient(self.edge[1], point, self.edge[0])
    }

    /// Whether the geodesic to a point of the base, or seen through it, takes this edge.
    #[inline(always)]
    pub(crate) fn leads_to(&self, point: Point) -> bool {
        self.hand.admits(self.side(point))
    }

    /// Whether geodesics through the portal take this edge, if all of them agree. If not, the edge
    /// points at the portal's left end (1), its right end (-1) or between them (0).
    #[inline(always)]
    fn verdict(&self, [left, right]: [Point; 2]) -> Result<bool, Sign> {
        let (near, far, towards_near) = if self.hand == Hand::Left {
            (left, right, 1)
        } else {
            (right, left, -1)
        };
        match self.side(near) * towards_near {
            -1 => Ok(false),
            0 => Err(towards_near),
            _ if self.leads_to(far) => Ok(true),
            _ => Err(0),
        }
    }
}

/// A search in progress for the last vertex of a fan on some geodesic.
pub(crate) trait Fan {
    /// The next edge to ask about, until one vertex is left.
    fn probe(&mut self) -> Option<Probe>;
    /// Tells whether the geodesic takes the edge last probed.
    fn answer(&mut self, taken: bool);
    /// The vertex that is left.
    fn point(&self) -> Point;

    #[inline(always)]
    fn finish(&mut self, takes: impl Fn(&Probe) -> bool) {
        while let Some(probe) = self.probe() {
            self.answer(takes(&probe));
        }
    }
}

/// Searches two fans that face each other for the geodesic between their apexes. `portal` is the
/// edge that their bases share, left end first as `near` sees it.
///
/// Along the portal, the direction in which geodesics arrive turns one way and that in which they
/// leave turns the other, so any two probes show on which side of one of them the two agree.
#[inline]
pub(crate) fn meet(near: &mut impl Fan, far: &mut impl Fan, portal: [Point; 2]) {
    let [left, right] = portal;
    let mut ours = next_open(near, portal);
    let mut theirs = next_open(far, [right, left]);
    while let (Some((f, f_end)), Some((g, g_end))) = (ours, theirs) {
        let slope = -cross(f.edge[0], f.edge[1], g.edge[0], g.edge[1]);
        let offset = match (f_end, g_end) {
            (0, 0) => crossing_order(f.edge, g.edge, left, right),
            _ => -(f_end + g_end).signum(),
        };
        if slope * offset >= 0 {
            near.answer(f.hand.admits(slope + offset));
            ours = next_open(near, portal);
        } else {
            far.answer(g.hand.admits(offset));
            theirs = next_open(far, [right, left]);
        }
    }
    if ours.is_some() {
        finish_through(near, portal, far.point());
    } else if theirs.is_some() {
        finish_through(far, [right, left], near.point());
    }
}

/// The next probe that the portal alone does not settle.
#[inline(always)]
fn next_open(fan: &mut impl Fan, portal: [Point; 2]) -> Option<(Probe, Sign)> {
    loop {
        let probe = fan.probe()?;
        match probe.verdict(portal) {
            Ok(taken) => fan.answer(taken),
            Err(end) => return Some((probe, end)),
        }
    }
}

#[inline(always)]
fn finish_through(fan: &mut impl Fan, portal: [Point; 2], point: Point) {
    fan.finish(|probe| {
        probe
            .verdict(portal)
            .unwrap_or_else(|_| probe.leads_to(point))
    });
}

/// A binary search for the length of a prefix of a slice's edges, with O(1) work a step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SliceSearch {
    slice: Slice,
    /// The prefix has from `taken` to `limit` edges.
    taken: u32,
    limit: u32,
    probed: u32,
    /// In a rope, the subtree that holds the open edges and the index in the slice of its first edge.
    subtree: Option<(u32, i64)>,
}

impl SliceSearch {
    #[inline(always)]
    pub(crate) fn new(slice: Slice) -> Self {
        let subtree = slice
            .in_rope()
            .map(|(rope, range)| (rope, -i64::from(range.start)));
        SliceSearch {
            slice,
            taken: 0,
            limit: slice.edges(),
            probed: 0,
            subtree,
        }
    }

    #[inline(always)]
    pub(crate) fn probe(&mut self, chains: &Chains) -> Option<[u32; 2]> {
        if self.taken == self.limit {
            None
        } else if let Some(subtree) = self.subtree {
            Some(self.probe_rope(chains, subtree))
        } else {
            self.probed = (self.taken + self.limit - 1) / 2;
            Some(chains.edge(self.slice, self.probed))
        }
    }

    fn probe_rope(&mut self, chains: &Chains, (mut rope, mut start): (u32, i64)) -> [u32; 2] {
        loop {
            let [before, after] = chains.ropes.children(rope);
            let root = start + i64::from(chains.ropes.edges(before));
            if root < i64::from(self.taken) {
                (rope, start) = (after, root + 1);
            } else if root >= i64::from(self.limit) {
                rope = before;
            } else {
                (self.probed, self.subtree) = (root as u32, Some((rope, start)));
                return chains.ropes.root_edge(rope);
            }
        }
    }

    #[inline(always)]
    pub(crate) fn answer(&mut self, in_prefix: bool) {
        if in_prefix {
            self.taken = self.probed + 1;
        } else {
            self.limit = self.probed;
        }
    }

    #[inline(always)]
    pub(crate) fn taken(&self) -> u32 {
        self.taken
    }
}

impl Chains {
    /// The number of leading edges of a slice for which `in_prefix` holds.
    #[inline]
    pub(crate) fn prefix(&self, slice: Slice, mut in_prefix: impl FnMut([u32; 2]) -> bool) -> u32 {
        let mut search = SliceSearch::new(slice);
        while let Some(edge) = search.probe(self) {
            search.answer(in_prefix(edge));
        }
        search.taken
    }
}

/// Where a geodesic from a cusp leaves the deltoid's boundary.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sight {
    pub(crate) hand: Hand,
    /// The edges that it follows on that side.
    pub(crate) steps: u32,
    pub(crate) vertex: u32,
}

impl Sight {
    #[inline(always)]
    pub(crate) fn steps_on(&self, hand: Hand) -> u32 {
        if self.hand == hand { self.steps } else { 0 }
    }
}

/// The fan of the two chains at a cusp.
pub(crate) struct CuspFan<'a> {
    chains: &'a Chains,
    points: &'a Points,
    hand: Hand,
    search: SliceSearch,
    right: Slice,
}

impl Triangle {
    /// The chain on one side of a cusp, directed away from it.
    #[inline(always)]
    pub(crate) fn flank(&self, cusp: usize, hand: Hand) -> Slice {
        match hand {
            Hand::Left => self.chain(before(cusp)).backwards(),
            Hand::Right => self.chain(cusp).forwards(),
        }
    }

    #[inline(always)]
    pub(crate) fn fan<'a>(
        &self,
        cusp: usize,
        chains: &'a Chains,
        points: &'a Points,
    ) -> CuspFan<'a> {
        CuspFan {
            chains,
            points,
            hand: Hand::Left,
            search: SliceSearch::new(self.flank(cusp, Hand::Left)),
            right: self.flank(cusp, Hand::Right),
        }
    }

    /// As [`meet`], with the fan at a cusp as the far one.
    #[inline(always)]
    pub(crate) fn meet(
        &self,
        cusp: usize,
        near: &mut impl Fan,
        portal: [Point; 2],
        chains: &Chains,
        points: &Points,
    ) -> Sight {
        if !self.is_straight() {
            let mut far = self.fan(cusp, chains, points);
            meet(near, &mut far, portal);
            return far.sight();
        }
        let apex = points[self.cusps[cusp]];
        finish_through(near, portal, apex);
        let from = near.point();
        let (hand, steps, end) = if orient(portal[0], from, apex) <= 0 {
            (Hand::Right, 1, after(cusp))
        } else if orient(portal[1], from, apex) >= 0 {
            (Hand::Left, 1, before(cusp))
        } else {
            (Hand::Left, 0, cusp)
        };
        Sight {
            hand,
            steps,
            vertex: self.cusps[end],
        }
    }

    /// The geodesic from a cusp to a point of the chain opposite.
    #[inline]
    pub(crate) fn sight_of_base(
        &self,
        cusp: usize,
        point: Point,
        chains: &Chains,
        points: &Points,
    ) -> Sight {
        let mut fan = self.fan(cusp, chains, points);
        fan.finish(|probe| probe.leads_to(point));
        fan.sight()
    }

    /// The geodesic from a cusp to a point strictly inside the deltoid.
    pub(crate) fn sight(
        &self,
        cusp: usize,
        point: Point,
        chains: &Chains,
        points: &Points,
    ) -> Sight {
        let [right, left] = [after(cusp), before(cusp)].map(|c| points[self.cusps[c]]);
        let mut fan = self.fan(cusp, chains, points);
        // An edge's line also cuts off points behind the edge; those are farther from the base.
        fan.finish(|probe| probe.leads_to(point) && cross(left, right, probe.edge[1], point) > 0);
        fan.sight()
    }
}

impl CuspFan<'_> {
    #[inline(always)]
    pub(crate) fn sight(&self) -> Sight {
        let steps = self.search.taken;
        Sight {
            hand: self.hand,
            steps,
            vertex: self.chains.vertex(self.search.slice, steps),
        }
    }
}

impl Fan for CuspFan<'_> {
    #[inline(always)]
    fn probe(&mut self) -> Option<Probe> {
        if self.hand == Hand::Left && self.search.limit == 0 {
            (self.hand, self.search) = (Hand::Right, SliceSearch::new(self.right));
        }
        let [from, to] = self.search.probe(self.chains)?;
        let edge = [self.points[from], self.points[to]];
        Some(Probe {
            edge,
            hand: self.hand,
        })
    }

    #[inline(always)]
    fn answer(&mut self, taken: bool) {
        self.search.answer(taken);
    }

    #[inline(always)]
    fn point(&self) -> Point {
        self.points[self.sight().vertex]
    }
}

//! Tangent searches on *fans*: two concave chains that spread from an apex towards a base.
//!
//! A geodesic from the apex follows a prefix of one chain. Each search asks of O(log n) edges
//! whether they are in that prefix.

use crate::geom::{Point, Sign, cross, crossing_order, orient};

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

    /// The portal's ends: the one on this edge's side, and the other.
    #[inline(always)]
    fn near_and_far(&self, [left, right]: [Point; 2]) -> [Point; 2] {
        if self.hand == Hand::Left {
            [left, right]
        } else {
            [right, left]
        }
    }

    /// Whether geodesics through the portal take this edge, if all of them agree. If not, the edge
    /// points at the portal's left end (1), its right end (-1) or between them (0).
    #[inline(always)]
    fn verdict(&self, portal: [Point; 2], is_flush: bool) -> Result<bool, Sign> {
        let [near, far] = self.near_and_far(portal);
        let towards_near = if self.hand == Hand::Left { 1 } else { -1 };
        match self.side(near) * towards_near {
            -1 => Ok(false),
            0 => Err(towards_near),
            _ if !is_flush && self.leads_to(far) => Ok(true),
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
    /// Whether its base is one edge, so that every probe points at the portal.
    fn is_flush(&self) -> bool;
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
        match probe.verdict(portal, fan.is_flush()) {
            Ok(taken) => fan.answer(taken),
            Err(end) => return Some((probe, end)),
        }
    }
}

/// Searches for the geodesic through the portal to a point beyond it.
#[inline(always)]
pub(super) fn finish_through(fan: &mut impl Fan, portal: [Point; 2], point: Point) {
    while let Some(probe) = fan.probe() {
        let mut taken = probe.leads_to(point);
        if !fan.is_flush() {
            taken = probe.leads_to(probe.near_and_far(portal)[usize::from(!taken)]);
        }
        fan.answer(taken);
    }
}

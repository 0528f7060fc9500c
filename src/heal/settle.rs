//! Chooses where each hub lies.
//!
//! A hub may go to any place that is within the tolerance of all its members, and of all segments that
//! it is near already. It prefers a member that is near another segment, and then the one with most
//! segments of its own. A hub of loose ends then moves onto the nearest wall, which so stays straight.

use super::drawing::Drawing;
use super::hubs::Hubs;
use super::near::Near;
use crate::error::Result;
use crate::geom::{Crossing, Gap, Point, cross_value};
use crate::tree::{NONE, collected};
use crate::work;

/// The most members of one hub that are tried as its place.
const TRIES: usize = 8;

struct Choice<'a> {
    drawing: &'a Drawing,
    tolerance: f64,
    members: &'a [u32],
    /// The segments that some member may be near.
    candidates: &'a [Near],
    place: Point,
}

impl Choice<'_> {
    fn gap(&self, from: Point, near: &Near) -> Gap {
        Gap::between(from, self.drawing.segment(near.segment))
    }

    fn is_near(&self, from: Point, near: &Near) -> bool {
        self.gap(from, near).length <= self.tolerance
    }

    fn allows(&self, place: Point) -> bool {
        let holds = |&member: &u32| self.drawing.point(member).distance(place) <= self.tolerance;
        let keeps = |near: &Near| self.is_near(place, near) || !self.is_near(self.place, near);
        self.members.iter().all(holds) && self.candidates.iter().all(keeps)
    }

    fn merit(&self, member: u32) -> (bool, u32) {
        let place = self.drawing.point(member);
        let is_near = self.candidates.iter().any(|it| self.is_near(place, it));
        (is_near, self.drawing.degrees[member as usize])
    }

    /// Moves to the best member, and returns it.
    fn take_member(&mut self) -> u32 {
        let mut best = (self.merit(self.members[0]), self.members[0]);
        for &member in self.members.iter().take(TRIES).skip(1) {
            let (merit, place) = (self.merit(member), self.drawing.point(member));
            if merit > best.0 && self.allows(place) {
                (best, self.place) = ((merit, member), place);
            }
        }
        best.1
    }

    /// Moves along `own`, the segment that ends here, to the nearest wall; or else straight to it.
    fn take_wall(&mut self, own: Option<[Point; 2]>) {
        let gaps = self.candidates.iter().map(|it| self.gap(self.place, it));
        let Some(gap) = gaps.min_by(Gap::order).filter(|gap| gap.length > 0.0) else {
            return;
        };
        let mut places = landings(self.place, own, gap, self.tolerance);
        self.place = places.find(|&it| self.allows(it)).unwrap_or(self.place);
    }
}

/// The places on a wall for a point that is this `gap` from it, the best first. `own` is the segment
/// that ends at the point, if there is just one.
pub(super) fn landings(
    point: Point,
    own: Option<[Point; 2]>,
    gap: Gap,
    reach: f64,
) -> impl Iterator<Item = Point> {
    let ahead = own.and_then(|own| meeting(own, point, gap.ends, reach));
    ahead.into_iter().chain([gap.foot()])
}

/// Where the line of `own` meets `wall`, if that is about within `reach` of its end `end`.
fn meeting(own: [Point; 2], end: Point, wall: [Point; 2], reach: f64) -> Option<Point> {
    let ([a, b], [c, d]) = (own, wall);
    let slant = cross_value(a, b, c, d);
    let way = cross_value(c, d, c, end) / slant * a.distance(b);
    let straddles = cross_value(a, b, a, c) * cross_value(a, b, a, d) <= 0.0;
    (straddles && way.abs() <= reach).then(|| Crossing::of(own, wall).point)
}

/// Places the hubs, and keeps those of the sorted pairs that are then within the tolerance.
pub(super) fn settle(drawing: &Drawing, hubs: &mut Hubs, near: &mut Vec<Near>) -> Result<()> {
    let mut unsettled = collected(hubs.merged().chain(near.iter().map(|it| it.hub)))?;
    unsettled.sort_unstable();
    unsettled.dedup();
    let segment_at = drawing.segment_at()?;
    let (tolerance, mut members, mut rest) = (hubs.tolerance, Vec::new(), &near[..]);
    for hub in unsettled {
        let count = rest.iter().take_while(|it| it.hub == hub).count();
        work::checkpoint_after(1 + count)?;
        members.clear();
        members.try_reserve(hubs.members(hub).count())?;
        members.extend(hubs.members(hub));
        let mut choice = Choice {
            drawing,
            tolerance,
            members: &members,
            candidates: rest.split_off(..count).unwrap_or_default(),
            place: hubs.place(hub),
        };
        let own = segment_at[choice.take_member() as usize];
        if members.iter().all(|&member| drawing.is_loose(member)) {
            choice.take_wall((own != NONE).then(|| drawing.segment(own)));
        }
        hubs.places[hub as usize] = choice.place;
    }
    near.retain(|it| {
        Gap::between(hubs.place(it.hub), drawing.segment(it.segment)).length <= tolerance
    });
    Ok(())
}

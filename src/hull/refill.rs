//! Mends a hull that has lost a stretch, from the sites in the geodesic triangles beyond the gap.

use super::band::Band;
use super::deltoid::{Deltoid, Triangle};
use super::partition::{Partition, Region};
use super::ring::Ring;
use super::space::{Room, Turn, open_station};
use crate::error::Result;
use crate::geom::{Point, orient};
use crate::query::path::Station;
use crate::tree::push;

/// A hull that grows by open triangles, each beyond a geodesic that has all of the hull behind it.
/// The sites on their sides come last, since a single site can be added anywhere.
pub(super) struct Refill<'a, 'b> {
    room: Room<'a>,
    sites: &'b mut Partition,
    ring: Option<Ring>,
    /// The stations at the two ends of the gap: the arc's last site, and its first.
    ends: [Station; 2],
    on_seams: Vec<Point>,
}

impl<'a, 'b> Refill<'a, 'b> {
    pub(super) fn new(room: Room<'a>, sites: &'b mut Partition, arc: Band) -> Result<Self> {
        Ok(Refill {
            room,
            sites,
            ends: [arc.last(), arc.first()].map(|site| room.station(site)),
            ring: Some(Ring::closed(room.space(), arc)?),
            on_seams: Vec::new(),
        })
    }

    /// Takes in the sites between the gap and a point beyond it.
    pub(super) fn towards(mut self, apex: Station) -> Result<Option<Ring>> {
        let [last, first] = self.ends;
        self.add(&Triangle::new(self.room, [last, apex, first])?)?;
        self.finish()
    }

    /// Takes in the sites between the gap and the left side of an edge that has cut it off.
    pub(super) fn up_to(mut self, half: u32) -> Result<Option<Ring>> {
        let (room, [last, first], [start, end]) = (self.room, self.ends, self.corners(half));
        let eye = room.eye(end);
        let is_first_reflex =
            eye.turn(&eye.way(first.point)?, &eye.way(last.point)?) == Turn::Right;
        let [near, far] = match is_first_reflex {
            true => [[last, start, first], [start, end, first]],
            false => [[last, end, first], [start, end, last]],
        };
        let (near, far) = (Triangle::new(room, near)?, Triangle::new(room, far)?);
        let quadrilateral = [last, start, end, first].map(|station| station.point);
        let is_plain = |triangle: &Triangle| triangle.sides.iter().all(|side| side.hops() == 1);
        let turns_left = |i: usize| {
            let [a, b, c] = [0, 1, 2].map(|steps| quadrilateral[(i + steps) % 4]);
            orient(a, b, c) > 0
        };
        if is_plain(&near) && is_plain(&far) && (0..4).all(turns_left) {
            // The commonest case needs no diagonal, along which many sites would have to be sorted out.
            let inside = self.hull_in_convex(&quadrilateral)?;
            self.merge(inside)?;
        } else {
            self.add(&near)?;
            self.add(&far)?;
        }
        self.finish()
    }

    /// Takes in the sites between the left side of an edge and one end of the gap: 0 for the arc's
    /// last site, and 1 for its first.
    pub(super) fn beside(mut self, half: u32, end_of_gap: usize) -> Result<Option<Ring>> {
        let [start, end] = self.corners(half);
        self.add(&Triangle::new(
            self.room,
            [start, end, self.ends[end_of_gap]],
        )?)?;
        self.finish()
    }

    fn corners(&self, half: u32) -> [Station; 2] {
        [half, self.room.map.topology().next(half)].map(|corner| self.room.corner(corner))
    }

    /// Takes in a triangle with its sides.
    fn add(&mut self, triangle: &Triangle) -> Result<()> {
        if let Some(deltoid) = triangle.deltoid()? {
            let inside = self.hull_in_deltoid(deltoid)?;
            self.merge(inside)?;
        }
        triangle.bare_hops().try_for_each(|hop| self.note_seam(hop))
    }

    fn merge(&mut self, other: Option<Ring>) -> Result<()> {
        self.ring = Ring::merged(self.room.space(), [self.ring.take(), other], true)?;
        Ok(())
    }

    fn hull_in_deltoid(&mut self, deltoid: Deltoid) -> Result<Option<Ring>> {
        let Some([first, second]) = deltoid.halves()? else {
            return self.hull_in_convex(&deltoid.cusps());
        };
        drop(deltoid);
        let halves = [self.hull_in_deltoid(first)?, self.hull_in_deltoid(second)?];
        Ring::merged(self.room.space(), halves, false)
    }

    fn hull_in_convex(&mut self, corners: &[Point]) -> Result<Option<Ring>> {
        let region = Region::convex(corners);
        let inside = self.sites.hull_within(&region)?;
        if region.is_touched.get() {
            for (index, &corner) in corners.iter().enumerate() {
                self.note_seam([corner, corners[(index + 1) % corners.len()]])?;
            }
        }
        Ok(inside)
    }

    fn note_seam(&mut self, seam: [Point; 2]) -> Result<()> {
        let ends = self.sites.ends_within(seam).into_iter().flatten();
        // A seam may run along a wall, whose sites are in no face.
        ends.filter(|&site| open_station(self.room.map, site).is_some())
            .try_for_each(|site| push(&mut self.on_seams, site))
    }

    fn finish(self) -> Result<Option<Ring>> {
        let add = |ring, &site| Ring::with_site(ring, self.room.space(), site, true).map(Some);
        self.on_seams.iter().try_fold(self.ring, add)
    }
}

//! What users ask of hulls and geodesic triangles. None of it writes.

use super::Sites;
use super::deltoid::Triangle;
use super::faces::Hulls;
use super::meeting::{first_meeting, holds};
use super::partition::{Found, Region};
use super::ring::Ring;
use super::space::Room;
use crate::error::{Error, Result, ensure};
use crate::geom::Point;
use crate::map::Subdivision;
use crate::query::path::Station;
use crate::topology::FRAME_SIZE;
use crate::tree::{collected, push, with_capacity};

/// The hull of a face, which may have no sites.
pub(crate) struct Hull<'a> {
    room: Room<'a>,
    ring: Option<Ring>,
}

impl<'a> Hull<'a> {
    pub(super) fn of(map: &'a Subdivision, face: u32, ring: Option<Ring>) -> Self {
        let room = Room { map, face };
        Hull { room, ring }
    }

    /// Refuses a face with holes.
    pub(crate) fn new(map: &'a Subdivision, face: u32) -> Result<Self> {
        if let Some(bridge) = map.forest().bridge_from(face, 0) {
            let [from, to] = map.topology().ends(bridge);
            let point = map
                .topology()
                .point(if from < FRAME_SIZE { to } else { from });
            return Err(Error::FaceHasHoles { point });
        }
        let ring = match map.follower::<Sites>() {
            Some(Sites {
                hulls: Some(hulls),
                partition,
                ..
            }) => hulls.ring(map, partition, face)?,
            Some(sites) => Hulls::new(map, &sites.partition)?.take(face),
            None => None,
        };
        Ok(Hull::of(map, face, ring))
    }

    pub(crate) fn perimeter(&self) -> f64 {
        (self.ring.as_ref()).map_or(0.0, |ring| ring.band.length() + ring.closing.length)
    }

    /// The number of points in the outline.
    pub(crate) fn size(&self) -> usize {
        let size =
            |ring: &Ring| ring.len() as usize + ring.band.turns() + ring.closing.turns as usize;
        self.ring.as_ref().map_or(0, size)
    }

    /// The corner sites and the turns between them, counter-clockwise from the least site.
    pub(crate) fn outline(&self) -> Result<Vec<Point>> {
        let (room, mut outline) = (self.room, with_capacity(self.size())?);
        let Some(ring) = &self.ring else {
            return Ok(outline);
        };
        let (mut path, mut passed, mut least) = (Vec::new(), 0, 0);
        ring.band.visit(ring.closing.turns, &mut |run, turns| {
            for &site in run {
                push(&mut outline, site)?;
                if site.precedes(outline[least]) {
                    least = outline.len() - 1;
                }
            }
            passed += run.len() as u32;
            if turns > 0 {
                let [from, to] = [run[run.len() - 1], ring.site(passed % ring.len())];
                path.clear();
                room.geodesic(room.station(from), room.station(to))?
                    .trace(&mut path)?;
                ensure!(
                    path.len() == turns as usize + 2,
                    "the hull's link from {from} is stale"
                );
                outline.extend(&path[1..path.len() - 1]);
            }
            Ok(())
        })?;
        outline.rotate_left(least);
        Ok(outline)
    }

    pub(crate) fn holds(&self, point: Point) -> Result<bool> {
        (self.ring.as_ref()).map_or(Ok(false), |ring| holds(self.room, ring, point))
    }

    /// The sites of the right and the left tangent from a point in the face and outside the hull.
    pub(crate) fn tangents(&self, from: Point) -> Result<Option<[Point; 2]>> {
        let (Room { map, face }, Some(ring)) = (self.room, &self.ring) else {
            return Ok(None);
        };
        // Of several sides of a wall, the one nearest the hull's tangents is taken.
        let mut best: Option<(f64, [Point; 2])> = None;
        for station in Station::all_in(map, face, from) {
            let Some(tangents) = ring.tangents(&self.room.eye(station), None)? else {
                return Ok(None);
            };
            let (sites, mut length) = (tangents.map(|index| ring.site(index)), 0.0);
            for site in sites {
                length += self.room.geodesic(station, self.room.station(site))?.length;
            }
            best = best
                .filter(|best| best.0 <= length)
                .or(Some((length, sites)));
        }
        Ok(best.map(|(_, sites)| sites))
    }

    /// The first and the last point of a segment that the hull holds.
    pub(crate) fn meet(&self, [from, to]: [Point; 2]) -> Result<Option<[Point; 2]>> {
        let Some(first) = first_meeting(self.room, self.ring.as_ref(), [from, to])? else {
            return Ok(None);
        };
        Ok(first_meeting(self.room, self.ring.as_ref(), [to, from])?.map(|last| [first, last]))
    }
}

/// The shortest geodesic triangle between three points, in a face without holes.
fn triangle(map: &Subdivision, corners: [Point; 3]) -> Result<Triangle<'_>> {
    let stations =
        |corner: usize| collected(Station::all(map, corners[corner]).map(|it| (it.face(map), it)));
    let (firsts, mut seconds, mut thirds) = (stations(0)?, stations(1)?, stations(2)?);
    seconds.sort_unstable_by_key(|station| station.0);
    thirds.sort_unstable_by_key(|station| station.0);
    fn in_face(stations: &[(u32, Station)], face: u32) -> impl Iterator<Item = Station> {
        let later = &stations[stations.partition_point(|station| station.0 < face)..];
        later
            .iter()
            .take_while(move |it| it.0 == face)
            .map(|it| it.1)
    }

    let perimeter = |triangle: &Triangle| triangle.sides.iter().map(|it| it.length).sum::<f64>();
    let mut best = Err(Error::NoCommonFace { corners });
    for (face, a) in firsts {
        for (b, c) in
            in_face(&seconds, face).flat_map(|b| in_face(&thirds, face).map(move |c| (b, c)))
        {
            if map.has_holes(face) {
                best = best.or(Err(Error::FaceHasHoles { point: a.point }));
                break;
            }
            let other = Triangle::new(Room { map, face }, [a, b, c])?;
            if !best
                .as_ref()
                .is_ok_and(|best| perimeter(best) <= perimeter(&other))
            {
                best = Ok(other);
            }
        }
    }
    best
}

fn find_in_triangle(
    map: &Subdivision,
    corners: [Point; 3],
    mut report: impl FnMut(&Sites, Found) -> Result<()>,
) -> Result<()> {
    match (triangle(map, corners)?.deltoid()?, map.follower::<Sites>()) {
        (Some(deltoid), Some(sites)) => sites
            .partition
            .find(&Region::deltoid(&deltoid), |found| report(sites, found)),
        _ => Ok(()),
    }
}

pub(crate) fn count_in_triangle(map: &Subdivision, corners: [Point; 3]) -> Result<usize> {
    let mut count = 0;
    find_in_triangle(map, corners, |_, found| {
        count += found.weight();
        Ok(())
    })?;
    Ok(count)
}

/// Reports their ids.
pub(crate) fn sites_in_triangle(
    map: &Subdivision,
    corners: [Point; 3],
    mut report: impl FnMut(u64) -> Result<()>,
) -> Result<()> {
    find_in_triangle(map, corners, |sites, found| {
        found.visit(|entry| {
            sites
                .equal_to(entry.site)
                .try_for_each(|slot| report(sites.registry.id(slot)))
        })
    })
}

//! A face without holes, and the ways between its points.

use crate::error::Result;
use crate::geom::{Point, Ray};
use crate::map::Subdivision;
use crate::query::path::{Geodesic, Site, Station};
use crate::query::sight::line::{Ending, Start, arrival, follow};

#[derive(Clone, Copy)]
pub(super) struct Room<'a> {
    pub(super) map: &'a Subdivision,
    face: u32,
}

impl<'a> Room<'a> {
    /// `None` if the face has holes, as it does exactly when it has bridges.
    pub(super) fn new(map: &'a Subdivision, face: u32) -> Option<Self> {
        (map.forest().ring_size(face).1 == 0).then_some(Room { map, face })
    }

    pub(super) fn geodesic(self, from: Station, to: Station) -> Result<Geodesic<'a>> {
        Geodesic::new(self.map, self.face, from, to)
    }

    /// The stations of this face at a point.
    pub(super) fn stations(self, point: Point) -> impl Iterator<Item = Station> + 'a {
        stations(self.map, point).filter(move |&station| face_of(self.map, station) == self.face)
    }
}

pub(super) fn stations(map: &Subdivision, point: Point) -> impl Iterator<Item = Station> + '_ {
    Site::all(map.forest(), map.place(point)).map(move |site| Station { point, site })
}

pub(super) fn face_of(map: &Subdivision, station: Station) -> u32 {
    map.face(station.site.node(map.forest()))
}

/// The stations at a ray's origin that lie to its left and to its right.
pub(super) fn beside(map: &Subdivision, ray: Ray) -> [Station; 2] {
    let point = ray.origin;
    let [right, left] = arrival(map, &ray.reversed(), point, [true; 2]);
    [left, right].map(|site| Station {
        point,
        site: site.expect("both sides were asked for"),
    })
}

/// The stations in which a straight path ends at `point`, on its left and on its right.
pub(super) fn reach(map: &Subdivision, from: Station, point: Point) -> [Option<Station>; 2] {
    if from.point == point {
        return [Some(from); 2];
    }
    let ray = Ray::through(from.point, point);
    match follow(map, Start::Site(from.site), ray, Some(point)) {
        Ending::Goal(sides) => {
            arrival(map, &ray, point, sides).map(|site| site.map(|site| Station { point, site }))
        }
        _ => [None; 2],
    }
}

pub(super) fn sees(map: &Subdivision, from: Station, to: Station) -> bool {
    reach(map, from, to.point).contains(&Some(to))
}

//! A face without holes, and the ways between its points.

use crate::error::Result;
use crate::geom::{Point, Ray};
use crate::map::Subdivision;
use crate::query::path::{Geodesic, Station};
use crate::query::sight::line::{Ending, Start, arrival, follow};

#[derive(Clone, Copy)]
pub(super) struct Room<'a> {
    pub(super) map: &'a Subdivision,
    pub(super) face: u32,
}

impl<'a> Room<'a> {
    /// `None` if the face has holes.
    pub(super) fn new(map: &'a Subdivision, face: u32) -> Option<Self> {
        (!map.has_holes(face)).then_some(Room { map, face })
    }

    pub(super) fn geodesic(self, from: Station, to: Station) -> Result<Geodesic<'a>> {
        Geodesic::new(self.map, self.face, from, to)
    }

    /// The stations of this face at a point.
    pub(super) fn stations(self, point: Point) -> impl Iterator<Item = Station> + 'a {
        Station::all_in(self.map, self.face, point)
    }
}

/// The stations at a ray's origin that lie to its left and to its right.
pub(super) fn beside(map: &Subdivision, ray: Ray) -> [Station; 2] {
    let point = ray.origin;
    let [right, left] = arrival(map, &ray.reversed(), point, [true; 2]);
    [left, right].map(|footing| Station {
        point,
        footing: footing.expect("both sides were asked for"),
    })
}

/// The stations in which a straight path ends at `point`, on its left and on its right.
pub(super) fn reach(map: &Subdivision, from: Station, point: Point) -> [Option<Station>; 2] {
    if from.point == point {
        return [Some(from); 2];
    }
    let ray = Ray::through(from.point, point);
    match follow(map, Start::Footing(from.footing), ray, Some(point)) {
        Ending::Goal(sides) => arrival(map, &ray, point, sides)
            .map(|footing| footing.map(|footing| Station { point, footing })),
        _ => [None; 2],
    }
}

pub(super) fn sees(map: &Subdivision, from: Station, to: Station) -> bool {
    reach(map, from, to.point).contains(&Some(to))
}

//! A convex polygon placed in a face.

use super::convex::Convex;
use super::room::{beside, reach, sees};
use crate::error::{Error, Result};
use crate::geom::{Point, Ray};
use crate::map::Subdivision;
use crate::query::path::Station;
use crate::tree::{collected, push};

pub(super) struct Body<'a> {
    pub(super) shape: &'a Convex,
    pub(super) face: u32,
    corners: Vec<Station>,
}

impl<'a> Body<'a> {
    /// Every way in which a polygon lies in a face. Follows each side once.
    pub(super) fn placements(map: &Subdivision, shape: &'a Convex) -> Result<Vec<Self>> {
        let mut bodies = Vec::new();
        let mut place = |corners: Vec<Station>| {
            let face = corners[0].face(map);
            push(
                &mut bodies,
                Body {
                    shape,
                    face,
                    corners,
                },
            )
        };
        let blocked = |side: [Point; 2]| Error::NotInOneFace {
            argument: shape.argument,
            side,
        };
        match *shape.corners() {
            [point] => {
                for station in Station::all(map, point) {
                    place(collected([station].into_iter())?)?;
                }
            }
            [from, to] => {
                for start in distinct(beside(map, Ray::through(from, to)).map(Some)) {
                    for end in distinct(reach(map, start, to)) {
                        place(collected([start, end].into_iter())?)?;
                    }
                }
            }
            _ => {
                let inside = |[from, to]: [Point; 2]| beside(map, Ray::through(from, to))[0];
                let corners = collected(shape.sides().map(inside))?;
                for (index, &from) in corners.iter().enumerate() {
                    let to = corners[(index + 1) % corners.len()];
                    if reach(map, from, to.point)[0] != Some(to) {
                        return Err(blocked([from.point, to.point]));
                    }
                }
                place(corners)?;
            }
        }
        if bodies.is_empty() {
            return Err(blocked([shape.corners()[0], shape.corners()[1]]));
        }
        Ok(bodies)
    }

    pub(super) fn len(&self) -> u32 {
        self.corners.len() as u32
    }

    /// Indices wrap round.
    pub(super) fn corner(&self, index: u32) -> Station {
        self.corners[index as usize % self.corners.len()]
    }

    pub(super) fn side(&self, index: u32) -> [Station; 2] {
        [self.corner(index), self.corner(index + 1)]
    }

    /// Whether a station is part of the body. One that touches it from behind a wall is not, and
    /// cannot see three of its corners.
    fn holds(&self, map: &Subdivision, station: Station) -> bool {
        self.shape.contains(station.point)
            && self
                .corners
                .iter()
                .take(3)
                .all(|&corner| sees(map, station, corner))
    }

    /// A point of both bodies, rounded if only their sides cross. O(h log h).
    pub(super) fn common_point(&self, map: &Subdivision, other: &Body) -> Option<Point> {
        if self.shape.is_clear_of_box(other.shape) {
            return None;
        }
        let corner_in = |body: &Body, host: &Body| {
            let found = body.corners.iter().find(|&&corner| host.holds(map, corner));
            found.map(|corner| corner.point)
        };
        corner_in(self, other)
            .or_else(|| corner_in(other, self))
            .or_else(|| self.shape.crossing(other.shape))
    }
}

pub(super) fn distinct([left, right]: [Option<Station>; 2]) -> impl Iterator<Item = Station> {
    left.into_iter().chain(right.filter(|_| right != left))
}

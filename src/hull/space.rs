//! Orientation among geodesics: how the ways from one point to two sites part.
//!
//! In a face, geodesics behave like the lines of the plane, so the algorithms on convex rings are
//! written once for both. A bridge counts as a wall, which makes every face a simple polygon.

use std::cmp::Ordering;

use super::band::Link;
use crate::error::Result;
use crate::geodesic::Place;
use crate::geom::{Point, Ray, is_within, orient};
use crate::map::Subdivision;
use crate::query::path::{Footing, Geodesic, Station, shared_hops};
use crate::topology::twin;

/// A face.
#[derive(Clone, Copy)]
pub(super) struct Room<'a> {
    pub(super) map: &'a Subdivision,
    pub(super) face: u32,
}

/// Where ways run: in a room, or straight if there is none.
#[derive(Clone, Copy)]
pub(super) struct Space<'a>(Option<Room<'a>>);

/// The station of a site, unless it is on an edge or a vertex.
pub(super) fn open_station(map: &Subdivision, point: Point) -> Option<Station> {
    let footing = match map.place(point) {
        Place::Vertex(_) | Place::Edge(_) => return None,
        Place::Chord(spot) => Footing::Chord(spot),
        Place::Deltoid(node) => Footing::Deltoid(node),
    };
    Some(Station { point, footing })
}

impl<'a> Room<'a> {
    pub(super) fn of(map: &'a Subdivision, station: Station) -> Self {
        let face = station.face(map);
        Room { map, face }
    }

    pub(super) fn space(self) -> Space<'a> {
        Space(Some(self))
    }

    pub(super) fn station(self, site: Point) -> Station {
        open_station(self.map, site).expect("a hull has no site on an edge")
    }

    pub(super) fn corner(self, half: u32) -> Station {
        Station {
            point: self.map.topology().segment(half)[0],
            footing: Footing::Corner(half),
        }
    }

    pub(super) fn geodesic(self, from: Station, to: Station) -> Result<Geodesic<'a>> {
        Geodesic::new(self.map, self.face, from, to)
    }

    pub(super) fn eye(self, station: Station) -> Eye<'a> {
        let topology = self.map.topology();
        let wedge_start = match station.footing {
            Footing::Corner(half) | Footing::Edge(half) => Some(topology.segment(half)[1]),
            Footing::Chord(_) | Footing::Deltoid(_) => None,
        };
        Eye {
            point: station.point,
            room: Some((self, station.footing)),
            wedge_start,
        }
    }
}

impl<'a> Space<'a> {
    pub(super) const PLANE: Self = Space(None);

    pub(super) fn eye(self, site: Point) -> Eye<'a> {
        match self.0 {
            Some(room) => room.eye(room.station(site)),
            None => Eye {
                point: site,
                room: None,
                wedge_start: None,
            },
        }
    }

    pub(super) fn link(self, from: Point, to: Point) -> Result<Link> {
        let Some(geodesic) = self.eye(from).way(to)?.bends else {
            return Ok(Link::straight(from, to));
        };
        let mut path = Vec::new();
        geodesic.trace(&mut path)?;
        let (length, turns) = (geodesic.length, path.len() as u32 - 2);
        Ok(Link { length, turns })
    }
}

/// Where ways start. It may be on a wall, and then the face lies in a wedge round it.
pub(super) struct Eye<'a> {
    pub(super) point: Point,
    room: Option<(Room<'a>, Footing)>,
    /// The wedge opens counter-clockwise from the direction of this point.
    wedge_start: Option<Point>,
}

/// A direction at an eye.
#[derive(Clone, Copy)]
pub(super) struct Heading {
    towards: Point,
    /// Whether it runs along the last side of a wedge that is a full turn.
    is_full_turn: bool,
}

impl Heading {
    pub(super) fn towards(towards: Point) -> Self {
        Heading {
            towards,
            is_full_turn: false,
        }
    }
}

/// The geodesic from an eye to a site.
pub(super) struct Way<'a> {
    pub(super) site: Point,
    pub(super) heading: Heading,
    /// `None` if it touches nothing.
    bends: Option<Geodesic<'a>>,
}

impl Way<'_> {
    fn hops(&self) -> u32 {
        self.bends.as_ref().map_or(1, Geodesic::hops)
    }

    /// The end of a hop, counted from 1.
    fn point(&self, hop: u32) -> Point {
        self.bends.as_ref().map_or(self.site, |it| it.point(hop))
    }
}

/// How one way lies to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Turn {
    Left,
    Right,
    /// It ends on the other, or with it.
    Short,
    /// It goes on from the other's end.
    Beyond,
}

impl<'a> Eye<'a> {
    /// Whether a point is in plain view, with nothing at it or before it. An eye on a chord or an edge
    /// does not look.
    pub(super) fn sees(&self, point: Point) -> bool {
        let Some((Room { map, .. }, footing)) = self.room else {
            return true;
        };
        let (topology, ray) = (map.topology(), Ray::through(self.point, point));
        let node = match footing {
            Footing::Deltoid(node) => Some(node),
            Footing::Corner(half) => {
                let [first, last] =
                    [half, topology.turned_left(half)].map(|h| topology.segment(h)[1]);
                ray.is_between(first, last)
                    .then(|| map.forest().deltoid_ahead(half, &ray))
                    .flatten()
            }
            Footing::Chord(_) | Footing::Edge(_) => None,
        };
        node.is_some_and(|node| map.forest().is_clear(node, &ray, point))
    }

    pub(super) fn way(&self, site: Point) -> Result<Way<'a>> {
        let mut way = Way {
            site,
            heading: Heading::towards(site),
            bends: None,
        };
        let Some((room, footing)) = self.room.filter(|_| site != self.point && !self.sees(site))
        else {
            return Ok(way);
        };
        let (point, goal) = (self.point, room.station(site));
        let geodesic = room.geodesic(Station { point, footing }, goal)?;
        way.heading.towards = geodesic.point(1);
        way.bends = Some(geodesic);
        if let Footing::Corner(half) = footing
            && room.map.topology().turned_left(half) == half
            && self.wedge_start == Some(way.heading.towards)
        {
            // It leaves the free end of a wall along that wall. If it does so on the first side, the
            // way from the other side comes round this end.
            way.heading.is_full_turn =
                room.geodesic(room.corner(twin(half)), goal)?.point(1) != point;
        }
        Ok(way)
    }

    /// How far round the wedge a heading lies: 0, 2 and 4 for none, a half and a full turn.
    pub(super) fn quarter_turns(&self, heading: Heading) -> u32 {
        let start = self.wedge_start.expect("the eye is on a wall");
        match orient(self.point, start, heading.towards) {
            1 => 1,
            -1 => 3,
            _ if self.point.precedes(start) != self.point.precedes(heading.towards) => 2,
            _ => 4 * u32::from(heading.is_full_turn),
        }
    }

    /// Orders headings from right to left. In the open, that holds within a half turn.
    pub(super) fn compare(&self, a: Heading, b: Heading) -> Ordering {
        let by_side = || 0.cmp(&orient(self.point, a.towards, b.towards));
        if self.wedge_start.is_some() {
            return (self.quarter_turns(a).cmp(&self.quarter_turns(b))).then_with(by_side);
        }
        let is_later = |heading: Heading| self.point.precedes(heading.towards);
        by_side().then_with(|| is_later(a).cmp(&is_later(b)))
    }

    /// Whether the eye is on the geodesic between the sites of two ways that leave it.
    pub(super) fn is_between(&self, a: &Way, b: &Way) -> bool {
        let (a, b) = (a.heading, b.heading);
        match self.compare(a, b) {
            Ordering::Equal => false,
            order => orient(self.point, a.towards, b.towards) != -(order as i32),
        }
    }

    /// How `b` lies to `a`. O(log² n).
    pub(super) fn turn(&self, a: &Way, b: &Way) -> Turn {
        if b.site == a.site || b.site == self.point {
            return Turn::Short;
        } else if a.site == self.point {
            return Turn::Beyond;
        }
        match self.compare(a.heading, b.heading) {
            Ordering::Less => return Turn::Left,
            Ordering::Greater => return Turn::Right,
            Ordering::Equal => {}
        }
        // Both end at sites, and so neither ends at a vertex where the other turns.
        let parting = 1 + shared_hops(
            a.hops().min(b.hops()) - 1,
            |hop| a.point(hop),
            |hop| b.point(hop),
        );
        let before = |hop: u32| {
            if hop == 1 {
                self.point
            } else {
                a.point(hop - 1)
            }
        };
        let (at, p, q) = (before(parting), a.point(parting), b.point(parting));
        match orient(at, p, q) {
            1 => Turn::Left,
            -1 => Turn::Right,
            _ if is_within([at, p], q) => Turn::Short,
            _ if is_within([at, q], p) => Turn::Beyond,
            _ => {
                // One goes straight on, and one back round the free end of a wall. Only a way that has
                // run along that wall from the eye can do that, so the wedge tells its side.
                let b_turns_back = at.precedes(q) == at.precedes(before(parting - 1));
                let wall_is_right = self.quarter_turns(a.heading) == 0;
                if b_turns_back == wall_is_right {
                    Turn::Right
                } else {
                    Turn::Left
                }
            }
        }
    }
}

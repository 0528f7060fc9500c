//! How far a straight path may go. It may touch walls and run along one side of them, but never
//! crosses one, nor slips through a vertex from one angle between its walls into another.
//!
//! Pairs are for the ray's left and right. They differ only where it runs along a wall.

use super::Opaque;
use crate::geodesic::{Place, Stop};
use crate::geom::{Contact, Line, Point, Ray};
use crate::locate::Whereabouts;
use crate::map::Subdivision;
use crate::query::path::Footing;
use crate::topology::{Topology, twin};

/// Where a path may set out, if its origin is on a wall.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Start {
    Anywhere,
    /// Only into this face. This one also holds off walls.
    Face(u32),
    /// Only on this side of the wall, or in the angle between walls that holds this corner.
    Footing(Footing),
}

/// How a straight path ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The ray does not lead into where it was to start.
    Barred,
    /// Inside this half-edge, on its left.
    Wall(u32),
    /// At a vertex, on these sides of the ray; [`arrival`] names the corners.
    Vertex(u32, [bool; 2]),
    /// At its goal, on these sides of the ray; [`arrival`] names the footings.
    Goal([bool; 2]),
    /// It has no goal, and nothing stops it.
    Never,
}

/// Follows a ray, and no farther than `goal`, which is on it past its origin. O(log² n), and as
/// much again for each vertex passed and each bridge crossed.
pub(crate) fn follow(map: &Subdivision, start: Start, ray: Ray, goal: Option<Point>) -> Ending {
    follow_among(map, Opaque::All, opening(map, start, &ray), ray, goal)
}

/// The same among some of the walls, setting out on `sides`.
#[inline]
fn follow_among(
    map: &Subdivision,
    opaque: Opaque,
    mut sides: [bool; 2],
    ray: Ray,
    goal: Option<Point>,
) -> Ending {
    let topology = map.topology();
    if sides == [false; 2] {
        return Ending::Barred;
    }
    for stop in map.stops(ray, goal) {
        match stop {
            Stop::Edge(half) => {
                let is_goal = |goal| !map.contact(stop).is_before(Contact::Point(goal), &ray);
                if opaque.counts(half) && !goal.is_some_and(is_goal) {
                    return Ending::Wall(half);
                }
            }
            Stop::Vertex(vertex) if goal == Some(topology.point(vertex)) => break,
            Stop::Vertex(vertex) if opaque.is_isolated(topology, vertex) => {}
            Stop::Vertex(vertex) => match past(map, opaque, vertex, &ray, sides) {
                [false, false] => return Ending::Vertex(vertex, sides),
                onward => sides = onward,
            },
        }
    }
    goal.map_or(Ending::Never, |_| Ending::Goal(sides))
}

/// Whether a straight path joins two points, in `face` or in any face.
pub(crate) fn sees(
    map: &Subdivision,
    opaque: Opaque,
    face: Option<u32>,
    [from, to]: [Point; 2],
) -> bool {
    if from == to {
        return face.is_none_or(|face| touches(map, face, from));
    }
    let start = face.map_or(Start::Anywhere, Start::Face);
    let ray = Ray::through(from, to);
    let ending = follow_among(map, opaque, opening(map, start, &ray), ray, Some(to));
    matches!(ending, Ending::Goal(_))
}

/// Whether a point is in a face or on its boundary.
pub(crate) fn touches(map: &Subdivision, face: u32, point: Point) -> bool {
    let holds = |half: u32| map.face(half) == face;
    match map.whereabouts(point) {
        Whereabouts::Vertex(vertex) => map.topology().spokes(vertex).any(holds),
        Whereabouts::Wall(half) => holds(half) || holds(twin(half)),
        Whereabouts::FaceOf(half) => holds(half),
    }
}

/// The footings in which a path along `ray` ends at the point `at`, on those `sides` that it can take.
/// Corners are named as by [`Footing::all`].
pub(crate) fn arrival(
    map: &Subdivision,
    ray: &Ray,
    at: Point,
    sides: [bool; 2],
) -> [Option<Footing>; 2] {
    let (topology, back) = (map.topology(), ray.restarted(at).reversed());
    let [right, left] = match map.place(at) {
        Place::Vertex(vertex) => angles_beside(map, vertex, &back).map(Footing::Corner),
        Place::Edge(half) if topology.is_wall(half) => {
            halves_beside(topology, half, &back).map(Footing::Edge)
        }
        Place::Edge(half) => [Footing::Edge(half); 2],
        Place::Chord(spot) => [Footing::Chord(spot); 2],
        Place::Deltoid(node) => [Footing::Deltoid(node); 2],
    };
    [sides[0].then_some(left), sides[1].then_some(right)]
}

/// The sides of a ray on which a path can set out.
fn opening(map: &Subdivision, start: Start, ray: &Ray) -> [bool; 2] {
    let topology = map.topology();
    match start {
        Start::Footing(Footing::Corner(corner)) => {
            let angle = angle_of(topology, corner);
            angles_beside(map, topology.origin(corner), ray).map(|beside| beside == angle)
        }
        Start::Footing(Footing::Edge(half)) if topology.is_wall(half) => {
            halves_beside(topology, half, ray).map(|beside| beside == half)
        }
        Start::Anywhere | Start::Footing(_) => [true; 2],
        Start::Face(face) => match map.whereabouts(ray.origin) {
            Whereabouts::Vertex(vertex) => angles_beside(map, vertex, ray),
            Whereabouts::Wall(half) => halves_beside(topology, half, ray),
            Whereabouts::FaceOf(half) => [half; 2],
        }
        .map(|half| map.face(half) == face),
    }
}

/// The sides on which a path goes on from a vertex with walls, having come on `sides`.
fn past(map: &Subdivision, opaque: Opaque, vertex: u32, ray: &Ray, sides: [bool; 2]) -> [bool; 2] {
    let topology = map.topology();
    let angles = angles_beside(map, vertex, &ray.restarted(topology.point(vertex)));
    // A wall that does not count joins its angle to the one before it.
    let angles = angles.map(|mut wall| {
        while !opaque.is_wall(topology, wall) {
            wall = topology.turned_right(wall);
        }
        wall
    });
    let mut next = wall_after(topology, angles[0]);
    while !opaque.counts(next) {
        next = wall_after(topology, next);
    }
    let side = |half: u32| ray.side(topology.point(topology.target(half)));
    let left = sides[0] && side(next) <= 0;
    let right = sides[1] && side(angles[1]) >= 0;
    if angles[0] == angles[1] {
        [left || right; 2]
    } else {
        [left, right]
    }
}

/// The angles between walls that lie beside a ray from a vertex.
fn angles_beside(map: &Subdivision, vertex: u32, ray: &Ray) -> [u32; 2] {
    let topology = map.topology();
    let left = angle_of(topology, map.corner_holding(vertex, ray));
    if ray.aims_at(topology.point(topology.target(left))) {
        [left, angle_of(topology, topology.turned_right(left))]
    } else {
        [left; 2]
    }
}

/// The halves of a wall whose faces lie beside a ray from inside it.
fn halves_beside(topology: &Topology, half: u32, ray: &Ray) -> [u32; 2] {
    let [from, to] = topology.segment(half);
    match ray.drift(from, to) {
        0 if ray.passes_first(from, to) => [half, twin(half)],
        0 => [twin(half), half],
        1 => [twin(half); 2],
        _ => [half; 2],
    }
}

/// Names the angle between walls that holds a corner: by its first wall, if the vertex has any.
pub(crate) fn angle_of(topology: &Topology, mut corner: u32) -> u32 {
    let vertex = topology.origin(corner);
    if topology.is_isolated(vertex) {
        return topology.any_leaving(vertex);
    }
    while !topology.is_wall(corner) {
        corner = topology.turned_right(corner);
    }
    corner
}

/// The next wall counter-clockwise round a vertex that has one.
pub(crate) fn wall_after(topology: &Topology, mut corner: u32) -> u32 {
    loop {
        corner = topology.turned_left(corner);
        if topology.is_wall(corner) {
            return corner;
        }
    }
}

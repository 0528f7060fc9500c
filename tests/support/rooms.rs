//! Rooms that are hard in one way each, for the tests of what calls cost.

use std::f64::consts::TAU;

use fastrand::Rng;
use taut::{Map, Point};

use super::oracle::{Plane, Spot};

pub type Wall = [Point; 2];

pub fn wall(x: f64, y: f64, to_x: f64, to_y: f64) -> Wall {
    [Point::new(x, y), Point::new(to_x, to_y)]
}

/// The corners of a box, counter-clockwise.
pub fn corners(left: f64, bottom: f64, right: f64, top: f64) -> [Point; 4] {
    [(left, bottom), (right, bottom), (right, top), (left, top)].map(|(x, y)| Point::new(x, y))
}

pub fn sides(ring: [Point; 4]) -> [Wall; 4] {
    [0, 1, 2, 3].map(|side| [ring[side], ring[(side + 1) % 4]])
}

/// Two stars, each joined to a wall of the room, and their hubs. A screen may stand between them.
/// Each spoke of the first star ends in a hook, which covers this share of the gap to the next.
pub fn two_hubs(degree: usize, has_screen: bool, hook: f64) -> (Map, [Point; 2]) {
    let hubs = [Point::new(-2.0, 0.0), Point::new(2.0, 0.125)];
    let mut walls = sides(corners(-4.0, -2.0, 4.0, 2.0)).to_vec();
    walls.extend(has_screen.then_some(wall(0.0, -2.0, 0.0, 1.5)));
    for (hub, hook) in hubs.into_iter().zip([hook, 0.0]) {
        walls.push([hub, Point::new(2.0 * hub.x, hub.y)]);
        for spoke in 0..degree {
            let [tip, end] = [0.25, 0.25 + hook].map(|offset| {
                let (sin, cos) = (TAU * (spoke as f64 + offset) / degree as f64).sin_cos();
                Point::new(hub.x + cos, hub.y + sin)
            });
            walls.extend([[hub, tip], [tip, end]]);
        }
    }
    (Map::from_crossing_segments(&walls).unwrap(), hubs)
}

/// A square room in which walls grow at random from two hubs and from each other. With `cycles` they
/// may close up, and the hubs may be left unconnected.
pub fn random_hubs(size: i64, cycles: bool, rng: &mut Rng) -> (Plane, [Spot; 2]) {
    let ring = [(0, 0), (size, 0), (size, size), (0, size)];
    let mut plane = Plane::from_segments(&[0, 1, 2, 3].map(|i| (ring[i], ring[(i + 1) % 4])));
    let near = |(x, y): Spot, reach: i64, rng: &mut Rng| {
        let mut shift = |c: i64| (c + rng.i64(-reach..=reach)).clamp(1, size - 1);
        (shift(x), shift(y))
    };
    let hubs = [size / 4, size - size / 4].map(|c| near((c, c), size / 6, rng));
    for (hub, corner) in hubs.into_iter().zip([ring[0], ring[2]]) {
        plane.add((
            hub,
            if cycles && rng.u8(..6) == 0 {
                hub
            } else {
                corner
            },
        ));
    }
    for _ in 0..rng.usize(20..90) {
        let from = match rng.bool() {
            true => hubs[rng.usize(..2)],
            false => rng.choice(plane.vertices()).unwrap(),
        };
        let to = near(from, size / rng.i64(2..6), rng);
        let closes = cycles && plane.has_vertex(to) && rng.u8(..8) == 0;
        let is_new = from != to && !plane.has_edge((from, to));
        if is_new && (closes || plane.element_at(to).is_none()) && plane.is_clear((from, to)) {
            plane.add((from, to));
        }
    }
    (plane, hubs)
}

/// Loads a plane's vertices and edges, each spot at the point that `place` gives.
pub fn load_plane(plane: &Plane, place: impl Fn(Spot) -> Point) -> Map {
    let vertices = plane.vertices().map(|vertex| (vertex, vertex));
    let segments = plane.edges().iter().copied().chain(vertices);
    Map::from_segments(
        &segments
            .map(|(a, b)| [a, b].map(&place))
            .collect::<Vec<_>>(),
    )
    .unwrap()
}

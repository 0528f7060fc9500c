//! The faces that a polyline runs through, in order.

use crate::error::Result;
use crate::geodesic::Stop;
use crate::geom::{Line, Point, Ray, orient};
use crate::locate::Whereabouts;
use crate::map::Subdivision;
use crate::topology::twin;
use crate::work;

/// A longest part of a polyline with the same faces beside it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passage {
    /// To the left and right. They differ only along a wall.
    pub(crate) faces: [u32; 2],
    pub(crate) ends: [Point; 2],
    /// The length of the polyline before it.
    pub(crate) start: f64,
    pub(crate) length: f64,
}

/// Visits the passages of a polyline of valid points. O(log² n) for each of its points, and for each
/// vertex, wall and bridge that it meets.
pub(crate) fn passages(
    map: &Subdivision,
    line: impl Iterator<Item = Point> + Clone,
    mut visit: impl FnMut(Passage) -> Result<()>,
) -> Result<()> {
    let (mut open, mut travelled) = (None::<Passage>, 0.0);
    for (from, to) in line.clone().zip(line.skip(1)).filter(|(a, b)| a != b) {
        pieces(map, [from, to], |piece| match &mut open {
            Some(passage) if passage.faces == piece.faces => {
                passage.ends[1] = piece.ends[1];
                passage.length += piece.length;
                Ok(())
            }
            _ => {
                let start = travelled + piece.start;
                (open.replace(Passage { start, ..piece })).map_or(Ok(()), &mut visit)
            }
        })?;
        travelled += from.distance(to);
    }
    open.map_or(Ok(()), visit)
}

/// Cuts a segment where the faces beside it change. Each piece has a positive length before rounding.
fn pieces(
    map: &Subdivision,
    [from, to]: [Point; 2],
    mut visit: impl FnMut(Passage) -> Result<()>,
) -> Result<()> {
    let (topology, ray, whole) = (map.topology(), Ray::through(from, to), from.distance(to));
    let mut faces = match map.whereabouts(from) {
        Whereabouts::FaceOf(half) => [map.face(half); 2],
        Whereabouts::Wall(half) => faces_from_wall(map, half, &ray),
        Whereabouts::Vertex(vertex) => faces_from_vertex(map, vertex, &ray),
    };
    let (mut at, mut start) = (from, 0.0);
    let mut cut = |faces, (end, distance): (Point, f64)| {
        let length = distance.clamp(start, whole) - start;
        let piece = Passage {
            faces,
            ends: [at, end],
            start,
            length,
        };
        (at, start) = (end, distance.clamp(start, whole));
        visit(piece)
    };
    work::checkpoint()?;
    for stop in map.stops(ray, Some(to)) {
        work::checkpoint()?;
        let (onward, place) = match stop {
            Stop::Vertex(vertex) => match topology.point(vertex) {
                point if point == to => break,
                point => (
                    faces_from_vertex(map, vertex, &ray.restarted(point)),
                    (point, point.distance(from)),
                ),
            },
            Stop::Edge(half) => match topology.segment(half) {
                [a, b] if orient(a, b, to) == 0 => break,
                [a, b] => ([map.face(twin(half)); 2], ray.meet(a, b)),
            },
        };
        if onward != faces {
            cut(std::mem::replace(&mut faces, onward), place)?;
        }
    }
    cut(faces, (to, whole))
}

/// The faces left and right of a ray that starts inside a wall.
fn faces_from_wall(map: &Subdivision, half: u32, ray: &Ray) -> [u32; 2] {
    let [a, b] = map.topology().segment(half);
    let halves = match ray.drift(a, b) {
        0 if ray.passes_first(a, b) => [half, twin(half)],
        0 => [twin(half), half],
        1 => [twin(half); 2],
        _ => [half; 2],
    };
    halves.map(|half| map.face(half))
}

/// The same from a vertex. A bridge has one face on both sides, so it may be taken for a wall.
fn faces_from_vertex(map: &Subdivision, vertex: u32, ray: &Ray) -> [u32; 2] {
    let half = map.corner_holding(vertex, ray);
    match ray.aims_at(map.topology().segment(half)[1]) {
        true => [map.face(half), map.face(twin(half))],
        false => [map.face(half); 2],
    }
}

//! Nearest points, against the exact distance to every edge.

use std::cmp::Ordering;

use taut::Location;

use crate::support::frame::assert_close;
use crate::support::oracle::{Element, Segment, Spot, cross, dot, minus, undirected};
use crate::support::twin::Twin;
use crate::{either_way, is_near, rounding};

/// The nearest point of an edge.
#[derive(Debug)]
struct Foot {
    element: Element,
    at: [f64; 2],
    /// The squared distance, as a fraction.
    squared: [i128; 2],
}

impl Foot {
    fn of(point: Spot, edge: Segment) -> Foot {
        let (a, b) = undirected(edge);
        let (way, offset) = (minus(b, a), minus(point, a));
        let (along, whole) = (dot(way, offset), dot(way, way));
        let to_end = |end| {
            (
                Element::Vertex(end),
                [dot(minus(end, point), minus(end, point)), 1],
            )
        };
        let (element, squared) = match along {
            ..=0 => to_end(a),
            _ if along >= whole => to_end(b),
            _ => (Element::Edge((a, b)), [cross(way, offset).pow(2), whole]),
        };
        let share = along.clamp(0, whole) as f64 / whole as f64;
        Foot {
            element,
            at: [(a.0, way.0), (a.1, way.1)].map(|(c, step)| c as f64 + share * step as f64),
            squared: squared.map(i128::from),
        }
    }

    fn order(&self, other: &Foot) -> Ordering {
        (self.squared[0] * other.squared[1]).cmp(&(other.squared[0] * self.squared[1]))
    }

    fn distance(&self) -> f64 {
        (self.squared[0] as f64 / self.squared[1] as f64).sqrt()
    }
}

/// All that tie for the nearest.
fn nearest(point: Spot, edges: impl Iterator<Item = Segment>) -> Vec<Foot> {
    let mut feet: Vec<_> = edges.map(|edge| Foot::of(point, edge)).collect();
    feet.sort_by(Foot::order);
    feet.truncate(feet.partition_point(|foot| foot.order(&feet[0]).is_eq()));
    feet
}

/// Returns whether different points tie.
pub fn wall(twin: &Twin, at: Spot) -> bool {
    let feet = nearest(at, twin.plane.edges().iter().copied());
    let Some(hit) = either_way(|| twin.map.nearest_wall(twin.frame.point(at)).unwrap()) else {
        assert!(feet.is_empty(), "nothing is near {at:?}");
        return false;
    };
    let foot = feet
        .iter()
        .find(|foot| twin.location(foot.element) == hit.location);
    let foot = foot.unwrap_or_else(|| panic!("from {at:?}, {hit:?} is none of {feet:?}"));
    assert_close(
        hit.distance / twin.frame.unit(),
        foot.distance(),
        "the distance",
    );
    assert!(
        is_near(twin.frame, hit.point, foot.at),
        "{hit:?} is not {foot:?}"
    );
    feet.iter().any(|other| other.element != foot.element)
}

/// Returns whether the point had to move off the boundary, into the face.
pub fn in_face(twin: &Twin, face: usize, at: Spot) -> bool {
    let (map, frame, id) = (&twin.map, twin.frame, twin.face_id(face));
    let hit = either_way(|| map.nearest_in_face(id, frame.point(at)).unwrap());
    assert_eq!(map.locate(hit.point), Ok(hit.location));
    assert_eq!(
        map.distance(Some(id), hit.point, hit.point),
        Ok(0.0),
        "{hit:?} is outside"
    );
    if twin.plane.is_walkable(&twin.faces, Some(face), &[at]) {
        assert_eq!((hit.point, hit.distance), (frame.point(at), 0.0));
        return false;
    }
    let feet = nearest(at, twin.faces.sides(face));
    assert!(
        feet.iter().any(|foot| is_near(frame, hit.point, foot.at)),
        "from {at:?}, {hit:?} is none of {feet:?}"
    );
    assert!((hit.distance / frame.unit() - feet[0].distance()).abs() <= rounding(frame));
    hit.location == Location::Face(id)
}

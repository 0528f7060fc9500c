//! Segments and rays with a range, against trying every vertex and edge.

use taut::Hit;

use crate::support::frame::assert_close;
use crate::support::oracle::{Element, Spot, cross, dot, is_within, minus, norm, side};
use crate::support::twin::Twin;
use crate::{either_way, is_near};

/// Returns whether there is a line of sight.
pub fn sight(twin: &Twin, face: Option<usize>, from: Spot, to: Spot) -> bool {
    let (id, [a, b]) = (
        face.map(|face| twin.face_id(face)),
        [from, to].map(|at| twin.frame.point(at)),
    );
    let path = if from == to { &[from][..] } else { &[from, to] };
    let expected = twin.plane.is_walkable(&twin.faces, face, path);
    let found =
        either_way(|| [[a, b], [b, a]].map(|[a, b]| twin.map.line_of_sight(id, a, b).unwrap()));
    assert_eq!(found, [expected; 2], "{from:?} to {to:?} in {face:?}");
    expected
}

/// What a segment meets, each with the fraction of the way at which it first does.
pub fn met(twin: &Twin, from: Spot, to: Spot) -> Vec<(Element, [i64; 2])> {
    if from == to {
        return Vec::from_iter(twin.plane.element_at(from).map(|element| (element, [0, 1])));
    }
    let way = minus(to, from);
    let (along, whole) = (|p: Spot| dot(minus(p, from), way), dot(way, way));
    let is_on = |&v: &Spot| v == from || v == to || is_within((from, to), v);
    let vertices = twin.plane.vertices().filter(is_on);
    let mut all: Vec<_> = vertices
        .map(|v| (Element::Vertex(v), [along(v), whole]))
        .collect();
    for &(a, b) in twin.plane.edges() {
        let (edge, [first, second]) =
            (Element::Edge((a, b)), [a, b].map(|end| side(from, to, end)));
        let (low, high) = (along(a).min(along(b)), along(a).max(along(b)));
        if first == 0 && second == 0 && low < whole && high > 0 {
            all.push((edge, [low.max(0), whole]));
        } else if first * second < 0 && side(a, b, from) * side(a, b, to) <= 0 {
            let share = [minus(a, from), way].map(|step| cross(step, minus(b, a)).abs());
            all.push((edge, share));
        }
    }
    all.sort_by(|(s, [a, b]), (t, [c, d])| (a * d).cmp(&(c * b)).then(s.cmp(t)));
    all
}

/// Returns whether the segment meets anything.
pub fn stab(twin: &Twin, from: Spot, to: Spot) -> bool {
    let (frame, expected) = (twin.frame, met(twin, from, to));
    let hits = either_way(|| {
        let mut hits = Vec::new();
        twin.map
            .stab(frame.point(from), frame.point(to), &mut hits)
            .unwrap();
        hits
    });
    assert!(
        (hits.iter().map(|hit| hit.location)).eq(expected.iter().map(|met| twin.location(met.0))),
        "{from:?} to {to:?} meets {expected:?}, not {hits:?}"
    );
    for (hit, &(_, [part, whole])) in hits.iter().zip(&expected) {
        let (share, way) = (part as f64 / whole as f64, minus(to, from));
        assert_close(
            hit.distance / frame.unit(),
            share * norm(way),
            "the distance",
        );
        let at = [(from.0, way.0), (from.1, way.1)].map(|(c, step)| c as f64 + share * step as f64);
        assert!(is_near(frame, hit.point, at), "{hit:?} is not at {at:?}");
    }
    !hits.is_empty()
}

/// Returns whether the ray hits at exactly its range.
pub fn shoot_within(twin: &Twin, origin: Spot, direction: Spot, range: i64) -> bool {
    let frame = twin.frame;
    let (start, heading) = (frame.point(origin), frame.direction(direction));
    let squared = |value: i64| i128::from(value).pow(2);
    let overshoot = twin
        .plane
        .shoot(origin, direction)
        .map(|(element, _)| match element {
            Element::Vertex(v) => {
                i128::from(dot(minus(v, origin), minus(v, origin))) - squared(range)
            }
            Element::Edge((a, b)) => {
                let [gap, rate] =
                    [minus(a, origin), direction].map(|u| squared(cross(u, minus(b, a))));
                gap * i128::from(dot(direction, direction)) - squared(range) * rate
            }
        });
    let unlimited = twin.map.shoot(start, heading).unwrap();
    let check = |range: f64, is_in_range: bool| {
        let expected = unlimited.filter(|_| is_in_range).map(|hit| Hit {
            distance: hit.distance.min(range),
            ..hit
        });
        let found = either_way(|| twin.map.shoot_within(start, heading, range).unwrap());
        assert_eq!(
            found, expected,
            "{origin:?} along {direction:?} for {range}"
        );
        assert_eq!(
            twin.map.scan(start, &[heading], range, 1).unwrap(),
            [expected]
        );
    };
    let range = range as f64 * frame.unit();
    check(range, overshoot <= Some(0));
    check(range.next_down(), overshoot < Some(0));
    check(f64::INFINITY, true);
    overshoot == Some(0)
}

//! Where on a segment to turn, so as to see farthest towards a goal.
//!
//! The ideal turn is where the segment meets the inner tangent of the goal's funnel. That is rarely
//! a point that can be stored, so points near it are tried in turn, and each is certified exactly.

use super::convex::Convex;
use super::room::{Room, reach, sees};
use crate::error::Result;
use crate::geom::{
    Crossing, MAX_COORDINATE, Point, cell_size, cross_value, is_within, orient, storable,
};
use crate::query::path::{Geodesic, Station};

/// How many steps of rounding wide a gap is left for the next link, in order of preference. A link
/// that only just clears its tangent would have no point to end at.
const CLEARANCES: [f64; 5] = [256.0, 4.0, 0.0, 65536.0, 16777216.0];
/// Failing those, how far along the rest of the segment to try.
const SHARES: [f64; 4] = [1e-12, 1e-8, 1e-4, 0.5];

/// How to break the tie between keeping a link exactly on its tangent, which ties further on may
/// need, and leaving it room to end at any point.
#[derive(Default)]
pub(super) struct Style {
    pub(super) hugs_tangents: bool,
    /// Whether hugging has changed any turn.
    pub(super) has_mattered: bool,
}

/// A segment to land on.
pub(super) struct Base<'a> {
    pub(super) ends: [Station; 2],
    /// Two points exactly on its line, which an end may miss by rounding. Both are vertices if the
    /// line touches two.
    pub(super) line: [Point; 2],
    /// The body that it is a chord of, unless it is a window.
    pub(super) body: Option<&'a Convex>,
}

/// The station of `base` that sees farthest along the way to `goal`, or else its first end.
/// `allows` is a quick test of a point, and `stations` lists those that may be used there.
pub(super) fn land<I: Iterator<Item = Station>>(
    room: Room,
    goal: Station,
    base: &Base,
    style: &mut Style,
    allows: impl Fn(Point) -> bool,
    stations: impl Fn(Point) -> I,
) -> Result<Station> {
    let ways = [
        room.geodesic(goal, base.ends[0])?,
        room.geodesic(goal, base.ends[1])?,
    ];
    let apex = ways[0].apex(&ways[1]);
    if let Some(end) = (0..2).find(|&end| ways[end].hops() == apex) {
        return Ok(base.ends[end]);
    }
    let (at, touches) = (
        ways[0].point(apex),
        [0, 1].map(|end| ways[end].point(apex + 1)),
    );
    if base.body.is_some_and(|body| body.contains(at)) {
        // The funnel starts at a vertex that touches the body, unless that is behind a wall.
        for station in reach(room.map, base.ends[0], at).into_iter().flatten() {
            if sees(room.map, station, base.ends[1])
                && joins_by(&room.geodesic(goal, station)?, &ways[0], apex)
            {
                return Ok(station);
            }
        }
    }
    let before = apex.checked_sub(1).map(|index| ways[0].point(index));
    let is_flat = orient(at, touches[0], touches[1]) == 0;
    let runs_on = |end: usize| before.is_some_and(|before| is_within([before, touches[end]], at));
    let inner = match before {
        Some(before) if !is_flat => Some((0..2).find(|&end| runs_on(end)).unwrap_or_else(|| {
            let turn = (orient(before, at, touches[0]) + orient(before, at, touches[1])).signum();
            usize::from(orient(at, touches[0], touches[1]) != turn)
        })),
        _ => None,
    };
    // Without an inner tangent, all points that see the apex are equally good.
    let ends = || (0..2).filter(move |&end| inner.is_none_or(|inner| inner == end));
    if let Some(end) = ends().find(|&end| ways[end].last_turn() <= apex) {
        return Ok(base.ends[end]);
    }

    let first_certified = |points: &mut dyn Iterator<Item = Point>| -> Result<Option<Station>> {
        for station in points.flat_map(&stations) {
            if joins_by(&room.geodesic(goal, station)?, &ways[0], apex) {
                return Ok(Some(station));
            }
        }
        Ok(None)
    };
    for end in ends() {
        let tangent = [at, touches[end]];
        let Some(ideal) = meeting(base.line, tangent) else {
            continue;
        };
        let exact = || {
            let points = valid(ideal)
                .into_iter()
                .filter(|&point| orient(at, tangent[1], point) == 0);
            points
                .chain(on_line(tangent, ideal))
                .filter(|&point| allows(point))
                .take(3)
        };
        let hugs = style.hugs_tangents || runs_on(end);
        if hugs && let Some(station) = first_certified(&mut exact())? {
            style.has_mattered |= !runs_on(end);
            return Ok(station);
        }
        let inward = orient(at, touches[end], touches[1 - end]);
        let clears = |point: Point| allows(point) && orient(at, touches[end], point) * inward >= 0;
        let lever = ideal.distance(at) / at.distance(touches[end]);
        let towards = base.ends[1 - end].point;
        let mut roomy = retreats(base.line, tangent, [ideal, towards], lever, clears);
        if let Some(station) = first_certified(&mut roomy)? {
            return Ok(station);
        }
        if !hugs && let Some(station) = first_certified(&mut exact())? {
            return Ok(station);
        }
    }
    Ok(base.ends[0])
}

/// Whether `way` goes straight to its end from a point of `main` no later than `apex`.
fn joins_by(way: &Geodesic, main: &Geodesic, apex: u32) -> bool {
    let turn = way.last_turn();
    turn <= apex && way.point(turn) == main.point(turn)
}

/// The nearest point to where two lines meet, if that is in range.
pub(super) fn meeting([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Option<Point> {
    let rough = a.advanced(
        cross_value(a, c, c, d) / cross_value(a, b, c, d),
        b.minus(a),
    );
    (rough.norm() < 4.0 * MAX_COORDINATE).then(|| Crossing::of([a, b], [c, d]).point)
}

/// Points of `line` that pass `test`, a little way from `ideal`, where it meets `other`, towards
/// `limit`. Their distance from `other` is a clearance times `lever`.
pub(super) fn retreats(
    line: [Point; 2],
    other: [Point; 2],
    [ideal, limit]: [Point; 2],
    lever: f64,
    test: impl Fn(Point) -> bool + Copy,
) -> impl Iterator<Item = Point> {
    let (direction, span) = (line[1].minus(line[0]), ideal.distance(limit));
    let lengths = direction.norm() * other[0].distance(other[1]);
    let sine = cross_value(line[0], line[1], other[0], other[1]).abs() / lengths;
    let step = cell_size(ideal).max(cell_size(other[0])) * lever.max(1.0) / sine;
    let rest = limit.minus(ideal);
    let unit = (rest.x * direction.x + rest.y * direction.y).signum() / direction.norm();
    let distances = CLEARANCES.map(|clearance| clearance * step).into_iter();
    distances
        .chain(SHARES.map(|share| share * span))
        .filter(move |&distance| distance <= span)
        .flat_map(move |distance| {
            let near = ideal.advanced(distance * unit, direction);
            let nudged = around(near, direction, distance).filter(move |&point| test(point));
            nudged.take(1).chain(
                on_line(line, near)
                    .filter(move |&point| test(point))
                    .take(1),
            )
        })
}

/// A rounded point of a line, and points ever farther to both sides, until they cover the error of
/// having gone `travelled` along it.
pub(super) fn around(near: Point, direction: Point, travelled: f64) -> impl Iterator<Item = Point> {
    let across = Point::new(
        -direction.y / direction.norm(),
        direction.x / direction.norm(),
    );
    let step = cell_size(near) + travelled * f64::EPSILON;
    [0.0, 0.5, -0.5, 1.0, -1.0, 2.0, -2.0, 4.0, -4.0, 16.0, -16.0]
        .into_iter()
        .filter_map(move |steps| valid(near.advanced(steps * step, across)))
}

/// Points exactly on a line, on both sides of `near` and ever farther from it. Between points with
/// few bits they are dense; most other lines have none.
fn on_line([from, to]: [Point; 2], near: Point) -> impl Iterator<Item = Point> {
    let (direction, offset) = (to.minus(from), near.minus(from));
    let time = (offset.x * direction.x + offset.y * direction.y) / direction.norm().powi(2);
    (0..=26)
        .rev()
        .map(|half_bits| (1u64 << (2 * half_bits)) as f64)
        .flat_map(move |scale| {
            [
                (time * scale).floor() / scale,
                (time * scale).ceil() / scale,
            ]
        })
        .filter_map(move |time| valid(from.advanced(time, direction)))
        .filter(move |&point| orient(from, to, point) == 0)
}

fn valid(point: Point) -> Option<Point> {
    storable(point).validated("a turn").ok()
}

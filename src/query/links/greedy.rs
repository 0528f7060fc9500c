//! Paths of fewest links: each link ends where it sees farthest towards the goal.

use super::body::{Body, distinct};
use super::flank::tangent_corners;
use super::landing::{Base, Style, land, meeting, retreats};
use super::room::{Room, beside, reach, sees};
use crate::error::Result;
use crate::geom::{Point, Ray, cell_size, cross_value, orient};
use crate::locate::Impact;
use crate::query::path::{Geodesic, Station};
use crate::query::sight::line::{Ending, Start, follow};
use crate::tree::{collected, push};

/// How many steps of rounding beside a body that is a segment a path may end. Most segments have no
/// point between their ends that can be stored.
const BESIDE_SEGMENT: f64 = 1024.0;

/// A path of fewest links between bodies that are apart, unless that needs more than `limit`.
///
/// Rounding can cost a link where the exact path has no slack. Both directions are tried in both
/// styles, which saves most such links and makes the count the same either way.
pub(super) fn fewest_links(
    room: Room,
    [a, b]: [&Body; 2],
    mut limit: usize,
) -> Result<Option<Vec<Point>>> {
    let mut best = None;
    for (is_reversed, bodies) in [(false, [a, b]), (true, [b, a])] {
        for hugs_tangents in [true, false] {
            if limit == 0 {
                return Ok(best);
            }
            let mut style = Style {
                hugs_tangents,
                has_mattered: false,
            };
            if let Some(stations) = walk(room, bodies, &mut style, limit)? {
                let mut path = collected(stations.iter().map(|station| station.point))?;
                if is_reversed {
                    path.reverse();
                }
                limit = path.len() - 2;
                best = Some(path);
            }
            if !style.has_mattered {
                break;
            }
        }
    }
    Ok(best)
}

/// One greedy pass. It heads for a corner of `to`, which is at most one link beyond the rest of it.
fn walk(
    room: Room,
    [from, to]: [&Body; 2],
    style: &mut Style,
    limit: usize,
) -> Result<Option<Vec<Station>>> {
    let goal = to.corner(0);
    let mut here = land_on_body(room, from, goal, style)?;
    let mut path = Vec::new();
    loop {
        push(&mut path, here)?;
        let way = room.geodesic(goal, here)?;
        let pivot = way.last_turn();
        if pivot == 0 {
            push(&mut path, goal)?;
            return Ok(Some(path));
        }
        let next = next_turn(room, goal, here, &way, pivot, style)?;
        let is_last = path.len() == limit;
        if to.len() > 1 && (is_last || sees(room.map, next, goal)) {
            let end = land_on_body(room, to, here, style)?;
            if sees(room.map, here, end) {
                push(&mut path, end)?;
                return Ok(Some(path));
            }
        }
        if is_last {
            return Ok(None);
        }
        here = next;
    }
}

/// The station of a body that sees farthest towards `goal`.
fn land_on_body(room: Room, body: &Body, goal: Station, style: &mut Style) -> Result<Station> {
    if body.len() == 1 {
        return Ok(body.corner(0));
    }
    let ends = tangent_corners(room, body, goal)?;
    let line @ [from, to] = ends.map(|end| end.point);
    let slack = BESIDE_SEGMENT * cell_size(from).max(cell_size(to)) * from.distance(to);
    let allows = |point: Point| match body.len() {
        2 => cross_value(from, to, from, point).abs() <= slack,
        _ => body.shape.contains(point),
    };
    let base = Base {
        ends,
        line,
        body: Some(body.shape),
    };
    land(room, goal, &base, style, allows, |point| {
        room.stations(point)
    })
}

/// The end of the link from `here`, whose geodesic `way` from the goal last turns at `pivot`. It is
/// on the *window*, which runs from that vertex straight on and cuts off the goal.
fn next_turn(
    room: Room,
    goal: Station,
    here: Station,
    way: &Geodesic,
    pivot: u32,
    style: &mut Style,
) -> Result<Station> {
    let (map, vertex) = (room.map, way.point(pivot));
    let ray = Ray::through(here.point, vertex);
    let near = beside(map, ray.restarted(vertex))[0];
    let pocket = orient(here.point, vertex, way.point(pivot - 1));
    if pocket == 0 {
        // The way doubles back round the tip of a wall.
        return Ok(near);
    }
    let grazed = match map.impact(&ray.restarted(vertex)) {
        Impact::Vertex(grazed) => Some(map.topology().point(grazed)),
        _ => None,
    };
    let line = [vertex, grazed.unwrap_or(way.point(pivot + 1))];
    let allows = |point: Point| orient(here.point, vertex, point) != pocket;
    let on_pocket_side = |point: Point| {
        let [left, right] = reach(map, here, point);
        if pocket > 0 {
            left.or(right)
        } else {
            right.or(left)
        }
    };
    let far = match follow(map, Start::Footing(here.footing), ray, None) {
        Ending::Vertex(last, _) => on_pocket_side(map.topology().point(last)),
        Ending::Wall(half) => {
            let wall = map.topology().segment(half);
            let is_before = |point: Point| allows(point) && orient(wall[0], wall[1], point) >= 0;
            meeting(line, wall).and_then(|hit| {
                let is_exact = style.hugs_tangents
                    && orient(wall[0], wall[1], hit) == 0
                    && orient(line[0], line[1], hit) == 0;
                style.has_mattered |= is_exact;
                let short = retreats(line, wall, [hit, vertex], 1.0, is_before);
                is_exact
                    .then_some(hit)
                    .into_iter()
                    .chain(short)
                    .find_map(on_pocket_side)
            })
        }
        _ => None,
    };
    let Some(far) = far.or_else(|| grazed.and_then(on_pocket_side)) else {
        return Ok(near);
    };
    let base = Base {
        ends: [near, far],
        line,
        body: None,
    };
    land(room, goal, &base, style, allows, |point| {
        distinct(reach(map, here, point))
    })
}

//! Minimum-link paths, separation and mutual visibility, in a face without holes.
//!
//! The problems are those of chapter 3 of Chiang's thesis. Here each is a search whose steps are
//! geodesics between actual points, so every decision is exact and every answer is certified.

mod body;
mod convex;
mod flank;
mod greedy;
mod hubs;
mod landing;
mod room;
mod separation;

pub(crate) use convex::Convex;

use crate::error::{Error, Result};
use crate::geom::Point;
use crate::map::Subdivision;
use crate::query::path::are_hubs;
use crate::tree::push;
use body::Body;
use room::Room;

/// Fills `path` with a path of fewest links, unless that needs more than `limit`.
pub(crate) fn min_link_path(
    map: &Subdivision,
    face: Option<u32>,
    polygons: &[Convex; 2],
    limit: usize,
    path: &mut Vec<Point>,
) -> Result<()> {
    for_each_placement(map, face, polygons, |room, bodies| {
        if let Some(point) = bodies[0].common_point(map, bodies[1]) {
            path.clear();
            return push(path, point).map(|()| true);
        }
        // Only a path with fewer links than the best so far is of use.
        let limit = if path.is_empty() {
            limit
        } else {
            path.len().saturating_sub(2)
        };
        if let Some(better) = greedy::fewest_links(room, bodies, limit)? {
            *path = better;
        }
        Ok(limit < 2 || (1..=3).contains(&path.len()))
    })
}

/// The length of the shortest path between two polygons. Fills `path` with its ends and turns.
pub(crate) fn separation(
    map: &Subdivision,
    polygons: &[Convex; 2],
    path: &mut Vec<Point>,
) -> Result<f64> {
    let mut length = f64::INFINITY;
    for_each_placement(map, None, polygons, |room, bodies| {
        if let Some(point) = bodies[0].common_point(map, bodies[1]) {
            length = 0.0;
            path.clear();
            return push(path, point).map(|()| true);
        }
        let way = separation::shortest(room, bodies)?;
        if way.length < length {
            length = way.length;
            path.clear();
            way.trace(path)?;
        }
        Ok(true)
    })?;
    Ok(length)
}

/// Visits each way in which both polygons lie in one face without holes. Only a point or a segment
/// on a wall can lie in more than one way. `visit` says whether it has no use for a way that is
/// bent and no shorter, which spares most of those between two vertices.
fn for_each_placement<'a>(
    map: &'a Subdivision,
    face: Option<u32>,
    [first, second]: &[Convex; 2],
    mut visit: impl FnMut(Room<'a>, [&Body; 2]) -> Result<bool>,
) -> Result<()> {
    let mut firsts = Body::placements(map, first)?;
    let mut seconds = Body::placements(map, second)?;
    firsts.retain(|body| face.is_none_or(|face| face == body.face));
    firsts.sort_unstable_by_key(|body| body.face);
    seconds.sort_unstable_by_key(|body| body.face);
    let (mut is_answered, mut has_holes) = (false, false);
    for firsts in firsts.chunk_by_mut(|a, b| a.face == b.face) {
        let face = firsts[0].face;
        let [start, end] = [face, face + 1].map(|face| seconds.partition_point(|b| b.face < face));
        let seconds = &mut seconds[start..end];
        let Some(room) = Room::new(map, face).filter(|_| start < end) else {
            has_holes |= start < end;
            continue;
        };
        is_answered = true;
        let are_points = first.corners().len() == 1 && second.corners().len() == 1;
        if are_points && are_hubs([firsts.len(), seconds.len()]) {
            hubs::visit_pairs(room, [firsts, seconds], &mut |pair| visit(room, pair))?;
            continue;
        }
        for a in &*firsts {
            for b in &*seconds {
                visit(room, [a, b])?;
            }
        }
    }
    if has_holes && !is_answered {
        let point = first.corners()[0];
        return Err(Error::FaceHasHoles { point });
    }
    Ok(())
}

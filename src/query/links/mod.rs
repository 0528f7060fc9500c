//! Minimum-link paths, separation and mutual visibility, in a face without holes.
//!
//! The problems are those of chapter 3 of Chiang's thesis. Here each is a search whose steps are
//! geodesics between actual points, so every decision is exact and every answer is certified.

mod body;
mod convex;
mod flank;
mod greedy;
mod landing;
mod room;
mod separation;

pub(crate) use convex::Convex;

use crate::error::{Error, Result};
use crate::geom::Point;
use crate::map::Subdivision;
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
            return push(path, point);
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
        Ok(())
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
            return push(path, point);
        }
        let way = separation::shortest(room, bodies)?;
        if way.length < length {
            length = way.length;
            path.clear();
            way.trace(path)?;
        }
        Ok(())
    })?;
    Ok(length)
}

/// Visits each way in which both polygons lie in one face without holes. Only a point or a segment
/// on a wall can lie in more than one way.
fn for_each_placement<'a>(
    map: &'a Subdivision,
    face: Option<u32>,
    [first, second]: &[Convex; 2],
    mut visit: impl FnMut(Room<'a>, [&Body; 2]) -> Result<()>,
) -> Result<()> {
    let firsts = Body::placements(map, first)?;
    let mut seconds = Body::placements(map, second)?;
    seconds.sort_unstable_by_key(|body| body.face);
    let (mut is_answered, mut has_holes) = (false, false);
    for a in firsts
        .iter()
        .filter(|a| face.is_none_or(|face| face == a.face))
    {
        let later = &seconds[seconds.partition_point(|b| b.face < a.face)..];
        for b in later.iter().take_while(|b| b.face == a.face) {
            match Room::new(map, a.face) {
                Some(room) => {
                    visit(room, [a, b])?;
                    is_answered = true;
                }
                None => has_holes = true,
            }
        }
    }
    if has_holes && !is_answered {
        let point = first.corners()[0];
        return Err(Error::FaceHasHoles { point });
    }
    Ok(())
}

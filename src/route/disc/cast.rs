//! How far a disc can move along a direction.

use super::clearance::{Track, nearest_to_origin};
use crate::error::Result;
use crate::geom::{Line, Point, Ray, orient};
use crate::route::ends::{Foothold, rounding};
use crate::route::mesh::{Mesh, Side};
use crate::route::queue::Queue;
use crate::route::sparse::Sparse;
use crate::tree::Pair;
use crate::work;

/// The move after which a disc at the origin, going along x, first touches a segment.
fn first_touch(ends @ [a, b]: [Point; 2], radius: f64) -> f64 {
    if nearest_to_origin(ends).norm() <= radius {
        return 0.0;
    }
    let by_end = |end: Point| end.x - ((radius - end.y) * (radius + end.y)).sqrt();
    // The point of the disc that leads towards the segment's line runs at this height.
    let along = b.minus(a).unit();
    let lead = Point::default().advanced(-radius * along.y.signum(), along.quarter_turned());
    let [above, below] = [a.y - lead.y, b.y - lead.y];
    let by_side = match above * below < 0.0 {
        true => (a.x * below.abs() + b.x * above.abs()) / (above.abs() + below.abs()) - lead.x,
        false => f64::NAN,
    };
    let moves = [by_end(a), by_end(b), by_side].into_iter();
    moves.filter(|&it| it >= 0.0).fold(f64::INFINITY, f64::min)
}

/// The wall that stops a disc within `range` of a free start, and the length of the move. A wall that
/// it only grazes does not. A disc that is no larger than rounding stops where a ray would.
///
/// Edges are crossed in the order in which the disc first touches them.
pub(in crate::route) fn cast(
    (mesh, starts): (&Mesh, &[Foothold]),
    (ray, range): (Ray, f64),
    radius: f64,
    (queue, is_covered): (&mut Queue<Side>, &mut Sparse<u8>),
) -> Result<Option<(Side, f64)>> {
    let track = Track {
        direction: ray.direction().unit(),
        ..Track::at(ray.origin)
    };
    let touch = |side: Side| {
        let segment @ [a, b] = mesh.segment(side);
        let (local, is_wall) = (segment.both(|end| track.local(end)), mesh[side].is_wall());
        let play = rounding([ray.origin, a, b]);
        if mesh.is_frame(side) {
            f64::INFINITY
        } else if !is_wall {
            // Some play here only widens the search. It is that of the end that is not the frame's.
            let play = rounding([ray.origin, a]).min(rounding([ray.origin, b]));
            first_touch(local, radius + 2.0 * play).min(ray_touch(&ray, segment))
        } else if radius <= play {
            ray_touch(&ray, segment)
        } else if first_touch(local, radius - play) < f64::INFINITY {
            first_touch(local, radius)
        } else {
            f64::INFINITY
        }
    };
    queue.clear();
    is_covered.reset(mesh.side_count())?;
    let mut cover = |triangle: Side, queue: &mut Queue<Side>| -> Result<()> {
        let name = mesh.name(triangle).index();
        if is_covered.get(name) == 0 {
            is_covered.set(name, 1)?;
            for side in mesh.triangle(triangle) {
                work::tick();
                let time = touch(side);
                if time <= range && time < f64::INFINITY {
                    queue.push(time, side)?;
                }
            }
        }
        Ok(())
    };
    starts
        .iter()
        .try_for_each(|start| cover(start.triangle, queue))?;
    let mut first: Option<(Side, f64)> = None;
    // Of walls that are touched at once, the choice must not depend on the mesh's numbers.
    let key = |side: Side| mesh.segment(side).map(Point::key);
    while let Some((time, side)) = queue
        .pop()
        .filter(|next| first.is_none_or(|it| next.0 <= it.1))
    {
        if !mesh[side].is_wall() {
            cover(side.twin(), queue)?;
        } else if first.is_none_or(|(wall, best)| (time, key(side)) < (best, key(wall))) {
            first = Some((side, time));
        }
    }
    Ok(first)
}

/// How far a ray goes to touch a segment, other than at its origin.
fn ray_touch(ray: &Ray, [a, b]: [Point; 2]) -> f64 {
    let sides = [ray.side(a), ray.side(b)];
    if sides[0] * sides[1] < 0 && orient(ray.origin, a, b) == sides[1] {
        return ray.meet(a, b).1;
    }
    let ahead = [a, b].into_iter().filter(|&end| ray.aims_at(end));
    ahead
        .map(|end| end.distance(ray.origin))
        .fold(f64::INFINITY, f64::min)
}

//! Which corner of a vertex a direction lies in. O(log² n), whatever the degree.

use crate::geodesic::Forest;
use crate::geom::{Line, Ray, orient};
use crate::locate::{EdgeIndex, Reach};
use crate::topology::Topology;

/// Up to this many edges round a vertex are tried in turn before the index is asked.
const SCANNED_SPOKES: usize = 24;

/// The corner at `vertex`, the ray's origin, whose angle holds the ray; its first side counts.
pub(super) fn corner_holding(
    topology: &Topology,
    index: &EdgeIndex,
    vertex: u32,
    ray: &Ray,
) -> u32 {
    let tip = |half: u32| topology.point(topology.target(half));
    let holds = |&half: &u32| {
        ray.aims_at(tip(half)) || ray.is_between(tip(half), tip(topology.turned_left(half)))
    };
    let scanned = topology.spokes(vertex).take(SCANNED_SPOKES).find(holds);
    scanned.unwrap_or_else(|| topology.turned_right(spoke_after(topology, index, vertex, ray)))
}

/// The corner at the first vertex that faces the second.
pub(super) fn corner_facing(forest: &Forest, index: &EdgeIndex, [from, to]: [u32; 2]) -> u32 {
    let ray = Ray::through(forest.topology.point(from), forest.topology.point(to));
    corner_holding(&forest.topology, index, from, &ray)
}

/// The first half-edge counter-clockwise from the ray. That is upwards on the vertex's later side,
/// and downwards on its earlier.
fn spoke_after(topology: &Topology, index: &EdgeIndex, vertex: u32, ray: &Ray) -> u32 {
    let first_spoke = |later: bool, past_ray: bool| {
        let reach = if later {
            Reach::JustAfter
        } else {
            Reach::JustBefore
        };
        let edge = index.first_beyond(topology, ray.origin, reach, later, |[low, high]| {
            let [near, far] = if later { [low, high] } else { [high, low] };
            if near == ray.origin {
                !past_ray || ray.side(far) > 0
            } else {
                orient(near, far, ray.origin) < 0
            }
        })?;
        [2 * edge, 2 * edge + 1]
            .into_iter()
            .find(|&half| topology.origin(half) == vertex)
    };
    let later = ray.ascends();
    let found = first_spoke(later, true)
        .or_else(|| first_spoke(!later, false))
        .or_else(|| first_spoke(later, false));
    found.expect("every vertex has an edge")
}

//! The widest disc that can get from one point to another.
//!
//! As the walls grow, two of them merge when the radius is half the gap between them. The ends are
//! parted once walls and closed gaps form a cycle that has one of them inside, that is, a cycle that
//! the segment between them crosses an odd number of times. So gaps are closed from the narrowest on,
//! in disjoint sets that know that parity. Only a gap with an empty circle on it can be the one.

use super::passage::each_wall_opposite;
use crate::error::Result;
use crate::geom::{Gap, Point, orient};
use crate::route::mesh::{Mesh, Vertex};
use crate::tree::{Pair, collected, push};
use crate::work;

/// Sets of vertices that are joined. Each has its parent, and whether the way there is odd.
struct Sets(Vec<(Vertex, bool)>);

impl Sets {
    fn root(&mut self, mut vertex: Vertex) -> (Vertex, bool) {
        let mut is_odd = false;
        loop {
            work::tick();
            let (parent, first) = self.0[vertex.index()];
            if parent == vertex {
                return (vertex, is_odd);
            }
            let (grandparent, second) = self.0[parent.index()];
            self.0[vertex.index()] = (grandparent, first ^ second);
            (vertex, is_odd) = (grandparent, is_odd ^ first ^ second);
        }
    }

    /// Returns whether the link closes an odd cycle.
    fn join(&mut self, ends: [Vertex; 2], is_odd: bool) -> bool {
        let [(a, first), (b, second)] = ends.both(|end| self.root(end));
        if a != b {
            self.0[a.max(b).index()] = (a.min(b), first ^ second ^ is_odd);
        }
        a == b && first ^ second ^ is_odd
    }
}

/// The greatest radius, for two points that a path joins. O(n log n).
pub(in crate::route) fn widest(mesh: &Mesh, ends @ [from, to]: [Point; 2]) -> Result<f64> {
    let walls = || {
        mesh.sides()
            .filter(|&side| mesh[side].is_wall() && !mesh.is_frame(side))
    };
    let mut to_ends =
        walls().flat_map(|wall| ends.map(|end| Gap::between(end, mesh.segment(wall)).length));
    let clearance = to_ends.try_fold(f64::INFINITY, |least, length| {
        work::checkpoint().map(|()| least.min(length))
    })?;
    // A vertex on the line counts as being right of it.
    let crosses = |[a, b]: [Point; 2]| {
        (orient(from, to, a) > 0) != (orient(from, to, b) > 0)
            && orient(a, b, from) != orient(a, b, to)
    };
    let mut gaps = Vec::new();
    let mut behind = Vec::new();
    for side in mesh.sides() {
        work::checkpoint()?;
        let (vertices, segment @ [a, b]) = (mesh.ends(side), mesh.segment(side));
        let width = if mesh[side].is_wall() {
            0.0
        } else {
            a.distance(b)
        };
        if vertices[0] < vertices[1] && !vertices[0].is_of_frame() && width < 2.0 * clearance {
            push(&mut gaps, (width, vertices, crosses(segment)))?;
        }
        let corner = mesh[side].apex();
        if mesh[side].apex_is_corner() {
            each_wall_opposite(mesh, side, 2.0 * clearance, &mut behind, |wall, gap| {
                let (foot, end) = (gap.foot(), mesh.origin(wall));
                let is_odd = crosses([mesh.point(corner), foot]) ^ crosses([foot, mesh.point(end)]);
                push(&mut gaps, (gap.length, [corner, end], is_odd))
            })?;
        }
    }
    work::sort_by_key(&mut gaps, |gap| gap.0.to_bits())?;
    let mut sets = Sets(collected(
        (0..mesh.vertex_count() as u32).map(|slot| (Vertex(slot), false)),
    )?);
    for (width, ends, is_odd) in gaps {
        work::checkpoint()?;
        if sets.join(ends, is_odd) {
            return Ok(width / 2.0);
        }
    }
    Ok(clearance)
}

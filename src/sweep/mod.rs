//! Plane sweeps: one triangulates a planar graph, and one finds where segments meet.

mod bridges;
mod crossings;
mod front;
mod mesh;
mod scan;
mod status;
#[cfg(test)]
mod tests;

pub(crate) use crossings::{Meeting, find_meetings, inside_is_left};

use crate::error::Result;
use crate::geom::Point;

/// A connected graph with its faces cut into triangles.
///
/// Bridge `b` is edge number `edges.len() + b`. Half-edge `2e` runs along edge `e`, and `2e + 1`
/// back. A corner is named by the half-edge that leaves it.
pub(crate) struct Triangulation {
    /// Short diagonals, one fewer than the graph has components, that connect it.
    pub(crate) bridges: Vec<[u32; 2]>,
    /// The next half-edge round the face on the left.
    pub(crate) next: Vec<u32>,
    /// Counter-clockwise corners with a positive area, for every face but the exterior.
    pub(crate) triangles: Vec<[u32; 3]>,
    /// The whole of it, nearly Delaunay, if there are more than [`FEW_HOLES`] bridges.
    pub(crate) sides: Option<Sides>,
}

/// In a face with more holes than this, paths are searched on a Delaunay mesh.
pub(crate) const FEW_HOLES: u32 = 64;

/// A triangulation by its half-edges. Those of the given edges come first.
#[derive(Clone, Debug)]
pub(crate) struct Sides {
    pub(crate) origins: Vec<u32>,
    /// The half-edge before each, round its triangle.
    pub(crate) previous: Vec<u32>,
}

/// Takes O(n log n), and refuses edges that meet anywhere but at their ends.
///
/// The points are distinct and start with the frame; the edges are distinct, have no loop, and
/// start with `[0, 1]`, `[1, 2]` and `[2, 0]`.
pub(crate) fn triangulate(points: &[Point], edges: &[[u32; 2]]) -> Result<Triangulation> {
    let mut mesh = scan::scan(points, edges)?;
    let bridges = bridges::connect(&mut mesh, points, edges)?;
    let sides = (bridges.len() > FEW_HOLES as usize)
        .then(|| mesh.sides())
        .transpose()?;
    let (next, triangles) = mesh.into_faces(edges.len() + bridges.len())?;
    Ok(Triangulation {
        bridges,
        next,
        triangles,
        sides,
    })
}

/// As [`triangulate`], without bridges or flips.
pub(crate) fn triangle_sides(points: &[Point], edges: &[[u32; 2]]) -> Result<Sides> {
    scan::scan(points, edges)?.sides()
}

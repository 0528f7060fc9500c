//! A face as a polygon that Simple Features calls valid.

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::tree::with_capacity;
use crate::{FaceId, Map, Point, VertexId};

/// The closed, simple rings of a face: counter-clockwise outside and first, then the holes
/// clockwise. None for the unbounded face.
///
/// A face's own rings may touch themselves and run out and back along dangling edges. Cutting them
/// at each repeated vertex leaves simple loops, and the loops without area are dropped.
pub(super) fn simple_rings(map: &Map, face: FaceId) -> Result<Vec<Vec<Point>>> {
    let mut rings = Vec::new();
    if face == map.outer_face() {
        return Ok(rings);
    }
    for walk in map.face_rings(face)? {
        let mut open: Vec<VertexId> = with_capacity(walk.len())?;
        let mut positions = FxHashMap::default();
        positions.try_reserve(walk.len())?;
        for &vertex in walk.iter().chain(walk.first()) {
            crate::work::checkpoint()?;
            let start = *positions.entry(vertex).or_insert(open.len());
            if start == open.len() {
                open.push(vertex);
                continue;
            }
            if open.len() - start >= 3 {
                let mut ring = with_capacity(open.len() - start + 1)?;
                for &corner in open[start..].iter().chain([&vertex]) {
                    ring.push(map.vertex_point(corner)?);
                }
                rings.try_reserve(1)?;
                rings.push(ring);
            }
            for left in open.drain(start + 1..) {
                positions.remove(&left);
            }
        }
    }
    let outside = rings.iter().position(|ring| is_counter_clockwise(ring));
    rings.swap(0, outside.expect("a bounded face has an outside"));
    Ok(rings)
}

/// A simple ring turns its own way at its first point in the order of x and y.
fn is_counter_clockwise(closed: &[Point]) -> bool {
    let len = closed.len() - 1;
    let first = (0..len).min_by(|&a, &b| closed[a].order(closed[b]));
    first.is_some_and(|at| {
        crate::geom::orient(closed[(at + len - 1) % len], closed[at], closed[at + 1]) > 0
    })
}

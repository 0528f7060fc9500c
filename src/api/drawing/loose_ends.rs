//! Where a drawing may leak.

use crate::error::Result;
use crate::geom::Point;
use crate::query::sight::{Opaque, own_edges};
use crate::tree::push;
use crate::work;
use crate::{Hit, Map, VertexId};

/// A vertex with just one edge.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LooseEnd {
    /// The vertex.
    pub vertex: VertexId,
    /// Where it is.
    pub point: Point,
    /// The nearest point on a wall other than its own, if there is such a wall.
    pub nearest: Option<Hit>,
}

impl Map {
    /// The vertices with just one edge, each with the nearest wall that is not its own, the narrowest
    /// gap first. An end's own wall runs on through vertices with two edges, for as long as it leads away
    /// from the end. O(n), and a [`Map::nearest_wall`] for each.
    pub fn loose_ends(&self) -> Result<Vec<LooseEnd>> {
        let (topology, mut ends, mut own) = (self.engine.topology(), Vec::new(), Vec::new());
        for (vertex, half) in self.loose_halves() {
            work::checkpoint()?;
            own_edges(topology, half, &mut own)?;
            let is_other = |edge: u32| own.binary_search(&edge).is_err();
            let point = topology.point(vertex);
            let end = LooseEnd {
                vertex: self.vertex_id(vertex),
                point,
                nearest: self.nearest(Opaque::Only(&is_other), point)?,
            };
            push(&mut ends, end)?;
        }
        ends.sort_unstable_by_key(|end| {
            let gap = end.nearest.map_or(f64::INFINITY, |hit| hit.distance);
            (gap.to_bits(), end.point.key())
        });
        Ok(ends)
    }

    /// Each loose end with the half-edge that leaves it.
    pub(crate) fn loose_halves(&self) -> impl Iterator<Item = (u32, u32)> {
        let topology = self.engine.topology();
        let vertices = topology.vertices.visible_slots();
        vertices.filter_map(|vertex| match topology.first_walls(vertex) {
            [Some(only), None, _] => Some((vertex, only)),
            _ => None,
        })
    }
}

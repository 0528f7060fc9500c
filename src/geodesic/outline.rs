//! The deltoids as rings of points, for drawing.

use super::Forest;
use crate::error::Result;
use crate::geom::Point;
use crate::topology::{FRAME_SIZE, edge_of};
use crate::tree::with_capacity;

impl Forest {
    /// The closed, counter-clockwise outline of each deltoid that is not empty.
    pub(crate) fn deltoid_outlines(&self) -> impl Iterator<Item = Result<Vec<Point>>> {
        let halves = (self.topology.all_edges()).flat_map(|edge| [2 * edge, 2 * edge + 1]);
        let inside = halves.filter(|&half| edge_of(half) >= FRAME_SIZE || half % 2 == 0);
        let keys = inside.filter(|&corner| self.is_key(corner));
        let triangles = keys.map(|key| self.triangle(key));
        triangles.filter(|it| !it.is_empty()).map(|triangle| {
            let mut outline = with_capacity(triangle.edges.iter().sum::<u32>() as usize + 1)?;
            let mut add = |vertex| outline.push(self.topology.point(vertex));
            add(triangle.cusps[0]);
            for side in 0..3 {
                self.chains.visit(triangle.chain(side).forwards(), &mut add);
            }
            Ok(outline)
        })
    }
}

//! The wall that a loose end belongs to.

use crate::error::Result;
use crate::geom::cross;
use crate::topology::{Topology, edge_of, twin};
use crate::tree::push;
use crate::work;

/// Replaces the contents of `edges` with those of the wall that starts with `first`, sorted. It ends
/// at a junction, or where it turns back towards its start, as the outline of a room with a gap does.
pub(crate) fn own_edges(topology: &Topology, first: u32, edges: &mut Vec<u32>) -> Result<()> {
    let (start, mut half) = (topology.segment(first)[0].quarter_turned(), first);
    edges.clear();
    loop {
        work::tick();
        push(edges, edge_of(half))?;
        let [Some(a), Some(b), None] = topology.first_walls(topology.target(half)) else {
            break;
        };
        half = if a == twin(half) { b } else { a };
        let [from, to] = topology.segment(half);
        if cross(from, to, start, from.quarter_turned()) < 0 {
            break;
        }
    }
    edges.sort_unstable();
    Ok(())
}

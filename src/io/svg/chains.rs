//! Edges joined into lines, so that those too short to see can be left out.

use crate::error::Result;
use crate::geom::Point;
use crate::topology::{Topology, edge_of, twin};
use crate::tree::{filled, push};
use crate::work;

/// Every edge once. A line goes on through a vertex of degree 2 if an edge there is shorter than `short`.
pub(super) fn chains(
    topology: &Topology,
    short: f64,
) -> Result<impl Iterator<Item = Result<Vec<Point>>>> {
    let mut is_drawn = filled(topology.edges.slot_count(), false)?;
    let is_short = move |half| {
        let [from, to] = topology.segment(half);
        from.distance(to) < short
    };
    let onward = move |half: u32| match topology.first_walls(topology.target(half)) {
        [Some(a), Some(b), None] if is_short(a) || is_short(b) => {
            Some(if a == twin(half) { b } else { a })
        }
        _ => None,
    };
    let mut chain_of = move |edge: u32| {
        if is_drawn[edge as usize] {
            return Ok(None);
        }
        let mut back = twin(topology.forward_half(edge));
        while let Some(further) = onward(back).filter(|&half| edge_of(half) != edge) {
            work::checkpoint()?;
            back = further;
        }
        let (mut line, mut next) = (Vec::new(), Some(twin(back)));
        push(&mut line, topology.point(topology.target(back)))?;
        while let Some(half) = next.filter(|&half| !is_drawn[edge_of(half) as usize]) {
            work::checkpoint()?;
            is_drawn[edge_of(half) as usize] = true;
            push(&mut line, topology.point(topology.target(half)))?;
            next = onward(half);
        }
        Ok(Some(line))
    };
    Ok((topology.edges.visible_slots()).filter_map(move |edge| chain_of(edge).transpose()))
}

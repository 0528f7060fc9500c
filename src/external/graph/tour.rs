//! The Euler tour of a tree, by ranking a list of its arcs. Edge `e` has the arcs `2e` and `2e + 1`,
//! which leave its first and its second vertex.

use super::ranks::Ranks;
use crate::error::Result;
use crate::external::END_OF_LIST;
use crate::external::disk::{Input, Output, Records, Sorter, Space};

pub(in crate::external) fn euler_tour(
    mut space: Space,
    input: &Input<2>,
    root: u64,
    output: &mut Output,
) -> Result<u64> {
    let arcs = input.words();
    output.expect(arcs + 1)?;
    let (mut block, mut half) = (space.block(), space.half());
    space
        .job
        .progress
        .plan(1.0, 24.0 + Ranks::passes(&half, arcs), arcs);

    let mut reader = input.read(block.lend());
    let mut leaving = Sorter::<2, 2>::new(half.lend());
    while let Some((edge, [a, b])) = reader.next()? {
        leaving.push([a, 2 * edge])?;
        leaving.push([b, 2 * edge + 1])?;
    }
    let mut successors = Sorter::<2, 1>::new(space.lend());
    link_arcs(input, leaving.sorted()?, root, &mut successors)?;

    // With one vertex more than edges, only a graph that is not connected has arcs off the tour.
    let apart = |_| input.bad_graph("the edges are not a tree: they are not connected".into());
    let mut ranks = {
        let mut successors = successors.sorted()?;
        let successor = || Ok(successors.next()?.map(|[_, next]| next));
        Ranks::new(half, arcs, successor, &apart)?
    };

    let mut reader = input.read(block);
    let mut stops = Sorter::<2, 1>::new(space);
    while let Some((_, ends)) = reader.next()? {
        for vertex in ends {
            stops.push([!ranks.next()?.unwrap_or(0), vertex])?;
        }
    }
    let mut stops = stops.sorted()?;
    while let Some([_, vertex]) = stops.next()? {
        output.push(vertex)?;
    }
    output.push(root)?;
    Ok(arcs + 1)
}

/// From `[vertex, arc that leaves it]` in order, finds `[arc, the next of the tour]`.
fn link_arcs(
    input: &Input<2>,
    mut leaving: impl Records<2>,
    root: u64,
    successors: &mut Sorter<2, 1>,
) -> Result<()> {
    let (mut vertices, mut has_root, edges) = (0, false, input.count);
    while let Some([vertex, first]) = leaving.next()? {
        let mut last = first;
        while let Some([_, arc]) = leaving.next_if(|arc| arc[0] == vertex)? {
            successors.push([last ^ 1, arc])?;
            last = arc;
        }
        successors.push([last ^ 1, if vertex == root { END_OF_LIST } else { first }])?;
        has_root |= vertex == root;
        vertices += 1;
    }
    if edges > 0 && vertices != edges + 1 {
        return Err(input.bad_graph(format!(
            "the edges are not a tree: {edges} of them have {vertices} vertices"
        )));
    }
    if edges > 0 && !has_root {
        return Err(input.bad_graph(format!("no edge has the root {root}")));
    }
    Ok(())
}

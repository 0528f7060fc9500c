//! Contracting the edges of a graph in their order, a batch at a time.
//!
//! An edge is a record whose last two words are its ends. Any words before those are its place in
//! the order. *Stars* are `[vertex, the least vertex of its component]`, sorted, for each vertex
//! but those least ones.

use super::sets::SparseSets;
use crate::error::Result;
use crate::external::disk::{Records, Sorter, Space, Stream, Writer, interleave};

/// A rough guess at the work of [`stars`], in passes over the edges.
pub(super) fn passes(space: &Space, edges: u64) -> f64 {
    3.0 + 9.0 * (4.0 * edges as f64 / space.len() as f64).log2().max(0.0)
}

/// Tells `joined` of each edge that joins two components.
///
/// A batch is as long as the stars so far, so that it pays for sorting them. That is at most half
/// the edges and fewer than the vertices, so the recursion is only log(V/M) deep.
pub(super) fn stars<const N: usize>(
    mut space: Space,
    edges: Stream<N>,
    joined: &mut impl FnMut([u64; N]) -> Result<()>,
) -> Result<Stream<2>> {
    let (mut so_far, mut edges) = first_stars(space.lend(), edges, joined)?;
    while !edges.is_empty() {
        let batch;
        (batch, edges) = next_batch(space.lend(), edges, &so_far)?;
        if !batch.is_empty() {
            let later = stars(space.lend(), batch, joined)?;
            so_far = compose(space.lend(), so_far, later)?;
        }
    }
    Ok(so_far)
}

/// The stars of as many edges as memory has room for, and the other edges.
fn first_stars<const N: usize>(
    mut space: Space,
    edges: Stream<N>,
    joined: &mut impl FnMut([u64; N]) -> Result<()>,
) -> Result<(Stream<2>, Stream<N>)> {
    let mut block = space.block();
    let mut sets = SparseSets::new(space, edges.len());
    let mut edges = edges.drain(block.lend())?;
    while let Some(edge) = edges.next_if(|_| sets.has_room())? {
        if sets.join(edge[N - 2], edge[N - 1]) {
            joined(edge)?;
        }
    }
    let rest = edges.into_rest()?;
    Ok((sets.into_stars(block)?, rest))
}

/// The next edges, between the roots of their ends and without loops, and the other edges.
fn next_batch<const N: usize>(
    mut space: Space,
    edges: Stream<N>,
    stars: &Stream<2>,
) -> Result<(Stream<N>, Stream<N>)> {
    // Moves the last words to the front, where a sort looks.
    let turned = |edge: [u64; N], by: usize| std::array::from_fn(|i| edge[(i + N - by) % N]);
    let (mut block, mut other_block, mut half) = (space.block(), space.block(), space.half());

    let mut edges = edges.drain(block.lend())?;
    let mut by_one_end = Sorter::<N, 1>::new(half.lend());
    for _ in 0..stars.len() {
        let Some(edge) = edges.next()? else { break };
        by_one_end.push(turned(edge, 1))?;
    }
    let rest = edges.into_rest()?;

    let mut by_other_end = Sorter::<N, 1>::new(space);
    rename(by_one_end.sorted()?, stars, block.lend(), |edge| {
        by_other_end.push(turned(edge, 1))
    })?;
    let mut batch = Writer::new(other_block.lend());
    let mut in_order = Sorter::<N, 2>::new(half);
    rename(by_other_end.sorted()?, stars, block, |edge| match N {
        _ if edge[0] == edge[1] => Ok(()),
        2 => batch.push(edge),
        _ => in_order.push(turned(edge, N - 2)),
    })?;
    Ok((batch.copy(in_order.sorted()?)?, rest))
}

/// Puts its root in place of the first word of each record.
fn rename<const N: usize>(
    mut sorted: impl Records<N>,
    stars: &Stream<2>,
    block: Space,
    mut emit: impl FnMut([u64; N]) -> Result<()>,
) -> Result<()> {
    let mut stars = stars.read(block)?;
    while let Some(mut record) = sorted.next()? {
        record[0] = stars.find(record[0])?.unwrap_or(record[0]);
        emit(record)?;
    }
    Ok(())
}

/// `[root, vertex]`, sorted.
pub(super) fn by_root<'m>(
    space: Space<'m>,
    mut stars: impl Records<2>,
) -> Result<impl Records<2> + 'm> {
    let mut sorter = Sorter::<2, 1>::new(space);
    while let Some([vertex, root]) = stars.next()? {
        sorter.push([root, vertex])?;
    }
    sorter.sorted()
}

/// The stars after both contractions. `later` is of the graph that `earlier` left.
fn compose(mut space: Space, earlier: Stream<2>, later: Stream<2>) -> Result<Stream<2>> {
    let (mut block, other_block) = (space.block(), space.block());
    let mut half = space.half();
    let earlier = by_root(half.lend(), earlier.drain(other_block)?)?;
    let mut by_vertex = Sorter::<2, 1>::new(space);
    rename(earlier, &later, block.lend(), |[root, vertex]| {
        by_vertex.push([vertex, root])
    })?;
    Writer::new(half.block()).copy(interleave(by_vertex.sorted()?, later.drain(block)?))
}

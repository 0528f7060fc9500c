//! Lists, trees and graphs whose vertices need not fit in memory.

mod contract;
mod links;
mod ranks;
mod sets;
mod tour;

use super::disk::{Input, Output, Records, Sorter, Space, Writer};
use crate::error::{Error, Result};
pub(super) use links::Links;
use ranks::Ranks;
use sets::DenseSets;
pub(super) use tour::euler_tour;

pub(super) fn list_ranks(mut space: Space, input: &Input<1>, output: &mut Output) -> Result<u64> {
    output.expect(input.count)?;
    let passes = 2.0 + Ranks::passes(&space, input.count);
    space.job.progress.plan(1.0, passes, input.count);
    let mut reader = input.read(space.block());
    let successor = || Ok(reader.next()?.map(|(_, [next])| next));
    let mut ranks = Ranks::new(space, input.count, successor, &|fault| {
        input.bad_graph(fault)
    })?;
    let mut lists = 0;
    while let Some(rank) = ranks.next()? {
        lists += u64::from(rank == 0);
        output.push(rank)?;
    }
    Ok(lists)
}

pub(super) fn components(
    mut space: Space,
    input: &Input<2>,
    vertices: u64,
    output: &mut Output,
) -> Result<u64> {
    output.expect(vertices)?;
    let mut shared = space.lend();
    let mut reader = input.read(shared.block());
    let most_words = shared.len();
    let mut links = Links::new(&mut shared, vertices, most_words);
    let (until, passes) = if links.is_in_memory() {
        (0.9, 1.0)
    } else {
        (0.05, 2.0)
    };
    shared.job.progress.plan(until, passes, input.words());
    while let Some((number, [a, b])) = reader.next()? {
        check_ends([a, b], vertices).map_err(|error| input.blame(number, error))?;
        links.join(a, b)?;
    }
    links.close(output)?.label(space, output)
}

#[inline]
fn check_ends([a, b]: [u64; 2], vertices: u64) -> Result<()> {
    match a.max(b) {
        end if end < vertices => Ok(()),
        end => Err(Error::BadGraph(format!(
            "there is no vertex {end} among {vertices}"
        ))),
    }
}

/// Kruskal's algorithm, on records of `[weight, number, one end, the other]`.
pub(super) fn spanning_forest(
    mut space: Space,
    input: &Input<3>,
    vertices: u64,
    output: &mut Output,
) -> Result<u64> {
    let progress = &space.job.progress;
    let blocks = (space.blocks() / 6).max(3);
    let mut forest = Sorter::<1, 1>::new(space.take(blocks * space.job.block_words));
    let mut sorting = space.lend();
    let most_words = sorting.len() / 2;
    let sets = DenseSets::new(&mut sorting, vertices, most_words);
    progress.plan(if sets.is_some() { 0.9 } else { 0.2 }, 7.0, input.words());

    let mut block = sorting.block();
    let mut reader = input.read(block.lend());
    let mut edges = Sorter::<4, 2>::new(sorting);
    while let Some((number, [a, b, weight])) = reader.next()? {
        let key = check_ends([a, b], vertices).and_then(|()| weight_key(f64::from_bits(weight)));
        edges.push([
            key.map_err(|error| input.blame(number, error))?,
            number,
            a,
            b,
        ])?;
    }
    let mut edges = edges.sorted()?;
    if let Some(mut sets) = sets {
        while let Some([_, number, a, b]) = edges.next()? {
            if sets.join(a, b) {
                forest.push([number])?;
            }
            progress.advance(1)?;
        }
    } else {
        let edges = Writer::new(block).copy(edges)?;
        let passes = contract::passes(&space, edges.len());
        progress.plan(0.95, passes, 4 * edges.len());
        contract::stars(space, edges, &mut |edge| forest.push([edge[1]]))?;
    }

    progress.plan(1.0, 2.0, input.count.min(vertices));
    let mut forest = forest.sorted()?;
    while let Some([number]) = forest.next()? {
        output.push(number)?;
    }
    Ok(output.words())
}

/// An integer that sorts as the weight does.
#[inline]
fn weight_key(weight: f64) -> Result<u64> {
    if !weight.is_finite() {
        return Err(Error::BadGraph(format!("the weight is {weight}")));
    }
    let point = crate::geom::Point::new(0.0, weight);
    Ok(point.normalised().key() as u64)
}

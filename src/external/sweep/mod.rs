//! Distribution sweep, upwards, for the contacts of horizontal and vertical segments.
//!
//! The segments are sorted by height once. A sweep deals them into slabs, and settles on the way
//! each horizontal segment in the slabs that it spans. Each slab is then swept in turn, until its
//! vertical segments fit in memory.

mod active;
mod batch;
mod bits;
mod event;
mod front;
mod leaf;
mod sample;
mod slabs;

use super::disk::{Input, Output, Records, Sorter, Space, interleave, sort};
use super::graph::Links;
use crate::error::Result;
use event::{Event, is_vertical, next_event};
use leaf::Leaf;
use sample::Sample;
use slabs::{Slab, distribute};

/// Where contacts go.
trait Contacts {
    /// Otherwise it wants only enough of them to connect the same segments.
    const WANTS_ALL: bool;

    fn add(&mut self, horizontal: u64, vertical: u64) -> Result<()>;
}

impl Contacts for Output<'_> {
    const WANTS_ALL: bool = true;

    #[inline(always)]
    fn add(&mut self, horizontal: u64, vertical: u64) -> Result<()> {
        self.push(horizontal)?;
        self.push(vertical)
    }
}

impl Contacts for Links<'_> {
    const WANTS_ALL: bool = false;

    #[inline(always)]
    fn add(&mut self, horizontal: u64, vertical: u64) -> Result<()> {
        self.join(horizontal, vertical)
    }
}

pub(super) fn intersections(space: Space, input: &Input<4>, output: &mut Output) -> Result<u64> {
    sweep(space, input, output, 1.0)?;
    Ok(output.words() / 2)
}

pub(super) fn nets(mut space: Space, input: &Input<4>, output: &mut Output) -> Result<u64> {
    output.expect(input.count)?;
    let mut shared = space.lend();
    let most_words = shared.len() / 4;
    let mut links = Links::new(&mut shared, input.count, most_words);
    let until = if links.is_in_memory() { 0.95 } else { 0.6 };
    shared.job.progress.plan(0.4 * until, 5.0, input.words());
    join_collinear(shared.lend(), input, &mut links)?;
    sweep(shared, input, &mut links, until)?;
    links.close(output)?.label(space, output)
}

/// Joins each segment to one that it overlaps or touches on its own line, and that starts no later.
fn join_collinear(mut space: Space, input: &Input<4>, links: &mut Links) -> Result<()> {
    let mut reader = input.read(space.block());
    let mut by_line = Sorter::<4, 2>::new(space);
    while let Some(event @ [y, x, end, number]) = next_event(&mut reader)? {
        // As in an event, the first word is even if it is vertical.
        by_line.push(match is_vertical(&event) {
            true => [x - 1, y + 1, end, number],
            false => event,
        })?;
    }
    let mut by_line = by_line.sorted()?;
    while let Some([line, _, mut reach, first]) = by_line.next()? {
        while let Some([_, _, end, number]) = by_line.next_if(|s| s[0] == line && s[1] <= reach)? {
            links.join(first, number)?;
            reach = reach.max(end);
        }
    }
    Ok(())
}

/// Takes the progress to `until`.
fn sweep(mut space: Space, input: &Input<4>, found: &mut impl Contacts, until: f64) -> Result<()> {
    let progress = &space.job.progress;
    if input.words() <= (space.len() - space.len() / 32 - space.job.block_words) as u64 {
        progress.plan(until, 4.5, input.words());
        return sweep_in_memory(space, input, found);
    }
    let levels = (input.words() as f64 / space.len() as f64).log(space.blocks() as f64 / 4.0);
    progress.plan(until, 5.0 + 3.5 * levels.ceil(), input.words());

    let mut pending = Vec::new();
    sweep_input(space.lend(), input, found, &mut pending)?;
    while let Some(slab) = pending.pop() {
        sweep_slab(space.lend(), slab, found, &mut pending)?;
    }
    Ok(())
}

/// The vertical segments take turns in the space that is left. There are at most 50 turns.
fn sweep_in_memory(mut space: Space, input: &Input<4>, found: &mut impl Contacts) -> Result<()> {
    let events: &mut [Event] = space.records(input.count as usize);
    let mut reader = input.read(space.lend().block());
    let mut verticals = 0;
    while let Some(event) = next_event(&mut reader)? {
        events[event[3] as usize] = event;
        verticals += usize::from(is_vertical(&event));
    }
    sort::<4, 1>(space.job, events)?;

    let mut later = events.iter();
    while verticals > 0 {
        let count = verticals.min(Leaf::capacity(&space));
        verticals -= count;
        let horizontals = later.clone().filter(|event| !is_vertical(event));
        let next = || Ok(later.find(|event| is_vertical(event)).copied());
        let leaf = Leaf::new(space.lend(), count, next)?;
        let top = leaf.top;
        let mut horizontals = horizontals.take_while(|event| event[0] <= top);
        leaf.sweep(|| Ok(horizontals.next().copied()), found)?;
    }
    Ok(())
}

/// The last merge of the sort feeds the first sweep.
fn sweep_input(
    mut space: Space,
    input: &Input<4>,
    found: &mut impl Contacts,
    pending: &mut Vec<Slab>,
) -> Result<()> {
    let mut sample = Sample::new(&mut space);
    let mut sorting = space.lend();
    let mut reader = input.read(sorting.block());
    let mut events = Sorter::<4, 1>::new(sorting);
    while let Some(event) = next_event(&mut reader)? {
        sample.offer(&event);
        events.push(event)?;
    }
    let runs = events.into_runs()?;
    let (wanted, most_runs) = (sample.slabs_wanted(&space), space.blocks() / 2);
    let events = runs.merged(&mut space, most_runs)?;
    distribute(space, events, sample, wanted, found, pending)
}

fn sweep_slab(
    mut space: Space,
    slab: Slab,
    found: &mut impl Contacts,
    pending: &mut Vec<Slab>,
) -> Result<()> {
    if slab.horizontals.is_empty() {
        return slab.verticals.release(space.block());
    }
    let mut horizontals = slab.horizontals.drain(space.block())?;
    let (mut block, count) = (space.block(), slab.verticals.len());
    if count <= Leaf::capacity(&space) as u64 {
        let mut verticals = slab.verticals.drain(block)?;
        let leaf = Leaf::new(space, count as usize, || verticals.next())?;
        return leaf.sweep(|| horizontals.next(), found);
    }
    let mut sample = Sample::new(&mut space);
    let mut verticals = slab.verticals.read(block.lend())?;
    while let Some(vertical) = verticals.next()? {
        sample.offer(&vertical);
    }
    let events = interleave(slab.verticals.drain(block)?, horizontals);
    let wanted = sample.slabs_wanted(&space);
    distribute(space, events, sample, wanted, found, pending)
}

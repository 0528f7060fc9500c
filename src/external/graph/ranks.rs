//! List ranking. Each round bridges over an independent third of the nodes, until none is left.
//! They return in the opposite order, each ranked from the node that then followed it.

use crate::error::{Error, Result};
use crate::external::END_OF_LIST as END;
use crate::external::disk::{
    Reader, Records, Runs, Sorter, Space, Stream, Writer, interleave, scrambled,
};
use crate::tree::push;

/// Makes the error for a fault in the lists.
type Refuse<'a> = &'a dyn Fn(String) -> Error;

/// The rank of each node in turn.
pub(super) enum Ranks<'m> {
    InMemory(std::slice::Iter<'m, u64>),
    OnDisk(Reader<'m, 2>),
}

impl<'m> Ranks<'m> {
    /// The work of [`Ranks::new`], in words a node.
    pub fn passes(space: &Space, nodes: u64) -> f64 {
        if nodes < space.len() as u64 {
            2.0
        } else {
            110.0
        }
    }

    /// `successor` gives that of each of the `nodes` in turn.
    pub fn new(
        mut space: Space<'m>,
        nodes: u64,
        mut successor: impl FnMut() -> Result<Option<u64>>,
        refuse: Refuse,
    ) -> Result<Self> {
        let mut checked = |node: u64| match successor()?.unwrap_or(END) {
            next if next < nodes || next == END => Ok(next),
            next => Err(refuse(format!(
                "node {node} is followed by {next}, but there are only {nodes}"
            ))),
        };
        if nodes <= space.len() as u64 {
            let links = space.take(nodes as usize);
            for (link, node) in links.words.iter_mut().zip(0..) {
                *link = checked(node)?;
            }
            return Ok(Ranks::InMemory(rank_in_place(links, refuse)?.iter()));
        }

        let mut left = doubly_linked(space.lend(), nodes, checked, refuse)?;
        let (mut notices, mut rounds) = (Runs::default(), Vec::new());
        while !(left.is_empty() && notices.is_empty()) {
            let (salt, bridged) = (scrambled(rounds.len() as u64), &mut rounds);
            (left, notices) = bridge(space.lend(), (left, notices), salt, bridged, refuse)?;
        }
        let mut ranks = Stream::default();
        for bridged in rounds.into_iter().rev() {
            ranks = restore(space.lend(), ranks, bridged)?;
        }
        Ok(Ranks::OnDisk(ranks.drain(space.block())?))
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<u64>> {
        Ok(match self {
            Ranks::InMemory(ranks) => ranks.next().map(|rank| rank & !RANKED),
            Ranks::OnDisk(ranks) => ranks.next()?.map(|[_, rank]| rank),
        })
    }
}

fn followed_twice(node: u64) -> String {
    format!("node {node} follows more than one node")
}

fn on_a_cycle(node: u64) -> String {
    format!("node {node} is on a cycle")
}

const RANKED: u64 = 1 << 63;

/// Turns successors into ranks, marked as [`RANKED`].
fn rank_in_place<'m>(Space { job, words: links }: Space<'m>, refuse: Refuse) -> Result<&'m [u64]> {
    const FOLLOWS: u64 = 1 << 62;
    const LAST: u64 = FOLLOWS - 1;
    links.iter_mut().for_each(|link| *link &= LAST);
    for node in 0..links.len() {
        let next = links[node] & LAST;
        if next != LAST {
            if links[next as usize] & FOLLOWS != 0 {
                return Err(refuse(followed_twice(next)));
            }
            links[next as usize] |= FOLLOWS;
        }
    }
    for head in 0..links.len() {
        if links[head] & (FOLLOWS | RANKED) != 0 {
            continue;
        }
        let (mut node, mut length) = (head as u64, 0);
        while node != LAST {
            (node, length) = (links[node as usize] & LAST, length + 1);
            job.progress.advance(1)?;
        }
        node = head as u64;
        for rank in (0..length).rev() {
            node = std::mem::replace(&mut links[node as usize], rank | RANKED) & LAST;
            job.progress.advance(1)?;
        }
    }
    match links.iter().position(|link| link & RANKED == 0) {
        Some(node) => Err(refuse(on_a_cycle(node as u64))),
        None => Ok(links),
    }
}

/// `[node, previous, next, links to the next]`, sorted.
type Nodes = Stream<4>;

/// What a node that leaves tells a neighbour: `[neighbour, its new neighbour, sender, links]`.
/// The sender is [`END`] in the notice to the previous node.
type Notices = Runs<4, 1>;

/// `[next, node, links to the next]` for the nodes that left in a round, sorted.
type Bridged = Stream<3>;

fn doubly_linked(
    mut space: Space,
    nodes: u64,
    mut successor: impl FnMut(u64) -> Result<u64>,
    refuse: Refuse,
) -> Result<Nodes> {
    let (mut block, mut linked) = (space.block(), Writer::new(space.block()));
    let mut successors = Writer::new(block.lend());
    let mut arrivals = Sorter::<2, 1>::new(space);
    for node in 0..nodes {
        let next = successor(node)?;
        successors.push([next])?;
        if next != END {
            arrivals.push([next, node])?;
        }
    }
    let mut successors = successors.finish()?.drain(block)?;
    let (mut arrivals, mut node) = (arrivals.sorted()?, 0);
    while let Some([next]) = successors.next()? {
        let previous = arrivals.next_if(|arrival| arrival[0] == node)?;
        if arrivals.peek().is_some_and(|arrival| arrival[0] == node) {
            return Err(refuse(followed_twice(node)));
        }
        let previous = previous.map_or(END, |arrival| arrival[1]);
        linked.push([node, previous, next, u64::from(next != END)])?;
        node += 1;
    }
    linked.finish()
}

/// Delivers the notices of the last round and adds its senders to `rounds`. Then each node leaves
/// whose lot is lower than those of its neighbours, which it can work out from their numbers.
fn bridge(
    mut space: Space,
    (nodes, notices): (Nodes, Notices),
    salt: u64,
    rounds: &mut Vec<Bridged>,
    refuse: Refuse,
) -> Result<(Nodes, Notices)> {
    let most_runs = space.blocks() / 3;
    let mut notices = notices.merged(&mut space, most_runs)?;
    let mut nodes = nodes.drain(space.block())?;
    let (mut left, mut bridged) = (Writer::new(space.block()), Writer::new(space.block()));
    let mut sent = Sorter::new(space);
    while let Some([node, mut previous, mut next, mut links]) = nodes.next()? {
        while let Some([_, new, sender, its_links]) = notices.next_if(|n| n[0] == node)? {
            if sender == END {
                (next, links) = (new, links + its_links);
            } else {
                previous = new;
                bridged.push([node, sender, its_links])?;
            }
        }
        if next == node {
            return Err(refuse(on_a_cycle(node)));
        }
        let beats = |other: u64| other == END || scrambled(node ^ salt) < scrambled(other ^ salt);
        if beats(previous) && beats(next) {
            sent.push([next, previous, node, links])?;
            if previous != END {
                sent.push([previous, next, END, links])?;
            }
        } else {
            left.push([node, previous, next, links])?;
        }
    }
    // Those that were last in their lists wrote to the end.
    while let Some([_, _, sender, links]) = notices.next()? {
        bridged.push([END, sender, links])?;
    }
    push(rounds, bridged.finish()?)?;
    Ok((left.finish()?, sent.into_runs()?))
}

/// Adds the nodes that left in a round to `[node, rank]` of those that stayed.
fn restore(mut space: Space, ranks: Stream<2>, bridged: Bridged) -> Result<Stream<2>> {
    let (mut block, mut other_block) = (space.block(), space.block());
    let mut known = ranks.read(block.lend())?;
    let mut bridged = bridged.drain(other_block.lend())?;
    let mut restored = Sorter::<2, 1>::new(space);
    while let Some([next, node, links]) = bridged.next()? {
        restored.push([node, known.find(next)?.unwrap_or(0) + links])?;
    }
    Writer::new(block).copy(interleave(ranks.drain(other_block)?, restored.sorted()?))
}

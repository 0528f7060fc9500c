//! Builds hub labels by pruned searches (Akiba, Iwata and Yoshida 2013), taking next the corner that
//! lies on the most paths that no hub is on yet, as a sample of them shows (Delling and others 2014).

use std::collections::BinaryHeap;

use super::corners::Corner;
use super::graph::Graph;
use super::hubs::{Hub, Link};
use crate::error::Result;
use crate::route::drive::Progress;
use crate::route::queue::Queue;
use crate::route::sparse::{Blank, Sparse};
use crate::route::wave::TIE;
use crate::tree::{NONE, collected, filled, push};
use crate::work;

/// A sample has about so many nodes for each corner.
const SAMPLE_SIZE: usize = 24;
/// The entries read, for each corner, before the labels are given up as too costly.
const MOST_WORK: usize = 400_000;

/// A node of a tree of shortest paths. Parents come before their children.
#[derive(Clone, Copy)]
struct Node {
    corner: Corner,
    parent: u32,
    distance: f64,
}

/// A distance, and the node that it is by way of.
#[derive(Clone, Copy, PartialEq)]
struct Known(f64, u32);

impl Blank for Known {
    const BLANK: Known = Known(f64::INFINITY, NONE);
}

struct Builder<'a> {
    graph: &'a Graph,
    labels: Vec<Vec<Link>>,
    is_hub: Vec<bool>,
    hubs: u32,
    entries: usize,
    work: usize,
    /// From the root of the search under way: by corner, and by hub.
    distances: Sparse<Known>,
    to_hubs: Sparse<Known>,
    queue: Queue<Corner>,
    tree: Vec<Node>,
}

/// For each corner its links to hubs, in the order of the hubs. `None` if they come to more than
/// `most_entries`, or take too long.
pub(super) fn labels(
    graph: &Graph,
    most_entries: usize,
    progress: Progress,
) -> Result<Option<Vec<Vec<Link>>>> {
    let size = graph.len();
    let mut builder = Builder {
        graph,
        labels: filled(size, Vec::new())?,
        is_hub: filled(size, false)?,
        hubs: 0,
        entries: 0,
        work: 0,
        distances: Sparse::default(),
        to_hubs: Sparse::default(),
        queue: Queue::default(),
        tree: Vec::new(),
    };
    // Sampled roots follow one another in the order of a multiplicative hash.
    let mut roots = collected((0..size as u32).map(Corner))?;
    roots.sort_unstable_by_key(|corner| corner.0.wrapping_mul(0x9e37_79b1));
    while !roots.is_empty() {
        let mut sample = Sample::default();
        let mut used = 0;
        while used < roots.len() && sample.nodes.len() < SAMPLE_SIZE * size {
            builder.search(roots[used])?;
            sample.add(&builder.tree)?;
            used += 1;
        }
        let is_whole = used == roots.len();
        roots.rotate_left(used);
        let mut greedy = Greedy::new(sample, size)?;
        // As the sample's paths get covered, those that are left say less about the others.
        while let Some(corner) = greedy.next(is_whole)? {
            builder.add_hub(corner)?;
            if builder.entries > most_entries || builder.work > MOST_WORK * size {
                return Ok(None);
            }
            if builder.hubs < 64 || builder.hubs.is_multiple_of(64) {
                progress.report(f64::from(builder.hubs).ln_1p() / (size as f64).ln_1p())?;
            }
        }
        roots.retain(|corner| !builder.is_hub[corner.index()]);
    }
    Ok(Some(builder.labels))
}

impl Builder<'_> {
    /// Grows the tree of those shortest paths from a corner that the labels do not know yet.
    fn search(&mut self, root: Corner) -> Result<()> {
        self.distances.reset(self.graph.len())?;
        self.to_hubs.reset(self.graph.len())?;
        self.tree.clear();
        for link in &self.labels[root.index()] {
            self.to_hubs
                .set(link.hub.index(), Known(link.distance, NONE))?;
        }
        self.distances.set(root.index(), Known(0.0, NONE))?;
        self.queue.push(0.0, root)?;
        while let Some((distance, corner)) = self.queue.pop() {
            work::tick();
            let (Known(least, parent), label) = (
                self.distances.get(corner.index()),
                &self.labels[corner.index()],
            );
            if distance > least || self.is_hub[corner.index()] {
                continue;
            }
            self.work += label.len() + self.graph.links(corner).len();
            // The newest hubs are the nearest, and the likeliest to know the way.
            let knows = |link: &Link| {
                self.to_hubs.get(link.hub.index()).0 + link.distance <= distance * TIE
            };
            if label.iter().rev().any(knows) {
                continue;
            }
            let node = self.tree.len() as u32;
            push(
                &mut self.tree,
                Node {
                    corner,
                    parent,
                    distance,
                },
            )?;
            for &(next, length) in self.graph.links(corner) {
                if distance + length < self.distances.get(next.index()).0 {
                    self.distances
                        .set(next.index(), Known(distance + length, node))?;
                    self.queue.push(distance + length, next)?;
                }
            }
        }
        Ok(())
    }

    fn add_hub(&mut self, root: Corner) -> Result<()> {
        self.search(root)?;
        for &Node {
            corner,
            parent,
            distance,
        } in &self.tree
        {
            let onward = self
                .tree
                .get(parent as usize)
                .map_or(Corner::NONE, |it| it.corner);
            push(
                &mut self.labels[corner.index()],
                Link {
                    distance,
                    hub: Hub(self.hubs),
                    onward,
                },
            )?;
        }
        self.is_hub[root.index()] = true;
        self.hubs += 1;
        self.entries += self.tree.len();
        Ok(())
    }
}

/// A node of a sampled tree. Its descendants follow it.
#[derive(Clone, Copy)]
struct Sampled {
    corner: Corner,
    parent: u32,
    /// The nodes of its subtree, and those of them whose paths have no hub yet.
    span: u32,
    uncovered: u32,
}

#[derive(Default)]
struct Sample {
    nodes: Vec<Sampled>,
}

impl Sample {
    fn add(&mut self, tree: &[Node]) -> Result<()> {
        let mut spans = filled(tree.len(), 1)?;
        for (index, node) in tree.iter().enumerate().skip(1).rev() {
            spans[node.parent as usize] += spans[index];
        }
        let first = self.nodes.len();
        self.nodes.try_reserve(tree.len())?;
        let blank = Sampled {
            corner: Corner::NONE,
            parent: NONE,
            span: 0,
            uncovered: 0,
        };
        self.nodes.resize(first + tree.len(), blank);
        // Each node's place, and the place for its next child.
        let mut places = filled(tree.len(), [first as u32; 2])?;
        for (index, (node, span)) in tree.iter().zip(spans).enumerate() {
            let [parent, place] = match places.get_mut(node.parent as usize) {
                Some([parent, free]) => [*parent, std::mem::replace(free, *free + span)],
                None => [NONE, first as u32],
            };
            places[index] = [place, place + 1];
            self.nodes[place as usize] = Sampled {
                corner: node.corner,
                parent,
                span,
                uncovered: span,
            };
        }
        Ok(())
    }
}

/// Picks corners by the sampled paths that each covers for each label that it would join.
struct Greedy {
    nodes: Vec<Sampled>,
    /// The nodes of each corner, one corner after another.
    by_corner: Vec<u32>,
    queue: BinaryHeap<(u64, Corner, [u32; 2])>,
    uncovered: usize,
}

impl Greedy {
    fn new(Sample { nodes }: Sample, size: usize) -> Result<Greedy> {
        let mut starts = filled(size + 1, 0u32)?;
        nodes
            .iter()
            .for_each(|node| starts[node.corner.index()] += 1);
        (1..=size).for_each(|corner| starts[corner] += starts[corner - 1]);
        let mut by_corner = filled(nodes.len(), 0)?;
        for (index, node) in (0..).zip(&nodes) {
            starts[node.corner.index()] -= 1;
            by_corner[starts[node.corner.index()] as usize] = index;
        }
        let all = (0..size).map(|it| (u64::MAX, Corner(it as u32), [starts[it], starts[it + 1]]));
        Ok(Greedy {
            queue: collected(all)?.into(),
            uncovered: nodes.len(),
            nodes,
            by_corner,
        })
    }

    fn next(&mut self, to_the_end: bool) -> Result<Option<Corner>> {
        if !to_the_end && 3 * self.uncovered < 2 * self.nodes.len() {
            return Ok(None);
        }
        while let Some((_, corner, range @ [from, to])) = self.queue.pop() {
            let own = &self.by_corner[from as usize..to as usize];
            // A root covers its whole tree only because it was sampled.
            let counts = own.iter().map(|&node| self.nodes[node as usize]);
            let counts = counts.map(|it| {
                u64::from(if it.parent == NONE && !to_the_end {
                    it.uncovered.min(1)
                } else {
                    it.uncovered
                })
            });
            let score = counts.sum::<u64>();
            if self.queue.peek().is_some_and(|next| next.0 > score) {
                self.queue.push((score, corner, range));
                continue;
            }
            for place in from..to {
                self.cover(self.by_corner[place as usize] as usize);
            }
            return Ok(Some(corner));
        }
        Ok(None)
    }

    fn cover(&mut self, node: usize) {
        let Sampled {
            mut parent,
            span,
            uncovered,
            ..
        } = self.nodes[node];
        if uncovered == 0 {
            return;
        }
        self.uncovered -= uncovered as usize;
        self.nodes[node..][..span as usize]
            .iter_mut()
            .for_each(|it| it.uncovered = 0);
        while let Some(above) = self.nodes.get_mut(parent as usize) {
            above.uncovered -= uncovered;
            parent = above.parent;
        }
    }
}

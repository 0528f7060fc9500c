//! Connected components, from edges that arrive one at a time.

use super::contract;
use super::sets::DenseSets;
use crate::error::Result;
use crate::external::disk::{Job, Output, Records, Sorter, Space, Stream, Writer};

pub(in crate::external) struct Links<'m> {
    job: &'m Job<'m>,
    vertices: u64,
    store: Store<'m>,
}

enum Store<'m> {
    Sets(DenseSets<'m>),
    Edges(Writer<'m, 2>),
}

impl<'m> Links<'m> {
    /// Takes the memory for all the vertices if `most_words` will do, and otherwise one block.
    pub fn new(space: &mut Space<'m>, vertices: u64, most_words: usize) -> Self {
        let store = match DenseSets::new(space, vertices, most_words) {
            Some(sets) => Store::Sets(sets),
            None => Store::Edges(Writer::new(space.block())),
        };
        Links {
            job: space.job,
            vertices,
            store,
        }
    }

    pub fn is_in_memory(&self) -> bool {
        matches!(self.store, Store::Sets(_))
    }

    #[inline]
    pub fn join(&mut self, a: u64, b: u64) -> Result<()> {
        match &mut self.store {
            Store::Sets(sets) => _ = sets.join(a, b),
            Store::Edges(edges) if a != b => edges.push([a, b])?,
            Store::Edges(_) => {}
        }
        Ok(())
    }

    /// Gives the memory up. If the labels were in it, they go to `output` first.
    pub fn close(self, output: &mut Output) -> Result<Closed> {
        Ok(match self.store {
            Store::Sets(sets) => {
                self.job.progress.plan(1.0, 1.0, self.vertices);
                Closed::Labelled(sets.label(output)?)
            }
            Store::Edges(edges) => Closed::Unlabelled(self.vertices, edges.finish()?),
        })
    }
}

pub(in crate::external) enum Closed {
    /// The number of components.
    Labelled(u64),
    /// The number of vertices, and the edges.
    Unlabelled(u64, Stream<2>),
}

impl Closed {
    /// Completes the output, the number of each vertex's component, and returns how many there are.
    pub fn label(self, mut space: Space, output: &mut Output) -> Result<u64> {
        let (vertices, edges) = match self {
            Closed::Labelled(components) => return Ok(components),
            Closed::Unlabelled(vertices, edges) => (vertices, edges),
        };
        let progress = &space.job.progress;
        progress.plan(0.9, contract::passes(&space, edges.len()), 2 * edges.len());
        let stars = contract::stars(space.lend(), edges, &mut |_| Ok(()))?;
        progress.plan(1.0, 1.0, 20 * stars.len() + vertices);

        // A root's label is the number of roots before it.
        let (block, other_block) = (space.block(), space.block());
        let mut by_root = contract::by_root(space.half(), stars.read(other_block)?)?;
        let (mut others, mut others_before) = (stars.drain(block)?, 0);
        let mut labels = Sorter::<2, 1>::new(space);
        while let Some([root, vertex]) = by_root.next()? {
            while others.next_if(|other| other[0] < root)?.is_some() {
                others_before += 1;
            }
            labels.push([vertex, root - others_before])?;
        }
        let (mut labels, mut roots) = (labels.sorted()?, 0);
        for vertex in 0..vertices {
            let known = labels.next_if(|label| label[0] == vertex)?;
            output.push(known.map_or(roots, |label| label[1]))?;
            roots += u64::from(known.is_none());
        }
        Ok(roots)
    }
}

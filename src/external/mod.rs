//! Files larger than memory: contacts and nets of horizontal and vertical wires, and graphs.
//!
//! Each call reads one file of little-endian 8-byte numbers and writes another, within
//! `memory_bytes`, which is at least [`MIN_MEMORY_BYTES`]. The output appears whole or not at all,
//! and scratch files have no name, so they end with the process. Costs count block transfers.

mod disk;
mod graph;
mod sweep;

use std::path::Path;

use crate::error::{Error, Result};
use disk::{Input, Job, Output, Space};

/// The smallest budget.
pub const MIN_MEMORY_BYTES: usize = 4 << 20;
/// The successor of the last node of a list.
pub const END_OF_LIST: u64 = u64::MAX;

const MAX_VERTICES: u64 = 1 << 48;

/// How a call runs. Start from `Options::default()`.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Options<'a> {
    /// Where the scratch file goes. By default, in the folder of the output.
    pub scratch_folder: Option<&'a Path>,
    /// Told an estimate of how much is done, which rises from 0 to 1. `false` cancels the call.
    pub progress: Option<&'a dyn Fn(f64) -> bool>,
    /// Accepts budgets from 4 KiB, under which the small inputs of tests recurse deeply.
    #[cfg(feature = "count-work")]
    #[doc(hidden)]
    pub allow_tiny_budget: bool,
}

impl Options<'_> {
    fn least_memory(&self) -> usize {
        #[cfg(feature = "count-work")]
        if self.allow_tiny_budget {
            return 4 << 10;
        }
        MIN_MEMORY_BYTES
    }
}

/// What a call found, and the transfers that it took.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The number that the call names: of pairs, nets and so on.
    pub count: u64,
    /// The size of a block, which follows from the budget.
    pub block_bytes: u64,
    /// From the input and the scratch file.
    pub blocks_read: u64,
    /// To the scratch file and the output.
    pub blocks_written: u64,
    /// The size that the scratch file reached, or 0 if there was none.
    pub scratch_bytes: u64,
}

/// Finds every horizontal and vertical segment that touch or cross, and counts the pairs.
///
/// In: `x1 y1 x2 y2` as `f64`. Out: two `u64` segment numbers a pair, the horizontal one first.
/// A segment of no length is horizontal. Expected cost: O(sort(N) + K/B).
pub fn intersections(
    segments: impl AsRef<Path>,
    pairs: impl AsRef<Path>,
    memory_bytes: usize,
    options: &Options,
) -> Result<Report> {
    let call = Call::new(segments.as_ref(), pairs.as_ref(), memory_bytes, options);
    call.run("segment", sweep::intersections)
}

/// Numbers the nets, the sets of segments that touch, cross or overlap, and counts them.
///
/// In: as for [`intersections`]. Out: a `u64` for each segment. Nets are numbered from 0, in the
/// order of their first segments. The cost does not depend on the number of contacts.
pub fn nets(
    segments: impl AsRef<Path>,
    nets: impl AsRef<Path>,
    memory_bytes: usize,
    options: &Options,
) -> Result<Report> {
    let call = Call::new(segments.as_ref(), nets.as_ref(), memory_bytes, options);
    call.run("segment", sweep::nets)
}

/// Finds how many links each node is from the end of its list, and counts the lists.
///
/// In: for each node, the `u64` number of the next, or [`END_OF_LIST`]. Out: a `u64` for each node.
/// Expected cost: O(sort(N)).
pub fn list_ranks(
    successors: impl AsRef<Path>,
    ranks: impl AsRef<Path>,
    memory_bytes: usize,
    options: &Options,
) -> Result<Report> {
    let call = Call::new(successors.as_ref(), ranks.as_ref(), memory_bytes, options);
    call.run("node", graph::list_ranks)
}

/// Walks round a tree from `root` and back, along each edge twice, and counts the stops.
///
/// In: two `u64` vertices an edge. Out: the 2E + 1 vertices of the walk. It leaves a vertex by the
/// edge that follows in the file, cyclically, the one that it came by. Expected cost: O(sort(E)).
pub fn euler_tour(
    edges: impl AsRef<Path>,
    root: u64,
    tour: impl AsRef<Path>,
    memory_bytes: usize,
    options: &Options,
) -> Result<Report> {
    let call = Call::new(edges.as_ref(), tour.as_ref(), memory_bytes, options);
    call.run("edge", |space, input, output| {
        graph::euler_tour(space, input, root, output)
    })
}

/// Numbers the connected components of a graph, and counts them.
///
/// In: two `u64` below `vertices` an edge. Out: a `u64` for each vertex. Components are numbered
/// from 0, in the order of their first vertices. Cost: O(V/B + sort(E) log(V/M)).
pub fn components(
    edges: impl AsRef<Path>,
    vertices: u64,
    labels: impl AsRef<Path>,
    memory_bytes: usize,
    options: &Options,
) -> Result<Report> {
    let call = Call::new(edges.as_ref(), labels.as_ref(), memory_bytes, options);
    call.on(vertices)?.run("edge", |space, input, output| {
        graph::components(space, input, vertices, output)
    })
}

/// Finds a minimum spanning forest, and counts its edges. Of equal weights the earlier is lighter.
///
/// In: two `u64` below `vertices` and a finite `f64` weight an edge. Out: the `u64` numbers of the
/// forest's edges, ascending. Cost: O(sort(E) log(V/M)).
pub fn spanning_forest(
    edges: impl AsRef<Path>,
    vertices: u64,
    forest: impl AsRef<Path>,
    memory_bytes: usize,
    options: &Options,
) -> Result<Report> {
    let call = Call::new(edges.as_ref(), forest.as_ref(), memory_bytes, options);
    call.on(vertices)?.run("edge", |space, input, output| {
        graph::spanning_forest(space, input, vertices, output)
    })
}

/// What every call is given.
struct Call<'a> {
    input: &'a Path,
    output: &'a Path,
    budget: usize,
    options: &'a Options<'a>,
    vertices: u64,
}

impl<'a> Call<'a> {
    fn new(input: &'a Path, output: &'a Path, budget: usize, options: &'a Options) -> Self {
        Call {
            input,
            output,
            budget,
            options,
            vertices: 0,
        }
    }

    fn on(self, vertices: u64) -> Result<Self> {
        if vertices > MAX_VERTICES {
            return Err(Error::BeyondLimit(format!(
                "the graph has {vertices} vertices, and the most is {MAX_VERTICES}"
            )));
        }
        Ok(Call { vertices, ..self })
    }

    /// Opens the files, lends `solve` the budget, and publishes the output if it returns a count.
    fn run<const N: usize>(
        self,
        record_name: &'static str,
        solve: impl FnOnce(Space, &Input<N>, &mut Output) -> Result<u64>,
    ) -> Result<Report> {
        let (budget, least) = (self.budget, self.options.least_memory());
        if budget < least {
            return Err(Error::InvalidArgument(format!(
                "the memory budget is {budget} bytes, and the least is {least}"
            )));
        }
        let input = Input::open(self.input, record_name)?;
        let draft = disk::Draft::new(self.output, self.input)?;
        let folder = self.options.scratch_folder.unwrap_or(draft.folder());
        let job = Job::new(budget, folder, self.options.progress);
        job.progress.tell(0.0)?;

        // With this much every call runs in memory, so a boundless budget is not asked for.
        let ample = (input.words().saturating_mul(40))
            .saturating_add(self.vertices * 16 + (32 << 20))
            .try_into();
        let mut memory = disk::allocate(budget.min(ample.unwrap_or(usize::MAX)))?;
        let mut space = Space::new(&job, &mut memory);
        let mut output = Output::new(&draft, space.block());
        let count = solve(space, &input, &mut output)?;
        output.flush()?;
        job.progress.tell(1.0)?;
        let report = job.report(count);
        draft.publish()?;
        Ok(report)
    }
}

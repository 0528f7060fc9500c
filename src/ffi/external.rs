//! Files larger than memory.

use std::mem::MaybeUninit;
use std::path::Path;
use std::ptr::{null, null_mut};

use libc::{c_char, c_void};

use super::args::{path, required};
use super::guard::guard;
use super::options::{Options, given, go_on, initialise, taut_progress};
use super::status::taut_status;
use crate::Result;
use crate::external::{self, Report};

/// The transfers that a call on files took.
#[repr(C)]
pub struct taut_external_stats {
    /// The size of a block, which follows from the budget.
    pub block_bytes: u64,
    /// From the input and the scratch file.
    pub blocks_read: u64,
    /// To the scratch file and the output.
    pub blocks_written: u64,
    /// The size that the scratch file reached, or 0 if there was none.
    pub scratch_bytes: u64,
}

/// How a call on files runs. Fill it with taut_external_options_init first.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct taut_external_options {
    pub size: usize,
    /// Where the scratch file goes. NULL, the default, is the folder of the output.
    pub scratch_folder: *const c_char,
    /// May be NULL, the default.
    pub progress: taut_progress,
    /// Passed to `progress`.
    pub context: *mut c_void,
    /// Filled by a call that succeeds. May be NULL, the default.
    pub stats: *mut taut_external_stats,
}

impl Options for taut_external_options {
    fn defaults() -> Self {
        taut_external_options {
            size: size_of::<Self>(),
            scratch_folder: null(),
            progress: None,
            context: null_mut(),
            stats: null_mut(),
        }
    }
}

/// Runs a call from one file to another. Each argument comes with its name.
///
/// # Safety
/// The paths are as for [`path`], and `options` as for [`given`].
unsafe fn file_to_file(
    [input, output]: [(*const c_char, &str); 2],
    options: *const taut_external_options,
    (count, count_name): (Option<&mut MaybeUninit<u64>>, &str),
    call: impl FnOnce(&Path, &Path, &external::Options) -> Result<Report>,
) -> taut_status {
    guard(|| {
        let count = required(count, count_name)?.write(0);
        let file = |(string, name)| required(unsafe { path(string, name) }?, name);
        let (input, output) = (file(input)?, file(output)?);
        let options = unsafe { given(options) }?;
        let go_on = unsafe { go_on(options.progress, options.context) };
        let settings = external::Options {
            scratch_folder: unsafe { path(options.scratch_folder, "scratch_folder") }?,
            progress: Some(&go_on),
            #[cfg(feature = "count-work")]
            allow_tiny_budget: false,
        };
        let report = call(input, output, &settings)?;
        *count = report.count;
        if !options.stats.is_null() {
            let stats = taut_external_stats {
                block_bytes: report.block_bytes,
                blocks_read: report.blocks_read,
                blocks_written: report.blocks_written,
                scratch_bytes: report.scratch_bytes,
            };
            unsafe { options.stats.write(stats) };
        }
        Ok(())
    })
}

/// ---- Files larger than memory ----
///
/// Each call reads one file of little-endian 8-byte numbers and writes another, within
/// `memory_bytes`, which is at least 4 MiB. Records are numbered from 0. The output appears whole
/// or not at all, and replaces any file of its name but the input. The scratch file has no name, so
/// it ends with the process. Paths are any bytes, but UTF-8 on Windows.
/// Costs count transfers of blocks of B records, with M records in memory; sort(N) is
/// (N/B) log(N/B) / log(M/B). Any of the calls may give IO, DISK_FULL, TRUNCATED, CANCELLED and
/// INVALID_ARGUMENT, and sets its count to 0 if it fails.
///
/// Sets the defaults. `size` is `sizeof *options`.
/// Cost: O(1). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_external_options_init(
    options: *mut taut_external_options,
    size: usize,
) -> taut_status {
    unsafe { initialise(options, size) }
}

/// Finds every horizontal and vertical segment that touch or cross. In: x1 y1 x2 y2 as doubles.
/// Out: two uint64 segment numbers a pair, the horizontal one first, each pair once and in no
/// particular order. A segment of no length is horizontal.
/// Cost: O(sort(N) + K/B) expected, for K pairs. Errors: SLANTED, NOT_FINITE, OUT_OF_RANGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_external_intersections(
    segments_path: *const c_char,
    pairs_path: *const c_char,
    memory_bytes: usize,
    options: *const taut_external_options,
    pairs: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    let paths = [(segments_path, "segments_path"), (pairs_path, "pairs_path")];
    unsafe {
        file_to_file(paths, options, (pairs, "pairs"), |from, to, options| {
            external::intersections(from, to, memory_bytes, options)
        })
    }
}

/// Numbers the nets: the sets of segments that touch, cross or overlap. In: as above. Out: a uint64
/// for each segment. Nets are numbered from 0, in the order of their first segments.
/// Cost: that of taut_external_components on O(N) edges for each level of the sweep, however many
/// contacts there are. Errors: SLANTED, NOT_FINITE, OUT_OF_RANGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_external_nets(
    segments_path: *const c_char,
    nets_path: *const c_char,
    memory_bytes: usize,
    options: *const taut_external_options,
    nets: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    let paths = [(segments_path, "segments_path"), (nets_path, "nets_path")];
    unsafe {
        file_to_file(paths, options, (nets, "nets"), |from, to, options| {
            external::nets(from, to, memory_bytes, options)
        })
    }
}

/// Finds how many links each node is from the end of its list. In: for each node, the uint64 number
/// of the next, or UINT64_MAX at the end of a list. Out: a uint64 for each node.
/// Cost: O(sort(N)) expected. Errors: BAD_GRAPH (a cycle, a shared or unknown successor).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_external_list_ranks(
    successors_path: *const c_char,
    ranks_path: *const c_char,
    memory_bytes: usize,
    options: *const taut_external_options,
    lists: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    let paths = [
        (successors_path, "successors_path"),
        (ranks_path, "ranks_path"),
    ];
    unsafe {
        file_to_file(paths, options, (lists, "lists"), |from, to, options| {
            external::list_ranks(from, to, memory_bytes, options)
        })
    }
}

/// Walks round a tree from `root` and back, along each edge twice. In: two uint64 vertices an edge.
/// Out: the 2E + 1 vertices of the walk. It starts by the root's first edge, and leaves a vertex by
/// the edge that follows in the file, cyclically, the one that it came by.
/// Cost: O(sort(E)) expected. Errors: BAD_GRAPH (not a tree, or one without `root`).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_external_euler_tour(
    edges_path: *const c_char,
    root: u64,
    tour_path: *const c_char,
    memory_bytes: usize,
    options: *const taut_external_options,
    stops: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    let paths = [(edges_path, "edges_path"), (tour_path, "tour_path")];
    unsafe {
        file_to_file(paths, options, (stops, "stops"), |from, to, options| {
            external::euler_tour(from, root, to, memory_bytes, options)
        })
    }
}

/// Numbers the connected components of a graph. In: two uint64 below `vertices` an edge. Out: a
/// uint64 for each vertex. Components are numbered from 0, in the order of their first vertices.
/// Cost: O(V/B + sort(E) log(V/M)). Errors: BAD_GRAPH (an unknown vertex).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_external_components(
    edges_path: *const c_char,
    vertices: u64,
    labels_path: *const c_char,
    memory_bytes: usize,
    options: *const taut_external_options,
    components: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    let paths = [(edges_path, "edges_path"), (labels_path, "labels_path")];
    unsafe {
        file_to_file(
            paths,
            options,
            (components, "components"),
            |from, to, options| external::components(from, vertices, to, memory_bytes, options),
        )
    }
}

/// Finds a minimum spanning forest. In: two uint64 below `vertices` and a double weight an edge.
/// Out: the uint64 numbers of the forest's edges, ascending. Of equal weights the earlier is less.
/// Cost: O(sort(E) log(V/M)). Errors: BAD_GRAPH (an unknown vertex, a weight that is not finite).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_external_spanning_forest(
    edges_path: *const c_char,
    vertices: u64,
    forest_path: *const c_char,
    memory_bytes: usize,
    options: *const taut_external_options,
    edges: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    let paths = [(edges_path, "edges_path"), (forest_path, "forest_path")];
    unsafe {
        file_to_file(paths, options, (edges, "edges"), |from, to, options| {
            external::spanning_forest(from, vertices, to, memory_bytes, options)
        })
    }
}

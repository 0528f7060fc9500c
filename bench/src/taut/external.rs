//! The calls from file to file.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::null;

use super::{Result, message};

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Stats {
    pub block_bytes: u64,
    pub blocks_read: u64,
    pub blocks_written: u64,
    pub scratch_bytes: u64,
}

#[repr(C)]
struct Options {
    size: usize,
    scratch_folder: *const c_char,
    progress: *const c_void,
    context: *const c_void,
    stats: *mut Stats,
}

type Name = *const c_char;

functions! {
    taut_external_intersections(Name, Name, usize, *const Options, *mut u64) -> i32;
    taut_external_nets(Name, Name, usize, *const Options, *mut u64) -> i32;
    taut_external_list_ranks(Name, Name, usize, *const Options, *mut u64) -> i32;
    taut_external_euler_tour(Name, u64, Name, usize, *const Options, *mut u64) -> i32;
    taut_external_components(Name, u64, Name, usize, *const Options, *mut u64) -> i32;
    taut_external_spanning_forest(Name, u64, Name, usize, *const Options, *mut u64) -> i32;
}

/// With its root, or its number of vertices.
#[derive(Clone, Copy)]
pub enum Call {
    Intersections,
    Nets,
    Ranks,
    Tour(u64),
    Components(u64),
    Forest(u64),
}

impl Call {
    pub fn run(self, input: &CStr, output: &CStr, budget: usize) -> Result<Stats> {
        let mut stats = Stats::default();
        let options = &Options {
            size: size_of::<Options>(),
            scratch_folder: null(),
            progress: null(),
            context: null(),
            stats: &mut stats,
        };
        let (from, to) = (input.as_ptr(), output.as_ptr());
        let count: Result<u64> = match self {
            Call::Intersections => get!(taut_external_intersections(from, to, budget, options)),
            Call::Nets => get!(taut_external_nets(from, to, budget, options)),
            Call::Ranks => get!(taut_external_list_ranks(from, to, budget, options)),
            Call::Tour(root) => get!(taut_external_euler_tour(from, root, to, budget, options)),
            Call::Components(n) => get!(taut_external_components(from, n, to, budget, options)),
            Call::Forest(n) => get!(taut_external_spanning_forest(from, n, to, budget, options)),
        };
        count.map(|_| stats)
    }
}

//! The engine through its public Rust API.

#[path = "../support/mod.rs"]
mod support;

mod allocation;
mod bad_input;
mod batches;
mod chains;
mod examples;
mod grids;
mod iron_harvest;
mod near_ties;
mod reshape;
#[cfg(feature = "count-work")]
mod reshape_work;
mod sequence;
mod threads;
#[cfg(feature = "count-work")]
mod work;

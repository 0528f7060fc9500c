//! The engine through its public Rust API.

#[path = "../support/mod.rs"]
mod support;

mod allocation;
mod bad_input;
mod batches;
mod chains;
mod examples;
mod grids;
mod history;
mod hubs;
mod iron_harvest;
mod near_ties;
mod reshape;
mod reshape_work;
mod sequence;
mod threads;
mod versions;
mod work;

//! Files larger than memory. `tests/c/external_process.c` kills calls and fills their disk.

mod bounds;
mod desk;
mod graphs;
mod layouts;
mod oracle;
mod refusals;
mod wires;

#[path = "../support/mod.rs"]
mod support;

//! Monotone subdivisions, against a list of edges in integers.

mod model;
mod random;
mod refusals;
#[path = "../support/mod.rs"]
mod support;
mod work;

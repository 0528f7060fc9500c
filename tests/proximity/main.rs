//! Halfplane proximity and Voronoi diagrams.

#[path = "../support/mod.rs"]
mod support;

mod diagrams;
mod examples;
mod oracle;
mod rings;
mod sets;
#[cfg(feature = "count-work")]
mod work;

//! Halfplane proximity and Voronoi diagrams.

#[path = "../support/mod.rs"]
mod support;

mod diagrams;
mod examples;
mod oracle;
mod rings;
mod sets;
mod work;

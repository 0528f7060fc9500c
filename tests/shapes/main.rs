//! Shapes, labels and noding through the public Rust API.

#[path = "../support/mod.rs"]
mod support;

mod bundles;
mod examples;
mod face_ids;
mod figure;
mod grids;
mod layers;
mod live_grids;
mod memory;
mod plain_edits;
mod poses;
mod random;
mod scene;
mod work;

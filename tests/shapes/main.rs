//! Shapes, labels and noding through the public Rust API.

#[path = "../support/mod.rs"]
mod support;

mod bundles;
mod dragging;
mod examples;
mod face_ids;
mod face_values;
mod figure;
mod grids;
mod healing;
mod healing_live;
mod layers;
mod live_grids;
mod loose_ends;
mod memory;
mod plain_edits;
mod poses;
mod random;
mod scene;
mod work;

//! Routes, and paths among many holes, through the public Rust API.

#[path = "../support/mod.rs"]
mod support;

mod casts;
mod discs;
mod ends;
mod examples;
mod kept;
mod layers;
mod points;
mod real;
mod scene;
mod work;

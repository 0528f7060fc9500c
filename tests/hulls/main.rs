//! Sites, geodesic hulls and counting in geodesic triangles.

#[path = "../support/mod.rs"]
mod support;

mod examples;
mod idle;
mod oracle;
mod random;
mod work;

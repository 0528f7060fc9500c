//! Point location in cell complexes, against a test of every cell in integers.

mod meshes;
mod oracle;
mod polyhedra;
mod random;
mod refusals;
#[path = "../support/mod.rs"]
mod support;
mod work;

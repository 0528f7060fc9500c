//! Queries. None of them writes to the map.

mod path;
mod ray;

pub(crate) use path::shortest_path;
pub(crate) use ray::{Feature, locate, shoot};

//! Queries. None of them writes to the map.

pub(crate) mod links;
pub(crate) mod path;
pub(crate) mod sight;

pub(crate) use path::shortest_path;

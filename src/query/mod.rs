//! Queries. None of them writes to the map.

mod path;

pub(crate) use path::shortest_path;

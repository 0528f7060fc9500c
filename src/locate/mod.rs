//! Point location: a grid that answers ordinary queries fast, and an index that answers all of them.

mod column;
mod grid;
mod index;

pub(crate) use grid::{GROUP, Grid, Impact, Listed, Mark, Whereabouts};
pub(crate) use index::{EdgeIndex, Reach};

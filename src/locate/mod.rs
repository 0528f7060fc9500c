//! Point location: the edge above a point.

mod column;
mod index;

pub(crate) use index::{EdgeIndex, Reach};

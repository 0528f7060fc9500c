//! Flat arenas and the balanced sequence that the other layers share.

mod arena;
mod sequence;

pub(crate) use arena::{Arena, collected, filled, push, put, reserve, with_capacity};
pub(crate) use sequence::Sequence;

/// The index of nothing.
pub(crate) const NONE: u32 = u32::MAX;

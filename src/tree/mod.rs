//! Flat arenas and the balanced sequence that the other layers share.

mod arena;
mod forest;
mod paged_map;
mod pages;
mod pair;
mod prefetch;
mod rewind;
mod scratch;
mod sequence;
mod shared;
mod shortage;
mod table;
mod vectors;

pub(crate) use arena::Arena;
pub(crate) use forest::{Extent, Forest};
pub(crate) use paged_map::PagedMap;
pub(crate) use pair::Pair;
pub(crate) use prefetch::prefetch;
pub(crate) use rewind::{Action, Audience, Rewind, rewind};
pub(crate) use scratch::with_scratch;
pub(crate) use sequence::Sequence;
pub(crate) use shared::{Shared, SharedList, shared};
pub(crate) use shortage::{catch_shortage, or_unwind};
pub(crate) use table::Table;
pub(crate) use vectors::{collected, filled, grow, push, reserve, with_capacity};

/// The index of nothing.
pub(crate) const NONE: u32 = u32::MAX;

//! What a line, a region or a set of faces has in common with the map.

mod along;
mod borders;
mod boundaries;
mod contents;
mod outline;
mod region;
mod slots;

pub(crate) use along::{Passage, passages};
pub(crate) use borders::Tally;
pub(crate) use contents::{Batch, Contents, with_contents};
pub(crate) use outline::Tracer;
pub use outline::{Outline, Ring};
pub use region::Region;

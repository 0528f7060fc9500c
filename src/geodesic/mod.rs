//! The balanced geodesic triangulation of every face (Goodrich and Tamassia 1997).
//!
//! With its bridges a face is one polygon, whose vertices are corners. A geodesic includes every
//! corner that it touches, even where it goes straight on. So no chord has a vertex inside it,
//! chains are weakly concave, and a deltoid is either a proper pseudo-triangle or a single vertex.

mod balance;
mod bisect;
mod build;
mod chain;
mod check;
mod choice;
mod cusp;
mod diagonal;
mod fan;
mod flip;
mod forest;
mod node;
mod outline;
mod rank;
mod renumber;
mod rope;
mod sprout;
mod surgery;
mod triangle;
mod walk;

pub(crate) use bisect::SliceSearch;
pub(crate) use chain::Slice;
pub(crate) use cusp::Sight;
pub(crate) use diagonal::{Across, Port, Spot};
pub(crate) use fan::{Fan, Hand, Probe, meet};
pub(crate) use forest::Forest;
pub(crate) use node::Link;
pub(crate) use triangle::{after, before};
pub(crate) use walk::{Place, Stop};

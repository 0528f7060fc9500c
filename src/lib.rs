//! A planar map that keeps changing, with exact point location, ray shooting and shortest paths.

mod error;
mod geom;
mod noding;
mod sweep;
mod tree;
#[cfg(feature = "count-work")]
pub mod work;
#[cfg(not(feature = "count-work"))]
mod work;

pub use error::{Error, Result};
pub use geom::{MAX_COORDINATE, MIN_COORDINATE, Point};

//! Files in and out: GeoJSON, WKT, WKB, SVG and snapshots.

mod features;
mod output;
mod polygon;
#[cfg(feature = "readers")]
mod read;
mod snapshot;
mod svg;
mod write;

pub(crate) use features::Features;
#[cfg(feature = "readers")]
pub use read::ReadOptions;
pub use svg::{Mark, MarkKind, SvgOptions};
pub use write::{Format, write_path};

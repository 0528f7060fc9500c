//! Files in and out: GeoJSON, WKT, WKB, SVG and snapshots.

mod output;
mod polygon;
mod svg;

pub use svg::{Mark, MarkKind, SvgOptions};

//! Files in and out: GeoJSON, WKT, WKB, SVG and snapshots.

mod crs;
mod features;
mod json;
mod output;
mod polygon;
#[cfg(feature = "readers")]
mod read;
#[cfg(feature = "readers")]
mod ros;
mod snapshot;
mod svg;
mod write;

#[cfg(feature = "readers")]
pub use read::ReadOptions;
pub use svg::{Mark, MarkKind, SvgOptions};
pub use write::{Format, write_path};

/// The start of some text, to quote in a message.
fn quoted(text: &str) -> String {
    let line = text.split(['\n', '\r']).next().unwrap_or_default();
    let printable = |c: char| if c.is_control() { '?' } else { c };
    let shown: String = line.chars().take(40).map(printable).collect();
    let cut = if line.chars().nth(40).is_some() {
        "..."
    } else {
        ""
    };
    format!("`{shown}{cut}`")
}

//! The public face of the map: it validates points and ids.

mod edit;
mod ids;
mod query;
mod read;

pub use ids::{EdgeId, FaceId, VertexId};
pub use query::{Hit, Location};

use crate::error::Result;
use crate::geom::Point;
use crate::map::{Layout, Subdivision};
use crate::tree::with_capacity;

/// A planar map: points and segments that meet only at their ends.
///
/// Costs are for a connected map of `n` vertices. Each hole that a call meets adds as much again.
/// A call that returns an error has changed nothing.
#[derive(Clone, Debug)]
pub struct Map {
    pub(crate) engine: Subdivision,
}

impl Map {
    /// An empty map, which has only the unbounded face.
    pub fn new() -> Result<Map> {
        Map::from_segments(&[])
    }

    /// Loads segments in O(n log n). Equal points and repeated segments merge, and a segment of no
    /// length becomes a vertex. Segments that meet anywhere but at their ends are refused.
    pub fn from_segments(segments: &[[Point; 2]]) -> Result<Map> {
        let mut valid = with_capacity(segments.len())?;
        for [from, to] in segments {
            valid.push([
                from.validated("a segment's end")?,
                to.validated("a segment's end")?,
            ]);
        }
        let (layout, _) = Layout::of_segments(&valid)?;
        drop(valid);
        Ok(Map {
            engine: Subdivision::assemble(layout)?,
        })
    }

    /// Verifies every invariant, in O(n log n).
    pub fn check(&self) -> Result<()> {
        self.engine.check()
    }
}

//! The public face of the map: it validates points and ids.

mod batch;
mod copy;
pub(crate) mod drawing;
mod edit;
pub(crate) mod features;
mod grids;
mod history;
mod hulls;
mod ids;
mod layers;
mod links;
pub(crate) mod overlay;
mod query;
mod read;
mod reshape;
mod route;
mod shapes;
mod sight;
mod sight_on;

pub use grids::GridCell;
pub use hulls::SiteId;
pub use ids::{EdgeId, FaceId, VertexId};
pub use query::{Hit, Location};
pub use route::{Preparation, Raster, RouteMemory, RouteOptions};
pub use shapes::ShapeId;
pub use sight::ViewOptions;

use std::sync::OnceLock;

use crate::error::Result;
use crate::geom::Point;
use crate::hull::Sites;
use crate::map::Subdivision;
use crate::route::Meshes;
use crate::shape::{Crossings, Shapes, load_segments};
use crate::tree::{Shared, with_capacity};
use features::Features;
use history::History;

/// A planar map: points and segments that meet only at their ends.
///
/// Costs are for a connected map of `n` vertices. Each hole that a call meets adds as much again.
/// A call that returns an error has changed nothing. An edit of a vertex or an edge that would
/// change a [`Shape`](crate::Shape) is refused.
#[derive(Debug)]
pub struct Map {
    pub(crate) engine: Subdivision,
    pub(crate) shapes: Shapes,
    pub(crate) features: Features,
    meshes: Meshes,
    history: History,
    /// Counts the maps that come from one by copying. Last, so that a map lets go of it after its pages.
    family: OnceLock<Shared<()>>,
}

impl Map {
    /// An empty map, which has only the unbounded face.
    pub fn new() -> Result<Map> {
        Map::from_segments(&[])
    }

    /// Loads segments in O(n log n). Equal points and repeated segments merge, and a segment of no
    /// length becomes a vertex. Segments that meet anywhere but at their ends are refused.
    pub fn from_segments(segments: &[[Point; 2]]) -> Result<Map> {
        Map::of_segments(segments, Crossings::Refuse)
    }

    /// Like [`Map::from_segments`], but splits segments wherever they meet, in
    /// O((n + crossings) log n). Their ends stay where they are, and crossings are rounded.
    pub fn from_crossing_segments(segments: &[[Point; 2]]) -> Result<Map> {
        Map::of_segments(segments, Crossings::Split)
    }

    pub(crate) fn of_segments(segments: &[[Point; 2]], crossings: Crossings) -> Result<Map> {
        let valid = validated_segments(segments)?;
        Map::loaded(load_segments(valid, crossings)?.map, Shapes::new()?)
    }

    /// The last step of every bulk load.
    pub(crate) fn loaded(mut engine: Subdivision, shapes: Shapes) -> Result<Map> {
        let meshes = Meshes::for_loaded(&mut engine)?;
        Ok(Map {
            engine,
            shapes,
            features: Default::default(),
            meshes,
            history: History::default(),
            family: OnceLock::new(),
        })
    }

    /// Verifies every invariant, in O(n log n).
    pub fn check(&self) -> Result<()> {
        self.engine.check()?;
        self.shapes.check(&self.engine)?;
        let sites = self.engine.follower::<Sites>();
        sites.map_or(Ok(()), |sites| sites.check(&self.engine))
    }
}

fn validated_segments(segments: &[[Point; 2]]) -> Result<Vec<[Point; 2]>> {
    let mut valid = with_capacity(segments.len())?;
    for [from, to] in segments {
        valid.push([
            from.validated("a segment's end")?,
            to.validated("a segment's end")?,
        ]);
    }
    Ok(valid)
}

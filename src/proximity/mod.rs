//! Nearest and farthest points among points in convex position, after Aronov, Bose, Demaine,
//! Gudmundsson, Iacono, Langerman and Smid.
//!
//! A [`Proximity`] answers within a halfplane or a range of a fixed set. A [`Voronoi`] grows a point
//! at a time, and answers for any prefix. Comparisons are exact, and ties go to the lowest index.

mod arithmetic;
mod delaunay;
mod diagrams;
mod edges;
mod frontier;
mod grappa;
mod history;
mod ranges;
mod ring;
mod scan;
mod set;
mod sites;
mod voronoi;

pub use edges::{EdgeShape, VoronoiEdge};
pub use set::Proximity;
pub use sites::Extreme;
#[cfg(feature = "count-work")]
#[doc(hidden)]
pub use voronoi::Changes;
pub use voronoi::Voronoi;

use crate::error::{Error, Result};
use crate::geom::Point;

/// The end of a run, rounded up to a power of two, must be a `u32`.
const MOST_POINTS: usize = 1 << 30;

fn check_size(points: usize) -> Result<()> {
    match points <= MOST_POINTS {
        true => Ok(()),
        false => Err(Error::BeyondLimit(format!(
            "{points} points are more than the limit of {MOST_POINTS}"
        ))),
    }
}

/// Validates one of the points of a set, and names its index if it is refused.
fn validated(index: usize, point: Point) -> Result<Point> {
    (point.validated("the point")).map_err(|cause| cause.at(format!("point {index}")))
}

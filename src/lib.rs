//! A planar map that keeps changing, with exact point location, ray shooting and shortest paths.
//!
//! Start at [`Map`]. The modules hold the structures that need no map.

mod api;
mod batch;
pub mod complex;
mod error;
pub mod external;
mod ffi;
mod geodesic;
mod geom;
mod heal;
mod hull;
mod io;
mod locate;
mod map;
pub mod monotone;
mod noding;
mod overlay;
pub mod proximity;
mod query;
mod route;
mod shape;
mod sweep;
mod topology;
mod tree;
#[cfg(feature = "count-work")]
#[doc(hidden)]
pub mod work;
#[cfg(not(feature = "count-work"))]
mod work;

pub use api::drawing::{LooseEnd, Repair, RepairKind};
pub use api::overlay::{Border, Outline, Region, Ring, Stretch};
pub use api::{
    EdgeId, FaceId, GridCell, Hit, Location, Map, Preparation, Raster, RouteMemory, RouteOptions,
    ShapeId, SiteId, VertexId, ViewOptions,
};
pub use error::{Error, Result};
pub use geom::{MAX_COORDINATE, MIN_COORDINATE, Point, Pose};
#[cfg(feature = "readers")]
pub use io::ReadOptions;
pub use io::{Format, Mark, MarkKind, SvgOptions, write_path};
pub use route::{Route, RouteArc, RouteOutcome};
pub use shape::{Crossings, GridOptions, OccupancyGrid, Shape, ShapeKind};
pub use work::set_interrupt;

#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct Manual;

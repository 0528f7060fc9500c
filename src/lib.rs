//! A planar map that keeps changing, with exact point location, ray shooting and shortest paths.
//!
//! Start at [`Map`]. The modules hold the structures that need no map.

#![cfg_attr(test, allow(dead_code, unused_imports))]

mod api;
mod batch;
pub mod complex;
mod error;
pub mod external;
#[cfg(not(test))]
mod ffi;
// Every export is compiled with all that it calls, so the unit tests take only those that they need.
#[cfg(test)]
#[allow(unsafe_code, non_camel_case_types)]
mod ffi {
    mod args;
    mod guard;
    mod handle;
    mod map;
    mod options;
    mod status;
}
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

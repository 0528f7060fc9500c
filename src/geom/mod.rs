//! Points and exact predicates.

mod bounds;
mod convex;
mod distance;
mod expansion;
mod line;
mod point;
mod pose;
mod predicates;
mod rounding;
mod space;
mod wide;

pub(crate) use bounds::{Bounds, ZCurve};
pub(crate) use convex::convex_ring;
pub(crate) use distance::Gap;
pub(crate) use expansion::{Expansion, exact_cross, twice_area, two_sum};
pub(crate) use line::{Contact, Line, Plumb, Ray};
pub(crate) use point::FRAME;
pub use point::{MAX_COORDINATE, MIN_COORDINATE, Point};
pub use pose::Pose;
pub(crate) use pose::heading;
pub(crate) use predicates::{
    Sign, cross, cross_value, crossing_order, is_within, orient, rounded_cross, segments_cross,
    sign, vertical_order,
};
pub(crate) use rounding::{Crossing, cell_side, cell_size, flushed, storable};
pub(crate) use space::{Xyz, lean, orient_in_space, sweep_order, validated_xyz};

//! Routes among holes, for a point or a disc. docs/design.md tells how the parts fit.
//!
//! A face with few holes is left to the funnels of [`crate::query::path`]. Everything else runs on a
//! [mesh] of the edges that block, which the map [keeps](kept) beside its own triangulation: the
//! [wave] for a point, tangents for a [disc], and an [index] if the caller has asked for one.

mod beam;
mod disc;
mod drive;
mod ends;
mod funnels;
mod goals;
mod index;
mod kept;
mod many;
mod mesh;
mod moved;
mod opening;
mod planner;
mod queries;
mod queue;
mod shadows;
mod single;
mod sparse;
mod terrain;
mod trace;
mod wave;

pub(crate) use drive::Progress;
pub(crate) use kept::Meshes;
pub(crate) use queries::Stopped;
pub(crate) use terrain::Terrain;

use crate::geom::Point;

/// Who travels, and on what.
#[derive(Clone, Copy)]
pub(crate) struct Traveller<'a> {
    pub(crate) terrain: Terrain<'a>,
    pub(crate) meshes: &'a Meshes,
    pub(crate) radius: f64,
    pub(crate) snap: f64,
    pub(crate) max_length: f64,
    pub(crate) arc_tolerance: f64,
    /// Whether an end within rounding of a wall counts as on it.
    pub(crate) forgives: bool,
}

/// Whether there is a route, and if not, why.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RouteOutcome {
    /// There is one.
    Found,
    /// The start is not free, and no free point is within `snap` of it.
    StartBlocked,
    /// The goal is not free, and no point within `snap` of it can be reached.
    GoalBlocked,
    /// Both ends are free, but no route joins them.
    #[default]
    NotConnected,
    /// No route is within `max_length`. The search stops there, so there may be no longer one either.
    TooLong,
}

/// A turn of a route, on the circle round a corner. For a point, the circle has no size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct RouteArc {
    /// The corner.
    pub centre: Point,
    /// Where the tangent before it ends.
    pub from: Point,
    /// Where the tangent after it starts.
    pub to: Point,
    /// In radians; positive for a turn to the left.
    pub angle: f64,
}

/// A route, or the reason why there is none. Its lists are then empty.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// Whether there is one.
    pub outcome: RouteOutcome,
    /// That of its tangents and arcs, or infinity.
    pub length: f64,
    /// Which of the goals it leads to, counting from 0.
    pub goal: usize,
    /// A polyline from the start to the goal that goes round the outside of each arc, and keeps the
    /// clearance.
    pub points: Vec<Point>,
    /// The turns. Straight lines join the start, each arc and the goal.
    pub arcs: Vec<RouteArc>,
}

impl Default for Route {
    fn default() -> Self {
        Route {
            outcome: RouteOutcome::default(),
            length: f64::INFINITY,
            goal: 0,
            points: Vec::new(),
            arcs: Vec::new(),
        }
    }
}

impl Route {
    pub(crate) fn fail(&mut self, outcome: RouteOutcome) {
        (self.outcome, self.length, self.goal) = (outcome, f64::INFINITY, 0);
        self.points.clear();
        self.arcs.clear();
    }
}

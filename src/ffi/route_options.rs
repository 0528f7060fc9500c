//! The options and the answers of routes, as C sees them.

use std::ptr::null_mut;

use libc::c_void;

use super::guard::Outcome;
use super::options::{Options, given, go_on, taut_progress};
use crate::{Point, Preparation, Route, RouteArc, RouteOptions, RouteOutcome};

/// Who travels, and how a search runs. Fill it with taut_route_options_init first.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct taut_route_options {
    pub size: usize,
    /// That of the travelling disc. 0, the default, is a point.
    pub radius: f64,
    /// How far an end may be moved. 0 by default.
    pub snap: f64,
    /// A longer route counts as none. Infinity by default.
    pub max_length: f64,
    /// The layers whose edges block. All of them by default.
    pub walls: u32,
    /// The layers whose polygons may not be entered. None by default.
    pub solid: u32,
    /// The layers whose polygons may not be left. 0, the default, allows anywhere.
    pub within: u32,
    /// How far a route's points may stand off its arcs. 0, the default, is a hundredth of `radius`,
    /// and anything under a millionth of it counts as that.
    pub arc_tolerance: f64,
    /// The most threads for a matrix, the caller's included; 1 by default. They end with the call.
    pub threads: usize,
    /// The most bytes for the index of taut_map_prepare. 1 GiB by default.
    pub memory_limit: usize,
    /// May be NULL, the default. It must not use the map during taut_map_prepare, or ever edit it.
    pub progress: taut_progress,
    /// Passed to `progress`.
    pub context: *mut c_void,
}

impl Options for taut_route_options {
    fn defaults() -> Self {
        let usual = RouteOptions::default();
        taut_route_options {
            size: size_of::<Self>(),
            radius: usual.radius,
            snap: usual.snap,
            max_length: usual.max_length,
            walls: usual.walls,
            solid: usual.solid,
            within: usual.within,
            arc_tolerance: usual.arc_tolerance,
            threads: usual.threads,
            memory_limit: usual.memory_limit,
            progress: None,
            context: null_mut(),
        }
    }
}

/// Runs a call of the Rust API with the caller's options.
///
/// # Safety
/// `options` is as for [`given`], and its callback as for [`go_on`].
pub(super) unsafe fn with_options<T>(
    options: *const taut_route_options,
    call: impl FnOnce(&RouteOptions) -> crate::Result<T>,
) -> Outcome<T> {
    let given = unsafe { given(options) }?;
    let go_on = unsafe { go_on(given.progress, given.context) };
    Ok(call(&RouteOptions {
        radius: given.radius,
        snap: given.snap,
        max_length: given.max_length,
        walls: given.walls,
        solid: given.solid,
        within: given.within,
        arc_tolerance: given.arc_tolerance,
        threads: given.threads,
        memory_limit: given.memory_limit,
        progress: given.progress.is_some().then_some(&go_on),
    })?)
}

/// Whether there is a route, and if not, why.
#[repr(C)]
pub enum taut_route_outcome {
    TAUT_ROUTE_FOUND = 0,
    /// The start is not free, and no point within `snap` of it is.
    TAUT_ROUTE_START_BLOCKED = 1,
    /// The goal is not free, and no point within `snap` of it can be reached.
    TAUT_ROUTE_GOAL_BLOCKED = 2,
    /// The ends are free, but no way between them is open and wide enough.
    TAUT_ROUTE_NOT_CONNECTED = 3,
    /// No route is within `max_length`. The search stops there, so there may be none at all.
    TAUT_ROUTE_TOO_LONG = 4,
}

/// What a search for one route has found.
#[repr(C)]
pub struct taut_route_summary {
    /// A `taut_route_outcome`.
    pub outcome: u32,
    /// The index of the goal reached, or 0 if there is no route.
    pub goal: usize,
    /// Infinity if there is no route.
    pub length: f64,
}

impl From<&Route> for taut_route_summary {
    fn from(route: &Route) -> Self {
        use taut_route_outcome::*;
        let (outcome, goal) = match route.outcome {
            RouteOutcome::Found => (TAUT_ROUTE_FOUND, route.goal),
            RouteOutcome::StartBlocked => (TAUT_ROUTE_START_BLOCKED, 0),
            RouteOutcome::GoalBlocked => (TAUT_ROUTE_GOAL_BLOCKED, 0),
            RouteOutcome::NotConnected => (TAUT_ROUTE_NOT_CONNECTED, 0),
            RouteOutcome::TooLong => (TAUT_ROUTE_TOO_LONG, 0),
        };
        taut_route_summary {
            outcome: outcome as u32,
            goal,
            length: route.length,
        }
    }
}

/// A turn of a route round a corner, at the traveller's radius.
#[repr(C)]
pub struct taut_arc {
    pub centre: Point,
    /// Where the route comes onto the circle, and where it leaves it.
    pub from: Point,
    pub to: Point,
    /// In radians, and positive for a turn to the left.
    pub angle: f64,
}

impl From<&RouteArc> for taut_arc {
    fn from(arc: &RouteArc) -> Self {
        taut_arc {
            centre: arc.centre,
            from: arc.from,
            to: arc.to,
            angle: arc.angle,
        }
    }
}

/// The state of an index of taut_map_prepare. Without one, every field is 0.
#[derive(Default)]
#[repr(C)]
pub struct taut_preparation {
    /// 1 if there is an index.
    pub is_prepared: u32,
    /// 1 if it has hub labels, which answer for a point without a search.
    pub has_labels: u32,
    /// The blocking edges that have come and gone since it was built.
    pub added_walls: usize,
    pub removed_walls: usize,
}

impl From<Option<Preparation>> for taut_preparation {
    fn from(state: Option<Preparation>) -> Self {
        state.map_or_else(Self::default, |state| taut_preparation {
            is_prepared: 1,
            has_labels: state.has_labels.into(),
            added_walls: state.added_walls,
            removed_walls: state.removed_walls,
        })
    }
}

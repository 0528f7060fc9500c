//! Edits of several edges at once. Each is surveyed in full before anything changes, since even
//! an edit that is undone leaves its trace in the ids to come.

mod bequest;
mod drag;
mod drag_heirs;
mod heirs;
mod plan;
mod rewire;
mod seat;
mod survey;

pub(crate) use drag::Drag;
pub(crate) use plan::Rewiring;

use super::FaceChange;

/// What a rewiring does to the faces, for whoever keeps something by their slots.
#[derive(Clone, Copy, Debug)]
pub(crate) enum FaceEvent {
    Split(Option<FaceChange>),
    Merged(Option<FaceChange>),
    Swapped([u32; 2]),
}

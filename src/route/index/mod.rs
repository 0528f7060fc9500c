//! The index that `prepare` builds: a copy of a mesh, with landmarks and, where they pay, hub labels.
//!
//! It never changes. [`Drift`] lists how the walls differ from its own, which bounds what it can still
//! tell: landmarks guide the wave, and the labels' path is taken if no change can matter to it.

mod corners;
mod drift;
mod graph;
mod hubs;
mod landmarks;
mod order;

pub(super) use corners::Lookout;
pub(super) use hubs::Merge;

use std::sync::Arc;

use super::drive::Progress;
use super::mesh::Mesh;
use super::wave::Wave;
use crate::error::{Error, Result};
use corners::Corners;
use drift::Drift;
use graph::Graph;
use hubs::Hubs;
use landmarks::Landmarks;

#[derive(Debug)]
pub(super) struct Index {
    mesh: Mesh,
    corners: Corners,
    landmarks: Landmarks,
    hubs: Option<Hubs>,
}

impl Index {
    /// Keeps at most `memory` bytes. Labels serve only a point, so they are optional.
    pub(super) fn new(
        (mesh, wave): (&Mesh, &mut Wave),
        (memory, wants_labels): (usize, bool),
        progress: Progress,
    ) -> Result<Index> {
        let corners = Corners::new(mesh)?;
        let least = mesh.bytes() + corners.bytes();
        let Some(left) = memory.checked_sub(least + Landmarks::bytes_each(&corners)) else {
            let least = least + Landmarks::bytes_each(&corners);
            return Err(Error::BeyondLimit(format!(
                "`memory_limit` is {memory} bytes, and the least index of this map takes {least}"
            )));
        };
        let left = left + Landmarks::bytes_each(&corners);
        let landmarks = Landmarks::new((mesh, wave), &corners, left, progress.stage(0.0, 0.4))?;
        let left = left - landmarks.bytes();
        let graph = match wants_labels {
            true => Graph::new(mesh, &corners, left, progress.stage(0.4, 0.5))?,
            false => None,
        };
        let hubs = graph
            .map(|(graph, patches)| Hubs::new(&graph, patches, left, progress.stage(0.5, 1.0)));
        Ok(Index {
            mesh: mesh.try_clone()?,
            hubs: hubs.transpose()?.flatten(),
            corners,
            landmarks,
        })
    }

    pub(super) fn bytes(&self) -> usize {
        let hubs = self.hubs.as_ref().map_or(0, Hubs::bytes);
        self.mesh.bytes() + self.corners.bytes() + self.landmarks.bytes() + hubs
    }
}

/// An index, and how the walls have changed since it was built.
#[derive(Debug)]
pub(super) struct Prepared {
    index: Arc<Index>,
    pub(super) drift: Drift,
}

impl Prepared {
    pub(super) fn fresh(index: Arc<Index>) -> Prepared {
        Prepared {
            index,
            drift: Drift::default(),
        }
    }

    /// For a mesh that has been built anew.
    pub(super) fn against(index: Arc<Index>, mesh: &Mesh) -> Result<Prepared> {
        let mut drift = Drift::default();
        index
            .mesh
            .walls()
            .try_for_each(|wall| drift.note(wall, false))?;
        mesh.walls().try_for_each(|wall| drift.note(wall, true))?;
        drift.summarise()?;
        Ok(Prepared { index, drift })
    }

    pub(super) fn try_clone(&self) -> Result<Prepared> {
        Ok(Prepared {
            index: self.index.clone(),
            drift: self.drift.try_clone()?,
        })
    }

    /// Whether the labels answer every query.
    pub(super) fn answers_at_once(&self) -> bool {
        self.has_labels() && self.drift.is_none()
    }

    pub(super) fn has_labels(&self) -> bool {
        self.index.hubs.is_some()
    }
}

//! Moving a shape, and placing it at a pose from where it was inserted.

use super::grid::{Bitmap, Frame};
use super::records::Placement;
use super::{Shape, Shapes};
use crate::error::Result;
use crate::geom::Pose;
use crate::map::Subdivision;

/// What a pose is applied to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Base {
    /// The shape as it is now.
    Present,
    /// The shape as it was inserted, or last replaced.
    Home,
}

impl Shapes {
    /// For a grid, it may fail half way.
    pub(crate) fn place(
        &mut self,
        map: &mut Subdivision,
        slot: u32,
        pose: &Pose,
        base: Base,
    ) -> Result<()> {
        let (motion, present) = (pose.motion()?, self.shape(slot));
        if let Some(grid) = self.grid(slot) {
            let (Frame { options, .. }, home) = (grid.frame, grid.home);
            let (origin, yaw) = match base {
                Base::Present => (options.origin, options.yaw),
                Base::Home => home,
            };
            let frame = grid.frame.at(motion(origin), yaw + pose.yaw)?;
            let bitmap = Bitmap {
                frame,
                ..self.bitmap(slot)?
            };
            self.replace(map, slot, Some(bitmap.outline()?))?;
            return self.make_new_grid(map, slot, &bitmap, home);
        }
        let home = self.home(slot).unwrap_or(present).clone();
        let moved = if base == Base::Home { &home } else { present }.moved(motion)?;
        self.replace(map, slot, Some(moved))?;
        self.set_home(slot, home);
        Ok(())
    }

    /// A shape as it was inserted, if it has moved since and is no grid.
    pub(crate) fn home(&self, slot: u32) -> Option<&Shape> {
        match &self.records[slot].placement {
            Placement::Moved(home) => Some(home),
            _ => None,
        }
    }

    pub(crate) fn set_home(&mut self, slot: u32, home: Shape) {
        self.records[slot].placement = Placement::Moved(home);
    }
}

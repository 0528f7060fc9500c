//! Moves the faces of a new forest to the slots that a snapshot names.

use super::Forest;
use crate::error::{Result, ensure};
use crate::topology::{OUTER_FACE, Registry};
use crate::tree::{NONE, Table, filled};

impl Forest {
    /// `sides` has, for each slot of a bounded face, a half-edge with that face on its left.
    pub(crate) fn renumber_faces(&mut self, faces: Registry, sides: &[u32]) -> Result<()> {
        ensure!(
            faces.has(OUTER_FACE) && faces.visible_count() == self.trees.len(),
            "the edges do not make the faces that are listed"
        );
        let mut slots = filled(self.trees.len(), NONE)?;
        for slot in faces.visible_slots() {
            let face = match slot {
                OUTER_FACE => OUTER_FACE,
                _ => self.face(sides[slot as usize]),
            };
            ensure!(slots[face as usize] == NONE, "face {slot} is listed twice");
            slots[face as usize] = slot;
        }
        let spare = Table::filled(faces.slot_count(), self.trees[OUTER_FACE])?;
        let trees = std::mem::replace(&mut self.trees, spare);
        for (face, slot) in (0u32..).zip(slots) {
            let tree = trees[face];
            self.plant(slot, tree.root, tree.base.half());
        }
        self.topology.faces = faces;
        Ok(())
    }
}

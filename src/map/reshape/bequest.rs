//! Hands the ids of old faces, whose slots have been held through an edit, to their heirs.

use rustc_hash::FxHashMap;

use crate::map::Subdivision;
use crate::topology::{Identity, OUTER_FACE};
use crate::tree::NONE;

impl Subdivision {
    /// `will` gives what an old face was known by, and the slot of its heir or [`NONE`]. `claimed` has
    /// the index of the old face for each heir's slot. An id without an heir ends.
    pub(crate) fn bequeath<T>(
        &mut self,
        old: &mut [T],
        will: impl Fn(&mut T) -> (Identity, &mut u32),
        claimed: &mut FxHashMap<u32, u32>,
        mut swapped: impl FnMut([u32; 2]),
    ) {
        for index in 0..old.len() {
            let (Identity { slot, .. }, &mut heir) = will(&mut old[index]);
            if heir == NONE || heir == slot {
                continue;
            }
            self.move_face(heir, slot);
            swapped([heir, slot]);
            // Another heir may have had to give way.
            let other = claimed.get(&slot).map_or(NONE, |&other| other);
            if other != NONE {
                *will(&mut old[other as usize]).1 = heir;
            }
            if let Some(claim) = claimed.get_mut(&heir) {
                *claim = other;
            }
        }
        for (identity, &mut heir) in old.iter_mut().map(will) {
            let (faces, slot) = (self.face_ids(), identity.slot);
            if slot == OUTER_FACE {
                continue;
            }
            let (is_in_use, value) = (faces.is_visible(slot), faces.value(slot));
            faces.set_visible(slot, true);
            faces.restore(identity);
            if !is_in_use {
                faces.release(slot);
            } else if heir == NONE {
                self.set_face_value(slot, value);
                self.renew_face(slot);
            }
        }
    }
}

//! Healing, loose ends and values on faces.

mod face_values;
mod heal;
mod loose_ends;

pub use crate::heal::{Repair, RepairKind};
pub use loose_ends::LooseEnd;

//! Healing, loose ends and values on faces.

mod heal;

pub use crate::heal::{Repair, RepairKind};

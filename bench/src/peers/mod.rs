//! The other libraries, each behind the few calls that the rows make.

pub mod costmap;
pub mod detour;
pub mod expansion;
pub mod native;
pub mod parry;
pub mod polyanya;
pub mod rstar;
pub mod scipy;
pub mod spade;

use crate::report::Tolerance;

#[derive(Clone, Copy)]
pub struct Peer {
    pub name: &'static str,
    pub tolerance: Tolerance,
}

impl Peer {
    const fn exact(name: &'static str) -> Self {
        Peer {
            name,
            tolerance: Tolerance::EXACT,
        }
    }
}

//! What can be seen from a point, and what is near it.

pub(crate) mod line;
mod loose_ends;
mod nearest;
mod opaque;
mod outline;
mod view;
mod wedge;

pub(crate) use loose_ends::own_edges;
pub(crate) use nearest::{nearest_in_face, nearest_wall};
pub(crate) use opaque::Opaque;
pub(crate) use view::{View, visibility};

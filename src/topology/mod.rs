//! Half-edges, faces and ids.
//!
//! Edge `e` has the half-edges `2e` and `2e + 1`, each with its face on the left. A *corner* is
//! named by the half-edge that leaves it. Hidden edges keep the graph connected: the three of the
//! frame, and the *bridges* between components.

mod graph;
mod registry;
mod shortcuts;

pub(crate) use graph::{FRAME_SIZE, OUTER_FACE, Points, Topology, edge_of, twin};
pub(crate) use registry::{Identity, Kind, Registry};
pub(crate) use shortcuts::FaceShortcuts;

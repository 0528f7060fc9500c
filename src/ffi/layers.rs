//! The layers of shapes and plain edges.

use std::mem::MaybeUninit;

use super::handle::{answer, edit};
use super::map::taut_map;
use super::status::taut_status;
use super::types::{taut_edge, taut_shape};
use crate::{EdgeId, ShapeId};

/// ---- Layers ----
///
/// Layers are bit masks. Each shape and each plain edge starts on the layers 1. Only the calls that
/// take a mask heed them: to the others, every edge is a wall.
///
/// Puts a shape on some layers, which it keeps when it is moved or replaced.
/// Cost: O(log^2 n) for each of its parts, and the degree of each vertex on it. A polygon adds
/// O(log n) for each edge on or inside it.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_set_shape_layers(
    map: Option<&mut taut_map>,
    shape: taut_shape,
    layers: u32,
) -> taut_status {
    edit(map, |map| Ok(map.set_shape_layers(ShapeId(shape), layers)?))
}

/// Puts a plain edge on some layers. If shapes have split it, all its pieces change. An edge that
/// only shapes run along is refused.
/// Cost: O(1), or the degree of each vertex on an edge that shapes have split. Errors: OWNED.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_set_edge_layers(
    map: Option<&mut taut_map>,
    edge: taut_edge,
    layers: u32,
) -> taut_status {
    edit(map, |map| Ok(map.set_edge_layers(EdgeId(edge), layers)?))
}

/// Gives a shape's layers.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_shape_layers(
    map: Option<&taut_map>,
    shape: taut_shape,
    layers: Option<&mut MaybeUninit<u32>>,
) -> taut_status {
    answer(map, (layers, "layers"), |map| {
        map.shape_layers(ShapeId(shape))
    })
}

/// Gives the layers of all the shapes and plain edges along an edge, together.
/// Cost: O(1) for each of them.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_edge_layers(
    map: Option<&taut_map>,
    edge: taut_edge,
    layers: Option<&mut MaybeUninit<u32>>,
) -> taut_status {
    answer(map, (layers, "layers"), |map| map.edge_layers(EdgeId(edge)))
}

//! Edits of several edges at once.

use std::mem::MaybeUninit;

use super::args::{array, required, room};
use super::handle::edit;
use super::map::taut_map;
use super::status::taut_status;
use super::types::{taut_edge, taut_vertex};
use crate::tree::collected;
use crate::{EdgeId, Point, VertexId};

/// ---- Chains, and moving vertices ----
///
/// Joins each of `size` points, 2 or more, to the next, and writes the `size - 1` new edges to
/// `edges`. A point where there is no vertex gets one. The chain may come back to a point of its
/// own, and so close a loop, but must touch nothing between its points, itself included, and has no
/// point inside an edge.
/// Cost: O(log^2 n) an edge. Errors: OCCUPIED, LOOP, EDGE_EXISTS, CROSSING, THROUGH_VERTEX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_insert_chain(
    map: Option<&mut taut_map>,
    points: *const Point,
    size: usize,
    edges: *mut taut_edge,
) -> taut_status {
    edit(map, |map| {
        let points = unsafe { array(points, size, "points") }?;
        let edges = unsafe { room(edges, size.saturating_sub(1), "edges") }?;
        for (out, edge) in edges.iter_mut().zip(map.insert_chain(points)?) {
            out.write(edge.0);
        }
        Ok(())
    })
}

/// Removes `size` edges that follow one another, and the vertices between them that nothing else
/// touches. The ends of the chain stay.
/// Cost: O(log^2 n) an edge. Errors: INVALID_ARGUMENT if they are no chain, OWNED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_remove_chain(
    map: Option<&mut taut_map>,
    edges: *const taut_edge,
    size: usize,
) -> taut_status {
    edit(map, |map| {
        Ok(map.remove_chain(unsafe { array(edges.cast::<EdgeId>(), size, "edges") }?)?)
    })
}

/// Moves a vertex, with the ends of its edges. Only the place where they come to lie must be clear.
/// The vertex and its edges keep their ids, values and directions. What lies wholly inside the area
/// that they sweep changes sides. The faces keep their ids, unless the vertex jumps over a chain
/// between two of its neighbours.
/// Cost: O(log^2 n) for each of its edges, and for each old one that a new one crosses. If one
/// swings past another at its fixed end, also O(1) for each side of their faces within their box.
/// Errors: OCCUPIED, CROSSING, THROUGH_VERTEX, OWNED.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_move_vertex(
    map: Option<&mut taut_map>,
    vertex: taut_vertex,
    to: Point,
) -> taut_status {
    edit(map, |map| Ok(map.move_vertex(VertexId(vertex), to)?))
}

/// Moves `size` distinct `vertices` at once, each to its point in `to`, which is how a wall or a
/// room is dragged. Only the places where they and their edges come to lie must be clear, and they
/// may take each other's. Ids and values stay, as in taut_map_move_vertex.
/// Cost: O(log^2 n) for each of their edges, and for each old one that a new one crosses; and O(1)
/// for each side of their faces within their box.
/// Errors: INVALID_ARGUMENT if one is repeated, OCCUPIED, CROSSING, THROUGH_VERTEX, OWNED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_move_vertices(
    map: Option<&mut taut_map>,
    vertices: *const taut_vertex,
    to: *const Point,
    size: usize,
) -> taut_status {
    edit(map, |map| {
        let vertices = unsafe { array(vertices.cast::<VertexId>(), size, "vertices") }?;
        let to = unsafe { array(to, size, "to") }?;
        let moves = collected(vertices.iter().copied().zip(to.iter().copied()))?;
        Ok(map.move_vertices(&moves)?)
    })
}

/// Inserts a vertex at `at` together with an edge to it from `vertex`. The `size` given `edges` of
/// `vertex` end at the new one instead, and fare as in taut_map_move_vertex.
/// Cost: as for moving them. Errors: INVALID_ARGUMENT if one is repeated or not the vertex's,
/// OCCUPIED, CROSSING, THROUGH_VERTEX, OWNED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_expand_vertex(
    map: Option<&mut taut_map>,
    vertex: taut_vertex,
    at: Point,
    edges: *const taut_edge,
    size: usize,
    new_vertex: Option<&mut MaybeUninit<taut_vertex>>,
    new_edge: Option<&mut MaybeUninit<taut_edge>>,
) -> taut_status {
    edit(map, |map| {
        let new_vertex = required(new_vertex, "new_vertex")?;
        let new_edge = required(new_edge, "new_edge")?;
        let edges = unsafe { array(edges.cast::<EdgeId>(), size, "edges") }?;
        let made = map.expand_vertex(VertexId(vertex), at, edges)?;
        new_vertex.write(made.0.0);
        new_edge.write(made.1.0);
        Ok(())
    })
}

/// Removes an edge, and merges its ends into the end `kept`, which comes to lie at `at`. That may be
/// where it is. If both ends have an edge to one neighbour, that of `kept` remains and the triangle
/// goes. The other edges fare as in taut_map_move_vertex.
/// Cost: as for moving them. Errors: INVALID_ARGUMENT if `kept` is no end of the edge, OCCUPIED,
/// CROSSING, THROUGH_VERTEX, OWNED.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_contract_edge(
    map: Option<&mut taut_map>,
    edge: taut_edge,
    kept: taut_vertex,
    at: Point,
) -> taut_status {
    edit(map, |map| {
        Ok(map.contract_edge(EdgeId(edge), VertexId(kept), at)?)
    })
}

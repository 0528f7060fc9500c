//! Edits of vertices and edges.

use std::mem::MaybeUninit;

use super::args::required;
use super::handle::edit;
use super::map::taut_map;
use super::status::taut_status;
use super::types::{taut_edge, taut_vertex};
use crate::{EdgeId, Point, VertexId};

/// ---- Edits ----
///
/// When a face splits or two merge, the unbounded face keeps its id. Otherwise the part with more
/// edge sides does, and on a tie the one to the left of the edge.
///
/// An edit of an edge that shapes split or share adds O(log n) for each segment at its ends. It does
/// not pay for the edge's other pieces, unless it leaves some that no shape touches any more.
///
/// Inserts a vertex. In a face it is isolated. Exactly on an edge it splits that edge, whose id
/// ends and whose value goes to both halves. On a vertex, gives that vertex.
/// Cost: O(log^2 n).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_insert_vertex(
    map: Option<&mut taut_map>,
    at: Point,
    out: Option<&mut MaybeUninit<taut_vertex>>,
) -> taut_status {
    edit(map, |map| {
        required(out, "out")?.write(map.insert_vertex(at)?.0);
        Ok(())
    })
}

/// Removes an isolated vertex, or one of degree 2, whose edges give way to one straight edge
/// between its neighbours. Faces change as in taut_map_split_edge.
/// Cost: O(log^2 n). Errors: WRONG_DEGREE, EDGE_EXISTS, CROSSING, THROUGH_VERTEX, OWNED.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_remove_vertex(
    map: Option<&mut taut_map>,
    vertex: taut_vertex,
) -> taut_status {
    edit(map, |map| Ok(map.remove_vertex(VertexId(vertex))?))
}

/// Joins two vertices by an edge that touches nothing between them.
/// Cost: O(log^2 n). Errors: LOOP, EDGE_EXISTS, CROSSING, THROUGH_VERTEX.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_insert_edge(
    map: Option<&mut taut_map>,
    from: taut_vertex,
    to: taut_vertex,
    out: Option<&mut MaybeUninit<taut_edge>>,
) -> taut_status {
    edit(map, |map| {
        required(out, "out")?.write(map.insert_edge(VertexId(from), VertexId(to))?.0);
        Ok(())
    })
}

/// Removes an edge. Its ends stay.
/// Cost: O(log^2 n). Errors: OWNED.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_remove_edge(map: Option<&mut taut_map>, edge: taut_edge) -> taut_status {
    edit(map, |map| Ok(map.remove_edge(EdgeId(edge))?))
}

/// Replaces an edge by two through a new vertex. `at` may lie off the edge, which bends it; what
/// lies wholly inside the bend changes sides. The faces on both sides keep their ids, unless that
/// is a chain between the edge's ends: then one face goes and another comes.
/// Cost: O(log^2 n). Errors: OCCUPIED, CROSSING, THROUGH_VERTEX, OWNED.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_split_edge(
    map: Option<&mut taut_map>,
    edge: taut_edge,
    at: Point,
    out: Option<&mut MaybeUninit<taut_vertex>>,
) -> taut_status {
    edit(map, |map| {
        required(out, "out")?.write(map.split_edge(EdgeId(edge), at)?.0);
        Ok(())
    })
}

/// Inserts a vertex at `at` together with an edge to it from `from`.
/// Cost: O(log^2 n). Errors: OCCUPIED, CROSSING, THROUGH_VERTEX.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_attach_vertex(
    map: Option<&mut taut_map>,
    from: taut_vertex,
    at: Point,
    vertex: Option<&mut MaybeUninit<taut_vertex>>,
    edge: Option<&mut MaybeUninit<taut_edge>>,
) -> taut_status {
    edit(map, |map| {
        let (vertex, edge) = (required(vertex, "vertex")?, required(edge, "edge")?);
        let (new_vertex, new_edge) = map.attach_vertex(VertexId(from), at)?;
        vertex.write(new_vertex.0);
        edge.write(new_edge.0);
        Ok(())
    })
}

/// Removes a vertex of degree 1 together with its edge.
/// Cost: O(log^2 n). Errors: WRONG_DEGREE, OWNED.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_detach_vertex(
    map: Option<&mut taut_map>,
    vertex: taut_vertex,
) -> taut_status {
    edit(map, |map| Ok(map.detach_vertex(VertexId(vertex))?))
}

/// Stores a value of the caller's own on a vertex.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_set_vertex_value(
    map: Option<&mut taut_map>,
    vertex: taut_vertex,
    value: u64,
) -> taut_status {
    edit(
        map,
        |map| Ok(map.set_vertex_value(VertexId(vertex), value)?),
    )
}

/// Stores a value of the caller's own on an edge. If shapes have split a plain edge, all its pieces
/// get the value.
/// Cost: O(1) for each segment along the edge, and the degree of each vertex on a split one.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_set_edge_value(
    map: Option<&mut taut_map>,
    edge: taut_edge,
    value: u64,
) -> taut_status {
    edit(map, |map| Ok(map.set_edge_value(EdgeId(edge), value)?))
}

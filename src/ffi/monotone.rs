//! Monotone subdivisions: making, editing and locating.

#[path = "monotone_read.rs"]
mod read;

use std::mem::MaybeUninit;

use super::args::{array, required, room};
use super::batch::{taut_batch_options, threads, written};
use super::guard::guard;
use super::handle::{Slot, answer, create, edit, free, handle, readable};
use super::status::taut_status;
use super::types::{face_or_any, taut_edge, taut_face, taut_location, taut_vertex};
use crate::monotone::Monotone;
use crate::{EdgeId, Point, VertexId};

/// A planar subdivision into monotone faces. Its ids are its own, and not those of a map.
pub struct taut_monotone(Slot<Monotone>);
handle!(taut_monotone(Monotone), "subdivision");

/// ---- Monotone subdivisions ----
///
/// Point location alone, with the cheapest edits. Every vertex but the lowest has an edge down, and
/// every vertex but the highest an edge up. Of two points at one height the left is the lower, so
/// edges may be horizontal.
///
/// An edit checks the edges at its own vertices, but not whether it crosses a distant one. After
/// such an edit answers can be wrong, and taut_monotone_check says why, but no call can crash or
/// exceed its cost. When a face splits or two merge, the unbounded face keeps its id. Otherwise the
/// part with more edges does, and on a tie the left one.
///
/// Makes a subdivision of one or more segments; `ends` holds two points for each. Equal points and
/// repeated segments merge, and a segment of no length is a vertex.
/// Cost: O(n log n). Errors: NOT_MONOTONE, CROSSING, THROUGH_VERTEX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_monotone_from_segments(
    ends: *const Point,
    segments: usize,
    out: Option<&mut MaybeUninit<*mut taut_monotone>>,
) -> taut_status {
    create(out, || {
        let segments = unsafe { array(ends.cast(), segments, "ends") }?;
        Ok(Monotone::from_segments(segments)?)
    })
}

/// Frees a subdivision. NULL is ignored.
/// Cost: O(n), for the largest n that the subdivision has had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_monotone_free(subdivision: *mut taut_monotone) {
    unsafe { free(subdivision) }
}

/// The full check that edits cannot afford.
/// Cost: O(n log n). Errors: CROSSING, THROUGH_VERTEX, NOT_MONOTONE, and for a bug CORRUPT.
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_check(subdivision: Option<&taut_monotone>) -> taut_status {
    guard(|| Ok(readable(subdivision)?.check()?))
}

/// Gives the vertex, edge or face at a point.
/// Cost: O(log^2 n).
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_locate(
    subdivision: Option<&taut_monotone>,
    at: Point,
    out: Option<&mut MaybeUninit<taut_location>>,
) -> taut_status {
    answer(subdivision, (out, "out"), |it| Ok(it.locate(at)?.into()))
}

/// taut_monotone_locate for each point, by the rules of batches.
/// Cost: that of `count` single calls, or less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_monotone_locate_batch(
    subdivision: Option<&taut_monotone>,
    points: *const Point,
    count: usize,
    options: *const taut_batch_options,
    out: *mut taut_location,
) -> taut_status {
    guard(|| unsafe {
        let (points, out) = (array(points, count, "points")?, room(out, count, "out")?);
        Ok(readable(subdivision)?.locate_into(points, threads(options)?, out, written)?)
    })
}

/// Joins two vertices of `face`, or with 0 of whichever face lies between them.
/// Cost: O(log n). With 0, O(log^2 n) if they are the lowest and highest vertex of the face and each
/// has over 8 edges that way. Errors: LOOP, EDGE_EXISTS, THROUGH_VERTEX, NOT_IN_ONE_FACE, and
/// INVALID_ARGUMENT for the wrong face.
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_insert_edge(
    subdivision: Option<&mut taut_monotone>,
    face: taut_face,
    from: taut_vertex,
    to: taut_vertex,
    out: Option<&mut MaybeUninit<taut_edge>>,
) -> taut_status {
    edit(subdivision, |it| {
        let (out, face) = (required(out, "out")?, face_or_any(face));
        out.write(it.insert_edge(face, VertexId(from), VertexId(to))?.0);
        Ok(())
    })
}

/// Removes an edge whose lower end has another edge up, and whose upper end another down.
/// Cost: O(log n). Errors: NOT_MONOTONE.
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_remove_edge(
    subdivision: Option<&mut taut_monotone>,
    edge: taut_edge,
) -> taut_status {
    edit(subdivision, |it| Ok(it.remove_edge(EdgeId(edge))?))
}

/// taut_monotone_insert_edge by way of `size` new vertices, which rise or fall all the way. Writes the
/// `size + 1` new edges to `edges`, in order from `from`.
/// Cost: that of an edge, plus O(size). Errors: those of an edge, NOT_MONOTONE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_monotone_insert_chain(
    subdivision: Option<&mut taut_monotone>,
    face: taut_face,
    from: taut_vertex,
    to: taut_vertex,
    through: *const Point,
    size: usize,
    edges: *mut taut_edge,
) -> taut_status {
    edit(subdivision, |it| {
        let through = unsafe { array(through, size, "through") }?;
        let edges = unsafe { room(edges, size + 1, "edges") }?;
        let made = it.insert_chain(face_or_any(face), VertexId(from), VertexId(to), through)?;
        for (out, edge) in edges.iter_mut().zip(made) {
            out.write(edge.0);
        }
        Ok(())
    })
}

/// taut_monotone_remove_edge for `size` edges in order from either end. The vertices between them go
/// too, and must have no other edges.
/// Cost: O(log n + size). Errors: NOT_MONOTONE, WRONG_DEGREE, INVALID_ARGUMENT if they are no chain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_monotone_remove_chain(
    subdivision: Option<&mut taut_monotone>,
    edges: *const taut_edge,
    size: usize,
) -> taut_status {
    edit(subdivision, |it| {
        Ok(it.remove_chain(unsafe { array(edges.cast(), size, "edges") }?)?)
    })
}

/// Inserts a vertex at `at` together with an edge to it from `vertex`. The edges of `vertex` from
/// `first` counter-clockwise to `last` end at the new one instead, and must keep their directions, up
/// or down. So one edge twice puts a vertex into that edge. With 0 for both no edge moves, which
/// extends the highest or the lowest vertex. All ids stay.
/// Cost: O(log n), however many edges move. Errors: NOT_MONOTONE, OCCUPIED, INVALID_ARGUMENT if an
/// edge is not the vertex's.
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_expand_vertex(
    subdivision: Option<&mut taut_monotone>,
    vertex: taut_vertex,
    at: Point,
    first: taut_edge,
    last: taut_edge,
    new_vertex: Option<&mut MaybeUninit<taut_vertex>>,
    new_edge: Option<&mut MaybeUninit<taut_edge>>,
) -> taut_status {
    edit(subdivision, |it| {
        let new_vertex = required(new_vertex, "new_vertex")?;
        let new_edge = required(new_edge, "new_edge")?;
        let moved = ([first, last] != [0; 2]).then_some([EdgeId(first), EdgeId(last)]);
        let (vertex, edge) = it.expand_vertex(VertexId(vertex), at, moved)?;
        new_vertex.write(vertex.0);
        new_edge.write(edge.0);
        Ok(())
    })
}

/// Removes an edge, and merges its ends into the end `kept`, which comes to lie at `at`. That may be
/// where it is. The other edges must keep their directions. A triangle beside the edge goes too, with
/// its side that does not touch `kept`; its third corner must not become the highest or lowest vertex.
/// Cost: O(log n), however many edges move. Errors: NOT_MONOTONE, INVALID_ARGUMENT if `kept` is no end
/// of the edge.
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_contract_edge(
    subdivision: Option<&mut taut_monotone>,
    edge: taut_edge,
    kept: taut_vertex,
    at: Point,
) -> taut_status {
    edit(subdivision, |it| {
        Ok(it.contract_edge(EdgeId(edge), VertexId(kept), at)?)
    })
}

/// Moves a vertex with the ends of its edges, which must keep their directions and their order.
/// Cost: O(log n), however many edges move. Errors: NOT_MONOTONE.
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_move_vertex(
    subdivision: Option<&mut taut_monotone>,
    vertex: taut_vertex,
    to: Point,
) -> taut_status {
    edit(subdivision, |it| Ok(it.move_vertex(VertexId(vertex), to)?))
}

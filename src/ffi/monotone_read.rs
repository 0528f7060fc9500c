//! Reading a monotone subdivision back.

use std::mem::MaybeUninit;

use super::super::args::{Buffer, required};
use super::super::guard::guard;
use super::super::handle::{answer, readable};
use super::super::status::taut_status;
use super::super::types::{taut_edge, taut_face, taut_vertex};
use super::taut_monotone;
use crate::monotone::Monotone;
use crate::{EdgeId, FaceId, Point, VertexId};

/// The whole of an export that lists ids.
unsafe fn list<'a, I: Iterator<Item = u64>>(
    subdivision: Option<&'a taut_monotone>,
    (buffer, capacity, count): (*mut u64, usize, Option<&mut MaybeUninit<usize>>),
    ids: impl FnOnce(&'a Monotone) -> crate::Result<(usize, I)>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let (count, ids) = ids(readable(subdivision)?)?;
        buffer.fill(count, ids)
    })
}

/// The whole of an export that gives two ids.
fn pair(
    subdivision: Option<&taut_monotone>,
    [first, second]: [(Option<&mut MaybeUninit<u64>>, &str); 2],
    ids: impl FnOnce(&Monotone) -> crate::Result<[u64; 2]>,
) -> taut_status {
    guard(|| {
        let subdivision = readable(subdivision)?;
        let (first, second) = (required(first.0, first.1)?, required(second.0, second.1)?);
        let ids = ids(subdivision)?;
        first.write(ids[0]);
        second.write(ids[1]);
        Ok(())
    })
}

/// ---- Reading a monotone subdivision back ----
///
/// Counts the vertices.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_vertex_count(
    subdivision: Option<&taut_monotone>,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    answer(subdivision, (count, "count"), |it| Ok(it.vertex_count()))
}

/// Counts the edges.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_edge_count(
    subdivision: Option<&taut_monotone>,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    answer(subdivision, (count, "count"), |it| Ok(it.edge_count()))
}

/// Counts the faces, the unbounded one included.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_face_count(
    subdivision: Option<&taut_monotone>,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    answer(subdivision, (count, "count"), |it| Ok(it.face_count()))
}

/// Lists the vertices, in no particular order.
/// Cost: O(n), for the largest n that the subdivision has had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_monotone_vertices(
    subdivision: Option<&taut_monotone>,
    buffer: *mut taut_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    unsafe {
        list(subdivision, (buffer, capacity, count), |it| {
            Ok((it.vertex_count(), it.vertices().map(|vertex| vertex.0)))
        })
    }
}

/// Lists the edges, in no particular order.
/// Cost: O(n), for the largest n that the subdivision has had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_monotone_edges(
    subdivision: Option<&taut_monotone>,
    buffer: *mut taut_edge,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    unsafe {
        list(subdivision, (buffer, capacity, count), |it| {
            Ok((it.edge_count(), it.edges().map(|edge| edge.0)))
        })
    }
}

/// Lists the faces, in no particular order.
/// Cost: O(n), for the largest n that the subdivision has had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_monotone_faces(
    subdivision: Option<&taut_monotone>,
    buffer: *mut taut_face,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    unsafe {
        list(subdivision, (buffer, capacity, count), |it| {
            Ok((it.face_count(), it.faces().map(|face| face.0)))
        })
    }
}

/// Gives the unbounded face, whose id never changes.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_outer_face(
    subdivision: Option<&taut_monotone>,
    out: Option<&mut MaybeUninit<taut_face>>,
) -> taut_status {
    answer(subdivision, (out, "out"), |it| Ok(it.outer_face().0))
}

/// Gives where a vertex is.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_vertex_point(
    subdivision: Option<&taut_monotone>,
    vertex: taut_vertex,
    out: Option<&mut MaybeUninit<Point>>,
) -> taut_status {
    answer(subdivision, (out, "out"), |it| {
        it.vertex_point(VertexId(vertex))
    })
}

/// Lists the edges of a vertex, counter-clockwise from the leftmost one down.
/// Cost: O(k log n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_monotone_vertex_edges(
    subdivision: Option<&taut_monotone>,
    vertex: taut_vertex,
    buffer: *mut taut_edge,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    unsafe {
        list(subdivision, (buffer, capacity, count), |it| {
            let edges = it.vertex_edges(VertexId(vertex))?;
            Ok((edges.len(), edges.into_iter().map(|edge| edge.0)))
        })
    }
}

/// Gives the lower and the upper end of an edge.
/// Cost: O(log n).
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_edge_ends(
    subdivision: Option<&taut_monotone>,
    edge: taut_edge,
    lower: Option<&mut MaybeUninit<taut_vertex>>,
    upper: Option<&mut MaybeUninit<taut_vertex>>,
) -> taut_status {
    pair(subdivision, [(lower, "lower"), (upper, "upper")], |it| {
        Ok(it.edge_ends(EdgeId(edge))?.map(|end| end.0))
    })
}

/// Gives the faces to the left and right of an edge, looking up.
/// Cost: O(log n).
#[unsafe(no_mangle)]
pub extern "C" fn taut_monotone_edge_faces(
    subdivision: Option<&taut_monotone>,
    edge: taut_edge,
    left: Option<&mut MaybeUninit<taut_face>>,
    right: Option<&mut MaybeUninit<taut_face>>,
) -> taut_status {
    pair(subdivision, [(left, "left"), (right, "right")], |it| {
        Ok(it.edge_faces(EdgeId(edge))?.map(|face| face.0))
    })
}

/// Lists the start of each edge round a face, which is on their left, from its lowest vertex.
/// Cost: O(k log n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_monotone_face_ring(
    subdivision: Option<&taut_monotone>,
    face: taut_face,
    buffer: *mut taut_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    unsafe {
        list(subdivision, (buffer, capacity, count), |it| {
            let ring = it.face_ring(FaceId(face))?;
            Ok((ring.len(), ring.into_iter().map(|vertex| vertex.0)))
        })
    }
}

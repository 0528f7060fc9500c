//! Reading a map back: its elements and how they join.

use std::mem::MaybeUninit;

use super::args::{Buffer, required};
use super::guard::guard;
use super::handle::{answer, readable};
use super::map::taut_map;
use super::status::taut_status;
use super::types::{taut_edge, taut_face, taut_vertex};
use crate::{EdgeId, FaceId, Point, VertexId};

/// ---- Reading a map back ----
///
/// Counts the vertices.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_vertex_count(
    map: Option<&taut_map>,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    answer(map, (count, "count"), |map| Ok(map.vertex_count()))
}

/// Counts the edges.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_edge_count(
    map: Option<&taut_map>,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    answer(map, (count, "count"), |map| Ok(map.edge_count()))
}

/// Counts the faces, the unbounded one included.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_face_count(
    map: Option<&taut_map>,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    answer(map, (count, "count"), |map| Ok(map.face_count()))
}

/// Lists the vertices, in no particular order.
/// Cost: O(n), for the largest n that the map has had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_vertices(
    map: Option<&taut_map>,
    buffer: *mut taut_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        buffer.fill(map.vertex_count(), map.vertices().map(|vertex| vertex.0))
    })
}

/// Lists the edges, in no particular order.
/// Cost: O(n), for the largest n that the map has had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_edges(
    map: Option<&taut_map>,
    buffer: *mut taut_edge,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        buffer.fill(map.edge_count(), map.edges().map(|edge| edge.0))
    })
}

/// Lists the faces, the unbounded one included, in no particular order.
/// Cost: O(n), for the largest n that the map has had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_faces(
    map: Option<&taut_map>,
    buffer: *mut taut_face,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        buffer.fill(map.face_count(), map.faces().map(|face| face.0))
    })
}

/// Gives the unbounded face. Its id never changes.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_outer_face(
    map: Option<&taut_map>,
    out: Option<&mut MaybeUninit<taut_face>>,
) -> taut_status {
    answer(map, (out, "out"), |map| Ok(map.outer_face().0))
}

/// Gives the position of a vertex.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_vertex_point(
    map: Option<&taut_map>,
    vertex: taut_vertex,
    out: Option<&mut MaybeUninit<Point>>,
) -> taut_status {
    answer(map, (out, "out"), |map| map.vertex_point(VertexId(vertex)))
}

/// Gives the value stored on a vertex, at first 0.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_vertex_value(
    map: Option<&taut_map>,
    vertex: taut_vertex,
    value: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    answer(map, (value, "value"), |map| {
        map.vertex_value(VertexId(vertex))
    })
}

/// Lists the edges at a vertex, counter-clockwise.
/// Cost: O(k).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_vertex_edges(
    map: Option<&taut_map>,
    vertex: taut_vertex,
    buffer: *mut taut_edge,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        let edges = || map.vertex_edges(VertexId(vertex));
        buffer.fill(edges()?.count(), edges()?.map(|edge| edge.0))
    })
}

/// Gives the ends of an edge: as it was inserted, or in either order after a bulk load.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_edge_ends(
    map: Option<&taut_map>,
    edge: taut_edge,
    from: Option<&mut MaybeUninit<taut_vertex>>,
    to: Option<&mut MaybeUninit<taut_vertex>>,
) -> taut_status {
    guard(|| {
        let map = readable(map)?;
        let (from, to) = (required(from, "from")?, required(to, "to")?);
        let ends = map.edge_ends(EdgeId(edge))?;
        from.write(ends[0].0);
        to.write(ends[1].0);
        Ok(())
    })
}

/// Gives the faces to the left and right of an edge, looking from its `from` to its `to`.
/// Cost: O(log n).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_edge_faces(
    map: Option<&taut_map>,
    edge: taut_edge,
    left: Option<&mut MaybeUninit<taut_face>>,
    right: Option<&mut MaybeUninit<taut_face>>,
) -> taut_status {
    guard(|| {
        let map = readable(map)?;
        let (left, right) = (required(left, "left")?, required(right, "right")?);
        let faces = map.edge_faces(EdgeId(edge))?;
        left.write(faces[0].0);
        right.write(faces[1].0);
        Ok(())
    })
}

/// Gives the value stored on an edge, at first 0.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_edge_value(
    map: Option<&taut_map>,
    edge: taut_edge,
    value: Option<&mut MaybeUninit<u64>>,
) -> taut_status {
    answer(map, (value, "value"), |map| map.edge_value(EdgeId(edge)))
}

/// Lists the boundary of a face: the vertices of one ring after another in `buffer`, and the
/// number in each ring in `ring_sizes`. A ring has the face on its left and does not repeat its
/// first vertex. A bounded face's outer ring comes first. A dangling edge is walked both ways, and
/// an isolated vertex is a ring of one. If either buffer is too small, both counts are set.
/// Cost: O(k).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_face_rings(
    map: Option<&taut_map>,
    face: taut_face,
    buffer: *mut taut_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
    ring_sizes: *mut usize,
    ring_capacity: usize,
    ring_count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let vertices = unsafe { Buffer::new(buffer, capacity, count) };
        let names = ["ring_sizes", "ring_count"];
        let sizes = unsafe { Buffer::named(ring_sizes, ring_capacity, ring_count, names) };
        let (vertices, sizes) = (vertices?, sizes?);

        let rings = readable(map)?.face_rings(FaceId(face))?;
        vertices.fill_runs(
            sizes,
            rings.iter().map(|ring| ring.iter().map(|vertex| vertex.0)),
        )
    })
}

/// Gives the area of a face without its holes, or infinity for the unbounded face.
/// Cost: in proportion to its boundary.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_face_area(
    map: Option<&taut_map>,
    face: taut_face,
    area: Option<&mut MaybeUninit<f64>>,
) -> taut_status {
    answer(map, (area, "area"), |map| map.face_area(FaceId(face)))
}

//! Routes for a traveller that has a size and heeds layers.

use std::cell::Cell;
use std::mem::MaybeUninit;

use super::args::{Buffer, array, required, room};
use super::guard::{Outcome, guard};
use super::handle::{edit, readable};
use super::map::taut_map;
use super::options::initialise;
use super::route_options::{
    taut_arc, taut_preparation, taut_route_options, taut_route_summary, with_options,
};
use super::status::taut_status;
use super::types::taut_hit;
use crate::tree::with_scratch;
use crate::{Map, Point, Raster, Route, RouteOptions};

thread_local! {
    static ROUTE: Cell<Route> = Cell::default();
}

/// Finds a route in this thread's memory, so that a warm query allocates nothing.
///
/// # Safety
/// As for [`with_options`].
unsafe fn with_route(
    map: Option<&taut_map>,
    (from, to): (Point, &[Point]),
    options: *const taut_route_options,
    give: impl FnOnce(&Route) -> Outcome,
) -> Outcome {
    let map = readable(map)?;
    with_scratch(&ROUTE, |route| {
        unsafe { with_options(options, |options| map.route_into(from, to, options, route)) }?;
        give(route)
    })
}

/// The whole of an export that has options and one output.
///
/// # Safety
/// As for [`with_options`].
unsafe fn answer_with<T>(
    map: Option<&taut_map>,
    options: *const taut_route_options,
    (out, name): (Option<&mut MaybeUninit<T>>, &str),
    query: impl FnOnce(&Map, &RouteOptions) -> crate::Result<T>,
) -> taut_status {
    guard(|| {
        let (map, out) = (readable(map)?, required(out, name)?);
        out.write(unsafe { with_options(options, |options| query(map, options)) }?);
        Ok(())
    })
}

fn write_all<T>(out: &mut [MaybeUninit<T>], answers: Vec<T>) {
    assert_eq!(out.len(), answers.len());
    for (slot, answer) in out.iter_mut().zip(answers) {
        slot.write(answer);
    }
}

/// ---- Routes ----
///
/// A route is the shortest way for a disc, whose centre keeps `radius` from whatever blocks, so a
/// gap of exactly twice the radius is open. A face is barred if a polygon on a `solid` layer covers
/// it, or if `within` is not 0 and no polygon on its layers does. An edge blocks if it is on a
/// `walls` layer or beside a barred face. Isolated vertices block nothing.
/// An end within rounding of being free is free. Within `snap`, a start that is not free moves to
/// the nearest free point, and a goal that cannot be reached moves to the nearest point that can.
/// With the default options, a route is the shortest path.
/// A map keeps a mesh for each set of layers that it is asked about, and no answer depends on it.
/// A call that takes these options may give INVALID_ARGUMENT, which names the field, and CANCELLED.
///
/// Sets the defaults. `size` is `sizeof *options`.
/// Cost: O(1). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_route_options_init(
    options: *mut taut_route_options,
    size: usize,
) -> taut_status {
    unsafe { initialise(options, size) }
}

/// Lists a route as a line that goes round the outside of each arc, and so keeps the clearance. It
/// begins and ends where `snap` has put the ends. `*length` is that of the tangents and arcs
/// themselves, and is set even if the buffer is too small. No route gives a count of 0 and infinity.
/// Cost: for a point in a face with few holes, that of taut_map_shortest_path. Otherwise about
/// O(m log m) for the m triangles that a shorter route could pass, and O(n^2 log n) at worst. A disc
/// takes a few times as long as a point, and O(n^3) at worst.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_route(
    map: Option<&taut_map>,
    from: Point,
    to: Point,
    options: *const taut_route_options,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
    length: Option<&mut MaybeUninit<f64>>,
) -> taut_status {
    guard(|| unsafe {
        let buffer = Buffer::new(buffer, capacity, count)?;
        let length = required(length, "length")?;
        with_route(map, (from, &[to]), options, |route| {
            length.write(route.length);
            buffer.copy(&route.points)
        })
    })
}

/// Says whether there is a route, and if not, why, as a `taut_route_outcome`.
/// Cost: that of taut_map_route.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_route_outcome(
    map: Option<&taut_map>,
    from: Point,
    to: Point,
    options: *const taut_route_options,
    outcome: Option<&mut MaybeUninit<u32>>,
) -> taut_status {
    guard(|| unsafe {
        let outcome = required(outcome, "outcome")?;
        with_route(map, (from, &[to]), options, |route| {
            outcome.write(taut_route_summary::from(route).outcome);
            Ok(())
        })
    })
}

/// taut_map_route to whichever of `goals` points has the shortest route. `*summary` says which, or
/// why there is none, and is set even if the buffer is too small.
/// Cost: one search, as in taut_map_route.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_route_to_nearest(
    map: Option<&taut_map>,
    from: Point,
    to: *const Point,
    goals: usize,
    options: *const taut_route_options,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
    summary: Option<&mut MaybeUninit<taut_route_summary>>,
) -> taut_status {
    guard(|| unsafe {
        let buffer = Buffer::new(buffer, capacity, count)?;
        let summary = required(summary, "summary")?;
        with_route(map, (from, array(to, goals, "to")?), options, |route| {
            summary.write(route.into());
            buffer.copy(&route.points)
        })
    })
}

/// The same, for one goal or more, with the arcs too. The exact route runs straight from the first
/// point to the first arc, from each arc to the next, and on to the last point. For a radius of 0,
/// each turn is an arc of no size. Both buffers are written, or neither.
/// Cost: that of taut_map_route_to_nearest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_route_arcs(
    map: Option<&taut_map>,
    from: Point,
    to: *const Point,
    goals: usize,
    options: *const taut_route_options,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
    arcs: *mut taut_arc,
    arc_capacity: usize,
    arc_count: Option<&mut MaybeUninit<usize>>,
    summary: Option<&mut MaybeUninit<taut_route_summary>>,
) -> taut_status {
    guard(|| unsafe {
        let buffer = Buffer::new(buffer, capacity, count);
        let arcs = Buffer::named(arcs, arc_capacity, arc_count, ["arcs", "arc_count"]);
        let (arcs, buffer, summary) = (arcs?, buffer?, required(summary, "summary")?);
        with_route(map, (from, array(to, goals, "to")?), options, |route| {
            summary.write(route.into());
            buffer.copy_beside(&route.points, arcs, route.arcs.iter().map(Into::into))
        })
    })
}

/// Writes the length of the route to each of `count` goals, or infinity. They share one search.
/// Cost: that of a search as far as the farthest goal, in every direction.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_route_lengths(
    map: Option<&taut_map>,
    from: Point,
    to: *const Point,
    count: usize,
    options: *const taut_route_options,
    lengths: *mut f64,
) -> taut_status {
    guard(|| unsafe {
        let (map, to) = (readable(map)?, array(to, count, "to")?);
        let out = room(lengths, count, "lengths")?;
        write_all(
            out,
            with_options(options, |it| map.route_lengths(from, to, it))?,
        );
        Ok(())
    })
}

/// Writes `starts * goals` lengths: a row of taut_map_route_lengths for each start.
/// Cost: such a search for each start or, without `snap`, for each goal if those are fewer.
/// `threads` share the searches.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_route_matrix(
    map: Option<&taut_map>,
    from: *const Point,
    starts: usize,
    to: *const Point,
    goals: usize,
    options: *const taut_route_options,
    lengths: *mut f64,
) -> taut_status {
    guard(|| unsafe {
        let (from, to) = (array(from, starts, "from")?, array(to, goals, "to")?);
        let (map, out) = (
            readable(map)?,
            room(lengths, starts.saturating_mul(goals), "lengths")?,
        );
        write_all(
            out,
            with_options(options, |it| map.route_matrix(from, to, it))?,
        );
        Ok(())
    })
}

/// Both fields. Without `next`, the flow is not worked out.
///
/// # Safety
/// The pointers are as the exports describe them.
unsafe fn field(
    map: Option<&taut_map>,
    (from, count): (*const Point, usize),
    raster: Raster,
    options: *const taut_route_options,
    lengths: *mut f64,
    next: Option<*mut Point>,
) -> taut_status {
    guard(|| unsafe {
        let (map, from) = (readable(map)?, array(from, count, "from")?);
        let cells = raster.width.saturating_mul(raster.height);
        let lengths = room(lengths, cells, "lengths")?;
        let next = next.map(|next| room(next, cells, "next")).transpose()?;
        let mut flow = Vec::new();
        let wanted = next.is_some().then_some(&mut flow);
        let found = with_options(options, |it| map.distance_field(from, &raster, it, wanted))?;
        write_all(lengths, found);
        write_all(next.unwrap_or_default(), flow);
        Ok(())
    })
}

/// Writes `width * height` lengths: that of the route from the nearest of `count` sources to the
/// centre of each cell of a raster, or infinity. The cells lie as in taut_map_from_grid, and
/// there are at most 2^28 of them.
/// Cost: one search, and O(1) for each cell and each of the search's windows that covers it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_distance_field(
    map: Option<&taut_map>,
    from: *const Point,
    count: usize,
    width: usize,
    height: usize,
    origin: Point,
    cell_size: f64,
    options: *const taut_route_options,
    lengths: *mut f64,
) -> taut_status {
    let raster = Raster {
        origin,
        cell_size,
        width,
        height,
    };
    unsafe { field(map, (from, count), raster, options, lengths, None) }
}

/// The same, and for each cell the point to head for `next` on the way to that source, or NaN.
/// Cost: that of taut_map_distance_field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_flow_field(
    map: Option<&taut_map>,
    from: *const Point,
    count: usize,
    width: usize,
    height: usize,
    origin: Point,
    cell_size: f64,
    options: *const taut_route_options,
    lengths: *mut f64,
    next: *mut Point,
) -> taut_status {
    let raster = Raster {
        origin,
        cell_size,
        width,
        height,
    };
    unsafe { field(map, (from, count), raster, options, lengths, Some(next)) }
}

/// Finds how far the disc can move from `origin` along `direction`, up to `max_length`. In the hit,
/// `distance` is that move and `point` is the contact. A free way is a hit of kind TAUT_NONE.
/// A wall that the disc only grazes does not stop it, but with no radius this is a ray. From an
/// origin that is not free, the hit is what lies at the origin, which may be a face, at distance 0.
/// Cost: O(m log m) for the m triangles that the disc sweeps. Errors: ZERO_DIRECTION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_cast_disc(
    map: Option<&taut_map>,
    origin: Point,
    direction: Point,
    options: *const taut_route_options,
    out: Option<&mut MaybeUninit<taut_hit>>,
) -> taut_status {
    unsafe {
        answer_with(map, options, (out, "out"), |map, options| {
            Ok(map.cast_disc(origin, direction, options)?.into())
        })
    }
}

/// Finds the greatest radius that has a route: infinity if nothing blocks, and minus infinity if
/// not even a point has one. Of the options, `radius`, `snap` and `max_length` are not used.
/// Cost: O(n log n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_widest_disc(
    map: Option<&taut_map>,
    from: Point,
    to: Point,
    options: *const taut_route_options,
    radius: Option<&mut MaybeUninit<f64>>,
) -> taut_status {
    unsafe {
        answer_with(map, options, (radius, "radius"), |map, options| {
            Ok(map
                .widest_disc(from, to, options)?
                .unwrap_or(f64::NEG_INFINITY))
        })
    }
}

/// Builds an index for the routes with these `walls`, `solid` and `within`, of any radius. With the
/// defaults it serves taut_map_distance and taut_map_shortest_path too. It changes only speed and
/// the choice between tied routes. With a `radius`, it leaves out hub labels, which serve only a
/// point. Edits never make an answer wrong and never wait for the index, but it helps less as walls
/// change. A `memory_limit` that not even the least index fits is refused. Snapshots leave it out.
/// Cost: up to 33 searches of the whole map, and up to O(n^2) for hub labels. Errors: TOO_LARGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_prepare(
    map: Option<&mut taut_map>,
    options: *const taut_route_options,
) -> taut_status {
    edit(map, |map| unsafe {
        with_options(options, |options| map.prepare(options))
    })
}

/// Describes the index for these layers, to tell when it is worth preparing again.
/// Cost: O(1), once the mesh has caught up with the edits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_preparation(
    map: Option<&taut_map>,
    options: *const taut_route_options,
    out: Option<&mut MaybeUninit<taut_preparation>>,
) -> taut_status {
    unsafe {
        answer_with(map, options, (out, "out"), |map, options| {
            Ok(map.preparation(options)?.into())
        })
    }
}

/// Gives the bytes of the meshes that queries have left with the map, and those of its indexes.
/// Cost: O(1) for each of them.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_route_memory(
    map: Option<&taut_map>,
    mesh_bytes: Option<&mut MaybeUninit<usize>>,
    index_bytes: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let memory = readable(map)?.route_memory();
        let meshes = required(mesh_bytes, "mesh_bytes")?;
        required(index_bytes, "index_bytes")?.write(memory.index_bytes);
        meshes.write(memory.mesh_bytes);
        Ok(())
    })
}

/// Frees those meshes and indexes. The next query that needs a mesh makes it again.
/// Cost: O(1) for each of them.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_release_routes(map: Option<&mut taut_map>) -> taut_status {
    edit(map, |map| {
        map.release_routes();
        Ok(())
    })
}

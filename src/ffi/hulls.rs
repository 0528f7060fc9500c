//! Sites, their geodesic hulls, and counting them in geodesic triangles.

use std::mem::MaybeUninit;

use super::args::{Buffer, array, required, room};
use super::guard::guard;
use super::handle::{answer, edit, readable};
use super::map::taut_map;
use super::status::taut_status;
use super::types::taut_face;
use crate::{FaceId, Point, SiteId};

/// Names a site of one map.
pub type taut_site = u64;

/// ---- Sites and geodesic hulls ----
///
/// A site is a point that obstructs nothing. Each face keeps the geodesic hull of its sites: the
/// shortest closed curve round them that crosses no edge. Equal sites stay distinct. A site on an
/// edge or a vertex is in no face for as long as that is there.
/// An update of the s sites, and an edit of an edge that meets a hull, costs O(k s^0.9) times
/// logarithms, amortised, where k - 1 vertices are on the stretch of the hull that changes. It is
/// about sqrt(s) where the sites are spread out. A face that keeps holes for long has no hull, and
/// costs nothing; the first query after they go makes it anew, as if each site were inserted.
///
/// Adds a site.
/// Cost: one update.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_insert_site(
    map: Option<&mut taut_map>,
    at: Point,
    out: Option<&mut MaybeUninit<taut_site>>,
) -> taut_status {
    edit(map, |map| {
        let out = required(out, "out")?;
        out.write(map.insert_site(at)?.0);
        Ok(())
    })
}

/// Adds `count` sites, all or none, and writes their ids to `out`.
/// Cost: an update for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_insert_sites(
    map: Option<&mut taut_map>,
    points: *const Point,
    count: usize,
    out: *mut taut_site,
) -> taut_status {
    edit(map, |map| {
        let (points, out) = unsafe { (array(points, count, "points")?, room(out, count, "out")?) };
        for (slot, site) in out.iter_mut().zip(map.insert_sites(points)?) {
            slot.write(site.0);
        }
        Ok(())
    })
}

/// Removes a site.
/// Cost: one update.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_remove_site(map: Option<&mut taut_map>, site: taut_site) -> taut_status {
    edit(map, |map| Ok(map.remove_site(SiteId(site))?))
}

/// Puts a site somewhere else. It keeps its id.
/// Cost: two updates.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_move_site(
    map: Option<&mut taut_map>,
    site: taut_site,
    to: Point,
) -> taut_status {
    edit(map, |map| Ok(map.move_site(SiteId(site), to)?))
}

/// Counts the sites.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_site_count(
    map: Option<&taut_map>,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    answer(map, (count, "count"), |map| Ok(map.site_count()))
}

/// Lists the sites, in no particular order.
/// Cost: O(s), for the largest s that the map has had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_sites(
    map: Option<&taut_map>,
    buffer: *mut taut_site,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        buffer.fill(map.site_count(), map.sites().map(|site| site.0))
    })
}

/// Gives the place of a site.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_site_point(
    map: Option<&taut_map>,
    site: taut_site,
    out: Option<&mut MaybeUninit<Point>>,
) -> taut_status {
    answer(map, (out, "out"), |map| map.site_point(SiteId(site)))
}

/// Lists the outline of a face's hull: the sites and vertices where it turns, counter-clockwise from
/// its least site by x and then y. A hull that is a path runs there and back, one that is a point
/// has that point, and no sites give a count of 0.
/// Cost: O(log n) for the size, then O(1) a point and O(log^2 n) for each bent stretch between two
/// sites. Errors: FACE_HAS_HOLES.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_hull(
    map: Option<&taut_map>,
    face: taut_face,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let hull = readable(map)?.hull_of(FaceId(face))?;
        buffer.copy_if_room(hull.size(), || hull.outline())
    })
}

/// Gives the length of that outline.
/// Cost: O(log n). Errors: FACE_HAS_HOLES.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_hull_perimeter(
    map: Option<&taut_map>,
    face: taut_face,
    length: Option<&mut MaybeUninit<f64>>,
) -> taut_status {
    answer(map, (length, "length"), |map| {
        map.hull_perimeter(FaceId(face))
    })
}

/// Sets `*inside` to 1 if a point is in a face's hull or on its outline, and otherwise to 0.
/// Cost: O(log^3 n), and at a vertex that for each of its edges. Errors: FACE_HAS_HOLES.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_hull_contains(
    map: Option<&taut_map>,
    face: taut_face,
    at: Point,
    inside: Option<&mut MaybeUninit<u32>>,
) -> taut_status {
    answer(map, (inside, "inside"), |map| {
        map.hull_contains(FaceId(face), at).map(u32::from)
    })
}

/// Lists the first and the last point of a segment that are in a face's hull, or no points. The
/// segment may touch edges, but not cross one.
/// Cost: O(log^3 n), and as much again for each vertex on it and each edge at those.
/// Errors: FACE_HAS_HOLES, CROSSING.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_hull_stab(
    map: Option<&taut_map>,
    face: taut_face,
    from: Point,
    to: Point,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        buffer.copy(
            readable(map)?
                .hull_stab(FaceId(face), from, to)?
                .as_slice()
                .as_flattened(),
        )
    })
}

/// Lists the two sites at which the tangents from a point to a face's hull end, the right one first.
/// The tangents are the shortest paths to them. There are none if the point is in the hull or
/// outside the face, or the face has no sites.
/// Cost: O(log^3 n), and at a vertex that for each of its edges. Errors: FACE_HAS_HOLES.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_hull_tangents(
    map: Option<&taut_map>,
    face: taut_face,
    from: Point,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        buffer.copy(
            readable(map)?
                .hull_tangents(FaceId(face), from)?
                .as_slice()
                .as_flattened(),
        )
    })
}

/// Counts the sites strictly inside the triangle of shortest paths between three points. Corners on
/// edges may allow several triangles; the shortest one in a face without holes is taken.
/// Cost: O(k s^0.9) times logarithms, for k edges round its inside; about sqrt(s) + k where the sites
/// are spread out. Corners on vertices add O(log^2 n) for each triangle that they allow.
/// Errors: FACE_HAS_HOLES, NOT_IN_ONE_FACE.
#[unsafe(no_mangle)]
pub extern "C" fn taut_map_count_in_triangle(
    map: Option<&taut_map>,
    a: Point,
    b: Point,
    c: Point,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    answer(map, (count, "count"), |map| {
        map.count_in_triangle([a, b, c])
    })
}

/// Lists those sites, in no particular order.
/// Cost: that of counting, and O(1) for each. Errors: FACE_HAS_HOLES, NOT_IN_ONE_FACE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_sites_in_triangle(
    map: Option<&taut_map>,
    a: Point,
    b: Point,
    c: Point,
    buffer: *mut taut_site,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let sites = readable(map)?.sites_in_triangle([a, b, c])?;
        buffer.fill(sites.len(), sites.iter().map(|site| site.0))
    })
}

//! Overlay queries.

use std::mem::MaybeUninit;

use super::args::{Buffer, array, unknown};
use super::guard::{Outcome, guard};
use super::handle::readable;
use super::map::taut_map;
use super::status::taut_status;
use super::types::taut_face;
use crate::api::overlay::Sought;
use crate::batch::in_batch;
use crate::tree::{push, with_capacity};
use crate::{Border, FaceId, Map, Outline, Point, Region};

/// A longest part of a line that has the same faces beside it.
#[repr(C)]
pub struct taut_stretch {
    /// The index of the line.
    pub line: usize,
    /// The faces to its left and right. They differ only where it runs along an edge.
    pub left: taut_face,
    pub right: taut_face,
    pub left_label: u64,
    pub right_label: u64,
    /// Where it starts and ends; rounded where that is a crossing.
    pub start: Point,
    pub end: Point,
    /// The length of the line before it.
    pub offset: f64,
    pub length: f64,
}

/// The edges between two faces, or between two labels.
#[repr(C)]
pub struct taut_border {
    pub first: u64,
    pub second: u64,
    /// The length of those edges together.
    pub length: f64,
}

/// What a query of regions lists.
#[repr(C)]
pub enum taut_sought {
    TAUT_FIND_VERTICES = 1,
    /// Also those that touch the region only with an end.
    TAUT_FIND_EDGES = 2,
    /// Also those that touch it only with their boundary.
    TAUT_FIND_FACES = 3,
    /// Those of any kind, and also those under newer ones.
    TAUT_FIND_SHAPES = 4,
    /// The labels of the faces, without 0.
    TAUT_FIND_LABELS = 5,
}

/// Something that meets a region.
#[repr(C)]
pub struct taut_match {
    /// The index of the region.
    pub region: usize,
    /// An id or a label.
    pub id: u64,
}

/// A ring of an outline.
#[repr(C)]
pub struct taut_ring {
    /// The index of the group.
    pub group: usize,
    /// The number of its points. The first is not repeated.
    pub size: usize,
    /// 0 for a shell, which is counter-clockwise. 1 for a hole in the last shell before it.
    pub is_hole: u32,
}

/// The parts of an array, which follow one another.
///
/// # Safety
/// `sizes` is NULL or holds `count` sizes, and `items` is NULL or holds as many as they add up to.
unsafe fn parts<'a, T: 'a>(
    (items, items_name): (*const T, &str),
    (sizes, sizes_name): (*const usize, &str),
    count: usize,
) -> Outcome<impl Iterator<Item = &'a [T]> + Clone> {
    let sizes: &'a [usize] = unsafe { array(sizes, count, sizes_name) }?;
    let total = (sizes.iter()).fold(0usize, |sum, &size| sum.saturating_add(size));
    let mut rest = unsafe { array(items, total, items_name) }?;
    Ok(sizes.iter().filter_map(move |&size| rest.split_off(..size)))
}

/// ---- Overlay queries ----
///
/// These go by the map's edges, and by the labels that taut_map_face_label gives.
///
/// Cuts polylines, which follow one another in `points`, where the faces beside them change, and
/// lists the stretches in order. A face that a line touches at a single point has none.
/// Cost: O(log^2 n) for each point, and for each vertex and edge that a line meets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_along(
    map: Option<&taut_map>,
    points: *const Point,
    line_sizes: *const usize,
    lines: usize,
    buffer: *mut taut_stretch,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let lines = unsafe { parts((points, "points"), (line_sizes, "line_sizes"), lines) }?;
        let (map, mut stretches) = (readable(map)?, Vec::new());
        for (line, points) in lines.enumerate() {
            let visited = map.visit_along(points, |it| {
                let stretch = taut_stretch {
                    line,
                    left: it.faces[0].0,
                    right: it.faces[1].0,
                    left_label: it.labels[0],
                    right_label: it.labels[1],
                    start: it.ends[0],
                    end: it.ends[1],
                    offset: it.offset,
                    length: it.length,
                };
                push(&mut stretches, stretch)
            });
            visited.map_err(in_batch(line))?;
        }
        buffer.fill(stretches.len(), stretches.into_iter())
    })
}

/// The whole of an export that lists borders.
///
/// # Safety
/// As for [`Buffer::new`].
unsafe fn list_borders<T>(
    map: Option<&taut_map>,
    (buffer, capacity, count): (*mut taut_border, usize, Option<&mut MaybeUninit<usize>>),
    query: impl FnOnce(&Map) -> crate::Result<Vec<Border<T>>>,
    number: fn(T) -> u64,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let borders = query(readable(map)?)?.into_iter().map(|border| {
            let ([first, second], length) = (border.sides.map(number), border.length);
            taut_border {
                first,
                second,
                length,
            }
        });
        buffer.fill(borders.len(), borders)
    })
}

/// Lists the borders of a face, which is `first` in each, with the faces that share an edge with
/// it, by rising id.
/// Cost: O(m log m) for the m edges round the face.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_face_neighbours(
    map: Option<&taut_map>,
    face: taut_face,
    buffer: *mut taut_border,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    let query = |map: &Map| map.face_neighbours(FaceId(face));
    unsafe { list_borders(map, (buffer, capacity, count), query, |face| face.0) }
}

/// The same for all the faces with a label, and the labels beside them. 0 is a label like any other.
/// Cost: as taut_map_face_neighbours for those faces, and O(1) for every other face.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_label_neighbours(
    map: Option<&taut_map>,
    label: u64,
    buffer: *mut taut_border,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    let query = |map: &Map| map.label_neighbours(label);
    unsafe { list_borders(map, (buffer, capacity, count), query, |label| label) }
}

/// Lists every border between two faces, once and with the lower id first, sorted. There are fewer
/// than three for each face.
/// Cost: O(n log n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_face_borders(
    map: Option<&taut_map>,
    buffer: *mut taut_border,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    let room = (buffer, capacity, count);
    unsafe { list_borders(map, room, Map::face_borders, |face| face.0) }
}

/// The same between labels. A border with label 0 is a coast.
/// Cost: O(n log n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_label_borders(
    map: Option<&taut_map>,
    buffer: *mut taut_border,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    let room = (buffer, capacity, count);
    unsafe { list_borders(map, room, Map::label_borders, |label| label) }
}

fn list_matches(
    map: &Map,
    sought: u32,
    regions: impl Iterator<Item = Region>,
    buffer: Buffer<taut_match>,
) -> Outcome {
    let kinds = [
        (taut_sought::TAUT_FIND_VERTICES as u32, Sought::Vertices),
        (taut_sought::TAUT_FIND_EDGES as u32, Sought::Edges),
        (taut_sought::TAUT_FIND_FACES as u32, Sought::Faces),
        (taut_sought::TAUT_FIND_SHAPES as u32, Sought::Shapes),
        (taut_sought::TAUT_FIND_LABELS as u32, Sought::Labels),
    ];
    let kind = kinds.into_iter().find(|kind| kind.0 == sought);
    let (_, sought) = kind.ok_or_else(|| unknown("sought", sought))?;
    let matches = map.matches(regions, sought, |region, id| taut_match { region, id })?;
    buffer.fill(matches.len(), matches.into_iter())
}

/// Lists what meets each of some closed boxes, by box and then by rising id. `sought` is a
/// `taut_sought`. `bounds` has the lower left and then the upper right corner of each box.
/// Cost: O(log^2 n) for a box and for each edge that meets its outline, and O(log n) for each
/// vertex and edge inside. Errors: UNKNOWN_VALUE, INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_in_boxes(
    map: Option<&taut_map>,
    sought: u32,
    bounds: *const Point,
    boxes: usize,
    buffer: *mut taut_match,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let bounds = unsafe { array(bounds.cast::<[Point; 2]>(), boxes, "bounds") }?;
        let regions = bounds.iter().map(|&[low, high]| Region::Box { low, high });
        list_matches(readable(map)?, sought, regions, buffer)
    })
}

/// The same for closed discs: what lies within a distance of each point. A radius is 0, or
/// positive and in the range of a coordinate.
/// Cost: that of the box round each disc. Errors: UNKNOWN_VALUE, INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_in_discs(
    map: Option<&taut_map>,
    sought: u32,
    centres: *const Point,
    radii: *const f64,
    discs: usize,
    buffer: *mut taut_match,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let centres = unsafe { array(centres, discs, "centres") }?;
        let discs = centres.iter().zip(unsafe { array(radii, discs, "radii") }?);
        let regions = discs.map(|(&centre, &radius)| Region::Disc { centre, radius });
        list_matches(readable(map)?, sought, regions, buffer)
    })
}

/// Writes outlines whose rings end, for each group, at these `ends`.
fn write_outlines(
    Outline { points, rings }: Outline,
    ends: &[usize],
    buffers: (Buffer<Point>, Buffer<taut_ring>),
) -> Outcome {
    let ordered = rings.iter().flat_map(|ring| &points[ring.points.clone()]);
    let mut listed = with_capacity(points.len())?;
    listed.extend(ordered);
    let rings = rings.iter().enumerate().map(|(index, ring)| taut_ring {
        group: ends.partition_point(|&end| end <= index),
        size: ring.points.len(),
        is_hole: ring.is_hole.into(),
    });
    buffers.0.copy_beside(&listed, buffers.1, rings)
}

/// Gives the union of each group of faces as polygons that Simple Features calls valid. The groups
/// follow one another in `faces`, and the unbounded face is left out of them. `buffer` gets the
/// points of one ring after another. If either buffer is too small, both counts are set.
/// Cost: in proportion to the boundaries of the faces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_outlines(
    map: Option<&taut_map>,
    faces: *const taut_face,
    group_sizes: *const usize,
    groups: usize,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
    rings: *mut taut_ring,
    ring_capacity: usize,
    ring_count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| unsafe {
        let points = Buffer::new(buffer, capacity, count);
        let rings = Buffer::named(rings, ring_capacity, ring_count, ["rings", "ring_count"]);
        let (buffers, mut ends) = ((points?, rings?), Vec::new());
        let faces = (faces.cast::<FaceId>(), "faces");
        let groups = parts(faces, (group_sizes, "group_sizes"), groups)?;
        let outline = readable(map)?.outlines(groups, |end| push(&mut ends, end))?;
        write_outlines(outline, &ends, buffers)
    })
}

/// The same for groups of labels, each of which stands for the faces that have it.
/// Cost: as taut_map_outlines for those faces, and O(1) for every other face.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_label_outlines(
    map: Option<&taut_map>,
    labels: *const u64,
    group_sizes: *const usize,
    groups: usize,
    buffer: *mut Point,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
    rings: *mut taut_ring,
    ring_capacity: usize,
    ring_count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| unsafe {
        let points = Buffer::new(buffer, capacity, count);
        let rings = Buffer::named(rings, ring_capacity, ring_count, ["rings", "ring_count"]);
        let (buffers, mut ends) = ((points?, rings?), Vec::new());
        let groups = parts((labels, "labels"), (group_sizes, "group_sizes"), groups)?;
        let outline = readable(map)?.label_outlines(groups, |end| push(&mut ends, end))?;
        write_outlines(outline, &ends, buffers)
    })
}

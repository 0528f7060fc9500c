//! Finds a face again after an edit that moves its walls by no more than rounding.
//!
//! Where rounding bends a path over a sliver, the old course must go before the new one can be built,
//! and the rooms beside it merge until then. A point well inside each is its *witness*.

use crate::error::Result;
use crate::geom::{Point, Ray, cell_size, storable};
use crate::locate::{Impact, Whereabouts};
use crate::map::Subdivision;
use crate::topology::{OUTER_FACE, edge_of};
use crate::tree::collected;

/// So many cells from a wall, a point stays on its side however rounding bends it.
const CLEARANCE: f64 = 1024.0;

/// The face that a point is inside.
pub(super) fn face_at(map: &Subdivision, point: Point) -> Option<u32> {
    match map.whereabouts(point) {
        Whereabouts::FaceOf(half) => Some(map.face(half)),
        _ => None,
    }
}

/// A point half way across the face on the left of a wall, unless that is a sliver or open.
pub(super) fn witness(map: &Subdivision, half: u32) -> Option<Point> {
    let [from, to] = map.topology().segment(half);
    let (along, cell) = (to.minus(from), cell_size(from).max(cell_size(to)));
    let left = storable(along.unit().quarter_turned());
    let is_inside = |&it: &Point| it.is_in_range() && face_at(map, it) == Some(map.face(half));
    // Walls are often drawn to meet in the middle, and seldom here.
    let foot = from.advanced(0.43, along);
    let start = Some(storable(foot.advanced(CLEARANCE * cell, left))).filter(is_inside)?;
    let ray = Ray::along(start, left);
    let depth = match map.impact(&ray) {
        Impact::Nothing => return None,
        Impact::Vertex(vertex) => start.distance(map.topology().point(vertex)),
        Impact::Wall(_, [a, b]) => ray.meet(a, b).1,
    };
    Some(storable(start.advanced(depth / 2.0, left))).filter(is_inside)
}

/// Keeps the values of faces that an edit merges only for a moment.
#[derive(Default)]
pub(super) struct Witnesses {
    values: Vec<(Point, u64)>,
    /// The ids of the faces beside the edges that go, sorted.
    old: Vec<u64>,
}

impl Witnesses {
    /// Of the `edges` that go, those that are rebuilt get witnesses, if a face beside one has a value.
    pub(super) fn new(
        map: &Subdivision,
        edges: impl Iterator<Item = u32> + Clone,
        is_rebuilt: impl Fn(u32) -> bool,
    ) -> Result<Witnesses> {
        let (faces, halves) = (
            &map.topology().faces,
            edges.flat_map(|it| [2 * it, 2 * it + 1]),
        );
        let (value, rebuilt) = (|half| faces.value(map.face(half)), halves.clone());
        let rebuilt = rebuilt.filter(|&half| is_rebuilt(edge_of(half)));
        if rebuilt.clone().all(|half| value(half) == 0) {
            return Ok(Witnesses::default());
        }
        let mut old = collected(halves.map(|half| faces.id(map.face(half))))?;
        old.sort_unstable();
        let values =
            collected(rebuilt.filter_map(|half| Some((witness(map, half)?, value(half)))))?;
        Ok(Witnesses { values, old })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Gives the faces that have new ids their old values.
    pub(super) fn restore(&self, map: &mut Subdivision) {
        for &(point, value) in &self.values {
            let is_new = |&face: &u32| {
                let id = map.topology().faces.id(face);
                face != OUTER_FACE && self.old.binary_search(&id).is_err()
            };
            if let Some(face) = face_at(map, point).filter(is_new) {
                map.set_face_value(face, value);
            }
        }
    }
}

//! Shortest paths, without writing to the map.
//!
//! The paper rotates until the path is a diagonal, and then rotates back. Here the same rotations
//! are only imagined: a *front* is the geodesic triangle between the start and the current diagonal,
//! and carrying it through a triangle is a flip. In a face with holes the fronts branch towards
//! bridges, and A* orders them.

mod ends;
mod estimate;
mod funnel;
mod passage;
mod rivals;
mod search;
mod trail;

pub(crate) use ends::Site;

use std::cell::Cell;

use crate::error::Result;
use crate::geom::Point;
use crate::map::Subdivision;

thread_local! {
    static SCRATCH: Cell<Option<Box<search::Scratch>>> = const { Cell::new(None) };
}

/// The length of the shortest path in `face`, or in any face. Fills `path`, if given, with its
/// ends and turns.
pub(crate) fn shortest_path(
    map: &Subdivision,
    face: Option<u32>,
    ends: [Point; 2],
    path: Option<&mut Vec<Point>>,
) -> Result<f64> {
    // A call from a destructor at thread exit finds the scratch gone, and gets a new one.
    let mut scratch = SCRATCH
        .try_with(Cell::take)
        .ok()
        .flatten()
        .unwrap_or_default();
    let length = search::run(map, &mut scratch, face, ends, path);
    let _ = SCRATCH.try_with(|kept| kept.set(Some(scratch)));
    length
}

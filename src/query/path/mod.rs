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

use std::cell::RefCell;

use crate::error::Result;
use crate::geom::Point;
use crate::map::Subdivision;

thread_local! {
    static SCRATCH: RefCell<search::Scratch> = RefCell::default();
}

/// The length of the shortest path in `face`, or in any face. Fills `path`, if given, with its
/// ends and turns.
pub(crate) fn shortest_path(
    map: &Subdivision,
    face: Option<u32>,
    ends: [Point; 2],
    path: Option<&mut Vec<Point>>,
) -> Result<f64> {
    SCRATCH.with_borrow_mut(|scratch| search::run(map, scratch, face, ends, path))
}

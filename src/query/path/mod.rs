//! Shortest paths, without writing to the map.
//!
//! The paper rotates until the path is a diagonal, and then rotates back. Here the same rotations
//! are only imagined: a *front* is the geodesic triangle between the start and the current diagonal,
//! and carrying it through a triangle is a flip. In a face with holes the fronts branch towards
//! bridges, and A* orders them.

mod ends;
mod estimate;
mod funnel;
mod geodesic;
mod hubs;
mod passage;
mod rivals;
mod search;
mod trail;

pub(crate) use ends::Footing;
pub(crate) use geodesic::{Geodesic, Station, first_failing, shared_hops};
pub(crate) use hubs::{Nearest, are_hubs, arrange, nearest_columns};

use std::cell::Cell;

use crate::error::Result;
use crate::geom::Point;
use crate::map::Subdivision;
use crate::tree::with_scratch;

thread_local! {
    static SCRATCH: Cell<Option<Box<search::Scratch>>> = const { Cell::new(None) };
}

/// The length of the shortest path in `face`, or in any face. Fills `path`, if given, with its
/// ends and turns. Gives up, with `None`, once fronts have passed `budget` triangles among holes.
pub(crate) fn shortest_path(
    map: &Subdivision,
    face: Option<u32>,
    ends: [Point; 2],
    path: Option<&mut Vec<Point>>,
    budget: usize,
) -> Result<Option<f64>> {
    with_search(|scratch| search::run(map, scratch, face, ends, path, budget))
}

fn with_search<T>(query: impl FnOnce(&mut search::Scratch) -> T) -> T {
    with_scratch(&SCRATCH, |kept| query(kept.get_or_insert_default()))
}

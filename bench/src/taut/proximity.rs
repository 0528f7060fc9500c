//! The calls on sets in convex position and on Voronoi diagrams, with Rust signatures.

use super::{Handle, Point, message};
use crate::scenes::Xy;

functions! {
    taut_proximity_new(*const Xy, usize, *mut Handle) -> i32;
    taut_proximity_free(Handle) -> ();
    taut_proximity_nearest(Handle, Point, Point, Point, *mut i64) -> i32;
    taut_proximity_farthest(Handle, Point, Point, Point, *mut i64) -> i32;
    taut_proximity_nearest_in_range(Handle, Point, usize, usize, *mut i64) -> i32;
    taut_voronoi_new(u32, *mut Handle) -> i32;
    taut_voronoi_free(Handle) -> ();
    taut_voronoi_append(Handle, Point) -> i32;
    taut_voronoi_locate_in_prefix(Handle, Point, usize, *mut i64) -> i32;
}

fn found(index: super::Result<i64>) -> Option<usize> {
    index.unwrap().try_into().ok()
}

/// A `taut_proximity`. Calls panic on an error.
pub struct Proximity(Handle);

impl Drop for Proximity {
    fn drop(&mut self) {
        // SAFETY: the handle is live and owned.
        unsafe { (functions().taut_proximity_free)(self.0) }
    }
}

impl Proximity {
    pub fn new(points: &[Xy]) -> Self {
        Proximity(get!(taut_proximity_new(points.as_ptr(), points.len())).unwrap())
    }

    pub fn answer<const FARTHEST: bool>(&self, question: [Xy; 3]) -> Option<usize> {
        let [at, a, b] = question.map(Point::from);
        found(match FARTHEST {
            true => get!(taut_proximity_farthest(self.0, at, a, b)),
            false => get!(taut_proximity_nearest(self.0, at, a, b)),
        })
    }

    pub fn nearest_in_range(&self, at: Xy, first: usize, count: usize) -> Option<usize> {
        found(get!(taut_proximity_nearest_in_range(
            self.0,
            at.into(),
            first,
            count
        )))
    }
}

/// A `taut_voronoi` of nearest points. Calls panic on an error.
pub struct Voronoi(Handle);

impl Drop for Voronoi {
    fn drop(&mut self) {
        // SAFETY: the handle is live and owned.
        unsafe { (functions().taut_voronoi_free)(self.0) }
    }
}

impl Voronoi {
    pub fn new<'a>(points: impl IntoIterator<Item = &'a Xy>) -> Self {
        let diagram = Voronoi(get!(taut_voronoi_new(0)).unwrap());
        for &point in points {
            call!(taut_voronoi_append(diagram.0, point.into())).unwrap();
        }
        diagram
    }

    pub fn locate(&self, at: Xy, prefix: usize) -> Option<usize> {
        found(get!(taut_voronoi_locate_in_prefix(
            self.0,
            at.into(),
            prefix
        )))
    }
}

//! The calls for routes. They have a table of their own, so that other rows can time version 0.1.

use std::ptr::null;

use super::{Handle, Map, Point, Result, message};
use crate::scenes::Xy;

/// A `taut_route_options`, of which only the radius is set here.
#[repr(C)]
struct RouteOptions {
    size: usize,
    radius: f64,
    rest: [u64; 14],
}

functions! {
    taut_route_options_init(*mut RouteOptions, usize) -> i32;
    taut_map_route(Handle, Point, Point, *const RouteOptions, *mut Xy, usize, *mut usize, *mut f64) -> i32;
    taut_map_route_lengths(Handle, Point, *const Xy, usize, *const RouteOptions, *mut f64) -> i32;
    taut_map_prepare(Handle, *const RouteOptions) -> i32;
}

impl RouteOptions {
    fn new(radius: f64) -> Self {
        let mut options = RouteOptions {
            size: 0,
            radius,
            rest: [0; 14],
        };
        call!(taut_route_options_init(
            &mut options,
            size_of::<RouteOptions>()
        ))
        .unwrap();
        RouteOptions { radius, ..options }
    }
}

impl Map {
    /// Writes the points of a disc's route to `buffer`, and gives its length.
    pub fn route(&self, ends: [Xy; 2], radius: f64, buffer: &mut [Xy]) -> f64 {
        let options = RouteOptions::new(radius);
        let ([from, to], room, points) = (ends.map(Point::from), buffer.len(), buffer.as_mut_ptr());
        get!(taut_map_route(
            self.0, from, to, &options, points, room, &mut 0
        ))
        .unwrap()
    }

    pub fn route_lengths(&self, from: Xy, to: &[Xy], out: &mut [f64]) {
        let (from, to, count, out) = (
            from.into(),
            to[..out.len()].as_ptr(),
            out.len(),
            out.as_mut_ptr(),
        );
        call!(taut_map_route_lengths(self.0, from, to, count, null(), out)).unwrap();
    }

    pub fn prepare_for(&self, radius: f64) -> Result<()> {
        call!(taut_map_prepare(self.0, &RouteOptions::new(radius)))
    }

    pub fn prepare(&self) -> Result<()> {
        call!(taut_map_prepare(self.0, null()))
    }
}

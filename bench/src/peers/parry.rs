//! parry2d-f64: a polyline in a tree of boxes.

use parry2d_f64::math::Vector;
use parry2d_f64::query::{PointQuery, Ray, RayCast};
use parry2d_f64::shape::Polyline;

use super::Peer;
use crate::report::Tolerance;
use crate::scenes::{Scene, Xy};

/// Its tests are in floating point, so now and then a ray passes through a wall.
pub const PARRY: Peer = Peer {
    name: "parry2d-f64",
    tolerance: Tolerance {
        rounding: 1e-6,
        outliers: 0.001,
    },
};

pub struct Walls(Polyline);

impl Walls {
    pub fn new(scene: &Scene) -> Self {
        let points = scene.points.iter().copied().map(Vector::from).collect();
        let edges = scene.edges.iter().map(|ends| ends.map(|end| end as u32));
        Walls(Polyline::new(points, Some(edges.collect())))
    }

    pub fn nearest(&self, at: Xy) -> f64 {
        self.0.distance_to_local_point(at.into(), false)
    }

    /// The distance to the first wall along a unit vector, or infinity if that is over `range`.
    pub fn shoot_within(&self, origin: Xy, direction: Xy, range: f64) -> f64 {
        let ray = Ray::new(origin.into(), direction.into());
        let time = self.0.cast_local_ray(&ray, range, false);
        time.unwrap_or(f64::INFINITY)
    }

    /// The distance to the first wall, or infinity.
    pub fn shoot(&self, origin: Xy, direction: Xy) -> f64 {
        let ray = Ray::new(origin.into(), direction.into());
        let time = self.0.cast_local_ray(&ray, f64::MAX, false);
        time.map_or(f64::INFINITY, |time| time * ray.dir.length())
    }
}

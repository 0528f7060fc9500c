//! Sight that takes notice of some layers only.

use super::query::validated_ray;
use super::sight::validated_range;
use super::{Hit, Map, ViewOptions};
use crate::error::Result;
use crate::geodesic::Stop;
use crate::geom::Point;
use crate::locate::Impact;
use crate::query::sight::Opaque;
use crate::topology::edge_of;
use crate::tree::filled;

impl Map {
    /// [`Map::shoot_within`] that passes whatever is on none of `layers`, at O(log² n) for each edge
    /// and vertex, and a vertex's degree. `range` may be infinity.
    ///
    /// A vertex is on the layers of its edges, and of the shapes that have a point there. Any other
    /// isolated vertex is on the layers 1.
    pub fn shoot_on(
        &self,
        layers: u32,
        origin: Point,
        direction: Point,
        range: f64,
    ) -> Result<Option<Hit>> {
        let (ray, range) = (validated_ray(origin, direction)?, validated_range(range)?);
        Ok(self.hit_within(Some(layers), ray, range))
    }

    /// [`Map::shoot_batch`] on some layers, as in [`Map::shoot_on`].
    pub fn shoot_batch_on(
        &self,
        layers: u32,
        origins: &[Point],
        directions: &[Point],
        threads: usize,
    ) -> Result<Vec<Option<Hit>>> {
        let (mut answers, rays) = (filled(origins.len(), None)?, [origins, directions]);
        self.shoot_into(Some(layers), rays, threads, &mut answers, |hit| hit)?;
        Ok(answers)
    }

    /// [`Map::scan`] on some layers, as in [`Map::shoot_on`].
    pub fn scan_on(
        &self,
        layers: u32,
        origin: Point,
        directions: &[Point],
        range: f64,
        threads: usize,
    ) -> Result<Vec<Option<Hit>>> {
        let (mut answers, beams) = (filled(directions.len(), None)?, (origin, directions, range));
        self.scan_into(Some(layers), beams, threads, &mut answers, |hit| hit)?;
        Ok(answers)
    }

    /// [`Map::line_of_sight`] among the edges on one of `layers`. Others cost as in [`Map::shoot_on`].
    pub fn line_of_sight_on(&self, layers: u32, from: Point, to: Point) -> Result<bool> {
        self.among(layers, |opaque| self.sees(opaque, None, from, to))
    }

    /// [`Map::visibility_with`] among the edges on one of `layers`. O(log² n) for each vertex in
    /// view, on any layer, and as much again for each edge that the line to it passes.
    pub fn visibility_on(
        &self,
        layers: u32,
        eye: Point,
        options: &ViewOptions,
        ring: &mut Vec<Point>,
    ) -> Result<()> {
        self.among(layers, |opaque| self.view(opaque, None, eye, options, ring))
    }

    /// [`Map::nearest_wall`] among the edges on one of `layers`. It reads the others that are nearer.
    pub fn nearest_wall_on(&self, layers: u32, at: Point) -> Result<Option<Hit>> {
        self.among(layers, |opaque| self.nearest(opaque, at))
    }

    fn among<T>(&self, layers: u32, query: impl FnOnce(Opaque) -> T) -> T {
        query(Opaque::Only(&|edge| {
            self.shapes.edge_layers(edge) & layers != 0
        }))
    }

    /// Whether a ray on some layers goes on from the first thing that it touches.
    pub(super) fn is_passed(&self, layers: u32, impact: Impact) -> bool {
        match impact {
            Impact::Nothing => false,
            Impact::Vertex(vertex) => !self.is_on(layers, Stop::Vertex(vertex)),
            Impact::Wall(half, _) => !self.is_on(layers, Stop::Edge(half)),
        }
    }

    pub(super) fn is_on(&self, layers: u32, stop: Stop) -> bool {
        let found = match stop {
            Stop::Edge(half) => self.shapes.edge_layers(edge_of(half)),
            Stop::Vertex(vertex) => self.shapes.vertex_layers(self.engine.topology(), vertex),
        };
        found & layers != 0
    }
}

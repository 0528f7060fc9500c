//! Shapes as healing leaves them.

use super::{Shape, ShapeKind};
use crate::error::Result;
use crate::geom::Point;

impl Shape {
    /// Every segment in order. A part of one point gives one of no length.
    pub(crate) fn lines(&self) -> impl Iterator<Item = [Point; 2]> {
        self.segments().map(|(_, ends)| ends)
    }

    /// The shape with a path for each of its [`Shape::lines`], which `extend` adds to a chain in turn.
    pub(crate) fn rerouted(
        &self,
        mut extend: impl FnMut(&mut Vec<Point>) -> Result<()>,
    ) -> Result<Shape> {
        let (mut shape, mut chain) = (Shape::empty(self.kind(), self.label), Vec::new());
        let is_open = usize::from(self.kind() != ShapeKind::Polygon);
        for part in self.parts() {
            for _ in 0..(part.len() - is_open).max(1) {
                extend(&mut chain)?;
            }
            shape.add_part(chain.drain(..))?;
        }
        Ok(shape)
    }
}

//! The circles round corners that a disc's centre runs on, and the tangents between them.

use super::clearance::Track;
use crate::geom::Point;
use crate::route::ends::rounding;
use crate::route::mesh::{Mesh, Vertex};
use crate::tree::Pair;

/// A circle with the way round it. An end of a route is one without size.
#[derive(Clone, Copy)]
pub(super) struct Circle {
    pub(super) centre: Point,
    /// The radius if it is passed on the left, and so counter-clockwise; otherwise its negative.
    pub(super) offset: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Tangent {
    pub(super) track: Track,
    /// The angle by which rounding may have turned it.
    pub(super) play: f64,
}

impl Circle {
    pub(super) fn end(centre: Point) -> Circle {
        Circle {
            centre,
            offset: 0.0,
        }
    }

    /// From the centre to where a tangent with this direction touches.
    #[inline(always)]
    pub(super) fn touch(self, direction: Point) -> Point {
        Point::new(self.offset * direction.y, -self.offset * direction.x)
    }

    /// The tangent to another circle, unless they overlap so that there is none.
    #[inline(always)]
    pub(super) fn tangent_to(self, other: Circle) -> Option<Tangent> {
        let (between, shift) = (other.centre.minus(self.centre), other.offset - self.offset);
        let (span, rounding) = (
            between.norm(),
            rounding([self.centre, other.centre, Point::new(shift, 0.0)]),
        );
        if span < shift.abs() - rounding {
            return None;
        }
        let length = ((span - shift).max(0.0) * (span + shift).max(0.0)).sqrt();
        let direction = Point::default()
            .advanced(length, between)
            .advanced(-shift, between.quarter_turned());
        let scale = 1.0 / (span * span.max(shift.abs()));
        let direction = match span > 0.0 {
            true => Point::new(direction.x * scale, direction.y * scale),
            false => Point::new(1.0, 0.0),
        };
        // Where the circles touch, moving one by d turns the tangent by about the root of d / radius.
        let lever = length + (rounding * shift.abs()).sqrt();
        Some(Tangent {
            track: Track {
                base: self.centre,
                start: self.touch(direction),
                direction,
                length,
            },
            play: (2.0 * rounding / lever).min(1.0),
        })
    }
}

impl Tangent {
    /// From a circle's centre to the disc's, with length 1.
    #[inline(always)]
    pub(super) fn normal(&self, circle: Circle) -> Point {
        let Point { x, y } = self.track.direction;
        if circle.offset > 0.0 {
            Point::new(y, -x)
        } else {
            Point::new(-y, x)
        }
    }
}

/// Whether a disc that touches a corner from this direction is clear of the corner's own walls.
#[inline(always)]
pub(super) fn fits(mesh: &Mesh, corner: Vertex, normal: Point, play: f64) -> bool {
    let node = &mesh[corner];
    let clears = |flank: Vertex| {
        let wall = mesh.point(flank).minus(node.point);
        wall.dot(normal) <= play * (wall.x.abs() + wall.y.abs())
    };
    clears(node.flanks[0]) & clears(node.flanks[1])
}

/// The middle of the directions from which a disc can touch a corner. They span at most a half turn.
#[derive(Clone, Copy)]
pub(super) struct Bisector(Point);

impl Bisector {
    pub(super) fn of(mesh: &Mesh, corner: Vertex) -> Bisector {
        let [first, last] = mesh[corner]
            .flanks
            .both(|flank| mesh.point(flank).minus(mesh.point(corner)).unit());
        // Both terms point that way. The first vanishes at the tip of a wall, the second on a flat corner.
        Bisector(
            first
                .minus(last)
                .quarter_turned()
                .minus(first.advanced(1.0, last))
                .unit(),
        )
    }

    /// The angle counter-clockwise to a direction of length 1.
    #[inline(always)]
    pub(super) fn angle_to(self, normal: Point) -> f64 {
        2.0 * arc_tangent(self.0.quarter_turned().dot(normal) / (1.0 + self.0.dot(normal)))
    }

    pub(super) fn faces(self, direction: Point) -> bool {
        self.0.dot(direction) >= 0.0
    }
}

/// For arguments up to about 1. Unlike the system's, it gives the same bits everywhere, as routes must.
#[inline]
fn arc_tangent(value: f64) -> f64 {
    // Two halvings of the angle bring the argument under 0.2, where twelve terms of the series are enough.
    let halved = |t: f64| t / (1.0 + (1.0 + t * t).sqrt());
    let small = halved(halved(value));
    let (square, mut sums) = (small * small, [0.0; 2]);
    for term in (0..6).rev() {
        sums[0] = sums[0] * (square * square) + 1.0 / f64::from(4 * term + 1);
        sums[1] = sums[1] * (square * square) + 1.0 / f64::from(4 * term + 3);
    }
    4.0 * small * (sums[0] - square * sums[1])
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_arc_tangent_agrees_with_the_systems() {
        for value in (-1100..=1100).map(|step| f64::from(step) / 1000.0) {
            let error = super::arc_tangent(value) - value.atan();
            assert!(error.abs() <= 4.0 * f64::EPSILON * value.abs(), "{value}");
        }
    }
}

//! A rotation and an offset.

use std::f64::consts::FRAC_PI_2;

use super::{Point, storable};
use crate::error::{Error, Result};

/// Where a shape stands: turned about a pivot, and then shifted. The default leaves it where it is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pose {
    /// Added after the turn.
    pub offset: Point,
    /// Counter-clockwise, in radians.
    pub yaw: f64,
    /// The point that it turns about, such as the hinge of a door.
    pub pivot: Point,
}

/// The cosine and the sine, with the same bits on every machine. A multiple of π/2 is taken as exact.
pub(crate) fn heading(yaw: f64) -> Result<Point> {
    if !yaw.is_finite() {
        return Err(Error::InvalidArgument(format!(
            "the yaw {yaw} is not finite"
        )));
    }
    let ((sin, cos), quarters) = (libm::sincos(yaw), (yaw / FRAC_PI_2).round());
    Ok(
        match quarters * FRAC_PI_2 == yaw && quarters.abs() <= 16.0 {
            true => Point::new(cos.round(), sin.round()).normalised(),
            false => storable(Point::new(cos, sin)),
        },
    )
}

impl Pose {
    /// Where it takes each point, to within rounding.
    pub(crate) fn motion(&self) -> Result<impl Fn(Point) -> Point> {
        let (offset, pivot) = (
            self.offset.validated("the offset")?,
            self.pivot.validated("the pivot")?,
        );
        let turn = heading(self.yaw)?;
        Ok(move |mut point: Point| {
            // Going to the pivot and back would round a point that does not turn.
            if turn != Point::new(1.0, 0.0) {
                let arm = point.minus(pivot);
                point.x = pivot.x + (turn.x * arm.x - turn.y * arm.y);
                point.y = pivot.y + (turn.y * arm.x + turn.x * arm.y);
            }
            storable(Point::new(point.x + offset.x, point.y + offset.y))
        })
    }
}

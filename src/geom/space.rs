//! Points of space, and their exact predicates.
//!
//! Space is swept in the order of z, then y, then x, as by a plane tilted so slightly that it holds
//! one point at a time. Within that plane, *right* is the x axis, turned slightly towards y. Then no
//! edge lies in the plane, and no triangle holds that direction.

use std::cmp::Ordering;

use super::{Point, Sign, orient};
use crate::error::Result;
use crate::work;

pub(crate) type Xyz = [f64; 3];

/// Refuses a point out of range, and normalises any other.
#[inline]
pub(crate) fn validated_xyz([x, y, z]: Xyz) -> Result<Xyz> {
    let front = Point::new(x, y).validated("the point with (x, y) =")?;
    let back = Point::new(y, z).validated("the point with (y, z) =")?;
    Ok([front.x, front.y, back.y])
}

/// The order in which the sweep meets validated points.
#[inline]
pub(crate) fn sweep_order(a: &Xyz, b: &Xyz) -> Ordering {
    let by = |axis: usize| a[axis].total_cmp(&b[axis]);
    by(2).then_with(|| by(1)).then_with(|| by(0))
}

/// The sign of `(b - a) × (c - a) · (d - a)`.
#[inline]
pub(crate) fn orient_in_space(a: Xyz, b: Xyz, c: Xyz, d: Xyz) -> Sign {
    work::tick();
    let at = |[x, y, z]: Xyz| robust::Coord3D { x, y, z };
    let negated = robust::orient3d(at(a), at(b), at(c), at(d));
    Sign::from(negated < 0.0) - Sign::from(negated > 0.0)
}

/// 1 if the normal `(b - a) × (c - a)` points right, -1 if left, and 0 only for points in line.
///
/// If the sweep meets `a` before `b`, this also tells whether `c` is above or below their line, as
/// seen within the sweep plane through `c`.
#[inline]
pub(crate) fn lean(a: Xyz, b: Xyz, c: Xyz) -> Sign {
    let seen = |first: usize, second: usize| {
        let flat = |point: Xyz| Point::new(point[first], point[second]);
        orient(flat(a), flat(b), flat(c))
    };
    match seen(1, 2) {
        0 => match seen(2, 0) {
            0 => seen(1, 0),
            sign => sign,
        },
        sign => sign,
    }
}

//! What a ray touches first among the items of a leaf.

use super::item::Item;
use crate::geom::{Contact, Line, Point, Ray, orient};
use crate::tree::Pair;
use crate::work;

/// The first contact of a ray with some items, or `best` if that is no later. No coordinate of an
/// item differs from the origin's by more than `reach`.
#[inline]
pub(super) fn nearest_contact<'a>(
    items: &'a [Item],
    ray: &Ray,
    reach: f64,
    mut best: Option<(&'a Item, Contact)>,
) -> Option<(&'a Item, Contact)> {
    // First, without branches, leave out what is certainly to one side.
    let (origin, direction) = (ray.origin, ray.direction());
    let error = 4.0 * f64::EPSILON * reach * (direction.x.abs() + direction.y.abs());
    let mut straddling = 0u64;
    for item in items.iter().rev() {
        work::tick();
        let [a, b] = [item.low, item.high]
            .both(|end| direction.x * (end.y - origin.y) - direction.y * (end.x - origin.x));
        let (least, most) = (if a < b { a } else { b }, if a > b { a } else { b });
        straddling = straddling << 1 | u64::from((least <= error) & (most >= -error));
    }
    while straddling != 0 {
        let item = &items[straddling.trailing_zeros() as usize];
        straddling &= straddling - 1;
        if let Some(contact) = contact(item, ray)
            && best.is_none_or(|(_, other)| contact.is_before(other, ray))
        {
            best = Some((item, contact));
        }
    }
    best
}

#[inline]
fn contact(item: &Item, ray: &Ray) -> Option<Contact> {
    let (low, high) = (item.low, item.high);
    let (low_side, high_side) = (ray.side(low), ray.side(high));
    if low_side * high_side < 0 {
        let ends = [low, high];
        let (right, left) = (
            ends[usize::from(low_side > 0)],
            ends[usize::from(low_side < 0)],
        );
        return (orient(right, left, ray.origin) > 0).then_some(Contact::Segment { right, left });
    }
    let ahead = |end: Point, side| {
        (side == 0 && ray.passes_first(ray.origin, end)).then_some(Contact::Point(end))
    };
    let (low, high) = (ahead(low, low_side), ahead(high, high_side));
    if ray.ascends() {
        low.or(high)
    } else {
        high.or(low)
    }
}

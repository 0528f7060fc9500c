//! Shooting a ray through the grid.

use super::item::Item;
use super::lattice::Square;
use super::{Cell, Grid};
use crate::geom::{Contact, Line, Point, Ray, orient};
use crate::topology::Topology;
use crate::work;

/// The cells and items that a ray may visit before the guaranteed search is the quicker.
const BUDGET: usize = 600;

/// The first thing that a ray touches.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Impact {
    Nothing,
    Vertex(u32),
    /// The inside of this half-edge, from its left, and the half-edge's points.
    Wall(u32, [Point; 2]),
}

/// The first contact of a ray with some items, or `best` if that is no later.
#[inline]
pub(super) fn nearest_contact<'a>(
    items: &'a [Item],
    ray: &Ray,
    mut best: Option<(&'a Item, Contact)>,
) -> Option<(&'a Item, Contact)> {
    let mut straddling = 0u64;
    for (index, item) in items.iter().enumerate() {
        work::tick();
        straddling |= u64::from(ray.may_meet(item.low, item.high)) << index;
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
    let ahead = |end: Point| {
        ray.passes_first(ray.origin, end)
            .then_some(Contact::Point(end))
    };
    let crossing = |right: Point, left: Point| {
        (orient(right, left, ray.origin) > 0).then_some(Contact::Segment { right, left })
    };
    match (ray.side(low), ray.side(high)) {
        (-1, 1) => crossing(low, high),
        (1, -1) => crossing(high, low),
        (0, 0) if ray.ascends() => ahead(low).or_else(|| ahead(high)),
        (0, 0) => ahead(high).or_else(|| ahead(low)),
        (0, _) => ahead(low),
        (_, 0) => ahead(high),
        _ => None,
    }
}

impl Grid {
    /// What a ray hits, unless the grid declines.
    #[inline]
    pub(crate) fn cast(&self, topology: &Topology, ray: &Ray) -> Option<Impact> {
        let lattice = self.usable_lattice()?;
        let (origin, direction) = (lattice.local(ray.origin), ray.direction());
        let root = self.root_square;
        let mut time = 0.0;
        if !root.bounds().contains(origin) {
            Square::WHOLE.bounds().contains(origin).then_some(())?;
            let [enters, leaves] = root.bounds().clip(origin, direction);
            time = enters.max(0.0);
            if time > leaves {
                return Some(Impact::Nothing);
            }
        }
        let mut at = root.nearest(origin.advanced(time, direction));
        let (forward, pace) = (
            [direction.x >= 0.0, direction.y >= 0.0],
            [1.0 / direction.x.abs(), 1.0 / direction.y.abs()],
        );

        // The cells round the current one, by half the bits of their size.
        let mut ancestors = [Cell::VOID; Square::WHOLE.bits as usize / 2 + 1];
        ancestors[root.bits as usize / 2] = self.root;
        let (mut bits, mut spent) = (root.bits, 0);
        let (mut best, mut best_time) = (None, f64::INFINITY);
        while bits <= root.bits {
            let mut cell = ancestors[bits as usize / 2];
            while let Cell::Node(node) = cell {
                ancestors[bits as usize / 2] = cell;
                bits -= 2;
                cell = self.nodes[node].0[Square {
                    x: at[0],
                    y: at[1],
                    bits,
                }
                .index()];
            }
            work::tick();
            spent += 2;
            match cell {
                Cell::Empty { .. } if spent < BUDGET => {}
                Cell::Leaf(leaf) if spent < BUDGET => {
                    let items = self.leaves.items(leaf);
                    spent += items.len();
                    best = nearest_contact(items, ray, best);
                    best_time = best.map_or(f64::INFINITY, |(_, contact)| {
                        lattice.scaled(ray.time_to(contact))
                    });
                }
                _ => return None,
            }

            let square = Square::around(at[0], at[1], bits);
            let gates = [
                square.x + (i64::from(forward[0]) << bits),
                square.y + (i64::from(forward[1]) << bits),
            ];
            let times = [
                (gates[0] as f64 - origin.x).abs() * pace[0],
                (gates[1] as f64 - origin.y).abs() * pace[1],
            ];
            // A ray that runs along a gate has the time NaN for it, and never passes it.
            let axis = usize::from(times[1] < times[0] || times[0].is_nan());
            if best_time <= times[axis] {
                break;
            }
            let [x, y] = square.nearest(origin.advanced(times[axis], direction));
            let onward = |axis: usize, rounded: i64| {
                if forward[axis] {
                    rounded.max(at[axis])
                } else {
                    rounded.min(at[axis])
                }
            };
            let beyond = gates[axis] - i64::from(!forward[axis]);
            let next = if axis == 0 {
                [beyond, onward(1, y)]
            } else {
                [onward(0, x), beyond]
            };
            // The smallest cell that holds both points.
            bits = ((next[0] ^ at[0]) | (next[1] ^ at[1]))
                .cast_unsigned()
                .ilog2()
                / 2
                * 2
                + 2;
            at = next;
        }
        Some(match best {
            None => Impact::Nothing,
            Some((item, Contact::Point(point))) => {
                Impact::Vertex(item.end(point == { item.high }, topology))
            }
            Some((item, Contact::Segment { right, left })) => {
                let mark = if right == { item.low } {
                    item.mark
                } else {
                    item.mark.twin()
                };
                Impact::Wall(mark.half(topology), [right, left])
            }
        })
    }
}

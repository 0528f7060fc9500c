//! Locating a point in the grid.

use super::cast::nearest_contact;
use super::item::{Item, Mark};
use super::lattice::{Lattice, MARGIN, Square};
use super::{Cell, Grid};
use crate::geom::{Contact, Point, Ray, orient, vertical_order};
use crate::topology::Topology;
use crate::work;

/// Where a point is among the walls and vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Whereabouts {
    Vertex(u32),
    /// Inside this half-edge's wall.
    Wall(u32),
    /// In the face on the left of this half-edge.
    FaceOf(u32),
}

/// What a leaf says of a point.
enum Finding<'a> {
    On(&'a Item),
    Beside(Mark),
}

impl Grid {
    /// Where a point is, unless the grid declines.
    #[inline]
    pub(crate) fn find(&self, topology: &Topology, point: Point) -> Option<Whereabouts> {
        let lattice = self.usable_lattice()?;
        let local = lattice.local(point);
        if !self.root_square.bounds().contains(local) {
            // Half-edge 0 is the frame's.
            return Some(Whereabouts::FaceOf(0));
        }
        Some(
            match self.find_below(lattice, self.root, self.root_square, local, point)? {
                Finding::Beside(witness) => Whereabouts::FaceOf(witness.half(topology)),
                Finding::On(item) if point == { item.low } => {
                    Whereabouts::Vertex(item.end(false, topology))
                }
                Finding::On(item) if point == { item.high } => {
                    Whereabouts::Vertex(item.end(true, topology))
                }
                Finding::On(item) => Whereabouts::Wall(item.mark.half(topology)),
            },
        )
    }

    /// Something on the boundary of the face at a lattice point that is on nothing.
    pub(super) fn witness(
        &self,
        lattice: &Lattice,
        cell: Cell,
        square: Square,
        local: Point,
    ) -> Option<Mark> {
        match self.find_below(lattice, cell, square, local, lattice.world(local))? {
            Finding::Beside(witness) => Some(witness),
            Finding::On(_) => None,
        }
    }

    /// The undivided cell at a lattice point, and its size in bits.
    #[inline(always)]
    fn descend(&self, mut cell: Cell, mut bits: u32, [x, y]: [i64; 2]) -> (Cell, u32) {
        while let Cell::Node(node) = cell {
            work::tick();
            bits -= 2;
            cell = self.nodes[node].0[Square { x, y, bits }.index()];
        }
        (cell, bits)
    }

    #[inline(always)]
    fn find_below(
        &self,
        lattice: &Lattice,
        cell: Cell,
        square: Square,
        local: Point,
        point: Point,
    ) -> Option<Finding<'_>> {
        let [x, y] = square.nearest(local);
        match self.descend(cell, square.bits, [x, y]) {
            (Cell::Empty { witness, .. }, _) if witness != Mark::NONE => {
                Some(Finding::Beside(witness))
            }
            (Cell::Leaf(leaf), bits) => find_among(
                self.leaves.items(leaf),
                lattice,
                Square::around(x, y, bits),
                point,
            ),
            _ => None,
        }
    }
}

/// Only what is met inside the square counts, since walls outside it are not listed.
fn find_among<'a>(
    items: &'a [Item],
    lattice: &Lattice,
    square: Square,
    point: Point,
) -> Option<Finding<'a>> {
    let mut passing = 0u64;
    for (index, item) in items.iter().enumerate() {
        work::tick();
        passing |= u64::from((item.low.x <= point.x) & (point.x <= item.high.x)) << index;
    }
    // The nearest walls below and above the point.
    let mut nearest: [Option<&Item>; 2] = [None; 2];
    while passing != 0 {
        let item = &items[passing.trailing_zeros() as usize];
        passing &= passing - 1;
        let (low, high) = (item.low, item.high);
        if point.precedes(low) || high.precedes(point) {
            continue;
        }
        let is_above = match orient(low, high, point) {
            0 => return Some(Finding::On(item)),
            side => side < 0,
        };
        let best = &mut nearest[usize::from(is_above)];
        if best.is_none_or(|best| {
            vertical_order([low, high], [best.low, best.high]).is_lt() == is_above
        }) {
            *best = Some(item);
        }
    }
    let bounds = square.bounds();
    let [floor, roof] =
        [bounds.low, bounds.high].map(|corner| Point::new(point.x, lattice.world(corner).y));
    match nearest {
        [Some(below), _] if orient(below.low, below.high, floor) <= 0 => {
            Some(Finding::Beside(below.mark))
        }
        [_, Some(above)] if orient(above.low, above.high, roof) >= 0 => {
            Some(Finding::Beside(above.mark.twin()))
        }
        _ => look_around(items, lattice, square, point).map(Finding::Beside),
    }
}

/// Aims at the middle of a wall's way through the square, and takes the first wall met.
fn look_around(items: &[Item], lattice: &Lattice, square: Square, point: Point) -> Option<Mark> {
    let bounds = square.bounds().widened(MARGIN / 2.0);
    let mut walls = items
        .iter()
        .filter(|item| !item.mark.is_vertex())
        .peekable();
    if walls.peek().is_none() {
        return Some(items[0].mark);
    }
    walls.take(4).find_map(|wall| {
        let [low, high] = lattice.trace(wall).0;
        let [enters, leaves] = bounds.clip(low, high.minus(low));
        let middle = low.advanced((enters.max(0.0) + leaves.min(1.0)) / 2.0, high.minus(low));
        let ray = Ray::through(
            point,
            Some(lattice.world(middle)).filter(|&aim| bounds.contains(middle) && aim != point)?,
        );
        let (item, contact @ Contact::Segment { right, .. }) = nearest_contact(items, &ray, None)?
        else {
            return None;
        };
        let met = lattice.local(point.advanced(ray.time_to(contact), ray.direction()));
        bounds.widened(MARGIN / 4.0).contains(met).then(|| {
            if right == { item.low } {
                item.mark
            } else {
                item.mark.twin()
            }
        })
    })
}

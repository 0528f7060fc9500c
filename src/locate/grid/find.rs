//! Locating a point in the grid.

use super::contact::nearest_contact;
use super::item::{Item, Mark};
use super::lattice::{Lattice, MARGIN, Square};
use super::{Cell, Grid};
use crate::geom::{Contact, Point, Ray, cross_value, orient, vertical_order};
use crate::topology::Topology;
use crate::tree::{Pair, prefetch};
use crate::work;

/// The points that a batch takes down the grid together.
pub(crate) const GROUP: usize = 64;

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
pub(super) enum Finding<'a> {
    On(&'a Item),
    Beside(Mark),
}

impl Grid {
    /// Where a point is, unless the grid declines.
    #[inline]
    pub(crate) fn find(&self, topology: &Topology, point: Point) -> Option<Whereabouts> {
        let lattice = self.usable_lattice()?;
        let local = lattice.local(point);
        let at = self.root_square.nearest(local);
        let (cell, bits) = self.descend(self.top(local), self.root_square.bits, at);
        Some(
            self.find_in(lattice, cell, Square::around(at[0], at[1], bits), point)?
                .whereabouts(topology, point),
        )
    }

    /// [`Grid::find`] for up to a [`GROUP`] of points. They go down a level at a time, without
    /// branches, so that their waits for memory overlap.
    #[inline]
    pub(crate) fn find_group(
        &self,
        topology: &Topology,
        points: &[Point],
    ) -> [Option<Whereabouts>; GROUP] {
        let mut found = [None; GROUP];
        let Some(lattice) = self.usable_lattice() else {
            return found;
        };
        let (mut cells, mut squares) = ([Cell::VOID; GROUP], [self.root_square; GROUP]);
        // The points whose cell is still divided.
        let (mut divided, mut count) = ([0; GROUP], 0);
        for (index, &point) in points.iter().enumerate() {
            let local = lattice.local(point);
            [squares[index].x, squares[index].y] = self.root_square.nearest(local);
            cells[index] = self.top(local);
            divided[count % GROUP] = index;
            count += usize::from(matches!(cells[index], Cell::Node { .. }));
        }
        while count > 0 {
            for place in 0..std::mem::take(&mut count) {
                let index = divided[place % GROUP] % GROUP;
                if let Cell::Node { node, .. } = cells[index] {
                    squares[index].bits -= 2;
                    cells[index] = self.nodes[node].0[squares[index].index()];
                }
                divided[count % GROUP] = index;
                count += usize::from(matches!(cells[index], Cell::Node { .. }));
            }
        }
        // Most end in an empty cell whose witness is a wall.
        let (mut others, mut count) = (divided, 0);
        for index in 0..points.len() {
            let witness = if let Cell::Empty { witness, .. } = cells[index] {
                witness
            } else {
                Mark::NONE
            };
            found[index] = Some(Whereabouts::FaceOf(witness.bits()));
            others[count % GROUP] = index;
            count += usize::from(witness.is_vertex());
        }
        for &index in &others[..count] {
            if let Cell::Leaf { leaf, .. } = cells[index] {
                prefetch(self.leaves.items(leaf));
            }
        }
        for &index in &others[..count] {
            let (Square { x, y, bits }, point) = (squares[index], points[index]);
            let finding = self.find_in(lattice, cells[index], Square::around(x, y, bits), point);
            found[index] = finding.map(|finding| finding.whereabouts(topology, point));
        }
        found
    }

    /// Whether it is sure that no wall comes within `reach` of a point, along either axis.
    #[inline]
    pub(crate) fn is_clear(&self, point: Point, reach: f64) -> bool {
        let is_listed = |lattice: &&Lattice| lattice.scaled(reach) <= MARGIN / 4.0;
        let Some(lattice) = self.usable_lattice().filter(is_listed) else {
            return false;
        };
        let local = lattice.local(point);
        let at = self.root_square.nearest(local);
        // Twice the reach covers the rounding of these tests.
        let is_near = |&Item { low, high, .. }: &Item| {
            let gaps = [
                low.x - point.x,
                point.x - high.x,
                low.y.min(high.y) - point.y,
                point.y - low.y.max(high.y),
            ];
            let length = high.x - low.x + (high.y - low.y).abs();
            gaps.iter().all(|&gap| gap <= 2.0 * reach)
                && cross_value(low, high, low, point).abs() <= 2.0 * reach * length
        };
        match self.descend(self.top(local), self.root_square.bits, at).0 {
            Cell::Leaf { leaf, .. } => !self.leaves.items(leaf).iter().any(is_near),
            cell => cell.is_empty(),
        }
    }

    /// The root, or for a point outside it an empty cell beside the frame's half-edge 0.
    #[inline(always)]
    fn top(&self, local: Point) -> Cell {
        if self.root_square.bounds().contains(local) {
            self.root
        } else {
            Cell::Empty {
                witness: Mark::wall(0),
                source: 0,
            }
        }
    }

    /// The undivided cell at a lattice point, and its size in bits.
    #[inline(always)]
    pub(super) fn descend(&self, mut cell: Cell, mut bits: u32, [x, y]: [i64; 2]) -> (Cell, u32) {
        while let Cell::Node { node, .. } = cell {
            work::tick();
            bits -= 2;
            cell = self.nodes[node].0[Square { x, y, bits }.index()];
        }
        (cell, bits)
    }

    #[inline(always)]
    pub(super) fn find_in(
        &self,
        lattice: &Lattice,
        cell: Cell,
        square: Square,
        point: Point,
    ) -> Option<Finding<'_>> {
        match cell {
            Cell::Empty { witness, .. } if witness != Mark::NONE => Some(Finding::Beside(witness)),
            Cell::Leaf { leaf, .. } => find_among(self.leaves.items(leaf), lattice, square, point),
            _ => None,
        }
    }
}

impl Finding<'_> {
    #[inline(always)]
    fn whereabouts(self, topology: &Topology, point: Point) -> Whereabouts {
        match self {
            Finding::Beside(witness) => Whereabouts::FaceOf(witness.half(topology)),
            Finding::On(item) if point == { item.low } => {
                Whereabouts::Vertex(item.end(false, topology))
            }
            Finding::On(item) if point == { item.high } => {
                Whereabouts::Vertex(item.end(true, topology))
            }
            Finding::On(item) => Whereabouts::Wall(item.mark.half(topology)),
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
        [bounds.low, bounds.high].both(|corner| Point::new(point.x, lattice.world(corner).y));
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
        let (item, contact @ Contact::Segment { right, .. }) =
            nearest_contact(items, &ray, lattice.reach(), None)?
        else {
            return None;
        };
        let met = lattice.local(point.advanced(ray.time_to(contact), ray.direction()));
        bounds
            .widened(MARGIN / 4.0)
            .contains(met)
            .then(|| item.half_from(right))
    })
}

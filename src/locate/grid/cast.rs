//! Shooting rays through the grid.

use super::contact::nearest_contact;
use super::item::Item;
use super::lattice::{Lattice, Square};
use super::{Cell, Grid};
use crate::geom::{Contact, Point, Ray};
use crate::topology::Topology;
use crate::tree::prefetch;
use crate::work;

/// The cells and items that a ray may visit before the guaranteed search is the quicker.
const BUDGET: u32 = 600;
/// The rays that a batch has under way at once.
const FLIGHTS: usize = 8;

/// The first thing that a ray touches.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Impact {
    Nothing,
    Vertex(u32),
    /// The inside of this half-edge, from its left, and the half-edge's points.
    Wall(u32, [Point; 2]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    /// It has asked for memory, and would rather go on later.
    Waiting,
    Landed,
    Declined,
}

/// A ray on its way from cell to cell.
struct Flight<'a> {
    ray: Ray,
    /// In the lattice, and the time that it takes to advance by 1 along each axis.
    origin: Point,
    pace: [f64; 2],
    /// The current cell, a lattice point in it, and its size.
    cell: Cell,
    at: [i64; 2],
    bits: u32,
    /// The nodes round it, by half the bits of their size.
    ancestors: [u32; Square::WHOLE.bits as usize / 2 + 1],
    spent: u32,
    best: Option<(&'a Item, Contact)>,
    best_time: f64,
}

impl Grid {
    /// What a ray hits, unless the grid declines.
    #[inline]
    pub(crate) fn cast(&self, topology: &Topology, ray: &Ray) -> Option<Impact> {
        self.cast_until(topology, ray, f64::INFINITY)
    }

    /// The same for a ray that ends at `time`. An impact later than that may not be the first.
    #[inline]
    pub(crate) fn cast_until(&self, topology: &Topology, ray: &Ray, time: f64) -> Option<Impact> {
        let lattice = self.usable_lattice()?;
        let mut flight = self.launch(lattice, *ray);
        flight.best_time = flight.best_time.min(lattice.scaled(time));
        (self.fly::<false>(lattice, &mut flight) == Progress::Landed)
            .then(|| flight.impact(topology))
    }

    /// Casts rays in any order, several at a time so that their waits for memory overlap.
    pub(crate) fn cast_all(
        &self,
        topology: &Topology,
        count: usize,
        ray: impl Fn(usize) -> Ray,
        mut land: impl FnMut(usize, Option<Impact>),
    ) {
        let Some(lattice) = self.usable_lattice().filter(|_| self.is_large()) else {
            return (0..count).for_each(|index| land(index, self.cast(topology, &ray(index))));
        };
        let mut queue = (0..count).map(|index| (index, self.launch(lattice, ray(index))));
        let mut flights: [_; FLIGHTS] = std::array::from_fn(|_| queue.next());
        while flights.iter().any(Option::is_some) {
            for slot in &mut flights {
                while let Some((index, flight)) = slot {
                    match self.fly::<true>(lattice, flight) {
                        Progress::Waiting => break,
                        progress => land(
                            *index,
                            (progress == Progress::Landed).then(|| flight.impact(topology)),
                        ),
                    }
                    *slot = queue.next();
                }
            }
        }
    }

    #[inline(always)]
    fn launch(&self, lattice: &Lattice, ray: Ray) -> Flight<'_> {
        let (origin, direction, root) =
            (lattice.local(ray.origin), ray.direction(), self.root_square);
        let (mut cell, mut time, mut best_time) = (self.root, 0.0, f64::INFINITY);
        if !root.bounds().contains(origin) {
            let [enters, leaves] = root.bounds().clip(origin, direction);
            time = enters.max(0.0);
            if !Square::WHOLE.bounds().contains(origin) {
                cell = Cell::Crowded(0);
            } else if time > leaves {
                (cell, best_time) = (Cell::VOID, f64::NEG_INFINITY);
            }
        }
        Flight {
            ray,
            origin,
            pace: [1.0 / direction.x.abs(), 1.0 / direction.y.abs()],
            cell,
            at: root.nearest(origin.advanced(time, direction)),
            bits: root.bits,
            ancestors: Default::default(),
            spent: 0,
            best: None,
            best_time,
        }
    }

    /// Flies on to the end or, if it `WAITS`, to the next leaf or small node.
    #[inline(always)]
    fn fly<'a, const WAITS: bool>(
        &'a self,
        lattice: &Lattice,
        flight: &mut Flight<'a>,
    ) -> Progress {
        let (origin, direction, pace) = (flight.origin, flight.ray.direction(), flight.pace);
        let backward = [direction.x < 0.0, direction.y < 0.0];
        let Flight {
            mut cell,
            mut at,
            mut bits,
            ..
        } = *flight;
        loop {
            work::tick();
            if let Cell::Node(node) = cell {
                flight.ancestors[bits as usize / 2] = node;
            } else {
                flight.spent += 2;
                match cell {
                    _ if flight.spent > BUDGET => return Progress::Declined,
                    Cell::Empty { .. } => {}
                    Cell::Leaf(leaf) => flight.visit(self.leaves.items(leaf), lattice),
                    _ => return Progress::Declined,
                }
                let square = Square::around(at[0], at[1], bits);
                let gates = [
                    square.x + (i64::from(!backward[0]) << bits),
                    square.y + (i64::from(!backward[1]) << bits),
                ];
                // No distance is quite 0, so an axis without motion has an infinite time and never NaN.
                let times = [
                    ((gates[0] as f64 - origin.x).abs() + f64::MIN_POSITIVE) * pace[0],
                    ((gates[1] as f64 - origin.y).abs() + f64::MIN_POSITIVE) * pace[1],
                ];
                let sideways = times[0] <= times[1];
                let time = if times[0] < times[1] {
                    times[0]
                } else {
                    times[1]
                };
                if flight.best_time <= time {
                    return Progress::Landed;
                }
                // On the other axis it stays in the square, and rounding never takes it back.
                let rounded = origin.advanced(time, direction);
                let onward = |axis: usize, rounded: f64, passes: bool| {
                    let last = gates[axis] - i64::from(!backward[axis]);
                    let within = (rounded as i64)
                        .max(last.min(at[axis]))
                        .min(last.max(at[axis]));
                    std::hint::select_unpredictable(
                        passes,
                        gates[axis] - i64::from(backward[axis]),
                        within,
                    )
                };
                let next = [
                    onward(0, rounded.x, sideways),
                    onward(1, rounded.y, !sideways),
                ];
                // The smallest node that holds both points.
                bits = ((next[0] ^ at[0]) | (next[1] ^ at[1]) | 1)
                    .cast_unsigned()
                    .ilog2()
                    / 2
                    * 2
                    + 2;
                at = next;
                if bits > self.root_square.bits {
                    return Progress::Landed;
                }
            }
            let node = flight.ancestors[bits as usize / 2];
            bits -= 2;
            cell = self.nodes[node].0[Square {
                x: at[0],
                y: at[1],
                bits,
            }
            .index()];
            if WAITS {
                match cell {
                    Cell::Leaf(leaf) => prefetch(self.leaves.items(leaf)),
                    Cell::Node(node) if bits + 8 <= self.root_square.bits => {
                        prefetch(&self.nodes[node].0)
                    }
                    _ => continue,
                }
                (flight.cell, flight.at, flight.bits) = (cell, at, bits);
                return Progress::Waiting;
            }
        }
    }
}

impl<'a> Flight<'a> {
    #[inline(always)]
    fn visit(&mut self, items: &'a [Item], lattice: &Lattice) {
        self.spent += items.len() as u32;
        self.best = nearest_contact(items, &self.ray, lattice.reach(), self.best);
        if let Some((_, contact)) = self.best {
            self.best_time = self
                .best_time
                .min(lattice.scaled(self.ray.time_to(contact)));
        }
    }

    #[inline(always)]
    fn impact(&self, topology: &Topology) -> Impact {
        match self.best {
            None => Impact::Nothing,
            Some((item, Contact::Point(point))) => {
                Impact::Vertex(item.end(point == { item.high }, topology))
            }
            Some((item, Contact::Segment { right, left })) => {
                Impact::Wall(item.half_from(right).half(topology), [right, left])
            }
        }
    }
}

//! Shooting rays through the grid.

use std::hint::select_unpredictable;

use super::contact::nearest_contact;
use super::item::Item;
use super::lattice::{Lattice, Square};
use super::leaves::Leaf;
use super::stencil::Stencil;
use super::{Cell, Grid};
use crate::geom::{Contact, Point, Ray};
use crate::topology::Topology;
use crate::tree::{NONE, Pair, prefetch};
use crate::work;

/// The cells and items that a ray may visit before the guaranteed search is the quicker.
const BUDGET: u32 = 400;
/// The rays that a batch has under way at once.
const FLIGHTS: usize = 8;
const MOST_FRAMES: usize = Square::WHOLE.bits as usize / 2 + 1;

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

/// A cell in the mirrored lattice, with the parts that the ray has yet to visit.
#[derive(Clone, Copy, Default)]
struct Frame {
    corner: [i64; 2],
    /// That of the cell's centre, in sides of a part.
    offset: f64,
    node: u32,
    parts: u16,
    /// The size of a part.
    bits: u8,
}

/// A ray on its way through the cells that hold something, nearest first.
struct Flight<'a> {
    ray: Ray,
    stencil: Stencil,
    /// In the mirrored lattice: the origin, the direction, and its coordinates scaled to a sum of 1.
    origin: Point,
    direction: Point,
    slope: Point,
    /// The corners of the box that the rest of the search keeps to.
    start: [i64; 2],
    end: [i64; 2],
    frames: [Frame; MOST_FRAMES],
    depth: usize,
    /// A leaf that has been asked for from memory.
    awaited: Option<Leaf>,
    spent: u32,
    best: Option<(&'a Item, Contact)>,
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
        if time.is_finite() {
            flight.stop_at(time, lattice);
        }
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

    /// Sets a flight off from above the root.
    #[inline(always)]
    fn launch(&self, lattice: &Lattice, ray: Ray) -> Flight<'_> {
        let (local, direction, root) =
            (lattice.local(ray.origin), ray.direction(), self.root_square);
        let backward = [direction.x < 0.0, direction.y < 0.0];
        let mirror = |axis: usize, at: f64| {
            select_unpredictable(backward[axis], Square::WHOLE.side() - at, at)
        };
        let (origin, direction) = (
            Point::new(mirror(0, local.x), mirror(1, local.y)),
            Point::new(direction.x.abs(), direction.y.abs()),
        );
        let scale = 1.0 / (direction.x + direction.y);
        let slope = Point::new(direction.x * scale, direction.y * scale);
        let centre = root.bounds().centre();
        let centre = Point::new(mirror(0, centre.x), mirror(1, centre.y));
        let to_centre = centre.minus(origin);
        let mut frames = [Frame::default(); MOST_FRAMES];
        frames[0] = Frame {
            corner: [centre.x, centre.y].both(|at| (at - root.side() / 2.0) as i64),
            offset: ((slope.x * to_centre.y - slope.y * to_centre.x) / root.side())
                .clamp(-0.9, 0.9)
                - part_offset(slope, 0),
            node: NONE,
            parts: 1,
            bits: root.bits as u8,
        };
        Flight {
            ray,
            stencil: Stencil::new(slope.x, backward),
            origin,
            direction,
            slope,
            start: [origin.x as i64, origin.y as i64],
            end: [i64::MAX; 2],
            frames,
            depth: 0,
            awaited: None,
            spent: if Square::WHOLE.bounds().contains(local) {
                0
            } else {
                BUDGET
            },
            best: None,
        }
    }

    /// Flies on to the end or, if it `WAITS`, to the next leaf or small node.
    #[inline(always)]
    fn fly<'a, const WAITS: bool>(
        &'a self,
        lattice: &Lattice,
        flight: &mut Flight<'a>,
    ) -> Progress {
        if WAITS && let Some(leaf) = flight.awaited.take() {
            flight.visit(self.leaves.items(leaf), lattice);
        }
        let (mut depth, mut frame) = (flight.depth, flight.frames[flight.depth]);
        loop {
            if frame.parts == 0 {
                let Some(above) = depth.checked_sub(1) else {
                    return Progress::Landed;
                };
                (depth, frame) = (above, flight.frames[above]);
            }
            work::tick();
            flight.spent += 2;
            if flight.spent > BUDGET {
                return Progress::Declined;
            }
            let part = frame.parts.trailing_zeros() as usize % 16;
            frame.parts &= frame.parts - 1;
            let corner = [
                frame.corner[0] + ((part as i64 % 4) << frame.bits),
                frame.corner[1] + ((part as i64 / 4) << frame.bits),
            ];
            if (corner[0] > flight.end[0]) | (corner[1] > flight.end[1]) {
                continue;
            }
            let cell = if frame.node == NONE {
                self.root
            } else {
                self.nodes[frame.node].0[(part ^ flight.stencil.flip) % 16]
            };
            let offset = 4.0 * (frame.offset + part_offset(flight.slope, part));
            let (Cell::Node { occupied, .. } | Cell::Leaf { occupied, .. }) = cell else {
                if cell.is_empty() {
                    continue;
                } else {
                    return Progress::Declined;
                }
            };
            let behind = [0, 1].both(|axis| {
                (((flight.start[axis] - corner[axis]) << 2) >> frame.bits).clamp(0, 4)
            });
            let ahead =
                ((((0xf << behind[0]) & 0xf) * 0x1111) & (0xffff << (4 * behind[1]))) as u16;
            let parts = flight.stencil.parts(occupied, offset) & ahead;
            match cell {
                _ if parts == 0 => continue,
                Cell::Node { node, .. } => {
                    // A frame with nothing left is not come back to.
                    flight.frames[depth] = frame;
                    depth += usize::from(frame.parts != 0);
                    frame = Frame {
                        corner,
                        offset,
                        node,
                        parts,
                        bits: frame.bits - 2,
                    };
                    if !WAITS || u32::from(frame.bits) + 10 > self.root_square.bits {
                        continue;
                    }
                    prefetch(&self.nodes[node].0);
                }
                Cell::Leaf { leaf, .. } if WAITS => {
                    prefetch(self.leaves.items(*flight.awaited.insert(leaf)))
                }
                Cell::Leaf { leaf, .. } => {
                    flight.visit(self.leaves.items(leaf), lattice);
                    continue;
                }
                _ => unreachable!("other cells have no parts"),
            }
            (flight.depth, flight.frames[depth]) = (depth, frame);
            return Progress::Waiting;
        }
    }
}

/// The offset of a part's centre from its cell's, in sides of a part.
#[inline(always)]
fn part_offset(slope: Point, part: usize) -> f64 {
    const FROM_CENTRE: [f64; 4] = [-1.5, -0.5, 0.5, 1.5];
    slope.x * FROM_CENTRE[part / 4 % 4] - slope.y * FROM_CENTRE[part % 4]
}

impl<'a> Flight<'a> {
    #[inline(always)]
    fn visit(&mut self, items: &'a [Item], lattice: &Lattice) {
        self.spent += items.len() as u32;
        self.best = nearest_contact(items, &self.ray, lattice.reach(), self.best);
        if let Some((_, contact)) = self.best {
            self.stop_at(self.ray.time_to(contact), lattice);
        }
    }

    /// Leaves out the cells that the ray reaches only after this many times its direction.
    #[inline(always)]
    fn stop_at(&mut self, time: f64, lattice: &Lattice) {
        let end = self.origin.advanced(lattice.scaled(time), self.direction);
        self.end = [self.end[0].min(end.x as i64), self.end[1].min(end.y as i64)];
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

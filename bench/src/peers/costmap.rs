//! What a robot does without taut: it inflates its grid, and runs A* on the cells. Lengths are in cells.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::scenes::Xy;

/// The cost of a straight step and of a diagonal one.
const STEPS: [u32; 2] = [1000, 1414];

/// The cells at the rim of its grid must be blocked.
pub struct Costmap {
    width: usize,
    pub cells: Vec<i8>,
    /// For each distance in rows, how many columns a blocked cell reaches.
    reach: Vec<usize>,
    inflated: Vec<u8>,
    /// The cells within each number of columns of a blocked one in their row.
    widened: Vec<Vec<u8>>,
    /// The search that last reached each cell, and the cost.
    reached: Vec<(u32, u32)>,
    search: u32,
    queue: BinaryHeap<Reverse<(u32, u32, u32)>>,
}

impl Costmap {
    /// A cell is closed if its middle is nearer than `radius` to a blocked cell.
    pub fn new(cells: Vec<i8>, width: usize, radius: f64) -> Self {
        let gap = |steps: usize| (steps as f64 - 0.5).max(0.0);
        let columns = |rows| {
            (0..)
                .take_while(|&it| gap(it).hypot(gap(rows)) < radius)
                .last()
        };
        let reach: Vec<_> = (0..).map_while(columns).collect();
        Costmap {
            width,
            inflated: vec![0; cells.len()],
            widened: vec![vec![0; cells.len()]; reach[0] + 1],
            reached: vec![(0, 0); cells.len()],
            search: 0,
            queue: BinaryHeap::new(),
            reach,
            cells,
        }
    }

    /// The whole grid, by passes that the compiler turns into vector instructions.
    pub fn inflate(&mut self) {
        let spread = |to: &mut [u8], from: &[u8], shift: usize| {
            to[shift..].iter_mut().zip(from).for_each(|(a, b)| *a |= b);
            to.iter_mut().zip(&from[shift..]).for_each(|(a, b)| *a |= b);
        };
        (self.widened[0].iter_mut().zip(&self.cells)).for_each(|(a, &b)| *a = u8::from(b != 0));
        for columns in 1..self.widened.len() {
            let [narrow, wide] = self
                .widened
                .get_disjoint_mut([columns - 1, columns])
                .unwrap();
            wide.copy_from_slice(narrow);
            spread(wide, narrow, 1);
        }
        self.inflated.fill(0);
        for (rows, &columns) in self.reach.iter().enumerate() {
            spread(
                &mut self.inflated,
                &self.widened[columns],
                rows * self.width,
            );
        }
    }

    fn index(&self, [x, y]: Xy) -> usize {
        y as usize * self.width + x as usize
    }

    pub fn is_open(&self, at: Xy) -> bool {
        self.inflated[self.index(at)] == 0
    }

    /// By eight neighbours, with the octile estimate and ties broken towards the goal.
    pub fn path(&mut self, ends: [Xy; 2]) -> f64 {
        let ([start, goal], width) = (ends.map(|end| self.index(end)), self.width);
        let estimate = |x: usize, y: usize| {
            let [dx, dy] = [x.abs_diff(goal % width), y.abs_diff(goal / width)].map(|it| it as u32);
            STEPS[0] * dx.max(dy) + (STEPS[1] - STEPS[0]) * dx.min(dy)
        };
        self.search += 1;
        self.queue.clear();
        self.reached[start] = (self.search, 0);
        self.queue.push(Reverse((0, 0, start as u32)));
        while let Some(Reverse((total, rest, cell))) = self.queue.pop() {
            let (cell, cost) = (cell as usize, total - rest);
            if cell == goal {
                return f64::from(cost) / f64::from(STEPS[0]);
            }
            if cost > self.reached[cell].1 {
                continue;
            }
            for (dx, dy) in [
                (1, 0),
                (-1, 0),
                (0, 1),
                (0, -1),
                (1, 1),
                (1, -1),
                (-1, 1),
                (-1, -1),
            ] {
                let (x, y) = (
                    (cell % width).wrapping_add_signed(dx),
                    (cell / width).wrapping_add_signed(dy),
                );
                let (next, cost) = (y * width + x, cost + STEPS[usize::from(dx * dy != 0)]);
                if self.inflated[next] == 0
                    && (self.reached[next].0 != self.search || cost < self.reached[next].1)
                {
                    self.reached[next] = (self.search, cost);
                    self.queue.push(Reverse((
                        cost + estimate(x, y),
                        estimate(x, y),
                        next as u32,
                    )));
                }
            }
        }
        f64::INFINITY
    }

    /// Steps from cell to cell, as far as the first that is blocked.
    pub fn shoot(&self, origin: Xy, direction: Xy, range: f64) -> f64 {
        let (mut cell, periods) = (self.index(origin), direction.map(|it| it.recip().abs()));
        let strides = [
            direction[0].signum() as isize,
            direction[1].signum() as isize * self.width as isize,
        ];
        let mut next = [0, 1].map(|axis| {
            let behind = origin[axis].fract();
            periods[axis]
                * if direction[axis] > 0.0 {
                    1.0 - behind
                } else {
                    behind
                }
        });
        loop {
            let axis = usize::from(next[1] < next[0]);
            cell = cell.wrapping_add_signed(strides[axis]);
            if next[axis] >= range || self.cells[cell] != 0 {
                return next[axis].min(range);
            }
            next[axis] += periods[axis];
        }
    }
}

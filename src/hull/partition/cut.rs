//! How a node divides its points: in halves by their order, and across both halves by a line.
//!
//! Any other line misses one of the four quarters (Willard 1982). If many points lie on the dividing
//! line they get two children of their own, in which a line crosses one path.

use super::Entry;
use crate::error::Result;
use crate::geom::{Bounds, Point, Sign, crossing_order, orient};
use crate::tree::collected;

/// The share of a node's points, in sixteenths, that a line may leave undecided in a new node and
/// in an old one. The second gives the exponent: 3 (14/48)^0.9 < 1.
const FRESH_SHARE: usize = 13;
const WORN_SHARE: usize = 14;
/// A slanted line is first tried on about this many points of each half.
const SAMPLE: usize = 127;

/// Children come in pairs, the earlier half first.
pub(super) const BELOW: usize = 0;
pub(super) const ABOVE: usize = 2;
pub(super) const ON: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cut {
    /// The first point of the later half.
    pivot: Point,
    line: [Point; 2],
    /// 4 if points on the line count as below it, and otherwise 6.
    pub(super) children: usize,
}

/// Whether the children of these sizes still keep the bounds.
pub(super) fn is_balanced(sizes: [usize; 6]) -> bool {
    let total: usize = sizes.iter().sum();
    leaves_at_most(WORN_SHARE, sizes) && sizes.iter().all(|&size| 3 * size <= 2 * total)
}

fn leaves_at_most(share: usize, sizes: [usize; 6]) -> bool {
    let quarters = &sizes[..ON];
    let crossed = quarters.iter().sum::<usize>() - quarters.iter().min().unwrap_or(&0);
    16 * crossed <= share * sizes.iter().sum::<usize>()
}

impl Cut {
    /// A level line if that divides well enough, since boxes then fit the children best.
    pub(super) fn new(entries: &mut [Entry]) -> Result<Cut> {
        let middle = entries.len() / 2;
        let by_height = |a: &Entry, b: &Entry| a.point.y.total_cmp(&b.point.y);
        let y = entries.select_nth_unstable_by(middle, by_height).1.point.y;
        let by_order = |a: &Entry, b: &Entry| a.point.order(b.point);
        let pivot = entries.select_nth_unstable_by(middle, by_order).1.point;
        let fitted = |line: [Point; 2]| {
            let cut = Cut {
                pivot,
                line,
                children: 6,
            };
            let mut sizes = [0; 6];
            entries
                .iter()
                .for_each(|entry| sizes[cut.child(entry.point)] += 1);
            let [a, b, c, d, e, f] = sizes;
            match leaves_at_most(FRESH_SHARE, [a + e, b + f, c, d, 0, 0]) {
                true => Ok(Cut { children: 4, ..cut }),
                false if leaves_at_most(FRESH_SHARE, sizes) => Ok(cut),
                false => Err(cut),
            }
        };
        let slanted = |stride: usize| -> Result<_> {
            let sample = |half: &[Entry]| collected(half.iter().step_by(stride).map(|it| it.point));
            let (earlier, later) = entries.split_at(middle);
            Ok(fitted(bisector(sample(earlier)?, sample(later)?)))
        };
        if let Ok(cut) = fitted([Point::new(0.0, y), Point::new(1.0, y)]) {
            return Ok(cut);
        }
        if let Ok(cut) = slanted(middle.div_ceil(SAMPLE))? {
            return Ok(cut);
        }
        Ok(slanted(1)?.unwrap_or_else(|exact| exact))
    }

    #[inline]
    pub(super) fn child(&self, point: Point) -> usize {
        let pair = match orient(self.line[0], self.line[1], point) {
            1 => ABOVE,
            0 if self.children > ON => ON,
            _ => BELOW,
        };
        pair + usize::from(!point.precedes(self.pivot))
    }

    /// Whether the line tells more about a child than its box does.
    #[inline]
    pub(super) fn is_slanted(&self) -> bool {
        let [a, b] = self.line;
        a.y != b.y && a.x != b.x
    }

    /// Narrows the lowest and the highest side of `line` that a child's points can be on.
    pub(super) fn narrow(
        &self,
        child: usize,
        bounds: &Bounds,
        line: [Point; 2],
        sides: [Sign; 2],
    ) -> [Sign; 2] {
        // The sides that the dividing line is on, at both ends of the child.
        let [a, b] = [bounds.low.x, bounds.high.x].map(|x| {
            let upright = [Point::new(x, 0.0), Point::new(x, 1.0)];
            -crossing_order(line, upright, self.line[0], self.line[1])
        });
        let (least, most) = (a.min(b), a.max(b));
        let (pair, rises) = (child & !1, line[0].x < line[1].x);
        let margin = Sign::from(pair == ABOVE || self.children > ON);
        match pair {
            ON => [least, most],
            _ if line[0].x == line[1].x => sides,
            _ if (pair == ABOVE) == rises && least >= 0 => {
                [sides[0].max(least).max(margin), sides[1]]
            }
            _ if (pair == ABOVE) != rises && most <= 0 => {
                [sides[0], sides[1].min(most).min(-margin)]
            }
            _ => sides,
        }
    }
}

/// A line through a point of each set, with at most half of each on either side.
///
/// The lines that halve `later` do not cross among `earlier`, so they put its points in an order,
/// whose median is found as in quickselect.
fn bisector(mut earlier: Vec<Point>, mut later: Vec<Point>) -> [Point; 2] {
    let (mut rank, middle) = (earlier.len() / 2, later.len() / 2);
    let mut seed = earlier.len() as u64;
    loop {
        seed = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1);
        let from = earlier[(seed >> 32) as usize % earlier.len()];
        let to = *later
            .select_nth_unstable_by(middle, |&a, &b| 0.cmp(&orient(from, a, b)))
            .1;
        let count = |side: Sign| {
            earlier
                .iter()
                .filter(|&&it| orient(from, to, it) == side)
                .count()
        };
        let (below, on) = (count(-1), count(0));
        let side = match rank.checked_sub(below + on) {
            Some(above) => {
                rank = above;
                1
            }
            None if rank < below => -1,
            None => return [from, to],
        };
        earlier.retain(|&point| orient(from, to, point) == side);
    }
}

//! A k-d tree of boxes over points that its user keeps. It halves the longer side.

use std::ops::Range;

use crate::error::Result;
use crate::geom::{Bounds, Point};
use crate::tree::filled;
use crate::work;

const LEAF_SIZE: usize = 8;

/// The root is node 1, and the children of node `i` are `2i` and `2i + 1`.
pub(super) struct KdTree {
    boxes: Vec<Bounds>,
    len: usize,
}

fn halves(range: Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start + range.len() / 2;
    [range.start..middle, middle..range.end]
}

fn union(a: Bounds, b: Bounds) -> Bounds {
    Bounds {
        low: Point::new(a.low.x.min(b.low.x), a.low.y.min(b.low.y)),
        high: Point::new(a.high.x.max(b.high.x), a.high.y.max(b.high.y)),
    }
}

/// A box that holds every point within `reach` of `centre`, however that distance is rounded.
#[inline]
pub(super) fn square(centre: Point, reach: f64) -> Bounds {
    let reach = reach * (1.0 + 1.0 / 1024.0);
    Bounds {
        low: Point::new(
            (centre.x - reach).next_down(),
            (centre.y - reach).next_down(),
        ),
        high: Point::new((centre.x + reach).next_up(), (centre.y + reach).next_up()),
    }
}

impl KdTree {
    /// Puts distinct points into the tree's order, which depends only on their set.
    pub(super) fn arrange(items: &mut [(Point, u32)]) -> Result<KdTree> {
        let nodes = 2 * items.len().div_ceil(LEAF_SIZE).next_power_of_two();
        let mut tree = KdTree {
            boxes: filled(nodes, Bounds::of([]))?,
            len: items.len(),
        };
        tree.divide(1, items)?;
        Ok(tree)
    }

    fn divide(&mut self, node: usize, items: &mut [(Point, u32)]) -> Result<()> {
        work::checkpoint_after(items.len() / LEAF_SIZE)?;
        let bounds = Bounds::of(work::counted(items.iter().map(|item| item.0)));
        self.boxes[node] = bounds;
        if items.len() <= LEAF_SIZE {
            items.sort_unstable_by_key(|(point, _)| point.key());
            return Ok(());
        }
        let (size, middle) = (bounds.high.minus(bounds.low), items.len() / 2);
        if size.x >= size.y {
            items.select_nth_unstable_by_key(middle, |(point, _)| point.key());
        } else {
            items.select_nth_unstable_by_key(middle, |(point, _)| point.key().rotate_left(64));
        }
        let (low, high) = items.split_at_mut(middle);
        self.divide(2 * node, low)?;
        self.divide(2 * node + 1, high)
    }

    /// Gives each item another box, or none.
    pub(super) fn refit(&mut self, bounds: &impl Fn(usize) -> Option<Bounds>) {
        self.refit_under(1, 0..self.len, bounds);
    }

    fn refit_under(
        &mut self,
        node: usize,
        range: Range<usize>,
        bounds: &impl Fn(usize) -> Option<Bounds>,
    ) -> Bounds {
        self.boxes[node] = if range.len() <= LEAF_SIZE {
            range.filter_map(bounds).fold(Bounds::of([]), union)
        } else {
            let [low, high] = halves(range);
            let low = self.refit_under(2 * node, low, bounds);
            union(low, self.refit_under(2 * node + 1, high, bounds))
        };
        self.boxes[node]
    }

    /// The nearest of `points`, which it was arranged for, if that is within `reach`.
    pub(super) fn nearest(&self, points: &[Point], to: Point, reach: f64) -> Option<Point> {
        let mut best = (reach, None);
        self.nearest_under(1, 0..self.len, (points, to), &mut best);
        best.1
    }

    fn nearest_under(
        &self,
        node: usize,
        range: Range<usize>,
        (points, to): (&[Point], Point),
        best: &mut (f64, Option<Point>),
    ) {
        work::tick();
        if range.len() <= LEAF_SIZE {
            for &point in &points[range] {
                let (distance, is_first) = (point.distance(to), |it| point.precedes(it));
                if distance < best.0 || (distance == best.0 && best.1.is_none_or(is_first)) {
                    *best = (distance, Some(point));
                }
            }
            return;
        }
        let gaps = [2 * node, 2 * node + 1].map(|child| {
            let Bounds { low, high } = self.boxes[child];
            to.distance(Point::new(
                to.x.clamp(low.x, high.x),
                to.y.clamp(low.y, high.y),
            ))
        });
        let (ranges, first) = (halves(range), usize::from(gaps[1] < gaps[0]));
        for side in [first, 1 - first] {
            if gaps[side] <= best.0 {
                self.nearest_under(2 * node + side, ranges[side].clone(), (points, to), best);
            }
        }
    }

    /// Visits the items of each leaf whose box is wanted, as are all boxes round it. Returns the
    /// number of nodes that it entered.
    #[inline]
    pub(super) fn search(
        &self,
        is_wanted: impl Fn(&Bounds) -> bool,
        mut visit: impl FnMut(usize) -> Result<()>,
    ) -> Result<usize> {
        let (mut stack, mut waiting, mut entered) = ([[0u32; 3]; 32], 0, 0);
        let (mut node, mut range) = (1, 0..self.len);
        loop {
            work::tick();
            entered += 1;
            if range.len() <= LEAF_SIZE {
                range.try_for_each(&mut visit)?;
            } else {
                let [low, high] = halves(range);
                let wanted = [2 * node, 2 * node + 1].map(|child| is_wanted(&self.boxes[child]));
                if wanted == [true; 2] {
                    stack[waiting] = [2 * node + 1, high.start, high.end].map(|it| it as u32);
                    waiting += 1;
                }
                if wanted[0] {
                    (node, range) = (2 * node, low);
                    continue;
                } else if wanted[1] {
                    (node, range) = (2 * node + 1, high);
                    continue;
                }
            }
            if waiting == 0 {
                return work::checkpoint_after(entered / 16 + 1).map(|()| entered);
            }
            waiting -= 1;
            let [next, start, end] = stack[waiting].map(|it| it as usize);
            (node, range) = (next, start..end);
        }
    }
}

//! One input segment, or a stretch of it, and the path that stands for it in the map.

use std::collections::VecDeque;

use crate::error::Result;
use crate::geom::{Point, Sign, cell_side, orient};
use crate::tree::push;

/// The ends of a segment, the earlier first.
#[inline]
pub(crate) fn ordered([a, b]: [Point; 2]) -> [Point; 2] {
    if b.precedes(a) { [b, a] } else { [a, b] }
}

/// Grows along every path that is monotone in x and y like the [`ordered`] `segment`.
#[inline]
pub(crate) fn rank(segment: [Point; 2], point: Point) -> u128 {
    let descends = segment[1].y < segment[0].y;
    point.key() ^ if descends { u64::MAX.into() } else { 0 }
}

#[derive(Clone, Copy)]
struct Node {
    point: Point,
    /// The side of the path that it must stay on, or 0 if the path goes through it.
    side: Sign,
    on_path: bool,
}

pub(super) struct Strand {
    pub(super) segment: [Point; 2],
    /// The ends of the stretch. Each is the rounding of a point of the segment.
    span: [Point; 2],
    /// The vertices between them that the path heeds; in order, unless it is slack.
    nodes: Vec<Node>,
    slack: bool,
}

impl Strand {
    pub(super) fn new(segment: [Point; 2], span: [Point; 2]) -> Self {
        Strand {
            segment,
            span,
            nodes: Vec::new(),
            slack: false,
        }
    }

    /// Whether `point` is in the box of the stretch and is not one of its ends.
    fn spans(&self, point: Point) -> bool {
        let [a, b] = self.span;
        (a.x..=b.x).contains(&point.x)
            && (a.y.min(b.y)..=a.y.max(b.y)).contains(&point.y)
            && !self.span.contains(&point)
    }

    fn add(&mut self, point: Point, side: Sign) -> Result<()> {
        self.slack = true;
        let on_path = false;
        let node = Node {
            point,
            side,
            on_path,
        };
        push(&mut self.nodes, node)
    }

    /// Leads the path through the rounding of a point of the segment, if that is on this stretch.
    pub(super) fn pin(&mut self, point: Point) -> Result<()> {
        let is_repeat = |last: &Node| last.point == point && last.side == 0;
        if self.spans(point) && !self.nodes.last().is_some_and(is_repeat) {
            self.add(point, 0)?;
        }
        Ok(())
    }

    /// Whether [`Strand::heed`] would tell this taut strand anything.
    pub(super) fn overlooks(&self, point: Point) -> bool {
        self.spans(point) && self.search(point).is_err()
    }

    /// Makes the path pass a vertex on the side that the segment does, or through it if the segment
    /// meets its cell.
    pub(super) fn heed(&mut self, point: Point) -> Result<()> {
        self.add(point, cell_side(self.segment, point))
    }

    fn search(&self, point: Point) -> std::result::Result<usize, usize> {
        let wanted = rank(self.segment, point);
        self.nodes
            .binary_search_by_key(&wanted, |node| rank(self.segment, node.point))
    }

    pub(super) fn pin_count(&self) -> usize {
        self.nodes.iter().filter(|node| node.side == 0).count()
    }

    /// The vertices of the path, from the earlier end of the segment on.
    pub(super) fn path(&self) -> impl Iterator<Item = Point> {
        let bends = self.nodes.iter().filter(|node| node.on_path);
        let [first, last] = self.span.map(std::iter::once);
        first.chain(bends.map(|node| node.point)).chain(last)
    }

    /// The vertices of the path round one of its pieces, as far as those that it must go through.
    pub(super) fn path_round(&self, piece: [Point; 2], out: &mut Vec<Point>) -> Result<()> {
        let start = piece[usize::from(rank(self.segment, piece[1]) < rank(self.segment, piece[0]))];
        let after = self.search(start).map_or(0, |index| index + 1);
        let (earlier, later) = self.nodes.split_at(after);
        let mut gather = |nodes: &mut dyn Iterator<Item = &Node>, end: Point| {
            for node in nodes.filter(|node| node.on_path) {
                push(out, node.point)?;
                if node.side == 0 {
                    return Ok(());
                }
            }
            push(out, end)
        };
        gather(&mut earlier.iter().rev(), self.span[0])?;
        gather(&mut later.iter(), self.span[1])
    }

    /// Makes the path the shortest one that heeds its nodes.
    pub(super) fn tighten(&mut self) -> Result<()> {
        if !std::mem::take(&mut self.slack) {
            return Ok(());
        }
        let segment = self.segment;
        self.nodes
            .sort_unstable_by_key(|node| (rank(segment, node.point), node.side != 0));
        self.nodes.dedup_by_key(|node| node.point);
        let mut from = self.span[0];
        for run in self.nodes.split_inclusive_mut(|node| node.side == 0) {
            let last = run.len() - 1;
            if run[last].side == 0 {
                let to = run[last].point;
                run[last].on_path = true;
                pull_taut(from, &mut run[..last], to)?;
                from = to;
            } else {
                pull_taut(from, run, self.span[1])?;
            }
        }
        Ok(())
    }
}

/// Marks the nodes that the shortest path between them touches, by the funnel algorithm.
fn pull_taut(from: Point, nodes: &mut [Node], to: Point) -> Result<()> {
    if nodes.is_empty() {
        return Ok(());
    }
    let mut apex = from;
    let mut chains = [VecDeque::<usize>::new(), VecDeque::new()];
    for index in 0..=nodes.len() {
        let (point, side) = nodes.get_mut(index).map_or((to, 1), |node| {
            node.on_path = false;
            (node.point, node.side)
        });
        let [left, right] = &mut chains;
        let (own, other) = if side > 0 {
            (left, right)
        } else {
            (right, left)
        };
        while let Some(&last) = own.back() {
            let before = own.len().checked_sub(2);
            let before = before.map_or(apex, |place| nodes[own[place]].point);
            if orient(before, nodes[last].point, point) == side {
                break;
            }
            own.pop_back();
        }
        while let Some(&first) = other.front() {
            if !own.is_empty() || orient(apex, nodes[first].point, point) != -side {
                break;
            }
            nodes[first].on_path = true;
            apex = nodes[first].point;
            other.pop_front();
        }
        own.try_reserve(1)?;
        own.push_back(index);
    }
    for &index in chains[0].iter().rev().skip(1) {
        nodes[index].on_path = true;
    }
    // A node that the path runs straight over is a vertex of it too.
    let mut start = from;
    for run in nodes.split_inclusive_mut(|node| node.on_path) {
        let last = run[run.len() - 1];
        let end = if last.on_path { last.point } else { to };
        for node in run {
            node.on_path = orient(start, end, node.point) == 0;
        }
        start = end;
    }
    Ok(())
}

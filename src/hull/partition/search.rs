//! Searches that leave the tree as it is.

use super::{Body, Cell, Entry, LEAF_SIZE, Partition, Region};
use crate::error::Result;
use crate::geom::{Bounds, Point, is_within};
use crate::tree::{push, with_capacity};
use crate::work;

/// How many nodes the search for a site's neighbours may visit.
const NEIGHBOUR_BUDGET: u32 = 40;
/// How many nodes ahead of its turn a node is asked for from memory.
const LOOKAHEAD: usize = 6;

/// Sites that are all in a region.
pub(in crate::hull) enum Found<'a> {
    Entry(&'a Entry),
    Subtree(&'a Partition),
}

impl Found<'_> {
    pub(in crate::hull) fn weight(&self) -> usize {
        match self {
            Found::Entry(entry) => entry.weight as usize,
            Found::Subtree(node) => node.weight as usize,
        }
    }

    pub(in crate::hull) fn visit(&self, mut visit: impl FnMut(&Entry) -> Result<()>) -> Result<()> {
        match self {
            Found::Entry(entry) => visit(entry),
            Found::Subtree(node) => node.visit(&mut visit),
        }
    }
}

impl Partition {
    /// The children that have points.
    fn cells(&self) -> impl DoubleEndedIterator<Item = (&Partition, Cell<'_>)> {
        let (children, cut) = match &self.body {
            Body::Inner(children, cut) => (&children[..], Some(cut)),
            Body::Leaf(_) => (&[][..], None),
        };
        let filled = children
            .iter()
            .enumerate()
            .filter(|(_, child)| !child.is_empty());
        filled.map(move |(index, child)| {
            let (bounds, place) = (&child.bounds, cut.map(|cut| (cut, index)));
            (child, Cell { bounds, place })
        })
    }

    fn entries(&self) -> &[Entry] {
        work::tick();
        match &self.body {
            Body::Leaf(entries) => entries,
            Body::Inner(..) => &[],
        }
    }

    /// Goes level by level, so that many nodes are on their way from memory at once.
    pub(in crate::hull) fn find(
        &self,
        region: &Region,
        mut report: impl FnMut(Found) -> Result<()>,
    ) -> Result<()> {
        let (mut queue, mut next) = (with_capacity(64)?, 0);
        queue.push((self, region.whole()));
        while let Some(&(node, limits)) = queue.get(next) {
            if let Some((later, _)) = queue.get(next + LOOKAHEAD) {
                later.prefetch();
            }
            next += 1;
            for entries in node.entries().chunks(LEAF_SIZE) {
                region
                    .select(&limits, entries)
                    .try_for_each(|entry| report(Found::Entry(entry)))?;
            }
            for (child, cell) in node.cells() {
                match region.within(&limits, cell) {
                    Some(rest) if rest.are_none() => report(Found::Subtree(child))?,
                    Some(rest) => push(&mut queue, (child, rest))?,
                    None => {}
                }
            }
        }
        Ok(())
    }

    /// The first and the last site strictly inside a segment.
    pub(in crate::hull) fn ends_within(&self, [a, b]: [Point; 2]) -> Option<[Point; 2]> {
        let (mut first, mut last) = (b, a);
        self.approach(a, &mut first);
        (first != b).then(|| {
            self.approach(b, &mut last);
            [first, last]
        })
    }

    /// Moves `found` to the site nearest `from` that is strictly between the two.
    fn approach(&self, from: Point, found: &mut Point) {
        for entry in self.entries() {
            if is_within([from, *found], entry.point) {
                *found = entry.point;
            }
        }
        let is_ascending = from.precedes(*found);
        let visit = |(child, cell): (&Partition, Cell)| {
            let segment = [from, *found];
            if Bounds::of(segment).meets(cell.bounds)
                && let [-1 | 0, 0 | 1] = cell.sides(segment)
            {
                child.approach(from, found);
            }
        };
        match is_ascending {
            true => self.cells().for_each(visit),
            false => self.cells().rev().for_each(visit),
        }
    }

    /// A near point in each quadrant round `centre`, if a short search finds them.
    pub(in crate::hull) fn neighbours(&self, centre: Point) -> Option<[Point; 4]> {
        let (mut found, mut budget) = ([None; 4], NEIGHBOUR_BUDGET);
        self.look_round(centre, &mut found, &mut budget);
        Some([found[0]?, found[1]?, found[2]?, found[3]?])
    }

    fn look_round(&self, centre: Point, found: &mut [Option<Point>; 4], budget: &mut u32) {
        // Each quadrant has one of its two edges.
        let quadrant = |Point { x, y }: Point| {
            let is_lower = (y, x) < (centre.y, centre.x);
            let is_later = if is_lower {
                x >= centre.x
            } else {
                x <= centre.x
            };
            2 * usize::from(is_lower) + usize::from(is_later)
        };
        *budget -= 1;
        for entry in self.entries().iter().filter(|entry| entry.point != centre) {
            found[quadrant(entry.point)].get_or_insert(entry.point);
        }
        let Body::Inner(children, cut) = &self.body else {
            return;
        };
        let (before, rest) = children.split_at(cut.child(centre));
        for child in rest.iter().chain(before).filter(|child| !child.is_empty()) {
            let Bounds { low, high } = child.bounds;
            let corners = [
                low,
                high,
                Point::new(low.x, high.y),
                Point::new(high.x, low.y),
            ];
            if *budget > 0
                && corners
                    .iter()
                    .any(|&corner| found[quadrant(corner)].is_none())
            {
                child.look_round(centre, found, budget);
            }
        }
    }
}

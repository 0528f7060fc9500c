//! The open regions that the tree is asked about, and what is left of them within a node.

use super::Cell;
use crate::geom::{Bounds, Point, orient};
use crate::hull::deltoid::Deltoid;
use crate::query::path::first_failing;

/// What lies strictly left of a concave chain. The rays from `apex` through its vertices tell
/// which of its edges decides a point.
#[derive(Clone, Copy, Default)]
struct Limit<'a> {
    chain: &'a [Point],
    apex: Point,
}

/// The points within all of its limits.
#[derive(Clone, Copy)]
pub(in crate::hull) struct Region<'a> {
    bounds: Bounds,
    /// Single edges, and chains that hold only within them.
    lines: Few<[Point; 2], 6>,
    chains: Few<Limit<'a>, 3>,
}

#[derive(Clone, Copy)]
struct Few<T, const N: usize> {
    items: [T; N],
    len: usize,
}

impl<T: Copy + Default, const N: usize> Few<T, N> {
    fn new() -> Self {
        Few {
            items: [T::default(); N],
            len: 0,
        }
    }

    fn push(&mut self, item: T) {
        self.items[self.len] = item;
        self.len += 1;
    }

    fn all(&self) -> &[T] {
        &self.items[..self.len]
    }
}

impl<'a> Region<'a> {
    /// The inside of a counter-clockwise convex polygon of up to six corners.
    pub(in crate::hull) fn convex(corners: &[Point]) -> Self {
        let mut lines = Few::new();
        for (index, &corner) in corners.iter().enumerate() {
            lines.push([corner, corners[(index + 1) % corners.len()]]);
        }
        Region {
            bounds: Bounds::of(corners.iter().copied()),
            lines,
            chains: Few::new(),
        }
    }

    pub(in crate::hull) fn deltoid(Deltoid(chains): &'a Deltoid) -> Self {
        let cusps = chains.each_ref().map(|chain| chain[0]);
        let mut region = Region::convex(&cusps);
        for (side, chain) in chains
            .iter()
            .enumerate()
            .filter(|(_, chain)| chain.len() > 2)
        {
            region.chains.push(Limit {
                chain,
                apex: cusps[(side + 2) % 3],
            });
        }
        region
    }

    /// Whether no limit is left.
    pub(super) fn is_everything(&self) -> bool {
        self.lines.len + self.chains.len == 0
    }

    /// The limits that may divide a cell's points, or `None` if all those are outside.
    #[inline]
    pub(super) fn within(&self, cell: Cell) -> Option<Self> {
        if !self.bounds.meets(cell.bounds) {
            return None;
        }
        let mut rest = Region {
            bounds: self.bounds,
            lines: Few::new(),
            chains: Few::new(),
        };
        for &line in self.lines.all() {
            match cell.sides(line) {
                [1, _] => {}
                [_, 1] => rest.lines.push(line),
                _ => return None,
            }
        }
        for &Limit { chain, apex } in self.chains.all() {
            let sides = |vertex: u32| cell.sides([apex, chain[vertex as usize]]);
            let last = chain.len() as u32 - 1;
            let start = first_failing(1, last, |vertex| sides(vertex)[0] >= 0) - 1;
            let end = first_failing(start + 1, last, |vertex| sides(vertex)[1] > 0);
            let chain = &chain[start as usize..=end as usize];
            let (middle, last) = (chain.len() / 2, chain.len() - 1);
            if cell.sides([chain[0], chain[last]])[1] <= 0 {
                return None;
            }
            if cell.sides([chain[middle - 1], chain[middle]])[0] <= 0 {
                rest.chains.push(Limit { chain, apex });
            }
        }
        Some(rest)
    }

    #[inline]
    pub(super) fn holds(&self, point: Point) -> bool {
        let is_left_of = |&Limit { chain, apex }: &Limit| {
            let is_past = |vertex: u32| orient(apex, chain[vertex as usize], point) >= 0;
            let end = first_failing(1, chain.len() as u32 - 1, is_past) as usize;
            orient(chain[end - 1], chain[end], point) > 0
        };
        let lines = self.lines.all().iter();
        lines.fold(true, |holds, &[a, b]| holds & (orient(a, b, point) > 0))
            && self.chains.all().iter().all(is_left_of)
    }
}

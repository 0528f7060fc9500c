//! The open regions that the tree is asked about, and what is left of them within a node.

use super::{Cell, Entry};
use crate::geom::{Bounds, Point, orient};
use crate::hull::deltoid::Deltoid;
use crate::query::path::first_failing;

/// The inside of a convex polygon, less what lies behind concave chains that join its corners.
pub(in crate::hull) struct Region<'a> {
    bounds: Bounds,
    /// Counter-clockwise, with the first repeated.
    corners: [Point; 5],
    /// Those of a deltoid. The rays from the opposite corner through a chain's vertices tell which of
    /// its edges decides a point.
    chains: [&'a [Point]; 3],
    whole: Limits,
    /// Set when a search has passed over a site that may be on a side, and is not at a corner.
    pub(in crate::hull) is_touched: std::cell::Cell<bool>,
}

/// The parts of a region's boundary that may divide some points.
#[derive(Clone, Copy, Default)]
pub(super) struct Limits {
    /// A bit for each side, and from [`CHAINS`] on for each chain.
    open: u32,
    /// The first and the last vertex of each chain that matter.
    stretches: [[u32; 2]; 3],
}

const CHAINS: usize = 4;

fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

impl Limits {
    pub(super) fn are_none(&self) -> bool {
        self.open == 0
    }

    fn sides(&self) -> impl Iterator<Item = usize> {
        bits(self.open % (1 << CHAINS))
    }

    fn chains(&self) -> impl Iterator<Item = usize> {
        bits(self.open >> CHAINS)
    }
}

impl<'a> Region<'a> {
    /// A counter-clockwise triangle or convex quadrilateral.
    pub(in crate::hull) fn convex(corners: &[Point]) -> Self {
        Region {
            bounds: Bounds::of(corners.iter().copied()),
            corners: std::array::from_fn(|index| corners[index % corners.len()]),
            chains: [&[]; 3],
            whole: Limits {
                open: (1 << corners.len()) - 1,
                ..Limits::default()
            },
            is_touched: false.into(),
        }
    }

    pub(in crate::hull) fn deltoid(deltoid: &'a Deltoid) -> Self {
        let mut region = Region::convex(&deltoid.cusps());
        for (side, chain) in deltoid.0.iter().enumerate() {
            region.chains[side] = chain;
            region.whole.stretches[side] = [0, chain.len() as u32 - 1];
            region.whole.open |= u32::from(chain.len() > 2) << (CHAINS + side);
        }
        region
    }

    pub(super) fn whole(&self) -> Limits {
        self.whole
    }

    /// The limits that may divide a cell's points, or `None` if all those are outside.
    #[inline(always)]
    pub(super) fn within(&self, limits: &Limits, cell: Cell) -> Option<Limits> {
        if !self.bounds.meets(cell.bounds) {
            return None;
        }
        let mut rest = *limits;
        for side in limits.sides() {
            let [lowest, highest] = cell.sides([self.corners[side], self.corners[side + 1]]);
            if highest <= 0 {
                self.is_touched.set(self.is_touched.get() | (highest == 0));
                return None;
            }
            rest.open ^= u32::from(lowest > 0) << side;
        }
        for side in limits.chains() {
            let (point, [start, end]) = (
                |vertex: u32| self.chains[side][vertex as usize],
                limits.stretches[side],
            );
            let beside_ray = |vertex: u32| cell.sides([self.corners[side + 2], point(vertex)]);
            let start = first_failing(start + 1, end, |vertex| beside_ray(vertex)[0] >= 0) - 1;
            let end = first_failing(start + 1, end, |vertex| beside_ray(vertex)[1] > 0);
            let [mut lowest, highest] = cell.sides([point(start), point(end)]);
            if highest <= 0 {
                return None;
            }
            if end - start > 1 {
                let middle = start.midpoint(end);
                lowest = cell.sides([point(middle), point(middle + 1)])[0];
            }
            rest.open ^= u32::from(lowest > 0) << (CHAINS + side);
            rest.stretches[side] = [start, end];
        }
        Some(rest)
    }

    /// The entries that are inside, of at most 32.
    #[inline(always)]
    pub(super) fn select<'b>(
        &self,
        limits: &Limits,
        entries: &'b [Entry],
    ) -> impl Iterator<Item = &'b Entry> + use<'b> {
        let mut inside = ((1u64 << entries.len()) - 1) as u32;
        for side in limits.sides() {
            inside &= self.left_of([self.corners[side], self.corners[side + 1]], entries);
        }
        for side in limits.chains() {
            let (point, [start, end]) = (
                |vertex: u32| self.chains[side][vertex as usize],
                limits.stretches[side],
            );
            if end - start == 1 {
                inside &= self.left_of([point(start), point(end)], entries);
                continue;
            }
            for (index, entry) in bits(inside).map(|index| (index, entries[index].point)) {
                let is_past = |vertex| orient(self.corners[side + 2], point(vertex), entry) >= 0;
                let end = first_failing(start + 1, end, is_past);
                inside ^= u32::from(orient(point(end - 1), point(end), entry) <= 0) << index;
            }
        }
        bits(inside).map(|index| &entries[index])
    }

    /// A bit for each entry. It does not branch on them, since they are as good as random.
    #[inline(always)]
    fn left_of(&self, [a, b]: [Point; 2], entries: &[Entry]) -> u32 {
        entries.iter().rev().fold(0, |mask, &Entry { point, .. }| {
            let side = orient(a, b, point);
            if side == 0 && point != a && point != b {
                self.is_touched.set(true);
            }
            mask << 1 | u32::from(side > 0)
        })
    }
}

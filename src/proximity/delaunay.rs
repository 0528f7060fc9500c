//! Delaunay triangulations of runs of sites, by merging those of shorter runs along a seam.
//!
//! A triangulation is a binary search tree of apexes, whose root is the *top* triangle: the one on
//! the side from the run's last site to its first.

use std::ops::Range;

use super::sites::Sites;
use crate::error::Result;
use crate::tree::{NONE, filled, with_capacity};

/// For each apex, those beyond its triangle's left and right sides.
pub(super) type Children = [[u32; 2]];

/// Holds the triangulation of each *unit*: an aligned run of `2^unit_bits` sites.
pub(super) struct Triangulator<'a> {
    sites: Sites<'a>,
    unit_bits: u32,
    unit_tops: Vec<u32>,
    unit_children: Vec<[u32; 2]>,
    children: Vec<[u32; 2]>,
    /// For each half of a merge, the sides that face the seam, the nearest last: the end of each that
    /// is farther from the middle, and the apex beyond it.
    fronts: [Vec<[u32; 2]>; 2],
}

impl<'a> Triangulator<'a> {
    pub(super) fn new(sites: Sites<'a>) -> Result<Self> {
        let size = sites.points.len();
        Ok(Triangulator {
            sites,
            unit_bits: 0,
            unit_tops: filled(size, NONE)?,
            unit_children: filled(size, [NONE; 2])?,
            children: filled(size, [NONE; 2])?,
            fronts: [with_capacity(size)?, with_capacity(size)?],
        })
    }

    /// Makes the units longer.
    pub(super) fn set_unit_bits(&mut self, bits: u32) {
        let size = self.sites.points.len() as u32;
        self.children.copy_from_slice(&self.unit_children);
        for (unit, start) in (0..size).step_by(1 << bits).enumerate() {
            self.unit_tops[unit] = self.merged(start..size.min(start + (1 << bits)));
        }
        std::mem::swap(&mut self.children, &mut self.unit_children);
        self.unit_bits = bits;
    }

    /// The top and the children of a run of whole units.
    pub(super) fn triangulate(&mut self, run: Range<u32>) -> (u32, &Children) {
        let places = run.start as usize..run.end as usize;
        self.children[places.clone()].copy_from_slice(&self.unit_children[places]);
        (self.merged(run), &self.children)
    }

    fn merged(&mut self, Range { start, end }: Range<u32>) -> u32 {
        if end - start <= 1 << self.unit_bits {
            return self.unit_tops[(start >> self.unit_bits) as usize];
        }
        let middle = start + (end - start).next_power_of_two() / 2;
        let tops = [self.merged(start..middle), self.merged(middle..end)];
        self.stitch([start, end - 1], [middle - 1, middle], tops)
    }

    /// The merge of Guibas and Stolfi. The `seam` starts as the side between the halves, and each new
    /// triangle moves one of its ends outwards, until they are the `ends` of the run.
    fn stitch(&mut self, ends: [u32; 2], mut seam: [u32; 2], tops: [u32; 2]) -> u32 {
        let Triangulator {
            sites,
            children,
            fronts: [left, right],
            ..
        } = self;
        left.extend((ends[0] < seam[0]).then_some([ends[0], tops[0]]));
        right.extend((ends[1] > seam[1]).then_some([ends[1], tops[1]]));
        let mut top = NONE;
        loop {
            while let Some([first, apex]) = left.pop_if(|&mut [first, apex]| {
                apex != NONE && sites.conflicts([first, apex, seam[0]], seam[1])
            }) {
                let [outer, inner] = children[apex as usize];
                left.extend([[first, outer], [apex, inner]]);
            }
            while let Some([last, apex]) = right.pop_if(|&mut [last, apex]| {
                apex != NONE && sites.conflicts([seam[1], apex, last], seam[0])
            }) {
                let [inner, outer] = children[apex as usize];
                right.extend([[last, outer], [apex, inner]]);
            }
            let takes_right = |&mut [last, _]: &mut [u32; 2]| {
                (left.last())
                    .is_none_or(|&[first, _]| sites.conflicts([first, seam[0], seam[1]], last))
            };
            if let Some([last, beyond]) = right.pop_if(takes_right) {
                children[seam[1] as usize] = [top, beyond];
                top = std::mem::replace(&mut seam[1], last);
            } else if let Some([first, beyond]) = left.pop() {
                children[seam[0] as usize] = [beyond, top];
                top = std::mem::replace(&mut seam[0], first);
            } else {
                return top;
            }
        }
    }
}

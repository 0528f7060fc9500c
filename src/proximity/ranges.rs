//! The winner of any run of sites, from a bounded number of diagrams: the paper's first structure.
//!
//! Each level cuts the ring into units, and a group of these is a unit of the next level. From the
//! start of each unit there are diagrams of 1, 2, 4... units that stay within its group. So two
//! diagrams cover what a run has of a group, and only the ends of a run are in part of a group.

use std::ops::Range;

use super::delaunay::Triangulator;
use super::diagrams::Diagrams;
use super::scan::Contest;
use super::sites::Sites;
use crate::error::Result;
use crate::tree::{NONE, filled, push};
use crate::work;

/// A unit of the lowest level has 2 to this power sites. Parts of one are scanned.
pub(super) const BLOCK_BITS: u32 = 6;
/// Below the whole ring. With a fixed number, a query takes O(log n), and space is O(n^(5/4)).
const LEVELS: u32 = 4;

#[derive(Clone, Debug)]
struct Level {
    /// Base-2 logarithms of the sites in a unit, and of the units in a group.
    unit_bits: u32,
    group_bits: u32,
    /// The last may be short.
    units: u32,
    /// The diagram of `2^j` units from unit `i` is at `j * units + i`.
    roots: Vec<u32>,
}

impl Level {
    #[inline]
    fn run(&self, first_unit: u32, doublings: u32, size: u32) -> Range<u32> {
        let end = (first_unit + (1 << doublings)) << self.unit_bits;
        first_unit << self.unit_bits..end.min(size)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Ranges {
    levels: Vec<Level>,
    diagrams: Diagrams,
}

impl Ranges {
    pub(super) fn new(sites: Sites) -> Result<Self> {
        let triangulator = &mut Triangulator::new(sites)?;
        let size = sites.points.len() as u32;
        let (mut levels, mut diagrams) = (Vec::new(), Diagrams::default());
        let mut unit_bits = BLOCK_BITS;
        for levels_left in (0..=LEVELS).rev() {
            work::checkpoint_now()?;
            triangulator.set_unit_bits(unit_bits);
            let units = size.div_ceil(1 << unit_bits);
            let group_bits = (units.next_power_of_two().ilog2())
                .div_ceil(levels_left.max(1))
                .max(1);
            let mut level = Level {
                unit_bits,
                group_bits,
                units,
                roots: filled((group_bits * units) as usize, NONE)?,
            };
            for doublings in 0..group_bits {
                for first in 0..units {
                    let last = first + (1 << doublings) - 1;
                    if last < units && first >> group_bits == last >> group_bits {
                        let run = level.run(first, doublings, size);
                        level.roots[(doublings * units + first) as usize] =
                            diagrams.add(sites, run, triangulator)?;
                    }
                }
            }
            push(&mut levels, level)?;
            if units <= 1 {
                break;
            }
            unit_bits += group_bits;
        }
        diagrams.settle()?;
        Ok(Ranges { levels, diagrams })
    }

    /// Rounds each end of a run inwards to as high a level as it can while the distance is monotone
    /// along what it gives up. On a smooth curve that spares most of the diagrams and scans.
    #[inline]
    fn trimmed(&self, mut run: Range<u32>, contest: &mut Contest) -> Range<u32> {
        let size = contest.sites.points.len() as u32;
        let masks = self
            .levels
            .iter()
            .rev()
            .skip(1)
            .map(|level| (1 << level.unit_bits) - 1);
        for mask in masks.clone() {
            let start = run.end.min((run.start + mask) & !mask);
            if start == run.start || contest.offer_if_monotone(run.start..start) {
                run.start = start;
                break;
            }
        }
        for mask in masks.filter(|_| run.end != size) {
            let end = run.start.max(run.end & !mask);
            if end == run.end || contest.offer_if_monotone(end..run.end) {
                return run.start..end;
            }
        }
        run
    }

    /// Offers the contest the winner of a run.
    pub(super) fn search(&self, run: Range<u32>, contest: &mut Contest) {
        let size = contest.sites.points.len() as u32;
        let run = self.trimmed(run, contest);
        if run.is_empty() {
            return;
        }
        let (ragged, mut units) = split(run, size, BLOCK_BITS);
        // They are listed first, so that their waits for memory overlap.
        let (mut cover, mut count) = ([[0; 3]; 4 * LEVELS as usize], 0);
        for level in &self.levels {
            if units.is_empty() {
                break;
            }
            let parts;
            (parts, units) = match level.units {
                1 => ([units, 0..0], 0..0),
                _ => split(units, level.units, level.group_bits),
            };
            let mut list = |first: u32, doublings: u32| {
                let root = level.roots[(doublings * level.units + first) as usize];
                let run = level.run(first, doublings, size);
                self.diagrams.prefetch(root, &run, &contest.sites);
                cover[count] = [root, run.start, run.end];
                count += 1;
            };
            for part in parts.into_iter().filter(|part| !part.is_empty()) {
                let length = part.end - part.start;
                list(part.start, length.ilog2());
                let rest = length - (1 << length.ilog2());
                if rest > 0 {
                    let span = rest.next_power_of_two();
                    list(part.end - span, span.ilog2());
                }
            }
        }
        for run in ragged.into_iter().filter(|run| !run.is_empty()) {
            contest.offer_all(run);
        }
        for &[root, start, end] in &cover[..count] {
            self.diagrams.search(root, start..end, contest);
        }
    }
}

/// Cuts a range of `0..size` into its two ends that fill no group of `2^bits`, and the numbers of
/// the groups between them.
#[inline(always)]
fn split(range: Range<u32>, size: u32, bits: u32) -> ([Range<u32>; 2], Range<u32>) {
    let first = range.start.div_ceil(1 << bits);
    let end = match range.end == size {
        true => size.div_ceil(1 << bits),
        false => range.end >> bits,
    };
    let head_end = range.end.min(first << bits);
    let tail = head_end.max(end << bits)..range.end;
    ([range.start..head_end, tail], first..end)
}

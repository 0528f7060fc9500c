//! Where a walk starts: points inside cells, in order along a curve.

use std::array::from_fn;
use std::slice::from_ref;

use super::boxes::{Block, KEY_BITS, key};
use super::frame::{bounds, dot, minus, normal};
use crate::error::Result;
use crate::geom::Xyz;
use crate::tree::{collected, filled, prefetch};

/// In a bucket of up to this many points, a guess is as good as a search of the keys.
const SMALL_BUCKET: u32 = 8;
/// In a mesh of slivers, how many points each gets. Eight times as many halve a walk.
const SCATTER: usize = 8;

pub(super) struct Starts {
    /// Sorted.
    keys: Vec<u64>,
    /// The cell of each key, unless there is one key for each cell in turn.
    cells: Option<Vec<u32>>,
    /// The first key with each value of the leading bits.
    buckets: Vec<u32>,
    /// How many bits follow those.
    shift: u32,
}

fn is_sliver(corners: [Block; 4]) -> bool {
    const SLENDERNESS: f64 = 200.0;
    let corners @ [a, b, c, d] = corners.map(|corner| corner.low.map(f64::from));
    let [low, high] = bounds(corners);
    let length = minus(high, low).into_iter().fold(0.0, f64::max);
    length.powi(3) > SLENDERNESS * dot(normal([a, b, c]), minus(d, a)).abs()
}

/// The key of the point with these weights on the corners.
pub(super) fn blend(corners: [Block; 4], weights: [f64; 4]) -> u64 {
    let part = |corner: usize, axis: usize| weights[corner] * f64::from(corners[corner].low[axis]);
    key(from_fn(|axis| {
        (0..4).map(|corner| part(corner, axis)).sum()
    }))
}

/// Weights of points that fill a tetrahedron evenly as `seed` counts up.
fn scattered(seed: usize) -> [f64; 4] {
    // The inverse powers of the root of x⁴ = x + 1.
    let steps: Xyz = [0.819_172_513_396, 0.671_043_606_704, 0.549_700_477_902];
    let mut cuts = steps.map(|step| (seed as f64 * step).fract());
    cuts.sort_unstable_by(f64::total_cmp);
    [cuts[0], cuts[1] - cuts[0], cuts[2] - cuts[1], 1.0 - cuts[2]]
}

impl Starts {
    /// Takes the sorted keys of the centres of the cells. Most of a sliver is far from its centre.
    pub(super) fn new(centres: Vec<u64>, corners_of: impl Fn(usize) -> [Block; 4]) -> Result<Self> {
        let (count, mut keys, mut cells) = (centres.len(), centres, None);
        let slivers = (0..count).filter(|&cell| is_sliver(corners_of(cell)));
        if slivers.count() > count / 4 {
            let point = |seed: usize| {
                let cell = seed / SCATTER;
                (blend(corners_of(cell), scattered(seed)), cell as u32)
            };
            let mut points = collected((0..count * SCATTER).map(point))?;
            points.sort_unstable_by_key(|point| point.0);
            keys = collected(points.iter().map(|point| point.0))?;
            cells = Some(collected(points.iter().map(|point| point.1))?);
        }
        let bits = (keys.len() / 2).max(1).ilog2();
        let (mut buckets, shift) = (filled((1 << bits) + 1, 0)?, KEY_BITS - bits);
        (keys.iter()).for_each(|key| buckets[(key >> shift) as usize + 1] += 1);
        for bucket in 1..buckets.len() {
            buckets[bucket] += buckets[bucket - 1];
        }
        Ok(Starts {
            keys,
            cells,
            buckets,
            shift,
        })
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, key: u64) {
        prefetch(from_ref(&self.buckets[(key >> self.shift) as usize]));
    }

    /// A cell near the point with this key. There is at least one cell.
    #[inline(always)]
    pub(super) fn near(&self, key: u64) -> u32 {
        let bucket = (key >> self.shift) as usize;
        let first = self.buckets[bucket];
        let size = self.buckets[bucket + 1] - first;
        let offset = if size <= SMALL_BUCKET {
            (((key >> (self.shift - 8)) as u32 & 0xff) * size) >> 8
        } else {
            // The curve jumps, so of two neighbours take the one that shares more leading bits.
            let keys = &self.keys[first as usize..][..size as usize];
            let after = keys[1..keys.len() - 1].partition_point(|&other| other < key) + 1;
            after as u32 - u32::from(keys[after - 1] ^ key < keys[after] ^ key)
        };
        let found = (first + offset).min(self.keys.len() as u32 - 1);
        (self.cells.as_ref()).map_or(found, |cells| cells[found as usize])
    }
}

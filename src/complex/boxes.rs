//! Boxes in the frame, and a tree of them.

use std::array::from_fn;
use std::ops::Range;

use crate::error::Result;
use crate::tree::push;
use crate::work;

/// The bits of a key.
pub(super) const KEY_BITS: u32 = 63;
const LEAF_SIZE: usize = 4;

/// A closed box. Those of the mesh lie in the unit cube.
#[derive(Clone, Copy)]
pub(super) struct Block {
    pub(super) low: [f32; 3],
    pub(super) high: [f32; 3],
}

impl Block {
    #[inline(always)]
    pub(super) fn round(blocks: impl IntoIterator<Item = Block>) -> Block {
        let none = Block {
            low: [f32::INFINITY; 3],
            high: [f32::NEG_INFINITY; 3],
        };
        blocks.into_iter().fold(none, Block::with)
    }

    #[inline(always)]
    pub(super) fn with(self, other: Block) -> Block {
        // `f32::min` takes several instructions more, to care for NaN.
        let less = |a: f32, b: f32| if a < b { a } else { b };
        let more = |a: f32, b: f32| if a > b { a } else { b };
        Block {
            low: from_fn(|axis| less(self.low[axis], other.low[axis])),
            high: from_fn(|axis| more(self.high[axis], other.high[axis])),
        }
    }

    #[inline(always)]
    pub(super) fn meets(&self, other: &Block) -> bool {
        (0..3).fold(true, |all, axis| {
            all & (self.low[axis] <= other.high[axis]) & (other.low[axis] <= self.high[axis])
        })
    }

    pub(super) fn key(&self) -> u64 {
        key(from_fn(|axis| {
            f64::from(self.low[axis] + self.high[axis]) / 2.0
        }))
    }
}

/// The place of a point of the unit cube along a Z-curve.
#[inline(always)]
pub(super) fn key(point: [f64; 3]) -> u64 {
    const SIDE: u32 = 1 << (KEY_BITS / 3);
    const STEPS: [(u32, u64); 5] = [
        (32, 0x001f_0000_0000_ffff),
        (16, 0x001f_0000_ff00_00ff),
        (8, 0x100f_00f0_0f00_f00f),
        (4, 0x10c3_0c30_c30c_30c3),
        (2, 0x1249_2492_4924_9249),
    ];
    let spread = |axis: usize| {
        let cell = u64::from(((point[axis] * f64::from(SIDE)) as u32).min(SIDE - 1));
        (STEPS.iter()).fold(cell, |bits, (shift, mask)| (bits | bits << shift) & mask)
    };
    spread(0) | spread(1) << 1 | spread(2) << 2
}

#[derive(Clone, Copy)]
struct Branch {
    block: Block,
    /// Its first item.
    first: u32,
    /// The branch that follows its subtree.
    skip: u32,
}

/// Branches in preorder, and one more that marks the end.
pub(super) struct BoxTree(Vec<Branch>);

/// How a search of the tree ends.
pub(super) enum Searched<T> {
    Found(T),
    Nothing,
    OverBudget,
}

impl BoxTree {
    /// The items are sorted by their `keys`.
    pub(super) fn new(keys: &[u64], block_of: &impl Fn(usize) -> Block) -> Result<Self> {
        let mut tree = BoxTree(Vec::new());
        let block = tree.grow(keys, 0..keys.len(), block_of)?;
        let (first, skip) = (keys.len() as u32, 0);
        push(&mut tree.0, Branch { block, first, skip })?;
        Ok(tree)
    }

    /// Each level uses up a bit of the keys, or halves items with equal ones.
    fn grow(
        &mut self,
        keys: &[u64],
        items: Range<usize>,
        block_of: &impl Fn(usize) -> Block,
    ) -> Result<Block> {
        let (index, first, block) = (self.0.len(), items.start as u32, Block::round([]));
        let skip = 0;
        push(&mut self.0, Branch { block, first, skip })?;
        let block = if items.len() <= LEAF_SIZE {
            Block::round(items.map(block_of))
        } else {
            let own = &keys[items.clone()];
            let split = match (own[0] ^ own[own.len() - 1]).checked_ilog2() {
                Some(bit) => items.start + own.partition_point(|key| key >> bit & 1 == 0),
                None => items.start + own.len() / 2,
            };
            let before = self.grow(keys, items.start..split, block_of)?;
            before.with(self.grow(keys, split..items.end, block_of)?)
        };
        let skip = self.0.len() as u32;
        self.0[index] = Branch { block, first, skip };
        Ok(block)
    }

    /// Tries the items of the leaves that `meets` accepts. Each branch and item costs one of `budget`.
    #[inline]
    pub(super) fn search<T>(
        &self,
        meets: impl Fn(&Block) -> bool,
        budget: &mut isize,
        mut test: impl FnMut(u32) -> Option<T>,
    ) -> Searched<T> {
        let mut index = 0;
        while let [branch, next, ..] = &self.0[index..] {
            work::tick();
            *budget -= 1;
            if *budget < 0 {
                return Searched::OverBudget;
            }
            if !meets(&branch.block) {
                index = branch.skip as usize;
                continue;
            }
            // Only a leaf starts before the branch that follows it.
            *budget -= (next.first - branch.first) as isize;
            if let Some(found) = (branch.first..next.first).find_map(&mut test) {
                return Searched::Found(found);
            }
            index += 1;
        }
        Searched::Nothing
    }
}

//! The plane sweep of vertical segments that fit in memory, past any number of horizontal ones.

use super::Contacts;
use super::batch::Batch;
use super::event::Event;
use super::front::Front;
use crate::error::Result;
use crate::external::disk::{Job, Space, sort};

pub(super) struct Leaf<'m> {
    job: &'m Job<'m>,
    /// `[bottom, column, top, number]`, from the lowest.
    verticals: &'m [Event],
    /// `[x, index in verticals]`, from the left.
    columns: &'m [[u64; 2]],
    started: usize,
    front: Front<'m>,
    /// Where the last one ends.
    pub top: u64,
}

impl<'m> Leaf<'m> {
    pub fn capacity(space: &Space) -> usize {
        // Six words each, and two bits.
        ((space.len() - 12) / 97 * 16).clamp(1, u32::MAX as usize)
    }

    /// Takes `count` vertical segments, in the order of the sweep.
    pub fn new(
        mut space: Space<'m>,
        count: usize,
        mut next: impl FnMut() -> Result<Option<Event>>,
    ) -> Result<Self> {
        let (verticals, columns) = (space.records(count), space.records(count));
        let (mut index, mut top) = (0, 0);
        while index < count
            && let Some(vertical) = next()?
        {
            verticals[index] = vertical;
            columns[index] = [vertical[1], index as u64];
            top = top.max(vertical[2]);
            index += 1;
        }
        sort::<2, 1>(space.job, columns)?;
        for (column, &[_, index]) in columns.iter().enumerate() {
            verticals[index as usize][1] = column as u64;
        }
        Ok(Leaf {
            job: space.job,
            verticals,
            columns,
            started: 0,
            front: Front::new(&mut space, count),
            top,
        })
    }

    /// Adds the contacts of horizontal segments, which come in the order of the sweep.
    pub fn sweep(
        mut self,
        mut next: impl FnMut() -> Result<Option<Event>>,
        found: &mut impl Contacts,
    ) -> Result<()> {
        let mut batch = Batch::default();
        while batch.refill(&mut next)? {
            for (horizontal, first_column) in batch.located(self.columns) {
                self.cross(horizontal, first_column, found)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn cross<C: Contacts>(&mut self, horizontal: Event, from: usize, found: &mut C) -> Result<()> {
        let [y, _, right, number] = horizontal;
        while let Some(&[bottom, column, ..]) = self.verticals.get(self.started)
            && bottom < y
        {
            self.front.insert::<C>(column as usize);
            self.started += 1;
        }
        let reaches = |column: usize| self.columns[column][0] <= right;
        self.front.cross::<C>(from, reaches, |column| {
            let [_, _, top, vertical] = self.verticals[self.columns[column][1] as usize];
            if top >= y {
                found.add(number, vertical)?;
            }
            Ok(top >= y)
        })?;
        self.job.progress.advance(horizontal.len())
    }
}

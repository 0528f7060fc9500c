//! Events a few at a time, so that their binary searches wait for memory together.

use std::hint::select_unpredictable;

use super::event::Event;
use crate::error::Result;

const LANES: usize = 32;

#[derive(Default)]
pub(super) struct Batch {
    events: [Event; LANES],
    len: usize,
}

impl Batch {
    /// Replaces its events with the next ones, and says whether there were any.
    #[inline(always)]
    pub fn refill(&mut self, mut next: impl FnMut() -> Result<Option<Event>>) -> Result<bool> {
        let mut len = 0;
        while len < LANES
            && let Some(event) = next()?
        {
            self.events[len] = event;
            len += 1;
        }
        self.len = len;
        Ok(len > 0)
    }

    /// Each event, with how many of `sorted` start with less than its x or its left end.
    #[inline(always)]
    pub fn located<const N: usize>(
        &self,
        sorted: &[[u64; N]],
    ) -> impl Iterator<Item = (Event, usize)> {
        let (mut counts, mut candidates) = ([0; LANES], sorted.len() + 1);
        while candidates > 1 {
            let step = candidates / 2;
            for (count, event) in counts.iter_mut().zip(&self.events) {
                let is_before = sorted[*count + step - 1][0] < event[1];
                *count = select_unpredictable(is_before, *count + step, *count);
            }
            candidates -= step;
        }
        self.events[..self.len].iter().copied().zip(counts)
    }
}

//! The array that a map keeps everything in. No edit stalls to move it, a clone shares its pages, and it
//! can be [rewound](Rewind).

use std::mem::{replace, swap, take};
use std::ops::{Index, IndexMut};

use super::pages::Pages;
use super::prefetch::prefetch_line;
use super::{Action, Audience, Rewind, filled, or_unwind};
use crate::error::Result;

/// A log is not worth thinning below this length.
const LEAST_THINNED: usize = 1024;
const HINTS: usize = 512;

/// Items addressed by `u32`.
#[derive(Debug)]
pub(crate) struct Table<T> {
    /// Those from `len` on have been popped or rolled back, and may be wanted again.
    items: Pages<T>,
    len: usize,
    /// What each write has replaced since the first open mark. All those pages are unshared.
    log: Vec<(u32, T)>,
    latest: Span,
    /// Where in the log an item may be, by the low bits of its index. Most writes repeat an earlier one.
    hints: Vec<u32>,
}

/// The part of a log that follows a mark.
#[derive(Clone, Copy, Debug, Default)]
struct Span {
    /// Items from here on did not exist then, so writes to them are not logged. 0 without a mark.
    fence: usize,
    start: usize,
    /// The length of the log at which repeats are next dropped from this part.
    limit: usize,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table::of(Pages::default())
    }
}

impl<T: Clone> Clone for Table<T> {
    fn clone(&self) -> Self {
        // A rollback must not have to copy a page, so what it would write to is never shared.
        let items = match self.log.is_empty() {
            true => self.items.clone(),
            false => or_unwind(self.items.duplicate()),
        };
        Table {
            len: self.len,
            ..Table::of(items)
        }
    }
}

impl<T> Table<T> {
    fn of(items: Pages<T>) -> Self {
        Table {
            len: items.len(),
            items,
            log: Vec::new(),
            latest: Span::default(),
            hints: Vec::new(),
        }
    }

    /// The capacity of the vector is the part that is quickest to read.
    pub(crate) fn new(items: Vec<T>) -> Result<Self> {
        Pages::new(items).map(Table::of)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: u32) -> Option<&T> {
        ((index as usize) < self.len).then(|| &self[index])
    }

    pub(crate) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, index: u32) {
        prefetch_line(&self[index]);
    }

    /// The items that [`Table::push_run`] put at `start`.
    #[inline(always)]
    pub(crate) fn run(&self, start: u32, len: usize) -> &[T] {
        self.items.run(start as usize, len)
    }
}

impl<T: Clone> Table<T> {
    pub(crate) fn filled(len: usize, value: T) -> Result<Self> {
        Table::new(filled(len, value)?)
    }

    /// After this, `extra` pushes allocate nothing but copies of shared pages and entries of the log.
    #[inline]
    pub(crate) fn reserve(&mut self, extra: usize) -> Result<()> {
        self.items.reserve(self.len + extra)
    }

    /// Appends an item, for which room has been reserved.
    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        or_unwind(self.try_push(item));
    }

    /// Appends an item. It never unwinds if the table has only ever grown.
    #[inline]
    pub(crate) fn try_push(&mut self, item: T) -> Result<()> {
        if self.len < self.items.len() {
            *self.written(self.len) = item;
        } else {
            self.items.push(item)?;
        }
        self.len += 1;
        Ok(())
    }

    /// Lengthens the table to at least `len` items.
    pub(crate) fn grow(&mut self, len: usize, filler: T) -> Result<()> {
        self.items.reserve(len)?;
        (self.len..len).try_for_each(|_| self.try_push(filler.clone()))
    }

    /// Appends a run of at most a page, which [`Table::run`] returns in one piece. Returns its start.
    pub(crate) fn push_run(&mut self, run: &[T]) -> Result<u32> {
        let room = Pages::<T>::PAGE - self.len % Pages::<T>::PAGE;
        let padding = run.get(..room).filter(|_| room < run.len()).unwrap_or(&[]);
        self.reserve(padding.len() + run.len())?;
        (padding.iter().chain(run)).for_each(|item| self.push(item.clone()));
        Ok((self.len - run.len()) as u32)
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(self.items.get(self.len).clone())
    }

    /// Overwrites the item at `index`, or appends it if that is the first index past the end.
    #[inline]
    pub(crate) fn put(&mut self, index: u32, item: T) {
        if index as usize == self.len {
            self.push(item);
        } else {
            self[index] = item;
        }
    }

    #[inline]
    fn written(&mut self, index: usize) -> &mut T {
        if index < self.latest.fence {
            self.record(index);
        }
        self.items.get_mut(index)
    }

    #[cold]
    #[inline(never)]
    fn record(&mut self, index: usize) {
        if self.hints.is_empty() {
            self.hints = or_unwind(filled(HINTS, 0));
        }
        let hint = &mut self.hints[index % HINTS];
        let entry = (self.log.get(*hint as usize)).filter(|_| *hint as usize >= self.latest.start);
        if entry.is_some_and(|entry| entry.0 == index as u32) {
            return;
        }
        *hint = self.log.len() as u32;
        // The page is unshared before the log names it.
        let old = self.items.get_mut(index).clone();
        if self.log.len() == self.log.capacity() {
            or_unwind(self.log.try_reserve(16));
        }
        self.log.push((index as u32, old));
        self.thin_log();
    }

    /// Keeps only the first entry for each item since the latest mark, once that pays. So the log of
    /// a long transaction stays within twice the table.
    #[inline]
    fn thin_log(&mut self) {
        if self.log.len() < self.latest.limit {
            return;
        }
        let start = self.latest.start;
        if let Ok(mut seen) = filled(self.items.len().div_ceil(64), 0_u64) {
            let mut end = start;
            for entry in start..self.log.len() {
                let index = self.log[entry].0 as usize;
                let (word, bit) = (&mut seen[index / 64], 1 << (index % 64));
                if replace(word, *word | bit) & bit == 0 {
                    self.log.swap(end, entry);
                    end += 1;
                }
            }
            self.log.truncate(end);
        }
        self.latest.limit = self.log.len() + self.thinning_step().max(self.log.len() - start);
    }

    fn thinning_step(&self) -> usize {
        LEAST_THINNED.max(self.items.len() / 16)
    }
}

impl<T: Clone> Rewind for Table<T> {
    fn mark(&mut self, _: Audience) -> Self {
        // Here and not on a merge, so that a commit allocates nothing.
        if self.latest.fence > 0 {
            self.thin_log();
        }
        let span = Span {
            fence: self.items.len(),
            start: self.log.len(),
            limit: self.log.len() + self.thinning_step(),
        };
        Table {
            len: self.len,
            latest: replace(&mut self.latest, span),
            ..Table::default()
        }
    }

    fn act(&mut self, mark: &mut Self, action: Action) {
        action.on_value(&mut self.len, &mut mark.len);
        match action {
            Action::RollBack => {
                let start = replace(&mut self.latest, mark.latest).start;
                for (index, old) in self.log.drain(start..).rev() {
                    *self.items.get_mut(index as usize) = old;
                }
                if start == 0 {
                    self.log = Vec::new();
                }
            }
            Action::Merge => self.latest = mark.latest,
            Action::Seal => (self.latest, mark.log) = (mark.latest, take(&mut self.log)),
            Action::Claim => {
                for &(index, _) in &mark.log {
                    self.items.get_mut(index as usize);
                }
            }
            Action::Exchange => {
                mark.log.reverse();
                for (index, other) in &mut mark.log {
                    swap(self.items.get_mut(*index as usize), other);
                }
            }
        }
    }
}

impl<T> Index<u32> for Table<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: u32) -> &T {
        debug_assert!((index as usize) < self.len);
        self.items.get(index as usize)
    }
}

impl<T: Clone> IndexMut<u32> for Table<T> {
    #[inline]
    fn index_mut(&mut self, index: u32) -> &mut T {
        debug_assert!((index as usize) < self.len);
        self.written(index as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Large, so that a page has few, and with memory of its own.
    type Item = (Box<u32>, [u64; 7]);
    const PAGE: usize = Pages::<Item>::PAGE;

    fn item(number: u32) -> Item {
        (Box::new(number), [0; 7])
    }

    fn numbers(table: &Table<Item>) -> Vec<u32> {
        (0..table.len() as u32)
            .map(|index| *table[index].0)
            .collect()
    }

    #[test]
    fn runs_keep_their_places_across_pages_and_in_clones() {
        for bulk in [0, 5, 4096 + 3] {
            let mut table = Table::filled(bulk, 0).unwrap();
            let runs: Vec<Vec<usize>> = (1..200).map(|len| (len..2 * len).collect()).collect();
            let starts: Vec<u32> = runs
                .iter()
                .map(|run| table.push_run(run).unwrap())
                .collect();
            let mut clone = table.clone();
            clone[0] += 0;
            for table in [&table, &clone] {
                for (run, &start) in runs.iter().zip(&starts) {
                    assert_eq!(table.run(start, run.len()), run);
                }
            }
        }
    }

    #[test]
    fn agrees_with_vectors_through_clones_rollbacks_and_exchanges() {
        for seed in 0..60 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let bulk = [0, 3, PAGE, 5 * PAGE + 1, 4096 + 7][seed as usize % 5];
            let mut head = Vec::with_capacity(bulk + rng.usize(..3) * 2 * PAGE);
            head.resize(bulk, item(0));
            let (mut table, mut model) = (Table::new(head).unwrap(), vec![0; bulk]);
            // Each with the numbers that it stands for.
            let [mut clones, mut open, mut done, mut undone] =
                [(); 4].map(|()| Vec::<(Table<Item>, Vec<u32>)>::new());
            for _ in 0..300 {
                match rng.u8(..10) {
                    0 => clones.push((table.clone(), model.clone())),
                    1 => clones.truncate(rng.usize(..3)),
                    2 if open.is_empty() && !clones.is_empty() && rng.u8(..4) == 0 => {
                        let last = clones.last_mut().unwrap();
                        swap(&mut table, &mut last.0);
                        swap(&mut model, &mut last.1);
                        (done, undone) = Default::default();
                    }
                    2 | 3 if open.is_empty() => {
                        let [from, to] = if rng.bool() {
                            [&mut done, &mut undone]
                        } else {
                            [&mut undone, &mut done]
                        };
                        if let Some((mut mark, other)) = from.pop() {
                            table.act(&mut mark, Action::Exchange);
                            to.push((mark, replace(&mut model, other)));
                        }
                    }
                    4 if !open.is_empty() => {
                        let (mut mark, before) = open.pop().unwrap();
                        let count =
                            allocation_counter::measure(|| table.act(&mut mark, Action::RollBack));
                        assert_eq!(count.count_total, 0);
                        model = before;
                    }
                    5 | 6 if !open.is_empty() => {
                        let (mut mark, before) = open.pop().unwrap();
                        table.act(
                            &mut mark,
                            if open.is_empty() {
                                Action::Seal
                            } else {
                                Action::Merge
                            },
                        );
                        if open.is_empty() {
                            done.push((mark, before));
                            undone.clear();
                        }
                    }
                    _ => {
                        if open.is_empty() || rng.u8(..4) == 0 {
                            open.push((table.mark(Audience::User), model.clone()));
                        }
                        for _ in 0..[3, 30, 2000][rng.usize(..3)] {
                            let (number, index) = (rng.u32(..), rng.usize(..=model.len()));
                            match rng.u8(..8) {
                                0 => assert_eq!(table.pop().map(|it| *it.0), model.pop()),
                                2.. if index < model.len() => {
                                    (table[index as u32], model[index]) = (item(number), number)
                                }
                                _ => {
                                    table.push(item(number));
                                    model.push(number);
                                }
                            }
                        }
                    }
                }
                assert_eq!(numbers(&table), model, "seed {seed}");
            }
            for (clone, model) in clones {
                assert_eq!(numbers(&clone), model, "seed {seed}");
            }
        }
    }

    #[test]
    fn a_log_stays_within_twice_its_table() {
        let mut table = Table::filled(5000, 0).unwrap();
        let _outer = table.mark(Audience::User);
        for step in 0..100_000 {
            let mut inner = table.mark(Audience::User);
            table[step * 7 % 5000] = step;
            table.act(&mut inner, Action::Merge);
            assert!(table.log.len() <= 10_000);
        }
    }
}

//! The priority queue of the searches.

use crate::error::Result;
use crate::tree::push;
use crate::work;

/// A heap with four children to a node. Which of two equal keys leaves first depends only on the
/// order of the calls.
pub(super) struct Queue<T> {
    entries: Vec<(f64, T)>,
}

impl<T> Default for Queue<T> {
    fn default() -> Self {
        Queue {
            entries: Vec::new(),
        }
    }
}

impl<T: Copy> Queue<T> {
    pub(super) fn clear(&mut self) {
        self.entries.clear();
    }

    /// The least key, or infinity.
    #[inline(always)]
    pub(super) fn least(&self) -> f64 {
        self.entries.first().map_or(f64::INFINITY, |entry| entry.0)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, key: f64, item: T) -> Result<()> {
        push(&mut self.entries, (key, item))?;
        self.raise(self.entries.len() - 1, (key, item));
        Ok(())
    }

    #[inline(always)]
    fn raise(&mut self, mut hole: usize, entry: (f64, T)) {
        while hole > 0 && self.entries[(hole - 1) / 4].0 >= entry.0 {
            self.entries[hole] = self.entries[(hole - 1) / 4];
            hole = (hole - 1) / 4;
        }
        self.entries[hole] = entry;
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<(f64, T)> {
        work::tick();
        let last = self.entries.pop()?;
        let Some(&first) = self.entries.first() else {
            return Some(last);
        };
        // The hole sinks to the bottom without a branch that depends on a key.
        let mut hole = 0;
        while let Some([a, b, c, d]) = self.entries.get(4 * hole + 1..4 * hole + 5) {
            let (left, right) = (usize::from(b.0 < a.0), 2 + usize::from(d.0 < c.0));
            let lesser = |a: f64, b: f64| if b < a { b } else { a };
            let is_right = lesser(c.0, d.0) < lesser(a.0, b.0);
            let child = 4 * hole + 1 + std::hint::select_unpredictable(is_right, right, left);
            self.entries[hole] = self.entries[child];
            hole = child;
        }
        let rest = 4 * hole + 1..self.entries.len();
        if let Some(child) = rest.min_by_key(|&child| self.entries[child].0.to_bits()) {
            self.entries[hole] = self.entries[child];
            hole = child;
        }
        self.raise(hole, last);
        Some(first)
    }
}

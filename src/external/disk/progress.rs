//! How much is done, estimated from the words that have been moved or worked on.

use std::cell::Cell;

use crate::error::{Error, Result};
use crate::work;

pub(in crate::external) struct Progress<'a> {
    go_on: Option<&'a dyn Fn(f64) -> bool>,
    /// The words of work between two calls of `go_on`.
    interval: u64,
    stage: Cell<Stage>,
    untold: Cell<u64>,
}

#[derive(Clone, Copy)]
struct Stage {
    from: f64,
    until: f64,
    expected: f64,
    worked: f64,
}

impl Stage {
    /// Slows down near the end, so that a stage that outlasts its estimate keeps moving.
    fn done(self) -> f64 {
        const STEADY: f64 = 0.9;
        let ratio = self.worked / self.expected;
        let share = if ratio <= STEADY {
            ratio
        } else {
            1.0 - (1.0 - STEADY) * STEADY / ratio
        };
        self.from + (self.until - self.from) * share
    }
}

impl<'a> Progress<'a> {
    pub(super) fn new(go_on: Option<&'a dyn Fn(f64) -> bool>, interval: u64) -> Self {
        Progress {
            go_on,
            interval,
            stage: Cell::new(Stage {
                from: 0.0,
                until: 0.0,
                expected: 1.0,
                worked: 0.0,
            }),
            untold: Cell::new(0),
        }
    }

    /// Starts a stage of about `passes` times `words`, after which `until` will be done.
    pub fn plan(&self, until: f64, passes: f64, words: u64) {
        self.stage.set(Stage {
            from: self.stage.get().done(),
            until,
            expected: (passes * words as f64).max(1.0),
            worked: 0.0,
        });
    }

    #[inline]
    pub fn advance(&self, words: usize) -> Result<()> {
        work::checkpoint_after(words)?;
        self.untold.set(self.untold.get() + words as u64);
        if self.untold.get() < self.interval {
            return Ok(());
        }
        let mut stage = self.stage.get();
        stage.worked += self.untold.take() as f64;
        self.stage.set(stage);
        self.tell(stage.done())
    }

    pub fn tell(&self, done: f64) -> Result<()> {
        match self.go_on {
            Some(go_on) if !go_on(done) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }
}

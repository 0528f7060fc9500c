//! Transactions, undo and redo, and the guard that makes an edit of shared or logged tables all-or-nothing.

use std::collections::VecDeque;

use super::{Features, Map};
use crate::error::{Error, Result};
use crate::hull::Sites;
use crate::map::{Bookmark, Subdivision};
use crate::shape::Shapes;
use crate::tree::{Action, Audience, Rewind, catch_shortage};

/// The [marks](Rewind::mark) of all that a map holds.
#[derive(Debug)]
struct Marks {
    /// `None` while the map has never had a site.
    sites: Option<Sites>,
    features: Features,
    engine: Subdivision,
    shapes: Shapes,
}

/// A transaction or a single edit: open, done or undone.
#[derive(Debug)]
struct Step {
    marks: Marks,
    /// The part of the journal that lists its edges. While it is open, only the start counts.
    journal: [Bookmark; 2],
    has_edits: bool,
}

#[derive(Debug, Default)]
pub(super) struct History {
    /// The outermost first.
    open: Vec<Step>,
    done: VecDeque<Step>,
    undone: VecDeque<Step>,
    limit: usize,
    /// Whether an edit is under way that will be rolled back if it fails.
    is_guarded: bool,
}

impl History {
    fn audience(&self) -> Audience {
        match self.open.is_empty() && self.limit == 0 {
            true => Audience::Nobody,
            false => Audience::User,
        }
    }
}

impl Map {
    /// Opens a transaction, which [`Map::commit`] or [`Map::rollback`] ends. Transactions nest. O(1).
    pub fn begin(&mut self) -> Result<()> {
        self.history.open.try_reserve(1)?;
        let step = self.open_step(Audience::User)?;
        self.history.open.push(step);
        Ok(())
    }

    /// Ends the innermost transaction and keeps its edits. They become part of the transaction round
    /// it, or else one step to [undo](Map::undo). It needs no memory.
    pub fn commit(&mut self) -> Result<()> {
        let step = self.innermost("commit")?;
        self.keep(step);
        Ok(())
    }

    /// Ends the innermost transaction and takes back its edits, in less time than they took. Every id,
    /// value, layer and site is as it was, and the ids that it handed out stay stale. It needs no memory.
    pub fn rollback(&mut self) -> Result<()> {
        let mut step = self.innermost("roll back")?;
        step.journal[1] = self.engine.bookmark();
        self.act(&mut step.marks, Action::RollBack);
        self.engine.note_again(step.journal);
        Ok(())
    }

    /// Runs `edits` in a transaction, which is rolled back if they return an error.
    pub fn transaction<T, E: From<Error>>(
        &mut self,
        edits: impl FnOnce(&mut Map) -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        self.begin()?;
        let outcome = edits(self);
        match outcome {
            Ok(_) => self.commit()?,
            Err(_) => self.rollback()?,
        }
        outcome
    }

    /// The number of transactions that are open.
    pub fn transaction_depth(&self) -> usize {
        self.history.open.len()
    }

    /// Keeps up to so many steps to undo and redo, and forgets any more: first the oldest to undo. A step
    /// is a committed transaction, or an edit outside one. At first the limit is 0.
    pub fn set_undo_limit(&mut self, steps: usize) -> Result<()> {
        self.refuse_in_transaction("set the undo limit")?;
        let History {
            done,
            undone,
            limit,
            ..
        } = &mut self.history;
        *limit = steps;
        undone.drain(..undone.len().saturating_sub(steps));
        done.drain(..(done.len() + undone.len()).saturating_sub(steps));
        Ok(())
    }

    /// What [`Map::set_undo_limit`] has set.
    pub fn undo_limit(&self) -> usize {
        self.history.limit
    }

    /// The number of steps that can be undone.
    pub fn undo_count(&self) -> usize {
        self.history.done.len()
    }

    /// The number of steps that can be redone. A new step makes it 0.
    pub fn redo_count(&self) -> usize {
        self.history.undone.len()
    }

    /// Takes back the last step, as [`Map::rollback`] would. Refused if there is none, or in a transaction.
    pub fn undo(&mut self) -> Result<()> {
        self.exchange("undo", |history| [&mut history.done, &mut history.undone])
    }

    /// Makes the last step that was undone again. Its ids come back with it.
    pub fn redo(&mut self) -> Result<()> {
        self.exchange("redo", |history| [&mut history.undone, &mut history.done])
    }

    fn exchange(
        &mut self,
        verb: &str,
        stacks: fn(&mut History) -> [&mut VecDeque<Step>; 2],
    ) -> Result<()> {
        self.refuse_in_transaction(verb)?;
        let [from, to] = stacks(&mut self.history);
        to.try_reserve(1)?;
        let Some(mut step) = from.pop_back() else {
            return Err(Error::InvalidArgument(match self.history.limit {
                0 => format!("there is nothing to {verb}, since the undo limit is 0"),
                _ => format!("there is nothing to {verb}"),
            }));
        };
        let claimed = catch_shortage(|| {
            if self.has_relatives() {
                self.act(&mut step.marks, Action::Claim);
            }
            Ok(())
        });
        if claimed.is_ok() {
            self.act(&mut step.marks, Action::Exchange);
            step.journal = self.engine.note_again(step.journal);
        }
        stacks(&mut self.history)[usize::from(claimed.is_ok())].push_back(step);
        claimed
    }

    fn innermost(&mut self, verb: &str) -> Result<Step> {
        let refusal = || Error::InvalidArgument(format!("there is no transaction to {verb}"));
        self.history.open.pop().ok_or_else(refusal)
    }

    fn refuse_in_transaction(&self, verb: &str) -> Result<()> {
        match self.transaction_depth() {
            0 => Ok(()),
            _ => Err(Error::InvalidArgument(format!(
                "cannot {verb} while a transaction is open"
            ))),
        }
    }

    /// Every public edit runs in this. `change` must be all-or-nothing while its writes need no memory,
    /// which they do once pages are shared or logged.
    #[inline]
    pub(crate) fn edit<T>(&mut self, change: impl FnOnce(&mut Map) -> Result<T>) -> Result<T> {
        if self.history.is_guarded || self.is_unrecorded() && !self.has_relatives() {
            return change(self);
        }
        self.compound_edit(change)
    }

    /// The same for a change that may fail half way.
    pub(crate) fn compound_edit<T>(
        &mut self,
        change: impl FnOnce(&mut Map) -> Result<T>,
    ) -> Result<T> {
        let (mut change, mut outcome) = (Some(change), None);
        // One copy of the guard serves all edits.
        self.guarded(&mut |map| {
            outcome = change.take().map(|change| change(map)).transpose()?;
            Ok(())
        })?;
        Ok(outcome.expect("the change has run"))
    }

    fn guarded(&mut self, change: &mut dyn FnMut(&mut Map) -> Result<()>) -> Result<()> {
        let mut step = self.open_step(self.history.audience())?;
        let was_guarded = std::mem::replace(&mut self.history.is_guarded, true);
        let outcome = catch_shortage(|| change(self));
        self.history.is_guarded = was_guarded;
        step.has_edits = true;
        match outcome {
            Ok(()) => self.keep(step),
            Err(_) => self.act(&mut step.marks, Action::RollBack),
        }
        outcome
    }

    /// Whether no state before this one can come back.
    pub(super) fn is_unrecorded(&self) -> bool {
        self.history.audience() == Audience::Nobody && !self.history.is_guarded
    }

    fn open_step(&mut self, audience: Audience) -> Result<Step> {
        self.history.done.try_reserve(self.history.limit.min(1))?;
        let now = match audience {
            Audience::User => self.engine.bookmark(),
            Audience::Nobody => Bookmark::FIRST,
        };
        // The sites come first, since only their mark can run out of memory.
        let sites = catch_shortage(|| {
            Ok(self
                .engine
                .with_follower(|sites: &mut Sites, _| sites.mark(audience)))
        })?;
        Ok(Step {
            marks: Marks {
                sites,
                features: self.features.clone(),
                engine: self.engine.mark(audience),
                shapes: self.shapes.mark(audience),
            },
            journal: [now; 2],
            has_edits: false,
        })
    }

    fn keep(&mut self, mut step: Step) {
        if let Some(outer) = self.history.open.last_mut() {
            outer.has_edits |= step.has_edits;
        }
        if self.history.is_guarded || self.transaction_depth() > 0 {
            return self.act(&mut step.marks, Action::Merge);
        }
        self.act(&mut step.marks, Action::Seal);
        let History {
            done,
            undone,
            limit,
            ..
        } = &mut self.history;
        if step.has_edits && *limit > 0 {
            step.journal[1] = self.engine.bookmark();
            undone.clear();
            done.drain(..(done.len() + 1).saturating_sub(*limit));
            done.push_back(step);
        }
    }

    fn act(&mut self, marks: &mut Marks, action: Action) {
        if let Some(mark) = &mut marks.sites {
            self.engine
                .with_follower(|sites: &mut Sites, _| sites.act(mark, action));
        }
        action.on_value(&mut self.features, &mut marks.features);
        self.engine.act(&mut marks.engine, action);
        self.shapes.act(&mut marks.shapes, action);
    }

    /// Makes the map ready for its first site. That is never taken back, so the open transactions
    /// get marks of it now.
    pub(super) fn admit_sites(&mut self) -> Result<()> {
        if self.engine.follower::<Sites>().is_none() {
            self.engine.set_follower(Sites::new()?)?;
            for step in &mut self.history.open {
                step.marks.sites = self
                    .engine
                    .with_follower(|sites: &mut Sites, _| sites.mark(Audience::User));
            }
        }
        Ok(())
    }
}

//! Lets a later layer keep its own structure in step with each step of an edit.

use std::any::Any;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, RefUnwindSafe, UnwindSafe, catch_unwind, resume_unwind};

use super::Subdivision;
use crate::error::Result;
use crate::geom::Point;
use crate::tree::{collected, or_unwind};

/// A step that changes the shape of a face. Here a bridge is an edge like any other.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Event {
    /// Steps may follow, and the map is still as the last edit left it.
    WillEdit,
    /// An edge from this corner is about to cut its face in two.
    WillCut {
        corner: u32,
    },
    Cut {
        half: u32,
    },
    /// An edge from this corner is about to end at a new vertex.
    WillSprout {
        corner: u32,
        tip: Point,
    },
    Sprouted {
        outward: u32,
    },
    /// An edge that is the only one at its far end is about to go.
    WillPrune {
        outward: u32,
    },
    Pruned {
        face: u32,
        stem: Point,
        tip: Point,
    },
    Glued {
        kept: u32,
        gone: u32,
        edge: [Point; 2],
    },
    Swapped {
        faces: [u32; 2],
    },
}

pub(crate) trait Follower:
    Any + Clone + Debug + Send + Sync + UnwindSafe + RefUnwindSafe
{
    /// The map can be searched, but has no follower meanwhile.
    fn notice(&mut self, map: &Subdivision, event: Event);
}

/// A follower of any type, in an array of one, since only that can be boxed fallibly.
pub(super) trait Held: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    fn notice(&mut self, map: &Subdivision, event: Event);
    fn copy(&self) -> Result<Box<dyn Held>>;
}

impl<T: Follower> Held for [T; 1] {
    fn notice(&mut self, map: &Subdivision, event: Event) {
        self[0].notice(map, event);
    }

    fn copy(&self) -> Result<Box<dyn Held>> {
        held(self[0].clone())
    }
}

fn held<T: Follower>(follower: T) -> Result<Box<dyn Held>> {
    let array: Box<[T; 1]> = collected([follower].into_iter())?
        .try_into()
        .expect("it has one item");
    Ok(array)
}

impl Clone for Box<dyn Held> {
    fn clone(&self) -> Self {
        or_unwind(self.copy())
    }
}

impl Subdivision {
    #[inline]
    pub(super) fn announce(&mut self, event: Event) {
        if self.follower.is_some() {
            self.lend_follower(|follower, map| follower.notice(map, event));
        }
    }

    /// The follower comes back even from a shortage of memory, so that it can be rolled back.
    fn lend_follower<R>(&mut self, work: impl FnOnce(&mut dyn Held, &Self) -> R) -> Option<R> {
        let mut follower = self.follower.take()?;
        let outcome = catch_unwind(AssertUnwindSafe(|| work(&mut *follower, self)));
        self.follower = Some(follower);
        Some(outcome.unwrap_or_else(|payload| resume_unwind(payload)))
    }

    pub(crate) fn follower<T: Follower>(&self) -> Option<&T> {
        let [follower] = (self.follower.as_deref()? as &dyn Any).downcast_ref::<[T; 1]>()?;
        Some(follower)
    }

    /// Lends the follower beside the map, if there is one.
    pub(crate) fn with_follower<T: Follower, R>(
        &mut self,
        change: impl FnOnce(&mut T, &Subdivision) -> R,
    ) -> Option<R> {
        self.lend_follower(|follower, map| {
            let [follower] = (follower as &mut dyn Any).downcast_mut::<[T; 1]>()?;
            Some(change(follower, map))
        })?
    }

    pub(crate) fn set_follower(&mut self, follower: impl Follower) -> Result<()> {
        self.follower = Some(held(follower)?);
        Ok(())
    }
}

//! The segments that run along an edge, or the points of shapes at a vertex.

use std::ops::{Deref, DerefMut};

use smallvec::SmallVec;

use crate::error::{Error, Result};
use crate::tree::or_unwind;

/// A segment of a shape, or a part of it that is one point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Owner {
    pub(super) shape: u32,
    pub(super) index: u32,
}

/// Sorted, and never empty.
#[derive(Debug, Default)]
pub(super) struct Owners(SmallVec<[Owner; 2]>);

impl Owners {
    pub(super) fn with_capacity(capacity: usize) -> Result<Owners> {
        let mut owners = SmallVec::new();
        match owners.try_reserve_exact(capacity) {
            Ok(()) => Ok(Owners(owners)),
            Err(_) => Err(Error::OutOfMemory),
        }
    }

    pub(super) fn rename(&mut self, old: Owner, new: Owner) {
        let place = self.binary_search(&old).expect("it is an owner");
        self[place] = new;
        self.sort_unstable();
    }

    pub(super) fn append(&mut self, owner: Owner) -> Result<()> {
        self.0.try_reserve(1).map_err(|_| Error::OutOfMemory)?;
        self.0.push(owner);
        Ok(())
    }
}

impl Clone for Owners {
    fn clone(&self) -> Self {
        let mut owners = or_unwind(Owners::with_capacity(self.len()));
        owners.extend_from_slice(self);
        owners
    }
}

impl Deref for Owners {
    type Target = SmallVec<[Owner; 2]>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Owners {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// How many of some sorted owners belong to a shape.
pub(super) fn segments_of(shape: u32, owners: &[Owner]) -> usize {
    let rest = &owners[owners.partition_point(|owner| owner.shape < shape)..];
    rest.partition_point(|owner| owner.shape == shape)
}

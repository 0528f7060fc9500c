//! Copies of a map, which share their memory with it.

use super::Map;
use crate::error::Result;
use crate::tree::{catch_shortage, shared};

impl Map {
    /// A map of its own with the same content and ids, but no transaction and no steps to undo. The two
    /// share their memory, and an edit of either copies only the pages that it writes to.
    ///
    /// O(1) after a load, and then O(1) for each page of 8 KiB. In a transaction it is O(n).
    pub fn copy(&self) -> Result<Map> {
        let family = match self.family.get() {
            Some(family) => family,
            None => shared(()).map(|first| self.family.get_or_init(|| first))?,
        };
        catch_shortage(|| {
            Ok(Map {
                meshes: self.meshes.for_copy(self.engine.bookmark())?,
                engine: self.engine.clone(),
                shapes: self.shapes.clone(),
                features: self.features.clone(),
                history: Default::default(),
                family: family.clone().into(),
            })
        })
    }

    /// Whether another map may share pages with this one.
    pub(super) fn has_relatives(&self) -> bool {
        self.family.get().is_some_and(|family| !family.is_unique())
    }
}

impl Clone for Map {
    /// [`Map::copy`], but it panics without memory.
    fn clone(&self) -> Self {
        self.copy().expect("a copy of a map needs memory")
    }
}

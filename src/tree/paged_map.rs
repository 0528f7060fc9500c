//! A hash map that grows a bucket at a time (linear hashing), so that no edit stalls to rehash.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::{Arena, NONE, Table, rewind};
use crate::error::Result;

#[derive(Clone, Debug)]
struct Entry<K, T> {
    key: K,
    next: u32,
    value: T,
}

#[derive(Clone, Debug)]
pub(crate) struct PagedMap<K, T> {
    /// The first entry of each bucket. There are as many as there ever were entries at once.
    buckets: Table<u32>,
    entries: Arena<Entry<K, T>>,
}

rewind!(PagedMap<K, T>, parts: [buckets, entries]);

impl<K, T> Default for PagedMap<K, T> {
    fn default() -> Self {
        PagedMap {
            buckets: Table::default(),
            entries: Arena::default(),
        }
    }
}

impl<K: Copy + Eq + Hash, T: Clone + Default> PagedMap<K, T> {
    /// After this, `extra` insertions and as many removals allocate nothing.
    pub(crate) fn reserve(&mut self, extra: usize) -> Result<()> {
        self.buckets.reserve(extra)?;
        self.entries.reserve(extra)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.entries.len() == 0
    }

    /// The low bits of a hash, less the highest if that bucket is yet to be split off.
    fn bucket(&self, key: K) -> u32 {
        let hash = FxBuildHasher.hash_one(key) as u32;
        let (count, range) = (
            self.buckets.len() as u32,
            self.buckets.len().next_power_of_two() as u32,
        );
        let bucket = hash & (range - 1);
        if bucket < count {
            bucket
        } else {
            bucket - range / 2
        }
    }

    fn chain(&self, bucket: u32) -> impl Iterator<Item = u32> {
        let present = |entry: u32| (entry != NONE).then_some(entry);
        std::iter::successors(present(self.buckets[bucket]), move |&entry| {
            present(self.entries[entry].next)
        })
    }

    fn find(&self, key: K) -> Option<u32> {
        let bucket = (!self.is_empty()).then(|| self.bucket(key))?;
        self.chain(bucket)
            .find(|&entry| self.entries[entry].key == key)
    }

    pub(crate) fn contains(&self, key: K) -> bool {
        self.find(key).is_some()
    }

    pub(crate) fn get(&self, key: K) -> Option<&T> {
        self.find(key).map(|entry| &self.entries[entry].value)
    }

    /// The value of a key, which gets the default if it has none.
    pub(crate) fn entry(&mut self, key: K) -> &mut T {
        let entry = self.find(key).unwrap_or_else(|| {
            if self.entries.len() == self.buckets.len() {
                self.add_bucket();
            }
            let entry = self.entries.insert(Entry {
                key,
                next: NONE,
                value: T::default(),
            });
            self.link(entry);
            entry
        });
        &mut self.entries[entry].value
    }

    pub(crate) fn insert(&mut self, key: K, value: T) {
        *self.entry(key) = value;
    }

    /// Inserts into a map for which no room is reserved, and makes room to remove every key.
    pub(crate) fn try_entry(&mut self, key: K) -> Result<&mut T> {
        self.reserve(self.entries.len() + 1)?;
        Ok(self.entry(key))
    }

    pub(crate) fn remove(&mut self, key: K) -> Option<T> {
        let (entry, bucket) = (self.find(key)?, self.bucket(key));
        let (next, previous) = (
            self.entries[entry].next,
            self.chain(bucket)
                .find(|&other| self.entries[other].next == entry),
        );
        *previous.map_or(&mut self.buckets[bucket], |previous| {
            &mut self.entries[previous].next
        }) = next;
        self.entries.release(entry);
        Some(std::mem::take(&mut self.entries[entry].value))
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (K, &T)> {
        let entries = (0..self.buckets.len() as u32).flat_map(|bucket| self.chain(bucket));
        entries.map(|entry| (self.entries[entry].key, &self.entries[entry].value))
    }

    pub(crate) fn for_each_value(&mut self, mut change: impl FnMut(&mut T)) {
        for bucket in 0..self.buckets.len() as u32 {
            let mut entry = self.buckets[bucket];
            while entry != NONE {
                change(&mut self.entries[entry].value);
                entry = self.entries[entry].next;
            }
        }
    }

    fn link(&mut self, entry: u32) {
        let bucket = self.bucket(self.entries[entry].key);
        self.entries[entry].next = std::mem::replace(&mut self.buckets[bucket], entry);
    }

    /// Splits the bucket whose number differs from the new one's in the highest bit.
    fn add_bucket(&mut self) {
        let new = self.buckets.len() as u32;
        self.buckets.push(NONE);
        let old = new.checked_ilog2().map_or(0, |bit| new - (1 << bit));
        let mut entry = std::mem::replace(&mut self.buckets[old], NONE);
        while entry != NONE {
            let next = self.entries[entry].next;
            self.link(entry);
            entry = next;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn agrees_with_an_ordered_map() {
        let (mut map, mut expected) = (PagedMap::default(), BTreeMap::new());
        let rng = &mut fastrand::Rng::with_seed(1);
        for step in 0..30_000 {
            let key = rng.u32(..1 + step / 2);
            if rng.u8(..3) == 0 {
                assert_eq!(map.remove(key), expected.remove(&key));
            } else {
                map.insert(key, step);
                expected.insert(key, step);
            }
            let other = rng.u32(..1 + step);
            assert_eq!(map.get(other), expected.get(&other));
        }
        assert_eq!(
            map.iter()
                .map(|(key, &value)| (key, value))
                .collect::<BTreeMap<_, _>>(),
            expected
        );
    }
}

//! Every version of a grappa tree. Versions share the records of the subtrees that they have in common.

use super::grappa::rank;
use super::sites::{Sites, Triangle};
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::tree::{NONE, prefetch, reserve, with_capacity};

/// A node of the grappa tree, as it was in one or more versions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Record {
    /// The last corner is `NONE` if it is that of the top triangle of the subtree.
    pub(super) triangle: Triangle,
    pub(super) upper: u32,
    pub(super) lower: u32,
    pub(super) light: u32,
}

/// A record, and the last corner of the top triangle of its subtree.
type Place = (u32, u32);

impl Record {
    /// The triangle, and what lies beyond each of its sides in the order of the arcs.
    #[inline]
    fn opened(&self, top_last: u32) -> (Triangle, [Place; 3]) {
        let [first, apex, last] = self.triangle;
        let last = last.min(top_last);
        let [left, right] = match rank(first, apex) > rank(apex, last) {
            true => [self.lower, self.light],
            false => [self.light, self.lower],
        };
        let beyond = [(left, apex), (right, last), (self.upper, top_last)];
        ([first, apex, last], beyond)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct History {
    records: Vec<Record>,
    /// For each site, the root once it was added.
    roots: Vec<u32>,
}

impl History {
    /// Makes room for a version in which every triangle has changed.
    pub(super) fn reserve(&mut self) -> Result<()> {
        if self.records.len() + self.roots.len() >= NONE as usize {
            return Err(Error::OutOfMemory);
        }
        reserve(&mut self.records, self.roots.len())?;
        reserve(&mut self.roots, 1)
    }

    /// The place of a record: `before` if that holds the same, and otherwise a new one.
    pub(super) fn keep(&mut self, record: Record, before: u32) -> u32 {
        if self.records.get(before as usize) == Some(&record) {
            return before;
        }
        self.records.push(record);
        self.records.len() as u32 - 1
    }

    pub(super) fn add_version(&mut self, root: u32) {
        self.roots.push(root);
    }

    #[cfg(feature = "count-work")]
    pub(super) fn record_count(&self) -> usize {
        self.records.len()
    }

    fn root(&self, sites: Sites) -> Place {
        let last = sites.points.len() - 1;
        (self.roots[last], last as u32)
    }

    /// The winner in the version of `sites`, which are not none.
    pub(super) fn search(&self, sites: Sites, at: Point) -> u32 {
        let (mut next, mut top_last) = self.root(sites);
        let mut ends = [0, top_last];
        while let Some(record) = self.records.get(next as usize) {
            let (triangle, beyond) = record.opened(top_last);
            for (child, _) in beyond {
                prefetch(
                    self.records
                        .get(child as usize..=child as usize)
                        .unwrap_or_default(),
                );
            }
            let arc = sites.arc_of_winner(triangle, at) as usize;
            (next, top_last) = beyond[arc];
            ends = [triangle[arc], triangle[[1, 2, 0][arc]]];
        }
        ends[usize::from(sites.beats(at, ends[1], ends[0]))]
    }

    /// The triangles of the version of `sites`, each before those beyond its left and right sides.
    pub(super) fn triangles(&self, sites: Sites) -> Result<Vec<Triangle>> {
        let mut triangles = with_capacity(sites.points.len())?;
        self.list(self.root(sites), &mut triangles);
        Ok(triangles)
    }

    fn list(&self, (place, top_last): Place, triangles: &mut Vec<Triangle>) {
        if let Some(record) = self.records.get(place as usize) {
            let (triangle, [left, right, above]) = record.opened(top_last);
            self.list(above, triangles);
            triangles.push(triangle);
            self.list(left, triangles);
            self.list(right, triangles);
        }
    }
}

//! The slice of the mesh just after a vertex, read as a planar subdivision.
//!
//! Its edges are facets, its vertices are edges of the mesh, and its faces are cells. Its tour is
//! that of [`crate::monotone`]: after an edge comes the leftmost edge up from its top, if it is the
//! rightmost edge down from there, and otherwise the lowest edge across the cell on its right. Where
//! neither exists the tour breaks off, so a slice is a set of *runs*. A convex slice is one.

use super::mesh::{Facet, Incidence, Mesh, bad_cell};
use crate::error::{Error, Result};
use crate::tree::NONE;
use crate::work;

pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;
pub(super) const LOWER: usize = 0;
pub(super) const UPPER: usize = 1;

impl Facet {
    /// Whether the slice just after the vertex `time` cuts it.
    #[inline(always)]
    pub(super) fn is_cut(&self, time: u32) -> bool {
        self.corners[0] <= time && time < self.corners[2]
    }

    /// The edge of the mesh at one end of its slice.
    #[inline(always)]
    pub(super) fn end(&self, end: usize, time: u32) -> [u32; 2] {
        let [a, b, c] = self.corners;
        if end == usize::from(self.long_end) {
            [a, c]
        } else if time < b {
            [a, b]
        } else {
            [b, c]
        }
    }
}

/// The way from one facet of a run to the next.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// [`NONE`] at the end of a run.
    pub(super) next: u32,
    /// The change of depth at the lower end going back, and at the upper end going on.
    pub(super) steps: [i32; 2],
}

#[derive(Clone, Copy)]
pub(super) struct Slice<'a> {
    pub(super) mesh: &'a Mesh,
    pub(super) incidence: &'a Incidence,
    pub(super) time: u32,
}

impl Slice<'_> {
    /// The link from a facet, or `None` if it must be what it was before this vertex.
    pub(super) fn link(&self, facet: u32) -> Result<Option<Link>> {
        let top = self.mesh.facet(facet).end(UPPER, self.time);
        let beside = self.turn(facet, top, RIGHT);
        if beside.is_some_and(|(_, rises)| !rises) {
            return Ok(Some(self.across(self.mesh.facet(facet).cells[RIGHT])));
        }
        if top[0] != self.time {
            return Ok(None);
        }
        let next = self.upwards(facet, top, beside.map(|(rising, _)| rising))?;
        let steps = [-1; 2];
        Ok(Some(Link { next, steps }))
    }

    /// From the top of a cell's left chain to the bottom of its right one.
    fn across(&self, cell: u32) -> Link {
        let (mut chains, mut sizes) = ([[(NONE, [NONE; 2]); 3]; 2], [0; 2]);
        for index in self.incidence.facets[cell as usize] {
            let facet = self.mesh.facet(index);
            if facet.is_cut(self.time) {
                let chain = usize::from(facet.cells[LEFT] == cell);
                chains[chain][sizes[chain]] = (index, facet.end(LOWER, self.time));
                sizes[chain] += 1;
            }
        }
        let [left, right] = &chains;
        let lowest = right.iter().find(|it| left.iter().any(|on| on.1 == it.1));
        Link {
            next: lowest.expect("the chains of a polygon meet").0,
            steps: sizes.map(|size| size as i32 - 1),
        }
    }

    /// The leftmost facet up from `top`, if `facet` is the rightmost one down from it. Cells that
    /// share only that edge of the mesh, and no chain of facets round it, are not seen.
    fn upwards(&self, facet: u32, top: [u32; 2], on_the_right: Option<u32>) -> Result<u32> {
        let (_, from_the_left) = self.last_of_fan(facet, top, LEFT, false);
        match (from_the_left, on_the_right) {
            (None, None) => Ok(NONE),
            // Past the rising facets, any that fall are farther right than this one.
            (Some(leftmost), None) => match self.last_of_fan(leftmost, top, RIGHT, true) {
                (_, Some(_)) => Ok(NONE),
                (_, None) => Ok(leftmost),
            },
            (_, Some(rightmost)) => match self.last_of_fan(rightmost, top, LEFT, true) {
                (last, None) => Ok(from_the_left.unwrap_or(last)),
                (last, _) if from_the_left.is_none_or(|same| same == last) => Ok(last),
                _ => Err(self.wound_twice(facet)),
            },
        }
    }

    /// Turns round `edge` while the facets rise from it, or while they fall. Returns the last of
    /// them, and the one beyond if a cell lies between.
    fn last_of_fan(
        &self,
        mut facet: u32,
        edge: [u32; 2],
        side: usize,
        rising: bool,
    ) -> (u32, Option<u32>) {
        loop {
            match self.turn(facet, edge, side) {
                Some((next, rises)) if rises == rising => facet = next,
                beyond => return (facet, beyond.map(|(next, _)| next)),
            }
        }
    }

    /// The other facet at `edge` of the cell on one side of `facet`, and whether it rises from there.
    #[inline]
    fn turn(&self, facet: u32, edge: [u32; 2], side: usize) -> Option<(u32, bool)> {
        work::tick();
        let Facet { corners, cells, .. } = *self.mesh.facet(facet);
        let cell = self.mesh.cells.get(cells[side] as usize)?;
        let third = corners[0] ^ corners[1] ^ corners[2] ^ edge[0] ^ edge[1];
        let place = cell.corners.iter().position(|&corner| corner == third)?;
        let other = self.incidence.facets[cells[side] as usize][place];
        Some((other, self.mesh.facet(other).end(LOWER, self.time) == edge))
    }

    #[cold]
    pub(super) fn wound_twice(&self, facet: u32) -> Error {
        let [left, right] = self.mesh.facet(facet).cells;
        let near = self.mesh.point(self.time);
        bad_cell(
            self.mesh.numbers[left.min(right) as usize],
            format!("is among cells that wind round and overlap, near {near:?}"),
        )
    }
}

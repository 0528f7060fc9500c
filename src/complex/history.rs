//! Every slice that the sweep has seen, in trees that share what did not change, and their search.

use super::boxes::Block;
use super::frame::Frame;
use super::mesh::Mesh;
use super::slice::{LOWER, RIGHT, UPPER};
use crate::error::{Error, Result};
use crate::geom::{Xyz, lean, orient_in_space, sweep_order};
use crate::tree::{NONE, Table, with_capacity};
use crate::work;

#[derive(Clone)]
pub(super) struct PastStop {
    pub(super) children: [u32; 2],
    pub(super) facet: u32,
    /// The facets of the subtree that reach lowest and highest, or [`NONE`] where none passes the
    /// facet that follows the subtree, or that precedes it.
    pub(super) farthest: [u32; 2],
}

#[derive(Clone)]
pub(super) struct PastRun {
    pub(super) children: [u32; 2],
    pub(super) tour: u32,
    pub(super) block: Block,
    /// Round the blocks of the subtree.
    pub(super) hull: Block,
}

pub(super) struct History {
    stops: Table<PastStop>,
    runs: Table<PastRun>,
    /// The tree of runs just after each vertex.
    pub(super) slices: Vec<u32>,
    pub(super) has_several_runs: bool,
}

#[inline]
fn add<T: Clone>(table: &mut Table<T>, item: T) -> Result<u32> {
    if table.len() == NONE as usize {
        let fault = "the slices of this complex have too many nodes to number";
        return Err(Error::BeyondLimit(fault.into()));
    }
    table.reserve(1)?;
    table.push(item);
    Ok(table.len() as u32 - 1)
}

impl History {
    pub(super) fn new(mesh: &Mesh) -> Result<Self> {
        // About what a Delaunay mesh needs. The rest goes into pages, which are slower to read.
        let stops = mesh.facets.len() * mesh.facets.len().max(1).ilog2() as usize / 3;
        Ok(History {
            stops: Table::new(with_capacity(stops)?)?,
            runs: Table::default(),
            slices: with_capacity(mesh.points.len())?,
            has_several_runs: false,
        })
    }

    #[inline]
    pub(super) fn add_stop(&mut self, stop: PastStop) -> Result<u32> {
        add(&mut self.stops, stop)
    }

    pub(super) fn add_run(&mut self, run: PastRun) -> Result<u32> {
        add(&mut self.runs, run)
    }

    /// The number of the cell at a point, or [`NONE`]. O(log² N) for each run whose block holds it.
    pub(super) fn cell_at(&self, mesh: &Mesh, frame: &Frame, point: Xyz) -> u32 {
        let Some(place) = frame.surroundings(point) else {
            return NONE;
        };
        match (mesh.points).binary_search_by(|vertex| sweep_order(vertex, &point)) {
            Ok(vertex) => mesh.first_at_vertex[vertex],
            Err(0) => NONE,
            Err(next) => {
                let search = Search {
                    history: self,
                    mesh,
                    point,
                    place,
                    time: next as u32 - 1,
                };
                search.among_runs(self.slices[next - 1]).unwrap_or(NONE)
            }
        }
    }
}

struct Search<'a> {
    history: &'a History,
    mesh: &'a Mesh,
    point: Xyz,
    place: Block,
    time: u32,
}

impl Search<'_> {
    fn among_runs(&self, tree: u32) -> Option<u32> {
        work::tick();
        let run = (tree != NONE).then(|| &self.history.runs[tree])?;
        if !run.hull.meets(&self.place) {
            return None;
        }
        let own = run.block.meets(&self.place).then(|| self.in_run(run.tour));
        own.flatten()
            .or_else(|| self.among_runs(run.children[0]))
            .or_else(|| self.among_runs(run.children[1]))
    }

    /// The facets of a run at the height of the point come in order from left to right. Each step
    /// finds the nearest such facet to a node, and with it rules out one of the node's subtrees.
    fn in_run(&self, mut tree: u32) -> Option<u32> {
        let mut cell = NONE;
        while tree != NONE {
            let stop = &self.history.stops[tree];
            let short_end = [LOWER, UPPER]
                .into_iter()
                .find(|&end| !self.reaches(stop.facet, end));
            let facet = match short_end {
                None => stop.facet,
                Some(end) => match self.first_to_reach(stop.children[end], end) {
                    Some(facet) => facet,
                    None => {
                        tree = stop.children[1 - end];
                        continue;
                    }
                },
            };
            let facet = self.mesh.facet(facet);
            let [a, b, c] = facet.corners.map(|corner| self.mesh.point(corner));
            let side = orient_in_space(a, b, c, self.point);
            if side == 0 {
                cell = facet.cells[0].min(facet.cells[1]);
                break;
            }
            let is_right = (side > 0) == (usize::from(facet.long_end) == UPPER);
            if is_right {
                cell = facet.cells[RIGHT];
            }
            tree = stop.children[usize::from(is_right)];
        }
        (cell != NONE).then(|| self.mesh.probe(cell, self.point).ok())?
    }

    /// Whether one end of a facet's slice is as far that way as the point.
    #[inline]
    fn reaches(&self, facet: u32, end: usize) -> bool {
        let [from, to] = self.mesh.facet(facet).end(end, self.time);
        let above = lean(self.mesh.point(from), self.mesh.point(to), self.point);
        if end == LOWER { above >= 0 } else { above <= 0 }
    }

    /// The last facet of a subtree to reach down to the point, or the first to reach up to it.
    fn first_to_reach(&self, mut tree: u32, end: usize) -> Option<u32> {
        let stops = &self.history.stops;
        let farthest = |tree: u32| match tree {
            NONE => NONE,
            _ => stops[tree].farthest[end],
        };
        let mut known = farthest(tree);
        if known == NONE || !self.reaches(known, end) {
            return None;
        }
        loop {
            work::tick();
            let reaches = |facet| facet == known || (facet != NONE && self.reaches(facet, end));
            let stop = &stops[tree];
            let near = farthest(stop.children[1 - end]);
            if reaches(near) {
                (tree, known) = (stop.children[1 - end], near);
            } else if reaches(stop.facet) {
                return Some(stop.facet);
            } else {
                tree = stop.children[end];
            }
        }
    }
}

//! A packed R-tree over the boundaries of faces, which a batch of large regions builds for itself.
//!
//! The grid lists walls, so it reads a face once for each wall that the face has. Here a short run
//! of a face's walls that lies inside a region costs one step, and its points are never read.

use std::ops::Range;

use super::Region;
use super::slots::SlotSet;
use crate::error::Result;
use crate::geom::{Bounds, Point, ZCurve};
use crate::map::Subdivision;
use crate::tree::{collected, push};
use crate::work;

/// The most walls in a run.
const RUN: usize = 32;
/// The base-2 logarithm of the children of a node.
const FAN_BITS: usize = 3;
/// The nodes that a search may open before it has found anything, and what each run that it takes adds.
const BUDGET: usize = 256;
const REWARD: usize = 8;

#[derive(Clone, Copy)]
struct Run {
    face: u32,
    /// Its first and its last point in `Boundaries::points`.
    ends: [u32; 2],
}

pub(super) struct Boundaries {
    points: Vec<Point>,
    /// Along a Z-curve.
    runs: Vec<Run>,
    /// The box of each run, then those of the nodes above them, and so on up to the root.
    levels: Vec<Vec<Bounds>>,
}

struct Search<'a> {
    tree: &'a Boundaries,
    region: Region,
    bounds: Bounds,
    faces: &'a mut SlotSet,
    budget: usize,
}

impl Boundaries {
    /// O(n log n).
    pub(super) fn new(map: &Subdivision) -> Result<Self> {
        let (topology, mut points, mut runs) = (map.topology(), Vec::new(), Vec::<Run>::new());
        for face in topology.faces.visible_slots() {
            let mut room = 0;
            for half in map.face_walls(face) {
                work::checkpoint()?;
                let [from, to] = topology.segment(half);
                if room == 0 || points.last() != Some(&from) {
                    let ends = [points.len() as u32; 2];
                    push(&mut runs, Run { face, ends })?;
                    push(&mut points, from)?;
                    room = RUN;
                }
                runs.last_mut().expect("a run is open").ends[1] += 1;
                push(&mut points, to)?;
                room -= 1;
            }
        }
        let curve = ZCurve::over(Bounds::of(points.iter().copied()));
        let mut placed = collected(runs.into_iter().map(|run| {
            let bounds = Bounds::of(points[run.points()].iter().copied());
            (curve.key(bounds.centre()), run, bounds)
        }))?;
        work::sort_by_key(&mut placed, |it| it.0)?;
        let (mut levels, mut level) = (Vec::new(), collected(placed.iter().map(|it| it.2))?);
        while level.len() > 1 {
            let round =
                |boxes: &[Bounds]| Bounds::of(boxes.iter().flat_map(|it| [it.low, it.high]));
            let above = collected(level.chunks(1 << FAN_BITS).map(round))?;
            push(&mut levels, std::mem::replace(&mut level, above))?;
        }
        push(&mut levels, level)?;
        Ok(Boundaries {
            points,
            runs: collected(placed.iter().map(|it| it.1))?,
            levels,
        })
    }

    /// Adds the faces that have a wall in a region, whose box is `bounds`. False if it gives up, as
    /// it does once it has read much more than it has taken.
    pub(super) fn find(&self, region: Region, bounds: Bounds, faces: &mut SlotSet) -> Result<bool> {
        let mut search = Search {
            tree: self,
            region,
            bounds,
            faces,
            budget: BUDGET,
        };
        search.open(self.levels.len() - 1, 0)
    }
}

impl Run {
    fn points(self) -> Range<usize> {
        self.ends[0] as usize..self.ends[1] as usize + 1
    }
}

impl Search<'_> {
    /// Visits the children of a node, which are on `level`.
    fn open(&mut self, level: usize, parent: usize) -> Result<bool> {
        let Some(left) = self.budget.checked_sub(1) else {
            return Ok(false);
        };
        self.budget = left;
        work::checkpoint()?;
        let (tree, first) = (self.tree, parent << FAN_BITS);
        let boxes = &tree.levels[level];
        let boxes = &boxes[first..boxes.len().min(first + (1 << FAN_BITS))];
        let mut near = (work::counted(boxes.iter()).enumerate()).fold(0u32, |mask, (child, it)| {
            mask | u32::from(it.meets(&self.bounds)) << child
        });
        while near != 0 {
            let child = near.trailing_zeros() as usize;
            near &= near - 1;
            let (bounds, node, bits) = (&boxes[child], first + child, level * FAN_BITS);
            if self.region.holds(bounds) {
                let runs = &tree.runs[node << bits..tree.runs.len().min((node + 1) << bits)];
                self.faces
                    .extend(runs.len(), runs.iter().map(|run| run.face))?;
                self.budget += REWARD * runs.len();
            } else if !self.region.touches(bounds) {
                continue;
            } else if level == 0 {
                self.read(tree.runs[node])?;
            } else if !self.open(level - 1, node)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn read(&mut self, run: Run) -> Result<()> {
        let mut walls = work::counted(self.tree.points[run.points()].windows(2));
        if !self.faces.contains(run.face)
            && walls.any(|ends| self.region.meets(&self.bounds, [ends[0], ends[1]]))
        {
            self.faces.insert(run.face)?;
            self.budget += REWARD;
        }
        Ok(())
    }
}

//! Where the goals of a search are, the best way to each so far, and the dead ends that it may enter.

use rustc_hash::FxHashMap;

use super::ends::Foothold;
use super::mesh::{Entry, Mesh, Side, Vertex, VertexSet};
use super::shadows::Shadow;
use super::sparse::Sparse;
use crate::error::Result;
use crate::geom::Point;
use crate::tree::{NONE, push};
use crate::work;

/// The triangle is on the way out of the dead end that holds a start or a goal.
const OPEN: u8 = 1;
const HAS_GOAL: u8 = 2;
const MOST_THRESHOLDS: usize = 16;

/// A point at which a goal counts as reached, in one triangle.
#[derive(Clone, Copy)]
struct Target {
    point: Point,
    goal: u32,
    /// The next one in the triangle.
    next: u32,
}

/// The best way to a goal so far.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    pub(super) length: f64,
    pub(super) point: Point,
    /// The search's number for where the last leg starts.
    pub(super) last_turn: u32,
    pub(super) has_foothold: bool,
}

#[derive(Default)]
pub(super) struct Goals {
    /// For each side, those of its triangle.
    marks: Sparse<u8>,
    /// The first target of each triangle, by its name.
    first: FxHashMap<Side, u32>,
    targets: Vec<Target>,
    pub(super) arrivals: Vec<Arrival>,
    /// The least length of any arrival.
    pub(super) nearest: f64,
    /// Whether every dead end may be entered.
    pub(super) is_all_open: bool,
    /// The vertices of the dead ends that are open.
    opened: VertexSet,
    /// Those of each live triangle that has a goal in it or behind it, while these are few.
    thresholds: [[Vertex; 3]; MOST_THRESHOLDS],
    threshold_count: usize,
}

impl Goals {
    pub(super) fn reset(&mut self, mesh: &Mesh) -> Result<()> {
        // Clearing a table that a raster has grown would slow every later query.
        if self.first.capacity() > 4096 {
            (self.first, self.targets, self.arrivals) = Default::default();
        }
        self.first.clear();
        self.targets.clear();
        self.arrivals.clear();
        (self.nearest, self.is_all_open) = (f64::INFINITY, false);
        (self.opened, self.threshold_count) = Default::default();
        self.marks.reset(mesh.side_count())
    }

    fn mark(&mut self, mesh: &Mesh, triangle: Side, mark: u8) -> Result<()> {
        let marks = self.marks.get(triangle.index()) | mark;
        let mut sides = mesh.triangle(triangle).into_iter();
        sides.try_for_each(|side| self.marks.set(side.index(), marks))
    }

    /// Lets the search into the triangles of footholds that are in dead ends.
    pub(super) fn open(&mut self, mesh: &Mesh, footholds: &[Foothold]) -> Result<()> {
        for foothold in footholds {
            for side in mesh.way_out(foothold.triangle) {
                if self.admits(side, mesh[side]) {
                    break;
                }
                self.mark(mesh, side, OPEN)?;
                self.opened.add(mesh.vertices(side));
            }
        }
        Ok(())
    }

    /// Adds a goal, which is reached at any of its footholds. Goals are numbered from 0.
    pub(super) fn add(&mut self, mesh: &Mesh, footholds: &[Foothold]) -> Result<()> {
        let goal = self.arrivals.len() as u32;
        let unreached = Arrival {
            length: f64::INFINITY,
            point: Point::default(),
            last_turn: NONE,
            has_foothold: !footholds.is_empty(),
        };
        push(&mut self.arrivals, unreached)?;
        self.open(mesh, footholds)?;
        for &Foothold {
            point, triangle, ..
        } in footholds
        {
            self.mark(mesh, triangle, HAS_GOAL)?;
            if let Some(threshold) = self.thresholds.get_mut(self.threshold_count) {
                *threshold = mesh.vertices(mesh.way_out(triangle).last().unwrap_or(triangle));
            }
            self.threshold_count += 1;
            self.first.try_reserve(1)?;
            let first = self.first.entry(mesh.name(triangle)).or_insert(NONE);
            let next = std::mem::replace(first, self.targets.len() as u32);
            push(&mut self.targets, Target { point, goal, next })?;
        }
        Ok(())
    }

    /// Whether a shortest path may pass through the triangle of a side.
    #[inline(always)]
    pub(super) fn admits(&self, side: Side, entry: Entry) -> bool {
        !entry.is_dead_end() || self.marks.get(side.index()) & OPEN != 0 || self.is_all_open
    }

    /// False if a vertex is in no open dead end.
    #[inline(always)]
    pub(super) fn may_have_opened(&self, vertex: Vertex) -> bool {
        self.opened.has(vertex)
    }

    /// Whether a corner is outside the open dead ends, and its shadows can be checked for goals.
    #[inline(always)]
    pub(super) fn are_apart_from(&self, corner: Vertex) -> bool {
        !self.opened.has(corner) && self.threshold_count <= MOST_THRESHOLDS
    }

    /// For such a corner: whether a goal, or the way into its dead end, may be in a shadow.
    #[inline(always)]
    pub(super) fn may_be_in(&self, shadow: &Shadow) -> bool {
        let is_covered = |&[a, b, c]: &[Vertex; 3]| {
            shadow.vertices.has(a) & shadow.vertices.has(b) & shadow.vertices.has(c)
        };
        self.thresholds[..self.threshold_count]
            .iter()
            .any(is_covered)
    }

    #[inline(always)]
    pub(super) fn are_in(&self, triangle: Side) -> bool {
        self.marks.get(triangle.index()) & HAS_GOAL != 0
    }

    /// Asks `way` for a path to each goal in a triangle, by way of `last_turn`. It is given the point
    /// and the length to beat.
    #[inline(never)]
    pub(super) fn offer(
        &mut self,
        (mesh, triangle): (&Mesh, Side),
        last_turn: u32,
        mut way: impl FnMut(Point, f64) -> Result<Option<f64>>,
    ) -> Result<()> {
        let mut index = self.first[&mesh.name(triangle)];
        while let Some(&Target { point, goal, next }) = self.targets.get(index as usize) {
            work::tick();
            let arrival = &mut self.arrivals[goal as usize];
            if let Some(length) = way(point, arrival.length)? {
                *arrival = Arrival {
                    length,
                    point,
                    last_turn,
                    ..*arrival
                };
                self.nearest = self.nearest.min(length);
            }
            index = next;
        }
        Ok(())
    }
}

//! A tree of geodesics from the ends of a query, whose branches the funnels share.

use crate::error::Result;
use crate::geodesic::{Forest, Slice};
use crate::geom::{Point, orient};
use crate::tree::{NONE, reserve};
use crate::work;

/// The end of a geodesic. It is reached from its parent by one edge, or by a long slice of a chain.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) point: Point,
    pub(super) distance: f64,
    /// [`NONE`] at an end of the query.
    pub(super) vertex: u32,
    pub(super) parent: u32,
    run: u32,
}

/// A long slice, and the point after its first edge.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub(super) slice: Slice,
    pub(super) second: Point,
}

#[derive(Default)]
pub(super) struct Trails {
    steps: Vec<Step>,
    runs: Vec<Run>,
    pending: Vec<u32>,
}

impl std::ops::Index<u32> for Trails {
    type Output = Step;

    #[inline(always)]
    fn index(&self, step: u32) -> &Step {
        &self.steps[step as usize]
    }
}

impl Trails {
    pub(super) fn clear(&mut self) {
        self.steps.clear();
        self.runs.clear();
    }

    pub(super) fn mark(&self) -> [usize; 2] {
        [self.steps.len(), self.runs.len()]
    }

    /// Forgets the steps made since a [`Trails::mark`].
    pub(super) fn rewind(&mut self, [steps, runs]: [usize; 2]) {
        self.steps.truncate(steps);
        self.runs.truncate(runs);
    }

    pub(super) fn len(&self) -> u32 {
        self.steps.len() as u32
    }

    /// Makes room for the passage of one triangle.
    #[inline]
    pub(super) fn reserve(&mut self) -> Result<()> {
        reserve(&mut self.steps, 2048)?;
        reserve(&mut self.runs, 256)
    }

    #[inline(always)]
    fn push(&mut self, step: Step) -> u32 {
        work::tick();
        self.steps.push(step);
        self.steps.len() as u32 - 1
    }

    pub(super) fn start(&mut self, point: Point) -> u32 {
        self.push(Step {
            point,
            distance: 0.0,
            vertex: NONE,
            parent: NONE,
            run: NONE,
        })
    }

    #[inline(always)]
    pub(super) fn run(&self, step: u32) -> Option<&Run> {
        self.runs.get(self[step].run as usize)
    }

    /// Goes straight on to a vertex, unless it is there already.
    #[inline(always)]
    pub(super) fn go_to(&mut self, forest: &Forest, parent: u32, vertex: u32) -> u32 {
        let (point, from) = (forest.topology.point(vertex), &self[parent]);
        if point == from.point {
            return parent;
        }
        let distance = from.distance + point.distance(from.point);
        self.push(Step {
            point,
            distance,
            vertex,
            parent,
            run: NONE,
        })
    }

    /// Follows a slice that starts where `parent` is.
    #[inline]
    pub(super) fn follow(&mut self, forest: &Forest, mut parent: u32, slice: Slice) -> u32 {
        if !slice.is_long() {
            forest
                .chains
                .visit(slice, |vertex| parent = self.go_to(forest, parent, vertex));
            return parent;
        }
        let [second, vertex] = [1, slice.edges()].map(|steps| forest.chains.vertex(slice, steps));
        let distance = self[parent].distance + forest.chains.length(slice, forest.points());
        self.runs.push(Run {
            slice,
            second: forest.topology.point(second),
        });
        let run = self.runs.len() as u32 - 1;
        self.push(Step {
            point: forest.topology.point(vertex),
            distance,
            vertex,
            parent,
            run,
        })
    }

    /// Makes a step of the vertex `taken` edges into the run that leads to `step`. Returns it, and
    /// a copy of `tip`, a descendant of `step`, that descends from it.
    pub(super) fn divide(
        &mut self,
        forest: &Forest,
        step: u32,
        taken: u32,
        mut tip: u32,
    ) -> (u32, u32) {
        let slice = self.runs[self[step].run as usize].slice;
        let middle = self.follow(forest, self[step].parent, slice.part(0, taken));
        let mut parent = self.follow(forest, middle, slice.part(taken, slice.edges()));
        while tip != step {
            self.pending.push(tip);
            tip = self[tip].parent;
        }
        while let Some(later) = self.pending.pop() {
            parent = self.push(Step {
                parent,
                ..self[later]
            });
        }
        (middle, parent)
    }

    /// The vertex after `ancestor` on the way to `step`.
    pub(super) fn first_vertex(&self, forest: &Forest, ancestor: u32, mut step: u32) -> u32 {
        while self[step].parent != ancestor {
            step = self[step].parent;
        }
        self.run(step)
            .map_or(self[step].vertex, |run| forest.chains.vertex(run.slice, 1))
    }

    /// Lists the ends and turns of the path through the last steps from the start and from the goal.
    pub(super) fn trace(
        &self,
        forest: &Forest,
        [ours, theirs]: [u32; 2],
        path: &mut Vec<Point>,
    ) -> Result<()> {
        self.trace_back(forest, ours, path)?;
        path.reverse();
        self.trace_back(forest, theirs, path)
    }

    fn trace_back(&self, forest: &Forest, mut step: u32, path: &mut Vec<Point>) -> Result<()> {
        while step != NONE {
            let slice = self.run(step).map(|run| run.slice);
            path.try_reserve(1 + slice.map_or(0, Slice::edges) as usize)?;
            extend(path, self[step].point);
            if let Some(slice) = slice {
                forest.chains.visit(slice.reversed(), |vertex| {
                    extend(path, forest.topology.point(vertex))
                });
            }
            step = self[step].parent;
        }
        Ok(())
    }
}

#[inline]
pub(super) fn extend(path: &mut Vec<Point>, point: Point) {
    match path.as_mut_slice() {
        [.., last] if *last == point => {}
        [.., before, last]
            if orient(*before, *last, point) == 0
                && before.precedes(*last) == last.precedes(point) =>
        {
            *last = point;
        }
        _ => path.push(point),
    }
}

//! Steers fronts towards the goal, and in a face with holes towards bridges too.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::ends::{Footing, Front, join, join_inside};
use super::estimate::estimate;
use super::funnel::Funnel;
use super::geodesic::Station;
use super::hubs::{Nearest, are_hubs, arrange, nearest_columns};
use super::passage::{Passage, exit_side};
use super::rivals::Rivals;
use super::trail::Trails;
use crate::error::Result;
use crate::geodesic::{Forest, Hand, Link, Port};
use crate::geom::{Point, Ray};
use crate::map::Subdivision;
use crate::query::sight::line::angle_of;
use crate::topology::twin;
use crate::tree::{NONE, Pair, push};

/// Memory that a thread keeps between queries.
#[derive(Default)]
pub(super) struct Scratch {
    trails: Trails,
    /// The ways out of the start and of the goal, by face.
    footings: [Vec<(u32, Footing)>; 2],
    waiting: Vec<(Funnel, Port)>,
    /// The bits of an estimate, and the index of a waiting front.
    queue: BinaryHeap<(Reverse<u64>, u32)>,
    rivals: Rivals,
    /// The triangles that fronts may still pass in faces with holes.
    budget: usize,
}

/// The best path so far, as the last step from either end.
#[derive(Clone, Copy)]
pub(super) struct Best {
    pub(super) length: f64,
    pub(super) steps: [u32; 2],
}

pub(super) fn run(
    map: &Subdivision,
    scratch: &mut Scratch,
    face: Option<u32>,
    ends: [Point; 2],
    path: Option<&mut Vec<Point>>,
    budget: usize,
) -> Result<Option<f64>> {
    scratch.budget = budget;
    let forest = map.forest();
    let [from, to] = ends.map(|end| map.place(end));
    let with_face = |footing: Footing| {
        Some((map.face(footing.node(forest)), footing))
            .filter(|found| face.is_none_or(|face| face == found.0))
    };
    let mut footings = std::mem::take(&mut scratch.footings);
    for (listed, place) in footings.iter_mut().zip([from, to]) {
        listed.clear();
        for footing in Footing::all(forest, place).filter_map(with_face) {
            push(listed, footing)?;
        }
        listed.sort_unstable_by_key(|footing| footing.0);
    }
    let [starts, goals] = &mut footings;

    scratch.trails.clear();
    let steps = ends.map(|end| scratch.trails.start(end));
    let mut best = Best {
        length: f64::INFINITY,
        steps,
    };
    if ends[0] == ends[1] && !starts.is_empty() {
        best.length = 0.0;
    } else {
        for goals in goals.chunk_by_mut(|a, b| a.0 == b.0) {
            let face = goals[0].0;
            let first = starts.partition_point(|start| start.0 < face);
            let count = starts[first..].partition_point(|start| start.0 == face);
            if count > 0 {
                let footings = [&mut starts[first..][..count], goals];
                best = search_face(map, scratch, footings, steps, best)?;
            }
        }
    }
    scratch.footings = footings;
    if scratch.budget == 0 {
        return Ok(None);
    }

    if let Some(path) = path.filter(|_| best.length.is_finite()) {
        scratch.trails.trace(forest, best.steps, path)?;
    }
    Ok(Some(best.length))
}

/// Improves on `best` by the paths between the footings of the two ends in one face.
#[inline(always)]
fn search_face(
    map: &Subdivision,
    scratch: &mut Scratch,
    [mut starts, mut goals]: [&mut [(u32, Footing)]; 2],
    steps: [u32; 2],
    mut best: Best,
) -> Result<Best> {
    let (face, [from, to]) = (goals[0].0, steps.map(|step| scratch.trails[step].point));
    if are_hubs([starts.len(), goals.len()]) {
        // Where the hubs see each other, no other pair need be tried.
        let straight =
            [(&*starts, from, to), (&*goals, to, from)].map(|(footings, here, there)| {
                let vertex = map.topology().origin(footings[0].1.corner());
                let corner = map.corner_holding(vertex, &Ray::through(here, there));
                let corner = Footing::Corner(angle_of(map.topology(), corner));
                footings.iter().position(|it| it.1 == corner).unwrap_or(0)
            });
        let (start, goal) = (starts[straight[0]], goals[straight[1]].1);
        best = Search::new(map, scratch, face, goal, steps, best)?.run(&[start])?;
        if best.length <= from.distance(to) {
            return Ok(best);
        }
        if !map.has_holes(face) {
            let Nearest { row, column, .. } = nearest_pair(map, scratch, [starts, goals], steps)?;
            (starts, goals) = (&mut starts[row..=row], &mut goals[column..=column]);
        }
    }
    for &(_, goal) in &*goals {
        if scratch.budget > 0 {
            best = Search::new(map, scratch, face, goal, steps, best)?.run(starts)?;
        }
    }
    Ok(best)
}

/// Sorts the corners of two hubs, and finds the two that are nearest.
#[inline(never)]
fn nearest_pair(
    map: &Subdivision,
    scratch: &mut Scratch,
    [starts, goals]: [&mut [(u32, Footing)]; 2],
    steps: [u32; 2],
) -> Result<Nearest> {
    let (face, mark, length) = (goals[0].0, scratch.trails.mark(), f64::INFINITY);
    arrange(map.forest(), face, [starts, goals], |footing| footing.1);
    let between = |row: usize, column: usize| {
        let none = Best { length, steps };
        let search = Search::new(map, scratch, face, goals[column].1, steps, none)?;
        let found = search.run(&starts[row..=row])?;
        scratch.trails.rewind(mark);
        Ok(found.length)
    };
    let (row, column) = (0, 0);
    let mut best = Nearest {
        row,
        column,
        length,
    };
    nearest_columns([starts.len(), goals.len()], between, |nearest| {
        if nearest.length < best.length {
            best = nearest;
        }
        Ok(())
    })?;
    Ok(best)
}

/// The shortest path between two stations of a face that crosses no bridge.
pub(super) fn between<'a>(
    map: &Subdivision,
    scratch: &'a mut Scratch,
    face: u32,
    [from, to]: [Station; 2],
) -> Result<(&'a Trails, Best)> {
    scratch.trails.clear();
    scratch.budget = usize::MAX;
    let steps = [from, to].map(|end| scratch.trails.start(end.point));
    let length = f64::INFINITY;
    let mut search = Search::new(
        map,
        scratch,
        face,
        to.footing,
        steps,
        Best { length, steps },
    )?;
    search.bridges = 0;
    let best = search.run(&[(face, from.footing)])?;
    Ok((&scratch.trails, best))
}

/// A search for one footing of the goal.
struct Search<'a> {
    map: &'a Subdivision,
    forest: &'a Forest,
    face: u32,
    scratch: &'a mut Scratch,
    ends: [u32; 2],
    goal: Footing,
    goal_point: Point,
    goal_fronts: [Option<Front>; 3],
    /// The goal's node and its ancestors, by height.
    lineage: [u32; 64],
    /// The sides of bridges in the face, or 0 if they are not to be crossed.
    bridges: u32,
    best: Best,
}

impl<'a> Search<'a> {
    fn new(
        map: &'a Subdivision,
        scratch: &'a mut Scratch,
        face: u32,
        goal: Footing,
        ends: [u32; 2],
        best: Best,
    ) -> Result<Self> {
        let forest = map.forest();
        scratch.waiting.clear();
        scratch.queue.clear();
        scratch.rivals.clear();
        scratch.trails.reserve()?;
        let mut lineage = [NONE; 64];
        for node in std::iter::successors(Some(goal.node(forest)), |&node| forest.parent(node)) {
            lineage[forest.height(node) as usize] = node;
        }
        let goal_fronts = goal.fronts(forest, &mut scratch.trails, ends[1]);
        scratch.rivals.skip_steps(&scratch.trails);
        Ok(Search {
            map,
            face,
            goal_point: scratch.trails[ends[1]].point,
            goal_fronts,
            bridges: forest.ring_size(face).1,
            forest,
            scratch,
            ends,
            goal,
            lineage,
            best,
        })
    }

    fn run(mut self, starts: &[(u32, Footing)]) -> Result<Best> {
        for &(_, start) in starts {
            if !self.spend() {
                break;
            }
            let trails = &mut self.scratch.trails;
            trails.reserve()?;
            if let (Footing::Deltoid(node), Footing::Deltoid(other)) = (start, self.goal)
                && node == other
            {
                let steps = join_inside(self.forest, trails, node, self.ends);
                self.offer(steps);
            }
            for front in start
                .fronts(self.forest, &mut self.scratch.trails, self.ends[0])
                .into_iter()
                .flatten()
            {
                let promising = match front.from {
                    Port::Side { node, side } => self.is_promising(node, side),
                    Port::Leaf(_) => true,
                };
                if promising {
                    let bound = estimate(&self.scratch.trails, &front.funnel, self.goal_point);
                    self.enqueue(bound, front.funnel, front.into)?;
                }
            }
        }
        while let Some((Reverse(bound), index)) = self.scratch.queue.pop()
            && f64::from_bits(bound) < self.best.length
            && self.scratch.budget > 0
        {
            let (funnel, port) = self.scratch.waiting[index as usize];
            if !self.is_beaten(&funnel)? {
                self.advance(funnel, port)?;
            }
        }
        Ok(self.best)
    }

    /// Counts a step among holes against the budget. Returns whether any is left.
    #[inline(always)]
    fn spend(&mut self) -> bool {
        let budget = &mut self.scratch.budget;
        *budget = budget.saturating_sub(usize::from(self.bridges > 0));
        *budget > 0
    }

    fn offer(&mut self, steps: [u32; 2]) {
        self.scratch.rivals.skip_steps(&self.scratch.trails);
        let [ours, theirs] = steps.map(|step| self.scratch.trails[step]);
        let length = ours.distance + ours.point.distance(theirs.point) + theirs.distance;
        if length < self.best.length {
            self.best = Best { length, steps };
        }
    }

    /// Whether the goal or a bridge lies beyond a side.
    #[inline(always)]
    fn is_promising(&self, node: u32, side: usize) -> bool {
        let beyond = match self.forest.children(node).get(side) {
            Some(&child) => {
                (self.bridges > 0 && self.forest.bridges_below(child) > 0)
                    || (!child.is_leaf() && self.is_above_goal(child.half()))
            }
            None => {
                self.forest.bridges_below(Link::node(node)) < self.bridges
                    || !self.is_above_goal(node)
            }
        };
        beyond
            || (self.is_above_goal(node)
                && self.goal_front(self.forest.beyond(node, side)).is_some())
    }

    #[inline(always)]
    fn is_above_goal(&self, node: u32) -> bool {
        self.lineage[self.forest.height(node) as usize] == node
    }

    /// The goal's front that meets one on its way into `port`.
    #[inline(always)]
    fn goal_front(&self, port: Port) -> Option<&Front> {
        self.goal_fronts
            .iter()
            .flatten()
            .find(|front| front.from == port)
    }

    /// Carries a funnel on for as long as no waiting one is more promising.
    fn advance(&mut self, mut funnel: Funnel, mut port: Port) -> Result<()> {
        let forest = self.forest;
        loop {
            if !self.spend() {
                return Ok(());
            }
            self.scratch.trails.reserve()?;
            if let Some(&front) = self.goal_front(port) {
                let steps = join(forest, &mut self.scratch.trails, funnel, front);
                self.offer(steps);
            }
            let mut onward = [None; 2];
            let mut must_compare = true;
            match port {
                Port::Leaf(leaf) => {
                    let Scratch { rivals, trails, .. } = &mut *self.scratch;
                    if leaf.is_bridge()
                        && self.bridges > 0
                        && rivals.admit_crossing(forest, trails, &funnel, leaf.half())?
                    {
                        let (node, side) = forest.holder(twin(leaf.half()));
                        onward[0] = Some((funnel, Port::Side { node, side }));
                    }
                }
                Port::Side { node, side } => {
                    let ways = [Hand::Left, Hand::Right].both(|hand| {
                        self.is_promising(node, exit_side(side, hand))
                            .then_some(hand)
                    });
                    if ways == [None; 2] {
                        return Ok(());
                    }
                    must_compare = !ways.contains(&None);
                    let passage =
                        Passage::new(forest, &mut self.scratch.trails, node, side, funnel);
                    for hand in ways.into_iter().flatten() {
                        let bottleneck = passage.bottleneck(hand);
                        if bottleneck != funnel.apex && self.is_step_beaten(bottleneck, false)? {
                            continue;
                        }
                        let next = passage.leave(&mut self.scratch.trails, hand);
                        if next.apex == funnel.apex || !self.is_beaten(&next)? {
                            onward[hand as usize] =
                                Some((next, forest.beyond(node, exit_side(side, hand))));
                        }
                    }
                }
            }
            let chosen = if must_compare {
                self.choose(onward)?
            } else {
                onward[0].or(onward[1])
            };
            let Some(next) = chosen else { return Ok(()) };
            (funnel, port) = next;
        }
    }

    /// Queues fronts, but for one that would be the next to leave the queue.
    #[inline(always)]
    fn choose(&mut self, fronts: [Option<(Funnel, Port)>; 2]) -> Result<Option<(Funnel, Port)>> {
        let bound = |index: usize| {
            fronts[index].map_or(f64::INFINITY, |(funnel, _)| {
                estimate(&self.scratch.trails, &funnel, self.goal_point)
            })
        };
        let bounds = [bound(0), bound(1)];
        let better = usize::from(bounds[1] < bounds[0]);
        let waiting = self
            .scratch
            .queue
            .peek()
            .map_or(f64::INFINITY, |&(Reverse(bits), _)| f64::from_bits(bits));
        let goes_on = bounds[better] <= waiting && bounds[better] < self.best.length;
        for (index, front) in fronts.into_iter().enumerate() {
            if let Some((funnel, port)) = front.filter(|_| index != better || !goes_on) {
                self.enqueue(bounds[index], funnel, port)?;
            }
        }
        Ok(fronts[better].filter(|_| goes_on))
    }

    #[inline]
    fn enqueue(&mut self, bound: f64, funnel: Funnel, port: Port) -> Result<()> {
        let scratch = &mut *self.scratch;
        if bound < self.best.length {
            scratch.queue.try_reserve(1)?;
            scratch
                .queue
                .push((Reverse(bound.to_bits()), scratch.waiting.len() as u32));
            push(&mut scratch.waiting, (funnel, port))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn is_beaten(&mut self, funnel: &Funnel) -> Result<bool> {
        self.is_step_beaten(funnel.apex, !funnel.is_pinched())
    }

    #[inline(always)]
    fn is_step_beaten(&mut self, step: u32, turns: bool) -> Result<bool> {
        self.scratch
            .rivals
            .beat(self.map, self.face, &self.scratch.trails, step, turns)
    }
}

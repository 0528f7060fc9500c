//! Steers fronts towards the goal, and in a face with holes towards bridges too.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::ends::{Front, Site, join, join_inside};
use super::estimate::estimate;
use super::funnel::Funnel;
use super::passage::{Passage, exit_side};
use super::trail::Trails;
use crate::error::Result;
use crate::geodesic::{Forest, Hand, Link, Port};
use crate::geom::Point;
use crate::map::Subdivision;
use crate::topology::twin;
use crate::tree::{NONE, reserve};

/// Two sums of the same edge lengths, grouped differently, differ by far less than this factor.
/// It only makes pruning more cautious: a front that it spares is compared exactly at the goal.
const REGROUPING: f64 = 1.0 + 1.0 / (1u64 << 40) as f64;

/// Memory that a thread keeps between queries.
#[derive(Default)]
pub(super) struct Scratch {
    trails: Trails,
    /// The ways out of the start, by face.
    starts: Vec<(u32, Site)>,
    waiting: Vec<(Funnel, Port)>,
    /// The bits of an estimate, and the index of a waiting front.
    queue: BinaryHeap<(Reverse<u64>, u32)>,
    /// The shortest known way to each vertex that has been an apex.
    reached: FxHashMap<u32, f64>,
    /// The same for each funnel that has crossed a bridge.
    crossed: FxHashMap<[u32; 3], f64>,
}

/// The best path so far, as the last step from either end.
#[derive(Clone, Copy)]
struct Best {
    length: f64,
    steps: [u32; 2],
}

pub(super) fn run(
    map: &Subdivision,
    scratch: &mut Scratch,
    face: Option<u32>,
    ends: [Point; 2],
    path: Option<&mut Vec<Point>>,
) -> Result<f64> {
    let forest = map.forest();
    let [from, to] = ends.map(|end| map.place(end));
    let with_face = |site: Site| {
        Some((map.face(site.node(forest)), site))
            .filter(|found| face.is_none_or(|face| face == found.0))
    };
    let mut starts = std::mem::take(&mut scratch.starts);
    starts.clear();
    for start in Site::all(forest, from).filter_map(with_face) {
        reserve(&mut starts, 1)?;
        starts.push(start);
    }
    starts.sort_unstable_by_key(|start| start.0);

    scratch.trails.clear();
    let steps = ends.map(|end| scratch.trails.start(end));
    let mut best = Best {
        length: f64::INFINITY,
        steps,
    };
    if ends[0] == ends[1] && !starts.is_empty() {
        best.length = 0.0;
    } else {
        for (face, goal) in Site::all(forest, to).filter_map(with_face) {
            let same_face = &starts[starts.partition_point(|start| start.0 < face)
                ..starts.partition_point(|start| start.0 <= face)];
            if !same_face.is_empty() {
                best = Search::new(forest, scratch, face, goal, steps, best)?.run(same_face)?;
            }
        }
    }
    scratch.starts = starts;

    if let Some(path) = path.filter(|_| best.length.is_finite()) {
        scratch.trails.trace(forest, best.steps, path)?;
    }
    Ok(best.length)
}

/// A search for one site of the goal.
struct Search<'a> {
    forest: &'a Forest,
    scratch: &'a mut Scratch,
    ends: [u32; 2],
    goal: Site,
    goal_point: Point,
    goal_fronts: [Option<Front>; 3],
    /// The goal's node and its ancestors, by height.
    lineage: [u32; 64],
    /// The sides of bridges in the face.
    bridges: u32,
    best: Best,
}

impl<'a> Search<'a> {
    fn new(
        forest: &'a Forest,
        scratch: &'a mut Scratch,
        face: u32,
        goal: Site,
        ends: [u32; 2],
        best: Best,
    ) -> Result<Self> {
        scratch.waiting.clear();
        scratch.queue.clear();
        scratch.reached.clear();
        scratch.crossed.clear();
        scratch.trails.reserve()?;
        let mut lineage = [NONE; 64];
        for node in std::iter::successors(Some(goal.node(forest)), |&node| forest.parent(node)) {
            lineage[forest.height(node) as usize] = node;
        }
        Ok(Search {
            goal_point: scratch.trails[ends[1]].point,
            goal_fronts: goal.fronts(forest, &mut scratch.trails, ends[1]),
            bridges: forest.ring_size(face).1,
            forest,
            scratch,
            ends,
            goal,
            lineage,
            best,
        })
    }

    fn run(mut self, starts: &[(u32, Site)]) -> Result<Best> {
        for &(_, start) in starts {
            let trails = &mut self.scratch.trails;
            trails.reserve()?;
            if let (Site::Deltoid(node), Site::Deltoid(other)) = (start, self.goal)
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
                    self.enqueue(front.funnel, front.into)?;
                }
            }
        }
        while let Some((Reverse(bound), index)) = self.scratch.queue.pop()
            && f64::from_bits(bound) < self.best.length
        {
            let (funnel, port) = self.scratch.waiting[index as usize];
            if !self.is_overtaken(&funnel) {
                self.advance(funnel, port)?;
            }
        }
        Ok(self.best)
    }

    fn offer(&mut self, steps: [u32; 2]) {
        let [ours, theirs] = steps.map(|step| self.scratch.trails[step]);
        let length = ours.distance + ours.point.distance(theirs.point) + theirs.distance;
        if length < self.best.length {
            self.best = Best { length, steps };
        }
    }

    /// Whether the goal or a bridge lies beyond a side.
    #[inline(always)]
    fn is_promising(&self, node: u32, side: usize) -> bool {
        let leads_to_goal = |node: u32| self.lineage[self.forest.height(node) as usize] == node;
        let beyond = match self.forest.children(node).get(side) {
            Some(&child) => {
                self.forest.bridges_below(child) > 0
                    || (!child.is_leaf() && leads_to_goal(child.half()))
            }
            None => {
                self.forest.bridges_below(Link::node(node)) < self.bridges || !leads_to_goal(node)
            }
        };
        beyond
            || (self.is_at_goal(node) && self.goal_front(self.forest.beyond(node, side)).is_some())
    }

    #[inline(always)]
    fn is_at_goal(&self, node: u32) -> bool {
        self.goal_fronts[0].is_some_and(|front| {
            [front.from, front.into]
                .iter()
                .any(|port| matches!(*port, Port::Side { node: own, .. } if own == node))
        })
    }

    /// The goal's front that meets one on its way into `port`.
    #[inline(always)]
    fn goal_front(&self, port: Port) -> Option<Front> {
        self.goal_fronts
            .into_iter()
            .flatten()
            .find(|front| front.from == port)
    }

    /// Carries a funnel on for as long as it has just one way to go.
    fn advance(&mut self, mut funnel: Funnel, mut port: Port) -> Result<()> {
        loop {
            self.scratch.trails.reserve()?;
            if let Some(front) = self.goal_front(port) {
                let steps = join(self.forest, &mut self.scratch.trails, funnel, front);
                self.offer(steps);
            }
            let (node, side) = match port {
                Port::Side { node, side } => (node, side),
                Port::Leaf(leaf) if leaf.is_bridge() && self.is_new_crossing(&funnel, leaf)? => {
                    let (node, side) = self.forest.holder(twin(leaf.half()));
                    return self.enqueue(funnel, Port::Side { node, side });
                }
                Port::Leaf(_) => return Ok(()),
            };
            let [left, right] = [Hand::Left, Hand::Right]
                .map(|hand| self.is_promising(node, exit_side(side, hand)));
            if !left && !right {
                return Ok(());
            }
            let passage = Passage::new(self.forest, &mut self.scratch.trails, node, side, funnel);
            if left && right {
                for hand in [Hand::Left, Hand::Right] {
                    let funnel = passage.leave(&mut self.scratch.trails, hand);
                    self.enqueue(funnel, self.forest.beyond(node, exit_side(side, hand)))?;
                }
                return Ok(());
            }
            let hand = if left { Hand::Left } else { Hand::Right };
            funnel = passage.leave(&mut self.scratch.trails, hand);
            port = self.forest.beyond(node, exit_side(side, hand));
        }
    }

    fn enqueue(&mut self, funnel: Funnel, port: Port) -> Result<()> {
        let scratch = &mut *self.scratch;
        let apex = &scratch.trails[funnel.apex];
        if self.bridges > 0 && !funnel.is_pinched() && apex.vertex != NONE {
            scratch.reached.try_reserve(1)?;
            let known = scratch.reached.entry(apex.vertex).or_insert(apex.distance);
            if apex.distance > *known * REGROUPING {
                return Ok(());
            }
            *known = known.min(apex.distance);
        }
        let bound = estimate(&scratch.trails, &funnel, self.goal_point);
        if bound < self.best.length {
            reserve(&mut scratch.waiting, 1)?;
            scratch.queue.try_reserve(1)?;
            scratch
                .queue
                .push((Reverse(bound.to_bits()), scratch.waiting.len() as u32));
            scratch.waiting.push((funnel, port));
        }
        Ok(())
    }

    /// Whether a shorter way to the apex is known. The apex of an open funnel is a reflex corner, of
    /// which a vertex has only one; a pinched funnel may be on either side of a straight wall.
    fn is_overtaken(&self, funnel: &Funnel) -> bool {
        let apex = &self.scratch.trails[funnel.apex];
        !funnel.is_pinched()
            && self
                .scratch
                .reached
                .get(&apex.vertex)
                .is_some_and(|known| apex.distance > known * REGROUPING)
    }

    /// Whether no funnel of this shape has crossed the bridge by a way as short. This ends ties
    /// and circles. The apex and its first edge to the left settle the shape.
    fn is_new_crossing(&mut self, funnel: &Funnel, bridge: Link) -> Result<bool> {
        let trails = &self.scratch.trails;
        let apex = &trails[funnel.apex];
        let first = match funnel.is_pinched() {
            true => NONE - funnel.stretch[0],
            false => trails.first_vertex(self.forest, funnel.apex, funnel.tip(Hand::Left)),
        };
        self.scratch.crossed.try_reserve(1)?;
        Ok(
            match self
                .scratch
                .crossed
                .entry([bridge.half(), apex.vertex, first])
            {
                Entry::Occupied(known) if *known.get() <= apex.distance => false,
                entry => {
                    entry.insert_entry(apex.distance);
                    true
                }
            },
        )
    }
}

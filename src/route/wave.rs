//! Shortest paths on the mesh, by a wave that spreads from the start: continuous Dijkstra, with the
//! windows of Chen and Han (1990), in the order of A*.
//!
//! A *root* is the start, or a corner at which a path turns. It sends windows into the shadow that
//! its corner casts, and a corner that one of them grazes becomes a root in turn. For example,
//! behind a wall there are two roots, one at each end. The windows of each die soon after the
//! middle, where the way by the other is shorter.
//!
//! Invariant: every shortest path that is not yet complete goes on from a task in the queue, whose
//! key is no more than the path's. A line of sight without width needs no window: the corners that
//! it grazes become roots, and it bounds their shadows.

use super::beam::{Beam, Eye, Sight, Viewer, Window};
use super::drive::Frontier;
use super::ends::Foothold;
use super::goals::Goals;
use super::mesh::{Entry, Mesh, Side, Vertex};
use super::opening::{MEASURED_AFTER, Opening, larger};
use super::queue::Queue;
use super::shadows::Shadows;
use super::sparse::{Blank, Sparse};
use crate::error::Result;
use crate::geom::{Point, orient};
use crate::tree::{NONE, push};
use crate::work;

/// Two sums of the same length differ by less than this factor. It only makes pruning cautious: of
/// two ways to a corner that are this close, each is followed where the other cannot turn.
pub(super) const TIE: f64 = 1.0 + 1.0 / (1u64 << 44) as f64;

/// A lower bound on the distance from a corner to the aim.
pub(super) trait Guide {
    /// Whether it is ever more than the straight line.
    const KNOWS_MORE: bool;
    fn bound(&self, mesh: &Mesh, vertex: Vertex) -> f64;
}

pub(super) struct Unguided;

impl Guide for Unguided {
    const KNOWS_MORE: bool = false;

    #[inline(always)]
    fn bound(&self, _: &Mesh, _: Vertex) -> f64 {
        0.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct RootId(u32);

impl RootId {
    const NONE: RootId = RootId(NONE);
}

#[derive(Clone, Copy)]
struct Root {
    eye: Eye,
    distance: f64,
    parent: RootId,
    /// [`Vertex::NONE`] at the start.
    vertex: Vertex,
    turns_left: bool,
}

/// What is known of a corner.
#[derive(Clone, Copy, PartialEq)]
struct Label {
    distance: f64,
    /// For a turn to the right and to the left, the root with the widest shadow among the ties.
    roots: [RootId; 2],
}

impl Blank for Label {
    const BLANK: Label = Label {
        distance: f64::INFINITY,
        roots: [RootId::NONE; 2],
    };
}

/// A window to carry on or, if that has no side, a root that has yet to send any.
#[derive(Clone, Copy)]
struct Task {
    root: RootId,
    window: Window,
}

/// The memory of a search, which a thread keeps between queries.
#[derive(Default)]
pub(super) struct Wave {
    pub(super) goals: Goals,
    labels: Sparse<Label>,
    roots: Vec<Root>,
    queue: Queue<Task>,
    waiting: Vec<Beam>,
}

pub(super) struct Search<'a, G> {
    mesh: &'a Mesh,
    shadows: Option<&'a Shadows>,
    pub(super) wave: &'a mut Wave,
    /// A key is a distance from the start plus a lower bound on that to this point, if there is one.
    aim: Option<Point>,
    guide: G,
    steps: usize,
}

impl Wave {
    /// The shortest way found so far to a vertex's corner.
    #[inline(always)]
    pub(super) fn distance(&self, vertex: Vertex) -> f64 {
        self.labels.get(vertex.index()).distance
    }

    /// The points of the way to a goal before its end, from the last to the start.
    pub(super) fn way_back(&self, goal: usize) -> impl Iterator<Item = Point> {
        let root = |id: RootId| self.roots.get(id.0 as usize);
        let last = root(RootId(self.goals.arrivals[goal].last_turn));
        std::iter::successors(last, move |it| root(it.parent)).map(|it| it.eye.point)
    }
}

impl<'a, G: Guide> Search<'a, G> {
    /// Sets out from the footholds of the start, in a wave that has been given its goals.
    pub(super) fn new(
        (mesh, shadows, wave): (&'a Mesh, Option<&'a Shadows>, &'a mut Wave),
        starts: &[Foothold],
        (aim, guide): (Option<Point>, G),
    ) -> Result<Self> {
        wave.labels.reset(mesh.vertex_count())?;
        wave.roots.clear();
        wave.queue.clear();
        wave.goals.open(mesh, starts)?;
        let mut search = Search {
            shadows,
            mesh,
            wave,
            aim,
            guide,
            steps: 0,
        };
        for &start in starts {
            let id = search.add_root(Root {
                eye: Eye::at(start.point),
                distance: 0.0,
                parent: RootId::NONE,
                vertex: Vertex::NONE,
                turns_left: false,
            })?;
            search.look(id, |sight| sight.look_from(start))?;
        }
        Ok(search)
    }

    /// A lower bound on the distance of a corner that the wave may reach, and whether that is it.
    #[inline(always)]
    pub(super) fn bound(&self, vertex: Vertex) -> (f64, bool) {
        let (known, least) = (
            self.wave.distance(vertex),
            self.front() - self.estimate(vertex),
        );
        if known <= least {
            (known, true)
        } else {
            (least, false)
        }
    }

    /// What a key adds to the distance of a corner.
    #[inline(always)]
    fn estimate(&self, vertex: Vertex) -> f64 {
        let straight = self
            .aim
            .map_or(0.0, |aim| aim.distance(self.mesh.point(vertex)));
        match G::KNOWS_MORE {
            true => straight.max(self.guide.bound(self.mesh, vertex)),
            false => straight,
        }
    }

    #[inline(always)]
    fn look(
        &mut self,
        id: RootId,
        look: impl FnOnce(&mut Sight<Spreading<'_, 'a, G>>) -> Result<()>,
    ) -> Result<()> {
        let (root, mut waiting) = (
            self.wave.roots[id.0 as usize],
            std::mem::take(&mut self.wave.waiting),
        );
        let outcome = look(&mut Sight {
            mesh: self.mesh,
            eye: root.eye,
            waiting: &mut waiting,
            viewer: Spreading {
                search: self,
                id,
                root,
            },
        });
        self.wave.waiting = waiting;
        outcome
    }

    /// A lower bound on the keys of the paths through a window, or infinity if none of them is a shortest
    /// one. That test (Xin and Wang 2009) keeps each root's windows to about the region for which it is
    /// the last turn.
    #[inline(always)]
    fn judge(&self, root: &Root, beam: &Beam) -> f64 {
        let opening = Opening::of(self.mesh, root.eye.point, beam);
        if opening.is_beaten(root.distance, TIE, |corner| self.wave.distance(corner)) {
            return f64::INFINITY;
        }
        let way = self
            .aim
            .map_or_else(|| opening.nearest(), |aim| opening.way_to(aim));
        root.distance
            + match G::KNOWS_MORE {
                true => larger(
                    way,
                    opening.way_by_ends(|corner| self.guide.bound(self.mesh, corner)),
                ),
                false => way,
            }
    }

    /// Takes the corners in a root's shadow from its list, and returns true, unless it has none or needs
    /// windows to find a goal.
    #[inline(always)]
    fn read_shadow(&mut self, id: RootId) -> Result<bool> {
        let Root {
            eye,
            distance,
            vertex,
            turns_left,
            ..
        } = self.wave.roots[id.0 as usize];
        let Some(shadows) = self
            .shadows
            .filter(|_| self.wave.goals.are_apart_from(vertex))
        else {
            return Ok(false);
        };
        let shadow = shadows.of(self.mesh, vertex, turns_left, &mut self.wave.waiting)?;
        let Some(shadow) = shadow.filter(|shadow| !self.wave.goals.may_be_in(shadow)) else {
            return Ok(false);
        };
        let leg = if turns_left {
            eye.point.minus(eye.from)
        } else {
            eye.from.minus(eye.point)
        };
        for seen in &shadow.corners {
            work::tick();
            // A corner that is just outside this root's shadow is in sight all the same.
            let (vertex, distance) = (seen.vertex(), distance + seen.length);
            if seen.may_be_left_of(leg) & (distance <= self.wave.distance(vertex) * TIE) {
                self.relabel(vertex, distance, id, eye.point, seen.turns)?;
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn add_root(&mut self, root: Root) -> Result<RootId> {
        push(&mut self.wave.roots, root)?;
        Ok(RootId(self.wave.roots.len() as u32 - 1))
    }

    /// Notes a way to a corner that is the shortest so far, or ties with it.
    #[inline(always)]
    fn relabel(
        &mut self,
        vertex: Vertex,
        distance: f64,
        parent: RootId,
        from: Point,
        turns: [bool; 2],
    ) -> Result<()> {
        let (node, mut label) = (&self.mesh[vertex], self.wave.labels.get(vertex.index()));
        if distance * TIE < label.distance {
            label.roots = [RootId::NONE; 2];
        }
        label.distance = label.distance.min(distance);
        let eye = Eye {
            point: node.point,
            from,
        };
        for (hand, can_turn) in turns.into_iter().enumerate() {
            // The shadow widens as the last leg comes from farther on the side of the turn.
            let widens =
                |rival: &Root| orient(eye.point, rival.eye.from, from) == 1 - 2 * hand as i32;
            if can_turn
                && self
                    .wave
                    .roots
                    .get(label.roots[hand].0 as usize)
                    .is_none_or(widens)
            {
                let turns_left = hand == 1;
                let root = self.add_root(Root {
                    eye,
                    distance,
                    parent,
                    vertex,
                    turns_left,
                })?;
                label.roots[hand] = root;
                let task = Task {
                    root,
                    window: Window::NONE,
                };
                self.wave
                    .queue
                    .push(distance + self.estimate(vertex), task)?;
            }
        }
        self.wave.labels.set(vertex.index(), label)
    }
}

impl<G: Guide> Frontier for Search<'_, G> {
    #[inline]
    fn front(&self) -> f64 {
        self.wave.queue.least()
    }

    #[inline]
    fn advance(&mut self) -> Result<()> {
        let Some((_, Task { root: id, window })) = self.wave.queue.pop() else {
            return Ok(());
        };
        let Root {
            vertex, turns_left, ..
        } = self.wave.roots[id.0 as usize];
        self.steps += 1;
        if vertex != Vertex::NONE
            && self.wave.labels.get(vertex.index()).roots[usize::from(turns_left)] != id
        {
            return Ok(());
        }
        if window.side == Side::NONE && self.read_shadow(id)? {
            return Ok(());
        }
        self.look(id, |sight| match window.side {
            Side::NONE => sight.look_into_shadow(vertex, turns_left),
            _ => sight.look_through(window),
        })
    }

    fn goals(&self) -> &Goals {
        &self.wave.goals
    }

    fn steps(&self) -> usize {
        self.steps
    }
}

/// A search, while one root sends its windows.
struct Spreading<'s, 'a, G> {
    search: &'s mut Search<'a, G>,
    id: RootId,
    root: Root,
}

impl<G: Guide> Viewer for Spreading<'_, '_, G> {
    #[inline(always)]
    fn admits(&self, side: Side, entry: Entry) -> bool {
        self.search.wave.goals.admits(side, entry)
    }

    #[inline(always)]
    fn enters(&mut self, triangle: Side, sees: impl Fn(Point) -> bool) -> Result<()> {
        let (Search { mesh, wave, .. }, Root { eye, distance, .. }) =
            (&mut *self.search, self.root);
        if !wave.goals.are_in(triangle) {
            return Ok(());
        }
        wave.goals
            .offer((mesh, triangle), self.id.0, move |point, best| {
                Ok(Some(distance + eye.point.distance(point))
                    .filter(|&it| it < best && sees(point)))
            })
    }

    #[inline(always)]
    fn sees_corner(&mut self, _: Side, vertex: Vertex) -> Result<()> {
        let from = self.root.eye.point;
        let leg = from.distance(self.search.mesh.point(vertex));
        let distance = self.root.distance + leg;
        if distance > self.search.wave.distance(vertex) * TIE {
            return Ok(());
        }
        if leg == 0.0 {
            // The start is at this corner, and sees all round it.
            let label = Label {
                distance,
                ..Label::BLANK
            };
            return self.search.wave.labels.set(vertex.index(), label);
        }
        let mesh = self.search.mesh;
        self.search.relabel(
            vertex,
            distance,
            self.id,
            from,
            mesh[vertex].turns_after(mesh, from),
        )
    }

    #[inline(always)]
    fn follows(&mut self, beam: &mut Beam) -> Result<bool> {
        if beam.age < MEASURED_AFTER {
            return Ok(true);
        }
        beam.age = 0;
        let search = &mut *self.search;
        let key = search.judge(&self.root, beam);
        if key == f64::INFINITY {
            return Ok(false);
        }
        // With one goal the search may be over, though the queue has no lower key.
        if key <= search.front() && key < search.wave.goals.nearest {
            return Ok(true);
        }
        let task = Task {
            root: self.id,
            window: beam.window(),
        };
        search.wave.queue.push(key, task).map(|()| false)
    }
}

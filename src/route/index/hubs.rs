//! Hub labels on the tangent graph. Each corner lists some *hubs* with its distance from each, such
//! that any two corners share a hub on a shortest path between them. A query then needs no search.

use super::corners::{Corner, Lookout};
use super::graph::{Graph, Patches};
use super::landmarks::Ranges;
use super::{Index, Prepared, order};
use crate::error::Result;
use crate::geom::Point;
use crate::route::drive::Progress;
use crate::route::ends::{Foothold, each_foothold, is_off_walls};
use crate::route::goals::Goals;
use crate::route::sparse::{Blank, Sparse};
use crate::route::trace::{finish_path, polyline_length};
use crate::tree::{NONE, push, with_capacity};
use crate::work;

/// With longer labels than this on average, the guided wave is the quicker.
const MOST_LINKS: usize = 320;

/// A corner, by its place in the order of importance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Hub(pub(super) u32);

impl Hub {
    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) distance: f64,
    pub(super) hub: Hub,
    /// The next corner on the way there, which lists the hub too; none at the hub itself.
    pub(super) onward: Corner,
}

#[derive(Debug)]
pub(super) struct Hubs {
    starts: Vec<u32>,
    links: Vec<Link>,
    patches: Patches,
}

impl Hubs {
    /// `None` if they would not pay, or take more than `memory`.
    pub(super) fn new(
        graph: &Graph,
        patches: Patches,
        memory: usize,
        progress: Progress,
    ) -> Result<Option<Hubs>> {
        let room = memory.saturating_sub(patches.bytes() + size_of::<u32>() * (graph.len() + 1))
            / size_of::<Link>();
        let Some(labels) = order::labels(graph, room.min(MOST_LINKS * graph.len()), progress)?
        else {
            return Ok(None);
        };
        let mut hubs = Hubs {
            patches,
            starts: with_capacity(labels.len() + 1)?,
            links: with_capacity(labels.iter().map(Vec::len).sum())?,
        };
        hubs.starts.push(0);
        for label in labels {
            hubs.links.extend(label);
            hubs.starts.push(hubs.links.len() as u32);
        }
        Ok(Some(hubs))
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + size_of_val(&self.links[..]) + self.patches.bytes()
    }

    #[inline(always)]
    fn label(&self, corner: Corner) -> &[Link] {
        &self.links[self.starts[corner.index()] as usize..self.starts[corner.index() + 1] as usize]
    }

    fn link(&self, corner: Corner, hub: Hub) -> Option<&Link> {
        let label = self.label(corner);
        label
            .binary_search_by_key(&hub, |link| link.hub)
            .ok()
            .map(|place| &label[place])
    }

    /// The corners from one to its hub.
    fn way(&self, first: Corner, hub: Hub) -> impl Iterator<Item = Corner> {
        let onward = move |&corner: &Corner| {
            Some(self.link(corner, hub)?.onward).filter(|&it| it != Corner::NONE)
        };
        std::iter::successors(Some(first), onward)
    }
}

/// The shortest ways so far from the start and from the goal to a hub, and their first turns.
#[derive(Clone, Copy, PartialEq)]
struct Ways {
    lengths: [f64; 2],
    turns: [Corner; 2],
}

impl Blank for Ways {
    const BLANK: Ways = Ways {
        lengths: [f64::INFINITY; 2],
        turns: [Corner::NONE; 2],
    };
}

/// A corner at which a path from the start, end 0, or from the goal may first turn.
#[derive(Clone, Copy)]
struct Tangent {
    end: usize,
    corner: Corner,
    leg: f64,
    /// No path by way of it is shorter.
    bound: f64,
}

/// The memory of a query, which a thread keeps.
#[derive(Default)]
pub(in crate::route) struct Merge {
    tangents: Vec<Tangent>,
    to_hubs: Sparse<Ways>,
    moved: [Vec<Foothold>; 2],
}

impl Prepared {
    /// Fills an empty `path` with the shortest one, which has no points if there is none. Returns
    /// false, with `path` empty, if the labels cannot tell.
    pub(in crate::route) fn path_by_labels(
        &self,
        ends: [&[Foothold]; 2],
        (lookout, merge): (&mut Lookout, &mut Merge),
        path: &mut Vec<Point>,
    ) -> Result<bool> {
        let index = &*self.index;
        let is_one_point = |end: &&[Foothold]| end[0].point == end[end.len() - 1].point;
        let Some(hubs) = index
            .hubs
            .as_ref()
            .filter(|_| self.drift.is_slight() && ends.iter().all(is_one_point))
        else {
            return Ok(false);
        };
        if !self.drift.has_begun {
            return index
                .join(hubs, ends, (lookout, merge), path)
                .map(|()| true);
        }
        // The sides have other numbers in the index, and an end on a wall has footholds to choose from.
        let mut moved = std::mem::take(&mut merge.moved);
        let mut can_move = true;
        for (footholds, end) in moved.iter_mut().zip(ends) {
            let (point, site) = (end[0].point, index.mesh.locate(end[0].point));
            footholds.clear();
            can_move &= is_off_walls(&index.mesh, site);
            each_foothold(&index.mesh, site, |triangle, _| {
                push(
                    footholds,
                    Foothold {
                        point,
                        triangle,
                        face: NONE,
                    },
                )
            })?;
        }
        if can_move {
            index.join(hubs, [&moved[0], &moved[1]], (lookout, merge), path)?;
        }
        merge.moved = moved;
        let holds = can_move
            && match path.is_empty() {
                true => self.drift.counts()[1] == 0,
                false => self.drift.spares(path, polyline_length(path)),
            };
        if !holds {
            path.clear();
        }
        Ok(holds)
    }
}

impl Index {
    fn join(
        &self,
        hubs: &Hubs,
        ends: [&[Foothold]; 2],
        (lookout, merge): (&mut Lookout, &mut Merge),
        path: &mut Vec<Point>,
    ) -> Result<()> {
        let (mesh, points) = (&self.mesh, ends.map(|end| end[0].point));
        lookout.goals.reset(mesh)?;
        lookout.goals.add(mesh, ends[1])?;
        lookout.goals.open(mesh, ends[0])?;
        ends[0]
            .iter()
            .try_for_each(|&start| lookout.look(mesh, start, points[1]))?;
        if lookout.goals.nearest.is_finite() {
            path.try_reserve(2)?;
            path.extend(points);
            finish_path(path);
            return Ok(());
        }
        self.find_tangents(hubs, ends, &lookout.goals, &mut merge.tangents)?;
        let Some((hub, turns)) = best_hub(hubs, self.corners.len(), merge)? else {
            return Ok(());
        };
        let point = |corner: Corner| mesh.point(self.corners.vertices[corner.index()]);
        push(path, points[0])?;
        hubs.way(turns[0], hub)
            .try_for_each(|corner| push(path, point(corner)))?;
        let middle = path.len();
        push(path, points[1])?;
        hubs.way(turns[1], hub)
            .try_for_each(|corner| push(path, point(corner)))?;
        path[middle..].reverse();
        finish_path(path);
        Ok(())
    }

    /// Lists those of both ends, the most promising first.
    fn find_tangents(
        &self,
        hubs: &Hubs,
        ends: [&[Foothold]; 2],
        goals: &Goals,
        tangents: &mut Vec<Tangent>,
    ) -> Result<()> {
        let (
            Index {
                mesh,
                corners,
                landmarks,
                ..
            },
            mut ranges,
        ) = (self, [Ranges::EMPTY; 2]);
        tangents.clear();
        for (end, footholds) in ends.into_iter().enumerate() {
            for &Foothold {
                point, triangle, ..
            } in footholds
            {
                for vertex in hubs.patches.over(mesh, triangle, point) {
                    let (corner, at) = (corners.at(vertex), mesh.point(vertex));
                    if corners.is_live[corner.index()] || goals.may_have_opened(vertex) {
                        let leg = at.distance(point);
                        let bound = at.distance(ends[1 - end][0].point);
                        ranges[end].include(landmarks.row(corner), leg);
                        push(
                            tangents,
                            Tangent {
                                end,
                                corner,
                                leg,
                                bound,
                            },
                        )?;
                    }
                }
            }
        }
        for it in &mut *tangents {
            it.bound = it.leg
                + it.bound
                    .max(ranges[1 - it.end].bound(landmarks.row(it.corner)));
        }
        tangents.sort_unstable_by_key(|it| it.bound.to_bits());
        Ok(())
    }
}

/// The hub of the shortest path, and the first turn from either end.
fn best_hub(
    hubs: &Hubs,
    count: usize,
    Merge {
        tangents, to_hubs, ..
    }: &mut Merge,
) -> Result<Option<(Hub, [Corner; 2])>> {
    to_hubs.reset(count)?;
    let (mut length, mut best) = (f64::INFINITY, None);
    for &Tangent {
        end,
        corner,
        leg,
        bound,
    } in &*tangents
    {
        if bound >= length {
            break;
        }
        for link in hubs.label(corner) {
            work::tick();
            let mut ways = to_hubs.get(link.hub.index());
            if leg + link.distance < ways.lengths[end % 2] {
                (ways.lengths[end % 2], ways.turns[end % 2]) = (leg + link.distance, corner);
                to_hubs.set(link.hub.index(), ways)?;
                if ways.lengths[0] + ways.lengths[1] < length {
                    (length, best) = (
                        ways.lengths[0] + ways.lengths[1],
                        Some((link.hub, ways.turns)),
                    );
                }
            }
        }
    }
    Ok(best)
}

//! Works out what an edit of a shape does to the map, without changing anything.

use rustc_hash::FxHashSet;

use super::stretches::{Source, Stretches};
use super::{Owner, Shape, Shapes};
use crate::error::Result;
use crate::geom::{Crossing, MAX_COORDINATE, Point, cell_size, flushed, is_within, segments_cross};
use crate::map::{Subdivision, Touch};
use crate::noding::{Noder, Pieces, ordered};
use crate::topology::edge_of;
use crate::tree::{NONE, push};

/// Some edges and vertices of the map, and the pieces that replace them.
pub(super) struct Plan {
    /// The shape whose paths go, or [`NONE`].
    pub(super) leaving: u32,
    pub(super) edges: Vec<u32>,
    pub(super) vertices: Vec<u32>,
    /// Its points are the vertices that stay or come, with edges or without.
    pub(super) noder: Noder,
    /// One for each strand. The shape of a new strand's owner is not set.
    pub(super) sources: Vec<Source>,
    pub(super) pieces: Pieces,
}

impl Plan {
    /// The points that will be vertices, with repeats.
    pub(super) fn needed_points(&self) -> impl Iterator<Item = Point> {
        let ends = self.pieces.ends.as_flattened().iter();
        ends.chain(self.noder.points()).copied()
    }
}

struct Planner<'a> {
    shapes: &'a Shapes,
    map: &'a Subdivision,
    stretches: Stretches<'a>,
    /// The segments of which all that they touch has been taken in.
    traced: FxHashSet<[u128; 2]>,
}

impl Shapes {
    /// Plans to take away the paths of the shape `leaving` and the user's vertex `given_up`, either
    /// of which may be [`NONE`], and to add those of `coming`.
    pub(super) fn plan(
        &self,
        map: &Subdivision,
        [leaving, given_up]: [u32; 2],
        coming: &Shape,
    ) -> Result<Plan> {
        let mut stretches = Stretches::new(self, map.topology(), leaving, given_up);
        for (index, ends) in coming.segments() {
            stretches.noder.add_segment(ends)?;
            if ends[0] != ends[1] {
                let owner = Owner { shape: NONE, index };
                let (edge, descends) = (NONE, ends[1].precedes(ends[0]));
                push(
                    &mut stretches.sources,
                    Source {
                        owner,
                        edge,
                        descends,
                    },
                )?;
            }
        }
        let mut pieces = stretches.noder.node()?;
        let mut noded = stretches.noder.size();
        if leaving != NONE {
            self.walk(map, leaving, |_, vertex, half| match half {
                Some(half) => stretches.take_edge(edge_of(half)),
                None => stretches.take_vertex(vertex).map(drop),
            })?;
        }
        if given_up != NONE {
            stretches.take_vertex(given_up)?;
        }
        let mut planner = Planner {
            shapes: self,
            map,
            stretches,
            traced: FxHashSet::default(),
        };
        planner.meet_map(coming)?;
        // A piece that rounding has moved may touch more of the map, which then joins in.
        loop {
            if planner.stretches.noder.size() != noded {
                pieces = planner.stretches.noder.settle()?;
                noded = planner.stretches.noder.size();
            }
            planner.trace_pieces(&pieces)?;
            if planner.stretches.noder.size() == noded {
                break;
            }
        }
        let stretches = planner.stretches;
        Ok(Plan {
            leaving,
            edges: stretches.edges,
            vertices: stretches.vertices,
            noder: stretches.noder,
            sources: stretches.sources,
            pieces,
        })
    }
}

impl Planner<'_> {
    /// Returns whether the segment had not been marked as traced.
    fn mark_traced(&mut self, ends: [Point; 2]) -> Result<bool> {
        self.traced.try_reserve(1)?;
        Ok(self.traced.insert(ordered(ends).map(Point::key)))
    }

    /// Finds where the new segments meet the segments that the map's edges stand for.
    fn meet_map(&mut self, coming: &Shape) -> Result<()> {
        let (map, mut strands) = (self.map, 0..);
        let (mut probed, mut near_end, mut met) = (None, Vec::new(), Vec::new());
        for (_, ends) in coming.segments() {
            let strand = if ends[0] == ends[1] {
                None
            } else {
                strands.next()
            };
            met.clear();
            self.mark_traced(ends)?;
            map.touching(ends, |touch| {
                match touch {
                    Touch::Edge(edge) => self.stretches.take_edge(edge)?,
                    Touch::Vertex(vertex) => {
                        if let (true, Some(strand)) = (self.stretches.take_vertex(vertex)?, strand)
                        {
                            let point = map.topology().point(vertex);
                            self.stretches.noder.pin(strand, point)?;
                        }
                    }
                }
                self.list_owners(touch, &mut met)
            })?;
            for end in ends {
                if probed.replace(end) != Some(end) {
                    near_end.clear();
                    self.probe(end, &mut near_end)?;
                }
                met.try_reserve(near_end.len())?;
                met.extend(&near_end);
            }
            met.sort_unstable();
            met.dedup_by_key(|&mut (owner, _)| owner);
            for &(owner, edge) in &met {
                self.meet(strand, ends, (owner, edge))?;
            }
        }
        Ok(())
    }

    fn list_owners(&self, touch: Touch, found: &mut Vec<(Owner, u32)>) -> Result<()> {
        let mut list = |edge| {
            let mut owners = self.stretches.owners(edge);
            owners.try_for_each(|owner| push(found, (owner, edge)))
        };
        match touch {
            Touch::Edge(edge) => list(edge),
            Touch::Vertex(vertex) => self
                .map
                .topology()
                .walls(vertex)
                .map(edge_of)
                .try_for_each(list),
        }
    }

    /// Lists the paths that pass so near a point that it may lie between them and their segments.
    /// A new segment meets any other segment only if it touches that one's path.
    fn probe(&self, at: Point, found: &mut Vec<(Owner, u32)>) -> Result<()> {
        if self.shapes.slack == 0.0 {
            return Ok(());
        }
        let reach = 2.0 * self.shapes.slack.max(cell_size(at));
        let round = |c: f64| {
            [c - reach, c + reach].map(|c| flushed(c).clamp(-MAX_COORDINATE, MAX_COORDINATE))
        };
        let level = round(at.x).map(|x| Point::new(x, at.y));
        let upright = round(at.y).map(|y| Point::new(at.x, y));
        for arm in [level, upright] {
            self.map
                .touching(arm, |touch| self.list_owners(touch, found))?;
        }
        Ok(())
    }

    /// Joins a new segment to that of an owner of `edge`, wherever the two meet.
    fn meet(
        &mut self,
        strand: Option<u32>,
        ends: [Point; 2],
        (owner, edge): (Owner, u32),
    ) -> Result<()> {
        let other = self.stretches.segment(owner);
        if let (Some(strand), true) = (strand, segments_cross(ends, other)) {
            let point = Crossing::of(ends, other).point;
            self.stretches.noder.pin(strand, point)?;
            return self.stretches.pin(owner, edge, point);
        }
        let mut touching = ends.into_iter().filter(|&end| is_within(other, end));
        touching.try_for_each(|end| self.stretches.pin(owner, edge, end))
    }

    fn trace_pieces(&mut self, pieces: &Pieces) -> Result<()> {
        let map = self.map;
        // A piece that is an edge already touches nothing but its ends.
        for index in 0..self.stretches.edges.len() {
            self.mark_traced(map.topology().segment(2 * self.stretches.edges[index]))?;
        }
        for &piece in &pieces.ends {
            if self.mark_traced(piece)? {
                map.touching(piece, |touch| match touch {
                    Touch::Edge(edge) => self.stretches.take_edge(edge),
                    Touch::Vertex(vertex) => self.stretches.take_vertex(vertex).map(drop),
                })?;
            }
        }
        Ok(())
    }
}

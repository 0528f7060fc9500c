//! Works out what an edit of a shape does to the map, without changing anything.

use rustc_hash::FxHashSet;

use super::label::each_edge;
use super::stretches::{Source, Stretches};
use super::{Owner, Shape, Shapes};
use crate::error::Result;
use crate::geom::{Crossing, Point, is_within, segments_cross};
use crate::map::{Subdivision, Touch};
use crate::noding::{BUNDLE, Noder, Pieces, grazes, ordered, rank};
use crate::topology::edge_of;
use crate::tree::{NONE, push};

/// Some edges and vertices of the map, and the pieces that replace them.
pub(super) struct Plan {
    /// The shape whose paths go, or [`NONE`].
    pub(super) leaving: u32,
    /// Whether the coming shape is the leaving one with more points, to within rounding.
    pub(super) is_refinement: bool,
    pub(super) edges: Vec<u32>,
    /// The crowded edges that stay as they are, but may gain and lose owners. Sorted.
    pub(super) spared: Vec<u32>,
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
                Some(half) => stretches.share_edge(edge_of(half)),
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
        let mut has_news = false;
        loop {
            if has_news || planner.stretches.noder.size() != noded {
                pieces = planner.stretches.noder.settle()?;
                noded = planner.stretches.noder.size();
            }
            has_news = planner.trace_pieces(&pieces)?;
            if !has_news && planner.stretches.noder.size() == noded {
                break;
            }
        }
        let mut stretches = planner.stretches;
        Ok(Plan {
            leaving,
            is_refinement: false,
            spared: stretches.spared(),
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
            let mut is_traced = true;
            map.touching(ends, |touch| {
                match touch {
                    Touch::Edge(edge) if strand.is_some() && self.stretches.is_spared(edge) => {
                        is_traced = false
                    }
                    Touch::Edge(edge) => self.stretches.take_edge(edge)?,
                    Touch::Vertex(vertex) => {
                        if let (true, Some(strand)) = (self.stretches.take_vertex(vertex)?, strand)
                        {
                            let point = map.topology().point(vertex);
                            self.stretches.noder.pin(strand, point)?;
                        }
                    }
                }
                each_edge(map.topology(), touch, |edge| {
                    self.list_owners(edge, &mut met)
                })
            })?;
            if is_traced {
                self.mark_traced(ends)?;
            }
            // A new segment meets any other segment only if it touches that one's path.
            for end in ends {
                if self.shapes.bends.slack != 0.0 && probed.replace(end) != Some(end) {
                    near_end.clear();
                    self.shapes
                        .probe(map, end, |edge| self.list_owners(edge, &mut near_end))?;
                }
                met.try_reserve(near_end.len())?;
                met.extend(&near_end);
            }
            met.sort_unstable();
            met.dedup_by(|a, b| a == b || (a.0 == b.0 && !self.shapes.is_cut(a.0)));
            let segments = met
                .chunk_by(|a, b| a.0 == b.0)
                .map(|it| self.stretches.segment(it[0].0));
            let is_bundled = strand.is_some()
                && segments
                    .filter(|&other| grazes(ends, other))
                    .nth(BUNDLE)
                    .is_some();
            for &(owner, edge) in &met {
                let may_cross = !(is_bundled && grazes(ends, self.stretches.segment(owner)));
                self.meet(strand.filter(|_| may_cross), ends, (owner, edge))?;
            }
        }
        Ok(())
    }

    fn list_owners(&self, edge: u32, found: &mut Vec<(Owner, u32)>) -> Result<()> {
        let mut owners = self.stretches.owners(edge);
        owners.try_for_each(|owner| push(found, (owner, edge)))
    }

    /// Joins a new segment to that of an owner of `edge` where an end of it touches that, or, if
    /// its strand is given, where the two cross.
    fn meet(
        &mut self,
        strand: Option<u32>,
        ends: [Point; 2],
        (owner, edge): (Owner, u32),
    ) -> Result<()> {
        let other = self.stretches.segment(owner);
        // Beyond this edge, a path that has been cut may have a gap.
        let is_whole = !self.shapes.is_cut(owner);
        let [a, b] = (self.map.topology().segment(2 * edge)).map(|end| rank(other, end));
        let is_on_path = |&at: &Point| is_whole || (a.min(b)..=a.max(b)).contains(&rank(other, at));
        if let Some(strand) = strand.filter(|_| segments_cross(ends, other)) {
            let Some(point) = Some(Crossing::of(ends, other).point).filter(is_on_path) else {
                return Ok(());
            };
            self.stretches.noder.pin(strand, point)?;
            return self.stretches.pin(owner, edge, point);
        }
        let touching = ends.into_iter().filter(|&end| is_within(other, end));
        (touching.filter(is_on_path)).try_for_each(|end| self.stretches.pin(owner, edge, end))
    }

    /// Takes in what the pieces touch. A piece that touches a crowded edge is first told of its ends,
    /// since it may then run along it. Returns whether any was.
    fn trace_pieces(&mut self, pieces: &Pieces) -> Result<bool> {
        let (map, topology) = (self.map, self.map.topology());
        // A piece that is an edge already touches nothing but its ends.
        for index in 0..self.stretches.edges.len() {
            self.mark_traced(topology.segment(2 * self.stretches.edges[index]))?;
        }
        let (mut news, mut edges) = (Vec::new(), Vec::new());
        for (index, &piece) in pieces.ends.iter().enumerate() {
            if !self.mark_traced(piece)? {
                continue;
            }
            edges.clear();
            map.touching(piece, |touch| match touch {
                Touch::Edge(edge) => push(&mut edges, edge),
                Touch::Vertex(vertex) => self.stretches.take_vertex(vertex).map(drop),
            })?;
            let told = news.len();
            for &edge in &edges {
                for vertex in topology.ends(2 * edge) {
                    if self.stretches.is_spared(edge) && self.stretches.take_vertex(vertex)? {
                        let (strands, point) = (pieces.strands(index), topology.point(vertex));
                        self.stretches.noder.tell(strands, point, &mut news)?;
                    }
                }
            }
            if news.len() > told {
                self.traced.remove(&piece.map(Point::key));
                continue;
            }
            for &edge in &edges {
                match ordered(topology.segment(2 * edge)) == piece {
                    true => self.stretches.share_edge(edge)?,
                    false => self.stretches.take_edge(edge)?,
                }
            }
        }
        let has_news = !news.is_empty();
        self.stretches.noder.heed(news)?;
        Ok(has_news)
    }
}

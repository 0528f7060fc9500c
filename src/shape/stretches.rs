//! Gathers the part of a map that an edit of a shape may change, as stretches for the noder.
//!
//! A vertex of a path is *firm* if the segment ends there, crosses another there, or has an input
//! vertex exactly there. Any other is *loose*: it is left from a repair, or from a shape that is
//! going. A stretch runs from one firm vertex to the next and is noded afresh, and so is every
//! stretch that is loose at one of its vertices, since its reason to bend there may be gone.
//!
//! That would take in the whole of a bundle, whose paths all bend at each other's vertices. So an
//! edge that several shapes share is *crowded*, and is taken in only if a path cannot avoid it; one
//! that runs along it just joins its owners. At an end of a crowded edge that stays, every path whose
//! segment meets the vertex's cell is firm. The bends are reviewed when the crowd has thinned.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Owner, Shapes, segments_of};
use crate::error::Result;
use crate::geom::{Crossing, Point, cell_side, orient, segments_cross};
use crate::noding::{BUNDLE, Noder, follows, ordered, rank};
use crate::topology::{Topology, edge_of, twin};
use crate::tree::{NONE, collected, push};
use crate::work;

/// So many segments of shapes make an edge crowded.
const CROWD: usize = 3;

/// Where a strand of the noder comes from.
#[derive(Clone, Copy)]
pub(super) struct Source {
    /// For a plain edge that is not adopted yet, the shape is [`NONE`] and the index is the edge.
    pub(super) owner: Owner,
    /// One of the edges that stand for it now, or [`NONE`] if it is new.
    pub(super) edge: u32,
    /// Whether it is new, and given from its later end.
    pub(super) descends: bool,
}

pub(super) struct Stretches<'a> {
    shapes: &'a Shapes,
    topology: &'a Topology,
    /// The shape whose paths are to go, or [`NONE`].
    leaving: u32,
    /// A user's vertex that is to go if it can, or [`NONE`].
    given_up: u32,
    pub(super) noder: Noder,
    /// One for each strand.
    pub(super) sources: Vec<Source>,
    /// The edges that the noder's pieces will replace.
    pub(super) edges: Vec<u32>,
    /// The crowded edges that may gain or lose owners. Some are among `edges` too.
    shared: Vec<u32>,
    /// The vertices that it may need or leave.
    pub(super) vertices: Vec<u32>,
    waiting: Vec<u32>,
    taken: FxHashSet<u32>,
    /// Whether each of `vertices` stays, whatever the noder does.
    stays: FxHashMap<u32, bool>,
    /// The ends of crowded edges that stay.
    anchors: FxHashSet<u32>,
    loose: FxHashSet<(u32, Owner)>,
    strand_on: FxHashMap<(u32, Owner), u32>,
    /// A bundle of segments asks for the same few crossings at every vertex.
    crossings: FxHashMap<[Owner; 2], Option<Point>>,
}

impl<'a> Stretches<'a> {
    pub(super) fn new(
        shapes: &'a Shapes,
        topology: &'a Topology,
        leaving: u32,
        given_up: u32,
    ) -> Self {
        Stretches {
            shapes,
            topology,
            leaving,
            given_up,
            noder: Noder::default(),
            sources: Vec::new(),
            edges: Vec::new(),
            shared: Vec::new(),
            anchors: FxHashSet::default(),
            vertices: Vec::new(),
            waiting: Vec::new(),
            taken: FxHashSet::default(),
            stays: FxHashMap::default(),
            loose: FxHashSet::default(),
            strand_on: FxHashMap::default(),
            crossings: FxHashMap::default(),
        }
    }

    /// The owners of an edge that are not leaving. A plain edge owns itself.
    pub(super) fn owners(&self, edge: u32) -> impl Iterator<Item = Owner> + use<'a> {
        let (owners, leaving) = (self.shapes.owners(edge), self.leaving);
        let itself = owners.is_empty().then_some(Owner {
            shape: NONE,
            index: edge,
        });
        let staying = owners.iter().filter(move |owner| owner.shape != leaving);
        staying.copied().chain(itself)
    }

    /// The segment of an owner, its earlier end first.
    pub(super) fn segment(&self, owner: Owner) -> [Point; 2] {
        ordered(match owner.shape {
            NONE => self.topology.segment(2 * owner.index),
            _ => self.shapes.segment(owner),
        })
    }

    /// Whether an edge is crowded, and has not been taken in.
    pub(super) fn is_spared(&self, edge: u32) -> bool {
        self.is_crowded(edge) && !self.taken.contains(&edge)
    }

    fn is_crowded(&self, edge: u32) -> bool {
        let owners = self.shapes.owners(edge);
        let stays =
            |owner: &&Owner| owner.shape != self.leaving && !self.shapes.is_adopted(**owner);
        owners.len() >= CROWD && owners.iter().filter(stays).nth(CROWD - 1).is_some()
    }

    /// Takes in an edge that a path is to leave or join, or just its ends if it is crowded.
    pub(super) fn share_edge(&mut self, edge: u32) -> Result<()> {
        if !self.is_crowded(edge) {
            return self.take_edge(edge);
        }
        push(&mut self.shared, edge)?;
        let mut ends = self.topology.ends(2 * edge).into_iter();
        ends.try_for_each(|vertex| self.take_vertex(vertex).map(drop))
    }

    /// The shared edges that have not been taken in, sorted.
    pub(super) fn spared(&mut self) -> Vec<u32> {
        let mut edges = std::mem::take(&mut self.shared);
        edges.retain(|edge| !self.taken.contains(edge));
        edges.sort_unstable();
        edges.dedup();
        edges
    }

    /// Takes in an edge, with all that follows from it.
    pub(super) fn take_edge(&mut self, edge: u32) -> Result<()> {
        push(&mut self.waiting, edge)?;
        self.drain()
    }

    /// Takes in a vertex, with all that follows from it. Returns whether it is sure to stay.
    pub(super) fn take_vertex(&mut self, vertex: u32) -> Result<bool> {
        let stays = self.examine(vertex)?;
        self.drain()?;
        Ok(stays)
    }

    /// Leads the path of `owner`, which holds `edge`, through the rounding of a point of its segment.
    pub(super) fn pin(&mut self, owner: Owner, edge: u32, point: Point) -> Result<()> {
        let (topology, segment) = (self.topology, self.segment(owner));
        let place = |vertex: u32| rank(segment, topology.point(vertex));
        let (wanted, [from, to]) = (rank(segment, point), topology.ends(2 * edge).map(place));
        let forwards = wanted > from;
        let mut half = 2 * edge + u32::from(forwards != (from < to));
        while wanted.cmp(&place(topology.target(half))) == forwards.cmp(&!forwards) {
            let onward = self.shapes.onward(topology, half, owner);
            half = onward.expect("a path spans its segment");
        }
        self.take_edge(edge_of(half))?;
        self.noder
            .pin(self.strand_on[&(edge_of(half), owner)], point)
    }

    fn drain(&mut self) -> Result<()> {
        while let Some(edge) = self.waiting.pop() {
            self.taken.try_reserve(1)?;
            if !self.taken.insert(edge) {
                continue;
            }
            push(&mut self.edges, edge)?;
            for vertex in self.topology.ends(2 * edge) {
                self.examine(vertex)?;
            }
            for owner in self.owners(edge) {
                if !self.strand_on.contains_key(&(edge, owner)) {
                    self.add_stretch(owner, edge)?;
                }
            }
        }
        Ok(())
    }

    fn add_stretch(&mut self, owner: Owner, edge: u32) -> Result<()> {
        let (strand, segment) = (self.sources.len() as u32, self.segment(owner));
        push(
            &mut self.sources,
            Source {
                owner,
                edge,
                descends: false,
            },
        )?;
        let mut span = segment;
        for (end, mut half) in span.iter_mut().zip([2 * edge, twin(2 * edge)]) {
            loop {
                self.strand_on.try_reserve(1)?;
                self.strand_on.insert((edge_of(half), owner), strand);
                let vertex = self.topology.target(half);
                self.examine(vertex)?;
                if !self.is_loose(vertex, owner)? {
                    *end = self.topology.point(vertex);
                    break;
                }
                let onward = self.shapes.onward(self.topology, half, owner);
                half = onward.expect("a path goes on from a loose vertex");
                push(&mut self.waiting, edge_of(half))?;
            }
        }
        span.sort_unstable_by_key(|&end| rank(segment, end));
        self.noder.add_stretch(segment, span)
    }

    /// The vertex has been examined.
    fn is_loose(&mut self, vertex: u32, owner: Owner) -> Result<bool> {
        if !self.anchors.contains(&vertex) {
            return Ok(self.loose.contains(&(vertex, owner)));
        }
        let point = self.topology.point(vertex);
        // A crossing on the border of a cell may have been rounded into it.
        Ok(cell_side(self.segment(owner), point) != 0
            && !self.crosses_at(point, owner, &self.round(vertex)?)?)
    }

    /// The owners of the edges at a vertex, each with its edge, sorted.
    fn round(&self, vertex: u32) -> Result<Vec<(Owner, u32)>> {
        let edges = self.topology.walls(vertex).map(edge_of);
        let paths = edges.flat_map(|edge| self.owners(edge).map(move |owner| (owner, edge)));
        let mut round = collected(paths.inspect(|_| work::tick()))?;
        round.sort_unstable();
        Ok(round)
    }

    /// Queues the edges of the paths that are loose at a vertex, unless it is an anchor. Returns
    /// whether it is sure to stay.
    fn examine(&mut self, vertex: u32) -> Result<bool> {
        if let Some(&stays) = self.stays.get(&vertex) {
            return Ok(stays);
        }
        let point = self.topology.point(vertex);
        let mut edges = self.topology.walls(vertex).map(edge_of);
        let crowd = edges.find(|&edge| self.is_crowded(edge));
        let meets = |owner| cell_side(self.segment(owner), point) == 0;
        let guide = crowd.and_then(|edge| self.owners(edge).find(|&owner| meets(owner)));
        let stays = match guide {
            Some(guide) => self.examine_crowded(vertex, guide)?,
            None => self.examine_paths(vertex)?,
        };
        self.stays.try_reserve(1)?;
        self.stays.insert(vertex, stays);
        push(&mut self.vertices, vertex)?;
        if stays {
            self.noder.add_point(point)?;
        }
        Ok(stays)
    }

    fn is_input(&self, vertex: u32, round: &[(Owner, u32)]) -> bool {
        let dots = self.shapes.dots(vertex);
        (vertex != self.given_up && !self.shapes.made.contains(vertex))
            || segments_of(self.leaving, dots) < dots.len()
            || (round.chunk_by(|a, b| a.0 == b.0)).any(|path| path.len() == 1)
    }

    fn examine_paths(&mut self, vertex: u32) -> Result<bool> {
        let (point, round) = (self.topology.point(vertex), self.round(vertex)?);
        let is_input = self.is_input(vertex, &round);
        let mut stays = is_input;
        for path in (round.chunk_by(|a, b| a.0 == b.0)).filter(|path| path.len() == 2) {
            let (owner, [from, to]) = (path[0].0, self.segment(path[0].0));
            if (is_input && orient(from, to, point) == 0)
                || self.crosses_at(point, owner, &round)?
            {
                stays = true;
            } else {
                self.loosen(vertex, path)?;
            }
        }
        Ok(stays)
    }

    /// The end of a crowded edge stays unless it is only there for what is going. `guide` is one of
    /// the crowd.
    fn examine_crowded(&mut self, vertex: u32, guide: Owner) -> Result<bool> {
        let (shapes, point) = (self.shapes, self.topology.point(vertex));
        let edges = self.topology.walls(vertex).map(edge_of);
        let mut lists = edges
            .map(|edge| shapes.owners(edge))
            .chain([shapes.dots(vertex)]);
        if vertex == self.given_up || lists.any(|owners| segments_of(self.leaving, owners) > 0) {
            let round = self.round(vertex)?;
            if !self.is_input(vertex, &round) && !self.is_crossing(point, guide, &round)? {
                let mut paths = round.chunk_by(|a, b| a.0 == b.0);
                return paths
                    .try_for_each(|path| self.loosen(vertex, path))
                    .map(|()| false);
            }
        }
        self.anchors.try_reserve(1)?;
        self.anchors.insert(vertex);
        Ok(true)
    }

    fn loosen(&mut self, vertex: u32, path: &[(Owner, u32)]) -> Result<()> {
        self.loose.try_reserve(1)?;
        self.loose.insert((vertex, path[0].0));
        (path.iter()).try_for_each(|&(_, edge)| push(&mut self.waiting, edge))
    }

    /// Whether two of the paths that go through a point cross there, other than within a bundle.
    fn is_crossing(&mut self, point: Point, guide: Owner, round: &[(Owner, u32)]) -> Result<bool> {
        let (owners, guide) = (
            round.iter().step_by(2).map(|path| path.0),
            self.segment(guide),
        );
        let mut tried = collected(
            owners
                .clone()
                .filter(|&it| !follows(self.segment(it), guide)),
        )?;
        if owners.len() - tried.len() <= BUNDLE + 1 {
            tried = collected(owners)?;
        }
        for owner in tried {
            if self.crosses_at(point, owner, round)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn crosses_at(&mut self, point: Point, owner: Owner, round: &[(Owner, u32)]) -> Result<bool> {
        for other in round.chunk_by(|a, b| a.0 == b.0) {
            if self.crossing([owner, other[0].0])? == Some(point) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn crossing(&mut self, [a, b]: [Owner; 2]) -> Result<Option<Point>> {
        if a == b {
            return Ok(None);
        }
        let [s, t] = [a, b].map(|owner| self.segment(owner));
        self.crossings.try_reserve(1)?;
        let entry = self.crossings.entry([a.min(b), a.max(b)]);
        Ok(*entry.or_insert_with(|| segments_cross(s, t).then(|| Crossing::of(s, t).point)))
    }
}

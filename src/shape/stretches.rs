//! Gathers the part of a map that an edit of a shape may change, as stretches for the noder.
//!
//! A vertex of a path is *firm* if the segment ends there, crosses another there, or has an input
//! vertex exactly there. Any other is *loose*: it is left from a repair, or from a shape that is
//! going. A stretch runs from one firm vertex to the next and is noded afresh, and so is every
//! stretch that is loose at one of its vertices, since its reason to bend there may be gone.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Owner, Shapes};
use crate::error::Result;
use crate::geom::{Crossing, Point, orient, segments_cross};
use crate::noding::{Noder, ordered, rank};
use crate::topology::{Topology, edge_of, twin};
use crate::tree::{NONE, push};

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
    /// The vertices that it may need or leave.
    pub(super) vertices: Vec<u32>,
    waiting: Vec<u32>,
    taken: FxHashSet<u32>,
    /// Whether each of `vertices` stays, whatever the noder does.
    stays: FxHashMap<u32, bool>,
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
                if !self.loose.contains(&(vertex, owner)) {
                    *end = self.topology.point(vertex);
                    break;
                }
                let onward = self.shapes.onward(self.topology, half, owner);
                half = onward.expect("a path goes on from a loose vertex");
            }
        }
        span.sort_unstable_by_key(|&end| rank(segment, end));
        self.noder.add_stretch(segment, span)
    }

    /// Queues the edges of the paths that are loose at a vertex. Returns whether it is sure to stay.
    fn examine(&mut self, vertex: u32) -> Result<bool> {
        if let Some(&stays) = self.stays.get(&vertex) {
            return Ok(stays);
        }
        let (shapes, point) = (self.shapes, self.topology.point(vertex));
        let mut round = Vec::new();
        for edge in self.topology.walls(vertex).map(edge_of) {
            for owner in self.owners(edge) {
                push(&mut round, (owner, edge))?;
            }
        }
        round.sort_unstable();
        let paths = || round.chunk_by(|a, b| a.0 == b.0);
        let is_input = (vertex != self.given_up && !shapes.made.contains(vertex))
            || shapes
                .dots(vertex)
                .iter()
                .any(|dot| dot.shape != self.leaving)
            || paths().any(|path| path.len() == 1);
        let mut stays = is_input;
        for path in paths().filter(|path| path.len() == 2) {
            let (owner, [from, to]) = (path[0].0, self.segment(path[0].0));
            let (mut firm, mut others) = (is_input && orient(from, to, point) == 0, paths());
            while !firm && let Some(other) = others.next() {
                firm = self.crossing([owner, other[0].0])? == Some(point);
            }
            stays |= firm;
            if !firm {
                self.loose.try_reserve(1)?;
                self.loose.insert((vertex, owner));
                push(&mut self.waiting, path[0].1)?;
                push(&mut self.waiting, path[1].1)?;
            }
        }
        self.stays.try_reserve(1)?;
        self.stays.insert(vertex, stays);
        push(&mut self.vertices, vertex)?;
        if stays {
            self.noder.add_point(point)?;
        }
        Ok(stays)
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

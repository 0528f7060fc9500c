//! Moving, expanding and contracting are one edit: some walls get a new common end, the *hub*.

use crate::error::Result;
use crate::geom::{Point, orient};
use crate::map::Subdivision;
use crate::topology::{Topology, edge_of, twin};
use crate::tree::{collected, push};

/// How the hub relates to the vertex that the edit is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hub {
    /// It is that vertex, where it is.
    Stays,
    /// It is that vertex, somewhere else.
    Moves,
    /// It is a new vertex, joined to that one.
    SplitsOff,
}

/// A wall that swings round one end, until the other is at the hub.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spoke {
    /// Its half that leaves the pivot, before the edit.
    pub(super) half: u32,
    pub(super) pivot: u32,
    /// Where its other end was.
    pub(super) tip: Point,
}

/// A move, an expansion or a contraction that is yet to be surveyed.
#[derive(Debug)]
pub(crate) struct Rewiring {
    pub(super) vertex: u32,
    /// Where the vertex was.
    pub(super) from: Point,
    pub(super) hub: Hub,
    /// Where the hub is.
    pub(super) at: Point,
    pub(super) spokes: Vec<Spoke>,
    /// The half of a contracted wall that leaves the vertex, and the other end, which goes.
    pub(super) contracted: Option<(u32, u32)>,
    /// The walls that would come to lie on others, each with its vanishing triangle on the right.
    pub(super) doubles: Vec<u32>,
}

impl Rewiring {
    pub(crate) fn moving(topology: &Topology, vertex: u32, at: Point) -> Result<Self> {
        let mut plan = Rewiring::new(topology, vertex, at);
        if plan.hub == Hub::Moves {
            plan.swing(topology, topology.walls(vertex))?;
        }
        Ok(plan)
    }

    /// `halves` are distinct walls that leave the vertex.
    pub(crate) fn expanding(
        topology: &Topology,
        vertex: u32,
        at: Point,
        halves: &[u32],
    ) -> Result<Self> {
        let mut plan = Rewiring::new(topology, vertex, at);
        plan.hub = Hub::SplitsOff;
        plan.swing(topology, halves.iter().copied())?;
        Ok(plan)
    }

    /// `half` leaves the end that remains.
    pub(crate) fn contracting(map: &Subdivision, half: u32, at: Point) -> Result<Self> {
        let topology = map.topology();
        let ([kept, lost], [a, b]) = (topology.ends(half), topology.segment(half));
        let mut plan = Rewiring::new(topology, kept, at);
        plan.contracted = Some((half, lost));
        for wall in topology.walls(lost).filter(|&wall| wall != twin(half)) {
            let pivot = topology.target(wall);
            if map.wall_between([pivot, kept]).is_none() {
                plan.swing(topology, [wall].into_iter())?;
            } else if orient(a, b, topology.point(pivot)) < 0 {
                push(&mut plan.doubles, wall)?;
            } else {
                push(&mut plan.doubles, twin(wall))?;
            }
        }
        if plan.hub == Hub::Moves {
            plan.swing(topology, topology.walls(kept).filter(|&wall| wall != half))?;
        }
        Ok(plan)
    }

    fn new(topology: &Topology, vertex: u32, at: Point) -> Self {
        let from = topology.point(vertex);
        Rewiring {
            vertex,
            from,
            hub: if at == from { Hub::Stays } else { Hub::Moves },
            at,
            spokes: Vec::new(),
            contracted: None,
            doubles: Vec::new(),
        }
    }

    /// `walls` leave the ends that move.
    fn swing(&mut self, topology: &Topology, mut walls: impl Iterator<Item = u32>) -> Result<()> {
        walls.try_for_each(|wall| {
            let spoke = Spoke {
                half: twin(wall),
                pivot: topology.target(wall),
                tip: topology.point(topology.origin(wall)),
            };
            push(&mut self.spokes, spoke)
        })
    }

    /// The edges that move or go, sorted.
    pub(crate) fn edges(&self) -> Result<Vec<u32>> {
        let spokes = self.spokes.iter().map(|spoke| spoke.half);
        let halves = spokes
            .chain(self.doubles.iter().copied())
            .chain(self.contracted.map(|(half, _)| half));
        let mut edges = collected(halves.map(edge_of))?;
        edges.sort_unstable();
        Ok(edges)
    }

    /// The vertices that move or go.
    pub(crate) fn vertices(&self) -> impl Iterator<Item = u32> {
        let lost = self.contracted.map(|(_, lost)| lost);
        lost.into_iter()
            .chain((self.hub == Hub::Moves).then_some(self.vertex))
    }
}

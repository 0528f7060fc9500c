//! Moves several vertices at once: takes down their walls, and builds them again in the same slots.

use super::FaceEvent;
use super::drag_heirs::Heirs;
use super::survey::refuse_meetings;
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::locate::Whereabouts;
use crate::map::{FaceChange, Subdivision, Touch};
use crate::noding::ordered;
use crate::topology::{Identity, Topology, edge_of};
use crate::tree::{NONE, collected};

/// A move of vertices that is yet to be surveyed.
pub(crate) struct Drag {
    /// Each vertex with its new place, by rising slot.
    pub(super) moves: Vec<(u32, Point)>,
    /// Their walls, sorted.
    edges: Vec<u32>,
}

/// A wall as users know it.
struct Wall {
    identity: Identity,
    /// From and to.
    ends: [u32; 2],
}

impl Drag {
    pub(crate) fn new(topology: &Topology, moves: Vec<(u32, Point)>) -> Result<Drag> {
        let walls = moves.iter().flat_map(|&(vertex, _)| topology.walls(vertex));
        let mut edges = collected(walls.map(edge_of))?;
        edges.sort_unstable();
        edges.dedup();
        Ok(Drag { moves, edges })
    }

    pub(crate) fn vertices(&self) -> impl Iterator<Item = u32> {
        self.moves.iter().map(|&(vertex, _)| vertex)
    }

    pub(crate) fn edges(&self) -> &[u32] {
        &self.edges
    }

    fn destination(&self, vertex: u32) -> Option<Point> {
        let found = self.moves.binary_search_by_key(&vertex, |it| it.0);
        found.ok().map(|index| self.moves[index].1)
    }
}

impl Subdivision {
    pub(crate) fn drag(
        &mut self,
        drag: &Drag,
        mut follow: impl FnMut(FaceEvent) -> Result<()>,
    ) -> Result<()> {
        self.survey_drag(drag)?;
        let topology = self.topology();
        let vertices = collected(drag.vertices().map(|it| topology.vertices.identity(it)))?;
        let walls = collected(drag.edges.iter().map(|&edge| Wall {
            identity: topology.edges.identity(edge),
            ends: topology.ends(topology.forward_half(edge)),
        }))?;
        let mut heirs = Heirs::new(self, drag)?;
        self.run_edits(vertices.len() + walls.len(), |map| {
            heirs.hold(map);
            map.lift(drag, &walls, &mut follow)?;
            for wall in &walls {
                let change = map.put_down(drag, wall);
                heirs.split(map, change);
                follow(FaceEvent::Split(change))?;
            }
            for (&(vertex, at), &identity) in drag.moves.iter().zip(&vertices) {
                map.ensure_seated(vertex, at);
                map.forest.topology.vertices.restore(identity);
            }
            heirs.settle(map, &mut follow)
        })?
    }

    /// Refuses unless the vertices and their walls, in their new places, meet the rest of the map and
    /// one another only at their ends.
    fn survey_drag(&self, drag: &Drag) -> Result<()> {
        let topology = self.topology();
        let leaves = |touch: Touch| match touch {
            Touch::Vertex(vertex) => drag.destination(vertex).is_some(),
            Touch::Edge(edge) => drag.edges.binary_search(&edge).is_ok(),
        };
        let mut points = collected(drag.moves.iter().map(|&(_, at)| at))?;
        points.sort_unstable_by_key(|point| point.key());
        for (index, &point) in points.iter().enumerate() {
            let is_free = match self.whereabouts(point) {
                Whereabouts::Vertex(vertex) => leaves(Touch::Vertex(vertex)),
                Whereabouts::Wall(half) => leaves(Touch::Edge(edge_of(half))),
                Whereabouts::FaceOf(_) => true,
            };
            if !is_free || points.get(index + 1) == Some(&point) {
                return Err(Error::Occupied { point });
            }
        }
        let place = |vertex| drag.destination(vertex).unwrap_or(topology.point(vertex));
        let link = |&edge: &u32| ordered(topology.ends(2 * edge).map(place));
        let mut links = collected(drag.edges.iter().map(link))?;
        links.sort_unstable_by_key(|link| link.map(Point::key));
        refuse_meetings(&links, &points)?;
        (links.into_iter()).try_for_each(|link| self.survey_past(link, leaves))
    }

    /// Leaves the slots of the vertices and their walls held and out of use.
    fn lift(
        &mut self,
        drag: &Drag,
        walls: &[Wall],
        follow: &mut impl FnMut(FaceEvent) -> Result<()>,
    ) -> Result<()> {
        let topology = &mut self.forest.topology;
        drag.edges.iter().for_each(|&it| topology.edges.hold(it));
        drag.vertices().for_each(|it| topology.vertices.hold(it));
        for &edge in &drag.edges {
            let change = self.disconnect(self.dominant_side(2 * edge));
            follow(FaceEvent::Merged(change))?;
        }
        drag.vertices().for_each(|vertex| self.uproot(vertex));
        for &edge in &drag.edges {
            if self.topology().origin(2 * edge) != NONE {
                self.evict(2 * edge);
            }
        }
        let ends = walls.iter().flat_map(|wall| wall.ends);
        (ends.filter(|&end| drag.destination(end).is_none()))
            .for_each(|it| self.note_if_isolated(it));
        Ok(())
    }

    fn ensure_seated(&mut self, vertex: u32, at: Point) {
        if !self.topology().vertices.is_visible(vertex) {
            self.seat_vertex(vertex, at, None);
            self.note_if_isolated(vertex);
        }
    }

    /// Builds a wall, from an end that is there already if it has one.
    fn put_down(&mut self, drag: &Drag, wall: &Wall) -> Option<FaceChange> {
        let is_missing = |map: &Self, vertex| !map.topology().vertices.is_visible(vertex);
        let (edge, is_reversed) = (wall.identity.slot, is_missing(self, wall.ends[0]));
        let [from, to] = [is_reversed, !is_reversed].map(|end| wall.ends[usize::from(end)]);
        if let Some(at) = drag.destination(from) {
            self.ensure_seated(from, at);
        }
        if let Some(at) = drag.destination(to).filter(|_| is_missing(self, to)) {
            self.seat_vertex(to, at, Some((from, edge)));
        }
        let change = self.seat_wall(edge, [from, to]);
        self.forest.topology.edges.restore(wall.identity);
        self.set_forward(2 * edge + u32::from(is_reversed));
        change
    }
}

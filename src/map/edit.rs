//! The edits. Each checks that it is legal before it changes anything.

use super::Subdivision;
use super::trace::Leg;
use crate::error::{Error, Result};
use crate::geodesic::Place;
use crate::geom::{Point, Ray, Sign, is_within, orient};
use crate::locate::Whereabouts;
use crate::topology::{OUTER_FACE, twin};

/// A face that has split or absorbed another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FaceChange {
    /// The face that is there both before and after.
    pub(crate) kept: u32,
    /// The face that has appeared or gone.
    pub(crate) other: u32,
}

/// The half of an edge whose face is on this side of `half`.
fn facing(half: u32, side: Sign) -> u32 {
    if side > 0 { half } else { twin(half) }
}

impl Subdivision {
    /// Adds an isolated vertex at a [`place`](Subdivision::place) that is no vertex or wall.
    pub(crate) fn insert_isolated(&mut self, at: Point, place: Place) -> Result<u32> {
        self.prepare()?;
        let vertex = self.add_vertex(at);
        self.anchor(vertex, place);
        self.note_if_isolated(vertex);
        self.tidy();
        Ok(vertex)
    }

    /// Removes a vertex that has no walls.
    pub(crate) fn remove_isolated(&mut self, vertex: u32) -> Result<()> {
        self.prepare()?;
        self.uproot(vertex);
        self.tidy();
        Ok(())
    }

    pub(super) fn uproot(&mut self, vertex: u32) {
        self.shed_bridges(vertex);
        let inward = self.topology().any_leaving(vertex);
        if self.topology().turned_left(inward) == inward {
            self.prune(twin(inward));
        } else {
            self.dissolve(twin(inward));
        }
        self.release_vertex(vertex);
    }

    /// Adds a wall. Returns its half from `from` to `to`, and the split of a face if there was one.
    pub(crate) fn insert_edge(&mut self, from: u32, to: u32) -> Result<(u32, Option<FaceChange>)> {
        let leg = self.survey_edge(from, to)?;
        self.prepare()?;
        let built = self.connect(leg, to, Self::dominant_side);
        self.tidy();
        Ok(built)
    }

    fn survey_edge(&self, from: u32, to: u32) -> Result<Leg> {
        let topology = self.topology();
        if from == to {
            return Err(Error::Loop {
                vertex: topology.point(from),
            });
        }
        let leg = self.survey(from, topology.point(to))?;
        if topology.target(leg.corner) == to && topology.is_wall(leg.corner) {
            return Err(Error::EdgeExists {
                edge: topology.segment(leg.corner),
            });
        }
        Ok(leg)
    }

    /// The half of an edge whose face keeps its id when the edge comes or goes.
    pub(super) fn dominant_side(&self, half: u32) -> u32 {
        let outer = self.face(0);
        let weight = |half: u32| {
            let face = self.face(half);
            (face == outer, self.wall_count(face))
        };
        if weight(half) >= weight(twin(half)) {
            half
        } else {
            twin(half)
        }
    }

    /// Builds a surveyed wall. If it splits the face, `keeper` picks the side that keeps the slot.
    fn connect(
        &mut self,
        leg: Leg,
        to: u32,
        keeper: impl Fn(&Self, u32) -> u32,
    ) -> (u32, Option<FaceChange>) {
        let corner = self.clear_way(leg, self.topology().point(to));
        self.join(corner, to, keeper)
    }

    /// The same from a corner, with no bridge in the way.
    pub(super) fn join(
        &mut self,
        corner: u32,
        to: u32,
        keeper: impl Fn(&Self, u32) -> u32,
    ) -> (u32, Option<FaceChange>) {
        if self.topology().target(corner) == to {
            self.show(corner);
            return (corner, None);
        }
        let kept = self.face(corner);
        let half = self.cut(
            corner,
            self.corner_facing([to, self.topology().origin(corner)]),
        );
        let surplus = self.bridge_beside(half);
        self.show(half);
        if let Some(bridge) = surplus {
            self.glue(bridge, kept);
            return (half, None);
        }
        let keeper = keeper(self, half);
        if self.face(keeper) != kept {
            self.swap_faces(kept, self.face(keeper));
        }
        let other = self.face(twin(keeper));
        self.forest.topology.faces.set_visible(other, true);
        self.set_face_value(other, self.topology().faces.value(kept));
        (half, Some(FaceChange { kept, other }))
    }

    /// Removes a wall, and returns the merger of two faces if there was one. On a tie, the face
    /// left of `half` remains.
    pub(crate) fn remove_edge(&mut self, half: u32) -> Result<Option<FaceChange>> {
        self.prepare()?;
        let ends = self.topology().ends(half);
        let change = self.disconnect(self.dominant_side(half));
        ends.into_iter().for_each(|end| self.note_if_isolated(end));
        self.tidy();
        Ok(change)
    }

    /// Removes a wall. The face left of `half` remains, unless the other is the outer one.
    pub(super) fn disconnect(&mut self, half: u32) -> Option<FaceChange> {
        let (left, right) = (self.face(half), self.face(twin(half)));
        if left == right {
            self.hide(half);
            return None;
        }
        let (kept, other) = if right == OUTER_FACE {
            (right, left)
        } else {
            (left, right)
        };
        self.glue(half, kept);
        Some(FaceChange { kept, other })
    }

    /// Adds a vertex and a wall to it. Returns the wall's half towards the new vertex.
    pub(crate) fn attach(&mut self, from: u32, at: Point) -> Result<u32> {
        let leg = self.survey_free(from, at)?;
        self.prepare()?;
        let corner = self.clear_way(leg, at);
        let half = self.extend(corner, at);
        self.tidy();
        Ok(half)
    }

    fn survey_free(&self, from: u32, point: Point) -> Result<Leg> {
        match self.whereabouts(point) {
            Whereabouts::FaceOf(_) => self.survey(from, point),
            _ => Err(Error::Occupied { point }),
        }
    }

    /// Builds a wall from a corner to a new vertex, with no bridge in the way.
    pub(super) fn extend(&mut self, corner: u32, at: Point) -> u32 {
        let tip = self.add_vertex(at);
        let half = self.sprout(corner, tip);
        self.show(half);
        half
    }

    /// Removes a wall and the vertex that `inward` leaves, which has no other wall.
    pub(crate) fn detach(&mut self, inward: u32) -> Result<()> {
        self.prepare()?;
        let [tip, stem] = self.topology().ends(inward);
        self.hide(inward);
        self.uproot(tip);
        self.note_if_isolated(stem);
        self.tidy();
        Ok(())
    }

    /// Replaces a wall by two through a new vertex, on it or off it. Returns their halves in the
    /// direction of `half`. Whatever lies wholly inside the bend changes sides.
    pub(crate) fn split(&mut self, half: u32, at: Point) -> Result<[u32; 2]> {
        let ([from, to], [a, b]) = (self.topology().ends(half), self.topology().segment(half));
        let side = orient(a, b, at);
        if is_within([a, b], at) {
            self.prepare()?;
            let vertex = self.add_vertex(at);
            let parts = self.subdivide(half, vertex);
            parts.into_iter().for_each(|part| self.show(part));
            return Ok(parts);
        }
        let leg = self.survey_free(from, at)?;
        self.survey(to, at)?;
        self.prepare()?;
        let corner = self.clear_way(leg, at);
        let first = self.extend(corner, at);
        let tip = self.topology().target(first);
        let leg = self.leg(tip, &Ray::through(at, b));
        let (second, _) = self.connect(leg, to, |_, new| facing(new, side));
        self.disconnect(facing(half, -side));
        self.tidy();
        Ok([first, second])
    }

    /// Replaces the only two walls of a vertex by a straight one. `first` leads to the vertex and
    /// `second` away; returns the new half in that direction.
    pub(crate) fn straighten(&mut self, first: u32, second: u32) -> Result<u32> {
        let ([from, vertex], to) = (self.topology().ends(first), self.topology().target(second));
        let [a, at, b] = [from, vertex, to].map(|vertex| self.topology().point(vertex));
        let side = orient(a, b, at);
        if side == 0 {
            self.prepare()?;
            self.shed_bridges(vertex);
            let merged = self.dissolve(first);
            self.show(merged);
            self.release_vertex(vertex);
            self.tidy();
            return Ok(merged);
        }
        let leg = self.survey_edge(from, to)?;
        self.prepare()?;
        let (merged, _) = self.connect(leg, to, |_, new| facing(new, -side));
        self.disconnect(facing(first, side));
        self.disconnect(facing(second, side));
        self.uproot(vertex);
        self.tidy();
        Ok(merged)
    }
}

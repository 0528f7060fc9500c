//! Point location: a binary search of the tour, with one of the frontier at each step. A short walk
//! from a near vertex is tried first.

use super::{Elements, Monotone, Profile, is_below};
use crate::error::Result;
use crate::geom::{Point, orient};
use crate::topology::Kind;
use crate::tree::{NONE, Sequence};
use crate::work;
use crate::{EdgeId, FaceId, Location, VertexId};

/// How many faces a walk may cross.
const WALK_BUDGET: usize = 6;

/// What a frontier says about a point.
enum Verdict {
    /// It is at this stop.
    Found(u32),
    /// It is to one side of the edge at its height.
    Beside(usize, Passage),
}

/// An edge of a frontier: the slot of its lower end if that is after the gap, and of its upper end if
/// that is before it. Both are [`NONE`] for the edge at the gap.
#[derive(Clone, Copy)]
struct Passage([u32; 2]);

impl Monotone {
    /// The vertex, edge or face at a point. O(log² n).
    pub fn locate(&self, at: Point) -> Result<Location> {
        Ok(self.location(at.validated("the point")?))
    }

    pub(super) fn location(&self, at: Point) -> Location {
        let stop = self.walk(at).unwrap_or_else(|| self.search(at, None));
        let id = self.id(stop);
        match self.stop(stop).kind {
            Kind::Vertex => Location::Vertex(VertexId(id)),
            Kind::Edge => Location::Edge(EdgeId(id)),
            _ => Location::Face(FaceId(id)),
        }
    }

    /// Crosses faces at the height of a point, from the frontier through a near vertex.
    fn walk(&self, at: Point) -> Option<u32> {
        let Elements { ids, stops } = self.elements(Kind::Vertex);
        let hint = self.hints.near(at, ids.visible_count());
        let mut gap = stops[hint.filter(|&slot| ids.has(slot) && !work::grid_is_off())?];
        let mut crossed = None;
        for _ in 0..=WALK_BUDGET {
            let (side, passage) = match self.verdict(gap, at, None) {
                Verdict::Found(stop) => return Some(stop),
                Verdict::Beside(side, passage) => (side, passage),
            };
            if let Some((face, _)) = crossed.filter(|&(_, way)| way != side) {
                return Some(face);
            }
            let (face, _) = self.tour.face(self.edge_of(passage, gap), side);
            if self.outer.contains(&face) {
                return Some(face);
            }
            crossed = Some((face, side));
            gap = if side == 0 {
                face
            } else {
                self.tour.next(face, 1)
            };
        }
        None
    }

    /// The stop at a point; or if it is a vertex, the one just above it on the way to `towards`.
    pub(super) fn search(&self, at: Point, towards: Option<Point>) -> u32 {
        // Only a face changes the frontier, so the last stop with the point on its right is one.
        let (mut node, mut face) = (self.tour.root, self.outer[0]);
        while node != NONE {
            let side = match (node != self.outer[0]).then(|| self.verdict(node, at, towards)) {
                Some(Verdict::Found(stop)) => return stop,
                Some(Verdict::Beside(side, _)) => side,
                None => 1,
            };
            face = if side == 1 { node } else { face };
            node = self.tour.stops.children(node)[side];
        }
        face
    }

    /// Asks the frontier through the gap just before a stop.
    #[inline]
    fn verdict(&self, gap: u32, at: Point, towards: Option<Point>) -> Verdict {
        let [mut upper, mut lower] = self.pass::<0>(gap, at);
        let mut passage = Passage([NONE, upper]);
        if upper == NONE {
            [passage.0[0], upper] = self.pass::<1>(self.tour.next(gap, 0), at);
            lower = if passage.0[0] == NONE {
                lower
            } else {
                passage.0[0]
            };
        }
        let is_vertex = lower != NONE && self.points[lower] == at;
        if is_vertex && towards.is_none() {
            return Verdict::Found(self.elements(Kind::Vertex).stops[lower]);
        } else if lower == NONE || upper == NONE {
            return Verdict::Found(self.outer[0]);
        }
        let target = towards.filter(|_| is_vertex).unwrap_or(at);
        match orient(self.points[lower], self.points[upper], target) {
            0 => Verdict::Found(self.edge_of(passage, gap)),
            turn => Verdict::Beside(usize::from(turn < 0), passage),
        }
    }

    fn edge_of(&self, Passage(ends): Passage, gap: u32) -> u32 {
        let vertices = &self.elements(Kind::Vertex).stops;
        match ends.iter().position(|&end| end != NONE) {
            Some(end) => self.tour.next(vertices[ends[end]], 1 - end),
            None => match self.tour.along(gap, 0, 1) {
                edge if self.stop(edge).kind == Kind::Edge => edge,
                _ => gap,
            },
        }
    }

    /// Going along the frontier, the slots of the last vertex short of a height and of the next.
    #[inline]
    fn pass<const SIDE: usize>(&self, from: u32, at: Point) -> [u32; 2] {
        let mut read = Profile::EMPTY;
        let beyond = self.tour.stops.find(from, SIDE, |stop, extent| {
            let next = stop.profile(SIDE, extent);
            if read.leads_to(next) && is_below(at, self.points[next.farthest]) == (SIDE == 1) {
                return true;
            }
            read = read.then(next);
            false
        });
        let beyond = (beyond != NONE).then(|| self.stop(beyond).slot);
        [read.farthest, beyond.unwrap_or(NONE)]
    }
}

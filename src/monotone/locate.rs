//! Point location: a binary search of the tour, with one of the frontier at each step.

use super::{Monotone, Profile, is_below};
use crate::error::Result;
use crate::geom::{Point, orient};
use crate::topology::Kind;
use crate::tree::{NONE, Sequence};
use crate::{EdgeId, FaceId, Location, VertexId};

/// Where a frontier passes a height.
struct Passage {
    /// The slots of the vertices at or below it, and above it. One may be [`NONE`].
    ends: [u32; 2],
    /// Whether the upper one is before the gap.
    is_behind: bool,
}

impl Monotone {
    /// The vertex, edge or face at a point. O(log² n).
    pub fn locate(&self, at: Point) -> Result<Location> {
        Ok(self.location(at.validated("the point")?))
    }

    pub(super) fn location(&self, at: Point) -> Location {
        let stop = self.search(at, None);
        let id = self.id(stop);
        match self.stop(stop).kind {
            Kind::Vertex => Location::Vertex(VertexId(id)),
            Kind::Edge => Location::Edge(EdgeId(id)),
            _ => Location::Face(FaceId(id)),
        }
    }

    /// The stop at a point; or if it is a vertex, the one just above it on the way to `towards`.
    pub(super) fn search(&self, at: Point, towards: Option<Point>) -> u32 {
        let (mut node, mut face, mut edge_end) = (self.tour.root, self.outer[0], None);
        let vertices = &self.elements(Kind::Vertex).stops;
        while node != NONE {
            let mut is_right = true;
            if node != self.outer[0] {
                let Passage { ends, is_behind } = self.passage(node, at);
                let is_vertex = ends[0] != NONE && self.points[ends[0]] == at;
                if is_vertex && towards.is_none() {
                    return vertices[ends[0]];
                } else if ends.contains(&NONE) {
                    return self.outer[0];
                }
                let target = towards.filter(|_| is_vertex).unwrap_or(at);
                let side = orient(self.points[ends[0]], self.points[ends[1]], target);
                is_right = side <= 0;
                if is_right {
                    face = node;
                    edge_end =
                        (side == 0).then(|| if is_behind { vertices[ends[1]] } else { node });
                }
            }
            node = self.tour.stops.children(node)[usize::from(is_right)];
        }
        // An edge that the point is on is now in the face's left chain, just before that stop.
        edge_end.map_or(face, |end| self.tour.next(end, 0))
    }

    /// Searches the frontier just before a stop.
    #[inline]
    fn passage(&self, stop: u32, at: Point) -> Passage {
        let [upper, lower] = self.pass::<0>(stop, at);
        if upper != NONE {
            let (ends, is_behind) = ([lower, upper], true);
            return Passage { ends, is_behind };
        }
        let [nearer, upper] = self.pass::<1>(self.tour.next(stop, 0), at);
        Passage {
            ends: [if nearer == NONE { lower } else { nearer }, upper],
            is_behind: false,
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

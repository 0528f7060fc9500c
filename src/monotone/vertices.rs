//! Expanding and moving vertices.

use super::{Monotone, is_below};
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::topology::Kind;
use crate::tree::NONE;
use crate::{EdgeId, VertexId};

impl Monotone {
    /// Makes a new vertex at `at` and an edge to it from `vertex`, in O(log n) whatever its degree.
    ///
    /// The edges of `vertex` from `moved[0]` counter-clockwise to `moved[1]` go to the new vertex.
    /// So one edge twice puts a vertex into that edge, and `None` extends the highest or the lowest
    /// vertex. Every edge must keep its direction, up or down. All ids stay.
    pub fn expand_vertex(
        &mut self,
        vertex: VertexId,
        at: Point,
        moved: Option<[EdgeId; 2]>,
    ) -> Result<(VertexId, EdgeId)> {
        let (old, at) = (
            self.resolve(Kind::Vertex, vertex.0)?,
            at.validated("the point")?,
        );
        if at == self.point(old) {
            return Err(Error::Occupied { point: at });
        }
        let side = usize::from(is_below(self.point(old), at));
        let faces = self.faces_beside_new_edge(old, moved, side)?;
        self.reserve([1, 1, 0])?;
        let (new, edge) = (self.add_vertex(at), self.add(Kind::Edge));
        let pair = if side == 1 { [old, new] } else { [new, old] };
        self.expand(old, pair, edge, faces);
        if let Err(fault) = self.check_round(new).and_then(|()| self.check_round(old)) {
            self.contract(old, pair, edge, faces);
            self.release(new);
            self.release(edge);
            return Err(fault);
        }
        Ok((VertexId(self.name(new)), EdgeId(self.name(edge))))
    }

    /// Moves a vertex with its edges, each of which must keep its direction, in O(log n).
    pub fn move_vertex(&mut self, vertex: VertexId, to: Point) -> Result<()> {
        let vertex = self.resolve(Kind::Vertex, vertex.0)?;
        self.put(vertex, to.validated("the point")?)
    }

    pub(super) fn put(&mut self, vertex: u32, at: Point) -> Result<()> {
        let slot = self.stop(vertex).slot;
        let from = std::mem::replace(&mut self.points[slot], at);
        self.check_round(vertex)
            .inspect(|()| self.hints.note(at, slot))
            .inspect_err(|_| self.points[slot] = from)
    }

    /// 0 if a vertex is the lower end of an edge, and 1 if it is the upper.
    pub(super) fn place_in(&self, edge: u32, vertex: u32) -> Result<usize> {
        let place = (0..2).find(|&side| self.end(edge, side) == vertex);
        place.ok_or_else(|| {
            let ([lower, upper], vertex) = (self.ends(edge), self.point(vertex));
            Error::InvalidArgument(format!(
                "{vertex} is not an end of the edge {lower}-{upper}"
            ))
        })
    }

    /// The faces that will be left and right of the edge that leaves `vertex` towards `side`.
    fn faces_beside_new_edge(
        &self,
        vertex: u32,
        moved: Option<[EdgeId; 2]>,
        side: usize,
    ) -> Result<[u32; 2]> {
        let is_extreme = self.tour.next(vertex, side) == self.outer[side];
        let refusal = || {
            let (vertex, way) = (self.point(vertex), ["down", "up"][side]);
            Error::NotMonotone(format!(
                "an edge {way} from {vertex} cannot take those edges: a vertex would have none up, \
                 or none down"
            ))
        };
        let Some([first, last]) = moved else {
            return is_extreme.then_some(self.outer).ok_or_else(refusal);
        };
        let beside = |edge: EdgeId, clockwise: bool| -> Result<u32> {
            let edge = self.resolve(Kind::Edge, edge.0)?;
            let rises = self.place_in(edge, vertex)? == 0;
            Ok(self.tour.face(edge, usize::from(rises == clockwise)).0)
        };
        let (before, after) = (beside(first, true)?, beside(last, false)?);
        let mut faces = if side == 1 {
            [after, before]
        } else {
            [before, after]
        };
        if is_extreme {
            // The unbounded face goes round the vertex, and the new edge leads out into it.
            let is_outer = faces.map(|face| self.outer.contains(&face));
            if is_outer == [true; 2] {
                return Err(refusal());
            }
            faces = [0, 1].map(|it| {
                if is_outer[it] {
                    self.outer[it]
                } else {
                    faces[it]
                }
            });
        }
        // The faces below a vertex come before it from left to right, and those above it after.
        let precedes = |stop, other| self.tour.stops.precedes(stop, other);
        let is_in_order = precedes(faces[0], faces[1])
            || (precedes(faces[1], vertex) && precedes(vertex, faces[0]));
        let is_beyond = |side: usize| faces[side] == self.tour.face(vertex, 1 - side).0;
        match is_in_order && !is_beyond(0) && !is_beyond(1) {
            true => Ok(faces),
            false => Err(refusal()),
        }
    }

    /// Replaces `old` by the lower and upper vertex of `pair`, with `edge` between the two `faces`.
    pub(super) fn expand(&mut self, old: u32, pair: [u32; 2], edge: u32, [left, right]: [u32; 2]) {
        let precedes = |stop, other| self.tour.stops.precedes(stop, other);
        let limits = [
            if precedes(right, old) { right } else { NONE },
            if precedes(old, left) { left } else { NONE },
        ];
        self.tour.lengthen(left, 1, 2);
        self.tour.lengthen(right, 0, 2);
        self.tour.split(old, limits, pair, &[edge]);
    }

    /// The inverse of [`Monotone::expand`].
    pub(super) fn contract(
        &mut self,
        kept: u32,
        pair: [u32; 2],
        edge: u32,
        [left, right]: [u32; 2],
    ) {
        self.tour.lengthen(left, 1, -2);
        self.tour.lengthen(right, 0, -2);
        self.tour.merge(pair, [edge; 2], kept);
    }
}

//! Inserting edges and chains, which cuts a face in two.

use super::corners::{Corner, refuse_descent};
use super::{Monotone, is_below};
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::topology::{Kind, Registry};
use crate::tree::{NONE, filled, with_capacity};
use crate::{EdgeId, FaceId, VertexId};

impl Monotone {
    /// Joins two vertices of one face, in O(log n). The unbounded face keeps its id; otherwise the
    /// part with more edges does, or on a tie the left one.
    ///
    /// Without `face`, an edge from the lowest to the highest vertex of a face takes O(log² n) if
    /// each has more than eight edges that way.
    pub fn insert_edge(
        &mut self,
        face: Option<FaceId>,
        from: VertexId,
        to: VertexId,
    ) -> Result<EdgeId> {
        let (ends, _) = self.upwards(from, to)?;
        let mut edge = [NONE];
        self.cut_face(face, ends, &[], &mut edge)?;
        Ok(EdgeId(self.id(edge[0])))
    }

    /// Like [`Monotone::insert_edge`], by way of new vertices that rise or fall all the way, in
    /// O(log n + k). Returns the edges in order from `from`.
    pub fn insert_chain(
        &mut self,
        face: Option<FaceId>,
        from: VertexId,
        to: VertexId,
        through: &[Point],
    ) -> Result<Vec<EdgeId>> {
        let (ends, falls) = self.upwards(from, to)?;
        Registry::admit(through.len())?;
        let mut points = with_capacity(through.len())?;
        for point in through {
            points.push(point.validated("a point of the chain")?);
        }
        if falls {
            points.reverse();
        }
        let mut stops = filled(2 * points.len() + 1, NONE)?;
        let mut edges = with_capacity(points.len() + 1)?;
        self.cut_face(face, ends, &points, &mut stops)?;
        edges.extend(stops.iter().step_by(2).map(|&edge| EdgeId(self.id(edge))));
        if falls {
            edges.reverse();
        }
        Ok(edges)
    }

    /// The lower and the upper of two vertices, and whether that is `to` and `from`.
    fn upwards(&self, from: VertexId, to: VertexId) -> Result<([u32; 2], bool)> {
        let from = self.resolve(Kind::Vertex, from.0)?;
        let (to, vertex) = (self.resolve(Kind::Vertex, to.0)?, self.point(from));
        match is_below(self.point(to), vertex) {
            _ if from == to => Err(Error::Loop { vertex }),
            true => Ok(([to, from], true)),
            false => Ok(([from, to], false)),
        }
    }

    /// The corners of one face at which a rising chain starts and ends.
    fn corners(
        &self,
        face: Option<FaceId>,
        ends: [u32; 2],
        through: &[Point],
    ) -> Result<[Corner; 2]> {
        let named = (face.map(|face| self.resolve(Kind::Face, face.0))).transpose()?;
        let [lower, upper] = ends.map(|end| self.point(end));
        let path = || {
            [lower]
                .into_iter()
                .chain(through.iter().copied())
                .chain([upper])
        };
        for (from, to) in path().zip(path().skip(1)) {
            refuse_descent(from, to)?;
        }
        let (second, last_but_one) = (
            *through.first().unwrap_or(&upper),
            *through.last().unwrap_or(&lower),
        );
        let start = |guess| self.corner(ends[0], 1, second, guess);
        let end = |guess| self.corner(ends[1], 0, last_but_one, guess);
        let corners = match start(named)? {
            Some(start) => [Some(start), end(Some(start.face))?],
            None => match end(named)? {
                Some(end) => [start(Some(end.face))?, Some(end)],
                None => {
                    let found = Some(self.search(lower, Some(second)));
                    let found = found.filter(|&stop| self.stop(stop).kind == Kind::Face);
                    [start(found)?, end(found)?]
                }
            },
        };
        let leaves_room = |[start, end]: [Corner; 2], side: usize| {
            let behind = start.behind[side] + end.behind[side];
            behind == 0 || behind < self.stop(start.face).steps[side]
        };
        match corners {
            [Some(start), Some(end)]
                if start.face == end.face && (0..2).all(|it| leaves_room([start, end], it)) =>
            {
                match face.filter(|face| face.0 != self.id(start.face)) {
                    None => Ok([start, end]),
                    Some(FaceId(id)) => Err(Error::InvalidArgument(format!(
                        "the way from {lower} to {upper} does not lie in the face {id}"
                    ))),
                }
            }
            _ => Err(Error::NotInOneFace {
                argument: if through.is_empty() {
                    "the edge"
                } else {
                    "the chain"
                },
                side: [lower, upper],
            }),
        }
    }

    /// Inserts a rising chain, and writes its edges and vertices to `stops`.
    fn cut_face(
        &mut self,
        face: Option<FaceId>,
        ends: [u32; 2],
        through: &[Point],
        stops: &mut [u32],
    ) -> Result<()> {
        let [start, end] = self.corners(face, ends, through)?;
        self.reserve([through.len(), through.len() + 1, 1])?;
        for (place, stop) in stops.iter_mut().enumerate() {
            *stop = match place % 2 {
                0 => self.add(Kind::Edge),
                _ => self.add_vertex(through[place / 2]),
            };
            self.name(*stop);
        }
        let (old, new) = (start.face, self.add(Kind::Face));
        self.name(new);
        let ([left, right], length) = (self.stop(old).steps, stops.len() as i32);
        let behind = [0, 1].map(|side| start.behind[side] + end.behind[side]);
        let chains = [
            [left - behind[0], length + behind[1]],
            [length + behind[0], right - behind[1]],
        ];
        let pair = match self.heir([old; 2], chains) {
            0 => [old, new],
            _ => [new, old],
        };
        for (face, steps) in pair.into_iter().zip(chains) {
            self.tour.stops[face].steps = steps;
        }
        let limits = [
            if end.behind[0] > 0 { ends[1] } else { NONE },
            if start.behind[1] > 0 { ends[0] } else { NONE },
        ];
        self.tour.split(old, limits, pair, stops);
        Ok(())
    }

    /// Which of two faces side by side has the id of both together.
    pub(super) fn heir(&self, faces: [u32; 2], chains: [[i32; 2]; 2]) -> usize {
        let outer = (0..2).find(|&side| faces[side] == self.outer[side]);
        let [left, right] = chains.map(|[left, right]| left + right);
        outer.unwrap_or(usize::from(right > left))
    }
}

//! Flips, and restoring the Delaunay property with them (Lawson 1977).

use super::{Entry, Mesh, Side, Vertex, WALL};
use crate::error::Result;
use crate::geom::Point;
use crate::work;

impl Mesh {
    /// Makes a triangle of three sides, each given with its origin. Only their wall flags stay.
    #[inline]
    pub(super) fn set_triangle(&mut self, sides: [(Side, Vertex); 3]) {
        for turn in 0..3 {
            let [(side, origin), (next, _), (previous, apex)] =
                [sides[turn], sides[(turn + 1) % 3], sides[(turn + 2) % 3]];
            self[side] = Entry {
                apex: self[side].apex & WALL | apex.0,
                next,
                previous,
            };
            self[origin].leaving = side;
        }
    }

    /// The vertices round the two triangles beside an edge: its ends, then the apex on its left
    /// and the one on its right.
    #[inline]
    pub(super) fn quadrilateral(&self, side: Side) -> [Vertex; 4] {
        let [a, b] = self.ends(side);
        [a, b, self[side].apex(), self[side.twin()].apex()]
    }

    /// Turns an edge into the other diagonal of its quadrilateral, and returns the four sides.
    #[inline]
    pub(super) fn flip(&mut self, side: Side) -> [Side; 4] {
        let [a, b, c, d] = self.quadrilateral(side);
        let ([_, bc, ca], [_, ad, db]) = (self.triangle(side), self.triangle(side.twin()));
        self.set_triangle([(side, d), (ca, c), (ad, a)]);
        self.set_triangle([(side.twin(), c), (db, d), (bc, b)]);
        [bc, ca, ad, db]
    }

    /// Whether an edge is free, and the other diagonal is the Delaunay one. Of four points on a
    /// circle, the last in the order of their coordinates counts as lying just outside it.
    #[inline]
    fn should_flip(&self, side: Side) -> bool {
        if self[side].is_wall() {
            return false;
        }
        work::tick();
        let vertices @ [a, b, c, d] = self.quadrilateral(side);
        // `robust` measures from its last argument, which must not be the distant frame's. All
        // three orders are even permutations.
        let order = match vertices.map(Vertex::is_of_frame) {
            [.., false] => vertices,
            [.., false, true] => [b, a, d, c],
            _ if a.is_of_frame() => [c, d, a, b],
            _ => [d, c, b, a],
        };
        let [p, q, r, s] = order.map(|vertex| {
            let Point { x, y } = self.point(vertex);
            robust::Coord { x, y }
        });
        let inside = robust::incircle(p, q, r, s);
        let key = |vertex: Vertex| self.point(vertex).key();
        inside > 0.0 || (inside == 0.0 && key(a).max(key(b)) > key(c).max(key(d)))
    }

    /// Flips until no edge needs it, given that only the `suspects` may. `prepare` is told of each
    /// edge just before it flips.
    pub(super) fn legalise(
        &mut self,
        suspects: &mut Vec<Side>,
        mut prepare: impl FnMut(&mut Self, Side) -> Result<()>,
    ) -> Result<()> {
        while let Some(side) = suspects.pop() {
            if self.should_flip(side) {
                prepare(self, side)?;
                suspects.try_reserve(4)?;
                suspects.extend(self.flip(side));
            }
        }
        Ok(())
    }
}

//! Contracting an edge, with the triangles beside it.

use super::Monotone;
use super::remove::Merger;
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::topology::Kind;
use crate::{EdgeId, VertexId};

/// A triangle that has been taken out beside an edge that is to contract.
struct Collapse {
    merger: Merger,
    /// The edge that went with it.
    edge: u32,
    /// The edge whose id is to end. If that is another, it lives on under the id of `edge`.
    doubled: u32,
}

impl Monotone {
    /// Removes an edge, and merges its ends into the end `kept`, which comes to lie at `at`. Takes
    /// O(log n) whatever their degrees. Every edge must keep its direction. A triangle beside the
    /// edge goes too, with its side that does not touch `kept`; its third corner must not become
    /// the highest or lowest vertex.
    pub fn contract_edge(&mut self, edge: EdgeId, kept: VertexId, at: Point) -> Result<()> {
        let edge = self.resolve(Kind::Edge, edge.0)?;
        let (kept, at) = (
            self.resolve(Kind::Vertex, kept.0)?,
            at.validated("the point")?,
        );
        let (place, pair) = (
            self.place_in(edge, kept)?,
            [0, 1].map(|it| self.end(edge, it)),
        );
        self.reserve([1, 3, 2])?;
        let mut collapses = [None, None];
        let outcome = (0..2)
            .try_for_each(|side| {
                self.collapse(edge, side, place)
                    .map(|it| collapses[side] = it)
            })
            .and_then(|()| self.contract_to(kept, pair, edge, at));
        if outcome.is_err() {
            for Collapse { merger, edge, .. } in collapses.iter().flatten().rev() {
                self.part_faces(&[*edge], merger);
            }
            return outcome;
        }
        for collapse in collapses.iter().flatten() {
            let edges = [collapse.edge, collapse.doubled];
            let slots = edges.map(|edge| self.stop(edge).slot);
            for (edge, slot) in edges.into_iter().zip([slots[1], slots[0]]) {
                self.tour.stops[edge].slot = slot;
                self.elements_mut(Kind::Edge).stops[slot] = edge;
            }
            self.release(collapse.edge);
            self.release(collapse.merger.gone());
        }
        self.release(pair[1 - place]);
        self.release(edge);
        Ok(())
    }

    /// Takes out the face on one side of `edge` if it is a triangle. The end `kept` is to stay.
    fn collapse(&mut self, edge: u32, side: usize, kept: usize) -> Result<Option<Collapse>> {
        let (face, _) = self.tour.face(edge, side);
        let chains = self.stop(face).steps;
        if chains[0] + chains[1] != 4 || self.outer.contains(&face) {
            return Ok(None);
        }
        let bent = usize::from(chains[1] == 3);
        let long = self.tour.next(face, 1 - bent);
        // The lower and the upper of the short sides.
        let mut short = [1, 3].map(|place| self.tour.along(face, bent, place));
        short.swap(0, 1 - bent);
        // The long side can always go, and a short one can take its place.
        let (edge, doubled) = match short.iter().position(|&it| it == edge) {
            None => (short[1 - kept], short[1 - kept]),
            Some(end) if end == kept => (long, short[1 - end]),
            Some(_) => (long, long),
        };
        Ok(Some(Collapse {
            merger: self.merge_faces(&[edge], Some(face))?,
            edge,
            doubled,
        }))
    }

    /// Contracts an edge that has no triangle beside it, and releases nothing.
    fn contract_to(&mut self, kept: u32, pair: [u32; 2], edge: u32, at: Point) -> Result<()> {
        let faces = [0, 1].map(|side| self.tour.face(edge, side).0);
        if (0..2).any(|side| self.stop(faces[side]).steps[1 - side] == 1) {
            let [lower, upper] = self.ends(edge);
            return Err(Error::NotMonotone(format!(
                "the edge {lower}-{upper} is all of one side of a face, whose other side would \
                 not rise"
            )));
        }
        self.contract(kept, pair, edge, faces);
        self.put(kept, at)
            .inspect_err(|_| self.expand(kept, pair, edge, faces))
    }
}

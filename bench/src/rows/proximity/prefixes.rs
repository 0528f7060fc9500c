//! The paper's second structure, on libtaut's growing diagrams, for nearest points only. A range is
//! a suffix of one half and a prefix of the other, at the first halving that cuts it.

use std::ops::Range;

use super::squared_distance;
use crate::scenes::Xy;
use crate::taut::proximity::Voronoi;

const SCANNED: usize = 64;

pub struct Prefixes<'a> {
    points: &'a [Xy],
    /// The diagrams grow outwards from the middle.
    halves: Option<Box<[(Voronoi, Prefixes<'a>); 2]>>,
}

impl<'a> Prefixes<'a> {
    pub fn new(points: &'a [Xy]) -> Self {
        let (left, right) = points.split_at(points.len() / 2);
        let halves = (points.len() > SCANNED).then(|| {
            Box::new([
                (Voronoi::new(left.iter().rev()), Prefixes::new(left)),
                (Voronoi::new(right), Prefixes::new(right)),
            ])
        });
        Prefixes { points, halves }
    }

    /// The range is not empty.
    pub fn nearest(&self, at: Xy, Range { start, end }: Range<usize>) -> Option<usize> {
        let distance = |index: usize| squared_distance(self.points[index], at);
        let nearer = |a: usize, b: usize| if distance(b) < distance(a) { b } else { a };
        let middle = self.points.len() / 2;
        match self.halves.as_deref() {
            None => (start..end).reduce(nearer),
            Some([(_, left), _]) if end <= middle => left.nearest(at, start..end),
            Some([_, (_, right)]) if start >= middle => {
                Some(middle + right.nearest(at, start - middle..end - middle)?)
            }
            Some([(suffixes, _), (prefixes, _)]) => Some(nearer(
                middle - 1 - suffixes.locate(at, middle - start)?,
                middle + prefixes.locate(at, end - middle)?,
            )),
        }
    }
}

//! The plain convex hull of the sites in a convex region.

use super::cut::{ABOVE, BELOW, ON};
use super::region::Limits;
use super::{Body, Cell, LEAF_SIZE, Partition, Region};
use crate::error::Result;
use crate::geom::Point;
use crate::hull::plain::hull_of;
use crate::hull::ring::Ring;
use crate::hull::space::Space;
use crate::tree::push;
use crate::work;

/// A hull with no more corners than this is cheaper to list than to merge.
const LISTED_CORNERS: u32 = 48;

impl Partition {
    pub(in crate::hull) fn hull_within(&mut self, region: &Region) -> Result<Option<Ring>> {
        let mut loose = Vec::new();
        match self.gather(region, &region.whole(), &mut loose)? {
            None => hull_of(&mut loose),
            ring => Ok(ring),
        }
    }

    /// Gives the hull of the subtree's sites in a region, or else adds points to `loose` that span it.
    fn gather(
        &mut self,
        region: &Region,
        limits: &Limits,
        loose: &mut Vec<Point>,
    ) -> Result<Option<Ring>> {
        work::tick();
        let (children, cut) = match &mut self.body {
            Body::Inner(children, cut) => (children, &*cut),
            Body::Leaf(entries) => {
                loose.try_reserve(entries.len())?;
                for entries in entries.chunks(LEAF_SIZE) {
                    loose.extend(region.select(limits, entries).map(|entry| entry.point));
                }
                return Ok(None);
            }
        };
        let mut rests = [None; 6];
        for (index, child) in children.iter().enumerate().filter(|(_, it)| !it.is_empty()) {
            let (bounds, place) = (&child.bounds, Some((cut, index)));
            rests[index] = region
                .within(limits, Cell { bounds, place })
                .inspect(|_| child.prefetch());
        }
        let (mut rings, mut starts) = ([const { None }; 6], [loose.len(); 7]);
        for (index, child) in children.iter_mut().enumerate() {
            rings[index] = match &rests[index] {
                Some(rest) if rest.are_none() => child.gather_whole(region, loose)?,
                Some(rest) => child.gather(region, rest, loose)?,
                None => None,
            };
            starts[index + 1..].fill(loose.len());
        }
        if rings.iter().all(Option::is_none) {
            return Ok(None);
        }
        let mut half = |half: usize| {
            [BELOW, ON, ABOVE]
                .into_iter()
                .try_fold(None, |lower, pair| {
                    let ring = match rings[pair + half].take() {
                        None => hull_of(&mut loose[starts[pair + half]..starts[pair + half + 1]])?,
                        ring => ring,
                    };
                    Ring::merged(Space::PLANE, [lower, ring], false)
                })
        };
        let whole = Ring::merged(Space::PLANE, [half(0)?, half(1)?], false);
        loose.truncate(starts[0]);
        whole
    }

    fn gather_whole(&mut self, region: &Region, loose: &mut Vec<Point>) -> Result<Option<Ring>> {
        let start = loose.len();
        if self.hull.is_none() {
            let ring = match self.gather(region, &Limits::default(), loose)? {
                None if self.size <= LISTED_CORNERS => return Ok(None),
                None => hull_of(&mut loose[start..])?,
                ring => ring,
            };
            self.hull = ring.map(|ring| ring.band);
            loose.truncate(start);
        }
        match &self.hull {
            Some(band) if band.len() > LISTED_CORNERS => {
                Ring::closed(Space::PLANE, band.clone()).map(Some)
            }
            Some(band) => {
                band.visit(0, &mut |run, _| {
                    run.iter().try_for_each(|&it| push(loose, it))
                })?;
                Ok(None)
            }
            None => Ok(None),
        }
    }
}

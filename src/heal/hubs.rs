//! Merges points into hubs.
//!
//! The points take turns. One that is still free becomes a hub, and takes all free points within the
//! tolerance. Hubs are therefore farther apart than that, and a chain of near points is divided
//! instead of being drawn together. A point between two hubs ends with the nearer, which keeps a
//! finely drawn border from skipping a hub that its neighbour passes through.

use super::drawing::Drawing;
use super::kd_tree::{KdTree, square};
use crate::error::Result;
use crate::geom::Point;
use crate::tree::{NONE, collected, filled, push};
use crate::work;

/// A hub has the number of the point that began it. Those of crossings follow.
pub(super) struct Hubs {
    pub(super) tolerance: f64,
    /// The hub of each point.
    hubs: Vec<u32>,
    pub(super) places: Vec<Point>,
    /// Each hub with each of its other members, sorted.
    others: Vec<[u32; 2]>,
}

/// Completes `hubs`, the hub of each point or [`NONE`], with the points taking turns in this order.
/// One that is not `firm` goes over to a later hub that is nearer.
pub(super) fn claim(
    (points, tree): (&[Point], &KdTree),
    hubs: &mut [u32],
    turns: impl Iterator<Item = u32>,
    is_firm: impl Fn(u32) -> bool,
    tolerance: f64,
) -> Result<()> {
    for hub in turns {
        if hubs[hub as usize] != NONE {
            continue;
        }
        let centre = points[hub as usize];
        let square = square(centre, tolerance);
        let take = |point: usize| {
            let distance = points[point].distance(centre);
            let beats = |rival: u32| {
                !is_firm(point as u32) && distance < points[point].distance(points[rival as usize])
            };
            if distance <= tolerance && (hubs[point] == NONE || beats(hubs[point])) {
                hubs[point] = hub;
            }
            Ok(())
        };
        tree.search(|bounds| bounds.meets(&square), take)?;
    }
    Ok(())
}

impl Hubs {
    /// Loose ends go first, so that a finely drawn curve is not cut short of the wall that it should
    /// reach. Then come junctions, bends and single points. A point that is `pinned` to a place is a
    /// hub by itself.
    pub(super) fn gather(
        drawing: &Drawing,
        tree: &KdTree,
        pinned: &[(u32, Point)],
        tolerance: f64,
    ) -> Result<Hubs> {
        let mut hubs = filled(drawing.points.len(), NONE)?;
        let mut places = collected(drawing.points.iter().copied())?;
        for &(point, place) in pinned {
            (hubs[point as usize], places[point as usize]) = (point, place);
        }
        let with_degree = |degree: u32| {
            let numbered = (0..).zip(&drawing.degrees);
            numbered.filter_map(move |(point, &it)| (it.min(3) == degree).then_some(point))
        };
        let turns = [1, 3, 2, 0].into_iter().flat_map(with_degree);
        let is_firm = |point| drawing.is_loose(point);
        claim(
            (&drawing.points, tree),
            &mut hubs,
            turns,
            is_firm,
            tolerance,
        )?;
        let members = hubs.iter().zip(0..).map(|(&hub, point)| [hub, point]);
        let mut others = collected(members.filter(|[hub, point]| hub != point))?;
        work::sort_by(&mut others, Ord::cmp)?;
        Ok(Hubs {
            tolerance,
            hubs,
            places,
            others,
        })
    }

    /// For each hub, how far from it a segment may be that is within the tolerance of a member. For
    /// other points, a negative number.
    pub(super) fn reaches(&self, drawing: &Drawing) -> Result<Vec<f64>> {
        let mut reaches = filled(self.hubs.len(), self.tolerance)?;
        for &[hub, other] in &self.others {
            let reach = self.tolerance + drawing.point(other).distance(drawing.point(hub));
            reaches[hub as usize] = reaches[hub as usize].max(reach);
            reaches[other as usize] = -1.0;
        }
        Ok(reaches)
    }

    #[inline]
    pub(super) fn of(&self, point: u32) -> u32 {
        self.hubs[point as usize]
    }

    #[inline]
    pub(super) fn place(&self, hub: u32) -> Point {
        self.places[hub as usize]
    }

    #[inline]
    pub(super) fn ends(&self, drawing: &Drawing, segment: u32) -> [u32; 2] {
        drawing.segments[segment as usize].map(|end| self.of(end))
    }

    /// The hubs of several points.
    pub(super) fn merged(&self) -> impl Iterator<Item = u32> {
        (self.others.chunk_by(|a, b| a[0] == b[0])).map(|others| others[0][0])
    }

    /// The points of a hub, its own first.
    pub(super) fn members(&self, hub: u32) -> impl Iterator<Item = u32> + Clone {
        let rest = &self.others[self.others.partition_point(|other| other[0] < hub)..];
        let others = rest.iter().take_while(move |other| other[0] == hub);
        std::iter::once(hub).chain(others.map(|other| other[1]))
    }

    pub(super) fn add(&mut self, place: Point) -> Result<u32> {
        push(&mut self.places, place)?;
        Ok(self.places.len() as u32 - 1)
    }
}

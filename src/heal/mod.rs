//! Closes the gaps of a drawing, within a tolerance.
//!
//! This is snap rounding with discs for pixels, centred on the drawing's own points:
//!
//! 1. Points merge into *hubs*, each within the tolerance of all its members ([`hubs`]).
//! 2. A hub moves to the member that keeps most together, or with a loose end onto a wall ([`settle`]).
//! 3. Each segment becomes a path through the hubs that are within the tolerance of it ([`paths`]).
//! 4. Where paths cross near a third segment, the crossing becomes a hub too ([`crossings`]).
//!
//! Every distance is measured from the drawing as it was given, and never from something that has
//! moved. So moves do not add up, and no step is repeated. What lies within the tolerance of a segment
//! is convex, so it holds the whole path. The points and segments are sorted first, which makes the
//! result a function of their set. A shape that joins a map is healed alike ([`fit`]).

mod crossings;
mod drawing;
mod fit;
mod hubs;
mod kd_tree;
mod near;
mod paths;
mod probes;
mod report;
mod settle;

pub(crate) use fit::Surroundings;
pub use report::{Repair, RepairKind};

use crate::error::{Error, Result};
use crate::geom::{MAX_COORDINATE, Point};
use crate::noding::ordered;
use crate::tree::{collected, push};
use crate::work;
use drawing::Drawing;
use hubs::Hubs;
use kd_tree::KdTree;
use near::Near;
use paths::Paths;

/// Refuses a tolerance that is negative or not finite. One beyond any distance is lowered to that.
pub(crate) fn validated_tolerance(tolerance: f64) -> Result<f64> {
    if tolerance.is_finite() && tolerance >= 0.0 {
        return Ok(tolerance.min(4.0 * MAX_COORDINATE));
    }
    Err(Error::InvalidArgument(format!(
        "the tolerance {tolerance:?} is negative or not finite"
    )))
}

/// What has become of each segment of a drawing.
pub(crate) struct Healed {
    drawing: Drawing,
    hubs: Hubs,
    paths: Paths,
    /// What the paths were made from.
    near: Vec<Near>,
    /// The points that have gone to vertices of a map.
    anchored: Vec<u32>,
}

/// The hubs in their places, and the segments near those that are not `pinned`.
fn place_hubs(
    drawing: &Drawing,
    mut tree: KdTree,
    pinned: &[(u32, Point)],
    tolerance: f64,
) -> Result<(Hubs, Vec<Near>)> {
    let mut hubs = Hubs::gather(drawing, &tree, pinned, tolerance)?;
    let mut reaches = hubs.reaches(drawing)?;
    (pinned.iter()).for_each(|&(point, _)| reaches[point as usize] = -1.0);
    let is_foreign = |near: Near| !hubs.ends(drawing, near.segment).contains(&near.hub);
    let mut near = near::pairs(drawing, &drawing.points, &reaches, &mut tree, is_foreign)?;
    drop((tree, reaches));
    settle::settle(drawing, &mut hubs, &mut near)?;
    Ok((hubs, near))
}

impl Healed {
    /// Heals validated segments, of which some may be points, but for the last step. It takes O(log n)
    /// for each of them, each crossing, and each pair of a segment and a hub within twice the tolerance.
    pub(crate) fn new(segments: &[[Point; 2]], tolerance: f64) -> Result<Healed> {
        let (drawing, tree) = Drawing::new(segments)?;
        let (hubs, near) = place_hubs(&drawing, tree, &[], tolerance)?;
        Healed::routed(drawing, hubs, near)
    }

    fn routed(drawing: Drawing, hubs: Hubs, mut near: Vec<Near>) -> Result<Healed> {
        Ok(Healed {
            paths: Paths::through(&drawing, &hubs, &mut near)?,
            drawing,
            hubs,
            near,
            anchored: Vec::new(),
        })
    }

    /// The last step, which only paths that cross need.
    pub(crate) fn merge_crossings(&mut self) -> Result<()> {
        let mut near = std::mem::take(&mut self.near);
        if crossings::add_hubs(self, &mut near)? {
            self.paths = Paths::through(&self.drawing, &self.hubs, &mut near)?;
        }
        Ok(())
    }

    /// Continues `chain` with the path of the segment that was given at `index`.
    pub(crate) fn extend(&self, chain: &mut Vec<Point>, index: usize) -> Result<()> {
        let ([from, to], segment) = self.drawing.given[index];
        let stops = self.paths.stops(segment);
        chain.try_reserve(stops.len() + 2)?;
        let mut visit = |hub: u32| paths::step(chain, self.hubs.place(hub));
        visit(self.hubs.of(from));
        match from < to {
            true => stops.iter().copied().for_each(&mut visit),
            false => stops.iter().rev().copied().for_each(&mut visit),
        }
        visit(self.hubs.of(to));
        Ok(())
    }

    /// The steps of all paths. Some have no length, and those hold the hubs that nothing else does.
    pub(crate) fn segments(&self) -> Result<Vec<[Point; 2]>> {
        let mut segments = collected(self.steps())?;
        // Under a large tolerance most steps are repeats, which the noder would each lead along.
        if segments.len() > 2 * self.drawing.segments.len() {
            segments.iter_mut().for_each(|ends| *ends = ordered(*ends));
            work::sort_by_key(&mut segments, |ends| ends.map(Point::key))?;
            segments.dedup();
        }
        for point in (0..).zip(&self.drawing.degrees).filter(|it| *it.1 == 0) {
            push(&mut segments, [self.hubs.place(self.hubs.of(point.0)); 2])?;
        }
        Ok(segments)
    }

    fn steps(&self) -> impl Iterator<Item = [Point; 2]> {
        (0..self.drawing.segments.len() as u32).flat_map(|segment| {
            let [first, last] = self.hubs.ends(&self.drawing, segment);
            let onward = self.paths.stops(segment).iter().copied().chain([last]);
            onward.scan(self.hubs.place(first), |from, hub| {
                let to = self.hubs.place(hub);
                Some([std::mem::replace(from, to), to])
            })
        })
    }
}

//! What healing has changed, and where.

use super::Healed;
use crate::error::Result;
use crate::geom::{Gap, Point, cell_side};
use crate::tree::{filled, push};
use crate::work;

/// What a [`Repair`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum RepairKind {
    /// A point moved, to become one vertex with others.
    Merged,
    /// A point moved onto a segment that it fell short of.
    Joined,
    /// An end moved back along its segment, to the segment that it overshot.
    Trimmed,
    /// A segment was bent to pass through a vertex. `given` is its nearest point to that vertex.
    Bent,
}

/// One change that healing made. Its two points are at most the tolerance apart.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Repair {
    /// What was done.
    pub kind: RepairKind,
    /// The place in the drawing as it was given.
    pub given: Point,
    /// The vertex of the map that stands for it.
    pub healed: Point,
}

/// Repairs as they are found.
#[derive(Default)]
struct Report(Vec<Repair>);

impl Report {
    fn moved(&mut self, kind: RepairKind, from: Point, to: Point) -> Result<()> {
        match from == to {
            true => Ok(()),
            false => push(
                &mut self.0,
                Repair {
                    kind,
                    given: from,
                    healed: to,
                },
            ),
        }
    }

    /// A vertex that is on the segment to within rounding bends it no more than a crossing does.
    fn led(&mut self, segment: [Point; 2], to: Point) -> Result<()> {
        work::checkpoint()?;
        let gap = Gap::between(to, segment);
        match gap.ends[0] != gap.ends[1] && cell_side(segment, to) == 0 {
            true => Ok(()),
            false => self.moved(RepairKind::Bent, gap.foot(), to),
        }
    }

    /// Ordered by the given place.
    fn finish(mut self) -> Result<Vec<Repair>> {
        work::sort_by_key(&mut self.0, |it| (it.given.key(), it.healed.key(), it.kind))?;
        self.0.dedup();
        Ok(self.0)
    }
}

/// What it is when the loose end `from` of a segment moves onto another at `to`.
fn landing(other_end: Point, from: Point, to: Point) -> RepairKind {
    let is_back = to.minus(from).dot(other_end.minus(from)) > 0.0;
    match is_back && cell_side([other_end, from], to) == 0 {
        true => RepairKind::Trimmed,
        false => RepairKind::Joined,
    }
}

impl Healed {
    pub(crate) fn repairs(&self) -> Result<Vec<Repair>> {
        let (drawing, hubs, mut report) = (&self.drawing, &self.hubs, Report::default());
        let mut kinds = filled(drawing.points.len(), RepairKind::Joined)?;
        for (segment, &[a, b]) in (0..).zip(&drawing.segments) {
            for [end, other] in [[a, b], [b, a]] {
                let (from, to) = (drawing.point(end), hubs.place(hubs.of(end)));
                if from != to && drawing.is_loose(end) {
                    kinds[end as usize] = landing(drawing.point(other), from, to);
                }
            }
            let ends = hubs.ends(drawing, segment).map(|hub| hubs.place(hub));
            let stops = self.paths.stops(segment).iter().map(|&hub| hubs.place(hub));
            for stop in stops.filter(|stop| !ends.contains(stop)) {
                report.led(drawing.segment(segment), stop)?;
            }
        }
        for hub in hubs.merged() {
            (hubs.members(hub)).for_each(|member| kinds[member as usize] = RepairKind::Merged);
        }
        (self.anchored.iter()).for_each(|&point| kinds[point as usize] = RepairKind::Merged);
        for (point, kind) in (0..).zip(kinds) {
            report.moved(kind, drawing.point(point), hubs.place(hubs.of(point)))?;
        }
        report.finish()
    }
}

//! Leads each segment through the hubs near it.
//!
//! A path takes the hubs between those of its ends in their order from one to the other. So segments that
//! run side by side get the same edges, and the sliver between them closes. A hub beyond an end is
//! left out, unless it or that end is loose: then the path goes there and back, which closes the gap.

use super::drawing::Drawing;
use super::hubs::Hubs;
use super::near::Near;
use crate::error::Result;
use crate::geom::Point;
use crate::tree::{push, with_capacity};
use crate::work;

/// The hubs on each segment's path, without the first and the last.
pub(super) struct Paths {
    starts: Vec<usize>,
    stops: Vec<u32>,
}

impl Paths {
    pub(super) fn through(drawing: &Drawing, hubs: &Hubs, near: &mut [Near]) -> Result<Paths> {
        work::sort_by_key(near, |it| (it.segment, it.hub))?;
        let mut paths = Paths {
            starts: with_capacity(drawing.segments.len() + 1)?,
            stops: with_capacity(near.len())?,
        };
        let mut rest = near;
        paths.starts.push(0);
        for segment in 0..drawing.segments.len() as u32 {
            let count = rest.iter().take_while(|it| it.segment == segment).count();
            if let Some(near @ [_, ..]) = rest.split_off_mut(..count) {
                paths.lead(drawing, hubs, near)?;
            }
            paths.starts.push(paths.stops.len());
        }
        Ok(paths)
    }

    /// Adds the path of the one segment in `near`.
    fn lead(&mut self, drawing: &Drawing, hubs: &Hubs, near: &mut [Near]) -> Result<()> {
        work::checkpoint_after(near.len())?;
        let points = drawing.segments[near[0].segment as usize];
        let ends = points.map(|it| hubs.of(it));
        let [from, to] = match ends.map(|hub| hubs.place(hub)) {
            [from, to] if from == to => drawing.segment(near[0].segment),
            apart => apart,
        };
        let along = to.minus(from);
        let progress = |hub: u32| hubs.place(hub).minus(from).dot(along) + 0.0;
        near.sort_unstable_by(|a, b| {
            let by_progress = progress(a.hub).total_cmp(&progress(b.hub));
            by_progress.then(a.hub.cmp(&b.hub))
        });
        let before = near.partition_point(|it| progress(it.hub) < progress(ends[0]));
        let (before, rest) = near.split_at(before);
        let between = rest.partition_point(|it| progress(it.hub) <= progress(ends[1]));
        let (between, after) = rest.split_at(between);

        let is_loose = |it: u32| (it as usize) < drawing.points.len() && drawing.is_loose(it);
        let is_due = |hub: u32, end: usize| is_loose(hub) || is_loose(points[end]);
        for &Near { hub, .. } in before.iter().filter(|it| is_due(it.hub, 0)) {
            push(&mut self.stops, hub)?;
            push(&mut self.stops, ends[0])?;
        }
        for &Near { hub, .. } in between {
            push(&mut self.stops, hub)?;
        }
        for &Near { hub, .. } in after.iter().filter(|it| is_due(it.hub, 1)) {
            push(&mut self.stops, ends[1])?;
            push(&mut self.stops, hub)?;
        }
        Ok(())
    }

    /// Empty for a number that is no segment's.
    #[inline]
    pub(super) fn stops(&self, segment: u32) -> &[u32] {
        match self.starts.get(segment as usize..) {
            Some(&[start, end, ..]) => &self.stops[start..end],
            _ => &[],
        }
    }
}

/// Continues a chain that has room. It passes no edge three times running, since once has the same
/// effect on the edges and on what they enclose.
#[inline]
pub(super) fn step(chain: &mut Vec<Point>, to: Point) {
    match chain[..] {
        [.., last] if last == to => {}
        [.., a, b, c] if a == c && b == to => chain.truncate(chain.len() - 1),
        _ => chain.push(to),
    }
}

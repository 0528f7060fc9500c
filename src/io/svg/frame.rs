//! Which part of the plane a picture shows.

use crate::error::Result;
use crate::geom::{Bounds, Point};
use crate::topology::Topology;
use crate::work;

const BINS: usize = 1024;
/// Each round trims one side or closes in, and takes a pass over the map.
const ROUNDS: usize = 8;

pub(super) fn vertices(topology: &Topology) -> impl Iterator<Item = Point> {
    (topology.vertices.visible_slots()).map(|vertex| topology.point(vertex))
}

/// The box with a margin, so that it has an area.
pub(super) fn with_margin(bounds: Bounds) -> [Point; 2] {
    let bounds = match bounds.extent() >= 0.0 {
        true => bounds,
        false => Bounds::of([Point::default()]),
    };
    let Bounds { low, high } = bounds;
    // A small map far from the origin needs a margin that rounding does not swallow.
    let least = 4.0 * f64::EPSILON * low.norm();
    let size = if low == high { 1.0 } else { high.distance(low) };
    let Bounds { low, high } = bounds.widened(least.max(0.02 * size));
    [low, high]
}

/// The box round the vertices, without the few that would shrink the others to a speck: far islands,
/// a stray point at the origin, or a vast frame.
pub(super) fn bulk(topology: &Topology) -> Result<Bounds> {
    let mut bounds = Bounds::of(vertices(topology));
    for _ in 0..ROUNDS {
        if bounds.extent() <= 0.0 {
            break;
        }
        let axes = Axis::both(topology, bounds)?;
        let mut kept = axes
            .each_ref()
            .map(|axis| axis.before_or_after_gap(bounds.extent()));
        if kept == [None; 2] {
            let cores = axes.each_ref().map(Axis::core);
            let is_speck = |(axis, [first, last]): (&Axis, [usize; 2])| {
                (last + 1 - first) as f64 * axis.bin_size < bounds.extent() / 50.0
            };
            if !axes.iter().zip(cores).all(is_speck) {
                break;
            }
            // The margin takes in what lies close to the core.
            kept = cores
                .map(|[first, last]| Some([first.saturating_sub(BINS / 50), last + BINS / 50]));
        }
        let is_kept = |point: &Point| {
            let bins = [axes[0].bin(point.x), axes[1].bin(point.y)];
            let mut ranges = kept.iter().zip(bins);
            ranges
                .all(|(range, bin)| range.is_none_or(|[first, last]| (first..=last).contains(&bin)))
        };
        let trimmed = Bounds::of(
            vertices(topology)
                .filter(|&it| bounds.contains(it))
                .filter(is_kept),
        );
        if trimmed.extent() <= 0.0 {
            break;
        }
        bounds = trimmed;
    }
    Ok(bounds)
}

/// The shadow on one axis of what lies in a box.
struct Axis {
    low: f64,
    bin_size: f64,
    vertices: [u32; BINS],
    /// For each bin, the last one that an edge from it reaches.
    reach: [u16; BINS],
}

impl Axis {
    fn both(topology: &Topology, bounds: Bounds) -> Result<[Axis; 2]> {
        let Bounds { low, high } = bounds;
        let [mut x, mut y] = [[low.x, high.x], [low.y, high.y]].map(|[low, high]| Axis {
            low,
            bin_size: (high - low) / BINS as f64,
            vertices: [0; BINS],
            reach: [0; BINS],
        });
        for point in vertices(topology).filter(|&point| bounds.contains(point)) {
            x.vertices[x.bin(point.x)] += 1;
            y.vertices[y.bin(point.y)] += 1;
        }
        for edge in topology.edges.visible_slots() {
            work::checkpoint()?;
            let [a, b] = topology.segment(2 * edge);
            if bounds.contains(a) && bounds.contains(b) {
                x.span(a.x, b.x);
                y.span(a.y, b.y);
            }
        }
        Ok([x, y])
    }

    fn bin(&self, at: f64) -> usize {
        (((at - self.low) / self.bin_size) as usize).min(BINS - 1)
    }

    fn span(&mut self, a: f64, b: f64) {
        let (first, last) = (self.bin(a.min(b)), self.bin(a.max(b)));
        self.reach[first] = self.reach[first].max(last as u16);
    }

    /// The bins on one side of the widest gap that no edge spans, if little lies on the other.
    fn before_or_after_gap(&self, extent: f64) -> Option<[usize; 2]> {
        let (mut reached, mut seen, mut widest) = (0, 0, (0, 0, 0));
        for bin in (0..BINS).filter(|&bin| self.vertices[bin] > 0) {
            widest = widest.max((bin.saturating_sub(reached), bin, seen));
            reached = reached.max(bin).max(self.reach[bin].into());
            seen += self.vertices[bin];
        }
        let (bins, next, before) = widest;
        let gap = bins as f64 * self.bin_size / extent;
        let lesser = f64::from(before.min(seen - before)) / f64::from(seen);
        let is_outlier = gap >= 0.25 && lesser <= 0.05 || gap >= 0.95 && lesser <= 0.25;
        is_outlier.then(|| {
            if before < seen - before {
                [next, BINS - 1]
            } else {
                [0, next - 1]
            }
        })
    }

    /// The bins that hold all but a hundredth of the vertices at each end.
    fn core(&self) -> [usize; 2] {
        let spare = self.vertices.iter().sum::<u32>() / 100;
        let skipped = |counts: &mut dyn Iterator<Item = &u32>| {
            let mut seen = 0;
            counts
                .take_while(|&count| {
                    seen += count;
                    seen <= spare
                })
                .count()
        };
        let last = BINS - 1 - skipped(&mut self.vertices.iter().rev());
        [skipped(&mut self.vertices.iter()), last]
    }
}

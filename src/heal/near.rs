//! Finds the segments that pass near each hub.

use super::drawing::Drawing;
use super::kd_tree::{KdTree, square};
use super::probes;
use crate::error::Result;
use crate::geom::{Bounds, Gap, Point};
use crate::tree::push;
use crate::work;

/// The tree may take this many steps, times log n, for each segment, hub and pair. That is about
/// what the sweep takes.
const STEPS: usize = 8;

/// A segment that passes near a hub.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Near {
    pub(super) hub: u32,
    pub(super) segment: u32,
}

/// False only if the line through `from` and `to` misses the box.
#[inline]
fn may_cut([from, to]: [Point; 2], bounds: &Bounds) -> bool {
    let (along, low, high) = (
        to.minus(from),
        bounds.low.minus(from),
        bounds.high.minus(from),
    );
    let span = |a: f64, b: f64| if a < b { [a, b] } else { [b, a] };
    let left = span(along.x * low.y, along.x * high.y);
    let right = span(along.y * low.x, along.y * high.x);
    let exceeds = |a: f64, b: f64| a - b > 4.0 * f64::EPSILON * (a.abs() + b.abs());
    !(exceeds(left[0], right[1]) | exceeds(right[0], left[1]))
}

/// The wanted pairs of a hub and a segment within its reach, sorted. `places` are in the order of the
/// tree, and those with a negative reach are no hubs.
///
/// The tree is quick, but a long segment can cost it √n steps. So it has a budget, and a sweep takes
/// the segments that are left.
pub(super) fn pairs(
    drawing: &Drawing,
    places: &[Point],
    reaches: &[f64],
    tree: &mut KdTree,
    is_wanted: impl Fn(Near) -> bool,
) -> Result<Vec<Near>> {
    pairs_within(STEPS, drawing, (places, reaches), tree, is_wanted)
}

fn pairs_within(
    budget: usize,
    drawing: &Drawing,
    (places, reaches): (&[Point], &[f64]),
    tree: &mut KdTree,
    is_wanted: impl Fn(Near) -> bool,
) -> Result<Vec<Near>> {
    let square_of = |hub: usize| (reaches[hub] >= 0.0).then(|| square(places[hub], reaches[hub]));
    tree.refit(&square_of);
    let consider = |pairs: &mut Vec<Near>, near: Near, ends: [Point; 2]| {
        let hub = near.hub as usize;
        match is_wanted(near) && Gap::between(places[hub], ends).length <= reaches[hub] {
            true => push(pairs, near),
            false => Ok(()),
        }
    };
    // Finds the pairs of a segment whose hubs are near a part of it.
    let search = |pairs: &mut Vec<Near>, segment: u32, part: [Point; 2]| {
        let (ends, extent) = (drawing.segment(segment), Bounds::of(part));
        let is_met = |bounds: &Bounds| bounds.meets(&extent) && may_cut(part, bounds);
        tree.search(is_met, |hub| match square_of(hub) {
            Some(bounds) if is_met(&bounds) => {
                let hub = hub as u32;
                consider(pairs, Near { hub, segment }, ends)
            }
            _ => Ok(()),
        })
    };

    let (mut pairs, mut steps) = (Vec::new(), 0);
    let mut left = 0..drawing.segments.len() as u32;
    let size = left.len() + places.len();
    let allowance = budget * (size + 2).ilog2() as usize;
    while steps <= allowance * (size + pairs.len())
        && let Some(segment) = left.next()
    {
        steps += search(&mut pairs, segment, drawing.segment(segment))?;
    }
    if !left.is_empty() {
        for segment in left.clone() {
            for end in drawing.segment(segment) {
                search(&mut pairs, segment, [end; 2])?;
            }
        }
        let squares = (0..places.len()).filter_map(|hub| Some((hub as u32, square_of(hub)?)));
        probes::sweep(drawing, left, squares, |near| {
            consider(&mut pairs, near, drawing.segment(near.segment))
        })?;
    }
    work::sort_by(&mut pairs, Ord::cmp)?;
    pairs.dedup();
    Ok(pairs)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_and_the_sweep_find_what_brute_force_does() {
        let mut found = 0;
        for seed in 0..400 {
            let mut random = fastrand::Rng::with_seed(seed);
            let (scale, offset) = [(1.0, 0.0), (0.1, 7.0), (1.0, 2f64.powi(52))][seed as usize % 3];
            let mut coordinate = || offset + scale * f64::from(random.i8(-12..12));
            let mut point = || Point::new(coordinate(), coordinate());
            let given: Vec<_> = (0..25).map(|_| [point(), point()]).collect();
            let (drawing, mut tree) = Drawing::new(&given).unwrap();
            let reach = |_| scale * [-1.0, 1e-60, 0.5, 1.0, 1024.0 / 1025.0][random.usize(..5)];
            let reaches: Vec<_> = drawing.points.iter().map(reach).collect();
            let mut expected = Vec::new();
            for (hub, (&place, &reach)) in (0..).zip(drawing.points.iter().zip(&reaches)) {
                let all = 0..drawing.segments.len() as u32;
                let near =
                    all.filter(|&it| Gap::between(place, drawing.segment(it)).length <= reach);
                expected.extend(near.map(|segment| Near { hub, segment }));
            }
            for budget in [0, STEPS] {
                let hubs = (&drawing.points[..], &reaches[..]);
                let pairs = pairs_within(budget, &drawing, hubs, &mut tree, |_| true);
                assert_eq!(pairs.unwrap(), expected, "seed {seed}, budget {budget}");
            }
            found += expected.len();
        }
        assert!(found > 20_000, "{found}");
    }
}

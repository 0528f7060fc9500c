//! Makes hubs of the crossings that a third segment passes near, which would leave a tiny triangle.

use super::Healed;
use super::drawing::distinct;
use super::hubs::claim;
use super::near::{self, Near};
use crate::error::Result;
use crate::geom::Point;
use crate::noding::ordered;
use crate::sweep::{Meeting, find_meetings};
use crate::tree::{NONE, collected, filled, push};
use crate::work;

/// Where paths cross, and the number of segments on the two steps that cross there.
fn crossings(healed: &Healed) -> Result<(Vec<Point>, Vec<usize>)> {
    let mut steps = collected(healed.steps().filter(|[a, b]| a != b).map(ordered))?;
    work::sort_by_key(&mut steps, |ends| ends.map(Point::key))?;
    let shares = collected(steps.chunk_by(|a, b| a == b).map(<[_]>::len))?;
    steps.dedup();
    let (mut points, mut counts) = (Vec::new(), Vec::new());
    find_meetings(&steps, &[], |meeting| match meeting {
        Meeting::Crossing([a, b], point) => {
            push(&mut points, point)?;
            push(&mut counts, shares[a as usize] + shares[b as usize])
        }
        _ => Ok(()),
    })?;
    Ok((points, counts))
}

/// Adds those hubs, with their pairs, and returns whether there are any.
pub(super) fn add_hubs(healed: &mut Healed, near: &mut Vec<Near>) -> Result<bool> {
    let (points, counts) = crossings(healed)?;
    if points.is_empty() {
        return Ok(false);
    }
    let (places, mut tree, numbers) = distinct(&points)?;
    let mut expected = filled(places.len(), usize::MAX)?;
    for (number, count) in numbers.into_iter().zip(counts) {
        expected[number as usize] = count.min(expected[number as usize]);
    }
    let tolerance = healed.hubs.tolerance;
    let (mut hubs, turns) = (filled(places.len(), NONE)?, 0..places.len() as u32);
    claim((&places, &tree), &mut hubs, turns, |_| true, tolerance)?;
    let reach = |(hub, own): (u32, u32)| if hub == own { tolerance } else { -1.0 };
    let reaches = collected(hubs.into_iter().zip(0..).map(reach))?;
    let pairs = near::pairs(&healed.drawing, &places, &reaches, &mut tree, |_| true)?;
    let before = near.len();
    for pairs in pairs.chunk_by(|a, b| a.hub == b.hub) {
        let crossing = pairs[0].hub as usize;
        if pairs.len() > expected[crossing] {
            let hub = healed.hubs.add(places[crossing])?;
            near.try_reserve(pairs.len())?;
            near.extend(pairs.iter().map(|&near| Near { hub, ..near }));
        }
    }
    Ok(near.len() > before)
}

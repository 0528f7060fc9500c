//! Heals a drawing against a map, which stays where it is.
//!
//! A point near the map is pinned to its nearest vertex, or else onto its nearest wall. The others
//! merge among themselves. The map's vertices, with the new ones on its walls, are hubs for the paths.

use super::drawing::{Drawing, distinct};
use super::near::{self, Near};
use super::settle::landings;
use super::{Healed, place_hubs};
use crate::error::Result;
use crate::geom::{Gap, Point};
use crate::tree::{collected, filled, push};

/// The map, as far as healing needs it.
pub(crate) trait Surroundings {
    /// Puts a point on its nearest wall, at the place that `choose` gives for the gap to it, if any.
    fn land(
        &mut self,
        point: Point,
        choose: impl FnOnce(Gap) -> Option<Point>,
    ) -> Result<Option<Point>>;

    /// Whether a wall joins two points, and nothing has landed on it.
    fn has_wall(&self, ends: [Point; 2]) -> bool;
}

impl Healed {
    /// `vertices` holds those of the map that are within the tolerance of a segment, and maybe more.
    pub(crate) fn fitted(
        segments: &[[Point; 2]],
        mut vertices: Vec<Point>,
        map: &mut impl Surroundings,
        tolerance: f64,
    ) -> Result<Healed> {
        let (drawing, tree) = Drawing::new(segments)?;
        let mut pinned = anchors(&drawing, &vertices, tolerance)?;
        let anchored = collected(pinned.iter().map(|pin| pin.0))?;
        for (number, segment) in (0..).zip(drawing.segment_at()?) {
            if anchored.binary_search(&number).is_ok() {
                continue;
            }
            let point = drawing.point(number);
            let own = (drawing.degrees[number as usize] == 1).then(|| drawing.segment(segment));
            let choose = |gap: Gap| match gap.length {
                0.0 => Some(point),
                _ => {
                    landings(point, own, gap, tolerance).find(|it| it.distance(point) <= tolerance)
                }
            };
            if let Some(place) = map.land(point, choose)? {
                push(&mut pinned, (number, place))?;
                push(&mut vertices, place)?;
            }
        }
        let (mut hubs, mut near) = place_hubs(&drawing, tree, &pinned, tolerance)?;

        // A vertex beside a short step would make it zigzag, so it must be in the step's circle.
        let (places, mut tree, _) = distinct(&vertices)?;
        let is_on_the_way = |near: Near| {
            let ends = hubs.ends(&drawing, near.segment).map(|hub| hubs.place(hub));
            let [back, ahead] = ends.map(|end| end.minus(places[near.hub as usize]));
            back.dot(ahead) < 0.0 && !map.has_wall(ends)
        };
        let reaches = filled(places.len(), tolerance)?;
        let pairs = near::pairs(&drawing, &places, &reaches, &mut tree, is_on_the_way)?;
        near.try_reserve(pairs.len())?;
        for pairs in pairs.chunk_by(|a, b| a.hub == b.hub) {
            let hub = hubs.add(places[pairs[0].hub as usize])?;
            near.extend(pairs.iter().map(|&near| Near { hub, ..near }));
        }
        let mut healed = Healed::routed(drawing, hubs, near)?;
        healed.anchored = anchored;
        healed.merge_crossings().map(|()| healed)
    }
}

/// The points that go to vertices, in order. If one vertex can take them all, it does.
fn anchors(drawing: &Drawing, vertices: &[Point], tolerance: f64) -> Result<Vec<(u32, Point)>> {
    let (vertices, tree, _) = distinct(vertices)?;
    let nearest = |point| tree.nearest(&vertices, point, tolerance);
    let takes_all = |it: &Point| drawing.points.iter().all(|&p| it.distance(p) <= tolerance);
    let only = drawing
        .points
        .first()
        .and_then(|&first| nearest(first).filter(takes_all));
    let anchor = |(number, &point)| Some((number, only.or_else(|| nearest(point))?));
    collected((0..).zip(&drawing.points).filter_map(anchor))
}

//! The vertices near some segments.
//!
//! Walls and bridges connect every vertex to the frame. So those inside a convex ring are reached from
//! the edges that cross it, without leaving it.

use rustc_hash::FxHashSet;

use super::Subdivision;
use crate::error::Result;
use crate::geodesic::{Place, Stop};
use crate::geom::{Bounds, Contact, Point, Ray, cell_size, convex_ring, orient, storable};
use crate::topology::twin;
use crate::tree::{collected, push};
use crate::work;

impl Subdivision {
    /// The points of all vertices within `reach` of a segment, and of some within five times that.
    /// O(log² n) for each segment, and for each edge and bridge that near it.
    pub(crate) fn vertices_near(&self, segments: &[[Point; 2]], reach: f64) -> Result<Vec<Point>> {
        let (topology, mut found) = (self.topology(), Vec::new());
        let mut covered = Bounds::of([]);
        for &ends in segments {
            if ends.iter().all(|&end| covered.contains(end)) {
                continue;
            }
            work::checkpoint_after(4)?;
            // The margin serves the short segments that follow too.
            covered = Bounds::of([ends[1]]).widened(reach);
            let margin = 3.0 * reach + 4.0 * cell_size(ends[0]).max(cell_size(ends[1]));
            let mut corners = collected(ends.into_iter().flat_map(|end| {
                let Bounds { low, high } = Bounds::of([end]).widened(margin);
                [
                    low,
                    Point::new(low.x, high.y),
                    Point::new(high.x, low.y),
                    high,
                ]
                .map(storable)
            }))?;
            if !corners.iter().all(|corner| corner.is_in_range()) {
                return collected(
                    topology
                        .vertices
                        .visible_slots()
                        .map(|it| topology.point(it)),
                );
            }
            corners.sort_unstable_by_key(|corner| corner.key());
            corners.dedup();
            let ring = convex_ring(&corners, |[a, b, c]| orient(a, b, c) <= 0)?;
            self.gather_inside(&ring, &mut found)?;
        }
        Ok(found)
    }

    fn gather_inside(&self, ring: &[Point], found: &mut Vec<Point>) -> Result<()> {
        let (topology, mut seen, mut waiting) = (self.topology(), FxHashSet::default(), Vec::new());
        let sides = || (0..ring.len()).map(|side| [ring[side], ring[(side + 1) % ring.len()]]);
        for [from, to] in sides() {
            let ray = Ray::through(from, to);
            let mut stop = self.first_stop(self.place(from), &ray);
            while !Contact::Point(to).is_before(self.contact(stop), &ray) {
                waiting.try_reserve(2)?;
                stop = match stop {
                    Stop::Vertex(vertex) => {
                        waiting.push(vertex);
                        let onward = ray.restarted(topology.point(vertex));
                        self.first_stop(Place::Vertex(vertex), &onward)
                    }
                    Stop::Edge(half) => {
                        waiting.extend(topology.ends(half));
                        (self.forest).walk_from_edge(self.forest.spot(twin(half)), &ray)
                    }
                };
            }
        }
        while let Some(vertex) = waiting.pop() {
            let point = topology.point(vertex);
            seen.try_reserve(1)?;
            if seen.insert(vertex) && sides().all(|[from, to]| orient(from, to, point) >= 0) {
                push(found, point)?;
                for half in work::counted(topology.spokes(vertex)) {
                    push(&mut waiting, topology.target(half))?;
                }
            }
        }
        Ok(())
    }
}

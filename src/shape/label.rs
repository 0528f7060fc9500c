//! The label at a point, by the segments as they were given.
//!
//! Covers follow the paths, and a bent path leaves a sliver between itself and its segment. For a
//! point in that sliver, the cover is wrong about the segment's polygon. A point that is on a path
//! or a segment is judged as if it lay a little to the right, and much less above.

use std::cell::Cell;

use super::sets::Member;
use super::{Owner, ShapeKind, Shapes};
use crate::error::Result;
use crate::geom::{MAX_COORDINATE, Point, Ray, cell_size, flushed, is_within, orient};
use crate::locate::Whereabouts;
use crate::map::{Subdivision, Touch};
use crate::noding::{ordered, rank};
use crate::topology::{Topology, edge_of, twin};
use crate::tree::{push, with_scratch};

/// The segments near a point, each with an edge of its path, and the polygons that the cover has wrong.
type Scratch = (Vec<(Owner, u32)>, Vec<Member>);

thread_local! {
    static SCRATCH: Cell<Scratch> = Cell::default();
}

impl Shapes {
    /// The label of the newest shape that covers a point or passes through it. `found` is what is there.
    #[inline]
    pub(crate) fn label_at(&self, map: &Subdivision, at: Point, found: Whereabouts) -> Result<u64> {
        if self.bends.may_concern(at) && !map.grid().is_clear(at, self.reach(at)) {
            return with_scratch(&SCRATCH, |scratch| {
                self.label_closely(map, at, found, scratch)
            });
        }
        // A shape that covers only some of the faces round the point passes through it.
        let topology = map.topology();
        let (half, passing) = match found {
            Whereabouts::FaceOf(half) => return Ok(self.face_label(map.face(half))),
            Whereabouts::Wall(half) => {
                (half, self.members(self.owners(edge_of(half)).iter()).max())
            }
            Whereabouts::Vertex(vertex) => {
                let owners = self.owners_round(topology, vertex);
                (topology.any_leaving(vertex), self.members(owners).max())
            }
        };
        Ok(self.label_of(passing.max(self.covers.newest(map.face(half)))))
    }

    fn label_of(&self, member: Option<Member>) -> u64 {
        member.map_or(0, |member| self.shape(member.shape).label)
    }

    fn reach(&self, at: Point) -> f64 {
        2.0 * self.bends.slack.max(cell_size(at))
    }

    /// Visits an edge of each path that passes so near a point that the point may lie on its
    /// segment, or between the two.
    pub(super) fn probe(
        &self,
        map: &Subdivision,
        at: Point,
        mut visit: impl FnMut(u32) -> Result<()>,
    ) -> Result<()> {
        let reach = self.reach(at);
        let round = |c: f64| {
            [c - reach, c + reach].map(|c| flushed(c).clamp(-MAX_COORDINATE, MAX_COORDINATE))
        };
        let level = round(at.x).map(|x| Point::new(x, at.y));
        let upright = round(at.y).map(|y| Point::new(at.x, y));
        for arm in [level, upright] {
            map.touching(arm, |touch| each_edge(map.topology(), touch, &mut visit))?;
        }
        Ok(())
    }

    #[cold]
    fn label_closely(
        &self,
        map: &Subdivision,
        at: Point,
        found: Whereabouts,
        (near, wrong): &mut Scratch,
    ) -> Result<u64> {
        let (at, topology) = (at.normalised(), map.topology());
        near.clear();
        wrong.clear();
        self.probe(map, at, |edge| {
            let owners = self.owners(edge).iter();
            let mut shapes = owners.filter(|&&owner| !self.is_adopted(owner));
            shapes.try_for_each(|&owner| push(near, (owner, edge)))
        })?;
        near.sort_unstable();
        near.dedup_by_key(|&mut (owner, _)| owner);

        let (half, mut newest) = match found {
            Whereabouts::FaceOf(half) => (half, None),
            Whereabouts::Wall(half) => {
                let [a, b] = topology.segment(half);
                let is_left = b.y < a.y || (b.y == a.y && b.x > a.x);
                (if is_left { half } else { twin(half) }, None)
            }
            Whereabouts::Vertex(vertex) => (
                map.corner_holding(vertex, &Ray::along(at, Point::new(1.0, 0.0))),
                self.members(self.dots(vertex).iter()).max(),
            ),
        };
        let face = map.face(half);
        for paths in near.chunk_by(|a, b| a.0.shape == b.0.shape) {
            let member = self.records.member(paths[0].0.shape);
            let mut segments = paths.iter().map(|&(owner, _)| self.segment(owner));
            let passes = segments.any(|ends| ends.contains(&at) || is_within(ends, at));
            let slivers = paths
                .iter()
                .filter(|&&path| self.is_in_sliver(topology, path, at));
            let is_wrong =
                self.shape(member.shape).kind() == ShapeKind::Polygon && slivers.count() % 2 == 1;
            if passes || (is_wrong && !self.covers.contains(face, member)) {
                newest = newest.max(Some(member));
            } else if is_wrong {
                push(wrong, member)?;
            }
        }
        wrong.sort_unstable();
        let is_right = |member| wrong.binary_search(&member).is_err();
        Ok(self.label_of(newest.max(self.covers.newest_that(face, is_right))))
    }

    /// Whether just one of a segment and its path, which holds `edge`, passes above a point.
    fn is_in_sliver(&self, topology: &Topology, (owner, edge): (Owner, u32), at: Point) -> bool {
        let segment @ [start, end] = ordered(self.segment(owner));
        if at.x < start.x || end.x <= at.x {
            return false;
        }
        let passes_above = |[a, b]: [Point; 2]| match orient(a, b, at) {
            0 => b.y > a.y,
            side => side < 0,
        };
        let [first, second] = topology.segment(2 * edge).map(|end| rank(segment, end));
        let (mut half, rises) = (2 * edge + u32::from(second < first), end.y > start.y);
        // The path is monotone, so one that has passed the point's height does not come back.
        let is_path_above = loop {
            let piece @ [a, b] = topology.segment(half);
            let onward = match (b.x <= at.x, at.x < a.x) {
                (true, _) if (b.y > at.y) == rises => break rises,
                (_, true) if (a.y > at.y) != rises => break !rises,
                (true, _) => self.onward(topology, half, owner),
                (_, true) => self.onward(topology, twin(half), owner).map(twin),
                _ => break passes_above(piece),
            };
            half = onward.expect("a path spans its segment");
        };
        is_path_above != passes_above(segment)
    }
}

/// Visits an edge that is touched, or those round a vertex.
pub(super) fn each_edge(
    topology: &Topology,
    touch: Touch,
    mut visit: impl FnMut(u32) -> Result<()>,
) -> Result<()> {
    match touch {
        Touch::Edge(edge) => visit(edge),
        Touch::Vertex(vertex) => topology.walls(vertex).map(edge_of).try_for_each(visit),
    }
}

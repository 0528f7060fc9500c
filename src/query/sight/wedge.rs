//! Spreads wedges of sight from deltoid to deltoid, until each ends on a wall.
//!
//! A wedge is open, so a line of sight without width is in none. Its sides are rays from the eye
//! through vertices, or in directions that the caller gave.

use super::Opaque;
use super::outline::Outline;
use crate::error::Result;
use crate::geodesic::{Across, Fan, Forest, Hand, Spot, after, before};
use crate::geom::{Gap, Line, Point, Ray, Sign, orient};
use crate::topology::{FRAME_SIZE, edge_of, twin};
use crate::tree::{Pair, push};

/// The directions counter-clockwise from `right` to `left`, which are less than a half turn.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wedge {
    pub(super) right: Ray,
    pub(super) left: Ray,
}

/// A wedge that falls on one chain of a deltoid, from this edge on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beam {
    pub(super) wedge: Wedge,
    pub(super) spot: Spot,
}

/// The side of a ray that a point is on. The vertex that gave the ray comes up often, and would
/// take the predicate to its exact stage.
#[inline(always)]
pub(super) fn side_of(ray: &Ray, point: Point) -> Sign {
    if ray.was_drawn_through(point) {
        0
    } else {
        ray.side(point)
    }
}

pub(super) struct Spread<'a> {
    pub(super) forest: &'a Forest,
    pub(super) opaque: Opaque<'a>,
    pub(super) eye: Point,
    /// The beams to the left of the current one, the leftmost first.
    pub(super) waiting: &'a mut Vec<Beam>,
    pub(super) outline: Outline<'a>,
}

impl Spread<'_> {
    /// Adds to the outline all that a beam shows, from right to left.
    pub(super) fn show(&mut self, first: Beam) -> Result<()> {
        let forest = self.forest;
        let mut next = Some(first);
        while let Some(mut beam) = next.or_else(|| self.waiting.pop()) {
            next = None;
            if self.outline.has_range() && self.leave_out_distant(&mut beam)? {
                self.outline.add_opening(&beam.wedge)?;
                continue;
            }
            self.narrow_to_edge(&mut beam)?;
            let entry = match forest.across(beam.spot) {
                Across::Deltoid(entry) => entry,
                Across::Boundary(half) if self.opaque.is_wall(&forest.topology, half) => {
                    self.outline.add_wall(half, &beam.wedge)?;
                    continue;
                }
                Across::Boundary(half) if edge_of(half) >= FRAME_SIZE => forest.spot(twin(half)),
                Across::Boundary(_) => {
                    self.outline.add_opening(&beam.wedge)?;
                    continue;
                }
            };
            next = Some(self.enter(entry, beam.wedge)?);
        }
        Ok(())
    }

    #[inline(always)]
    fn point(&self, vertex: u32) -> Point {
        self.forest.topology.point(vertex)
    }

    /// Leaves waiting what a beam shows past the end of its edge.
    #[inline(always)]
    fn narrow_to_edge(&mut self, Beam { wedge, spot }: &mut Beam) -> Result<()> {
        let (chain, index) = (
            self.forest.triangle(spot.node).chain(spot.side),
            spot.index + 1,
        );
        if index == chain.edges {
            return Ok(());
        }
        let end = self.point(self.forest.chains.vertex(chain.forwards(), index));
        if side_of(&wedge.left, end) < 0 {
            self.split_off(wedge, end, Spot { index, ..*spot })?;
        }
        Ok(())
    }

    /// Cuts a wedge at a point inside it. Its left part, which starts at `spot`, waits.
    #[inline(always)]
    fn split_off(&mut self, whole: &mut Wedge, at: Point, spot: Spot) -> Result<()> {
        let right = Ray::through(self.eye, at);
        let left = std::mem::replace(&mut whole.left, right);
        let wedge = Wedge { right, left };
        push(self.waiting, Beam { wedge, spot })
    }

    /// Takes a wedge through an edge into its deltoid. The chains to its right and its left share it
    /// at the far cusp, or where one of them hides that.
    #[inline(always)]
    fn enter(&mut self, entry: Spot, mut wedge: Wedge) -> Result<Beam> {
        let triangle = self.forest.triangle(entry.node);
        if !triangle.is_straight() {
            return self.enter_bent(entry, wedge);
        }
        let cusp = self.point(triangle.cusps[before(entry.side)]);
        let [right, left] =
            [after(entry.side), before(entry.side)].both(|side| Spot { side, ..entry });
        if side_of(&wedge.right, cusp) <= 0 {
            return Ok(Beam { wedge, spot: left });
        }
        if side_of(&wedge.left, cusp) < 0 {
            self.split_off(&mut wedge, cusp, left)?;
        }
        Ok(Beam { wedge, spot: right })
    }

    /// Only the parts of the chains that are ahead of the entry's line count. Those turn from the eye
    /// at most once, and lie within a half turn as it sees them.
    fn enter_bent(&mut self, entry: Spot, mut wedge: Wedge) -> Result<Beam> {
        let (forest, eye, node) = (self.forest, self.eye, entry.node);
        let (triangle, points) = (forest.triangle(node), forest.points());
        let portal = forest.spot_ends(entry);
        let [a, b] = portal.both(|end| points[end]);
        let is_ahead = |point: Point| point != a && point != b && orient(a, b, point) > 0;

        let mut fan = triangle.fan(before(entry.side), &forest.chains, points);
        fan.finish(|probe| probe.leads_to(eye) && is_ahead(probe.edge[0]));
        let sight = fan.sight();
        let divide = points[sight.vertex];
        let (shows_right, shows_left) = if sight.steps > 0 && !is_ahead(divide) {
            (sight.hand == Hand::Right, sight.hand == Hand::Left)
        } else {
            (
                side_of(&wedge.right, divide) > 0,
                side_of(&wedge.left, divide) < 0,
            )
        };

        let on_left = |start: &Ray| {
            let (side, hidden) = (before(entry.side), sight.steps_on(Hand::Right));
            let chain = triangle.chain(side);
            let passed = forest
                .chains
                .prefix(chain.slice(hidden, chain.edges - 1), |[_, to]| {
                    side_of(start, points[to]) <= 0 && is_ahead(points[to])
                });
            let index = hidden + passed;
            Spot { node, side, index }
        };
        if !shows_right {
            let spot = on_left(&wedge.right);
            return Ok(Beam { wedge, spot });
        }
        if shows_left {
            self.split_off(&mut wedge, divide, on_left(&Ray::through(eye, divide)))?;
        }
        let (side, hidden) = (after(entry.side), sight.steps_on(Hand::Left));
        let chain = triangle.chain(side);
        let index = forest
            .chains
            .prefix(chain.slice(0, chain.edges - hidden - 1), |[_, to]| {
                side_of(&wedge.right, points[to]) <= 0 || !is_ahead(points[to])
            });
        let spot = Spot { node, side, index };
        Ok(Beam { wedge, spot })
    }

    /// If a beam starts out of range, narrows it to a part that all is, and leaves the rest waiting.
    /// The side of a chain that faces the eye comes nearer and then recedes.
    fn leave_out_distant(&mut self, beam: &mut Beam) -> Result<bool> {
        let (forest, eye, range) = (self.forest, self.eye, self.outline.range());
        let ends = |edge: [u32; 2]| edge.both(|end| forest.topology.point(end));
        let [from, to] = ends(forest.spot_ends(beam.spot));
        let gap = Gap::between(eye, [from, to]);
        if gap.length <= range {
            return Ok(false);
        }
        if gap.ends == [from; 2] {
            return Ok(true);
        }
        let chain = forest.triangle(beam.spot.node).chain(beam.spot.side);
        let rest = chain.slice(beam.spot.index + 1, chain.edges);
        beam.spot.index += forest.chains.prefix(rest, |edge| {
            let [from, to] = ends(edge);
            let gap = Gap::between(eye, [from, to]);
            let is_shown = orient(from, to, eye) > 0 && side_of(&beam.wedge.left, to) < 0;
            is_shown && gap.ends == [to; 2] && gap.length > range
        });
        self.narrow_to_edge(beam)?;
        Ok(true)
    }
}

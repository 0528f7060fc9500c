//! How near the walls are to a point or to a straight move.
//!
//! Tangent points are irrational, so these tests are rounded. A wall counts as in the way only if it
//! is so by more than the [rounding distance](rounding), which keeps a gap of twice the radius open.

use crate::error::Result;
use crate::geom::Point;
use crate::route::ends::rounding;
use crate::route::mesh::{Mesh, Side};
use crate::route::sparse::Sparse;
use crate::tree::{Pair, push};
use crate::work;

/// A straight move of a disc's centre. It is held relative to a vertex or an end, so that it is
/// precise far from the origin.
#[derive(Clone, Copy)]
pub(in crate::route) struct Track {
    pub(super) base: Point,
    pub(super) start: Point,
    /// Of length 1.
    pub(super) direction: Point,
    pub(super) length: f64,
}

/// The point of a segment that is nearest to the origin.
#[inline]
pub(in crate::route) fn nearest_to_origin([a, b]: [Point; 2]) -> Point {
    // The other end may be the distant frame's.
    let [near, far] = if a.dot(a) <= b.dot(b) { [a, b] } else { [b, a] };
    let along = far.minus(near);
    let ahead = -near.dot(along);
    if ahead > 0.0 {
        near.advanced(ahead / along.dot(along), along)
    } else {
        near
    }
}

impl Track {
    pub(in crate::route) fn at(point: Point) -> Track {
        Track {
            base: point,
            start: Point::default(),
            direction: Point::new(1.0, 0.0),
            length: 0.0,
        }
    }

    pub(super) fn end(&self) -> Point {
        self.start.advanced(self.length, self.direction)
    }

    /// A point's position along the track, and its offset to the left.
    #[inline(always)]
    pub(super) fn local(&self, point: Point) -> Point {
        let offset = point.minus(self.base).minus(self.start);
        Point::new(
            offset.dot(self.direction),
            offset.dot(self.direction.quarter_turned()),
        )
    }

    /// Whether a segment comes nearer than `reach`.
    #[inline]
    fn is_within(&self, segment: [Point; 2], reach: f64) -> bool {
        let ends @ [a, b] = segment.both(|end| self.local(end));
        if a.y.min(b.y) >= reach || a.y.max(b.y) <= -reach || reach <= 0.0 {
            return false;
        }
        if a.y * b.y < 0.0 {
            let crossing = (a.x * b.y.abs() + b.x * a.y.abs()) / (a.y.abs() + b.y.abs());
            if (0.0..=self.length).contains(&crossing) {
                return true;
            }
        }
        let is_short = |gap: Point| gap.dot(gap) < reach * reach;
        let from_track = |end: Point| Point::new(end.x - end.x.clamp(0.0, self.length), end.y);
        is_short(from_track(a))
            || is_short(from_track(b))
            || is_short(nearest_to_origin(ends))
            || is_short(nearest_to_origin(
                ends.both(|end| Point::new(end.x - self.length, end.y)),
            ))
    }
}

/// Spreads through the triangles that a connected area touches.
#[derive(Default)]
pub(in crate::route) struct Flood {
    is_covered: Sparse<u8>,
    shore: Vec<Side>,
}

/// What a flood does at an edge.
pub(in crate::route) enum Shore {
    Stays,
    Crosses,
    Ends,
}

impl Flood {
    /// Shows `meet` each side of each triangle reached, but not one that it has come by. Returns false
    /// if that ends the flood.
    #[inline]
    pub(in crate::route) fn run(
        &mut self,
        mesh: &Mesh,
        seeds: impl Iterator<Item = Side>,
        mut meet: impl FnMut(Side) -> Result<Shore>,
    ) -> Result<bool> {
        self.is_covered.reset(mesh.side_count())?;
        self.shore.clear();
        for seed in seeds {
            self.cover(mesh, seed, 0)?;
        }
        while let Some(side) = self.shore.pop() {
            work::checkpoint()?;
            work::tick();
            match meet(side)? {
                Shore::Stays => {}
                Shore::Crosses => {
                    self.cover(mesh, side.twin(), usize::from(!mesh[side].is_wall()))?
                }
                Shore::Ends => return Ok(false),
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn cover(&mut self, mesh: &Mesh, triangle: Side, skipped: usize) -> Result<()> {
        let name = mesh.name(triangle).index();
        if self.is_covered.get(name) == 0 {
            self.is_covered.set(name, 1)?;
            mesh.triangle(triangle)[skipped..]
                .iter()
                .try_for_each(|&side| push(&mut self.shore, side))?;
        }
        Ok(())
    }

    /// Whether a disc can make a move. It touches one of the `seeds`, on the near side of any wall.
    pub(in crate::route) fn is_clear(
        &mut self,
        (mesh, seeds): (&Mesh, impl Iterator<Item = Side>),
        track: &Track,
        radius: f64,
    ) -> Result<bool> {
        self.is_clear_but_for(1.0, (mesh, seeds), track, radius)
    }

    /// The same, forgiving only a share of the rounding distance.
    #[inline]
    pub(super) fn is_clear_but_for(
        &mut self,
        share: f64,
        (mesh, seeds): (&Mesh, impl Iterator<Item = Side>),
        track: &Track,
        radius: f64,
    ) -> Result<bool> {
        let end = track.base.advanced(1.0, track.end());
        self.run(mesh, seeds, |side| {
            let segment @ [a, b] = mesh.segment(side);
            Ok(if !mesh[side].is_wall() {
                if track.is_within(segment, radius) {
                    Shore::Crosses
                } else {
                    Shore::Stays
                }
            } else if track.is_within(segment, radius - share * rounding([track.base, end, a, b])) {
                Shore::Ends
            } else {
                Shore::Stays
            })
        })
    }

    /// Visits the walls within `reach` of a point that can be got to within that reach, or with
    /// `crosses_walls` both sides of all of them. Each comes with its nearest point, relative to `point`.
    pub(in crate::route) fn walls_near(
        &mut self,
        (mesh, seeds): (&Mesh, impl Iterator<Item = Side>),
        (point, reach): (Point, f64),
        crosses_walls: bool,
        mut visit: impl FnMut(Side, Point) -> Result<()>,
    ) -> Result<()> {
        let flooded = self.run(mesh, seeds, |side| {
            let nearest = nearest_to_origin(mesh.segment(side).both(|end| end.minus(point)));
            if nearest.dot(nearest) > reach * reach || mesh.is_frame(side) {
                return Ok(Shore::Stays);
            }
            if mesh[side].is_wall() {
                visit(side, nearest)?;
            }
            Ok(if mesh[side].is_wall() && !crosses_walls {
                Shore::Stays
            } else {
                Shore::Crosses
            })
        });
        flooded.map(drop)
    }
}

//! A quick way to see that a disc has no route, which the search would learn only at its very end.
//!
//! A flood spreads from each end over the edges that are long enough for the disc, and turns round a
//! vertex only if no wall opposite is too near. That lets through all that can pass, and a little more.
//! So if one of the floods dries up before they meet, the ends are parted.

use std::collections::VecDeque;

use super::clearance::nearest_to_origin;
use crate::error::Result;
use crate::geom::{Gap, Point, orient};
use crate::route::ends::{Foothold, rounding};
use crate::route::goals::Goals;
use crate::route::mesh::{Mesh, Side};
use crate::route::sparse::Sparse;
use crate::tree::{Pair, push};
use crate::work;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Verdict {
    Pending,
    /// The search must decide.
    #[default]
    Met,
    Parted,
}

#[derive(Default)]
pub(super) struct Passages {
    pub(super) verdict: Verdict,
    /// A bit for each flood that has come in by a side.
    entered: Sparse<u8>,
    shores: [VecDeque<Side>; 2],
    behind: Vec<Side>,
}

impl Passages {
    pub(super) fn start(&mut self, mesh: &Mesh, ends: [&[Foothold]; 2]) -> Result<()> {
        self.entered.reset(mesh.side_count())?;
        self.verdict = Verdict::Pending;
        for (flood, footholds) in ends.into_iter().enumerate() {
            self.shores[flood].clear();
            // An end may be anywhere in its triangle, so it may leave by any side.
            for side in footholds.iter().flat_map(|it| mesh.triangle(it.triangle)) {
                self.mark(mesh, flood, side)?;
                if !mesh[side].is_wall() {
                    self.shores[flood].try_reserve(1)?;
                    self.shores[flood].push_back(side.twin());
                }
            }
        }
        Ok(())
    }

    fn mark(&mut self, mesh: &Mesh, flood: usize, side: Side) -> Result<()> {
        let is_others = |it: &Side| self.entered.get(it.index()) & (2 >> flood) != 0;
        if mesh.triangle(side).iter().any(is_others) {
            self.verdict = Verdict::Met;
        }
        self.entered
            .set(side.index(), self.entered.get(side.index()) | 1 << flood)
    }

    /// Takes each flood over so many more edges.
    pub(super) fn spread(
        &mut self,
        (mesh, goals): (&Mesh, &Goals),
        radius: f64,
        steps: usize,
    ) -> Result<()> {
        for flood in (0..2 * steps).map(|step| step % 2) {
            if self.verdict != Verdict::Pending {
                break;
            }
            work::tick();
            let Some(side) = self.shores[flood].pop_front() else {
                self.verdict = Verdict::Parted;
                break;
            };
            let [a, b] = mesh.segment(side);
            let width = 2.0 * (radius - rounding([a, b]));
            if self.entered.get(side.index()) & 1 << flood != 0 || a.distance(b) < width {
                continue;
            }
            self.mark(mesh, flood, side)?;
            let [_, next, previous] = mesh.triangle(side);
            for (exit, opposite) in [(next, previous), (previous, next)] {
                let is_open = !mesh[exit].is_wall() && goals.admits(exit.twin(), mesh[exit.twin()]);
                if is_open && !self.is_narrow(mesh, opposite, radius)? {
                    self.shores[flood].try_reserve(1)?;
                    self.shores[flood].push_back(exit.twin());
                }
            }
        }
        Ok(())
    }

    /// Whether a wall beyond a side is too near to its apex for the disc to go round that.
    #[inline]
    fn is_narrow(&mut self, mesh: &Mesh, side: Side, radius: f64) -> Result<bool> {
        let (apex, [a, b]) = (mesh.point(mesh[side].apex()), mesh.segment(side));
        let gap = nearest_to_origin([a.minus(apex), b.minus(apex)]);
        let mut is_narrow = false;
        if gap.dot(gap) < 4.0 * radius * radius {
            each_wall_opposite(mesh, side, 2.0 * radius, &mut self.behind, |wall, gap| {
                let (foot, [from, to]): (Point, _) = (gap.foot(), mesh.segment(wall));
                is_narrow |= gap.length < 2.0 * (radius - 2.0 * rounding([apex, from, to]))
                    && orient(apex, a, foot) > 0
                    && orient(apex, b, foot) < 0;
                Ok(())
            })?;
        }
        Ok(is_narrow)
    }
}

/// Visits the walls beyond a side that its apex has a perpendicular to, shorter than `most`. One with an
/// empty circle on it ends inside the triangle's circumcircle, and the apex has a perpendicular to
/// each edge on the way too (Demyen and Buro 2006).
pub(super) fn each_wall_opposite(
    mesh: &Mesh,
    side: Side,
    most: f64,
    behind: &mut Vec<Side>,
    mut visit: impl FnMut(Side, Gap) -> Result<()>,
) -> Result<()> {
    let apex = mesh.point(mesh[side].apex());
    let ends @ [a, b] = mesh.segment(side).both(|end| end.minus(apex));
    // Twice the circle's diameter, which is ample for its rounding.
    let most = most.min(2.0 * a.norm() * b.norm() / nearest_to_origin(ends).norm());
    push(behind, side)?;
    while let Some(side) = behind.pop() {
        work::checkpoint()?;
        let segment @ [a, b] = mesh.segment(side);
        let gap = Gap::between(apex, segment);
        if gap.ends[0] == gap.ends[1]
            || gap.length >= most
            || orient(apex, a, b) <= 0
            || mesh.is_frame(side)
        {
            continue;
        }
        if mesh[side].is_wall() {
            visit(side, gap)?;
        } else {
            behind.try_reserve(2)?;
            behind.extend(&mesh.triangle(side.twin())[1..]);
        }
    }
    Ok(())
}

//! Dead ends: the bays and rooms that a shortest path enters only if one of its ends is inside.
//!
//! A triangle with just one live neighbour dies, and that side is its exit. This is repeated until
//! none is left. So the exits form trees, which hang from the live triangles: those on a way round
//! a hole or between two such ways. Where there is no hole, one triangle stays as the root.

use std::iter::successors;

use super::{DEAD, EXIT, Mesh, Side};
use crate::error::Result;
use crate::tree::push;
use crate::work;

impl Mesh {
    /// The way out of a triangle that is in a dead end.
    #[inline]
    fn exit(&self, triangle: Side) -> Option<Side> {
        work::tick();
        let sides = self.triangle(triangle);
        sides.into_iter().find(|&side| self.is_exit(side))
    }

    pub(in crate::route) fn is_exit(&self, side: Side) -> bool {
        self[side].apex & EXIT != 0
    }

    /// A triangle and those on the way out of its dead end, up to the first live one.
    pub(in crate::route) fn way_out(&self, triangle: Side) -> impl Iterator<Item = Side> {
        successors(Some(triangle), |&side| Some(self.exit(side)?.twin()))
    }

    /// The sides by which a triangle has live neighbours.
    pub(in crate::route) fn live_sides(&self, triangle: Side) -> impl Iterator<Item = Side> {
        let is_live = |side: &Side| !self[*side].is_wall() && !self[side.twin()].is_dead_end();
        self.triangle(triangle).into_iter().filter(is_live)
    }

    /// Lets a triangle die if it must, and then those that this leaves with one live neighbour.
    /// `note` is told the sides of each.
    pub(super) fn peel(
        &mut self,
        mut triangle: Side,
        mut note: impl FnMut(Side) -> Result<()>,
    ) -> Result<()> {
        while !self[triangle].is_dead_end() {
            work::tick();
            let exit = {
                let mut live = self.live_sides(triangle);
                let (Some(exit), None) = (live.next(), live.next()) else {
                    break;
                };
                exit
            };
            for side in self.triangle(triangle) {
                self[side].apex |= DEAD;
                note(side)?;
            }
            self[exit].apex |= EXIT;
            triangle = exit.twin();
        }
        Ok(())
    }

    /// Before a triangle changes: revives it with its way out, and notes them to be peeled again.
    pub(super) fn revive(&mut self, triangle: Side) -> Result<()> {
        let mut next = Some(triangle);
        while let Some(triangle) = next {
            next = self.exit(triangle).map(Side::twin);
            for side in self.triangle(triangle) {
                self[side].apex &= !(DEAD | EXIT);
                push(&mut self.changed, side)?;
            }
        }
        Ok(())
    }
}

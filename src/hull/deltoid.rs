//! The inside of a geodesic triangle: three concave chains.

use super::space::Room;
use crate::error::Result;
use crate::geom::{Point, Sign, orient};
use crate::query::path::{Geodesic, Station, shared_hops};
use crate::tree::collected;

/// Side `i` runs from corner `i` to the next.
pub(super) struct Triangle<'a> {
    pub(super) sides: [Geodesic<'a>; 3],
    /// The number of hops that the two sides share at each corner.
    tails: [u32; 3],
}

impl<'a> Triangle<'a> {
    pub(super) fn new(room: Room<'a>, [a, b, c]: [Station; 3]) -> Result<Self> {
        let sides = [
            room.geodesic(a, b)?,
            room.geodesic(b, c)?,
            room.geodesic(c, a)?,
        ];
        let tails = [0, 1, 2].map(|corner| {
            let (leaving, arriving) = (&sides[corner], &sides[(corner + 2) % 3]);
            let backwards = |hop: u32| arriving.point(arriving.hops() - hop);
            shared_hops(
                leaving.hops().min(arriving.hops()),
                |hop| leaving.point(hop),
                backwards,
            )
        });
        Ok(Triangle { sides, tails })
    }

    /// The indices at which a side's chain starts and ends.
    pub(super) fn chain(&self, side: usize) -> [u32; 2] {
        [
            self.tails[side],
            self.sides[side].hops() - self.tails[(side + 1) % 3],
        ]
    }

    /// The hops of the sides that do not bound the inside.
    pub(super) fn bare_hops(&self) -> impl Iterator<Item = [Point; 2]> {
        let is_flat = self.orientation() == 0;
        self.sides
            .iter()
            .zip(self.tails)
            .flat_map(move |(side, tail)| {
                (0..if is_flat { side.hops() } else { tail })
                    .map(|hop| [side.point(hop), side.point(hop + 1)])
            })
    }

    /// 1 if the corners run counter-clockwise, -1 if clockwise, and 0 if nothing is inside.
    fn orientation(&self) -> Sign {
        if (0..3)
            .map(|side| self.chain(side))
            .any(|[start, end]| start >= end)
        {
            return 0;
        }
        let [a, b, c] = [0, 1, 2].map(|side| self.sides[side].point(self.tails[side]));
        orient(a, b, c)
    }

    pub(super) fn deltoid(&self) -> Result<Option<Deltoid>> {
        let chain = |side: usize| {
            let [start, end] = self.chain(side);
            collected((start..=end).map(|index| self.sides[side].point(index)))
        };
        Ok(match self.orientation() {
            0 => None,
            1 => Some(Deltoid([chain(0)?, chain(1)?, chain(2)?])),
            _ => {
                let mut chains = [chain(2)?, chain(1)?, chain(0)?];
                chains.iter_mut().for_each(|chain| chain.reverse());
                Some(Deltoid(chains))
            }
        })
    }
}

/// Counter-clockwise. Each chain starts where the one before it ends.
pub(super) struct Deltoid(pub(super) [Vec<Point>; 3]);

impl Deltoid {
    pub(super) fn cusps(&self) -> [Point; 3] {
        self.0.each_ref().map(|chain| chain[0])
    }

    /// Cuts it in two, from the middle of its longest chain towards the opposite cusp. `None` for a
    /// plain triangle.
    pub(super) fn halves(&self) -> Result<Option<[Deltoid; 2]>> {
        let longest = (0..3).max_by_key(|&side| self.0[side].len()).unwrap_or(0);
        let [base, up, down] = [0, 1, 2].map(|steps| &self.0[(longest + steps) % 3][..]);
        if base.len() == 2 {
            return Ok(None);
        }
        let middle = base.len() / 2;
        let (from, before, after) = (base[middle], &base[..=middle], &base[middle..]);
        // The geodesic to the cusp may end along one of the other chains.
        let faces = |edge: &[Point]| orient(edge[0], edge[1], from) > 0;
        let joins_up = up.windows(2).take_while(|edge| faces(edge)).count();
        let joins_down = down.windows(2).take_while(|edge| !faces(edge)).count();
        let to = if joins_down > 0 {
            down[joins_down]
        } else {
            up[joins_up]
        };

        let chain = |parts: &[&[Point]]| collected(parts.iter().copied().flatten().copied());
        let first = [
            chain(&[before])?,
            chain(&[
                &[from],
                match joins_down {
                    0 => &up[joins_up..],
                    _ => std::slice::from_ref(&to),
                },
            ])?,
            chain(&[&down[joins_down..]])?,
        ];
        let second = [
            chain(&[after])?,
            chain(&[&up[..=joins_up]])?,
            chain(&[
                match joins_down {
                    0 => std::slice::from_ref(&to),
                    _ => &down[..=joins_down],
                },
                &[from],
            ])?,
        ];
        Ok(Some([Deltoid(first), Deltoid(second)]))
    }
}

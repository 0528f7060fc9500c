//! Convex rings of sites, and their tangents.

use super::band::{Band, Link};
use super::space::{Eye, Space, Turn, Way};
use crate::error::Result;
use crate::geom::Point;

/// The corners of a hull, counter-clockwise. None is on the geodesic between two others.
#[derive(Clone, Debug)]
pub(super) struct Ring {
    pub(super) band: Band,
    /// From the last site to the first.
    pub(super) closing: Link,
}

/// The first number below `count` that fails a test which all earlier ones pass, or `count`. With
/// `is_near`, it takes O(log) of that number rather than of `count`.
pub(super) fn search(
    count: u32,
    is_near: bool,
    mut test: impl FnMut(u32) -> Result<bool>,
) -> Result<u32> {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low + (high - low) / 2;
        let probe = if is_near && high == count {
            middle.min(2 * low)
        } else {
            middle
        };
        if test(probe)? {
            low = probe + 1;
        } else {
            high = probe;
        }
    }
    Ok(low)
}

impl Ring {
    pub(super) fn closed(space: Space, band: Band) -> Result<Ring> {
        let closing = space.link(band.last(), band.first())?;
        Ok(Ring { band, closing })
    }

    pub(super) fn len(&self) -> u32 {
        self.band.len()
    }

    /// The index so many steps counter-clockwise from another.
    pub(super) fn step(&self, index: u32, steps: i64) -> u32 {
        (i64::from(index) + steps).rem_euclid(self.len().into()) as u32
    }

    /// The number of links counter-clockwise from one index to another.
    pub(super) fn span(&self, from: u32, to: u32) -> u32 {
        self.step(to, -i64::from(from))
    }

    pub(super) fn site(&self, index: u32) -> Point {
        self.band.site(index)
    }

    /// The sites counter-clockwise from one index to another, with both.
    pub(super) fn arc(&self, first: u32, last: u32) -> Band {
        if first <= last {
            return self.band.slice(first, last + 1);
        }
        (self.band.slice(first, self.len())).join(self.closing, self.band.slice(0, last + 1))
    }

    /// The site that lies farthest to one side, as an eye sees it; of several in line, the most
    /// distant. The search starts from `near`, if given. An eye in the open must not be strictly inside.
    fn extreme(&self, eye: &Eye, side: Turn, near: Option<u32>) -> Result<u32> {
        let start = near.unwrap_or(0);
        let way = |steps: i64| eye.way(self.site(self.step(start, steps)));
        let beats = |a: &Way, b: &Way| [side, Turn::Beyond].contains(&eye.turn(b, a));
        let first = way(0)?;
        // From one tangent, the other is usually nearer along the side that faces the eye.
        let facing = if side == Turn::Left { -1 } else { 1 };
        for sense in [facing, -facing] {
            if beats(&way(sense)?, &first) {
                let rises = search(self.len() - 2, near.is_some(), |steps| {
                    let steps = i64::from(steps) + 1;
                    let here = way(sense * steps)?;
                    Ok(beats(&here, &first) && beats(&way(sense * (steps + 1))?, &here))
                })?;
                return Ok(self.step(start, sense * (i64::from(rises) + 1)));
            }
        }
        Ok(start)
    }

    /// The right and the left tangent, from an eye that is outside or on a wall.
    pub(super) fn extremes(&self, eye: &Eye, near: Option<u32>) -> Result<[u32; 2]> {
        let right = self.extreme(eye, Turn::Right, near)?;
        Ok([right, self.extreme(eye, Turn::Left, Some(right))?])
    }

    /// Whether the hull holds an eye, given what the search for the right tangent has found.
    pub(super) fn surrounds(&self, eye: &Eye, right: u32) -> Result<bool> {
        let tangent = eye.way(self.site(right))?;
        for steps in [-1, 1] {
            let other = eye.way(self.site(self.step(right, steps)))?;
            if other.site == eye.point
                || eye.is_between(&tangent, &other)
                || matches!(eye.turn(&tangent, &other), Turn::Right | Turn::Beyond)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether an eye is in the hull or on it. O(log h) geodesics.
    pub(super) fn holds(&self, eye: &Eye) -> Result<bool> {
        self.surrounds(eye, self.extreme(eye, Turn::Right, None)?)
    }

    /// The right and the left tangent from an eye, unless the hull holds it.
    pub(super) fn tangents(&self, eye: &Eye, near: Option<u32>) -> Result<Option<[u32; 2]>> {
        let right = self.extreme(eye, Turn::Right, near)?;
        Ok(match self.surrounds(eye, right)? {
            true => None,
            false => Some([right, self.extreme(eye, Turn::Left, Some(right))?]),
        })
    }

    /// The index of the site at an eye, if it is a corner.
    pub(super) fn position(&self, eye: &Eye) -> Result<Option<u32>> {
        let index = self.step(self.extreme(eye, Turn::Right, None)?, -1);
        Ok((self.site(index) == eye.point).then_some(index))
    }

    /// The arcs on the two sides of a geodesic from an eye whose `extremes` are given. `side` says
    /// which a site is on; at most two are on neither.
    pub(super) fn parted(
        &self,
        extremes: [u32; 2],
        side: impl Fn(Point) -> Result<Option<usize>>,
    ) -> Result<[Option<Band>; 2]> {
        let side_at = |index: u32| side(self.site(index));
        // Of two sites in line with the eye, the extremes have only the more distant.
        let seeds = [0, -1, 1]
            .into_iter()
            .flat_map(|steps| extremes.map(|it| self.step(it, steps)));
        let (mut member, mut stranger) = (None, None);
        for seed in seeds {
            match (side_at(seed)?, member) {
                (Some(its), None) => member = Some((seed, its)),
                (its, Some((_, ours))) if its == Some(ours) => {}
                _ => stranger = Some(seed),
            }
            if member.is_some() && stranger.is_some() {
                break;
            }
        }
        let mut arcs = [None, None];
        let Some((member, ours)) = member else {
            return Ok(arcs);
        };
        let Some(stranger) = stranger else {
            arcs[ours] = Some(self.band.clone());
            return Ok(arcs);
        };
        let reach = |sense: i64, span: u32| -> Result<u32> {
            let at = |steps: u32| self.step(member, sense * i64::from(steps));
            search(span - 1, false, |steps| {
                Ok(side_at(at(steps + 1))? == Some(ours))
            })
            .map(at)
        };
        let (first, last) = (
            reach(-1, self.span(stranger, member))?,
            reach(1, self.span(member, stranger))?,
        );
        arcs[ours] = Some(self.arc(first, last));

        let others = self.len() - 1 - self.span(first, last);
        let next_other = |end: u32, sense: i64| -> Result<Option<u32>> {
            for index in (1..=others).map(|steps| self.step(end, sense * i64::from(steps))) {
                if side_at(index)?.is_some() {
                    return Ok(Some(index));
                }
            }
            Ok(None)
        };
        let ends = next_other(last, 1)?.zip(next_other(first, -1)?);
        arcs[1 - ours] = ends.map(|(first, last)| self.arc(first, last));
        Ok(arcs)
    }

    /// The hull with one more site, which may be anywhere. It is found sooner if it `follows` the one
    /// added before it, as sites do in a sweep.
    pub(super) fn with_site(
        ring: Option<Ring>,
        space: Space,
        site: Point,
        follows: bool,
    ) -> Result<Ring> {
        let alone = || Band::straight(&[site]);
        let Some(ring) = ring else {
            return Ring::closed(space, alone());
        };
        match ring.tangents(&space.eye(site), follows.then_some(0))? {
            Some([right, left]) => Ring::of_two(space, ring.arc(right, left), alone()),
            None => Ok(ring),
        }
    }

    fn of_two(space: Space, first: Band, second: Band) -> Result<Ring> {
        let link = space.link(first.last(), second.first())?;
        Ring::closed(space, first.join(link, second))
    }

    /// The hull of two that lie on either side of a geodesic. O(log² h) geodesics, and fewer if
    /// they are known to `face` each other with their closing links.
    pub(super) fn merged(
        space: Space,
        rings: [Option<Ring>; 2],
        face: bool,
    ) -> Result<Option<Ring>> {
        let (a, b) = match rings {
            [Some(a), Some(b)] => (a, b),
            [a, b] => return Ok(a.or(b)),
        };
        // What one site of `b` hides of `a` is gone. All of `b` may hide more at either end.
        let [right, left] = a.extremes(&space.eye(b.site(0)), face.then_some(0))?;
        let bridge = |end: u32, inwards: i64, side: Turn| {
            let mut near = face.then_some(0);
            let mut tangent = |steps: u32| -> Result<_> {
                let from = a.step(end, inwards * i64::from(steps));
                let eye = space.eye(a.site(from));
                let to = *near.insert(b.extreme(&eye, side, near)?);
                Ok((eye, from, to))
            };
            let hidden = search(a.span(right, left), true, |steps| {
                let (eye, from, to) = tangent(steps + 1)?;
                let onward = eye.way(a.site(a.step(from, -inwards)))?;
                Ok(eye.turn(&eye.way(b.site(to))?, &onward) != side)
            })?;
            tangent(hidden).map(|(_, from, to)| (from, to))
        };
        let (a_last, b_first) = bridge(left, -1, Turn::Right)?;
        let (a_first, b_last) = bridge(right, 1, Turn::Left)?;
        Ring::of_two(space, a.arc(a_first, a_last), b.arc(b_first, b_last)).map(Some)
    }
}

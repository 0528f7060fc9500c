//! Turns what the wedges end on into a ring of points. Only here is anything rounded.
//!
//! The ring is simple because it never turns back, as the eye sees it. A rounded point is moved
//! sideways until it is within its own wedge, and left out if that is thinner than rounding.
//! Then it can only touch itself by running out and back along one line, and such spikes are cut off.

use std::f64::consts::TAU;

use super::view::View;
use super::wedge::{Wedge, side_of};
use crate::error::{Error, Result};
use crate::geom::{Bounds, Point, Ray, Sign, cell_size, cross_value, orient, storable};
use crate::topology::Topology;
use crate::tree::push;

/// A part of the range's circle, between two directions.
struct Arc {
    ends: [Point; 2],
    angle: f64,
    /// From the right side of its first wedge to the left side of its last.
    span: Wedge,
}

/// What a point of the ring begins or ends.
#[derive(Clone, Copy, PartialEq)]
enum Stretch {
    Wall(u32),
    Arc,
}

/// The first point that `fits` of those that `place` gives for no step, and then for longer ones up to `limit`.
#[inline]
fn nudged(
    point: Point,
    limit: f64,
    place: impl Fn(f64) -> Point,
    fits: impl Fn(Point) -> bool,
) -> Option<Point> {
    let (mut moved, mut step) = (storable(point), cell_size(point) / 2.0);
    while !fits(moved) {
        if step > limit {
            return None;
        }
        moved = storable(place(step));
        step *= 2.0;
    }
    Some(moved)
}

/// Whether a ring would run to `tip` and back along one line.
#[inline]
fn is_spike(from: Point, tip: Point, to: Point) -> bool {
    from.precedes(tip) != tip.precedes(to) && orient(from, tip, to) == 0
}

pub(super) struct Outline<'a> {
    topology: &'a Topology,
    view: &'a View,
    eye: Point,
    ring: &'a mut Vec<Point>,
    /// What is not yet written, as the next wedge may go on with it. The arc comes first.
    arc: Option<Arc>,
    wall: Option<(u32, Wedge)>,
    /// What the first point begins and what the last one ends, if they do nothing else.
    seam: [Option<Stretch>; 2],
}

impl<'a> Outline<'a> {
    pub(super) fn new(topology: &'a Topology, view: &'a View, ring: &'a mut Vec<Point>) -> Self {
        Outline {
            topology,
            view,
            eye: view.limits[0].origin,
            ring,
            arc: None,
            wall: None,
            seam: [None; 2],
        }
    }

    #[inline(always)]
    pub(super) fn range(&self) -> f64 {
        self.view.range
    }

    #[inline(always)]
    pub(super) fn has_range(&self) -> bool {
        self.view.range < f64::INFINITY
    }

    /// The next wedge ends on this half-edge.
    #[inline]
    pub(super) fn add_wall(&mut self, half: u32, wedge: &Wedge) -> Result<()> {
        match &mut self.wall {
            Some((same, so_far)) if *same == half => so_far.left = wedge.left,
            _ => {
                self.write_wall()?;
                self.wall = Some((half, *wedge));
            }
        }
        Ok(())
    }

    /// The next wedge has no wall in range.
    pub(super) fn add_opening(&mut self, wedge: &Wedge) -> Result<()> {
        if !self.has_range() {
            return Err(Error::UnboundedView { eye: self.eye });
        }
        self.write_wall()?;
        self.extend_arc(wedge, [None; 2]);
        Ok(())
    }

    /// The next directions are not in view.
    pub(super) fn add_eye(&mut self) -> Result<()> {
        self.write_wall()?;
        self.write_arc()?;
        self.append(self.eye, [None; 2])
    }

    pub(super) fn close(mut self) -> Result<()> {
        self.write_wall()?;
        self.write_arc()?;
        let ring = self.ring;
        if ring.len() > 2 && self.seam[0].is_some() && self.seam[0] == self.seam[1] {
            // The ring began in the middle of a wall or an arc.
            ring.pop();
            if self.seam[0] != Some(Stretch::Arc) {
                ring.remove(0);
            }
        }
        let mut first = 0;
        loop {
            match ring[first..] {
                [a, .., z] if a == z => _ = ring.pop(),
                [a, .., y, z] if is_spike(y, z, a) => _ = ring.pop(),
                [a, b, .., z] if is_spike(z, a, b) => first += 1,
                [_, _, _, ..] => break,
                _ => break first = ring.len(),
            }
        }
        ring.drain(..first);
        Ok(())
    }

    /// Writes a point, if there is one, unless rounding has put it before the last.
    #[inline]
    fn write(&mut self, point: Option<Point>, roles: [Option<Stretch>; 2]) -> Result<()> {
        let (eye, last) = (self.eye, self.ring.last());
        let turns_back = |point: Point, last: Point| {
            point.minus(eye).dot(last.minus(eye)) > 0.0 && orient(eye, last, point) < 0
        };
        match point {
            Some(point) if point != eye && !last.is_some_and(|&it| turns_back(point, it)) => {
                self.append(point, roles)
            }
            _ => Ok(()),
        }
    }

    /// `roles` are what the point begins and what it ends.
    #[inline]
    fn append(&mut self, point: Point, [begins, ends]: [Option<Stretch>; 2]) -> Result<()> {
        while let [.., before, last] = self.ring[..]
            && last != point
            && is_spike(before, last, point)
        {
            self.ring.pop();
        }
        let is_new = self.ring.last() != Some(&point);
        if is_new {
            push(self.ring, point)?;
        }
        self.seam[1] = ends.filter(|_| is_new);
        if self.ring.len() == 1 {
            self.seam[0] = begins.filter(|_| is_new);
        }
        Ok(())
    }

    fn write_wall(&mut self) -> Result<()> {
        let Some((half, wedge)) = self.wall.take() else {
            return Ok(());
        };
        let [a, b] = self.topology.segment(half);
        let meet = |ray: &Ray, end: Point| match side_of(ray, end) {
            0 => end,
            _ => ray.meet(a, b).0,
        };
        let ends = [meet(&wedge.right, a), meet(&wedge.left, b)];
        let is_inside = |point: Point| {
            point != self.eye
                && side_of(&wedge.right, point) >= 0
                && side_of(&wedge.left, point) <= 0
        };
        let confined = |end: Point, ray: &Ray, inwards: f64| {
            let place = |step: f64| {
                let Point { x, y } = ray.direction().unit();
                let Point { x, y } = end.advanced(inwards * step, Point::new(-y, x));
                let Bounds { low, high } = Bounds::of([a, b]);
                Point::new(x.clamp(low.x, high.x), y.clamp(low.y, high.y))
            };
            let Point { x, y } = b.minus(a);
            nudged(end, x.abs() + y.abs(), place, is_inside)
        };
        let points = [
            confined(ends[0], &wedge.right, 1.0),
            confined(ends[1], &wedge.left, -1.0),
        ];
        if self.has_range() {
            return self.write_clipped(half, &wedge, ends, points);
        }
        let wall = Some(Stretch::Wall(half));
        if let Some(first) = points[0] {
            // The last point is in an earlier wedge.
            self.append(first, [wall, None])?;
        }
        self.write(points[1], [None, wall])
    }

    /// Writes the part of a wall between two of its points that is in range, and arcs for the rest.
    /// `points` are those `ends` as they may be written.
    fn write_clipped(
        &mut self,
        half: u32,
        wedge: &Wedge,
        ends: [Point; 2],
        points: [Option<Point>; 2],
    ) -> Result<()> {
        let wall = Some(Stretch::Wall(half));
        let ([a, b], eye, range) = (self.topology.segment(half), self.eye, self.range());
        let along = b.minus(a).unit();
        let height = cross_value(a, b, a, eye) / a.distance(b);
        // Places on the wall's line count from the eye's foot. The circle is at `-reach` and `reach`.
        let reach = ((range - height).max(0.0) * (range + height)).sqrt();
        let [first, last] = ends.map(|end| end.minus(eye).dot(along));
        if reach == 0.0 || last <= -reach || first >= reach {
            self.extend_arc(wedge, [None; 2]);
            return Ok(());
        }
        let foot = Point::new(height * along.y, -height * along.x);
        let enters_late = first < -reach;
        if enters_late {
            self.extend_arc(wedge, [None, Some(foot.advanced(-reach, along))]);
        }
        self.write_arc()?;
        if !enters_late {
            self.write(points[0], [wall, None])?;
        }
        if last <= reach {
            return self.write(points[1], [None, wall]);
        }
        self.extend_arc(wedge, [Some(foot.advanced(reach, along)), None]);
        Ok(())
    }

    /// Adds the arc across a wedge, or only from or to the direction that is given.
    fn extend_arc(&mut self, wedge: &Wedge, [from, to]: [Option<Point>; 2]) {
        let from = from.unwrap_or(wedge.right.direction());
        let to = to.unwrap_or(wedge.left.direction());
        let arc = self.arc.get_or_insert(Arc {
            ends: [from, to],
            angle: 0.0,
            span: *wedge,
        });
        arc.angle += (from.x * to.y - from.y * to.x).abs().atan2(from.dot(to));
        (arc.ends[1], arc.span.left) = (to, wedge.left);
    }

    fn write_arc(&mut self) -> Result<()> {
        let Some(Arc { ends, angle, span }) = self.arc.take() else {
            return Ok(());
        };
        let (eye, range, [first, last]) = (self.eye, self.range(), ends.map(Point::unit));
        let is_past = |ray: &Ray, side: Sign, point: Point| {
            point.minus(eye).dot(ray.direction()) > 0.0 && side_of(ray, point) == side
        };
        // The point so far along the arc. It can only stray past an end that it is near.
        let at = |turned: Point, passed: f64| {
            let fits = |point: Point| {
                !((passed < 1.0 && is_past(&span.right, -1, point))
                    || (angle - passed < 1.0 && is_past(&span.left, 1, point)))
            };
            let point = eye.advanced(range, turned);
            let place = |step: f64| {
                let is_early = passed < 1.0 && is_past(&span.right, -1, storable(point));
                let step = if is_early { step } else { -step };
                point.advanced(step, Point::new(-turned.y, turned.x))
            };
            nudged(point, range, place, fits)
        };
        let chords = (angle / TAU * self.view.chords as f64).round().max(1.0);
        for chord in 0..chords as u32 {
            let passed = angle * f64::from(chord) / chords;
            let (sin, cos) = passed.sin_cos();
            let turned = Point::new(first.x * cos - first.y * sin, first.x * sin + first.y * cos);
            let begins = (chord == 0).then_some(Stretch::Arc);
            self.write(at(turned, passed), [begins, None])?;
        }
        self.write(at(last, angle), [None, Some(Stretch::Arc)])
    }
}

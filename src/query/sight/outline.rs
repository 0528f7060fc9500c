//! Turns what the wedges end on into a ring of points. Only here is anything rounded.

use std::f64::consts::TAU;

use super::view::View;
use super::wedge::{Wedge, side_of};
use crate::error::{Error, Result};
use crate::geom::{Point, Ray, cross_value, flushed};
use crate::topology::Topology;
use crate::tree::push;

/// A part of the range's circle, between two directions.
struct Arc {
    ends: [Point; 2],
    angle: f64,
}

pub(super) struct Outline<'a> {
    topology: &'a Topology,
    view: &'a View,
    eye: Point,
    ring: &'a mut Vec<Point>,
    /// What is not yet written, as the next wedge may go on with it. The arc comes first.
    arc: Option<Arc>,
    wall: Option<(u32, Wedge)>,
    /// The half-edges that the first and the last point were taken from, if from nothing else.
    seam: [Option<u32>; 2],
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
        self.extend_arc(wedge.right.direction(), wedge.left.direction());
        Ok(())
    }

    /// The next directions are not in view.
    pub(super) fn add_eye(&mut self) -> Result<()> {
        self.write_wall()?;
        self.write_arc()?;
        self.write(self.eye, None)
    }

    pub(super) fn close(mut self) -> Result<()> {
        self.write_wall()?;
        self.write_arc()?;
        if self.ring.len() > 1 && self.ring.first() == self.ring.last() {
            self.ring.pop();
            if self.seam[0].is_some() && self.seam[0] == self.seam[1] {
                // The ring began in the middle of a wall.
                self.ring.remove(0);
            }
        }
        Ok(())
    }

    #[inline]
    fn write(&mut self, point: Point, half: Option<u32>) -> Result<()> {
        let point = Point::new(flushed(point.x), flushed(point.y));
        if self.ring.last() != Some(&point) {
            push(self.ring, point)?;
            self.seam[1] = half;
        } else if self.seam[1] != half {
            self.seam[1] = None;
        }
        if self.ring.len() == 1 {
            self.seam[0] = self.seam[1];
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
        if self.has_range() {
            return self.write_clipped(half, &wedge, ends);
        }
        self.write(ends[0], Some(half))?;
        self.write(ends[1], Some(half))
    }

    /// Writes the part of a wall between two of its points that is in range, and arcs for the rest.
    fn write_clipped(&mut self, half: u32, wedge: &Wedge, ends: [Point; 2]) -> Result<()> {
        let ([a, b], eye, range) = (self.topology.segment(half), self.eye, self.range());
        let along = b.minus(a).unit();
        let height = cross_value(a, b, a, eye) / a.distance(b);
        // Places on the wall's line count from the eye's foot. The circle is at `-reach` and `reach`.
        let reach = ((range - height).max(0.0) * (range + height)).sqrt();
        let [first, last] = ends.map(|end| end.minus(eye).dot(along));
        if reach == 0.0 || last <= -reach || first >= reach {
            self.extend_arc(wedge.right.direction(), wedge.left.direction());
            return Ok(());
        }
        let foot = Point::new(height * along.y, -height * along.x);
        let enters_late = first < -reach;
        if enters_late {
            self.extend_arc(wedge.right.direction(), foot.advanced(-reach, along));
        }
        self.write_arc()?;
        if !enters_late {
            self.write(ends[0], Some(half))?;
        }
        if last <= reach {
            return self.write(ends[1], Some(half));
        }
        self.extend_arc(foot.advanced(reach, along), wedge.left.direction());
        Ok(())
    }

    /// The directions are less than a half turn apart.
    fn extend_arc(&mut self, from: Point, to: Point) {
        let arc = self.arc.get_or_insert(Arc {
            ends: [from, to],
            angle: 0.0,
        });
        arc.angle += (from.x * to.y - from.y * to.x).abs().atan2(from.dot(to));
        arc.ends[1] = to;
    }

    fn write_arc(&mut self) -> Result<()> {
        let Some(Arc { ends, angle }) = self.arc.take() else {
            return Ok(());
        };
        let [first, last] = ends.map(Point::unit);
        let chords = (angle / TAU * self.view.chords as f64).round().max(1.0);
        for chord in 0..chords as u32 {
            let (sin, cos) = (angle * f64::from(chord) / chords).sin_cos();
            let turned = Point::new(first.x * cos - first.y * sin, first.x * sin + first.y * cos);
            self.write(self.eye.advanced(self.range(), turned), None)?;
        }
        self.write(self.eye.advanced(self.range(), last), None)
    }
}

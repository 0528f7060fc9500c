//! Sight through the mesh, by triangular expansion.
//!
//! A *window* is the part of a side that an eye sees between two rays. It divides at each vertex
//! inside it. Windows are closed but never without width, so a vertex on one of the rays is seen.
//! Every decision is exact.

use std::hint::select_unpredictable;

use super::ends::Foothold;
use super::mesh::{Entry, Mesh, Side, Vertex};
use crate::error::Result;
use crate::geom::{Point, orient, rounded_cross};
use crate::tree::push;
use crate::work;

/// Whoever looks, and is told what is seen.
pub(super) trait Viewer {
    /// Whether to look into the triangle of a side.
    fn admits(&self, side: Side, entry: Entry) -> bool;
    /// Sight has reached a triangle, of which it covers the points that `sees` accepts.
    fn enters(&mut self, triangle: Side, sees: impl Fn(Point) -> bool) -> Result<()>;
    /// The apex of a side is seen, in its corner. This may be told more than once.
    fn sees_corner(&mut self, side: Side, vertex: Vertex) -> Result<()>;
    /// Whether to follow a beam into its next triangle now.
    fn follows(&mut self, beam: &mut Beam) -> Result<bool>;
}

#[derive(Clone, Copy)]
pub(super) struct Eye {
    pub(super) point: Point,
    /// Where the last leg to it starts.
    pub(super) from: Point,
}

/// A ray passes through a vertex, or for [`Vertex::NONE`] runs straight on from the eye's last leg.
/// The two are less than a half turn apart.
#[derive(Clone, Copy)]
pub(super) struct Window {
    /// The side by which it enters the next triangle. Its origin is on the left.
    pub(super) side: Side,
    pub(super) left: Vertex,
    pub(super) right: Vertex,
}

impl Window {
    pub(super) const NONE: Window = Window {
        side: Side::NONE,
        left: Vertex::NONE,
        right: Vertex::NONE,
    };
}

#[derive(Clone, Copy)]
pub(super) struct Ray {
    vertex: Vertex,
    /// Rounded.
    pub(super) direction: Point,
}

/// A window on its way.
#[derive(Clone, Copy)]
pub(super) struct Beam {
    pub(super) side: Side,
    /// The triangles passed since the viewer last set this to 0.
    pub(super) age: u32,
    pub(super) left: Ray,
    pub(super) right: Ray,
}

impl Beam {
    #[inline(always)]
    pub(super) fn window(&self) -> Window {
        Window {
            side: self.side,
            left: self.left.vertex,
            right: self.right.vertex,
        }
    }
}

pub(super) struct Sight<'a, V> {
    pub(super) mesh: &'a Mesh,
    pub(super) eye: Eye,
    /// The parts of the window under way that wait their turn.
    pub(super) waiting: &'a mut Vec<Beam>,
    pub(super) viewer: V,
}

impl Eye {
    pub(super) fn at(point: Point) -> Eye {
        Eye { point, from: point }
    }

    #[inline(always)]
    fn ray(self, mesh: &Mesh, vertex: Vertex) -> Ray {
        let direction = match vertex {
            Vertex::NONE => self.point.minus(self.from),
            _ => mesh.point(vertex).minus(self.point),
        };
        Ray { vertex, direction }
    }

    /// Whether a point is on or between the left and the right ray of a window.
    #[inline(always)]
    pub(super) fn sees(self, mesh: &Mesh, [left, right]: [Vertex; 2], point: Point) -> bool {
        (self.side_of(mesh, self.ray(mesh, left), point) <= 0.0)
            & (self.side_of(mesh, self.ray(mesh, right), point) >= 0.0)
    }

    /// Positive if a point is left of a ray, negative if right of it, and 0 if on its line.
    #[inline(always)]
    fn side_of(self, mesh: &Mesh, ray: Ray, point: Point) -> f64 {
        let (area, error) = rounded_cross(ray.direction, point.minus(self.point));
        if area.abs() >= error {
            return area;
        }
        f64::from(match ray.vertex {
            Vertex::NONE => orient(self.from, self.point, point),
            vertex => orient(self.point, mesh.point(vertex), point),
        })
    }
}

impl<V: Viewer> Sight<'_, V> {
    #[inline(always)]
    fn may_enter(&self, side: Side) -> bool {
        let entry = self.mesh[side];
        !entry.is_wall() && self.viewer.admits(side, entry)
    }

    /// Looks all round within the triangle of a foothold, which is where the eye is, and beyond.
    pub(super) fn look_from(
        &mut self,
        Foothold {
            point, triangle, ..
        }: Foothold,
    ) -> Result<()> {
        let mesh = self.mesh;
        self.viewer.enters(triangle, |_| true)?;
        for side in mesh.triangle(triangle) {
            self.notice(side)?;
            let [right, left] = mesh.ends(side);
            let side = side.twin();
            if self.may_enter(side) && orient(point, mesh.point(right), mesh.point(left)) > 0 {
                self.look_through(Window { side, left, right })?;
            }
        }
        Ok(())
    }

    /// Looks all round the corner that the eye is at.
    pub(super) fn look_round(&mut self, corner: Vertex) -> Result<()> {
        let mesh = self.mesh;
        (mesh.corner_fan(corner)).try_for_each(|spoke| self.look_along(spoke, [true; 2]))
    }

    /// Looks into the shadow of the corner that the eye is at: between the line of its last leg and
    /// the wall that it turns towards.
    #[inline(always)]
    pub(super) fn look_into_shadow(&mut self, corner: Vertex, turns_left: bool) -> Result<()> {
        let (mesh, Eye { point, from }) = (self.mesh, self.eye);
        let side_of = |vertex: Vertex| orient(point, mesh.point(vertex), from);
        let (mut right, mut is_in_shadow) = (side_of(mesh[corner].flanks[0]), !turns_left);
        for spoke in mesh.corner_fan(corner) {
            let left = side_of(mesh[spoke].apex());
            // The fan runs counter-clockwise, and passes the line ahead once.
            let starts_here = !is_in_shadow && right <= 0 && left > 0;
            let ends_here = !turns_left && left >= 0;
            is_in_shadow |= starts_here;
            if is_in_shadow {
                self.look_along(
                    spoke,
                    [!(ends_here && left > 0), !(starts_here && right < 0)],
                )?;
            }
            if ends_here {
                break;
            }
            right = left;
        }
        Ok(())
    }

    /// Looks through the triangle on the left of a side that leaves the eye: out to its left and its
    /// right edge if `reaches` says so, and otherwise only to the line of the last leg.
    #[inline(always)]
    fn look_along(&mut self, spoke: Side, reaches: [bool; 2]) -> Result<()> {
        let (entry, mut rays) = (self.mesh[spoke], [Vertex::NONE; 2]);
        if !self.viewer.admits(spoke, entry) {
            return Ok(());
        }
        self.viewer.enters(spoke, |_| true)?;
        for (hand, opposite) in [spoke, entry.previous].into_iter().enumerate() {
            if reaches[hand] {
                rays[hand] = self.mesh[opposite].apex();
                self.notice(opposite)?;
            }
        }
        let (side, [left, right]) = (entry.next.twin(), rays);
        match self.may_enter(side) {
            true => self.look_through(Window { side, left, right }),
            false => Ok(()),
        }
    }

    #[inline(always)]
    fn notice(&mut self, side: Side) -> Result<()> {
        let entry = self.mesh[side];
        match entry.apex_is_corner() {
            true => self.viewer.sees_corner(side, entry.apex()),
            false => Ok(()),
        }
    }

    /// Takes a window on until each of its parts has ended or been declined.
    pub(super) fn look_through(&mut self, window: Window) -> Result<()> {
        self.waiting.clear();
        let mut beam = Beam {
            side: window.side,
            age: 0,
            left: self.eye.ray(self.mesh, window.left),
            right: self.eye.ray(self.mesh, window.right),
        };
        loop {
            if !(self.viewer.follows(&mut beam)? && self.pass(&mut beam)?) {
                let Some(next) = self.waiting.pop() else {
                    return Ok(());
                };
                beam = next;
            }
        }
    }

    /// Takes a beam through one triangle. Returns whether any of it goes on, apart from a right part
    /// that is left waiting.
    #[inline(always)]
    fn pass(&mut self, beam: &mut Beam) -> Result<bool> {
        work::tick();
        beam.age += 1;
        let (
            mesh,
            eye,
            Beam {
                side, left, right, ..
            },
        ) = (self.mesh, self.eye, *beam);
        self.viewer.enters(side, move |point| {
            eye.side_of(mesh, left, point) <= 0.0 && eye.side_of(mesh, right, point) >= 0.0
        })?;
        let entry = mesh[side];
        let (vertex, point) = (entry.apex(), mesh.point(entry.apex()));
        let (to_left, to_right) = (entry.previous.twin(), entry.next.twin());
        let past_left = eye.side_of(mesh, left, point);
        let past_right = -eye.side_of(mesh, right, point);
        if (past_left > 0.0) | (past_right > 0.0) {
            beam.side = select_unpredictable(past_left >= 0.0, to_right, to_left);
            return Ok(self.may_enter(beam.side));
        }
        self.notice(side)?;
        let direction = point.minus(eye.point);
        let divide = Ray { vertex, direction };
        let goes_left = past_left < 0.0 && self.may_enter(to_left);
        if past_right < 0.0 && self.may_enter(to_right) {
            let right_part = Beam {
                side: to_right,
                left: divide,
                ..*beam
            };
            if !goes_left {
                *beam = right_part;
                return Ok(true);
            }
            push(self.waiting, right_part)?;
        }
        (beam.side, beam.right) = (to_left, divide);
        Ok(goes_left)
    }
}

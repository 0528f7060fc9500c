//! Where a route may begin or end.

use std::ops::Range;

use super::Traveller;
use super::disc::{Flood, Track};
use super::mesh::{Mesh, Side, Site};
use super::opening::larger;
use super::terrain::Terrain;
use crate::error::Result;
use crate::geom::{Gap, Point, flushed};
use crate::query::sight::{Opaque, nearest_wall};
use crate::tree::{NONE, push};

/// A point, in one of the triangles that it is in or on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Foothold {
    pub(super) point: Point,
    pub(super) triangle: Side,
    /// A face of the map that the point and the triangle share.
    pub(super) face: u32,
}

/// The *rounding distance* near some points: 64 units in the last place of their largest coordinate.
/// It covers the error of a point that a caller interpolates between them.
#[inline]
pub(super) fn rounding<const N: usize>(points: [Point; N]) -> f64 {
    let largest = |most: f64, point: Point| larger(most, larger(point.x.abs(), point.y.abs()));
    64.0 * f64::EPSILON * points.into_iter().fold(0.0, largest)
}

/// A computed point as a valid one, unless it is out of range.
pub(super) fn valid(Point { x, y }: Point) -> Option<Point> {
    let point = Point::new(flushed(x), flushed(y));
    point.is_in_range().then_some(point)
}

/// The points that an end stands for: itself and, if it is within rounding of a wall and so may have
/// been meant to be on it, a point just across the wall and an end of the wall that is as near.
pub(super) fn stand_ins(terrain: Terrain, point: Point) -> Result<[Option<Point>; 3]> {
    let mut found = [Some(point), None, None];
    let Some((_, gap)) = nearest_wall(terrain.map, Opaque::All, point)? else {
        return Ok(found);
    };
    let [a, b] = gap.ends;
    let reach = rounding([point, a, b]);
    if gap.length <= reach {
        if a != b && gap.length > 0.0 {
            found[1] = valid(point.advanced(gap.length + reach / 16.0, gap.onward()));
        }
        found[2] = [a, b]
            .into_iter()
            .find(|&end| end != point && end.distance(point) <= reach);
    }
    Ok(found)
}

/// Whether no side of a point's triangle is anywhere near to being within rounding of it.
fn is_clear_of_walls(mesh: &Mesh, site: Site, point: Point) -> bool {
    // A wall that is hidden behind a side may be far longer than that, and round more coarsely.
    const AMPLE: f64 = 65536.0;
    mesh.triangle(site.side()).into_iter().all(|side| {
        let [from, to] = mesh.ends(side);
        let near = if from.is_of_frame() { to } else { from };
        let far = if to.is_of_frame() { from } else { to };
        let reach = AMPLE * rounding([point, mesh.point(near), mesh.point(far)]);
        let along = mesh.point(to).minus(mesh.point(from));
        let offset = point.minus(mesh.point(near));
        let area = along.x * offset.y - along.y * offset.x;
        near.is_of_frame()
            || area > reach * (along.x.abs() + along.y.abs())
            || Gap::between(point, mesh.segment(side)).length > reach
    })
}

/// Visits the triangles at a site, each with whether the last wall passed is its own side. Their order
/// depends on no number of the mesh, since it decides ties.
pub(super) fn each_foothold(
    mesh: &Mesh,
    site: Site,
    mut visit: impl FnMut(Side, bool) -> Result<()>,
) -> Result<()> {
    let key = |side: &Side| mesh.point(mesh.target(*side)).key();
    if let Site::Inside(side) = site {
        return visit(
            mesh.triangle(side)
                .into_iter()
                .min_by_key(key)
                .unwrap_or(side),
            false,
        );
    }
    let first = mesh
        .triangles_at(site)
        .min_by_key(|side| (!mesh[*side].is_wall(), key(side)));
    let mut triangles = mesh.triangles_at(site.by(first.unwrap_or(site.side())));
    triangles.try_for_each(|side| visit(side, mesh[side].is_wall()))
}

pub(super) fn is_off_walls(mesh: &Mesh, site: Site) -> bool {
    match site {
        Site::Inside(_) => true,
        Site::On(side) => !mesh[side].is_wall(),
        Site::At(_) => false,
    }
}

/// The footholds of some ends, one end after another.
#[derive(Default)]
pub(super) struct Ends {
    pub(super) footholds: Vec<Foothold>,
    /// Each end's point, and where its footholds stop.
    ends: Vec<(Point, usize)>,
}

impl Ends {
    pub(super) fn clear(&mut self) {
        self.footholds.clear();
        self.ends.clear();
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn point(&self, end: usize) -> Point {
        self.ends[end].0
    }

    /// None if the end is not free.
    pub(super) fn of(&self, end: usize) -> &[Foothold] {
        self.of_all(end..end + 1)
    }

    pub(super) fn of_all(&self, ends: Range<usize>) -> &[Foothold] {
        let before = |end: usize| end.checked_sub(1).map_or(0, |it| self.ends[it].1);
        &self.footholds[before(ends.start)..before(ends.end)]
    }

    pub(super) fn remove_last(&mut self) {
        self.ends.pop();
        self.footholds
            .truncate(self.ends.last().map_or(0, |last| last.1));
    }

    /// Adds an end, and returns whether it is free.
    pub(super) fn add(
        &mut self,
        (traveller, mesh): (&Traveller, &Mesh),
        flood: &mut Flood,
        point: Point,
    ) -> Result<bool> {
        let (first, site) = (self.footholds.len(), mesh.locate(point));
        self.add_footholds((traveller, mesh), flood, (point, site))?;
        if traveller.forgives && !is_clear_of_walls(mesh, site, point) {
            for other in stand_ins(traveller.terrain, point)?
                .into_iter()
                .skip(1)
                .flatten()
            {
                self.add_footholds((traveller, mesh), flood, (other, mesh.locate(other)))?;
            }
        }
        push(&mut self.ends, (point, self.footholds.len()))?;
        Ok(self.footholds.len() > first)
    }

    fn add_footholds(
        &mut self,
        (
            &Traveller {
                terrain, radius, ..
            },
            mesh,
        ): (&Traveller, &Mesh),
        flood: &mut Flood,
        (point, site): (Point, Site),
    ) -> Result<()> {
        if radius > 0.0
            && !flood.is_clear((mesh, mesh.triangles_at(site)), &Track::at(point), radius)?
        {
            return Ok(());
        }
        let mut face = NONE;
        each_foothold(mesh, site, |triangle, is_past_wall| {
            if is_past_wall {
                face = terrain.face_beside(mesh, triangle);
            } else if face == NONE {
                face = terrain.face_at(point);
            }
            match terrain.admits(face) {
                true => push(
                    &mut self.footholds,
                    Foothold {
                        point,
                        triangle,
                        face,
                    },
                ),
                false => Ok(()),
            }
        })
    }
}

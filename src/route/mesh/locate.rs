//! Finds a point in the mesh, by a walk from a triangle near it.

use super::{Mesh, Side, Vertex};
use crate::error::Result;
use crate::geom::{Bounds, Point, orient};
use crate::tree::{collected, filled};
use crate::work;

/// Where a point is in the mesh.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::route) enum Site {
    /// Inside the triangle of this side.
    Inside(Side),
    /// On this side, between its ends.
    On(Side),
    /// At the origin of this side.
    At(Side),
}

impl Site {
    pub(in crate::route) fn side(self) -> Side {
        let (Site::Inside(side) | Site::On(side) | Site::At(side)) = self;
        side
    }

    /// The same site, by another of [`Mesh::triangles_at`] or another side of its triangle.
    pub(in crate::route) fn by(self, side: Side) -> Site {
        match self {
            Site::Inside(_) => Site::Inside(side),
            Site::On(_) => Site::On(side),
            Site::At(_) => Site::At(side),
        }
    }
}

/// A triangle for each cell of a uniform grid. Edits leave them as they are: any will do.
#[derive(Debug, Default)]
pub(super) struct Hints {
    low: Point,
    scale: Point,
    /// Cells along each axis.
    width: usize,
    cells: Vec<Side>,
    /// The mesh's sides when the grid was laid.
    pub(super) sides: usize,
}

impl Hints {
    pub(super) fn new(mesh: &Mesh) -> Result<Hints> {
        let in_use = || mesh.nodes.iter().filter(|node| node.walls > 0);
        let Bounds { low, high } = Bounds::of(in_use().map(|node| node.point));
        let (width, size) = (in_use().count().isqrt() + 1, high.minus(low));
        let mut hints = Hints {
            low,
            scale: Point::new(width as f64 / size.x, width as f64 / size.y),
            width,
            cells: filled(width * width, Side::NONE)?,
            sides: mesh.side_count(),
        };
        for node in in_use() {
            let cell = hints.cell(node.point);
            hints.cells[cell] = node.leaving;
        }
        let mut last = mesh.any_side();
        for cell in 0..hints.cells.len() {
            work::checkpoint()?;
            // Row by row, there and back, so that each walk is short.
            let (row, step) = (cell / width, cell % width);
            let column = if row % 2 == 0 { step } else { width - 1 - step };
            let hint = &mut hints.cells[row * width + column];
            let centre = Point::new(
                low.x + (column as f64 + 0.5) / hints.scale.x,
                low.y + (row as f64 + 0.5) / hints.scale.y,
            );
            if *hint == Side::NONE && centre.is_in_range() {
                *hint = mesh
                    .walk(last, centre, HINT_STEPS)
                    .map_or_else(|side| side, Site::side);
            }
            last = if *hint == Side::NONE { last } else { *hint };
        }
        Ok(hints)
    }

    pub(super) fn try_clone(&self) -> Result<Hints> {
        let cells = collected(self.cells.iter().copied())?;
        Ok(Hints { cells, ..*self })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
    }

    #[inline]
    fn cell(&self, point: Point) -> usize {
        let offset = point.minus(self.low);
        let index = |at: f64| (at as usize).min(self.width - 1);
        index(offset.y * self.scale.y) * self.width + index(offset.x * self.scale.x)
    }
}

/// The walk to the centre of an empty cell ends after so many triangles, wherever it is.
const HINT_STEPS: usize = 32;

impl Mesh {
    /// A side inside the frame.
    fn any_side(&self) -> Side {
        let is_inner = |&side: &Side| !self[side].is_wall() || self.target(side) == Vertex(1);
        let inner = self.spokes(self[Vertex(0)].leaving).find(is_inner);
        inner.expect("the frame has a side that faces inwards")
    }

    /// Expected O(1) where the vertices are spread evenly, and O(n) at worst.
    #[inline]
    pub(in crate::route) fn locate(&self, point: Point) -> Site {
        let hint = self.hints.cells[self.hints.cell(point)];
        match hint != Side::NONE && self[hint].next != Side::NONE {
            true => self.locate_from(hint, point),
            false => self.locate_from(self.any_side(), point),
        }
    }

    #[inline]
    pub(in crate::route) fn locate_from(&self, near: Side, point: Point) -> Site {
        let found = self.walk(near, point, usize::MAX);
        found.expect("a walk ends with probability 1")
    }

    /// Crosses sides that have the point beyond them. A fixed choice between two could go in
    /// circles, so it is made at random (Devillers, Pion and Teillaud 2002). Fails with the triangle
    /// reached after `steps`.
    #[inline]
    fn walk(&self, mut side: Side, point: Point, steps: usize) -> std::result::Result<Site, Side> {
        let side_of = |side: Side| {
            let [from, to] = self.segment(side);
            // Measured from the point, since an end may be the distant frame's.
            orient(point, from, to)
        };
        let (mut random, mut behind) = (1u32, side_of(side));
        if behind < 0 {
            (side, behind) = (side.twin(), 1);
        }
        for _ in 0..steps {
            random = random.wrapping_mul(747_796_405).wrapping_add(2_891_336_453);
            let [_, mut first, mut second] = self.triangle(side);
            if random >> 31 == 1 {
                (first, second) = (second, first);
            }
            let first_sign = side_of(first);
            let second_sign = if first_sign < 0 { 1 } else { side_of(second) };
            if first_sign < 0 || second_sign < 0 {
                (side, behind) = (if first_sign < 0 { first } else { second }.twin(), 1);
                continue;
            }
            let signs = [(side, behind), (first, first_sign), (second, second_sign)];
            let mut touched = signs.into_iter().filter(|it| it.1 == 0).map(|it| it.0);
            return Ok(match (touched.next(), touched.next()) {
                (None, _) => Site::Inside(side),
                (Some(only), None) => Site::On(only),
                (Some(a), Some(b)) => Site::At(if self[a].next == b { b } else { a }),
            });
        }
        Err(side)
    }

    /// The triangles that have a site inside or on their boundary. At a vertex or on an edge each is
    /// its side that leaves the vertex or is on the edge.
    #[inline]
    pub(in crate::route) fn triangles_at(&self, site: Site) -> impl Iterator<Item = Side> {
        let first = site.side();
        std::iter::successors(Some(first), move |&side| {
            let next = match site {
                Site::Inside(_) => first,
                Site::On(_) => side.twin(),
                Site::At(_) => self.turned_left(side),
            };
            (next != first).then_some(next)
        })
    }
}

//! A labelled polygon, polyline or set of points, before it meets a map.

use crate::error::{Error, Result};
use crate::geom::Point;
use crate::tree::{Shared, push, shared};

/// The most points in one shape, which are numbered in 32 bits.
const MAX_POINTS: usize = 1 << 30;

/// What the parts of a [`Shape`] are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShapeKind {
    /// Rings, which cover what an odd number of them enclose.
    Polygon,
    /// Open chains, which cover no face.
    Polyline,
    /// Single points.
    #[default]
    Points,
}

/// A labelled geometry. Its parts may touch, overlap and cross one another and themselves.
///
/// A point that repeats the one before it is dropped, and so is an empty part.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shape {
    kind: ShapeKind,
    pub(super) label: u64,
    /// Clones share it. `None` if there are no parts.
    outline: Option<Shared<Outline>>,
}

#[derive(Debug, Default, PartialEq)]
struct Outline {
    /// A ring of two points or more ends with its first.
    points: Vec<Point>,
    /// Where each part ends.
    ends: Vec<u32>,
}

static NO_OUTLINE: Outline = Outline {
    points: Vec::new(),
    ends: Vec::new(),
};

impl Shape {
    /// A polygon, with holes or several parts if there are several rings. A ring may be closed or
    /// not, and run either way.
    pub fn polygon(rings: impl IntoIterator<Item: AsRef<[Point]>>, label: u64) -> Result<Self> {
        Self::new(ShapeKind::Polygon, rings, label)
    }

    /// One or several chains of segments.
    pub fn polyline(chains: impl IntoIterator<Item: AsRef<[Point]>>, label: u64) -> Result<Self> {
        Self::new(ShapeKind::Polyline, chains, label)
    }

    /// Points, which become vertices.
    pub fn points(points: &[Point], label: u64) -> Result<Self> {
        Self::new(ShapeKind::Points, [points], label)
    }

    /// A shape of any kind. Refuses only a point out of range.
    pub fn new(
        kind: ShapeKind,
        parts: impl IntoIterator<Item: AsRef<[Point]>>,
        label: u64,
    ) -> Result<Self> {
        let mut shape = Shape::empty(kind, label);
        for part in parts {
            let part = part.as_ref();
            if kind == ShapeKind::Points {
                part.iter()
                    .try_for_each(|&p| shape.add_part([p].into_iter()))?;
            } else {
                shape.add_part(part.iter().copied())?;
            }
        }
        Ok(shape)
    }

    /// What the parts are.
    pub fn kind(&self) -> ShapeKind {
        self.kind
    }

    /// The number that faces and points report for this shape.
    pub fn label(&self) -> u64 {
        self.label
    }

    /// The rings, chains or single points. A ring does not repeat its first point.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = &[Point]> + Clone {
        let outline = self.outline();
        (0..outline.ends.len()).map(move |part| {
            let points = &outline.points[outline.start(part) as usize..outline.ends[part] as usize];
            let closed = self.kind == ShapeKind::Polygon && points.len() > 1;
            &points[..points.len() - usize::from(closed)]
        })
    }

    pub(super) fn empty(kind: ShapeKind, label: u64) -> Self {
        Shape {
            kind,
            label,
            ..Shape::default()
        }
    }

    /// Only for a shape that has not been cloned.
    pub(super) fn add_part(&mut self, part: impl ExactSizeIterator<Item = Point>) -> Result<()> {
        if part.len() == 0 {
            return Ok(());
        }
        if self.outline.is_none() {
            self.outline = Some(shared(Outline::default())?);
        }
        let outline = self.outline.as_mut().and_then(Shared::get_mut);
        outline
            .expect("a new shape is not shared")
            .add_part(self.kind, part)
    }

    #[inline]
    fn outline(&self) -> &Outline {
        self.outline.as_deref().unwrap_or(&NO_OUTLINE)
    }

    pub(super) fn moved(&self, motion: impl Fn(Point) -> Point) -> Result<Self> {
        let mut moved = Shape::empty(self.kind, self.label);
        for part in self.parts() {
            moved.add_part(part.iter().copied().map(&motion))?;
        }
        Ok(moved)
    }

    /// The segment that starts at point number `index`.
    pub(super) fn segment(&self, index: u32) -> [Point; 2] {
        let outline = self.outline();
        [index, index + 1].map(|index| outline.points[index as usize])
    }

    /// Every segment with its index, in order. A part of one point gives a segment of no length.
    pub(super) fn segments(&self) -> impl Iterator<Item = (u32, [Point; 2])> {
        let outline = self.outline();
        (0..outline.ends.len()).flat_map(move |part| {
            let (first, last) = (outline.start(part), outline.ends[part] - 1);
            (first..last.max(first + 1)).map(move |index| {
                let ends = [index, last.min(index + 1)];
                (index, ends.map(|index| outline.points[index as usize]))
            })
        })
    }
}

impl Outline {
    fn add_part(
        &mut self,
        kind: ShapeKind,
        part: impl ExactSizeIterator<Item = Point>,
    ) -> Result<()> {
        let start = self.points.len();
        if start + part.len() >= MAX_POINTS {
            return Err(Error::TooLarge {
                limit: MAX_POINTS,
                what: "points in one shape",
            });
        }
        self.points.try_reserve(part.len() + 1)?;
        for point in part {
            self.extend(start, point.validated("the shape's point")?);
        }
        let Some(&first) = self.points.get(start) else {
            return Ok(());
        };
        if kind == ShapeKind::Polygon {
            self.extend(start, first);
        }
        push(&mut self.ends, self.points.len() as u32)
    }

    fn extend(&mut self, start: usize, point: Point) {
        if self.points[start..].last() != Some(&point) {
            self.points.push(point);
        }
    }

    fn start(&self, part: usize) -> u32 {
        part.checked_sub(1).map_or(0, |before| self.ends[before])
    }
}

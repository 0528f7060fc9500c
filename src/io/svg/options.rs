//! What to draw, and checks on it.

use crate::error::{Error, Result};
use crate::geom::Point;

/// How [`Map::write_svg`](crate::Map::write_svg) draws. Start from `SvgOptions::default()`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SvgOptions<'a> {
    /// In pixels; 1000 by default. The height follows from the view.
    pub width: u32,
    /// The lower left and upper right corners to show. By default, all vertices and marks.
    pub view: Option<[Point; 2]>,
    /// Whether to draw the geodesic triangulation.
    pub deltoids: bool,
    /// Whether to draw every vertex, and not only the isolated ones.
    pub vertices: bool,
    /// For a look at a glance: leaves the few vertices that lie far from the rest out of the default
    /// view, and keeps the picture low and its file small.
    pub overview: bool,
    /// The name of the picture, if not empty.
    pub title: &'a str,
    /// Drawn over the map, in this order.
    pub marks: &'a [Mark<'a>],
}

impl Default for SvgOptions<'_> {
    fn default() -> Self {
        SvgOptions {
            width: 1000,
            view: None,
            deltoids: false,
            vertices: false,
            overview: false,
            title: "",
            marks: &[],
        }
    }
}

/// Something to draw over a map.
#[derive(Clone, Copy, Debug)]
pub struct Mark<'a> {
    /// What the points mean.
    pub kind: MarkKind,
    /// As `kind` says.
    pub points: &'a [Point],
    /// As `0xRRGGBB`.
    pub color: u32,
    /// Its line in the legend, if not empty.
    pub caption: &'a str,
}

/// What the points of a [`Mark`] mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MarkKind {
    /// A line through them, with a dot at each end.
    Path,
    /// An origin and a direction for each ray, which is drawn as far as it goes.
    Rays,
    /// A dot at each.
    Points,
    /// The inside of the ring through them, shaded.
    Area,
}

impl Mark<'_> {
    /// The points that are not directions.
    pub(super) fn positions(&self) -> impl Iterator<Item = Point> {
        let step = if self.kind == MarkKind::Rays { 2 } else { 1 };
        self.points.iter().copied().step_by(step)
    }
}

impl SvgOptions<'_> {
    pub(super) fn validate(&self) -> Result<()> {
        let refuse = |cause: String| Err(Error::InvalidArgument(cause));
        if self.width == 0 {
            return refuse("the picture's width is 0".into());
        }
        if let Some([low, high]) = self.view {
            low.validated("the view's corner")?;
            high.validated("the view's corner")?;
            if low.x >= high.x || low.y >= high.y {
                return refuse(format!("the view from {low} to {high} has no area"));
            }
        }
        for (index, mark) in self.marks.iter().enumerate() {
            if mark.color > 0xff_ffff {
                let color = mark.color;
                return refuse(format!(
                    "mark {index} has the color {color:#x}, not 0xRRGGBB"
                ));
            }
            if mark.kind == MarkKind::Rays && mark.points.len() % 2 == 1 {
                return refuse(format!("the last ray of mark {index} has no direction"));
            }
            for point in mark.points {
                point.validated("the mark's point")?;
            }
        }
        Ok(())
    }
}

//! From map coordinates to SVG path data. Viewers draw in single precision, so points are cut to
//! the view and turned into pixels here.

use crate::error::Result;
use crate::geom::Point;
use crate::io::output::Output;
use crate::tree::{collected, with_capacity};

/// How far outside the picture lines are cut, in pixels, so that the cuts are not seen.
const OVERHANG: f64 = 16.0;

pub(super) struct Canvas {
    pub width: f64,
    pub height: f64,
    centre: Point,
    scale: f64,
}

impl Canvas {
    /// Shows a box with area. The picture is between a quarter and twice as high as it is wide.
    pub(super) fn new(width: u32, [low, high]: [Point; 2]) -> Self {
        let (width, size) = (f64::from(width), high.minus(low));
        let scale = (width / size.x).min(2.0 * width / size.y);
        Canvas {
            width,
            height: (size.y * scale).max(width / 4.0).round().max(1.0),
            centre: Point::new(low.x + size.x / 2.0, low.y + size.y / 2.0),
            scale,
        }
    }

    /// Relative to the centre of the picture, with y upwards.
    fn centred(&self, point: Point) -> Point {
        let offset = point.minus(self.centre);
        Point::new(offset.x * self.scale, offset.y * self.scale)
    }

    fn reach(&self) -> Point {
        Point::new(self.width / 2.0 + OVERHANG, self.height / 2.0 + OVERHANG)
    }

    /// A point of the ray that lies beyond the picture.
    pub(super) fn far_along(&self, origin: Point, direction: Point) -> Point {
        let length = origin.distance(self.centre) + self.reach().norm() / self.scale;
        let t = length / direction.norm();
        Point::new(origin.x + t * direction.x, origin.y + t * direction.y)
    }

    /// Adds a line to path data. A ring repeats its first point, and stays fit to be filled.
    pub(super) fn trace(&self, out: &mut Output, points: &[Point]) -> Result<()> {
        let mut line = collected(points.iter().map(|&point| self.centred(point)))?;
        let reach = self.reach();
        // A quarter turn brings each side of the picture to the right in its turn.
        for limit in [reach.x, reach.y, reach.x, reach.y] {
            if line.iter().any(|point| point.x > limit) {
                line = cut_at_right(&line, limit, points.first() == points.last())?;
            }
            for point in &mut line {
                *point = Point::new(point.y, -point.x);
            }
        }
        let mut command = 'M';
        for point in line {
            let (x, y) = (self.width / 2.0 + point.x, self.height / 2.0 - point.y);
            write!(out, "{command}{x:.1} {y:.1}")?;
            command = 'L';
        }
        Ok(())
    }
}

/// Replaces each stretch of a line to the right of `limit` by a straight piece along it.
fn cut_at_right(line: &[Point], limit: f64, is_ring: bool) -> Result<Vec<Point>> {
    let mut kept = with_capacity(2 * line.len() + 1)?;
    kept.extend(line.first().filter(|first| first.x <= limit));
    for pair in line.windows(2) {
        if (pair[0].x > limit) != (pair[1].x > limit) {
            // Measuring from the nearer end keeps the precision when the other is far away.
            let nearer = usize::from(pair[1].norm() < pair[0].norm());
            let (from, step) = (pair[nearer], pair[1 - nearer].minus(pair[nearer]));
            kept.push(Point::new(
                limit,
                from.y + (limit - from.x) / step.x * step.y,
            ));
        }
        kept.extend(Some(pair[1]).filter(|next| next.x <= limit));
    }
    if is_ring && kept.first() != kept.last() {
        kept.push(kept[0]);
    }
    Ok(kept)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn traced(points: &[(f64, f64)]) -> String {
        let canvas = Canvas::new(100, [Point::new(0.0, 0.0), Point::new(10.0, 5.0)]);
        let points: Vec<_> = points.iter().map(|&(x, y)| Point::new(x, y)).collect();
        let mut out = Output::default();
        canvas.trace(&mut out, &points).unwrap();
        String::from_utf8(out.0).unwrap()
    }

    #[test]
    fn lines_are_flipped_and_cut_just_outside_the_view() {
        assert_eq!(traced(&[(0.0, 0.0), (10.0, 5.0)]), "M0.0 50.0L100.0 0.0");
        assert_eq!(traced(&[(1e45, 1e45), (1.0, 1.0)]), "M66.0 -16.0L10.0 40.0");
        assert_eq!(traced(&[(20.0, 0.0), (20.0, 5.0)]), "");
    }

    #[test]
    fn a_ring_round_the_view_still_encloses_it() {
        let ring = traced(&[(99.0, 0.0), (-99.0, 99.0), (-99.0, -99.0), (99.0, 0.0)]);
        for corner in ["-16.0 -16.0", "116.0 -16.0", "116.0 66.0", "-16.0 66.0"] {
            assert!(ring.contains(corner), "{ring}");
        }
    }
}

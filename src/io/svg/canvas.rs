//! From map coordinates to SVG path data. Viewers draw in single precision, so points are cut to
//! the view and turned into pixels here.

use crate::error::Result;
use crate::geom::{Bounds, Point, flushed};
use crate::io::output::Output;
use crate::tree::{collected, with_capacity};
use crate::work;

/// How far outside the picture lines are cut, in pixels, so that the cuts are not seen.
const OVERHANG: f64 = 16.0;
/// A line is drawn straight where it keeps within this many pixels of one direction.
const STRAIGHT: f64 = 0.1;

pub(super) struct Canvas {
    pub width: f64,
    pub height: f64,
    centre: Point,
    scale: f64,
}

impl Canvas {
    /// Shows a box with area. The picture is from a quarter to `tallest` times as high as it is wide.
    pub(super) fn new(width: u32, tallest: f64, [low, high]: [Point; 2]) -> Self {
        let (width, size) = (f64::from(width), high.minus(low));
        let scale = (width / size.x).min(tallest * width / size.y);
        Canvas {
            width,
            height: (size.y * scale).max(width / 4.0).round().max(1.0),
            centre: Point::new(low.x + size.x / 2.0, low.y + size.y / 2.0),
            scale,
        }
    }

    /// The same view with `factor` times as many pixels each way.
    pub(super) fn finer(&self, factor: f64) -> Self {
        Canvas {
            width: self.width * factor,
            height: self.height * factor,
            centre: self.centre,
            scale: self.scale * factor,
        }
    }

    /// Relative to the centre of the picture, with y upwards.
    fn centred(&self, point: Point) -> Point {
        let offset = point.minus(self.centre);
        Point::new(offset.x * self.scale, offset.y * self.scale)
    }

    /// From the top left corner, with y downwards.
    pub(super) fn pixel(&self, point: Point) -> Point {
        self.uncentred(self.centred(point))
    }

    fn uncentred(&self, point: Point) -> Point {
        Point::new(self.width / 2.0 + point.x, self.height / 2.0 - point.y)
    }

    /// The inverse of [`Canvas::pixel`].
    pub(super) fn point_at(&self, x: f64, y: f64) -> Point {
        let offset = Point::new(x - self.width / 2.0, self.height / 2.0 - y);
        let point = self.centre.advanced(self.pixel_size(), offset);
        Point::new(flushed(point.x), flushed(point.y))
    }

    pub(super) fn pixel_size(&self) -> f64 {
        self.scale.recip()
    }

    /// Whether a box meets the picture.
    pub(super) fn shows(&self, Bounds { low, high }: Bounds) -> bool {
        let picture = Bounds::of([Point::default(), Point::new(self.width, self.height)]);
        picture.meets(&Bounds::of([self.pixel(low), self.pixel(high)]))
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
        work::checkpoint_after(points.len())?;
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
        straighten(&mut line);
        let mut command = 'M';
        for point in line {
            let Point { x, y } = self.uncentred(point);
            write!(out, "{command}{x:.1} {y:.1}")?;
            command = 'L';
        }
        Ok(())
    }
}

/// Drops the points that cannot be seen, in one pass (Reumann and Witkam). A stretch becomes one
/// segment for as long as it keeps to a narrow strip along its first step, and does not turn back.
fn straighten(line: &mut Vec<Point>) {
    if line.len() < 3 {
        return;
    }
    // The strip starts at the last point kept. It has a direction, and how far it has been followed.
    let (mut kept, mut strip) = (1, None::<(Point, f64)>);
    for index in 1..line.len() {
        let step = line[index].minus(line[kept - 1]);
        if let Some((along, reached)) = &mut strip {
            let (ahead, aside) = (step.dot(*along), step.dot(along.quarter_turned()));
            if aside.abs() <= STRAIGHT && ahead >= *reached - STRAIGHT {
                *reached = reached.max(ahead);
                continue;
            }
            line[kept] = line[index - 1];
            kept += 1;
        }
        let step = line[index].minus(line[kept - 1]);
        strip = (step.norm() > STRAIGHT).then(|| (step.unit(), step.norm()));
    }
    line.drain(kept..line.len() - 1);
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
        let canvas = Canvas::new(100, 2.0, [Point::new(0.0, 0.0), Point::new(10.0, 5.0)]);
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

//! Circular arcs, flattened into chords.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use crate::error::{Error, Result};
use crate::geom::{Point, flushed, orient};

/// The arcs of an input may add this many points, and [`POINTS_PER_BYTE`] for each of its bytes.
const POINTS: u64 = 1 << 20;
const POINTS_PER_BYTE: u64 = 16;

pub(super) struct Flattener {
    tolerance: f64,
    most_points: u64,
    points_made: u64,
}

impl Flattener {
    pub(super) fn new(tolerance: f64, input_bytes: usize) -> Self {
        Flattener {
            tolerance,
            most_points: POINTS + POINTS_PER_BYTE * input_bytes as u64,
            points_made: 0,
        }
    }

    /// Appends the arc from `start` through `middle` to `end`, without its start.
    pub(super) fn flatten(
        &mut self,
        [start, middle, end]: [Point; 3],
        out: &mut Vec<Point>,
    ) -> Result<()> {
        // Working from the lesser end gives an arc the same points in both directions.
        let is_reversed = end.order(start).is_lt();
        let [a, b] = if is_reversed {
            [end, start]
        } else {
            [start, end]
        };
        let Some(arc) = Arc::through(a, middle, b) else {
            out.try_reserve(2)?;
            out.extend([middle, end]);
            return Ok(());
        };
        let chords = self.chords(&arc)?;
        crate::work::checkpoint_after(chords as usize)?;
        out.try_reserve(chords as usize)?;
        out.extend((1..chords).map(|step| {
            let step = if is_reversed { chords - step } else { step };
            arc.at(step as f64 / chords as f64)
        }));
        out.push(end);
        Ok(())
    }

    /// The fewest equal chords that stay within the tolerance and span at most a right angle each.
    fn chords(&mut self, arc: &Arc) -> Result<u64> {
        let (tolerance, rounding) = (self.tolerance, arc.rounding());
        let refuse = |cause: String| {
            Err(Error::BeyondLimit(format!(
                "`curve_tolerance` {tolerance:e} is too small: {cause}"
            )))
        };
        if tolerance < 2.0 * rounding {
            let start = arc.start;
            return refuse(format!(
                "rounding alone moves the arc at {start} nearly as far"
            ));
        }
        // A chord that spans the angle 2h lies diameter * sin²(h / 2) from its arc.
        let sine = ((tolerance - rounding) / arc.diameter).min(1.0).sqrt();
        let half_span = (2.0 * sine.asin()).min(FRAC_PI_4);
        let chords = (arc.half_angle / half_span).ceil().max(1.0) as u64;
        self.points_made = self.points_made.saturating_add(chords);
        if self.points_made > self.most_points {
            return refuse(format!(
                "the arcs would need over {} points",
                self.most_points
            ));
        }
        Ok(chords)
    }
}

/// Described from its start, since the centre of a shallow arc is too far away to be precise.
struct Arc {
    start: Point,
    /// The unit tangent at the start, and the unit normal that points to the centre.
    tangent: Point,
    inward: Point,
    diameter: f64,
    /// Half the angle that it spans at its centre.
    half_angle: f64,
}

impl Arc {
    /// `None` for points on a line. Equal ends make a circle with `middle` opposite them.
    fn through(start: Point, middle: Point, end: Point) -> Option<Arc> {
        let (first, second, chord) = (middle.minus(start), end.minus(middle), end.minus(start));
        if start == end && start != middle {
            let inward = first.unit();
            return Some(Arc {
                start,
                tangent: Point::new(inward.y, -inward.x),
                inward,
                diameter: first.norm(),
                half_angle: PI,
            });
        }
        // Twice the triangle's area, from the two shorter sides, where it cancels least.
        let mut sides = [first, second, chord];
        sides.sort_unstable_by(|a, b| a.norm().total_cmp(&b.norm()));
        let area = (sides[0].x * sides[1].y - sides[0].y * sides[1].x).abs();
        let turn = f64::from(orient(start, middle, end).signum());
        if turn == 0.0 || area == 0.0 {
            return None;
        }
        // The way turns at any point of an arc by half its angle, and so does the tangent to the chord.
        let (dot, lengths) = (first.dot(second), first.norm() * second.norm());
        let (sin, cos, along) = (turn * area / lengths, dot / lengths, chord.unit());
        let tangent = Point::new(along.x * cos + along.y * sin, along.y * cos - along.x * sin);
        Some(Arc {
            start,
            tangent,
            inward: Point::new(-turn * tangent.y, turn * tangent.x),
            diameter: chord.norm() / sin.abs(),
            half_angle: area.atan2(dot),
        })
    }

    /// The point at a fraction of the way.
    fn at(&self, fraction: f64) -> Point {
        let (sin, cos) = (fraction * self.half_angle).sin_cos();
        let (ahead, aside) = (self.diameter * sin * cos, self.diameter * sin * sin);
        Point::new(
            flushed(self.start.x + (ahead * self.tangent.x + aside * self.inward.x)),
            flushed(self.start.y + (ahead * self.tangent.y + aside * self.inward.y)),
        )
    }

    /// How far rounding may move a point that [`Arc::at`] gives.
    fn rounding(&self) -> f64 {
        let extent = self.diameter * self.half_angle.min(FRAC_PI_2).sin();
        f64::EPSILON * (self.start.norm() + 16.0 * extent)
    }
}

//! The points to which an end may be moved.
//!
//! The free space is bounded by the walls, moved out by the radius, and by circles round the corners.
//! The point of any part of it that is nearest to an end is the nearest on one of those, or lies on two.

use super::clearance::{Flood, nearest_to_origin};
use crate::error::Result;
use crate::geom::{Bounds, Gap, Point};
use crate::route::ends::{rounding, valid};
use crate::route::mesh::Mesh;
use crate::tree::{Pair, push};
use crate::work;

/// A piece of the boundary, relative to the end.
#[derive(Clone, Copy)]
enum Piece {
    Segment([Point; 2]),
    Circle(Point),
}

#[derive(Default)]
pub(in crate::route) struct Candidates {
    pieces: Vec<(Bounds, Piece)>,
    /// With their distances, the nearest first. Not all are free.
    pub(in crate::route) points: Vec<(f64, Point)>,
}

impl Candidates {
    /// Lists those within `reach` of an end.
    pub(in crate::route) fn gather(
        &mut self,
        (mesh, flood): (&Mesh, &mut Flood),
        (end, reach): (Point, f64),
        radius: f64,
    ) -> Result<()> {
        let Candidates { pieces, points } = self;
        pieces.clear();
        points.clear();
        let reach = reach + rounding([end, Point::new(reach, radius)]);
        let mut offer = |point: Point| match valid(point).filter(|it| it.distance(end) <= reach) {
            Some(point) => push(points, (point.distance(end), point)),
            None => Ok(()),
        };
        let seeds = (mesh, [mesh.locate(end).side()].into_iter());
        flood.walls_near(seeds, (end, reach + radius), true, |wall, _| {
            if radius == 0.0 {
                return offer(Gap::between(end, mesh.segment(wall)).foot());
            }
            let [a, b] = mesh.segment(wall).both(|it| it.minus(end));
            let outward = mesh.segment(wall)[1]
                .minus(mesh.segment(wall)[0])
                .unit()
                .quarter_turned();
            let moved = [a, b].both(|it| it.advanced(radius, outward));
            push(pieces, (Bounds::of(moved), Piece::Segment(moved)))?;
            if mesh[mesh[wall].next].apex_is_corner() {
                push(pieces, (Bounds::of([a]).widened(radius), Piece::Circle(a)))?;
            }
            Ok(())
        })?;
        let mut offer = |offset: Point| offer(end.advanced(1.0, offset));
        let key = |(bounds, piece): &(Bounds, Piece)| {
            let (Piece::Segment([first, _]) | Piece::Circle(first)) = piece;
            [bounds.low, bounds.high, *first].map(|it| it.normalised().key())
        };
        pieces.sort_unstable_by_key(key);
        for (index, &(bounds, piece)) in pieces.iter().enumerate() {
            piece.nearest(radius).map_or(Ok(()), &mut offer)?;
            let bounds = bounds.widened(rounding([end, bounds.low, bounds.high]));
            let later = pieces[index + 1..]
                .iter()
                .take_while(|it| it.0.low.x <= bounds.high.x);
            for &(_, other) in later.filter(|it| it.0.meets(&bounds)) {
                work::tick();
                piece
                    .meetings(other, radius)
                    .into_iter()
                    .filter(|it| bounds.contains(*it))
                    .try_for_each(&mut offer)?;
            }
        }
        points.sort_unstable_by_key(|&(distance, point)| (distance.to_bits(), point.key()));
        points.dedup();
        Ok(())
    }
}

impl Piece {
    fn nearest(self, radius: f64) -> Option<Point> {
        match self {
            Piece::Segment(ends) => Some(nearest_to_origin(ends)),
            // From the very centre, the ends of the segments beside it are as near as any.
            Piece::Circle(centre) => {
                (centre != Point::default()).then(|| centre.advanced(-radius, centre.unit()))
            }
        }
    }

    /// Where their lines and circles meet, or come nearest to that. Parallel lines give NaN.
    fn meetings(self, other: Piece, radius: f64) -> [Point; 2] {
        let on_circle = |centre: Point, foot: Point, along: Point| {
            let height = foot.distance(centre);
            let half = ((radius - height).max(0.0) * (radius + height)).sqrt();
            [foot.advanced(half, along), foot.advanced(-half, along)]
        };
        match (self, other) {
            (Piece::Segment([a, b]), Piece::Segment([c, d])) => {
                let normal = d.minus(c).quarter_turned();
                [a.advanced(c.minus(a).dot(normal) / b.minus(a).dot(normal), b.minus(a)); 2]
            }
            (Piece::Segment([a, b]), Piece::Circle(centre))
            | (Piece::Circle(centre), Piece::Segment([a, b])) => {
                let along = b.minus(a).unit();
                on_circle(centre, a.advanced(centre.minus(a).dot(along), along), along)
            }
            (Piece::Circle(a), Piece::Circle(b)) => on_circle(
                a,
                a.advanced(0.5, b.minus(a)),
                b.minus(a).unit().quarter_turned(),
            ),
        }
    }
}

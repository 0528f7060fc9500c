//! Many queries in one call.

use super::Monotone;
use crate::Location;
use crate::batch::{QUICK_SHARE, share, validate};
use crate::error::Result;
use crate::geom::Point;
use crate::tree::filled;

impl Monotone {
    /// [`Monotone::locate`] for each point, as in [`Map::locate_batch`](crate::Map::locate_batch).
    pub fn locate_batch(&self, points: &[Point], threads: usize) -> Result<Vec<Location>> {
        let mut answers = filled(points.len(), Location::Face(self.outer_face()))?;
        self.locate_into(points, threads, &mut answers, |location| location)?;
        Ok(answers)
    }

    pub(crate) fn locate_into<T: Send>(
        &self,
        points: &[Point],
        threads: usize,
        answers: &mut [T],
        convert: impl Fn(Location) -> T + Sync,
    ) -> Result<()> {
        validate(points.len(), |index| points[index].validated("the point"))?;
        share(answers, QUICK_SHARE, threads, |first, answers| {
            for (&point, answer) in points[first..].iter().zip(answers) {
                *answer = convert(self.location(point));
            }
            Ok(())
        })
    }
}

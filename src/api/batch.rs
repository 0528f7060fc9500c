//! Many queries in one call.

use super::query::validated_ray;
use super::{FaceId, Hit, Location, Map};
use crate::batch::{QUICK_SHARE, share, validate};
use crate::error::{Error, Result};
use crate::geom::{Point, Ray};
use crate::locate::Whereabouts;
use crate::tree::filled;

/// The queries that a thread takes at a time are few where their cost varies most.
const PATH_SHARE: usize = 16;

impl Map {
    /// [`Map::locate`] for each point, and faster, as their waits for memory overlap.
    ///
    /// Batches answer in the order asked, on up to `threads` threads, the caller's included. One
    /// bad query refuses the batch with [`Error::InBatch`].
    pub fn locate_batch(&self, points: &[Point], threads: usize) -> Result<Vec<Location>> {
        let mut answers = filled(points.len(), Location::Face(self.outer_face()))?;
        self.locate_into(points, threads, &mut answers, |location| location)?;
        Ok(answers)
    }

    /// [`Map::label_at`] for each point, as in [`Map::locate_batch`].
    pub fn label_batch(&self, points: &[Point], threads: usize) -> Result<Vec<u64>> {
        let mut answers = filled(points.len(), 0)?;
        self.label_into(points, threads, &mut answers, |label| label)?;
        Ok(answers)
    }

    /// [`Map::shoot`] for each origin and direction, as in [`Map::locate_batch`].
    pub fn shoot_batch(
        &self,
        origins: &[Point],
        directions: &[Point],
        threads: usize,
    ) -> Result<Vec<Option<Hit>>> {
        let mut answers = filled(origins.len(), None)?;
        self.shoot_into(None, [origins, directions], threads, &mut answers, |hit| {
            hit
        })?;
        Ok(answers)
    }

    /// [`Map::distance`] for each start and end, as in [`Map::locate_batch`].
    pub fn distance_batch(
        &self,
        face: Option<FaceId>,
        from: &[Point],
        to: &[Point],
        threads: usize,
    ) -> Result<Vec<f64>> {
        let mut answers = filled(from.len(), 0.0)?;
        self.distance_into(face, [from, to], threads, &mut answers, |length| length)?;
        Ok(answers)
    }

    pub(crate) fn locate_into<T: Send>(
        &self,
        points: &[Point],
        threads: usize,
        answers: &mut [T],
        convert: impl Fn(Location) -> T + Sync,
    ) -> Result<()> {
        self.find_into(points, threads, answers, |_, found| {
            Ok(convert(self.location(found)))
        })
    }

    pub(crate) fn label_into<T: Send>(
        &self,
        points: &[Point],
        threads: usize,
        answers: &mut [T],
        convert: impl Fn(u64) -> T + Sync,
    ) -> Result<()> {
        self.find_into(points, threads, answers, |at, found| {
            self.shapes.label_at(&self.engine, at, found).map(&convert)
        })
    }

    fn find_into<T: Send>(
        &self,
        points: &[Point],
        threads: usize,
        answers: &mut [T],
        convert: impl Fn(Point, Whereabouts) -> Result<T> + Sync,
    ) -> Result<()> {
        // One thread does this, and locating takes little longer.
        if !points
            .iter()
            .fold(true, |all, point| all & point.is_in_range())
        {
            validate(points.len(), |index| points[index].validated("the point"))?;
        }
        share(answers, QUICK_SHARE, threads, |first, answers| {
            let points = &points[first..][..answers.len()];
            let mut outcome = Ok(());
            self.engine.whereabouts_of_all(points, |index, found| {
                match convert(points[index], found) {
                    Ok(answer) => answers[index] = answer,
                    Err(error) => outcome = Err(error),
                }
            });
            outcome
        })
    }

    pub(crate) fn shoot_into<T: Send>(
        &self,
        layers: Option<u32>,
        [origins, directions]: [&[Point]; 2],
        threads: usize,
        answers: &mut [T],
        convert: impl Fn(Option<Hit>) -> T + Sync,
    ) -> Result<()> {
        validate(paired(origins, directions)?, |index| {
            validated_ray(origins[index], directions[index])
        })?;
        share(answers, QUICK_SHARE, threads, |first, answers| {
            let ray = |index: usize| {
                Ray::along(
                    origins[first + index].normalised(),
                    directions[first + index],
                )
            };
            self.engine
                .impacts_of_all(answers.len(), ray, |index, impact| {
                    answers[index] = convert(match layers {
                        Some(layers) if self.is_passed(layers, impact) => {
                            self.hit_within(Some(layers), ray(index), f64::INFINITY)
                        }
                        _ => self.hit(&ray(index), impact),
                    })
                });
            Ok(())
        })
    }

    pub(crate) fn distance_into<T: Send>(
        &self,
        face: Option<FaceId>,
        [from, to]: [&[Point]; 2],
        threads: usize,
        answers: &mut [T],
        convert: impl Fn(f64) -> T + Sync,
    ) -> Result<()> {
        face.map(|face| self.face_slot(face)).transpose()?;
        validate(paired(from, to)?, |index| {
            from[index]
                .validated("the start")
                .and(to[index].validated("the end"))
        })?;
        share(answers, PATH_SHARE, threads, |first, answers| {
            for (index, answer) in (first..).zip(answers) {
                *answer = convert(self.distance(face, from[index], to[index])?);
            }
            Ok(())
        })
    }
}

fn paired(first: &[Point], second: &[Point]) -> Result<usize> {
    let (count, other) = (first.len(), second.len());
    match count == other {
        true => Ok(count),
        false => Err(Error::InvalidArgument(format!(
            "the two arrays of a batch have {count} and {other} points"
        ))),
    }
}

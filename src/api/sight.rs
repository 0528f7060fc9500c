//! What a point sees, what a segment meets, and what is near. Like all queries, they write nothing.

use super::query::validated_ray;
use super::{FaceId, Hit, Location, Map};
use crate::batch::{QUICK_SHARE, share, validate};
use crate::error::{Error, Result};
use crate::geodesic::Stop;
use crate::geom::{MAX_COORDINATE, MIN_COORDINATE, Point, Ray, orient};
use crate::locate::Impact;
use crate::map::Touch;
use crate::query::sight::{self, Opaque, View};
use crate::tree::{filled, push};

/// The limits of a view, for [`Map::visibility_with`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ViewOptions {
    /// How far the eye sees. Infinity by default.
    pub range: f64,
    /// The eye looks counter-clockwise from the first direction to the second. It looks all round
    /// by default, and if they point the same way.
    pub angle: Option<[Point; 2]>,
    /// How many chords would stand for the range's whole circle: from 8 to 2^20, and 64 by default.
    pub chords: usize,
}

impl Default for ViewOptions {
    fn default() -> Self {
        ViewOptions {
            range: f64::INFINITY,
            angle: None,
            chords: 64,
        }
    }
}

pub(super) fn validated_range(range: f64) -> Result<f64> {
    if range == f64::INFINITY || (MIN_COORDINATE..=MAX_COORDINATE).contains(&range) {
        return Ok(range);
    }
    Err(Error::InvalidArgument(format!(
        "the range {range:?} is neither infinity nor from {MIN_COORDINATE:e} to {MAX_COORDINATE:e}"
    )))
}

impl ViewOptions {
    fn validated(&self, eye: Point) -> Result<View> {
        let (eye, chords) = (eye.validated("the eye")?, self.chords);
        let [first, last] = self.angle.unwrap_or([Point::new(1.0, 0.0); 2]);
        if !(8..=1 << 20).contains(&chords) {
            return Err(Error::InvalidArgument(format!(
                "a circle takes from 8 to 2^20 chords, not {chords}"
            )));
        }
        Ok(View {
            limits: [validated_ray(eye, first)?, validated_ray(eye, last)?],
            range: validated_range(self.range)?,
            chords,
        })
    }
}

impl Map {
    /// Whether the straight way between two points is a path: it may touch an edge and run along
    /// it, but not cross one or slip between two that meet. `face` is as in [`Map::distance`].
    ///
    /// O(log² n), and as much again for each vertex on the way.
    pub fn line_of_sight(&self, face: Option<FaceId>, from: Point, to: Point) -> Result<bool> {
        self.sees(Opaque::All, face, from, to)
    }

    pub(super) fn sees(
        &self,
        opaque: Opaque,
        face: Option<FaceId>,
        from: Point,
        to: Point,
    ) -> Result<bool> {
        let face = face.map(|face| self.face_slot(face)).transpose()?;
        let ends = [from.validated("the start")?, to.validated("the end")?];
        Ok(sight::line::sees(&self.engine, opaque, face, ends))
    }

    /// Replaces the contents of `hits` with the vertices on a segment and the edges whose insides it
    /// meets, in order, each where the segment first touches it. Its ends count, and may be equal.
    /// O((k + 1) log² n) for k hits.
    pub fn stab(&self, from: Point, to: Point, hits: &mut Vec<Hit>) -> Result<()> {
        hits.clear();
        let (from, to) = (from.validated("the start")?, to.validated("the end")?);
        let topology = self.engine.topology();
        let exactly = |point: Point| (point, point.distance(from));
        self.engine.touching([from, to], |touch| {
            let last = hits
                .last()
                .map_or((from, 0.0), |hit| (hit.point, hit.distance));
            let (location, (point, distance)) = match touch {
                Touch::Vertex(vertex) => (
                    Location::Vertex(self.vertex_id(vertex)),
                    exactly(topology.point(vertex)),
                ),
                Touch::Edge(edge) => {
                    let [a, b] = topology.segment(2 * edge);
                    let met = match [from, to].map(|end| orient(a, b, end)) {
                        [0, _] => last,
                        [_, 0] => exactly(to),
                        _ => Ray::through(from, to).meet(a, b),
                    };
                    (Location::Edge(self.edge_id(edge)), met)
                }
            };
            let distance = distance.max(last.1);
            push(
                hits,
                Hit {
                    location,
                    point,
                    distance,
                },
            )
        })
    }

    /// [`Map::shoot`] for a ray that ends after `range`, and does no work beyond. A hit at exactly
    /// that distance counts.
    pub fn shoot_within(&self, origin: Point, direction: Point, range: f64) -> Result<Option<Hit>> {
        Ok(self.hit_within(
            None,
            validated_ray(origin, direction)?,
            validated_range(range)?,
        ))
    }

    #[inline]
    pub(super) fn hit_within(&self, layers: Option<u32>, ray: Ray, range: f64) -> Option<Hit> {
        let time = range / ray.direction().norm();
        let counts = |&stop: &Stop| layers.is_none_or(|layers| self.is_on(layers, stop));
        let stop = self.engine.stops_until(ray, time).find(counts)?;
        let impact = match stop {
            Stop::Vertex(vertex) => Impact::Vertex(vertex),
            Stop::Edge(half) => Impact::Wall(half, self.engine.topology().segment(half)),
        };
        let hit = self.hit(&ray, impact)?;
        let distance = hit.distance.min(range);
        ray.reaches(self.engine.contact(stop), hit.distance, range)
            .then_some(Hit { distance, ..hit })
    }

    /// A laser scan: [`Map::shoot_within`] from one origin in each direction, as in
    /// [`Map::locate_batch`].
    pub fn scan(
        &self,
        origin: Point,
        directions: &[Point],
        range: f64,
        threads: usize,
    ) -> Result<Vec<Option<Hit>>> {
        let mut answers = filled(directions.len(), None)?;
        self.scan_into(
            None,
            (origin, directions, range),
            threads,
            &mut answers,
            |hit| hit,
        )?;
        Ok(answers)
    }

    pub(crate) fn scan_into<T: Send>(
        &self,
        layers: Option<u32>,
        (origin, directions, range): (Point, &[Point], f64),
        threads: usize,
        answers: &mut [T],
        convert: impl Fn(Option<Hit>) -> T + Sync,
    ) -> Result<()> {
        let (origin, range) = (origin.validated("the origin")?, validated_range(range)?);
        validate(directions.len(), |index| {
            validated_ray(origin, directions[index])
        })?;
        share(answers, QUICK_SHARE, threads, |first, answers| {
            for (answer, &direction) in answers.iter_mut().zip(&directions[first..]) {
                *answer = convert(self.hit_within(layers, Ray::along(origin, direction), range));
            }
            Ok(())
        })
    }

    /// Replaces the contents of `ring` with the outline of the area that `eye` sees, counter-clockwise.
    /// It looks into `face`, or into every face that it touches; the ring is empty if it does not
    /// touch `face`. A view that walls do not close is refused with [`Error::UnboundedView`].
    ///
    /// O(log² n) for each vertex in view.
    pub fn visibility(
        &self,
        face: Option<FaceId>,
        eye: Point,
        ring: &mut Vec<Point>,
    ) -> Result<()> {
        self.visibility_with(face, eye, &ViewOptions::default(), ring)
    }

    /// [`Map::visibility`] within a range, an angle or both.
    pub fn visibility_with(
        &self,
        face: Option<FaceId>,
        eye: Point,
        options: &ViewOptions,
        ring: &mut Vec<Point>,
    ) -> Result<()> {
        self.view(Opaque::All, face, eye, options, ring)
    }

    pub(super) fn view(
        &self,
        opaque: Opaque,
        face: Option<FaceId>,
        eye: Point,
        options: &ViewOptions,
        ring: &mut Vec<Point>,
    ) -> Result<()> {
        ring.clear();
        let face = face.map(|face| self.face_slot(face)).transpose()?;
        sight::visibility(&self.engine, opaque, face, &options.validated(eye)?, ring)
            .inspect_err(|_| ring.clear())
    }

    /// The nearest point on any edge, with the vertex or edge that has it; `None` if there is no
    /// edge. Isolated vertices do not count. The choice is exact, and a point inside an edge rounded.
    pub fn nearest_wall(&self, at: Point) -> Result<Option<Hit>> {
        self.nearest(Opaque::All, at)
    }

    #[inline]
    pub(super) fn nearest(&self, opaque: Opaque, at: Point) -> Result<Option<Hit>> {
        let nearest = sight::nearest_wall(&self.engine, opaque, at.validated("the point")?)?;
        Ok(nearest.map(|(found, gap)| Hit {
            location: self.location(found),
            point: gap.foot(),
            distance: gap.length,
        }))
    }

    /// The nearest point in a face or on its boundary, with what [`Map::locate`] finds there. It is
    /// rounded into the face, so a path in that face can start from it.
    pub fn nearest_in_face(&self, face: FaceId, at: Point) -> Result<Hit> {
        let (face, at) = (self.face_slot(face)?, at.validated("the point")?);
        let point = sight::nearest_in_face(&self.engine, face, at)?;
        Ok(Hit {
            location: self.location(self.engine.whereabouts(point)),
            point,
            distance: point.distance(at),
        })
    }
}

//! Visibility, against one ray between each two directions in which there is a vertex.

use taut::{Error, Point, ViewOptions};

use crate::support::oracle::{Element, Segment, Spot, by_angle, cross, minus};
use crate::support::twin::Twin;
use crate::{either_way, is_near, unframed};

type Xy = [f64; 2];

#[derive(Clone, Copy, Debug)]
pub struct View {
    pub face: Option<usize>,
    pub eye: Spot,
    pub angle: Option<[Spot; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shown {
    Nothing,
    Infinity,
    Wall(Segment),
}

impl View {
    /// The angles round the eye in which one thing is shown.
    fn slices(&self, twin: &Twin) -> Vec<([Spot; 2], Shown)> {
        let mut cuts: Vec<_> = twin.plane.vertices().map(|v| minus(v, self.eye)).collect();
        cuts.extend([(1, 0), (0, 1), (-1, 0), (0, -1)]);
        cuts.extend(self.angle.into_iter().flatten());
        cuts.retain(|&cut| cut != (0, 0));
        cuts.sort_by(|&u, &v| by_angle(u, v));
        cuts.dedup_by(|u, v| by_angle(*u, *v).is_eq());
        let slice = |index: usize| {
            let (u, v) = (cuts[index], cuts[(index + 1) % cuts.len()]);
            ([u, v], self.shown(twin, (u.0 + v.0, u.1 + v.1)))
        };
        (0..cuts.len()).map(slice).collect()
    }

    fn shown(&self, twin: &Twin, way: Spot) -> Shown {
        let is_in_angle = |[first, last]: [Spot; 2]| {
            let (after, before) = (by_angle(first, way).is_lt(), by_angle(way, last).is_lt());
            if by_angle(first, last).is_lt() {
                after && before
            } else {
                after || before
            }
        };
        let is_in_face = |face: usize| {
            let spokes = twin.plane.spokes(self.eye);
            let passed = spokes
                .iter()
                .rfind(|spoke| by_angle(minus(spoke.1, self.eye), way).is_lt());
            face == match passed.or(spokes.last()) {
                Some(&spoke) => twin.faces.beside(spoke)[0],
                None => twin.faces.around(self.eye),
            }
        };
        if !self.angle.is_none_or(is_in_angle) || !self.face.is_none_or(is_in_face) {
            return Shown::Nothing;
        }
        match twin.plane.shoot(self.eye, way) {
            None => Shown::Infinity,
            Some((Element::Edge(edge), _)) => Shown::Wall(edge),
            Some((vertex, _)) => unreachable!("{vertex:?} is between two cuts"),
        }
    }

    /// Where a direction meets a wall's line, measured from the eye.
    fn meet(&self, way: Spot, (a, b): Segment) -> Xy {
        let (gap, rate) = (
            cross(minus(a, self.eye), minus(b, a)),
            cross(way, minus(b, a)),
        );
        // One division of exact integers, so that equal points come out equal.
        [way.0, way.1].map(|step| (step * gap) as f64 / rate as f64)
    }

    fn ask(&self, twin: &Twin, range: f64) -> Result<Vec<Point>, Error> {
        let mut options = ViewOptions::default();
        options.range = range * twin.frame.unit();
        options.angle = self
            .angle
            .map(|ends| ends.map(|end| twin.frame.direction(end)));
        options.chords = 1024;
        let (face, eye) = (
            self.face.map(|face| twin.face_id(face)),
            twin.frame.point(self.eye),
        );
        either_way(|| {
            let mut ring = vec![eye];
            twin.map
                .visibility_with(face, eye, &options, &mut ring)
                .map(|()| ring)
        })
    }

    /// Compares the ring point by point. Returns whether there is one.
    pub fn check_ring(&self, twin: &Twin) -> bool {
        let (slices, found) = (self.slices(twin), self.ask(twin, f64::INFINITY));
        if slices.iter().any(|slice| slice.1 == Shown::Infinity) {
            let eye = twin.frame.point(self.eye);
            assert_eq!(found, Err(Error::UnboundedView { eye }), "{self:?}");
            return false;
        }
        let mut expected = Vec::new();
        for (index, &([_, cut], before)) in slices.iter().enumerate() {
            let after = slices[(index + 1) % slices.len()].1;
            expected.extend(
                [before, after]
                    .into_iter()
                    .filter(|_| before != after)
                    .map(|shown| match shown {
                        Shown::Wall(wall) => self.meet(cut, wall),
                        _ => [0.0; 2],
                    }),
            );
        }
        expected.dedup();
        if expected.first() == expected.last() {
            expected.pop();
        }
        let found = found.unwrap();
        let matches_from = |start: usize| {
            (found.iter().zip(expected.iter().cycle().skip(start))).all(|(&point, [x, y])| {
                is_near(
                    twin.frame,
                    point,
                    [self.eye.0 as f64 + x, self.eye.1 as f64 + y],
                )
            })
        };
        assert!(
            found.len() == expected.len() && (0..=found.len()).any(matches_from),
            "{self:?} gives {found:?}, not the offsets {expected:?}"
        );
        !found.is_empty()
    }

    /// Compares the area within a range. Returns whether there is any.
    pub fn check_area(&self, twin: &Twin, range: f64) -> bool {
        let area = |([u, v], shown): ([Spot; 2], Shown)| match shown {
            Shown::Nothing => 0.0,
            Shown::Infinity => sector([u, v].map(|(x, y)| [x as f64, y as f64]), range),
            Shown::Wall(wall) => triangle_in_disc([u, v].map(|way| self.meet(way, wall)), range),
        };
        let expected: f64 = self.slices(twin).into_iter().map(area).sum();
        let offset = |point| {
            let [x, y] = unframed(twin.frame, point);
            [x - self.eye.0 as f64, y - self.eye.1 as f64]
        };
        let ring: Vec<_> = self
            .ask(twin, range)
            .unwrap()
            .into_iter()
            .map(offset)
            .collect();
        let sides =
            (0..ring.len()).map(|index| triangle([ring[index], ring[(index + 1) % ring.len()]]));
        // Unsigned, so that a ring which doubles back comes out too large.
        let found: f64 = sides.map(f64::abs).sum();
        // A chord of 1.5 / 1024 of a turn cuts 1.5e-5 off its sector.
        let error = 1.5e-5 * expected + 8.0 * range * crate::rounding(twin.frame);
        assert!(
            (found - expected).abs() <= error,
            "{self:?} within {range} sees {found}, not {expected}"
        );
        expected > 0.0
    }
}

fn triangle([a, b]: [Xy; 2]) -> f64 {
    (a[0] * b[1] - a[1] * b[0]) / 2.0
}

fn sector([a, b]: [Xy; 2], radius: f64) -> f64 {
    (2.0 * triangle([a, b])).atan2(a[0] * b[0] + a[1] * b[1]) * radius * radius / 2.0
}

fn triangle_in_disc([a, b]: [Xy; 2], radius: f64) -> f64 {
    let step = [b[0] - a[0], b[1] - a[1]];
    let dot = |u: Xy, v: Xy| u[0] * v[0] + u[1] * v[1];
    let middle = -dot(a, step) / dot(step, step);
    let spread = (middle * middle + (radius * radius - dot(a, a)) / dot(step, step))
        .max(0.0)
        .sqrt();
    let [enters, leaves] = [middle - spread, middle + spread]
        .map(|share| [0, 1].map(|axis| a[axis] + share.clamp(0.0, 1.0) * step[axis]));
    sector([a, enters], radius) + triangle([enters, leaves]) + sector([leaves, b], radius)
}

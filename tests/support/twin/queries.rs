//! Each query, compared with the oracle's answer.

use taut::{Location, Point};

use super::Twin;
use crate::support::frame::assert_close;
use crate::support::oracle::{Element, Spot, is_within, norm, polyline_length};
use crate::support::{guaranteed, on_mesh};

impl Twin {
    pub fn locate(&self, at: Spot) {
        let expected = match self.plane.element_at(at) {
            Some(element) => self.location(element),
            None => Location::Face(self.face_id(self.faces.around(at))),
        };
        let locate = || self.map.locate(self.frame.point(at)).unwrap();
        assert_eq!([locate(), guaranteed(locate)], [expected; 2]);
    }

    /// Returns whether the ray hits.
    pub fn shoot(&self, origin: Spot, direction: Spot) -> bool {
        let frame = self.frame;
        let shoot = || {
            self.map
                .shoot(frame.point(origin), frame.direction(direction))
                .unwrap()
        };
        let hit = shoot();
        assert_eq!(hit, guaranteed(shoot));
        let expected = self.plane.shoot(origin, direction);
        let location = expected.map(|(element, _)| self.location(element));
        assert_eq!(
            hit.map(|hit| hit.location),
            location,
            "{hit:?} is not {expected:?}"
        );
        let (Some(hit), Some((element, t))) = (hit, expected) else {
            return false;
        };
        assert_close(
            hit.distance / frame.unit(),
            t * norm(direction),
            "the ray's length",
        );
        match element {
            Element::Vertex(at) => assert_eq!(hit.point, frame.point(at)),
            Element::Edge((a, b)) => {
                let (start, step) = (frame.point(origin), frame.direction(direction));
                let exact = Point::new(start.x + t * step.x, start.y + t * step.y);
                let extent = (norm(origin) + norm(a) + norm(b)) * frame.unit();
                let rounding = f64::EPSILON * (2.0 * frame.shift() + 8.0 * extent);
                let error = (hit.point.x - exact.x)
                    .abs()
                    .max((hit.point.y - exact.y).abs());
                assert!(
                    error <= rounding,
                    "the hit is at {}, not {exact}",
                    hit.point
                );
            }
        }
        true
    }

    /// Compares `distance` and `shortest_path` in a face given by the oracle's number. Returns
    /// whether there is a path.
    pub fn path(&self, face: Option<usize>, from: Spot, to: Spot) -> bool {
        let expected = self.plane.distance(&self.faces, face, from, to);
        on_mesh(|| self.path_of_length(face, [from, to], expected));
        self.path_of_length(face, [from, to], expected)
    }

    fn path_of_length(&self, face: Option<usize>, [from, to]: [Spot; 2], expected: f64) -> bool {
        let (frame, id) = (self.frame, face.map(|face| self.face_id(face)));
        let (start, end) = (frame.point(from), frame.point(to));
        let mut points = vec![start, end];
        let length = self.map.shortest_path(id, start, end, &mut points).unwrap();
        let path: Vec<Spot> = points.iter().map(|&point| frame.spot(point)).collect();
        assert_close(
            length / frame.unit(),
            expected,
            &format!("the length of {path:?}"),
        );
        let distance = guaranteed(|| self.map.distance(id, start, end)).unwrap();
        assert_close(distance / frame.unit(), expected, "the distance");
        if expected.is_infinite() {
            assert_eq!(path, [], "there is no path");
            return false;
        }
        assert_eq!((path.first(), path.last()), (Some(&from), Some(&to)));
        assert_close(
            polyline_length(&path),
            expected,
            &format!("the sum of {path:?}"),
        );
        let repeats = path.windows(2).any(|leg| leg[0] == leg[1]);
        let goes_straight = path.windows(3).any(|p| is_within((p[0], p[2]), p[1]));
        assert!(
            !repeats && !goes_straight,
            "{path:?} lists a point that is no turn"
        );
        let is_legal = self.plane.is_walkable(&self.faces, face, &path);
        assert!(is_legal, "{path:?} crosses a wall or leaves its face");
        true
    }
}

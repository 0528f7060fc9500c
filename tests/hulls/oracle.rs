//! A map with sites beside the brute force. Every method panics where they disagree.

use taut::{Error, SiteId};

use crate::support::frame::assert_close;
use crate::support::oracle::{
    Segment, Spot, UNBOUNDED, cross, crosses, dot, is_within, minus, polyline_length, side,
};
use crate::support::twin::Twin;

pub struct Swarm {
    pub twin: Twin,
    pub sites: Vec<(SiteId, Spot)>,
}

/// A closed curve, its first point not repeated.
pub struct Curve(pub Vec<Spot>);

impl Curve {
    fn sides(&self) -> impl Iterator<Item = Segment> {
        (0..self.0.len()).map(|i| (self.0[i], self.0[(i + 1) % self.0.len()]))
    }

    fn touches(&self, at: Spot) -> bool {
        self.sides().any(|it| it.0 == at || is_within(it, at))
    }

    fn winding(&self, at: Spot) -> i64 {
        let passes = |(a, b): Segment| match (a.1 <= at.1, b.1 <= at.1, side(a, b, at)) {
            (true, false, 1) => 1,
            (false, true, -1) => -1,
            _ => 0,
        };
        self.sides().map(passes).sum()
    }

    fn holds(&self, at: Spot) -> bool {
        self.touches(at) || self.winding(at) != 0
    }
}

impl Swarm {
    pub fn has_holes(&self, face: usize) -> bool {
        self.twin.faces.rings[face].len() > usize::from(face != UNBOUNDED)
    }

    /// The face of each angle at a point.
    pub fn faces_at(&self, at: Spot) -> Vec<usize> {
        let Twin { plane, faces, .. } = &self.twin;
        match &plane.spokes(at)[..] {
            [] => vec![faces.around(at)],
            spokes => spokes.iter().map(|&it| faces.beside(it)[0]).collect(),
        }
    }

    fn sites_in(&self, face: usize) -> Vec<Spot> {
        let mut spots: Vec<_> = self.sites.iter().map(|site| site.1).collect();
        spots.retain(|&at| {
            self.twin.plane.element_at(at).is_none() && self.twin.faces.around(at) == face
        });
        spots.sort();
        spots.dedup();
        spots
    }

    /// The shortest paths from each point to the next, and back to the first.
    fn tour(&self, face: usize, stops: &[Spot]) -> Curve {
        let mut curve = Vec::new();
        for (from, to) in Curve(stops.to_vec()).sides() {
            let route = self
                .twin
                .plane
                .route(&self.twin.faces, Some(face), from, to)
                .unwrap();
            let turns = route
                .windows(3)
                .filter(|it| !is_within((it[0], it[2]), it[1]));
            curve.push(from);
            curve.extend(turns.map(|it| it[1]));
        }
        Curve(curve)
    }

    /// A tour of some sites that turns left at each, and winds once round all others, is their hull.
    pub fn hull(&self, face: usize) -> Option<Curve> {
        let (Twin { map, frame, .. }, id) = (&self.twin, self.twin.face_id(face));
        if self.has_holes(face) {
            assert!(matches!(map.hull(id), Err(Error::FaceHasHoles { .. })));
            return None;
        }
        let outline = Curve(
            map.hull(id)
                .unwrap()
                .iter()
                .map(|&it| frame.spot(it))
                .collect(),
        );
        let (sites, points) = (self.sites_in(face), &outline.0);
        let mut corners: Vec<_> = points
            .iter()
            .copied()
            .filter(|it| sites.binary_search(it).is_ok())
            .collect();
        assert_eq!(
            points,
            &self.tour(face, &corners).0,
            "the links of {corners:?}"
        );
        assert_eq!(points.first(), corners.iter().min(), "the start");
        for (i, &at) in points
            .iter()
            .enumerate()
            .filter(|it| corners.contains(it.1))
        {
            let [before, after] =
                [points.len() - 1, 1].map(|steps| points[(i + steps) % points.len()]);
            let turn = side(before, at, after);
            assert!(
                turn >= 0 && !is_within((before, after), at),
                "{at:?} is no corner of {points:?}"
            );
        }
        for &at in &sites {
            assert!(
                outline.touches(at) || outline.winding(at) == 1,
                "{points:?} leaves out {at:?}"
            );
        }
        if sites.len() <= 5 {
            for &corner in &corners {
                assert!(
                    !self.spans(face, &sites, corner),
                    "{corner:?} is within {sites:?}"
                );
            }
        }
        let count = corners.len();
        corners.sort();
        corners.dedup();
        assert_eq!(corners.len(), count, "{points:?} repeats a site");
        let closed = [&points[..], &points[..points.len().min(1)]].concat();
        assert_close(
            map.hull_perimeter(id).unwrap(),
            polyline_length(&closed) * frame.unit(),
            "the perimeter",
        );
        Some(outline)
    }

    /// By the definition: whether some geodesic triangle of the other sites holds one.
    fn spans(&self, face: usize, sites: &[Spot], at: Spot) -> bool {
        let others: Vec<_> = sites.iter().copied().filter(|&it| it != at).collect();
        let mut pairs = (1..others.len()).flat_map(|i| (i..others.len()).map(move |j| (i, j)));
        pairs.any(|(i, j)| {
            self.tour(face, &[others[0], others[i], others[j]])
                .holds(at)
        })
    }

    pub fn contains(&self, face: usize, hull: &Curve, at: Spot) {
        let found =
            (self.twin.map).hull_contains(self.twin.face_id(face), self.twin.frame.point(at));
        assert_eq!(
            found.unwrap(),
            hull.holds(at),
            "whether {:?} holds {at:?}",
            hull.0
        );
    }

    pub fn stab(&self, face: usize, hull: &Curve, segment @ (from, to): Segment) {
        let Twin {
            map, frame, plane, ..
        } = &self.twin;
        let found = map.hull_stab(self.twin.face_id(face), frame.point(from), frame.point(to));
        if plane.edges().iter().any(|&edge| crosses(segment, edge)) {
            return assert!(matches!(found, Err(Error::Crossing { .. })), "{segment:?}");
        }
        let step = minus(to, from);
        let mut times: Vec<_> = [(from, 0.0), (to, 1.0)]
            .into_iter()
            .filter(|it| hull.holds(it.0))
            .map(|it| it.1)
            .collect();
        for (a, b) in hull.sides() {
            if is_within(segment, a) {
                times.push(dot(minus(a, from), step) as f64 / dot(step, step) as f64);
            } else if crosses(segment, (a, b)) {
                times.push(
                    cross(minus(a, from), minus(b, a)) as f64 / cross(step, minus(b, a)) as f64,
                );
            }
        }
        times.sort_by(f64::total_cmp);
        let (found, what) = (found.unwrap(), format!("{segment:?} in {:?}", hull.0));
        assert_eq!(found.is_some(), !times.is_empty(), "{what}");
        for (point, time) in found
            .into_iter()
            .flatten()
            .zip([times.first(), times.last()])
        {
            let (start, along) = (frame.point(from), frame.direction(step));
            let exact = [
                start.x + time.unwrap() * along.x,
                start.y + time.unwrap() * along.y,
            ];
            // Both sides round the crossing.
            let rounding = 1e-14
                * [start, frame.point(to)]
                    .iter()
                    .map(|it| it.x.abs() + it.y.abs())
                    .sum::<f64>();
            assert!(
                (point.x - exact[0]).abs().max((point.y - exact[1]).abs()) <= rounding,
                "{what}: {point}"
            );
        }
    }

    /// A tour of the far side between the tangents and the point is the hull with that point.
    pub fn tangents(&self, face: usize, hull: &Curve, at: Spot) {
        let (frame, sites) = (self.twin.frame, self.sites_in(face));
        let found = self
            .twin
            .map
            .hull_tangents(self.twin.face_id(face), frame.point(at))
            .unwrap();
        let angles = self
            .faces_at(at)
            .into_iter()
            .filter(|&it| it == face)
            .count();
        assert_eq!(
            found.is_some(),
            angles > 0 && !sites.is_empty() && !hull.holds(at),
            "tangents from {at:?}"
        );
        let Some([right, left]) = found
            .filter(|_| angles == 1)
            .map(|it| it.map(|it| frame.spot(it)))
        else {
            return;
        };
        let around = hull
            .0
            .iter()
            .cycle()
            .filter(|it| sites.contains(it))
            .skip_while(|&&it| it != right);
        let mut stops: Vec<_> = around.take_while(|&&it| it != left).copied().collect();
        stops.extend([left, at]);
        let wider = self.tour(face, &stops);
        assert!(
            sites
                .iter()
                .all(|&it| wider.touches(it) || wider.winding(it) == 1),
            "from {at:?}: {stops:?} of {:?}",
            hull.0
        );
        let points = &wider.0;
        for i in (0..points.len()).filter(|&i| [right, left].contains(&points[i])) {
            let [before, after] =
                [points.len() - 1, 1].map(|steps| points[(i + steps) % points.len()]);
            assert!(side(before, points[i], after) >= 0 && !is_within((before, after), points[i]));
        }
    }

    /// Returns how many sites were inside.
    pub fn count(&self, corners: [Spot; 3]) -> usize {
        let (map, points) = (&self.twin.map, corners.map(|it| self.twin.frame.point(it)));
        let (count, listed) = (map.count_in_triangle(points), map.sites_in_triangle(points));
        assert_eq!(count, listed.clone().map(|it| it.len()));
        let [a, b, c] = corners.map(|it| self.faces_at(it));
        let common = a.iter().flat_map(|a| b.iter().filter(move |&b| a == b));
        let common: Vec<_> = common
            .flat_map(|b| c.iter().filter(move |&c| b == c))
            .collect();
        match common
            .iter()
            .filter(|&&&face| !self.has_holes(face))
            .collect::<Vec<_>>()[..]
        {
            [] if common.is_empty() => assert!(matches!(count, Err(Error::NoCommonFace { .. }))),
            [] => assert!(matches!(count, Err(Error::FaceHasHoles { .. }))),
            [&&face] => {
                let (triangle, mut listed) = (self.tour(face, &corners), listed.unwrap());
                let inside = self
                    .sites
                    .iter()
                    .filter(|it| triangle.holds(it.1) && !triangle.touches(it.1));
                let mut inside: Vec<_> = inside.map(|it| it.0).collect();
                inside.sort();
                listed.sort();
                assert_eq!(listed, inside, "the sites in {corners:?}");
            }
            _ => assert!(count.is_ok()),
        }
        count.unwrap_or(0)
    }
}

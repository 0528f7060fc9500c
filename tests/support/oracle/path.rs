//! Shortest paths in the visibility graph of corners.
//!
//! A corner is a point with one of the angles between its walls. A hop joins two corners by a
//! segment that meets nothing on the way, so a path can pass a vertex only within one angle.

use std::collections::BTreeMap;
use std::iter::successors;

use super::{Faces, Plane, Segment, Spot, by_angle, is_within, minus, norm};

/// A point with the walls that leave it.
struct Stop {
    at: Spot,
    spokes: Vec<Segment>,
}

impl Stop {
    fn angle_count(&self) -> usize {
        self.spokes.len().max(1)
    }

    /// The angles just left and just right of the way to `target`. They differ along a wall.
    fn angles_towards(&self, target: Spot) -> [usize; 2] {
        let order = |spoke: &Segment| by_angle(minus(spoke.1, self.at), minus(target, self.at));
        let up_to = self.spokes.partition_point(|spoke| order(spoke).is_le());
        let before = self.spokes.partition_point(|spoke| order(spoke).is_lt());
        [up_to, before].map(|passed| (passed + self.angle_count() - 1) % self.angle_count())
    }

    /// The angles left and entered by a hop, on either side of its segment.
    fn hops_to(&self, other: &Stop) -> [(usize, usize); 2] {
        let (out, back) = (self.angles_towards(other.at), other.angles_towards(self.at));
        [(out[0], back[1]), (out[1], back[0])]
    }

    /// The angles that belong to `face`, or all of them.
    fn angles_in(&self, faces: &Faces, face: Option<usize>) -> Vec<usize> {
        let face_of = |angle: usize| match self.spokes.get(angle) {
            Some(&spoke) => faces.beside(spoke)[0],
            None => faces.around(self.at),
        };
        (0..self.angle_count())
            .filter(|&angle| face.is_none_or(|face| face == face_of(angle)))
            .collect()
    }
}

pub fn polyline_length(points: &[Spot]) -> f64 {
    let legs = points.windows(2);
    legs.map(|leg| norm(minus(leg[1], leg[0]))).sum()
}

impl Plane {
    fn stop(&self, at: Spot) -> Stop {
        let spokes = self.spokes(at);
        Stop { at, spokes }
    }

    /// The length of a shortest path within `face`, or within any one face; infinity if none.
    pub fn distance(&self, faces: &Faces, face: Option<usize>, from: Spot, to: Spot) -> f64 {
        let route = self.route(faces, face, from, to);
        route.map_or(f64::INFINITY, |route| polyline_length(&route))
    }

    /// Such a path, as its ends and the vertices that it touches.
    pub fn route(
        &self,
        faces: &Faces,
        face: Option<usize>,
        from: Spot,
        to: Spot,
    ) -> Option<Vec<Spot>> {
        let others = self.vertices().filter(|&v| v != from && v != to);
        let points = std::iter::once(from).chain(others).chain([to]);
        let stops: Vec<_> = points.map(|at| self.stop(at)).collect();
        let unreached = |stop: &Stop| vec![f64::INFINITY; stop.angle_count()];
        let mut best: Vec<_> = stops.iter().map(unreached).collect();
        let (mut open, mut came_from) = (Vec::new(), BTreeMap::new());
        for angle in stops[0].angles_in(faces, face) {
            best[0][angle] = 0.0;
            open.push((0, angle));
        }
        loop {
            let bound = |(stop, angle): (usize, usize)| {
                let so_far: f64 = best[stop][angle];
                so_far + norm(minus(to, stops[stop].at))
            };
            let nearest =
                (0..open.len()).min_by(|&i, &j| bound(open[i]).total_cmp(&bound(open[j])));
            let (index, angle) = open.swap_remove(nearest?);
            let (here, so_far) = (&stops[index], best[index][angle]);
            if here.at == to {
                let back = successors(Some((index, angle)), |it| came_from.get(it).copied());
                let mut route: Vec<_> = back.map(|(stop, _)| stops[stop].at).collect();
                route.reverse();
                return Some(route);
            }
            for (next, there) in stops.iter().enumerate().filter(|&(next, _)| next != index) {
                let length = so_far + norm(minus(there.at, here.at));
                for (left, entered) in here.hops_to(there) {
                    let improves = left == angle && length < best[next][entered];
                    if improves && self.is_clear((here.at, there.at)) {
                        best[next][entered] = length;
                        came_from.insert((next, entered), (index, angle));
                        if !open.contains(&(next, entered)) {
                            open.push((next, entered));
                        }
                    }
                }
            }
        }
    }

    /// Whether the polyline can be walked within `face`, or within any one face.
    pub fn is_walkable(&self, faces: &Faces, face: Option<usize>, path: &[Spot]) -> bool {
        let mut here = self.stop(path[0]);
        let mut angles = here.angles_in(faces, face);
        for leg in path.windows(2) {
            let passed = self.vertices().filter(|&v| is_within((leg[0], leg[1]), v));
            let mut points: Vec<_> = passed.chain([leg[1]]).collect();
            points.sort_by_key(|p| (p.0 - leg[0].0).abs() + (p.1 - leg[0].1).abs());
            for there in points.into_iter().map(|at| self.stop(at)) {
                if !self.is_clear((here.at, there.at)) {
                    return false;
                }
                let hops = here.hops_to(&there).into_iter();
                let usable = hops.filter(|(left, _)| angles.contains(left));
                angles = usable.map(|(_, entered)| entered).collect();
                here = there;
            }
        }
        !angles.is_empty()
    }
}

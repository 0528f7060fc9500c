//! Random shapes come, move and go over plain edges, and the map follows brute force.

use fastrand::Rng;
use taut::{Crossings, Location, Map, Point, Shape, ShapeId};

use crate::figure::{COARSE, Drawing, Figure, for_seeds, point, valued_edges};
use crate::support::oracle::{Segment, Spot};

struct Scene {
    map: Map,
    shift: f64,
    /// The user's edges, and vertices as segments of no length.
    plain: Vec<Segment>,
    /// The oldest first.
    figures: Vec<(ShapeId, Figure)>,
}

impl Scene {
    fn new(rng: &mut Rng, shift: f64, spot: &impl Fn(&mut Rng) -> Spot) -> Self {
        let (mut map, mut plain) = (Map::new().unwrap(), Vec::new());
        let spots: Vec<_> = (0..rng.usize(..8)).map(|_| spot(rng)).collect();
        let mut vertex = |&at: &Spot| map.insert_vertex(point(at, shift)).unwrap();
        let vertices: Vec<_> = spots.iter().map(&mut vertex).collect();
        plain.extend(spots.iter().map(|&at| (at, at)));
        for _ in 0..2 * spots.len() {
            let [a, b] = [(); 2].map(|()| rng.usize(..spots.len()));
            if let Ok(edge) = map.insert_edge(vertices[a], vertices[b]) {
                map.set_edge_value(edge, rng.u64(..)).unwrap();
                plain.push((spots[a], spots[b]));
            }
        }
        let figures = Vec::new();
        Scene {
            map,
            shift,
            plain,
            figures,
        }
    }

    fn remove_any(&mut self, rng: &mut Rng) {
        let (id, _) = self.figures.remove(rng.usize(..self.figures.len()));
        self.map.remove_shape(id).unwrap();
        assert!(self.map.shape(id).is_err());
    }

    fn step(&mut self, rng: &mut Rng, figure: Figure) {
        let count = self.figures.len();
        if rng.usize(..7) >= count {
            let id = self.map.insert_shape(figure.shape(self.shift)).unwrap();
            return self.figures.push((id, figure));
        }
        let (id, old) = &mut self.figures[rng.usize(..count)];
        match rng.u32(..3) {
            0 => self.remove_any(rng),
            1 => {
                self.map
                    .replace_shape(*id, figure.shape(self.shift))
                    .unwrap();
                *old = figure;
            }
            _ => {
                let (dx, dy) = (rng.i64(-2..=2), rng.i64(-2..=2));
                self.map.move_shape(*id, point((dx, dy), 0.0)).unwrap();
                old.parts
                    .iter_mut()
                    .flatten()
                    .for_each(|at| *at = (at.0 + dx, at.1 + dy));
                assert_eq!(self.map.shape(*id).unwrap(), &old.shape(self.shift));
            }
        }
    }

    fn in_bulk(&self) -> Map {
        let shapes = self
            .figures
            .iter()
            .map(|(_, figure)| figure.shape(self.shift));
        Map::from_shapes(shapes, Crossings::Split).unwrap()
    }

    /// Compares the shapes at a point, unless rounding could have moved an outline over it.
    fn compare_at(&self, maps: [&Map; 2], at: Spot) {
        let margin = if self.shift == COARSE { 0.71 } else { 0.0 };
        if self
            .figures
            .iter()
            .any(|(_, figure)| figure.distance(at) <= margin)
        {
            return;
        }
        let covering = self
            .figures
            .iter()
            .rev()
            .filter(|(_, figure)| figure.covers(at));
        let (ids, labels): (Vec<_>, Vec<_>) =
            covering.map(|(id, figure)| (*id, figure.label)).unzip();
        let (at, label) = (point(at, self.shift), labels.first().copied().unwrap_or(0));
        assert_eq!(
            maps.map(|map| map.label_at(at).unwrap()),
            [label; 2],
            "at {at}"
        );
        if let Location::Face(face) = self.map.locate(at).unwrap() {
            assert_eq!(self.map.face_label(face).unwrap(), label);
            assert_eq!(self.map.face_shapes(face).unwrap(), ids);
        }
    }

    /// An input vertex joins every segment that it is exactly on, however that has been bent.
    fn compare_vertices(&self) {
        let segments = self
            .figures
            .iter()
            .flat_map(|(_, figure)| figure.segments());
        for (at, _) in segments.chain(self.plain.iter().copied()) {
            let Ok(Location::Vertex(vertex)) = self.map.locate(point(at, self.shift)) else {
                panic!("no vertex at {at:?}");
            };
            let found = self.map.vertex_shapes(vertex).unwrap();
            for (id, figure) in &self.figures {
                assert!(
                    found.contains(id) || !figure.passes(at),
                    "{figure:?} misses {at:?}"
                );
            }
            if self.shift != COARSE {
                let newest = self
                    .figures
                    .iter()
                    .rfind(|(_, f)| f.passes(at) || f.covers(at));
                let label = self.map.label_at(point(at, self.shift)).unwrap();
                assert_eq!(label, newest.map_or(0, |(_, figure)| figure.label));
            }
        }
    }

    fn compare(&self, rng: &mut Rng, spot: &impl Fn(&mut Rng) -> Spot) {
        let bulk = self.in_bulk();
        self.map.check().unwrap();
        bulk.check().unwrap();
        self.compare_vertices();
        for _ in 0..20 {
            let [a, b] = [spot(rng), spot(rng)];
            let at = ((a.0 + b.0) / 2 + rng.i64(-2..=2), (a.1 + b.1) / 2);
            self.compare_at([&self.map, &bulk], at);
        }
        if self.shift != COARSE {
            let mut segments: Vec<_> = self
                .figures
                .iter()
                .flat_map(|(_, f)| f.segments())
                .collect();
            assert_eq!(Drawing::of(&bulk), Drawing::noded(&segments));
            segments.extend(&self.plain);
            assert_eq!(Drawing::of(&self.map), Drawing::noded(&segments));
            let ends: Vec<_> = segments
                .iter()
                .map(|&(a, b)| [point(a, 0.0), point(b, 0.0)])
                .collect();
            let split = Map::from_crossing_segments(&ends).unwrap();
            assert_eq!(Drawing::of(&split), Drawing::of(&self.map));
        }
    }
}

fn play(rng: &mut Rng, shift: f64, spot: impl Fn(&mut Rng) -> Spot) {
    let mut scene = Scene::new(rng, shift, &spot);
    let before = (Drawing::of(&scene.map), valued_edges(&scene.map));
    for _ in 0..25 {
        let figure = Figure::random(rng, &spot);
        scene.step(rng, figure);
        scene.compare(rng, &spot);
    }
    while !scene.figures.is_empty() {
        scene.remove_any(rng);
        scene.compare(rng, &spot);
    }
    assert_eq!((Drawing::of(&scene.map), valued_edges(&scene.map)), before);
    assert_eq!(scene.map.shape_count(), 0);
}

fn square(size: i64, step: i64) -> impl Fn(&mut Rng) -> Spot {
    move |rng| (step * rng.i64(0..size), step * rng.i64(0..size))
}

#[test]
fn on_small_grids_the_map_is_the_exact_arrangement() {
    for_seeds(60, |rng| {
        let spot = square(rng.i64(2..9), 2);
        play(rng, 0.0, spot);
    });
}

#[test]
fn on_neighbouring_doubles() {
    for_seeds(100, |rng| {
        let spot = square(1 << rng.u32(2..7), 1);
        play(rng, COARSE, spot);
    });
}

/// Points near a few far-flung ones make bundles, copies of rings, and sheaves through one point.
#[test]
fn on_clusters_of_neighbouring_doubles() {
    for_seeds(60, |rng| {
        let far = square(1 << rng.u32(5..24), 1);
        let mut centres: Vec<_> = (0..rng.u32(1..4)).map(|_| far(rng)).collect();
        centres.extend(centres.clone().iter().map(|&(x, y)| (-x, -y)));
        let near = square(rng.i64(2..7), 1);
        play(rng, COARSE, |rng| {
            let ((x, y), (dx, dy)) = (centres[rng.usize(..centres.len())], near(rng));
            (x + dx, y + dy)
        });
    });
}

fn anywhere(rng: &mut Rng) -> Point {
    Point::new(rng.f64() * 4.0 - 1.0, rng.f64() * 4.0 - 1.0)
}

fn nudged(rng: &mut Rng, point: Point) -> Point {
    let mut nudge = |c: f64| f64::from_bits(c.to_bits() + rng.u64(..5) - 2);
    Point::new(nudge(point.x), nudge(point.y))
}

/// The even-odd test in doubles. A random point is never near enough to an outline to upset it.
fn encloses(ring: &[Point], at: Point) -> bool {
    let sides = ring.iter().zip(ring.iter().cycle().skip(1));
    let is_below = |(a, b): &(&Point, &Point)| {
        (a.x < at.x) != (b.x < at.x) && a.y + (b.y - a.y) * (at.x - a.x) / (b.x - a.x) < at.y
    };
    sides.filter(is_below).count() % 2 == 1
}

/// Loads some of the rings at once and inserts the rest, then removes them all in random order.
fn come_and_go(rng: &mut Rng, rings: Vec<Vec<Point>>) {
    let mut shapes = rings
        .iter()
        .zip(1..)
        .map(|(ring, label)| Shape::polygon([ring], label).unwrap());
    let mut map = Map::from_shapes(
        shapes.by_ref().take(rng.usize(..rings.len())),
        Crossings::Split,
    )
    .unwrap();
    let mut ids: Vec<_> = map.shapes().collect();
    ids.extend(shapes.map(|shape| map.insert_shape(shape).unwrap()));
    let mut present: Vec<_> = (0..rings.len()).collect();
    while !present.is_empty() {
        map.check().unwrap();
        for at in [(); 20].map(|()| anywhere(rng)) {
            let newest = present.iter().rfind(|&&index| encloses(&rings[index], at));
            assert_eq!(
                map.label_at(at).unwrap(),
                newest.map_or(0, |&index| index as u64 + 1)
            );
        }
        map.remove_shape(ids[present.remove(rng.usize(..present.len()))])
            .unwrap();
    }
    map.check().unwrap();
    assert_eq!(
        [map.vertex_count(), map.edge_count(), map.face_count()],
        [0, 0, 1]
    );
}

#[test]
fn near_parallel_bundles() {
    for_seeds(10, |rng| {
        let [a, b] = [anywhere(rng), anywhere(rng)];
        let ring = |_| vec![nudged(rng, a), nudged(rng, b), anywhere(rng)];
        let rings = (0..20).map(ring).collect();
        come_and_go(rng, rings);
    });
}

#[test]
fn many_segments_through_almost_one_point() {
    for_seeds(10, |rng| {
        let hub = anywhere(rng);
        let opposite = |end: Point| Point::new(2.0 * hub.x - end.x, 2.0 * hub.y - end.y);
        let bow_tie = |[a, b]: [Point; 2]| vec![a, opposite(a), opposite(b), b];
        let rings = (0..15)
            .map(|_| bow_tie([anywhere(rng), anywhere(rng)]))
            .collect();
        come_and_go(rng, rings);
    });
}

#[test]
fn rings_beside_copies_moved_by_a_few_ulps() {
    for_seeds(30, |rng| {
        let ring = [(); 9].map(|()| anywhere(rng));
        let rings = (0..4)
            .map(|_| ring.map(|at| nudged(rng, at)).to_vec())
            .collect();
        come_and_go(rng, rings);
    });
}

#[test]
fn rings_of_every_size_in_the_range() {
    for_seeds(40, |rng| {
        let mut coordinate =
            || [0.0, 1e-45, 3e-45, 1e-20, 7e19, 1e45][rng.usize(..6)] * [1.0, -1.0][rng.usize(..2)];
        let mut map = Map::new().unwrap();
        let mut ids = Vec::new();
        for label in 1..6 {
            let ring = [(); 4].map(|()| Point::new(coordinate(), coordinate()));
            ids.push(
                map.insert_shape(Shape::polygon([ring], label).unwrap())
                    .unwrap(),
            );
            map.check().unwrap();
        }
        rng.shuffle(&mut ids);
        for id in ids {
            map.remove_shape(id).unwrap();
            map.check().unwrap();
        }
        assert_eq!(map.vertex_count(), 0);
    });
}

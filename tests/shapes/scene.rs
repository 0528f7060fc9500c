//! A map of shapes over plain edges, compared with brute force after each change.

use fastrand::Rng;
use taut::{Crossings, Location, Map, ShapeId};

use crate::figure::{COARSE, Drawing, Figure, point, valued_edges};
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

    /// Compares the label at a point, and its face unless rounding could have moved an outline over it.
    fn compare_at(&self, maps: [&Map; 2], at: Spot) {
        let newest = (self.figures.iter()).rfind(|(_, it)| it.passes(at) || it.covers(at));
        let labels = maps.map(|map| map.label_at(point(at, self.shift)).unwrap());
        assert_eq!(labels, [newest.map_or(0, |it| it.1.label); 2], "at {at:?}");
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
            self.compare_at([&self.map; 2], at);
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

/// Takes `steps` random steps with points from `spot`, and then removes every shape.
pub fn play(rng: &mut Rng, shift: f64, steps: usize, spot: impl Fn(&mut Rng) -> Spot) {
    let mut scene = Scene::new(rng, shift, &spot);
    let before = (Drawing::of(&scene.map), valued_edges(&scene.map));
    for _ in 0..steps {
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

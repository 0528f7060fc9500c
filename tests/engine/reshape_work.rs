//! The edits of several edges cost O(log² n) for each edge that they touch.

use std::f64::consts::TAU;

use fastrand::Rng;
use taut::{Map, Point, Result};

use crate::support::scenes::{FAMILIES, Scene, star};
use crate::work::{MULTIPLE, load, point, vertex_at};

/// The most work for each edge touched, over some calls.
#[derive(Default)]
struct Worst(u64);

impl Worst {
    fn count<T>(&mut self, edges: usize, call: impl FnOnce() -> Result<T>) -> Result<T> {
        let (result, work) = taut::work::measure(call);
        self.0 = self.0.max(work / edges as u64);
        result
    }

    /// An edge is taken down and built again, which is two edits.
    fn assert_bounded(&self, scene: &str, log: u64) {
        let multiple = self.0 as f64 / (log * log) as f64;
        println!("{scene}, 2^{log} vertices: {multiple:.1} log² n an edge");
        assert!(self.0 >= log, "{scene} counts too little");
        assert!(self.0 <= 2 * MULTIPLE * log * log, "{scene}: {multiple}");
    }
}

fn towards(from: Point, to: Point, share: f64) -> Point {
    let mix = |a: f64, b: f64| a + share * (b - a);
    Point::new(mix(from.x, to.x), mix(from.y, to.y))
}

/// Nudges a vertex, hands one of its edges to a new vertex, and undoes both.
fn exercise(map: &mut Map, [here, there]: [Point; 2], worst: &mut Worst) -> Result<()> {
    let vertex = vertex_at(map, [here.x, here.y]);
    let edges: Vec<_> = map.vertex_edges(vertex)?.collect();
    for to in [towards(here, there, 1e-9), here] {
        worst.count(edges.len(), || map.move_vertex(vertex, to))?;
    }
    let ends = map.edge_ends(edges[0])?.map(|end| map.vertex_point(end));
    let at = towards(ends[0].clone()?, ends[1].clone()?, 0.5);
    let (_, link) = worst.count(2, || map.expand_vertex(vertex, at, &edges[..1]))?;
    worst.count(2, || map.contract_edge(link, vertex, here))
}

#[test]
fn vertices_of_the_hostile_families() {
    for (family, generate) in FAMILIES {
        for log in [10, 14] {
            let rng = &mut Rng::with_seed(log);
            let scene = generate(1 << log, 0, rng);
            let (mut map, mut worst) = (load(&scene), Worst::default());
            for _ in 0..100 {
                let pair = [(); 2].map(|()| point(*rng.choice(&scene.points[1..]).unwrap()));
                exercise(&mut map, pair, &mut worst).unwrap();
            }
            map.check().unwrap();
            if scene.points.len() > 2 {
                worst.assert_bounded(family, log);
            }
        }
    }
}

/// The edges that stay cost nothing. Where all move, the new ones cross the old ones about a million
/// times at the largest size, and even that fits the bound for the edges alone.
#[test]
fn the_hub_of_a_star() {
    for log in [8, 10, 12] {
        let (mut map, mut worst) = (load(&star(1 << log)), Worst::default());
        let pair = [Point::new(0.0, 0.0), Point::new(1.0, 2.0)];
        exercise(&mut map, pair, &mut worst).unwrap();
        map.check().unwrap();
        worst.assert_bounded("hub", log);
    }
}

#[test]
fn chains_across_a_convex_polygon() {
    for log in [10, 14] {
        let corner = |i: usize| {
            let (sin, cos) = (TAU * i as f64 / f64::from(1 << log)).sin_cos();
            [cos, sin]
        };
        let scene = Scene::ring((0..1 << log).map(corner).collect(), Vec::new());
        let (mut map, mut worst) = (load(&scene), Worst::default());
        for size in [2, 3, 10, 100, 1000] {
            let [from, to] = [size, size + (1 << log) / 3].map(|i| point(scene.points[i % 1024]));
            let bent = |i: usize| {
                let along = towards(from, to, i as f64 / size as f64);
                towards(along, Point::default(), 0.01 * (1 + i % 2) as f64)
            };
            let points = [vec![from], (1..size).map(bent).collect(), vec![to]].concat();
            let edges = worst.count(size, || map.insert_chain(&points)).unwrap();
            assert_eq!(map.face_count(), 3);
            worst.count(size, || map.remove_chain(&edges)).unwrap();
            assert_eq!(map.vertex_count(), 1 << log);
        }
        worst.assert_bounded("chain", log);
    }
}

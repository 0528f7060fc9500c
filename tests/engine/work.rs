//! The bounds: the predicates and nodes of the costliest single call, on the hostile families.

use fastrand::Rng;
use taut::work::measure;
use taut::{Location, Map, Point, Result, VertexId};

use crate::support::scenes::{FAMILIES, Operation, Scene, Xy, star};

/// No call may do more work than this many times the square of log2 of the vertex count.
pub const MULTIPLE: u64 = 40;

pub fn point([x, y]: Xy) -> Point {
    Point::new(x, y)
}

pub fn vertex_at(map: &Map, at: Xy) -> VertexId {
    match map.locate(point(at)) {
        Ok(Location::Vertex(vertex)) => vertex,
        other => panic!("{at:?} is {other:?}"),
    }
}

/// Makes a call that must succeed, and raises `worst` to its work.
fn counted<T>(worst: &mut u64, call: impl FnOnce() -> Result<T>) -> T {
    let (result, work) = measure(call);
    *worst = work.max(*worst);
    result.unwrap()
}

pub fn load(scene: &Scene) -> Map {
    let segments: Vec<_> = scene
        .segments()
        .iter()
        .map(|ends| ends.map(point))
        .collect();
    Map::from_segments(&segments).unwrap()
}

fn worst_work(scene: &Scene) -> u64 {
    let mut map = load(scene);
    let mut chain = vec![vertex_at(&map, scene.points[0])];
    let mut worst = 0;
    for &operation in &scene.operations {
        let worst = &mut worst;
        match operation {
            Operation::Locate(at) => {
                counted(worst, || map.locate(point(at)));
            }
            Operation::Shoot(origin, direction) => {
                counted(worst, || map.shoot(point(origin), point(direction)));
            }
            Operation::Distance(from, to) => {
                let length = counted(worst, || map.distance(None, point(from), point(to)));
                assert!(length.is_finite(), "{operation:?} finds no path");
            }
            Operation::Chord(from, to) => {
                let (from, to) = (vertex_at(&map, from), vertex_at(&map, to));
                let edge = counted(worst, || map.insert_edge(from, to));
                counted(worst, || map.remove_edge(edge));
            }
            Operation::Attach(at) => {
                let tip = chain[chain.len() - 1];
                chain.push(counted(worst, || map.attach_vertex(tip, point(at))).0);
            }
            Operation::Detach => counted(worst, || map.detach_vertex(chain.pop().unwrap())),
        }
    }
    map.check().unwrap();
    worst
}

#[test]
fn the_worst_call_stays_within_a_multiple_of_log_squared() {
    let mut excesses = Vec::new();
    for (family, generate) in FAMILIES {
        for log in [10, 12, 14, 16] {
            let worst = worst_work(&generate(1 << log, 1000, &mut Rng::with_seed(log)));
            let multiple = worst as f64 / (log * log) as f64;
            println!("{family}, 2^{log} vertices: {worst} = {multiple:.1} log² n");
            assert!(
                worst >= log,
                "{family} counts too little to be counting at all"
            );
            if worst > MULTIPLE * log * log {
                excesses.push((family, log, worst));
                break;
            }
        }
    }
    assert_eq!(excesses, [], "(family, log n, work) over the bound");
}

/// Each angle at the hub could hide the best way out, so the bound has the degree as a factor.
#[test]
fn a_path_from_a_vertex_costs_at_most_that_for_each_of_its_edges() {
    for log in [8, 10, 12] {
        let mut scene = star(1 << log);
        let ends = [[3.0, 700.0], [-1500.0, 1.0], scene.points[5]];
        scene.operations = ends.map(|to| Operation::Distance([0.0, 0.0], to)).into();
        let (worst, degree) = (worst_work(&scene), 1 << (log - 1));
        assert!(
            worst <= degree * MULTIPLE * log * log,
            "{worst} at degree {degree}"
        );
    }
}

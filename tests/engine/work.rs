//! The bounds: the predicates and nodes of single calls, on the hostile families.

use std::collections::BTreeMap;

use fastrand::Rng;
use taut::work::{measure, without_grid};
use taut::{Location, Map, Point, Result, VertexId};

use crate::support::rooms::{corners, sides};
use crate::support::scenes::{FAMILIES, Operation, Scene, Xy, star};

/// No call may do more work than this many times the square of log2 of the vertex count.
pub const MULTIPLE: u64 = 40;

const WITH_GRID: &str = "a query with the grid";

pub fn point([x, y]: Xy) -> Point {
    Point::new(x, y)
}

pub fn vertex_at(map: &Map, at: Xy) -> VertexId {
    match map.locate(point(at)) {
        Ok(Location::Vertex(vertex)) => vertex,
        other => panic!("{at:?} is {other:?}"),
    }
}

/// The work of each call of each kind.
#[derive(Default)]
struct Tally(BTreeMap<&'static str, Vec<u64>>);

impl Tally {
    /// Makes a call that must succeed.
    fn count<T>(&mut self, kind: &'static str, call: impl FnOnce() -> Result<T>) -> T {
        let (result, work) = measure(call);
        self.0.entry(kind).or_default().push(work);
        result.unwrap()
    }

    fn worst(&self) -> u64 {
        *self.0.values().flatten().max().unwrap()
    }

    /// The mean and the most.
    fn of(&self, kind: &str) -> [f64; 2] {
        let calls = &self.0[kind];
        let mean = calls.iter().sum::<u64>() as f64 / calls.len() as f64;
        [mean, *calls.iter().max().unwrap() as f64]
    }
}

pub fn load(scene: &Scene) -> Map {
    let segments: Vec<_> = scene
        .segments()
        .iter()
        .map(|ends| ends.map(point))
        .collect();
    Map::from_segments(&segments).unwrap()
}

/// Queries go by the guaranteed searches too, since the grid may answer at one size and not at another.
fn run(scene: &Scene, map: &mut Map, tally: &mut Tally) {
    let mut chain = vec![vertex_at(map, scene.points[0])];
    for &operation in &scene.operations {
        match operation {
            Operation::Locate(at) => {
                let locate = || map.locate(point(at));
                tally.count(WITH_GRID, locate);
                tally.count("locate", || without_grid(locate));
            }
            Operation::Shoot(origin, direction) => {
                let shoot = || map.shoot(point(origin), point(direction));
                tally.count(WITH_GRID, shoot);
                tally.count("shoot", || without_grid(shoot));
            }
            Operation::Distance(from, to) => {
                let distance = || map.distance(None, point(from), point(to));
                tally.count(WITH_GRID, distance);
                let length = tally.count("distance", || without_grid(distance));
                assert!(length.is_finite(), "{operation:?} finds no path");
            }
            Operation::Chord(from, to) => {
                let (from, to) = (vertex_at(map, from), vertex_at(map, to));
                let edge = tally.count("insert_edge", || map.insert_edge(from, to));
                tally.count("remove_edge", || map.remove_edge(edge));
            }
            Operation::Attach(at) => {
                let tip = chain[chain.len() - 1];
                chain.push(
                    tally
                        .count("attach", || map.attach_vertex(tip, point(at)))
                        .0,
                );
            }
            Operation::Detach => tally.count("detach", || map.detach_vertex(chain.pop().unwrap())),
        }
    }
}

/// Bends edges a little and puts vertices beside them, and takes those vertices out again.
fn edit_vertices(map: &mut Map, tally: &mut Tally, rng: &mut Rng) {
    let mut edges: Vec<_> = map.edges().collect();
    rng.shuffle(&mut edges);
    for &edge in edges.iter().take(150) {
        let [a, b] = map
            .edge_ends(edge)
            .unwrap()
            .map(|end| map.vertex_point(end).unwrap());
        let (x, y) = (b.x - a.x, b.y - a.y);
        let at = Point::new(a.x + 0.5 * x - 1e-8 * y, a.y + 0.5 * y + 1e-8 * x);
        let isolated = tally.count("insert_vertex", || map.insert_vertex(at));
        tally.count("remove_vertex, isolated", || map.remove_vertex(isolated));
        let bend = tally.count("split_edge", || map.split_edge(edge, at));
        tally.count("remove_vertex", || map.remove_vertex(bend));
    }
}

/// From 2^10 to 2^16, log² n grows 2.56 times, and n 64 times.
#[test]
fn each_call_stays_within_a_multiple_of_log_squared_and_grows_like_it() {
    let mut excesses = Vec::new();
    for (family, generate) in FAMILIES {
        let [small, _, large] = [10, 13, 16].map(|log| {
            let (rng, mut tally) = (&mut Rng::with_seed(log), Tally::default());
            let scene = generate(1 << log, 1000, rng);
            let mut map = load(&scene);
            run(&scene, &mut map, &mut tally);
            assert!(tally.worst() >= log, "{family} counts too little");
            for kind in tally.0.keys() {
                if tally.of(kind)[1] > (MULTIPLE * log * log) as f64 {
                    excesses.push(format!("{family}, {kind}, 2^{log}: {:?}", tally.of(kind)));
                }
            }
            edit_vertices(&mut map, &mut tally, rng);
            // Each of those is up to three of the others, and may shorten a bridge.
            if tally.worst() > 4 * MULTIPLE * log * log {
                excesses.push(format!("{family}, 2^{log}: {}", tally.worst()));
            }
            map.check().unwrap();
            tally
        });
        for kind in small.0.keys().filter(|&&kind| kind != WITH_GRID) {
            let ([mean, most], [later_mean, later_most]) = (small.of(kind), large.of(kind));
            let growth = [later_mean / mean, later_most / most];
            println!("{family}, {kind}: {later_mean:.0} and {later_most}, {growth:.1?} times more");
            if growth.iter().any(|&growth| growth > 4.0) {
                excesses.push(format!("{family}, {kind} grows {growth:?} times"));
            }
        }
    }
    assert_eq!(excesses, [""; 0]);
}

/// Release 0.1 promoted the half-edges that this hash picks. A chain that avoids their slots made
/// one run of the skip list, which every edit walked.
#[test]
fn a_chain_built_against_a_fixed_hash_costs_no_more() {
    let is_picked = |half: u32| {
        let hash = (half / 32 + 1).wrapping_mul(0x9e37_79b1);
        half % 32 == (hash ^ hash >> 15).wrapping_mul(0x85eb_ca6b) >> 27
    };
    let (log, room) = (13, corners(0.0, 0.0, 1e5, 1e5));
    let (mut map, mut tally) = (Map::from_segments(&sides(room)).unwrap(), Tally::default());
    let mut tips = [vertex_at(&map, [0.0, 0.0]); 2];
    for step in 1..1 << log {
        let at = Point::new(step as f64, (2 + step % 2) as f64);
        let (tip, edge) = tally.count("attach", || map.attach_vertex(tips[0], at));
        if [0, 1]
            .into_iter()
            .any(|side| is_picked(2 * edge.0 as u32 + side))
        {
            // Its slot goes to a chain outside the room.
            map.detach_vertex(tip).unwrap();
            tips[1] = map
                .attach_vertex(tips[1], Point::new(at.x, -at.y))
                .unwrap()
                .0;
        } else {
            tips[0] = tip;
        }
    }
    assert!(tally.worst() <= MULTIPLE * log * log, "{}", tally.worst());
}

/// Each angle at the hub could hide the best way out, so the bound has the degree as a factor.
#[test]
fn a_path_from_a_vertex_costs_at_most_that_for_each_of_its_edges() {
    for log in [8, 10, 12] {
        let mut scene = star(1 << log);
        let ends = [[3.0, 700.0], [-1500.0, 1.0], scene.points[5]];
        scene.operations = ends.map(|to| Operation::Distance([0.0, 0.0], to)).into();
        let mut tally = Tally::default();
        run(&scene, &mut load(&scene), &mut tally);
        let (worst, degree) = (tally.worst(), 1 << (log - 1));
        assert!(
            worst <= degree * MULTIPLE * log * log,
            "{worst} at degree {degree}"
        );
    }
}

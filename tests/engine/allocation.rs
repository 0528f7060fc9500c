//! A query allocates nothing once the thread's scratch and the caller's buffer have grown.

use fastrand::Rng;
use taut::{Map, Point};

use crate::support::frame::Frame;
use crate::support::on_mesh;
use crate::support::oracle::Plane;
use crate::support::scenes::{FAMILIES, Operation};
use crate::support::workload::Workload;

/// Asks every query between every pair, twice, and counts the allocations of the second time.
fn warm_allocations(map: &Map, pairs: &[[Point; 2]]) -> u64 {
    let mut path = Vec::new();
    let mut ask = || {
        for &[from, to] in pairs.iter().filter(|[from, to]| from != to) {
            map.locate(from).unwrap();
            map.shoot(from, Point::new(to.x - from.x, to.y - from.y))
                .unwrap();
            map.distance(None, from, to).unwrap();
            map.distance(Some(map.outer_face()), from, to).unwrap();
            map.shortest_path(None, from, to, &mut path).unwrap();
            on_mesh(|| map.shortest_path(None, from, to, &mut path)).unwrap();
        }
    };
    ask();
    allocation_counter::measure(ask).count_total
}

#[test]
fn warm_queries_allocate_nothing_on_the_hostile_families() {
    for (family, generate) in FAMILIES {
        let scene = generate(1 << 10, 100, &mut Rng::with_seed(1));
        let point = |[x, y]: [f64; 2]| Point::new(x, y);
        let segments: Vec<_> = scene
            .segments()
            .iter()
            .map(|ends| ends.map(point))
            .collect();
        let start = |operation: &Operation| match *operation {
            Operation::Locate(at) | Operation::Attach(at) => Some(point(at)),
            Operation::Shoot(at, _) | Operation::Distance(at, _) | Operation::Chord(at, _) => {
                Some(point(at))
            }
            Operation::Detach => None,
        };
        let places: Vec<_> = scene.operations.iter().filter_map(start).collect();
        let map = Map::from_segments(&segments).unwrap();
        assert_eq!(warm_allocations(&map, places.as_chunks().0), 0, "{family}");
    }
}

/// Ties send the predicates to their exact stage, and holes start a search.
#[test]
fn warm_queries_allocate_nothing_among_holes_and_ties() {
    let rng = &mut Rng::with_seed(1);
    let workload = Workload::grid(20, 20, 150, 110);
    let mut plane = Plane::default();
    for (a, b) in workload.segments(rng) {
        let is_free = |end| plane.has_vertex(end) || plane.element_at(end).is_none();
        if is_free(a) && is_free(b) && plane.is_clear((a, b)) {
            plane.add((a, b));
        }
    }
    for frame in Frame::ALL {
        let ends = |&(a, b): &_| [frame.point(a), frame.point(b)];
        let map = Map::from_segments(&plane.edges().iter().map(ends).collect::<Vec<_>>()).unwrap();
        let pair = |_| [(); 2].map(|()| frame.point(workload.probe(rng, &plane)));
        let pairs: Vec<_> = (0..300).map(pair).collect();
        assert_eq!(warm_allocations(&map, &pairs), 0, "{frame:?}");
    }
}

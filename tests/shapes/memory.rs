//! What shapes cost in memory.

use fastrand::Rng;
use taut::{Crossings, Map, Point, ShapeId};

use crate::examples::rectangle;

/// A field of boxes, and an obstacle to move over them.
pub fn yard(side: u32) -> (Map, ShapeId) {
    let corners = (0..side * side).map(|i| [i % side, i / side].map(|c| f64::from(c) * 3.0));
    let boxes = corners.map(|[x, y]| rectangle([x, y, x + 1.0, y + 1.0], 1));
    let mut map = Map::from_shapes(boxes, Crossings::Refuse).unwrap();
    let obstacle = map.insert_shape(rectangle([0.0; 4], 2)).unwrap();
    (map, obstacle)
}

/// Puts a slanted obstacle somewhere in the first ten rows and columns of the yard.
pub fn wander(map: &mut Map, obstacle: ShapeId, rng: &mut Rng) {
    let (x, y) = (rng.f64() * 28.0, rng.f64() * 28.0);
    let ring =
        [(0.0, 0.3), (1.1, 0.0), (1.4, 0.9), (0.3, 1.2)].map(|(i, j)| Point::new(x + i, y + j));
    let shape = taut::Shape::polygon([ring], 2).unwrap();
    map.replace_shape(obstacle, shape).unwrap();
}

/// The work of some queries, where it is counted.
fn query_work(map: &Map) -> Option<u64> {
    let ask = || {
        let rng = &mut Rng::with_seed(1);
        for _ in 0..200 {
            let [from, to] = [(); 2].map(|()| Point::new(rng.f64() * 30.0, rng.f64() * 30.0));
            map.label_at(from).unwrap();
            map.shoot(from, Point::new(to.x - from.x, to.y - from.y))
                .unwrap();
            map.distance(None, from, to).unwrap();
        }
    };
    #[cfg(feature = "count-work")]
    return Some(taut::work::measure(ask).1);
    #[cfg(not(feature = "count-work"))]
    {
        ask();
        None
    }
}

#[test]
fn a_hundred_thousand_moves_leave_memory_and_queries_flat() {
    let (mut scene, rng) = (None, &mut Rng::with_seed(1));
    let early = allocation_counter::measure(|| {
        let (map, obstacle) = scene.insert(yard(10));
        (0..1000).for_each(|_| wander(map, *obstacle, rng));
    });
    let (map, obstacle) = scene.as_mut().unwrap();
    let work_before = query_work(map);
    let late =
        allocation_counter::measure(|| (0..100_000).for_each(|_| wander(map, *obstacle, rng)));
    assert!(
        late.bytes_current <= early.bytes_current / 4,
        "{early:?} {late:?}"
    );
    let work = query_work(map);
    assert!(
        work <= work_before.map(|work| work * 3 / 2),
        "{work_before:?} {work:?}"
    );
    map.remove_shape(*obstacle).unwrap();
    map.check().unwrap();
    assert_eq!(map.vertex_count(), 400);
}

#[test]
fn nested_rings_share_their_covers() {
    let bytes = |count: u32| {
        let rings = (1..=count)
            .map(f64::from)
            .map(|r| rectangle([-r, -r, r, r], 1));
        let load = || {
            let map = Map::from_shapes(rings, Crossings::Split).unwrap();
            let deepest = map
                .faces()
                .map(|face| map.face_shapes(face).unwrap().len())
                .max();
            assert_eq!(deepest, Some(count as usize));
        };
        allocation_counter::measure(load).bytes_max
    };
    assert!(bytes(4000) <= 5 * bytes(1000));
}

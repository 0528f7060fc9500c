//! Random shapes come, move and go over plain edges, and the map follows brute force.

use fastrand::Rng;
use taut::{Crossings, Map, Point, Shape};

use crate::figure::{COARSE, for_seeds};
use crate::scene::play;
use crate::support::oracle::Spot;

fn square(size: i64, step: i64) -> impl Fn(&mut Rng) -> Spot {
    move |rng| (step * rng.i64(0..size), step * rng.i64(0..size))
}

#[test]
fn on_small_grids_the_map_is_the_exact_arrangement() {
    for_seeds(60, |rng| {
        let spot = square(rng.i64(2..9), 2);
        play(rng, 0.0, 25, spot);
    });
}

#[test]
fn on_neighbouring_doubles() {
    for_seeds(100, |rng| {
        let spot = square(1 << rng.u32(2..7), 1);
        play(rng, COARSE, 25, spot);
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
        play(rng, COARSE, 25, |rng| {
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

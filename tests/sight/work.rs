//! The bounds, in predicates and visited nodes.

use fastrand::Rng;
use taut::work::{measure, without_grid};
use taut::{Map, Point, Region, ViewOptions};

use crate::examples::at;
use crate::support::scenes::{FAMILIES, Operation};

/// No call may do more work than this many times log² n, for itself and for each item of its answer.
const MULTIPLE: u64 = 10;

/// Runs a call that returns the size of its answer, with the grid and without.
#[track_caller]
fn assert_bounded(what: &str, log: u64, mut call: impl FnMut() -> usize) {
    for (size, work) in [measure(&mut call), without_grid(|| measure(&mut call))] {
        let bound = MULTIPLE * log * log * (size as u64 + 1);
        assert!(
            0 < work && work <= bound,
            "{what}, 2^{log} vertices: {work} for {size} items"
        );
    }
}

#[test]
fn segments_and_rays_cost_log_squared_for_each_hit() {
    for (family, generate) in FAMILIES {
        for log in [10, 14] {
            let scene = generate(1 << log, 60, &mut Rng::with_seed(log));
            let point = |[x, y]: [f64; 2]| at(x, y);
            let segments: Vec<_> = scene
                .segments()
                .iter()
                .map(|ends| ends.map(point))
                .collect();
            let (map, mut hits) = (Map::from_segments(&segments).unwrap(), Vec::new());
            for &operation in scene.operations.iter().take(60) {
                let [from, to] = match operation {
                    Operation::Shoot(from, way) => [from, [from[0] + way[0], from[1] + way[1]]],
                    Operation::Distance(from, to) | Operation::Chord(from, to) => [from, to],
                    Operation::Locate(from) => [from, [from[0] + 5.0, from[1]]],
                    Operation::Attach(_) | Operation::Detach => continue,
                }
                .map(point);
                assert_bounded(family, log, || {
                    map.stab(from, to, &mut hits).unwrap();
                    hits.len()
                });
                let mut met = hits.len();
                assert_bounded(family, log, || {
                    map.along(&[from, to]).unwrap();
                    met
                });
                let (low, high) = (from, at(from.x + 3.0, from.y + 2.0));
                met = map.edges_in(Region::Box { low, high }).unwrap().len();
                assert_bounded(family, log, || {
                    map.faces_in(Region::Box { low, high }).unwrap();
                    met + 3
                });
                assert_bounded(family, log, || {
                    let way = at(to.x - from.x, to.y - from.y);
                    map.shoot_within(from, way, 100.0).unwrap();
                    0
                });
                assert_bounded(family, log, || {
                    map.line_of_sight(None, from, to).unwrap();
                    0
                });
            }
        }
    }
}

/// A room whose floor is one long bulge, from x = -1 to 1.
fn bulge(log: u64) -> Map {
    let count = 1 << log;
    let floor = (0..=count).map(|i| f64::from(2 * i - count) / f64::from(count));
    let mut ring: Vec<Point> = floor.map(|x| at(x, -x * x)).collect();
    ring.extend([at(9., 9.), at(-9., 9.)]);
    let side = |i: usize| [ring[i], ring[(i + 1) % ring.len()]];
    Map::from_segments(&(0..ring.len()).map(side).collect::<Vec<_>>()).unwrap()
}

#[test]
fn a_view_does_not_read_the_parts_of_a_chain_that_it_does_not_show() {
    for log in [10, 13, 16] {
        let (map, mut ring) = (bulge(log), Vec::new());
        let room = map.faces().find(|&face| face != map.outer_face());
        let [mut narrow, mut short] = [ViewOptions::default(); 2];
        narrow.angle = Some([at(0., -1.), at(1e-5, -1.)]);
        (short.range, short.chords) = (0.5, 8);
        for (eye, options) in [
            (at(0.3, 2.), narrow),
            (at(0.3, 2.), short),
            (at(0.5, -0.25), ViewOptions::default()),
        ] {
            assert_bounded("a view", log, || {
                map.visibility_with(room, eye, &options, &mut ring).unwrap();
                assert!((3..20).contains(&ring.len()), "{ring:?}");
                0
            });
        }
    }
}

#[test]
fn near_queries_do_not_read_a_large_map() {
    let log = 14;
    let square = |i: i32| {
        let corner = |k: i32| {
            at(
                f64::from(i % 64 * 3 + (k + 1) / 2 % 2),
                f64::from(i / 64 * 3 + k / 2 % 2),
            )
        };
        [0, 1, 2, 3].map(|k| [corner(k), corner(k + 1)])
    };
    let map =
        Map::from_segments(&(0..1 << (log - 2)).flat_map(square).collect::<Vec<_>>()).unwrap();
    let (rng, mut options, mut ring) = (&mut Rng::with_seed(1), ViewOptions::default(), Vec::new());
    options.range = 3.0;
    let small = map.faces().find(|&face| face != map.outer_face()).unwrap();
    for _ in 0..50 {
        let point = at(10.0 + 170.0 * rng.f64(), 10.0 + 170.0 * rng.f64());
        assert_bounded("a short view", log, || {
            map.visibility_with(None, point, &options, &mut ring)
                .unwrap();
            1
        });
        assert_bounded("nearest points", log, || {
            map.nearest_wall(point).unwrap();
            [small, map.outer_face()]
                .map(|face| map.nearest_in_face(face, point).unwrap())
                .len()
        });
    }
}

#[test]
fn a_thin_box_does_not_read_the_wall_beside_it() {
    for log in [12, 16] {
        let step = |i: i32| [at(f64::from(i), 0.), at(f64::from(i + 1), 0.)];
        let map = Map::from_segments(&Vec::from_iter((0..1 << log).map(step))).unwrap();
        let (low, high) = (at(0., 1e-9), at(f64::from(1 << log), 2e-9));
        assert_bounded("a thin box", 16, || {
            assert_eq!(map.edges_in(Region::Box { low, high }).unwrap(), []);
            1
        });
    }
}

#[test]
fn the_outline_of_a_pinwheel_is_linear() {
    let count = 2000;
    let rim = |i: i32| at(f64::from(i), 1.);
    let blade = |i: i32| [[at(0., 0.), rim(i)], [rim(i), rim(i + 1)]];
    let map = Map::from_segments(&Vec::from_iter((0..=count).flat_map(blade))).unwrap();
    let inside = |i: i32| at((f64::from(i) + 0.5) / 2., 0.5);
    let face = |i: i32| {
        map.faces_in(Region::Box {
            low: inside(i),
            high: inside(i),
        })
        .unwrap()[0]
    };
    let faces = Vec::from_iter((0..count).step_by(2).map(face));
    let (outline, work) = measure(|| map.outline(&faces).unwrap());
    assert_eq!(outline.rings.len(), faces.len());
    assert!(work < 30 * faces.len() as u64, "{work}");
}

#[test]
fn a_batch_of_large_regions_does_not_read_each_edge_each_time() {
    let wheel = |i: i32| {
        let angles = (0..30).map(|k| f64::from(k) / 4.8);
        let (x, y) = (f64::from(i % 20 * 3), f64::from(i / 20 * 3));
        taut::Shape::polygon(
            [Vec::from_iter(
                angles.map(|it| at(x + it.cos(), y + it.sin())),
            )],
            1,
        )
    };
    let wheels = (0..400).map(|i| wheel(i).unwrap());
    let map = Map::from_shapes(wheels, taut::Crossings::Split).unwrap();
    let (centre, radius) = (at(30., 30.), 25.);
    let (one, alone) = measure(|| map.faces_in(Region::Disc { centre, radius }).unwrap());
    let (all, together) = measure(|| map.faces_in_batch(&[Region::Disc { centre, radius }; 100]));
    assert_eq!(all.unwrap().len(), 100 * one.len());
    assert!(together < 25 * alone, "{together} and {alone}");
}

//! Overlay queries by label, on overlapping boxes, against a raster of their labels.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use taut::{Crossings, Error, Map, Point, Region, Shape};

use crate::either_way;
use crate::examples::at;
use crate::support::workload::seeds;

const SIDE: i32 = 9;

/// The least and greatest x, and the same for y.
type Span = [[i32; 2]; 2];

fn span(rng: &mut Rng) -> Span {
    [(); 2]
        .map(|()| rng.i32(0..SIDE))
        .map(|low| [low, SIDE.min(low + rng.i32(0..5))])
}

fn spot(x: i32, y: i32) -> Point {
    at(x.into(), y.into())
}

/// A box with no width or height is a line or a point.
fn shape(([[left, right], [bottom, top]], label): (Span, u64)) -> Shape {
    let corners = [(left, bottom), (right, bottom), (right, top), (left, top)];
    Shape::polygon([corners.map(|(x, y)| spot(x, y))], label).unwrap()
}

#[test]
fn labels_agree_with_a_raster() {
    for seed in seeds(150) {
        println!("TAUT_TEST_SEED={seed}");
        let rng = &mut Rng::with_seed(seed);
        let boxes = Vec::from_iter((0..14).map(|_| (span(rng), rng.u64(..4))));
        let map = Map::from_shapes(boxes.iter().copied().map(shape), Crossings::Split).unwrap();
        let label = |x: i32, y: i32| {
            let covers = |([xs, ys], _): &&(Span, u64)| {
                (xs[0]..xs[1]).contains(&x) && (ys[0]..ys[1]).contains(&y)
            };
            boxes.iter().rfind(covers).map_or(0, |it| it.1)
        };
        let cells = || (-1..=SIDE).flat_map(|x| (-1..=SIDE).map(move |y| (x, y)));

        let mut shared = BTreeMap::<[u64; 2], f64>::new();
        for (x, y) in cells() {
            for other in [label(x + 1, y), label(x, y + 1)] {
                *shared.entry([label(x, y), other]).or_default() += 1.0;
                *shared.entry([other, label(x, y)]).or_default() += 1.0;
            }
        }
        let listed = |found: taut::Result<Vec<taut::Border<u64>>>| {
            Vec::from_iter(found.unwrap().into_iter().map(|it| (it.sides, it.length)))
        };
        let those = |is_listed: &dyn Fn([u64; 2]) -> bool| {
            Vec::from_iter(shared.clone().into_iter().filter(|it| is_listed(it.0)))
        };
        assert_eq!(listed(map.label_borders()), those(&|[a, b]| a < b));
        for own in 0..5 {
            let expected = those(&|[a, b]| a == own && b != own);
            assert_eq!(listed(map.label_neighbours(own)), expected);
        }

        let outline = map.label_outline(&[3, 1, 3, 99]).unwrap();
        let twice_area = |ring: &taut::Ring| -> f64 {
            let points = &outline.points[ring.points.clone()];
            let sides = points.iter().zip(points.iter().cycle().skip(1));
            sides.map(|(a, b)| a.x * b.y - a.y * b.x).sum()
        };
        let area = cells().filter(|&(x, y)| label(x, y) % 2 == 1).count() as f64;
        assert_eq!(
            outline.rings.iter().map(twice_area).sum::<f64>(),
            2.0 * area
        );

        for y in 0..=SIDE {
            for stretch in map.along(&[spot(-1, y), spot(SIDE + 1, y)]).unwrap() {
                let [from, to] = stretch.ends.map(|end| end.x as i32);
                assert!((from..to).all(|x| stretch.labels == [label(x, y), label(x, y - 1)]));
            }
            let window @ [xs, ys] = span(rng);
            let (low, high) = (spot(xs[0], ys[0]), spot(xs[1], ys[1]));
            let meets =
                |it: Span| (0..2).all(|i| it[i][0] <= window[i][1] && window[i][0] <= it[i][1]);
            let touched = cells().filter(|&(x, y)| meets([[x, x + 1], [y, y + 1]]));
            let labels = BTreeSet::from_iter(touched.map(|(x, y)| label(x, y)));
            let found = either_way(|| map.labels_in(Region::Box { low, high }).unwrap());
            assert!(found.iter().eq(labels.range(1..)), "{window:?}");
            let shapes = map.shapes().zip(&boxes).filter(|it| meets(it.1.0));
            let found = either_way(|| map.shapes_in(Region::Box { low, high }).unwrap());
            assert!(found.into_iter().eq(shapes.map(|it| it.0)), "{window:?}");
        }
    }
}

#[test]
fn regions_may_reach_the_ends_of_the_range_and_no_farther() {
    let corners = [at(-1e45, -1e45), at(1e45, -1e45), at(1e-45, 0.)];
    let map = Map::from_shapes([Shape::polygon([corners], 5).unwrap()], Crossings::Split).unwrap();
    let disc = |centre, radius| either_way(|| map.vertices_in(Region::Disc { centre, radius }));
    assert_eq!(disc(at(1e45, 0.), 1e45).unwrap().len(), 2);
    assert_eq!(disc(at(0., 0.), 1e-45).unwrap().len(), 1);
    assert_eq!(disc(at(0., 0.), 0.).unwrap().len(), 0);
    for radius in [-1., 1e-46, 1e46, f64::INFINITY, f64::NAN] {
        assert!(matches!(
            disc(at(0., 0.), radius),
            Err(Error::InvalidArgument(_))
        ));
    }
    let (low, high) = (at(0., 1.), at(1., 0.));
    let refusal = map.faces_in(Region::Box { low, high }).unwrap_err();
    assert!(refusal.to_string().contains("lower left corner"));
    assert_eq!(map.along(&[]), Ok(Vec::new()));
    assert!(map.along(&[at(f64::NAN, 0.)]).is_err());
}

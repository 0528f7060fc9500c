//! What a map keeps between queries changes no answer, and keeps to its limits.

use fastrand::Rng;
use taut::{Error, Map, Point, Route};

use crate::scene::*;
use crate::support::on_mesh;
use crate::support::workload::seeds;
use crate::work::blocks;

fn answers(map: &Map, ends: &[[Point; 2]]) -> Vec<Route> {
    let route = |(index, &[from, to]): (usize, &[Point; 2])| {
        let options = options(|it| {
            (it.radius, it.walls) = ([0.0, 0.5][index % 2], [u32::MAX, 1, 3][index % 3])
        });
        on_mesh(|| map.route(from, to, &options)).unwrap()
    };
    ends.iter().enumerate().map(route).collect()
}

/// Aligned boxes have many shortest routes, and corners by fours on a circle.
#[test]
fn a_mesh_that_has_followed_edits_answers_as_a_new_one_does() {
    for seed in seeds(25) {
        let rng = &mut Rng::with_seed(seed);
        let cell = |rng: &mut Rng| [rng.u8(..10), rng.u8(..10)].map(|it| 3.0 * f64::from(it));
        let boxed = |[x, y]: [f64; 2]| polygon(ring(x, y, x + 2.0, y + 2.0));
        let mut map = load((0..70).map(|_| boxed(cell(rng))).collect::<Vec<_>>());
        for _ in 0..12 {
            let shape = *rng.choice(&map.shapes().collect::<Vec<_>>()).unwrap();
            map.replace_shape(
                shape,
                if rng.bool() {
                    boxed(cell(rng))
                } else {
                    obstacle(rng, 30)
                },
            )
            .unwrap();
            let ends: Vec<_> = (0..12)
                .map(|_| [cell(rng), cell(rng)].map(|[x, y]| at(x - 0.5, y - 0.5)))
                .collect();
            let mut fresh = map.clone();
            fresh.release_routes();
            assert_eq!(answers(&map, &ends), answers(&fresh, &ends), "seed {seed}");
        }
    }
}

#[test]
fn eight_threads_get_the_answers_of_one() {
    let rng = &mut Rng::with_seed(1);
    let mut map = scatter(rng, 70, 150);
    for round in 0..4 {
        map.insert_shape(obstacle(rng, 70)).unwrap();
        if round == 2 {
            map.prepare(&disc(0.0)).unwrap();
        }
        let ends: Vec<_> = (0..24).map(|_| [probe(rng, 70), probe(rng, 70)]).collect();
        let expected = answers(&map.clone(), &ends);
        // They all find the meshes out of date.
        std::thread::scope(|scope| {
            for _ in 0..8 {
                scope.spawn(|| assert_eq!(answers(&map, &ends), expected));
            }
        });
        let [from, to] = [0, 1].map(|end| ends.iter().map(|it| it[end]).collect::<Vec<_>>());
        let matrix = |threads| {
            map.route_matrix(&from, &to, &options(|it| it.threads = threads))
                .unwrap()
        };
        assert_eq!(matrix(8), matrix(1));
    }
}

#[test]
fn an_index_keeps_to_its_memory_limit() {
    let mut map = blocks(12, 3.0);
    let mut prepare = |limit| {
        map.prepare(&options(|it| it.memory_limit = limit))?;
        assert_same(
            map.distance(None, at(0, 0), at(360, 210))?,
            blocks(12, 3.0).distance(None, at(0, 0), at(360, 210))?,
            "a path",
        );
        Ok((
            map.route_memory().index_bytes,
            map.preparation(&disc(0.0))?.unwrap().has_labels,
        ))
    };
    assert!(
        matches!(prepare(1000), Err(Error::BeyondLimit(text)) if text.contains("memory_limit"))
    );
    let (whole, has_labels) = prepare(usize::MAX).unwrap();
    assert!(has_labels);
    for limit in [whole / 2, 100_000] {
        let (bytes, has_labels) = prepare(limit).unwrap();
        assert!(bytes <= limit && !has_labels, "{bytes} of {limit}");
    }
}

#[test]
fn an_index_is_whole_again_once_the_walls_are_back() {
    let mut map = blocks(12, 3.0);
    map.prepare(&disc(0.0)).unwrap();
    let drift = |map: &Map| {
        map.preparation(&disc(0.0))
            .unwrap()
            .map(|it| [it.added_walls, it.removed_walls])
    };
    let shapes: Vec<_> = map
        .shapes()
        .map(|id| (id, map.shape(id).unwrap().clone()))
        .collect();
    for count in [1, shapes.len()] {
        shapes[..count]
            .iter()
            .for_each(|it| map.move_shape(it.0, at(1, 1)).unwrap());
        assert_eq!(drift(&map), Some([4 * count; 2]));
        shapes[..count]
            .iter()
            .for_each(|it| map.replace_shape(it.0, it.1.clone()).unwrap());
        assert_eq!(drift(&map), Some([0; 2]));
    }
    map.set_shape_layers(shapes[0].0, 0).unwrap();
    assert_eq!(drift(&map), Some([0, 4]));
    map.release_routes();
    assert_eq!((drift(&map), map.route_memory().mesh_bytes), (None, 0));
}

#[test]
fn only_eight_meshes_are_kept_and_an_index_outlasts_its_own() {
    let mut map = blocks(4, 0.0);
    map.prepare(&disc(0.0)).unwrap();
    let sizes = [0..8, 8..40].map(|masks| {
        for mask in masks {
            map.route(at(0, 0), at(90, 90), &options(|it| it.walls = 2 * mask + 1))
                .unwrap();
        }
        map.route_memory().mesh_bytes
    });
    assert_eq!(sizes[0], sizes[1]);
    assert!(map.preparation(&disc(0.0)).unwrap().is_some());
}

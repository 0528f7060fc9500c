//! Threads that share a map, and a thread with little stack.

use std::sync::Barrier;
use std::thread;

use fastrand::Rng;
use taut::{Location, Map, Point, Shape};

use crate::support::any_call::every_answer;
use crate::support::guaranteed;
use crate::support::scenes::{FAMILIES, Operation, Scene};

fn point([x, y]: [f64; 2]) -> Point {
    Point::new(x, y)
}

fn spiral(vertices: usize, count: usize) -> (Scene, Map, Vec<Point>) {
    let family = FAMILIES.iter().find(|it| it.0 == "spiral-distance");
    let scene = family.unwrap().1(vertices, count, &mut Rng::with_seed(1));
    let segments: Vec<_> = scene.segments().iter().map(|it| it.map(point)).collect();
    let ends = scene.operations.iter().flat_map(|it| match *it {
        Operation::Distance(from, to) => [from, to].map(point),
        _ => unreachable!(),
    });
    let inside = ends.collect();
    (scene, Map::from_segments(&segments).unwrap(), inside)
}

/// The middles of four legs of a path.
fn near(path: &[Point]) -> [Point; 4] {
    let middle = |a: Point, b: Point| Point::new(a.x.midpoint(b.x), a.y.midpoint(b.y));
    [0, 1, 2, 3].map(|leg| middle(path[leg * path.len() / 4], path[leg * path.len() / 4 + 1]))
}

#[test]
fn eight_threads_get_the_answers_of_one() {
    let (scene, mut map, mut places) = spiral(600, 100);
    map.insert_sites(&places[..60]).unwrap();
    let rng = &mut Rng::with_seed(2);
    for label in 1..30 {
        let corner = |_| Point::new(rng.i32(15..40).into(), rng.i32(-20..20).into());
        let ring = [0, 1, 2].map(corner);
        map.insert_shape(Shape::polygon([ring], label).unwrap())
            .unwrap();
        places.extend(ring);
    }
    places.extend(scene.points.iter().step_by(7).copied().map(point));
    // Polygons must lie in one face, so these are small.
    let beside = |at: Point| [0.0, 0.01, 0.02, 0.03].map(|step| Point::new(at.x + step, at.y));
    places.splice(
        ..0,
        places[..5]
            .iter()
            .flat_map(|&at| beside(at))
            .collect::<Vec<_>>(),
    );
    let questions: &[[Point; 4]] = places.as_chunks().0;

    let alone: Vec<_> = questions.iter().map(|&it| every_answer(&map, it)).collect();
    for query in 0..alone[0].len() {
        let is_answered = alone.iter().any(|it| it[query].contains("(Ok("));
        assert!(is_answered, "{}", alone[0][query]);
    }
    let start = Barrier::new(8);
    thread::scope(|scope| {
        for thread in 0..8 {
            let (map, alone, start) = (&map, &alone, &start);
            scope.spawn(move || {
                start.wait();
                for step in 0..questions.len() {
                    let index = (step + 3 * thread) % questions.len();
                    assert_eq!(every_answer(map, questions[index]), alone[index]);
                }
            });
        }
    });
}

#[test]
fn a_million_vertices_need_no_more_than_256_kib_of_stack() {
    let work = || {
        let (scene, mut map, inside) = spiral(1_000_000, 20);
        let (from, to, mut path) = (inside[0], inside[1], Vec::new());
        let length = map.shortest_path(None, from, to, &mut path).unwrap();
        assert!(path.len() > 1000 && length.is_finite());

        let [first, second] = [from, to].map(|at| map.insert_site(at).unwrap());
        let Ok(Location::Face(corridor)) = map.locate(from) else {
            panic!("{from} is in no face");
        };
        assert_eq!(map.hull(corridor).unwrap().len(), 2 * path.len() - 2);
        guaranteed(|| every_answer(&map, near(&path[..400])));
        map.remove_site(first).and(map.remove_site(second)).unwrap();

        for &at in &inside[2..] {
            let island = map.insert_vertex(at).unwrap();
            assert!(map.distance(None, from, to).unwrap().is_finite());
            map.remove_vertex(island).unwrap();
        }
        let Ok(Location::Vertex(middle)) = map.locate(point(scene.points[250_000])) else {
            panic!("a vertex is missing");
        };
        let wall = map.vertex_edges(middle).unwrap().next().unwrap();
        map.remove_edge(wall).unwrap();
        assert_eq!(map.face_count(), 1);
        assert!(map.distance(None, from, to).unwrap() <= length);
        assert_eq!(map.clone().save().unwrap(), map.save().unwrap());
    };
    let thread = thread::Builder::new().stack_size(256 << 10).spawn(work);
    thread.unwrap().join().unwrap();
}

//! Copies, transactions and undo, against maps that never made the edits which were taken back.

use std::collections::HashSet;

use allocation_counter::measure;
use fastrand::Rng;
use taut::{Crossings, Error, Map, Point, RouteOptions, Shape};

use crate::support::any_call::{any_edit, every_answer};
use crate::support::on_mesh;
use crate::support::tape::Tape;
use crate::support::workload::seeds;

type Edit = [u8; 32];

/// Whether the edit was made. Some that find nothing to act on do nothing.
fn apply(map: &mut Map, edit: &Edit) -> bool {
    any_edit(&mut Tape::new(edit), map, Tape::grid_point).is_ok()
}

fn ids(map: &Map) -> Vec<u64> {
    let elements = map
        .vertices()
        .map(|it| it.0)
        .chain(map.edges().map(|it| it.0));
    let others = map
        .faces()
        .map(|it| it.0)
        .chain(map.shapes().map(|it| it.0));
    elements
        .chain(others)
        .chain(map.sites().map(|it| it.0))
        .collect()
}

/// All that a map holds, in the order of its ids but without them.
fn content(map: &Map) -> String {
    let point = |vertex| map.vertex_point(vertex).unwrap();
    let vertices = map.vertices().map(|it| (point(it), map.vertex_value(it)));
    let edges = (map.edges()).map(|it| {
        (
            map.edge_ends(it).unwrap().map(point),
            map.edge_value(it),
            map.edge_layers(it),
        )
    });
    let faces = map
        .faces()
        .map(|it| (map.face_label(it), map.face_area(it), map.hull(it).ok()));
    let shapes = (map.shapes()).map(|it| {
        (
            map.shape(it)
                .map(|it| (it.label(), it.parts().collect::<Vec<_>>())),
            map.shape_layers(it),
        )
    });
    let sites = map.sites().map(|it| map.site_point(it));
    let parts = (
        Vec::from_iter(vertices),
        Vec::from_iter(edges),
        Vec::from_iter(faces),
    );
    format!(
        "{:?}",
        (parts, Vec::from_iter(shapes), Vec::from_iter(sites))
    )
}

fn routes(map: &Map) -> Vec<f64> {
    let (from, to, mut options) = (
        Point::new(-0.5, 2.25),
        Point::new(5.5, 3.75),
        RouteOptions::default(),
    );
    let plain = on_mesh(|| map.distance(None, from, to)).unwrap();
    (options.radius, options.walls, options.solid) = (0.125, 1, 2);
    vec![plain, map.route(from, to, &options).unwrap().length]
}

/// A state to come back to.
#[derive(Clone)]
struct Moment {
    edits: Vec<Edit>,
    ids: Vec<u64>,
}

/// The first map is large enough to have pages, in a third of the runs.
fn first_map(seed: u64) -> Map {
    let post =
        |i: u64| [0.0, 0.5].map(|dy| Point::new(20.0 + (i % 20) as f64, (i / 20) as f64 + dy));
    let posts: Vec<_> = (0..if seed.is_multiple_of(3) { 400 } else { 1 })
        .map(post)
        .collect();
    Map::from_segments(&posts).unwrap()
}

fn assert_like_twin(map: &Map, first: &Map, edits: &[Edit]) {
    let mut twin = first.clone();
    edits
        .iter()
        .for_each(|edit| assert!(apply(&mut twin, edit)));
    map.check().unwrap();
    assert_eq!(content(map), content(&twin));
    assert_eq!(routes(map), routes(&twin));
}

#[test]
fn edits_that_are_rolled_back_or_undone_leave_a_map_like_one_that_never_made_them() {
    let mut returns = 0;
    for seed in seeds(45) {
        println!("seed {seed}");
        let (rng, first) = (&mut Rng::with_seed(seed), first_map(seed));
        let (mut map, limit) = (first.clone(), [0, 3, 100][rng.usize(..3)]);
        map.set_undo_limit(limit).unwrap();
        let [mut open, mut done, mut undone] = [(); 3].map(|()| Vec::<Moment>::new());
        let (mut edits, mut copies, mut seen) =
            (Vec::new(), Vec::new(), HashSet::<u64>::from_iter(ids(&map)));
        for _ in 0..70 {
            let now = Moment {
                edits: edits.clone(),
                ids: ids(&map),
            };
            let (mut back_to, mut step) = (None, None);
            match rng.u8(..14) {
                0 | 1 => {
                    map.begin().unwrap();
                    open.push(now);
                }
                2 if !open.is_empty() => {
                    assert_eq!(measure(|| map.commit().unwrap()).count_total, 0);
                    step = open.pop();
                }
                3 | 4 if !open.is_empty() => {
                    map.rollback().unwrap();
                    back_to = open.pop();
                }
                2 | 3 if map.undo_count() > 0 => {
                    map.undo().unwrap();
                    undone.push(now);
                    back_to = done.pop();
                }
                4 | 5 if open.is_empty() && map.redo_count() > 0 => {
                    map.redo().unwrap();
                    done.push(now);
                    back_to = undone.pop();
                }
                6 => {
                    copies.truncate(rng.usize(..3));
                    copies.push((map.copy().unwrap(), edits.clone()));
                    routes(&copies[rng.usize(..copies.len())].0);
                }
                _ => {
                    let edit: Edit = std::array::from_fn(|_| rng.u8(..));
                    let before = content(&map);
                    // One that changes nothing may or may not be a step, so it is tried on a copy.
                    let mut trial = map.clone();
                    if !apply(&mut trial, &edit) {
                        assert!(!apply(&mut map, &edit));
                    } else if content(&trial) != before {
                        drop(trial);
                        assert!(apply(&mut map, &edit));
                        edits.push(edit);
                        let is_new = |id: &u64| !now.ids.contains(id);
                        assert!(
                            ids(&map)
                                .into_iter()
                                .filter(is_new)
                                .all(|id| seen.insert(id))
                        );
                        step = Some(now);
                    }
                }
            }
            if let Some(before) = step.filter(|it| open.is_empty() && it.edits.len() < edits.len())
            {
                done.push(before);
                done.drain(..done.len().saturating_sub(limit));
                undone.clear();
            }
            if let Some(moment) = back_to {
                edits = moment.edits;
                assert_eq!(ids(&map), moment.ids);
                assert_like_twin(&map, &first, &edits);
                returns += 1;
            }
            let counts = [map.transaction_depth(), map.undo_count(), map.redo_count()];
            assert_eq!(counts, [open.len(), done.len(), undone.len()]);
        }
        for (copy, edits) in copies {
            assert_like_twin(&copy, &first, &edits);
        }
        // The ids that were taken back stay stale in a snapshot too.
        let mut loaded = Map::load(&map.save().unwrap()).unwrap();
        for _ in 0..10 {
            let before = ids(&loaded);
            apply(&mut loaded, &std::array::from_fn(|_| rng.u8(..)));
            assert!(
                ids(&loaded)
                    .iter()
                    .all(|id| before.contains(id) || seen.insert(*id))
            );
        }
    }
    assert!(returns > 200, "{returns}");
}

fn square(x: f64, y: f64) -> Shape {
    let ring = [(0.0, 0.0), (0.5, 0.0), (0.5, 0.5), (0.0, 0.5)];
    Shape::polygon([ring.map(|(dx, dy)| Point::new(x + dx, y + dy))], 1).unwrap()
}

/// With a site in each square.
fn squares(side: u32) -> Map {
    let corners = (0..side * side).map(|it| [it % side, it / side].map(f64::from));
    let mut map = Map::from_shapes(
        corners.clone().map(|[x, y]| square(x, y)),
        Crossings::Refuse,
    )
    .unwrap();
    map.insert_sites(&Vec::from_iter(
        corners.map(|[x, y]| Point::new(x + 0.25, y + 0.25)),
    ))
    .unwrap();
    map
}

#[test]
fn the_memory_of_a_copy_or_a_step_follows_the_edit_and_not_the_map() {
    let [small, large] = [20, 160].map(|side| {
        let mut map = squares(side);
        let edit = |map: &mut Map, y| {
            map.insert_shape(square(5.25, y)).unwrap();
            map.insert_site(Point::new(7.125, y)).unwrap();
        };
        // The first edit after a load makes room for all later ones.
        map.set_undo_limit(1).unwrap();
        edit(&mut map, 3.25);
        let step = measure(|| {
            map.begin().unwrap();
            edit(&mut map, 5.25);
            map.rollback().unwrap();
        });
        let copy = measure(|| {
            let _copy = map.copy().unwrap();
            edit(&mut map, 7.25);
        });
        [step, copy].map(|it| it.bytes_total)
    });
    // The map has grown 64-fold, to some 50 MB.
    assert!(
        large[0] < 4 * small[0] && large[0] < 2 << 20,
        "{small:?} {large:?}"
    );
    assert!(
        large[1] < 4 * small[1] && large[1] < 3 << 20,
        "{small:?} {large:?}"
    );
}

#[test]
fn a_mesh_that_one_copy_has_built_serves_the_next() {
    let mut map = squares(40);
    let (from, to, mut options) = (
        Point::new(0.75, 0.75),
        Point::new(2.75, 1.75),
        RouteOptions::default(),
    );
    // No load builds the mesh of these layers.
    (options.walls, options.solid) = (0, 1);
    let work = [3.0, 4.0, 5.0].map(|y| {
        map.insert_shape(square(5.25, y + 0.25)).unwrap();
        let copy = map.copy().unwrap();
        taut::work::measure(|| copy.route(from, to, &options).unwrap()).1
    });
    assert!(10 * work[1].max(work[2]) < work[0], "{work:?}");
}

#[test]
fn threads_read_copies_while_the_map_is_edited() {
    let (mut map, rng) = (first_map(0), &mut Rng::with_seed(5));
    let points = [(0.5, 0.5), (5.5, 4.0), (2.0, 3.5), (6.0, 1.0)].map(|(x, y)| Point::new(x, y));
    let answers = |map: &Map| (content(map), every_answer(map, points), routes(map));
    std::thread::scope(|scope| {
        for _ in 0..40 {
            apply(&mut map, &std::array::from_fn(|_| rng.u8(..)));
            let (copy, due) = (map.copy().unwrap(), answers(&map));
            scope.spawn(move || (0..3).for_each(|_| assert_eq!(answers(&copy), due)));
        }
    });
    map.check().unwrap();
}

#[test]
fn calls_out_of_turn_are_refused_with_their_cause() {
    let mut map = Map::new().unwrap();
    let message = |outcome: taut::Result<()>| outcome.unwrap_err().to_string();
    assert!(message(map.commit()).contains("no transaction to commit"));
    assert!(message(map.rollback()).contains("no transaction to roll back"));
    assert!(message(map.undo()).contains("the undo limit is 0"));
    map.set_undo_limit(5).unwrap();
    assert_eq!(message(map.redo()), "there is nothing to redo");
    let mut taken = None;
    let outcome = map.transaction(|map| {
        taken = Some(map.insert_vertex(Point::new(1.0, 1.0))?);
        assert!(message(map.undo()).contains("a transaction is open"));
        map.set_undo_limit(0)
    });
    assert!(message(outcome).contains("a transaction is open"));
    map.insert_vertex(Point::new(1.0, 1.0)).unwrap();
    assert!(matches!(
        map.vertex_point(taken.unwrap()),
        Err(Error::StaleId { .. })
    ));
    assert_eq!((map.vertex_count(), map.undo_count()), (1, 1));
}

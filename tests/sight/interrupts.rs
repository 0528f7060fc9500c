//! Long calls ask often whether to stop, and one that stops leaves everything as it was.

use std::cell::Cell;
use std::fmt::Debug;
use std::time::Duration;

use fastrand::Rng;
use taut::{Crossings, Error, Map, Point, Region, Result, RouteOptions, Shape, set_interrupt};

use crate::examples::at;

thread_local! {
    /// The questions to which the answer is still no.
    static PATIENCE: Cell<usize> = const { Cell::new(0) };
}

/// Stops a call at just one question, so that a stop that is swallowed shows. Also returns whether
/// that question was asked.
fn stopped_at<T>(question: usize, call: impl FnOnce() -> T) -> (T, bool) {
    PATIENCE.set(question);
    let should_stop = || PATIENCE.replace(PATIENCE.get().wrapping_sub(1)) == 0;
    set_interrupt(Some(should_stop), Duration::ZERO);
    let answer = call();
    set_interrupt(None, Duration::ZERO);
    (answer, PATIENCE.get() > question)
}

/// Stops a call ever later, until it ends by itself. Each try has a fresh copy of the map, which
/// must then be as it was, and must give the answer that one never stopped gives.
#[track_caller]
fn stop_in_turn<T: Debug + PartialEq>(map: &Map, call: impl Fn(&mut Map) -> Result<T>) {
    let (before, expected) = (map.save().unwrap(), call(&mut map.clone()).unwrap());
    let mut question = 0;
    loop {
        let mut copy = map.clone();
        let (answer, was_stopped) = stopped_at(question, || call(&mut copy));
        if !was_stopped {
            assert!(answer == Ok(expected) && question > 0, "it never asks");
            return;
        }
        assert!(answer == Err(Error::Cancelled), "at question {question}");
        assert!(copy.save().unwrap() == before, "at question {question}");
        assert!(call(&mut copy).as_ref() == Ok(&expected));
        question += 1 + question / 3;
    }
}

/// Triangles in rows, some of which overlap.
fn islands(side: i32) -> impl Iterator<Item = Shape> {
    let mut rng = Rng::with_seed(1);
    (0..side * side).map(move |i| {
        let mut near = |c: i32| f64::from(3 * c) + 3.3 * rng.f64();
        let corners = [(); 3].map(|()| at(near(i % side), near(i / side)));
        Shape::polygon([corners], 1).unwrap()
    })
}

fn scattered(count: usize) -> Vec<Point> {
    let rng = &mut Rng::with_seed(2);
    Vec::from_iter((0..count).map(|_| at(60. * rng.f64(), 60. * rng.f64())))
}

#[test]
fn a_load_can_be_stopped_anywhere() {
    let load = || Map::from_shapes(islands(14), Crossings::Split)?.save();
    stop_in_turn(&Map::new().unwrap(), |_| load());
    let snapshot = load().unwrap();
    stop_in_turn(&Map::new().unwrap(), |_| Map::load(&snapshot)?.save());
}

#[test]
fn queries_can_be_stopped_and_asked_again() {
    let mut map = Map::from_shapes(islands(20), Crossings::Split).unwrap();
    map.release_routes();
    let (many, few, options) = (scattered(9000), scattered(4), RouteOptions::default());
    stop_in_turn(&map, |map| map.label_batch(&many, 1));
    stop_in_turn(&map, |map| map.route_matrix(&few, &few, &options));
    stop_in_turn(&map, |map| map.along(&many[..200]));
    stop_in_turn(&map, |map| map.label_borders());
    stop_in_turn(&map, |map| map.label_outline(&[1]));
    let (centre, radius) = (at(30., 30.), 40.);
    stop_in_turn(&map, |map| map.shapes_in(Region::Disc { centre, radius }));
    stop_in_turn(&map, |map| map.check());
}

#[test]
fn the_threads_of_a_batch_stop_with_their_caller() {
    let map = Map::from_shapes(islands(20), Crossings::Split).unwrap();
    let (points, mut options) = (scattered(2000), RouteOptions::default());
    options.threads = 3;
    let (answer, _) = stopped_at(30, || map.route_matrix(&points, &points, &options));
    assert!(answer == Err(Error::Cancelled));
}

#[test]
fn an_edit_finishes_or_changes_nothing() {
    let map = Map::from_shapes(islands(10), Crossings::Split).unwrap();
    let zigzag = (0..120).map(|i| at(f64::from(i) / 4., f64::from(i % 2 * 9 + i % 7)));
    let shape = Shape::polygon([Vec::from_iter(zigzag)], 2).unwrap();
    stop_in_turn(&map, |map| map.insert_shape(shape.clone()));
    let mut map = map;
    let id = map.insert_shape(shape).unwrap();
    stop_in_turn(&map, |map| map.move_shape(id, at(0.1, 0.2)));
}

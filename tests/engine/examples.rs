//! The geometric rules on small maps whose answers are known. They pin down the oracle too.

use std::f64::consts::SQRT_2;

use taut::{Location, Point};

use crate::support::frame::{Frame, assert_close};
use crate::support::oracle::{Element, Segment, Spot, UNBOUNDED};
use crate::support::script::{Step, replay};
use crate::support::twin::Twin;

fn square(low: i64, high: i64) -> Vec<Segment> {
    let corners = [(low, low), (high, low), (high, high), (low, high)];
    (0..4).map(|i| (corners[i], corners[(i + 1) % 4])).collect()
}

fn load(segments: Vec<Segment>) -> Twin {
    replay(Frame::Plain, &[Step::Load(segments)])
}

/// Asserts the oracle's distance, and that the map agrees with the oracle.
#[track_caller]
fn assert_distance(twin: &Twin, face: Option<usize>, from: Spot, to: Spot, expected: f64) {
    let distance = twin.plane.distance(&twin.faces, face, from, to);
    assert_close(distance, expected, "the oracle's distance");
    twin.path(face, from, to);
}

#[test]
fn a_path_goes_round_the_end_of_a_wall() {
    let twin = load(vec![((0, -1), (0, 1))]);
    assert_distance(&twin, None, (-1, 0), (1, 0), 2.0 * SQRT_2);
}

#[test]
fn ends_on_walls_belong_to_both_faces() {
    let twin = load(square(0, 4));
    assert_distance(&twin, None, (0, 2), (4, 2), 4.0);
    assert_distance(&twin, Some(UNBOUNDED), (0, 2), (4, 2), 8.0);
}

#[test]
fn a_ray_along_an_edge_hits_the_vertex_ahead() {
    let twin = load(square(0, 4));
    let hit = twin.map.shoot(Point::new(0.0, 0.0), Point::new(1.0, 0.0));
    let hit = hit.unwrap().unwrap();
    assert_eq!(hit.location, Location::Vertex(twin.vertex_id((4, 0))));
    assert_eq!((hit.point, hit.distance), (Point::new(4.0, 0.0), 4.0));
    assert_eq!(
        twin.plane.shoot((0, 0), (1, 0)),
        Some((Element::Vertex((4, 0)), 4.0))
    );
}

#[test]
fn no_path_leaves_a_face() {
    let twin = load(square(0, 4));
    assert_distance(&twin, None, (1, 1), (9, 9), f64::INFINITY);
    assert_distance(&twin, Some(UNBOUNDED), (1, 1), (1, 1), f64::INFINITY);
}

#[test]
fn no_path_slips_between_touching_squares() {
    let twin = load([square(0, 1), square(1, 2)].concat());
    assert_distance(&twin, None, (0, 2), (2, 0), 4.0);
    assert!(!twin.plane.is_walkable(&twin.faces, None, &[(0, 2), (2, 0)]));
}

#[test]
fn a_path_along_a_wall_stays_on_its_side() {
    // The straight line is barred above the wall at x = 2, and below it at x = 4.
    let wall = [((0, 0), (2, 0)), ((2, 0), (4, 0)), ((4, 0), (6, 0))];
    let barbs = [((2, 0), (2, 3)), ((4, 0), (4, -9))];
    let twin = load([&wall[..], &barbs].concat());
    assert_distance(&twin, None, (-2, 0), (6, 0), 10.0);
    assert!(
        !twin
            .plane
            .is_walkable(&twin.faces, None, &[(-2, 0), (6, 0)])
    );
    assert_distance(&twin, None, (-2, 0), (4, 0), 6.0);
}

#[test]
fn an_isolated_vertex_stops_rays_but_not_paths() {
    let twin = load(vec![((1, 0), (1, 0))]);
    assert_distance(&twin, None, (0, 0), (2, 0), 2.0);
    assert!(twin.shoot((0, 0), (1, 0)));
    assert!(!twin.shoot((1, 0), (1, 0)));
}

#[test]
fn nested_islands_are_faces_with_holes() {
    let twin = load([square(0, 10), square(2, 8), square(4, 6)].concat());
    let areas = [1, 3, 5].map(|c| twin.faces.area(twin.faces.around((c, c))));
    assert_eq!(areas, [64.0, 32.0, 4.0]);
    assert_distance(&twin, None, (2, 5), (8, 5), 2.0 + 2.0 * 5f64.sqrt());
}

#[test]
fn the_empty_map_is_one_open_face() {
    let twin = Twin::new(Frame::Plain);
    twin.locate((0, 0));
    assert!(!twin.shoot((0, 0), (1, 1)));
    assert_distance(&twin, None, (0, 0), (3, 4), 5.0);
    assert_distance(&twin, Some(UNBOUNDED), (3, 4), (3, 4), 0.0);
}

//! Chains, and vertices that move, expand and contract.

use fastrand::Rng;
use taut::{EdgeId, Error, FaceId, Location, Map, Point, Shape, VertexId};

use crate::sequence::run_edits;
use crate::support::frame::Frame;
use crate::support::oracle::{Plane, Segment, Spot};
use crate::support::script::Step::{self, *};
use crate::support::script::replay;
use crate::support::twin::Twin;
use crate::support::workload::Workload;

fn mixed(workload: &Workload, rng: &mut Rng, plane: &Plane) -> Step {
    match rng.u8(..5) {
        0 | 1 => workload.edit(rng, plane),
        _ => workload.reshape(rng, plane),
    }
}

#[test]
fn random_edits_on_tiny_grids() {
    let start = |rng: &mut Rng| {
        let (side, vertices) = (rng.i64(3..7), rng.usize(4..12));
        let edges = rng.usize(vertices / 2..2 * vertices);
        (Workload::grid(side, side, vertices, edges), Vec::new())
    };
    run_edits(45, 200, start, mixed);
}

#[test]
fn random_edits_of_loaded_maps() {
    let start = |rng: &mut Rng| {
        let (side, vertices) = (rng.i64(6..30), rng.usize(10..40));
        let workload = Workload::grid(side, side, vertices, rng.usize(vertices / 2..3 * vertices));
        let load = Load(workload.segments(rng));
        (workload, vec![load])
    };
    run_edits(15, 150, start, mixed);
}

/// Few sites and many edges make loops, jumps and faces that turn inside out common.
#[test]
fn random_motions_in_dense_maps() {
    let start = |rng: &mut Rng| {
        let (side, vertices) = (rng.i64(5..14), rng.usize(6..14));
        let workload = Workload::grid(side, side, vertices, 2 * vertices);
        let load = Load(workload.segments(rng));
        (workload, vec![load])
    };
    run_edits(30, 200, start, mixed);
}

fn ring(corners: &[Spot]) -> Vec<Segment> {
    let next = corners.iter().cycle().skip(1);
    corners.iter().copied().zip(next.copied()).collect()
}

/// A room with the given things in it.
fn room(things: &[Vec<Segment>]) -> Twin {
    let walls = ring(&[(-40, -40), (40, -40), (40, 40), (-40, 40)]);
    replay(Frame::Plain, &[Load([things.concat(), walls].concat())])
}

fn face_at(twin: &Twin, at: Spot) -> FaceId {
    twin.face_id(twin.faces.around(at))
}

#[test]
fn islands_and_twigs_change_sides_and_the_faces_keep_their_ids() {
    let twin = &mut room(&[
        ring(&[(0, 0), (20, 0), (10, 2)]),
        ring(&[(8, 6), (12, 6), (12, 8), (10, 10), (8, 8)]),
        vec![((0, 0), (4, 2)), ((20, 0), (16, 2)), ((10, 12), (10, 12))],
    ]);
    let (inside, outside) = (face_at(twin, (10, 1)), face_at(twin, (10, 4)));
    assert!(twin.move_vertex((10, 2), (10, 30)));
    assert_eq!(face_at(twin, (10, 4)), inside);
    assert_eq!(face_at(twin, (-10, 4)), outside);
    assert_eq!(twin.map.face_rings(inside).unwrap().len(), 3);
}

#[test]
fn two_loops_at_the_vertex_change_places() {
    for flip in [1, -1] {
        let ring_of = |corners: [Spot; 3]| ring(&corners.map(|(x, y)| (x, flip * y)));
        let twin = &mut room(&[
            ring_of([(-10, 0), (20, 38), (-20, 38)]),
            ring_of([(-10, 0), (-10, 14), (-8, 14)]),
            ring_of([(-10, 0), (10, 14), (8, 14)]),
        ]);
        let triangle = face_at(twin, (0, flip * 30));
        for (from, to) in [(-10, 10), (10, -10)] {
            assert!(twin.move_vertex((from, 0), (to, 0)));
            assert_eq!(face_at(twin, (0, flip * 30)), triangle);
        }
    }
}

#[test]
fn a_triangle_that_turns_inside_out_is_another_face() {
    let twin = &mut room(&[ring(&[(0, 0), (20, 0), (10, 10)])]);
    let (inside, outside) = (face_at(twin, (10, 2)), face_at(twin, (10, -2)));
    assert!(twin.move_vertex((10, 10), (10, -10)));
    assert_eq!(face_at(twin, (10, 2)), outside);
    assert!(twin.map.face_area(inside).is_err());
}

#[test]
fn a_contraction_can_turn_a_face_inside_out_without_passing_a_wall() {
    let twin = &mut room(&[ring(&[(-2, 0), (2, 0), (10, 2), (-10, 2)])]);
    let outside = face_at(twin, (0, 20));
    assert!(twin.contract_edge(((10, 2), (-10, 2)), (0, -2)));
    assert_eq!(face_at(twin, (0, 20)), outside);
}

#[test]
fn a_vertex_that_jumps_a_diagonal_leaves_the_ids_on_their_sides_of_it() {
    let twin = &mut room(&[
        ring(&[(0, 0), (10, -20), (20, 0), (10, 20)]),
        ring(&[(0, 0), (20, 0), (10, 4)]),
    ]);
    let places = [(10, 10), (10, -10)];
    let before = places.map(|at| face_at(twin, at));
    assert!(twin.move_vertex((10, 4), (10, -4)));
    let after = places.map(|at| face_at(twin, at));
    assert_eq!(after[0], before[0]);
    assert!(twin.map.face_area(before[1]).is_ok());
}

#[test]
fn an_edge_of_a_mesh_collapses_with_its_two_triangles() {
    let rim = [(-20, 0), (0, -10), (20, 0), (0, 10)];
    let fan = |hub: Spot, ends: [usize; 3]| ends.map(|end| (hub, rim[end])).to_vec();
    let (left, right) = ((-4, 0), (4, 0));
    let twin = &mut room(&[
        ring(&rim),
        fan(left, [3, 0, 1]),
        fan(right, [1, 2, 3]),
        vec![(left, right)],
    ]);
    let (kept, faces) = (twin.edge_id((left, rim[3])), twin.map.face_count());
    assert!(twin.contract_edge((left, right), (0, 0)));
    assert_eq!(twin.edge_id(((0, 0), rim[3])), kept);
    assert_eq!(twin.map.face_count(), faces - 2);
}

#[test]
fn a_chain_may_come_back_to_its_points_but_not_cross_itself() {
    let twin = &mut Twin::new(Frame::Plain);
    assert!(!twin.insert_chain(&[(0, 0), (4, 4), (4, 0), (0, 4), (0, 0)]));
    assert!(!twin.insert_chain(&[(0, 0), (4, 0), (0, 0)]));
    assert!(!twin.insert_chain(&[(0, 0), (4, 0), (4, 4), (2, 0)]));
    let eight = [(0, 0), (2, 2), (4, 4), (4, 0), (2, 2), (0, 4), (0, 0)];
    assert!(twin.insert_chain(&eight));
    assert_eq!(twin.map.face_count(), 3);
    twin.remove_chain(&eight);
    assert_eq!(twin.map.vertex_count(), 1);
}

/// Bridges in line with their neighbours at both ends have no corner to be moved by.
#[test]
fn edges_in_one_line_expand_and_contract() {
    let line = (-3..3).map(|i| ((8 * i, 0), (8 * i + 8, 0))).collect();
    let twin = &mut room(&[line]);
    assert!(twin.expand_vertex((0, 0), (4, 0), &[(8, 0)]));
    assert!(twin.expand_vertex((-8, 0), (-12, 4), &[(-16, 0)]));
    assert!(twin.contract_edge(((0, 0), (4, 0)), (0, 0)));
    assert!(twin.contract_edge(((8, 0), (0, 0)), (0, 0)));
}

#[test]
fn a_chain_is_cut_out_of_an_edge_that_shapes_have_split() {
    let xy = |x: i32, y: i32| Point::new(x.into(), y.into());
    let mut map = Map::new().unwrap();
    let rail = map.insert_chain(&[xy(14, 0), xy(0, 0)]).unwrap()[0];
    map.set_edge_value(rail, 9).unwrap();
    let sleepers = (1..7).map(|i| [xy(2 * i, -1), xy(2 * i, 1)]);
    let sleepers = (map.insert_shape(Shape::polyline(sleepers, 1).unwrap())).unwrap();
    let piece = |map: &Map, x: i32| match map.locate(xy(x, 0)) {
        Ok(Location::Edge(edge)) => edge,
        other => panic!("{other:?} at {x}"),
    };
    // It leaves the rail at 4 and comes back at 10.
    let detour = [xy(4, 0), xy(5, 3), xy(9, 3), xy(10, 0)];
    let detour = map.insert_chain(&detour).unwrap();
    let chain = [vec![piece(&map, 3)], detour, vec![piece(&map, 11)]].concat();
    map.remove_chain(&chain).unwrap();
    map.check().unwrap();
    map.remove_shape(sleepers).unwrap();
    let describe = |x: i32| {
        let ends = map.edge_ends(piece(&map, x)).unwrap();
        let value = map.edge_value(piece(&map, x)).unwrap();
        (ends.map(|end| map.vertex_point(end).unwrap().x), value)
    };
    let left = [([2.0, 0.0], 9), ([10.0, 4.0], 9), ([14.0, 12.0], 9)];
    assert_eq!([1, 7, 13].map(describe), left);
    assert_eq!((map.vertex_count(), map.edge_count()), (6, 3));
}

#[test]
fn bad_arguments_are_refused_and_change_nothing() {
    let mut map = Map::new().unwrap();
    let points = [(0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (3.0, 0.0)].map(|(x, y)| Point::new(x, y));
    let [a, b, c] = map.insert_chain(&points).unwrap()[..] else {
        panic!("three links make three edges");
    };
    let fork = map
        .insert_chain(&[points[1], Point::new(1.0, 1.0)])
        .unwrap()[0];
    let (start, free) = (map.edge_ends(a).unwrap()[0], Point::new(0.0, 5.0));
    let (before, nan) = (map.save().unwrap(), Point::new(f64::NAN, 0.0));
    let invalid = [
        map.insert_chain(&[]).err(),
        map.insert_chain(&[free]).err(),
        map.remove_chain(&[]).err(),
        map.remove_chain(&[a, c]).err(),
        map.remove_chain(&[a, a]).err(),
        map.remove_chain(&[a, b, fork]).err(),
        map.expand_vertex(start, free, &[b]).err(),
        map.expand_vertex(start, free, &[a, a]).err(),
        map.contract_edge(c, start, free).err(),
    ];
    for (index, error) in invalid.iter().enumerate() {
        assert!(matches!(error, Some(Error::InvalidArgument(_))), "{index}");
    }
    for error in [
        map.insert_chain(&[free, nan]).err(),
        map.move_vertex(start, nan).err(),
        map.expand_vertex(start, nan, &[]).err(),
        map.contract_edge(a, start, nan).err(),
    ] {
        assert!(matches!(error, Some(Error::NotFinite { .. })), "{error:?}");
    }
    for error in [
        map.remove_chain(&[a, EdgeId(0)]).err(),
        map.move_vertex(VertexId(a.0), free).err(),
        map.expand_vertex(start, free, &[EdgeId(start.0)]).err(),
        map.contract_edge(a, VertexId(0), free).err(),
    ] {
        assert!(matches!(error, Some(Error::WrongKindOfId { .. })));
    }
    assert_eq!(map.save().unwrap(), before);
}

#[test]
fn a_vertex_moved_there_and_back_leaves_every_id_as_it_was() {
    let mut twin = room(&[ring(&[(0, 0), (20, 0), (10, 10)])]);
    let ids = |map: &Map| {
        let edges = map.edges().map(|edge| (edge, map.edge_faces(edge)));
        (Vec::from_iter(map.vertices()), Vec::from_iter(edges))
    };
    let (vertex, before) = (twin.vertex_id((10, 10)), ids(&twin.map));
    let wander = |map: &mut Map, rng: &mut Rng| {
        let to = Point::new(rng.f64() * 60.0 - 30.0, rng.f64() * 30.0 + 1.0);
        map.move_vertex(vertex, to).unwrap();
    };
    let rng = &mut Rng::with_seed(1);
    (0..1000).for_each(|_| wander(&mut twin.map, rng));
    let late = allocation_counter::measure(|| (0..20_000).for_each(|_| wander(&mut twin.map, rng)));
    assert!(late.bytes_current < 20_000, "{late:?}");
    assert_eq!(ids(&twin.map), before);
    twin.map.check().unwrap();
}

//! Paths between two vertices of high degree.

use fastrand::Rng;
use taut::work::measure;
use taut::{FaceId, Location, Map, Point, VertexId};

use crate::support::frame::Frame;
use crate::support::rooms::{corners, load_plane, random_hubs, sides, two_hubs};
use crate::support::scenes::star;
use crate::support::twin::Twin;
use crate::support::workload::seeds;
use crate::work::point;

#[test]
fn paths_between_hubs_agree_with_the_oracle() {
    for seed in seeds(200) {
        let (plane, [a, b]) = random_hubs(16, true, &mut Rng::with_seed(seed));
        let frame = Frame::ALL[seed as usize % Frame::ALL.len()];
        let twin = Twin::adopt(frame, load_plane(&plane, |spot| frame.point(spot)), plane);
        twin.path(None, a, b);
        twin.path(None, b, a);
    }
}

#[test]
fn two_hubs_cost_the_sum_of_their_degrees() {
    for (has_screen, hook) in [(false, 0.0), (true, 0.0), (false, 0.9), (true, 0.9)] {
        let [few, many] = [64, 1024].map(|degree| {
            let (map, [from, to]) = two_hubs(degree, has_screen, hook);
            let (length, work) = measure(|| map.distance(None, from, to).unwrap());
            if has_screen && hook == 0.0 {
                let top = Point::new(0.0, 1.5);
                let legs = [from, to].map(|end| end.x.hypot(top.y - end.y));
                assert!((length - legs[0] - legs[1]).abs() < 1e-14, "{length}");
            }
            work / degree as u64
        });
        println!("screen {has_screen}, hook {hook}: {few} and {many} for each edge");
        assert!(many <= 3 * few && many <= 40 * 12 * 12, "{few}, {many}");
    }
}

type Call = fn(&mut Map, FaceId, VertexId) -> taut::Result<()>;

const HUB: Point = Point::new(0.0, 0.0);
const OUTSIDE: Point = Point::new(0.0, 1500.0);

/// Each call at the hub of a star, and whether its stated cost has the degree in it.
const CALLS: [(&str, bool, Call); 11] = [
    ("insert_vertex", false, |map, _, _| {
        map.insert_vertex(HUB).map(drop)
    }),
    ("a refused removal", false, |map, _, hub| {
        assert!(map.remove_vertex(hub).is_err() && map.detach_vertex(hub).is_err());
        Ok(())
    }),
    ("stab", false, |map, _, _| {
        map.stab(HUB, Point::new(1.0, 2.0), &mut Vec::new())
    }),
    ("line_of_sight", false, |map, face, _| {
        map.line_of_sight(Some(face), HUB, OUTSIDE).map(drop)
    }),
    ("split_edge and remove_vertex", false, |map, _, hub| {
        let (tip, edge) = map.attach_vertex(hub, Point::new(2.0, 4.0))?;
        let middle = map.split_edge(edge, Point::new(1.0, 2.0))?;
        map.remove_vertex(middle)?;
        map.detach_vertex(tip)
    }),
    ("expand_vertex and contract_edge", false, |map, _, hub| {
        let (_, link) = map.expand_vertex(hub, Point::new(1.0, 2.0), &[])?;
        map.contract_edge(link, hub, HUB)
    }),
    ("a line of sight without length", true, |map, _, _| {
        map.line_of_sight(Some(map.outer_face()), HUB, HUB)
            .map(drop)
    }),
    ("visibility", true, |map, _, _| {
        map.visibility(Some(map.outer_face()), HUB, &mut Vec::new())
    }),
    ("hull_contains", true, |map, face, _| {
        map.hull_contains(face, HUB).map(drop)
    }),
    ("hull_tangents", true, |map, face, _| {
        map.hull_tangents(face, HUB).map(drop)
    }),
    ("min_link_path", true, |map, _, _| {
        map.min_link_path(None, HUB, OUTSIDE, &mut Vec::new())
    }),
];

#[test]
fn calls_at_a_hub_pay_for_its_degree_only_where_they_say_so() {
    let mut rooms = [1 << 5, 1 << 11].map(|degree| {
        let mut walls: Vec<_> = star(2 * degree)
            .segments()
            .iter()
            .map(|ends| ends.map(point))
            .collect();
        let room = corners(-2000.0, -2000.0, 2000.0, 2000.0);
        walls.extend(sides(room).into_iter().chain([[walls[0][1], room[2]]]));
        let mut map = Map::from_segments(&walls).unwrap();
        map.insert_sites(&corners(-9.0, 1600.0, 9.0, 1700.0))
            .unwrap();
        let Ok(Location::Face(face)) = map.locate(OUTSIDE) else {
            panic!("the star is smaller than the room");
        };
        let hub = map.insert_vertex(HUB).unwrap();
        (map, face, hub)
    });
    for (name, has_degree, call) in CALLS {
        let [few, many] = (rooms.each_mut())
            .map(|(map, face, hub)| measure(|| call(map, *face, *hub).unwrap()).1);
        println!("{name}: {few} and {many}");
        // log n doubles, and no cost has more than its cube.
        let growth = if has_degree { 8 * 64 } else { 8 };
        assert!(many <= growth * few, "{name}: {few} and {many}");
    }
}

/// Most ways from one hub to the other go round spokes that are 1e20 long.
#[test]
fn huge_spokes_cost_a_short_path_no_precision() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let mut walls = sides(corners(-4e20, -4e20, 4e20, 4e20)).to_vec();
        let hubs = [Point::new(-9.0, 0.0), Point::new(9.0, 0.0)];
        let tops = [Point::new(0.0, 5.0), Point::new(0.0, -3.0)];
        walls.extend([tops, [hubs[0], tops[0]], [hubs[0], walls[0][0]]]);
        walls.extend([
            [tops[0], Point::new(0.0, 1e20)],
            [tops[1], Point::new(1.0, -2.0)],
        ]);
        walls.push([hubs[1], tops[0]]);
        for hub in hubs {
            for _ in 0..12 {
                let scale = if rng.bool() { 1e20 } else { 1.0 };
                let (x, y) = (hub.x.signum() * (0.1 + rng.f64()), rng.f64() - 0.1);
                walls.push([hub, Point::new(hub.x + scale * x, scale * y)]);
            }
        }
        let map = Map::from_segments(&walls).unwrap();
        let length = map.distance(None, hubs[0], hubs[1]).unwrap();
        assert!((length - 2.0 * 9f64.hypot(3.0)).abs() < 1e-13, "{length}");
    }
}

//! The bounds, in predicates and nodes.

use std::f64::consts::TAU;

use fastrand::Rng;
use taut::work::measure;
use taut::{FaceId, Location, Map, Point, VertexId};

/// Gives the site at a fraction of its sequence, within the unit disc.
type Layout = fn(f64, &mut Rng) -> Point;

const LAYOUTS: [(&str, Layout); 4] = [
    ("spread", |_, rng| {
        Point::new(rng.f64() - 0.5, rng.f64() - 0.5)
    }),
    ("circle", |t, _| {
        Point::new((t * TAU).cos(), (t * TAU).sin())
    }),
    ("line", |t, _| Point::new(t - 0.5, t - 0.5)),
    ("near a line", |t, rng| {
        Point::new(t - 0.5, t - 0.5 + rng.f64() * 1e-9)
    }),
];

struct Hall {
    map: Map,
    face: FaceId,
    corners: [VertexId; 4],
}

fn hall(layout: Layout, count: u32) -> Hall {
    let ring = [(-2.0, -2.0), (2.0, -1.9), (2.0, 2.0), (-2.0, 2.1)].map(|(x, y)| Point::new(x, y));
    let mut map = Map::from_segments(&[0, 1, 2, 3].map(|i| [ring[i], ring[(i + 1) % 4]])).unwrap();
    let rng = &mut Rng::with_seed(1);
    let sites: Vec<_> = (0..count)
        .map(|i| layout(f64::from(i) / f64::from(count), rng))
        .collect();
    map.insert_sites(&sites).unwrap();
    let Ok(Location::Face(face)) = map.locate(sites[0]) else {
        panic!("the sites are in the hall");
    };
    let corners = ring.map(|corner| map.insert_vertex(corner).unwrap());
    Hall { map, face, corners }
}

/// An update and its reversal, or a query.
type Operation = fn(&mut Hall);

const OPERATIONS: [(&str, Operation); 6] = [
    ("a site that hides many", |Hall { map, .. }| {
        let site = map.insert_site(Point::new(-1.9, 1.9)).unwrap();
        map.remove_site(site).unwrap();
    }),
    ("a wall along the line", |Hall { map, corners, .. }| {
        let wall = map.insert_edge(corners[0], corners[2]).unwrap();
        map.remove_edge(wall).unwrap();
    }),
    ("a wall across", |Hall { map, corners, .. }| {
        let wall = map.insert_edge(corners[1], corners[3]).unwrap();
        map.remove_edge(wall).unwrap();
    }),
    (
        "walls that end inside and beyond",
        |Hall { map, corners, .. }| {
            for tip in [Point::new(-0.1, 0.0), Point::new(-1.5, 1.0)] {
                let (tip, _) = map.attach_vertex(corners[1], tip).unwrap();
                map.detach_vertex(tip).unwrap();
            }
        },
    ),
    ("counts", |Hall { map, .. }| {
        for apex in [Point::new(1.0, -1.0), Point::new(-0.3, 0.9)] {
            map.count_in_triangle([Point::new(-1.0, -1.0), Point::new(1.0, 1.0), apex])
                .unwrap();
        }
    }),
    ("queries", |&mut Hall { ref map, face, .. }| {
        let (from, to) = (Point::new(-1.5, 1.0), Point::new(1.5, -1.1));
        assert!(!map.hull_contains(face, from).unwrap());
        assert!(map.hull_tangents(face, from).unwrap().is_some());
        assert!(map.hull_stab(face, from, to).unwrap().is_some());
    }),
];

#[test]
fn updates_and_counts_are_sublinear_and_queries_polylogarithmic() {
    for (name, layout) in LAYOUTS {
        let mut halls = [1 << 9, 1 << 15].map(|count| hall(layout, count));
        for (operation, run) in OPERATIONS {
            let [few, many] = halls.each_mut().map(|hall| {
                // The first time pays for the hulls of nodes, which the insertions put off.
                run(hall);
                measure(|| run(hall)).1
            });
            println!("{name}, {operation}: {few} and {many}");
            // For 64 times the sites.
            let growth = if operation == "queries" { 5 } else { 16 };
            assert!(
                many <= growth * few && many > 0,
                "{name}, {operation}: {few} and {many}"
            );
        }
    }
}

#[test]
fn sites_that_come_in_order_cost_polylogarithmic_work_each() {
    for (name, layout) in LAYOUTS {
        let (mut hall, rng, count) = (hall(layout, 1), &mut Rng::with_seed(2), 1 << 13);
        let insert = |i: u32| {
            hall.map
                .insert_site(layout(f64::from(i) / f64::from(count), rng))
        };
        let (sites, inserting) = measure(|| (1..count).map(insert).collect::<Vec<_>>());
        let remove = |site: Result<_, _>| hall.map.remove_site(site.unwrap()).unwrap();
        let removing = measure(|| sites.into_iter().for_each(remove)).1;
        let each = [inserting, removing].map(|work| work / u64::from(count));
        println!("{name}: {each:?}");
        assert!(
            each.iter().all(|&work| work <= 30 * 13 * 13),
            "{name}: {each:?}"
        );
    }
}

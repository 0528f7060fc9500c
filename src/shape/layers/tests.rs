//! The journal names every edge whose layers, or those of a face beside it, an edit has changed.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::*;
use crate::geom::Point;
use crate::{Map, Shape};

/// For each edge slot, its ends and the layers on it and on either side, from the shapes themselves.
fn layers_by_edge(map: &Map) -> BTreeMap<u32, ([Point; 2], [u32; 3])> {
    let (engine, shapes) = (&map.engine, &map.shapes);
    let beside = |half| {
        let covering = shapes.covering(engine.face(half)).unwrap().into_iter();
        covering.fold(0, |all, shape| all | shapes.shape_layers(shape))
    };
    let edges = engine.topology().edges.visible_slots();
    edges
        .map(|edge| {
            let on = shapes.edge_layers(edge);
            let layers = [on, beside(2 * edge), beside(2 * edge + 1)];
            (edge, (engine.topology().segment(2 * edge), layers))
        })
        .collect()
}

/// Many of these edits are refused.
fn edit_at_random(map: &mut Map, rng: &mut Rng, point: impl Fn(&mut Rng) -> Point) -> Option<()> {
    let points: Vec<Point> = (0..rng.usize(2..5)).map(|_| point(rng)).collect();
    let kind = [ShapeKind::Polygon, ShapeKind::Polyline][rng.usize(..3) / 2];
    let new = Shape::new(kind, [&points], 1).unwrap();
    let shape = rng.choice(map.shapes().collect::<Vec<_>>());
    let edge = rng.choice(map.edges().collect::<Vec<_>>());
    let vertex = rng.choice(map.vertices().collect::<Vec<_>>());
    let (at, layers) = (points[0], rng.u32(..8));
    let outcome = match rng.u8(..17) {
        0 | 1 if map.shape_count() < 6 => map.insert_shape(new).map(drop),
        0 => map.remove_shape(shape?),
        1 | 2 => map.replace_shape(shape?, new),
        3 | 4 => map.set_shape_layers(shape?, layers),
        5..=7 => map.set_edge_layers(edge?, layers),
        8 | 9 => map.insert_chain(&points[..2]).map(drop),
        10 => map.remove_edge(edge?),
        11 => map.split_edge(edge?, at).map(drop),
        12 => map.remove_vertex(vertex?),
        13 => map.move_vertex(vertex?, at),
        14 => map.insert_vertex(at).map(drop),
        15 => map.detach_vertex(vertex?),
        _ => map.contract_edge(edge?, map.edge_ends(edge?).unwrap()[0], at),
    };
    outcome.ok()
}

#[test]
fn every_change_of_what_blocks_is_in_the_journal() {
    for seed in 0..150 {
        let (rng, mut map) = (&mut Rng::with_seed(seed), Map::new().unwrap());
        // Far from the origin, rounding is coarse enough to carry paths over whole islands.
        let origin = [0.0, 2f64.powi(52)][seed as usize % 2];
        let point = |rng: &mut Rng| {
            let [x, y] = [(); 2].map(|()| origin + f64::from(rng.u8(..12)));
            Point::new(x, y)
        };
        let mut before = layers_by_edge(&map);
        for step in 0..80 {
            let mark = map.engine.bookmark();
            edit_at_random(&mut map, rng, point);
            map.check().unwrap();
            let after = layers_by_edge(&map);
            if let Some(noted) = map.engine.changes_since(mark) {
                let noted: BTreeSet<u32> = noted.collect();
                for edge in before.keys().chain(after.keys()) {
                    let is_same = before.get(edge) == after.get(edge);
                    assert!(is_same || noted.contains(edge), "seed {seed}, step {step}");
                }
            }
            let [walls, solid, within] = [(); 3].map(|()| rng.u32(..8) * rng.u32(..2));
            let filter = Filter {
                walls,
                solid,
                within,
            };
            let is_barred = |cover| cover & solid != 0 || (within != 0 && cover & within == 0);
            for (&edge, &(_, [on, left, right])) in &after {
                let blocks = on & walls != 0 || is_barred(left) || is_barred(right);
                assert_eq!(map.shapes.blocks(&map.engine, filter, edge), blocks);
                assert!(on != 0 || !map.shapes.is_every_edge_on_a_layer());
            }
            before = after;
        }
    }
}

//! Edits of single vertices and edges among shapes.

use fastrand::Rng;
use taut::{Error, Map, Point, Result};

use crate::figure::{COARSE, Figure, for_seeds, point, state};
use crate::support::oracle::Spot;

fn edit(map: &mut Map, rng: &mut Rng, at: Point) -> Result<()> {
    let (vertices, edges): (Vec<_>, Vec<_>) = (map.vertices().collect(), map.edges().collect());
    let (Some(&vertex), Some(&other), Some(&edge)) = (
        rng.choice(&vertices),
        rng.choice(&vertices),
        rng.choice(&edges),
    ) else {
        return map.insert_vertex(at).map(drop);
    };
    let is_owned = !map.edge_shapes(edge).unwrap().is_empty();
    match rng.u32(..10) {
        0 => map.insert_vertex(at).map(drop),
        1 => map.remove_vertex(vertex),
        2 => map.detach_vertex(vertex),
        3 => map.attach_vertex(vertex, at).map(drop),
        4 => map.split_edge(edge, at).map(drop),
        5 => map.set_edge_value(edge, rng.u64(..)),
        6 => {
            let outcome = map.remove_edge(edge);
            assert_eq!(matches!(outcome, Err(Error::EdgeOwned { .. })), is_owned);
            assert_eq!(outcome.is_err(), is_owned);
            outcome
        }
        _ => map.insert_edge(vertex, other).map(drop),
    }
}

fn play(rng: &mut Rng, shift: f64, size: i64) {
    let spot = |rng: &mut Rng| -> Spot { (rng.i64(0..size), rng.i64(0..size)) };
    let (mut map, mut figures) = (Map::new().unwrap(), Vec::new());
    for _ in 0..120 {
        if rng.u32(..5) > 0 {
            let (before, at) = (state(&map), point(spot(rng), shift));
            if edit(&mut map, rng, at).is_err() {
                assert_eq!(state(&map), before);
            }
        } else if rng.usize(..4) >= figures.len() {
            let figure = Figure::random(rng, spot);
            figures.push((map.insert_shape(figure.shape(shift)).unwrap(), figure));
        } else {
            map.remove_shape(figures.remove(rng.usize(..figures.len())).0)
                .unwrap();
        }
        map.check().unwrap();
        let (at, margin) = (spot(rng), if shift == COARSE { 2.0 } else { 0.0 });
        if figures
            .iter()
            .all(|(_, figure)| figure.distance(at) > margin)
        {
            let newest = figures.iter().rfind(|(_, figure)| figure.covers(at));
            let label = newest.map_or(0, |(_, figure)| figure.label);
            assert_eq!(map.label_at(point(at, shift)).unwrap(), label);
        }
    }
    for (id, _) in figures {
        map.remove_shape(id).unwrap();
    }
    // With no shape left, nothing is refused.
    while let Some(edge) = { map.edges().next() } {
        map.remove_edge(edge).unwrap();
        map.check().unwrap();
    }
    for vertex in map.vertices().collect::<Vec<_>>() {
        map.remove_vertex(vertex).unwrap();
    }
    map.check().unwrap();
}

#[test]
fn labels_hold_on_small_grids() {
    for_seeds(40, |rng| {
        let size = rng.i64(3..10);
        play(rng, 0.0, size);
    });
}

#[test]
fn labels_hold_on_neighbouring_doubles() {
    for_seeds(40, |rng| {
        let size = rng.i64(4..40);
        play(rng, COARSE, size);
    });
}

//! Edits of single vertices and edges among shapes.

use std::collections::BTreeMap;

use fastrand::Rng;
use taut::{EdgeId, Error, FaceId, Map, Point, Result, ShapeId, VertexId};

use crate::figure::{COARSE, Drawing, Figure, for_seeds, point, state};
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
    match rng.u32(..18) {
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
        7..=9 => map.insert_edge(vertex, other).map(drop),
        10 | 11 => move_vertex(map, vertex, at),
        12 | 13 => {
            let some: Vec<_> = map.vertex_edges(vertex)?.filter(|_| rng.bool()).collect();
            map.expand_vertex(vertex, at, &some).map(drop)
        }
        14 | 15 => {
            let kept = map.edge_ends(edge)?[rng.usize(..2)];
            let at = [at, map.vertex_point(kept)?][rng.usize(..2)];
            map.contract_edge(edge, kept, at)
        }
        16 => {
            let points = [map.vertex_point(vertex)?, at, map.vertex_point(other)?];
            map.insert_chain(&points).map(drop)
        }
        _ => remove_trail(map, rng, edge),
    }
}

/// It is refused as owned exactly if a shape passes there, and keeps what users know of the edges.
fn move_vertex(map: &mut Map, vertex: VertexId, at: Point) -> Result<()> {
    let known = |map: &Map| {
        let describe = |edge| (edge, map.edge_ends(edge), map.edge_value(edge));
        map.edges().map(describe).collect::<Vec<_>>()
    };
    let is_owned = !map.vertex_shapes(vertex)?.is_empty() && map.vertex_point(vertex)? != at;
    let (before, outcome) = (known(map), map.move_vertex(vertex, at));
    let is_refused = matches!(
        outcome,
        Err(Error::EdgeOwned { .. } | Error::VertexOwned { .. })
    );
    assert_eq!(is_refused, is_owned);
    assert_eq!(known(map), before);
    outcome
}

fn remove_trail(map: &mut Map, rng: &mut Rng, first: EdgeId) -> Result<()> {
    let (mut edges, mut tip) = (vec![first], map.edge_ends(first)?[1]);
    for _ in 0..rng.u8(..6) {
        let is_free =
            |edge: &_| !edges.contains(edge) && map.edge_shapes(*edge).unwrap().is_empty();
        let onward: Vec<_> = map.vertex_edges(tip)?.filter(is_free).collect();
        if let Some(edge) = rng.choice(onward) {
            let ends = map.edge_ends(edge)?;
            tip = ends[usize::from(ends[0] == tip)];
            edges.push(edge);
        }
    }
    let is_owned = !map.edge_shapes(first)?.is_empty();
    let outcome = map.remove_chain(&edges);
    assert_eq!(outcome.is_err(), is_owned);
    outcome
}

fn covers(map: &Map) -> BTreeMap<FaceId, Vec<ShapeId>> {
    let cover = |face| (face, map.face_shapes(face).unwrap());
    map.faces().map(cover).collect()
}

/// Each shape comes so many times.
fn play(rng: &mut Rng, shift: f64, size: i64, copies: usize) {
    let spot = |rng: &mut Rng| -> Spot { (rng.i64(0..size), rng.i64(0..size)) };
    let (mut map, mut figures) = (Map::new().unwrap(), Vec::new());
    for _ in 0..120 {
        if rng.u32(..5) > 0 {
            let (before, at) = (state(&map), point(spot(rng), shift));
            let (bytes, covered) = (map.save().unwrap(), covers(&map));
            if edit(&mut map, rng, at).is_err() {
                assert_eq!(state(&map), before);
                assert_eq!(map.save().unwrap(), bytes);
            }
            for (face, shapes) in covers(&map) {
                assert_eq!(covered.get(&face).unwrap_or(&shapes), &shapes);
            }
        } else if rng.u32(..3) == 0 {
            let (before, figure) = (Drawing::of(&map), Figure::random(rng, spot));
            let visitor = map.insert_shape(figure.shape(shift)).unwrap();
            map.move_shape(visitor, point((1, 0), 0.0)).unwrap();
            map.remove_shape(visitor).unwrap();
            if shift != COARSE && figures.is_empty() {
                assert_eq!(Drawing::of(&map), before);
            }
        } else if rng.usize(..4) >= figures.len() / copies {
            let figure = Figure::random(rng, spot);
            for figure in vec![figure; copies] {
                figures.push((map.insert_shape(figure.shape(shift)).unwrap(), figure));
            }
        } else {
            map.remove_shape(figures.remove(rng.usize(..figures.len())).0)
                .unwrap();
        }
        map.check().unwrap();
        if rng.u32(..20) == 0 {
            let loaded = Map::load(&map.save().unwrap()).unwrap();
            assert_eq!(state(&loaded), state(&map));
            map = loaded;
        }
        let at = spot(rng);
        let newest = figures
            .iter()
            .rfind(|(_, it)| it.passes(at) || it.covers(at));
        let label = newest.map_or(0, |(_, figure)| figure.label);
        assert_eq!(map.label_at(point(at, shift)).unwrap(), label);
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
        play(rng, 0.0, size, 1);
    });
}

#[test]
fn labels_hold_on_neighbouring_doubles() {
    for_seeds(40, |rng| {
        let size = rng.i64(4..40);
        play(rng, COARSE, size, 1);
    });
}

#[test]
fn labels_hold_where_shapes_crowd_on_edges() {
    for_seeds(15, |rng| {
        let (size, shift) = (rng.i64(4..30), [0.0, COARSE][rng.usize(..2)]);
        play(rng, shift, size, 4);
    });
}

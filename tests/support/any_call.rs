//! Every edit and every query of a map, for tests that need no oracle.

use std::fmt::Debug;
use std::sync::LazyLock;

use taut::{GridOptions, Location, Map, Point, Pose, Result, Shape, ShapeKind, ViewOptions};

use super::tape::Tape;

pub static IS_TRACING: LazyLock<bool> =
    LazyLock::new(|| std::env::var_os("TAUT_TEST_TRACE").is_some());

pub fn trace(call: &dyn Debug) {
    if *IS_TRACING {
        eprintln!("{call:?}");
    }
}

macro_rules! call {
    ($map:ident.$name:ident($($argument:expr),*)) => {{
        trace(&(stringify!($name), $(&$argument),*));
        $map.$name($($argument),*).map(drop)
    }};
}

const YAWS: [f64; 4] = [0.0, 0.0, std::f64::consts::FRAC_PI_2, 0.7];

fn cells(tape: &mut Tape, count: usize) -> Vec<i8> {
    let bits = u16::from_le_bytes([tape.byte(), tape.byte()]);
    (0..count)
        .map(|cell| 100 * (bits >> cell & 1) as i8)
        .collect()
}

/// Tries one edit of any kind, with points from `draw`.
pub fn any_edit<'a>(
    tape: &mut Tape<'a>,
    map: &mut Map,
    draw: fn(&mut Tape<'a>) -> Point,
) -> Result<()> {
    let (kind, size) = (tape.below(32), tape.below(5) + 1);
    let points: Vec<_> = (0..size).map(|_| draw(tape)).collect();
    // In every byte, so that a label or a value that is cut short shows.
    let (at, label) = (points[0], u64::from_le_bytes([tape.byte(); 8]));
    let layers = label as u32 & 0x8000_0003;
    let kinds = [ShapeKind::Polygon, ShapeKind::Polyline, ShapeKind::Points];
    let new = Shape::new(kinds[[0, 0, 1, 2][label as usize % 4]], [&points], label)?;
    match kind {
        3 if size % 2 == 0 => call!(map.insert_shape_healed(new, 0.3)),
        0..=3 => call!(map.insert_shape(new)),
        4 => call!(map.insert_vertex(at)),
        5 => call!(map.insert_chain(&points)),
        6 => call!(map.insert_sites(&points)),
        7..=10 => match (kind, tape.pick(map.shapes())) {
            (7 | 8, Some(shape)) => call!(map.remove_shape(shape)),
            (9, Some(shape)) => call!(map.replace_shape(shape, new)),
            (_, Some(shape)) => call!(map.move_shape(shape, at)),
            _ => Ok(()),
        },
        26 => (tape.pick(map.shapes()))
            .map_or(Ok(()), |shape| call!(map.set_shape_layers(shape, layers))),
        28 => tape.pick(map.shapes()).map_or(Ok(()), |shape| {
            let (offset, yaw, pivot) = (at, YAWS[label as usize % 4], points[size - 1]);
            call!(map.place_shape(shape, &Pose { offset, yaw, pivot }))
        }),
        29 => {
            let mut options = GridOptions::default();
            (options.origin, options.yaw, options.label) = (at, YAWS[size % 4], label);
            call!(map.insert_grid(&cells(tape, 16), [4, 4], &options))
        }
        30 | 31 => {
            let grid = tape.pick(map.shapes().filter(|&it| map.grid_layout(it).is_ok()));
            let (corner, patch) = ([size % 3, tape.below(3)], cells(tape, 4));
            grid.map_or(Ok(()), |grid| {
                call!(map.update_grid(grid, corner, &patch, [2, 2]))
            })
        }
        11 | 12 => match (kind, tape.pick(map.sites())) {
            (11, Some(site)) => call!(map.remove_site(site)),
            (_, Some(site)) => call!(map.move_site(site, at)),
            _ => Ok(()),
        },
        13..=20 => {
            let Some(vertex) = tape.pick(map.vertices()) else {
                return Ok(());
            };
            let other = tape.pick(map.vertices()).unwrap();
            let edges: Vec<_> = map.vertex_edges(vertex)?.take(size - 1).collect();
            match kind {
                13 | 14 => call!(map.insert_edge(vertex, other)),
                15 => call!(map.remove_vertex(vertex)),
                16 => call!(map.attach_vertex(vertex, at)),
                17 => call!(map.detach_vertex(vertex)),
                18 if size % 2 == 0 => {
                    call!(map.move_vertices(&[(vertex, at), (other, points[1])]))
                }
                18 => call!(map.move_vertex(vertex, at)),
                19 => call!(map.expand_vertex(vertex, at, &edges)),
                _ => call!(map.set_vertex_value(vertex, label)),
            }
        }
        _ => {
            let Some(edge) = tape.pick(map.edges()) else {
                return Ok(());
            };
            let end = map.edge_ends(edge)?[size % 2];
            let chain: Vec<_> = map.vertex_edges(end)?.take(2).collect();
            match kind {
                21 => call!(map.remove_edge(edge)),
                22 => call!(map.split_edge(edge, at)),
                23 => call!(map.contract_edge(edge, end, at)),
                24 => call!(map.remove_chain(&chain)),
                27 => call!(map.set_edge_layers(edge, layers)),
                _ if size % 2 == 0 => call!(map.set_face_value(map.edge_faces(edge)?[0], label)),
                _ => call!(map.set_edge_value(edge, label)),
            }
        }
    }
}

/// The answer or the refusal of each query at these points, as text.
pub fn every_answer(map: &Map, [a, b, c, d]: [Point; 4]) -> Vec<String> {
    let face = match map.locate(c) {
        Ok(Location::Face(face)) => face,
        _ => map.outer_face(),
    };
    let mut view = ViewOptions::default();
    (view.range, view.chords, view.angle) = (5.0, 8, (a.x < b.x).then_some([c, d]));
    let mut answers = Vec::new();
    macro_rules! ask {
        ($name:ident($($argument:expr),*) $(, $list:ident)?) => {{
            trace(&(stringify!($name), $(&$argument),*));
            $(let mut $list = Vec::new();)?
            let answer = map.$name($($argument,)* $(&mut $list)?);
            answers.push(format!("{} {:?}", stringify!($name), (answer, $($list)?)));
        }};
    }
    ask!(locate(a));
    ask!(label_at(a));
    ask!(shoot(a, b));
    ask!(shoot_within(b, a, 2.0));
    ask!(distance(None::<taut::FaceId>, a, b));
    ask!(shortest_path(Some(face), c, d), list);
    ask!(min_link_path(None::<taut::FaceId>, a, b), list);
    ask!(separation(&[a, b], &[c, d]), list);
    ask!(min_link_path_between(&[a], &[b, c, d]), list);
    ask!(mutual_visibility(&[a, b, c], &[d]));
    ask!(line_of_sight(None::<taut::FaceId>, a, c));
    ask!(stab(a, d), list);
    ask!(visibility(Some(face), c), list);
    ask!(visibility_with(None::<taut::FaceId>, a, &view), list);
    ask!(nearest_wall(a));
    ask!(nearest_in_face(face, b));
    ask!(shoot_on(1, a, b, f64::INFINITY));
    ask!(line_of_sight_on(1, a, c));
    ask!(visibility_on(1, a, &view), list);
    ask!(nearest_wall_on(2, a));
    ask!(face_rings(face));
    ask!(face_area(face));
    ask!(hull(face));
    ask!(hull_contains(face, a));
    ask!(hull_stab(face, c, d));
    ask!(hull_tangents(face, d));
    ask!(sites_in_triangle([a, b, c]));
    answers
}

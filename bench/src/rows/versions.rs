//! Copies of Eurasia, what sharing costs its queries and edits, and undo.

use super::{Outcome, Row, row};
use crate::data::{self, World, direction, draw};
use crate::measure::clock;
use crate::report::{Agreement, Goal};
use crate::session::Session;
use crate::taut::Map;

const EDITS: usize = 2000;

pub fn rows() -> Vec<Row> {
    vec![row("copy-eurasia", copy), row("undo-eurasia", undo)]
}

/// The ids of some edges, each with those of its ends.
fn some_edges(World { map, scene, .. }: &World) -> Vec<[u64; 3]> {
    let chosen = fastrand::Rng::with_seed(1).choose_multiple(&scene.edges, EDITS);
    let ids = |ends: &[usize; 2]| {
        let [from, to] = ends.map(|end| map.locate(scene.points[end]).id);
        [map.edge_between(from, to).unwrap(), from, to]
    };
    chosen.into_iter().map(ids).collect()
}

fn replace(map: &Map, [edge, from, to]: &mut [u64; 3]) -> f64 {
    let (new, seconds) = clock(|| {
        map.remove_edge(*edge)
            .and_then(|()| map.insert_edge(*from, *to))
    });
    *edge = new.unwrap();
    seconds
}

fn copy(session: &Session) -> Outcome {
    let (world, report) = (World::new(data::eurasia()?), &session.report);
    let (map, snapshot) = (&world.map, world.map.save());
    let load = session.fastest(|| Map::load(&snapshot));
    let goal = Goal::new(10.0, 1000.0);
    report.ratio(
        session.fastest(|| map.copy()),
        "loading a snapshot",
        load,
        goal,
        None,
    );

    let mut edges = some_edges(&world);
    let alone: f64 = edges.iter_mut().map(|edge| replace(map, edge)).sum();
    let rays = draw(100_000, |rng| (world.near_a_wall(rng), direction(rng)));
    let journeys = world.journeys(2000);
    let queries = || {
        [
            session.time(rays.len(), |i| map.locate(rays[i].0).id as u32 as f64),
            session.time(rays.len(), |i| map.shoot(rays[i].0, rays[i].1).length()),
            session.time(journeys.len(), |i| {
                map.distance(journeys[i][0], journeys[i][1])
                    .is_finite()
                    .into()
            }),
        ]
    };
    // A planner holds the version before each edit.
    let (mut held, mut copying, mut shared) = (map.copy(), 0.0, 0.0);
    for edge in &mut edges {
        shared += replace(map, edge);
        let (next, seconds) = clock(|| map.copy());
        (held, copying) = (next, copying + seconds);
    }
    report.ratio(
        copying / EDITS as f64,
        "the same, after 2,000 edits",
        load,
        goal,
        None,
    );
    report.limit(
        "an edit just after a copy, over one without",
        shared / alone,
        Goal::NONE,
    );
    let paged = queries();
    // Without copies, the next writes make each table flat again.
    drop(held);
    edges
        .iter_mut()
        .take(100)
        .for_each(|edge| _ = replace(map, edge));
    for ((name, paged), flat) in ["locate", "a ray", "a distance"]
        .into_iter()
        .zip(paged)
        .zip(queries())
    {
        report.judge(name, Agreement::of(&paged.answers[..], &flat.answers));
        report.limit(
            &format!("{name} in copied pages, over a map without"),
            paged.seconds / flat.seconds,
            Goal::NONE,
        );
    }
    Ok(())
}

/// Each edit removes an edge, which joins the land to the sea.
fn undo(session: &Session) -> Outcome {
    let (world, report) = (World::new(data::eurasia()?), &session.report);
    let (map, mut edges) = (&world.map, some_edges(&world));
    let mut plain = 0.0;
    for [edge, from, to] in &mut edges {
        plain += clock(|| map.remove_edge(*edge).unwrap()).1;
        *edge = map.insert_edge(*from, *to).unwrap();
    }
    map.set_undo_limit(100);
    let (mut logged, mut undone) = (0.0, 0.0);
    for [edge, ..] in edges {
        logged += clock(|| map.remove_edge(edge).unwrap()).1;
        undone += clock(|| map.undo()).1;
    }
    report.alone(undone / EDITS as f64);
    report.limit(
        "an undo, over its edit with undo off",
        undone / plain,
        Goal::floor(5.0),
    );
    report.limit(
        "an edit with undo on, over one with it off",
        logged / plain,
        Goal::NONE,
    );
    Ok(())
}

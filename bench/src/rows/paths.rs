//! Shortest paths on real maps.

use std::time::Duration;

use fastrand::Rng;

use super::Outcome;
use super::shapes::square;
use crate::data::{self, World};
use crate::measure::time_within;
use crate::peers::polyanya::{Navigation, POLYANYA};
use crate::report::{Goal, duration};
use crate::scenes::Xy;
use crate::session::Session;
use crate::taut::Map;

const COUNT: usize = 20_000;

/// Finds each path by its index, and measures it from its points.
pub fn finder(map: &Map, ends: &[[Xy; 2]]) -> impl FnMut(usize) -> f64 {
    let mut buffer = vec![[0.0; 2]; 1 << 16];
    move |i| length(map.shortest_path(ends[i][0], ends[i][1], &mut buffer))
}

/// Infinity for no points.
pub fn length(path: &[Xy]) -> f64 {
    let length =
        |leg: &[Xy]| ((leg[1][0] - leg[0][0]).powi(2) + (leg[1][1] - leg[0][1]).powi(2)).sqrt();
    if path.is_empty() {
        f64::INFINITY
    } else {
        path.windows(2).map(length).sum()
    }
}

pub fn eurasia(session: &Session) -> Outcome {
    let world = session.eurasia()?;
    let ends = &world.journeys(COUNT);
    session
        .contest(COUNT, finder(&world.map, ends))
        .against(POLYANYA, Goal::new(100.0, 1000.0), || {
            let mesh = Navigation::inside(&world.scene.points);
            Ok(move |i: usize| mesh.path(ends[i][0], ends[i][1]))
        })
        .finish();
    Ok(())
}

pub fn eurasia_distance(session: &Session) -> Outcome {
    let world = session.eurasia()?;
    let ends = world.journeys(COUNT);
    session
        .contest(COUNT, |i| world.map.distance(ends[i][0], ends[i][1]))
        .finish();
    Ok(())
}

pub fn iron_harvest(session: &Session) -> Outcome {
    let (world, ends) = (
        session.iron_harvest()?,
        &data::game_paths(data::IRON_HARVEST)?,
    );
    session
        .contest(ends.len(), finder(&world.map, ends))
        .against(POLYANYA, Goal::new(1.0, 10.0), || {
            let mesh = Navigation::iron_harvest()?;
            Ok(move |i: usize| mesh.path(ends[i][0], ends[i][1]))
        })
        .finish();
    Ok(())
}

/// Five places for one small square. The slowest counts.
pub fn one_hole(session: &Session) -> Outcome {
    let world = session.eurasia()?;
    let (map, ends) = (&world.map, world.journeys(COUNT));
    let plain = session.time(COUNT, finder(map, &ends)).seconds;
    let (land, mut slowest) = (world.main_face(), 0.0f64);
    let rng = &mut Rng::with_seed(2);
    for _ in 0..5 {
        let hole = map
            .insert_polygon(&square(world.in_face(land, rng), 0.01))
            .unwrap();
        slowest = slowest.max(session.time(COUNT, finder(map, &ends)).seconds);
        map.remove_shape(hole).unwrap();
    }
    session.report.alone(slowest);
    let what = format!("time over the {} without a hole", duration(plain));
    session
        .report
        .limit(&what, slowest / plain, Goal::floor(10.0));
    Ok(())
}

pub fn lakes(session: &Session) -> Outcome {
    let (scene, count) = data::with_lakes(session.eurasia()?)?;
    let world = World::new(scene);
    let ends = world.journeys(COUNT);
    let ours = finder(&world.map, &ends);
    let timing = time_within(session.options.passes, Duration::from_secs(2), COUNT, ours);
    session.report.alone(timing.seconds);
    let (vertices, paths) = (world.scene.points.len(), timing.answers.len());
    session.report.note(&format!(
        "{count} lakes, {vertices} vertices, {paths} paths"
    ));
    Ok(())
}

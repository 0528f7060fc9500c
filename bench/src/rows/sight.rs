//! Visibility, nearest walls and laser scans on real maps.

use std::f64::consts::TAU;

use super::Outcome;
use super::queries::COUNT;
use crate::data::{Place, draw};
use crate::peers::expansion::{EXPANSION, Expansion};
use crate::peers::parry::{self, PARRY};
use crate::report::Goal;
use crate::scenes::Xy;
use crate::session::Session;
use crate::taut::Hit;

const EYES: usize = 2000;

fn area([x, y]: Xy, ring: &[Xy]) -> f64 {
    let sides = ring.iter().zip(ring.iter().cycle().skip(1));
    let twice = sides.map(|(a, b)| (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x));
    twice.sum::<f64>() / 2.0
}

pub fn visibility(session: &Session) -> Outcome {
    let world = session.iron_harvest()?;
    let (face, mut buffer) = (world.main_face(), vec![[0.0; 2]; 1 << 16]);
    let eyes = &draw(EYES, |rng| world.in_face(face, rng));
    session
        .contest(EYES, |i| {
            area(eyes[i], world.map.visibility(eyes[i], &mut buffer))
        })
        .against(EXPANSION, Goal::new(1.0, 3.0), || {
            let index = Expansion::new(&world.scene.segments(), eyes[0])?;
            Ok(move |i: usize| index.visible_area(eyes[i]))
        })
        .finish();
    Ok(())
}

pub fn nearest(session: &Session, place: Place) -> Outcome {
    let world = session.eurasia()?;
    let points = &draw(COUNT, |rng| place(world, rng));
    session
        .contest(COUNT, |i| world.map.nearest_wall(points[i]).length())
        .against(PARRY, Goal::floor(1.0), || {
            let walls = parry::Walls::new(&world.scene);
            Ok(move |i: usize| walls.nearest(points[i]))
        })
        .finish();
    Ok(())
}

/// Whole scans of 360 rays. The answer is the sum of their lengths.
pub fn scan(session: &Session) -> Outcome {
    const RANGE: f64 = 10.0;
    let world = session.iron_harvest()?;
    let face = world.main_face();
    let eyes = &draw(EYES, |rng| world.in_face(face, rng));
    let turns = (0..360).map(|degrees| ((f64::from(degrees) + 0.5) / 360.0 * TAU).sin_cos());
    let directions = &turns.map(|(sin, cos)| [cos, sin]).collect::<Vec<_>>();
    let mut hits = vec![Hit::default(); directions.len()];
    session
        .contest(EYES, |i| {
            world.map.scan(eyes[i], RANGE, directions, &mut hits);
            hits.iter().map(|hit| hit.length().min(RANGE)).sum()
        })
        .against(PARRY, Goal::NONE, || {
            let walls = parry::Walls::new(&world.scene);
            Ok(move |i: usize| {
                let length = |&direction| walls.shoot_within(eyes[i], direction, RANGE).min(RANGE);
                directions.iter().map(length).sum()
            })
        })
        .finish();
    Ok(())
}

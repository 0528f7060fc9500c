//! Batch calls against single ones, and two threads against one.

use super::Outcome;
use super::queries::COUNT;
use super::shapes::MAINLAND;
use crate::data::{self, Place, direction, draw, in_box};
use crate::report::{Agreement, Goal};
use crate::session::Session;
use crate::taut::Map;

/// For one thread over single calls, and for two threads over one.
const FLOORS: [Goal; 2] = [Goal::floor(1.5), Goal::floor(1.6)];

/// `single` answers the query of an index; `batch` answers all, given the number of threads.
fn compare<T: Clone + Default + PartialEq>(
    session: &Session,
    count: usize,
    goals: [Goal; 2],
    single: impl Fn(usize) -> T,
    batch: impl Fn(usize, &mut [T]),
) {
    let mut expected = vec![T::default(); count];
    let mut before = session.fastest(|| {
        expected
            .iter_mut()
            .enumerate()
            .for_each(|(i, answer)| *answer = single(i));
    });
    let baselines = ["single calls", "one thread, ours on two"];
    for ((threads, against), goal) in (1..).zip(baselines).zip(goals) {
        let mut answers = vec![T::default(); count];
        let seconds = session.fastest(|| batch(threads, &mut answers));
        let agreement = Some(Agreement::of(&answers, &expected));
        let [ours, theirs] = [seconds, before].map(|total| total / count as f64);
        session.report.ratio(ours, against, theirs, goal, agreement);
        before = seconds;
    }
}

pub fn locate(session: &Session, place: Place) -> Outcome {
    let world = session.eurasia()?;
    let points = draw(COUNT, |rng| place(world, rng));
    let single = |i: usize| world.map.locate(points[i]);
    compare(session, COUNT, FLOORS, single, |threads, out| {
        world.map.locate_batch(&points, threads, out)
    });
    Ok(())
}

pub fn ray(session: &Session, place: Place) -> Outcome {
    let world = session.eurasia()?;
    let rays = draw(COUNT, |rng| (place(world, rng), direction(rng)));
    let (origins, directions): (Vec<_>, Vec<_>) = rays.into_iter().unzip();
    let single = |i: usize| world.map.shoot(origins[i], directions[i]);
    compare(session, COUNT, FLOORS, single, |threads, out| {
        world.map.shoot_batch(&origins, &directions, threads, out)
    });
    Ok(())
}

pub fn label(session: &Session) -> Outcome {
    let map = Map::from_features(&data::counties()?);
    let points = draw(COUNT, |rng| in_box(MAINLAND, rng));
    let single = |i: usize| map.label_at(points[i]);
    compare(session, COUNT, [Goal::NONE; 2], single, |threads, out| {
        map.label_batch(&points, threads, out)
    });
    Ok(())
}

pub fn distance(session: &Session) -> Outcome {
    let world = session.eurasia()?;
    let (from, to): (Vec<_>, Vec<_>) = world
        .journeys(COUNT / 10)
        .into_iter()
        .map(Into::into)
        .unzip();
    let single = |i: usize| world.map.distance(from[i], to[i]);
    compare(
        session,
        from.len(),
        [Goal::NONE; 2],
        single,
        |threads, out| world.map.distance_batch(&from, &to, threads, out),
    );
    Ok(())
}

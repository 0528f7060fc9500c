//! Paths among holes, and routes for discs.

mod discs;
mod games;
mod holes;

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::paths::length;
use super::{Row, row};
use crate::data::{self, IRON_HARVEST, World};
use crate::levels::{self, Level};
use crate::measure::clock;
use crate::peers::Peer;
use crate::report::Goal;
use crate::scenes::Xy;
use crate::session::{Session, Skipped};
use crate::taut::Map;
use crate::trial::{Quota, Trial};

const REAL_MAPS: Goal = Goal::new(3.0, 20.0);
const FAST_BEFORE: Goal = Goal::new(0.85, 2.0);
const CLIFFS: Goal = Goal::new(100.0, 3000.0);

pub fn rows() -> Vec<Row> {
    let game = |name: &str, level: fn() -> Result<Level, Skipped>| {
        let name = format!("route-{name}");
        row(&name.clone(), move |s| games::run(s, &name, level()?))
    };
    let real = |name: &str, goal, level: fn(&Session) -> Result<Level, Skipped>| {
        row(name, move |s| holes::contest(s, &level(s)?, goal).map(drop))
    };
    vec![
        game("iron-harvest", || levels::game(IRON_HARVEST)),
        game("iron-large", || levels::game("iron-harvest-large")),
        game("16room", || levels::grid("16room_000")),
        row("route-speckled-hall", |s| {
            holes::cliff(s, &levels::speckled_hall(), CLIFFS).map(drop)
        }),
        row("route-markers", |s| {
            holes::cliff(s, &levels::markers(), CLIFFS).map(drop)
        }),
        row("route-aligned-blocks", holes::aligned_blocks),
        row("route-sea", holes::sea),
        real("route-moosburg", REAL_MAPS, |_| levels::moosburg()),
        real("route-willow", REAL_MAPS, |_| levels::willow()),
        real("route-random512", REAL_MAPS, |_| {
            levels::grid("random512-10-0")
        }),
        real("route-lakes", REAL_MAPS, |s| {
            Ok(levels::land(&World::new(data::with_lakes(s.eurasia()?)?.0)))
        }),
        row("route-many-goals", holes::many_goals),
        real("route-eurasia", FAST_BEFORE, |s| {
            Ok(levels::land(s.eurasia()?))
        }),
        real("route-berlin", FAST_BEFORE, |_| {
            levels::grid("Berlin_0_1024")
        }),
        row("route-disc-iron-harvest", |s| {
            discs::run(s, levels::game(IRON_HARVEST)?, discs::SOLDIER)
        }),
        row("route-disc-willow", |s| {
            discs::run(s, levels::willow()?, discs::ROBOT)
        }),
        row("route-disc-moosburg", |s| {
            discs::run(s, levels::moosburg()?, discs::IN_TOWN)
        }),
    ]
}

fn buffer() -> Vec<Xy> {
    vec![[0.0; 2]; 1 << 16]
}

/// Our shortest paths, on the map that `set_up` gives.
fn paths(
    ends: &[[Xy; 2]],
    quota: Quota,
    set_up: impl FnOnce() -> Result<Map, Skipped> + Send,
) -> Result<Trial, Skipped> {
    let mut buffer = buffer();
    Trial::run(quota, set_up, |map, i| {
        clock(|| length(map.shortest_path(ends[i][0], ends[i][1], &mut buffer)))
    })
}

/// The same on a new map that has been prepared, whose cost is reported in loads of the map.
fn prepared_paths(
    session: &Session,
    level: &Level,
    quota: Quota,
    loads: Goal,
) -> Result<Trial, Skipped> {
    let mut cost = 0.0;
    let trial = paths(&level.ends, quota, || {
        let (map, loading) = clock(|| level.load());
        let (outcome, preparing) = clock(|| map.prepare());
        cost = preparing / loading;
        outcome.map(|()| map)
    })?;
    session
        .report
        .limit("time to prepare, over the time to load", cost, loads);
    Ok(trial)
}

/// A peer's trial, unless it is left out or cannot run.
fn rival(
    session: &Session,
    name: &str,
    run: impl FnOnce() -> Result<Trial, Skipped>,
) -> Option<Trial> {
    let trial = (!session.options.alone).then(|| catch_unwind(AssertUnwindSafe(run)))?;
    let trial = trial.unwrap_or_else(|_| Err("it panicked".to_owned()));
    let skip = |reason| session.report.skip(&format!("{name}: {reason}"));
    trial.map_err(skip).ok()
}

/// Sets our time against a peer's on the queries that it got through, and compares the answers.
fn compare(session: &Session, ours: &Trial, peer: Peer, theirs: Option<&Trial>, goal: Goal) {
    let report = &session.report;
    ours.describe(report, "taut");
    let Some(theirs) = theirs else {
        return report.alone(ours.mean());
    };
    theirs.describe(report, peer.name);
    let ours = ours.part(0..theirs.answers.len());
    let agreement = peer.tolerance.compare(&ours.answers, &theirs.answers);
    report.ratio(ours.mean(), peer.name, theirs.mean(), goal, Some(agreement));
}

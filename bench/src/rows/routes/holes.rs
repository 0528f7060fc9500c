//! Paths among holes, against version 0.1.

use std::time::Duration;

use super::{buffer, compare, paths, prepared_paths, rival};
use crate::levels::{self, Level};
use crate::measure::clock;
use crate::peers::Peer;
use crate::report::{Goal, Tolerance};
use crate::rows::Outcome;
use crate::rows::paths::length;
use crate::session::{Session, Skipped};
use crate::taut::baseline::OldMap;
use crate::trial::{Quota, Trial};

const BASELINE: Peer = Peer {
    name: "taut 0.1",
    tolerance: Tolerance::LENGTHS,
};

fn old_paths(session: &Session, level: &Level, quota: Quota) -> Option<Trial> {
    let (library, mut buffer) = (&session.options.baseline, buffer());
    rival(session, BASELINE.name, || {
        Trial::run(
            quota,
            || OldMap::new(library, &level.segments),
            |map, i| clock(|| length(map.shortest_path(level.ends[i], &mut buffer))),
        )
    })
}

fn against(
    session: &Session,
    level: &Level,
    old: Option<&Trial>,
    goal: Goal,
) -> Result<Trial, Skipped> {
    let quota = Quota::up_to(level.ends.len()).covering(old);
    let ours = paths(&level.ends, quota, || Ok(level.load()))?;
    compare(session, &ours, BASELINE, old, goal);
    Ok(ours)
}

pub fn contest(session: &Session, level: &Level, goal: Goal) -> Result<Trial, Skipped> {
    let old = old_paths(session, level, Quota::up_to(level.ends.len()));
    against(session, level, old.as_ref(), goal)
}

fn limit_memory(session: &Session, ours: &Trial) {
    let (what, share) = (
        "memory of the queries, over the map's own",
        ours.peak_bytes / ours.set_up_bytes,
    );
    session.report.limit(what, share, Goal::floor(2.0));
}

/// A map on which version 0.1 takes seconds.
pub fn cliff(session: &Session, level: &Level, goal: Goal) -> Result<Trial, Skipped> {
    contest(session, level, goal).inspect(|ours| limit_memory(session, ours))
}

pub fn aligned_blocks(session: &Session) -> Outcome {
    let few = cliff(session, &levels::blocks(100, 0.0), Goal::new(10.0, 100.0))?;
    let level = levels::blocks(200, 0.0);
    let many = paths(&level.ends, Quota::up_to(few.answers.len()), || {
        Ok(level.load())
    })?;
    many.describe(&session.report, "taut, 4 times the blocks");
    let growth = many.mean() / few.part(0..many.answers.len()).mean();
    session.report.limit(
        "growth of the time with 4 times the blocks",
        growth,
        Goal::floor(10.0),
    );
    Ok(())
}

pub fn sea(session: &Session) -> Outcome {
    let level = levels::sea()?;
    let quota = Quota::up_to(level.ends.len());
    // Voyages differ so much that one or two would say little.
    let old = old_paths(
        session,
        &level,
        Quota {
            time: Duration::from_secs(20),
            ..quota
        },
    );
    let ours = against(session, &level, old.as_ref(), Goal::new(20.0, 200.0))?;
    limit_memory(session, &ours);

    session.report.start("route-sea, prepared");
    let ours = prepared_paths(session, &level, quota.covering(old.as_ref()), Goal::NONE)?;
    compare(
        session,
        &ours,
        BASELINE,
        old.as_ref(),
        Goal::new(500.0, 10_000.0),
    );
    Ok(())
}

/// From one corner of a town to each of its crossings, in one call.
pub fn many_goals(session: &Session) -> Outcome {
    const SIDE: u32 = 50;
    let (level, start, once) = (levels::blocks(SIDE, 3.0), [0.0; 2], Quota::up_to(1));
    let crossing = |i: u32| [i % (SIDE + 1), i / (SIDE + 1)].map(|c| f64::from(30 * c));
    let goals: Vec<_> = (0..(SIDE + 1).pow(2)).map(crossing).collect();
    let starts = vec![start; goals.len()];
    let [mut lengths, mut old_lengths] = [(); 2].map(|()| vec![f64::NAN; goals.len()]);
    let library = &session.options.baseline;
    let old = rival(session, BASELINE.name, || {
        Trial::run(
            once,
            || OldMap::new(library, &level.segments),
            |map, _| {
                let seconds = clock(|| map.distance_batch(&starts, &goals, &mut old_lengths)).1;
                (old_lengths.iter().sum(), seconds)
            },
        )
    });
    let ours = Trial::run(
        once,
        || Ok(level.load()),
        |map, _| {
            let seconds = clock(|| map.route_lengths(start, &goals, &mut lengths)).1;
            (lengths.iter().sum(), seconds)
        },
    )?;
    limit_memory(session, &ours);

    let report = &session.report;
    ours.describe(report, "taut");
    let Some(old) = old else {
        report.alone(ours.mean());
        return Ok(());
    };
    old.describe(report, BASELINE.name);
    let same = Some(BASELINE.tolerance.compare(&lengths, &old_lengths));
    report.ratio(
        ours.mean(),
        "taut 0.1, a batch",
        old.mean(),
        Goal::new(30.0, 300.0),
        same,
    );
    Ok(())
}

//! Routes for discs: against our own for a point, and against peers that bake one radius in.

use super::{buffer, rival};
use crate::data::draw;
use crate::levels::Level;
use crate::measure::clock;
use crate::peers::detour::Detour;
use crate::peers::polyanya::{Navigation, POLYANYA};
use crate::report::{Agreement, Columns, Goal, Tolerance, duration};
use crate::rows::Outcome;
use crate::session::{Session, Skipped};
use crate::trial::{Quota, Trial};

const COUNT: usize = 500;
const BAKED: Columns = &[
    ("baked peer", 10),
    ("radius", 6),
    ("bake", 8),
    ("both arrive", 11),
    ("only taut", 9),
    ("only it", 7),
    ("longer: mean", 12),
    ("least", 8),
    ("most", 8),
];

/// The radii of a row.
#[derive(Clone, Copy)]
pub struct Sizes {
    /// New radii are from half of this to one and a half times it.
    usual: f64,
    /// The one that the peers are baked for.
    baked: f64,
    /// How many of Recast's cells make that. It advises 3 indoors and 2 outdoors.
    cells: u32,
}

pub const SOLDIER: Sizes = Sizes {
    usual: 0.5,
    baked: 0.5,
    cells: 3,
};
pub const ROBOT: Sizes = Sizes {
    usual: 0.15,
    baked: 0.15,
    cells: 3,
};
/// For a smaller radius, Recast takes minutes over a whole town.
pub const IN_TOWN: Sizes = Sizes {
    usual: 0.5,
    baked: 2.0,
    cells: 2,
};

pub fn run(session: &Session, mut level: Level, sizes: Sizes) -> Outcome {
    let Sizes {
        usual,
        baked: radius,
        cells,
    } = sizes;
    let (map, report) = (level.load(), &session.report);
    // An end that is blocked would be answered at once.
    let is_clear = |&at: &_| map.nearest_wall(at).length() >= 1.5 * radius;
    level.ends.retain(|ends| ends.iter().all(is_clear));
    level.ends.truncate(COUNT);
    let (rings, ends) = (&level.rings(&map, 10.0 * radius), &level.ends);
    let quota = Quota::up_to(ends.len());
    let routes = |quota, radii: &[f64]| -> Result<Trial, Skipped> {
        let mut buffer = buffer();
        Trial::run(
            quota,
            || Ok(level.load()),
            |map, i| clock(|| map.route(ends[i], radii[i], &mut buffer)),
        )
    };

    let any = routes(quota, &draw(COUNT, |rng| usual * (0.5 + rng.f64())))?;
    let tiny = routes(quota, &[1e-9; COUNT])?;
    let least = any.answers.len().max(tiny.answers.len());
    let point = routes(Quota { least, ..quota }, &[0.0; COUNT])?;
    point.describe(report, "taut, a point");
    let no_shorter = any
        .answers
        .iter()
        .zip(&point.answers)
        .map(|(disc, point)| disc >= point || Tolerance::LENGTHS.is_same(*disc, *point));
    let no_shorter = Agreement::of(&no_shorter.collect::<Vec<_>>(), &[true; COUNT]);
    // Each turn adds a few times the radius.
    let as_long = Tolerance {
        rounding: 1e-6,
        outliers: 0.0,
    }
    .compare(&point.answers, &tiny.answers);
    for (what, disc, agreement, goal) in [
        ("a new radius", &any, no_shorter, Goal::new(5.0, 2.0)),
        ("radius 1e-9", &tiny, as_long, Goal::floor(2.0)),
    ] {
        let point = point.part(0..disc.answers.len()).mean();
        disc.describe(report, &format!("taut, {what}"));
        report.ratio(
            disc.mean(),
            &format!("a point, for {what}"),
            point,
            Goal::NONE,
            Some(agreement),
        );
        report.limit(
            &format!("time for {what}, over that for a point"),
            disc.mean() / point,
            goal,
        );
    }
    // A disc that cannot get through searches all that it can reach, which a point never has to here.
    let asked = any.answers.len();
    let arrivals: Vec<_> = (0..asked).filter(|&i| any.answers[i].is_finite()).collect();
    let spent = |trial: &Trial| arrivals.iter().map(|&i| trial.seconds[i]).sum::<f64>();
    let what = format!(
        "a new radius, only the {} of {asked} that arrive",
        arrivals.len()
    );
    report.limit(&what, spent(&any) / spent(&point), Goal::NONE);

    let polyanya = rival(session, POLYANYA.name, || {
        Trial::run(
            quota,
            || Ok(Navigation::of_face(rings, radius)),
            |mesh, i| clock(|| mesh.path(ends[i][0], ends[i][1])),
        )
    });
    let detour = rival(session, "Detour", || {
        Trial::run(
            quota,
            || Detour::new(rings, radius, cells),
            |mesh, i| clock(|| mesh.path(ends[i][0], ends[i][1])),
        )
    });
    let peers = [(POLYANYA.name, polyanya), ("Detour", detour)];
    let peers: Vec<_> = peers
        .into_iter()
        .filter_map(|(name, trial)| Some((name, trial?)))
        .collect();
    if !peers.is_empty() {
        let ours = routes(quota, &[radius; COUNT])?;
        ours.describe(report, &format!("taut, radius {radius}"));
        for (name, theirs) in &peers {
            against_baked(session, radius, &ours, name, theirs);
        }
    }
    Ok(())
}

/// Their paths are not the shortest, so the difference is a figure and not a failure.
fn against_baked(session: &Session, radius: f64, ours: &Trial, name: &str, theirs: &Trial) {
    let report = &session.report;
    theirs.describe(report, name);
    let pairs = || ours.answers.iter().zip(&theirs.answers);
    let arriving = |who: [bool; 2]| {
        let pairs = pairs().enumerate();
        pairs.filter(move |(_, (a, b))| [a.is_finite(), b.is_finite()] == who)
    };
    let both: Vec<_> = arriving([true; 2]).map(|(i, _)| i).collect();
    let mean =
        |of: &dyn Fn(usize) -> f64| both.iter().map(|&i| of(i)).sum::<f64>() / both.len() as f64;
    // A mesh that has lost a passage gives up early, which must not count as speed.
    let [our_time, their_time] = [ours, theirs].map(|trial| mean(&|i| trial.seconds[i]));
    report.ratio(
        our_time,
        &format!("{name}, radius {radius}"),
        their_time,
        Goal::NONE,
        None,
    );

    let excess = |i: usize| theirs.answers[i] / ours.answers[i] - 1.0;
    let extreme = |pick: fn(f64, f64) -> f64| both.iter().map(|&i| excess(i)).fold(f64::NAN, pick);
    let counts = [[true, true], [true, false], [false, true]].map(|who| arriving(who).count());
    let mut cells = vec![
        name.to_owned(),
        radius.to_string(),
        duration(theirs.set_up_seconds),
    ];
    cells.extend(counts.map(|count| count.to_string()));
    let shares = [mean(&excess), extreme(f64::min), extreme(f64::max)];
    cells.extend(shares.map(|share| format!("{:+.2}%", 100.0 * share)));
    report.defer(BAKED, cells);
}

//! Heap bytes for each vertex.

use super::Outcome;
use crate::data;
use crate::measure::{clock, weigh};
use crate::peers::native::{GEOS, Native, TG};
use crate::peers::parry::{self, PARRY};
use crate::peers::spade::{self, SPADE};
use crate::report::{Goal, duration};
use crate::scenes::Xy;
use crate::session::Session;
use crate::taut::Map;

const GOAL: Goal = Goal::new(400.0, 150.0);

/// Spare capacity counts, so the map is weighed again after its arenas have had to grow.
fn weigh_ours(session: &Session, segments: &[[Xy; 2]]) {
    let vertices = segments.len() as f64;
    let ((map, seconds), bytes) = weigh(|| clock(|| Map::from_segments(segments)));
    let what = format!("bytes a vertex, {vertices} built in {}", duration(seconds));
    session.report.limit(&what, bytes / vertices, GOAL);

    let southmost = segments
        .iter()
        .map(|ends| ends[0])
        .min_by(|a, b| a[1].total_cmp(&b[1]));
    let [x, y] = southmost.unwrap();
    let ((), more) = weigh(|| {
        let mut tip = map.locate([x, y]).id;
        for step in 1..=1000 {
            tip = map.attach_vertex(tip, [x, y - f64::from(step)]).unwrap();
        }
    });
    let what = "bytes a vertex, after attaching 1000 more";
    session.report.limit(what, (bytes + more) / vertices, GOAL);
}

pub fn eurasia(session: &Session) -> Outcome {
    let scene = data::eurasia()?;
    weigh_ours(session, &scene.segments());
    if session.options.alone {
        return Ok(());
    }
    let report = |name: &str, bytes: f64| {
        let (what, each) = (
            format!("bytes a vertex in {name}"),
            bytes / scene.points.len() as f64,
        );
        session.report.limit(&what, each, Goal::NONE);
    };
    report(SPADE.name, weigh(|| spade::Walls::new(&scene)).1);
    report(PARRY.name, weigh(|| parry::Walls::new(&scene)).1);
    for peer in [TG, GEOS] {
        match weigh(|| Native::from_ring(peer, &scene.points)) {
            (Ok(_), bytes) => report(peer.name, bytes),
            (Err(reason), _) => session.report.skip(&reason),
        }
    }
    Ok(())
}

/// Copies of Eurasia side by side.
pub fn copies(session: &Session) -> Outcome {
    let segments = data::eurasia()?.segments();
    for count in [3, 9] {
        let copy = |i: i32| {
            segments
                .iter()
                .map(move |ends| ends.map(|[x, y]| [x + f64::from(256 * i), y]))
        };
        weigh_ours(session, &(0..count).flat_map(copy).collect::<Vec<_>>());
    }
    Ok(())
}

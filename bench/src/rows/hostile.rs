//! The hostile families: against a peer at one size, and from small to large.

use std::time::Duration;

use fastrand::Rng;

use super::Outcome;
use crate::measure::{clock, time_within};
use crate::peers::Peer;
use crate::peers::parry::{self, PARRY};
use crate::peers::polyanya::{Navigation, POLYANYA};
use crate::peers::spade::{self, SPADE};
use crate::plot::{Curve, Panel};
use crate::report::{Columns, Goal, duration};
use crate::scenes::{FAMILIES, Operation, Scene};
use crate::session::Session;
use crate::taut::Map;

const COUNT: usize = 10_000;
/// A peer that takes this many seconds over a size is not given the next.
const PATIENCE: f64 = 2.0;

/// Answers a scene's operation, given its index.
type Player<'a> = Box<dyn FnMut(usize) -> f64 + 'a>;
type Entrant = fn(&Scene) -> Player<'_>;

fn generate(family: &str, vertices: usize) -> Scene {
    let (_, generator) = FAMILIES
        .into_iter()
        .find(|&(name, _)| name == family)
        .unwrap();
    generator(vertices, COUNT, &mut Rng::with_seed(1))
}

/// The ends of each chord as `find` names them, looked up before the clock starts.
fn chord_ends<T: Default>(scene: &Scene, find: impl Fn([f64; 2]) -> T) -> Vec<[T; 2]> {
    let ends = |operation: &Operation| match *operation {
        Operation::Chord(from, to) => [find(from), find(to)],
        _ => Default::default(),
    };
    scene.operations.iter().map(ends).collect()
}

fn with_taut(scene: &Scene) -> Player<'_> {
    let map = Map::from_segments(&scene.segments());
    let (outside, chords) = (map.outer_face(), chord_ends(scene, |at| map.locate(at).id));
    let mut chain = vec![map.locate(scene.points[0]).id];
    Box::new(move |i| {
        match scene.operations[i] {
            Operation::Locate(at) => return f64::from(map.locate(at).id != outside),
            Operation::Shoot(origin, direction) => return map.shoot(origin, direction).length(),
            Operation::Distance(from, to) => return map.distance(from, to),
            Operation::Chord(..) => {
                let edge = map.insert_edge(chords[i][0], chords[i][1]).unwrap();
                map.remove_edge(edge).unwrap();
            }
            Operation::Attach(at) => {
                chain.push(map.attach_vertex(chain[chain.len() - 1], at).unwrap())
            }
            Operation::Detach => map.detach_vertex(chain.pop().unwrap()).unwrap(),
        }
        1.0
    })
}

fn with_parry(scene: &Scene) -> Player<'_> {
    let walls = parry::Walls::new(scene);
    Box::new(move |i| match scene.operations[i] {
        Operation::Shoot(origin, direction) => walls.shoot(origin, direction),
        other => panic!("parry cannot do {other:?}"),
    })
}

fn with_polyanya(scene: &Scene) -> Player<'_> {
    let mesh = Navigation::inside(&scene.points);
    Box::new(move |i| match scene.operations[i] {
        Operation::Distance(from, to) => mesh.path(from, to),
        other => panic!("polyanya cannot do {other:?}"),
    })
}

fn with_spade(scene: &Scene) -> Player<'_> {
    let mut walls = spade::Walls::new(scene);
    let (insides, chords) = (walls.insides(), chord_ends(scene, |at| walls.vertex_at(at)));
    Box::new(move |i| match scene.operations[i] {
        Operation::Locate(at) => walls.locate(&insides, at),
        Operation::Chord(..) => f64::from(walls.insert(chords[i]) && walls.remove(chords[i])),
        other => panic!("spade cannot do {other:?}"),
    })
}

/// The peer that does the family's operations, if one does them all.
fn rival(family: &str) -> Option<(Peer, Entrant)> {
    match family.split_once('-')?.1 {
        "ray" => Some((PARRY, with_parry)),
        "distance" => Some((POLYANYA, with_polyanya)),
        "locate" | "edge" | "chord" => Some((SPADE, with_spade)),
        _ => None,
    }
}

fn is_in_pairs(scene: &Scene) -> bool {
    matches!(scene.operations[0], Operation::Chord(..))
}

pub fn contest(session: &Session, family: &str, vertices: usize, goal: Goal) -> Outcome {
    let (scene, (peer, enter)) = (generate(family, vertices), rival(family).unwrap());
    let contest = session.contest(COUNT, with_taut(&scene));
    let contest = if is_in_pairs(&scene) {
        contest.in_pairs()
    } else {
        contest
    };
    contest.against(peer, goal, || Ok(enter(&scene))).finish();
    Ok(())
}

pub fn growth(session: &Session, family: &'static str) -> Outcome {
    const COLUMNS: Columns = &[
        ("vertices", 8),
        ("ours", 8),
        ("peer", 11),
        ("its time", 8),
        ("same answers", 14),
    ];
    let (options, report) = (&session.options, &session.report);
    let mut rival = rival(family).filter(|_| !options.alone);
    let names = ["taut"].into_iter().chain(rival.map(|(peer, _)| peer.name));
    let mut curves: Vec<_> = names
        .map(|name| Curve {
            name,
            points: Vec::new(),
        })
        .collect();
    for &log in &options.sizes {
        let scene = generate(family, 1 << log);
        let (count, calls) = (
            scene.operations.len(),
            if is_in_pairs(&scene) { 2.0 } else { 1.0 },
        );
        // A list of millions needs no second pass to even out noise.
        let passes = if count > 50 * COUNT {
            1
        } else {
            options.passes
        };
        let ours = crate::measure::time(passes, count, count, with_taut(&scene));
        curves[0].points.push((log, ours.seconds / calls));
        let mut cells = vec![format!("2^{log}"), duration(ours.seconds / calls)];
        if let Some((peer, enter)) = rival {
            let budget = Duration::from_millis(150);
            let (theirs, spent) = clock(|| time_within(passes, budget, count, enter(&scene)));
            curves[1].points.push((log, theirs.seconds / calls));
            let same = report.judge(
                peer.name,
                peer.tolerance.compare(&ours.answers, &theirs.answers),
            );
            cells.extend([peer.name.to_owned(), duration(theirs.seconds / calls), same]);
            rival = rival.filter(|_| spent < PATIENCE);
        }
        report.line(COLUMNS, &cells);
    }
    let at = |size| curves[0].points.iter().find(|point| point.0 == size);
    if let (Some(small), Some(large)) = (at(12), at(20)) {
        report.limit(
            "time at 2^20 vertices over time at 2^12",
            large.1 / small.1,
            Goal::floor(20.0),
        );
    }
    session.panels.borrow_mut().push(Panel {
        title: family,
        curves,
    });
    Ok(())
}

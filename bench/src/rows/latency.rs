//! Each call's latency in a long mix of edits and queries on Eurasia, and what the edits do to the
//! speed of later queries.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{Outcome, paths};
use crate::data::{self, World, around, direction, draw};
use crate::measure::clock;
use crate::report::{Columns, Goal, Tolerance, duration};
use crate::scenes::Xy;
use crate::session::Session;
use crate::taut::{Map, Result};

const CALLS: usize = 1_000_000;
/// The map gains this many spurs, bends and chords before old ones are taken back.
const ADDITIONS: usize = 50_000;

/// Something that was added to the coast, by the id that removes it.
#[derive(Clone, Copy)]
enum Addition {
    Spur(u64),
    Bend(u64),
    Chord(u64),
}

/// The seconds of every call, by its name.
#[derive(Default)]
struct Log {
    seconds: BTreeMap<&'static str, Vec<f64>>,
    calls: usize,
}

impl Log {
    fn record(&mut self, name: &'static str, seconds: f64) {
        self.seconds.entry(name).or_default().push(seconds);
        self.calls += 1;
    }

    fn query<T>(&mut self, name: &'static str, call: impl FnOnce() -> T) {
        self.record(name, clock(call).1);
    }

    fn edit<T>(&mut self, name: &'static str, call: impl FnOnce() -> Result<T>) -> Option<T> {
        let (result, seconds) = clock(call);
        self.record(
            if result.is_ok() {
                name
            } else {
                "any refused edit"
            },
            seconds,
        );
        result.ok()
    }
}

/// Makes an edit at a random vertex of the coast, and returns what it left there.
fn add(world: &World, log: &mut Log, rng: &mut Rng) -> Option<Addition> {
    let (map, points) = (&world.map, &world.scene.points);
    let index = rng.usize(..points.len() - 8);
    let [from, next, far] =
        [0, 1, rng.usize(2..8)].map(|ahead| map.locate(points[index + ahead]).id);
    let near = around(points[index], 0.002, rng);
    match rng.u8(..5) {
        0 => log
            .edit("attach_vertex", || map.attach_vertex(from, near))
            .map(Addition::Spur),
        1 => log
            .edit("insert_edge", || map.insert_edge(from, far))
            .map(Addition::Chord),
        2 => {
            let edge = map.edge_between(from, next)?;
            log.edit("split_edge", || map.split_edge(edge, near))
                .map(Addition::Bend)
        }
        3 => {
            let edge = map.edge_between(from, next)?;
            log.edit("remove_edge", || map.remove_edge(edge)).unwrap();
            log.edit("insert_edge", || map.insert_edge(from, next))
                .unwrap();
            None
        }
        _ => {
            let at = world.anywhere(rng);
            let vertex = log.edit("insert_vertex", || map.insert_vertex(at)).unwrap();
            log.edit("remove_vertex", || map.remove_vertex(vertex))
                .unwrap();
            None
        }
    }
}

/// What is in the way of a bend's removal may stay, and then so does the bend.
fn take_back(map: &Map, log: &mut Log, addition: Addition) {
    match addition {
        Addition::Spur(vertex) => log.edit("detach_vertex", || map.detach_vertex(vertex)),
        Addition::Bend(vertex) => log.edit("remove_vertex", || map.remove_vertex(vertex)),
        Addition::Chord(edge) => log.edit("remove_edge", || map.remove_edge(edge)),
    };
}

fn mix(world: &World, journeys: &[[Xy; 2]]) -> Log {
    let (map, rng) = (&world.map, &mut Rng::with_seed(2));
    let (mut log, mut additions) = (Log::default(), Vec::new());
    let mut buffer = vec![[0.0; 2]; 1 << 16];
    while log.calls < CALLS {
        let at = if rng.bool() {
            world.anywhere(rng)
        } else {
            world.near_a_wall(rng)
        };
        let (heading, [from, to]) = (direction(rng), *rng.choice(journeys).unwrap());
        match rng.u8(..8) {
            0 => log.query("locate", || map.locate(at)),
            1 => log.query("shoot", || map.shoot(at, heading)),
            2 => log.query("distance", || map.distance(from, to)),
            3 => log.query("shortest_path", || {
                map.shortest_path(from, to, &mut buffer).len()
            }),
            _ if additions.len() < ADDITIONS => additions.extend(add(world, &mut log, rng)),
            _ => take_back(map, &mut log, additions.swap_remove(rng.usize(..ADDITIONS))),
        }
    }
    log
}

pub fn run(session: &Session) -> Outcome {
    const COLUMNS: Columns = &[
        ("call", 16),
        ("count", 7),
        ("median", 8),
        ("99.9%", 8),
        ("maximum", 8),
    ];
    let world = World::new(data::eurasia()?);
    let journeys = world.journeys(100_000);
    for (name, mut seconds) in mix(&world, &journeys).seconds {
        seconds.sort_by(f64::total_cmp);
        let quantile =
            |share: f64| duration(seconds[((seconds.len() - 1) as f64 * share) as usize]);
        let cells = [
            name.to_owned(),
            seconds.len().to_string(),
            quantile(0.5),
            quantile(0.999),
            quantile(1.0),
        ];
        session.report.line(COLUMNS, &cells);
    }
    world.map.check();

    let fresh = Map::from_segments(&world.map.segments());
    let rays = draw(100_000, |rng| {
        let place = if rng.bool() {
            World::anywhere
        } else {
            World::near_a_wall
        };
        (place(&world, rng), direction(rng))
    });
    let [edited, fresh] = [&world.map, &fresh].map(|map| {
        let sea = map.outer_face();
        [
            session.time(rays.len(), |i| f64::from(map.locate(rays[i].0).id != sea)),
            session.time(rays.len(), |i| map.shoot(rays[i].0, rays[i].1).length()),
            session.time(20_000, paths::finder(map, &journeys)),
        ]
    });
    for ((name, edited), fresh) in ["locate", "shoot", "shortest_path"]
        .into_iter()
        .zip(edited)
        .zip(fresh)
    {
        let agreement = Tolerance::LENGTHS.compare(&edited.answers, &fresh.answers);
        session.report.judge("a fresh build", agreement);
        let what = format!("{name} after the edits, over a fresh build");
        session
            .report
            .limit(&what, edited.seconds / fresh.seconds, Goal::floor(2.0));
    }
    Ok(())
}

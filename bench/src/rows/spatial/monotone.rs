//! The same edits in a monotone subdivision and in a map. Each is timed with its inverse.

use fastrand::Rng;

use super::super::Outcome;
use crate::data::draw;
use crate::measure::{clock, weigh};
use crate::peers::Peer;
use crate::report::{Goal, Tolerance, duration};
use crate::scenes::Xy;
use crate::session::Session;
use crate::taut::Result;
use crate::taut::spatial::Plane;

const COUNT: usize = 20_000;
const CHAIN: u32 = 32;
const MAP: Peer = Peer {
    name: "taut_map",
    tolerance: Tolerance::EXACT,
};

struct Planes<'a> {
    session: &'a Session,
    name: &'static str,
    /// The monotone subdivision, and the map.
    both: [Plane; 2],
}

impl<'a> Planes<'a> {
    fn new(session: &'a Session, name: &'static str, segments: &[[Xy; 2]]) -> Self {
        let load = |kind: &str, load: fn(&[[Xy; 2]]) -> Plane| {
            let ((plane, seconds), bytes) = weigh(|| clock(|| load(segments)));
            let what = format!("bytes an edge in {kind}, built in {}", duration(seconds));
            (session.report).limit(&what, bytes / segments.len() as f64, Goal::NONE);
            plane
        };
        let both = [
            load("taut_monotone", Plane::monotone),
            load(MAP.name, Plane::map),
        ];
        Planes {
            session,
            name,
            both,
        }
    }

    /// `choose` gives the points of an edit. The ids of what lies at the first `N` are found before.
    fn edit<const N: usize>(
        &self,
        verb: &str,
        choose: impl FnMut(&mut Rng) -> Vec<Xy>,
        edit: impl Fn(&Plane, [u64; N], &[Xy]) -> Result<()>,
    ) {
        self.session.report.start(&format!("{}-{verb}", self.name));
        let (places, edit) = (&draw(COUNT, choose), &edit);
        let [ours, theirs] = self.both.each_ref().map(|plane| {
            let find = |points: &Vec<Xy>| std::array::from_fn(|it| plane.locate(points[it]).id);
            let ids: Vec<_> = places.iter().map(find).collect();
            move |it: usize| {
                edit(plane, ids[it], &places[it][N..])
                    .map(|()| 1.0)
                    .unwrap()
            }
        });
        let contest = self.session.contest(COUNT, ours).in_pairs();
        contest.against(MAP, Goal::NONE, || Ok(theirs)).finish();
    }

    /// `ends` chooses two vertices that see each other.
    fn edges_and_chains(&self, ends: impl Fn(&mut Rng) -> [Xy; 2]) {
        self.edit(
            "edge",
            |rng| ends(rng).to_vec(),
            |plane, ids, _| plane.edge(ids),
        );
        let chain = |rng: &mut Rng| {
            let [from, to] = ends(rng);
            let share = |step: u32| f64::from(step) / f64::from(CHAIN);
            let point = |step| [0, 1].map(|it| from[it] + share(step) * (to[it] - from[it]));
            [from, to]
                .into_iter()
                .chain((0..=CHAIN).map(point))
                .collect()
        };
        self.edit("chain", chain, Plane::chain);
    }

    fn locate(&self, place: impl FnMut(&mut Rng) -> Xy) {
        self.session.report.start(&format!("{}-locate", self.name));
        self.both.iter().for_each(Plane::check);
        let points = &draw(COUNT, place);
        let [ours, theirs] = (self.both.each_ref())
            .map(|plane| move |index: usize| f64::from(plane.locate(points[index]).kind));
        let contest = self.session.contest(COUNT, ours);
        contest.against(MAP, Goal::NONE, || Ok(theirs)).finish();
    }
}

/// A quarter of a million small faces.
pub fn grid(session: &Session) -> Outcome {
    const SIDE: u32 = 512;
    // Slanted, so that a vertex has room to move without turning an edge over.
    let at = |i: f64, j: f64| [4.0 * i - j, 4.0 * j + i];
    let lines = (0..=SIDE).flat_map(|a| (0..SIDE).map(move |b| [a, b].map(f64::from)));
    let sides = |[a, b]: [f64; 2]| [[at(a, b), at(a, b + 1.0)], [at(b, a), at(b + 1.0, a)]];
    let planes = Planes::new(
        session,
        "monotone-grid",
        &lines.flat_map(sides).collect::<Vec<_>>(),
    );
    // Points by their offsets from a random inner vertex.
    let near = |offsets: &[Xy], rng: &mut Rng| -> Vec<Xy> {
        let [i, j] = [(); 2].map(|()| f64::from(rng.u32(1..SIDE)));
        offsets.iter().map(|[di, dj]| at(i + di, j + dj)).collect()
    };
    planes.edges_and_chains(|rng| {
        let across = if rng.bool() { 1.0 } else { -1.0 };
        near(&[[0.0, 0.0], [across, 1.0]], rng).try_into().unwrap()
    });
    let (here, there) = ([0.0, 0.0], [0.125, 0.125]);
    planes.edit(
        "expand",
        |rng| near(&[here, [0.5, 0.0], [0.0, 0.5], here, there], rng),
        |plane, [vertex, moved @ ..]: [u64; 3], at| plane.expansion(vertex, [at[0], at[1]], &moved),
    );
    planes.edit(
        "move",
        |rng| near(&[here, here, there], rng),
        |plane, [vertex], at| plane.trip(vertex, [at[0], at[1]]),
    );
    planes.locate(|rng| at(rng.f64() * f64::from(SIDE), rng.f64() * f64::from(SIDE)));
    Ok(())
}

/// One face between two bulging walls, with edges between any vertex of one and any of the other.
pub fn shaft(session: &Session) -> Outcome {
    const HEIGHT: u32 = 1 << 18;
    let top = f64::from(HEIGHT);
    let at = |side: f64, y: u32| {
        [
            side * (top + f64::from(y) * f64::from(HEIGHT - y)),
            f64::from(y),
        ]
    };
    let walls = (0..HEIGHT).flat_map(|y| [-1.0, 1.0].map(|side| [at(side, y), at(side, y + 1)]));
    let lids = [0, HEIGHT].map(|y| [at(-1.0, y), at(1.0, y)]);
    let planes = Planes::new(
        session,
        "monotone-shaft",
        &walls.chain(lids).collect::<Vec<_>>(),
    );
    planes.edges_and_chains(|rng| [-1.0, 1.0].map(|side| at(side, rng.u32(1..HEIGHT))));
    planes.locate(|rng| [(rng.f64() - 0.5) * top * top / 2.0, rng.f64() * top]);
    Ok(())
}

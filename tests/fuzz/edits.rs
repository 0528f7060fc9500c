//! Edits and queries on small grids, each compared with the oracle.

use crate::support::any_call::trace;
use crate::support::frame::Frame;
use crate::support::oracle::{Spot, undirected};
use crate::support::script::Step;
use crate::support::tape::Tape;
use crate::support::twin::Twin;

const MOST_STEPS: usize = 150;

pub fn run(bytes: &[u8]) -> bool {
    let tape = &mut Tape::new(bytes);
    let (frame, side) = (Frame::ALL[tape.below(3)], tape.below(14) + 3);
    let (mut twin, mut edits) = (Twin::new(frame), 0);
    trace(&frame);
    for _ in 0..MOST_STEPS {
        if tape.is_empty() {
            break;
        }
        if let Some(step) = step(tape, side, &twin).filter(|step| step.applies_to(&twin)) {
            trace(&step);
            edits += usize::from(step.run(&mut twin) && !step.is_query());
        }
    }
    edits > 0
}

/// Vertices have even coordinates, and queries any.
fn step(tape: &mut Tape, side: usize, twin: &Twin) -> Option<Step> {
    let site = |tape: &mut Tape| {
        let cell = tape.below(side * side);
        (2 * (cell % side) as i64, 2 * (cell / side) as i64)
    };
    let probe = |tape: &mut Tape| {
        let ((x, y), shift) = (site(tape), tape.below(9) as i64);
        (x + shift % 3 - 1, y + shift / 3 - 1)
    };
    let sites = |tape: &mut Tape| -> Vec<Spot> {
        let count = tape.below(7) + 2;
        (0..count).map(|_| site(tape)).collect()
    };
    let plane = &twin.plane;
    let vertex = |tape: &mut Tape| tape.pick(plane.vertices());
    let edge = |tape: &mut Tape| {
        let from = vertex(tape)?;
        Some((from, *tape.pick(plane.neighbours(from))?))
    };
    Some(match tape.below(24) {
        0 | 1 => Step::InsertVertex(site(tape)),
        2 => Step::RemoveVertex(vertex(tape)?),
        3..=5 => Step::InsertEdge(vertex(tape)?, vertex(tape)?),
        6 => edge(tape).map(|(a, b)| Step::RemoveEdge(a, b))?,
        7 => Step::SplitEdge(undirected(edge(tape)?), site(tape)),
        8 | 9 => Step::AttachVertex(vertex(tape)?, site(tape)),
        10 => Step::DetachVertex(vertex(tape)?),
        11 => Step::InsertChain(sites(tape)),
        12 => {
            let (a, b) = edge(tape)?;
            let onward = tape.pick(plane.neighbours(b)).filter(|&&c| c != a);
            Step::RemoveChain([a, b].into_iter().chain(onward.copied()).collect())
        }
        13 => Step::MoveVertex(vertex(tape)?, site(tape)),
        14 => {
            let (from, chosen) = (vertex(tape)?, tape.byte());
            let numbered = plane.neighbours(from).iter().zip(0..8);
            let pivots = numbered.filter(|(_, bit)| chosen >> bit & 1 == 1);
            Step::ExpandVertex(from, site(tape), pivots.map(|(&at, _)| at).collect())
        }
        15 => Step::ContractEdge(edge(tape)?, site(tape)),
        16 => {
            let mut segments = plane.edges().to_vec();
            segments.extend(plane.vertices().map(|at| (at, at)));
            segments.push((site(tape), site(tape)));
            Step::Load(segments)
        }
        17 => Step::Locate(probe(tape)),
        18 | 19 => {
            let (origin, goal) = (probe(tape), probe(tape));
            (origin != goal)
                .then_some(Step::Shoot(origin, (goal.0 - origin.0, goal.1 - origin.1)))?
        }
        20 => Step::Path(
            Some(tape.below(twin.faces.count())),
            probe(tape),
            probe(tape),
        ),
        _ => Step::Path(None, probe(tape), probe(tape)),
    })
}

//! Runs seeded random sequences of edits, with queries after each.

use fastrand::Rng;

use crate::support::frame::Frame;
use crate::support::oracle::Plane;
use crate::support::script::{Recorder, Step};
use crate::support::workload::{Workload, seeds};

/// Runs `count` sequences of `length` edits, each in its seed's frame. `start` gives a sequence's
/// workload and the steps that open it.
pub fn run(count: u64, length: usize, start: impl Fn(&mut Rng) -> (Workload, Vec<Step>)) {
    run_edits(count, length, start, Workload::edit);
}

/// The same with another source of edits.
pub fn run_edits(
    count: u64,
    length: usize,
    start: impl Fn(&mut Rng) -> (Workload, Vec<Step>),
    draw: impl Fn(&Workload, &mut Rng, &Plane) -> Step,
) {
    let (mut edits, mut refused) = (0, 0);
    for seed in seeds(count) {
        let rng = &mut Rng::with_seed(seed);
        let frame = Frame::ALL[seed as usize % Frame::ALL.len()];
        let mut recorder = Recorder::new(frame, format!("TAUT_TEST_SEED={seed}"));
        let (workload, opening) = start(rng);
        for index in 0..opening.len() + length {
            let edit = match opening.get(index) {
                Some(step) => step.clone(),
                None if rng.u16(..400) == 0 => reload(rng, &recorder),
                None => draw(&workload, rng, &recorder.twin.plane),
            };
            refused += u64::from(!recorder.run(edit));
            edits += 1;
            for query in workload.queries(rng, &recorder.twin) {
                recorder.run(query);
            }
        }
    }
    println!("{edits} edits agree with the oracle, {refused} of them refused");
    assert!(
        3 * refused < 2 * edits,
        "too few edits were legal to test much"
    );
}

/// Loads the present map anew.
fn reload(rng: &mut Rng, recorder: &Recorder) -> Step {
    let plane = &recorder.twin.plane;
    let mut segments = plane.edges().to_vec();
    segments.extend(plane.vertices().map(|vertex| (vertex, vertex)));
    rng.shuffle(&mut segments);
    Step::Load(segments)
}

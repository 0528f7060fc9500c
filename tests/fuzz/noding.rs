//! Shapes that cross: on grids against brute force, and on hard doubles against the invariants.

use std::cell::RefCell;

use fastrand::Rng;
use taut::{Crossings, Map};

use crate::agreement::ask;
use crate::figure::COARSE;
use crate::scene::play;
use crate::support::any_call::any_edit;
use crate::support::tape::Tape;

const MOST_EDITS: usize = 40;
const MOST_EDGES: usize = 400;

pub fn run(bytes: &[u8]) -> bool {
    let mut tape = Tape::new(bytes);
    match tape.below(8) {
        0 => on_a_grid(tape, 0.0, 8, 2),
        1 => on_a_grid(tape, COARSE, 16, 1),
        _ => work_on(Map::new().unwrap(), &mut tape, MOST_EDITS),
    }
    bytes.len() > 1
}

fn on_a_grid(mut tape: Tape, shift: f64, side: usize, step: i64) {
    let (rng, steps) = (&mut Rng::with_seed(tape.byte().into()), tape.below(8));
    let tape = RefCell::new(tape);
    play(rng, shift, steps, |_| {
        let cell = tape.borrow_mut().below(side * side);
        (step * (cell % side) as i64, step * (cell / side) as i64)
    });
}

/// Edits and asks a map, saves and loads it, and takes its shapes away.
pub fn work_on(mut map: Map, tape: &mut Tape, edits: usize) {
    map.check().unwrap();
    for _ in 0..edits {
        if tape.is_empty() || map.edge_count() > MOST_EDGES {
            break;
        }
        let before = map.save().unwrap();
        if let Err(refusal) = any_edit(tape, &mut map, Tape::hard_point) {
            assert!(map.save().unwrap() == before, "changed, but: {refusal}");
        }
        map.check().unwrap();
        if tape.below(3) == 0 {
            ask(&map, [(); 4].map(|()| tape.hard_point()));
        }
    }
    let bytes = map.save().unwrap();
    assert!(Map::load(&bytes).unwrap().save().unwrap() == bytes);

    let ids: Vec<_> = map.shapes().collect();
    let shapes = ids.iter().map(|&id| map.shape(id).unwrap().clone());
    let bulk = Map::from_shapes(shapes, Crossings::Split).unwrap();
    bulk.check().unwrap();
    for id in ids {
        map.remove_shape(id).unwrap();
    }
    map.check().unwrap();
    assert!(map.faces().all(|face| map.face_label(face) == Ok(0)));
}

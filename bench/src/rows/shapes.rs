//! Labels, and an obstacle that moves.

use polyanya::Mesh;

use super::Outcome;
use super::queries::COUNT;
use crate::data::{self, World, direction, draw, in_box};
use crate::peers::Peer;
use crate::peers::native::{GEOS, Native};
use crate::peers::polyanya::{POLYANYA, Prebuilt, tuned};
use crate::report::Goal;
use crate::scenes::Xy;
use crate::session::Session;
use crate::taut::Map;

/// The box of the contiguous states. That of the whole file is nearly all ocean.
pub const MAINLAND: [Xy; 2] = [[-125.0, 24.0], [-66.0, 50.0]];
const MOVES: usize = 4000;
/// The obstacle takes this many steps, and then jumps to another place.
const STRIDE: usize = 20;

pub fn square([x, y]: Xy, side: f64) -> [Xy; 4] {
    [[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}

pub fn label(session: &Session) -> Outcome {
    let features = data::counties()?;
    let map = Map::from_features(&features);
    let points = &draw(COUNT, |rng| in_box(MAINLAND, rng));
    session
        .contest(COUNT, |i| map.label_at(points[i]) as f64)
        .against(GEOS, Goal::new(3.0, 10.0), || {
            let index = Native::from_features(&features)?;
            Ok(move |i: usize| index.query(points[i]))
        })
        .finish();
    Ok(())
}

/// A square a two-hundredth of the map's height moves half its side at a time, walls or no walls.
/// Gives its side, and its corner after any number of moves.
pub fn wanderer(world: &World, face: u64) -> (f64, impl Fn(usize) -> Xy + use<>) {
    let side = (world.bounds[1][1] - world.bounds[0][1]) / 200.0;
    let walks = draw(MOVES / STRIDE, |rng| {
        (world.in_face(face, rng), direction(rng))
    });
    let place = move |i: usize| {
        let (start, heading) = walks[i % MOVES / STRIDE];
        [0, 1].map(|axis| start[axis] + heading[axis] * side / 2.0 * (i % STRIDE) as f64)
    };
    (side, place)
}

pub fn obstacle(session: &Session, world: &World, goal: Goal) -> Outcome {
    let (map, face) = (&world.map, world.main_face());
    let (side, place) = wanderer(world, face);
    let offset = |i: usize| [0, 1].map(|axis| place(i + 1)[axis] - place(i)[axis]);
    let offsets: Vec<_> = (0..MOVES).map(offset).collect();

    let rings = map.face_rings(face);
    let shape = map.insert_polygon(&square(place(0), side)).unwrap();
    let ours = |i: usize| map.move_shape(shape, offsets[i]).map(|()| 1.0).unwrap();
    let rebuild = |finish: fn(Mesh) -> Mesh| {
        let prebuilt = Prebuilt::new(&rings);
        let mut copies = vec![prebuilt; session.options.passes as usize];
        session.fastest(|| finish(copies.pop().unwrap().with_obstacle(&square(place(0), side))))
    };
    let named = |name| Peer { name, ..POLYANYA };
    let mut contest =
        session
            .contest(MOVES, ours)
            .against_rebuild(named("polyanya unmerged"), goal, || rebuild(|mesh| mesh));
    // Merging a mesh as large as Eurasia's takes far longer than making it.
    if rings.iter().map(Vec::len).sum::<usize>() < 100_000 {
        contest = contest.against_rebuild(named("polyanya merged"), goal, || rebuild(tuned));
    }
    contest.finish();
    map.remove_shape(shape).unwrap();
    Ok(())
}

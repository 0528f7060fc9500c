//! Game levels, against polyanya: on a new map, later, prepared, and while an obstacle moves.

use super::{buffer, compare, paths, prepared_paths, rival};
use crate::data::{IRON_HARVEST, World, commonest};
use crate::levels::Level;
use crate::measure::clock;
use crate::peers::polyanya::{Navigation, POLYANYA, Prebuilt};
use crate::report::Goal;
use crate::rows::Outcome;
use crate::rows::paths::length;
use crate::rows::shapes::{square, wanderer};
use crate::scenes::{Scene, Xy};
use crate::session::Session;
use crate::trial::{Quota, Trial};

const FIRST: usize = 200;

pub fn run(session: &Session, name: &str, mut level: Level) -> Outcome {
    let world = World::new(Scene {
        points: level.segments.concat(),
        edges: (0..level.segments.len())
            .map(|i| [2 * i, 2 * i + 1])
            .collect(),
        operations: Vec::new(),
    });
    // The peer's mesh is of one face.
    let face_of = |&[from, _]: &[Xy; 2]| world.map.locate(from).id;
    let face = commonest(&level.ends.iter().map(face_of).collect::<Vec<_>>());
    level.ends.retain(|ends| face_of(ends) == face);
    let (level, rings) = (&level, &level.rings(&world.map, 0.0));
    let ends = &level.ends;

    let quota = Quota {
        least: 2 * FIRST,
        ..Quota::up_to(ends.len())
    };
    let theirs = rival(session, POLYANYA.name, || {
        let mesh = || match name.ends_with(IRON_HARVEST) {
            true => Navigation::iron_harvest(),
            false => Ok(Navigation::of_face(rings, 0.0)),
        };
        Trial::run(quota, mesh, |mesh, i| {
            clock(|| mesh.path(ends[i][0], ends[i][1]))
        })
    });
    let quota = quota.covering(theirs.as_ref());
    let ours = paths(ends, quota, || Ok(level.load()))?;
    for (part, queries, goal) in [
        ("first", 0..FIRST, Goal::new(2.0, 5.0)),
        ("later", FIRST..ends.len(), Goal::new(6.0, 20.0)),
    ] {
        session.report.start(&format!("{name}, {part}"));
        let theirs = theirs.as_ref().map(|theirs| theirs.part(queries.clone()));
        compare(
            session,
            &ours.part(queries),
            POLYANYA,
            theirs.as_ref(),
            goal,
        );
    }

    session.report.start(&format!("{name}, prepared"));
    let ours = prepared_paths(session, level, quota, Goal::floor(200.0))?;
    compare(
        session,
        &ours,
        POLYANYA,
        theirs.as_ref(),
        Goal::new(40.0, 300.0),
    );

    let (side, place) = wanderer(&world, face);
    moving(session, name, level, rings, side, &place)
}

/// The obstacle is at `place(i + 1)` for query `i`.
fn moving(
    session: &Session,
    name: &str,
    level: &Level,
    rings: &[Vec<Xy>],
    side: f64,
    place: &(impl Fn(usize) -> Xy + Sync),
) -> Outcome {
    const GOAL: Goal = Goal::new(4.0, 10.0);
    session.report.start(&format!("{name}, moving"));
    // Both sides first answer other queries, so that these are later ones.
    let (early, ends) = level.ends.split_at(FIRST);
    let quota = Quota {
        least: 40,
        ..Quota::up_to(ends.len())
    };
    let theirs = rival(session, POLYANYA.name, || {
        Trial::run(
            quota,
            || Ok(Prebuilt::new(rings)),
            |prebuilt, i| {
                let mesh =
                    Navigation::new(prebuilt.clone().with_obstacle(&square(place(i + 1), side)));
                // A new mesh is not in the cache, as one that is kept up to date would be.
                let [from, to] = early[i % FIRST];
                std::hint::black_box(mesh.path(from, to));
                clock(|| mesh.path(ends[i][0], ends[i][1]))
            },
        )
    });

    let set_up = || {
        let (map, mut buffer) = (level.load(), buffer());
        let obstacle = map.insert_polygon(&square(place(0), side))?;
        for &[from, to] in early {
            map.shortest_path(from, to, &mut buffer);
        }
        Ok((map, obstacle))
    };
    let (mut buffer, mut moves) = (buffer(), Vec::with_capacity(ends.len()));
    let mut ours = Trial::run(
        quota.covering(theirs.as_ref()),
        set_up,
        |(map, obstacle), i| {
            let offset = [0, 1].map(|axis| place(i + 1)[axis] - place(i)[axis]);
            moves.push(clock(|| map.move_shape(*obstacle, offset).unwrap()).1);
            clock(|| length(map.shortest_path(ends[i][0], ends[i][1], &mut buffer)))
        },
    )?;
    compare(session, &ours, POLYANYA, theirs.as_ref(), GOAL);

    session.report.start(&format!("{name}, with moves"));
    ours.seconds
        .iter_mut()
        .zip(moves)
        .for_each(|(query, edit)| *query += edit);
    compare(session, &ours, POLYANYA, theirs.as_ref(), GOAL);
    Ok(())
}

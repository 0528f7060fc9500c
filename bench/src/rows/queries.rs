//! Locations and rays on real maps.

use super::Outcome;
use crate::data::{Place, World, direction, draw};
use crate::peers::native::{CGAL, GEOS, Native, TG};
use crate::peers::parry::{self, PARRY};
use crate::peers::spade::SPADE;
use crate::report::Goal;
use crate::session::Session;

pub const COUNT: usize = 200_000;

pub fn locate(session: &Session, place: Place) -> Outcome {
    let world = session.eurasia()?;
    let points = &draw(COUNT, |rng| place(world, rng));
    let sea = world.map.outer_face();
    let native = |peer| {
        let index = Native::from_ring(peer, &world.scene.points)?;
        Ok(move |i: usize| index.query(points[i]))
    };
    session
        .contest(COUNT, |i| f64::from(world.map.locate(points[i]).id != sea))
        .against(TG, Goal::new(1.0, 5.0), || native(TG))
        .against(GEOS, Goal::NONE, || native(GEOS))
        .against(SPADE, Goal::NONE, || {
            let walls = session.spade_eurasia()?.borrow();
            let insides = walls.insides();
            Ok(move |i: usize| walls.locate(&insides, points[i]))
        })
        .against(CGAL, Goal::NONE, || {
            let index = session.cgal_eurasia()?;
            Ok(|i: usize| index.query(points[i]))
        })
        .finish();
    Ok(())
}

pub fn ray(session: &Session, world: &World, place: Place) -> Outcome {
    let rays = &draw(COUNT, |rng| (place(world, rng), direction(rng)));
    session
        .contest(COUNT, |i| world.map.shoot(rays[i].0, rays[i].1).length())
        .against(PARRY, Goal::new(1.0, 3.0), || {
            let walls = parry::Walls::new(&world.scene);
            Ok(move |i: usize| walls.shoot(rays[i].0, rays[i].1))
        })
        .finish();
    Ok(())
}

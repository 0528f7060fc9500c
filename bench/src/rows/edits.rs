//! Building Eurasia, and changing one of its edges.

use super::Outcome;
use crate::data::{self, draw};
use crate::peers::native::CGAL;
use crate::peers::spade::{self, SPADE};
use crate::report::Goal;
use crate::session::Session;
use crate::taut::Map;

const COUNT: usize = 10_000;

pub fn build(session: &Session) -> Outcome {
    let scene = data::eurasia()?;
    let segments = scene.segments();
    let ours = session.fastest(|| Map::from_segments(&segments));
    if session.options.alone {
        session.report.alone(ours);
    } else {
        let theirs = session.fastest(|| spade::bare_load(&scene));
        session
            .report
            .ratio(ours, SPADE.name, theirs, Goal::new(0.33, 1.0), None);
    }
    Ok(())
}

/// Each removal joins the land to the sea, and each insertion parts them again.
pub fn edge(session: &Session) -> Outcome {
    let world = session.eurasia()?;
    let (map, scene) = (&world.map, &world.scene);
    let mut edges = draw(COUNT, |rng| *rng.choice(&scene.edges).unwrap());
    edges.sort_unstable();
    edges.dedup();
    fastrand::Rng::with_seed(1).shuffle(&mut edges);
    let edges = &edges;
    let ids = |ends: &[usize; 2]| {
        let [from, to] = ends.map(|end| map.locate(scene.points[end]).id);
        (map.edge_between(from, to).unwrap(), from, to)
    };
    let mut ids: Vec<_> = edges.iter().map(ids).collect();
    let ours = |i: usize| {
        let (edge, from, to) = &mut ids[i];
        map.remove_edge(*edge).unwrap();
        *edge = map.insert_edge(*from, *to).unwrap();
        1.0
    };
    session
        .contest(edges.len(), ours)
        .in_pairs()
        .against_rebuild(SPADE, Goal::new(1e4, 1e5), || {
            session.fastest(|| spade::bare_load(scene))
        })
        .against(SPADE, Goal::NONE, || {
            let mut walls = session.spade_eurasia()?.borrow_mut();
            Ok(move |i: usize| f64::from(walls.remove(edges[i]) && walls.insert(edges[i])))
        })
        .against(CGAL, Goal::NONE, || {
            let index = session.cgal_eurasia()?;
            Ok(|i: usize| index.replace_edge(scene.points[edges[i][0]], scene.points[edges[i][1]]))
        })
        .finish();
    Ok(())
}

//! The rows, in the order of their tables.

mod batches;
mod drawing;
mod edits;
mod external;
mod footprints;
mod hostile;
mod hulls;
mod latency;
mod memory;
mod paths;
mod proximity;
mod queries;
mod robots;
mod routes;
mod shapes;
mod sight;
mod spatial;
mod versions;

use crate::data::World;
use crate::report::Goal;
use crate::scenes::FAMILIES;
use crate::session::{Session, Skipped};

/// A row fails only by being skipped.
type Outcome = Result<(), Skipped>;

pub struct Row {
    pub name: String,
    pub run: Box<dyn Fn(&Session) -> Outcome>,
}

fn row(name: &str, run: impl Fn(&Session) -> Outcome + 'static) -> Row {
    Row {
        name: name.to_owned(),
        run: Box::new(run),
    }
}

pub fn all() -> Vec<Row> {
    let mut rows = vec![
        row("locate-eurasia-anywhere", |s| {
            queries::locate(s, World::anywhere)
        }),
        row("locate-eurasia-walls", |s| {
            queries::locate(s, World::near_a_wall)
        }),
        row("label-counties", shapes::label),
        row("ray-eurasia-anywhere", |s| {
            queries::ray(s, s.eurasia()?, World::anywhere)
        }),
        row("ray-eurasia-walls", |s| {
            queries::ray(s, s.eurasia()?, World::near_a_wall)
        }),
        row("ray-iron-harvest", |s| {
            queries::ray(s, s.iron_harvest()?, World::anywhere)
        }),
        row("path-eurasia", paths::eurasia),
        row("distance-eurasia", paths::eurasia_distance),
        row("path-iron-harvest", paths::iron_harvest),
        row("path-one-hole", paths::one_hole),
        row("path-lakes", paths::lakes),
        row("visibility-iron-harvest", sight::visibility),
        row("nearest-eurasia-anywhere", |s| {
            sight::nearest(s, World::anywhere)
        }),
        row("nearest-eurasia-walls", |s| {
            sight::nearest(s, World::near_a_wall)
        }),
        row("scan-iron-harvest", sight::scan),
        row("edge-eurasia", edits::edge),
        row("move-iron-harvest", |s| {
            shapes::obstacle(s, s.iron_harvest()?, Goal::new(20.0, 200.0))
        }),
        row("move-eurasia", |s| {
            shapes::obstacle(s, s.eurasia()?, Goal::new(1e3, 1e4))
        }),
        row("build-eurasia", edits::build),
        row("hostile-ray", |s| {
            hostile::contest(s, "corridor-ray", 1 << 18, Goal::new(100.0, 1000.0))
        }),
        row("hostile-locate", |s| {
            hostile::contest(s, "comb-locate", 1 << 15, Goal::new(10.0, 100.0))
        }),
        row("hostile-edge", |s| {
            hostile::contest(s, "corridor-edge", 5000, Goal::new(10.0, 100.0))
        }),
        row("batch-locate-anywhere", |s| {
            batches::locate(s, World::anywhere)
        }),
        row("batch-locate-walls", |s| {
            batches::locate(s, World::near_a_wall)
        }),
        row("batch-ray-anywhere", |s| batches::ray(s, World::anywhere)),
        row("batch-ray-walls", |s| batches::ray(s, World::near_a_wall)),
        row("batch-label", batches::label),
        row("batch-distance", batches::distance),
    ];
    for (family, _) in FAMILIES {
        rows.push(row(&format!("growth-{family}"), move |s| {
            hostile::growth(s, family)
        }));
    }
    rows.extend([
        row("latency", latency::run),
        row("memory-eurasia", memory::eurasia),
        row("memory-ten-million", memory::copies),
    ]);
    rows.extend(routes::rows());
    rows.extend(robots::rows());
    rows.extend(versions::rows());
    rows.extend(footprints::rows());
    rows.extend(drawing::rows());
    rows.extend(hulls::rows());
    rows.extend(spatial::rows());
    rows.extend(proximity::rows());
    rows.extend(external::rows());
    rows
}

//! The footprints of a vehicle on a straight drive, whose long sides are nearly collinear.

use libloading::Library;

use super::{Outcome, Row, row};
use crate::data::{Feature, cached};
use crate::peers::native::GEOS;
use crate::report::Goal;
use crate::scenes::Xy;
use crate::session::Session;
use crate::taut::Map;

const COUNT: u32 = 80;
const HEADING: f64 = 0.8;

pub fn rows() -> [Row; 2] {
    [
        row("footprints-insert", insert),
        row("footprints-load", load),
    ]
}

/// Closed rings of 4 by 2, each 0.01 farther along the heading and turned by `turn` more.
fn footprints(turn: f64) -> Vec<[Xy; 5]> {
    let corners = [
        [-2.0, -1.0],
        [2.0, -1.0],
        [2.0, 1.0],
        [-2.0, 1.0],
        [-2.0, -1.0],
    ];
    let footprint = |step: f64| {
        let [x, y] = [HEADING.cos(), HEADING.sin()].map(|share| 0.01 * step * share);
        let (sin, cos) = (HEADING + turn * step).sin_cos();
        corners.map(|[u, v]| [x + cos * u - sin * v, y + sin * u + cos * v])
    };
    (0..COUNT).map(f64::from).map(footprint).collect()
}

fn insert(session: &Session) -> Outcome {
    let [straight, turning] = [0.0, 0.001].map(footprints).map(|rings| {
        session.fastest(|| {
            let map = Map::from_segments(&[]);
            for ring in &rings {
                map.insert_polygon(ring).unwrap();
            }
            map
        })
    });
    let goal = Goal::floor(0.5);
    (session.report).ratio(straight, "taut on a turning drive", turning, goal, None);
    Ok(())
}

fn load(session: &Session) -> Outcome {
    type Node = unsafe extern "C" fn(*const Xy, usize, usize) -> i32;
    let rings = footprints(0.0);
    let feature = |ring: &[Xy; 5]| Feature {
        points: ring.to_vec(),
        ring_sizes: vec![ring.len()],
        ring_counts: vec![1],
    };
    let features: Vec<_> = rings.iter().map(feature).collect();
    let ours = session.fastest(|| Map::from_features(&features));
    if session.options.alone {
        session.report.alone(ours);
        return Ok(());
    }
    // SAFETY: run.py built the library from native/geos_noding.cpp, whose signature this is.
    let theirs = unsafe {
        let library = Library::new(cached("geos_noding.so")?).map_err(|it| format!("{it:?}"))?;
        let node = library.get::<Node>("peer_node").unwrap();
        session.fastest(|| assert!(node(rings.as_ptr().cast(), rings.len(), 5) > 0))
    };
    (session.report).ratio(ours, GEOS.name, theirs, Goal::floor(1.0 / 1.5), None);
    Ok(())
}

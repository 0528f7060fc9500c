//! Healing a drawing.

use fastrand::Rng;
use libloading::Library;

use super::{Outcome, Row, row};
use crate::data::{self, around, cached};
use crate::peers::native::GEOS;
use crate::report::Goal;
use crate::scenes::Xy;
use crate::session::{Session, Skipped};
use crate::taut::Map;

type Lines = Vec<[Xy; 2]>;

const ROOMS: u32 = 300;
const TOLERANCE: f64 = 0.001;

pub fn rows() -> Vec<Row> {
    vec![
        row("heal-rooms", |s| heal(s, &rooms(1), TOLERANCE)),
        row("heal-long-walls", |s| heal(s, &rooms(ROOMS), TOLERANCE)),
        row("heal-buildings", |s| heal(s, &buildings()?, 0.05)),
        row("heal-counties", |s| heal(s, &counties()?, 1e-4)),
        row("heal-eurasia", |s| {
            heal(s, &data::eurasia()?.segments(), 1e-5)
        }),
    ]
}

/// A turned grid of unit rooms, drawn with walls of this length whose ends are all disturbed.
fn rooms(length: u32) -> Lines {
    let (mut rng, (sin, cos)) = (Rng::with_seed(1), 0.5f64.sin_cos());
    let mut place = |spot: [u32; 2]| {
        let [x, y] = spot.map(f64::from);
        around(
            [x * cos - y * sin, x * sin + y * cos],
            TOLERANCE / 3.0,
            &mut rng,
        )
    };
    let starts = (0..=ROOMS).flat_map(|row| (0..ROOMS / length).map(move |i| (row, i * length)));
    let walls = starts.flat_map(|(row, start)| {
        let end = start + length;
        [[[start, row], [end, row]], [[row, start], [row, end]]]
    });
    walls.map(|ends| ends.map(&mut place)).collect()
}

fn buildings() -> Result<Lines, Skipped> {
    let text = data::shared_text("moosburg-buildings.wkt")?;
    let point = |pair: &str| {
        let (x, y) = pair.trim().split_once(' ').unwrap();
        [x, y].map(|number| number.parse().unwrap())
    };
    let rings = text.split('(').filter_map(|rest| rest.split_once(')'));
    let rings = rings.map(|(ring, _)| ring.split(',').map(point).collect::<Vec<Xy>>());
    Ok(rings.flat_map(|ring| links(&ring)).collect())
}

fn counties() -> Result<Lines, Skipped> {
    let mut lines = Vec::new();
    for feature in data::counties()? {
        let mut rest = &feature.points[..];
        for &size in &feature.ring_sizes {
            lines.extend(links(rest.split_off(..size).unwrap()));
        }
    }
    Ok(lines)
}

fn links(chain: &[Xy]) -> Lines {
    chain.windows(2).map(|ends| [ends[0], ends[1]]).collect()
}

fn heal(session: &Session, lines: &[[Xy; 2]], tolerance: f64) -> Outcome {
    type Heal = unsafe extern "C" fn(*const [Xy; 2], usize, f64) -> i32;
    let ours = session.fastest(|| Map::healed(lines, tolerance));
    let plain = session.fastest(|| Map::from_crossing_segments(lines));
    (session.report).ratio(
        ours,
        "taut with no tolerance",
        plain,
        Goal::floor(0.5),
        None,
    );
    if session.options.alone {
        return Ok(());
    }
    let mut polygons = 0;
    // SAFETY: run.py built the library from native/geos_healing.cpp, whose signature this is.
    let theirs = unsafe {
        let library = Library::new(cached("geos_healing.so")?).map_err(|it| format!("{it:?}"))?;
        let heal = library.get::<Heal>("peer_heal").unwrap();
        session.fastest(|| polygons = heal(lines.as_ptr(), lines.len(), tolerance))
    };
    if polygons < 0 {
        return Err("GEOS failed".into());
    }
    (session.report).ratio(ours, GEOS.name, theirs, Goal::floor(1.0), None);
    let (size, faces) = (lines.len(), Map::healed(lines, tolerance).bounded_faces());
    let note = format!("of {size} segments, taut makes {faces} faces and GEOS {polygons}");
    session.report.note(&note);
    Ok(())
}

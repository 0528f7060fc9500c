//! Maps full of holes, each with journeys through it.

use fastrand::Rng;

use crate::data::{self, World, bounds, draw, in_box, shared_bytes, shared_text, sides};
use crate::scenes::Xy;
use crate::session::Skipped;
use crate::taut::Map;

const JOURNEYS: usize = 2000;
/// For the made-up maps, where each journey is like the first.
const VARIATIONS: usize = 20;

/// Plain data, so that each side of a row can load a new map of it.
pub struct Level {
    /// They meet only at their ends.
    pub segments: Vec<[Xy; 2]>,
    pub ends: Vec<[Xy; 2]>,
}

impl Level {
    pub fn load(&self) -> Map {
        Map::from_segments(&self.segments)
    }

    /// The rings of the face that the journeys are in, the outer one first. The unbounded face gets
    /// a box `margin` away.
    pub fn rings(&self, map: &Map, margin: f64) -> Vec<Vec<Xy>> {
        let face = map.locate(self.ends[0][0]).id;
        let mut rings = map.face_rings(face);
        if face == map.outer_face() {
            let [low, high] = bounds(self.segments.as_flattened());
            rings.insert(
                0,
                rectangle(low.map(|c| c - margin), high.map(|c| c + margin)).into(),
            );
        }
        rings
    }

    /// Journeys in the face without a label that most random points fall in. Single precision
    /// holds their ends exactly.
    fn in_open_face(map: &Map, within: Option<[Xy; 2]>) -> Self {
        let segments = map.segments();
        let within = within.unwrap_or_else(|| bounds(segments.as_flattened()));
        let anywhere = |rng: &mut Rng| in_box(within, rng).map(|c| f64::from(c as f32));
        let open = draw(500, anywhere)
            .into_iter()
            .filter(|&at| map.label_at(at) == 0);
        let face = data::commonest(&open.map(|at| map.locate(at).id).collect::<Vec<_>>());
        let inside = |rng: &mut Rng| {
            let mut points = std::iter::repeat_with(|| anywhere(rng));
            points.find(|&at| map.locate(at).id == face).unwrap()
        };
        let ends = draw(JOURNEYS, |rng| [inside(rng), inside(rng)]);
        Level { segments, ends }
    }
}

fn rectangle(low: Xy, high: Xy) -> [Xy; 4] {
    [low, [high[0], low[1]], high, [low[0], high[1]]]
}

/// A level of Iron Harvest, with its published queries.
pub fn game(name: &str) -> Result<Level, Skipped> {
    Ok(Level {
        segments: data::game_level(name)?.segments(),
        ends: data::game_paths(name)?,
    })
}

/// A Moving AI grid, in a frame of blocked cells.
pub fn grid(name: &str) -> Result<Level, Skipped> {
    let text = shared_text(&format!("grids/{name}.map"))?;
    let rows: Vec<_> = text.lines().skip(4).collect();
    let width = rows[0].len() + 2;
    let mut cells = vec![1; width * (rows.len() + 2)];
    for (line, row) in cells.chunks_mut(width).skip(1).zip(rows) {
        for (cell, letter) in line[1..].iter_mut().zip(row.chars()) {
            *cell = u8::from(!".GS".contains(letter));
        }
    }
    Ok(Level::in_open_face(
        &Map::from_grid(&cells, width, [-1.0; 2], 1.0),
        None,
    ))
}

/// A laser survey of an office, in metres. What it has not seen to be free is blocked.
pub fn willow() -> Result<Level, Skipped> {
    let (cells, width) = willow_cells()?;
    Ok(Level::in_open_face(
        &Map::from_grid(&cells, width, [0.0; 2], 0.1),
        None,
    ))
}

/// 1 for each cell that is not free, and the width.
pub fn willow_cells() -> Result<(Vec<u8>, usize), Skipped> {
    const FREE_BELOW: f64 = 0.196;
    let file = shared_bytes("grids/willow-2010-02-18-0.10.pgm")?;
    let mut header = file
        .split(|&byte| byte == b'\n')
        .filter(|line| !line.starts_with(b"#"));
    let size = String::from_utf8_lossy(header.nth(1).unwrap());
    let size: Vec<usize> = size.split(' ').map(|word| word.parse().unwrap()).collect();
    let is_blocked = |&shade: &u8| u8::from(f64::from(255 - shade) / 255.0 >= FREE_BELOW);
    let cells: Vec<_> = file[file.len() - size[0] * size[1]..]
        .iter()
        .map(is_blocked)
        .collect();
    Ok((cells, size[0]))
}

/// The buildings of a town, in metres.
pub fn moosburg() -> Result<Level, Skipped> {
    let map = Map::read(&shared_text("moosburg-buildings.wkt")?);
    Ok(Level::in_open_face(&map, None))
}

pub fn sea() -> Result<Level, Skipped> {
    let map = Map::from_crossing_segments(&data::coasts()?);
    Ok(Level::in_open_face(
        &map,
        Some([[-180.0, -60.0], [180.0, 80.0]]),
    ))
}

pub fn land(world: &World) -> Level {
    Level {
        segments: world.scene.segments(),
        ends: world.journeys(10 * JOURNEYS),
    }
}

/// A journey, and then the same shifted by more and more steps.
fn shifted(ends: [Xy; 2], step: Xy) -> Vec<[Xy; 2]> {
    let after = |steps: f64| ends.map(|[x, y]| [x + steps * step[0], y + steps * step[1]]);
    (0..VARIATIONS).map(|steps| after(steps as f64)).collect()
}

/// One long wall among 4,000 specks.
pub fn speckled_hall() -> Level {
    const SIDE: usize = 2000;
    let mut cells = vec![0; SIDE * SIDE];
    for speck in draw(4000, |rng| rng.usize(..SIDE * SIDE)) {
        cells[speck] = 1;
    }
    for row in 1000..1004 {
        cells[row * SIDE..][100..1900].fill(1);
    }
    Level {
        segments: Map::from_grid(&cells, SIDE, [0.0; 2], 1.0).segments(),
        ends: shifted([[1000.0, 800.0], [1000.0, 1200.0]], [7.0, 1.0]),
    }
}

/// One wall among 2,000 isolated vertices.
pub fn markers() -> Level {
    let mut segments = draw(2000, |rng| [in_box([[0.0; 2], [100.0; 2]], rng); 2]);
    segments.push([[50.0, 5.0], [50.0, 95.0]]);
    let ends = shifted([[40.0, 50.0], [60.0, 50.0]], [0.25, 0.5]);
    Level { segments, ends }
}

/// `side` by `side` blocks between streets, each of their walls moved by up to `jitter`.
pub fn blocks(side: u32, jitter: f64) -> Level {
    let rng = &mut Rng::with_seed(1);
    let block = |i: u32| {
        let corner = [i % side, i / side].map(|c| f64::from(30 * c));
        let [low, high] = [5.0, 25.0].map(|c| data::around(corner.map(|at| at + c), jitter, rng));
        sides(rectangle(low, high))
    };
    let far = [30 * side, 21 * side].map(f64::from);
    Level {
        segments: (0..side * side).flat_map(block).collect(),
        ends: shifted([[0.0; 2], far], [0.0, 30.0]),
    }
}

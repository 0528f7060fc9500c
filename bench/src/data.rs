//! The real maps, and random queries on them.

use std::fs::File;
use std::os::unix::fs::FileExt;
use std::path::PathBuf;

use fastrand::Rng;
use serde_json::{Value, from_value};

use crate::in_bench;
use crate::scenes::{Scene, Xy};
use crate::session::Skipped;
use crate::taut::Map;

#[path = "../../tests/support/data.rs"]
#[expect(dead_code, reason = "only the tests insist on their data")]
mod shared;

/// A file that `run.py` fetches or builds.
pub fn cached(name: &str) -> Result<PathBuf, Skipped> {
    let path = in_bench("cache").join(name);
    if path.exists() {
        Ok(path)
    } else {
        Err(format!("run.py has not made cache/{name}"))
    }
}

pub fn shared_bytes(name: &str) -> Result<Vec<u8>, Skipped> {
    let folder = std::env::var_os("TAUT_TEST_DATA");
    let folder = folder.ok_or_else(|| format!("{name} needs TAUT_TEST_DATA"))?;
    std::fs::read(PathBuf::from(folder).join(name)).map_err(|error| format!("{name}: {error}"))
}

pub fn shared_text(name: &str) -> Result<String, Skipped> {
    shared::read(name).ok_or_else(|| format!("{name} needs TAUT_TEST_DATA"))
}

/// The GSHHG rings of a resolution that `wanted` accepts by their level, southern limit and id,
/// without their closing points.
fn shorelines(
    resolution: char,
    wanted: impl Fn(&str, f64, &str) -> bool,
) -> Result<impl Iterator<Item = Vec<Xy>>, Skipped> {
    let index = std::fs::read_to_string(cached(&format!("gshhsmeta_{resolution}.dat"))?).unwrap();
    let points = File::open(cached(&format!("gshhs_{resolution}.dat"))?).unwrap();
    let place = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [level, .., south, _, offset, length, id] if wanted(level, south.parse().unwrap(), id) => {
            Some((offset.parse().unwrap(), length.parse::<usize>().unwrap()))
        }
        _ => None,
    };
    let places: Vec<_> = index.lines().filter_map(place).collect();
    Ok(places.into_iter().map(move |(offset, length)| {
        let mut bytes = vec![0; length - 8];
        points.read_exact_at(&mut bytes, offset).unwrap();
        let pairs = bytes.as_chunks::<4>().0.as_chunks::<2>().0.iter();
        pairs
            .map(|pair| pair.map(|c| f32::from_le_bytes(c).into()))
            .collect()
    }))
}

pub fn eurasia() -> Result<Scene, Skipped> {
    let ring = shorelines('f', |_, _, id| id == "0-E")?.next().unwrap();
    Ok(Scene::ring(ring, Vec::new()))
}

/// The lakes of the whole world.
fn lakes() -> Result<impl Iterator<Item = Vec<Xy>>, Skipped> {
    shorelines('f', |level, _, _| level == "2")
}

/// Eurasia with the lakes that lie wholly on it, and their number.
pub fn with_lakes(eurasia: &World) -> Result<(Scene, usize), Skipped> {
    let land = eurasia.main_face();
    let mut scene = self::eurasia()?;
    let mut count = 0;
    for lake in lakes()?.filter(|lake| lake.iter().all(|&at| eurasia.map.locate(at).id == land)) {
        let (first, lake) = (scene.points.len(), Scene::ring(lake, Vec::new()));
        scene
            .edges
            .extend(lake.edges.iter().map(|ends| ends.map(|end| first + end)));
        scene.points.extend(lake.points);
        count += 1;
    }
    Ok((scene, count))
}

/// The coasts of the world without Antarctica. Some of them cross.
pub fn coasts() -> Result<Vec<[Xy; 2]>, Skipped> {
    let rings = shorelines('i', |level, south, _| level == "1" && south > -60.0)?;
    Ok(rings.flat_map(sides).collect())
}

/// The segments of a ring.
pub fn sides(ring: impl Into<Vec<Xy>>) -> Vec<[Xy; 2]> {
    Scene::ring(ring.into(), Vec::new()).segments()
}

/// The level of Iron Harvest that most rows use.
pub const IRON_HARVEST: &str = "iron-harvest";

pub fn game_level(name: &str) -> Result<Scene, Skipped> {
    let points = shared::rows(&shared_text(&format!("{name}-walls.wkt"))?);
    let edges = (0..points.len() / 2).map(|i| [2 * i, 2 * i + 1]).collect();
    Ok(Scene {
        points,
        edges,
        operations: Vec::new(),
    })
}

/// The ends of a level's published queries.
pub fn game_paths(name: &str) -> Result<Vec<[Xy; 2]>, Skipped> {
    let rows = shared::rows(&shared_text(&format!("{name}-paths.csv"))?);
    let mut ends: Vec<_> = rows
        .iter()
        .map(|&[a, b, c, d, _]| [[a, b], [c, d]])
        .collect();
    // They come sorted by length, and a slow peer gets through only the first.
    Rng::with_seed(1).shuffle(&mut ends);
    Ok(ends)
}

/// One or more polygons. Their rings are closed, and follow one another in `points`.
pub struct Feature {
    pub points: Vec<Xy>,
    pub ring_sizes: Vec<usize>,
    /// For each polygon, whose outer ring comes first.
    pub ring_counts: Vec<usize>,
}

pub fn counties() -> Result<Vec<Feature>, Skipped> {
    let mut file: Value = serde_json::from_str(&shared_text("us-counties.geojson")?).unwrap();
    let feature = |feature: &mut Value| {
        let coordinates = feature["geometry"]["coordinates"].take();
        let polygons: Vec<Vec<Vec<Xy>>> = match feature["geometry"]["type"].as_str() {
            Some("Polygon") => vec![from_value(coordinates).unwrap()],
            _ => from_value(coordinates).unwrap(),
        };
        let rings = polygons.concat();
        Feature {
            points: rings.concat(),
            ring_sizes: rings.iter().map(Vec::len).collect(),
            ring_counts: polygons.iter().map(Vec::len).collect(),
        }
    };
    let features = file["features"].as_array_mut().unwrap();
    Ok(features.iter_mut().map(feature).collect())
}

/// A real map, loaded.
pub struct World {
    pub scene: Scene,
    pub map: Map,
    pub bounds: [Xy; 2],
}

/// The lowest and the highest corner of the points' box.
pub fn bounds(points: &[Xy]) -> [Xy; 2] {
    let corner = |pick: fn(f64, f64) -> f64| {
        [0, 1].map(|axis| points.iter().map(|p| p[axis]).reduce(pick).unwrap())
    };
    [corner(f64::min), corner(f64::max)]
}

pub fn in_box([low, high]: [Xy; 2], rng: &mut Rng) -> Xy {
    [0, 1].map(|axis| low[axis] + (high[axis] - low[axis]) * rng.f64())
}

/// A point within `reach` of `centre` along each axis.
pub fn around(centre: Xy, reach: f64, rng: &mut Rng) -> Xy {
    centre.map(|c| c + reach * (2.0 * rng.f64() - 1.0))
}

pub fn direction(rng: &mut Rng) -> Xy {
    let (sin, cos) = (rng.f64() * std::f64::consts::TAU).sin_cos();
    [cos, sin]
}

/// `count` seeded draws.
pub fn draw<T>(count: usize, mut one: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    let mut rng = Rng::with_seed(1);
    (0..count).map(|_| one(&mut rng)).collect()
}

pub fn commonest(ids: &[u64]) -> u64 {
    let count = |id: &&u64| ids.iter().filter(|other| other == id).count();
    *ids.iter().max_by_key(count).unwrap()
}

/// A way to draw a point of a world.
pub type Place = fn(&World, &mut Rng) -> Xy;

impl World {
    pub fn new(scene: Scene) -> Self {
        let (map, bounds) = (Map::from_segments(&scene.segments()), bounds(&scene.points));
        World { scene, map, bounds }
    }

    pub fn anywhere(&self, rng: &mut Rng) -> Xy {
        in_box(self.bounds, rng)
    }

    pub fn near_a_wall(&self, rng: &mut Rng) -> Xy {
        around(*rng.choice(&self.scene.points).unwrap(), 0.005, rng)
    }

    /// A point of the face. Single precision holds it exactly, for the peer that needs that.
    pub fn in_face(&self, face: u64, rng: &mut Rng) -> Xy {
        let mut points = std::iter::repeat_with(|| self.anywhere(rng).map(|c| f64::from(c as f32)));
        points.find(|&at| self.map.locate(at).id == face).unwrap()
    }

    /// The bounded face that most random points fall in.
    pub fn main_face(&self) -> u64 {
        let mut faces = draw(200, |rng| self.map.locate(self.anywhere(rng)).id);
        faces.retain(|&face| face != self.map.outer_face());
        commonest(&faces)
    }

    /// Pairs of points in the main face.
    pub fn journeys(&self, count: usize) -> Vec<[Xy; 2]> {
        let face = self.main_face();
        draw(count, |rng| [(); 2].map(|()| self.in_face(face, rng)))
    }
}

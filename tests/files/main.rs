//! Files in and out.
#![cfg(feature = "readers")]

#[path = "../support/mod.rs"]
mod support;

mod curves;
mod dialects;
mod memory;
mod properties;
mod refusals;
mod ros;
mod snapshots;
mod svg;
mod tables;
mod writing;

use support::any_call::any_edit;
use support::tape::Tape;
use taut::{Map, Point, ReadOptions, Shape};

fn read(bytes: impl AsRef<[u8]>) -> Map {
    let bytes = bytes.as_ref();
    Map::read(bytes, &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error}\n{}", bytes.escape_ascii()))
}

fn read_with(bytes: impl AsRef<[u8]>, set: impl FnOnce(&mut ReadOptions)) -> taut::Result<Map> {
    let mut options = ReadOptions::default();
    set(&mut options);
    Map::read(bytes.as_ref(), &options)
}

fn shapes(map: &Map) -> Vec<Shape> {
    let shapes = map.shapes().map(|id| map.shape(id).unwrap().clone());
    shapes.collect()
}

fn points<const N: usize>(coordinates: [(i32, i32); N]) -> Vec<Point> {
    let points = coordinates.map(|(x, y)| Point::new(x.into(), y.into()));
    points.to_vec()
}

/// Tries one edit of any kind. Many are refused, which changes nothing.
fn random_edit(rng: &mut fastrand::Rng, map: &mut Map) {
    let bytes: [u8; 32] = std::array::from_fn(|_| rng.u8(..));
    _ = any_edit(&mut Tape::new(&bytes), map, Tape::grid_point);
}

//! GeoJSON, WKT and WKB, read into labelled shapes.

mod collector;
mod coordinates;
mod decode;
mod geojson;
mod label;
mod wkb;
mod wkt;

use crate::error::{Error, Result};
use crate::{Crossings, Map, Shape};
use collector::{Collector, Layer, PARSING_SHARE};

const MAX_BYTES: u64 = 1 << 33;

/// How [`Map::read`] reads. Start from `ReadOptions::default()`.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct ReadOptions<'a> {
    /// The GeoJSON property that holds each feature's label, a whole number. `"id"` also finds the
    /// feature's own id. By default, features are labelled 1, 2, 3... in file order.
    pub label_property: Option<&'a str>,
    /// What to do about segments that meet away from their ends.
    pub crossings: Crossings,
    /// Told how much is done, from 0 to 1, between features and before and after the map is built.
    /// `false` cancels the read.
    pub progress: Option<&'a dyn Fn(f64) -> bool>,
    /// Keeps each feature's properties, for [`Map::properties`].
    pub properties: bool,
    /// Makes a shape of each member of a multi-polygon, so that members that overlap cover their
    /// union. By default it is one shape, which covers what an odd number of its rings enclose.
    pub union: bool,
}

impl ReadOptions<'_> {
    fn report(&self, done: f64) -> Result<()> {
        match self.progress {
            Some(go_on) if !go_on(done) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }
}

impl Map {
    /// Reads GeoJSON, WKT or WKB, which it tells apart, in O((n + crossings) log n). Each geometry,
    /// and each member of a collection, becomes a shape that is newer than those before it.
    pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Map> {
        options.report(0.0)?;
        let mut layer = parse(bytes, options)?;
        options.report(PARSING_SHARE)?;
        let mut map = Map::from_shapes(layer.shapes, options.crossings)?;
        if let Some(first) = map.shapes().next() {
            layer.properties.number_shapes_from(first);
        }
        map.features.set_table(layer.properties);
        map.set_crs(layer.crs.as_deref())?;
        options.report(1.0)?;
        Ok(map)
    }
}

impl Shape {
    /// Reads one geometry in any form that [`Map::read`] takes.
    pub fn read(bytes: &[u8], label: u64) -> Result<Shape> {
        match &parse(bytes, &ReadOptions::default())?.shapes[..] {
            [] => Shape::points(&[], label),
            [shape] => Shape::new(shape.kind(), shape.parts(), label),
            shapes => Err(Error::InvalidArgument(format!(
                "a shape is one geometry, but this holds {}",
                shapes.len()
            ))),
        }
    }
}

fn parse(bytes: &[u8], options: &ReadOptions) -> Result<Layer> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Error::BeyondLimit(format!(
            "the input has {} bytes, and the most is {MAX_BYTES}",
            bytes.len()
        )));
    }
    let Some(text) = decode::text(bytes)? else {
        return without_properties(options, |shapes| wkb::read(bytes, shapes));
    };
    match text.trim_start_matches(decode::is_blank).chars().next() {
        None => Err(Error::Syntax("the input is empty".into())),
        Some('<') => Err(decode::foreign("XML, such as KML or GML")),
        Some('{' | '[') => parse_json(bytes, &text, options),
        Some(_) => without_properties(options, |shapes| wkt::read(&text, shapes)),
    }
}

/// Some files are not JSON only because of what their properties hold. They get a second try.
fn parse_json(bytes: &[u8], text: &str, options: &ReadOptions) -> Result<Layer> {
    let read = |text: &str| Collector::run(options, |shapes| geojson::read(text, shapes));
    let error = match read(text) {
        Err(error) if matches!(error.cause(), Error::Syntax(_)) => error,
        result => return result,
    };
    if let Some(mended) = decode::without_trailing_backslashes(bytes)? {
        return read(&mended);
    }
    Err(error)
}

fn without_properties(
    options: &ReadOptions,
    read: impl FnOnce(&mut Collector) -> Result<()>,
) -> Result<Layer> {
    let shapes = Collector::run(options, read)?;
    match options.label_property {
        None => Ok(shapes),
        Some(property) => Err(Error::BadLabel(format!(
            "only GeoJSON has properties, so this input has no {}",
            super::quoted(property)
        ))),
    }
}

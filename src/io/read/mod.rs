//! GeoJSON, WKT and WKB, read into labelled shapes.

mod collector;
mod decode;
mod geojson;
mod wkb;
mod wkt;

use crate::error::{Error, Result};
use crate::{Crossings, Map, Shape};
use collector::{Collector, PARSING_SHARE};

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
        let shapes = parse(bytes, options)?;
        options.report(PARSING_SHARE)?;
        let map = Map::from_shapes(shapes, options.crossings)?;
        options.report(1.0)?;
        Ok(map)
    }
}

impl Shape {
    /// Reads one geometry in any form that [`Map::read`] takes.
    pub fn read(bytes: &[u8], label: u64) -> Result<Shape> {
        match &parse(bytes, &ReadOptions::default())?[..] {
            [] => Shape::points(&[], label),
            [shape] => Shape::new(shape.kind(), shape.parts(), label),
            shapes => Err(Error::InvalidArgument(format!(
                "a shape is one geometry, but this holds {}",
                shapes.len()
            ))),
        }
    }
}

fn parse(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Shape>> {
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
fn parse_json(bytes: &[u8], text: &str, options: &ReadOptions) -> Result<Vec<Shape>> {
    let read = |text: &str| Collector::run(options, |shapes| geojson::read(text, shapes));
    let error = match read(text) {
        Err(error) if matches!(error.cause(), Error::Syntax(_)) => error,
        result => return result,
    };
    if let Some(mended) = decode::without_trailing_backslashes(bytes)? {
        return read(&mended);
    }
    match decode::without_bare_nan(text)?.map(|mended| read(&mended)) {
        // A coordinate or a label was NaN, and the first error quotes it.
        Some(Err(second)) if matches!(second.cause(), Error::Syntax(_) | Error::BadLabel(_)) => {
            Err(error)
        }
        Some(result) => result,
        None => Err(error),
    }
}

fn without_properties(
    options: &ReadOptions,
    read: impl FnOnce(&mut Collector) -> Result<()>,
) -> Result<Vec<Shape>> {
    let shapes = Collector::run(options, read)?;
    match options.label_property {
        None => Ok(shapes),
        Some(property) => Err(Error::BadLabel(format!(
            "only GeoJSON has properties, so this input has no {}",
            decode::quoted(property)
        ))),
    }
}

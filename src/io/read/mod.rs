//! GeoJSON, WKT, WKB and CSV, read into labelled shapes.

mod arc;
mod collector;
mod coordinates;
pub(super) mod decode;
mod geojson;
mod kind;
mod label;
mod table;
mod wkb;
mod wkt;

use super::{crs, quoted};
use crate::error::{Error, Result};
use crate::{Crossings, Map, Shape, ShapeId};
use collector::{Input, Layer, PARSING_SHARE};
use decode::Content;

const MAX_BYTES: u64 = 1 << 33;

/// How [`Map::read`] reads. Start from `ReadOptions::default()`.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct ReadOptions<'a> {
    /// The property or column that holds each feature's label, a whole number. `"id"` also finds the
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
    /// The column of a table that holds the geometry. By default, it is found by its name or content.
    pub geometry_column: Option<&'a str>,
    /// How far the chords that replace an arc may lie from it. With 0, the default, curves are refused.
    pub curve_tolerance: f64,
    /// Closes gaps up to this size, as [`Map::from_shapes_healed`] does. 0 by default.
    pub tolerance: f64,
}

impl ReadOptions<'_> {
    fn validate(&self) -> Result<()> {
        crate::heal::validated_tolerance(self.tolerance)?;
        let tolerance = self.curve_tolerance;
        if !(0.0..f64::INFINITY).contains(&tolerance) {
            return Err(Error::InvalidArgument(format!(
                "`curve_tolerance` is {tolerance}, but must be finite and not negative"
            )));
        }
        Ok(())
    }

    fn report(&self, done: f64) -> Result<()> {
        match self.progress {
            Some(go_on) if !go_on(done) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }
}

impl Map {
    /// Reads GeoJSON, WKT, WKB or CSV, which it tells apart, in O((n + crossings) log n). Each geometry,
    /// and each member of a collection, becomes a shape that is newer than those before it.
    pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Map> {
        options.report(0.0)?;
        let mut layer = parse(bytes, options)?;
        options.report(PARSING_SHARE)?;
        let mut map = Map::from_shapes_healed(layer.shapes, options.crossings, options.tolerance)?;
        if let Some(first) = map.shapes().next() {
            layer.properties.number_shapes_from(first);
        }
        map.features.set_table(layer.properties);
        map.set_crs(layer.crs.as_deref())?;
        options.report(1.0)?;
        Ok(map)
    }

    /// Inserts one geometry, in any form that [`Map::read`] takes, as the newest shape. Of the
    /// options, only the tolerances and `geometry_column` count. A geometry that names another
    /// authority's code than the map's CRS is refused.
    pub fn read_shape(
        &mut self,
        bytes: &[u8],
        label: u64,
        options: &ReadOptions,
    ) -> Result<ShapeId> {
        let (shape, crs) = parse_one(bytes, label, options)?;
        // Other names, such as WKT, may be another spelling of the same system.
        let codes = [self.crs(), crs.as_deref()]
            .map(|name| name.filter(|it| crs::authority_and_code(it).is_some()));
        if let [Some(own), Some(other)] = codes {
            crs::check_same(own, other)?;
        }
        self.insert_shape_healed(shape, options.tolerance)
    }
}

impl Shape {
    /// Reads one geometry in any form that [`Map::read`] takes.
    pub fn read(bytes: &[u8], label: u64) -> Result<Shape> {
        Shape::read_with(bytes, label, &ReadOptions::default())
    }

    /// Like [`Shape::read`]. Of the options, only `curve_tolerance` and `geometry_column` count.
    pub fn read_with(bytes: &[u8], label: u64, options: &ReadOptions) -> Result<Shape> {
        Ok(parse_one(bytes, label, options)?.0)
    }
}

/// One shape and its CRS.
fn parse_one(bytes: &[u8], label: u64, options: &ReadOptions) -> Result<(Shape, Option<String>)> {
    let options = ReadOptions {
        curve_tolerance: options.curve_tolerance,
        geometry_column: options.geometry_column,
        ..ReadOptions::default()
    };
    let layer = parse(bytes, &options)?;
    let shape = match &layer.shapes[..] {
        [] => Shape::points(&[], label),
        [shape] => Shape::new(shape.kind(), shape.parts(), label),
        shapes => Err(Error::InvalidArgument(format!(
            "a shape is one geometry, but this holds {}",
            shapes.len()
        ))),
    };
    Ok((shape?, layer.crs))
}

fn parse(bytes: &[u8], options: &ReadOptions) -> Result<Layer> {
    options.validate()?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Error::BeyondLimit(format!(
            "the input has {} bytes, and the most is {MAX_BYTES}",
            bytes.len()
        )));
    }
    let content = decode::content(bytes)?;
    let text = match &content {
        Content::Wkb => None,
        Content::Unicode(text) => Some(&**text),
        Content::Legacy(text) => Some(&**text),
    };
    let input = Input {
        options,
        size: text.map_or(bytes.len(), str::len),
        is_unicode: !matches!(content, Content::Legacy(_)),
        reported: Default::default(),
    };
    let Some(text) = text else {
        return without_columns(input.collect(|shapes| wkb::read(bytes, shapes))?, options);
    };
    match text.trim_start_matches(decode::is_blank).chars().next() {
        None => Err(Error::Syntax("the input is empty".into())),
        Some('<') if !text.starts_with("<NA>") => Err(decode::foreign("XML, such as KML or GML")),
        Some('{' | '[') => parse_json(bytes, text, &input),
        Some(_) => parse_list_or_table(text, &input),
    }
}

/// A file in a code page may fail to be JSON only for that reason. It gets a second try.
fn parse_json(bytes: &[u8], text: &str, input: &Input) -> Result<Layer> {
    let read = |text: &str| input.collect(|shapes| geojson::read(text, shapes));
    match read(text) {
        Err(error) if matches!(error.cause(), Error::Syntax(_)) => {
            decode::without_trailing_backslashes(bytes)?.map_or(Err(error), |mended| read(&mended))
        }
        result => result,
    }
}

/// A table fails as a list at its header, or at its first cell that is not a geometry.
fn parse_list_or_table(text: &str, input: &Input) -> Result<Layer> {
    if let Some(name) = input.options.geometry_column {
        return table::read(text, input)?.ok_or_else(|| table::no_column(name));
    }
    let mut features = 0;
    let list =
        input.collect(|shapes| wkt::read(text, shapes).inspect_err(|_| features = shapes.feature));
    let error = match list {
        Ok(layer) => return without_columns(layer, input.options),
        Err(error @ (Error::OutOfMemory | Error::Cancelled)) => return Err(error),
        Err(error) => error,
    };
    if let Some(layer) = table::read(text, input)? {
        return Ok(layer);
    }
    if decode::is_file_name(text) {
        return Err(Error::Syntax(format!(
            "{} looks like the name of a file: pass its content, or in Python a `pathlib.Path`",
            quoted(text)
        )));
    }
    let first_line = text.trim_start().lines().next().unwrap_or_default();
    let is_header =
        features == 1 && first_line.contains([',', ';', '\t', '|']) && !first_line.contains('(');
    Err(match error.cause() {
        Error::Syntax(_) if is_header => Error::Syntax(format!(
            "the table that starts with {} has no column of WKT or hex WKB",
            quoted(first_line)
        )),
        _ => error,
    })
}

fn without_columns(layer: Layer, options: &ReadOptions) -> Result<Layer> {
    match options.label_property {
        None => Ok(layer),
        Some(property) => Err(Error::BadLabel(format!(
            "only GeoJSON and tables have properties, so this input has no {}",
            quoted(property)
        ))),
    }
}

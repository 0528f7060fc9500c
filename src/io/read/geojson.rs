//! GeoJSON: one document, or any number of them one after another.
//!
//! The `geojson` crate reads each geometry. The objects round them stay slices of the text, which
//! keeps one geometry in memory at a time, gives every error its place, and lets names be in any
//! letter case.

use std::collections::BTreeMap;

use ::geojson::{Geometry, GeometryValue, Position};
use serde::Deserialize;
use serde::de::value::MapDeserializer;
use serde_json::value::RawValue;

use super::collector::{Collector, Kind, deeper};
use super::decode::{foreign, is_blank, offset, place, quoted};
use crate::error::{Error, Result};
use crate::geom::Point;

pub(super) fn read(text: &str, shapes: &mut Collector) -> Result<()> {
    let mut reader = Reader {
        text,
        at: text,
        in_feature: false,
    };
    reader.documents(shapes).map_err(|error| {
        let place = place(text, reader.at);
        match reader.in_feature {
            true => error.at(format!("feature {}, {place}", shapes.feature)),
            false => error.at(place),
        }
    })
}

struct Reader<'a> {
    text: &'a str,
    /// Starts at the place of an error.
    at: &'a str,
    in_feature: bool,
}

struct Object<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Object<'a> {
    /// The member with this name, unless it is null. The exact letter case is tried first.
    fn get(&self, name: &str) -> Option<&'a RawValue> {
        let in_any_case = || {
            let mut members = self.0.iter();
            members.find_map(|(key, value)| key.eq_ignore_ascii_case(name).then_some(value))
        };
        let value = *self.0.get(name).or_else(in_any_case)?;
        (value.get() != "null").then_some(value)
    }
}

/// The message of a JSON error, without the place that it has within its own slice.
fn cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let suffix = format!(" at line {} column {}", error.line(), error.column());
    let cause = message.strip_suffix(&suffix).unwrap_or(&message);
    cause.chars().take(200).collect()
}

impl<'a> Reader<'a> {
    fn documents(&mut self, shapes: &mut Collector) -> Result<()> {
        let mut rest = self.text;
        loop {
            rest = rest.trim_start_matches(|c| is_blank(c) || c == ',');
            if rest.is_empty() {
                return Ok(());
            }
            let document = <&RawValue>::deserialize(&mut serde_json::Deserializer::from_str(rest))
                .map_err(|error| self.invalid_json(rest, &error))?;
            rest = &rest[document.get().len()..];
            if document.get().starts_with('[') {
                for item in self.array(document)? {
                    self.item(item, shapes, 0)?;
                }
            } else {
                self.item(document, shapes, 0)?;
            }
        }
    }

    fn invalid_json(&mut self, document: &'a str, error: &serde_json::Error) -> Error {
        let lines = document.split_inclusive('\n').take(error.line() - 1);
        let mut at = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        while !document.is_char_boundary(at) {
            at -= 1;
        }
        self.at = &document[at..];
        Error::Syntax(if error.is_eof() {
            "the JSON is cut short".into()
        } else if self.at.starts_with([']', '}']) && document[..at].trim_end().ends_with(',') {
            "JSON allows no comma before a closing bracket".into()
        } else {
            format!("invalid JSON at {}: {}", quoted(self.at), cause(error))
        })
    }

    fn parse<T: Deserialize<'a>>(&mut self, value: &'a RawValue, expected: &str) -> Result<T> {
        self.at = value.get();
        serde_json::from_str(value.get())
            .map_err(|_| Error::Syntax(format!("expected {expected}, found {}", quoted(self.at))))
    }

    fn array(&mut self, value: &'a RawValue) -> Result<Vec<&'a RawValue>> {
        self.parse(value, "an array")
    }

    /// An object, and its type.
    fn typed(&mut self, value: &'a RawValue) -> Result<(Object<'a>, String)> {
        let object = Object(self.parse(value, "a GeoJSON object")?);
        let name: String = match object.get("type") {
            None if object.get("spatialReference").is_some() => return Err(foreign("Esri JSON")),
            name => self.parse(required(name, "type")?, "the name of a type")?,
        };
        self.at = value.get();
        Ok((object, name.trim().into()))
    }

    /// A feature collection, a feature, or a geometry or null that stands for a feature.
    fn item(&mut self, value: &'a RawValue, shapes: &mut Collector, depth: usize) -> Result<()> {
        let start = offset(self.text, value.get());
        if value.get() == "null" {
            return shapes.start_feature(start, self.text.len());
        }
        let (object, name) = self.typed(value)?;
        if name.eq_ignore_ascii_case("Topology") {
            return Err(foreign("TopoJSON"));
        }
        if name.eq_ignore_ascii_case("FeatureCollection") {
            for feature in self.array(required(object.get("features"), "features")?)? {
                self.item(feature, shapes, deeper(depth)?)?;
            }
            return Ok(());
        }

        shapes.start_feature(start, self.text.len())?;
        self.in_feature = true;
        let geometry = match name.eq_ignore_ascii_case("Feature") {
            true => object.get("geometry"),
            false => Some(value),
        };
        if let Some(geometry) = geometry {
            if let Some(property) = shapes.options.label_property {
                shapes.label = self.label(&object, property)?;
            }
            self.geometry(geometry, shapes, 0)?;
        }
        self.in_feature = false;
        Ok(())
    }

    fn label(&mut self, feature: &Object<'a>, property: &str) -> Result<u64> {
        let properties = Object(match feature.get("properties") {
            Some(properties) => self.parse(properties, "an object of properties")?,
            None => BTreeMap::new(),
        });
        let own_id = feature.get("id").filter(|_| property == "id");
        let name = quoted(property);
        let Some(value) = properties.get(property).or(own_id) else {
            let present = properties.0.keys().take(20).map(|key| quoted(key));
            let present = present.collect::<Vec<_>>().join(", ");
            return Err(Error::BadLabel(format!(
                "the property {name} is missing or null; the feature has [{present}]"
            )));
        };
        self.at = value.get();
        // Read from the digits, since a double would round a large label.
        let digits = self.at.trim_matches('"').trim();
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        match whole.parse() {
            Ok(label) if fraction.is_empty() || fraction == "0" => Ok(label),
            _ => Err(Error::BadLabel(format!(
                "the property {name} is {}, but a label is a whole number from 0 to 2^64 - 1",
                quoted(self.at)
            ))),
        }
    }

    fn geometry(
        &mut self,
        value: &'a RawValue,
        shapes: &mut Collector,
        depth: usize,
    ) -> Result<()> {
        let (object, name) = self.typed(value)?;
        let kind = Kind::named(&name)?;
        if kind == Kind::GeometryCollection {
            let depth = deeper(depth)?;
            for member in self.array(required(object.get("geometries"), "geometries")?)? {
                if member.get() != "null" {
                    self.geometry(member, shapes, depth)?;
                }
            }
            return Ok(());
        }

        let coordinates = match object.get("coordinates") {
            None if object.0.contains_key("coordinates") => return Ok(()),
            coordinates => required(coordinates, "coordinates")?,
        };
        self.at = coordinates.get();
        // Programs write an empty geometry with any number of brackets.
        if self.at.bytes().all(|byte| b"[], \t\r\n".contains(&byte)) {
            return Ok(());
        }
        let invalid = |error| Error::Syntax(format!("invalid {}: {}", kind.name(), cause(&error)));
        let name = serde_json::value::to_raw_value(kind.name()).map_err(invalid)?;
        let members = [("type", &*name), ("coordinates", coordinates)].into_iter();
        let geometry = Geometry::deserialize(MapDeserializer::new(members)).map_err(invalid)?;
        add_parts(&geometry.value, shapes)?;
        shapes.finish(kind)
    }
}

fn required<'a>(member: Option<&'a RawValue>, name: &str) -> Result<&'a RawValue> {
    member.ok_or_else(|| Error::Syntax(format!("this object has no `{name}`")))
}

fn add_parts(geometry: &GeometryValue, shapes: &mut Collector) -> Result<()> {
    let mut add = |part: &[Position]| shapes.add_part(part.iter().map(point));
    match geometry {
        GeometryValue::Point { coordinates } => add(std::slice::from_ref(coordinates)),
        GeometryValue::MultiPoint { coordinates } => coordinates.chunks(1).try_for_each(add),
        GeometryValue::LineString { coordinates } => add(coordinates),
        GeometryValue::MultiLineString { coordinates } | GeometryValue::Polygon { coordinates } => {
            coordinates.iter().try_for_each(|part| add(part))
        }
        GeometryValue::MultiPolygon { coordinates } => {
            coordinates.iter().flatten().try_for_each(|ring| add(ring))
        }
        GeometryValue::GeometryCollection { .. } => unreachable!("its caller takes it apart"),
    }
}

fn point(position: &Position) -> Result<Point> {
    match *position.as_slice() {
        [x, y] | [x, y, _] | [x, y, _, _] => Ok(Point::new(x, y)),
        ref numbers => Err(Error::Syntax(format!(
            "a position has 2 to 4 numbers, but one here has {}",
            numbers.len()
        ))),
    }
}

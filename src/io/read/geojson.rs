//! GeoJSON: one document, or any number of them one after another.
//!
//! Objects stay slices of the text. That keeps only the points in memory, gives every error its
//! place, and lets names be in any letter case.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::collector::Collector;
use super::coordinates;
use super::decode::{foreign, is_blank, offset, place};
use super::kind::{Kind, deeper};
use super::label::{self, Written};
use crate::error::{Error, Result};
use crate::io::json::{self, Object};
use crate::io::output::Output;
use crate::io::quoted;

pub(super) fn read(original: &str, shapes: &mut Collector) -> Result<()> {
    let mended = without_non_finite(original)?;
    let text = mended.as_deref().unwrap_or(original);
    let mut reader = Reader {
        original,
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

/// Python writes a missing number as `NaN`, which is not JSON. Gives the text with a string of the
/// same length for each such word, if there is one.
fn without_non_finite(text: &str) -> Result<Option<String>> {
    let is_suspect = ["NaN", "nan", "Infinity", "inf"].map(|word| text.contains(word));
    let mut mended = String::new();
    if is_suspect.contains(&true) {
        for word in json::tokens(text).filter(|token| json::is_non_finite(token)) {
            mended.try_reserve_exact(text.len() - mended.len())?;
            let before = &text[mended.len()..offset(text, word)];
            mended.extend([before, "\"", &"NaN????"[..word.len() - 2], "\""]);
        }
    }
    Ok((!mended.is_empty()).then(|| {
        mended.push_str(&text[mended.len()..]);
        mended
    }))
}

struct Reader<'a> {
    original: &'a str,
    /// Without `NaN`, and with everything else in its place.
    text: &'a str,
    /// Starts at the place of an error.
    at: &'a str,
    in_feature: bool,
}

/// The message of a JSON error, without the place that it has within its own slice.
pub(super) fn cause(error: &serde_json::Error) -> String {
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
                .map_err(|error| self.invalid_json(rest, &error))?
                .get();
            rest = &rest[document.len()..];
            if document.starts_with('[') {
                json::items(document, |item| self.item(item, shapes, 0))?;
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

    fn as_written(&self, value: &str) -> &'a str {
        &self.original[offset(self.text, value)..][..value.len()]
    }

    /// Notes `value` as the place of the next error.
    fn at(&mut self, value: &'a str) -> &'a str {
        self.at = value;
        value
    }

    /// An object and its type. Any object may name a CRS.
    fn typed(
        &mut self,
        value: &'a str,
        shapes: &mut Collector,
    ) -> Result<(Object<'a>, Cow<'a, str>)> {
        let object = Object::parse(self.at(value), "a GeoJSON object")?;
        let name = match object.get("type") {
            None if object.get("spatialReference").is_some() => return Err(foreign("Esri JSON")),
            name => self.at(required(name, "type")?),
        };
        if !self.as_written(name).starts_with('"') {
            let found = quoted(self.as_written(name));
            return Err(Error::Syntax(format!(
                "expected the name of a type, found {found}"
            )));
        }
        if let Some(crs) = object.get("crs")
            && let Some(crs) = crs_name(self.at(crs))?
        {
            shapes.note_crs(&crs)?;
        }
        self.at = value;
        Ok((object, json::plain(name)))
    }

    /// A feature collection, a feature, or a geometry or null that stands for a feature.
    fn item(&mut self, value: &'a str, shapes: &mut Collector, depth: usize) -> Result<()> {
        let start = offset(self.text, value);
        if value == "null" {
            return shapes.start_feature(start);
        }
        let (object, name) = self.typed(value, shapes)?;
        let is = |wanted: &str| name.trim().eq_ignore_ascii_case(wanted);
        if is("Topology") {
            return Err(foreign("TopoJSON"));
        }
        if is("FeatureCollection") {
            let features = self.at(required(object.get("features"), "features")?);
            return json::items(features, |it| self.item(it, shapes, deeper(depth)?));
        }

        shapes.start_feature(start)?;
        self.in_feature = true;
        let geometry = match is("Feature") {
            true => object.get("geometry"),
            false => Some(value),
        };
        if let Some(geometry) = geometry {
            if let Some(property) = shapes.options.label_property {
                shapes.label = Some(self.label(&object, property)?);
            }
            self.geometry(geometry, shapes, 0)?;
        } else if let Some(place) = object.get("place")
            && place.starts_with('{')
            && (Object::parse(place, "an object")?.get("type")).is_some()
        {
            // Which axis comes first there depends on the CRS, and only a registry knows.
            self.at = place;
            return Err(Error::Unsupported(
                "the geometry is only in JSON-FG's `place`: convert the file to GeoJSON".into(),
            ));
        }
        if shapes.options.properties {
            self.keep_properties(&object, shapes)?;
        }
        self.in_feature = false;
        Ok(())
    }

    fn properties(&mut self, feature: &Object<'a>) -> Result<Object<'a>> {
        match feature.get("properties") {
            // PHP and Lua write an empty object as an array.
            Some(properties) if !properties.starts_with('[') || !is_empty(properties) => {
                Object::parse(self.at(properties), "an object of properties")
            }
            _ => Ok(Object::default()),
        }
    }

    fn keep_properties(&mut self, feature: &Object<'a>, shapes: &mut Collector) -> Result<()> {
        let properties = self.properties(feature)?;
        let mut object = Output::default();
        object.put("{")?;
        let own_id = (feature.get("id")).filter(|_| properties.exactly("id").is_none());
        let own_id = own_id.map(|id| ["\"id\"", id]);
        for (index, [name, value]) in own_id.into_iter().chain(properties.0).enumerate() {
            let parts = [if index > 0 { "," } else { "" }, name, ":"];
            parts.iter().try_for_each(|part| object.put(part))?;
            object.put(self.as_written(value))?;
        }
        object.put("}")?;
        shapes.keep_properties(object.as_str())
    }

    fn label(&mut self, feature: &Object<'a>, property: &str) -> Result<u64> {
        let properties = self.properties(feature)?;
        let own_id = feature.get("id").filter(|_| property == "id");
        let Some(value) = properties.get(property).or(own_id) else {
            let names = properties.0.iter().map(|[name, _]| json::plain(name));
            return Err(label::missing(property, names));
        };
        self.at = value;
        let value = self.as_written(value);
        let written = match value.starts_with('"') {
            true => Written::AsText,
            false => Written::AsNumber,
        };
        label::parse(property, &json::plain(value), written)
    }

    fn geometry(&mut self, value: &'a str, shapes: &mut Collector, depth: usize) -> Result<()> {
        let (object, name) = self.typed(value, shapes)?;
        let kind = Kind::named(name.trim())?;
        if kind.is_curved() {
            return Err(Error::Unsupported(format!(
                "{} is not a type of GeoJSON: arcs are read from WKT and WKB",
                kind.name()
            )));
        }
        if kind == Kind::GeometryCollection {
            let depth = deeper(depth)?;
            let members = self.at(required(object.get("geometries"), "geometries")?);
            return json::items(members, |member| match member {
                "null" => Ok(()),
                _ => self.geometry(member, shapes, depth),
            });
        }

        let coordinates = match object.get("coordinates") {
            None if object.exactly("coordinates").is_some() => return Ok(()),
            coordinates => self.at(required(coordinates, "coordinates")?),
        };
        if is_empty(coordinates) {
            return Ok(());
        }
        coordinates::read(coordinates, kind, shapes)?;
        shapes.finish(kind)
    }
}

/// Programs write an empty geometry with any number of brackets.
fn is_empty(array: &str) -> bool {
    array.bytes().all(|byte| b"[], \t\r\n".contains(&byte))
}

fn required<'a>(member: Option<&'a str>, name: &str) -> Result<&'a str> {
    member.ok_or_else(|| Error::Syntax(format!("this object has no `{name}`")))
}

/// The name in a `crs`, in the forms of the 2008 specification and its drafts, or as a bare string.
fn crs_name(crs: &str) -> Result<Option<Cow<'_, str>>> {
    let members = |value: Option<_>| match value {
        Some(value) if str::starts_with(value, '{') => Object::parse(value, "an object"),
        _ => Ok(Object::default()),
    };
    if crs.starts_with('"') {
        return Ok(Some(json::plain(crs)));
    }
    let crs = members(Some(crs))?;
    let properties = members(crs.get("properties"))?;
    if let (Some(authority), Some(code)) = (crs.get("type"), properties.get("code")) {
        let [authority, code] = [authority, code].map(json::plain);
        return Ok(Some(format!("{authority:.40}:{code:.40}").into()));
    }
    let mut names = ["name", "urn", "href"].into_iter();
    Ok(names.find_map(|name| properties.get(name)).map(json::plain))
}

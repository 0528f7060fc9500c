//! What GeoJSON says of a face or an edge besides its geometry.

use crate::error::Result;
use crate::io::crs::authority_and_code;
use crate::io::json::{self, Escaped, Object};
use crate::io::output::Output;

/// Whole numbers up to this one are doubles.
const EXACT_IN_DOUBLES: u64 = 1 << 53;
/// Put before the name of a feature's property that one of taut's own fields has.
const PREFIX: &str = "feature_";

pub(super) struct Properties<'a> {
    pub id: u64,
    /// The label of a face, or the value of an edge.
    pub number: (&'static str, u64),
    /// Those of the feature that it belongs to, as a JSON object.
    pub feature: Option<&'a str>,
}

impl Properties<'_> {
    /// Writes the members `id` and `properties`.
    pub(super) fn write(&self, out: &mut Output) -> Result<()> {
        let (id, (name, number)) = (self.id, self.number);
        write!(out, r#""id":"{id}","properties":{{"id":{id},"#)?;
        write!(out, r#""{name}":{number}{}"#, suffix(number))?;
        if number > EXACT_IN_DOUBLES {
            write!(out, r#","{name}_text":"{number}""#)?;
        }
        if let Some(feature) = self.feature {
            for [key, value] in Object::parse(feature, "an object")?.0 {
                // Names that have the prefix already get it again, so that no two fall together.
                let plain = json::plain(key);
                let stem = plain.trim_start_matches(PREFIX);
                let is_taken =
                    stem == "id" || matches!(stem.strip_prefix(name), Some("" | "_text"));
                let prefix = if is_taken { PREFIX } else { "" };
                write!(out, ",\"{prefix}{}:", &key[1..])?;
                for token in json::tokens(value) {
                    out.put(token)?;
                    out.put(token.parse().map_or("", suffix))?;
                }
            }
        }
        out.put("}")
    }
}

/// GDAL refuses a file with an integer that fits 64 bits only without a sign.
fn suffix(number: u64) -> &'static str {
    if number > i64::MAX as u64 { ".0" } else { "" }
}

/// Writes the member `crs` of the 2008 specification and a comma. GDAL still reads and writes it.
pub(super) fn write_crs(crs: Option<&str>, out: &mut Output) -> Result<()> {
    let Some(crs) = crs else {
        return Ok(());
    };
    out.put(r#""crs":{"type":"name","properties":{"name":"#)?;
    match authority_and_code(crs) {
        Some(["OGC", code @ "CRS84"]) => write!(out, r#""urn:ogc:def:crs:OGC:1.3:{code}""#)?,
        Some([authority, code]) => write!(out, r#""urn:ogc:def:crs:{authority}::{code}""#)?,
        None => write!(out, "{}", Escaped(crs))?,
    }
    out.put("}},")
}

//! The names of coordinate reference systems. Nothing is ever projected.

use std::borrow::Cow;

#[cfg(feature = "readers")]
use crate::error::{Error, Result};

/// The authority and the code in a name such as `EPSG:27700`, or in its URN or URL.
pub(super) fn authority_and_code(name: &str) -> Option<[&str; 2]> {
    let path = ["urn:ogc:def:crs:", "urn:x-ogc:def:crs:", "http:", "https:"]
        .iter()
        .find_map(|prefix| {
            let (start, rest) = name.split_at_checked(prefix.len())?;
            start.eq_ignore_ascii_case(prefix).then_some(rest)
        });
    let path = path.map_or(name, |path| {
        path.trim_start_matches("//www.opengis.net/def/crs/")
    });
    let fields = path.split([':', '/']);
    let (authority, code) = (fields.clone().next()?, fields.clone().next_back()?);
    let is_word = |word: &str| {
        !word.is_empty() && word.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_')
    };
    // A version may stand between the two.
    let is_short = (2..=3).contains(&fields.count());
    (is_short && is_word(authority) && is_word(code)).then_some([authority, code])
}

/// `AUTHORITY:code` for a name that has them, and any other as it is.
pub(super) fn short(name: &str) -> Cow<'_, str> {
    match authority_and_code(name) {
        Some([authority, code]) => format!("{}:{code}", authority.to_ascii_uppercase()).into(),
        None => name.into(),
    }
}

/// Refuses to mix the coordinates of two systems, given by their short names.
#[cfg(feature = "readers")]
pub(super) fn check_same(first: &str, later: &str) -> Result<()> {
    // These differ in the order of their axes, but every format here has the longitude first.
    let is_wgs_84 = |name: &str| matches!(name, "EPSG:4326" | "OGC:CRS84");
    if first == later || is_wgs_84(first) && is_wgs_84(later) {
        return Ok(());
    }
    let [first, later] = [first, later].map(|name| match name.strip_prefix("EPSG:") {
        Some(code) => format!("SRID {code}"),
        None => format!("the CRS {}", super::quoted(name)),
    });
    Err(Error::Unsupported(format!(
        "{later} follows {first}: transform the geometries to one system"
    )))
}

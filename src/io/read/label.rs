//! A label from the text of a property.

use crate::error::{Error, Result};
use crate::io::quoted;

/// How a property is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Written {
    /// As a JSON number, which means just what it says.
    AsNumber,
    /// As a string or a cell, which a person or a spreadsheet may have formatted.
    AsText,
}

pub(super) fn parse(property: &str, value: &str, written: Written) -> Result<u64> {
    whole_number(value.trim(), written).map_err(|fault| {
        let (name, value) = (quoted(property), quoted(value));
        Error::BadLabel(format!("the property {name} is {value}, {fault}"))
    })
}

/// Works on the digits, since a double would round a large label.
fn whole_number(text: &str, written: Written) -> std::result::Result<u64, &'static str> {
    const NOT_WHOLE: &str = "but a label is a whole number from 0 to 2^64 - 1";
    let text = text.strip_prefix('+').unwrap_or(text);
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<i16>().map_err(|_| NOT_WHOLE)?;
    let digits = whole.chars().chain(fraction.chars());
    let (point, len) = (
        whole.len() as i64 + i64::from(exponent),
        (whole.len() + fraction.len()) as i64,
    );
    let mut label = 0u64;
    for (place, digit) in (0..len.max(point)).zip(digits.chain(std::iter::repeat('0'))) {
        label = match digit.to_digit(10) {
            Some(digit) if place < point => {
                (label.checked_mul(10)).and_then(|tens| tens.checked_add(digit.into()))
            }
            Some(0) => Some(label),
            _ => None,
        }
        .ok_or(NOT_WHOLE)?;
    }
    match written {
        _ if whole.is_empty() => Err(NOT_WHOLE),
        Written::AsText if point > len => Err("which may have been rounded: write all its digits"),
        Written::AsText if fraction.len() == 3 && whole.len() <= 3 && exponent == 0 => {
            Err("whose point may part thousands or decimals: write its digits alone")
        }
        _ => Ok(label),
    }
}

pub(super) fn missing(property: &str, present: impl Iterator<Item: AsRef<str>>) -> Error {
    let present: Vec<_> = present.take(20).map(|name| quoted(name.as_ref())).collect();
    Error::BadLabel(format!(
        "the property {} is missing or null; the feature has [{}]",
        quoted(property),
        present.join(", ")
    ))
}

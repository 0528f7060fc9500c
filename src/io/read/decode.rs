//! Tells what kind of file some bytes are, and decodes text in whatever encoding it was saved.

use std::borrow::Cow;

use super::wkb::GEOPACKAGE_MAGIC;
use crate::error::{Error, Result};

/// Files that get passed by mistake, by how they start.
const FOREIGN: [(&[u8], &str); 9] = [
    (b"\0\0\x27\x0a", "a shapefile"),
    (b"PK\x03\x04", "a ZIP archive, as an Excel workbook also is"),
    (
        b"\xd0\xcf\x11\xe0",
        "an Excel workbook or another Office file",
    ),
    (b"\x1f\x8b", "a gzip archive"),
    (b"SQLite format 3", "a GeoPackage or SQLite database"),
    (b"fgb\x03", "a FlatGeobuf file"),
    (b"PAR1", "a Parquet file"),
    (b"\x89PNG", "a PNG image"),
    (crate::io::snapshot::MAGIC, "a snapshot, which `load` opens"),
];

pub(super) fn foreign(what: &str) -> Error {
    Error::Unsupported(format!(
        "this is {what}; `read` takes GeoJSON, WKT, WKB and CSV"
    ))
}

pub(in crate::io) enum Content<'a> {
    Wkb,
    Unicode(Cow<'a, str>),
    /// Text in some code page, with only its ASCII sure to be right.
    Legacy(String),
}

pub(in crate::io) fn content(bytes: &[u8]) -> Result<Content<'_>> {
    if let Some((_, what)) = FOREIGN.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(foreign(what));
    }
    if bytes.starts_with(GEOPACKAGE_MAGIC) {
        return Ok(Content::Wkb);
    }
    // Where WKB has a type code, this has a reference system and a box, which `|` ends.
    if let [0, 1, _, _, _, _, .., 0xfe] = bytes
        && bytes.get(38) == Some(&b'|')
    {
        return Err(foreign(
            "a SpatiaLite geometry, which AsBinary() turns into WKB",
        ));
    }
    // Without a mark, the zeros of the first two characters give the encoding away. WKB starts
    // with a 0 or a 1 and a type code, which never looks like two such characters.
    let is_text = |byte: u8| matches!(byte, b'\t' | b'\n' | b'\r' | 0x1e..=0x7e);
    Ok(Content::Unicode(match *bytes {
        [0xff, 0xfe, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] => utf16(bytes, u16::from_be_bytes)?,
        [a, 0, b, 0, ..] if is_text(a) && is_text(b) => utf16(bytes, u16::from_le_bytes)?,
        [0, a, 0, b, ..] if is_text(a) && is_text(b) => utf16(bytes, u16::from_be_bytes)?,
        [0 | 1, ..] => return Ok(Content::Wkb),
        _ => match str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(_) => return legacy(bytes).map(Content::Legacy),
        },
    }))
}

/// In Shift JIS, GBK and Big5 the second byte of a character may be that of `\`, which breaks the
/// JSON string round it. Gives the text without those bytes, if the file could be such a one.
pub(super) fn without_trailing_backslashes(bytes: &[u8]) -> Result<Option<String>> {
    let suspect = |pair: &[u8]| !pair[0].is_ascii() && pair[1] == b'\\';
    if str::from_utf8(bytes).is_ok() || bytes.contains(&0) || !bytes.windows(2).any(suspect) {
        return Ok(None);
    }
    let mut after_first_byte = false;
    let kept = bytes.iter().copied().filter(|&byte| {
        let is_second = after_first_byte;
        after_first_byte = !is_second && !byte.is_ascii();
        !(is_second && byte == b'\\')
    });
    legacy(&crate::tree::collected(kept)?).map(Some)
}

/// Geometry is ASCII in every code page, so Latin-1 stands in for them all.
/// Whatever is valid UTF-8 stays, such as a byte-order mark.
fn legacy(bytes: &[u8]) -> Result<String> {
    joined(bytes.utf8_chunks().flat_map(|chunk| {
        let invalid = chunk.invalid().iter().map(|&byte| char::from(byte));
        chunk.valid().chars().chain(invalid)
    }))
}

fn utf16<'a>(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'a, str>> {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    joined(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)))
        .map(Cow::Owned)
}

fn utf32<'a>(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'a, str>> {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    joined(units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)))
        .map(Cow::Owned)
}

fn joined(characters: impl Iterator<Item = char> + Clone) -> Result<String> {
    let mut text = String::new();
    text.try_reserve_exact(characters.clone().map(char::len_utf8).sum())?;
    characters.for_each(|character| text.push(character));
    Ok(text)
}

/// Whether the text is the name of a file, which got passed in place of its content.
pub(super) fn is_file_name(text: &str) -> bool {
    let (stem, extension) = text.trim().rsplit_once('.').unwrap_or_default();
    let is_extension =
        extension.starts_with(char::is_alphabetic) && extension.chars().all(char::is_alphanumeric);
    is_extension && stem.len() < 4096 && !stem.contains(['\n', '\r'])
}

/// What may stand between records: white space, the byte-order marks of joined files, the record
/// separator of RFC 8142, and the padding that some programs end a file with.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1e}' | '\u{1a}' | '\0')
}

/// "line 3, column 7" for the start of `part`, which is a slice of `text`.
pub(super) fn place(text: &str, part: &str) -> String {
    let before = &text[..offset(text, part)];
    let lines = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
    let column = line.trim_start_matches('\u{feff}').chars().count();
    format!("line {}, column {}", lines + 1, column + 1)
}

pub(super) fn offset(text: &str, part: &str) -> usize {
    part.as_ptr() as usize - text.as_ptr() as usize
}

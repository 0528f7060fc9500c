//! WKB in its ISO and PostGIS forms.
//!
//! The `wkb` crate reads each point, line and polygon. The headers round them are checked here,
//! because it takes some curve types for straight ones, and reads the members of a multi-geometry
//! in their parent's byte order.

use super::collector::{Collector, Kind, TYPES, deeper};
use crate::error::{Error, Result};

const POSTGIS_FLAGS: u32 = 0xe000_0000;
const POSTGIS_SRID: u32 = 0x2000_0000;

/// Reads a binary file: any number of geometries, one after another.
pub(super) fn read(bytes: &[u8], shapes: &mut Collector) -> Result<()> {
    let mut reader = Reader { bytes, at: 0 };
    while !bytes[reader.at..].iter().all(u8::is_ascii_whitespace) {
        shapes.start_feature(reader.at, bytes.len())?;
        reader.geometry(shapes, 0).map_err(|error| {
            error.at(format!("geometry {}, byte {}", shapes.feature, reader.at))
        })?;
    }
    Ok(())
}

/// Whether a word is meant as WKB in hex, bare or as PostgreSQL and SQL print it.
pub(super) fn hex_digits(word: &str) -> Option<&str> {
    let prefixes = ["\\\\x", "\\x", "0x", "0X", ""];
    let digits = prefixes
        .iter()
        .find_map(|prefix| word.strip_prefix(prefix))?;
    let has_header = digits.starts_with("00") || digits.starts_with("01");
    (has_header && digits.len() >= 10).then_some(digits)
}

/// Reads exactly one geometry from hex digits.
pub(super) fn read_hex(digits: &str, shapes: &mut Collector) -> Result<()> {
    if let Some(stray) = digits.chars().find(|c| !c.is_ascii_hexdigit()) {
        return Err(Error::Syntax(format!("{stray:?} is not a hex digit")));
    }
    let (pairs, []) = digits.as_bytes().as_chunks::<2>() else {
        return Err(Error::Syntax("hex WKB has an odd number of digits".into()));
    };
    let value = |digit: u8| char::from(digit).to_digit(16).unwrap_or_default() as u8;
    let bytes = pairs
        .iter()
        .map(|&[high, low]| value(high) << 4 | value(low));
    let bytes = &crate::tree::collected(bytes)?;
    let mut reader = Reader { bytes, at: 0 };
    let whole = reader.geometry(shapes, 0).and_then(|()| {
        if reader.at < bytes.len() {
            return Err(Error::Syntax("more bytes follow the geometry".into()));
        }
        Ok(())
    });
    whole.map_err(|error| error.at(format!("byte {}", reader.at)))
}

struct Reader<'a> {
    bytes: &'a [u8],
    /// The start of the geometry being read, which is also the place of an error.
    at: usize,
}

struct Header {
    kind: Kind,
    big_endian: bool,
    size: usize,
}

fn cut_short() -> Error {
    Error::Syntax("the WKB ends in the middle of this geometry".into())
}

impl Reader<'_> {
    fn word(&self, offset: usize, big_endian: bool) -> Result<u32> {
        let rest = self.bytes.get(self.at + offset..).unwrap_or_default();
        let word = *rest.first_chunk().ok_or_else(cut_short)?;
        Ok(match big_endian {
            true => u32::from_be_bytes(word),
            false => u32::from_le_bytes(word),
        })
    }

    fn header(&self, shapes: &mut Collector) -> Result<Header> {
        let big_endian = match *self.bytes.get(self.at).ok_or_else(cut_short)? {
            order @ (0 | 1) => order == 0,
            other => return Err(Error::Syntax(format!("{other} is not a WKB byte order"))),
        };
        let code = self.word(1, big_endian)?;
        let iso = code & !POSTGIS_FLAGS;
        // A code takes its Z and M from one of the two forms, never from both.
        let is_known = iso < 1000 || (iso < 4000 && iso == code);
        let index = (iso as usize % 1000).wrapping_sub(1);
        let Some((name, _)) = TYPES.get(index).filter(|_| is_known) else {
            return Err(Error::Syntax(format!("{code} is not a WKB geometry type")));
        };
        let has_srid = code & POSTGIS_SRID != 0;
        if has_srid {
            shapes.note_srid((self.word(5, big_endian)? as i32).into())?;
        }
        Ok(Header {
            kind: Kind::named(name)?,
            big_endian,
            size: if has_srid { 9 } else { 5 },
        })
    }

    fn geometry(&mut self, shapes: &mut Collector, depth: usize) -> Result<()> {
        let header = self.header(shapes)?;
        let member = match header.kind {
            Kind::Point | Kind::LineString | Kind::Polygon => {
                self.single(shapes)?;
                return shapes.finish(header.kind);
            }
            Kind::MultiPoint => Some(Kind::Point),
            Kind::MultiLineString => Some(Kind::LineString),
            Kind::MultiPolygon => Some(Kind::Polygon),
            Kind::GeometryCollection => None,
        };
        let members = self.word(header.size, header.big_endian)?;
        self.at += header.size + 4;
        for _ in 0..members {
            let Some(member) = member else {
                self.geometry(shapes, deeper(depth)?)?;
                continue;
            };
            let found = self.header(shapes)?.kind;
            if found != member {
                let (whole, found) = (header.kind.name(), found.name());
                return Err(Error::Syntax(format!("a {whole} cannot hold a {found}")));
            }
            self.single(shapes)?;
        }
        shapes.finish(header.kind)
    }

    fn single(&mut self, shapes: &mut Collector) -> Result<()> {
        // With the header checked, running out of bytes is all that can go wrong.
        let geometry = ::wkb::reader::read_wkb(&self.bytes[self.at..]).map_err(|_| cut_short())?;
        shapes.add_parts(&geometry)?;
        self.at += geometry.buf().len();
        Ok(())
    }
}

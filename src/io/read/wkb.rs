//! WKB in its ISO, PostGIS and GeoPackage forms.

use super::collector::Collector;
use super::kind::{Kind, TYPES, deeper};
use crate::error::{Error, Result};
use crate::geom::Point;

const POSTGIS_FLAGS: u32 = 0xe000_0000;
const POSTGIS_SRID: u32 = 0x2000_0000;
/// With its version, which has only ever been 0.
pub(super) const GEOPACKAGE_MAGIC: &[u8] = b"GP\0";

/// Reads a binary file: any number of geometries, one after another.
pub(super) fn read(bytes: &[u8], shapes: &mut Collector) -> Result<()> {
    let mut reader = Reader::new(bytes);
    while !reader.rest.iter().all(u8::is_ascii_whitespace) {
        shapes.start_feature(reader.offset())?;
        reader.record(shapes).map_err(|error| {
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
    let has_header = ["00", "01", "475000"]
        .iter()
        .any(|it| digits.starts_with(it));
    (has_header && digits.len() >= 10).then_some(digits)
}

/// Tells hex WKB from a code that only starts like it, such as that of a census tract.
pub(super) fn is_hex(word: &str) -> bool {
    const SHORTEST: usize = 18;
    let is_hex = |digits: &&str| digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let digits = hex_digits(word).filter(|digits| digits.len() >= SHORTEST);
    digits.filter(is_hex).is_some_and(|digits| {
        let code = u32::from_str_radix(&digits[2..10], 16).unwrap_or_default();
        let is_little_endian = digits.starts_with("01");
        let code = if is_little_endian {
            code.swap_bytes()
        } else {
            code
        };
        // Zeros pad a number to look like an empty geometry, but hardly as far as a point's length.
        digits.starts_with("47")
            || type_name(code).is_some() && (digits.len() >= 42 || digits.ends_with("00000000"))
    })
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
    let mut reader = Reader::new(bytes);
    let whole = reader.record(shapes).and_then(|()| {
        reader.at = reader.offset();
        match reader.rest {
            [] => Ok(()),
            _ => Err(Error::Syntax("more bytes follow the geometry".into())),
        }
    });
    whole.map_err(|error| error.at(format!("byte {}", reader.at)))
}

fn type_name(code: u32) -> Option<&'static str> {
    let iso = code & !POSTGIS_FLAGS;
    // A code takes its Z and M from one of the two forms, never from both.
    let is_known = iso < 1000 || (iso < 4000 && iso == code);
    let known = TYPES.get((iso as usize % 1000).wrapping_sub(1));
    known.filter(|_| is_known).map(|&(name, _)| name)
}

struct Reader<'a> {
    size: usize,
    rest: &'a [u8],
    /// The start of the geometry being read, which is also the place of an error.
    at: usize,
    /// These two are those of the last header, since each member has its own.
    is_big_endian: bool,
    point_bytes: usize,
}

fn cut_short() -> Error {
    Error::Syntax("the WKB ends in the middle of this geometry".into())
}

impl<'a> Reader<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        Reader {
            size: bytes.len(),
            rest: bytes,
            at: 0,
            is_big_endian: false,
            point_bytes: 0,
        }
    }

    fn offset(&self) -> usize {
        self.size - self.rest.len()
    }

    fn skip(&mut self, bytes: usize) -> Result<()> {
        self.rest = self.rest.get(bytes..).ok_or_else(cut_short)?;
        Ok(())
    }

    /// The bytes of a number, the least significant first.
    fn take<const N: usize>(&mut self) -> Result<[u8; N]> {
        let (&(mut bytes), rest) = self.rest.split_first_chunk().ok_or_else(cut_short)?;
        self.rest = rest;
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    fn word(&mut self) -> Result<u32> {
        self.take().map(u32::from_le_bytes)
    }

    fn point(&mut self) -> Result<Point> {
        let [x, y] = [self.take()?, self.take()?].map(f64::from_le_bytes);
        self.skip(self.point_bytes - 16)?;
        Ok(Point::new(x, y))
    }

    fn record(&mut self, shapes: &mut Collector) -> Result<()> {
        self.at = self.offset();
        if self.rest.starts_with(GEOPACKAGE_MAGIC) {
            self.geopackage_header(shapes)?;
        }
        self.geometry(shapes, 0)
    }

    /// Flags, a reference system and an envelope stand before the WKB.
    fn geopackage_header(&mut self, shapes: &mut Collector) -> Result<()> {
        const EXTENDED: u8 = 0x20;
        self.skip(GEOPACKAGE_MAGIC.len())?;
        let [flags] = self.take()?;
        let envelope = [0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 7));
        let Some(&envelope) = envelope.filter(|_| flags & EXTENDED == 0) else {
            return Err(Error::Unsupported(format!(
                "this GeoPackage geometry has the flags {flags:#x}, and so is not a standard one"
            )));
        };
        self.is_big_endian = flags & 1 == 0;
        // The id is a key into a table of the database. By custom, it is the EPSG code if it can be.
        if let code @ 1024..32768 = self.word()? {
            shapes.note_srid(code.into())?;
        }
        self.skip(envelope)
    }

    fn header(&mut self, shapes: &mut Collector) -> Result<Kind> {
        self.at = self.offset();
        self.is_big_endian = match self.take()? {
            [order @ (0 | 1)] => order == 0,
            [other] => return Err(Error::Syntax(format!("{other} is not a WKB byte order"))),
        };
        let code = self.word()?;
        let Some(name) = type_name(code) else {
            return Err(Error::Syntax(format!("{code} is not a WKB geometry type")));
        };
        let z_and_m = (code >> 30) | ((code & !POSTGIS_FLAGS) / 1000);
        self.point_bytes = 16 + 8 * z_and_m.count_ones() as usize;
        if code & POSTGIS_SRID != 0 {
            shapes.note_srid((self.word()? as i32).into())?;
        }
        shapes.admit(Kind::named(name)?)
    }

    fn geometry(&mut self, shapes: &mut Collector, depth: usize) -> Result<()> {
        let kind = self.header(shapes)?;
        if kind == Kind::GeometryCollection {
            return (0..self.word()?).try_for_each(|_| self.geometry(shapes, deeper(depth)?));
        }
        self.body(kind, shapes)?;
        shapes.finish(kind)
    }

    fn body(&mut self, kind: Kind, shapes: &mut Collector) -> Result<()> {
        if kind == Kind::Point {
            let point = self.point()?;
            let is_empty = point.x.is_nan() && point.y.is_nan();
            return if is_empty {
                Ok(())
            } else {
                shapes.add_point(point)
            };
        }
        let count = self.word()?;
        if kind.members().is_empty() {
            return shapes.add_curve(kind, |shapes| {
                (0..count).try_for_each(|_| shapes.add_point(self.point()?))
            });
        }
        for _ in 0..count {
            let member = match kind {
                Kind::Polygon => Kind::LineString,
                _ => self.header(shapes)?,
            };
            kind.check_member(member)?;
            self.body(member, shapes)?;
            shapes.end_member(kind)?;
        }
        Ok(())
    }
}

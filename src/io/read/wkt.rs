//! Text with any number of geometries, each in WKT or in hex WKB.
//!
//! The `wkt` crate parses each geometry from a copy in two dimensions. The scan that makes the copy
//! adds what the crate lacks: where a geometry ends, the place of an error, a limit on nesting, and
//! the PostGIS dialect.

use std::str::FromStr;

use super::collector::{Collector, Kind, deeper};
use super::decode::{is_blank, offset, place};
use super::wkb;
use crate::error::{Error, Result};
use crate::io::quoted;

pub(super) fn read(text: &str, shapes: &mut Collector) -> Result<()> {
    let mut scanner = Scanner {
        rest: text,
        token: &text[..0],
    };
    let records = (|| {
        loop {
            match scanner.advance() {
                "" => return Ok(()),
                // Spreadsheets and SQL clients put these round and between geometries.
                "," | ";" | "\"" | "'" => {}
                _ => {
                    shapes.start_feature(offset(text, scanner.token), text.len())?;
                    scanner.record(shapes)?;
                }
            }
        }
    })();
    records.map_err(|error: Error| error.at(place(text, scanner.token)))
}

struct Scanner<'a> {
    rest: &'a str,
    /// A word, a number or a sign, or empty at the end. Also the place of an error.
    token: &'a str,
}

fn strip_suffix_in_any_case<'a>(word: &'a str, suffix: &str) -> Option<&'a str> {
    let (start, end) = word.split_at_checked(word.len().checked_sub(suffix.len())?)?;
    end.eq_ignore_ascii_case(suffix).then_some(start)
}

/// Takes `Z`, `M` or `ZM` off a word, and gives the numbers in a coordinate that it stands for.
fn split_dimension(word: &str) -> (&str, Option<usize>) {
    let tags = [("ZM", 4), ("Z", 3), ("M", 3)].into_iter();
    let mut splits = tags.filter_map(|(tag, numbers)| {
        strip_suffix_in_any_case(word, tag).map(|start| (start, Some(numbers)))
    });
    splits.next().unwrap_or((word, None))
}

impl<'a> Scanner<'a> {
    fn advance(&mut self) -> &'a str {
        let is_sign = |c: char| matches!(c, '(' | ')' | ',' | ';' | '=' | '"' | '\'');
        let rest = self.rest.trim_start_matches(is_blank);
        let end = rest.find(|c| is_sign(c) || is_blank(c));
        (self.token, self.rest) = rest.split_at(end.map_or(rest.len(), |end| end.max(1)));
        self.token
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found = match self.token {
            "" => "the end of the file".into(),
            token => quoted(token),
        };
        Error::Syntax(format!("expected {expected}, found {found}"))
    }

    fn expect(&mut self, sign: &str) -> Result<()> {
        if self.advance() != sign {
            return Err(self.unexpected(&quoted(sign)));
        }
        Ok(())
    }

    /// Each of these starts on its first token and ends on its last.
    fn record(&mut self, shapes: &mut Collector) -> Result<()> {
        if self.token.eq_ignore_ascii_case("SRID") {
            self.expect("=")?;
            let srid = self.advance().parse();
            shapes.note_srid(srid.map_err(|_| self.unexpected("a whole number"))?)?;
            self.expect(";")?;
            self.advance();
        }
        // A database prints a missing geometry as one of these. It keeps its number.
        if self.token.eq_ignore_ascii_case("NULL") || self.token == "\\N" {
            return Ok(());
        }
        match wkb::hex_digits(self.token) {
            Some(digits) => wkb::read_hex(digits, shapes),
            None => self.geometry(shapes, 0),
        }
    }

    fn geometry(&mut self, shapes: &mut Collector, depth: usize) -> Result<()> {
        let start = self.token;
        let (name, mut numbers) = split_dimension(start);
        let kind = Kind::named(name).map_err(|error| match error {
            Error::Syntax(_) => self.unexpected("GeoJSON, a WKT geometry type or hex WKB"),
            unsupported => unsupported,
        })?;
        if let (("", tag @ Some(_)), None) = (split_dimension(self.advance()), numbers) {
            numbers = tag;
            self.advance();
        }
        if self.token.eq_ignore_ascii_case("EMPTY") {
            return Ok(());
        }
        if self.token != "(" {
            return Err(self.unexpected("`(` or `EMPTY`"));
        }
        if kind == Kind::GeometryCollection {
            return self.members(shapes, deeper(depth)?);
        }

        let flat = self.flattened(kind, numbers)?;
        let end = std::mem::replace(&mut self.token, start);
        let geometry = ::wkt::Wkt::<f64>::from_str(&flat).map_err(|_| {
            let name = kind.name();
            Error::Syntax(format!("the brackets and commas do not make a {name}"))
        })?;
        shapes.add_parts(&geometry)?;
        self.token = end;
        shapes.finish(kind)
    }

    fn members(&mut self, shapes: &mut Collector, depth: usize) -> Result<()> {
        loop {
            self.advance();
            self.geometry(shapes, depth)?;
            match self.advance() {
                "," => {}
                ")" => return Ok(()),
                _ => return Err(self.unexpected("`,` or `)`")),
            }
        }
    }

    /// Copies from a `(` to its `)`, with only x and y of each coordinate.
    fn flattened(&mut self, kind: Kind, mut numbers: Option<usize>) -> Result<String> {
        let mut flat = String::from(kind.name());
        let mut open = 0usize;
        loop {
            match self.token {
                "(" => open += 1,
                ")" => open -= 1,
                "," => {}
                word if word.eq_ignore_ascii_case("EMPTY") => {}
                _ => {
                    self.coordinate(&mut flat, &mut numbers)?;
                    continue;
                }
            }
            flat.try_reserve(self.token.len())?;
            flat.push_str(self.token);
            if open == 0 {
                break;
            }
            self.advance();
        }
        flat.make_ascii_uppercase();
        if kind == Kind::MultiPoint && flat.contains("EMPTY") {
            // The crate takes an empty member of every multi-geometry but this one.
            let members = flat.replace("EMPTY,", "").replace(",EMPTY", "");
            flat = members.replace("MULTIPOINT(EMPTY)", "MULTIPOINT EMPTY");
        }
        Ok(flat)
    }

    /// Ends on the token after the coordinate. PostGIS writes Z with no tag, so the first
    /// coordinate may set the count; a later one that differs has lost or gained a comma.
    fn coordinate(&mut self, flat: &mut String, numbers: &mut Option<usize>) -> Result<()> {
        let start = self.token;
        let mut count = 0;
        while let Ok(value) = f64::from_str(self.token) {
            if count < 2 {
                // The crate knows NaN and infinity only with a minus sign. They are refused later.
                let is_word = self.token.starts_with(char::is_alphabetic);
                flat.try_reserve(self.token.len() + 2)?;
                flat.extend([
                    if is_word && !value.is_finite() {
                        " -"
                    } else {
                        " "
                    },
                    self.token,
                ]);
            }
            count += 1;
            self.advance();
        }
        if count == 0 || !matches!(self.token, "," | ")") {
            return Err(self.unexpected(if count < 2 { "a number" } else { "`,` or `)`" }));
        }
        let expected = *numbers.get_or_insert(if count > 4 { 2 } else { count.max(2) });
        if count != expected {
            self.token = start;
            return Err(Error::Syntax(format!(
                "expected {expected} numbers in this coordinate, found {count}: spaces part the \
                 numbers, commas part the coordinates, and the decimal sign is `.`"
            )));
        }
        Ok(())
    }
}

//! Text with geometries, each in WKT or in hex WKB: a list of them, or one cell of a table.

use super::collector::Collector;
use super::decode::{is_blank, offset, place};
use super::kind::{Kind, deeper};
use super::wkb;
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::io::quoted;

/// Reads any number of geometries.
pub(super) fn read(text: &str, shapes: &mut Collector) -> Result<()> {
    let mut scanner = Scanner::new(text);
    let is_one_line = !text.trim_matches(is_blank).contains(['\n', '\r']);
    let records = (|| {
        let mut follows_record = false;
        loop {
            let gap = scanner.gap();
            for _ in 0..missing_records(gap, follows_record, is_one_line) {
                shapes.start_feature(offset(text, gap))?;
            }
            if scanner.token.is_empty() {
                return Ok(());
            }
            shapes.start_feature(offset(text, scanner.token))?;
            let is_within_line = follows_record && !is_one_line && !gap.contains(['\n', '\r']);
            let is_sql_item = scanner.token.eq_ignore_ascii_case("NULL") && !gap.contains('\t');
            if is_within_line && is_missing(scanner.token) && !is_sql_item {
                // It is a cell of a table, and to count it would shift the rows below.
                return Err(scanner.unexpected("a geometry"));
            }
            scanner.record(shapes)?;
            follows_record = true;
        }
    })();
    records.map_err(|error: Error| error.at(place(text, scanner.token)))
}

/// How many geometries are left out in the quotes and separators between two records. Each keeps its
/// number, so that the rows after it do too.
fn missing_records(gap: &str, follows_record: bool, is_one_line: bool) -> usize {
    let is_separator = |c| matches!(c, ',' | ';');
    let is_empty_string = |cell: &str| matches!(cell.trim_matches(is_blank), "\"\"" | "''");
    if is_one_line {
        let cells = gap.split(|c| is_separator(c) || is_blank(c));
        return cells.filter(|cell| is_empty_string(cell)).count();
    }
    // The first line ends the record before, and the last starts the next.
    let mut lines = gap.split(['\n', '\r']);
    lines.next_back();
    // A lone comma parts two records, unless the rows end with one, as a spreadsheet's may.
    let has_empty_column =
        !follows_record || lines.next().is_some_and(|it| it.contains(is_separator));
    let is_row = |line: &&str| {
        line.split(is_separator).any(is_empty_string)
            || has_empty_column && line.contains(is_separator)
    };
    lines.filter(is_row).count()
}

/// Reads the one geometry in `cell`. An error comes with the text at its place.
pub(super) fn read_cell<'a>(
    cell: &'a str,
    shapes: &mut Collector,
) -> std::result::Result<(), (Error, &'a str)> {
    let mut scanner = Scanner::new(cell);
    scanner.advance();
    let whole = scanner
        .record(shapes)
        .and_then(|()| match scanner.advance() {
            "" => Ok(()),
            _ => Err(scanner.unexpected("the end of the cell")),
        });
    whole.map_err(|error| (error, scanner.token))
}

/// Whether a cell starts and ends like one geometry.
pub(super) fn is_geometry(cell: &str) -> bool {
    let mut scanner = Scanner::new(cell);
    if scanner.advance().eq_ignore_ascii_case("SRID") {
        for _ in ["=", "4326", ";", "the type"] {
            scanner.advance();
        }
    }
    let is_type = !matches!(
        Kind::named(split_dimension(scanner.token).0),
        Err(Error::Syntax(_))
    );
    let is_whole = || {
        let [open, closed] = ['(', ')'].map(|bracket| cell.matches(bracket).count());
        let has_number = cell.contains(|c: char| c.is_ascii_digit());
        cell.ends_with(')') && open == closed && has_number
            || cell
                .trim_end_matches(')')
                .rsplit([' ', '('])
                .next()
                .is_some_and(is_empty)
    };
    is_type && is_whole() || wkb::is_hex(scanner.token) && scanner.rest.is_empty()
}

/// Whether a word is what a database or a data frame prints for a missing geometry.
pub(super) fn is_missing(word: &str) -> bool {
    let words = [
        "", "NULL", "\\N", "None", "NA", "<NA>", "NaN", "N/A", "#N/A",
    ];
    words.iter().any(|it| it.eq_ignore_ascii_case(word))
}

fn is_empty(word: &str) -> bool {
    word.eq_ignore_ascii_case("EMPTY")
}

struct Scanner<'a> {
    rest: &'a str,
    /// A word, a number or a sign, or empty at the end. Also the place of an error.
    token: &'a str,
    /// How many numbers each coordinate of this geometry has, once that is known.
    numbers: Option<usize>,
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
    fn new(text: &'a str) -> Self {
        Scanner {
            rest: text,
            token: &text[..0],
            numbers: None,
        }
    }

    fn advance(&mut self) -> &'a str {
        let is_sign = |c: char| matches!(c, '(' | ')' | ',' | ';' | '=' | '"' | '\'');
        let rest = self.rest.trim_start_matches(is_blank);
        let end = rest.find(|c| is_sign(c) || is_blank(c));
        (self.token, self.rest) = rest.split_at(end.map_or(rest.len(), |end| end.max(1)));
        self.token
    }

    /// Passes what spreadsheets and SQL clients put round and between geometries, and gives it.
    fn gap(&mut self) -> &'a str {
        let from = self.rest;
        while matches!(self.advance(), "," | ";" | "\"" | "'") {}
        &from[..offset(from, self.token)]
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found = match self.token {
            "" => "the end of the text".into(),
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
        if !self.token.is_empty() && is_missing(self.token) {
            return Ok(());
        }
        match wkb::hex_digits(self.token) {
            Some(digits) => wkb::read_hex(digits, shapes),
            None => self.geometry(shapes, 0),
        }
    }

    fn geometry(&mut self, shapes: &mut Collector, depth: usize) -> Result<()> {
        self.numbers = None;
        let kind = self.name(shapes, "a WKT geometry type or hex WKB")?;
        if kind == Kind::GeometryCollection {
            return self.list(|this| {
                this.geometry(shapes, deeper(depth)?)?;
                this.advance();
                Ok(())
            });
        }
        self.body(kind, shapes)?;
        shapes.finish(kind)
    }

    /// Reads a type with its dimension, and ends on the token after them.
    fn name(&mut self, shapes: &Collector, expected: &str) -> Result<Kind> {
        let (name, mut numbers) = split_dimension(self.token);
        let kind = shapes.admit(Kind::named(name).map_err(|error| match error {
            Error::Syntax(_) => self.unexpected(expected),
            unsupported => unsupported,
        })?)?;
        if let (("", tag @ Some(_)), None) = (split_dimension(self.advance()), numbers) {
            numbers = tag;
            self.advance();
        }
        self.numbers = numbers.or(self.numbers);
        Ok(kind)
    }

    /// `EMPTY`, or items in brackets. `item` ends on the token after its own.
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        if is_empty(self.token) {
            return Ok(());
        }
        if self.token != "(" {
            return Err(self.unexpected("`(` or `EMPTY`"));
        }
        loop {
            self.advance();
            item(self)?;
            match self.token {
                "," => {}
                ")" => return Ok(()),
                _ => return Err(self.unexpected("`,` or `)`")),
            }
        }
    }

    fn body(&mut self, kind: Kind, shapes: &mut Collector) -> Result<()> {
        match kind {
            Kind::Point => self.list(|this| {
                this.coordinate(shapes)?;
                match this.token {
                    ")" => Ok(()),
                    _ => Err(this.unexpected("`)` after the one coordinate of a Point")),
                }
            }),
            Kind::LineString | Kind::CircularString => {
                shapes.add_curve(kind, |shapes| self.list(|this| this.coordinate(shapes)))
            }
            _ => self.list(|this| this.member(kind, shapes)),
        }
    }

    /// Ends on the token after the member.
    fn member(&mut self, whole: Kind, shapes: &mut Collector) -> Result<()> {
        let is_bare = self.token == "(" || is_empty(self.token);
        let member = match whole {
            Kind::MultiPoint if !is_bare => return self.coordinate(shapes),
            _ if is_bare || !whole.is_curved() => whole.members()[0],
            _ => self.name(shapes, "`(` or a geometry type")?,
        };
        whole.check_member(member)?;
        self.body(member, shapes)?;
        shapes.end_member(whole)?;
        self.advance();
        Ok(())
    }

    /// Ends on the token after the coordinate. PostGIS writes Z with no tag, so the first
    /// coordinate may set the count; a later one that differs has lost or gained a comma.
    fn coordinate(&mut self, shapes: &mut Collector) -> Result<()> {
        let start = self.token;
        let (mut xy, mut count) = ([0.0; 2], 0);
        while !matches!(self.token, "," | ")")
            && let Ok(value) = self.token.parse()
        {
            if count < 2 {
                xy[count] = value;
            }
            count += 1;
            self.advance();
        }
        if count == 0 || !matches!(self.token, "," | ")") {
            return Err(self.unexpected(if count < 2 { "a number" } else { "`,` or `)`" }));
        }
        let expected = *(self.numbers).get_or_insert(if count > 4 { 2 } else { count.max(2) });
        let after = std::mem::replace(&mut self.token, start);
        if count != expected {
            return Err(Error::Syntax(format!(
                "expected {expected} numbers in this coordinate, found {count}: spaces part the \
                 numbers, commas part the coordinates, and the decimal sign is `.`"
            )));
        }
        shapes.add_point(Point::new(xy[0], xy[1]))?;
        self.token = after;
        Ok(())
    }
}

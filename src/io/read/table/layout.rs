//! Finds a table's delimiter, its header and its column of geometries.

use super::rows::{Cell, Dialect, Rows};
use crate::error::{Error, Result};
use crate::io::read::decode::{is_blank, offset};
use crate::io::read::wkt::{is_geometry, is_missing};

/// What GDAL, QGIS, GeoPandas and PostGIS call the geometry, the surest first.
const GEOMETRY_NAMES: [&str; 7] = [
    "WKT",
    "wkt_geom",
    "wkb_geometry",
    "the_geom",
    "geom",
    "geometry",
    "WKB",
];

#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    pub dialect: Dialect,
    /// From the header on, or from the first row if there is none.
    pub text: &'a str,
    pub has_header: bool,
    pub geometry: usize,
}

/// The first row that names the geometry or holds one.
struct Anchor<'a> {
    dialect: Dialect,
    /// The text from this row on.
    text: &'a str,
    cells: Vec<Cell<'a>>,
    column: usize,
    is_header: bool,
}

impl<'a> Layout<'a> {
    /// `None` if the text is not a table.
    pub(super) fn find(text: &'a str, wanted: Option<&str>) -> Result<Option<Self>> {
        let text = without_separator_hint(text);
        let mut best: Option<Anchor> = None;
        for delimiter in *b"\t,;|" {
            let last = best.as_ref().map_or(text.len(), |it| offset(text, it.text));
            let rank = |anchor: &Anchor| (anchor.text.len(), anchor.cells.len());
            if let Some(found) = Anchor::find(text, delimiter, wanted, last)?
                && best.as_ref().is_none_or(|best| rank(&found) > rank(best))
            {
                best = Some(found);
            }
        }
        best.map_or(Ok(None), |anchor| anchor.layout(text, wanted))
    }
}

/// Excel takes its delimiter from a first line such as `sep=;`.
fn without_separator_hint(text: &str) -> &str {
    let text = text.trim_start_matches('\u{feff}');
    match text.split_once(['\r', '\n']) {
        Some((hint, rest)) if hint.len() == 5 && hint.starts_with("sep=") => {
            rest.trim_start_matches('\n')
        }
        _ => text,
    }
}

impl<'a> Anchor<'a> {
    /// Looks at the rows that start up to the offset `last`.
    fn find(
        text: &'a str,
        delimiter: u8,
        wanted: Option<&str>,
        last: usize,
    ) -> Result<Option<Self>> {
        let mut dialect = Dialect {
            delimiter,
            has_quotes: true,
        };
        let names = wanted
            .as_ref()
            .map_or(&GEOMETRY_NAMES[..], std::slice::from_ref);
        let mut rows = Rows::new(text, dialect);
        while offset(text, rows.rest) <= last {
            match rows.advance() {
                Ok(true) => {}
                Err(Error::Syntax(_)) if dialect.may_lack_quotes() => {
                    dialect.has_quotes = false;
                    rows = Rows::new(text, dialect);
                    continue;
                }
                Ok(false) | Err(Error::Syntax(_)) => break,
                Err(error) => return Err(error),
            }
            let cells = || rows.cells.iter().map(Cell::trimmed);
            let holds = cells().position(is_geometry);
            let before = holds.and_then(|column| cells().nth(column.checked_sub(1)?));
            if delimiter == b';' && before.is_some_and(ends_with_srid) {
                break;
            }
            let named = names
                .iter()
                .find_map(|name| cells().position(|it| it.eq_ignore_ascii_case(name)));
            if let Some(column) = holds.or(named) {
                return Ok(Some(Anchor {
                    dialect,
                    text: rows.at,
                    cells: rows.cells,
                    column,
                    is_header: holds.is_none(),
                }));
            }
        }
        Ok(None)
    }

    fn layout(&self, whole: &'a str, wanted: Option<&str>) -> Result<Option<Layout<'a>>> {
        let header = match self.is_header {
            true => Some(self.text),
            false => self.header_above(whole)?,
        };
        let others = || self.cells[self.column + 1..].iter().map(Cell::trimmed);
        // Such a row is rather part of a list that has a fault.
        let is_list =
            self.column == 0 && (others().all(str::is_empty) || others().any(resembles_geometry));
        if header.is_none() && is_list {
            return Ok(None);
        }
        if wanted.is_none() && others().any(is_geometry) {
            return Err(Error::InvalidArgument(
                "the table has several columns of geometries: name one with `geometry_column`"
                    .into(),
            ));
        }
        Ok(Some(Layout {
            dialect: self.dialect,
            text: header.unwrap_or_else(|| without_blank_lines(whole)),
            has_header: header.is_some(),
            geometry: self.column,
        }))
    }

    /// A header has a name over the geometry, where a row of data has at most a word for "missing".
    /// Titles may stand above it, which have one cell each.
    fn header_above(&self, whole: &'a str) -> Result<Option<&'a str>> {
        let mut rows = Rows::new(whole, self.dialect);
        let mut lone_name = None;
        while rows.rest.len() > self.text.len() && rows.advance()? {
            let name = rows.cells.get(self.column).map_or("", Cell::trimmed);
            if resembles_geometry(name) {
                break;
            }
            let header = (!is_missing(name)).then_some(rows.at);
            if rows.cells.iter().filter(|cell| !cell.is_blank()).count() > 1 {
                return Ok(header.or(lone_name));
            }
            // A comment over a list would turn its blank lines into rows.
            let is_comment =
                name.starts_with(['#', '`']) || name.starts_with("//") || name.starts_with("--");
            let header = header.filter(|_| !is_comment);
            // A lone number is no title, but the id of a row without a geometry.
            if rows
                .cells
                .iter()
                .any(|cell| cell.trimmed().parse::<i64>().is_ok())
            {
                return Ok(lone_name.or(header));
            }
            lone_name = lone_name.or(header);
        }
        Ok(lone_name)
    }
}

impl Dialect {
    pub(super) fn may_lack_quotes(&self) -> bool {
        self.has_quotes && matches!(self.delimiter, b'\t' | b'|')
    }
}

/// Whether the semicolon after a cell belongs to PostGIS's `SRID=4326;`.
fn ends_with_srid(cell: &str) -> bool {
    let word = cell
        .rsplit_once('=')
        .unwrap_or_default()
        .0
        .trim_end()
        .as_bytes();
    word.last_chunk::<4>()
        .is_some_and(|it| it.eq_ignore_ascii_case(b"SRID"))
}

fn without_blank_lines(text: &str) -> &str {
    let blank = &text[..offset(text, text.trim_start_matches(|c| c != '\t' && is_blank(c)))];
    &text[blank.rfind(['\r', '\n']).map_or(0, |end| end + 1)..]
}

/// Whether a cell may be a damaged geometry, which must never be taken for a name.
fn resembles_geometry(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    let last_word = cell.rsplit(' ').next().unwrap_or_default();
    digits >= 16
        || cell.matches('(').count() != cell.matches(')').count()
        || digits > 0 && cell.contains(['(', ')'])
        || last_word.eq_ignore_ascii_case("EMPTY")
}

//! CSV and its like, with a column of WKT or hex WKB. Each row is a feature, with a geometry or not.

mod layout;
mod rows;

use rustc_hash::FxHashSet;

use super::collector::{Collector, Input, Layer};
use super::decode::{is_blank, offset, place};
use super::label::{self, Written};
use super::wkt;
use crate::error::{Error, Result};
use crate::io::json::Escaped;
use crate::io::output::Output;
use crate::io::quoted;
use crate::tree::with_capacity;
use layout::Layout;
use rows::{Cell, Rows};

/// `None` if the text is not a table.
pub(super) fn read(text: &str, input: &Input) -> Result<Option<Layer>> {
    let Some(mut layout) = Layout::find(text, input.options.geometry_column)? else {
        return Ok(None);
    };
    let attempt = |layout| input.collect(|shapes| read_rows(text, layout, shapes));
    match attempt(layout) {
        Err(error)
            if layout.dialect.may_lack_quotes() && matches!(error.cause(), Error::Syntax(_)) =>
        {
            layout.dialect.has_quotes = false;
            attempt(layout).map_err(|_| error).map(Some)
        }
        result => result.map(Some),
    }
}

fn read_rows(text: &str, layout: Layout, shapes: &mut Collector) -> Result<()> {
    let mut rows = Rows::new(without_row_count(layout.text), layout.dialect);
    let all = (|| {
        let columns = Columns::new(&mut rows, layout, shapes)?;
        while rows.advance()? {
            // A row of one column has nothing else to show that it is there.
            let is_row =
                columns.names.len() == 1 || rows.cells.len() > 1 || !rows.cells[0].is_blank();
            if is_row && !(shapes.feature == 0 && is_rule(&rows.cells)) {
                shapes.start_feature(offset(text, rows.at))?;
                columns.read(&mut rows, shapes)?;
            }
        }
        Ok(())
    })();
    all.map_err(|error: Error| error.at(place(text, rows.at)))
}

/// psql ends a table with a line such as `(3 rows)`.
fn without_row_count(text: &str) -> &str {
    let (rows, last) =
        (text.trim_end_matches(is_blank).rsplit_once(['\n', '\r'])).unwrap_or_default();
    let count = last.strip_suffix(" rows)").or(last.strip_suffix(" row)"));
    match count.and_then(|count| count.strip_prefix('(')?.parse::<u64>().ok()) {
        Some(_) => &text[..rows.len() + 1],
        None => text,
    }
}

/// psql draws a line such as `----+----` under the header.
fn is_rule(cells: &[Cell]) -> bool {
    matches!(cells, [only] if only.text.starts_with("--") && only.text.trim_matches(['-', '+']).is_empty())
}

struct Columns {
    names: Vec<String>,
    geometry: usize,
    label: Option<usize>,
}

impl Columns {
    /// Leaves `rows` before the first row of data.
    fn new(rows: &mut Rows, layout: Layout, shapes: &Collector) -> Result<Self> {
        let start = rows.rest;
        rows.advance()?;
        if layout.has_header {
            // GDAL ends the header of a lone column with a comma.
            let last = rows.cells.iter().rposition(|cell| !cell.is_blank());
            rows.cells.truncate(last.map_or(0, |last| last + 1));
        } else {
            rows.cells.fill(Cell::default());
            rows.rest = start;
        }
        let names = distinct_names(&rows.cells)?;
        let find = |name: &str| {
            let in_any_case = || names.iter().position(|it| it.eq_ignore_ascii_case(name));
            names.iter().position(|it| it == name).or_else(in_any_case)
        };
        let geometry = match shapes.options.geometry_column {
            Some(name) => find(name).ok_or_else(|| no_column(name))?,
            None => layout.geometry,
        };
        let label = (shapes.options.label_property)
            .map(|name| find(name).ok_or_else(|| label::missing(name, names.iter())));
        Ok(Columns {
            label: label.transpose()?,
            geometry,
            names,
        })
    }

    fn read(&self, rows: &mut Rows, shapes: &mut Collector) -> Result<()> {
        let cell = |column: usize| rows.cells.get(column).copied().unwrap_or_default();
        let geometry = cell(self.geometry).trimmed();
        let has_geometry = !wkt::is_missing(geometry);
        // Some programs leave out the empty cells that end a row. But a short row without a
        // geometry may be a piece of the one above, and to count it would shift those below.
        let (found, expected) = (rows.cells.len(), self.names.len());
        let is_long = rows
            .cells
            .iter()
            .skip(expected)
            .any(|cell| !cell.is_blank());
        if is_long || found < expected && !has_geometry {
            return Err(Error::Syntax(format!(
                "expected {expected} cells in this row, found {found}: a cell that holds the \
                 delimiter or a line break needs quotes"
            )));
        }
        if let Some(column) = self.label {
            let label = label::parse(&self.names[column], cell(column).text, Written::AsText);
            // Only a row with a geometry must have one.
            shapes.label = if has_geometry { Some(label?) } else { None };
        }
        if has_geometry && let Err((error, at)) = wkt::read_cell(geometry, shapes) {
            rows.at = at;
            return Err(error);
        }
        if shapes.options.properties {
            shapes.keep_properties(self.properties(&rows.cells)?.as_str())?;
        }
        Ok(())
    }

    fn properties(&self, cells: &[Cell]) -> Result<Output> {
        let mut object = Output::default();
        object.put("{")?;
        for (column, name) in self
            .names
            .iter()
            .enumerate()
            .filter(|it| it.0 != self.geometry)
        {
            let comma = if object.0.len() > 1 { "," } else { "" };
            write!(object, "{comma}{}:", Escaped(name))?;
            match cells
                .get(column)
                .filter(|it| it.is_quoted || !matches!(it.text, "" | "\\N"))
            {
                Some(cell) => write!(object, "{}", Escaped(&cell.unescaped()?))?,
                None => object.put("null")?,
            }
        }
        object.put("}")?;
        Ok(object)
    }
}

pub(super) fn no_column(name: &str) -> Error {
    Error::InvalidArgument(format!(
        "`geometry_column` is {}, but the input has no such column",
        quoted(name)
    ))
}

/// A column without a name is `field_3` if it is the third, and a name that is taken gets `_3`.
fn distinct_names(header: &[Cell]) -> Result<Vec<String>> {
    let (mut names, mut taken) = (with_capacity(header.len())?, FxHashSet::default());
    taken.try_reserve(header.len())?;
    for (number, cell) in (1..).zip(header) {
        let mut name = match cell.unescaped()?.trim_matches(is_blank) {
            "" => format!("field_{number}"),
            name => name.into(),
        };
        while !taken.insert(name.clone()) {
            name = format!("{name}_{number}");
        }
        names.push(name);
    }
    Ok(names)
}

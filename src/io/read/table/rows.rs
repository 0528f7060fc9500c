//! Cuts text into rows of cells, which stay slices of it.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use crate::error::{Error, Result};
use crate::io::read::decode::is_blank;
use crate::tree::push;

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    pub delimiter: u8,
    /// psql quotes nothing unless it writes CSV, so there a quote is text like any other.
    pub has_quotes: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Cell<'a> {
    /// Without the quotes round it. Those within it are still doubled.
    pub text: &'a str,
    pub is_quoted: bool,
}

impl<'a> Cell<'a> {
    pub(super) fn trimmed(&self) -> &'a str {
        self.text.trim_matches(is_blank)
    }

    pub(super) fn is_blank(&self) -> bool {
        self.trimmed().is_empty()
    }

    pub(super) fn unescaped(&self) -> Result<Cow<'a, str>> {
        if !self.is_quoted || !self.text.contains('"') {
            return Ok(self.text.into());
        }
        let mut text = String::new();
        text.try_reserve_exact(self.text.len())?;
        text.extend(
            self.text
                .split_inclusive("\"\"")
                .map(|it| it.strip_suffix('"').unwrap_or(it)),
        );
        Ok(text.into())
    }
}

pub(super) struct Rows<'a> {
    dialect: Dialect,
    parser: Reader,
    pub rest: &'a str,
    /// Starts at the last row, or at the cell that was refused.
    pub at: &'a str,
    pub cells: Vec<Cell<'a>>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, dialect: Dialect) -> Self {
        let mut parser = ReaderBuilder::new();
        parser
            .delimiter(dialect.delimiter)
            .quoting(dialect.has_quotes);
        Rows {
            dialect,
            parser: parser.build(),
            rest: text,
            at: text,
            cells: Vec::new(),
        }
    }

    /// Reads the next row into `cells`, if there is one. A blank line has one empty cell.
    pub(super) fn advance(&mut self) -> Result<bool> {
        self.cells.clear();
        self.rest = self.rest.trim_start_matches('\u{feff}');
        self.at = self.rest;
        if self.rest.is_empty() {
            return Ok(false);
        }
        // Lines are ended here, since the parser would pass over a blank one without a word.
        loop {
            let cell = self.cell()?;
            crate::work::checkpoint_after(1 + cell.text.len() / 16)?;
            push(&mut self.cells, cell)?;
            match self.rest.strip_prefix(char::from(self.dialect.delimiter)) {
                Some(rest) => self.rest = rest,
                None => break,
            }
        }
        // Python on Windows ends rows with the first of these, if the file was opened as text.
        let mut ends = ["\r\r\n", "\r\n", "\r", "\n"].iter();
        self.rest = (ends.find_map(|end| self.rest.strip_prefix(end))).unwrap_or(self.rest);
        Ok(true)
    }

    /// Stops before the delimiter or the line end.
    fn cell(&mut self) -> Result<Cell<'a>> {
        let unpadded = self.rest.trim_start_matches(' ');
        let is_quoted = self.dialect.has_quotes && unpadded.starts_with('"');
        if is_quoted {
            self.rest = unpadded;
        }
        let raw;
        (raw, self.rest) = self.rest.split_at(self.cell_len());
        if !is_quoted {
            // psql pads its columns.
            let is_padded = self.dialect.delimiter == b'|';
            let text = if is_padded {
                raw.trim_matches(' ')
            } else {
                raw
            };
            return Ok(Cell { text, is_quoted });
        }
        // The parser takes any quoting, but a stray quote would swallow the rows after it.
        let text = raw[1..].trim_end_matches(is_blank).strip_suffix('"');
        match text
            .filter(|text| !text.contains('"') || !text.split("\"\"").any(|it| it.contains('"')))
        {
            Some(text) => Ok(Cell { text, is_quoted }),
            None => {
                self.at = raw;
                Err(Error::Syntax(
                    "this quote is not closed at the end of its cell; a quote within a cell is doubled".into(),
                ))
            }
        }
    }

    fn cell_len(&mut self) -> usize {
        if self.rest.starts_with(['\r', '\n']) {
            return 0;
        }
        self.parser.reset();
        let (mut len, mut unused) = (0, [0; 256]);
        while len < self.rest.len() {
            let (outcome, read, _) = self
                .parser
                .read_field(&self.rest.as_bytes()[len..], &mut unused);
            len += read;
            if let ReadFieldResult::Field { .. } = outcome {
                return len - 1;
            }
        }
        len
    }
}

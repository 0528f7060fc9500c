//! The properties of features, and the CRS of their layer.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::json::{self, Object};
use super::output::Output;
use super::{crs, quoted};
pub(super) use crate::api::features::{Features, PropertyTable, Row};
use crate::error::{Error, Result};
use crate::tree::{collected, push};
use crate::{Map, ShapeId};

impl PropertyTable {
    /// Adds an object that is JSON but for `NaN` and its like, which become null.
    pub(super) fn push(&mut self, label: u64, shapes: Range<u64>, object: &str) -> Result<()> {
        let start = self.text.len();
        for token in json::tokens(object).filter(|token| !token.trim_ascii().is_empty()) {
            let is_null = json::is_non_finite(token);
            let token = if is_null { "null" } else { token };
            self.text.try_reserve(token.len())?;
            self.text.push_str(token);
        }
        let text = start..self.text.len();
        let row = Row {
            label,
            shapes,
            text,
        };
        push(&mut self.rows, row)
    }

    /// Turns the numbers of the shapes in a bulk load into their ids, which are consecutive.
    #[cfg(feature = "readers")]
    pub(super) fn number_shapes_from(&mut self, first: ShapeId) {
        for Row { shapes, .. } in &mut self.rows {
            *shapes = shapes.start + first.0..shapes.end + first.0;
        }
    }

    fn sort(&mut self) {
        (self.rows).sort_unstable_by_key(|row| (row.label, row.shapes.start, row.shapes.end));
        let text = |row: &Row| &self.text[row.text.clone()];
        // Rows that share a label are one row if they all say the same. The others are emptied.
        for rows in self.rows.chunk_by_mut(|a, b| a.label == b.label) {
            if rows[1..].iter().all(|row| text(row) == text(&rows[0])) {
                rows[1..].iter_mut().for_each(|row| row.text = 0..0);
            }
        }
        self.rows.retain(|row| !row.text.is_empty());
    }

    fn with_label(&self, label: u64) -> &[Row] {
        let from = &self.rows[self.rows.partition_point(|row| row.label < label)..];
        match from {
            [row, next, ..] if row.label == label && next.label != label => &from[..1],
            _ => &from[..from.partition_point(|row| row.label == label)],
        }
    }

    fn object(&self, row: &Row) -> &str {
        &self.text[row.text.clone()]
    }
}

impl Features {
    pub(super) fn rows(&self) -> impl Iterator<Item = (&Row, &str)> {
        let table = self.table.iter();
        table.flat_map(|table| table.rows.iter().map(|row| (row, table.object(row))))
    }

    pub(super) fn has_properties(&self) -> bool {
        self.table.is_some()
    }

    pub(super) fn set_table(&mut self, mut table: PropertyTable) {
        table.sort();
        self.table = (!table.rows.is_empty()).then(|| Arc::new(table));
    }

    fn of(&self, label: u64, shape: Option<ShapeId>) -> Result<Option<&str>> {
        let Some(table) = &self.table else {
            return Ok(None);
        };
        let rows = match table.with_label(label) {
            rows @ ([] | [_]) => return Ok(rows.first().map(|row| table.object(row))),
            rows => rows,
        };
        let Some(ShapeId(shape)) = shape else {
            return Err(Error::BadLabel(format!(
                "{} features with different properties have the label {label}: ask by shape, or \
                 read without `label_property`",
                rows.len()
            )));
        };
        let row = rows.get(rows.partition_point(|row| row.shapes.end <= shape));
        let own = row.filter(|row| row.shapes.contains(&shape));
        Ok(own.map(|row| table.object(row)))
    }
}

impl Map {
    /// The coordinate reference system that was read or set, such as `EPSG:27700`.
    pub fn crs(&self) -> Option<&str> {
        self.features.crs.as_deref().map(String::as_str)
    }

    /// Names the coordinate reference system, by an authority and a code or by any other text that
    /// GDAL takes, such as WKT. No coordinate changes. `None` or a blank name removes it.
    pub fn set_crs(&mut self, name: Option<&str>) -> Result<()> {
        let name = crs::short(name.unwrap_or_default().trim());
        let mut kept = String::new();
        kept.try_reserve_exact(name.len())?;
        kept.push_str(&name);
        self.edit(|map| {
            map.features.crs = (!kept.is_empty()).then(|| Arc::new(kept));
            Ok(())
        })
    }

    /// The properties of a label as a JSON object, in O(log n). It is [`Error::BadLabel`] if a
    /// file gave the label to several features with different properties.
    pub fn properties(&self, label: u64) -> Result<Option<&str>> {
        self.features.of(label, None)
    }

    /// The properties of a shape's label, or those of its own feature if several share the label.
    pub fn shape_properties(&self, shape: ShapeId) -> Result<Option<&str>> {
        self.features.of(self.shape(shape)?.label(), Some(shape))
    }

    /// One property of a label, unless it is missing or null: a string without its quotes and
    /// escapes, and any other value as JSON.
    pub fn property(&self, label: u64, name: &str) -> Result<Option<Cow<'_, str>>> {
        let object = Object::parse(self.properties(label)?.unwrap_or("{}"), "an object")?;
        let value = object.exactly(name).filter(|&value| value != "null");
        Ok(value.map(json::plain))
    }

    /// The properties of many labels as a JSON array, with null for each that has none.
    pub fn properties_batch(&self, labels: &[u64]) -> Result<Vec<u8>> {
        let mut out = Output::default();
        out.put("[")?;
        for (index, &label) in labels.iter().enumerate() {
            out.put(if index > 0 { "," } else { "" })?;
            out.put(self.properties(label)?.unwrap_or("null"))?;
        }
        out.put("]")?;
        Ok(out.0)
    }

    /// The labels that have properties, rising.
    pub fn property_labels(&self) -> impl Iterator<Item = u64> {
        let mut last = None;
        let labels = self.features.rows().map(|(row, _)| row.label);
        labels.filter(move |&label| last.replace(label) != Some(label))
    }

    /// Gives each label the properties at its place in a JSON array of objects. Null removes them,
    /// and other labels keep theirs. It copies all the properties of the map, so set many at once.
    pub fn set_properties(&mut self, labels: &[u64], objects: &str) -> Result<()> {
        let mut sorted = collected(labels.iter().copied())?;
        sorted.sort_unstable();
        if let Some([label, _]) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Error::InvalidArgument(format!(
                "the label {label} is given properties twice"
            )));
        }
        let (mut table, mut count) = (PropertyTable::default(), 0);
        json::items(objects, |object| {
            count += 1;
            match labels.get(count - 1) {
                Some(&label) if object.starts_with('{') => table.push(label, 0..0, object),
                Some(label) if object != "null" => Err(Error::Syntax(format!(
                    "expected an object or null for the label {label}, found {}",
                    quoted(object)
                ))),
                _ => Ok(()),
            }
        })?;
        if count != labels.len() {
            return Err(Error::InvalidArgument(format!(
                "there are {} labels, but properties for {count}",
                labels.len()
            )));
        }
        for (row, object) in self.features.rows() {
            if sorted.binary_search(&row.label).is_err() {
                table.push(row.label, row.shapes.clone(), object)?;
            }
        }
        self.edit(|map| {
            map.features.set_table(table);
            Ok(())
        })
    }
}

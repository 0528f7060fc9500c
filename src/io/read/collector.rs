//! Turns what the readers find into shapes, properties and a CRS.

use std::cell::Cell;

use super::ReadOptions;
use super::arc::Flattener;
use super::kind::Kind;
use crate::error::{Error, Result};
use crate::io::crs;
use crate::io::features::PropertyTable;
use crate::tree::{collected, push, reserve};
use crate::{Point, Shape, ShapeKind, work};

/// The share of a read's progress that parsing stands for. Building the map is the rest.
pub(super) const PARSING_SHARE: f64 = 0.2;

/// What a file holds.
#[derive(Default)]
pub(super) struct Layer {
    pub shapes: Vec<Shape>,
    pub properties: PropertyTable,
    pub crs: Option<String>,
}

/// What the attempts to read one input share.
pub(super) struct Input<'a> {
    pub options: &'a ReadOptions<'a>,
    /// The bytes of its text, or of itself if it is binary.
    pub size: usize,
    /// False for text in a code page, which nothing names.
    pub is_unicode: bool,
    pub reported: Cell<f64>,
}

/// Gathers the features of one attempt.
pub(super) struct Collector<'a> {
    pub options: &'a ReadOptions<'a>,
    input: &'a Input<'a>,
    layer: Layer,
    /// The number of the feature being read, from 1.
    pub feature: u64,
    /// `None` until `label_property` has been found.
    pub label: Option<u64>,
    /// How many shapes came before this feature.
    earlier_shapes: usize,
    points: Vec<Point>,
    part_ends: Vec<usize>,
    arcs: Flattener,
    srid: i64,
}

impl Input<'_> {
    pub(super) fn collect(&self, read: impl FnOnce(&mut Collector) -> Result<()>) -> Result<Layer> {
        let mut collector = Collector {
            options: self.options,
            input: self,
            layer: Layer::default(),
            feature: 0,
            label: None,
            earlier_shapes: 0,
            points: Vec::new(),
            part_ends: Vec::new(),
            arcs: Flattener::new(self.options.curve_tolerance, self.size),
            srid: 0,
        };
        read(&mut collector)?;
        Ok(collector.layer)
    }
}

impl Collector<'_> {
    /// Starts the next feature, which lies `offset` into the input.
    pub(super) fn start_feature(&mut self, offset: usize) -> Result<()> {
        work::checkpoint()?;
        self.feature += 1;
        self.label = (self.options.label_property.is_none()).then_some(self.feature);
        self.earlier_shapes = self.layer.shapes.len();
        let progress = PARSING_SHARE * offset as f64 / self.input.size as f64;
        if progress >= self.input.reported.get() + 0.01 {
            self.input.reported.set(progress);
            self.options.report(progress)?;
        }
        Ok(())
    }

    /// Keeps a JSON object for this feature, after its shapes.
    pub(super) fn keep_properties(&mut self, object: &str) -> Result<()> {
        if !self.input.is_unicode && !object.is_ascii() {
            return Err(Error::Unsupported(
                "the properties are in a code page, and the file does not say which: convert it \
                 to UTF-8, or in Python give its `encoding`"
                    .into(),
            ));
        }
        let shapes = self.earlier_shapes as u64..self.layer.shapes.len() as u64;
        match self.label {
            Some(label) => self.layer.properties.push(label, shapes, object),
            None => Ok(()),
        }
    }

    /// Nothing is projected, so coordinates of two reference systems cannot share a map.
    pub(super) fn note_crs(&mut self, name: &str) -> Result<()> {
        let name = crs::short(name.trim());
        match &self.layer.crs {
            _ if name.is_empty() => {}
            Some(first) => crs::check_same(first, &name)?,
            None => self.layer.crs = Some(name.into_owned()),
        }
        Ok(())
    }

    pub(super) fn note_srid(&mut self, srid: i64) -> Result<()> {
        // PostGIS writes 0 or -1 for "unknown".
        if srid > 0 && std::mem::replace(&mut self.srid, srid) != srid {
            self.note_crs(&format!("EPSG:{srid}"))?;
        }
        Ok(())
    }

    /// Refuses a type that may have arcs, unless there is a tolerance for them.
    pub(super) fn admit(&self, kind: Kind) -> Result<Kind> {
        if kind.is_curved() && self.options.curve_tolerance == 0.0 {
            return Err(Error::Unsupported(format!(
                "{} is a type with arcs: set `curve_tolerance` to how far their chords may lie from them",
                kind.name()
            )));
        }
        Ok(kind)
    }

    pub(super) fn add_point(&mut self, point: Point) -> Result<()> {
        work::checkpoint()?;
        reserve(&mut self.points, 1)?;
        self.points.push(point.validated("the point")?);
        Ok(())
    }

    /// `read` adds the points of a line string or a circular string, whose arcs are then flattened.
    pub(super) fn add_curve(
        &mut self,
        kind: Kind,
        read: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let start = self.points.len();
        read(self)?;
        let count = self.points.len() - start;
        if kind != Kind::CircularString || count == 0 {
            return Ok(());
        }
        if count == 1 || count.is_multiple_of(2) {
            return Err(Error::Syntax(format!(
                "a CircularString has 3, 5, 7... points, but this one has {count}"
            )));
        }
        let given = collected(self.points[start..].iter().copied())?;
        self.points.truncate(start + 1);
        let mut arcs = given.windows(3).step_by(2);
        arcs.try_for_each(|arc| {
            self.arcs
                .flatten([arc[0], arc[1], arc[2]], &mut self.points)
        })
    }

    /// Follows each member of a geometry of the type `whole`.
    pub(super) fn end_member(&mut self, whole: Kind) -> Result<()> {
        match whole {
            Kind::MultiPoint | Kind::CompoundCurve => Ok(()),
            Kind::MultiPolygon | Kind::MultiSurface if self.options.union => self.finish(whole),
            _ => self.end_part(),
        }
    }

    /// Makes a part of the points added since the last, unless there are none.
    fn end_part(&mut self) -> Result<()> {
        if self.points.len() > self.part_ends.last().copied().unwrap_or(0) {
            push(&mut self.part_ends, self.points.len())?;
        }
        Ok(())
    }

    /// Makes one shape of the points added since the last, unless there are none.
    pub(super) fn finish(&mut self, kind: Kind) -> Result<()> {
        self.end_part()?;
        let kind = match kind {
            _ if self.points.is_empty() => return Ok(()),
            Kind::Point | Kind::MultiPoint => ShapeKind::Points,
            Kind::Polygon | Kind::MultiPolygon | Kind::CurvePolygon | Kind::MultiSurface => {
                ShapeKind::Polygon
            }
            _ => ShapeKind::Polyline,
        };
        let mut start = 0;
        let parts = (self.part_ends.drain(..))
            .map(|end| &self.points[std::mem::replace(&mut start, end)..end]);
        let shape = Shape::new(kind, parts, self.label.unwrap_or_default())?;
        reserve(&mut self.layer.shapes, 1)?;
        self.layer.shapes.push(shape);
        self.points.clear();
        Ok(())
    }
}

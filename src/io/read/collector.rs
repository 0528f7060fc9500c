//! What the three readers share: the geometry types, and turning their parts into shapes.

use geo_traits::{
    CoordTrait, GeometryTrait, GeometryType, LineStringTrait, MultiLineStringTrait,
    MultiPointTrait, MultiPolygonTrait, PointTrait, PolygonTrait,
};

use super::ReadOptions;
use super::decode::quoted;
use crate::error::{Error, Result};
use crate::tree::push;
use crate::{Point, Shape, ShapeKind};

/// How deep geometry collections may nest.
const MAX_NESTING: usize = 32;
/// The share of a read's progress that parsing stands for. Building the map is the rest.
pub(super) const PARSING_SHARE: f64 = 0.2;

/// The geometry types of Simple Features that have only straight edges.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Point,
    LineString,
    Polygon,
    MultiPoint,
    MultiLineString,
    MultiPolygon,
    GeometryCollection,
}

/// Every type name, in the order of the WKB codes from 1.
pub(super) const TYPES: [(&str, Option<Kind>); 17] = [
    ("Point", Some(Kind::Point)),
    ("LineString", Some(Kind::LineString)),
    ("Polygon", Some(Kind::Polygon)),
    ("MultiPoint", Some(Kind::MultiPoint)),
    ("MultiLineString", Some(Kind::MultiLineString)),
    ("MultiPolygon", Some(Kind::MultiPolygon)),
    ("GeometryCollection", Some(Kind::GeometryCollection)),
    ("CircularString", None),
    ("CompoundCurve", None),
    ("CurvePolygon", None),
    ("MultiCurve", None),
    ("MultiSurface", None),
    ("Curve", None),
    ("Surface", None),
    ("PolyhedralSurface", None),
    ("TIN", None),
    ("Triangle", None),
];

impl Kind {
    /// The type with this name, in any letter case.
    pub(super) fn named(name: &str) -> Result<Kind> {
        match TYPES
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
        {
            Some(&(_, Some(kind))) => Ok(kind),
            Some((known, None)) => Err(Error::Unsupported(format!(
                "{known} is not supported: convert curves and surfaces to lines and polygons"
            ))),
            None if name.eq_ignore_ascii_case("LinearRing") => Ok(Kind::LineString),
            None => Err(Error::Syntax(format!(
                "expected a geometry type, found {}",
                quoted(name)
            ))),
        }
    }

    pub(super) fn name(self) -> &'static str {
        TYPES[self as usize].0
    }
}

/// The depth of the members of a collection at `depth`.
pub(super) fn deeper(depth: usize) -> Result<usize> {
    if depth == MAX_NESTING {
        return Err(Error::BeyondLimit(format!(
            "collections are nested more than {MAX_NESTING} deep"
        )));
    }
    Ok(depth + 1)
}

/// Gathers the shapes of a file.
pub(super) struct Collector<'a> {
    pub options: &'a ReadOptions<'a>,
    done: Vec<Shape>,
    /// The number of the feature being read, from 1.
    pub feature: u64,
    pub label: u64,
    points: Vec<Point>,
    part_sizes: Vec<usize>,
    srid: Option<i64>,
    reported: f64,
}

impl<'a> Collector<'a> {
    pub(super) fn run(
        options: &'a ReadOptions<'a>,
        read: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Vec<Shape>> {
        let mut collector = Collector {
            options,
            done: Vec::new(),
            feature: 0,
            label: 0,
            points: Vec::new(),
            part_sizes: Vec::new(),
            srid: None,
            reported: 0.0,
        };
        read(&mut collector)?;
        Ok(collector.done)
    }

    /// Starts the next feature, which lies `offset` into an input of `size`.
    pub(super) fn start_feature(&mut self, offset: usize, size: usize) -> Result<()> {
        self.feature += 1;
        self.label = self.feature;
        let progress = PARSING_SHARE * offset as f64 / size as f64;
        if progress >= self.reported + 0.01 {
            self.reported = progress;
            self.options.report(progress)?;
        }
        Ok(())
    }

    /// Nothing is projected, so coordinates of two reference systems cannot share a map.
    pub(super) fn note_srid(&mut self, srid: i64) -> Result<()> {
        // PostGIS writes 0 or -1 for "unknown".
        if srid > 0 && *self.srid.get_or_insert(srid) != srid {
            return Err(Error::Unsupported(format!(
                "SRID {srid} follows SRID {}: transform the geometries to one system",
                self.srid.unwrap_or_default()
            )));
        }
        Ok(())
    }

    pub(super) fn add_part(&mut self, points: impl Iterator<Item = Result<Point>>) -> Result<()> {
        let before = self.points.len();
        self.points.try_reserve(points.size_hint().0)?;
        for point in points {
            push(&mut self.points, point?.validated("the point")?)?;
        }
        if self.points.len() > before {
            push(&mut self.part_sizes, self.points.len() - before)?;
        }
        Ok(())
    }

    /// Adds the parts of anything but a collection, as the WKT and WKB crates present it.
    pub(super) fn add_parts(&mut self, geometry: &impl GeometryTrait<T = f64>) -> Result<()> {
        match geometry.as_type() {
            GeometryType::Point(point) => self.add_coords(point.coord().into_iter()),
            GeometryType::LineString(line) => self.add_coords(line.coords()),
            GeometryType::Polygon(polygon) => self.add_rings(polygon),
            GeometryType::MultiPoint(all) => {
                (all.points()).try_for_each(|point| self.add_coords(point.coord().into_iter()))
            }
            GeometryType::MultiLineString(all) => {
                (all.line_strings()).try_for_each(|line| self.add_coords(line.coords()))
            }
            GeometryType::MultiPolygon(all) => {
                all.polygons().try_for_each(|one| self.add_rings(&one))
            }
            _ => unreachable!("the readers take collections apart themselves"),
        }
    }

    fn add_rings(&mut self, polygon: &impl PolygonTrait<T = f64>) -> Result<()> {
        let mut rings = polygon.exterior().into_iter().chain(polygon.interiors());
        rings.try_for_each(|ring| self.add_coords(ring.coords()))
    }

    fn add_coords(&mut self, coords: impl Iterator<Item = impl CoordTrait<T = f64>>) -> Result<()> {
        self.add_part(coords.map(|coord| Ok(Point::new(coord.x(), coord.y()))))
    }

    /// Makes one shape of the parts added since the last, unless there are none.
    pub(super) fn finish(&mut self, kind: Kind) -> Result<()> {
        let kind = match kind {
            _ if self.points.is_empty() => return Ok(()),
            Kind::Point | Kind::MultiPoint => ShapeKind::Points,
            Kind::LineString | Kind::MultiLineString => ShapeKind::Polyline,
            _ => ShapeKind::Polygon,
        };
        let mut rest = &self.points[..];
        let parts = (self.part_sizes.drain(..)).filter_map(|size| rest.split_off(..size));
        push(&mut self.done, Shape::new(kind, parts, self.label)?)?;
        self.points.clear();
        Ok(())
    }
}

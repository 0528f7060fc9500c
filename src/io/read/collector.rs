//! What the three readers share: the geometry types, and turning their parts into shapes.

use geo_traits::{
    CoordTrait, GeometryTrait, GeometryType, LineStringTrait, MultiLineStringTrait,
    MultiPointTrait, MultiPolygonTrait, PointTrait, PolygonTrait,
};

use super::ReadOptions;
use crate::error::{Error, Result};
use crate::io::features::PropertyTable;
use crate::io::{crs, quoted};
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

/// What a file holds.
#[derive(Default)]
pub(super) struct Layer {
    pub shapes: Vec<Shape>,
    pub properties: PropertyTable,
    pub crs: Option<String>,
}

/// Gathers the features of a file.
pub(super) struct Collector<'a> {
    pub options: &'a ReadOptions<'a>,
    layer: Layer,
    /// The number of the feature being read, from 1.
    pub feature: u64,
    /// `None` until `label_property` has been found.
    pub label: Option<u64>,
    /// How many shapes came before this feature.
    earlier_shapes: usize,
    points: Vec<Point>,
    part_ends: Vec<usize>,
    srid: i64,
    reported: f64,
}

impl<'a> Collector<'a> {
    pub(super) fn run(
        options: &'a ReadOptions<'a>,
        read: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Layer> {
        let mut collector = Collector {
            options,
            layer: Layer::default(),
            feature: 0,
            label: None,
            earlier_shapes: 0,
            points: Vec::new(),
            part_ends: Vec::new(),
            srid: 0,
            reported: 0.0,
        };
        read(&mut collector)?;
        Ok(collector.layer)
    }

    /// Starts the next feature, which lies `offset` into an input of `size`.
    pub(super) fn start_feature(&mut self, offset: usize, size: usize) -> Result<()> {
        self.feature += 1;
        self.label = self
            .options
            .label_property
            .is_none()
            .then_some(self.feature);
        self.earlier_shapes = self.layer.shapes.len();
        let progress = PARSING_SHARE * offset as f64 / size as f64;
        if progress >= self.reported + 0.01 {
            self.reported = progress;
            self.options.report(progress)?;
        }
        Ok(())
    }

    /// Keeps a JSON object for this feature, after its shapes.
    pub(super) fn keep_properties(&mut self, object: &str) -> Result<()> {
        let shapes = self.earlier_shapes as u64..self.layer.shapes.len() as u64;
        (self.label).map_or(Ok(()), |label| {
            self.layer.properties.push(label, shapes, object)
        })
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

    pub(super) fn add_point(&mut self, point: Point) -> Result<()> {
        push(&mut self.points, point.validated("the point")?)
    }

    /// Makes a part of the points added since the last, unless there are none.
    pub(super) fn end_part(&mut self) -> Result<()> {
        if self.points.len() > self.part_ends.last().copied().unwrap_or(0) {
            push(&mut self.part_ends, self.points.len())?;
        }
        Ok(())
    }

    /// Follows the last ring of a polygon, which may be a member of a larger geometry.
    pub(super) fn end_polygon(&mut self) -> Result<()> {
        match self.options.union {
            true => self.finish(Kind::Polygon),
            false => Ok(()),
        }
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
        rings.try_for_each(|ring| self.add_coords(ring.coords()))?;
        self.end_polygon()
    }

    fn add_coords(
        &mut self,
        mut coords: impl Iterator<Item = impl CoordTrait<T = f64>>,
    ) -> Result<()> {
        coords.try_for_each(|coord| self.add_point(Point::new(coord.x(), coord.y())))?;
        self.end_part()
    }

    /// Makes one shape of the parts added since the last, unless there are none.
    pub(super) fn finish(&mut self, kind: Kind) -> Result<()> {
        let kind = match kind {
            _ if self.points.is_empty() => return Ok(()),
            Kind::Point | Kind::MultiPoint => ShapeKind::Points,
            Kind::LineString | Kind::MultiLineString => ShapeKind::Polyline,
            _ => ShapeKind::Polygon,
        };
        let mut start = 0;
        let parts = (self.part_ends.drain(..))
            .map(|end| &self.points[std::mem::replace(&mut start, end)..end]);
        let shape = Shape::new(kind, parts, self.label.unwrap_or_default())?;
        push(&mut self.layer.shapes, shape)?;
        self.points.clear();
        Ok(())
    }
}

//! The geometry types, and which may hold which.

use crate::error::{Error, Result};
use crate::io::quoted;
use Kind::*;

/// How deep geometry collections may nest.
const MAX_NESTING: usize = 32;

/// The planar geometry types of Simple Features and SQL/MM.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Point,
    LineString,
    Polygon,
    MultiPoint,
    MultiLineString,
    MultiPolygon,
    GeometryCollection,
    CircularString,
    CompoundCurve,
    CurvePolygon,
    MultiCurve,
    MultiSurface,
}

/// Every type name, in the order of the WKB codes from 1.
pub(super) const TYPES: [(&str, Option<Kind>); 17] = [
    ("Point", Some(Point)),
    ("LineString", Some(LineString)),
    ("Polygon", Some(Polygon)),
    ("MultiPoint", Some(MultiPoint)),
    ("MultiLineString", Some(MultiLineString)),
    ("MultiPolygon", Some(MultiPolygon)),
    ("GeometryCollection", Some(GeometryCollection)),
    ("CircularString", Some(CircularString)),
    ("CompoundCurve", Some(CompoundCurve)),
    ("CurvePolygon", Some(CurvePolygon)),
    ("MultiCurve", Some(MultiCurve)),
    ("MultiSurface", Some(MultiSurface)),
    ("Curve", None),
    ("Surface", None),
    ("PolyhedralSurface", None),
    ("TIN", None),
    ("Triangle", None),
];

impl Kind {
    /// The type with this name, in any letter case.
    pub(super) fn named(name: &str) -> Result<Kind> {
        match TYPES.iter().find(|it| it.0.eq_ignore_ascii_case(name)) {
            Some(&(_, Some(kind))) => Ok(kind),
            Some((known, None)) => Err(Error::Unsupported(format!(
                "{known} is not supported: convert it to lines or polygons"
            ))),
            None if name.eq_ignore_ascii_case("LinearRing") => Ok(LineString),
            None => Err(Error::Syntax(format!(
                "expected a geometry type, found {}",
                quoted(name)
            ))),
        }
    }

    pub(super) fn name(self) -> &'static str {
        TYPES[self as usize].0
    }

    /// Whether it may have arcs.
    pub(super) fn is_curved(self) -> bool {
        self as usize >= CircularString as usize
    }

    /// The types of its members, but for a collection, which may hold any. WKT leaves out the name
    /// of the first.
    pub(super) fn members(self) -> &'static [Kind] {
        match self {
            Point | LineString | CircularString | GeometryCollection => &[],
            MultiPoint => &[Point],
            Polygon | MultiLineString => &[LineString],
            MultiPolygon => &[Polygon],
            CompoundCurve => &[LineString, CircularString],
            CurvePolygon | MultiCurve => &[LineString, CircularString, CompoundCurve],
            MultiSurface => &[Polygon, CurvePolygon],
        }
    }

    pub(super) fn check_member(self, member: Kind) -> Result<()> {
        if self.members().contains(&member) {
            return Ok(());
        }
        let (whole, member) = (self.name(), member.name());
        Err(Error::Syntax(format!("a {whole} cannot hold a {member}")))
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

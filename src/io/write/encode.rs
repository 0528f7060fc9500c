//! One geometry, or a collection of them, in each format. `{:?}` prints the shortest decimal that
//! reads back as the same double.

use super::Format;
use super::properties::{Properties, write_crs};
use crate::error::Result;
use crate::geom::Point;
use crate::io::output::Output;

pub(super) enum Geometry<'a> {
    Point(Point),
    /// No points, or at least two.
    Line(&'a [Point]),
    /// The outer ring and then the holes, each closed. No rings make an empty polygon.
    Polygon(&'a [Vec<Point>]),
}

impl Geometry<'_> {
    /// The type's name in GeoJSON and WKT, and its code in WKB.
    fn kind(&self) -> (&'static str, &'static str, u32) {
        match self {
            Geometry::Point(_) => ("Point", "POINT", 1),
            Geometry::Line(_) => ("LineString", "LINESTRING", 2),
            Geometry::Polygon(_) => ("Polygon", "POLYGON", 3),
        }
    }
}

const WKB_COLLECTION: u32 = 7;

pub(super) struct Encoder {
    format: Format,
    out: Output,
}

impl Encoder {
    pub(super) fn single(
        format: Format,
        crs: Option<&str>,
        geometry: &Geometry,
    ) -> Result<Vec<u8>> {
        let out = Output::default();
        let mut encoder = Encoder { format, out };
        encoder.geometry(geometry, crs)?;
        encoder.finish()
    }

    /// `write` calls [`Encoder::member`] once for each item.
    pub(super) fn collection<T>(
        format: Format,
        crs: Option<&str>,
        items: &[T],
        mut write: impl FnMut(&mut Self, &T) -> Result<()>,
    ) -> Result<Vec<u8>> {
        let out = Output::default();
        let mut encoder = Encoder { format, out };
        let (start, end) = match format {
            Format::GeoJson => {
                encoder.out.put(r#"{"type":"FeatureCollection","#)?;
                write_crs(crs, &mut encoder.out)?;
                ("\"features\":[\n", "\n]}")
            }
            Format::Wkt if items.is_empty() => ("GEOMETRYCOLLECTION EMPTY", ""),
            Format::Wkt => ("GEOMETRYCOLLECTION (\n", "\n)"),
            Format::Wkb => {
                encoder.wkb_header(WKB_COLLECTION)?;
                ("", "")
            }
        };
        encoder.list([start, ",\n", end], items, &mut write)?;
        encoder.finish()
    }

    /// Only GeoJSON has room for the properties.
    pub(super) fn member(&mut self, geometry: &Geometry, properties: &Properties) -> Result<()> {
        if self.format != Format::GeoJson {
            return self.geometry(geometry, None);
        }
        self.out.put(r#"{"type":"Feature","#)?;
        properties.write(&mut self.out)?;
        self.out.put(r#","geometry":"#)?;
        self.geometry(geometry, None)?;
        self.out.put("}")
    }

    fn finish(mut self) -> Result<Vec<u8>> {
        if self.format != Format::Wkb {
            self.out.put("\n")?;
        }
        Ok(self.out.0)
    }

    fn geometry(&mut self, geometry: &Geometry, crs: Option<&str>) -> Result<()> {
        let (geojson_name, wkt_name, wkb_code) = geometry.kind();
        match self.format {
            Format::GeoJson => {
                write!(self.out, r#"{{"type":"{geojson_name}","#)?;
                write_crs(crs, &mut self.out)?;
                self.out.put(r#""coordinates":"#)?;
            }
            Format::Wkt => write!(self.out, "{wkt_name} ")?,
            Format::Wkb => self.wkb_header(wkb_code)?,
        }
        match (geometry, self.format) {
            (Geometry::Line([]) | Geometry::Polygon([]), Format::Wkt) => self.out.put("EMPTY")?,
            (Geometry::Point(point), Format::Wkt) => self.points(&[*point])?,
            (Geometry::Point(point), _) => self.point(point)?,
            (Geometry::Line(points), _) => self.points(points)?,
            (Geometry::Polygon(rings), _) => {
                self.list(self.brackets(), rings, |this, ring| this.points(ring))?;
            }
        }
        if self.format == Format::GeoJson {
            self.out.put("}")?;
        }
        Ok(())
    }

    fn wkb_header(&mut self, code: u32) -> Result<()> {
        const LITTLE_ENDIAN: u8 = 1;
        self.out.put([LITTLE_ENDIAN])?;
        self.out.put(code.to_le_bytes())
    }

    fn brackets(&self) -> [&'static str; 3] {
        match self.format {
            Format::GeoJson => ["[", ",", "]"],
            _ => ["(", ", ", ")"],
        }
    }

    fn points(&mut self, points: &[Point]) -> Result<()> {
        self.list(self.brackets(), points, Self::point)
    }

    fn point(&mut self, &Point { x, y }: &Point) -> Result<()> {
        match self.format {
            Format::GeoJson => write!(self.out, "[{x:?},{y:?}]"),
            Format::Wkt => write!(self.out, "{x:?} {y:?}"),
            Format::Wkb => (self.out).put([x.to_le_bytes(), y.to_le_bytes()].as_flattened()),
        }
    }

    /// In text, the items with their punctuation. In WKB, their count and then the items.
    fn list<T>(
        &mut self,
        [start, separator, end]: [&str; 3],
        items: &[T],
        mut write: impl FnMut(&mut Self, &T) -> Result<()>,
    ) -> Result<()> {
        if self.format == Format::Wkb {
            self.out.put(super::wkb_count(items.len())?.to_le_bytes())?;
            return items.iter().try_for_each(|item| write(self, item));
        }
        self.out.put(start)?;
        for (index, item) in items.iter().enumerate() {
            self.out.put(if index > 0 { separator } else { "" })?;
            write(self, item)?;
        }
        self.out.put(end)
    }
}

//! The `coordinates` of a GeoJSON geometry, streamed into the collector.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, SeqAccess, Visitor};

use super::collector::{Collector, Kind};
use super::geojson::cause;
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::io::json::Refusal;

pub(super) fn read(text: &str, kind: Kind, shapes: &mut Collector) -> Result<()> {
    let level = match kind {
        Kind::Point => Level::Position,
        Kind::MultiPoint | Kind::LineString => Level::Part,
        Kind::MultiLineString => Level::Lines,
        Kind::Polygon => Level::Polygon,
        _ => Level::Polygons,
    };
    let mut refusal = Refusal::default();
    let array = Array {
        level,
        shapes,
        refusal: &mut refusal,
    };
    let outcome = array.deserialize(&mut serde_json::Deserializer::from_str(text));
    refusal.or(outcome, |error| {
        format!("invalid {}: {}", kind.name(), cause(&error))
    })?;
    shapes.end_part()
}

/// What an array stands for.
#[derive(Clone, Copy)]
enum Level {
    Position,
    Part,
    Lines,
    Polygon,
    Polygons,
}

struct Array<'r, 'a> {
    level: Level,
    shapes: &'r mut Collector<'a>,
    refusal: &'r mut Refusal,
}

impl<'de> DeserializeSeed<'de> for Array<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> std::result::Result<(), D::Error> {
        source.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for Array<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<(), A::Error> {
        let (shapes, refusal) = (self.shapes, self.refusal);
        let level = match self.level {
            Level::Position => {
                let point = position(items)?;
                return refusal.carry(point.and_then(|point| shapes.add_point(point)));
            }
            Level::Part => Level::Position,
            Level::Lines | Level::Polygon => Level::Part,
            Level::Polygons => Level::Polygon,
        };
        while let Some(()) = items.next_element_seed(Array {
            level,
            shapes,
            refusal,
        })? {}
        refusal.carry(match self.level {
            Level::Polygon => shapes.end_polygon(),
            _ => shapes.end_part(),
        })
    }
}

/// Z and M are dropped, so they may be anything, such as null.
fn position<'de, A: SeqAccess<'de>>(mut items: A) -> std::result::Result<Result<Point>, A::Error> {
    let (mut xy, mut count) = ([0.0; 2], 0);
    while count < 2
        && let Some(number) = items.next_element()?
    {
        xy[count] = number;
        count += 1;
    }
    while count >= 2 && items.next_element::<IgnoredAny>()?.is_some() {
        count += 1;
    }
    Ok(match count {
        2..=4 => Ok(Point::new(xy[0], xy[1])),
        _ => Err(Error::Syntax(format!(
            "a position has 2 to 4 numbers, but one here has {count}"
        ))),
    })
}

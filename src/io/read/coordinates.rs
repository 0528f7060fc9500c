//! The `coordinates` of a GeoJSON geometry, streamed into the collector.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, SeqAccess, Visitor};

use super::collector::Collector;
use super::geojson::cause;
use super::kind::Kind;
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::io::json::Refusal;

pub(super) fn read(text: &str, kind: Kind, shapes: &mut Collector) -> Result<()> {
    let mut refusal = Refusal::default();
    let array = Array {
        kind,
        shapes,
        refusal: &mut refusal,
    };
    let outcome = array.deserialize(&mut serde_json::Deserializer::from_str(text));
    refusal.or(outcome, |error| {
        format!("invalid {}: {}", kind.name(), cause(&error))
    })
}

/// The array of a geometry of this kind. A position is that of a point.
struct Array<'r, 'a> {
    kind: Kind,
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
        let kind = match self.kind {
            Kind::Point => {
                let point = position(items)?;
                return refusal.carry(point.and_then(|point| shapes.add_point(point)));
            }
            Kind::LineString => Kind::Point,
            whole => whole.members()[0],
        };
        while let Some(()) = items.next_element_seed(Array {
            kind,
            shapes,
            refusal,
        })? {
            if self.kind != Kind::LineString {
                refusal.carry(shapes.end_member(self.kind))?;
            }
        }
        Ok(())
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

//! Loading and inserting with a tolerance.

use std::sync::Arc;

use crate::error::Result;
use crate::geom::Point;
use crate::heal::{Healed, Repair, validated_tolerance};
use crate::tree::{collected, with_capacity};
use crate::{Crossings, Map, Shape};

impl Map {
    /// Loads segments and closes their gaps. Points within `tolerance` of each other merge, a point
    /// that near a segment joins it, and an overshoot that short goes. Nothing moves by more than the
    /// tolerance, and the order and directions of the segments do not matter. With 0, nothing is healed.
    /// `crossings` applies to what still crosses afterwards. [`Map::repairs`] lists the changes.
    ///
    /// O(log n) for each segment, each crossing, and each vertex of the map within twice the tolerance
    /// of a segment.
    pub fn from_segments_healed(
        segments: &[[Point; 2]],
        crossings: Crossings,
        tolerance: f64,
    ) -> Result<Map> {
        let tolerance = validated_tolerance(tolerance)?;
        if tolerance == 0.0 {
            return Map::of_segments(segments, crossings);
        }
        let mut valid = with_capacity(segments.len())?;
        for ends in segments {
            let [from, to] = ends.map(|end| end.validated("a segment's end"));
            valid.push([from?, to?]);
        }
        let healed = Healed::new(&valid, tolerance, crossings == Crossings::Split)?;
        drop(valid);
        let (segments, repairs) = (healed.segments()?, healed.repairs()?);
        drop(healed);
        Ok(Map::of_segments(&segments, crossings)?.with_repairs(repairs))
    }

    /// [`Map::from_shapes`] with the healing of [`Map::from_segments_healed`], which also closes slivers
    /// between neighbours. The map keeps the healed shapes. One that collapses stays, as a line or a point.
    pub fn from_shapes_healed(
        shapes: impl IntoIterator<Item = Shape>,
        crossings: Crossings,
        tolerance: f64,
    ) -> Result<Map> {
        let tolerance = validated_tolerance(tolerance)?;
        if tolerance == 0.0 {
            return Map::from_shapes(shapes, crossings);
        }
        let mut shapes = collected(shapes.into_iter())?;
        let segments = collected(shapes.iter().flat_map(Shape::lines))?;
        let healed = Healed::new(&segments, tolerance, crossings == Crossings::Split)?;
        drop(segments);
        let mut done = 0;
        for shape in &mut shapes {
            *shape = shape.rerouted(|chain| {
                done += 1;
                healed.extend(chain, done - 1)
            })?;
        }
        let repairs = healed.repairs()?;
        drop(healed);
        Ok(Map::from_shapes(shapes, crossings)?.with_repairs(repairs))
    }

    /// What the last load or insertion with a tolerance above 0 changed, ordered by x and then y.
    /// Snapshots do not keep it.
    pub fn repairs(&self) -> &[Repair] {
        self.shapes
            .repairs
            .as_deref()
            .map_or(&[], |repairs| repairs)
    }

    fn with_repairs(mut self, repairs: Vec<Repair>) -> Map {
        self.shapes.repairs = Some(Arc::new(repairs));
        self
    }
}

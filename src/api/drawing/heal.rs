//! Loading and inserting with a tolerance.

use crate::error::Result;
use crate::geom::Point;
use crate::heal::{Healed, Repair, validated_tolerance};
use crate::tree::{collected, shared, with_capacity};
use crate::{Crossings, Map, Shape, ShapeId};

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
        Map::of_segments(&segments, crossings)?.with_repairs(repairs)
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
            *shape = shape.healed(&healed, &mut done)?;
        }
        let repairs = healed.repairs()?;
        drop(healed);
        Map::from_shapes(shapes, crossings)?.with_repairs(repairs)
    }

    /// Adds a shape as the newest, and closes the gaps within it and between it and the map. The map
    /// stays where it is: a point of the shape moves to the nearest vertex within `tolerance`, or else
    /// onto the nearest wall, and a segment passes through the vertices that near it.
    ///
    /// A point on a slanted wall must be rounded, so that wall is bent through it by as much. A plain
    /// edge is split there, and a shape gains the point, which costs as much as replacing it.
    /// Otherwise it adds O(log² n) to [`Map::insert_shape`] for each edge within a few tolerances of
    /// a segment, and a [`Map::nearest_wall`] for each point.
    pub fn insert_shape_healed(&mut self, shape: Shape, tolerance: f64) -> Result<ShapeId> {
        let tolerance = validated_tolerance(tolerance)?;
        if tolerance == 0.0 {
            return self.insert_shape(shape);
        }
        let (shape, landings, repairs) =
            self.shapes.heal_against(&self.engine, &shape, tolerance)?;
        let repairs = shared(repairs)?;
        self.compound_edit(|map| {
            map.shapes.bend_walls(&mut map.engine, &landings)?;
            map.shapes.repairs = Some(repairs);
            map.insert_shape(shape)
        })
    }

    /// What the last load or insertion with a tolerance above 0 changed, ordered by x and then y.
    /// Snapshots do not keep it.
    pub fn repairs(&self) -> &[Repair] {
        self.shapes
            .repairs
            .as_deref()
            .map_or(&[], |repairs| repairs)
    }

    fn with_repairs(mut self, repairs: Vec<Repair>) -> Result<Map> {
        self.shapes.repairs = Some(shared(repairs)?);
        Ok(self)
    }
}

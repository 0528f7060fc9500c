//! Loading and inserting with a tolerance.

use crate::api::validated_segments;
use crate::error::{Error, Result};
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
        let valid = validated_segments(segments)?;
        load_healed(valid, crossings, tolerance, |healed, crossings| {
            Map::of_segments(&healed.segments()?, crossings)
        })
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
        let shapes = collected(shapes.into_iter())?;
        let segments = collected(shapes.iter().flat_map(Shape::lines))?;
        load_healed(segments, crossings, tolerance, |healed, crossings| {
            let (mut mended, mut next) = (with_capacity(shapes.len())?, 0);
            for shape in &shapes {
                mended.push(shape.healed(healed, &mut next)?);
            }
            Map::from_shapes(mended, crossings)
        })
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
}

/// Most drawings have no crossings once their gaps are closed, and a load finds that out for nothing.
fn load_healed(
    segments: Vec<[Point; 2]>,
    crossings: Crossings,
    tolerance: f64,
    load: impl Fn(&Healed, Crossings) -> Result<Map>,
) -> Result<Map> {
    let mut healed = Healed::new(&segments, tolerance)?;
    drop(segments);
    let mut map = match load(&healed, Crossings::Refuse) {
        Err(Error::Crossing { .. } | Error::ThroughVertex { .. })
            if crossings == Crossings::Split =>
        {
            healed.merge_crossings()?;
            load(&healed, crossings)?
        }
        outcome => outcome?,
    };
    map.shapes.repairs = Some(shared(healed.repairs()?)?);
    Ok(map)
}

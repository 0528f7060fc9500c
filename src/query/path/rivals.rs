//! Drops the fronts that another has beaten. Without holes there are none.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::funnel::Funnel;
use super::trail::Trails;
use crate::error::Result;
use crate::geodesic::{Forest, Hand};
use crate::map::Subdivision;
use crate::tree::NONE;

/// Two sums of the same edge lengths, grouped differently, differ by far less than this factor.
/// It only makes pruning more cautious: a front that it spares is compared as it is at the goal.
pub(super) const REGROUPING: f64 = 1.0 + 1.0 / (1u64 << 40) as f64;
/// A vertex with more edges is not examined, and taken to have several corners in the face.
const EXAMINED_SPOKES: usize = 8;

/// The shortest known ways to a vertex.
#[derive(Clone, Copy)]
struct Record {
    to_any_corner: f64,
    to_reflex_corner: f64,
}

const UNREACHED: Record = Record {
    to_any_corner: f64::INFINITY,
    to_reflex_corner: f64::INFINITY,
};

#[derive(Default)]
pub(super) struct Rivals {
    records: FxHashMap<u32, Record>,
    /// The distance of the apex of each funnel that has crossed a bridge.
    crossings: FxHashMap<[u32; 3], f64>,
    /// The steps before this one are recorded, or do not come from the start.
    next_step: u32,
}

impl Rivals {
    pub(super) fn clear(&mut self) {
        self.records.clear();
        self.crossings.clear();
    }

    /// Leaves out the steps not yet recorded, as some of them come from the goal.
    pub(super) fn skip_steps(&mut self, trails: &Trails) {
        self.next_step = trails.len();
    }

    /// Whether there is a shorter way to the corner that a step is at. A step that `turns` is at its
    /// vertex's one reflex corner; another may be on the far side of a wall from its rival.
    #[inline]
    pub(super) fn beat(
        &mut self,
        map: &Subdivision,
        face: u32,
        trails: &Trails,
        step: u32,
        turns: bool,
    ) -> Result<bool> {
        // Until a bridge is crossed there is one way to each corner.
        if self.crossings.is_empty() {
            return Ok(false);
        }
        self.records
            .try_reserve((trails.len() - self.next_step) as usize + 1)?;
        for new in (self.next_step..trails.len()).map(|new| &trails[new]) {
            let known = &mut self
                .records
                .entry(new.vertex)
                .or_insert(UNREACHED)
                .to_any_corner;
            *known = known.min(new.distance);
        }
        self.skip_steps(trails);

        let (vertex, distance) = (trails[step].vertex, trails[step].distance);
        let record = self.records.entry(vertex).or_insert(UNREACHED);
        if turns {
            record.to_reflex_corner = record.to_reflex_corner.min(distance);
        }
        let exceeds = |known: f64| distance > known * REGROUPING;
        Ok((turns && exceeds(record.to_reflex_corner))
            || (exceeds(record.to_any_corner) && has_one_corner(map, face, vertex)))
    }

    /// Whether no funnel of this shape has crossed the bridge by a way as short. This ends ties and
    /// circles. The apex and its first edge to the left settle the shape.
    pub(super) fn admit_crossing(
        &mut self,
        forest: &Forest,
        trails: &Trails,
        funnel: &Funnel,
        bridge: u32,
    ) -> Result<bool> {
        let apex = &trails[funnel.apex];
        let first = match funnel.is_pinched() {
            true => NONE - funnel.stretch[0],
            false => trails.first_vertex(forest, funnel.apex, funnel.tip(Hand::Left)),
        };
        self.crossings.try_reserve(1)?;
        Ok(match self.crossings.entry([bridge, apex.vertex, first]) {
            Entry::Occupied(known) if *known.get() <= apex.distance => false,
            entry => {
                entry.insert_entry(apex.distance);
                true
            }
        })
    }
}

fn has_one_corner(map: &Subdivision, face: u32, vertex: u32) -> bool {
    let (topology, mut corners) = (map.topology(), 0);
    topology.spokes(vertex).enumerate().all(|(index, half)| {
        corners += usize::from(topology.is_wall(half) && map.face(half) == face);
        index < EXAMINED_SPOKES && corners <= 1
    })
}

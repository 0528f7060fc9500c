//! The lengths that faces, or classes of faces, share.

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::map::Subdivision;
use crate::topology::twin;
use crate::tree::collected;
use crate::work;

/// Sums the lengths of walls by the classes on their sides. `class` gives that of a face.
pub(crate) struct Tally<'a, C> {
    map: &'a Subdivision,
    class: C,
    lengths: FxHashMap<[u64; 2], f64>,
}

impl<'a, C: Fn(u32) -> u64> Tally<'a, C> {
    pub(crate) fn new(map: &'a Subdivision, class: C) -> Self {
        let lengths = FxHashMap::default();
        Tally {
            map,
            class,
            lengths,
        }
    }

    /// Counts every wall, under the lower class and then the higher.
    pub(crate) fn add_all(&mut self) -> Result<()> {
        for edge in self.map.topology().edges.visible_slots() {
            let [a, b] = [2 * edge, 2 * edge + 1].map(|half| (self.class)(self.map.face(half)));
            self.add([a.min(b), a.max(b)], 2 * edge)?;
        }
        Ok(())
    }

    /// Counts the walls round a face, under its class and then the other.
    pub(crate) fn add_face(&mut self, face: u32) -> Result<()> {
        let own = (self.class)(face);
        for half in self.map.face_walls(face) {
            self.add([own, (self.class)(self.map.face(twin(half)))], half)?;
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, sides: [u64; 2], half: u32) -> Result<()> {
        if sides[0] != sides[1] {
            let [a, b] = self.map.topology().segment(half);
            self.lengths.try_reserve(1)?;
            *self.lengths.entry(sides).or_default() += a.distance(b);
        }
        work::checkpoint()
    }

    /// In the order of the classes.
    pub(crate) fn sorted(self) -> Result<Vec<([u64; 2], f64)>> {
        let mut borders = collected(self.lengths.into_iter())?;
        work::sort_by_key(&mut borders, |border| border.0)?;
        Ok(borders)
    }
}

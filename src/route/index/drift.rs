//! How the walls differ from those of an index. A wall that is put back as it was no longer counts.

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::geom::{Bounds, Point, orient};
use crate::tree::collected;

/// With more changed walls than this, the index is set aside, since checking them would cost more
/// than it saves. Landmarks outlast any number of new walls.
const MOST_LISTED: usize = 512;
/// The walls that have gone are covered by so many boxes.
const MOST_BOXES: usize = 8;

type Key = [u128; 2];

#[derive(Debug, Default)]
pub(in crate::route) struct Drift {
    added: FxHashMap<Key, [Point; 2]>,
    missing: FxHashMap<Key, [Point; 2]>,
    /// They hold every missing wall, unless those are too many.
    boxes: Vec<Bounds>,
    /// Whether any wall has come or gone, after which the sides have other numbers than in the index.
    pub(super) has_begun: bool,
}

impl Drift {
    pub(in crate::route) fn note(&mut self, wall @ [a, b]: [Point; 2], comes: bool) -> Result<()> {
        let key = [a.key().min(b.key()), a.key().max(b.key())];
        self.has_begun = true;
        let (undone, done) = match comes {
            true => (&mut self.missing, &mut self.added),
            false => (&mut self.added, &mut self.missing),
        };
        if undone.remove(&key).is_none() {
            done.try_reserve(1)?;
            done.insert(key, wall);
        }
        Ok(())
    }

    /// Follows a run of notes.
    pub(in crate::route) fn summarise(&mut self) -> Result<()> {
        // A table that was once large would be slow to go through for good.
        for walls in [&mut self.added, &mut self.missing] {
            if walls.capacity() > 4 * (walls.len() + MOST_LISTED) {
                *walls = copy_of(walls)?;
            }
        }
        self.boxes.clear();
        if !self.bounds_missing_walls() {
            return Ok(());
        }
        self.boxes.try_reserve(MOST_BOXES)?;
        let mut walls = collected(self.missing.iter())?;
        walls.sort_unstable_by_key(|wall| wall.0);
        for (_, &[a, b]) in walls {
            let joined = |it: &Bounds| Bounds::of([it.low, it.high, a, b]);
            let growth = |it: &Bounds| joined(it).extent() - it.extent();
            let is_full = self.boxes.len() == MOST_BOXES;
            match self
                .boxes
                .iter_mut()
                .min_by(|a, b| growth(a).total_cmp(&growth(b)))
            {
                Some(nearest) if is_full || growth(nearest) <= a.distance(b) => {
                    *nearest = joined(nearest)
                }
                _ => self.boxes.push(Bounds::of([a, b])),
            }
        }
        Ok(())
    }

    pub(super) fn try_clone(&self) -> Result<Drift> {
        Ok(Drift {
            added: copy_of(&self.added)?,
            missing: copy_of(&self.missing)?,
            boxes: collected(self.boxes.iter().copied())?,
            has_begun: self.has_begun,
        })
    }

    /// The walls that have come, and those that have gone.
    pub(in crate::route) fn counts(&self) -> [usize; 2] {
        [self.added.len(), self.missing.len()]
    }

    pub(super) fn is_none(&self) -> bool {
        self.counts() == [0; 2]
    }

    /// Whether [`Drift::shortcut`] may be asked.
    pub(super) fn bounds_missing_walls(&self) -> bool {
        self.missing.len() <= MOST_LISTED
    }

    /// Whether [`Drift::spares`] may be asked.
    pub(super) fn is_slight(&self) -> bool {
        self.added.len() + self.missing.len() <= MOST_LISTED
    }

    /// A lower bound on the paths between two points that touch a missing wall.
    #[inline]
    pub(super) fn shortcut(&self, from: Point, to: Point) -> f64 {
        let by = |it: &Bounds| {
            let nearest = |at: Point| {
                Point::new(
                    at.x.clamp(it.low.x, it.high.x),
                    at.y.clamp(it.low.y, it.high.y),
                )
            };
            from.distance(nearest(from)) + to.distance(nearest(to))
        };
        self.boxes.iter().map(by).fold(f64::INFINITY, f64::min)
    }

    /// Whether a shortest path among the old walls is still one: it touches no new wall, and no way
    /// through a missing one can be shorter.
    pub(super) fn spares(&self, path: &[Point], length: f64) -> bool {
        let touches = |leg: &[Point], &[c, d]: &[Point; 2]| {
            let (a, b) = (leg[0], leg[1]);
            Bounds::of([a, b]).meets(&Bounds::of([c, d]))
                && orient(a, b, c) * orient(a, b, d) <= 0
                && orient(c, d, a) * orient(c, d, b) <= 0
        };
        self.shortcut(path[0], path[path.len() - 1]) > length
            && (self.added.values()).all(|wall| !path.windows(2).any(|leg| touches(leg, wall)))
    }
}

fn copy_of(walls: &FxHashMap<Key, [Point; 2]>) -> Result<FxHashMap<Key, [Point; 2]>> {
    let mut copy = FxHashMap::default();
    copy.try_reserve(walls.len())?;
    copy.extend(walls);
    Ok(copy)
}

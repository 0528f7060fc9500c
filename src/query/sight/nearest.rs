//! The nearest point on a wall, and the nearest point of a face.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::Opaque;
use super::line::touches;
use crate::error::Result;
use crate::geodesic::{Across, Place, Spot};
use crate::geom::{Gap, Point, cell_size, flushed};
use crate::locate::Whereabouts;
use crate::map::Subdivision;
use crate::topology::{FRAME_SIZE, edge_of, twin};
use crate::tree::with_scratch;

/// A point is pushed into a face by its rounding error, doubled at most this often.
const PUSHES: i32 = 12;

/// A flood through the deltoids, nearest edge first.
#[derive(Default)]
struct Flood {
    /// The bits of the distance to an edge, and the deltoid beyond it.
    shore: BinaryHeap<Reverse<(u64, u32)>>,
    covered: FxHashSet<u32>,
}

thread_local! {
    static FLOOD: Cell<Flood> = Cell::default();
}

/// The nearest of the walls offered so far that bound `face`, or any face.
struct Nearest<'a> {
    map: &'a Subdivision,
    opaque: Opaque<'a>,
    face: Option<u32>,
    point: Point,
    best: Option<(u32, Gap)>,
}

impl Nearest<'_> {
    /// Returns the best distance.
    #[inline]
    fn offer(&mut self, half: u32, gap: Gap) -> f64 {
        let bounds = |face| self.map.face(half) == face || self.map.face(twin(half)) == face;
        let is_nearer = self.best.is_none_or(|(_, best)| gap.order(&best).is_lt());
        if is_nearer && self.opaque.counts(half) && self.face.is_none_or(bounds) {
            self.best = Some((half, gap));
        }
        self.best.map_or(f64::INFINITY, |(_, best)| best.length)
    }

    /// Finds the nearest wall, unless that takes a look at more than about `budget` edges.
    #[inline]
    fn search(&mut self, budget: usize) -> Result<bool> {
        let (grid, point) = (self.map.grid(), self.point);
        let offer = |half, ends| self.offer(half, Gap::between(point, ends));
        if grid.offer_near(point, budget, offer) {
            return Ok(true);
        }
        with_scratch(&FLOOD, |flood| self.flood(flood, budget))
    }

    /// Reads every deltoid that the disc out to the nearest wall touches.
    #[inline(never)]
    fn flood(&mut self, flood: &mut Flood, mut budget: usize) -> Result<bool> {
        let (forest, topology) = (self.map.forest(), self.map.topology());
        let first = match self.map.place(self.point) {
            Place::Vertex(vertex) => forest.spot(topology.any_leaving(vertex)).node,
            Place::Edge(half) => forest.spot(half).node,
            Place::Chord(Spot { node, .. }) | Place::Deltoid(node) => node,
        };
        flood.covered.clear();
        flood.shore.clear();
        flood.shore.try_reserve(1)?;
        flood.shore.push(Reverse((0, first)));
        while let Some(Reverse((distance, node))) = flood.shore.pop() {
            if self.rules_out(f64::from_bits(distance)) {
                break;
            }
            flood.covered.try_reserve(1)?;
            if !flood.covered.insert(node) {
                continue;
            }
            let edges = forest.triangle(node).edges;
            let Some(left) = budget.checked_sub(edges.iter().sum::<u32>() as usize) else {
                return Ok(false);
            };
            budget = left;
            for (side, count) in edges.into_iter().enumerate() {
                for index in 0..count {
                    if let Some((distance, beyond)) = self.cross(Spot { node, side, index }) {
                        flood.shore.try_reserve(1)?;
                        flood.shore.push(Reverse((distance.to_bits(), beyond)));
                    }
                }
            }
        }
        Ok(true)
    }

    /// Offers a deltoid's edge if it is a wall. Returns its distance and the deltoid beyond, if
    /// that may matter.
    fn cross(&mut self, spot: Spot) -> Option<(f64, u32)> {
        let (forest, topology) = (self.map.forest(), self.map.topology());
        let ends = forest.spot_ends(spot).map(|end| topology.point(end));
        let gap = Gap::between(self.point, ends);
        if self.rules_out(gap.length) {
            return None;
        }
        let beyond = match forest.across(spot) {
            Across::Deltoid(beyond) => beyond,
            Across::Boundary(half) if edge_of(half) < FRAME_SIZE => return None,
            Across::Boundary(half) => {
                if topology.is_wall(half) {
                    self.offer(half, gap);
                }
                forest.spot(twin(half))
            }
        };
        Some((gap.length, beyond.node))
    }

    fn rules_out(&self, distance: f64) -> bool {
        self.best
            .is_some_and(|(_, best)| best.is_clearly_under(distance))
    }
}

/// The vertex or wall that has the nearest point on any wall, and the gap to it.
#[inline]
pub(crate) fn nearest_wall(
    map: &Subdivision,
    opaque: Opaque,
    point: Point,
) -> Result<Option<(Whereabouts, Gap)>> {
    let mut nearest = Nearest {
        map,
        opaque,
        face: None,
        point,
        best: None,
    };
    nearest.search(usize::MAX)?;
    Ok(nearest.best.map(|(half, gap)| {
        let topology = map.topology();
        let found = match gap.ends {
            [a, b] if a != b => Whereabouts::Wall(half),
            [end, _] if end == topology.segment(half)[0] => {
                Whereabouts::Vertex(topology.origin(half))
            }
            _ => Whereabouts::Vertex(topology.target(half)),
        };
        (found, gap)
    }))
}

/// The nearest point that is in a face or on its boundary.
pub(crate) fn nearest_in_face(map: &Subdivision, face: u32, point: Point) -> Result<Point> {
    if touches(map, face, point) {
        return Ok(point);
    }
    let mut nearest = Nearest {
        map,
        opaque: Opaque::All,
        face: Some(face),
        point,
        best: None,
    };
    // Far from a small face, its own ring is the shorter list.
    if !nearest.search(map.forest().ring_size(face).0 as usize)? {
        for half in map.face_walls(face) {
            nearest.offer(half, Gap::between(point, map.topology().segment(half)));
        }
    }
    let (_, gap) = nearest.best.expect("a wall parts a face from the rest");
    Ok(foot_in_face(map, face, &gap))
}

/// The end of a gap to a face's boundary, pushed on until its rounding is in the face. Where the
/// face is too thin for that, the wall's nearer end.
fn foot_in_face(map: &Subdivision, face: u32, gap: &Gap) -> Point {
    let ([a, b], foot) = (gap.ends, gap.foot());
    if a == b || touches(map, face, foot) {
        return foot;
    }
    let end = if foot.distance(a) <= foot.distance(b) {
        a
    } else {
        b
    };
    let error = cell_size(foot).max(f64::EPSILON * gap.length.min(foot.distance(end)));
    (-1..PUSHES)
        .map(|doublings| foot.advanced(error * 2f64.powi(doublings), gap.onward()))
        .filter_map(|Point { x, y }| Point::new(flushed(x), flushed(y)).validated("").ok())
        .find(|&pushed| touches(map, face, pushed))
        .unwrap_or(end)
}

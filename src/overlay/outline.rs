//! The union of some faces, as polygons that Simple Features calls valid.
//!
//! Faces that share a wall are in one polygon, and faces that share only a vertex need not be. The
//! walls that part a polygon from the rest form closed walks. A walk may touch itself at a vertex,
//! as where a hole touches the shell, and cutting it there leaves simple rings. Just one of a
//! polygon's rings is counter-clockwise, since its inside is connected.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::geom::{Point, orient};
use crate::map::Subdivision;
use crate::topology::{OUTER_FACE, twin};
use crate::tree::{push, reserve};
use crate::work;

/// One ring of an [`Outline`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring {
    /// Its place in [`Outline::points`]. The first point is not repeated.
    pub points: Range<usize>,
    /// A shell is counter-clockwise. A hole is clockwise, and belongs to the last shell before it.
    pub is_hole: bool,
}

/// Polygons, each a shell and then its holes. Rings are simple, and meet only at single points.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    /// The points of all rings.
    pub points: Vec<Point>,
    /// The rings.
    pub rings: Vec<Ring>,
}

/// Walls of the outline that follow one another round a face.
#[derive(Clone)]
struct Run {
    /// The places of their origins in `Tracer::origins`.
    origins: Range<usize>,
    last: u32,
}

/// Working memory, which serves one set of faces after another.
#[derive(Default)]
pub(crate) struct Tracer {
    /// Whether each face of the set is in a polygon yet.
    members: FxHashMap<u32, bool>,
    waiting: Vec<u32>,
    origins: Vec<u32>,
    /// The runs that are in no ring yet, by their first half-edge.
    runs: FxHashMap<u32, Run>,
    firsts: Vec<u32>,
    /// The vertices of the walk that are in no ring yet, and the places of those that may come again.
    open: Vec<u32>,
    places: FxHashMap<u32, usize>,
}

impl Tracer {
    /// Appends the polygons of some faces, without the unbounded one. Linear in their boundaries.
    pub(crate) fn trace(
        &mut self,
        map: &Subdivision,
        faces: &[u32],
        outline: &mut Outline,
    ) -> Result<()> {
        let faces = || faces.iter().copied().filter(|&face| face != OUTER_FACE);
        self.members.try_reserve(faces().count())?;
        self.members.extend(faces().map(|face| (face, false)));
        for face in faces() {
            let member = self.members.get_mut(&face);
            if member.is_some_and(|is_taken| !std::mem::replace(is_taken, true)) {
                self.origins.clear();
                push(&mut self.waiting, face)?;
                while let Some(face) = self.waiting.pop() {
                    self.gather(map, face)?;
                }
                self.polygon(map, outline)?;
            }
        }
        // Clearing would cost as much as the largest set before this one.
        faces().for_each(|face| _ = self.members.remove(&face));
        Ok(())
    }

    /// Notes the runs of a face, and queues its neighbours in the set.
    fn gather(&mut self, map: &Subdivision, face: u32) -> Result<()> {
        let topology = map.topology();
        let (mut run, mut beyond, mut is_inner) = (None::<(u32, Run)>, face, true);
        for half in topology.ring(map.forest().base(face)) {
            work::checkpoint()?;
            let neighbour = map.face(twin(half));
            if std::mem::replace(&mut beyond, neighbour) != neighbour {
                let member = self.members.get_mut(&neighbour);
                is_inner = member.is_some();
                if member.is_some_and(|is_taken| !std::mem::replace(is_taken, true)) {
                    push(&mut self.waiting, neighbour)?;
                }
            }
            if is_inner {
                self.close(run.take())?;
                continue;
            }
            let start = run
                .as_ref()
                .map_or(self.origins.len(), |it| it.1.origins.start);
            push(&mut self.origins, topology.origin(half))?;
            let (origins, last) = (start..self.origins.len(), half);
            run = Some((run.map_or(half, |it| it.0), Run { origins, last }));
        }
        self.close(run)
    }

    fn close(&mut self, run: Option<(u32, Run)>) -> Result<()> {
        if let Some((first, run)) = run {
            self.runs.try_reserve(1)?;
            self.runs.insert(first, run);
            push(&mut self.firsts, first)?;
        }
        Ok(())
    }

    /// Joins the runs of one polygon into its rings.
    fn polygon(&mut self, map: &Subdivision, outline: &mut Outline) -> Result<()> {
        let (topology, first_ring) = (map.topology(), outline.rings.len());
        while let Some(first) = self.firsts.pop() {
            let Some(mut run) = self.runs.remove(&first) else {
                continue;
            };
            'walk: loop {
                for index in run.origins {
                    self.pass(map, self.origins[index], outline)?;
                }
                // The next run starts in the same angle of the polygon.
                let mut half = topology.next(run.last);
                run = loop {
                    match self.runs.remove(&half) {
                        Some(run) => break run,
                        None if half == first => break 'walk,
                        None => half = topology.turned_right(half),
                    }
                };
            }
            self.emit(map, 0, outline)?;
        }
        let rings = &mut outline.rings[first_ring..];
        let shell = rings.iter().position(|ring| !ring.is_hole);
        rings.swap(0, shell.expect("a bounded polygon has a shell"));
        Ok(())
    }

    /// Adds a vertex to the walk. If it has been there before, the part between is a ring.
    #[inline]
    fn pass(&mut self, map: &Subdivision, vertex: u32, outline: &mut Outline) -> Result<()> {
        if may_come_again(map, vertex) {
            if let Some(&place) = self.places.get(&vertex) {
                self.emit(map, place, outline)?;
            }
            self.places.try_reserve(1)?;
            self.places.insert(vertex, self.open.len());
        }
        push(&mut self.open, vertex)
    }

    /// Makes a ring of the open vertices from a place on.
    fn emit(&mut self, map: &Subdivision, place: usize, outline: &mut Outline) -> Result<()> {
        let start = outline.points.len();
        work::checkpoint_after(self.open.len() - place)?;
        reserve(&mut outline.points, self.open.len() - place)?;
        for vertex in self.open.drain(place..) {
            outline.points.push(map.topology().point(vertex));
            if may_come_again(map, vertex) {
                self.places.remove(&vertex);
            }
        }
        // A simple ring turns its own way at its first point in the order of x and y.
        let ring = &outline.points[start..];
        let first = (1..ring.len()).fold(0, |best, index| match ring[index].precedes(ring[best]) {
            true => index,
            false => best,
        });
        let [before, after] = [ring.len() - 1, 1].map(|step| ring[(first + step) % ring.len()]);
        let is_hole = orient(before, ring[first], after) < 0;
        let points = start..outline.points.len();
        push(&mut outline.rings, Ring { points, is_hole })
    }
}

#[inline]
fn may_come_again(map: &Subdivision, vertex: u32) -> bool {
    map.topology().degree(vertex) >= 4
}
